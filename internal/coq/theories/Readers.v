(* What the laws of a game read: automata, the signs of heaps, and the residue that picks a list of moves. *)
From Pequiv Require Import Game Reach Numeration Automaton Laws.

Definition nonneg (x : vector) : bool := forallb (Z.leb 0) x.

Lemma nonneg_iff x : nonneg x = true <-> Forall (Z.le 0) x.
Proof. unfold nonneg. rewrite forallb_forall, Forall_forall. now setoid_rewrite Z.leb_le. Qed.

Definition well_formed (a : automaton) : bool := skips_zeros a && forallb nonneg (transitions a) && nonneg (outputs a).

(* Where a move that leads to x ends. *)
Definition land (sink : bool) (x : vector) : vector := if sink then map (Z.max 0) x else x.

Definition off_board : Z := -1.

Definition is_base (s : substitution) : bool := same_list (same_list Nat.eqb) s (base (length (hd [] s))).

Lemma entry_all {A} (P : A -> Prop) d l i : P d -> Forall P l -> P (entry d l i).
Proof.
  intros D L. unfold entry. destruct (i <? 0); [easy|]. rewrite Forall_forall in L.
  destruct (nth_in_or_default (Z.to_nat i) l d) as [| ->]; auto.
Qed.

Lemma well_formed_facts a : well_formed a = true ->
  skips_zeros a = true /\ (forall q c, 0 <= transition a q c) /\ forall q, 0 <= output a q.
Proof.
  intros [[Z T]%andb_prop O%nonneg_iff]%andb_prop. rewrite forallb_forall in T. repeat split; [easy| |].
  - intros q c. unfold transition. apply entry_all; [easy|]. apply entry_all; [easy|]. apply Forall_forall. intros row ?%T. now apply nonneg_iff.
  - intro q. unfold output. now apply entry_all.
Qed.

Lemma clamp_nonneg x : Forall (Z.le 0) (map (Z.max 0) x).
Proof. apply Forall_map, Forall_forall. lia. Qed.

(* In a sink, the low bits of a state say which heaps are below 0. *)
Fixpoint pack (below : list bool) (q : Z) : Z :=
  match below with [] => q | b :: below => (if b then Z.succ_double else Z.double) (pack below q) end.

Fixpoint unpack (heaps : nat) (q : Z) : list bool * Z :=
  match heaps with O => ([], q) | S heaps => let (below, own) := unpack heaps (Z.div2 q) in (Z.odd q :: below, own) end.

Lemma unpack_pack below q : unpack (length below) (pack below q) = (below, q).
Proof.
  induction below as [|b below IH]; [easy|]. cbn [length unpack pack].
  replace (Z.div2 _) with (pack below q) by now destruct b, (pack below q) as [| |[]]; cbn; rewrite ?Pos.succ_pred_double.
  rewrite IH. now destruct b, (pack below q) as [| |[]].
Qed.

Fixpoint emptied (below : list bool) (ds : vector) : vector :=
  match below, ds with b :: below, d :: ds => (if b then 0 else d) :: emptied below ds | _, _ => [] end.

