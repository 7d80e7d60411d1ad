(* A machine that proves a guard true at all sizes of some tracks. It reads their digits
   beside an automaton, and forgets each gauge as soon as the guard can do without it. *)
From Coq Require Import ZArith List Bool Lia.
From Pequiv Require Import Game Reach Numeration Automaton Gauge.

(* A bounded number. [Output] is the automaton's, and a residue is that of a form plus an offset. *)
Inductive offset :=
| Const (c : Z) | Output | Plus (o p : offset) | Times (c : Z) (o : offset)
| Residue (f : form) (o : offset) (m : positive).

(* [Sign true] says that a form plus an offset is 0, and [Sign false] that it is negative. *)
Inductive guard :=
| Sure (b : bool) | Sign (zero : bool) (f : form) (o : offset)
| Both (g h : guard) | Either (g h : guard) | Same (g h : guard) | Opposite (g : guard) | Choice (g yes no : guard).

Definition has_sign (zero : bool) (z : Z) : bool := match z with 0 => zero | Zpos _ => false | Zneg _ => negb zero end.

Lemma has_sign_eq zero z : has_sign zero z = if zero then z =? 0 else z <? 0.
Proof. now destruct zero, z. Qed.

Definition form_eq_dec (f g : form) : {f = g} + {f <> g}.
Proof. repeat decide equality. Defined.

(* A table of a function on the words of n letters, made once. *)
Fixpoint memo {A} (alphabet n : nat) (f : list nat -> A) : list nat -> A :=
  match n with
  | O => let v := f [] in fun l => match l with [] => v | _ => f l end
  | S n => let rests := map (fun a => memo alphabet n (fun l => f (a :: l))) (seq 0 alphabet) in
           fun l => match l with [] => f l | a :: rest => match nth_error rests a with Some g => g rest | None => f l end end
  end.

Lemma memo_eq {A} alphabet n : forall (f : list nat -> A) l, memo alphabet n f l = f l.
Proof.
  induction n as [|n IH]; intros f [|a l]; simpl; trivial. rewrite nth_error_map.
  destruct (nth_error _ a) as [b|] eqn:E; simpl; trivial. rewrite IH.
  assert (a < alphabet)%nat by (rewrite <- (seq_length alphabet 0); apply nth_error_Some; congruence).
  apply (nth_error_nth _ _ O) in E. rewrite seq_nth in E by easy. now subst.
Qed.

Section Meaning.
  Variables (s : substitution) (x : list Z) (out : Z).

  Fixpoint amount (o : offset) : Z :=
    match o with
    | Const c => c
    | Output => out
    | Plus o p => amount o + amount p
    | Times c o => c * amount o
    | Residue f o m => (value s 0 f x + amount o) mod Zpos m
    end.

  Fixpoint meets (g : guard) : bool :=
    match g with
    | Sure b => b
    | Sign zero f o => has_sign zero (value s 0 f x + amount o)
    | Both g h => meets g && meets h
    | Either g h => meets g || meets h
    | Same g h => eqb (meets g) (meets h)
    | Opposite g => negb (meets g)
    | Choice g yes no => if meets g then meets yes else meets no
    end.

  (* No output is above [most]. *)
  Variable most : Z.

  Fixpoint range (o : offset) : Z * Z :=
    match o with
    | Const c => (c, c)
    | Output => (0, most)
    | Plus o p => let (a, b) := range o in let (c, d) := range p in (a + c, b + d)
    | Times c o => let (a, b) := range o in if c <? 0 then (c * b, c * a) else (c * a, c * b)
    | Residue _ _ m => (0, Zpos m - 1)
    end.

  Lemma in_range o : 0 <= out <= most -> fst (range o) <= amount o <= snd (range o).
  Proof.
    intro O. induction o as [| |o ? p ?|c o|f o _ m]; cbn [range amount]; try easy.
    - destruct (range o), (range p). simpl in *. lia.
    - destruct (range o), (Z.ltb_spec c 0); simpl in *; nia.
    - pose proof (Z.mod_pos_bound (value s 0 f x + amount o) (Zpos m)). cbn [fst snd]. lia.
  Qed.

  (* The gauges that a guard needs. Nothing depends on their being the right ones. *)
  Definition watches (f : form) (m : Z) (g : gauge) : bool := if form_eq_dec f (watched g) then m =? modulus g else false.

  Fixpoint with_gauge (g : gauge) (all : list gauge) : list gauge :=
    match all with
    | [] => [g]
    | h :: rest => if watches (watched g) (modulus g) h
        then Build_gauge (watched g) (modulus g) (Z.min (bottom g) (bottom h)) (Z.max (top g) (top h)) (signed g || signed h) :: rest
        else h :: with_gauge g rest
    end.

  Fixpoint offset_gauges (o : offset) (all : list gauge) : list gauge :=
    match o with
    | Const _ | Output => all
    | Plus o p => offset_gauges p (offset_gauges o all)
    | Times _ o => offset_gauges o all
    | Residue f o m => offset_gauges o (with_gauge (Build_gauge f (Zpos m) 0 0 false) all)
    end.

  Fixpoint guard_gauges (g : guard) (all : list gauge) : list gauge :=
    match g with
    | Sure _ => all
    | Sign zero f o => let (a, b) := range o in offset_gauges o (with_gauge (Build_gauge f 0 (- b) (if zero then - a else - a - 1) (negb zero)) all)
    | Both g h | Either g h | Same g h => guard_gauges h (guard_gauges g all)
    | Opposite g => guard_gauges g all
    | Choice g yes no => guard_gauges no (guard_gauges yes (guard_gauges g all))
    end.
End Meaning.

(* What readings tell. Each function looks its gauges up before the readings come. *)
Section Judge.
  Variables (most : Z) (gauges : list gauge).

  Fixpoint place (f : form) (m : Z) (all : list gauge) : nat :=
    match all with [] => O | g :: all => if watches f m g then O else S (place f m all) end.

  Fixpoint offset_from (o : offset) : option Z -> list reading -> option Z :=
    match o with
    | Const c => let known := Some c in fun _ _ => known
    | Output => fun out _ => out
    | Plus o p => let o := offset_from o in let p := offset_from p in
        fun out rs => match o out rs, p out rs with Some a, Some b => Some (a + b) | _, _ => None end
    | Times c o => let o := offset_from o in fun out rs => option_map (Z.mul c) (o out rs)
    | Residue f o m => let i := place f (Zpos m) gauges in let o := offset_from o in
        fun out rs => match nth i rs Forgotten, o out rs with Exact (v :: _), Some a => Some ((v + a) mod Zpos m) | _, _ => None end
    end.

  Fixpoint judge (g : guard) : option Z -> list reading -> option bool :=
    match g with
    | Sure b => fun _ _ => Some b
    | Sign zero f o =>
        let i := place f 0 gauges in
        let own := nth i gauges (Build_gauge f 0 0 0 false) in
        let high := if (if zero then 0 else -1) <=? top own + fst (range most o) then Some false else None in
        let low := if bottom own + snd (range most o) <=? 0 then Some (negb zero) else None in
        let apart := if zero then if low then high else None else None in
        let o := offset_from o in
        fun out rs => match nth i rs Forgotten with
          | Exact (v :: _) => match o out rs with Some a => Some (has_sign zero (v + a)) | None => None end
          | High => high | Low => low | Apart => apart | _ => None
          end
    | Both g h => let g := judge g in let h := judge h in fun out rs =>
        match g out rs with Some false => Some false | Some true => h out rs | None => match h out rs with Some false => Some false | _ => None end end
    | Either g h => let g := judge g in let h := judge h in fun out rs =>
        match g out rs with Some true => Some true | Some false => h out rs | None => match h out rs with Some true => Some true | _ => None end end
    | Same g h => let g := judge g in let h := judge h in fun out rs =>
        match g out rs with Some a => option_map (eqb a) (h out rs) | None => None end
    | Opposite g => let g := judge g in fun out rs => option_map negb (g out rs)
    | Choice g yes no => let g := judge g in let yes := judge yes in let no := judge no in fun out rs =>
        match g out rs with
        | Some true => yes out rs | Some false => no out rs
        | None => match yes out rs with
            | Some a => match no out rs with Some b => if eqb a b then Some a else None | None => None end
            | None => None
            end
        end
    end.

  (* What decided gauges say of a guard, and a bit for each gauge that is still of use. This needs no proof. *)
  Definition bit f m : N := N.shiftl 1 (N.of_nat (place f m gauges)).

  Fixpoint offset_bits (o : offset) : N :=
    match o with
    | Const _ | Output => 0
    | Plus o p => N.lor (offset_bits o) (offset_bits p)
    | Times _ o => offset_bits o
    | Residue f o m => N.lor (bit f (Zpos m)) (offset_bits o)
    end.

  Definition unless_settled (settles : bool) (g h : list reading -> option bool * N) (rs : list reading) :=
    let is_settled a := match a with Some b => eqb b settles | None => false end in
    let (a, used) := g rs in
    if is_settled a then (a, used) else
    let (b, more) := h rs in
    if is_settled b then (b, more) else (if a then b else None, N.lor used more).

  Fixpoint foresee (g : guard) : list reading -> option bool * N :=
    match g with
    | Sure b => fun _ => (Some b, 0%N)
    | Sign zero f o =>
        let i := place f 0 gauges in
        let own := bit f 0 in
        let open := (None, N.lor own (offset_bits o)) in
        fun rs => match nth i rs Forgotten with High | Apart => (Some false, own) | Low => (Some (negb zero), own) | _ => open end
    | Both g h => unless_settled false (foresee g) (foresee h)
    | Either g h => unless_settled true (foresee g) (foresee h)
    | Same g h => let g := foresee g in let h := foresee h in fun rs =>
        let (a, used) := g rs in let (b, more) := h rs in
        (match a with Some a => option_map (eqb a) b | None => None end, N.lor used more)
    | Opposite g => let g := foresee g in fun rs => let (a, used) := g rs in (option_map negb a, used)
    | Choice g yes no => let g := foresee g in let yes := foresee yes in let no := foresee no in fun rs =>
        match g rs with
        | (Some a, used) => let (b, more) := (if a then yes else no) rs in (b, N.lor used more)
        | (None, used) => (None, N.lor used (N.lor (snd (yes rs)) (snd (no rs))))
        end
    end.
End Judge.

Fixpoint keep (bits : N) (rs : list reading) : list reading :=
  match rs with [] => [] | r :: rs => (if N.odd bits then r else Forgotten) :: keep (N.div2 bits) rs end.

Definition decided (r : reading) : reading := match r with Exact _ => Forgotten | _ => r end.

Fixpoint newly_decided (old new : list reading) : bool :=
  match old, new with
  | Exact _ :: _, (High | Low | Apart) :: _ => true
  | _ :: old, _ :: new => newly_decided old new
  | _, _ => false
  end.

Fixpoint apply_each (steps : list (reading -> reading)) (rs : list reading) : list reading :=
  match steps, rs with step :: steps, r :: rs => step r :: apply_each steps rs | _, _ => [] end.

Record state := { at_state : Z; letters : list nat; readings : list reading }.

Fixpoint readings_key (rs : list reading) : list Z :=
  match rs with
  | [] => []
  | Exact vs :: rs => Z.of_nat (length vs) :: vs ++ readings_key rs
  | High :: rs => -1 :: readings_key rs
  | Low :: rs => -2 :: readings_key rs
  | Apart :: rs => -3 :: readings_key rs
  | Forgotten :: rs => -4 :: readings_key rs
  end.

Definition state_key (t : state) : list Z :=
  at_state t :: fold_right (fun a rest => Z.of_nat a :: rest) (-1 :: readings_key (readings t)) (letters t).

Lemma state_key_injective t u : state_key t = state_key u -> t = u.
Proof.
  assert (R : forall rs rs', readings_key rs = readings_key rs' -> rs = rs').
  { induction rs as [|[vs| | | |] rs IH]; intros [|[ws| | | |] rs']; simpl; try easy; intros [=]; try lia; try (f_equal; now auto).
    assert (L : length vs = length ws) by lia. enough (vs = ws /\ rs = rs') as [-> ->] by easy. clear H0. revert ws L H1.
    induction vs as [|v vs IHv]; intros [|w ws] [=]; simpl; [auto|]. intros [= -> E]. now destruct (IHv ws) as [-> ->]. }
  destruct t as [q l rs], u as [q' l' rs']. unfold state_key. simpl. intros [= -> E].
  enough (l = l' /\ rs = rs') as [-> ->] by easy. revert l' E.
  induction l as [|a l IH]; intros [|b l'] [=]; try lia; [auto|]. destruct (IH l') as [-> ->]; trivial. split; trivial. f_equal. lia.
Qed.

Section Machine.
  Variables (s : substitution) (recurrence : list Z) (a : automaton) (most : Z).

  Definition is_ready : bool :=
    is_numeration s && recurrence_fits s recurrence && skips_zeros a && forallb (fun v => (0 <=? v) && (v <=? most)) (0 :: outputs a).

  Lemma ready_valid : is_ready = true -> is_numeration s = true /\ recurrence_fits s recurrence = true /\ skips_zeros a = true.
  Proof. unfold is_ready. rewrite !andb_true_iff. tauto. Qed.

  Lemma output_range q : is_ready = true -> 0 <= output a q <= most.
  Proof.
    intros [_ B]%andb_prop. rewrite forallb_forall in B. specialize (B (output a q)).
    rewrite andb_true_iff, !Z.leb_le in B. apply B. unfold output, entry. destruct (q <? 0); [now left|].
    destruct (nth_in_or_default (Z.to_nat q) (outputs a) 0); simpl; auto.
  Qed.

  (* The automaton reads the first tracks. Only [allowed] columns of digits are read. *)
  Variables (inputs tracks : nat) (allowed : list Z -> bool) (goal : guard) (gauges : list gauge).

  Definition moves (before : list nat) : list (Z * list nat * list (reading -> reading)) :=
    map (fun digits =>
      let after := map (fun '(l, d) => letter_after s l d) (combine before digits) in
      (column (radix s) (firstn inputs digits), after, map (stepper s recurrence before digits after) gauges))
    (filter allowed (columns s before)).

  (* A state is left out once the goal is true whatever follows. *)
  Definition successors : state -> list state :=
    let moves := memo (length s) tracks moves in
    let judge := judge most gauges goal in
    let foresee := foresee gauges goal in
    let transition := quick_transition a in
    fun t => flat_map (fun '(c, after, steps) =>
      let rs := apply_each steps (readings t) in
      if newly_decided (readings t) rs then
        match judge None (map decided rs) with
        | Some true => []
        | _ => [Build_state (transition (at_state t) c) after (keep (snd (foresee rs)) rs)]
        end
      else [Build_state (transition (at_state t) c) after rs]) (moves (letters t)).

  Definition passes : state -> bool :=
    let judge := judge most gauges goal in
    let output := quick_output a in
    fun t => match judge (Some (output (at_state t))) (readings t) with Some true => true | _ => false end.

  Definition start : state := Build_state 0 (repeat O tracks) (map (fun _ => Exact (along recurrence (fun _ => 0))) gauges).

  Definition proves : bool := if is_ready then always state_key successors passes (Z.to_nat 20000) [start] else false.

  Let all_read x := Forall2 (reads s recurrence x) gauges.

  Lemma place_reads x f m rs : all_read x rs -> let i := place f m gauges in
    nth i rs Forgotten = Forgotten \/ forall d, let g := nth i gauges d in watched g = f /\ modulus g = m /\ reads s recurrence x g (nth i rs Forgotten).
  Proof.
    unfold all_read. clear. induction 1 as [|g r gs rs R _ IH]; [now left|]. simpl. destruct (watches f m g) eqn:W; trivial.
    right. unfold watches in W. destruct (form_eq_dec _ _); [|easy]. apply Z.eqb_eq in W. auto.
  Qed.

  Lemma exact_head x g v vs : reads s recurrence x g (Exact (v :: vs)) -> v = value s 0 (watched g) x mod modulus g.
  Proof. simpl. unfold along. destruct (length recurrence); now intros [=]. Qed.

  Lemma judge_sound x out seen rs : is_numeration s = true -> Forall (Z.le 0) x -> 0 <= out <= most ->
    seen = None \/ seen = Some out -> all_read x rs -> forall g b, judge most gauges g seen rs = Some b -> meets s x out g = b.
  Proof.
    intros valid N O S R.
    assert (offsets : forall o z, offset_from gauges o seen rs = Some z -> amount s x out o = z).
    { induction o as [| |o IH p IH'|c o IH|f o IH m]; intro z; cbn [offset_from amount]; [congruence|destruct S; congruence|..].
      - destruct (offset_from gauges o _ _), (offset_from gauges p _ _); intros [= <-]. f_equal; auto.
      - destruct (offset_from gauges o _ _); intros [= <-]. f_equal; auto.
      - destruct (place_reads x f (Zpos m) rs R) as [-> |P]; [easy|]. destruct (P (Build_gauge f 0 0 0 false)) as (F & M & E).
        destruct (nth _ rs _) as [[|v vs]| | | |], (offset_from gauges o _ _); intros [= <-].
        now rewrite (exact_head _ _ _ _ E), F, M, Zplus_mod_idemp_l, (IH _ eq_refl). }
    induction g as [|zero f o|g G h H|g G h H|g G h H|g G|g G h H k K]; intro; cbn [judge meets]; [congruence|..].
    2-6: destruct (judge most gauges g seen rs) as [[|]|]; try rewrite (G _ eq_refl);
      try (destruct (judge most gauges h seen rs) as [[|]|]; try rewrite (H _ eq_refl));
      try (destruct (judge most gauges k seen rs) as [[|]|]; try rewrite (K _ eq_refl));
      intros [= <-]; trivial; now destruct (meets s x out g).
    destruct (place_reads x f 0 rs R) as [-> |P]; [easy|]. destruct (P (Build_gauge f 0 0 0 false)) as (F & M & E). clear P.
    pose proof (in_range s x out most o O) as B. destruct (nth _ rs _) as [[|v vs]| | | |]; try easy.
    - destruct (offset_from _ _ _ _) eqn:V; intros [= <-]. now rewrite (exact_head _ _ _ _ E), F, M, Zmod_0_r, (offsets _ _ V).
    - specialize (E 0%nat). apply above_now in E; trivial. rewrite F in E. destruct (_ <=? _) eqn:T; intros [= <-]. apply Z.leb_le in T.
      rewrite has_sign_eq. destruct zero; [apply Z.eqb_neq|apply Z.ltb_ge]; lia.
    - specialize (E 0%nat). apply above_now in E; trivial. rewrite F, value_scale in E. destruct (_ <=? _) eqn:T; intros [= <-]. apply Z.leb_le in T.
      rewrite has_sign_eq. destruct zero; [apply Z.eqb_neq|apply Z.ltb_lt]; lia.
    - destruct zero; [|easy]. destruct (_ <=? 0) eqn:T; [|easy]. destruct (0 <=? _) eqn:U; intros [= <-]. apply Z.leb_le in T, U.
      rewrite has_sign_eq. apply Z.eqb_neq. destruct (E 0%nat) as [A%above_now|A%above_now]; trivial; rewrite F, ?value_scale in A; lia.
  Qed.

  Lemma keep_reads x rs : all_read x rs -> forall bits, all_read x (keep bits rs).
  Proof. unfold all_read. clear. induction 1; intro bits; constructor; auto. now destruct (N.odd bits). Qed.

  Lemma decided_reads x rs : all_read x rs -> all_read x (map decided rs).
  Proof. unfold all_read. clear. induction 1 as [|? r]; constructor; auto. now destruct r. Qed.

  Lemma decided_stay x rs : is_numeration s = true -> Forall (Z.le 0) x ->
    all_read (map (parent s) x) (map decided rs) -> all_read x (map decided rs).
  Proof.
    intros valid N. unfold all_read. generalize gauges. induction rs as [|r rs IH]; intros gs R; inversion_clear R; constructor; auto.
    apply decided_child; trivial. now destruct r.
  Qed.

  (* [fine] is what the allowed columns stand for. *)
  Theorem proves_sound (fine : list Z -> Prop) : proves = true ->
    (forall x, Forall (Z.le 0) x -> fine x -> fine (map (parent s) x) /\ allowed (map (digit s) x) = true) ->
    forall x, length x = tracks -> Forall (Z.le 0) x -> fine x -> meets s x (value_at s a (firstn inputs x)) goal = true.
  Proof.
    unfold proves. destruct is_ready eqn:ready; [|easy]. destruct (ready_valid ready) as (valid & fits & zeros).
    intros (good & starts & closed)%(always_invariant _ _ _ state_key_injective) inherited.
    assert (reached : forall x, length x = tracks -> Forall (Z.le 0) x -> fine x -> exists rs,
      all_read x rs /\ good (Build_state (state_at s a (firstn inputs x)) (map (letter s) x) rs) \/
      all_read x (map decided rs) /\ judge most gauges goal None (map decided rs) = Some true).
    { refine (position_induction s valid tracks _ _ _).
      - intros _. exists (readings start). left. split.
        + unfold all_read. simpl. clear. induction gauges; constructor; trivial. apply start_reads.
        + apply starts. left. unfold start. f_equal.
          * replace (firstn _ _) with (repeat 0 (Nat.min inputs tracks)); [now rewrite state_at_origin|].
            clear. revert tracks. induction inputs; intros [|]; simpl; f_equal; auto.
          * clear - valid. induction tracks; simpl; f_equal; trivial. now rewrite letter_0.
      - intros x L N IH [F A]%inherited; trivial.
        destruct (IH F) as (rs & [[R [_ G]%closed]|[R J]]); [|exists rs; auto using decided_stay].
        set (before := map (letter s) (map (parent s) x)) in *.
        set (steps := map (stepper s recurrence before (map (digit s) x) (map (letter s) x)) gauges).
        assert (R' : all_read x (apply_each steps rs)).
        { unfold all_read, steps in *. clear - R valid fits N. induction R; constructor; trivial. now apply stepper_reads. }
        assert (M : In (column (radix s) (firstn inputs (map (digit s) x)), map (letter s) x, steps) (moves before)).
        { apply in_map_iff. exists (map (digit s) x). split; [|apply filter_In; split; trivial; now apply digits_in_columns].
          replace (map _ (combine _ _)) with (map (letter s) x); [easy|]. unfold before. clear - valid.
          induction x; simpl; f_equal; trivial. now apply letter_parent. }
        unfold successors in G. cbn [letters readings at_state] in G. rewrite memo_eq in G.
        generalize (fun t T => G t (proj2 (in_flat_map _ _ _) (ex_intro _ _ (conj M T)))). clear G. intro G. cbv beta iota zeta in G.
        rewrite quick_transition_eq, !firstn_map, <- state_at_parent in G
          by (trivial; rewrite <- (firstn_skipn inputs x) in N; now apply Forall_app in N).
        destruct (newly_decided _ _); [destruct (judge _ _ _ _ _) as [[|]|] eqn:J|];
          [eexists; right; split; [apply decided_reads, R'|easy]|..]; eexists; left; (split; [|apply G; now left]); auto using keep_reads. }
    intros x L N F. destruct (reached x L N F) as (rs & [[R [P _]%closed]|[R J]]).
    - unfold passes in P. cbn [at_state readings] in P. rewrite quick_output_eq in P.
      destruct (judge _ _ _ _ _) as [[|]|] eqn:J; try easy. refine (judge_sound x _ _ _ valid N (output_range _ ready) _ R _ _ J). auto.
    - refine (judge_sound x _ _ _ valid N (output_range _ ready) _ R _ _ J). auto.
  Qed.
End Machine.
