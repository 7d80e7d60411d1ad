(* Arithmetic on numbers that are linear by cases, which is all that a machine's guards can tell. *)
From Coq Require Import ZArith List Bool Lia.
From Pequiv Require Import Game Numeration Gauge Machine.

(* A whole number, given by cases as a form plus an offset, over a denominator. *)
Inductive quantity := Ratio (f : form) (o : offset) (over : positive) | Cases (g : guard) (yes no : quantity).

(* Forms are kept in order, so that equal ones share a gauge. *)
Definition rank (v : nat * scales) : nat := match v with (j, Size) => 2 * j | (j, Ones) => 2 * j + 1 end.

Fixpoint insert (c : Z) (v : nat * scales) (f : form) : form :=
  match f with
  | [] => if c =? 0 then [] else [(c, v)]
  | (d, w) :: rest =>
      match Nat.compare (rank v) (rank w) with
      | Eq => if c + d =? 0 then rest else (c + d, w) :: rest
      | Lt => if c =? 0 then f else (c, v) :: f
      | Gt => (d, w) :: insert c v rest
      end
  end.

Definition add_forms (f g : form) : form := fold_right (fun '(c, v) => insert c v) g f.

Definition plus (o p : offset) : offset :=
  match o, p with Const c, Const d => Const (c + d) | _, _ => Plus o p end.

Definition times (c : Z) (o : offset) : offset := match o with Const d => Const (c * d) | _ => if c =? 1 then o else Times c o end.

Definition residue (f : form) (o : offset) (m : positive) : offset := if (m =? 1)%positive then Const 0 else Residue f o m.

Definition sign (zero : bool) (f : form) (o : offset) : guard :=
  match f, o with
  | [], Const c => Sure (has_sign zero c)
  | (Zneg _, _) :: _, _ =>
      if zero then Sign true (scale_form (-1) f) (times (-1) o)
      else Opposite (Sign false (scale_form (-1) f) (plus (times (-1) o) (Const (-1))))
  | _, _ => Sign zero f o
  end.

Fixpoint each (q : quantity) (k : form -> offset -> positive -> quantity) : quantity :=
  match q with Ratio f o d => k f o d | Cases g yes no => Cases g (each yes k) (each no k) end.

Fixpoint sign_of (zero : bool) (q : quantity) : guard :=
  match q with Ratio f o _ => sign zero f o | Cases g yes no => Choice g (sign_of zero yes) (sign_of zero no) end.

Definition constant (c : Z) := Ratio [] (Const c) 1.
Definition scaled (c : Z) (q : quantity) := each q (fun f o d => Ratio (add_forms (scale_form c f) []) (times c o) d).

Definition sum (p q : quantity) := each p (fun f o d => each q (fun f' o' d' =>
  if (d =? d')%positive then Ratio (add_forms f f') (plus o o') d
  else Ratio (add_forms (scale_form (Zpos d') f) (scale_form (Zpos d) f')) (plus (times (Zpos d') o) (times (Zpos d) o')) (d * d'))).

Definition difference (p q : quantity) := sum p (scaled (-1) q).
Definition less (p q : quantity) : guard := sign_of false (difference p q).
Definition equal (p q : quantity) : guard := sign_of true (difference p q).
Definition complement (q : quantity) := difference (constant (-1)) q.
Definition remainder (q : quantity) (m : positive) := each q (fun f o d => Ratio [] (residue f o (d * m)) d).
Definition quotient (q : quantity) (m : positive) := each q (fun f o d => Ratio f (plus o (times (-1) (residue f o (d * m)))) (d * m)).

Section Quantities.
  Variables (s : substitution) (x : list Z) (out : Z).
  Notation value f := (value s 0 f x).
  Notation amount := (amount s x out).
  Notation meets := (meets s x out).

  Fixpoint means (q : quantity) (z : Z) : Prop :=
    match q with
    | Ratio f o d => Zpos d * z = value f + amount o
    | Cases g yes no => if meets g then means yes z else means no z
    end.

  Lemma value_nil : value [] = 0.
  Proof. easy. Qed.

  Lemma value_cons c j v f : value ((c, (j, v)) :: f) = c * measure s 0 v (nth j x 0) + value f.
  Proof. easy. Qed.

  Lemma value_add f g : value (add_forms f g) = value f + value g.
  Proof.
    induction f as [|(c & j & v) f IH]; [easy|]. rewrite value_cons, <- Z.add_assoc, <- IH. cbn [add_forms fold_right].
    fold (add_forms f g). clear. induction (add_forms f g) as [|(d & i & w) h IH]; cbn [insert].
    - destruct (Z.eqb_spec c 0) as [->|]; easy.
    - destruct (Nat.compare_spec (rank (j, v)) (rank (i, w))) as [E| |]; [|now destruct (Z.eqb_spec c 0) as [->|]|rewrite !value_cons; lia].
      assert (j = i /\ v = w) as [-> ->] by (destruct v, w; simpl in E; split; trivial; lia).
      destruct (Z.eqb_spec (c + d) 0); rewrite !value_cons; [replace c with (- d)|]; lia.
  Qed.

  Lemma amount_plus o p : amount (plus o p) = amount o + amount p.
  Proof. now destruct o, p. Qed.

  Lemma amount_times c o : amount (times c o) = c * amount o.
  Proof. unfold times. destruct (Z.eqb_spec c 1) as [->|]; [rewrite Z.mul_1_l|]; destruct o; trivial. apply Z.mul_1_l. Qed.

  Lemma amount_residue f o m : amount (residue f o m) = (value f + amount o) mod Zpos m.
  Proof. unfold residue. destruct (Pos.eqb_spec m 1) as [->|]; trivial. now rewrite Z.mod_1_r. Qed.

  Local Ltac unfold_ratio := cbn [means]; rewrite ?value_add, ?value_scale, ?amount_plus, ?amount_times, ?amount_residue, ?value_nil, ?Pos2Z.inj_mul.

  Lemma sign_meets zero f o : meets (sign zero f o) = has_sign zero (value f + amount o).
  Proof.
    destruct f as [|([|c|c] & v) f]; trivial; [now destruct o|]. cbn [sign]. generalize ((Zneg c, v) :: f). intro g.
    destruct zero; cbn [Machine.meets]; unfold_ratio; rewrite !has_sign_eq; cbn [Machine.amount]; apply eq_true_iff_eq;
      rewrite ?negb_true_iff, ?Z.eqb_eq, ?Z.ltb_lt, ?Z.ltb_ge; lia.
  Qed.

  Lemma each_means q z k z' : means q z -> (forall f o d, Zpos d * z = value f + amount o -> means (k f o d) z') -> means (each q k) z'.
  Proof. intros Q K. induction q; cbn [each means] in *; [|destruct (meets g)]; auto. Qed.

  Lemma sign_of_meets zero q z : means q z -> meets (sign_of zero q) = has_sign zero z.
  Proof. induction q; cbn [sign_of means Machine.meets]; [|destruct (meets g); auto]. rewrite sign_meets. intros <-. now destruct z. Qed.

  Lemma constant_means c : means (constant c) c.
  Proof. apply Z.mul_1_l. Qed.

  Lemma scaled_means c q z : means q z -> means (scaled c q) (c * z).
  Proof. intro Q. apply (each_means _ _ _ _ Q). intros f o d E. unfold_ratio. rewrite Z.mul_shuffle3, E. ring. Qed.

  Lemma sum_means p q y z : means p y -> means q z -> means (sum p q) (y + z).
  Proof.
    intros P Q. apply (each_means _ _ _ _ P). intros f o d E. apply (each_means _ _ _ _ Q). intros f' o' d' E'.
    destruct (Pos.eqb_spec d d') as [->|]; unfold_ratio; [lia|].
    transitivity (Zpos d' * (Zpos d * y) + Zpos d * (Zpos d' * z)); [|rewrite E, E']; ring.
  Qed.

  Lemma difference_means p q y z : means p y -> means q z -> means (difference p q) (y - z).
  Proof. intros. replace (y - z) with (y + -1 * z) by lia. now apply sum_means, scaled_means. Qed.

  Lemma less_meets p q y z : means p y -> means q z -> meets (less p q) = (y <? z).
  Proof.
    intros P Q. unfold less. rewrite (sign_of_meets _ _ _ (difference_means _ _ _ _ P Q)), has_sign_eq.
    apply eq_true_iff_eq. rewrite !Z.ltb_lt. lia.
  Qed.

  Lemma equal_meets p q y z : means p y -> means q z -> meets (equal p q) = (y =? z).
  Proof.
    intros P Q. unfold equal. rewrite (sign_of_meets _ _ _ (difference_means _ _ _ _ P Q)), has_sign_eq.
    apply eq_true_iff_eq. rewrite !Z.eqb_eq. lia.
  Qed.

  Lemma complement_means q z : means q z -> means (complement q) (Z.lnot z).
  Proof. intro. replace (Z.lnot z) with (-1 - z) by (unfold Z.lnot; lia). apply difference_means; auto using constant_means. Qed.

  Lemma remainder_means q z m : means q z -> means (remainder q m) (z mod Zpos m).
  Proof. intro Q. apply (each_means _ _ _ _ Q). intros f o d E. unfold_ratio. now rewrite <- E, Zmult_mod_distr_l. Qed.

  Lemma quotient_means q z m : means q z -> means (quotient q m) (z / Zpos m).
  Proof.
    intro Q. apply (each_means _ _ _ _ Q). intros f o d E. unfold_ratio.
    rewrite Z.add_assoc, <- E, Zmult_mod_distr_l, Z.mod_eq by easy. ring.
  Qed.
End Quantities.
