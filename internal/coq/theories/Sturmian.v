(* In the word of 0 -> 0...01, 1 -> 0, with t zeros, the first k - 1 letters hold the floor of
   k gamma ones, where gamma = (t + 2 - sqrt (t t + 4)) / 2t. That is how a machine rounds
   multiples of square roots. No real number is needed: the sign of a norm compares a ratio with a root. *)
From Coq Require Import ZArith List Bool Lia.
From Pequiv Require Import Game Numeration Gauge.

Definition sturmian (t : nat) : substitution := [repeat O t ++ [1%nat]; [O]].

Section Sturmian.
  Variable zeros : nat.
  Let s := sturmian zeros.
  Let t := Z.of_nat zeros.
  Hypothesis valid : is_numeration s = true.

  (* For x and y from 0 up, this has the sign of x - alpha y, where alpha alpha = t alpha + 1. *)
  Let norm x y := x * x - t * x * y - y * y.

  Lemma some_zero : 1 <= t.
  Proof. unfold t, s in *. destruct zeros; [easy|lia]. Qed.

  Lemma letter_is_bit : forall n, 0 <= n -> (letter s n <= 1)%nat.
  Proof.
    apply (size_induction s valid); [rewrite letter_0; auto|]. intros n _ IH. rewrite letter_parent by easy. unfold letter_after.
    destruct (nth_in_or_default (Z.to_nat (digit s n)) (image s (letter s (parent s n))) O) as [I| ->]; auto.
    revert I. generalize (nth (Z.to_nat (digit s n)) (image s (letter s (parent s n))) O). intro a.
    destruct (letter s (parent s n)) as [|[|]]; [|simpl; lia|lia]. intros [?%repeat_spec|I]%in_app_or; simpl in *; lia.
  Qed.

  Lemma weigh_zeros w n : total (map w (repeat O n)) = Z.of_nat n * w O.
  Proof. induction n; cbn [repeat map total fold_right]; unfold total in *; lia. Qed.

  Lemma images_weigh : forall n, 0 <= n ->
    measure s 1 Ones n = n - measure s 0 Ones n /\ measure s 1 Size n = (t + 1) * n - t * measure s 0 Ones n.
  Proof.
    apply natlike_ind; [unfold measure; simpl; lia|]. intros n N IH. unfold Z.succ. rewrite !measure_succ by easy.
    pose proof (letter_is_bit n N). destruct (letter s n) as [|[|]]; [|simpl weight; lia|lia].
    cbn [weight image nth s sturmian]. rewrite !map_app, !total_app, !weigh_zeros. simpl total. fold t. lia.
  Qed.

  Lemma zeros_come_first v n : 0 <= n -> let a := letter s (parent s n) in
    digit s n <= t /\ weight_before s 0 v a (digit s n) = digit s n * weight s 0 v O.
  Proof.
    intros N%(parent_nonneg s valid)%letter_is_bit. destruct (child_parent s valid n) as [_ B]. pose proof some_zero.
    unfold weight_before, width in *. destruct (letter s (parent s n)) as [|[|]]; [| |lia]; cbn [image nth s sturmian] in *.
    - rewrite app_length, repeat_length in B. simpl length in B. split; [lia|].
      revert B. generalize (digit s n). intros d B. replace zeros with (Z.to_nat d + (zeros - Z.to_nat d))%nat by lia.
      rewrite repeat_app, <- app_assoc, firstn_app, repeat_length, Nat.sub_diag, app_nil_r, firstn_all2, weigh_zeros by now rewrite repeat_length.
      f_equal. lia.
    - replace (digit s n) with 0 by (simpl in B; lia). simpl. lia.
  Qed.

  Lemma norm_grows x y d : 0 <= x -> 0 <= y -> 0 <= d -> 0 < norm x y -> t * y < x /\ 0 < norm (x + d) y.
  Proof. unfold norm. intros. assert (t * y < x) by nia. nia. Qed.

  Lemma norm_falls x y d : 0 <= x -> 0 < y -> 0 <= d -> norm (x + d) y < 0 -> norm x y < 0.
  Proof. unfold norm. intros. destruct (Z.le_gt_cases x (t * y)); nia. Qed.

  (* With a zeros and b ones, a - alpha b lies between -1 and alpha. *)
  Lemma balanced : forall n, 0 <= n -> let b := measure s 0 Ones n in let a := n - b in
    0 <= a /\ 0 <= b /\ 0 < norm (a + 1) b /\ norm a (b + 1) < 0.
  Proof.
    pose proof some_zero as T. refine (size_induction s valid _ _ _); [unfold norm, measure; cbn [Z.to_nat seq map total fold_right]; lia|].
    intros n N IH. apply Z.lt_le_incl in N. destruct (child_parent s valid n) as [_ [D _]].
    pose proof (measure_parent s valid 0 Ones n N) as B. pose proof (measure_parent s valid 0 Size n N) as A.
    destruct (images_weigh _ (proj2 (parent_nonneg s valid n) N)) as [B' A'].
    destruct (zeros_come_first Ones n N) as [D' B''], (zeros_come_first Size n N) as [_ A''].
    rewrite B', B'' in B. rewrite A', A'', measure_size in A by easy. cbn [weight] in A, B. cbv zeta in *.
    set (b := measure s 0 Ones (parent s n)) in *. set (a := parent s n - b) in *. set (d := digit s n) in *.
    replace (measure s 0 Ones n) with a by lia. replace (n - a) with (t * a + b + d) by lia.
    destruct IH as (A0 & B0 & lower & upper). clearbody a b d. clear - A0 B0 lower upper T D D'.
    assert (0 <= t * a) by nia. repeat split; try lia.
    - replace (t * a + b + d + 1) with (t * a + b + 1 + d) by lia. apply norm_grows; unfold norm in *; lia.
    - apply (norm_falls _ _ (t - d)); unfold norm in *; lia.
  Qed.

  (* These say that (v + sqrt d) / w = (a - u gamma) / q. *)
  Definition same_slope (v d w a u q : Z) : bool :=
    (0 <=? d) && (0 <? w) && (0 <? u) && (0 <? q) &&
    (u * u * w * w * (t * t + 4) =? 4 * t * t * q * q * d) && (w * u * (t + 2) =? 2 * t * (w * a - q * v)).

  Theorem rounds_surd v d w a u q m : same_slope v d w a u q = true -> 0 < m ->
    (v * m + Z.sqrt (d * m * m)) / w = (a * m - measure s 0 Ones (u * m - 1) - 1) / q.
  Proof.
    unfold same_slope. rewrite !andb_true_iff, !Z.eqb_eq, !Z.ltb_lt, Z.leb_le. intros [[[[[D W] U] Q] root] shift] M.
    pose proof some_zero as T. destruct (balanced (u * m - 1)) as (A & B & lower & upper); [nia|].
    set (b := measure s 0 Ones _) in *. clearbody b. destruct (norm_grows (u * m - 1 - b + 1) b 0) as [G _]; try lia.
    set (side y := w * (a * m - y) - q * v * m).
    assert (S : forall y, 2 * t * side y = w * ((t + 2) * (u * m) - 2 * t * y)).
    { intro y. transitivity (2 * t * (w * a - q * v) * m - 2 * t * w * y); [unfold side|rewrite <- shift]; ring. }
    assert (F : forall y, 4 * t * t * (side y * side y - q * q * (d * m * m)) = 4 * t * w * w * norm (u * m - y) y).
    { intro y. transitivity (2 * t * side y * (2 * t * side y) - 4 * t * t * q * q * d * (m * m)); [|rewrite S, <- root; unfold norm]; ring. }
    assert (T2 : 0 < 4 * t * t) by (clear - T; nia). assert (W2 : 0 < 4 * t * w * w) by (clear - T W; nia).
    assert (positive : 0 < side b).
    { apply (Z.mul_pos_cancel_l (2 * t)); [lia|]. rewrite S. apply Z.mul_pos_pos; trivial. clear - G B T. nia. }
    assert (over : 0 < side b * side b - q * q * (d * m * m)).
    { apply (Z.mul_pos_cancel_l _ _ T2). rewrite F. apply Z.mul_pos_pos; trivial. now replace (u * m - b) with (u * m - 1 - b + 1) by lia. }
    assert (under : side (b + 1) * side (b + 1) - q * q * (d * m * m) < 0).
    { apply (Z.mul_lt_mono_pos_l _ _ _ T2). rewrite F, Z.mul_0_r. apply Z.mul_pos_neg; trivial. now replace (u * m - (b + 1)) with (u * m - 1 - b) by lia. }
    assert (N : 0 <= d * m * m) by (clear - D M; nia).
    pose proof (Z.sqrt_spec _ N) as [R1 R2]. pose proof (Z.sqrt_nonneg (d * m * m)) as R0. unfold Z.succ in R2.
    set (n := d * m * m) in *. set (r := Z.sqrt n) in *. clearbody r n.
    apply (Z.mul_le_mono_nonneg_l _ _ _ (Z.square_nonneg q)) in R1. apply (Z.mul_lt_mono_pos_l _ _ _ (Z.mul_pos_pos _ _ Q Q)) in R2.
    assert (q * r < side b) by (apply Z.square_lt_simpl_nonneg; [|clear - over R1]; lia).
    assert (side (b + 1) < q * (r + 1)) by (apply Z.square_lt_simpl_nonneg; [clear - Q R0; nia|clear - under R2; lia]).
    unfold side in *. clear - H H0 W Q. pose proof (Z.div_mod (a * m - b - 1) q) as E. pose proof (Z.mod_pos_bound (a * m - b - 1) q Q) as L.
    set (k := (a * m - b - 1) / q) in *. set (e := (a * m - b - 1) mod q) in *. clearbody k e.
    replace (a * m - b) with (q * k + e + 1) in H by lia. replace (a * m - (b + 1)) with (q * k + e) in H0 by lia.
    symmetry. apply (Z.div_unique_pos _ _ _ (v * m + r - w * k)); [|lia]. clear E.
    assert (0 <= w * e) by nia. assert (w * (e + 1) <= w * q) by nia.
    split; [enough (q * -1 < q * (v * m + r - w * k)) as ?%Z.mul_lt_mono_pos_l|apply (Z.mul_lt_mono_pos_l q)]; lia.
  Qed.
End Sturmian.
