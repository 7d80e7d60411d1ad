(* Checks that a formula agrees with an automaton at every position, and what that says of a game.
   The recurrence is that of Gauge.v. *)
From Coq Require Import ZArith List Bool Lia.
From Pequiv Require Import Game Rules Numeration Automaton Term Gauge Compile.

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

(* A formula for a game gives its P-positions, or its Grundy values. *)
Inductive formula := Outcomes (c : condition) | Numbers (t : term).

Definition states (g : game) (f : formula) : Prop :=
  match f with
  | Outcomes c => forall x, on_board g x -> (isP g x <-> holds c x)
  | Numbers t => forall x v, on_board g x -> (grundy g x v <-> v = eval t x)
  end.

Ltac heaps_on_board := split; [reflexivity | repeat (apply Forall_cons; [assumption|]); apply Forall_nil].

Section ByAutomaton.
  Variables (s : substitution) (recurrence : list Z) (a : automaton) (g : game).

  Theorem outcomes_by_automaton c : (forall x, on_board g x -> (isP g x <-> value_at s a x = 0)) ->
    gives_zeros s recurrence (heaps g) a c = true -> states g (Outcomes c).
  Proof. intros H G x X. rewrite (H x X). exact (gives_zeros_sound _ _ _ x (proj1 X) (proj2 X) _ _ G). Qed.

  Theorem values_by_automaton t : (forall x v, on_board g x -> (grundy g x v <-> v = value_at s a x)) ->
    gives_values s recurrence (heaps g) a t = true -> states g (Numbers t).
  Proof. intros H G x v X. rewrite <- (gives_values_sound _ _ _ x (proj1 X) (proj2 X) _ _ G). exact (H x v X). Qed.

  Theorem values_by_nim_heap w t : lowers g w = true ->
    (forall x v, on_board g x -> (grundy g x v <-> 0 <= v /\ value_at s a (x ++ [v]) = 0)) ->
    gives_nim_heap s recurrence (heaps g) a t = true -> states g (Numbers t).
  Proof.
    intros ends%lowers_ends H G x v X.
    destruct (proj2 (H x _ X) (gives_nim_heap_sound _ _ _ x (proj1 X) (proj2 X) _ _ G)) as (f & F & <-).
    exact (grundy_iff g ends f F x v X).
  Qed.
End ByAutomaton.

(* For games whose values repeat, a formula is a function that must repeat too. *)
Definition has_numbers (f : formula) : bool := match f with Outcomes _ => false | Numbers _ => true end.

Definition says (f : formula) (x : vector) : Z := match f with Outcomes c => if test c x then 0 else 1 | Numbers t => eval t x end.

Definition says_the_same (f : formula) (p q : list term) : condition :=
  match f with
  | Outcomes c => Iff (condition_with p c) (condition_with q c)
  | Numbers t => Equal (term_with p t) (term_with q t)
  end.

Lemma same_says f p q x : holds (says_the_same f p q) x -> says f (map (fun h => eval h x) p) = says f (map (fun h => eval h x) q).
Proof.
  destruct f; simpl; [|now rewrite !eval_with]. rewrite !holds_with, <- !test_holds. now intros ->%eq_true_iff_eq.
Qed.

Lemma says_states g f :
  (if has_numbers f then forall x v, on_board g x -> (grundy g x v <-> v = says f x)
   else forall x, on_board g x -> (isP g x <-> says f x = 0)) -> states g f.
Proof. destruct f; trivial. simpl. intros H x X. rewrite (H x X). now destruct (test_spec c x). Qed.
