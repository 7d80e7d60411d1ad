(* The values of a game on two heaps, as a list for each total. Where every move lowers
   the total, a whole diagonal follows from earlier ones with no arithmetic on positions. *)

From Pequiv Require Import Game Rules Moves Values Table Cone Fan.

Fixpoint upto (n : nat) (y : Z) : list Z := match n with O => [] | S n => y :: upto n (y + 1) end.

Lemma in_upto n : forall y k, In k (upto n y) <-> y <= k < y + Z.of_nat n.
Proof. induction n as [|n IH]; intros y k; cbn [upto In]; rewrite ?IH; lia. Qed.

Lemma firstn_upto k : forall n y, (k <= n)%nat -> firstn k (upto n y) = upto k y.
Proof. induction k as [|k IH]; intros [|n] y K; simpl; rewrite ?IH; trivial; lia. Qed.

Definition diagonal (f : vector -> Z) (t : Z) : list Z := map (fun y => f [t - y; y]) (upto (Z.to_nat (t + 1)) 0).

(* Off the board there is -1, and so there is beyond the end of a list. *)
Definition entry (f : vector -> Z) (t y : Z) : Z := if (0 <=? y) && (y <=? t) then f [t - y; y] else -1.

Definition reads (h : Z -> Z) (y : Z) (l : list Z) : Prop := forall i, nth i l (-1) = h (y + Z.of_nat i).

Lemma reads_next h y l : reads h y l -> hd (-1) l = h y /\ reads h (y + 1) (tl l).
Proof.
  intros R. split; [rewrite <- (Z.add_0_r y), <- (R O : _ = h (y + 0)); now destruct l|].
  intros i. replace (y + 1 + Z.of_nat i) with (y + Z.of_nat (S i)) by lia. rewrite <- R. now destruct l, i.
Qed.

Definition shifted (b : Z) (l : list Z) : list Z :=
  if b <? 0 then repeat (-1) (Z.to_nat (- b)) ++ l else skipn (Z.to_nat b) l.

Lemma reads_diagonal f t b : reads (entry f t) b (shifted b (diagonal f t)).
Proof.
  assert (forall i, nth i (diagonal f t) (-1) = entry f t (Z.of_nat i)) as D.
  { assert (forall (h : Z -> Z) n y i, nth i (map h (upto n y)) (-1) = if (i <? n)%nat then h (y + Z.of_nat i) else -1) as N.
    { induction n as [|n IH]; intros y [|i]; trivial; cbn [upto map nth]; [now rewrite Z.add_0_r|].
      rewrite IH. now replace (y + 1 + Z.of_nat i) with (y + Z.of_nat (S i)) by lia. }
    intros i. unfold diagonal, entry. rewrite N. destruct (Nat.ltb_spec i (Z.to_nat (t + 1))), (_ && _) eqn:E; trivial; lia. }
  intros i. unfold shifted. destruct (Z.ltb_spec b 0).
  - destruct (Nat.lt_ge_cases i (Z.to_nat (- b))).
    + rewrite app_nth1, nth_repeat by now rewrite repeat_length. unfold entry. destruct (_ && _) eqn:E; lia.
    + rewrite app_nth2, D; rewrite repeat_length; trivial. f_equal. lia.
  - replace (b + Z.of_nat i) with (Z.of_nat (Z.to_nat b + i)) by lia. rewrite <- D. clear.
    generalize (diagonal f t). induction (Z.to_nat b); intros [|v l]; simpl; trivial. now destruct i.
Qed.

(* The diagonals of the totals below n, last first. *)
Definition tabled (f : vector -> Z) (n : Z) (rows : list (list Z)) : Prop :=
  forall k, nth k rows [] = diagonal f (n - 1 - Z.of_nat k).

Definition row_of (rows : list (list Z)) (n t : Z) : list Z := nth (Z.to_nat (n - 1 - t)) rows [].

Lemma row_of_spec f n rows t : tabled f n rows -> t < n -> row_of rows n t = diagonal f t.
Proof. intros T N. unfold row_of. rewrite T. f_equal. lia. Qed.

