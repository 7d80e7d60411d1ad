(* A law ties together what some readers say at some offsets from a position. The
   surroundings of a position are their states there, and the lines of its heaps.
   They follow from those of its parent, so a search from 0 meets all that occur. *)
From Pequiv Require Import Game Reach Numeration Lines.

(* A reader has a state at each position, on the board or off it. *)
Record reader := { state_of : vector -> Z; after_digits : vector -> Z -> Z; says : Z -> Z }.

Definition follows (s : substitution) (r : reader) : Prop :=
  forall x, state_of r x = after_digits r (map (digit s) x) (state_of r (map (parent s) x)).

Fixpoint same_list {A} (same : A -> A -> bool) (a b : list A) : bool :=
  match a, b with
  | [], [] => true
  | x :: a, y :: b => if same x y then same_list same a b else false
  | _, _ => false
  end.

Definition sound {A} (same : A -> A -> bool) : Prop := forall a b, same a b = true -> a = b.

Lemma same_list_sound {A} (same : A -> A -> bool) : sound same -> sound (same_list same).
Proof.
  intros S a. induction a as [|x a IH]; intros [|y b]; simpl; try easy.
  destruct (same x y) eqn:E; [|easy]. intros ->%IH. now rewrite (S _ _ E).
Qed.

Lemma same_key_sound : sound same_key.
Proof. intros a b. apply same_key_eq. Qed.

Section Index.
  Context {A : Type} (same : A -> A -> bool).

  Fixpoint place (a : A) (l : list A) : option nat :=
    match l with [] => None | b :: l => if same a b then Some O else option_map S (place a l) end.

  Definition among (l : list A) (a : A) : bool := if place a l then true else false.

  Definition index (l : list A) (a : A) : Z := match place a l with Some i => Z.of_nat i | None => 0 end.

  Lemma among_index l a : sound same -> among l a = true ->
    In a l /\ forall B (f : A -> B) d, quick d (map f l) (index l a) = f a.
  Proof.
    intros S. unfold among, index. destruct (place a l) as [i|] eqn:E; [intros _|easy].
    assert (N : nth_error l i = Some a).
    { revert i E. induction l as [|b l IH]; simpl; [easy|]. destruct (same a b) eqn:E.
      - intros ? [= <-]. now rewrite (S _ _ E).
      - destruct (place a l); [|easy]. intros ? [= <-]. now apply IH. }
    split; [eapply nth_error_In, N|]. intros. rewrite quick_entry. unfold entry.
    destruct (Z.ltb_spec (Z.of_nat i) 0); [lia|]. rewrite Nat2Z.id. now apply nth_error_nth, map_nth_error.
  Qed.
End Index.

(* A guard holds if one of its tests does. An item counts if all its guards hold. *)
Notation guard probe := (list (probe * (Z -> bool))).
Notation item probe := (list (guard probe) * probe)%type.

Section Items.
  Context {probe : Type} (value : probe -> Z).

  Definition pass (guards : list (guard probe)) : bool := forallb (existsb (fun t => snd t (value (fst t)))) guards.

  Definition counted (items : list (item probe)) : list Z :=
    flat_map (fun i => if pass (fst i) then [value (snd i)] else []) items.

  Definition probes_of (items : list (item probe)) : list probe :=
    flat_map (fun i => snd i :: flat_map (map fst) (fst i)) items.

  Lemma in_counted items v : In v (counted items) <-> exists i, In i items /\ pass (fst i) = true /\ value (snd i) = v.
  Proof.
    unfold counted. rewrite in_flat_map. split; intros (i & I & H); exists i; destruct (pass (fst i)); simpl in *; intuition easy.
  Qed.
End Items.

Definition rename {A B} (f : A -> B) (items : list (item A)) : list (item B) :=
  map (fun i => (map (map (fun t => (f (fst t), snd t))) (fst i), f (snd i))) items.

Lemma counted_rename {A B} (f : A -> B) old new items :
  Forall (fun p => new (f p) = old p) (probes_of items) -> counted new (rename f items) = counted old items.
