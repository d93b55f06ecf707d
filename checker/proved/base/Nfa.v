(** Automata over labels, as the rules read and make them. *)
From Nerode Require Export Letters.

Definition arc : Type := label * N.
Definition sorted_arcs : list arc -> list arc := sorted (compare_pairs compare_labels N.compare).
Definition same_arcs : list arc -> list arc -> bool := all2 (same_pair same_label N.eqb).

Lemma in_sorted_arcs x l : In x (sorted_arcs l) <-> In x l.
Proof. apply in_sorted_pairs, compare_labels_eq. Qed.

Lemma same_arcs_decides : decides same_arcs.
Proof. apply all2_decides, same_pair_decides; [apply same_label_decides | apply eqb_decides]. Qed.

Definition targets_on (o : label) (l : list arc) : list N := map snd (filter (fun x => same_label o (fst x)) l).

Lemma in_targets_on o l q : In q (targets_on o l) <-> In (o, q) l.
Proof.
  unfold targets_on. rewrite in_map_iff. setoid_rewrite filter_In. setoid_rewrite same_label_iff.
  split; [now intros ([] & <- & ? & ->) | now exists (o, q)].
Qed.

Section Automata.
  Context {L : Letters}.

  Record nfa := {
    size : N;
    inits : list N;
    final : N -> bool;
    arcs : N -> list arc;
    silent : N -> list N;
    fuel : nat;
    inits_below : forall q, In q inits -> q < size;
    final_below : forall q, final q = true -> q < size;
    arcs_below : forall p o q, In (o, q) (arcs p) -> p < size /\ q < size /\ is_proper o = true;
    in_silent : forall p q, In q (silent p) <-> In (Silent, q) (arcs p);
    fuel_enough : fuel = S (N.to_nat size) }.

  Definition step (a : nfa) (p : N) (o : option item) (q : N) := In (code o, q) (arcs a p).
  Definition from (a : nfa) (p : N) : language := fun w => exists q, path (step a) p w q /\ final a q = true.
  Definition accepted (a : nfa) : language := fun w => exists p, In p (inits a) /\ from a p w.

  Lemma arc_step a p x q : In (x, q) (arcs a p) -> exists o, code o = x /\ step a p o q.
  Proof. intros H. destruct (proper_coded x) as (o & <-); [apply (arcs_below _ _ _ _ H) | eauto]. Qed.

  Lemma step_below a p o q : step a p o q -> p < size a /\ q < size a.
  Proof. intros H%arcs_below. tauto. Qed.

  Lemma path_below a p w q : path (step a) p w q -> p < size a <-> q < size a.
  Proof. induction 1; [easy|]. apply step_below in H. tauto. Qed.

  Lemma from_below a p w : from a p w -> p < size a.
  Proof. now intros (q & ->%path_below & ?%final_below). Qed.

  Lemma from_step a p o q w : step a p o q -> from a q w -> from a p (spelled o ++ w).
  Proof. intros H (r & ? & ?). exists r. eauto using path_step. Qed.

  Lemma from_final a p : final a p = true -> from a p [].
  Proof. exists p. auto using path_nil. Qed.

  (** Induction from the end of an accepting run. *)
  Lemma from_rule a (P : N -> language) :
    (forall p, final a p = true -> P p []) ->
    (forall p o q w, step a p o q -> from a q w -> P q w -> P p (spelled o ++ w)) ->
    forall p w, from a p w -> P p w.
  Proof. intros H1 H2 p w (q & H & F). induction H; auto. eapply H2; eauto. now exists r. Qed.

  (** * Building *)

  Record built (a : nfa) (n : N) (firsts : list N) (ends : N -> bool) (row : N -> list arc) : Prop := {
    built_size : size a = n;
    built_inits : forall q, In q (inits a) <-> In q firsts;
    built_final : forall q, final a q = true <-> q < n /\ ends q = true;
    built_arcs : forall p x, In x (arcs a p) <-> p < n /\ In x (row p) }.

  Record state_row := { is_end : bool; row_arcs : list arc; row_silent : list N }.

  Section Building.
    Variables (n : N) (firsts : list N) (rows : trie state_row).

    Definition final_in q := match get rows q with Some e => is_end e | None => false end.
    Definition arcs_in q := match get rows q with Some e => row_arcs e | None => [] end.
    Definition silent_in q := match get rows q with Some e => row_silent e | None => [] end.
    Definition stay_inside (l : list arc) := forallb (fun x => (snd x <? n) && is_proper (fst x)) l.
    Definition is_row (p : N) (e : state_row) :=
      p < n /\ row_silent e = targets_on Silent (row_arcs e) /\ stay_inside (row_arcs e) = true.

    Hypothesis shaped : entries is_row rows.
    Hypothesis bounded : forallb (fun q => q <? n) firsts = true.

    Definition of_rows : nfa.
    Proof.
      refine {| size := n; inits := firsts; final := final_in; arcs := arcs_in; silent := silent_in;
                fuel := S (N.to_nat n); fuel_enough := eq_refl |}.
      - abstract (rewrite forallb_forall in bounded; intros q H%bounded; lia).
      - abstract (intros q; unfold final_in; destruct (get rows q) eqn:E; [now apply shaped in E as [] | easy]).
      - abstract (intros p o q; unfold arcs_in; destruct (get rows p) as [[]|] eqn:E; [|easy];
          apply shaped in E as (Hp & _ & Hinside); unfold stay_inside in Hinside; rewrite forallb_forall in Hinside;
          intros H%Hinside; simpl in H; lia).
      - abstract (intros p q; unfold silent_in, arcs_in; destruct (get rows p) as [[]|] eqn:E; [|easy];
          apply shaped in E as (_ & E & _); simpl in E; subst; apply in_targets_on).
    Defined.
  End Building.

  Definition state_row_of (e : bool * list arc) :=
    let l := sorted_arcs (snd e) in {| is_end := fst e; row_arcs := l; row_silent := targets_on Silent l |}.
  Definition rows_of (n : N) (row : N -> bool * list arc) :=
    tabulate_if n (fun p => state_row_of (row p)) (fun e => stay_inside n (row_arcs e)).

  Lemma rows_shaped n row : snd (rows_of n row) = true -> entries (is_row n) (fst (rows_of n row)).
  Proof.
    unfold rows_of. rewrite tabulate_if_parts. simpl. rewrite all_below_iff. intros Hinside p e. rewrite get_tabulate.
    destruct (N.ltb_spec p n); [|easy]. intros [= <-]. repeat split; auto. now apply Hinside.
  Qed.

  (** It fails if a start or a target is no state. Starts and moves are put in order, as hints expect them. *)
  Definition build_rows (n : N) (firsts : list N) (row : N -> bool * list arc) : option nfa :=
    let rows := rows_of n row in
    let firsts := sorted_numbers firsts in
    match bool_dec (snd rows) true, bool_dec (forallb (fun q => q <? n) firsts) true with
    | left inside, left bounded => Some (of_rows n firsts (fst rows) (rows_shaped n row inside) bounded)
    | _, _ => None
    end.

  Lemma build_rows_rule n firsts row :
    ensures (build_rows n firsts row) (fun a => built a n firsts (fun p => fst (row p)) (fun p => snd (row p))).
  Proof.
    unfold build_rows. do 2 (destruct bool_dec; [|exact I]).
    split; simpl; [easy | intros; apply in_sorted_numbers | |]; intros p; unfold final_in, arcs_in, rows_of;
      rewrite tabulate_if_parts; cbn [fst]; rewrite get_tabulate; destruct (N.ltb_spec p n); simpl; try lia.
    intros x. rewrite in_sorted_arcs. tauto.
  Qed.

  Definition build (n : N) (firsts : list N) (ends : N -> bool) (row : N -> list arc) : option nfa :=
    build_rows n firsts (fun p => (ends p, row p)).

  Lemma build_rule n firsts ends row : ensures (build n firsts ends row) (fun a => built a n firsts ends row).
  Proof. apply (build_rows_rule n firsts (fun p => (ends p, row p))). Qed.

  Definition of_groups (n : N) (firsts ends : list N) (groups : trie (list arc)) : option nfa :=
    check forallb (fun q => q <? n) ends; build n firsts (mem (set_of ends)) (bucket groups).

  Definition has_moves (n : N) (firsts ends : list N) (moves : list (N * arc)) (a : nfa) :=
    size a = n /\ (forall q, In q (inits a) <-> In q firsts) /\ (forall q, final a q = true <-> In q ends) /\
    forall p x, In x (arcs a p) <-> In (p, x) moves.

  Lemma of_groups_rule n firsts ends moves : (forall p x, In (p, x) moves -> p < n) ->
    ensures (of_groups n firsts ends (grouped moves)) (has_moves n firsts ends moves).
  Proof.
    intros Hsources. unfold of_groups. given H. rewrite forallb_forall in H. finish build_rule. intros a [Hn Hi Hf Ha].
    split; auto. split; auto. split; intros p; [|intros x].
    - rewrite Hf, mem_set_of. specialize (H p). intuition lia.
    - rewrite Ha, in_grouped. intuition eauto.
  Qed.

  Definition of_moves (n : N) (firsts ends : list N) (moves : list (N * arc)) : option nfa :=
    check forallb (fun m => fst m <? n) moves; of_groups n firsts ends (grouped moves).

  Lemma of_moves_rule n firsts ends moves : ensures (of_moves n firsts ends moves) (has_moves n firsts ends moves).
  Proof.
    unfold of_moves. given H. rewrite forallb_forall in H. apply of_groups_rule. intros p x Hp%H. simpl in Hp. lia.
  Qed.

  Definition finals (a : nfa) : list N := filter (final a) (range (size a)).

  Lemma in_finals a q : In q (finals a) <-> final a q = true.
  Proof. unfold finals. rewrite filter_In, in_range. intuition eauto using final_below. Qed.

  (** The moves of a, each changed by f. *)
  Definition each_move {A} (a : nfa) (f : N -> label -> N -> A) : list A :=
    flat_map (fun p => map (fun x => f p (fst x) (snd x)) (arcs a p)) (range (size a)).

  Lemma in_each_move {A} a f (y : A) : In y (each_move a f) <-> exists p o q, In (o, q) (arcs a p) /\ y = f p o q.
  Proof.
    unfold each_move. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite in_range. split.
    - intros (p & _ & [o q] & <- & H). eauto.
    - intros (p & o & q & H & ->). exists p. split; [apply (arcs_below _ _ _ _ H) | now exists (o, q)].
  Qed.

  (** * Reversing *)

  Definition reversed_with (relabel : label -> label) (a : nfa) : option nfa :=
    of_moves (size a) (finals a) (inits a) (each_move a (fun p o q => (q, (relabel o, p)))).
  Definition reversed := reversed_with (fun o => o).

  Record reverses (b a : nfa) : Prop := {
    reverses_size : size b = size a;
    reverses_inits : forall q, In q (inits b) <-> final a q = true;
    reverses_final : forall q, final b q = true <-> In q (inits a);
    reverses_arcs : forall p o q, In (o, p) (arcs b q) <-> In (o, q) (arcs a p) }.

  Lemma reversed_rule a : ensures (reversed a) (fun b => reverses b a).
  Proof.
    finish of_moves_rule. intros b (Hn & Hi & Hf & Ha). split; auto.
    - intros q. now rewrite Hi, in_finals.
    - intros p o q. rewrite Ha, in_each_move. split; [now intros (? & ? & ? & ? & [= -> -> ->]) | eauto].
  Qed.

  Lemma reverses_path b a p w q : reverses b a -> path (step b) q w p <-> path (step a) p (rev w) q.
  Proof.
    intros R. split; [|rewrite <- (rev_involutive w) at 2]; apply path_reverse; intros ? ? ?;
      apply (reverses_arcs _ _ R).
  Qed.

  Lemma reverses_accepted b a : reverses b a -> equal (accepted b) (reverse (accepted a)).
  Proof.
    intros R w. unfold reverse, accepted, from. setoid_rewrite (fun p q => reverses_path b a p w q R).
    setoid_rewrite (reverses_inits _ _ R). setoid_rewrite (reverses_final _ _ R). firstorder.
  Qed.

  (** * Automata without ε-moves *)

  Definition no_silent (a : nfa) := forall p q, ~ step a p None q.
  Definition has_no_silent (a : nfa) := all_below (size a) (fun p => is_empty (silent a p)).

  Lemma has_no_silent_rule a : has_no_silent a = true -> no_silent a.
  Proof.
    unfold has_no_silent. rewrite all_below_iff. intros H p q E.
    destruct (step_below _ _ _ _ E) as [Hp%H%is_empty_iff _].
    apply in_silent in E. now rewrite Hp in E.
  Qed.

  Lemma from_nil a p : no_silent a -> from a p [] <-> final a p = true.
  Proof. intros H. split; [now intros (q & ->%(plain_path_nil _ H) & F) | apply from_final]. Qed.

  Lemma from_cons a p x w : no_silent a -> from a p (x :: w) <-> exists q, step a p (Some x) q /\ from a q w.
  Proof. intros H. unfold from. setoid_rewrite (plain_path_cons _ H). firstorder. Qed.
End Automata.
