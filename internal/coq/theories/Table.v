(* Tables of values, and an evaluator that fills one with those of a game. *)

From Pequiv Require Import Game Rules Moves Values.

(* A trie on the bits of each entry in turn. A leaf is short for a node with nothing below it. *)
Inductive table := blank | leaf (v : Z) | node (here : option Z) (next zero one : table).

Definition parts (t : table) :=
  match t with
  | blank => (None, blank, blank, blank)
  | leaf v => (Some v, blank, blank, blank)
  | node h n z o => (h, n, z, o)
  end.

Fixpoint below (p : positive) (t : table) : table :=
  match t with
  | node _ n z o => match p with xH => n | xO p => below p z | xI p => below p o end
  | _ => blank
  end.

Fixpoint graft (p : positive) (u t : table) : table :=
  let '(h, n, z, o) := parts t in
  match p with xH => node h u z o | xO p => node h n (graft p u z) o | xI p => node h n z (graft p u o) end.

Definition key (n : Z) : positive := match n with Z0 => xH | Zpos p => xO p | Zneg p => xI p end.

Fixpoint get (t : table) (x : vector) : option Z :=
  match x with
  | [] => match t with blank => None | leaf v => Some v | node h _ _ _ => h end
  | n :: x => get (below (key n) t) x
  end.

Fixpoint put (x : vector) (v : Z) (t : table) : table :=
  match x with
  | [] => match t with node _ n z o => node (Some v) n z o | _ => leaf v end
  | n :: x => graft (key n) (put x v (below (key n) t)) t
  end.

Lemma below_blank p : below p blank = blank.
Proof. now destruct p. Qed.

Lemma get_blank x : get blank x = None.
Proof. induction x; simpl; now rewrite ?below_blank. Qed.

Lemma below_graft p : forall q u t, below q (graft p u t) = if Pos.eqb p q then u else below q t.
Proof. induction p; intros [q|q|] u [| |]; simpl; now rewrite ?IHp, ?below_blank. Qed.

Lemma get_put x : forall y v t, get (put x v t) y = if same x y then Some v else get t y.
Proof.
  induction x as [|a x IH]; intros [|b y] v t; simpl.
  - now destruct t.
  - now destruct t, (key b).
  - now destruct t, (key a).
  - rewrite below_graft. replace (key a =? key b)%positive with (a =? b) by now destruct a, b.
    destruct (Z.eqb_spec a b) as [->|]; trivial.
Qed.

