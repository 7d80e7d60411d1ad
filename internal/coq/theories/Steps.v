(* Where the moves of a linear set lead, and which of them change a position. *)
From Pequiv Require Import Game Rules Readers.

Notation origin heaps := (repeat 0 heaps).

Lemma add_swap x : forall a b, add (add x a) b = add (add x b) a.
Proof. induction x; intros [|] [|]; simpl; trivial. f_equal; [lia|auto]. Qed.

Lemma add_assoc x : forall a b, add (add x a) b = add x (add a b).
Proof. induction x; intros [|] [|]; simpl; trivial. f_equal; [lia|auto]. Qed.

Lemma add_origin x : add x (origin (length x)) = x.
Proof. induction x; simpl; trivial. f_equal; [lia|auto]. Qed.

Lemma nth_add x : forall y j, length x = length y -> nth j (add x y) 0 = nth j x 0 + nth j y 0.
Proof. induction x; intros [|] [|]; simpl; try easy. auto. Qed.

Lemma forall_heaps (P : Z -> Prop) x : P 0 -> Forall P x <-> forall j, P (nth j x 0).
Proof.
  intro zero. rewrite Forall_nth. split; intros H j.
  - destruct (Nat.lt_ge_cases j (length x)); [auto|now rewrite nth_overflow].
  - intros d L. now rewrite (nth_indep _ d 0).
Qed.

Lemma nonneg_nth x : nonneg x = true <-> forall j, 0 <= nth j x 0.
Proof. now rewrite nonneg_iff, forall_heaps. Qed.

Lemma takes_only_nth m : takes_only m = true <-> forall j, nth j m 0 <= 0.
Proof.
  rewrite <- (forall_heaps (fun n => n <= 0)), Forall_forall by easy. unfold takes_only.
  rewrite forallb_forall. now setoid_rewrite Z.leb_le.
Qed.

Lemma nth_land sink x j : nth j (land sink x) 0 = if sink then Z.max 0 (nth j x 0) else nth j x 0.
Proof. destruct sink; [apply (map_nth (Z.max 0) x 0)|easy]. Qed.

Lemma land_length sink x : length (land sink x) = length x.
Proof. destruct sink; [apply map_length|easy]. Qed.

Lemma same_heaps (x y : vector) : length x = length y -> (forall j, nth j x 0 = nth j y 0) -> x = y.
Proof. intros L H. now apply (nth_ext _ _ 0 0). Qed.

Lemma land_nonneg sink x : nonneg x = true -> land sink x = x.
Proof.
  rewrite nonneg_nth. intro N. apply same_heaps; [apply land_length|]. intro j. rewrite nth_land. specialize (N j). destruct sink; lia.
Qed.

(* A move takes from a heap that is not empty. *)
Definition touches (m x : vector) : Prop := exists j, nth j m 0 < 0 /\ 0 < nth j x 0.

Definition taken (m : vector) : list nat := filter (fun j => nth j m 0 <? 0) (seq 0 (length m)).

Lemma in_taken m j : In j (taken m) <-> nth j m 0 < 0.
Proof.
  unfold taken. rewrite filter_In, in_seq, Z.ltb_lt. destruct (Nat.lt_ge_cases j (length m)); [lia|]. rewrite nth_overflow; lia.
Qed.

Lemma touches_or_not m x : touches m x \/ ~ touches m x.
Proof.
  destruct (Exists_dec (fun j => 0 < nth j x 0) (taken m)) as [E|E]; [intro; apply Z_lt_dec|left|right];
    rewrite Exists_exists in E; now setoid_rewrite in_taken in E.
Qed.

(* A move or a step has an entry for each heap and takes from some. In a sink it adds to none. *)
Definition proper (heaps : nat) (sink : bool) (m : vector) : Prop :=
  length m = heaps /\ nonneg m = false /\ (sink = true -> forall j, nth j m 0 <= 0).

Lemma must_touch m x : proper (length x) false m -> nonneg (add x m) = true -> touches m x.
Proof.
  intros (L & takes & _) Y. destruct (touches_or_not m x) as [|N]; [easy|]. enough (nonneg m = true) by congruence.
  rewrite nonneg_nth in *. intro j. specialize (Y j). rewrite nth_add in Y by easy.
  apply Z.nlt_ge. intro. apply N. exists j. lia.
Qed.

Lemma changes_iff sink m x : proper (length x) sink m -> nonneg x = true -> nonneg (land sink (add x m)) = true ->
  (touches m x -> land sink (add x m) <> x) /\ (~ touches m x -> land sink (add x m) = x).
Proof.
  intros M X Y. pose proof M as (L & _ & only). rewrite nonneg_nth in X. split.
  - intros (j & ? & ?) E%(f_equal (fun y => nth j y 0)). rewrite nth_land, nth_add in E by easy. destruct sink; lia.
  - intro N. destruct sink; [|now destruct N; apply must_touch].
    apply same_heaps; [now rewrite land_length, add_length|]. intro j. rewrite nth_land, nth_add by easy.
    specialize (X j). specialize (only eq_refl j). enough (~ (nth j m 0 < 0 /\ 0 < nth j x 0)) by lia. intro. apply N. now exists j.
Qed.

