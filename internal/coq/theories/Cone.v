(* The plane between two rays, and the half-planes that hold far along one of them. *)

From Pequiv Require Import Game.

Notation point := (Z * Z)%type.

Definition inner (n z : point) : Z := fst n * fst z + snd n * snd z.
Definition cross (r s : point) : Z := fst r * snd s - snd r * fst s.
Definition total (z : point) : Z := fst z + snd z.
Definition moved (z o : point) : point := (fst z + fst o, snd z + snd o).
Definition negated (z : point) : point := (- fst z, - snd z).
Definition back (z r : point) : point := moved z (negated r).
Definition in_quadrant (z : point) : Prop := 0 <= fst z /\ 0 <= snd z.
Definition position (z : point) : vector := [fst z; snd z].

Ltac coordinates := unfold back, inner, cross, total, moved, negated, in_quadrant in *; cbn [fst snd] in *.

(* The half (n, c) is the points z with n·z ≥ c. *)
Notation half := (point * Z)%type.

Definition holds (z : point) (h : half) : bool := snd h <=? inner (fst h) z.
Definition complement (h : half) : half := (negated (fst h), 1 - snd h).
Definition ahead (o : point) (h : half) : half := (fst h, snd h - inner (fst h) o).

Lemma holds_complement z h : holds z (complement h) = negb (holds z h).
Proof. unfold holds, complement. coordinates. lia. Qed.

Lemma holds_ahead z o h : holds z (ahead o h) = holds (moved z o) h.
Proof. unfold holds, ahead. coordinates. lia. Qed.

Fixpoint holds_all (z : point) (hs : list half) : bool :=
  match hs with [] => true | h :: hs => if holds z h then holds_all z hs else false end.

Lemma holds_all_forallb z hs : holds_all z hs = forallb (holds z) hs.
Proof. induction hs as [|h hs IH]; simpl; now rewrite ?IH. Qed.

(* A corner is the points (a·own + b·other) / area with a ≥ depth and b ≥ 0. *)
Record corner := { own : point; other : point; area : Z; depth : Z }.

Definition deep (c : corner) (z : point) : Prop :=
  0 < area c /\ exists a b, depth c <= a /\ 0 <= b /\
  forall n, area c * inner n z = a * inner n (own c) + b * inner n (other c).

Definition inside (c : corner) (h : half) : bool :=
  let slope := inner (fst h) (own c) in
  (0 <=? slope) && (0 <=? inner (fst h) (other c)) && (area c * snd h <=? depth c * slope).

(* The half holds in the corner, and a step back from it. *)
Definition always (c : corner) (h : half) : bool := inside c h && inside c (ahead (negated (own c)) h).

