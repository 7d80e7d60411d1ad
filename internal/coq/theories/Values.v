(* Both recursions as one rule that can be computed. Under [numbers] it gives
   Grundy values, and otherwise 0 for a P-position and 1 for any other. *)

From Pequiv Require Import Game Rules Moves.

Fixpoint has (v : Z) (vs : list Z) : bool :=
  match vs with [] => false | u :: vs => if u =? v then true else has v vs end.

Lemma has_spec v vs : reflect (In v vs) (has v vs).
Proof.
  apply iff_reflect. induction vs as [|u vs IH]; simpl; [easy|]. destruct (Z.eqb_spec u v); tauto.
Qed.

Fixpoint mex_from (n : nat) (v : Z) (vs : list Z) : Z :=
  match n with S n => if has v vs then mex_from n (v + 1) (remove Z.eq_dec v vs) else v | O => v end.

Definition mex (vs : list Z) : Z := mex_from (length vs) 0 vs.

Lemma mex_from_spec n : forall v vs, (length vs <= n)%nat ->
  let m := mex_from n v vs in v <= m /\ ~ In m vs /\ forall u, v <= u < m -> In u vs.
Proof.
  induction n as [|n IH]; intros v vs L; simpl.
  - destruct vs; simpl in *; repeat split; try tauto; lia.
  - destruct (has_spec v vs) as [I|I]; [|repeat split; trivial; lia].
    pose proof (remove_length_lt Z.eq_dec vs v I).
    destruct (IH (v + 1) (remove Z.eq_dec v vs)) as (A & B & C); [lia|]. repeat split; [lia| |].
    + contradict B. apply in_in_remove; trivial. lia.
    + intros u U. destruct (Z.eq_dec u v) as [->|]; trivial. eapply in_remove, C. lia.
Qed.

Lemma mex_spec vs : 0 <= mex vs /\ ~ In (mex vs) vs /\ forall u, 0 <= u < mex vs -> In u vs.
Proof. now apply mex_from_spec. Qed.

Section Values.
Variables (g : game) (numbers : bool).

Definition seen (vs : list Z) : list Z :=
  match vs with [] => if misere g then [0] else [] | _ => vs end.

Definition rule (vs : list Z) : Z := if numbers then mex (seen vs) else if has 0 (seen vs) then 1 else 0.

Lemma rule_nonneg vs : 0 <= rule vs.
Proof. unfold rule. destruct numbers; [apply mex_spec | now destruct (has _ _)]. Qed.

Lemma rule_of_set us vs : (forall v, In v us <-> In v vs) -> rule us = rule vs.
Proof.
  intros H. assert (forall v, In v (seen us) <-> In v (seen vs)) as S.
  { destruct us as [|u us], vs as [|v vs]; try easy; [destruct (proj2 (H v)) | destruct (proj1 (H u))]; now left. }
  unfold rule. destruct numbers.
  - destruct (mex_spec (seen us)) as (A & B & C), (mex_spec (seen vs)) as (D & E & F).
    destruct (Z.lt_total (mex (seen us)) (mex (seen vs))) as [L|[L|L]]; trivial; exfalso.
    + apply B, S, F. lia.
    + apply E, S, C. lia.
  - specialize (S 0). destruct (has_spec 0 (seen us)), (has_spec 0 (seen vs)); tauto.
Qed.

Definition solves (f : vector -> Z) : Prop := forall x, on_board g x -> f x = rule (map f (options g x)).

(* What a solution says of the notions in Game.v. *)
Definition describes (f : vector -> Z) : Prop :=
  if numbers then forall x v, on_board g x -> (grundy g x v <-> v = f x)
  else forall x, on_board g x -> (isP g x <-> f x = 0).

Variable w : vector.
Hypothesis plays : playable g w = true.

Lemma option_earlier x y : on_board g x -> In y (options g x) -> on_board g y /\ 0 <= dot w y < dot w x.
Proof.
  intros X M%(options_iff g w); trivial. pose proof (playable_lowers g w plays) as L.
  split; [apply M|]. split; [|now apply (move_lowers g)].
  apply dot_nonneg; [|apply M]. eapply Forall_impl; [|now apply (lowers_weights g w)]. simpl. lia.
