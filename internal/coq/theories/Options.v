(* The options of a position as items of a law. A linear set counts as one option, which
   is P if its flag is raised after its first move. A listed move is a set without steps. *)
From Pequiv Require Import Game Rules Reach Numeration Automaton Laws Readers Steps Flags.

Notation probe := (name * vector)%type.

Definition stuck (options : list Z) : bool := forallb (Z.eqb off_board) options.

(* Some numbers show whether there is an option, and which wanted values the options have. *)
Definition shows (options : list Z) (option : vector -> Prop) (value : vector -> Z) (wanted : Z -> Prop) : Prop :=
  (stuck options = true <-> forall y, ~ option y) /\
  forall v, wanted v -> (In v options <-> exists y, option y /\ value y = v).

Lemma shows_app a b A B value wanted : shows a A value wanted -> shows b B value wanted ->
  shows (a ++ b) (fun y => A y \/ B y) value wanted.
Proof.
  intros [SA HA] [SB HB]. split.
  - unfold stuck in *. rewrite forallb_app, andb_true_iff, SA, SB. clear. firstorder.
  - intros v V. rewrite in_app_iff, (HA v V), (HB v V). clear. firstorder.
Qed.

Definition single (m : vector) : linear_set := {| first := m; steps := [] |}.

Definition beyond (l : linear_set) (d : vector) : linear_set := {| first := add (first l) d; steps := steps l |}.

Lemma member_single m m' : member (single m) m' <-> m' = m.
Proof. split; [now destruct 1|intros ->; apply (member_first (single m))]. Qed.

Lemma member_beyond l d m : In d (steps l) -> member (beyond l d) m -> member l m.
Proof. induction 2; apply member_step; trivial. constructor. Qed.

Lemma member_below l m : (forall d, In d (steps l) -> length d = length (first l) /\ forall j, nth j d 0 <= 0) ->
  member l m -> length m = length (first l) /\ forall j, nth j m 0 <= nth j (first l) 0.
Proof.
  intro D. induction 1 as [|m d _ [L M] [Ld N]%D]; [easy|]. rewrite add_length by congruence. split; [easy|].
  intro j. rewrite nth_add by congruence. specialize (M j). specialize (N j). lia.
Qed.

Lemma touching_part l m x : (forall d, In d (steps l) -> length d = length (first l)) -> member l m ->
  length m = length (first l) /\
  (touches m x -> touches (first l) x \/ exists d, In d (steps l) /\ touches d x /\ member (beyond l d) m).
Proof.
  intro D. induction 1 as [|m d M [L IH] I]; [auto|]. pose proof (D d I). rewrite add_length by congruence. split; [easy|].
  intros (j & less & X). rewrite nth_add in less by congruence. destruct (Z.lt_ge_cases (nth j m 0) 0).
  - destruct IH as [|(e & ? & ? & ?)]; [now exists j|now left|right]. exists e. repeat split; trivial. now constructor.
  - right. exists d. repeat split; [easy|exists j; lia|]. clear - M. induction M; [apply (member_first (beyond l d))|].
    rewrite add_swap. now constructor.
Qed.

(* No heap that a step adds to is taken from. *)
Definition tame_set (heaps : nat) (l : linear_set) : bool :=
  forallb (fun j => forallb (fun d => 0 <=? nth j d 0) (first l :: steps l) || forallb (fun d => nth j d 0 <=? 0) (steps l)) (seq 0 heaps).

