(* An automaton reads the heaps in a numeration, a digit of each at a time and
   highest first. It starts in state 0, and its last state has the position's value. *)
From Coq Require Import ZArith List Bool Lia.
From Pequiv Require Import Reach Numeration.
Import ListNotations.
Local Open Scope Z_scope.

Record automaton := {
  transitions : list (list Z); (* for each state, the next one for each column *)
  outputs : list Z             (* the value of each state *)
}.

(* A digit of each heap, as one number with that of the first heap lowest. *)
Definition column (radix : Z) (digits : list Z) : Z := fold_right (fun d rest => d + radix * rest) 0 digits.

(* [entry 0 l i] is entry i of a list, counted from 0, or 0 if there is none. *)
Definition transition (a : automaton) (q c : Z) : Z := entry 0 (entry [] (transitions a) q) c.

Definition output (a : automaton) (q : Z) : Z := entry 0 (outputs a) q.

(* The state after the last k digits of the heaps. *)
Fixpoint state_after (s : substitution) (a : automaton) (k : nat) (x : list Z) : Z :=
  match k with
  | O => 0
  | S k => transition a (state_after s a k (map (parent s) x)) (column (radix s) (map (digit s) x))
  end.

(* No heap has more digits than the heaps have matches. *)
Definition state_at s a x : Z := state_after s a (size_sum x) x.

Definition value_at s a x : Z := output a (state_at s a x).

(* The definitions end here. *)

Definition skips_zeros (a : automaton) : bool := transition a 0 0 =? 0.

(* These build their trees once, when they are given the automaton. *)
Definition quick_transition (a : automaton) : Z -> Z -> Z := quick (quick 0 []) (map (quick 0) (transitions a)).

Definition quick_output (a : automaton) : Z -> Z := quick 0 (outputs a).

Lemma quick_transition_eq a q c : quick_transition a q c = transition a q c.
Proof. unfold quick_transition. now rewrite quick_entry, (entry_map (quick 0)), quick_entry. Qed.

Lemma quick_output_eq a q : quick_output a q = output a q.
Proof. apply quick_entry. Qed.

Section States.
  Variables (s : substitution) (a : automaton).
  Hypotheses (valid : is_numeration s = true) (zeros : skips_zeros a = true).

  Lemma state_after_origin k heaps : state_after s a k (repeat 0 heaps) = 0.
  Proof.
    destruct (parent_0 s valid) as [P D]. induction k as [|k IH]; [easy|]. cbn [state_after].
    replace (map (parent s) _) with (repeat 0 heaps) by (clear - P; induction heaps; simpl; congruence).
    replace (column _ _) with 0 by (clear - D; induction heaps as [|? E]; simpl; [easy|rewrite <- E; lia]).
    rewrite IH. now apply Z.eqb_eq.
  Qed.

  Lemma state_at_origin heaps : state_at s a (repeat 0 heaps) = 0.
  Proof. apply state_after_origin. Qed.

  Lemma state_after_enough j : forall k x, Forall (Z.le 0) x -> (size_sum x <= j)%nat -> (size_sum x <= k)%nat ->
    state_after s a j x = state_after s a k x.
  Proof.
    induction j as [|j IH]; intros k x N J K; destruct (parents_less s valid x N) as [->|less];
      try (now rewrite !state_after_origin); [lia|].
    destruct k; [lia|]. cbn [state_after]. f_equal. apply IH; [now apply parents_nonneg|lia|lia].
  Qed.

  Theorem state_at_parent x : Forall (Z.le 0) x ->
    state_at s a x = transition a (state_at s a (map (parent s) x)) (column (radix s) (map (digit s) x)).
  Proof.
    intro N. unfold state_at. rewrite (state_after_enough _ (S (size_sum x + size_sum (map (parent s) x))) x) by (easy || lia).
    cbn [state_after]. f_equal. apply state_after_enough; [now apply parents_nonneg|lia|lia].
  Qed.
End States.
