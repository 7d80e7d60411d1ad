(* The checker for a closed form on two heaps. Beyond the core the statement
   repeats along the rays by its shape, and the game by the sector theorem. *)

From Pequiv Require Import Game Rules Moves Values Table Cone Fan Core Statement Reading.

Definition sector_repeats (c : corner) (s : sector) : bool :=
  forallb (steady c) (sides s) &&
  (outside c (sides s) || forallb (fun f => inner (fst f) (own c) mod snd f =? 0) (forms s)).

(* The ray is a multiple of the step, or the corner lies to one side of the half-line. *)
Definition half_line_repeats (c : corner) (d start : point) : bool :=
  let q := total (own c) / total d in let left := (- snd d, fst d) in
  (0 <? total d) && (0 <=? q) && (fst (own c) =? q * fst d) && (snd (own c) =? q * snd d) ||
  always c (left, cross d start + 1) || always c (complement (left, cross d start)).

Definition statement_repeats (s : statement) (c : corner) : bool :=
  forallb (sector_repeats c) (sectors s) &&
  forallb (fun m => forallb (half_line_repeats c (step m)) (things (starts m))) (seams s).

Definition largest (l : list Z) : Z := fold_right Z.max 0 l.

Lemma largest_spec l n : In n l -> n <= largest l.
Proof. induction l as [|a l IH]; [easy|]. simpl. intros [->|I%IH]; lia. Qed.

(* The largest total of an exception, or of the start of a half-line. *)
Definition farthest (s : statement) : Z :=
  largest (map (dot [1; 1]) (things (exceptions s)) ++ flat_map (fun m => map total (things (starts m))) (seams s)).

Section Repeats.
Variables (c : corner) (z : point).
Hypothesis far : deep c z.
Let y := back z (own c).

Lemma sector_same s : sector_repeats c s = true -> in_sector (fst y) (snd y) s = in_sector (fst z) (snd z) s.
Proof.
  rewrite <- !read_sector_right, <- !surjective_pairing. unfold read_sector, y. rewrite !holds_all_forallb.
  intros [->%(steady_all c z far) [->%(outside_fails c z far)|P]%orb_true_iff]%andb_true_iff; trivial.
  replace (residues_at (back z (own c)) (forms s)) with (residues_at z (forms s)); trivial.
  rewrite forallb_forall in P. apply map_ext_in. intros f F%P%Z.eqb_eq.
  replace (inner _ (back z (own c))) with (inner (fst f) z - inner (fst f) (own c)) by (coordinates; ring).
  now rewrite Zminus_mod, F, Z.sub_0_r, Zmod_mod.
Qed.

Lemma half_line_same d start : half_line_repeats c d start = true -> total start <= total y ->
  on_half_line (fst y) (snd y) d start = on_half_line (fst z) (snd z) d start.
Proof.
  assert (forall p, cross d start <> cross d p -> on_half_line (fst p) (snd p) d start = false) as Off.
  { intros [a b] N. apply not_true_is_false. now intros On%half_line_cross. }
  unfold half_line_repeats. generalize (total (own c) / total d). intros q.
  intros [[Along|[A B]%(always_holds c z far)]%orb_true_iff|[A B]%(always_holds c z far)]%orb_true_iff Past;
    [|rewrite !Off; trivial; unfold y in *; clear - A B; unfold holds, complement in *; coordinates; lia ..].
  rewrite !andb_true_iff, Z.ltb_lt, Z.leb_le, !Z.eqb_eq in Along. destruct Along as [[[D Q] X] Y].
  clear Off. unfold y in *. destruct d as [a b], start as [x0 y0]. unfold on_half_line. coordinates. rewrite X, Y in *.
  set (gap := fst z + - (q * a) - x0 + (snd z + - (q * b)) - y0).
  replace (fst z - x0 + snd z - y0) with (gap + q * (a + b)) by (subst gap; ring). rewrite Z.div_add by lia.
  assert (0 <= gap / (a + b)) as K by (apply Z.div_pos; lia). revert K. generalize (gap / (a + b)). clear - Q. lia.
Qed.

Lemma value_same s : statement_repeats s c = true -> 0 <= total (own c) -> farthest s < total y ->
  value s (fst y) (snd y) = value s (fst z) (snd z).
Proof.
  intros [Sectors Seams]%andb_true_iff Forward Past. rewrite forallb_forall in Sectors, Seams. unfold value.
  assert (forall p, farthest s < total p -> lookup (equals [fst p; snd p]) (exceptions s) = None) as None.
  { intros p P. apply lookup_none. intros e E. rewrite equals_same. apply not_true_is_false. intros ->%same_iff.
    enough (dot [1; 1] [fst p; snd p] <= farthest s) by (cbn [dot] in *; coordinates; lia).
    apply largest_spec, in_app_iff. left. now apply in_map. }
  rewrite !None by (trivial; unfold y in *; clear - Forward Past; coordinates; lia).
  rewrite (first_of_ext _ _ _ (fun p P => sector_same p (Sectors p P))).
  erewrite (first_of_ext _ _ (seams s)); [reflexivity|]. intros m M. apply lookup_ext. intros start S.
  specialize (Seams m M). rewrite forallb_forall in Seams. apply half_line_same; auto.
  enough (total start <= farthest s) by lia. apply largest_spec, in_app_iff. right. apply in_flat_map. eauto using in_map.
Qed.

End Repeats.

Definition has_statement (g : game) (numbers : bool) (w : vector) (fan : list shift) (s : statement) : bool :=
  match core fst (fun k c => inductive g fan k c && statement_repeats s c) fan with
  | Some n =>
    let n := Z.max n (farthest s + largest (map (fun k => total (fst k)) fan) + 1) in
    match core_rows g numbers w n with
    | Some rows => let stated := read s in suits g w fan && obeys rows fan n && all_values rows n (fun z v => v =? stated z)
    | None => false
    end
  | None => false
  end.

Theorem has_statement_sound g numbers w fan s : (forall x, ended g x = false) ->
  has_statement g numbers w fan s = true -> describes g numbers (fun x => value s (nth 0 x 0) (nth 1 x 0)).
Proof.
  unfold has_statement. set (good := fun k c => _ && _). intros Endless.
  destruct (core fst good fan) as [least|] eqn:C; [|easy]. set (n := Z.max least _).
  destruct (core_rows _ _ _ n) as [rows|] eqn:T; [|easy].
  intros [[Suits Obeys]%andb_true_iff Same]%andb_true_iff. destruct (suits_spec g w fan Suits) as (_ & Plays & _ & _ & Rays).
  destruct (solution_exists g numbers w Plays) as [f F]. apply (core_rows_tabled _ _ _ fan f) in T; trivial.
  apply (solves_describes g numbers w Plays f _ F), (equal_by_fan g numbers w fan f Endless Suits F good n).
  - now intros k c G%andb_true_iff.
  - intros z Q N. apply (core_covers fst good fan least); trivial. lia.
  - apply (obeys_spec _ _ _ _ T Obeys).
  - intros z Q N. cbn [nth position]. rewrite <- read_right. apply Z.eqb_eq, (all_values_spec f _ _ _ T Same z Q N).
  - intros k c z K Own [_ Good]%andb_true_iff Deep _ N. cbn [nth position]. rewrite <- Own.
    destruct (Rays k K) as [Forward _]. unfold forward in Forward.
    pose proof (largest_spec _ _ (in_map (fun k => total (fst k)) _ _ K)) as Longest.
    apply value_same; trivial; rewrite Own; clear - Forward Longest N; subst n; coordinates; lia.
Qed.
