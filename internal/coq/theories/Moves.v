(* The options of a position, as a list that can be computed. *)

From Pequiv Require Import Game Rules.

Fixpoint same (x y : vector) : bool :=
  match x, y with
  | [], [] => true
  | a :: x, b :: y => if a =? b then same x y else false
  | _, _ => false
  end.

Lemma same_iff x y : same x y = true <-> x = y.
Proof.
  revert y. induction x as [|a x IH]; intros [|b y]; simpl; try easy.
  destruct (Z.eqb_spec a b); [rewrite IH|]; split; congruence.
Qed.

Fixpoint within (n : nat) (x : vector) : bool :=
  match n, x with
  | O, [] => true
  | S n, (Z0 | Zpos _) :: x => within n x
  | _, _ => false
  end.

Lemma within_iff g x : within (heaps g) x = true <-> on_board g x.
Proof.
  unfold on_board. generalize (heaps g). induction x as [|a x IH]; intros [|n]; simpl; try easy.
  rewrite Forall_cons_iff, Nat.succ_inj_wd. specialize (IH n). destruct a; intuition (lia || congruence).
Qed.

Lemma dot_nonneg u y : Forall (fun n => 0 <= n) u -> Forall (fun n => 0 <= n) y -> 0 <= dot u y.
Proof.
  intros U. revert y. induction U as [|a u A _ IH]; intros y [|b z B Y]; simpl; try lia.
  specialize (IH z Y). nia.
Qed.

Section Options.
Variable g : game.

Definition onward (s : linear_set) (ys : list vector) : list vector :=
  nodup (list_eq_dec Z.eq_dec) (flat_map (fun y => map (play g y) (steps s)) ys).

(* Where k steps of a linear set lead, after its first move. *)
Fixpoint after (s : linear_set) (x : vector) (k : nat) : list vector :=
  match k with O => [play g x (first s)] | S k => onward s (after s x k) end.

Fixpoint trail (s : linear_set) (n : nat) (ys : list vector) : list vector :=
  match n with O => [] | S n => ys ++ trail s n (onward s ys) end.

Lemma trail_after s x n : forall k, trail s n (after s x k) = flat_map (after s x) (seq k n).
Proof. induction n as [|n IH]; intros k; simpl; trivial. now rewrite <- IH. Qed.

(* Weights for the heaps that no step adds to. Their total bounds the number of steps. *)
Definition gauge (s : linear_set) : vector :=
  map (fun j => if existsb (fun d => 0 <? nth j d 0) (steps s) then 0 else 1) (seq 0 (heaps g)).

Definition thins (s : linear_set) : bool :=
  if sink g then forallb (fun n => 0 <? n) (gauge s) else forallb (fun d => dot (gauge s) d <? 0) (steps s).

Definition spread (x : vector) (s : linear_set) : list vector :=
  trail s (S (Z.to_nat (dot (gauge s) (play g x (first s))))) (after s x 0).

Definition is_option (x y : vector) : bool := if within (heaps g) y then negb (same y x) else false.

Definition options (x : vector) : list vector :=
  if ended g x then [] else filter (is_option x) (map (play g x) (listed g x) ++ flat_map (spread x) (sets g)).

Definition playable (w : vector) : bool := lowers g w && forallb thins (sets g).

Lemma is_option_iff x y : is_option x y = true <-> on_board g y /\ y <> x.
Proof.
  unfold is_option. rewrite <- within_iff, <- same_iff.
  destruct (within _ y), (same y x); simpl; intuition discriminate.
Qed.

Lemma play_add x m d : fits g d = true -> play g x (add m d) = play g (play g x m) d.
Proof.
  intros [_ T]%fits_iff. unfold play. destruct (sink g).
  - specialize (T eq_refl). revert m d T. induction x; intros [|b m] [|c d]; simpl; trivial.
    intros [C T]%andb_true_iff. f_equal; [lia | auto].
  - clear T. revert m d. induction x; intros [|b m] [|c d]; simpl; trivial. f_equal; [lia | auto].
Qed.

Lemma play_length x m : length x = heaps g -> fits g m = true -> length (play g x m) = heaps g.
Proof. intros X [M _]%fits_iff. unfold play. destruct (sink g); rewrite ?map_length, add_length; congruence. Qed.

Lemma step_thins s x m d : thins s = true -> In d (steps s) -> fits g d = true ->
  let y := play g x m in length y = heaps g -> play g y d = y \/ dot (gauge s) (play g y d) < dot (gauge s) y.
Proof.
  intros T I [D Takes]%fits_iff. unfold thins, play in *. destruct (sink g); rewrite forallb_forall in T; intros L.
  - apply sink_lowers; auto; try (unfold gauge; rewrite (map_length _ (seq _ _)), seq_length; trivial).
    + apply Forall_forall. intros n N. specialize (T n N). lia.
    + apply Forall_map, Forall_forall. lia.
  - right. specialize (T d I). rewrite dot_add by congruence. lia.
Qed.

Lemma spread_iff w s x y : playable w = true -> In s (sets g) -> on_board g x -> on_board g y ->
  (In y (spread x s) <-> exists m, member s m /\ y = play g x m).
Proof.
  intros [L T]%andb_true_iff I X Y. rewrite forallb_forall in T. specialize (T s I).
  assert (forall d, In d (steps s) -> fits g d = true) as F.
  { unfold lowers in L. rewrite andb_true_iff, forallb_forall in L. destruct L as [_ L].
    specialize (L s I). rewrite andb_true_iff, forallb_forall in L. intros d D.
    now apply L, andb_true_iff in D. }
  unfold spread. rewrite trail_after, in_flat_map. split.
  - intros (k & _ & H). clear Y. revert y H. induction k as [|k IH]; simpl; intros y H.
    + destruct H as [<-|[]]. eauto using member.
    + apply nodup_In, in_flat_map in H as (z & (m & M & ->)%IH & (d & <- & D)%in_map_iff).
      exists (add m d). rewrite play_add; auto using member.
  - intros (m & M & ->).
    assert (exists k, In (play g x m) (after s x k) /\
      Z.of_nat k + dot (gauge s) (play g x m) <= dot (gauge s) (play g x (first s))) as (k & K & B).
    { clear Y. induction M as [|m d M (k & K & B) D]; [exists O; simpl; split; [auto | lia]|].
      rewrite play_add by auto. destruct (step_thins s x m d) as [->|Less]; eauto.
      - apply play_length; [apply X|]. apply (offered_lowers g w x m L). right. eauto.
      - exists (S k). split; [|lia]. apply nodup_In, in_flat_map. eauto using in_map. }
    exists k. split; trivial. apply in_seq. enough (0 <= dot (gauge s) (play g x m)) by lia.
    apply dot_nonneg; [|apply Y]. apply Forall_map, Forall_forall. intros j _. now destruct (existsb _ _).
Qed.

Theorem options_iff w x y : playable w = true -> on_board g x -> (In y (options x) <-> move g x y).
Proof.
  intros W X. unfold options, move, offered. destruct (ended g x); [easy|].
  rewrite filter_In, is_option_iff, in_app_iff, in_map_iff, in_flat_map. split.
  - intros ([(m & <- & M)|(s & S & H)] & Y & N); [eauto 7|].
    apply (spread_iff w) in H as (m & M & E); eauto 10.
  - intros (_ & Y & N & m & [M|(s & S & M)] & E); (split; [|easy]); [eauto|].
    right. exists s. rewrite (spread_iff w); eauto.
Qed.

Lemma playable_lowers w : playable w = true -> lowers g w = true.
Proof. now intros [L _]%andb_true_iff. Qed.

End Options.
