(* A formula on two heaps is right if it obeys each rule of the game's fan, and
   has the game's values at the few positions to which no rule applies. *)
From Pequiv Require Import Game Rules Term Formula Values Table Cone Fan Core.

Section FanFormula.
  Variables (s : Numeration.substitution) (recurrence : list Z) (g : game) (f : formula) (w : vector) (fan : list shift).

  (* The heaps are those of the position that a step back leads to. *)
  Definition keeps_rule (k : shift) : condition :=
    let x := Add (Heap 0) (Num (fst (fst k))) in
    let y := Add (Heap 1) (Num (snd (fst k))) in
    fold_right (fun h => Or (Below (Add (Scale (fst (fst h)) x) (Scale (snd (fst h)) y)) (Num (snd h))))
      (says_the_same f [Heap 0; Heap 1] [x; y]) (snd k).

  Definition follows_fan : bool :=
    match core fst (inductive g fan) fan with
    | Some n =>
      match core_rows g (has_numbers f) w n with
      | Some rows =>
        let zones := map zone fan in
        if suits g w fan && obeys rows fan n &&
          all_values rows n (fun z v => if existsb (holds_all z) zones then true else v =? says f (position z))
        then forallb (fun k => everywhere s recurrence 2 (keeps_rule k)) fan else false
      | None => false
      end
    | None => false
    end.

  Lemma rule_is_kept k z : everywhere s recurrence 2 (keeps_rule k) = true -> in_zone k z ->
    says f (position (back z (fst k))) = says f (position z).
  Proof.
    intros E Zone. assert (B : Forall (Z.le 0) (position (back z (fst k)))) by (destruct (zone_back k z Zone); now repeat constructor).
    pose proof (everywhere_sound _ _ 2 (position (back z (fst k))) eq_refl B _ E) as H. clear E B.
    unfold in_zone, zone in Zone. rewrite forallb_app in Zone. apply andb_prop in Zone as [Zone _].
    destruct k as [[a b] sides], z as [x y]. unfold keeps_rule, position in *. coordinates.
    induction sides as [|h sides IH]; cbn [fold_right forallb] in *.
    - apply same_says in H. cbn [map eval nth] in H. rewrite H. repeat f_equal; lia.
    - apply andb_prop in Zone as [In%Z.leb_le Zone]. destruct H as [H|H]; auto. cbn [Term.holds eval nth] in H. coordinates. lia.
  Qed.

  Theorem follows_fan_sound : (forall x, ended g x = false) -> follows_fan = true -> states g f.
  Proof.
    intro Endless. unfold follows_fan. destruct (core _ _ fan) as [n|] eqn:C; [|discriminate].
    destruct (core_rows _ _ _ n) as [rows|] eqn:T; [|discriminate]. cbv zeta.
    destruct (_ && _) eqn:G; [|discriminate]. apply andb_prop in G as [[Suits Obeys]%andb_prop Same]. rewrite forallb_forall. intro Kept.
    destruct (suits_spec g w fan Suits) as (_ & Plays & _ & _ & Rays). destruct (solution_exists g (has_numbers f) w Plays) as [h H].
    apply (core_rows_tabled _ _ _ fan h) in T; trivial. pose proof (fun z => core_covers _ _ _ _ z C) as Covers.
    pose proof (obeys_spec _ _ _ _ T Obeys) as OnCore.
    apply says_states, (solves_describes g _ w Plays h _ H), (equal_by_fan g _ w fan h Endless Suits H _ n (fun _ _ I => I) Covers OnCore).
    - intro z. induction z as [z IH] using (induction_ltof1 _ (fun z => Z.to_nat (total z))). intros Q N.
      pose proof (all_values_spec h _ _ _ T Same z Q N) as E. cbv beta in E. destruct (existsb _ _) eqn:Z; [|now apply Z.eqb_eq].
      apply existsb_exists in Z as (? & (k & <- & K)%in_map_iff & Zone). rewrite holds_all_forallb in Zone.
      rewrite <- (OnCore z Q N k K Zone), <- (rule_is_kept k z (Kept k K) Zone).
      pose proof (zone_back k z Zone) as B. destruct (Rays k K) as [[_ F%Z.ltb_lt]%andb_prop _].
      apply IH; trivial; unfold ltof; clear - B F N; coordinates; lia.
    - intros k c z K _ [[Lands _]%andb_prop _]%andb_prop Deep Q _. apply (rule_is_kept k z (Kept k K)).
      replace z with (moved z (0, 0)) in Q |- * by (destruct z; coordinates; f_equal; apply Z.add_0_r). now apply (lands_in_zone k c).
  Qed.
End FanFormula.
