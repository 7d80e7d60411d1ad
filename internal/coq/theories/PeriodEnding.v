(* An ending on one heap repeats if its formula does. *)

From Pequiv Require Import Game Term Formula Period.

Definition ending_cycles (s : Numeration.substitution) (recurrence : list Z) (c : condition) (start period : Z) : bool :=
  let from n := condition_with [Add (Heap 0) (Num n)] c in
  (0 <? period) && everywhere s recurrence 1 (Iff (from (start + period)) (from start)).

Theorem ending_cycles_sound s recurrence c g start period : (forall x, ended g x = test c x) ->
  ending_cycles s recurrence c start period = true -> ending_repeats g start period.
Proof.
  intros Ended [P%Z.ltb_lt E]%andb_prop. apply periodic_ending; trivial. intros n N.
  assert (Forall (Z.le 0) [n - start]) as B by (repeat constructor; clear - N; lia).
  pose proof (everywhere_sound _ _ 1 [n - start] eq_refl B _ E) as H. cbn [holds] in H.
  rewrite !holds_with in H. cbn [map eval nth] in H. rewrite Z.add_assoc, Z.sub_add in H.
  apply eq_iff_eq_true. now rewrite !Ended, !test_holds.
Qed.
