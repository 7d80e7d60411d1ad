(* A checker for the values of single positions, in any game. *)

From Pequiv Require Import Game Moves Values Table.

Definition has_values (g : game) (numbers : bool) (w : vector) (listed : list (vector * Z)) : bool :=
  let t := fold_right (fun '(x, _) => enter g numbers (S (Z.to_nat (dot w x))) x) blank listed in
  playable g w && forallb (fun '(x, v) => within (heaps g) x && equal (get t x) (Some v)) listed.

Theorem has_values_sound g numbers w listed : has_values g numbers w listed = true ->
  Forall (fun '(x, v) => if numbers then grundy g x v else (isP g x <-> v = 0)) listed.
Proof.
  unfold has_values. set (t := fold_right _ _ _). intros [W H]%andb_true_iff. rewrite forallb_forall in H.
  destruct (solution_exists g numbers w W) as [f F].
  assert (holds_only f t) as T.
  { subst t. clear H. induction listed as [|[x v] l]; simpl; auto using blank_holds, enter_holds. }
  apply Forall_forall. intros [x v] [X%within_iff <-%(equal_value f)]%H%andb_true_iff; trivial.
  pose proof (solves_describes g numbers w W f f F (fun _ _ => eq_refl)) as D. destruct numbers; now apply D.
Qed.
