(* How a theorem gives the values of a game on one heap. *)

From Pequiv Require Import Game.

(* The term at n, from 0 up, of the sequence that has the start and then the period for ever. *)
Definition sequence (start period : list Z) (n : Z) : Z :=
  let beyond := n - Z.of_nat (length start) in
  if beyond <? 0 then nth (Z.to_nat n) start 0
  else nth (Z.to_nat (beyond mod Z.of_nat (length period))) period 0.