Section Readers.
  Variable s : substitution.

  Definition plain_reader (a : automaton) : reader :=
    let next := quick_transition a in let value := quick_output a in
    {| state_of x := if nonneg x then state_at s a x else off_board;
       after_digits ds := let c := column (radix s) ds in fun q => match q with Zneg _ => q | _ => next q c end;
       says q := match q with Zneg _ => q | _ => value q end |}.

  Definition sink_reader (heaps : nat) (a : automaton) : reader :=
    let next := quick_transition a in let value := quick_output a in let r := radix s in
    {| state_of x := pack (map (Z.gtb 0) x) (state_at s a (map (Z.max 0) x));
       after_digits ds q := let (below, own) := unpack (length ds) q in pack below (next own (column r (emptied below ds)));
       says q := value (snd (unpack heaps q)) |}.

  Definition automaton_reader (heaps : nat) (sink : bool) := if sink then sink_reader heaps else plain_reader.

  (* The value of an automaton after a move that leads to x. *)
  Definition seen (sink : bool) (a : automaton) (x : vector) : Z :=
    if nonneg (land sink x) then value_at s a (land sink x) else off_board.

  Definition sign_reader (j : nat) : reader :=
    {| state_of x := Z.sgn (nth j x 0);
       after_digits ds := let first := Z.sgn (nth j ds 0) in fun q => match q with 0 => first | _ => q end;
       says q := q |}.

  (* Outside an ordinary base it knows only the residue modulo 1. *)
  Definition residue_reader (modulus : Z) : reader :=
    let m := if is_base s then modulus else 1 in let r := radix s in
    {| state_of x := nth 1 x 0 mod m; after_digits ds q := (r * q + nth 1 ds 0) mod m; says q := q |}.

  Hypothesis valid : is_numeration s = true.

  Lemma nth_parent_digit j x :
    nth j (map (parent s) x) 0 = parent s (nth j x 0) /\ nth j (map (digit s) x) 0 = digit s (nth j x 0).
  Proof. destruct (parent_0 s valid) as [P D]. now rewrite <- !(map_nth _ x), P, D. Qed.

  Lemma sign_follows j : follows s (sign_reader j).
  Proof.
    intro x. cbn. destruct (nth_parent_digit j x) as [-> ->]. generalize (nth j x 0). intro n.
    destruct (child_parent s valid n) as [E B]. pose proof (parent_nonneg s valid n).
    pose proof (first_child_grows s valid 0 (parent s n)) as G. rewrite first_child_0 in G. unfold child in E.
    destruct (parent s n); [rewrite first_child_0 in E|..]; simpl; lia.
  Qed.

  Lemma residue_follows m : follows s (residue_reader m).
  Proof.
    intro x. cbn. destruct (is_base s) eqn:B; [|now rewrite !Z.mod_1_r].
    destruct (nth_parent_digit 1 x) as [-> ->]. generalize (nth 1 x 0). intro n.
    rewrite <- Zplus_mod_idemp_l, Zmult_mod_idemp_r, Zplus_mod_idemp_l. f_equal.
    destruct (child_parent s valid n) as [E _]. rewrite <- E at 1.
    apply (same_list_sound _ (same_list_sound _ (fun a b => proj1 (Nat.eqb_eq a b)))) in B.
    revert B valid. generalize (length (hd [] s)). intros b -> V.
    assert (2 <= b)%nat by (destruct b as [|[|]]; [easy|easy|lia]). now rewrite base_child, base_radix.
  Qed.

  Variable a : automaton.
  Hypothesis formed : well_formed a = true.

  Lemma value_nonneg x : 0 <= value_at s a x.
  Proof. now apply well_formed_facts. Qed.

  Lemma state_nonneg x : 0 <= state_at s a x.
  Proof. unfold state_at. destruct (size_sum x); [easy|now apply well_formed_facts]. Qed.

  Lemma clamp_parent n : (0 >? parent s n) = (0 >? n) /\
    parent s (Z.max 0 n) = Z.max 0 (parent s n) /\ digit s (Z.max 0 n) = if 0 >? n then 0 else digit s n.
  Proof.
    pose proof (parent_nonneg s valid n). pose proof (parent_0 s valid). split; [lia|].
    destruct (Z.gtb_spec 0 n); [rewrite Z.max_l|rewrite Z.max_r]; lia.
  Qed.

  Lemma automaton_follows heaps sink : follows s (automaton_reader heaps sink a).
  Proof.
    destruct (well_formed_facts a formed) as [zeros _]. intro x. destruct sink; cbn.
    - replace (length _) with (length (map (Z.gtb 0) (map (parent s) x))) by now rewrite !map_length.
      rewrite unpack_pack, quick_transition_eq, state_at_parent by auto using clamp_nonneg. rewrite !map_map.
      rewrite (map_ext (fun n => 0 >? parent s n) (Z.gtb 0)) by apply clamp_parent. do 3 f_equal.
      + apply map_ext, clamp_parent.
      + induction x; [easy|]. cbn [map emptied]. f_equal; [apply clamp_parent|easy].
    - replace (nonneg (map _ x)) with (nonneg x) by (apply eq_iff_eq_true; now rewrite !nonneg_iff, parents_nonneg).
      destruct (nonneg x) eqn:N; [|easy]. rewrite quick_transition_eq, (state_at_parent s a valid zeros x) by now apply nonneg_iff.
      pose proof (state_nonneg (map (parent s) x)). now destruct (state_at _ _ _).
  Qed.

  Lemma automaton_says heaps sink x : length x = heaps ->
    says (automaton_reader heaps sink a) (state_of (automaton_reader heaps sink a) x) = seen sink a x.
  Proof.
    intros <-. unfold seen, value_at. destruct sink; cbn [automaton_reader sink_reader plain_reader says state_of land].
    - rewrite <- (map_length (Z.gtb 0)), unpack_pack, (proj2 (nonneg_iff _) (clamp_nonneg x)). apply quick_output_eq.
    - destruct (nonneg x); [|easy]. rewrite quick_output_eq. pose proof (state_nonneg x). now destruct (state_at _ _ _).
  Qed.
End Readers.
