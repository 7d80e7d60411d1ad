(* The values on a core, checks of them, and the checker for two games with a common fan. *)

From Pequiv Require Import Game Rules Moves Values Table Cone Fan Diagonals.

(* Play from the core of a weighted game may leave it, so its values come from the evaluator. *)
Definition weighted_rows (g : game) (numbers : bool) (w : vector) (n : Z) : option (list (list Z)) :=
  let longest_play := Z.to_nat (Z.min (n * dot w [1; 1]) (2 ^ 22)) in
  let known := loop n (fun t => loop (t + 1) (fun y => enter g numbers longest_play [t - y; y])) blank in
  if all_below n (fun t => all_below (t + 1) (fun y => if get known [t - y; y] then true else false))
  then Some (stack n (fun t _ => diagonal (fun x => match get known x with Some v => v | None => -1 end) t)) else None.

Definition core_rows (g : game) (numbers : bool) (w : vector) (n : Z) : option (list (list Z)) :=
  if n <? 0 then None else if same w [1; 1] then Some (sweep g numbers n) else weighted_rows g numbers w n.

Lemma core_rows_tabled g numbers w fan f n rows : (forall x, ended g x = false) -> suits g w fan = true ->
  solves g numbers f -> core_rows g numbers w n = Some rows -> tabled f n rows.
Proof.
  intros Endless Suits F. unfold core_rows, weighted_rows. destruct (Z.ltb_spec n 0); [easy|]. destruct (same w _) eqn:W.
  - apply same_iff in W as ->. intros [= <-]. now apply (sweep_tabled g numbers fan).
  - set (known := loop n _ blank). assert (holds_only f known) as K by (apply loop_holds; auto using blank_holds, loop_holds, enter_holds).
    destruct (all_below n _) eqn:All; [|easy]. intros [= <-]. apply stack_tabled; trivial. intros t _ T _.
    apply map_ext_in. intros y Y%in_upto. apply all_below_spec with (i := t) in All; trivial.
    apply all_below_spec with (i := y) in All; [|lia]. destruct (get known _) eqn:G; [|easy]. symmetry. now apply K.
Qed.

Lemma on_diagonal z : in_quadrant z -> In (snd z) (upto (Z.to_nat (total z + 1)) 0) /\ [total z - snd z; snd z] = position z.
Proof. intros Q. rewrite in_upto. unfold position. coordinates. split; [|f_equal]; lia. Qed.

Fixpoint all_along (test : point -> Z -> bool) (x y : Z) (values : list Z) : bool :=
  match values with [] => true | v :: values => if test (x, y) v then all_along test (x - 1) (y + 1) values else false end.

(* Each position of the core passes a test, with its value. *)
Definition all_values (rows : list (list Z)) (n : Z) (test : point -> Z -> bool) : bool :=
  all_below n (fun t => all_along test t 0 (row_of rows n t)).

Lemma all_values_spec f rows n test : tabled f n rows -> all_values rows n test = true ->
  forall z, in_quadrant z -> total z < n -> test z (f (position z)) = true.
Proof.
  intros T H z Q N. apply all_below_spec with (i := total z) in H; [|coordinates; lia].
  rewrite (row_of_spec f) in H by trivial. destruct (on_diagonal z Q) as [I <-].
  replace z with (total z - snd z, snd z) at 1 by (destruct z; coordinates; f_equal; lia).
  rewrite <- (Z.sub_0_r (total z)) in H at 1. revert H I. unfold diagonal. generalize (Z.to_nat (total z + 1)), 0.
  intros k. induction k as [|k IH]; intros y; [intros _ []|]. cbn [upto map all_along].
  destruct (test (total z - y, y) _) eqn:Here; [|easy]. intros H [<-|I]; trivial. apply (IH (y + 1)); trivial. now rewrite Z.sub_add_distr.
Qed.

(* The least and the largest second heap of the points with a total that lie in some halves. *)
Definition span (t : Z) : list half -> Z * Z :=
  fold_right (fun '(a, b, c) '(lo, hi) =>
    let slope := b - a in let need := c - a * t in
    if 0 <? slope then (Z.max lo (- (- need / slope)), hi)
    else if slope <? 0 then (lo, Z.min hi (- need / - slope))
    else if 0 <? need then (lo, -1) else (lo, hi)) (0, t).

Lemma in_span z hs : in_quadrant z -> forallb (holds z) hs = true -> fst (span (total z) hs) <= snd z <= snd (span (total z) hs).
Proof.
  intros Q. induction hs as [|[[a b] c] hs IH]; [simpl; coordinates; lia|]. cbn [forallb span fold_right]. fold (span (total z) hs).
  intros [H%Z.leb_le Rest%IH]%andb_true_iff. clear IH. destruct (span (total z) hs) as [lo hi]. cbn [fst snd] in *.
  assert (c - a * total z <= (b - a) * snd z) as Need by (coordinates; lia). clear H Q.
  destruct (Z.ltb_spec 0 (b - a)); [|destruct (Z.ltb_spec (b - a) 0); [|destruct (Z.ltb_spec 0 (c - a * total z))]]; cbn [fst snd]; try nia.
  - enough (- snd z <= - (c - a * total z) / (b - a)) by lia. apply Z.div_le_lower_bound; lia.
  - enough (snd z <= - (c - a * total z) / - (b - a)) by lia. apply Z.div_le_lower_bound; lia.
