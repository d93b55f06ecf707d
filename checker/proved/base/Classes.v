(** The automaton of the classes, when each state is given a class or is called dead or unreachable. *)
From Nerode Require Export Nfa.

(** Classes are below this number, and the number above it calls a state unreachable. *)
Definition called_dead : N := 4294967294.
Definition is_class (c : N) : bool := c <? called_dead.
Definition is_entered (c : N) : bool := c <=? called_dead.

Lemma class_entered c : is_class c = true -> is_entered c = true.
Proof. unfold is_class, is_entered. lia. Qed.

(** The class of each state, and for each class that is used, its number and its first member. All members get that
    one copy of the number, so that it stays in the processor's cache. Nothing needs to be known of any of this. *)
Record census := { next_state : N; class_table : trie N; class_count : N; enrolled : trie (N * N) }.

Definition enrol (s : census) (c : N) : census :=
  let p := next_state s in
  let with_class c := Build_census (N.succ p) (set (class_table s) p c) in
  match get (enrolled s) c with
  | Some (copy, _) => with_class copy (class_count s) (enrolled s)
  | None => if is_class c then with_class c (N.succ (class_count s)) (set (enrolled s) c (c, p))
            else with_class c (class_count s) (enrolled s)
  end.

Section Classes.
  Context {L : Letters} (a : nfa) (class : N -> N).

  Definition to_classes (p : N) : list arc := map (fun x => (fst x, class (snd x))) (arcs a p).
  Definition without_dead : list arc -> list arc := filter (fun x => is_class (snd x)).

  Lemma in_class_moves p o c :
    In (o, c) (without_dead (to_classes p)) <-> is_class c = true /\ exists q, In (o, q) (arcs a p) /\ class q = c.
  Proof.
    unfold without_dead, to_classes. rewrite filter_In, in_map_iff. split.
    - intros [([o' q] & [= -> <-] & Harc) Hc]. eauto.
    - intros (Hc & q & Harc & <-). split; auto. now exists (o, q).
  Qed.

  (** What is asked of the states and of the automaton b of their classes. *)
  Record divides (b : nfa) : Prop := {
    starts_entered : forall p, In p (inits a) -> is_entered (class p) = true;
    moves_entered : forall p o q, step a p o q -> is_entered (class p) = true -> is_entered (class q) = true;
    class_inits : forall c, In c (inits b) <-> is_class c = true /\ exists p, class p = c /\ In p (inits a);
    class_final : forall p, p < size a -> is_entered (class p) = true ->
      final a p = true <-> is_class (class p) = true /\ final b (class p) = true;
    class_arcs : forall p x, p < size a -> is_entered (class p) = true ->
      In x (without_dead (to_classes p)) <-> is_class (class p) = true /\ In x (arcs b (class p)) }.

  (** The member from which a class was made is not compared with it again. *)
  Definition fits_class (b : nfa) (member : N -> N) (p : N) : bool :=
    let c := class p in
    negb (is_entered c) ||
    let row := to_classes p in
    forallb (fun x => is_entered (snd x)) row &&
    if is_class c
    then (c <? size b) &&
         ((member c =? p) || eqb (final a p) (final b c) && same_arcs (sorted_arcs (without_dead row)) (arcs b c))
    else negb (final a p) && is_empty (without_dead row).

  Definition of_classes (count : N) (member : N -> N) : option nfa :=
    let firsts := map class (inits a) in
    check forallb is_entered firsts;
    let? b := build_rows count (filter is_class firsts)
                (fun c => let p := member c in (final a p, without_dead (to_classes p))) in
    check all_below (size a) (fits_class b member);
    Some b.

  Lemma fits_class_rule b count firsts member p :
    built b count firsts (fun c => final a (member c)) (fun c => without_dead (to_classes (member c))) ->
    fits_class b member p = true -> is_entered (class p) = true ->
    (final a p = true <-> is_class (class p) = true /\ final b (class p) = true) /\
    forall x, In x (without_dead (to_classes p)) <-> is_class (class p) = true /\ In x (arcs b (class p)).
  Proof.
    intros [Hsize _ Hfinal Harcs] Hfits Hp. unfold fits_class in Hfits. rewrite Hp in Hfits.
    apply andb_prop in Hfits as [_ Hfits]. destruct (is_class (class p)).
    - apply andb_prop in Hfits as [Hbelow [Hmember%N.eqb_eq|Hsame]%orb_prop].
      + rewrite Hsize, N.ltb_lt in Hbelow. split; [|intros x]; rewrite ?Hfinal, ?Harcs, Hmember; tauto.
      + apply andb_prop in Hsame as [->%eqb_prop <-%same_arcs_decides].
        split; [|intros x; rewrite in_sorted_arcs]; tauto.
    - apply andb_prop in Hfits as [->%negb_true_iff ->%is_empty_iff]. now split.
  Qed.

  Lemma of_classes_rule count member : ensures (of_classes count member) divides.
  Proof.
    unfold of_classes. given Hstarts. obtain build_rows_rule. intros b Hb. cbn [fst snd] in Hb. given Hfits.
    rewrite forallb_forall in Hstarts. rewrite all_below_iff in Hfits. split.
    - intros p Hp. now apply Hstarts, in_map.
    - intros p o q Hstep Hp. destruct (step_below _ _ _ _ Hstep) as [Hfit%Hfits _].
      unfold fits_class in Hfit. rewrite Hp in Hfit. apply andb_prop in Hfit as [Hrow _].
      rewrite forallb_forall in Hrow. apply (Hrow (code o, class q)), in_map_iff. now exists (code o, q).
    - intros c. rewrite (built_inits _ _ _ _ _ Hb), filter_In, in_map_iff. tauto.
    - intros p Hfit%Hfits Hp. now apply (fits_class_rule _ _ _ _ _ Hb).
    - intros p x Hfit%Hfits Hp. now apply (fits_class_rule _ _ _ _ _ Hb).
  Qed.

  Context {b : nfa} (D : divides b).

  Lemma reached_entered p w q : In p (inits a) -> path (step a) p w q -> is_entered (class q) = true.
  Proof.
    intros Hp%(starts_entered _ D) Hpath.
    exact (path_invariant _ (fun p => is_entered (class p) = true) _ _ _ (moves_entered _ D) Hpath Hp).
  Qed.

  Lemma from_state_to_class : forall p w, from a p w ->
    is_entered (class p) = true -> is_class (class p) = true /\ from b (class p) w.
  Proof.
    refine (from_rule a _ _ _).
    - intros p Hfinal Hp. apply (class_final _ D) in Hfinal as []; eauto using from_final, final_below.
    - intros p o q w Hstep _ IH Hp. destruct IH as [Hq Hfrom]; [eapply moves_entered; eauto|].
      assert (Harc : In (code o, class q) (without_dead (to_classes p))) by (apply in_class_moves; eauto).
      apply (class_arcs _ D) in Harc as []; eauto using from_step. apply (step_below _ _ _ _ Hstep).
  Qed.

  Lemma from_class_to_state : forall c w, from b c w ->
    forall p, p < size a -> class p = c -> is_class c = true -> from a p w.
  Proof.
    refine (from_rule b _ _ _).
    - intros c Hfinal p Hp <- Hc. apply from_final, (class_final _ D); auto using class_entered.
    - intros c o d w Hstep _ IH p Hp <- Hc.
      assert (Harc : In (code o, d) (without_dead (to_classes p)))
        by (apply (class_arcs _ D); auto using class_entered).
      apply in_class_moves in Harc as (Hd & q & Harc & Hq).
      apply (from_step _ _ _ q); auto. apply IH; auto. apply (arcs_below _ _ _ _ Harc).
  Qed.

  (** A state accepts the words of its class, and a dead one accepts none. *)
  Lemma class_from p w : p < size a -> is_entered (class p) = true ->
    from a p w <-> is_class (class p) = true /\ from b (class p) w.
  Proof. split; [auto using from_state_to_class | intros []; eauto using from_class_to_state]. Qed.

  Lemma class_accepted : equal (accepted b) (accepted a).
  Proof.
    intros w. split.
    - intros (c & (Hc & p & Hclass & Hp)%(class_inits _ D) & Hfrom).
      exists p. eauto using from_class_to_state, inits_below.
    - intros (p & Hp & [Hc Hfrom]%from_state_to_class); [|now apply (starts_entered _ D)].
      exists (class p). rewrite (class_inits _ D). eauto.
  Qed.
End Classes.

(** The classes have no gaps if each is below the number of those that are used. *)
Definition divided {L : Letters} (a : nfa) (classes : list N) : option ((N -> N) * nfa) :=
  let s := fold_left enrol classes (Build_census 0 blank 0 blank) in
  check next_state s =? size a;
  let class p := or_else 0 (get (class_table s) p) in
  let? b := of_classes a class (class_count s) (fun c => snd (or_else (c, 0) (get (enrolled s) c))) in
  Some (class, b).

Lemma divided_rule {L : Letters} a classes : ensures (divided a classes) (fun r => divides a (fst r) (snd r)).
Proof. unfold divided. given Hlength. obtain of_classes_rule. auto. Qed.
