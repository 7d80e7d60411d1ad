(* Checks that a formula agrees with an automaton at every position. The recurrence is that of Gauge.v. *)
From Coq Require Import ZArith List Bool Lia.
From Pequiv Require Import Game Numeration Automaton Term Gauge Compile.

Definition first_heaps (n : nat) : list term := map Heap (seq 0 n).

Lemma eval_first_heaps x more : map (fun h => eval h (x ++ more)) (first_heaps (length x)) = x.
Proof.
  unfold first_heaps. rewrite map_map. induction x as [|n x IH]; [easy|].
  cbn [length seq map]. rewrite <- seq_shift, map_map. simpl in *. now rewrite IH.
Qed.

Section Formulas.
  Variables (s : substitution) (recurrence : list Z) (n : nat).

  Definition gives_zeros (a : automaton) (c : condition) : bool :=
    shown s recurrence n a (Iff (Equal (Heap n) (Num 0)) (condition_with (first_heaps n) c)).

  Definition gives_values (a : automaton) (t : term) : bool :=
    shown s recurrence n a (Equal (Heap n) (term_with (first_heaps n) t)).

  (* Here the automaton reads one more heap, and says 0 where that is the value. *)
  Definition gives_nim_heap (a : automaton) (t : term) : bool :=
    let t := term_with (first_heaps n) t in
    shown s recurrence (S n) a (And (if natural t then AtMost (Num 0) (Num 0) else AtMost (Num 0) t) (Or (Unequal (Heap n) t) (Equal (Heap (S n)) (Num 0)))).

  Definition everywhere (c : condition) : bool := gives_zeros {| transitions := []; outputs := [] |} c.

  Variable x : list Z.
  Hypotheses (size : length x = n) (nonneg : Forall (Z.le 0) x).

  Theorem gives_zeros_sound a c : gives_zeros a c = true -> (value_at s a x = 0 <-> holds c x).
  Proof.
    intro S. pose proof (shown_holds _ _ _ _ _ S x size nonneg) as G. cbn [holds eval] in G.
    now rewrite holds_with, <- size, eval_first_heaps, nth_middle in G.
  Qed.

  Theorem gives_values_sound a t : gives_values a t = true -> value_at s a x = eval t x.
  Proof.
    intro S. pose proof (shown_holds _ _ _ _ _ S x size nonneg) as G. cbn [holds eval] in G.
    now rewrite eval_with, <- size, eval_first_heaps, nth_middle in G.
  Qed.

  Theorem gives_nim_heap_sound a t : gives_nim_heap a t = true -> 0 <= eval t x /\ value_at s a (x ++ [eval t x]) = 0.
  Proof.
    intro G. assert (E : forall more, eval (term_with (first_heaps n) t) (x ++ more) = eval t x)
      by (intro; now rewrite eval_with, <- size, eval_first_heaps).
    assert (L : forall v, length (x ++ [v]) = S n) by (intro; rewrite app_length; simpl; lia).
    assert (H := fun v V => shown_holds _ _ _ _ _ G (x ++ [v]) (L v) (proj2 (Forall_app _ _ _) (conj nonneg (Forall_cons _ V (Forall_nil _))))).
    assert (P : 0 <= eval t x).
    { destruct (H 0 (Z.le_refl 0)) as [P _]. destruct (natural _) eqn:N.
      - rewrite <- (E []). apply natural_nonneg; now rewrite ?app_nil_r.
      - cbn [holds] in P. now rewrite <- app_assoc, E in P. }
    split; trivial. destruct (H _ P) as [_ [U|V]]; cbn [holds eval] in *.
    - rewrite <- app_assoc, E, <- size in U. now destruct U; apply nth_middle.
    - now rewrite <- (L (eval t x)), nth_middle in V.
  Qed.

  Theorem everywhere_sound c : everywhere c = true -> holds c x.
  Proof. intros G%gives_zeros_sound. apply G. apply Reach.entry_nil. Qed.
End Formulas.
