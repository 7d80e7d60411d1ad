(* The sector theorem: if the rules of a fan hold on its core, they hold everywhere.
   docs/proofs/sectors.md has the proof in words. *)

From Pequiv Require Import Game Rules Moves Values Table Cone.

(* A shift is a ray and the margins of its zone. Its rule says that a step back
   along the ray keeps the value of each position in the zone. *)
Notation shift := (point * list half)%type.

Definition zone (k : shift) : list half := snd k ++ [(1, 0, fst (fst k)); (0, 1, snd (fst k))].

Definition in_zone (k : shift) (z : point) : Prop := forallb (holds z) (zone k) = true.

Definition rules_hold (f : vector -> Z) (fan : list shift) (z : point) : Prop :=
  forall k, In k fan -> in_zone k z -> f (position (back z (fst k))) = f (position z).

Lemma zone_back k z : in_zone k z -> in_quadrant (back z (fst k)).
Proof. unfold in_zone, zone. rewrite forallb_app. unfold holds. cbn [forallb]. coordinates. lia. Qed.

(* The half has the whole quadrant. *)
Definition roomy (h : half) : bool := (0 <=? fst (fst h)) && (0 <=? snd (fst h)) && (snd h <=? 0).

(* An offset leads from the corner into the zone, or off the board. *)
Definition lands (k : shift) (c : corner) (o : point) : bool :=
  forallb (fun h => roomy h || inside c (ahead o h)) (zone k).

Lemma lands_in_zone k c o z : deep c z -> lands k c o = true -> in_quadrant (moved z o) -> in_zone k (moved z o).
Proof.
  unfold lands, in_zone. rewrite !forallb_forall. intros D L Q h [R|I]%L%orb_true_iff.
  - revert Q. generalize (moved z o). intros y Q. unfold roomy, holds in *. clear - R Q. coordinates. nia.
  - rewrite <- holds_ahead. now apply (inside_holds c).
Qed.

(* In the corner, the rule of l is that of k, or does not apply, or follows from that of k. *)
Definition carries (k : shift) (c : corner) (l : shift) : bool :=
  same (position (fst l)) (position (fst k)) || outside c (zone l) ||
  lands k c (negated (fst l)) && forallb (steady c) (zone l).

Definition offsets (g : game) : list point := map (fun m => (nth 0 m 0, nth 1 m 0)) (concat (lists g)).

(* In the corner, the rule of k follows by induction, and carries all others. *)
Definition inductive (g : game) (fan : list shift) (k : shift) (c : corner) : bool :=
  lands k c (0, 0) && forallb (lands k c) (offsets g) && forallb (carries k c) fan.

Definition forward (r : point) : bool := (0 <=? fst r) && (0 <=? snd r) && (0 <? total r).

Definition suits (g : game) (w : vector) (fan : list shift) : bool :=
  Nat.eqb (heaps g) 2 && playable g w && negb (sink g) && match sets g with [] => true | _ => false end &&
  forallb (fun k => forward (fst k) && (snd (fst k) mod Z.of_nat (length (lists g)) =? 0)) fan.

Section Induction.
Variables (g : game) (numbers : bool) (w : vector) (fan : list shift) (f : vector -> Z).
Hypotheses (endless : forall x, ended g x = false) (suited : suits g w fan = true) (solution : solves g numbers f).

Lemma suits_spec : heaps g = 2%nat /\ playable g w = true /\ sink g = false /\ sets g = [] /\
  forall k, In k fan -> forward (fst k) = true /\ snd (fst k) mod Z.of_nat (length (lists g)) = 0.
Proof.
  revert suited. unfold suits. rewrite !andb_true_iff, Nat.eqb_eq, negb_true_iff, forallb_forall.
  intros ((((H & P) & S) & L) & F). destruct (sets g); [|easy]. do 4 (split; trivial).
  intros k [A B%Z.eqb_eq]%F%andb_true_iff. auto.
Qed.

