(* An automaton whose values obey a game's recursion gives its P-positions, or its Grundy values. *)
From Pequiv Require Import Game Rules Numeration Automaton Laws Readers Steps Flags Options.

(* A won position counts as having an option of value 0. *)
Definition with_win (misere : bool) (options : list Z) : list Z := if misere && stuck options then 0 :: options else options.

Definition is_outcome (misere : bool) (own : Z) (options : list Z) : bool := xorb (own =? 0) (has 0 (with_win misere options)).

Definition is_mex (misere : bool) (own : Z) (options : list Z) : bool :=
  let options := with_win misere options in
  negb (has own options) && if own <=? Z.of_nat (length options) then forallb (fun v => has v options) (upto own) else false.

Lemma has_with_win misere options option value wanted v : shows options option value wanted -> wanted v ->
  has v (with_win misere options) = true <-> (exists y, option y /\ value y = v) \/ (misere = true /\ forall y, ~ option y) /\ v = 0.
Proof.
  intros [<- H] <-%H. rewrite has_iff. unfold with_win. destruct misere, (stuck options); simpl; intuition easy.
Qed.

Lemma is_outcome_iff misere own options : is_outcome misere own options = true -> (own <> 0 <-> has 0 (with_win misere options) = true).
Proof. unfold is_outcome. destruct (Z.eqb_spec own 0), (has _ _); now split. Qed.

Definition unless_ended (heaps : nat) : list (guard probe) := [[((Ending, origin heaps), fun v => negb (v =? 0))]].

(* The automaton of an ending is 0 exactly where play has ended. *)
Definition shows_ending (s : substitution) (a : automaton) (g : game) : Prop :=
  forall x, on_board g x -> ended g x = (value_at s a x =? 0).

Lemma no_ending s g : (forall x, ended g x = false) -> shows_ending s never g.
Proof. intros H x _. now rewrite never_ends. Qed.

Section Automatic.
  Variables (s : substitution) (all : automata) (g : game) (weights : vector).
  Notation value := (value_at s (of_values all)).
  Notation read := (probe_value (readers s (heaps g) (sink g) all)).

  Definition obeys (items : list (item probe)) (judge : Z -> list Z -> bool) : bool :=
    if all_formed s all && has_options s all g (unless_ended (heaps g)) weights && flags_obey s (heaps g) (sink g) all
    then holds s (heaps g) (sink g) all (Flag [], origin (heaps g)) (option_items g (unless_ended (heaps g)) ++ items) judge
    else false.

  Definition gives_outcomes : bool := obeys [] (is_outcome (misere g)).

  Definition gives_values : bool := if sets g then obeys [] (is_mex (misere g)) else false.

  Lemma obeys_parts items judge : obeys items judge = true ->
    all_formed s all = true /\ flags_obey s (heaps g) (sink g) all = true /\ lowers g weights = true.
  Proof. unfold obeys, has_options. now destruct (all_formed _ _), (lowers _ _), (flags_obey _ _ _ _); rewrite ?andb_false_r. Qed.

  Hypothesis ending : shows_ending s (of_ending all) g.

  Lemma obeys_at items judge x : obeys items judge = true -> on_board g x -> exists options,
    judge (value x) (options ++ counted (read x) items) = true /\ shows options (move g x) value (fun v => v = 0 \/ 0 <= v /\ sets g = []).
  Proof.
    unfold obeys. destruct (_ && _) eqn:E; [|easy]. apply andb_prop in E as [[formed checked]%andb_prop obey].
    intros H X. pose proof X as [L N%nonneg_iff]. apply (holds_everywhere _ _ _ _ formed _ _ _ x) in H; trivial.
    unfold counted in H. rewrite flat_map_app, value_here in H by easy. unfold seen in H. rewrite land_nonneg, N in H by easy.
    eexists. split; [exact H|]. apply (options_shown _ _ _ _ weights); trivial.
    cbn [pass unless_ended forallb existsb fst snd]. rewrite orb_false_r, andb_true_r, (ending _ X). do 2 f_equal.
    etransitivity; [apply (automaton_says s (of_ending all)) with (sink := false) (heaps := length (add x (origin (heaps g)))); [now apply formed_parts with s|easy]|].
    rewrite <- L, add_origin. unfold seen, land. now rewrite N.
  Qed.

  Theorem outcomes_right : gives_outcomes = true -> play_ends g /\ P_positions g (fun x => value x = 0).
  Proof.
    intro H. split; [apply (lowers_ends _ weights), (obeys_parts _ _ H)|].
    intros x (options & J & S)%(obeys_at _ _ _ H). rewrite app_nil_r in J. apply is_outcome_iff in J.
    rewrite (has_with_win _ _ _ _ _ 0 S) in J by auto. fold (won g x) in J. split.
    - intro P. split; [tauto|]. intros y M Y. apply J; eauto.
    - intros [W N]. apply Z.eq_dne. intros [(y & M & Y)|]%J; [now apply (N y)|tauto].
  Qed.

  Theorem values_right : gives_values = true -> play_ends g /\ grundy_values g value.
  Proof.
    unfold gives_values. destruct (sets g) eqn:no_sets; [|easy]. intro H. destruct (obeys_parts _ _ H) as (formed & _ & L).
    split; [now apply (lowers_ends _ weights)|]. intros x (options & J & S)%(obeys_at _ _ _ H). rewrite app_nil_r in J.
    assert (N : 0 <= value x) by apply value_nonneg, (proj2 (proj2 (formed_parts _ _ formed)) []).
    assert (R : forall v, 0 <= v -> has v (with_win (misere g) options) = true <-> reaches g value x v)
      by (intros; apply (has_with_win _ _ _ _ _ _ S); auto).
    apply andb_prop in J as [J%negb_true_iff all_less]. destruct (_ <=? _); [|easy]. rewrite forallb_forall in all_less.
    split; [easy|]. split; [rewrite <- R, J; easy|]. intros v V. now apply R, all_less, in_upto.
  Qed.

  Corollary automatic_isP : gives_outcomes = true -> forall x, on_board g x -> (isP g x <-> value x = 0).
  Proof. intros [E P]%outcomes_right. exact (isP_iff g E _ P). Qed.

  Corollary automatic_grundy : gives_values = true -> forall x v, on_board g x -> (grundy g x v <-> v = value x).
  Proof. intros [E P]%values_right. exact (grundy_iff g E _ P). Qed.
End Automatic.
