(* Periods on one heap. If the values repeat for as long as a move reaches, they do for ever. *)

From Pequiv Require Import Game Rules Moves Values Table Sequence.

Definition repeats (f : vector -> Z) (start period : Z) : Prop := forall n, start <= n -> f [n + period] = f [n].

Lemma repeats_mod f start period n : 0 < period -> repeats f start period -> start <= n ->
  f [n] = f [start + (n - start) mod period].
Proof.
  intros P R N. pose proof (Z.mod_pos_bound (n - start) period P) as B.
  assert (0 <= (n - start) / period) as K by (apply Z.div_pos; lia).
  replace n with (start + (n - start) mod period + (n - start) / period * period) at 1
    by (pose proof (Z.div_mod (n - start) period); lia).
  revert B K. generalize ((n - start) mod period) ((n - start) / period). intros r k B. revert k.
  apply natlike_ind; [now rewrite Z.add_0_r|]. intros k K <-. rewrite <- (R (start + r + k * period)) by nia.
  do 2 f_equal. lia.
Qed.

Lemma from_induction start (Q : Z -> Prop) :
  (forall n, start <= n -> (forall m, start <= m < n -> Q m) -> Q n) -> forall n, start <= n -> Q n.
Proof. intros step. apply Zlt_lower_bound_ind. auto. Qed.

(* Values that repeat also do so with a cycle that they keep through one turn. *)
Lemma other_cycle f start period from shift : 0 < period -> repeats f start period -> 0 <= shift ->
  (forall n, from <= n < Z.max from start + period -> f [n + shift] = f [n]) -> repeats f from shift.
Proof.
  intros P R B Turn. refine (from_induction from _ _). intros n N IH.
  destruct (Z_lt_le_dec n (Z.max from start + period)); [apply Turn; lia|].
  replace (n + shift) with (n - period + shift + period) by lia.
  rewrite R, IH, <- R by lia. do 2 f_equal. lia.
Qed.

Definition amount (m : vector) : Z := - hd 0 m.

Lemma progression_iff s a d m : first s = [a] -> steps s = [[d]] ->
  (member s m <-> exists k, 0 <= k /\ m = [a + k * d]).
Proof.
  intros A D. split.
  - induction 1 as [|m e _ (k & K & ->) E].
    + exists 0. now rewrite A, Z.add_0_r.
    + rewrite D in E. destruct E as [<-|[]]. exists (k + 1). split; [|simpl; f_equal]; lia.
  - intros (k & K & ->). revert k K. apply natlike_ind; [rewrite Z.add_0_r, <- A; constructor|].
    intros k K M. replace [a + Z.succ k * d] with (add [a + k * d] [d]) by (simpl; f_equal; lia).
    constructor; trivial. rewrite D. now left.
Qed.

Section Period.
Variables (g : game) (numbers : bool) (start period : Z).

(* A stride is a multiple of the period and of the step of each linear set. *)
Definition stride : Z := fold_right Z.lcm period (map amount (flat_map steps (sets g))).

Definition in_stride (s : linear_set) : bool :=
  match first s, steps s with [_], [[d]] => (d <? 0) && (stride mod - d =? 0) | _, _ => false end.

Definition reaches_back : list Z :=
  map amount (concat (lists g)) ++ map (fun s => amount (first s) + stride) (sets g).

Definition longest : Z := fold_right Z.max 1 reaches_back.

Lemma longest_spec : 1 <= longest /\ forall n, In n reaches_back -> n <= longest.
Proof.
  unfold longest. induction reaches_back as [|a l [A B]]; simpl; [easy|].
  split; [lia|]. intros n [->|I%B]; lia.
Qed.

(* The values below the horizon are computed. *)
Definition horizon : Z := start + stride + Z.max period longest.

Definition row : table := loop horizon (fun n => enter g numbers 1 [n]) blank.

Definition recurs (t : table) (shift count : Z) : bool :=
  all_below count (fun i => equal (get t [start + i + shift]) (get t [start + i])).