Qed.

Theorem solution_exists : exists f, solves f.
Proof.
  pose (f := fix f n x := match n with O => 0 | S n => rule (map (f n) (options g x)) end).
  assert (forall n k x, on_board g x -> (Z.to_nat (dot w x) < n)%nat -> (Z.to_nat (dot w x) < k)%nat -> f n x = f k x) as stable.
  { induction n as [|n IH]; intros [|k] x X N K; try lia. simpl. f_equal. apply map_ext_in.
    intros y [Y L]%option_earlier; trivial. apply IH; trivial; lia. }
  exists (fun x => f (S (Z.to_nat (dot w x))) x). intros x X. simpl f at 1. f_equal. apply map_ext_in.
  intros y [Y L]%option_earlier; trivial. apply stable; trivial; lia.
Qed.

(* Each option of x has the value of some option of x'. *)
Definition matched (f : vector -> Z) (x x' : vector) : Prop :=
  forall y, move g x y -> exists y', move g x' y' /\ f y' = f y.

Lemma matched_equal f x x' : solves f -> on_board g x -> on_board g x' ->
  matched f x x' -> matched f x' x -> f x = f x'.
Proof.
  intros F X X' A B. rewrite (F x X), (F x' X'). apply rule_of_set. intros v. rewrite !in_map_iff.
  split; intros (y & <- & M%(options_iff g w)); trivial;
    [destruct (A y M) as (y' & M' & E) | destruct (B y M) as (y' & M' & E)];
    exists y'; now rewrite (options_iff g w).
Qed.

Lemma seen_iff f x v : on_board g x -> (In v (seen (map f (options g x))) <-> reaches g f x v).
Proof.
  intros X. unfold reaches, won. setoid_rewrite <- (fun y => options_iff g w x y plays X).
  destruct (options g x) as [|y l].
  - simpl. destruct (misere g); simpl; firstorder congruence.
  - change (seen _) with (map f (y :: l)). rewrite in_map_iff. split.
    + intros (z & E & I). eauto.
    + intros [(z & I & E)|[[_ N] _]]; [eauto|]. destruct (N y). now left.
Qed.

Lemma solves_recursion f : solves f -> if numbers then grundy_values g f else P_positions g (fun x => f x = 0).
Proof.
  unfold solves, rule. intros F. destruct numbers; intros x X.
  - setoid_rewrite <- (fun v => seen_iff f x v X). rewrite (F x X). apply mex_spec.
  - rewrite (F x X). destruct (has_spec 0 (seen (map f (options g x)))) as [I|I];
      rewrite seen_iff in I by trivial; unfold reaches in I.
    + split; [easy|]. intros [W N]. destruct I as [(y & M & Y)|]; [now destruct (N y M) | tauto].
    + split; trivial. intros _. split; [tauto|]. intros y M Y. eauto.
Qed.

Theorem solves_describes f h : solves f -> (forall x, on_board g x -> f x = h x) -> describes h.
Proof.
  intros F%solves_recursion E. pose proof (lowers_ends g w (playable_lowers g w plays)) as ends.
  unfold describes. destruct numbers; intros; rewrite <- E by trivial.
  - now apply grundy_iff.
  - now apply (isP_iff g ends _ F).
Qed.

End Values.

Corollary grundy_values_exist g w : playable g w = true -> exists f, grundy_values g f.
Proof.
  intros W. destruct (solution_exists g true w W) as [f F]. exists f. now apply (solves_recursion g true w).
Qed.

(* What it is for two games to agree. *)
Definition agree (a b : game) (numbers : bool) : Prop :=
  if numbers then forall x v, on_board a x -> (grundy a x v <-> grundy b x v)
  else forall x, on_board a x -> (isP a x <-> isP b x).

Lemma describes_agree a b numbers f : heaps a = heaps b ->
  describes a numbers f -> describes b numbers f -> agree a b numbers.
Proof.
  unfold describes, agree, on_board. intros <-. destruct numbers; intros A B; intros; now rewrite A, B.
Qed.
