(* From a condition to a guard, and so a decision by computation that it holds at every position.
   A term that is not linear by cases gets a track, which the machine reads beside the heaps. *)
From Coq Require Import ZArith List Bool Lia.
From Pequiv Require Import Game Numeration Automaton Term Gauge Machine Quantity Sturmian.

(* A track holds a term or, where that is negative, its complement, which has the opposite digits. *)
Definition folded (z : Z) : Z := if z <? 0 then Z.lnot z else z.

Lemma folded_nonneg z : 0 <= folded z.
Proof. unfold folded, Z.lnot. destruct (Z.ltb_spec z 0); lia. Qed.

Lemma folded_id z : 0 <= z -> folded z = z.
Proof. unfold folded. now intros ->%Z.ltb_ge. Qed.

Lemma xor_sign y z : (Z.lxor y z <? 0) = negb (eqb (y <? 0) (z <? 0)).
Proof. pose proof (Z.lxor_nonneg y z). destruct (Z.ltb_spec (Z.lxor y z) 0), (Z.ltb_spec y 0), (Z.ltb_spec z 0); trivial; lia. Qed.

Lemma folded_xor y z : folded (Z.lxor y z) = Z.lxor (folded y) (folded z).
Proof.
  unfold folded. rewrite xor_sign.
  destruct (y <? 0), (z <? 0); simpl; auto using Z.lxor_lnot_lnot, Z.lnot_lxor_l, Z.lnot_lxor_r.
Qed.

Lemma xor_digits y z : Z.lxor y z / 2 = Z.lxor (y / 2) (z / 2) /\ Z.lxor y z mod 2 = Z.lxor (y mod 2) (z mod 2).
Proof.
  split; [rewrite <- !Z.div2_div, !Z.div2_spec; apply Z.shiftr_lxor|].
  rewrite <- !Z.bit0_mod, Z.lxor_spec. now destruct (Z.testbit y 0), (Z.testbit z 0).
Qed.

(* The shape of such a term shows that it is never negative. *)
Fixpoint natural (t : term) : bool :=
  match t with
  | Num c => 0 <=? c
  | Heap _ | Abs _ => true
  | Mod _ m => 0 <? m
  | Scale c a | Div a c => (0 <=? c) && natural a
  | Surd v _ w m => (0 <=? v) && (0 <=? w) && natural m
  | Add a b | Xor a b | Min a b => natural a && natural b
  | Max a b => natural a || natural b
  | _ => false
  end.

Lemma natural_nonneg x t : Forall (Z.le 0) x -> natural t = true -> 0 <= eval t x.
Proof.
  intro N. induction t; cbn [natural eval]; rewrite ?andb_true_iff, ?orb_true_iff, ?Z.leb_le, ?Z.ltb_lt, ?surd_eq; try easy.
  - intros _. now apply nth_nonneg.
  - intuition lia.
  - intros []. auto using Z.mul_nonneg_nonneg.
  - intros []. auto using Z_div_nonneg_nonneg.
  - now apply Z.mod_pos_bound.
  - rewrite Z.lxor_nonneg. tauto.
  - intuition lia.
  - intuition lia.
  - lia.
  - intros [[]]. auto using Z_div_nonneg_nonneg, Z.add_nonneg_nonneg, Z.mul_nonneg_nonneg, Z.sqrt_nonneg.
Qed.

Definition term_eq_dec (t u : term) : {t = u} + {t <> u}.
Proof. decide equality; auto using Z.eq_dec, Nat.eq_dec. Defined.

Definition substitution_eq_dec : forall s t : substitution, {s = t} + {s <> t} := list_eq_dec (list_eq_dec Nat.eq_dec).

Fixpoint index (t : term) (l : list term) : nat :=
  match l with [] => O | u :: l => if term_eq_dec u t then O else S (index t l) end.

Lemma nth_index (F : term -> Z) t l : In t l -> nth (index t l) (map F l) 0 = F t.
Proof. induction l as [|u l IH]; [easy|]. simpl. destruct (term_eq_dec u t) as [->|]; tauto. Qed.

