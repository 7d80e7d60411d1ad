(* How a theorem gives the values of a game on two heaps: by sectors, with exceptions. *)

From Pequiv Require Import Game.

(* Some values, each with the things that have it. *)
Notation valued A := (list (Z * list A)).

Record sector := {
  sides : list (Z * Z * Z); (* (a, b, c) says that ax + by >= c *)
  forms : list (Z * Z * Z); (* (a, b, m) is the residue of ax + by modulo m *)
  residues : valued vector; (* those of the forms, in their order *)
  otherwise : Z             (* the value of residues that are not listed *)
}.

(* Half-lines: each start, plus any multiple of the step from 0 up. *)
Record seam := { step : Z * Z; starts : valued (Z * Z) }.

Record statement := { sectors : list sector; seams : list seam; exceptions : valued vector }.

Fixpoint first_of {A} (answer : A -> option Z) (l : list A) : option Z :=
  match l with
  | [] => None
  | a :: l => match answer a with Some v => Some v | None => first_of answer l end
  end.

Definition lookup {A} (test : A -> bool) : valued A -> option Z :=
  first_of (fun '(v, things) => if existsb test things then Some v else None).

Definition equals (x y : vector) : bool := if list_eq_dec Z.eq_dec x y then true else false.

Definition on_half_line (x y : Z) (step start : Z * Z) : bool :=
  let '(a, b) := step in let '(x0, y0) := start in let k := (x - x0 + y - y0) / (a + b) in
  (0 <=? k) && (x =? x0 + k * a) && (y =? y0 + k * b).

Definition in_sector (x y : Z) (s : sector) : option Z :=
  if forallb (fun '(a, b, c) => c <=? a * x + b * y) (sides s) then
    let here := map (fun '(a, b, m) => (a * x + b * y) mod m) (forms s) in
    Some (match lookup (equals here) (residues s) with Some v => v | None => otherwise s end)
  else None.

(* An exception has its listed value. Any other position has that of a half-line
   that it lies on, and failing that, that of its residues in its sector. *)
Definition value (s : statement) (x y : Z) : Z :=
  match lookup (equals [x; y]) (exceptions s) with Some v => v | None =>
  match first_of (fun m => lookup (on_half_line x y (step m)) (starts m)) (seams s) with Some v => v | None =>
  match first_of (in_sector x y) (sectors s) with Some v => v | None => -1 end end end.

(* A long list of positions is written by their first heaps. *)
Definition column (x : Z) (ys : list Z) : list vector := map (fun y => [x; y]) ys.
