(* The flag of some steps is an automaton with the value 0 where any number of each leads
   to a P-position. That follows from a law which ties it to the flag without the first step. *)
From Pequiv Require Import Game Rules Reach Numeration Automaton Laws Readers Steps.

(* The automata of a proof. The flag of no steps has the values, and the ending is 0 where play has ended. *)
Record automata := { of_values : automaton; of_ending : automaton; flags : list (list vector * automaton) }.

Definition never : automaton := {| transitions := []; outputs := [1] |}.

Lemma never_ends s x : (value_at s never x =? 0) = false.
Proof. unfold value_at, state_at. destruct (size_sum x); [easy|]. cbn [state_after]. unfold transition. cbn [transitions never]. now rewrite !entry_nil. Qed.

Inductive name := Flag (ds : list vector) | Ending | Sign (j : nat) | Residue (modulus : Z).

Definition same_steps : list vector -> list vector -> bool := same_list same_key.

Definition same_name (a b : name) : bool :=
  match a, b with
  | Flag a, Flag b => same_steps a b
  | Ending, Ending => true
  | Sign i, Sign j => Nat.eqb i j
  | Residue m, Residue n => m =? n
  | _, _ => false
  end.

Definition name_key (n : name) : vector :=
  match n with Flag ds => 0 :: concat ds | Ending => [1] | Sign j => [2; Z.of_nat j] | Residue m => [3; m] end.

Lemma same_name_sound : sound same_name.
Proof.
  intros [] []; try easy; intro E; f_equal; [now apply (same_list_sound _ same_key_sound)|now apply Nat.eqb_eq|now apply Z.eqb_eq].
Qed.

Definition for_steps {A} (default : A) (table : list (list vector * A)) (ds : list vector) : A :=
  match ds, find (fun f => same_steps ds (fst f)) table with _ :: _, Some f => snd f | _, _ => default end.

Lemma for_steps_map {A B} (f : A -> B) default table ds :
  for_steps (f default) (map (fun e => (fst e, f (snd e))) table) ds = f (for_steps default table ds).
Proof. destruct ds as [|d ds]; [easy|]. unfold for_steps. induction table; [easy|]. cbn [map find fst]. now destruct (same_steps _ _). Qed.

Definition has (v : Z) (options : list Z) : bool := existsb (Z.eqb v) options.

Lemma has_iff v options : has v options = true <-> In v options.
Proof. unfold has. rewrite existsb_exists. setoid_rewrite Z.eqb_eq. split; [now intros (? & ? & ->)|eauto]. Qed.