Definition cycles (t : table) : bool :=
  Nat.eqb (heaps g) 1 && playable g [1] && (0 <=? start) && (0 <? period) && (0 <? stride) &&
  forallb in_stride (sets g) && recurs t stride longest && recurs t period stride.

(* From the horizon on, the ending repeats too. *)
Definition ending_repeats : Prop := forall n, start + longest <= n -> ended g [n + stride] = ended g [n].

Variable f : vector -> Z.
Hypothesis solution : solves g numbers f.

Lemma row_holds : holds_only f row.
Proof. apply loop_holds; auto using blank_holds, enter_holds. Qed.

Lemma recurs_spec t shift count : holds_only f t -> recurs t shift count = true ->
  forall n, start <= n < start + count -> f [n + shift] = f [n].
Proof.
  intros T H n N. apply all_below_spec with (i := n - start) in H; [|lia].
  rewrite Zplus_minus in H. apply (equal_values f f) in H; trivial.
Qed.

Section Induction.
Hypotheses (one : heaps g = 1%nat) (plays : playable g [1] = true).
Hypotheses (from : 0 <= start) (strides : 0 < stride) (progressions : forallb in_stride (sets g) = true).

Let land (n : Z) : Z := if sink g then Z.max 0 n else n.

Lemma offered_amount n m : offered g [n] m -> exists a, m = [a] /\ a < 0 /\ forall k, offered g [k] m.
Proof.
  intros O. destruct (offered_lowers g [1] _ _ (playable_lowers _ _ plays) O) as [[L _]%fits_iff D].
  rewrite one in L. destruct m as [|a [|]]; try discriminate. exists a. cbn [dot] in D. repeat split; [lia | auto].
Qed.

Lemma move_iff n y : 0 < n ->
  (move g [n] y <-> ended g [n] = false /\ exists a, offered g [0] [a] /\ a < 0 /\ 0 <= land (n + a) /\ y = [land (n + a)]).
Proof.
  intros N. assert (forall a, play g [n] [a] = [land (n + a)]) as P by (unfold play, land; now destruct (sink g)).
  split.
  - intros (E & [_ Y] & _ & m & (a & -> & A & O)%offered_amount & ->). split; trivial. exists a.
    rewrite P in *. inversion Y. auto.
  - intros (E & a & O & A & Y & ->). repeat split; auto.
    + intros [= H]. unfold land in H. destruct (sink g); lia.
    + exists [a]. now rewrite P.
Qed.

Lemma matched_by n k : 0 < n -> 0 < k -> ended g [k] = ended g [n] ->
  (forall a, offered g [0] [a] -> a < 0 -> 0 <= land (n + a) ->
    exists b, offered g [0] [b] /\ 0 <= land (k + b) /\ f [land (k + b)] = f [land (n + a)]) ->
  matched g f [n] [k].
Proof.
  intros N K Ends H y (E & a & O & A & Y & ->)%(move_iff n y N). destruct (H a O A Y) as (b & B & Land & Same).
  exists [land (k + b)]. rewrite move_iff, Ends by trivial. repeat split; trivial. exists b.
  now destruct (offered_amount _ _ B) as (c & [= <-] & C & _).
Qed.

(* An amount that is longer than all listed ones can be made a stride longer or shorter. *)
Lemma long_amount a : offered g [0] [a] -> longest < - a -> offered g [0] [a - stride] /\ offered g [0] [a + stride].
Proof.
  destruct longest_spec as [_ L]. unfold reaches_back in L. setoid_rewrite in_app_iff in L.
  intros [(l & I & J)%listed_in|(s & I & M)] Long.
  - enough (amount [a] <= longest) by (unfold amount in *; simpl in *; lia).
    apply L. left. apply in_map, in_concat. eauto.
  - assert (amount (first s) + stride <= longest) as B by (apply L; right; apply in_map_iff; eauto).
    rewrite forallb_forall in progressions. specialize (progressions s I). unfold in_stride in progressions.
    destruct (first s) as [|b [|]] eqn:First, (steps s) as [|[|d [|]] [|]] eqn:Steps; try discriminate.
    apply andb_true_iff in progressions as [D%Z.ltb_lt [q Q]%Z.eqb_eq%Z.mod_divide]; [|lia].
    apply (progression_iff s b d) in M as (k & K & [= ->]); trivial. unfold amount in B. simpl in B.
    split; right; exists s; rewrite (progression_iff s b d) by trivial; split; trivial;
      [exists (k + q) | exists (k - q)]; (split; [nia | f_equal; lia]).
