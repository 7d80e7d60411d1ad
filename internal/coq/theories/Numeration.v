(* A substitution as a numeration (Dumont and Thomas). Replacing each letter by its
   image for ever, from letter 0, gives an infinite word, whose letters stand for the
   sizes 0, 1, 2 and so on. The parent of a size is the one whose image holds it, and
   its last digit is its place in that image. Base b is the substitution 0 -> 0...0. *)
From Coq Require Import ZArith List Bool Lia.
Import ListNotations.
Local Open Scope Z_scope.

Definition substitution := list (list nat).

Definition upto (n : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat n)).

Lemma in_upto n d : In d (upto n) <-> 0 <= d < n.
Proof.
  unfold upto. rewrite in_map_iff. split.
  - intros (k & <- & ?%in_seq). lia.
  - exists (Z.to_nat d). rewrite in_seq. lia.
Qed.

Section Numeration.
  Variable s : substitution.

  (* No image is empty, and that of letter 0 starts with 0 and goes on. *)
  Definition is_numeration : bool :=
    match s with
    | (O :: _ :: _) :: others => forallb (fun image => negb (length image =? 0)%nat) others
    | _ => false
    end.

  (* A letter that the substitution lacks is doubled. *)
  Definition image (a : nat) : list nat := nth a s [a; a].
  Definition width (a : nat) : Z := Z.of_nat (length (image a)).
  Definition letter_after (a : nat) (d : Z) : nat := nth (Z.to_nat d) (image a) O.
  Definition radix : Z := Z.of_nat (list_max (map (@length nat) s)).

  (* The images of the letters of the sizes from 0 to k. *)
  Fixpoint word (k : nat) : list nat :=
    match k with
    | O => image O
    | S j => let w := word j in w ++ image (nth k w O)
    end.

  (* Sizes below 0 are off the board. They have a letter too, whose image repeats it. *)
  Definition letter_below : nat := match s with [w] => if forallb (Nat.eqb O) w then O else 1%nat | _ => length s end.

  Definition letter (n : Z) : nat := if n <? 0 then letter_below else nth (Z.to_nat n) (word (Z.to_nat n)) O.

  Definition first_child (n : Z) : Z :=
    if n <=? 0 then n * width letter_below else Z.of_nat (length (word (Z.to_nat (n - 1)))).

  Definition child (n d : Z) : Z := first_child n + d.

  (* Which of some letters has place d of their images, and where in its own. *)
  Fixpoint scan (letters : list nat) (n d : Z) : Z * Z :=
    match letters with
    | [] => (n, d)
    | a :: letters => if d <? width a then (n, d) else scan letters (n + 1) (d - width a)
    end.

  Definition parent_digit (n : Z) : Z * Z :=
    if n <? 0 then (n / width letter_below, n mod width letter_below) else scan (word (Z.to_nat n)) 0 n.

  Definition parent (n : Z) : Z := fst (parent_digit n).
  Definition digit (n : Z) : Z := snd (parent_digit n).

  (* The definitions end here. *)

  Hypothesis valid : is_numeration = true.

  Lemma image_0 : exists a rest, image O = O :: a :: rest.
  Proof. unfold is_numeration, image in *. destruct s as [|[|[|] [|]]]; try easy. simpl. eauto. Qed.

  Lemma width_pos a : 0 < width a.
  Proof.
    unfold width, image. destruct (nth_in_or_default a s [a; a]) as [I| ->]; [|easy].
    revert I. generalize (nth a s [a; a]). unfold is_numeration in valid.
    destruct s as [|[|[|] [|]]]; try easy. intros w [<-|I]; [easy|].
    rewrite forallb_forall in valid. apply valid in I. now destruct w.
  Qed.

  Lemma word_length k : (k + 2 <= length (word k))%nat.
  Proof.
    induction k; cbn [word].
    - destruct image_0 as (? & ? & ->). simpl. lia.
    - rewrite app_length. pose proof (width_pos (nth (S k) (word k) O)). unfold width in *. lia.
  Qed.

  Lemma word_letter k i : (i < length (word k))%nat -> nth i (word k) O = letter (Z.of_nat i).
  Proof.
    assert (grows : forall j k, (j <= k)%nat -> exists more, word k = word j ++ more).
    { induction 1 as [|m _ [more E]]; [exists []; now rewrite app_nil_r|].
      cbn [word]. rewrite E, <- app_assoc. eauto. }
    intro H. unfold letter. destruct (Z.ltb_spec (Z.of_nat i) 0); [lia|]. rewrite Nat2Z.id.
    pose proof (word_length i). destruct (Nat.le_ge_cases i k) as [[? ->]%grows|[? ->]%grows]; rewrite app_nth1; auto; lia.
  Qed.

  Lemma word_last n : 0 <= n -> exists w, word (Z.to_nat n) = w ++ image (letter n) /\ Z.of_nat (length w) = first_child n.
  Proof.
    intro H. unfold first_child. destruct (Z.leb_spec n 0).
    - replace n with 0 by lia. exists []. unfold letter. simpl. now destruct image_0 as (? & ? & E); rewrite E at 2.
    - exists (word (Z.to_nat (n - 1))). split; [|easy].
      replace (Z.to_nat n) with (S (Z.to_nat (n - 1))) by lia. cbn [word].
      pose proof (word_length (Z.to_nat (n - 1))). rewrite word_letter by lia. do 3 f_equal. lia.
  Qed.

  Lemma letter_0 : letter 0 = O.
  Proof. unfold letter. simpl. now destruct image_0 as (? & ? & ->). Qed.

  Lemma letter_negative n : n < 0 -> letter n = letter_below.
  Proof. unfold letter. now intros ->%Z.ltb_lt. Qed.

  Lemma first_child_0 : first_child 0 = 0.
  Proof. easy. Qed.

  Lemma first_child_succ n : first_child (n + 1) = first_child n + width (letter n).
  Proof.
    unfold first_child at 1. destruct (Z.leb_spec (n + 1) 0).
    - rewrite letter_negative by lia. unfold first_child. destruct (Z.leb_spec n 0); lia.
    - rewrite Z.add_simpl_r. destruct (word_last n) as (w & -> & <-); [lia|]. rewrite app_length. unfold width. lia.
  Qed.

  Lemma first_child_grows m n : m <= n -> first_child m + (n - m) <= first_child n.
  Proof.
    revert n. apply Z.le_ind; [now intros ? ? ->|lia|]. intros n _ IH. unfold Z.succ.
    rewrite first_child_succ. pose proof (width_pos (letter n)). lia.
  Qed.

  Lemma child_before m n d : m < n -> d < width (letter m) -> child m d < first_child n.
  Proof. intros. pose proof (first_child_grows (m + 1) n). rewrite first_child_succ in *. unfold child. lia. Qed.

  Lemma child_nonneg n d : 0 <= d < width (letter n) -> 0 <= child n d <-> 0 <= n.
  Proof.
    pose proof (child_before n 0 d). pose proof (first_child_grows 0 n).
    rewrite first_child_0 in *. unfold child in *. lia.
  Qed.

  Lemma letter_child n d : 0 <= d < width (letter n) -> letter (child n d) = letter_after (letter n) d.
  Proof.
    intro H. pose proof (child_nonneg n d H). unfold letter_after. destruct (Z.ltb_spec n 0).
    - rewrite !letter_negative in * by lia.
      assert (I : In (nth (Z.to_nat d) (image letter_below) O) (image letter_below)) by (apply nth_In; unfold width in H; lia).
      revert I. generalize (nth (Z.to_nat d) (image letter_below) O). unfold image, letter_below. clear.
      destruct s as [|w [|w' more]]; [simpl; tauto| |rewrite nth_overflow by easy; simpl; tauto].
      destruct (forallb _ w) eqn:E; simpl; [|tauto]. rewrite forallb_forall in E. now intros a ?%E%Nat.eqb_eq.
    - destruct (word_last n) as (w & E & L); [easy|]. unfold child, width in *.
      rewrite <- (app_nth2_plus w), <- E, word_letter; [f_equal|rewrite E, app_length]; lia.
  Qed.

  (* Some letters are those of the sizes from n on. *)
  Fixpoint spells (letters : list nat) (n : Z) : Prop :=
    match letters with [] => True | a :: letters => a = letter n /\ spells letters (n + 1) end.

  Lemma spells_nth letters : forall n,
    (forall i, (i < length letters)%nat -> nth i letters O = letter (n + Z.of_nat i)) -> spells letters n.
  Proof.
    induction letters as [|a l IH]; intros n H; [easy|]. split.
    - rewrite <- (Z.add_0_r n). apply (H O). simpl. lia.
    - apply IH. intros i ?. etransitivity; [apply (H (S i)); simpl; lia|f_equal; lia].
  Qed.

  Lemma scan_child letters : forall n k d, spells letters n -> 0 <= d < first_child (n + Z.of_nat (length letters)) - first_child n ->
    let (p, e) := scan letters k d in child (n + p - k) e = child n d /\ 0 <= e < width (letter (n + p - k)).
  Proof.
    induction letters as [|a l IH]; intros n k d S H; [simpl in H; rewrite Z.add_0_r in H; lia|].
    destruct S as [-> S]. cbn [scan]. destruct (Z.ltb_spec d (width (letter n))).
    - rewrite Z.add_simpl_r. lia.
    - specialize (IH (n + 1) (k + 1) (d - width (letter n)) S). destruct (scan _ _ _) as [p e].
      replace (n + 1 + p - (k + 1)) with (n + p - k) in IH by lia.
      replace (n + 1 + Z.of_nat (length l)) with (n + Z.of_nat (length (letter n :: l))) in IH by (cbn [length]; lia).
      unfold child in *. rewrite first_child_succ in IH. lia.
  Qed.

  Theorem child_parent n : child (parent n) (digit n) = n /\ 0 <= digit n < width (letter (parent n)).
  Proof.
    unfold parent, digit, parent_digit. destruct (Z.ltb_spec n 0); cbn [fst snd].
    - pose proof (width_pos letter_below) as W. pose proof (Z.mod_pos_bound n _ W).
      assert (n / width letter_below < 0) by (apply Z.div_lt_upper_bound; lia).
      rewrite letter_negative by easy. unfold child, first_child.
      destruct (Z.leb_spec (n / width letter_below) 0); [|lia]. pose proof (Z.div_mod n (width letter_below)). lia.
    - pose proof (scan_child (word (Z.to_nat n)) 0 0 n) as S. destruct (scan _ _ _) as [p e].
      rewrite (Z.sub_0_r (0 + p)) in S. change (child 0 n) with n in S. apply S; [apply spells_nth, word_letter|].
      pose proof (word_length (Z.to_nat n)). pose proof (first_child_grows 0 (0 + Z.of_nat (length (word (Z.to_nat n))))). lia.
  Qed.

  Theorem parent_child n d : 0 <= d < width (letter n) -> parent (child n d) = n /\ digit (child n d) = d.
  Proof.
    intro H. destruct (child_parent (child n d)) as [E B]. revert E B.
    generalize (parent (child n d)) (digit (child n d)). intros p e E B.
    pose proof (child_before p n e). pose proof (child_before n p d). unfold child in *.
    assert (p = n) as -> by lia. lia.
  Qed.

  Lemma parent_nonneg n : 0 <= parent n <-> 0 <= n.
  Proof. destruct (child_parent n) as [E B]. rewrite <- (child_nonneg _ _ B), E. easy. Qed.

  Lemma parent_0 : parent 0 = 0 /\ digit 0 = 0.
  Proof. apply (parent_child 0 0). pose proof (width_pos (letter 0)). lia. Qed.

  Lemma parent_less n : 0 < n -> parent n < n.
  Proof.
    destruct (child_parent n) as [E B]. pose proof (first_child_grows 1 (parent n)) as G.
    rewrite (first_child_succ 0 : first_child 1 = _), letter_0, first_child_0 in G. unfold child, width in *.
    destruct image_0 as (? & ? & I). rewrite I in G. cbn [length] in G. lia.
  Qed.

  Lemma letter_parent n : letter n = letter_after (letter (parent n)) (digit n).
  Proof. destruct (child_parent n) as [E B]. now rewrite <- letter_child, E. Qed.

  Theorem size_induction (P : Z -> Prop) : P 0 -> (forall n, 0 < n -> P (parent n) -> P n) -> forall n, 0 <= n -> P n.
  Proof.
    intros zero step. apply Zlt_0_ind. intros n IH H.
    destruct (Z.eq_dec n 0) as [->|]; [easy|]. apply step, IH; [lia|]. split; [now apply parent_nonneg|apply parent_less; lia].
  Qed.

  (* Positions: a size for each heap. *)
  Definition size_sum (x : list Z) : nat := list_sum (map Z.to_nat x).

  Lemma parents_nonneg x : Forall (Z.le 0) (map parent x) <-> Forall (Z.le 0) x.
  Proof. rewrite Forall_map. split; apply Forall_impl; intro; apply parent_nonneg. Qed.

  Lemma parents_less x : Forall (Z.le 0) x -> x = repeat 0 (length x) \/ (size_sum (map parent x) < size_sum x)%nat.
  Proof.
    intro H. enough ((size_sum (map parent x) <= size_sum x)%nat /\ (x = repeat 0 (length x) \/ (size_sum (map parent x) < size_sum x)%nat)) by tauto.
    unfold size_sum. induction H as [|n x N _ [L IH]]; [auto|]. simpl. destruct (Z.eq_dec n 0) as [->|].
    - rewrite (proj1 parent_0). split; [lia|]. destruct IH as [<-|]; auto.
    - pose proof (parent_less n). split; [|right]; lia.
  Qed.

  Theorem position_induction heaps (P : list Z -> Prop) : P (repeat 0 heaps) ->
    (forall x, length x = heaps -> Forall (Z.le 0) x -> P (map parent x) -> P x) ->
    forall x, length x = heaps -> Forall (Z.le 0) x -> P x.
  Proof.
    intros zero step x. induction x as [x IH] using (induction_ltof1 _ size_sum). intros L N.
    destruct (parents_less x N) as [->|less]; [now rewrite L|].
    apply step, IH; auto; [now rewrite map_length|now apply parents_nonneg].
  Qed.

  (* Every choice of a next digit for each heap, given their letters. *)
  Fixpoint columns (letters : list nat) : list (list Z) :=
    match letters with
    | [] => [[]]
    | a :: letters => let rests := columns letters in flat_map (fun d => map (cons d) rests) (upto (width a))
    end.

  Lemma digits_in_columns x : In (map digit x) (columns (map letter (map parent x))).
  Proof.
    induction x as [|n x IH]; [now left|]. apply in_flat_map. exists (digit n).
    split; [apply in_upto, child_parent|now apply (in_map (cons (digit n)))].
  Qed.
End Numeration.

Definition base (b : nat) : substitution := [repeat O b].

Section Base.
  Variable b : nat.
  Hypothesis two_digits : (2 <= b)%nat.

  Lemma base_is_numeration : is_numeration (base b) = true.
  Proof. destruct b as [|[|]]; [lia|lia|easy]. Qed.

  Lemma base_radix : radix (base b) = Z.of_nat b.
  Proof. unfold radix. simpl. rewrite repeat_length. lia. Qed.

  Lemma base_width : width (base b) O = Z.of_nat b.
  Proof. unfold width, image. simpl. now rewrite repeat_length. Qed.

  Lemma base_letter n : letter (base b) n = O.
  Proof.
    destruct (Z.ltb_spec n 0) as [H|H].
    - rewrite letter_negative by easy. simpl. replace (forallb _ _) with true; [easy|]. clear. now induction b.
    - revert n H. apply (size_induction _ base_is_numeration); [apply letter_0, base_is_numeration|].
      intros n _ IH. rewrite (letter_parent _ base_is_numeration), IH. apply nth_repeat.
  Qed.

  Lemma base_child n d : child (base b) n d = Z.of_nat b * n + d.
  Proof.
    unfold child. f_equal. pose proof (first_child_succ _ base_is_numeration) as S.
    induction n as [|n IH|n IH] using Z.peano_ind; [rewrite first_child_0; lia| |].
    - unfold Z.succ. rewrite S, base_letter, base_width. lia.
    - specialize (S (Z.pred n)). rewrite base_letter, base_width in S. replace (Z.pred n + 1) with n in S; lia.
  Qed.

  Lemma base_parent_digit n : parent (base b) n = n / Z.of_nat b /\ digit (base b) n = n mod Z.of_nat b.
  Proof.
    destruct (child_parent _ base_is_numeration n) as [E B]. rewrite base_child in E. rewrite base_letter, base_width in B.
    split; [eapply Z.div_unique_pos|eapply Z.mod_unique_pos]; eauto.
  Qed.
End Base.
