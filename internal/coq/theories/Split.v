(* Two games on a tape, a time and some more heaps, the gadget, whose total no move changes.
   With one gadget match or none, a position lies in a part, which is a modular game. With
   more, it is P exactly if the tape and the time are multiples of their periods. *)
From Pequiv Require Import Game Rules Reach Numeration Automaton Laws Readers Steps Flags Automatic.

Definition normal (heaps : nat) (lists : list (list vector)) : game :=
  {| heaps := heaps; lists := lists; sets := []; misere := false; sink := false; ended _ := false |}.

Lemma normal_move n ls x y : move (normal n ls) x y <->
  on_board (normal n ls) y /\ y <> x /\ exists m, In m (listed (normal n ls) x) /\ y = add x m.
Proof.
  split; [intros (_ & Y & N & m & [I|(? & [] & _)] & E)|intros (Y & N & m & I & E); split; [easy|]]; repeat (split; [easy|]); eauto.
  exists m. split; [now left|easy].
Qed.

Lemma listed_one n ms x : listed (normal n [ms]) x = ms.
Proof. unfold listed. cbn [lists normal length]. now rewrite Z.mod_1_r. Qed.

Lemma normal_P n ls P : P_positions (normal n ls) P <->
  forall x, on_board (normal n ls) x -> (P x <-> forall y, move (normal n ls) x y -> ~ P y).
Proof.
  assert (forall x, ~ won (normal n ls) x) by now intros x []. split; intros R x X; rewrite (R x X); intuition eauto.
Qed.

Lemma isP_recursion g : play_ends g -> P_positions g (isP g).
Proof.
  intros ends x X. destruct (P_positions_exist g ends) as [P R]. rewrite (isP_iff g ends P R x X), (R x X).
  split; intros [W N]; split; trivial; intros y M Y; now apply (N y M), (isP_iff g ends P R y (move_on_board _ _ _ M)).
Qed.

Definition at_heap (i j : nat) : Z := if Nat.eqb j i then 1 else 0.

Definition sum_over (js : list nat) (f : nat -> Z) : Z := fold_right (fun j sum => f j + sum) 0 js.

Lemma none_one_or_more js f : NoDup js -> (forall j, 0 <= f j) ->
  sum_over js f = 0 /\ (forall j, In j js -> f j = 0) \/
  sum_over js f = 1 /\ (exists i, In i js /\ forall j, In j js -> f j = at_heap i j) \/
  2 <= sum_over js f /\ exists i k, In i js /\ In k js /\ forall j, at_heap i j + at_heap k j <= f j.
Proof.
  intros D N. induction D as [|h js fresh _ IH]; [now left|]. cbn [sum_over fold_right]. fold (sum_over js f). pose proof (N h).
  assert (two : forall i k, 1 <= f i -> 1 + at_heap i k <= f k -> forall j, at_heap i j + at_heap k j <= f j).
  { intros i k I K j. specialize (N j). unfold at_heap in *. destruct (Nat.eqb_spec j i), (Nat.eqb_spec j k), (Nat.eqb_spec k i); subst; lia. }
  assert (same : forall i, at_heap i i = 1) by (intro; unfold at_heap; now rewrite Nat.eqb_refl).
  assert (apart : forall i, In i js -> at_heap i h = 0 /\ at_heap h i = 0).
  { intros i I. unfold at_heap. rewrite (Nat.eqb_sym i). now destruct (Nat.eqb_spec h i) as [->|]. }
  destruct IH as [[-> Z]|[(-> & i & I & O)|(? & i & k & ? & ? & ?)]].
  - assert (f h = 0 \/ f h = 1 \/ 2 <= f h) as [|[|]] by lia; [left|right; left|right; right]; (split; [lia|]).
    + intros j [<-|]; auto.
    + exists h. split; [now left|]. intros j [<-|J]; [now rewrite same|]. now rewrite Z, (proj2 (apart j J)).
    + exists h, h. repeat split; try now left. apply two; rewrite ?same; lia.
  - destruct (apart i I) as [A _]. right. assert (f h = 0 \/ 1 <= f h) as [|] by lia; [left|right]; (split; [lia|]).
    + exists i. split; [now right|]. intros j [<-|]; [lia|auto].
    + exists i, h. repeat split; [now right|now left|]. apply two; [rewrite O, same|]; easy || lia.
  - do 2 right. split; [lia|]. exists i, k. simpl. auto.