Qed.

Lemma stride_repeats : ending_repeats -> recurs row stride longest = true -> repeats f start stride.
Proof.
  intros Ends Window. destruct longest_spec as [L _]. refine (from_induction start _ _).
  intros n N IH. destruct (Z_lt_le_dec n (start + longest)); [apply (recurs_spec _ _ _ row_holds Window); lia|].
  assert (forall a, a < 0 -> - a <= longest ->
    land (n + a) = n + a /\ land (n + stride + a) = n + a + stride /\ f [n + a + stride] = f [n + a]) as Short.
  { intros a A B. rewrite IH by lia. unfold land. destruct (sink g); lia. }
  apply (matched_equal g numbers [1]); trivial; try (apply on_board_1; trivial; lia); apply matched_by; try lia;
    rewrite ?Ends by lia; trivial; intros a O A Y; destruct (Z_lt_le_dec longest (- a)) as [Long|B].
  - exists (a + stride). replace (n + (a + stride)) with (n + stride + a) by lia. now pose proof (long_amount a O Long).
  - exists a. destruct (Short a A B) as (-> & -> & ->). repeat split; trivial. lia.
  - exists (a - stride). replace (n + stride + (a - stride)) with (n + a) by lia. now pose proof (long_amount a O Long).
  - exists a. destruct (Short a A B) as (-> & -> & ->). repeat split; trivial. lia.
Qed.

End Induction.

Lemma cycles_spec t : cycles t = true -> heaps g = 1%nat /\ playable g [1] = true /\ 0 <= start /\ 0 < period.
Proof. unfold cycles. rewrite !andb_true_iff, Nat.eqb_eq. intuition lia. Qed.

Theorem cycles_repeat : ending_repeats -> cycles row = true -> repeats f start period.
Proof.
  unfold cycles. rewrite !andb_true_iff, Nat.eqb_eq, !Z.ltb_lt, Z.leb_le.
  intros Ends (((((((One & Plays) & From) & P) & S) & Sets) & Window) & Turn).
  apply (other_cycle f start stride); auto using stride_repeats; [lia|].
  intros n N. apply (recurs_spec _ _ _ row_holds Turn). lia.
Qed.

End Period.

Lemma no_ending g start period : (forall x, ended g x = false) -> ending_repeats g start period.
Proof. intros H n _. now rewrite !H. Qed.

Lemma periodic_ending g start period : 0 < period ->
  (forall n, start <= n -> ended g [n + period] = ended g [n]) -> ending_repeats g start period.
Proof.
  intros P R n N. destruct (longest_spec g period) as [L _].
  assert (exists k, 0 <= k /\ stride g period = k * period) as (k & K & ->).
  { unfold stride. induction (map _ _) as [|a l (k & K & IH)]; simpl; [exists 1; lia|]. rewrite IH.
    destruct (Z.divide_lcm_r a (k * period)) as [q Q]. pose proof (Z.lcm_nonneg a (k * period)). exists (q * k). nia. }
  revert k K. apply natlike_ind; [now rewrite Z.add_0_r|]. intros k K <-. rewrite <- (R (n + k * period)) by nia.
  do 2 f_equal. lia.
Qed.

Lemma equal_by_period g f h start period : heaps g = 1%nat -> 0 <= start -> 0 < period ->
  repeats f start period -> repeats h start period -> (forall n, 0 <= n < start + period -> f [n] = h [n]) ->
  forall x, on_board g x -> f x = h x.
Proof.
  intros One From P F H E x [L X]. rewrite One in L. destruct x as [|n [|]]; try discriminate. inversion_clear X.
  destruct (Z_lt_le_dec n start); [apply E; lia|].
  rewrite (repeats_mod f start period), (repeats_mod h start period n) by trivial.
  apply E. pose proof (Z.mod_pos_bound (n - start) period). lia.