Definition stack (n : Z) (next : Z -> list (list Z) -> list Z) : list (list Z) :=
  loop n (fun t rows => next t rows :: rows) [].

Lemma stack_tabled f n next : 0 <= n ->
  (forall t rows, 0 <= t < n -> tabled f t rows -> next t rows = diagonal f t) -> tabled f n (stack n next).
Proof.
  intros N Next. rewrite <- (Z.max_r 0 n) at 1 by trivial.
  apply (loop_invariant (fun t rows => 0 <= t /\ (t <= n -> tabled f t rows))); [| |lia].
  - split; [lia|]. intros _ k. unfold diagonal. replace (Z.to_nat _) with O by lia. now destruct k.
  - intros t rows [T IH]. split; [lia|]. intros Less [|k]; cbn [nth].
    + rewrite Next; [f_equal| |apply IH]; lia.
    + rewrite IH by lia. f_equal. lia.
Qed.

(* A cell has the residue of its second heap, and the values of the options seen so far. *)
Notation cell := (Z * list Z)%type.

Definition note (r v : Z) (c : cell) : cell :=
  match v with Zneg _ => c | _ => let (s, vs) := c in if s =? r then (s, v :: vs) else c end.

Fixpoint gather (r : Z) (values : list Z) (cells : list cell) {struct cells} : list cell :=
  match cells, values with
  | [], _ => []
  | c :: cells, v :: values => note r v c :: gather r values cells
  | c :: cells, [] => c :: gather r [] cells
  end.

Lemma gather_spec r h (c : Z -> cell) n : forall y values, reads h y values ->
  gather r values (map c (upto n y)) = map (fun y => note r (h y) (c y)) (upto n y).
Proof.
  induction n as [|n IH]; intros y values [H R]%reads_next; trivial.
  cbn [upto map]. rewrite <- H, <- (IH _ _ R). now destruct values.
Qed.

Section Sweep.
Variables (g : game) (numbers : bool).
Let modulus := Z.of_nat (length (lists g)).

Definition by_residue : list (Z * point) :=
  flat_map (fun r => map (fun m => (r, (nth 0 m 0, nth 1 m 0))) (listed g [0; r])) (upto (length (lists g)) 0).