Lemma board_iff z : on_board g (position z) <-> in_quadrant z.
Proof.
  destruct suits_spec as [H _]. unfold on_board, position, in_quadrant. rewrite H, !Forall_cons_iff. intuition.
Qed.

Lemma move_iff z y : move g (position z) y <->
  exists o, In (position o) (listed g (position z)) /\ in_quadrant (moved z o) /\ y = position (moved z o).
Proof.
  destruct suits_spec as (H & L%playable_lowers & S & Sets & _). unfold move, play. rewrite S. split.
  - intros (_ & Y & _ & m & O & ->). destruct (offered_lowers g w _ _ L O) as [[M _]%fits_iff _].
    rewrite H in M. destruct m as [|a [|b [|]]]; try discriminate. exists (a, b). rewrite <- board_iff.
    destruct O as [O|(s & I & _)]; [auto | now rewrite Sets in I].
  - intros (o & O & Y%board_iff & ->). assert (offered g (position z) (position o)) as Off by now left.
    split; [|split; [|split]]; eauto. destruct (offered_lowers g w _ _ L Off) as [_ D].
    intros E. apply (f_equal (dot w)) in E. change (position (moved z o)) with (add (position z) (position o)) in E.
    rewrite dot_add in E by trivial. lia.
Qed.

Let weight (z : point) : Z := dot w (position z).

Lemma back_earlier k z : In k fan -> in_quadrant (back z (fst k)) -> in_quadrant z /\ 0 <= weight (back z (fst k)) < weight z.
Proof.
  destruct suits_spec as (H & [L W]%playable_lowers%lowers_weights & _ & _ & F). intros [K _]%F.
  rewrite H in L. unfold weight. destruct w as [|a [|b [|]]]; try discriminate.
  rewrite !Forall_cons_iff in W. destruct W as (A & B & _). unfold forward in K. clear - A B K.
  cbn [dot position]. coordinates. intros Q. assert (0 < a * fst (fst k) + b * snd (fst k)) by nia.
  split; [lia|]. split; [|lia]. apply Z.add_nonneg_nonneg; nia.
Qed.

Lemma back_moved z o r : back (moved z o) r = moved (back z r) o.
Proof. coordinates. f_equal; lia. Qed.

Lemma corner_back k c z : in_quadrant z -> deep c z -> inductive g fan k c = true -> in_quadrant (back z (fst k)).
Proof.
  intros Q D [[L _]%andb_true_iff _]%andb_true_iff. apply zone_back.
  assert (moved z (0, 0) = z) as E by (destruct z; coordinates; f_equal; lia).
  rewrite <- E. apply (lands_in_zone k c); now rewrite ?E.
Qed.

Section Step.
Variables (k : shift) (c : corner) (z : point).
Hypotheses (K : In k fan) (Own : own c = fst k) (Good : inductive g fan k c = true) (Deep : deep c z) (Q : in_quadrant z).
Hypothesis IH : forall y, 0 <= weight y < weight z -> rules_hold f fan y.

Lemma own_rule : f (position (back z (fst k))) = f (position z).
Proof.
  destruct suits_spec as (_ & Plays & _ & _ & F). destruct (F k K) as [_ Modulus].
  pose proof (corner_back k c z Q Deep Good) as Back.
  assert (listed g (position (back z (fst k))) = listed g (position z)) as Same.
  { unfold listed. do 2 f_equal. cbn [nth position]. coordinates.
    now rewrite Z.add_opp_r, Zminus_mod, Modulus, Z.sub_0_r, Zmod_mod. }
  assert (forall o, In (position o) (listed g (position z)) -> in_quadrant (moved z o) ->
    in_quadrant (back (moved z o) (fst k)) /\ f (position (back (moved z o) (fst k))) = f (position (moved z o))) as Option.
  { intros o O Y. assert (in_zone k (moved z o)) as Zone.
    { apply (lands_in_zone k c); trivial. apply andb_true_iff in Good as [[_ L]%andb_true_iff _].
      rewrite forallb_forall in L. apply L, in_map_iff. exists (position o). split; [now destruct o|].
      apply in_concat, (listed_in _ _ _ O). }
    split; [now apply zone_back|]. apply IH; trivial. apply (option_earlier g w Plays); [now apply board_iff|].
    apply (options_iff g w), move_iff; eauto. now apply board_iff. }
  apply (matched_equal g numbers w); trivial; try (now apply board_iff); intros y (o & O & Y & ->)%move_iff.
  - rewrite Same in O. rewrite <- back_moved in *. apply back_earlier in Y as [Y _]; trivial.
    exists (position (moved z o)). split; [apply move_iff; eauto | symmetry; now apply Option].
  - destruct (Option o O Y) as [B E]. rewrite back_moved in *.
    exists (position (moved (back z (fst k)) o)). rewrite move_iff, Same. eauto.
