(* A formula on one heap is right if it has the game's period, and its values up to the end of the first. *)
From Pequiv Require Import Game Rules Term Formula Values Table Period.

Section PeriodFormula.
  Variables (s : Numeration.substitution) (recurrence : list Z) (g : game) (f : formula) (start period : Z).

  Definition follows_period : bool :=
    let t := row g (has_numbers f) start period in
    if cycles g start period t && all_below (start + period) (fun n => equal (get t [n]) (Some (says f [n])))
    then everywhere s recurrence 1 (says_the_same f [Add (Heap 0) (Num (start + period))] [Add (Heap 0) (Num start)])
    else false.

  Theorem follows_period_sound : ending_repeats g start period -> follows_period = true -> states g f.
  Proof.
    intro Ends. unfold follows_period. cbv zeta. destruct (_ && _) eqn:C; [|discriminate]. apply andb_prop in C as [C Same].
    intro E. destruct (cycles_spec _ _ _ _ C) as (One & Plays & From & P). destruct (solution_exists g (has_numbers f) _ Plays) as [h H].
    apply says_states, (solves_describes g _ _ Plays h _ H), (equal_by_period g _ _ _ _ One From P (cycles_repeat _ _ _ _ h H Ends C)).
    - intros n N. assert (B : Forall (Z.le 0) [n - start]) by (repeat constructor; clear - N; lia).
      pose proof (same_says _ _ _ _ (everywhere_sound _ _ 1 [n - start] eq_refl B _ E)) as S. cbn [map eval nth] in S.
      now rewrite Z.add_assoc, Z.sub_add in S.
    - intros n N. exact (equal_value h _ _ _ (row_holds _ _ _ _ h H) (all_below_spec _ _ Same n N)).
  Qed.
End PeriodFormula.