Qed.

Fixpoint alike (n : nat) (a b : list Z) : bool :=
  match n, a, b with
  | O, _, _ => true
  | S n, u :: a, v :: b => if u =? v then alike n a b else false
  | _, _, _ => false
  end.

Lemma alike_spec n : forall a b i, alike n a b = true -> (i < n)%nat -> nth i a (-1) = nth i b (-1).
Proof.
  induction n as [|n IH]; intros [|u a] [|v b] i; try easy. simpl. destruct (Z.eqb_spec u v); [|easy].
  destruct i; trivial. intros A I. apply IH; trivial. lia.
Qed.

Definition obeys (rows : list (list Z)) (fan : list shift) (n : Z) : bool :=
  forallb (fun k => (0 <=? total (fst k)) && all_below n (fun t =>
    let (lo, hi) := span t (zone k) in
    if hi <? lo then true else
    alike (Z.to_nat (hi - lo + 1)) (shifted (lo - snd (fst k)) (row_of rows n (t - total (fst k)))) (shifted lo (row_of rows n t)))) fan.

Lemma entry_at f z : in_quadrant z -> entry f (total z) (snd z) = f (position z).
Proof.
  intros Q. unfold entry. destruct (on_diagonal z Q) as [_ ->]. destruct (_ && _) eqn:E; trivial. coordinates. lia.
Qed.

Lemma obeys_spec f rows fan n : tabled f n rows -> obeys rows fan n = true ->
  forall z, in_quadrant z -> total z < n -> rules_hold f fan z.
Proof.
  unfold obeys. rewrite forallb_forall. intros T H z Q N k [R%Z.leb_le K]%H%andb_true_iff Zone. clear H.
  apply all_below_spec with (i := total z) in K; [|coordinates; lia].
  pose proof (in_span z _ Q Zone) as S. destruct (span _ _) as [lo hi]. cbn [fst snd] in S.
  destruct (Z.ltb_spec hi lo); [lia|]. apply alike_spec with (i := Z.to_nat (snd z - lo)) in K; [|lia].
  rewrite !(row_of_spec f), !reads_diagonal in K by (trivial; lia). rewrite <- !entry_at by auto using zone_back.
  etransitivity; [|etransitivity; [exact K|]]; clear - S; coordinates; f_equal; lia.
Qed.

Definition share_fan (a b : game) (numbers : bool) (v w : vector) (fan : list shift) : bool :=
  match core fst (fun k c => inductive a fan k c && inductive b fan k c) fan with
  | Some n =>
    match core_rows a numbers v n, core_rows b numbers w n with
    | Some t, Some u =>
      suits a v fan && suits b w fan && obeys t fan n && all_below n (fun k => same (row_of t n k) (row_of u n k))
    | _, _ => false
    end
  | None => false
  end.

Theorem share_fan_sound a b numbers v w fan : (forall x, ended a x = false) -> (forall x, ended b x = false) ->
  share_fan a b numbers v w fan = true -> agree a b numbers.
Proof.
  unfold share_fan. set (good := fun k c => _ && _). intros EndA EndB. destruct (core fst good fan) as [n|] eqn:C; [|easy].
  destruct (core_rows a _ _ _) as [t|] eqn:T; [|easy]. destruct (core_rows b _ _ _) as [u|] eqn:U; [|easy].
  rewrite !andb_true_iff. intros (((A & B) & Obeys) & Same).
  destruct (suits_spec a v fan A) as (TwoA & PlaysA & _), (suits_spec b w fan B) as (TwoB & PlaysB & _).
  destruct (solution_exists a numbers v PlaysA) as [f F], (solution_exists b numbers w PlaysB) as [h H].
  apply (core_rows_tabled _ _ _ fan f) in T; trivial. apply (core_rows_tabled _ _ _ fan h) in U; trivial.
  assert (forall k, k < n -> diagonal f k = diagonal h k) as Rows.
  { intros k K. destruct (Z_lt_le_dec k 0); [unfold diagonal; now replace (Z.to_nat (k + 1)) with O by lia|].
    rewrite <- (row_of_spec f n t), <- (row_of_spec h n u) by trivial. apply same_iff, (all_below_spec _ _ Same). lia. }
  assert (tabled h n t) as Both by (intros k; rewrite T; apply Rows; lia).
  pose proof (fun z => core_covers fst good fan n z C) as Covers.
  assert (forall k c, good k c = true -> inductive a fan k c = true) as GoodA by now intros k c G%andb_true_iff.
  assert (forall k c, good k c = true -> inductive b fan k c = true) as GoodB by now intros k c G%andb_true_iff.
  apply (describes_agree a b numbers h); [congruence| |now apply (solves_describes b numbers w PlaysB h)].
  apply (solves_describes a numbers v PlaysA f h F).
  apply (equal_by_fan a numbers v fan f EndA A F good n GoodA Covers (obeys_spec _ _ _ _ T Obeys)).
  - intros z Q N. destruct (on_diagonal z Q) as [I <-]. exact (ext_in_map (Rows _ N) _ I).
  - intros k c z K Own Good Deep Q _. apply (own_rule b numbers w fan h EndB B H k c z); auto.
    intros y _. apply (sector_theorem b numbers w fan h EndB B H good n GoodB Covers (obeys_spec _ _ _ _ Both Obeys)).
Qed.