Section Options.
  Variables (s : substitution) (all : automata) (g : game) (playing : list (guard probe)).

  Definition modulus : Z := Z.of_nat (length (lists g)).

  Definition offers : list (list (guard probe) * linear_set) :=
    map (pair []) (sets g) ++
    flat_map (fun r => map (fun m => ([[((Residue modulus, origin (heaps g)), Z.eqb r)]], single m)) (nth (Z.to_nat r) (lists g) []))
             (upto modulus).

  (* A move must change the position. In a sink, that may be the work of any step. *)
  Definition split_set (l : linear_set) : list (vector * linear_set) :=
    (first l, l) :: if sink g then map (fun d => (d, beyond l d)) (steps l) else [].

  Definition parts : list (list (guard probe) * linear_set) :=
    flat_map (fun o => map (fun p => (touching (heaps g) (fst p) :: fst o ++ playing, snd p)) (split_set (snd o))) offers.

  Definition option_items : list (item probe) := map (fun p => (fst p, (Flag (rev (steps (snd p))), first (snd p)))) parts.

  Definition has_options (weights : vector) : bool :=
    lowers g weights && (is_base s || (modulus =? 1)) &&
    forallb (fun p => has_flag all (rev (steps (snd p))) && Nat.eqb (length (first (snd p))) (heaps g) && tame_set (heaps g) (snd p)) parts.

  Variables (weights x : vector).
  Notation value := (probe_value (readers s (heaps g) (sink g) all) x).
  Notation sees ds := (seen s (sink g) (flag all ds)).
  Hypotheses (formed : all_formed s all = true) (obey : flags_obey s (heaps g) (sink g) all = true).
  Hypotheses (checked : has_options weights = true) (board : on_board g x) (ending : pass value playing = negb (ended g x)).

  Let X : length x = heaps g := proj1 board.

  Lemma x_nonneg : nonneg x = true.
  Proof. apply nonneg_iff, board. Qed.

  Lemma offers_iff m : offered g x m <-> exists o, In o offers /\ pass value (fst o) = true /\ member (snd o) m.
  Proof.
    assert (R : value (Residue modulus, origin (heaps g)) = nth 1 x 0 mod modulus).
    { cbn. rewrite <- X, add_origin. apply andb_prop in checked as [[_ B]%andb_prop _].
      destruct (is_base s); [easy|]. now apply Z.eqb_eq in B as ->. }
    unfold offered, offers, listed. fold modulus. setoid_rewrite in_app_iff. setoid_rewrite in_flat_map.
    setoid_rewrite in_upto. setoid_rewrite in_map_iff. split.
    - intros [I|(l & I & M)]; [|exists ([], l); eauto 6]. eexists. split; [right; eexists; split; [|eauto]|].
      + apply Z.mod_pos_bound. unfold modulus in *. destruct (lists g); [now destruct (Z.to_nat _)|easy].
      + split; [|now apply member_single]. cbn [pass forallb existsb fst snd]. now rewrite R, Z.eqb_refl.
    - intros (o & [(l & <- & I)|(r & _ & m' & <- & I)] & P & M); [eauto|left]. apply member_single in M as ->.
      cbn [pass forallb existsb fst snd] in P. rewrite R in P. now replace (_ mod _) with r by lia.
  Qed.

  Lemma offered_proper m : offered g x m -> proper (length x) (sink g) m.
  Proof.
    apply andb_prop in checked as [[L _]%andb_prop _]. intros [[M T]%fits_iff D]%(offered_lowers _ _ _ _ L).
    repeat split; [congruence| |intro; apply takes_only_nth; auto]. apply not_true_iff_false. intros N%nonneg_iff.
    apply lowers_weights in L as [_ W]. clear - W N D. revert m N D. induction W; intros m []; simpl; try lia. specialize (IHW _ H1). nia.
  Qed.

  Lemma steps_proper ds : has_flag all ds = true -> forall d, In d ds -> proper (heaps g) (sink g) d.
  Proof. induction ds; [easy|]. intros (? & ? & _)%(flag_law _ _ _ _ formed obey) d [<-|]; auto. Qed.

  Lemma part_facts p : In p parts -> let l := snd p in
    has_flag all (rev (steps l)) = true /\ length (first l) = heaps g /\
    (forall d, In d (steps l) -> proper (heaps g) (sink g) d) /\ tame (rev (steps l)) (add x (first l)).
  Proof.
    intros I l. apply andb_prop in checked as [_ P]. rewrite forallb_forall in P. apply P in I. fold l in I.
    apply andb_prop in I as [[F L%Nat.eqb_eq]%andb_prop T]. pose proof (steps_proper _ F) as D. setoid_rewrite <- in_rev in D.
    do 3 (split; [easy|]). intro j. setoid_rewrite <- in_rev. destruct (Nat.lt_ge_cases j (heaps g)).
    2: { right. intros d [? _]%D. rewrite nth_overflow; lia. }
    unfold tame_set in T. rewrite forallb_forall in T. specialize (T j ltac:(apply in_seq; lia)).
    cbn [forallb] in T. rewrite orb_true_iff, andb_true_iff, !forallb_forall in T. setoid_rewrite Z.leb_le in T.
    rewrite nth_add by congruence. pose proof (proj1 (nonneg_nth x) x_nonneg j). intuition lia.
  Qed.

  Lemma first_is_legal p m : In p parts -> member (snd p) m -> nonneg (play g x m) = true -> nonneg (play g x (first (snd p))) = true.
  Proof.
    intros (_ & L & D & T)%part_facts M. apply (leads_back (sink g) (rev (steps (snd p)))); [apply leads_member; eauto| |easy].
    intros d [? _]%in_rev%D. rewrite add_length; congruence.
  Qed.

  Lemma in_parts o p : In o offers -> In p (split_set (snd o)) -> let guards := touching (heaps g) (fst p) :: fst o ++ playing in
    In (guards, snd p) parts /\ (pass value guards = true <-> touches (fst p) x /\ pass value (fst o) = true /\ ended g x = false).
  Proof.
    intros O P. split; [apply in_flat_map; exists o; rewrite in_map_iff; eauto|]. unfold pass in *. cbn [forallb].
    now rewrite forallb_app, !andb_true_iff, ending, negb_true_iff, touching_iff.
  Qed.

  Lemma move_iff y : move g x y <->
    exists p m, In p parts /\ pass value (fst p) = true /\ member (snd p) m /\ y = play g x m /\ nonneg y = true.
  Proof.
    split.
    - intros (E & [_ Y%nonneg_iff] & N & m & O & ->). pose proof (offered_proper _ O) as M.
      assert (T : touches m x) by (destruct (touches_or_not m x); [easy|]; destruct N; now apply (changes_iff _ _ _ M x_nonneg Y)).
      apply offers_iff in O as (o & O & P & I). destruct (in_parts o _ O (or_introl eq_refl)) as [whole _].
      enough (exists p, In p (split_set (snd o)) /\ touches (fst p) x /\ member (snd p) m) as (p & S & ? & ?).
      { destruct (in_parts o p O S) as [I' [_ G]]. eexists _, m. split; [exact I'|auto]. }
      destruct (part_facts _ whole) as (_ & L & D & _). apply (first_is_legal _ m) in whole; trivial.
      assert (F : proper (length x) (sink g) (first (snd o))) by (apply offered_proper, offers_iff; eauto using member_first).
      unfold split_set, play in *. cbn [snd] in *. destruct (sink g); [|eexists; split; [now left|auto using must_touch]].
      apply (touching_part (snd o)) in T as [|(d & ? & ?)]; [| |intros d []%D; congruence|easy].
      + eexists. split; [now left|easy].
      + exists (d, beyond (snd o) d). split; [right; apply in_map_iff; eauto|easy].
    - intros (? & m & (o & O & (p & <- & S)%in_map_iff)%in_flat_map & G & M & -> & Y). cbn [fst snd] in *.
      apply (in_parts o p O S) in G as (T & P & E).
      assert (offer : forall m, member (snd o) m -> offered g x m) by (intros; apply offers_iff; eauto).
      destruct (part_facts _ (proj1 (in_parts o p O S))) as (_ & L & D & _). cbn [snd] in *.
      assert (I : member (snd o) m).
      { destruct S as [<-|S]; [easy|]. destruct (sink g); [|easy]. apply in_map_iff in S as (d & <- & ?). now apply (member_beyond _ d). }
      pose proof (offered_proper _ (offer _ I)) as R. split; [easy|]. split; [|split; [|eauto]].
      + split; [|now apply nonneg_iff]. change (length (land (sink g) (add x m)) = heaps g). destruct R. now rewrite land_length, add_length.
      + apply (changes_iff _ _ _ R x_nonneg Y). pose proof (offered_proper _ (offer _ (member_first _))) as (F & _ & only).
        unfold split_set, play in *. destruct (sink g); [|now apply must_touch]. destruct T as (j & T & ?). exists j. split; [|easy].
        apply member_below in M as [_ M]; [|intros d (? & _ & ?)%D; split; [congruence|auto]]. specialize (M j).
        destruct S as [<-|(d & <- & J)%in_map_iff]; cbn [fst snd beyond first] in *; [lia|].
        destruct (D _ J). rewrite nth_add in M by congruence. specialize (only eq_refl j). lia.
  Qed.

  Lemma in_options v : In v (counted value option_items) <->
    exists p, In p parts /\ pass value (fst p) = true /\ sees (rev (steps (snd p))) (add x (first (snd p))) = v.
  Proof.
    rewrite in_counted. unfold option_items. setoid_rewrite in_map_iff. split.
    - intros (? & (p & <- & I) & P & <-). exists p. cbn [fst snd] in *. rewrite value_flag; auto. now apply part_facts.
    - intros (p & I & P & <-). eexists. split; [eauto|]. cbn [fst snd]. rewrite value_flag; auto. now apply part_facts.
  Qed.

  Lemma seen_value m v : 0 <= v -> sees [] (add x m) = v <-> nonneg (play g x m) = true /\ value_at s (of_values all) (play g x m) = v.
  Proof. unfold seen, off_board. change (land _ _) with (play g x m). destruct (nonneg _); intuition (easy || lia). Qed.

  Theorem options_shown :
    shows (counted value option_items) (move g x) (value_at s (of_values all)) (fun v => v = 0 \/ 0 <= v /\ sets g = []).
  Proof.
    split.
    - unfold stuck. rewrite forallb_forall. setoid_rewrite Z.eqb_eq. split.
      + intros H y (p & m & I & P & M & -> & Y)%move_iff. apply (first_is_legal p), (seen_on_board s _ all formed (rev (steps (snd p)))) in Y; trivial.
        apply Y. symmetry. apply H, in_options. eauto.
      + intros H v (p & I & P & <-)%in_options. symmetry. apply Z.eq_dne. intros Y%seen_on_board; trivial.
        eapply H, move_iff. exists p, (first (snd p)). auto using member_first.
    - intros v V. assert (0 <= v) by lia.
      assert (part : forall p, In p parts ->
        sees (rev (steps (snd p))) (add x (first (snd p))) = v <-> exists m, member (snd p) m /\ sees [] (add x m) = v).
      { intros p I. destruct V as [->|[_ no_sets]].
        - destruct (part_facts _ I) as (F & L & _ & T). rewrite (flag_right _ _ _ _ formed obey _ F) by (rewrite ?add_length; congruence || easy).
          setoid_rewrite leads_member. split; [intros (? & (m & ? & ->) & ?)|intros (m & ? & ?)]; eauto.
        - unfold parts, offers, split_set in I. rewrite no_sets in I.
          apply in_flat_map in I as (o & (r & _ & (m & <- & _)%in_map_iff)%in_flat_map & I).
          assert (snd p = single m) as -> by now destruct (sink g), I as [<-|[]].
          setoid_rewrite member_single. split; [eauto|now intros (? & -> & ?)]. }
      rewrite in_options. setoid_rewrite move_iff. split.
      + intros (p & I & P & (m & M & []%seen_value)%part); trivial. exists (play g x m). eauto 8.
      + intros (y & (p & m & I & P & M & -> & Y) & E). exists p. rewrite part by easy. repeat split; trivial. exists m. now rewrite seen_value.
  Qed.
End Options.
