(* The states that a machine reaches, found by a search that is proved complete,
   and tables that are quick to read under vm_compute. *)
From Coq Require Import ZArith List Bool Lia FMapPositive.
Import ListNotations.
Local Open Scope Z_scope.

Fixpoint same_key (a b : list Z) : bool :=
  match a, b with
  | [], [] => true
  | x :: a, y :: b => if x =? y then same_key a b else false
  | _, _ => false
  end.

Lemma same_key_eq a : forall b, same_key a b = true <-> a = b.
Proof.
  induction a as [|x a IH]; intros [|y b]; simpl; try easy.
  destruct (Z.eqb_spec x y); [rewrite IH|]; split; congruence.
Qed.

(* Maps from Z, with a default. *)
Definition zkey (z : Z) : positive := match z with Z0 => 1 | Zpos p => p~0 | Zneg p => p~1 end%positive.

Definition zget {A} (default : A) (m : PositiveMap.t A) (z : Z) : A :=
  match PositiveMap.find (zkey z) m with Some a => a | None => default end.

Definition zput {A} (z : Z) (a : A) := PositiveMap.add (zkey z) a.

Lemma zget_empty {A} (d : A) z : zget d (PositiveMap.empty A) z = d.
Proof. unfold zget. now rewrite PositiveMap.gempty. Qed.

Lemma zget_put {A} (d a : A) m y z : zget d (zput y a m) z = if z =? y then a else zget d m z.
Proof.
  unfold zget, zput. destruct (Z.eqb_spec z y) as [->|other].
  - now rewrite PositiveMap.gss.
  - rewrite PositiveMap.gso; [easy|]. destruct y, z; simpl; congruence.
Qed.

(* [entry d l i] is entry i of a list, counted from 0, or d if there is none. *)
Definition entry {A} (default : A) (l : list A) (i : Z) : A :=
  if i <? 0 then default else nth (Z.to_nat i) l default.

Lemma entry_nil {A} (d : A) i : entry d [] i = d.
Proof. unfold entry. now destruct (i <? 0), (Z.to_nat i). Qed.

Lemma entry_cons {A} (d a : A) l i : entry d (a :: l) i = if i =? 0 then a else entry d l (i - 1).
Proof.
  unfold entry. destruct (Z.eqb_spec i 0) as [->|]; [easy|].
  destruct (Z.ltb_spec i 0), (Z.ltb_spec (i - 1) 0); try easy; try lia.
  now replace (Z.to_nat i) with (S (Z.to_nat (i - 1))) by lia.
Qed.

Lemma entry_map {A B} (f : A -> B) d l i : entry (f d) (map f l) i = f (entry d l i).
Proof. unfold entry. destruct (i <? 0); [easy|apply map_nth]. Qed.

Fixpoint indexed {A} (from : Z) (l : list A) : PositiveMap.t A :=
  match l with [] => PositiveMap.empty A | a :: l => zput from a (indexed (Z.succ from) l) end.

(* [quick d l] builds a tree once, and is then [entry d l] in logarithmic time. *)
Definition quick {A} (default : A) (l : list A) : Z -> A :=
  let m := indexed 0 l in fun i => zget default m i.

Lemma quick_entry {A} (d : A) l i : quick d l i = entry d l i.
Proof.
  unfold quick. replace i with (i - 0) at 2 by lia. generalize 0.
  induction l as [|a l IH]; intro from; simpl.
  - now rewrite zget_empty, entry_nil.
  - rewrite zget_put, entry_cons, IH.
    destruct (Z.eqb_spec i from), (Z.eqb_spec (i - from) 0); try easy; try lia. f_equal. lia.
Qed.

(* Sets of lists of numbers. A branch with one key is not spelt out. *)
Inductive trie := NoKey | OneKey (k : list Z) | Fork (has_nil : bool) (rests : PositiveMap.tree trie).

Fixpoint has_key (k : list Z) (t : trie) : bool :=
  match t with
  | NoKey => false
  | OneKey k' => same_key k k'
  | Fork b m => match k with [] => b | z :: k => has_key k (zget NoKey m z) end
  end.

Definition as_fork (t : trie) : bool * PositiveMap.t trie :=
  match t with
  | NoKey => (false, PositiveMap.empty _)
  | OneKey [] => (true, PositiveMap.empty _)
  | OneKey (z :: k) => (false, zput z (OneKey k) (PositiveMap.empty _))
  | Fork b m => (b, m)
  end.

Fixpoint add_key (k : list Z) (t : trie) : trie :=
  match t with
  | NoKey => OneKey k
  | _ => let (b, m) := as_fork t in
         match k with [] => Fork true m | z :: k => Fork b (zput z (add_key k (zget NoKey m z)) m) end
  end.

Lemma has_key_as_fork k t : has_key k (Fork (fst (as_fork t)) (snd (as_fork t))) = has_key k t.
Proof.
  destruct t as [|[|y k']|], k as [|z k]; cbn [has_key as_fork fst snd same_key]; try easy;
    rewrite ?zget_put, zget_empty; try destruct (z =? y); now destruct k.
Qed.

Lemma has_key_add k' : forall k t, has_key k (add_key k' t) = true -> k = k' \/ has_key k t = true.
Proof.
  assert (one : forall k k', has_key k (OneKey k') = true -> k = k')
    by (intros k ? H; apply same_key_eq; now destruct k).
  induction k' as [|y k' IH]; intros k t; rewrite <- (has_key_as_fork k t); cbn [add_key];
    destruct (as_fork t) as [b m]; (destruct t; [auto|..]); destruct k as [|z k]; cbn [has_key fst snd]; auto.
  all: rewrite zget_put; destruct (Z.eqb_spec z y) as [->|]; auto; intros [->|]%IH; auto.