(* No step back from the corner crosses the half's border. *)
Definition steady (c : corner) (h : half) : bool :=
  (inner (fst h) (own c) =? 0) || always c h || always c (complement h).

Section Deep.
Variables (c : corner) (z : point).
Hypothesis far : deep c z.

Lemma inside_holds h : inside c h = true -> holds z h = true.
Proof.
  destruct far as (D & a & b & A & B & E). specialize (E (fst h)). unfold inside, holds.
  rewrite !andb_true_iff, !Z.leb_le. intros [[R S] C]. apply (Z.mul_le_mono_pos_l _ _ _ D). rewrite E. nia.
Qed.

Lemma always_holds h : always c h = true -> holds z h = true /\ holds (back z (own c)) h = true.
Proof. intros [A%inside_holds B%inside_holds]%andb_true_iff. now rewrite holds_ahead in B. Qed.

Lemma steady_holds h : steady c h = true -> holds (back z (own c)) h = holds z h.
Proof.
  intros [[P|[A B]%always_holds]%orb_true_iff|[A B]%always_holds]%orb_true_iff.
  - unfold holds. coordinates. lia.
  - congruence.
  - rewrite holds_complement, negb_true_iff in A, B. congruence.
Qed.

Lemma steady_all hs : forallb (steady c) hs = true -> forallb (holds (back z (own c))) hs = forallb (holds z) hs.
Proof. induction hs as [|h hs IH]; simpl; trivial. intros [->%steady_holds ->%IH]%andb_true_iff. trivial. Qed.

Definition outside (hs : list half) : bool := existsb (fun h => inside c (complement h)) hs.

Lemma outside_fails hs : outside hs = true -> forallb (holds z) hs = false.
Proof.
  intros (h & I & H%inside_holds)%existsb_exists. apply not_true_is_false. rewrite forallb_forall. intros A.
  now rewrite holds_complement, (A h I) in H.
Qed.

End Deep.

(* The least number from 1 up that passes a test which all larger ones pass. No proof depends on that. *)
Fixpoint halve (test : Z -> bool) (n : nat) (best : Z) : Z :=
  match n with
  | O => best
  | S n => let less := best - 2 ^ Z.of_nat n in halve test n (if test less then less else best)
  end.

Definition least (test : Z -> bool) : Z :=
  match find (fun n => test (2 ^ Z.of_nat n)) (seq 0 100) with Some n => halve test n (2 ^ Z.of_nat n) | None => 0 end.

Section Cover.
Context {A : Type} (ray : A -> point) (good : A -> corner -> bool).

Definition corner_of (k l : A) : corner :=
  let at_depth := Build_corner (ray k) (ray l) (Z.abs (cross (ray k) (ray l))) in
  at_depth (least (fun d => good k (at_depth d))).

(* Between two rays, all from this total on lies in one of their two corners. *)
Definition threshold (k l : A) : option Z :=
  let c := corner_of k l in let d := corner_of l k in
  if (0 <? cross (ray k) (ray l)) && (0 <=? total (ray k)) && (0 <=? total (ray l)) && good k c && good l d
  then Some (((depth c - 1) * total (ray k) + (depth d - 1) * total (ray l)) / cross (ray k) (ray l) + 1) else None.

Fixpoint core_from (k : A) (fan : list A) : option Z :=
  match fan with
  | [] => None
  | l :: rest =>
    match threshold k l, (if (fst (ray l) =? 0) && (0 <? snd (ray l)) then Some 0 else core_from l rest) with
    | Some a, Some b => Some (Z.max a b)
    | _, _ => None
    end
  end.

(* The total from which on good corners cover the quadrant, if the fan runs from axis to axis. *)
Definition core (fan : list A) : option Z :=
  match fan with k :: rest => if (0 <? fst (ray k)) && (snd (ray k) =? 0) then core_from k rest else None | [] => None end.

Definition covered (fan : list A) (z : point) : Prop :=
  exists k c, In k fan /\ own c = ray k /\ good k c = true /\ deep c z.

Lemma threshold_covers k l n z : threshold k l = Some n -> n <= total z ->
  0 <= cross (ray k) z -> 0 <= cross z (ray l) -> covered [k; l] z.
Proof.
  unfold threshold. destruct (_ && _) eqn:H; [|easy]. rewrite !andb_true_iff, Z.ltb_lt, !Z.leb_le in H.
  destruct H as ((((D & R) & S) & K) & L). set (c := corner_of k l) in *. set (d := corner_of l k) in *.
  assert (own c = ray k /\ other c = ray l /\ area c = cross (ray k) (ray l)) as (C1 & C2 & C3)
    by (repeat split; apply Z.abs_eq; lia).
  assert (own d = ray l /\ other d = ray k /\ area d = cross (ray k) (ray l)) as (D1 & D2 & D3)
    by (repeat split; change (area d) with (Z.abs (cross (ray l) (ray k))); clear - D; coordinates; lia).
  clearbody c d. intros [= <-] N B0 A0.
  destruct (Z_le_gt_dec (depth c) (cross z (ray l))) as [Far|NearC];
    [|destruct (Z_le_gt_dec (depth d) (cross (ray k) z)) as [Far|NearD]].
  - exists k, c. repeat split; simpl; auto; [lia|]. exists (cross z (ray l)), (cross (ray k) z).
    repeat split; trivial. intros m. rewrite C1, C2, C3. coordinates. ring.
  - exists l, d. repeat split; simpl; auto; [lia|]. exists (cross (ray k) z), (cross z (ray l)).
    repeat split; trivial. intros m. rewrite D1, D2, D3. coordinates. ring.
  - exfalso. apply Zlt_not_le in N; trivial. apply Z.lt_succ_r, Z.div_le_lower_bound; trivial.
    replace (_ * total z) with (cross z (ray l) * total (ray k) + cross (ray k) z * total (ray l)) by (coordinates; ring).
    apply Z.add_le_mono; apply Z.mul_le_mono_nonneg_r; lia.
Qed.

Lemma covered_incl small large z : incl small large -> covered small z -> covered large z.
Proof. intros I (k & c & K & H). exists k, c. auto. Qed.

Lemma core_from_covers z : in_quadrant z -> forall fan k n, core_from k fan = Some n -> n <= total z ->
  0 <= cross (ray k) z -> covered (k :: fan) z.
Proof.
  intros Q. induction fan as [|l rest IH]; intros k n; [easy|]. cbn [core_from].
  destruct (threshold k l) as [a|] eqn:T; [|easy].
  destruct (if _ && _ then _ else _) as [b|] eqn:Rest; [|easy]. intros [= <-] N K.
  destruct (Z_le_gt_dec 0 (cross z (ray l))) as [L|L].
  - apply (covered_incl [k; l]); [intros x; simpl; tauto|]. apply (threshold_covers k l a); trivial. lia.
  - destruct (_ && _) eqn:Axis; [clear - Q L Axis; coordinates; nia|].
    apply (covered_incl (l :: rest)); [now right|]. apply (IH l b); trivial; clear - N L; coordinates; lia.
Qed.

Theorem core_covers fan n z : core fan = Some n -> in_quadrant z -> n <= total z -> covered fan z.
Proof.
  destruct fan as [|k rest]; [easy|]. simpl. destruct (_ && _) eqn:Axis; [|easy]. intros C Q N.
  apply (core_from_covers z Q rest k n); trivial. clear - Q Axis. coordinates. nia.
Qed.

End Cover.
