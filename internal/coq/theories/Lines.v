(* The line of a size is the letters around it. It gives the line of each child,
   and the parent and last digit of the sizes near that child. *)
From Pequiv Require Import Game Numeration.

(* How many letters come before that of the size itself, and all the letters. *)
Definition line : Type := nat * list nat.

Section Lines.
  Variable s : substitution.

  Definition images (letters : list nat) : list nat := flat_map (image s) letters.

  Definition own_letter (l : line) : nat := nth (fst l) (snd l) O.

  Definition lead (l : line) : Z := Z.of_nat (length (images (firstn (fst l) (snd l)))).

  Definition first_line (before after : nat) : line :=
    (before, repeat (letter_below s) before ++ firstn (S after) (word s after)).

  Definition child_line (l : line) (d : Z) : line :=
    (fst l, firstn (length (snd l)) (skipn (Z.to_nat (lead l + d) - fst l) (images (snd l)))).

  (* For the size at an offset from the child with digit d: its parent's offset, and its last digit. *)
  Definition locate (l : line) (d offset : Z) : Z * Z := scan s (snd l) (- Z.of_nat (fst l)) (lead l + d + offset).

  Definition covers (l : line) (offset : Z) : bool :=
    let i := Z.of_nat (fst l) + offset in (0 <=? i) && (i <? Z.of_nat (length (snd l))).

  Definition around (l : line) (n : Z) : Prop := spells s (snd l) (n - Z.of_nat (fst l)) /\ (fst l < length (snd l))%nat.

  Hypothesis valid : is_numeration s = true.

  Lemma spells_app a : forall b n, spells s (a ++ b) n <-> spells s a n /\ spells s b (n + Z.of_nat (length a)).
  Proof.
    induction a as [|c a IH]; intros b n; cbn [app spells length]; [rewrite Z.add_0_r; tauto|].
    rewrite IH. replace (n + 1 + Z.of_nat (length a)) with (n + Z.of_nat (S (length a))) by lia. tauto.
  Qed.

  Lemma spells_cut k l n : spells s l n -> (k <= length l)%nat -> spells s (firstn k l) n /\ spells s (skipn k l) (n + Z.of_nat k).
  Proof. intros H K. now rewrite <- (firstn_skipn k l), spells_app, firstn_length_le in H. Qed.

  Lemma spells_images l : forall n, spells s l n -> spells s (images l) (first_child s n) /\
    Z.of_nat (length (images l)) = first_child s (n + Z.of_nat (length l)) - first_child s n.
  Proof.
    induction l as [|a l IH]; intro n; cbn [images flat_map length]; [rewrite Z.add_0_r; simpl; lia|].
    intros [-> [H L]%IH]. fold (images l). rewrite spells_app, app_length. rewrite first_child_succ in H, L by easy.
    replace (n + Z.of_nat (S (length l))) with (n + 1 + Z.of_nat (length l)) by lia. unfold width in *.
    repeat split; [|easy|lia]. apply spells_nth. intros i I. symmetry.
    etransitivity; [apply letter_child; [easy|unfold width; lia]|]. unfold letter_after. now rewrite Nat2Z.id.
  Qed.

  Lemma first_line_around before after : around (first_line before after) 0.
  Proof.
    pose proof (word_length s valid after). split; cbn [first_line fst snd].
    - rewrite spells_app, repeat_length. split.
      + apply spells_nth. rewrite repeat_length. intros i I. rewrite letter_negative by lia.
        apply (repeat_spec before), nth_In. now rewrite repeat_length.
      + rewrite Z.sub_add. apply spells_cut; [|lia]. now apply spells_nth, word_letter.
    - rewrite app_length, repeat_length, firstn_length. lia.
  Qed.

  Lemma own_letter_around l n : around l n -> own_letter l = letter s n.
  Proof.
    destruct l as [b l]. intros [H B]. unfold own_letter. cbn [fst snd] in *.
    destruct (nth_split l O B) as (front & back & E & L). rewrite E, spells_app, L, Z.sub_add in H. apply H.
  Qed.

  (* The images of a line hold as many sizes around each child. *)
  Lemma images_around l n : around l n -> let from := n - Z.of_nat (fst l) in
    lead l = first_child s n - first_child s from /\ Z.of_nat (fst l) <= lead l /\
    first_child s n + width s (letter s n) + (from + Z.of_nat (length (snd l)) - n - 1) <= first_child s (from + Z.of_nat (length (snd l))).
  Proof.
    intros [H B] from. destruct (spells_cut (fst l) _ _ H) as [[_ L]%spells_images _]; [lia|].
    rewrite firstn_length_le, Z.sub_add in L by lia. fold (lead l) from in L.
    pose proof (first_child_grows s valid from n).
    pose proof (first_child_grows s valid (n + 1) (from + Z.of_nat (length (snd l)))) as G.
    rewrite first_child_succ in G by easy. lia.
  Qed.

  Lemma child_line_around l n : around l (parent s n) -> around (child_line l (digit s n)) n.
  Proof.
    intro A. destruct (images_around _ _ A) as (L & B & G), A as [[H W]%spells_images ?], (child_parent s valid n) as [E D].
    unfold child in E. set (k := (Z.to_nat (lead l + digit s n) - fst l)%nat).
    assert (room : (k + length (snd l) <= length (images (snd l)))%nat) by lia.
    unfold around, child_line. fold k. cbn [fst snd]. rewrite firstn_length, skipn_length. split; [|lia].
    apply spells_cut; [|rewrite skipn_length; lia].
    replace (n - Z.of_nat (fst l)) with (first_child s (parent s n - Z.of_nat (fst l)) + Z.of_nat k) by lia.
    apply spells_cut; [easy|lia].
  Qed.

  Lemma locate_right l n offset : around l (parent s n) -> covers l offset = true ->
    let found := locate l (digit s n) offset in
    parent s (n + offset) = parent s n + fst found /\ digit s (n + offset) = snd found.
  Proof.
    intros A [?%Z.leb_le ?%Z.ltb_lt]%andb_prop. destruct (images_around _ _ A) as (L & B & G), A as [S _].
    destruct (child_parent s valid n) as [E D]. unfold locate.
    pose proof (scan_child s valid _ _ (- Z.of_nat (fst l)) (lead l + digit s n + offset) S) as F.
    destruct (scan _ _ _ _) as [p e], F as [C R]; [lia|]. apply (parent_child s valid) in R. rewrite C in R.
    replace (child _ _ _) with (n + offset) in R by (unfold child in *; lia). simpl. lia.
  Qed.

  (* The same for a line of each heap. *)
  Fixpoint child_lines (ls : list line) (ds : vector) : list line :=
    match ls, ds with l :: ls, d :: ds => child_line l d :: child_lines ls ds | _, _ => [] end.

  Fixpoint locate_all (ls : list line) (ds offset : vector) : list (Z * Z) :=
    match ls, ds, offset with l :: ls, d :: ds, o :: offset => locate l d o :: locate_all ls ds offset | _, _, _ => [] end.

  Fixpoint cover_all (ls : list line) (offset : vector) : bool :=
    match ls, offset with [], [] => true | l :: ls, o :: offset => covers l o && cover_all ls offset | _, _ => false end.

  Lemma child_lines_around x : forall ls, Forall2 around ls (map (parent s) x) ->
    Forall2 around (child_lines ls (map (digit s) x)) x /\ map own_letter ls = map (letter s) (map (parent s) x).
  Proof.
    induction x as [|n x IH]; intros ls H; inversion_clear H as [|l ? rest ? A R]; simpl; [easy|].
    destruct (IH _ R) as [? ->]. rewrite (own_letter_around _ _ A). auto using child_line_around.
  Qed.

  Lemma locate_all_right x : forall ls offset, Forall2 around ls (map (parent s) x) -> cover_all ls offset = true ->
    let found := locate_all ls (map (digit s) x) offset in
    map (parent s) (add x offset) = add (map (parent s) x) (map fst found) /\ map (digit s) (add x offset) = map snd found.
  Proof.
    induction x as [|n x IH]; intros ls offset H; inversion_clear H as [|l ? rest ? A R]; [easy|].
    destruct offset as [|o offset]; [easy|]. intros [C All]%andb_prop. simpl.
    now destruct (IH _ _ R All) as [-> ->], (locate_right _ _ _ A C) as [-> ->].
  Qed.
End Lines.