(* Any number of each step leads from the first position to the second. *)
Inductive leads : list vector -> vector -> vector -> Prop :=
| leads_here x : leads [] x x
| leads_skip d ds x y : leads ds x y -> leads (d :: ds) x y
| leads_take d ds x y : leads (d :: ds) (add x d) y -> leads (d :: ds) x y.

Lemma leads_refl ds x : leads ds x x.
Proof. induction ds; now constructor. Qed.

Lemma leads_shift ds x y e : leads ds x y -> leads ds (add x e) (add y e).
Proof. induction 1; [constructor|now apply leads_skip|apply leads_take; now rewrite add_swap]. Qed.

Lemma leads_step ds d x y : In d ds -> leads ds x y -> leads ds x (add y d).
Proof.
  intros I L. induction L as [|e ds x y L IH|]; [easy| |apply leads_take; auto].
  destruct I as [->|I]; [|apply leads_skip; auto]. now apply leads_take, leads_skip, leads_shift.
Qed.

Lemma leads_member l x y : leads (rev (steps l)) (add x (first l)) y <-> exists m, member l m /\ y = add x m.
Proof.
  split.
  - enough (general : forall ds z, leads ds z y -> incl ds (steps l) ->
      forall m, member l m -> z = add x m -> exists m, member l m /\ y = add x m).
    { intro L. apply (general _ _ L) with (first l); [intro; apply in_rev|constructor|easy]. }
    induction 1 as [|d ds z y _ IH|d ds z y _ IH]; intros I m M ->; [eauto| |]; destruct (incl_cons_inv I); [eauto|].
    apply (IH I (add m d)); [now constructor|apply add_assoc].
  - intros (m & M & ->). induction M; [apply leads_refl|]. rewrite <- add_assoc. apply leads_step; [now apply -> in_rev|easy].
Qed.

(* No step brings a heap back from below 0. *)
Definition tame (ds : list vector) (x : vector) : Prop :=
  forall j, (0 <= nth j x 0 /\ forall d, In d ds -> 0 <= nth j d 0) \/ forall d, In d ds -> nth j d 0 <= 0.

Lemma tame_tail d ds x : tame (d :: ds) x -> tame ds x.
Proof. intros T j. destruct (T j) as [[]|]; simpl in *; auto 6. Qed.

Lemma tame_add ds x m : length x = length m -> tame ds x ->
  (forall j, (forall d, In d ds -> 0 <= nth j d 0) -> 0 <= nth j m 0) -> tame ds (add x m).
Proof.
  intros L T M j. destruct (T j) as [[X D]|]; [left|now right]. rewrite nth_add by easy. specialize (M j D). split; [lia|easy].
Qed.

Lemma tame_back sink d ds x : length x = length d -> tame (d :: ds) x ->
  nonneg (land sink (add x d)) = true -> nonneg (land sink x) = true.
Proof.
  rewrite !nonneg_nth. intros L T N j. specialize (N j). rewrite nth_land in *. rewrite nth_add in N by easy.
  destruct sink, (T j) as [[]|D]; try lia. specialize (D d (or_introl eq_refl)). lia.
Qed.

Lemma leads_back sink ds x y : leads ds x y -> (forall d, In d ds -> length x = length d) -> tame ds x ->
  nonneg (land sink y) = true -> nonneg (land sink x) = true.
Proof.
  induction 1 as [|d ds x y _ IH|d ds x y _ IH]; intros L T N; simpl in L; [easy|eauto using tame_tail|].
  apply (tame_back _ d ds); auto. apply IH; [rewrite add_length; auto|apply tame_add; simpl; auto|easy].
Qed.

Lemma land_twice sink x d : proper (length x) sink d -> land sink (add (land sink x) d) = land sink (add x d).
Proof.
  intros (L & _ & only). destruct sink; [|easy]. apply same_heaps; [now rewrite !land_length, !add_length; rewrite ?land_length|].
  intro j. rewrite !nth_land, !nth_add, nth_land by now rewrite ?land_length. specialize (only eq_refl j). lia.
Qed.

(* What is left on the heaps that a step takes from. *)
Definition left_for (d x : vector) : nat := list_sum (map (fun j => Z.to_nat (nth j x 0)) (taken d)).

Lemma touch_lowers d x : length x = length d -> touches d x -> (left_for d (add x d) < left_for d x)%nat.
Proof.
  intros L (j & J%in_taken & X). unfold left_for. assert (D : forall j, In j (taken d) -> nth j d 0 < 0) by apply in_taken.
  apply in_split in J as (front & back & E). rewrite E in *. rewrite !map_app, !list_sum_app.
  assert (at_most : forall l, incl l (front ++ j :: back) ->
    (list_sum (map (fun j => Z.to_nat (nth j (add x d) 0%Z)) l) <= list_sum (map (fun j => Z.to_nat (nth j x 0%Z)) l))%nat).
  { induction l; [easy|]. intros [?%D ?%IHl]%incl_cons_inv. simpl. rewrite nth_add by easy. lia. }
  pose proof (at_most front ltac:(auto with datatypes)). pose proof (at_most back ltac:(auto with datatypes)).
  specialize (D j (in_elt _ _ _)). simpl. rewrite nth_add by easy. lia.
Qed.
