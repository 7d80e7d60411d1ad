(* A statement's values, read quickly. *)

From Pequiv Require Import Game Moves Table Cone Statement.

Lemma first_of_ext {A} (f h : A -> option Z) l : (forall a, In a l -> f a = h a) -> first_of f l = first_of h l.
Proof. induction l as [|a l IH]; simpl; intros E; trivial. rewrite E, IH; auto. Qed.

Lemma first_of_map {A B} (f : B -> option Z) (h : A -> B) l : first_of f (map h l) = first_of (fun a => f (h a)) l.
Proof. induction l as [|a l IH]; simpl; now rewrite ?IH. Qed.

Definition things {A} (l : valued A) : list A := flat_map snd l.

Lemma lookup_ext {A} (f h : A -> bool) l : (forall a, In a (things l) -> f a = h a) -> lookup f l = lookup h l.
Proof.
  intros E. apply first_of_ext. intros [v some] I. replace (existsb h some) with (existsb f some); trivial.
  assert (forall a, In a some -> f a = h a) as S by (intros a H; apply E, in_flat_map; eauto).
  clear - S. induction some as [|a some IH]; simpl in *; trivial. rewrite S, IH; auto.
Qed.

Lemma lookup_none {A} (f : A -> bool) l : (forall a, In a (things l) -> f a = false) -> lookup f l = None.
Proof.
  intros ->%lookup_ext. induction l as [|[v some] l IH]; trivial. unfold lookup in *. simpl. rewrite IH. now induction some.
Qed.

Lemma equals_same x y : equals x y = same y x.
Proof. apply eq_true_iff_eq. rewrite same_iff. unfold equals. destruct (list_eq_dec _ x y); split; congruence. Qed.

Definition index (l : valued vector) : table :=
  fold_right (fun '(v, xs) t => fold_right (fun x => put x v) t xs) blank l.

Lemma get_index l x : get (index l) x = lookup (equals x) l.
Proof.
  induction l as [|[v ys] l IH]; [apply get_blank|]. unfold lookup in *. simpl.
  induction ys as [|y ys IHys]; trivial. simpl. rewrite get_put, equals_same. now destruct (same y x).
Qed.

Definition residues_at (z : point) (forms : list half) : vector := map (fun f => inner (fst f) z mod snd f) forms.

Definition read_sector (s : sector) : point -> option Z :=
  let t := index (residues s) in fun z =>
  if holds_all z (sides s) then Some (match get t (residues_at z (forms s)) with Some v => v | None => otherwise s end) else None.

Lemma read_sector_right s x y : read_sector s (x, y) = in_sector x y s.
Proof.
  unfold read_sector, in_sector, residues_at. rewrite get_index.
  rewrite (map_ext _ (fun '(a, b, m) => (a * x + b * y) mod m)) by now intros [[a b] m].
  replace (forallb _ (sides s)) with (holds_all (x, y) (sides s)); trivial.
  induction (sides s) as [|[[a b] c] l IH]; simpl; now rewrite ?IH.
Qed.

Lemma half_line_cross x y d start : on_half_line x y d start = true -> cross d start = cross d (x, y).
Proof.
  destruct d as [a b], start as [x0 y0]. unfold on_half_line. generalize ((x - x0 + y - y0) / (a + b)).
  intros k [[_ ->%Z.eqb_eq]%andb_true_iff ->%Z.eqb_eq]%andb_true_iff. coordinates. ring.
Qed.

(* Most points lie on the line of no start, and a point that does lies on that of few. *)
Definition read_seam (m : seam) : point -> option Z :=
  let lines := index [(0, map (fun start => [cross (step m) start]) (things (starts m)))] in
  let marked := map (fun '(v, some) => (v, map (fun start => (cross (step m) start, start)) some)) (starts m) in
  fun z => let line := cross (step m) z in
  if get lines [line] then lookup (fun e => if fst e =? line then on_half_line (fst z) (snd z) (step m) (snd e) else false) marked
  else None.

Lemma read_seam_right m x y : read_seam m (x, y) = lookup (on_half_line x y (step m)) (starts m).
Proof.
  unfold read_seam. rewrite get_index. unfold lookup at 1. cbn [first_of fst snd]. destruct (existsb _ _) eqn:Line.
  - unfold lookup. rewrite first_of_map. apply first_of_ext. intros [v some] _.
    replace (existsb _ (map _ some)) with (existsb (on_half_line x y (step m)) some); trivial.
    induction some as [|start some IH]; trivial. cbn [map existsb fst snd]. rewrite IH. f_equal.
    destruct (on_half_line _ _ _ _) eqn:On; [|now destruct (_ =? _)]. now rewrite (half_line_cross _ _ _ _ On), Z.eqb_refl.
  - symmetry. apply lookup_none. intros start I. apply not_true_is_false. intros On%half_line_cross.
    apply not_true_iff_false in Line. apply Line, existsb_exists. exists [cross (step m) start].
    rewrite equals_same, same_iff, in_map_iff. split; [eauto | congruence].
Qed.

Definition read (s : statement) : point -> Z :=
  let single := index (exceptions s) in let lines := map read_seam (seams s) in let parts := map read_sector (sectors s) in
  fun z =>
  match get single (position z) with Some v => v | None =>
  match first_of (fun r => r z) lines with Some v => v | None =>
  match first_of (fun r => r z) parts with Some v => v | None => -1 end end end.

Theorem read_right s z : read s z = value s (fst z) (snd z).
Proof.
  destruct z as [x y]. unfold read, value. rewrite get_index, !first_of_map.
  rewrite (first_of_ext _ _ _ (fun m _ => read_seam_right m x y)).
  now rewrite (first_of_ext _ _ _ (fun p _ => read_sector_right p x y)).
Qed.