Proof.
  induction items as [|[guards p] items IH]; [easy|]. simpl. intros [P [G I]%Forall_app]%Forall_cons_iff.
  rewrite P. f_equal; [|now apply IH]. replace (pass new _) with (pass old guards); [easy|]. clear - G.
  induction guards as [|g guards IH]; [easy|]. simpl in *. apply Forall_app in G as [G ?]. f_equal; [|auto]. clear - G.
  induction g as [|t g IH]; [easy|]. simpl in *. apply Forall_cons_iff in G as [-> ?]. f_equal. auto.
Qed.

Section Laws.
  Context {name : Type} (same_name : name -> name -> bool) (name_key : name -> vector).
  Variables (s : substitution) (heaps : nat) (readers : name -> reader).

  (* A probe is a reader at an offset. *)
  Notation probe := (name * vector)%type.

  Definition probe_state (x : vector) (p : probe) : Z := state_of (readers (fst p)) (add x (snd p)).
  Definition probe_value (x : vector) (p : probe) : Z := says (readers (fst p)) (probe_state x p).

  Definition same_probe (p q : probe) : bool := if same_key (snd p) (snd q) then same_name (fst p) (fst q) else false.

  Definition same_lines : list line -> list line -> bool :=
    same_list (fun a b => Nat.eqb (fst a) (fst b) && same_list Nat.eqb (snd a) (snd b)).

  Definition digits_after (ls : list line) : list vector := columns s (map own_letter ls).

  (* The probe of the parent from which that of a child follows, and by which digits. *)
  Definition source (ls : list line) (ds : vector) (p : probe) : probe * vector :=
    let found := locate_all s ls ds (snd p) in ((fst p, map fst found), map snd found).

  (* This many digits are more than any search needs that fits in memory. *)
  Definition deepest : nat := 100 * 100 * 10.

  Definition closure {A} (key : A -> vector) (next : A -> list A) (starts : list A) : list A :=
    match reach key next (fun _ => true) deepest starts with Some all => all | None => [] end.

  Definition first_lines (given : list probe) : list line :=
    let farthest sign j := Z.to_nat (fold_left (fun most p => Z.max most (sign * nth j (snd p) 0)) given 0) in
    map (fun j => first_line s (farthest (-1) j) (farthest 1 j)) (seq 0 heaps).

  Section Stencil.
    Variables (all_lines : list (list line)) (probes : list probe).

    Definition is_stencil : bool :=
      forallb (fun ls =>
        forallb (fun p => cover_all ls (snd p)) probes &&
        forallb (fun ds => among same_lines all_lines (child_lines s ls ds) &&
                           forallb (fun p => among same_probe probes (fst (source ls ds p))) probes) (digits_after ls)) all_lines.

    Definition surroundings (ls : list line) (x : vector) : vector := index same_lines all_lines ls :: map (probe_state x) probes.

    Definition child_plan (ls : list line) (ds : vector) : Z * list (Z * (Z -> Z)) :=
      (index same_lines all_lines (child_lines s ls ds),
       map (fun p => let (from, digits) := source ls ds p in
                     (index same_probe probes from, after_digits (readers (fst p)) digits)) probes).

    Definition children : vector -> list vector :=
      let plans := quick [] (map (fun ls => map (child_plan ls) (digits_after ls)) all_lines) in
      fun here => let states := quick 0 (tl here) in
        map (fun plan => fst plan :: map (fun from => snd from (states (fst from))) (snd plan)) (plans (hd 0 here)).

    Definition obeyed (own : probe) (items : list (item probe)) (judge : Z -> list Z -> bool) : vector -> bool :=
      let prepare p := (index same_probe probes p, says (readers (fst p))) in
      let own := prepare own in let items := rename prepare items in
      fun here => let states := quick 0 (tl here) in let value p := snd p (states (fst p)) in
        judge (value own) (counted value items).
  End Stencil.

  Definition law_holds (own : probe) (items : list (item probe)) (judge : Z -> list Z -> bool) : bool :=
    let given := own :: probes_of items in
    let start := first_lines given in
    let all_lines := closure (flat_map (fun l => map Z.of_nat (snd l))) (fun ls => map (child_lines s ls) (digits_after ls)) [start] in
    let probes := closure (fun p => snd p ++ name_key (fst p))
      (fun p => flat_map (fun ls => map (fun ds => fst (source ls ds p)) (digits_after ls)) all_lines) given in
    if among same_lines all_lines start && forallb (among same_probe probes) given && is_stencil all_lines probes
    then always (fun k => k) (children all_lines probes) (obeyed probes own items judge) deepest
                [surroundings all_lines probes start (repeat 0 heaps)]
    else false.

  Hypotheses (valid : is_numeration s = true) (names : sound same_name) (all_follow : forall n, follows s (readers n)).

  Lemma same_probe_sound : sound same_probe.
  Proof.
    intros [m a] [n b]. unfold same_probe. simpl. destruct (same_key a b) eqn:E; [|easy].
    apply same_key_eq in E as ->. now intros ->%names.
  Qed.

  Lemma same_lines_sound : sound same_lines.
  Proof.
    apply same_list_sound. intros [m a] [n b] [M%Nat.eqb_eq A]%andb_prop. f_equal; [easy|].
    revert A. apply same_list_sound. intros i j. apply Nat.eqb_eq.
  Qed.

  Lemma child_is_met all_lines probes ls x : is_stencil all_lines probes = true ->
    among same_lines all_lines ls = true -> Forall2 (around s) ls (map (parent s) x) ->
    let ls' := child_lines s ls (map (digit s) x) in among same_lines all_lines ls' = true /\
    In (surroundings all_lines probes ls' x) (children all_lines probes (surroundings all_lines probes ls (map (parent s) x))).
  Proof.
    intros stencil [I at_index]%(among_index _ _ _ same_lines_sound) A.
    unfold is_stencil in stencil. rewrite forallb_forall in stencil. destruct (andb_prop _ _ (stencil _ I)) as [covered closed].
    rewrite forallb_forall in covered, closed.
    assert (D : In (map (digit s) x) (digits_after ls)).
    { unfold digits_after. destruct (child_lines_around s valid _ _ A) as [_ ->]. now apply digits_in_columns. }
    destruct (andb_prop _ _ (closed _ D)) as [? sources]. rewrite forallb_forall in sources. split; [easy|].
    unfold children, surroundings. cbn [hd tl]. rewrite at_index, map_map. apply in_map_iff. exists (map (digit s) x).
    split; [|easy]. cbn [child_plan fst snd]. rewrite map_map. f_equal. apply map_ext_in. intros p P.
    destruct (among_index _ _ _ same_probe_sound (sources _ P)) as [_ E]. cbn [source fst snd] in *. rewrite E.
    unfold probe_state. rewrite (all_follow _ (add x _)). now destruct (locate_all_right s valid _ _ _ A (covered _ P)) as [-> ->].
  Qed.

  Theorem law_everywhere own items judge : law_holds own items judge = true ->
    forall x, length x = heaps -> Forall (Z.le 0) x -> judge (probe_value x own) (counted (probe_value x) items) = true.
  Proof.
    unfold law_holds. set (all_lines := closure _ _ [_]). set (probes := closure _ _ (own :: _)). clearbody probes all_lines.
    destruct (_ && _) eqn:E; [|easy]. apply andb_prop in E as [[start given]%andb_prop stencil].
    intros (good & origin & closed)%always_invariant; [|easy].
    assert (met : forall x, length x = heaps -> Forall (Z.le 0) x -> exists ls,
      among same_lines all_lines ls = true /\ Forall2 (around s) ls x /\ good (surroundings all_lines probes ls x)).
    { apply (position_induction s valid).
      - eexists. split; [exact start|]. split; [|apply origin; now left].
        unfold first_lines. generalize 0%nat. clear - valid. induction heaps; constructor; [now apply first_line_around|apply IHn].
      - intros x _ _ (ls & K & A & G). destruct (child_is_met _ _ _ _ stencil K A) as [K' I].
        eexists. split; [exact K'|]. split; [now apply child_lines_around|]. now apply (closed _ G). }
    intros x L N. destruct (met x L N) as (ls & _ & _ & [<- _]%closed). rewrite forallb_forall in given.
    assert (read : forall p, In p (own :: probes_of items) ->
      quick 0 (map (probe_state x) probes) (index same_probe probes p) = probe_state x p)
      by (intros p P; apply among_index; [apply same_probe_sound|auto]).
    unfold obeyed, surroundings. cbn [tl fst snd]. rewrite read by now left. f_equal.
    symmetry. apply counted_rename, Forall_forall. intros p P. cbn [fst snd]. rewrite read by now right. easy.
  Qed.
End Laws.