Definition sweep (n : Z) : list (list Z) :=
  let moves := by_residue in
  let empty := map (fun y => (y mod modulus, [])) (upto (Z.to_nat n) 0) in
  stack n (fun t rows => map (fun c => rule g numbers (snd c))
    (fold_right (fun '(r, o) => gather r (shifted (snd o) (row_of rows t (t + total o)))) (firstn (Z.to_nat (t + 1)) empty) moves)).

Variables (fan : list shift) (f : vector -> Z).
Hypotheses (endless : forall x, ended g x = false) (suited : suits g [1; 1] fan = true) (solution : solves g numbers f).

Lemma listed_offset x m : In m (listed g x) -> exists o, m = position o /\ total o < 0.
Proof.
  destruct (suits_spec g _ fan suited) as (H & L%playable_lowers & _). intros M.
  destruct (offered_lowers g _ x m L (or_introl M)) as [[Two _]%fits_iff D]. rewrite H in Two.
  destruct m as [|a [|b [|]]]; try discriminate. exists (a, b). split; trivial. cbn [dot] in D. coordinates. lia.
Qed.

Lemma by_residue_iff x y o : In (y mod modulus, o) by_residue <-> In (position o) (listed g [x; y]).
Proof.
  assert (listed g [0; y mod modulus] = listed g [x; y]) as Same by (unfold listed; cbn [nth]; now rewrite Zmod_mod).
  unfold by_residue. rewrite in_flat_map. split.
  - intros (r & _ & (m & [= -> <-] & M)%in_map_iff). rewrite Same in M. now destruct (listed_offset _ _ M) as (p & -> & _).
  - intros M. exists (y mod modulus). split.
    + apply in_upto, Z.mod_pos_bound. destruct (listed_in _ _ _ M) as (l & L & _). now destruct (lists g).
    + apply in_map_iff. exists (position o). rewrite Same. now destruct o.
Qed.

Lemma by_residue_lowers : Forall (fun e => total (snd e) < 0) by_residue.
Proof.
  apply Forall_forall. now intros e (r & _ & (m & <- & (o & -> & O)%listed_offset)%in_map_iff)%in_flat_map.
Qed.

Definition cell_at (t y : Z) (moves : list (Z * point)) : cell :=
  fold_right (fun e => note (fst e) (entry f (t + total (snd e)) (y + snd (snd e)))) (y mod modulus, []) moves.

Lemma cell_at_spec t y moves : fst (cell_at t y moves) = y mod modulus /\ forall v,
  In v (snd (cell_at t y moves)) <-> 0 <= v /\ exists o, In (y mod modulus, o) moves /\ entry f (t + total o) (y + snd o) = v.
Proof.
  induction moves as [|[r o] moves [R IH]]; [simpl; firstorder|]. cbn [cell_at fold_right fst snd]. fold (cell_at t y moves).
  destruct (cell_at t y moves) as [s vs]. cbn [fst snd] in *. subst s. set (u := entry f _ _).
  assert (note r u (y mod modulus, vs) = (y mod modulus, if (0 <=? u) && (y mod modulus =? r) then u :: vs else vs)) as ->
    by (destruct u; simpl; trivial; now destruct (_ =? r)).
  split; trivial. intros v. cbn [snd]. destruct (_ && _) eqn:E; cbn [In]; rewrite IH; clear IH; generalize dependent (y mod modulus); intros s E.
  - assert (0 <= u /\ s = r) as [U ->] by lia. split.
    + intros [<-|(V & p & P & Q)]; eauto 6.
    + intros (V & p & [[= <-]|P] & Q); eauto 6.
  - split; [intros (V & p & P & Q); eauto 6|]. intros (V & p & [[= -> <-]|P] & Q); [fold u in Q; lia | eauto].
Qed.

Lemma cell_at_rule t y : 0 <= y <= t -> rule g numbers (snd (cell_at t y by_residue)) = f [t - y; y].
Proof.
  intros Y. destruct (suits_spec g _ fan suited) as (H & Plays & _).
  assert (on_board g [t - y; y]) as X by (apply on_board_2; trivial; lia). rewrite (solution _ X). apply rule_of_set. intros v.
  rewrite (proj2 (cell_at_spec t y _)), in_map_iff. setoid_rewrite (by_residue_iff (t - y)).
  setoid_rewrite (fun z => options_iff g _ _ z Plays X). setoid_rewrite (move_iff g _ fan endless suited (t - y, y)).
  assert (forall o, [t + total o - (y + snd o); y + snd o] = position (moved (t - y, y) o)) as At
    by (intros o; unfold position; coordinates; f_equal; lia).
  unfold entry. split.
  - intros (V & o & O & E). destruct (_ && _) eqn:On; [|lia]. rewrite At in E. eexists. split; [exact E|].
    exists o. repeat split; trivial; clear - On; coordinates; lia.
  - intros (z & <- & o & O & Q & ->). split; [rewrite solution by (now apply (board_iff g _ fan suited)); apply rule_nonneg|].
    exists o. split; trivial. rewrite At. destruct (_ && _) eqn:On; trivial. clear - On Q. coordinates. lia.
Qed.

Theorem sweep_tabled n : 0 <= n -> tabled f n (sweep n).
Proof.
  intros N. apply stack_tabled; trivial. intros t rows T Rows. rewrite firstn_map, firstn_upto by lia.
  replace (fold_right _ _ by_residue) with (map (fun y => cell_at t y by_residue) (upto (Z.to_nat (t + 1)) 0)).
  - rewrite map_map. apply map_ext_in. intros y Y%in_upto. apply cell_at_rule. lia.
  - induction by_residue_lowers as [|[r o] moves Lower _ IH]; trivial. cbn [fold_right snd] in *.
    rewrite <- IH, (row_of_spec f) by (trivial; lia). symmetry. apply (gather_spec r (fun y => entry f (t + total o) (y + snd o))).
    intros i. rewrite reads_diagonal. f_equal. lia.
Qed.

End Sweep.
