(** Automata whose states stand for values, such as sets or pairs. Hints say which state each move leads to. *)
From Nerode Require Export Nfa.

(** A list in parts, each worked out only when its turn comes, so that a wrong hint ends the work early. *)
Definition parts (A : Type) := list (unit -> list A).
Definition in_parts {X A} (part : X -> list A) (l : list X) : parts A := map (fun x _ => part x) l.
Definition joined {A} (l : parts A) : list A := flat_map (fun part => part tt) l.

Lemma in_joined {X A} (part : X -> list A) l y : In y (joined (in_parts part l)) <-> exists x, In x l /\ In y (part x).
Proof. unfold joined, in_parts. now rewrite flat_map_concat_map, map_map, <- flat_map_concat_map, in_flat_map. Qed.

(** * The automaton of the values *)

Section Values.
  Context {L : Letters} {V : Type} (firsts : list V) (ends : V -> bool) (moves : V -> list (label * V)).

  Definition value_step (v : V) (o : option item) (v' : V) := In (code o, v') (moves v).
  Definition value_from (v : V) : language := fun w => exists v', path value_step v w v' /\ ends v' = true.

  Lemma value_from_end v : ends v = true -> value_from v [].
  Proof. exists v. auto using path_nil. Qed.

  Lemma value_from_step v o v' w : In (code o, v') (moves v) -> value_from v' w -> value_from v (spelled o ++ w).
  Proof. intros H (r & ? & ?). exists r. split; auto. econstructor; eauto. Qed.

  Lemma value_from_rule (P : V -> language) :
    (forall v, ends v = true -> P v []) ->
    (forall v o v' w, In (code o, v') (moves v) -> P v' w -> P v (spelled o ++ w)) ->
    forall v w, value_from v w -> P v w.
  Proof. intros H1 H2 v w (v' & H & F). induction H; eauto. Qed.

  (** Several states may stand for one value. *)
  Record realises (a : nfa) (value : N -> V) : Prop := {
    realises_inits : forall v, In v firsts <-> exists q, In q (inits a) /\ value q = v;
    realises_final : forall q, q < size a -> final a q = ends (value q);
    realises_arcs : forall p o v, p < size a ->
      In (o, v) (moves (value p)) <-> exists q, In (o, q) (arcs a p) /\ value q = v }.

  Lemma built_realises a n value first_states row : built a n first_states (fun q => ends (value q)) row ->
    map value first_states = firsts ->
    (forall p, p < n -> map (fun x => (fst x, value (snd x))) (row p) = moves (value p)) -> realises a value.
  Proof.
    intros [<- Hinits Hfinal Harcs] Hfirsts Hrows. split.
    - intros v. rewrite <- Hfirsts, in_map_iff. setoid_rewrite Hinits. split; intros (q & ? & ?); eauto.
    - intros q Hq. apply eq_true_iff_eq. rewrite Hfinal. tauto.
    - intros p o v Hp. rewrite <- Hrows, in_map_iff by exact Hp. setoid_rewrite Harcs. split.
      + intros ([x q] & [= <- <-] & ?). eauto.
      + intros (q & [_ ?] & <-). now exists (o, q).
  Qed.

  Context {a : nfa} {value : N -> V} (R : realises a value).

  Lemma realises_forth p w q : path (step a) p w q -> path value_step (value p) w (value q).
  Proof. apply path_map. intros ? o ? H. apply R; [apply (step_below _ _ _ _ H) | eauto]. Qed.

  Lemma realises_back v w v' : path value_step v w v' ->
    forall p, p < size a -> value p = v -> exists q, path (step a) p w q /\ value q = v'.
  Proof.
    induction 1 as [v|v o v1 w v' H _ IH]; intros p Hp <-; [eauto using path_nil|].
    apply R in H as (q & H & E); auto. destruct (IH q) as (r & ? & ?); auto; [apply (step_below _ _ _ _ H)|].
    eauto using path_step.
  Qed.

  Lemma realises_accepted w : accepted a w <-> exists v, In v firsts /\ value_from v w.
  Proof.
    split.
    - intros (p & Hp & q & H & F). exists (value p). split; [apply R; eauto|]. exists (value q).
      rewrite <- (realises_final _ _ R) by now apply final_below. auto using realises_forth.
    - intros (v & (p & Hp & <-)%R & v' & H & F). pose proof (inits_below _ _ Hp) as B.
      destruct (realises_back _ _ _ H p) as (q & P & <-); auto. exists p. split; auto. exists q.
      rewrite (realises_final _ _ R); auto. now apply (path_below _ _ _ _ P).
  Qed.
End Values.
Arguments realises_inits {L V firsts ends moves a value}.
Arguments realises_arcs {L V firsts ends moves a value}.
Arguments realises_accepted {L V firsts ends moves a value}.

(** * Values whose states are known *)

Section Places.
  Context {L : Letters} {V : Type} (firsts : list V) (ends : V -> bool) (moves : V -> list (label * V)).
  Variables (n : N) (value : N -> V) (place : V -> option N).

  Definition has_place (v : V) : bool := if place v then true else false.
  Definition placed : list (label * V) -> list arc :=
    flat_map (fun x => match place (snd x) with Some q => [(fst x, q)] | None => [] end).

  (** Values without a place are left out. *)
  Definition with_places : option nfa :=
    build n (map snd (placed (map (pair Silent) firsts))) (fun q => ends (value q)) (fun p => placed (moves (value p))).

  Lemma with_places_rule : (forall v q, place v = Some q -> value q = v) -> ensures with_places (fun a =>
    realises (filter has_place firsts) ends (fun v => filter (fun x => has_place (snd x)) (moves v)) a value).
  Proof.
    intros Hplace. finish build_rule. intros a Built. apply (built_realises _ _ _ _ _ value _ _ Built); clear Built.
    - induction firsts as [|v l IH]; simpl; auto. unfold has_place at 1.
      destruct (place v) eqn:E; simpl; [f_equal|]; auto.
    - intros p _. induction (moves (value p)) as [|[o v] l IH]; simpl; auto. unfold has_place at 1.
      destruct (place v) eqn:E; simpl; auto. now rewrite IH, (Hplace _ _ E).
  Qed.
End Places.

(** * Following hints *)

Section Exploration.
  Context {L : Letters} {V : Type} (same : V -> V -> bool).
  Variables (firsts : list V) (ends : V -> bool) (moves : V -> parts (label * V)).

  (** [taken] has the moves that the present state has so far, last first. *)
  Record progress := { hints_left : list N; values : vector V; taken : list arc }.

  (** The next hint is the next new state, or one that stands for the value already. *)
  Definition follow (s : progress) (x : label * V) : option progress :=
    match hints_left s with
    | [] => None
    | q :: rest =>
        match at_place (values s) q with
        | Some v => check same (snd x) v; Some (Build_progress rest (values s) ((fst x, q) :: taken s))
        | None => check q =? length_of (values s);
                  Some (Build_progress rest (append (values s) (snd x)) ((fst x, q) :: taken s))
        end
    end.

  Definition follow_parts : parts (label * V) -> progress -> option progress :=
    fold_option (fun s part => fold_option follow (part tt) s).

  (** Finds the moves of the states from p on. *)
  Definition visit : N * progress * trie (list arc) -> option (vector V * trie (list arc)) :=
    recur (fun go '(p, s, rows) =>
      match at_place (values s) p with
      | None => check (p =? length_of (values s)) && is_empty (hints_left s); Some (values s, rows)
      | Some v =>
          let? s := follow_parts (moves v) (Build_progress (hints_left s) (values s) []) in
          go (N.succ p, s, set rows p (rev' (taken s)))
      end).

  Definition explore (default : V) (hints : list N) : option (nfa * (N -> V)) :=
    let? s := fold_option follow (map (pair Silent) firsts) (Build_progress hints no_items []) in
    let? (found, rows) := visit (0, s, blank) in
    let value q := or_else default (at_place found q) in
    let? a := build (length_of found) (map snd (rev' (taken s))) (fun q => ends (value q)) (bucket rows) in
    Some (a, value).

  Hypothesis same_decides : decides same.

  (** [value] is what the states stand for in the end, so the proofs go from later values to earlier ones. *)
  Section WithValues.
    Variable value : N -> V.

    Definition agrees (found : vector V) := forall q v, at_place found q = Some v -> value q = v.
    Definition valued : list arc -> list (label * V) := map (fun x => (fst x, value (snd x))).
    Definition advances (s : progress) (l : list (label * V)) (s' : progress) :=
      agrees (values s') -> agrees (values s) /\ valued (rev' (taken s')) = valued (rev' (taken s)) ++ l.

    Lemma follow_rule s x : ensures (follow s x) (advances s [x]).
    Proof.
      destruct x as [o v]. unfold follow, advances, valued.
      destruct (hints_left s) as [|q rest]; [exact I|]. destruct (at_place (values s) q) as [known|] eqn:Known.
      - given Same. apply same_decides in Same as <-. intros Agrees. split; [exact Agrees|].
        rewrite !rev'_rev. simpl. rewrite map_app. simpl. now rewrite (Agrees _ _ Known).
      - given Next. intros Agrees. split.
        + intros p u Hp. apply Agrees. simpl. rewrite at_append. destruct (p =? _) eqn:E; [|exact Hp].
          replace p with q in Hp by lia. congruence.
        + rewrite !rev'_rev. simpl. rewrite map_app. simpl. rewrite (Agrees q v); auto. simpl.
          now rewrite at_append, Next.
    Qed.

    Lemma fold_advances {X} (f : progress -> X -> option progress) part :
      (forall s x, ensures (f s x) (advances s (part x))) ->
      forall l s, ensures (fold_option f l s) (advances s (flat_map part l)).
    Proof.
      intros Hf. induction l as [|x l IH]; intros s; simpl; [split; now rewrite ?app_nil_r|].
      specialize (Hf s x). destruct (f s x) as [s1|]; [|exact I]. finish IH. intros s2 H2 Agrees.
      destruct (H2 Agrees) as [[? E]%Hf ->]. now rewrite E, app_assoc.
    Qed.

    Lemma follow_all_rule l s : ensures (fold_option follow l s) (advances s l).
    Proof.
      replace l with (flat_map (fun x => [x]) l) at 2 by (induction l; simpl; congruence).
      apply fold_advances, follow_rule.
    Qed.

    Lemma follow_parts_rule l s : ensures (follow_parts l s) (advances s (joined l)).
    Proof. apply fold_advances. intros. apply follow_all_rule. Qed.

    Definition right_below (n : N) (rows : trie (list arc)) :=
      forall p, p < n -> valued (bucket rows p) = joined (moves (value p)).

    Lemma visit_rule x : ensures (visit x) (fun r => let '(p, s, rows) := x in
      agrees (fst r) -> agrees (values s) /\ (right_below p rows -> right_below (length_of (fst r)) (snd r))).
    Proof.
      revert x. apply recur_rule. intros go IH [[p s] rows]. destruct (at_place (values s) p) as [v|] eqn:Hv.
      - obtain follow_parts_rule. intros s' Hs'. finish IH. intros r Hr [[Agrees Hrow]%Hs' Hrest]%Hr.
        split; [exact Agrees|]. intros Hrows. apply Hrest. intros q Hq. unfold bucket. rewrite get_set.
        destruct (N.eqb_spec q p) as [->|]; [now rewrite (Agrees _ _ Hv) | apply Hrows; lia].
      - given End. simpl. replace p with (length_of (values s)) by lia. auto.
    Qed.
  End WithValues.

  Lemma explore_rule default hints :
    ensures (explore default hints) (fun r => realises firsts ends (fun v => joined (moves v)) (fst r) (snd r)).
  Proof.
    keep. intros s Hs. keep. intros [found rows] Hvisit. set (value q := or_else default (at_place found q)).
    obtain build_rule. intros a Built.
    destruct (ensures_some (visit_rule value _) Hvisit) as [Agrees Hrows].
    { intros q v E. unfold value. simpl in E. now rewrite E. }
    destruct (ensures_some (follow_all_rule value _ _) Hs Agrees) as [_ Hfirsts].
    apply (built_realises _ _ _ _ _ value _ _ Built).
    - apply (f_equal (map snd)) in Hfirsts. unfold valued in Hfirsts. simpl in Hfirsts.
      now rewrite !map_map, map_id in *.
    - apply Hrows. intros p. lia.
  Qed.
End Exploration.
