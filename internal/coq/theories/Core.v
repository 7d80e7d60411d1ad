(* The table of a core, and the checker for two games with a common fan. *)

From Pequiv Require Import Game Rules Moves Values Table Cone Fan.

(* The table has the positions with a total below n, and all that play from them reaches. *)
Definition core_table (g : game) (numbers : bool) (w : vector) (n : Z) : table :=
  let longest_play := Z.to_nat (Z.min (n * dot w [1; 1]) (2 ^ 22)) in
  loop n (fun x => loop (n - x) (fun y => enter g numbers longest_play [x; y])) blank.

Lemma core_table_holds g numbers w n f : solves g numbers f -> holds_only f (core_table g numbers w n).
Proof. intros F. apply loop_holds; auto using blank_holds, loop_holds, enter_holds. Qed.

Definition all_core (n : Z) (test : point -> bool) : bool :=
  all_below n (fun x => all_below (n - x) (fun y => test (x, y))).

Lemma all_core_spec n test : all_core n test = true -> forall z, in_quadrant z -> total z < n -> test z = true.
Proof.
  intros H [x y] Q N. coordinates. apply all_below_spec with (i := x) in H; [|lia].
  apply all_below_spec with (i := y) in H; trivial. lia.
Qed.

Definition obeys (t : table) (fan : list shift) (n : Z) : bool :=
  forallb (fun k => let sides := zone k in let step := negated (fst k) in
    all_core n (fun z => if holds_all z sides then equal (get t (position (moved z step))) (get t (position z)) else true)) fan.

Lemma obeys_spec f t fan n : holds_only f t -> obeys t fan n = true ->
  forall z, in_quadrant z -> total z < n -> rules_hold f fan z.
Proof.
  unfold obeys. rewrite forallb_forall. intros T H z Q N k K%H Zone. apply all_core_spec with (z := z) in K; trivial.
  rewrite holds_all_forallb, Zone in K. now apply (equal_values f f) in K.
Qed.

Definition share_fan (a b : game) (numbers : bool) (v w : vector) (fan : list shift) : bool :=
  match core fst (fun k c => inductive a fan k c && inductive b fan k c) fan with
  | Some n =>
    let t := core_table a numbers v n in let u := core_table b numbers w n in
    suits a v fan && suits b w fan && obeys t fan n &&  obeys u fan n &&
    all_core n (fun z => equal (get t (position z)) (get u (position z)))
  | None => false
  end.

Theorem share_fan_sound a b numbers v w fan : (forall x, ended a x = false) -> (forall x, ended b x = false) ->
  share_fan a b numbers v w fan = true -> agree a b numbers.
Proof.
  unfold share_fan. set (good := fun k c => _ && _). intros EndA EndB.
  destruct (core fst good fan) as [n|] eqn:C; [|easy]. rewrite !andb_true_iff. intros ((((A & B) & OA) & OB) & Same).
  destruct (suits_spec a v fan A) as (TwoA & PlaysA & _), (suits_spec b w fan B) as (TwoB & PlaysB & _).
  destruct (solution_exists a numbers v PlaysA) as [f F], (solution_exists b numbers w PlaysB) as [h H].
  pose proof (core_table_holds a numbers v n f F) as T. pose proof (core_table_holds b numbers w n h H) as U.
  pose proof (fun z => core_covers fst good fan n z C) as Covers.
  assert (forall k c, good k c = true -> inductive a fan k c = true) as GoodA by now intros k c G%andb_true_iff.
  assert (forall k c, good k c = true -> inductive b fan k c = true) as GoodB by now intros k c G%andb_true_iff.
  apply (describes_agree a b numbers h); [congruence| |now apply (solves_describes b numbers w PlaysB h)].
  apply (solves_describes a numbers v PlaysA f h F).
  apply (equal_by_fan a numbers v fan f EndA A F good n GoodA Covers (obeys_spec _ _ _ _ T OA)).
  - intros z Q N. apply (equal_values f h _ _ _ _ T U), (all_core_spec _ _ Same z Q N).
  - intros k c z K Own Good Deep Q _. apply (own_rule b numbers w fan h EndB B H k c z); auto.
    intros y _. apply (sector_theorem b numbers w fan h EndB B H good n GoodB Covers (obeys_spec _ _ _ _ U OB)).
Qed.
