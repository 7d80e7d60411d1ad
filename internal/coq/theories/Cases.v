(* The P-positions of a statement without exceptions, as a condition that unfolds to plain arithmetic. *)

From Pequiv Require Import Game Statement.

Definition singles (l : list Z) : list vector := map (fun a => [a]) l.
Definition pairs (l : list (Z * Z)) : list vector := map (fun '(a, b) => [a; b]) l.

Lemma in_singles a l : In [a] (singles l) <-> In a l.
Proof. induction l as [|b l IH]; simpl; [easy|]. rewrite IH. intuition congruence. Qed.

Lemma in_pairs a b l : In [a; b] (pairs l) <-> In (a, b) l.
Proof. induction l as [|[c d] l IH]; simpl; [easy|]. rewrite IH. intuition congruence. Qed.

(* A case lists the residues of its P-positions, or else those of the others. *)
Record case := { borders : list (Z * Z * Z); moduli : list (Z * Z * Z); among : bool; some : list vector }.

Definition sector_of (c : case) : sector :=
  {| sides := borders c; forms := moduli c;
     residues := [(if among c then 0 else 1, some c)]; otherwise := if among c then 1 else 0 |}.

Definition statement_of (cases : list case) : statement := {| sectors := map sector_of cases; seams := []; exceptions := [] |}.

Fixpoint in_cases (cases : list case) (x y : Z) : Prop :=
  match cases with
  | [] => False
  | c :: cases =>
    let inside := forallb (fun '(a, b, c) => c <=? a * x + b * y) (borders c) in
    let listed := In (map (fun '(a, b, m) => (a * x + b * y) mod m) (moduli c)) (some c) in
    inside = true /\ (if among c then listed else ~ listed) \/ inside = false /\ in_cases cases x y
  end.

Lemma listed_spec x l : reflect (In x l) (existsb (equals x) l).
Proof.
  apply iff_reflect. induction l as [|y l IH]; simpl; [easy|]. unfold equals at 1.
  destruct (list_eq_dec _ x y); simpl; intuition congruence.
Qed.

Theorem cases_iff cases x y : value (statement_of cases) x y = 0 <-> in_cases cases x y.
Proof.
  unfold value. simpl. induction cases as [|c cases IH]; simpl; [easy|]. rewrite <- IH. unfold in_sector at 1, lookup. simpl.
  destruct (forallb _ _); [|intuition discriminate].
  destruct (listed_spec (map (fun '(a, b, m) => (a * x + b * y) mod m) (moduli c)) (some c)), (among c); intuition discriminate.
Qed.

Ltac unfold_cases := cbv [in_cases borders moduli among some forallb map]; rewrite ?in_singles, ?in_pairs.

Lemma as_equation (P : Prop) : {P} + {~ P} -> exists b, P <-> b = 0.
Proof. intros [H|H]; [exists 0 | exists 1]; easy. Qed.

(* What is left is linear, once an equation stands for each list of residues. *)
Ltac settle :=
  repeat match goal with |- context [In ?a ?l] =>
    let b := fresh "listed" in
    destruct (as_equation (In a l)) as [b ->]; [apply in_dec; repeat (apply Z.eq_dec || decide equality)|]
  end; lia.