Qed.

(* A part has its gadget match on a heap for each residue of the time; the tape stands for none.
   Its automaton is needed only if the games differ there. *)
Record part := { marks : list nat; solution : option automaton }.

Section Split.
  Variables (n tape time : nat) (tape_period time_period : Z).

  Definition gadget : list nat := filter (fun j => negb (Nat.eqb j tape || Nat.eqb j time)) (seq 0 n).

  Definition total (x : vector) : Z := sum_over gadget (fun j => nth j x 0).

  Definition main (x : vector) : vector := [nth tape x 0; nth time x 0].

  Definition position (a b : Z) (mark : nat) : vector :=
    map (fun j => if Nat.eqb j tape then a else if Nat.eqb j time then b else at_heap mark j) (seq 0 n).

  (* The moves that some gadget matches allow. *)
  Definition allowed (matches : nat -> Z) (moves : list vector) : list vector :=
    let limits := map (fun j => (j, - matches j)) gadget in
    let fix all m l := match l with [] => true | (j, least) :: l => if least <=? nth j m 0 then all m l else false end in
    filter (fun m => all m limits) moves.

  Definition on_lattice (x : vector) : bool := (nth tape x 0 mod tape_period =? 0) && (nth time x 0 mod time_period =? 0).

  Definition has_lattice (moves : list vector) : bool :=
    forallb (fun m => (total m =? 0) && negb (on_lattice m)) moves &&
    forallb (fun i => forallb (fun k =>
      let options := map main (allowed (fun j => at_heap i j + at_heap k j) moves) in
      forallb (fun a => forallb (fun b => (a =? 0) && (b =? 0) || among same_key options [- a; - b]) (upto time_period)) (upto tape_period))
      gadget) gadget.

  Definition mark_at (marks : list nat) (b : Z) : nat := nth (Z.to_nat (b mod Z.of_nat (length marks))) marks tape.

  Definition part_lists (marks : list nat) (moves : list vector) : list (list vector) :=
    map (fun mark => map main (allowed (at_heap mark) moves)) marks.

  Definition stays (marks : list nat) (moves : list vector) : bool :=
    forallb (fun r => forallb (fun m =>
      same_key (add (position 0 0 (mark_at marks r)) m) (position (nth tape m 0) (nth time m 0) (mark_at marks (r + nth time m 0))))
      (allowed (at_heap (mark_at marks r)) moves)) (upto (Z.of_nat (length marks))).

  Definition same_moves (a b : list vector) : bool := forallb (among same_key b) a && forallb (among same_key a) b.

  Definition part_agrees (A B : list vector) (p : part) : bool :=
    let a := part_lists (marks p) A in let b := part_lists (marks p) B in
    stays (marks p) A && stays (marks p) B &&
    match solution p with
    | None => forallb (fun r => same_moves (nth r a []) (nth r b [])) (seq 0 (length (marks p)))
    | Some table =>
        let all := Build_automata table never [] in
        gives_outcomes (base 2) all (normal 2 a) [1; 1] && gives_outcomes (base 2) all (normal 2 b) [1; 1]
    end.

  Definition covered (residues : nat) (parts : list part) : bool :=
    negb (Nat.eqb residues 0) && forallb (fun p => Nat.eqb (length (marks p)) residues) parts &&
    forallb (fun r => forallb (fun j => existsb (fun p => Nat.eqb (mark_at (marks p) r) j) parts) (tape :: gadget)) (upto (Z.of_nat residues)).

  Definition splits (A B : list vector) (v w : vector) (residues : nat) (parts : list part) : bool :=
    (Nat.ltb tape n && Nat.ltb time n && negb (Nat.eqb time tape) && (0 <? tape_period) && (0 <? time_period)) &&
    (lowers (normal n [A]) v && lowers (normal n [B]) w) && (has_lattice A && has_lattice B) &&
    covered residues parts && forallb (part_agrees A B) parts.

  Hypothesis shape : (tape < n /\ time < n /\ time <> tape)%nat /\ 0 < tape_period /\ 0 < time_period.

  Lemma in_gadget j : In j gadget <-> (j < n /\ j <> tape /\ j <> time)%nat.
  Proof. unfold gadget. rewrite filter_In, in_seq, negb_true_iff, orb_false_iff, !Nat.eqb_neq. lia. Qed.

  Lemma each_heap (P : nat -> Prop) : P tape -> P time -> (forall j, In j gadget -> P j) -> (forall j, (n <= j)%nat -> P j) -> forall j, P j.
  Proof.
    intros ? ? G ? j. destruct (Nat.eq_dec j tape), (Nat.eq_dec j time), (Nat.le_gt_cases n j); auto; try congruence.
    now apply G, in_gadget.
  Qed.

  Lemma position_heaps a b mark : let x := position a b mark in
    length x = n /\ nth tape x 0 = a /\ nth time x 0 = b /\ forall j, In j gadget -> nth j x 0 = at_heap mark j.
  Proof.
    assert (N : forall (f : nat -> Z) j, (j < n)%nat -> nth j (map f (seq 0 n)) 0 = f j).
    { intros f j J. now rewrite (nth_indep _ 0 (f O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length. }
    unfold position. cbv zeta. rewrite map_length, seq_length, !N, !Nat.eqb_refl, (proj2 (Nat.eqb_neq time tape)) by easy.
    repeat split. now intros j (? & T%Nat.eqb_neq & U%Nat.eqb_neq)%in_gadget; rewrite N, T, U.
  Qed.

  Lemma is_position x a b mark : length x = n -> nth tape x 0 = a -> nth time x 0 = b ->
    (forall j, In j gadget -> nth j x 0 = at_heap mark j) -> x = position a b mark.
  Proof.
    intros L A B G. destruct (position_heaps a b mark) as (L' & ? & ? & G'). apply same_heaps; [congruence|].
    apply each_heap; try congruence; intros; [now rewrite G, G'|rewrite !nth_overflow; lia].
  Qed.

  Lemma board_iff ls x : on_board (normal n ls) x <->
    length x = n /\ 0 <= nth tape x 0 /\ 0 <= nth time x 0 /\ forall j, In j gadget -> 0 <= nth j x 0.
  Proof.
    unfold on_board. rewrite forall_heaps by easy. cbn [heaps normal]. split; [easy|]. intros (L & ? & ? & ?). split; [easy|].
    apply each_heap; trivial. intros. rewrite nth_overflow; lia.
  Qed.

  Lemma in_allowed matches moves m : In m (allowed matches moves) <-> In m moves /\ forall j, In j gadget -> 0 <= matches j + nth j m 0.
  Proof.
    unfold allowed. rewrite filter_In, <- Forall_forall. apply and_iff_compat_l. clear. induction gadget as [|j l IH]; [now split|].
    rewrite Forall_cons_iff, <- IH. cbn [map]. destruct (Z.leb_spec (- matches j) (nth j m 0)); intuition (easy || lia).
  Qed.

  Lemma gadget_cases ls x : on_board (normal n ls) x ->
    total x < 2 /\ (exists mark, In mark (tape :: gadget) /\ x = position (nth tape x 0) (nth time x 0) mark) \/
    2 <= total x /\ exists i k, In i gadget /\ In k gadget /\ forall j, at_heap i j + at_heap k j <= nth j x 0.
  Proof.
    intros [L N]. rewrite forall_heaps in N by easy. unfold total.
    destruct (none_one_or_more gadget _ (NoDup_filter _ (seq_NoDup n 0)) N) as [[-> Z]|[(-> & i & I & O)|]]; [left|left|now right]; split; try easy.
    - exists tape. split; [now left|]. apply is_position; trivial. intros j J. rewrite Z by easy.
      unfold at_heap. now apply in_gadget in J as (_ & ->%Nat.eqb_neq & _).
    - exists i. split; [now right|now apply is_position].
  Qed.

  Section OneGame.
    Variables (moves : list vector) (weights : vector).
    Notation g := (normal n [moves]).
    Hypothesis lowering : lowers g weights = true.

    Lemma move_length m : In m moves -> length m = n.
    Proof. intro I. apply (fits_iff g), (offered_lowers g weights [] m lowering). left. now rewrite listed_one. Qed.

    Lemma recursion x : on_board g x -> (isP g x <-> forall y, move g x y -> ~ isP g y).
    Proof. apply normal_P, isP_recursion, (lowers_ends _ _ lowering). Qed.

    Lemma lattice_right : has_lattice moves = true -> forall x, on_board g x -> 2 <= total x -> (isP g x <-> on_lattice x = true).
    Proof.
      intros [apart near]%andb_prop. rewrite forallb_forall in apart, near.
      refine (play_induction g (lowers_ends _ _ lowering) _ _). intros x X IH T. rewrite recursion by easy. pose proof X as [L _]. cbn in L.
      assert (after : forall m j, In m moves -> nth j (add x m) 0 = nth j x 0 + nth j m 0) by (intros m j ?%move_length; apply nth_add; congruence).
      assert (option : forall m, In m moves -> move g x (add x m) -> (isP g (add x m) <-> on_lattice (add x m) = true)).
      { intros m I M. apply (IH _ M). destruct (andb_prop _ _ (apart m I)) as [Z%Z.eqb_eq _].
        enough (total (add x m) = total x + total m) by lia. unfold total. specialize (fun j => after m j I). clear - after.
        induction gadget; simpl; [easy|rewrite after; lia]. }
      split.
      - intro N. destruct (on_lattice x) eqn:off; [easy|exfalso]. destruct (gadget_cases _ _ X) as [|(_ & i & k & I & K & enough)]; [lia|].
        apply near in I. rewrite forallb_forall in I. apply I in K. clear I. rewrite forallb_forall in K.
        destruct shape as (_ & P & Q). specialize (K _ (proj2 (in_upto _ _) (Z.mod_pos_bound (nth tape x 0) _ P))). rewrite forallb_forall in K.
        specialize (K _ (proj2 (in_upto _ _) (Z.mod_pos_bound (nth time x 0) _ Q))). fold (on_lattice x) in K. rewrite off in K.
        apply (among_index _ _ _ same_key_sound) in K as [(m & [= A B] & [I G]%in_allowed)%in_map_iff _].
        assert (on : on_lattice (add x m) = true).
        { unfold on_lattice. now rewrite !after, A, B, !Z.add_opp_r, !Zminus_mod_idemp_r, !Z.sub_diag, !Zmod_0_l. }
        enough (M : move g x (add x m)) by now apply (N _ M), option.
        apply normal_move. rewrite listed_one. split; [|split; [congruence|eauto]]. apply board_iff in X as (_ & X & Y & _). apply board_iff.
        rewrite add_length, !after, A, B by (rewrite ?(move_length m); easy). pose proof (Z.mod_le _ _ X P). pose proof (Z.mod_le _ _ Y Q).
        repeat split; try lia. intros j ?%G. rewrite after by easy. specialize (enough j). lia.
      - intros [A%Z.eqb_eq B%Z.eqb_eq]%andb_prop y M. pose proof M as (_ & _ & m & I & ->)%normal_move. rewrite listed_one in I.
        rewrite option by easy. destruct (andb_prop _ _ (apart m I)) as [_ off%negb_true_iff]. unfold on_lattice in *.
        rewrite !after, <- (Zplus_mod_idemp_l (nth tape x 0)), <- (Zplus_mod_idemp_l (nth time x 0)), A, B by easy. cbn [Z.add]. congruence.
    Qed.

    Variable marks : list nat.
    Hypotheses (closed : stays marks moves = true) (some : marks <> []).
    Notation small := (normal 2 (part_lists marks moves)).

    Definition embed (y : vector) : vector := position (nth 0 y 0) (nth 1 y 0) (mark_at marks (nth 1 y 0)).

    Lemma embed_board ls a b : on_board (normal n ls) (embed [a; b]) <-> on_board small [a; b].
    Proof.
      rewrite board_iff. unfold embed, on_board. cbn [nth]. destruct (position_heaps a b (mark_at marks b)) as (-> & -> & -> & G).
      rewrite !Forall_cons_iff. intuition auto. rewrite G by easy. unfold at_heap. now destruct (Nat.eqb _ _).
    Qed.

    Lemma embed_move a b z : move g (embed [a; b]) z <-> exists y, move small [a; b] y /\ z = embed y.
    Proof.
      assert (R : 0 <= b mod Z.of_nat (length marks) < Z.of_nat (length marks)) by (apply Z.mod_pos_bound; now destruct marks).
      assert (list : listed small [a; b] = map main (allowed (at_heap (mark_at marks b)) moves)).
      { unfold listed, mark_at, part_lists. cbn [lists normal nth]. rewrite map_length.
        rewrite <- (map_nth (fun mark => map main (allowed (at_heap mark) moves))). apply nth_indep. rewrite map_length. lia. }
      destruct (position_heaps a b (mark_at marks b)) as (L & A & B & G). change (position a b _) with (embed [a; b]) in *.
      assert (lands : forall m, In m (allowed (at_heap (mark_at marks b)) moves) -> add (embed [a; b]) m = embed (add [a; b] (main m))).
      { intros m I. unfold stays in closed. rewrite forallb_forall in closed. apply in_upto, closed in R. rewrite forallb_forall in R.
        unfold mark_at in R. rewrite Zmod_mod in R. specialize (R m I). rewrite Zplus_mod_idemp_l in R. apply same_key_eq in R.
        apply in_allowed in I as [I%move_length _]. apply is_position; rewrite ?add_length, ?nth_add, ?A, ?B by congruence; trivial.
        intros j J. apply (f_equal (fun x => nth j x 0)) in R. rewrite nth_add in * by (rewrite ?(proj1 (position_heaps _ _ _)); congruence).
        rewrite !(proj2 (proj2 (proj2 (position_heaps _ _ _)))) in R by easy. now rewrite G. }
      assert (injective : forall c d, embed [c; d] = embed [a; b] -> [c; d] = [a; b]).
      { intros c d E. destruct (position_heaps c d (mark_at marks d)) as (_ & C & D & _). change (position c d _) with (embed [c; d]) in *. congruence. }
      setoid_rewrite normal_move. rewrite listed_one, list. split.
      - intros (Z & N & m & I & ->). assert (M : In m (allowed (at_heap (mark_at marks b)) moves)).
        { apply in_allowed. split; [easy|]. intros j J. rewrite <- G, <- nth_add by (rewrite ?(move_length m); easy). now apply board_iff with [moves]. }
        rewrite lands in * by easy. eexists. split; [|easy]. split; [apply (embed_board [moves]), Z|]. split; [congruence|eauto using in_map].
      - intros (y & (Y & N & ? & (m & <- & M)%in_map_iff & ->) & ->). split; [now apply embed_board|]. split; [now intros ?%injective|].
        exists m. rewrite lands by easy. now apply in_allowed in M.
    Qed.

    Lemma part_recursion : P_positions small (fun y => isP g (embed y)).
    Proof.
      apply normal_P. intros [|a [|b [|]]] Y; try now destruct Y. rewrite recursion by now apply embed_board.
      setoid_rewrite embed_move. split; [eauto|]. intros N z (y & M & ->). auto.
    Qed.

    Lemma part_right Q : P_positions small Q -> forall y, on_board small y -> (isP g (embed y) <-> Q y).
    Proof.
      rewrite normal_P. intro R. enough (all : forall x, on_board g x -> forall y, on_board small y -> x = embed y -> (isP g x <-> Q y)).
      { intros [|a [|b [|]]] Y; try now destruct Y. apply all; trivial. now apply embed_board. }
      refine (play_induction g (lowers_ends _ _ lowering) _ _). intros x X IH [|a [|b [|]]] Y ->; try now destruct Y.
      assert (same : forall y, move small [a; b] y -> (isP g (embed y) <-> Q y)) by (intros y M; apply IH; [apply embed_move; eauto|apply M|easy]).
      rewrite (R _ Y), (proj1 (normal_P _ _ _) part_recursion _ Y). split; intros N y M; specialize (same y M); specialize (N y M); tauto.
    Qed.
  End OneGame.

  Lemma common_solution A B v p : lowers (normal n [A]) v = true -> part_agrees A B p = true -> marks p <> [] ->
    exists Q, P_positions (normal 2 (part_lists (marks p) A)) Q /\ P_positions (normal 2 (part_lists (marks p) B)) Q.
  Proof.
    intros L [[S _]%andb_prop H]%andb_prop some. destruct (solution p) as [table|].
    - apply andb_prop in H as [[_ a]%outcomes_right [_ b]%outcomes_right]; [eauto|now apply no_ending..].
    - pose proof (part_recursion _ _ L _ S some) as R. eexists. split; [exact R|]. rewrite normal_P in *. intros y Y. rewrite (R y Y).
      enough (E : forall m, In m (listed (normal 2 (part_lists (marks p) A)) y) <-> In m (listed (normal 2 (part_lists (marks p) B)) y)).
      { setoid_rewrite normal_move. now setoid_rewrite E. }
      unfold listed. cbn [lists normal]. unfold part_lists at 1 3. rewrite !map_length. set (r := Z.to_nat _).
      rewrite forallb_forall in H. destruct (andb_prop _ _ (H r ltac:(apply in_seq; pose proof (Z.mod_pos_bound (nth 1 y 0) (Z.of_nat (length (marks p)))); destruct (marks p); [easy|cbn [length] in *; lia]))) as [F G].
      rewrite forallb_forall in F, G. split; [intros I%F|intros I%G]; now apply (among_index _ _ _ same_key_sound) in I.
  Qed.
End Split.

Theorem split_right n tape time p q A B v w residues parts : splits n tape time p q A B v w residues parts = true ->
  forall x, on_board (normal n [A]) x -> (isP (normal n [A]) x <-> isP (normal n [B]) x).
Proof.
  intros [[[[S [LA LB]%andb_prop]%andb_prop [TA TB]%andb_prop]%andb_prop [[some lengths]%andb_prop cover]%andb_prop]%andb_prop agree]%andb_prop x X.
  assert (shape : (tape < n /\ time < n /\ time <> tape)%nat /\ 0 < p /\ 0 < q).
  { rewrite !andb_true_iff, !Nat.ltb_lt, negb_true_iff, Nat.eqb_neq, !Z.ltb_lt in S. tauto. }
  destruct (gadget_cases _ _ _ _ _ shape _ _ X) as [(_ & mark & M & E)|[T _]].
  2: now rewrite (lattice_right _ _ _ _ _ shape _ _ LA TA x X T), (lattice_right _ _ _ _ _ shape _ _ LB TB x X T).
  apply negb_true_iff, Nat.eqb_neq in some. rewrite forallb_forall in lengths, cover, agree.
  specialize (cover (nth time x 0 mod Z.of_nat residues) ltac:(apply in_upto, Z.mod_pos_bound; lia)). rewrite forallb_forall in cover.
  apply cover, existsb_exists in M as (part & I & M%Nat.eqb_eq). pose proof (lengths _ I) as L%Nat.eqb_eq.
  assert (N : marks part <> []) by now destruct (marks part); subst residues.
  unfold mark_at in M. rewrite <- L, Zmod_mod in M. rewrite <- M in E. change (x = embed n tape time (marks part) (main tape time x)) in E.
  destruct (common_solution _ _ _ _ _ shape _ _ _ _ LA (agree _ I) N) as (Q & QA & QB). apply agree, andb_prop in I as [[SA SB]%andb_prop _].
  rewrite E in X |- *. apply (embed_board _ _ _ _ _ shape A) in X.
  now rewrite (part_right _ _ _ _ _ shape _ _ LA _ SA N Q QA _ X), (part_right _ _ _ _ _ shape _ _ LB _ SB N Q QB _ X).
Qed.