Qed.

Section Search.
  Context {state : Type} (key : state -> list Z) (next : state -> list state) (ok : state -> bool).

  Definition meet (found : trie * list state) (s : state) : trie * list state :=
    let k := key s in if has_key k (fst found) then found else (add_key k (fst found), s :: snd found).

  Fixpoint search (depth : nat) (seen : trie) (layer done : list state) : option (list state) :=
    match layer, depth with
    | [], _ => Some done
    | _, O => None
    | _, S depth =>
        if forallb ok layer then
          let (seen, fresh) := fold_left (fun found s => fold_left meet (next s) found) layer (seen, []) in
          search depth seen fresh (rev_append layer done)
        else None
    end.

  (* All states that are reached from the starts, unless one is not ok or needs [depth] steps. *)
  Definition reach (depth : nat) (starts : list state) : option (list state) :=
    let (seen, layer) := fold_left meet starts (NoKey, []) in search depth seen layer [].

  Definition always (depth : nat) (starts : list state) : bool :=
    if reach depth starts then true else false.

  Hypothesis key_injective : forall s t, key s = key t -> s = t.

  Let accounts (old : list state) (found : trie * list state) :=
    forall s, has_key (key s) (fst found) = true -> In s old \/ In s (snd found).

  Lemma meet_all old l : forall found, accounts old found ->
    let found' := fold_left meet l found in
    accounts old found' /\ forall s, In s l \/ In s (snd found) -> In s old \/ In s (snd found').
  Proof.
    induction l as [|t l IH]; intros found H; simpl; [split; [easy|tauto]|].
    destruct (IH (meet found t)) as [A B].
    - unfold meet. destruct (has_key (key t) (fst found)); [easy|].
      intros s [->%key_injective|?%H]%has_key_add; simpl; tauto.
    - split; [easy|]. intros s. specialize (B s). revert B. generalize (fold_left meet l (meet found t)).
      unfold meet. destruct (has_key (key t) (fst found)) eqn:E; [apply H in E|]; simpl; intuition (subst; auto).
  Qed.

  Lemma meet_layer layer : forall found,
    fold_left (fun found s => fold_left meet (next s) found) layer found = fold_left meet (flat_map next layer) found.
  Proof. induction layer; intro; simpl; [easy|]. now rewrite fold_left_app. Qed.

  Lemma search_closed depth : forall seen layer done all,
    search depth seen layer done = Some all -> accounts done (seen, layer) ->
    (forall s, In s done -> ok s = true /\ forall t, In t (next s) -> In t done \/ In t layer) ->
    (forall s, In s done \/ In s layer -> In s all) /\ forall s, In s all -> ok s = true /\ incl (next s) all.
  Proof.
    induction depth as [|depth IH]; intros seen [|first rest] done all E A C; try easy.
    1, 2: injection E as <-; split; [now intros s []|]; intros s [? N]%C; split; [easy|]; now intros t []%N.
    cbn [search] in E. set (layer := first :: rest) in *. clearbody layer.
    destruct (forallb ok layer) eqn:fine; [|easy]. rewrite meet_layer in E. rewrite forallb_forall in fine.
    assert (R : forall s, In s (rev_append layer done) <-> In s done \/ In s layer)
      by (intro; rewrite rev_append_rev, in_app_iff, <- in_rev; tauto).
    destruct (meet_all (rev_append layer done) (flat_map next layer) (seen, [])) as [A' N].
    { intros s ?%A. left. now apply R. }
    destruct (fold_left meet _ _) as [seen' fresh]. destruct (IH _ _ _ _ E A') as [I ?].
    - intros s [[? D]%C|L]%R; split; auto; intros t T.
      + left. apply R. auto.
      + apply N. left. apply in_flat_map. eauto.
    - split; [|easy]. intros s ?%R. auto.
  Qed.

  Theorem reach_closed depth starts all : reach depth starts = Some all ->
    incl starts all /\ forall s, In s all -> ok s = true /\ incl (next s) all.
  Proof.
    unfold reach. destruct (meet_all [] starts (NoKey, [])) as [A N].
    { intro s. now destruct (key s). }
    destruct (fold_left meet _ _) as [seen layer]. intro E.
    destruct (search_closed _ _ _ _ _ E A) as [I ?]; [easy|]. split; [|easy]. intros s ?. auto.
  Qed.

  Theorem always_invariant depth starts : always depth starts = true ->
    exists good : state -> Prop, (forall s, In s starts -> good s) /\
      forall s, good s -> ok s = true /\ forall t, In t (next s) -> good t.
  Proof.
    unfold always. destruct (reach depth starts) as [all|] eqn:E; [|easy]. intros _.
    exists (fun s => In s all). exact (reach_closed _ _ _ E).
  Qed.
End Search.
