(* A position has the Grundy value v exactly if it is P beside a Nim heap of v,
   so an automaton that reads one more heap can give values without a bound. *)
From Pequiv Require Import Game Rules Numeration Automaton Laws Readers Steps Flags Options Automatic.

Definition longer (m : vector) : vector := m ++ [0].

Definition longer_set (l : linear_set) : linear_set := {| first := longer (first l); steps := map longer (steps l) |}.

(* The game beside a heap that it leaves alone, and the moves on that heap. *)
Definition beside (g : game) : game := {|
  heaps := S (heaps g); lists := map (map longer) (lists g); sets := map longer_set (sets g);
  misere := misere g; sink := sink g; ended x := ended g (removelast x) |}.

Definition take (heaps : nat) (k : Z) : linear_set := {| first := origin heaps ++ [- k]; steps := [origin heaps ++ [-1]] |}.

Definition nim_heap (g : game) : game := {|
  heaps := S (heaps g); lists := [[]]; sets := [take (heaps g) 1]; misere := misere g; sink := sink g; ended _ := false |}.

Lemma add_last x a b : forall m, length x = length m -> add (x ++ [a]) (m ++ [b]) = add x m ++ [a + b].
Proof. induction x; intros [|]; simpl; try easy. intros [= ?]. f_equal. auto. Qed.

Lemma land_last sink x a : land sink (x ++ [a]) = land sink x ++ [if sink then Z.max 0 a else a].
Proof. destruct sink; [apply map_app|easy]. Qed.

Lemma on_board_last g g' x v : heaps g' = S (heaps g) -> on_board g' (x ++ [v]) <-> on_board g x /\ 0 <= v.
Proof. unfold on_board. intros ->. rewrite app_length, Forall_app, Forall_cons_iff. simpl. intuition (auto; lia). Qed.

Lemma member_take heaps m : member (take heaps 1) m <-> exists k, 0 < k /\ m = origin heaps ++ [- k].
Proof.
  assert (more : forall k, add (origin heaps ++ [- k]) (origin heaps ++ [-1]) = origin heaps ++ [- Z.succ k]).
  { intro k. rewrite add_last by easy. rewrite <- (repeat_length 0 heaps) at 2. rewrite add_origin. do 2 f_equal. lia. }
  split.
  - induction 1 as [|m d _ (k & ? & ->) [<-|[]]]; [now exists 1|]. exists (Z.succ k). split; [lia|easy].
  - intros (k & K%Z.le_succ_l & ->). revert k K. apply Z.le_ind; [now intros ? ? ->|apply (member_first (take heaps 1))|].
    intros k _ M. rewrite <- more. constructor; simpl; auto.
Qed.

Lemma nim_move g x v z : on_board g x -> 0 <= v -> move (nim_heap g) (x ++ [v]) z <-> exists u, 0 <= u < v /\ z = x ++ [u].
Proof.
  intros X V. pose proof X as [L N%nonneg_iff].
  assert (P : forall k, play (nim_heap g) (x ++ [v]) (origin (heaps g) ++ [k]) = x ++ [if sink g then Z.max 0 (v + k) else v + k]).
  { intro k. change (play _ ?x ?m) with (land (sink g) (add x m)). rewrite <- L, add_last, add_origin, land_last by now rewrite repeat_length.
    now rewrite land_nonneg. }
  split.
  - intros (_ & Z & other & m & [I|(? & [<-|[]] & (k & K & ->)%member_take)] & ->).
    { apply listed_in in I as (? & [<-|[]] & []). }
    rewrite P in *. apply (on_board_last g) in Z as [_ Z]; [|easy]. eexists. split; [|easy].
    assert (U : forall u, x ++ [u] <> x ++ [v] -> u <> v) by congruence. apply U in other. destruct (sink g); lia.
  - intros (u & U & ->). split; [easy|]. split; [now apply (on_board_last g)|]. split; [intros [_ ?]%app_inj_tail; lia|].
    exists (origin (heaps g) ++ [- (v - u)]). split.
    + right. eexists. split; [now left|]. apply member_take. exists (v - u). split; [lia|easy].
    + rewrite P. do 2 f_equal. destruct (sink g); lia.
Qed.

