(* What a machine remembers of a linear form in some sizes, its tracks, while it reads
   their digits: its residue, or its value until that is sure to stay out of a range. *)
From Coq Require Import ZArith List Bool Lia.
From Pequiv Require Import Game Numeration.

(* A variable weighs the letters before a track's size. Either all count, which
   gives the size, or letter 1 alone, which serves for square roots. *)
Inductive scales := Size | Ones.

Definition form := list (Z * (nat * scales)).

Definition scale_form (c : Z) (f : form) : form := map (fun '(a, v) => (c * a, v)) f.

(* With the modulus 0, [High] says that the form stays above [top], and [Low] that it stays below [bottom].
   Unless the gauge is [signed], [Apart] may say that the form skips what is between them. *)
Record gauge := { watched : form; modulus : Z; bottom : Z; top : Z; signed : bool }.

(* Entry k of an exact reading is the form's value once k digits 0 have followed. *)
Inductive reading := Exact (values : list Z) | High | Low | Apart | Forgotten.

Definition total (l : list Z) : Z := fold_right Z.add 0 l.

Lemma total_app l m : total (l ++ m) = total l + total m.
Proof. induction l; simpl; lia. Qed.

Lemma nth_nonneg x j : Forall (Z.le 0) x -> 0 <= nth j x 0.
Proof. intros N. revert j. induction N; intros [|j]; simpl; auto; lia. Qed.

Lemma dot_linear c (F G H : nat -> Z) l : (forall k, H k = c * F k + G k) ->
  forall w, dot w (map H l) = c * dot w (map F l) + dot w (map G l).
Proof. intros E. induction l; intros [|b w]; simpl; rewrite ?IHl, ?E; lia. Qed.

Lemma dot_zeros {A} (l : list A) : forall w, dot w (map (fun _ => 0) l) = 0.
Proof. induction l; intros [|b w]; simpl; rewrite ?IHl; lia. Qed.

Lemma dot_mod m (F : nat -> Z) l : forall w, dot w (map (fun k => F k mod m) l) mod m = dot w (map F l) mod m.
Proof. induction l; intros [|b w]; simpl; trivial. now rewrite Zplus_mod, IHl, Zmult_mod_idemp_r, <- Zplus_mod. Qed.

Section Gauges.
  (* The lengths of the images of any word obey the recurrence, whose oldest term comes first. *)
  Variables (s : substitution) (recurrence : list Z).

  Fixpoint weight (k : nat) (v : scales) (a : nat) : Z :=
    match k with
    | O => match v, a with Size, _ | Ones, 1%nat => 1 | _, _ => 0 end
    | S k => total (map (weight k v) (image s a))
    end.

  Definition weight_before k v (a : nat) (d : Z) : Z := total (map (weight k v) (firstn (Z.to_nat d) (image s a))).

  Definition measure k v (n : Z) : Z := total (map (fun i => weight k v (letter s (Z.of_nat i))) (seq 0 (Z.to_nat n))).

  Definition sum_over (f : form) (part : Z -> nat -> scales -> Z) : Z :=
    fold_right (fun '(c, (j, v)) rest => c * part c j v + rest) 0 f.

  Definition value k f (x : list Z) : Z := sum_over f (fun _ j v => measure k v (nth j x 0)).

  (* Whatever k digits follow, the form is at least this. *)
  Definition least k f (x : list Z) : Z := sum_over f (fun c j v => measure k v (nth j x 0 + if c <? 0 then 1 else 0)).

  Definition slack f : Z := - sum_over f (fun c _ v => if c <? 0 then weight 0 v 0 else 0).

  Definition stays_above f (bound : Z) x : Prop := forall k, bound < least k f x + slack f.

  Definition along (F : nat -> Z) : list Z := map F (seq 0 (length recurrence)).

  Definition reads (x : list Z) (g : gauge) (r : reading) : Prop :=
    match r with
    | Exact values => values = along (fun k => value k (watched g) x mod modulus g)
    | High => stays_above (watched g) (top g) x
    | Low => stays_above (scale_form (-1) (watched g)) (- bottom g) x
    | Apart => forall k, top g < least k (watched g) x + slack (watched g) \/
                         - bottom g < least k (scale_form (-1) (watched g)) x + slack (scale_form (-1) (watched g))
    | Forgotten => True
    end.

  Fixpoint advance (m : Z) (later : list Z) (last : Z) (gains : list Z) : list Z :=
    match gains, later with
    | [], _ => []
    | gain :: _, [] => [(last + gain) mod m]
    | gain :: gains, v :: later => (v + gain) mod m :: advance m later last gains
    end.

  Definition loss f (letters : list nat) k : Z := sum_over f (fun c j v => if c <? 0 then weight k v (nth j letters O) else 0).

  (* What entry k of a reading must reach for the form to stay above a bound. *)
  Definition enough f (bound : Z) (letters : list nat) k : Z := Z.max 0 (bound - slack f + 1) - loss f letters k.

  Definition later (values : list Z) : list Z := advance 0 (tl values) (dot recurrence values) (along (fun _ => 0)).

  (* Of two sequences that obey the recurrence, the second is at least b until the first stays at least a. *)
  Fixpoint take_turns (fuel : nat) (a b : Z) (first second : list Z) : bool :=
    if forallb (Z.leb a) first then true else
    match fuel, second with
    | S fuel, v :: _ => if b <=? v then take_turns fuel a b (later first) (later second) else false
    | _, _ => false
    end.

  Definition skips (g : gauge) (letters : list nat) : list Z -> bool :=
    let f := watched g in
    let opposite := scale_form (-1) f in
    let turns := take_turns 400 (Z.max 0 (top g - slack f + 1)) (- bottom g - slack opposite + 1) in
    let losses := along (loss f letters) in
    let others := along (loss opposite letters) in
    fun values => turns (add values losses) (add (map Z.opp values) others).

  Fixpoint all_at_most (l m : list Z) : bool :=
    match l, m with a :: l, b :: m => if a <=? b then all_at_most l m else false | _, _ => true end.

  (* The step from the letters [before] by some digits to the letters [after]. Most is worked out before the reading comes. *)
  Definition stepper (before : list nat) (digits : list Z) (after : list nat) (g : gauge) : reading -> reading :=
    let f := watched g in
    let m := modulus g in
    let gains := along (fun k => sum_over f (fun _ j v => weight_before k v (nth j before O) (nth j digits 0))) in
    let high := along (enough f (top g) after) in
    let low := along (fun k => - enough (scale_form (-1) f) (- bottom g) after k) in
    let skips := if signed g || (bottom g <=? 16) then fun _ => false else skips g after in
    fun r => match r with
      | Exact values =>
          let values := advance m (tl values) (dot recurrence values) gains in
          match m with
          | 0 => if all_at_most high values then High else if all_at_most values low then Low
                 else if skips values then Apart else Exact values
          | _ => Exact values
          end
      | _ => r
      end.

  Definition recurrence_fits : bool :=
    forallb (Z.leb 0) recurrence && (1 <=? total recurrence) && forallb (forallb (fun a => a <? length s)%nat) s &&
    forallb (fun v => forallb (fun a => weight (length recurrence) v a =? dot recurrence (along (fun k => weight k v a)))
      (seq 0 (length s))) [Size; Ones].

  Hypothesis valid : is_numeration s = true.

  Lemma weight_nonneg k v : forall a, 0 <= weight k v a.
  Proof.
    induction k; intro a; simpl; [now destruct v, a as [|[|]]|].
    induction (image s a) as [|b]; simpl; [|specialize (IHk b)]; lia.
  Qed.

  Lemma measure_succ k v n : 0 <= n -> measure k v (n + 1) = measure k v n + weight k v (letter s n).
  Proof.
    intro N. unfold measure. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
    rewrite seq_S, map_app, total_app. simpl. rewrite Z2Nat.id; lia.
  Qed.

  Lemma measure_grows k v m n : 0 <= m <= n -> measure k v m <= measure k v n.
  Proof.
    intros [M L]. revert n L. apply Z.le_ind; [now intros ? ? ->|lia|]. intros n L IH.
    unfold Z.succ. rewrite measure_succ by lia. pose proof (weight_nonneg k v (letter s n)). lia.
  Qed.

  Lemma measure_size : forall n, 0 <= n -> measure 0 Size n = n.
  Proof. apply natlike_ind; [easy|]. intros n N IH. unfold Z.succ. now rewrite measure_succ, IH. Qed.

  Lemma first_child_nonneg n : 0 <= n -> 0 <= first_child s n.
  Proof. intro N. pose proof (first_child_grows s valid 0 n N). rewrite first_child_0 in *. lia. Qed.

  Lemma measure_siblings k v n : 0 <= n -> forall d, 0 <= d -> d <= width s (letter s n) ->
    measure k v (child s n d) = measure k v (first_child s n) + weight_before k v (letter s n) d.
  Proof.
    intros N%first_child_nonneg. refine (natlike_ind _ _ _); unfold child, weight_before; [simpl; now rewrite !Z.add_0_r|].
    intros d D IH W. rewrite Z2Nat.inj_succ by easy. unfold Z.succ in *.
    rewrite Z.add_assoc, measure_succ, IH by lia. fold (child s n d). rewrite letter_child by (trivial; lia). rewrite <- Z.add_assoc. f_equal.
    assert (L : (Z.to_nat d < length (image s (letter s n)))%nat) by (unfold width in W; lia).
    unfold letter_after. revert L. generalize (Z.to_nat d). clear.
    induction (image s (letter s n)) as [|a l IH]; intros [|i] L; simpl in L; [lia|lia|simpl; lia|].
    rewrite !firstn_cons. cbn [map total fold_right nth]. unfold total in IH. rewrite <- IH; lia.
  Qed.

  Lemma measure_first_child k v : forall n, 0 <= n -> measure k v (first_child s n) = measure (S k) v n.
  Proof.
    apply natlike_ind; [easy|]. intros n N IH. unfold Z.succ. pose proof (width_pos s valid (letter s n)).
    rewrite first_child_succ by easy. fold (child s n (width s (letter s n))).
    rewrite measure_siblings, measure_succ, IH by (trivial; lia).
    unfold weight_before, width. now rewrite Nat2Z.id, firstn_all.
  Qed.

  Lemma measure_parent k v n : 0 <= n ->
    measure k v n = measure (S k) v (parent s n) + weight_before k v (letter s (parent s n)) (digit s n).
  Proof.
    intros N%(parent_nonneg s valid). destruct (child_parent s valid n) as [E B].
    rewrite <- measure_first_child, <- measure_siblings, E; trivial; lia.
  Qed.

  Lemma nth_parent x j : nth j (map (parent s) x) 0 = parent s (nth j x 0).
  Proof. rewrite <- (map_nth (parent s)). now rewrite (proj1 (parent_0 s valid)). Qed.

  Lemma nth_digit x j : nth j (map (digit s) x) 0 = digit s (nth j x 0).
  Proof. rewrite <- (map_nth (digit s)). now rewrite (proj2 (parent_0 s valid)). Qed.

  Lemma nth_letter x j : nth j (map (letter s) x) O = letter s (nth j x 0).
  Proof. rewrite <- (map_nth (letter s)). now rewrite letter_0. Qed.

  Lemma sum_over_add f p q r : (forall c j v, p c j v = q c j v + r c j v) -> sum_over f p = sum_over f q + sum_over f r.
  Proof. intro E. induction f as [|(c & j & v)]; simpl; rewrite ?E; lia. Qed.

  Lemma value_scale k c f x : value k (scale_form c f) x = c * value k f x.
  Proof. unfold value. induction f as [|(a & j & v)]; simpl; lia. Qed.

  Lemma least_value k f x : Forall (Z.le 0) x -> least k f x = value k f x + loss f (map (letter s) x) k.
  Proof.
    intro N. apply sum_over_add. intros c j v. rewrite nth_letter.
    destruct (c <? 0); [now apply measure_succ, nth_nonneg|now rewrite !Z.add_0_r].
  Qed.

  Lemma above_now f bound x : Forall (Z.le 0) x -> bound < least 0 f x + slack f -> bound < value 0 f x.
  Proof.
    intros N H. apply (Z.lt_le_trans _ _ _ H). rewrite least_value by easy. unfold slack, loss. generalize (value 0 f x). clear.
    induction f as [|(c & j & v) f IH]; intro z; [simpl; lia|]. specialize (IH z). unfold sum_over in *. cbn [fold_right].
    destruct (Z.ltb_spec c 0); [|lia]. destruct v, (nth j _ O) as [|[|]]; cbn [weight] in *; lia.
  Qed.

  Lemma above_child f bound x k : Forall (Z.le 0) x -> bound < least (S k) f (map (parent s) x) + slack f -> bound < least k f x + slack f.
  Proof.
    intros N H. apply (Z.lt_le_trans _ _ _ H), Z.add_le_mono_r. clear H. unfold least.
    induction f as [|(c & j & v) f IH]; [easy|]. apply Z.add_le_mono; [|apply IH]. rewrite nth_parent.
    pose proof (nth_nonneg x j N) as M. set (n := nth j x 0) in *. pose proof (proj2 (parent_nonneg s valid n) M) as P.
    destruct (child_parent s valid n) as [E B]. unfold child in E. pose proof (first_child_nonneg _ P).
    destruct (Z.ltb_spec c 0); rewrite <- measure_first_child by lia.
    - apply Z.mul_le_mono_nonpos_l, measure_grows; rewrite ?first_child_succ by easy; lia.
    - apply Z.mul_le_mono_nonneg_l, measure_grows; rewrite ?Z.add_0_r; lia.
  Qed.

  Lemma decided_child x g r : Forall (Z.le 0) x -> (forall values, r <> Exact values) -> reads (map (parent s) x) g r -> reads x g r.
  Proof.
    intros N D. destruct r as [values| | | |]; [now destruct (D values)|..|easy]; intros H k; specialize (H (S k));
      [| |destruct H]; auto using above_child.
  Qed.

  Hypothesis fits : recurrence_fits = true.

  Definition obeys (F : nat -> Z) := forall k, F (k + length recurrence)%nat = dot recurrence (along (fun i => F (k + i)%nat)).

  Lemma letter_known n : 0 <= n -> (letter s n < length s)%nat.
  Proof.
    assert (0 < length s)%nat by (destruct s; [easy|simpl; lia]).
    revert n. apply (size_induction s valid); [now rewrite letter_0|]. intros n _ IH. rewrite letter_parent by easy.
    unfold recurrence_fits in fits. rewrite !andb_true_iff in fits. destruct fits as [[_ K] _].
    rewrite forallb_forall in K. specialize (K _ (nth_In s [letter s (parent s n); letter s (parent s n)] IH)).
    rewrite forallb_forall in K. unfold letter_after.
    destruct (nth_in_or_default (Z.to_nat (digit s n)) (image s (letter s (parent s n))) O) as [I| ->]; trivial.
    now apply Nat.ltb_lt, K.
  Qed.

  Lemma measure_obeys v n : 0 <= n -> obeys (fun k => measure k v n).
  Proof.
    intros N k. revert n N. unfold along. induction k as [|k IH]; cbn [Nat.add].
    - apply natlike_ind; [symmetry; apply dot_zeros|]. intros n N IH. unfold Z.succ.
      rewrite measure_succ, IH, (dot_linear 1 (fun k => measure k v n) (fun k => weight k v (letter s n)) (fun k => measure k v (n + 1)))
        by (intros; rewrite ?measure_succ; lia).
      rewrite Z.mul_1_l. f_equal. apply letter_known in N. apply andb_prop in fits as [_ W].
      rewrite forallb_forall in W. specialize (W v ltac:(destruct v; simpl; auto)). rewrite forallb_forall in W.
      apply Z.eqb_eq, W, in_seq. lia.
    - intros n N. rewrite <- measure_first_child, IH by auto using first_child_nonneg.
      f_equal. apply map_ext. intro. now apply measure_first_child.
  Qed.

  Lemma sum_obeys f (size : Z -> nat -> Z) : (forall c j, 0 <= size c j) ->
    obeys (fun k => sum_over f (fun c j v => measure k v (size c j))).
  Proof.
    intros N k. induction f as [|(c & j & v) f IH]; [symmetry; apply dot_zeros|].
    unfold along, sum_over in *. cbn [fold_right]. rewrite IH, (measure_obeys v _ (N c j) k).
    symmetry. now apply dot_linear.
  Qed.

  Lemma obeys_stays F bound : obeys F -> 0 <= bound -> (forall k, (k < length recurrence)%nat -> bound <= F k) -> forall k, bound <= F k.
  Proof.
    intros O B early k. induction k as [k IH] using lt_wf_ind.
    destruct (le_lt_dec (length recurrence) k) as [L|]; auto.
    replace k with (k - length recurrence + length recurrence)%nat by lia. rewrite O. unfold along.
    assert (A : Forall (Z.le bound) (map (fun i => F (k - length recurrence + i)%nat) (seq 0 (length recurrence)))).
    { apply Forall_map, Forall_forall. intros i ?%in_seq. apply IH. lia. }
    unfold recurrence_fits in fits. rewrite !andb_true_iff in fits. destruct fits as [[[P T%Z.leb_le] _] _].
    apply Z.le_trans with (total recurrence * bound); [nia|]. revert A. generalize (fun i => F (k - length recurrence + i)%nat), 0%nat.
    clear - P. induction recurrence as [|c w IH]; intros G from A; [easy|]. simpl in *.
    apply andb_prop in P as [C%Z.leb_le P]. inversion_clear A as [|? ? H A']. specialize (IH P _ _ A'). nia.
  Qed.

  Lemma all_at_most_along F G : all_at_most (along F) (along G) = true -> forall k, (k < length recurrence)%nat -> F k <= G k.
  Proof.
    intros A k K. assert (I : In k (seq 0 (length recurrence))) by (apply in_seq; lia). unfold along in A.
    induction (seq _ _) as [|i l IH]; [easy|]. simpl in A. destruct (Z.leb_spec (F i) (G i)); [|easy]. destruct I as [<-|]; auto.
  Qed.

  Lemma least_obeys f x : Forall (Z.le 0) x -> obeys (fun k => least k f x).
  Proof. intro N. apply sum_obeys. intros c j. pose proof (nth_nonneg x j N). destruct (c <? 0); lia. Qed.

  Lemma enough_stays f bound x : Forall (Z.le 0) x ->
    (forall k, (k < length recurrence)%nat -> enough f bound (map (letter s) x) k <= value k f x) -> stays_above f bound x.
  Proof.
    intros N E k. enough (Z.max 0 (bound - slack f + 1) <= least k f x) by lia. revert k.
    apply (obeys_stays (fun k => least k f x)); [now apply least_obeys|lia|].
    intros k K%E. rewrite least_value by easy. unfold enough in K. lia.
  Qed.

  Lemma advance_along m F G : obeys F ->
    let values := along (fun k => F k mod m) in
    advance m (tl values) (dot recurrence values) (along G) = along (fun k => (F (S k) + G k) mod m).
  Proof.
    intro O. assert (L : dot recurrence (along (fun k => F k mod m)) mod m = F (0 + length recurrence)%nat mod m)
      by (rewrite O; apply dot_mod).
    cbv zeta. revert L. generalize (dot recurrence (along (fun k => F k mod m))). intro last. unfold along. generalize 0%nat. clear.
    induction (length recurrence) as [|[|r] IH]; intros from L; [easy| |].
    - simpl. now rewrite Zplus_mod, L, <- Zplus_mod, Nat.add_1_r.
    - specialize (IH (S from)). rewrite Nat.add_succ_r in L. simpl in *. now rewrite Zplus_mod_idemp_l, IH.
  Qed.

  Lemma later_along F : obeys F -> later (along F) = along (fun k => F (S k)).
  Proof.
    intro O. unfold later. replace (along F) with (along (fun k => F k mod 0)) by (apply map_ext; intro; apply Zmod_0_r).
    rewrite advance_along by easy. apply map_ext. intro. rewrite Zmod_0_r. apply Z.add_0_r.
  Qed.

  Lemma take_turns_sound a b fuel : 0 <= a -> forall F G, obeys F -> obeys G ->
    take_turns fuel a b (along F) (along G) = true -> forall k, a <= F k \/ b <= G k.
  Proof.
    intro A. assert (stays : forall F, obeys F -> forallb (Z.leb a) (along F) = true -> forall k, a <= F k).
    { intros F O H. apply obeys_stays; trivial. intros k K. rewrite forallb_forall in H. apply Z.leb_le, H, in_map, in_seq. lia. }
    induction fuel as [|fuel IH]; intros F G OF OG; cbn [take_turns]; (destruct (forallb _ (along F)) eqn:E; [auto|]); [easy|].
    rewrite !later_along by easy. unfold along at 1. destruct (length recurrence) eqn:L; [easy|]. cbn [seq map].
    destruct (Z.leb_spec b (G O)); [|easy]. intros T [|k]; [now right|].
    exact (IH _ _ (fun k => OF (S k)) (fun k => OG (S k)) T k).
  Qed.

  Lemma skips_sound x g : Forall (Z.le 0) x ->
    skips g (map (letter s) x) (along (fun k => value k (watched g) x mod 0)) = true -> reads x g Apart.
  Proof.
    intros N S k. assert (E : forall f F, (forall k, F k = value k f x) -> add (map F (seq 0 (length recurrence))) (along (loss f (map (letter s) x))) = along (fun k => least k f x)).
    { intros f F E. unfold along. induction (seq _ _); simpl; f_equal; trivial. now rewrite E, least_value. }
    unfold skips in S. unfold along at 1 3 in S. rewrite map_map in S.
    rewrite !E in S by (intro; rewrite Zmod_0_r, ?value_scale; lia).
    apply take_turns_sound with (k := k) in S; auto using least_obeys; lia.
  Qed.

  Theorem stepper_reads x g r : Forall (Z.le 0) x -> reads (map (parent s) x) g r ->
    reads x g (stepper (map (letter s) (map (parent s) x)) (map (digit s) x) (map (letter s) x) g r).
  Proof.
    intros N. destruct r; [|now apply decided_child..]. cbn [reads stepper]. intros ->.
    rewrite (advance_along _ (fun k => value k (watched g) (map (parent s) x)))
      by (apply (sum_obeys _ (fun _ j => nth j _ 0)); intros; now apply nth_nonneg, parents_nonneg).
    replace (along (fun k => (value (S k) _ _ + _) mod _)) with (along (fun k => value k (watched g) x mod modulus g)).
    2: { apply map_ext. intro k. f_equal. apply sum_over_add. intros _ j v.
         rewrite nth_letter, nth_parent, nth_digit. now apply measure_parent, nth_nonneg. }
    destruct (modulus g) eqn:M; try (cbn [reads]; now rewrite M).
    destruct (all_at_most _ _) eqn:A; [|clear A; destruct (all_at_most _ _) eqn:A].
    1, 2: apply enough_stays; trivial; intros k K; apply (all_at_most_along _ _ A) in K; rewrite Zmod_0_r in K; rewrite ?value_scale; lia.
    destruct (_ || _); [|destruct (skips _ _ _) eqn:S; [now apply skips_sound|]]; cbn [reads]; now rewrite M.
  Qed.

  Lemma start_reads tracks g : reads (repeat 0 tracks) g (Exact (along (fun _ => 0))).
  Proof.
    apply map_ext. intro k. replace (value k _ _) with 0; [now rewrite Zmod_0_l|]. unfold value.
    induction (watched g) as [|(c & j & v) f IH]; [easy|]. simpl. rewrite <- IH, nth_repeat. change (measure k v 0) with 0. lia.
  Qed.
End Gauges.
