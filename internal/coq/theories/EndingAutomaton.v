(* An automaton shows an ending if it agrees with the ending's formula. *)
From Pequiv Require Import Game Automaton Automatic NimHeap Term Formula.

Section Ending.
  Variables (s : Numeration.substitution) (recurrence : list Z) (a : automaton).

  Theorem ending_shown g c : (forall x, on_board g x -> ended g x = test c x) ->
    gives_zeros s recurrence (heaps g) a c = true -> shows_ending s a g.
  Proof.
    intros E G x X. rewrite (E x X). apply eq_iff_eq_true. rewrite test_holds, Z.eqb_eq. symmetry.
    now apply (gives_zeros_sound s recurrence (heaps g) x); [apply X..|].
  Qed.

  (* Here the automaton also reads a Nim heap, of which the formula knows nothing. *)
  Theorem ending_shown_beside g c : (forall x, on_board g x -> ended g x = test c x) ->
    gives_zeros s recurrence (S (heaps g)) a (condition_with (first_heaps (heaps g)) c) = true -> shows_ending s a (beside g).
  Proof.
    intro E. apply (ending_shown (beside g)). intros z Z.
    destruct (exists_last (l := z)) as (x & v & ->); [now destruct z, Z|]. apply (on_board_last g) in Z as [X _]; [|easy].
    cbn [ended beside]. rewrite removelast_last, (E x X). apply eq_iff_eq_true.
    now rewrite !test_holds, holds_with, <- (proj1 X), eval_first_heaps.
  Qed.
End Ending.