(* Loops over the numbers from 0 to n - 1. *)
Definition loop {A} (n : Z) (body : Z -> A -> A) (start : A) : A :=
  snd (Z.iter n (fun '(i, a) => (i + 1, body i a)) (0, start)).

Lemma loop_invariant {A} (Q : Z -> A -> Prop) n body start :
  Q 0 start -> (forall i a, Q i a -> Q (i + 1) (body i a)) -> Q (Z.max 0 n) (loop n body start).
Proof.
  intros Start Step. unfold loop. destruct n as [|p|p]; trivial. change (Z.max 0 _) with (Z.pos p). simpl.
  set (r := Pos.iter _ _ p). enough (fst r = Z.pos p /\ Q (fst r) (snd r)) as [<- H] by trivial.
  subst r. induction p as [|p IH] using Pos.peano_ind; [simpl; split; [trivial | now apply (Step 0)]|].
  rewrite Pos.iter_succ. destruct (Pos.iter _ _ p) as [i a], IH. cbn [fst snd] in *. split; [lia | auto].
Qed.

Definition all_below (n : Z) (test : Z -> bool) : bool := loop n (fun i (ok : bool) => if ok then test i else false) true.

Lemma all_below_spec n test : all_below n test = true -> forall i, 0 <= i < n -> test i = true.
Proof.
  intros H i I. revert H. cut (0 <= i < Z.max 0 n); [|lia].
  apply (loop_invariant (fun k ok => 0 <= i < k -> ok = true -> test i = true)); [lia|].
  intros k [|] IH K T; [|easy]. destruct (Z.eq_dec i k) as [->|]; trivial. apply IH; trivial. lia.
Qed.

Section Evaluator.
Variables (g : game) (numbers : bool).

Fixpoint collect (eval : vector -> table -> option (Z * table)) (ys : list vector) (t : table) :=
  match ys with
  | [] => Some ([], t)
  | y :: ys =>
    match eval y t with
    | Some (v, t) => match collect eval ys t with Some (vs, t) => Some (v :: vs, t) | None => None end
    | None => None
    end
  end.

(* It gives up on a play of more moves than depth. *)
Fixpoint evaluate (depth : nat) (x : vector) (t : table) : option (Z * table) :=
  match get t x, depth with
  | Some v, _ => Some (v, t)
  | None, O => None
  | None, S depth =>
    match collect (evaluate depth) (options g x) t with
    | Some (vs, t) => let v := rule g numbers vs in Some (v, put x v t)
    | None => None
    end
  end.

Definition enter (depth : nat) (x : vector) (t : table) : table :=
  if within (heaps g) x then match evaluate depth x t with Some (_, t) => t | None => t end else t.

Definition holds_only (f : vector -> Z) (t : table) : Prop := forall x v, get t x = Some v -> f x = v.

Lemma blank_holds f : holds_only f blank.
Proof. intros x v. now rewrite get_blank. Qed.

Variable f : vector -> Z.
Hypothesis solution : solves g numbers f.

Lemma options_on_board x : Forall (on_board g) (options g x).
Proof.
  apply Forall_forall. unfold options. destruct (ended g x); [easy|].
  now intros y [_ Y%is_option_iff]%filter_In.
Qed.

Lemma evaluate_holds depth : forall x t v t', on_board g x -> holds_only f t ->
  evaluate depth x t = Some (v, t') -> f x = v /\ holds_only f t'.
Proof.
  induction depth as [|depth IH]; intros x t v t' X T; simpl;
    (destruct (get t x) eqn:G; [intros [= <- <-]; auto|]); [easy|].
  destruct (collect _ _ t) as [[vs u]|] eqn:C; [|easy]. intros [= <- <-].
  assert (map f (options g x) = vs /\ holds_only f u) as [<- U].
  { clear G. revert t vs T C. induction (options_on_board x) as [|y ys Y _ IHys]; simpl; intros t vs T.
    - now intros [= <- <-].
    - destruct (evaluate depth y t) as [[v t1]|] eqn:E; [|easy]. apply IH in E as [-> T1]; trivial.
      destruct (collect _ ys t1) as [[vs1 t2]|] eqn:C; [|easy]. intros [= <- ->].
      now destruct (IHys t1 vs1 T1 C) as [-> U]. }
  rewrite <- (solution x X). split; trivial. intros y v. rewrite get_put.
  destruct (same x y) eqn:S; [apply same_iff in S; congruence | apply U].
Qed.

Lemma enter_holds depth x t : holds_only f t -> holds_only f (enter depth x t).
Proof.
  intros T. unfold enter. destruct (within _ x) eqn:X; trivial. apply within_iff in X.
  destruct (evaluate depth x t) as [[v u]|] eqn:E; trivial. now apply evaluate_holds in E.
Qed.

Lemma loop_holds n body t : holds_only f t -> (forall i u, holds_only f u -> holds_only f (body i u)) ->
  holds_only f (loop n body t).
Proof. apply (loop_invariant (fun _ => holds_only f)). Qed.

End Evaluator.

(* Two entries that are both there, and equal. *)
Definition equal (a b : option Z) : bool := match a, b with Some u, Some v => u =? v | _, _ => false end.

Lemma equal_spec a b : equal a b = true -> exists v, a = Some v /\ b = Some v.
Proof. destruct a, b; try easy. intros ->%Z.eqb_eq. eauto. Qed.

Lemma equal_values f h t u x y : holds_only f t -> holds_only h u -> equal (get t x) (get u y) = true -> f x = h y.
Proof. intros T U (v & A%T & B%U)%equal_spec. congruence. Qed.

Lemma equal_value f t x v : holds_only f t -> equal (get t x) (Some v) = true -> f x = v.
Proof. intros T (u & A%T & B)%equal_spec. congruence. Qed.