Qed.

Lemma all_rules : rules_hold f fan z.
Proof.
  intros l L Zone. pose proof Good as [_ C]%andb_true_iff. rewrite forallb_forall in C.
  apply C in L as Carries. apply orb_true_iff in Carries as [[Same|Out]%orb_true_iff|[Lands Steady]%andb_true_iff].
  - apply same_iff in Same. injection Same as X Y. rewrite <- own_rule. coordinates. now rewrite X, Y.
  - apply (outside_fails c z Deep) in Out. congruence.
  - pose proof (zone_back l z Zone) as BackL. pose proof (corner_back k c z Q Deep Good) as BackK.
    rewrite <- own_rule, <- (IH (back z (fst l)) (proj2 (back_earlier l z L BackL)) k K) by now apply (lands_in_zone k c).
    rewrite <- (IH (back z (fst k)) (proj2 (back_earlier k z K BackK)) l L).
    + do 2 f_equal. apply back_moved.
    + unfold in_zone. now rewrite <- Own, (steady_all c z Deep).
Qed.

End Step.

Variables (good : shift -> corner -> bool) (n : Z).
Hypothesis good_inductive : forall k c, good k c = true -> inductive g fan k c = true.
Hypothesis covers : forall z, in_quadrant z -> n <= total z -> covered fst good fan z.
Hypothesis on_core : forall z, in_quadrant z -> total z < n -> rules_hold f fan z.

Theorem sector_theorem z : rules_hold f fan z.
Proof.
  induction z as [z IH] using (induction_ltof1 _ (fun z => Z.to_nat (weight z))). intros l L Zone.
  destruct (back_earlier l z L (zone_back l z Zone)) as [Q _]. revert l L Zone.
  destruct (Z_lt_le_dec (total z) n) as [Near|Far]; [now apply on_core|].
  destruct (covers z Q Far) as (k & c & K & Own & Good & Deep). apply (all_rules k c); auto.
  intros y Y. apply IH. unfold ltof. lia.
Qed.

(* A function that repeats as the game does beyond the core, and agrees with it there, is the game's. *)
Corollary equal_by_fan h :
  (forall z, in_quadrant z -> total z < n -> f (position z) = h (position z)) ->
  (forall k c z, In k fan -> own c = fst k -> good k c = true -> deep c z -> in_quadrant z -> n <= total z ->
    h (position (back z (fst k))) = h (position z)) ->
  forall x, on_board g x -> f x = h x.
Proof.
  intros Core Beyond x X. assert (exists z, x = position z) as [z ->].
  { destruct suits_spec as [H _], X as [L _]. rewrite H in L. destruct x as [|a [|b [|]]]; try discriminate. now exists (a, b). }
  apply board_iff in X. induction z as [z IH] using (induction_ltof1 _ (fun z => Z.to_nat (weight z))).
  destruct (Z_lt_le_dec (total z) n) as [Near|Far]; [now apply Core|].
  destruct (covers z X Far) as (k & c & K & Own & Good & Deep).
  rewrite <- (Beyond k c z), <- (own_rule k c z); auto using sector_theorem.
  pose proof (corner_back k c z X Deep (good_inductive k c Good)) as Back.
  apply IH; trivial. apply back_earlier in Back; trivial. unfold ltof. lia.
Qed.

End Induction.
