(* What all checkers need to know of a game: that play ends, and how Grundy
   values give the P-positions. *)

From Pequiv Require Import Game.

Definition takes_only (m : vector) : bool := forallb (fun n => n <=? 0) m.

Definition fits (g : game) (m : vector) : bool :=
  Nat.eqb (length m) (heaps g) && (negb (sink g) || takes_only m).

(* Moves and steps have an entry for each heap, and add nothing in a sink. Under
   the weights w, each move lowers the total and no step raises it. *)
Definition lowers (g : game) (w : vector) : bool :=
  let good m := fits g m && (dot w m <? 0) in
  Nat.eqb (length w) (heaps g) && forallb (fun n => 0 <? n) w &&
  forallb (forallb good) (lists g) &&
  forallb (fun s => good (first s) && forallb (fun d => fits g d && (dot w d <=? 0)) (steps s)) (sets g).

Lemma add_length x y : length x = length y -> length (add x y) = length x.
Proof. revert y. induction x; intros [|b y]; simpl; intros; try lia. rewrite IHx; lia. Qed.

Lemma dot_add w x y : length x = length y -> dot w (add x y) = dot w x + dot w y.
Proof.
  revert x y. induction w; intros [|b x] [|c y]; simpl; intros; try lia. rewrite IHw; lia.
Qed.

Lemma takes_only_add x y : takes_only x = true -> takes_only y = true -> takes_only (add x y) = true.
Proof.
  revert y. induction x; intros [|b y]; simpl; trivial.
  rewrite !andb_true_iff. intros [] []. split; [lia | auto].
Qed.

Lemma fits_iff g m : fits g m = true <-> length m = heaps g /\ (sink g = true -> takes_only m = true).
Proof. unfold fits. rewrite andb_true_iff, Nat.eqb_eq. destruct (sink g); simpl; intuition discriminate. Qed.

Lemma listed_in g x m : In m (listed g x) -> exists l, In l (lists g) /\ In m l.
Proof.
  unfold listed. set (i := Z.to_nat _). intros H.
  destruct (nth_in_or_default i (lists g) []) as [I|E]; [eauto | now rewrite E in H].
Qed.

Lemma offered_lowers g w x m : lowers g w = true -> offered g x m -> fits g m = true /\ dot w m < 0.
Proof.
  unfold lowers. rewrite !andb_true_iff, !forallb_forall. intros [[_ L] S] [I|(s & I & M)].
  - destruct (listed_in _ _ _ I) as (l & Il & Im). specialize (L l Il).
    rewrite forallb_forall in L. specialize (L m Im). rewrite andb_true_iff in L. split; [tauto | lia].
  - specialize (S s I). rewrite !andb_true_iff, forallb_forall in S. destruct S as [[F D] S].
    induction M as [|m d M [Fm Dm] Id]; [split; [trivial | lia]|].
    specialize (S d Id). rewrite andb_true_iff in S. destruct S as [Fd Dd].
    rewrite fits_iff in *. destruct Fm, Fd. rewrite add_length, dot_add by congruence.
    repeat split; auto using takes_only_add. lia.
Qed.

Lemma sink_lowers w : Forall (fun n => 0 < n) w -> forall x m,
  length x = length w -> length m = length w -> Forall (fun n => 0 <= n) x -> takes_only m = true ->
  let y := map (Z.max 0) (add x m) in y = x \/ dot w y < dot w x.
Proof.
  induction 1 as [|a w A _ IH]; intros [|b x] [|c m]; simpl; try discriminate; auto.
  rewrite andb_true_iff. intros Lx Lm X [C M]. inversion_clear X.
  apply Z.leb_le in C. assert (Z.max 0 (b + c) <= b) by lia.
  destruct (IH x m) as [->|L]; auto; [|right; nia].
  destruct (Z.eq_dec (Z.max 0 (b + c)) b) as [->|N]; [now left | right; nia].
Qed.

Lemma lowers_weights g w : lowers g w = true -> length w = heaps g /\ Forall (fun n => 0 < n) w.
Proof.
  unfold lowers. rewrite !andb_true_iff, Nat.eqb_eq, forallb_forall, Forall_forall.
  intros [[[L W] _] _]. split; trivial. intros n I. specialize (W n I). lia.
Qed.

Lemma move_lowers g w x y : lowers g w = true -> on_board g x -> move g x y -> dot w y < dot w x.
Proof.
  intros L [Lx X] (_ & _ & N & m & O & ->). destruct (lowers_weights g w L) as [Lw W].
  destruct (offered_lowers g w x m L O) as [[Lm T]%fits_iff D]. unfold play in *. destruct (sink g).
  - destruct (sink_lowers w W x m); auto; congruence.
  - rewrite dot_add by congruence. lia.
Qed.

Theorem lowers_ends g w : lowers g w = true -> play_ends g.
Proof. intros L. exists w. split; [now apply (lowers_weights g) | eauto using move_lowers]. Qed.

Theorem zeros_are_P g f : grundy_values g f -> P_positions g (fun x => f x = 0).
Proof.
  intros H x X. destruct (H x X) as (F0 & F1 & F2). split.
  - intros E. rewrite E in F1. split; [intros W | intros y M Y]; apply F1; [now right | left; eauto].
  - intros [W N]. destruct (Z.eq_dec (f x) 0); trivial.
    destruct (F2 0) as [(y & M & Y)|[W' _]]; [lia | now destruct (N y M) | easy].
Qed.

Lemma on_board_1 g x : heaps g = 1%nat -> 0 <= x -> on_board g [x].
Proof. intros H X. split; auto. Qed.

Lemma on_board_2 g x y : heaps g = 2%nat -> 0 <= x -> 0 <= y -> on_board g [x; y].
Proof. intros H X Y. split; auto. Qed.
