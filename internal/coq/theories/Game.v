(* Heap games, their P-positions and their Grundy values.
   These definitions are all that a theorem about a game rests on. *)

From Coq Require Export ZArith List Bool Lia.
Export ListNotations.
Open Scope Z_scope.

(* A position lists the sizes of the heaps, and a move what it adds to each. *)
Notation vector := (list Z).

Fixpoint add (x y : vector) : vector :=
  match x, y with a :: x, b :: y => a + b :: add x y | _, _ => [] end.

Fixpoint dot (x y : vector) : Z :=
  match x, y with a :: x, b :: y => a * b + dot x y | _, _ => 0 end.

(* A linear set has its first move, plus any number of each of its steps. *)
Record linear_set := { first : vector; steps : list vector }.

Inductive member (s : linear_set) : vector -> Prop :=
| member_first : member s (first s)
| member_step m d : member s m -> In d (steps s) -> member s (add m d).

Record game := {
  heaps : nat;
  lists : list (list vector); (* moves, for each residue of the second heap *)
  sets : list linear_set;     (* more moves, whatever the residue *)
  misere : bool;              (* who cannot move wins *)
  sink : bool;                (* a move may take more than there is, and empties that heap *)
  ended : vector -> bool      (* there is no move from such a position *)
}.

Definition on_board (g : game) (x : vector) : Prop :=
  length x = heaps g /\ Forall (fun n => 0 <= n) x.

Definition listed (g : game) (x : vector) : list vector :=
  nth (Z.to_nat (nth 1 x 0 mod Z.of_nat (length (lists g)))) (lists g) [].

Definition offered (g : game) (x m : vector) : Prop :=
  In m (listed g x) \/ exists s, In s (sets g) /\ member s m.

Definition play (g : game) (x m : vector) : vector :=
  if sink g then map (Z.max 0) (add x m) else add x m.

Definition move (g : game) (x y : vector) : Prop :=
  ended g x = false /\ on_board g y /\ y <> x /\ exists m, offered g x m /\ y = play g x m.

(* In misère play, the player who has no move has won. *)
Definition won (g : game) (x : vector) : Prop := misere g = true /\ forall y, ~ move g x y.

(* The recursion for P-positions: those that are not won, and have no move to a P-position. *)
Definition P_positions (g : game) (P : vector -> Prop) : Prop :=
  forall x, on_board g x -> (P x <-> ~ won g x /\ forall y, move g x y -> ~ P y).

(* The recursion for Grundy values: each is the least number that no option has.
   A won position counts as having an option of value 0, so its own is 1. *)
Definition reaches (g : game) (f : vector -> Z) (x : vector) (v : Z) : Prop :=
  (exists y, move g x y /\ f y = v) \/ (won g x /\ v = 0).

Definition grundy_values (g : game) (f : vector -> Z) : Prop :=
  forall x, on_board g x ->
  0 <= f x /\ ~ reaches g f x (f x) /\ forall v, 0 <= v < f x -> reaches g f x v.

Definition isP (g : game) (x : vector) : Prop := exists P, P_positions g P /\ P x.

Definition grundy (g : game) (x : vector) (v : Z) : Prop := exists f, grundy_values g f /\ f x = v.

(* Play ends if every move lowers the total under some positive weights. *)
Definition play_ends (g : game) : Prop :=
  exists w, Forall (fun n => 0 < n) w /\ forall x y, on_board g x -> move g x y -> dot w y < dot w x.

(* The definitions end here. What follows shows that where play ends, each
   recursion has one solution, and that [isP] and [grundy] are those solutions. *)

Section OneSolution.
Variable g : game.
Hypothesis ends : play_ends g.

Lemma move_on_board x y : move g x y -> on_board g y.
Proof. intros M. apply M. Qed.

Lemma play_is_bounded : exists size : vector -> nat,
  forall x y, on_board g x -> move g x y -> (size y < size x)%nat.
Proof.
  destruct ends as (w & positive & lowers). exists (fun x => Z.to_nat (dot w x)).
  intros x y X M. specialize (lowers x y X M). enough (0 <= dot w y) by lia.
  destruct (move_on_board x y M) as [_ Y]. clear - positive Y. revert y Y.
  induction positive as [|a w A _ IH]; intros y [|b z B Y]; simpl; try lia. specialize (IH z Y). nia.
Qed.

Lemma play_induction (Q : vector -> Prop) :
  (forall x, on_board g x -> (forall y, move g x y -> Q y) -> Q x) -> forall x, on_board g x -> Q x.
Proof.
  destruct play_is_bounded as [size lowers]. intros step x.
  induction x as [x IH] using (induction_ltof1 _ size). intros X.
  apply step; trivial. intros y M. apply IH; [now apply lowers | apply M].
Qed.

Theorem P_positions_exist : exists P, P_positions g P.
Proof.
  destruct play_is_bounded as [size lowers].
  pose (P := fix P n x := match n with
    | O => False | S n => ~ won g x /\ forall y, move g x y -> ~ P n y end).
  assert (stable : forall x, on_board g x -> forall n, (size x < n)%nat ->
    (P n x <-> ~ won g x /\ forall y, move g x y -> ~ P (S (size y)) y)).
  { refine (play_induction _ _). intros x X IH [|n] N; [lia|].
    assert (forall y, move g x y -> (P n y <-> P (S (size y)) y)) as same.
    { intros y M. specialize (lowers x y X M). now rewrite !(IH y M) by lia. }
    split; intros [W H]; split; trivial; intros y M Y; apply (H y M), (same y M), Y. }
  exists (fun x => P (S (size x)) x). intros x X. apply stable; auto.
Qed.

Theorem P_positions_unique P Q : P_positions g P -> P_positions g Q ->
  forall x, on_board g x -> (P x <-> Q x).
Proof.
  intros HP HQ. refine (play_induction _ _). intros x X IH. rewrite (HP x X), (HQ x X).
  split; intros [W H]; split; trivial; intros y M Y; apply (H y M), (IH y M), Y.
Qed.

Theorem grundy_values_unique f h : grundy_values g f -> grundy_values g h ->
  forall x, on_board g x -> f x = h x.
Proof.
  intros Hf Hh. refine (play_induction _ _). intros x X IH.
  assert (forall v, reaches g f x v <-> reaches g h x v) as same.
  { split; (intros [(y & M & E)|W]; [left; exists y; specialize (IH y M); split; congruence | now right]). }
  destruct (Hf x X) as (F0 & F1 & F2), (Hh x X) as (H0 & H1 & H2).
  destruct (Z.lt_total (f x) (h x)) as [L|[E|L]]; trivial; exfalso.
  - apply F1, same, H2. lia.
  - apply H1, same, F2. lia.
Qed.

Corollary isP_iff P : P_positions g P -> forall x, on_board g x -> (isP g x <-> P x).
Proof.
  intros HP x X. split; [|now exists P].
  intros (Q & HQ & H). now apply (P_positions_unique P Q).
Qed.

Corollary grundy_iff f : grundy_values g f -> forall x v, on_board g x -> (grundy g x v <-> v = f x).
Proof.
  intros Hf x v X. split; [|now exists f].
  intros (h & Hh & <-). now apply grundy_values_unique.
Qed.

End OneSolution.