Qed.

Fixpoint spells (t : table) (n : Z) (vs : list Z) : bool :=
  match vs with [] => true | v :: vs => if equal (get t [n]) (Some v) then spells t (n + 1) vs else false end.

Lemma spells_spec f t vs : holds_only f t -> forall n i, spells t n vs = true -> (i < length vs)%nat ->
  f [n + Z.of_nat i] = nth i vs 0.
Proof.
  intros T. induction vs as [|v vs IH]; intros n i; [easy|]. cbn [spells length].
  destruct (equal _ _) eqn:E; [|easy]. intros S I. destruct i as [|i].
  - rewrite Z.add_0_r. now apply (equal_value f t).
  - cbn [nth]. rewrite <- (IH (n + 1)) by (trivial; lia). do 2 f_equal. lia.
Qed.

(* The values and the ending repeat together from one heap size, and by one shift. *)
Definition has_sequence (g : game) (numbers : bool) (from shift : Z) (start period : list Z) : bool :=
  let s := Z.of_nat (length start) in let p := Z.of_nat (length period) in let t := row g numbers from shift in
  cycles g from shift t && (0 <? p) && recurs s t p (Z.max s from + shift - s) && spells t 0 (start ++ period).

Theorem has_sequence_sound g numbers from shift start period : ending_repeats g from shift ->
  has_sequence g numbers from shift start period = true -> describes g numbers (fun x => sequence start period (hd 0 x)).
Proof.
  intros Ends [[[C P%Z.ltb_lt]%andb_true_iff Turn]%andb_true_iff S]%andb_true_iff.
  destruct (cycles_spec _ _ _ _ C) as (One & Plays & _ & Shift).
  destruct (solution_exists g numbers _ Plays) as [f F]. apply (solves_describes g numbers _ Plays f _ F).
  apply (equal_by_period g _ _ (Z.of_nat (length start)) _ One (Nat2Z.is_nonneg _) P); unfold sequence; cbn [hd].
  - apply (other_cycle f from shift); eauto using cycles_repeat; [lia|].
    intros n N. apply (recurs_spec _ f _ _ _ (row_holds _ _ _ _ f F) Turn). lia.
  - intros n N. cbn [hd]. rewrite !(proj2 (Z.ltb_ge _ 0)) by lia. do 2 f_equal.
    rewrite <- (Z.mod_add (n - _) 1) by lia. f_equal. lia.
  - intros n N. apply (spells_spec f _ _ (row_holds _ _ _ _ f F) 0 (Z.to_nat n)) in S; [|rewrite app_length; lia].
    rewrite Z2Nat.id in S by lia. cbn [Z.add] in S. rewrite S.
    destruct (Z.ltb_spec (n - Z.of_nat (length start)) 0); [apply app_nth1; lia|].
    rewrite app_nth2, Z.mod_small by lia. f_equal. lia.
Qed.

Definition share_period (a b : game) (numbers : bool) (start period : Z) : bool :=
  let t := row a numbers start period in let u := row b numbers start period in
  cycles a start period t && cycles b start period u &&
  all_below (start + period) (fun n => equal (get t [n]) (get u [n])).

Theorem share_period_sound a b numbers start period : ending_repeats a start period -> ending_repeats b start period ->
  share_period a b numbers start period = true -> agree a b numbers.
Proof.
  intros EndsA EndsB [[A B]%andb_true_iff S]%andb_true_iff.
  destruct (cycles_spec _ _ _ _ A) as (OneA & PlaysA & From & P), (cycles_spec _ _ _ _ B) as (OneB & PlaysB & _).
  destruct (solution_exists a numbers _ PlaysA) as [f F], (solution_exists b numbers _ PlaysB) as [h H].
  apply (describes_agree a b numbers h); [congruence| |now apply (solves_describes b numbers _ PlaysB h)].
  apply (solves_describes a numbers _ PlaysA f _ F), (equal_by_period a f h start period); eauto using cycles_repeat.
  intros n N. apply all_below_spec with (i := n) in S; trivial. revert S. apply equal_values; now apply row_holds.
Qed.