Section Beside.
  Variables (g : game) (weights : vector).
  Hypotheses (lowering : lowers g weights = true) (time : (2 <= heaps g \/ length (lists g) = 1)%nat).

  Lemma member_longer l m' : In l (sets g) -> member (longer_set l) m' <-> exists m, member l m /\ m' = longer m.
  Proof.
    intro I. assert (step : forall m d, member l m -> In d (steps l) -> add (longer m) (longer d) = longer (add m d)).
    { intros m d M D. apply add_last. destruct (offered_lowers g weights [] m lowering) as [[-> _]%fits_iff _]; [right; eauto|].
      apply andb_prop in lowering as [_ S]. rewrite forallb_forall in S. apply S, andb_prop in I as [_ I].
      rewrite forallb_forall in I. now apply I, andb_prop in D as [[? _]%fits_iff _]. }
    split.
    - induction 1 as [|? ? _ (m & M & ->) (d & <- & D)%in_map_iff]; eauto using member_first, member_step.
    - intros (m & M & ->). induction M; [apply (member_first (longer_set l))|]. rewrite <- step by easy. constructor; [easy|now apply in_map].
  Qed.

  Lemma offered_beside x v m' : on_board g x -> offered (beside g) (x ++ [v]) m' <-> exists m, offered g x m /\ m' = longer m.
  Proof.
    intros [L _]. unfold offered. replace (listed (beside g) _) with (map longer (listed g x)).
    - cbn [sets beside]. setoid_rewrite in_map_iff. split.
      + intros [(m & <- & ?)|(? & (l & <- & I) & (m & ? & ->)%member_longer)]; eauto 6.
      + intros (m & [|(l & I & ?)] & ->); [eauto|right]. exists (longer_set l). rewrite member_longer by easy. split; eauto.
    - unfold listed. cbn [lists beside]. rewrite map_length, <- (map_nth (map longer)).
      destruct time as [| ->]; [rewrite app_nth1 by lia|rewrite !Z.mod_1_r]; easy.
  Qed.

  Lemma beside_move x v z : on_board g x -> 0 <= v -> move (beside g) (x ++ [v]) z <-> exists y, move g x y /\ z = y ++ [v].
  Proof.
    intros X V. assert (P : forall m, offered g x m -> play (beside g) (x ++ [v]) (longer m) = play g x m ++ [v]).
    { intros m [[M _]%fits_iff _]%(offered_lowers _ _ _ _ lowering). change (play _ ?x ?m) with (land (sink g) (add x m)).
      unfold longer. rewrite add_last, land_last by (destruct X; congruence). do 2 f_equal. destruct (sink g); lia. }
    unfold move. cbn [ended beside]. rewrite removelast_last. split.
    - intros (E & Z & other & ? & (m & O & ->)%offered_beside & ->); trivial. rewrite P in * by easy.
      apply (on_board_last g) in Z as [Z _]; [|easy]. exists (play g x m). repeat (split; eauto); congruence.
    - intros (y & (E & Y & other & m & O & ->) & ->). split; [easy|]. split; [now apply (on_board_last g)|].
      split; [now intros [? _]%app_inj_tail|]. exists (longer m). rewrite offered_beside, P; eauto.
  Qed.
End Beside.

(* The least number below n that passes a test, or else n. *)
Fixpoint least (test : Z -> bool) (n : nat) : Z :=
  match n with O => 0 | S k => let v := least test k in if test v then v else v + 1 end.

Lemma least_spec test n : let v := least test n in
  0 <= v <= Z.of_nat n /\ (v < Z.of_nat n -> test v = true) /\ forall u, 0 <= u < v -> test u = false.
Proof.
  induction n as [|n (B & T & F)]; cbn [least]; [simpl; intuition lia|]. destruct (test (least test n)) eqn:E.
  - intuition lia.
  - split; [lia|]. split; [lia|]. intros u U. destruct (Z.eq_dec u (least test n)) as [->|]; [easy|apply F; lia].
Qed.

Lemma values_from_sum g (P : vector -> Z -> bool) : play_ends g ->
  (forall x v, on_board g x -> 0 <= v -> P x v = false <->
     (exists y, move g x y /\ P y v = true) \/ won g x /\ v = 0 \/ exists u, 0 <= u < v /\ P x u = true) ->
  exists f, grundy_values g f /\ forall x v, on_board g x -> (v = f x <-> 0 <= v /\ P x v = true).