Definition is_near (f : form) (c d : Z) : bool := Z.abs (c - d) <=? 128 * total (map (fun '(c, _) => Z.abs c) f).

(* The size of an offset that keeps far from 0, by the measure of its form, or else 0. *)
Definition far_from (f : form) (o : offset) : Z :=
  let (a, b) := range 0 o in
  let c := if 0 <? a then a else Z.min b 0 in
  match f with [] => 0 | _ => if is_near f c 0 then 0 else c end.

Definition constant_in (t : term) : list Z := match t with Num c => [c] | _ => [] end.

Fixpoint large_constants (g : guard) (found : list Z) : list Z :=
  match g with
  | Sure _ => found
  | Sign _ f o => let c := Z.abs (far_from f o) in if (c =? 0) || existsb (is_near f c) found then found else c :: found
  | Both g h | Either g h | Same g h => large_constants h (large_constants g found)
  | Opposite g => large_constants g found
  | Choice g yes no => large_constants no (large_constants yes (large_constants g found))
  end.

Section Compile.
  (* The term [Heap inputs] stands for the automaton's output. *)
  Variables (s : substitution) (inputs : nat).

  Definition zeros_first : nat := Nat.pred (length (image s O)).

  (* The a, u and q of [same_slope], in lowest terms. *)
  Definition slope (v d w : Z) : Z * Z * Z :=
    let t := Z.of_nat zeros_first in
    let D := t * t + 4 in
    let p := Z.sqrt (d * D) in
    let '(a, u, q) := (v * D + p * (t + 2), 2 * t * p, w * D) in
    let g := Z.gcd a (Z.gcd u q) in (a / g, u / g, q / g).

  Definition before (u : Z) (m : term) : term := Max (Sub (Scale u m) (Num 1)) (Num 0).

  Fixpoint wanted (t : term) : list term :=
    match t with
    | Num _ | Heap _ => []
    | Neg a | Scale _ a | Div a _ | Mod a _ | Abs a => wanted a
    | Add a b | Sub a b | Min a b | Max a b => wanted a ++ wanted b
    | Xor a b => wanted a ++ wanted b ++ [a; b; t]
    | IfBelow a b yes no => wanted a ++ wanted b ++ wanted yes ++ wanted no
    | Surd v d w m => wanted m ++ [before (snd (fst (slope v d w))) m]
    end.

  Fixpoint sides (c : condition) : list term :=
    match c with
    | AtMost a b | Below a b | Equal a b | Unequal a b => [a; b]
    | And c d | Or c d | Iff c d => sides c ++ sides d
    | Not c => sides c
    end.

  Variable extra : list term.
  Let tracks := map Heap (seq 0 inputs) ++ extra.

  Definition has_track (t : term) : bool := if in_dec term_eq_dec t tracks then true else false.
  Definition on_track (v : scales) (t : term) : quantity := Ratio [(1, (index t tracks, v))] (Const 0) 1.

  Fixpoint readable (t : term) : bool :=
    match t with
    | Num _ => true
    | Heap j => (j =? inputs)%nat || has_track t
    | Neg a | Scale _ a | Abs a => readable a
    | Div a m | Mod a m => readable a && (0 <? m)
    | Add a b | Sub a b | Min a b | Max a b => readable a && readable b
    | Xor a b => readable a && readable b && has_track t
    | IfBelow a b yes no => readable a && readable b && readable yes && readable no
    | Surd v d w m => let '(a, u, q) := slope v d w in
        readable m && natural m && has_track (before u m) && same_slope zeros_first v d w a u q &&
        if substitution_eq_dec s (sturmian zeros_first) then true else false
    end.

  Fixpoint number (t : term) : quantity :=
    match t with
    | Num c => constant c
    | Heap j => if (j =? inputs)%nat then Ratio [] Output 1 else on_track Size t
    | Neg a => scaled (-1) (number a)
    | Add a b => sum (number a) (number b)
    | Sub a b => difference (number a) (number b)
    | Scale c a => scaled c (number a)
    | Div a m => quotient (number a) (Z.to_pos m)
    | Mod a m => remainder (number a) (Z.to_pos m)
    | Xor a b => if natural t then on_track Size t
        else Cases (Same (sign_of false (number a)) (sign_of false (number b))) (on_track Size t) (complement (on_track Size t))
    | Min a b => let a := number a in let b := number b in Cases (less a b) a b
    | Max a b => let a := number a in let b := number b in Cases (less a b) b a
    | Abs a => let a := number a in Cases (sign_of false a) (scaled (-1) a) a
    | IfBelow a b yes no => Cases (less (number a) (number b)) (number yes) (number no)
    | Surd v d w m => let '(a, u, q) := slope v d w in let size := number m in
        Cases (less (scaled u size) (constant 1)) (constant 0)
          (quotient (difference (difference (scaled a size) (on_track Ones (before u m))) (constant 1)) (Z.to_pos q))
    end.

  Fixpoint guard_of (c : condition) : guard :=
    match c with
    | AtMost a b => Opposite (less (number b) (number a))
    | Below a b => less (number a) (number b)
    | Equal a b => equal (number a) (number b)
    | Unequal a b => Opposite (equal (number a) (number b))
    | And c d => Both (guard_of c) (guard_of d)
    | Or c d => Either (guard_of c) (guard_of d)
    | Iff c d => Same (guard_of c) (guard_of d)
    | Not c => Opposite (guard_of c)
    end.

  (* A track takes the place of a large constant, as a gauge would have to count up to it. *)
  Fixpoint relieved (g : guard) : guard :=
    match g with
    | Sign zero f o =>
        let c := far_from f o in
        match filter (fun k => (0 <=? k) && has_track (Num k) && is_near f k (Z.abs c)) (flat_map constant_in extra) with
        | k :: _ => if c =? 0 then g else Sign zero (add_forms [(Z.sgn c, (index (Num k) tracks, Size))] f) (plus o (Const (- Z.sgn c * k)))
        | [] => g
        end
    | Sure _ => g
    | Both g h => Both (relieved g) (relieved h)
    | Either g h => Either (relieved g) (relieved h)
    | Same g h => Same (relieved g) (relieved h)
    | Opposite g => Opposite (relieved g)
    | Choice g yes no => Choice (relieved g) (relieved yes) (relieved no)
    end.

  (* The digits of an xor follow from those of its arguments. Any other track is a guess, and may be wrong. *)
  Definition guessed_right (t : term) : guard :=
    match t with
    | Xor _ _ => Sure true
    | Num c =>
        (* The ratios show soon whether the digits of two constants have begun in the right places. *)
        fold_right (fun k => Both (equal (scaled (folded k) (on_track Size t)) (scaled (folded c) (on_track Size (Num k)))))
          (equal (on_track Size t) (constant (folded c))) (flat_map constant_in extra)
    | _ => let q := number t in relieved (equal (on_track Size t) (if natural t then q else Cases (sign_of false q) (complement q) q))
    end.

  Definition goal_of (c : condition) : guard := fold_right (fun t => Either (Opposite (guessed_right t))) (relieved (guard_of c)) extra.

  Definition xors : list (nat * nat * nat) :=
    flat_map (fun t => match t with Xor a b => [(index a tracks, index b tracks, index t tracks)] | _ => [] end) extra.

  Definition adds_up : list Z -> bool :=
    let xors := xors in fun l => forallb (fun '(i, j, k) => nth k l 0 =? Z.lxor (nth i l 0) (nth j l 0)) xors.

  Definition xor_is_readable (t : term) : bool :=
    match t with Xor a b => has_track a && has_track b && if substitution_eq_dec s (base 2) then true else false | _ => true end.

  Definition shown_with (recurrence : list Z) (a : automaton) (c : condition) : bool :=
    let most := fold_right Z.max 0 (outputs a) in
    let goal := goal_of c in
    if forallb readable (sides c) && forallb readable extra && forallb xor_is_readable extra
    then proves s recurrence a most inputs (length tracks) adds_up goal (guard_gauges most goal []) else false.

  Lemma has_track_in t : has_track t = true -> In t tracks.
  Proof. unfold has_track. now destruct (in_dec _ _ _). Qed.

  Section AtPosition.
    Variables (x : list Z) (out : Z).
    Hypotheses (valid : is_numeration s = true) (size : length x = inputs) (nonneg : Forall (Z.le 0) (x ++ [out])).
    Let full := x ++ [out].
    Definition sizes := map (fun t => folded (eval t full)) tracks.
    Notation means := (means s sizes out).
    Notation meets := (meets s sizes out).

    Lemma on_track_means v t : In t tracks -> means (on_track v t) (measure s 0 v (folded (eval t full))).
    Proof. intro I. cbn [on_track Quantity.means amount]. unfold sizes. rewrite value_cons, value_nil, nth_index by easy. lia. Qed.

    Lemma on_track_size t : In t tracks -> means (on_track Size t) (folded (eval t full)).
    Proof. intros I%(on_track_means Size). now rewrite measure_size in I by apply folded_nonneg. Qed.

    Lemma on_track_natural t : In t tracks -> natural t = true -> means (on_track Size t) (eval t full).
    Proof. intros I%on_track_size N. now rewrite folded_id in I by now apply natural_nonneg. Qed.

    Lemma number_means t : readable t = true -> means (number t) (eval t full).
    Proof.
      induction t as [c|j|a A|a A b B|a A b B|c a A|a A m|a A m|a A b B|a A b B|a A b B|a A|a A b B yes Y no N|v d w m M];
        cbn [readable number]; rewrite ?andb_true_iff, ?Z.ltb_lt.
      - intros _. apply constant_means.
      - destruct (Nat.eqb_spec j inputs) as [->|]; [|intros ?%has_track_in; now apply on_track_natural].
        intros _. cbn [eval]. unfold full. rewrite <- size, nth_middle. apply Z.mul_1_l.
      - intros ?%A%(scaled_means _ _ _ (-1)). now replace (eval (Neg a) full) with (-1 * eval a full) by (cbn [eval]; lia).
      - intros []. apply sum_means; auto.
      - intros []. apply difference_means; auto.
      - intro. apply scaled_means; auto.
      - intros []. destruct m; try easy. apply quotient_means; auto.
      - intros []. destruct m; try easy. apply remainder_means; auto.
      - intros [[P%A Q%B] I%has_track_in]. destruct (natural _) eqn:N; [now apply on_track_natural|]. apply on_track_size in I.
        cbn [Quantity.means Machine.meets eval] in *. rewrite (sign_of_meets _ _ _ _ _ _ P), (sign_of_meets _ _ _ _ _ _ Q), !has_sign_eq.
        unfold folded in I. rewrite xor_sign in I. destruct (eqb _ _); trivial. apply complement_means in I. cbn [negb] in I. now rewrite Z.lnot_involutive in I.
      - intros [P%A Q%B]. cbn [Quantity.means eval]. rewrite (less_meets _ _ _ _ _ _ _ P Q).
        destruct (Z.ltb_spec (eval a full) (eval b full)); [now rewrite Z.min_l by lia|now rewrite Z.min_r].
      - intros [P%A Q%B]. cbn [Quantity.means eval]. rewrite (less_meets _ _ _ _ _ _ _ P Q).
        destruct (Z.ltb_spec (eval a full) (eval b full)); [now rewrite Z.max_r by lia|now rewrite Z.max_l].
      - intros P%A. cbn [Quantity.means eval]. rewrite (sign_of_meets _ _ _ _ _ _ P), has_sign_eq.
        destruct (Z.ltb_spec (eval a full) 0); [|now rewrite Z.abs_eq]. replace (Z.abs _) with (-1 * eval a full) by lia. now apply scaled_means.
      - intros [[[P%A Q%B] ?%Y] ?%N]. cbn [Quantity.means eval]. rewrite (less_meets _ _ _ _ _ _ _ P Q). now destruct (_ <? _).
      - destruct (slope v d w) as [[a u] q]. rewrite !andb_true_iff. intros [[[[P%M N%(natural_nonneg full)] I%has_track_in] S] E]; trivial.
        destruct (substitution_eq_dec _ _) as [word|]; [|easy]. apply (on_track_means Ones) in I.
        assert (0 < u /\ 0 < q) as [U Q] by (unfold same_slope in S; rewrite !andb_true_iff, !Z.ltb_lt in S; tauto).
        cbn [Quantity.means eval before] in *. set (n := eval m full) in *.
        rewrite surd_eq, (less_meets _ _ _ _ _ _ _ (scaled_means _ _ _ u _ _ P) (constant_means _ _ _ 1)). destruct (Z.ltb_spec (u * n) 1) as [L|L].
        + replace n with 0 by (clear - L N U; nia). now rewrite !Z.mul_0_r.
        + rewrite (rounds_surd zeros_first) with (a := a) (u := u) (q := q); rewrite <- ?word; trivial; [|clear - L U; nia].
          rewrite Z.max_l, folded_id in I by (clear - L; lia). destruct q; try easy.
          apply quotient_means, difference_means, constant_means. apply difference_means; auto using scaled_means.
    Qed.

    Lemma guard_of_meets c : forallb readable (sides c) = true -> meets (guard_of c) = test c full.
    Proof.
      induction c; cbn [sides forallb guard_of Machine.meets test]; rewrite ?forallb_app, ?andb_true_iff.
      1-4: intros (A%number_means & B%number_means & _).
      - now rewrite (less_meets _ _ _ _ _ _ _ B A), Z.leb_antisym.
      - now apply less_meets.
      - now apply equal_meets.
      - f_equal. now apply equal_meets.
      - now intros [->%IHc1 ->%IHc2].
      - now intros [->%IHc1 ->%IHc2].
      - now intros [->%IHc1 ->%IHc2].
      - now intros ->%IHc.
    Qed.

    Lemma relieved_meets g : meets (relieved g) = meets g.
    Proof.
      induction g as [|zero f o| | | | |g G ? Y ? N]; cbn [relieved Machine.meets]; try congruence; [|now rewrite G, Y, N].
      cbv zeta. destruct (filter _ _) as [|k ks] eqn:E; trivial. destruct (_ =? 0); trivial.
      pose proof (in_eq k ks) as K. rewrite <- E, filter_In, !andb_true_iff, Z.leb_le in K. destruct K as [_ [[K I%has_track_in] _]].
      cbn [Machine.meets]. f_equal. rewrite value_add, amount_plus, value_cons, value_nil. unfold sizes at 1.
      rewrite nth_index by easy. cbn [eval amount]. rewrite folded_id, measure_size by easy. ring.
    Qed.

    Lemma guesses_are_right t : In t tracks -> readable t = true -> meets (guessed_right t) = true.
    Proof.
      intros I%on_track_size Q%number_means.
      enough (meets (equal (on_track Size t) (if natural t then number t else Cases (sign_of false (number t)) (complement (number t)) (number t))) = true).
      { destruct t as [c| | | | | | | | | | | | |]; trivial; unfold guessed_right; rewrite ?relieved_meets; trivial.
        assert (K : Forall (fun k => In (Num k) tracks) (flat_map constant_in extra)).
        { apply Forall_forall. intros k ([] & T & K)%in_flat_map; try easy. destruct K as [<-|[]]. apply in_or_app. now right. }
        induction K as [|k ks K%on_track_size _ IH]; cbn [fold_right Machine.meets].
        - now rewrite (equal_meets _ _ _ _ _ _ _ I (constant_means _ _ _ _)), Z.eqb_refl.
        - rewrite IH, (equal_meets _ _ _ _ _ _ _ (scaled_means _ _ _ _ _ _ I) (scaled_means _ _ _ _ _ _ K)), Z.mul_comm. cbn [eval]. now rewrite Z.eqb_refl. }
      rewrite <- (Z.eqb_refl (folded (eval t full))). apply equal_meets; trivial.
      destruct (natural t) eqn:N; [now rewrite folded_id by now apply natural_nonneg|].
      cbn [Quantity.means]. unfold folded. rewrite (sign_of_meets _ _ _ _ _ _ Q), has_sign_eq. destruct (_ <? _); auto using complement_means.
    Qed.

    Lemma first_sizes : firstn inputs sizes = x.
    Proof.
      unfold sizes, tracks. rewrite map_app, map_map, firstn_app, map_length, seq_length, Nat.sub_diag, app_nil_r, firstn_all2
        by now rewrite map_length, seq_length.
      apply (nth_ext _ _ (folded (eval (Heap 0) full)) 0); rewrite map_length, seq_length; [easy|]. intros j J.
      rewrite (map_nth (fun j => folded (eval (Heap j) full))), seq_nth, folded_id by (trivial; now apply nth_nonneg).
      apply app_nth1. lia.
    Qed.
  End AtPosition.

  Theorem shown_with_holds recurrence a c : shown_with recurrence a c = true ->
    forall x, length x = inputs -> Forall (Z.le 0) x -> holds c (x ++ [value_at s a x]).
  Proof.
    unfold shown_with. destruct (_ && _) eqn:R; [|easy]. rewrite !andb_true_iff in R. destruct R as [[C E] X].
    rewrite forallb_forall in E, X. set (most := fold_right _ _ _). intros P x L N. set (out := value_at s a x).
    assert (ready : is_ready s recurrence a most = true) by (unfold proves in P; now destruct (is_ready _ _ _ _)).
    destruct (ready_valid _ _ _ _ ready) as [valid _].
    assert (N' : Forall (Z.le 0) (x ++ [out])) by (apply Forall_app; repeat constructor; trivial; apply (output_range _ _ _ _ _ ready)).
    assert (G : meets s (sizes x out) (value_at s a (firstn inputs (sizes x out))) (goal_of c) = true).
    { apply (proves_sound _ _ _ _ _ _ _ _ _ (fun l => adds_up l = true) P); [| apply map_length | |].
      - intros l _. unfold adds_up. rewrite !forallb_forall. intro A.
        split; intros [[i j] k] I; specialize (A _ I); apply Z.eqb_eq in A; apply Z.eqb_eq;
          rewrite ?nth_parent, ?nth_digit, A by easy; apply in_flat_map in I as ([] & T%X & I); try easy;
          apply andb_prop in T as [_ T]; (destruct (substitution_eq_dec _ _) as [->|]; [|easy]);
          rewrite ?(fun n => proj1 (base_parent_digit 2 (le_n 2) n)), ?(fun n => proj2 (base_parent_digit 2 (le_n 2) n)); apply xor_digits.
      - apply Forall_map, Forall_forall. intros. apply folded_nonneg.
      - apply forallb_forall. intros ? ([] & T & I)%in_flat_map; try easy. destruct I as [<-|[]].
        pose proof (X _ T) as B. cbn [xor_is_readable] in B. rewrite !andb_true_iff in B. destruct B as [[?%has_track_in ?%has_track_in] _].
        unfold sizes. rewrite !nth_index by (trivial; apply in_or_app; now right). apply Z.eqb_eq, folded_xor. }
    rewrite first_sizes in G by easy. fold out in G. apply test_holds. rewrite <- guard_of_meets, <- relieved_meets, <- G by easy. unfold goal_of.
    assert (A : Forall (fun t => meets s (sizes x out) out (guessed_right t) = true) extra).
    { apply Forall_forall. intros t T. apply guesses_are_right; auto. apply in_or_app. now right. }
    revert A. generalize (relieved (guard_of c)), guessed_right, (sizes x out). clear. intros g h l. induction 1 as [|t ? H]; simpl; now rewrite ?H.
  Qed.
End Compile.

Definition tracks_for (s : substitution) (inputs : nat) (c : condition) : list term :=
  let terms := filter (fun t => match t with Heap j => (inputs <=? j)%nat | _ => true end) (flat_map (wanted s) (sides c)) in
  nodup term_eq_dec (map Num (large_constants (goal_of s inputs terms c) []) ++ terms).

Definition shown s recurrence inputs a c : bool := shown_with s inputs (tracks_for s inputs c) recurrence a c.

Theorem shown_holds s recurrence inputs a c : shown s recurrence inputs a c = true ->
  forall x, length x = inputs -> Forall (Z.le 0) x -> holds c (x ++ [value_at s a x]).
Proof. apply shown_with_holds. Qed.