Section Flags.
  Variables (s : substitution) (heaps : nat) (sink : bool) (all : automata).

  Definition flag : list vector -> automaton := for_steps (of_values all) (flags all).

  Definition readers : name -> reader :=
    let read := automaton_reader s heaps sink in
    let values := read (of_values all) in
    let table := map (fun f => (fst f, read (snd f))) (flags all) in
    let ending := plain_reader s (of_ending all) in
    fun n => match n with
             | Flag ds => for_steps values table ds
             | Ending => ending
             | Sign j => sign_reader j
             | Residue m => residue_reader s m
             end.

  Definition holds := law_holds same_name name_key s heaps readers.

  Definition touching (m : vector) : guard (name * vector) := map (fun j => ((Sign j, origin heaps), Z.ltb 0)) (taken m).

  Definition has_flag (ds : list vector) : bool := if ds then true else among same_steps (map fst (flags all)) ds.

  Definition flag_obeys (steps : list vector) : bool :=
    match steps with
    | [] => true
    | d :: ds =>
        has_flag ds && Nat.eqb (length d) heaps && negb (nonneg d) && (negb sink || takes_only d) &&
        holds (Flag steps, origin heaps) [([], (Flag ds, origin heaps)); ([touching d], (Flag steps, d))]
              (fun own options => Bool.eqb (own =? 0) (has 0 options))
    end.

  Definition all_formed : bool :=
    is_numeration s && well_formed (of_values all) && well_formed (of_ending all) && forallb (fun f => well_formed (snd f)) (flags all).

  Definition flags_obey : bool := forallb flag_obeys (map fst (flags all)).

  Hypothesis formed : all_formed = true.

  Lemma formed_parts : is_numeration s = true /\ well_formed (of_ending all) = true /\ forall ds, well_formed (flag ds) = true.
  Proof.
    unfold all_formed in formed. rewrite !andb_true_iff, forallb_forall in formed. repeat split; try easy.
    intros [|d ds]; [easy|]. unfold flag, for_steps. destruct (find _ _) eqn:E; [|easy]. apply find_some in E. now apply formed.
  Qed.

  Notation value := (probe_value readers).
  Notation sees ds := (seen s sink (flag ds)).

  Lemma holds_everywhere own items judge x : holds own items judge = true -> length x = heaps -> nonneg x = true ->
    judge (value x own) (counted (value x) items) = true.
  Proof.
    destruct formed_parts as (valid & E & F). intros H L N%nonneg_iff. revert x L N.
    apply (law_everywhere same_name name_key s _ _ valid same_name_sound); [|easy].
    intros []; unfold readers; [rewrite for_steps_map; apply automaton_follows, F|apply (automaton_follows s valid _ E heaps false)|..];
      auto using sign_follows, residue_follows.
  Qed.

  Lemma value_flag x ds m : length x = heaps -> length m = heaps -> value x (Flag ds, m) = sees ds (add x m).
  Proof.
    intros X M. unfold probe_value, probe_state, readers. cbn [fst snd]. rewrite for_steps_map.
    apply automaton_says; [apply formed_parts|]. rewrite add_length; congruence.
  Qed.

  Lemma value_here x ds : length x = heaps -> value x (Flag ds, origin heaps) = sees ds x.
  Proof. intro X. rewrite value_flag by now rewrite ?repeat_length. now rewrite <- X, add_origin. Qed.

  Lemma touching_iff m x : length x = heaps -> existsb (fun t => snd t (value x (fst t))) (touching m) = true <-> touches m x.
  Proof.
    intro X. unfold touching. rewrite existsb_exists. setoid_rewrite in_map_iff. setoid_rewrite in_taken. split.
    - intros (? & (j & <- & M) & T). exists j. cbn in T. rewrite <- X, add_origin in T. lia.
    - intros (j & M & T). eexists. split; [eauto|]. cbn. rewrite <- X, add_origin. lia.
  Qed.

  Lemma seen_on_board ds x : sees ds x <> off_board <-> nonneg (land sink x) = true.
  Proof.
    unfold seen, off_board. pose proof (value_nonneg s _ (proj2 (proj2 formed_parts) ds) (land sink x)).
    destruct (nonneg _); split; (easy || lia).
  Qed.

  Lemma seen_land a x y : land sink x = land sink y -> seen s sink a x = seen s sink a y.
  Proof. unfold seen. now intros ->. Qed.

  Hypothesis obey : flags_obey = true.

  Lemma flag_law d ds : has_flag (d :: ds) = true -> has_flag ds = true /\ proper heaps sink d /\
    forall x, length x = heaps -> nonneg x = true ->
    sees (d :: ds) x = 0 <-> sees ds x = 0 \/ touches d x /\ sees (d :: ds) (add x d) = 0.
  Proof.
    intros [I _]%(among_index _ _ _ (same_list_sound _ same_key_sound)).
    unfold flags_obey in obey. rewrite forallb_forall in obey. apply obey in I. cbn [flag_obeys] in I.
    rewrite !andb_true_iff, Nat.eqb_eq, negb_true_iff in I. destruct I as [[[[? D] ?] only] law].
    split; [easy|]. split; [repeat split; trivial; intros ->; now apply takes_only_nth|].
    intros x X N. apply (holds_everywhere _ _ _ x), eqb_prop, eq_iff_eq_true in law; trivial.
    rewrite Z.eqb_eq, has_iff in law. cbn [counted flat_map pass forallb fst snd] in law.
    rewrite !value_here, value_flag, andb_true_r in law by easy. rewrite law, <- (touching_iff d x X).
    destruct (existsb _ _); simpl; intuition easy.
  Qed.

  (* The same off the board, or below an empty heap. *)
  Lemma flag_step d ds x : has_flag (d :: ds) = true -> length x = heaps -> tame (d :: ds) x ->
    (sees (d :: ds) x = 0 -> sees ds x = 0 \/ touches d x /\ sees (d :: ds) (add x d) = 0) /\
    (sees ds x = 0 \/ sees (d :: ds) (add x d) = 0 -> sees (d :: ds) x = 0).
  Proof.
    intros (_ & D & law)%flag_law X T. assert (L : length x = length d) by (destruct D; congruence).
    assert (on : forall ds y, sees ds y = 0 -> nonneg (land sink y) = true) by (intros e y E; apply (seen_on_board e); now rewrite E).
    destruct (nonneg (land sink x)) eqn:N.
    2: { split; [intros ?%on|intros [?%on|?%on%(tame_back _ _ _ _ L T)]]; congruence. }
    rewrite <- X in D. specialize (law (land sink x) ltac:(now rewrite land_length) N).
    rewrite !(seen_land _ (land sink x) x), (seen_land _ (add _ d) (add x d)) in law by auto using land_nonneg, land_twice. split.
    - intros [|[(j & ? & J) ?]]%law; [now left|right]. split; [|easy]. exists j. rewrite nth_land in J. destruct sink; lia.
    - intros [|F]; [tauto|]. destruct (touches_or_not d (land sink x)) as [|idle]; [tauto|].
      apply (changes_iff sink) in idle; rewrite ?land_length, ?land_twice in *; eauto. now rewrite <- (seen_land _ _ _ idle).
  Qed.

  Theorem flag_right ds : has_flag ds = true -> forall x, length x = heaps -> tame ds x ->
    sees ds x = 0 <-> exists y, leads ds x y /\ sees [] y = 0.
  Proof.
    induction ds as [|d ds IH]; intro F.
    { intros x _ _. split; [eauto using leads_here|]. intros (y & L & ?). now inversion L; subst. }
    destruct (flag_law _ _ F) as (inner & (D & _) & _). specialize (IH inner).
    assert (on : forall x, length x = heaps -> tame (d :: ds) x -> length (add x d) = heaps /\ tame (d :: ds) (add x d)).
    { intros x X T. rewrite add_length by congruence. split; [easy|]. apply tame_add; simpl; auto; congruence. }
    intros x X T. split.
    - induction x as [x again] using (induction_ltof1 _ (left_for d)). intros [H|[touch H]]%flag_step; trivial.
      + apply IH in H as (y & ? & ?); eauto using leads_skip, tame_tail.
      + apply again in H as (y & ? & ?); try (now apply on); [eauto using leads_take|]. apply touch_lowers; congruence.
    - intros (y & L & P). remember (d :: ds) as steps eqn:E in L.
      induction L as [|? ? x y L _|? ? x y _ again]; [easy|..]; injection E as -> ->; apply flag_step; trivial.
      + left. apply IH; eauto using tame_tail.
      + right. apply again; trivial; now apply on.
  Qed.
End Flags.