Proof.
  intros ends law. destruct (play_is_bounded g ends) as [size lowers]. set (f x := least (P x) (S (size x))).
  assert (spec : forall x, 0 <= f x <= Z.of_nat (S (size x)) /\ (f x < Z.of_nat (S (size x)) -> P x (f x) = true) /\
    forall u, 0 <= u < f x -> P x u = false) by (intro; apply least_spec). clearbody f.
  assert (just : forall x, on_board g x -> forall v, v = f x <-> 0 <= v /\ P x v = true).
  { refine (play_induction g ends _ _). intros x X IH. destruct (spec x) as (B & T & F).
    assert (own : P x (f x) = true).
    { destruct (P x (f x)) eqn:E; [easy|]. assert (f x = Z.of_nat (S (size x))) by (enough (~ f x < Z.of_nat (S (size x))) by lia; now intros ?%T).
      apply law in E as [(y & M & Y)|[[_ ?]|(u & U%F & ?)]]; [|lia|congruence|easy|easy].
      assert (f x = f y) by now apply IH. specialize (lowers x y X M). destruct (spec y) as [? _]. clear T. lia. }
    intro v. split; [now intros ->|]. intros [V H]. destruct (Z.lt_total v (f x)) as [|[|]]; [rewrite F in H; easy|easy|].
    enough (P x v = false) by congruence. apply law; trivial. do 2 right. now exists (f x). }
  exists f. split; [|auto]. intros x X. destruct (spec x) as (B & _ & F). split; [easy|]. split.
  - intro R. enough (P x (f x) = false) by (destruct (proj1 (just x X _) eq_refl); congruence). apply law; [easy..|].
    destruct R as [(y & M & Y)|]; [left|auto]. exists y. split; [easy|]. now apply (just y (move_on_board _ _ _ M)).
  - intros v V. destruct (proj1 (law x v X (proj1 V)) (F v V)) as [(y & M & Y)|[|(u & U & H)]]; [left|now right|rewrite F in H; [easy|lia]].
    exists y. split; [easy|]. symmetry. now apply (just y (move_on_board _ _ _ M)).
Qed.

Section NimHeap.
  Variables (s : substitution) (all : automata) (g : game) (weights : vector).
  Notation value := (value_at s (of_values all)).

  Definition gives_sum : bool :=
    lowers g weights && (Nat.leb 2 (heaps g) || Nat.eqb (length (lists g)) 1) && has_options s all (nim_heap g) [] (weights ++ [1]) &&
    obeys s all (beside g) (weights ++ [1]) (option_items (nim_heap g) []) (is_outcome (misere g)).

  Hypothesis ending : shows_ending s (of_ending all) (beside g).

  Theorem sum_right : gives_sum = true -> play_ends g /\
    exists f, grundy_values g f /\ forall x v, on_board g x -> (v = f x <-> 0 <= v /\ value (x ++ [v]) = 0).
  Proof.
    unfold gives_sum. rewrite !andb_true_iff, orb_true_iff, Nat.leb_le, Nat.eqb_eq. intros [[[L time] nim] H].
    pose proof (lowers_ends _ _ L) as ends. split; [easy|]. setoid_rewrite <- (Z.eqb_eq _ 0).
    apply (values_from_sum g (fun x v => value (x ++ [v]) =? 0) ends). intros x v X V.
    assert (XV : on_board (beside g) (x ++ [v])) by now apply (on_board_last g).
    destruct (obeys_parts _ _ _ _ _ _ H) as (formed & obey & _), (obeys_at _ _ _ _ ending _ _ _ H XV) as (own & J%is_outcome_iff & S1 & H1).
    destruct (options_shown s all (nim_heap g) [] _ _ formed obey nim XV eq_refl) as [S2 H2]. cbn [heaps sink beside nim_heap] in *.
    rewrite (has_with_win _ _ (fun z => move (beside g) (x ++ [v]) z \/ move (nim_heap g) (x ++ [v]) z) value (eq 0)) in J; [| |easy].
    2: { apply shows_app; (split; [eassumption|intros ? <-; auto]). }
    rewrite Z.eqb_neq, J. setoid_rewrite Z.eqb_eq. setoid_rewrite (beside_move g weights L time x v); trivial.
    setoid_rewrite nim_move; trivial. clear - V. split.
    - intros [(z & [(y & ? & ->)|(u & ? & ->)] & ?)|[[? N] _]]; [eauto..|]. right. left. repeat split; [easy| |].
      + intros y M. apply (N (y ++ [v])). eauto.
      + apply Z.eq_dne. intro. apply (N (x ++ [0])). right. exists 0. split; [lia|easy].
    - intros [(y & ? & ?)|[[[? N] ->]|(u & ? & ?)]]; [left; eauto 6| |left; eauto 6]. right. repeat split; trivial.
      intros z [(y & M & _)|(u & ? & _)]; [now apply (N y)|lia].
  Qed.

  Corollary sum_grundy : gives_sum = true -> forall x v, on_board g x -> (grundy g x v <-> 0 <= v /\ value (x ++ [v]) = 0).
  Proof. intros (ends & f & F & E)%sum_right x v X. rewrite <- E by easy. now apply grundy_iff. Qed.
End NimHeap.
