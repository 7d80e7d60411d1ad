(* Formulas as data. The meaning of each unfolds to its plain arithmetic, so
   no theorem and no game needs to name anything from this file. *)
From Coq Require Import ZArith List Bool Lia.
Import ListNotations.
Local Open Scope Z_scope.

Inductive term :=
| Num (c : Z) | Heap (j : nat)
| Neg (a : term) | Add (a b : term) | Sub (a b : term) | Scale (c : Z) (a : term)
| Div (a : term) (m : Z) | Mod (a : term) (m : Z) | Xor (a b : term)
| Min (a b : term) | Max (a b : term) | Abs (a : term)
| IfBelow (a b yes no : term)
| Surd (v d w : Z) (m : term).

Inductive condition :=
| AtMost (a b : term) | Below (a b : term) | Equal (a b : term) | Unequal (a b : term)
| And (c d : condition) | Or (c d : condition) | Iff (c d : condition) | Not (c : condition).

(* For m from 0 up, this is m (v + sqrt d) / w rounded down, written as one would by hand. *)
Definition surd (v d w m : Z) : Z :=
  let root := Z.sqrt (d * m * m) in
  let sum := match v with
    | 0 => root | 1 => m + root | -1 => root - m
    | Zpos _ => v * m + root | Zneg p => root - Zpos p * m
    end in
  match w with 1 => sum | _ => sum / w end.

Fixpoint eval (t : term) (x : list Z) : Z :=
  match t with
  | Num c => c
  | Heap j => nth j x 0
  | Neg a => - eval a x
  | Add a b => eval a x + eval b x
  | Sub a b => eval a x - eval b x
  | Scale c a => c * eval a x
  | Div a m => eval a x / m
  | Mod a m => eval a x mod m
  | Xor a b => Z.lxor (eval a x) (eval b x)
  | Min a b => Z.min (eval a x) (eval b x)
  | Max a b => Z.max (eval a x) (eval b x)
  | Abs a => Z.abs (eval a x)
  | IfBelow a b yes no => if eval a x <? eval b x then eval yes x else eval no x
  | Surd v d w m => surd v d w (eval m x)
  end.

Fixpoint holds (c : condition) (x : list Z) : Prop :=
  match c with
  | AtMost a b => eval a x <= eval b x
  | Below a b => eval a x < eval b x
  | Equal a b => eval a x = eval b x
  | Unequal a b => eval a x <> eval b x
  | And c d => holds c x /\ holds d x
  | Or c d => holds c x \/ holds d x
  | Iff c d => holds c x <-> holds d x
  | Not c => ~ holds c x
  end.

Fixpoint test (c : condition) (x : list Z) : bool :=
  match c with
  | AtMost a b => eval a x <=? eval b x
  | Below a b => eval a x <? eval b x
  | Equal a b => eval a x =? eval b x
  | Unequal a b => negb (eval a x =? eval b x)
  | And c d => test c x && test d x
  | Or c d => test c x || test d x
  | Iff c d => eqb (test c x) (test d x)
  | Not c => negb (test c x)
  end.

Lemma test_spec c x : reflect (holds c x) (test c x).
Proof.
  induction c; simpl; try destruct IHc; try destruct IHc1, IHc2; try (constructor; tauto);
    [apply Z.leb_spec0 | apply Z.ltb_spec0 | apply Z.eqb_spec | destruct (Z.eqb_spec (eval a x) (eval b x)); now constructor].
Qed.

Lemma test_holds c x : test c x = true <-> holds c x.
Proof. symmetry. apply reflect_iff, test_spec. Qed.

Lemma surd_eq v d w m : surd v d w m = (v * m + Z.sqrt (d * m * m)) / w.
Proof.
  unfold surd. generalize (Z.sqrt (d * m * m)). intro root. cbv zeta.
  replace (match v with 0 => _ | _ => _ end) with (v * m + root) by (destruct v as [|[| |]|[| |]]; lia).
  destruct w as [|[| |]|]; trivial. now rewrite Z.div_1_r.
Qed.

(* Putting terms in the places of the heaps. *)
Section Substitute.
  Variable heaps : list term.

  Fixpoint term_with (t : term) : term :=
    match t with
    | Num c => Num c
    | Heap j => nth j heaps (Num 0)
    | Neg a => Neg (term_with a)
    | Add a b => Add (term_with a) (term_with b)
    | Sub a b => Sub (term_with a) (term_with b)
    | Scale c a => Scale c (term_with a)
    | Div a m => Div (term_with a) m
    | Mod a m => Mod (term_with a) m
    | Xor a b => Xor (term_with a) (term_with b)
    | Min a b => Min (term_with a) (term_with b)
    | Max a b => Max (term_with a) (term_with b)
    | Abs a => Abs (term_with a)
    | IfBelow a b yes no => IfBelow (term_with a) (term_with b) (term_with yes) (term_with no)
    | Surd v d w m => Surd v d w (term_with m)
    end.

  Fixpoint condition_with (c : condition) : condition :=
    match c with
    | AtMost a b => AtMost (term_with a) (term_with b)
    | Below a b => Below (term_with a) (term_with b)
    | Equal a b => Equal (term_with a) (term_with b)
    | Unequal a b => Unequal (term_with a) (term_with b)
    | And c d => And (condition_with c) (condition_with d)
    | Or c d => Or (condition_with c) (condition_with d)
    | Iff c d => Iff (condition_with c) (condition_with d)
    | Not c => Not (condition_with c)
    end.

  Lemma eval_with t x : eval (term_with t) x = eval t (map (fun h => eval h x) heaps).
  Proof.
    induction t; simpl; try congruence; [symmetry; apply (map_nth (fun h => eval h x) heaps (Num 0))|].
    now rewrite IHt1, IHt2, IHt3, IHt4.
  Qed.

  Lemma holds_with c x : holds (condition_with c) x <-> holds c (map (fun h => eval h x) heaps).
  Proof. induction c; simpl; rewrite ?eval_with; tauto. Qed.
End Substitute.
