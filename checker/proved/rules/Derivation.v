(** Lemma: let R^X(x, y) be the words of the paths from x to y that pass through states of X only. Then
    R^(X+z)(x, y) = R^X(x, z) R^X(z, z)* R^X(z, y) + R^X(x, y). Once X holds every state, the language is the sum
    of R^X(s, f) over starts s and accepting f. That is the closure method. State removal and Arden's lemma use the
    same equation between a new source and a new sink, and leave out the entries of z, which are not needed again. *)
From Nerode Require Export Facts Kleene.

(** * Sparse matrices of terms *)

Definition cell_in (rows : trie (trie N)) (x y : N) : option N := let? row := get rows x in get row y.

Record matrix := {
  matrix_rows : trie (trie N);
  row_places : trie (list N);
  column_places : trie (list N);
  places_listed : forall x y,
    cell_in matrix_rows x y <> None -> In y (bucket row_places x) /\ In x (bucket column_places y) }.

Definition cell (R : matrix) := cell_in (matrix_rows R).

Definition empty_matrix : matrix.
Proof. refine (Build_matrix blank blank blank _). abstract (intros x y; unfold cell_in; now rewrite get_blank). Defined.

Definition set_cell (rows : trie (trie N)) (x y t : N) := set rows x (set (or_else blank (get rows x)) y t).

Lemma cell_in_set rows x y t x' y' :
  cell_in (set_cell rows x y t) x' y' = if (x' =? x) && (y' =? y) then Some t else cell_in rows x' y'.
Proof.
  unfold cell_in, set_cell. rewrite get_set. destruct (N.eqb_spec x' x) as [->|]; simpl; auto.
  rewrite get_set. destruct (get rows x); simpl; now rewrite ?get_blank.
Qed.

Definition with_cell (R : matrix) (x y t : N) : matrix.
Proof.
  refine (let is_new := if cell R x y then false else true in
          {| matrix_rows := set_cell (matrix_rows R) x y t;
             row_places := if is_new then add_to (row_places R) x y else row_places R;
             column_places := if is_new then add_to (column_places R) y x else column_places R |}).
  abstract (intros x' y'; rewrite cell_in_set; pose proof (places_listed R x' y') as Hold; unfold is_new, cell;
    destruct (_ && _) eqn:E; [assert (x' = x /\ y' = y) as [-> ->] by lia|];
    destruct (cell_in _ x y); rewrite ?in_add_to; intuition congruence).
Defined.

Section Rule.
  Context {L : Letters}.

  (** The state of the computation is the list of entries that are still to be met. *)
  Notation reading := (act (list N)).

  Definition next_entry : reading N :=
    with_state (fun _ l => match l with [] => None | e :: rest => Some (e, rest) end).
  Definition no_entry_left : reading unit := with_state (fun _ l => check is_empty l; Some (tt, l)).

  (** From where to where, and on which labels, or with [None] on ε. *)
  Definition link : Type := N * N * option (list label).

  Definition links_from (a : nfa) (p : N) : list link :=
    let moves := map (fun m => (snd m, fst m)) (filter (fun m => negb (is_silent (fst m))) (arcs a p)) in
    let by_target := grouped moves in
    map (fun q => (p, q, Some (rev' (bucket by_target q)))) (sorted_numbers (map fst moves)) ++
    map (fun q => (p, q, None)) (silent a p).

  (** The source is [size a], and the sink the next number. *)
  Definition added_pairs (is_closure : bool) (a : nfa) : list (N * N) :=
    if is_closure then map (fun p => (p, p)) (range (size a))
    else map (fun f => (f, size a + 1)) (finals a) ++ map (fun s => (size a, s)) (inits a).

  Definition all_links (is_closure : bool) (a : nfa) : list link :=
    flat_map (links_from a) (range (size a)) ++ map (fun e => (e, None)) (added_pairs is_closure a).

  Section Deriving.
    Variables (cx : context) (is_closure : bool) (void eps : N).

    (** Terms are made with ∅ + r = r + ∅ = r + r = r, ∅r = r∅ = ∅, εr = rε = r, and ∅* = ε* = ε. *)
    Definition make_sum (t u : N) : reading N :=
      if (t =? void) || (t =? u) then ret u else if u =? void then ret t else make Union t u 0 0.
    Definition make_product (t u : N) : reading N :=
      if (t =? void) || (u =? eps) then ret t else if (u =? void) || (t =? eps) then ret u else make Concat t u 0 0.
    Definition make_star (t : N) : reading N := if (t =? void) || (t =? eps) then ret eps else make Star t 0 0 0.

    Definition entry (R : matrix) (x y : N) : N := or_else void (cell R x y).

    Definition add_link (R : matrix) (k : link) : reading matrix :=
      let '(x, y, ls) := k in
      do t <- match ls with Some l => make_symbols l | None => ret eps end;
      do e <- make_sum (entry R x y) t;
      ret (with_cell R x y e).

    Definition add_detour (x inwards loop : N) (R : matrix) (onward : N * N) : reading matrix :=
      let (y, outwards) := onward in
      do rest <- make_product loop outwards;
      do whole <- make_product inwards rest;
      do e <- make_sum whole (entry R x y);
      do given <- next_entry;
      do? claimed <- term_numbered cx given;
      require claimed =? e;
      ret (with_cell R x y e).

    (** Those of the states whose entries are kept, in order. *)
    Definition still_kept (passed : trie unit) (l : list N) : list N :=
      sorted_numbers (if is_closure then l else filter (fun x => negb (mem passed x)) l).

    (** [passed] has z already. All factors come from R, the matrix before z's turn. *)
    Definition pass_through (passed : trie unit) (z : N) (R : matrix) : reading matrix :=
      do loop <- make_star (entry R z z);
      let onwards := map (fun y => (y, entry R z y)) (still_kept passed (bucket (row_places R) z)) in
      fold_act (fun R' x => fold_act (add_detour x (entry R x z) loop) onwards R')
               (still_kept passed (bucket (column_places R) z)) R.

    Definition take_turn (n : N) (now : trie unit * matrix) (z : N) : reading (trie unit * matrix) :=
      require (z <? n) && negb (mem (fst now) z);
      let passed := set (fst now) z tt in
      do R <- pass_through passed z (snd now);
      ret (passed, R).

    Definition accepting_pairs (a : nfa) (R : matrix) : list (N * N) :=
      flat_map (fun s => map (pair s) (filter (final a) (sorted_numbers (bucket (row_places R) s)))) (inits a).

    Definition sum_entries (R : matrix) (places : list (N * N)) : reading N :=
      fold_act (fun t e => make_sum t (entry R (fst e) (snd e))) places void.

    Definition derive_term (a : nfa) (order : list N) : reading N :=
      do R <- fold_act add_link (all_links is_closure a) empty_matrix;
      do (_, R) <- fold_act (take_turn (size a)) order (blank, R);
      do _ <- no_entry_left;
      if is_closure then sum_entries R (accepting_pairs a R) else ret (entry R (size a) (size a + 1)).
  End Deriving.

  Definition by_derivation (cx : context) (is_closure : bool) (order entries : list N) : act unit fact :=
    do? (t, a) <- some_automaton cx 0;
    require (len order =? size a) && all_below (size a) (mem (set_of order));
    do void <- make Void 0 0 0 0;
    do eps <- make Eps 0 0 0 0;
    do u <- locally entries (derive_term cx is_closure void eps a order);
    ret (Equal t u).

  (** * The graph of an automaton *)

  Definition link_words (k : link) (x y : N) : language :=
    fun w => fst k = (x, y) /\ match snd k with Some l => labelled l w | None => w = [] end.

  Definition graph_of (is_closure : bool) (a : nfa) (x y : N) : language :=
    fun w => (exists o, step a x o y /\ w = spelled o) \/ (In (x, y) (added_pairs is_closure a) /\ w = []).

  Lemma links_from_words a p x y w :
    (exists k, In k (links_from a p) /\ link_words k x y w) <-> p = x /\ exists o, step a x o y /\ w = spelled o.
  Proof.
    unfold links_from. set (moves := map _ (filter _ _)).
    assert (Hmoves : forall q l, In (q, l) moves <-> In (l, q) (arcs a p) /\ negb (is_silent l) = true).
    { intros q l. unfold moves. rewrite in_map_iff. setoid_rewrite filter_In.
      split; [now intros ([] & [= <- <-] & H) | now exists (l, q)]. }
    assert (Hgroup : forall q l, In l (rev' (bucket (grouped moves) q)) <-> In (q, l) moves).
    { intros q l. now rewrite rev'_rev, <- in_rev, in_grouped. }
    setoid_rewrite in_app_iff. setoid_rewrite in_map_iff. split.
    - intros (k & [(q & <- & Hq)|(q & <- & Hq)] & [= -> ->] & Hw); split; auto.
      + destruct Hw as (o & [Ho _]%Hgroup%Hmoves & ->). now exists o.
      + exists None. now apply in_silent in Hq.
    - intros (<- & [i|] & Hstep & ->).
      + assert (Hin : In (y, code (Some i)) moves) by (apply Hmoves; now destruct i).
        eexists. split; [left; exists y; split; [reflexivity | apply in_sorted_numbers, (in_map fst _ _ Hin)]|].
        split; auto. exists (Some i). now rewrite Hgroup.
      + exists (p, y, None). split; [|easy]. right. exists y. now rewrite in_silent.
  Qed.

  Lemma all_links_words is_closure a x y w :
    (exists k, In k (all_links is_closure a) /\ link_words k x y w) <-> graph_of is_closure a x y w.
  Proof.
    unfold all_links. setoid_rewrite in_app_iff. setoid_rewrite in_flat_map. setoid_rewrite in_map_iff. split.
    - intros (k & [(p & _ & Hk)|(e & <- & He)] & Hw).
      + left. apply (links_from_words a p). eauto.
      + right. destruct Hw as [<- Hw]. auto.
    - intros [(o & Hstep & Hw)|[Hpair ->]].
      + destruct (proj2 (links_from_words a x x y w)) as (k & Hk & Hwords); eauto.
        exists k. split; auto. left. exists x. rewrite in_range. now apply step_below in Hstep.
      + exists (x, y, None). split; [eauto | easy].
  Qed.

  Lemma in_added_pairs is_closure a x y : In (x, y) (added_pairs is_closure a) <->
    if is_closure then y = x /\ x < size a else (y = size a + 1 /\ final a x = true) \/ (x = size a /\ In y (inits a)).
  Proof.
    destruct is_closure; unfold added_pairs; rewrite ?in_app_iff, !in_map_iff.
    - setoid_rewrite in_range. split; [now intros (p & [= <- <-] & H) | intros [-> H]; eauto].
    - setoid_rewrite in_finals.
      split; [intros [(p & [= <- <-] & H)|(p & [= <- <-] & H)] | intros [[-> H]|[-> H]]]; eauto.
  Qed.

  Section AllStates.
    Variables (a : nfa) (X : list N).
    Hypothesis all_passed : forall q, q < size a -> In q X.

    Lemma through_step is_closure p o q y w : step a p o q ->
      through (graph_of is_closure a) X q y w -> through (graph_of is_closure a) X p y (spelled o ++ w).
    Proof.
      intros Hstep.
      apply through_join; [apply all_passed, (step_below _ _ _ _ Hstep) | apply through_edge; left; eauto].
    Qed.

    Lemma closure_words w :
      accepted a w <-> exists s f, In s (inits a) /\ final a f = true /\ through (graph_of true a) X s f w.
    Proof.
      split.
      - intros (s & Hs & Hw).
        enough (exists f, final a f = true /\ through (graph_of true a) X s f w) as (f & ?) by eauto.
        clear Hs. revert s w Hw. apply from_rule.
        + intros f Hf. exists f. split; auto. apply through_edge. right. rewrite in_added_pairs. auto using final_below.
        + intros p o q w Hstep _ (f & Hf & Hw). eauto using through_step.
      - intros (s & f & Hs & Hf & Hw). exists s. split; auto. rewrite <- (app_nil_r w).
        refine (through_labelled _ (from a) _ _ _ _ _ _ Hw (from_final _ _ Hf)).
        intros x y u v [(o & Hstep & ->)|[[-> _]%in_added_pairs ->]]; [now apply from_step | easy].
    Qed.

    Lemma elimination_words : equal (accepted a) (through (graph_of false a) X (size a) (size a + 1)).
    Proof.
      intros w. split.
      - intros (s & Hs & Hw). apply (through_join _ _ _ s _ []); [auto using inits_below | |].
        + apply through_edge. right. rewrite in_added_pairs. auto.
        + clear Hs. revert s w Hw. apply from_rule; [|eauto using through_step].
          intros f Hf. apply through_edge. right. rewrite in_added_pairs. auto.
      - set (V x v := from a x v \/ (x = size a /\ accepted a v) \/ (x = size a + 1 /\ v = [])).
        assert (Hstate : forall x v, x < size a -> V x v -> from a x v) by (unfold V; intuition lia).
        intros Hw. apply (through_labelled _ V) with (w := []) in Hw; [| |unfold V; auto].
        + rewrite app_nil_r in Hw. destruct Hw as [Hw%from_below|[[_ Hw]|[Hw _]]]; [lia | easy | lia].
        + intros x y u v [(o & Hstep & ->)|[[[-> Hf]|[-> Hs]]%in_added_pairs ->]] Hv.
          * left. apply (from_step _ _ _ _ _ Hstep), Hstate, Hv. apply (step_below _ _ _ _ Hstep).
          * destruct Hv as [Hv%from_below|[[Hv _]|[_ ->]]]; [lia | lia | left; now apply from_final].
          * right. left. split; auto. exists y. auto using inits_below.
    Qed.
  End AllStates.

  (** * The matrix follows the equation *)

  Variable M : model.

  Section Soundness.
    Variables (cx : context) (is_closure : bool) (void eps : N).
    Hypotheses (void_words : M void = nothing) (eps_words : M eps = just []).

    Notation gives := (yields M (fun _ : list N => True)).
    Notation words R x y := (M (entry void R x y)).

    Lemma make_sum_rule t u : gives (make_sum void t u) (fun e => equal (M e) (union (M t) (M u))).
    Proof.
      unfold make_sum. destruct (_ || _) eqn:E; [|destruct (N.eqb_spec u void) as [->|_]].
      - done. assert (t = void \/ t = u) as [->| ->] by lia; rewrite ?void_words; firstorder.
      - done. rewrite void_words. firstorder.
      - end_with make_node_rule. now intros e ->.
    Qed.

    Lemma make_product_rule t u : gives (make_product void eps t u) (fun e => equal (M e) (cat (M t) (M u))).
    Proof.
      unfold make_product. destruct ((t =? void) || _) eqn:E; [|destruct ((u =? void) || _) eqn:F].
      - done. assert (t = void \/ u = eps) as [->| ->] by lia; [rewrite void_words; firstorder|].
        now rewrite eps_words, cat_nil_r.
      - done. assert (u = void \/ t = eps) as [->| ->] by lia; [rewrite void_words; firstorder|].
        now rewrite eps_words, cat_nil_l.
      - end_with make_node_rule. now intros e ->.
    Qed.

    Lemma make_star_rule t : gives (make_star void eps t) (fun e => equal (M e) (star (M t))).
    Proof.
      unfold make_star. destruct (_ || _) eqn:E; [|end_with make_node_rule; now intros e ->].
      done. rewrite eps_words. intros w. split; [intros ->; apply star_nil|]. apply star_rule; [easy|].
      assert (t = void \/ t = eps) as [->| ->] by lia; [now rewrite void_words | rewrite eps_words; now intros u v ->].
    Qed.

    Lemma words_listed R x y w : words R x y w -> In y (bucket (row_places R) x) /\ In x (bucket (column_places R) y).
    Proof.
      intros Hw. apply places_listed. intros E. unfold entry, cell in Hw. rewrite E in Hw. simpl in Hw.
      now rewrite void_words in Hw.
    Qed.

    (** R' has the words of R, and those of D. *)
    Definition grows (R : matrix) (D : N -> N -> language) (R' : matrix) :=
      forall x y w, words R' x y w <-> D x y w \/ words R x y w.

    Lemma grows_cell R x y e (A : language) : (forall w, M e w <-> A w \/ words R x y w) ->
      grows R (fun x' y' w => (x, y) = (x', y') /\ A w) (with_cell R x y e).
    Proof.
      intros He x' y' w. unfold entry at 1, cell. cbn [with_cell matrix_rows]. rewrite cell_in_set, pair_equal_spec.
      destruct (_ && _) eqn:E; [|intuition lia]. assert (x' = x /\ y' = y) as [-> ->] by lia. simpl. rewrite He. tauto.
    Qed.

    Lemma grows_fold {A} (f : matrix -> A -> act (list N) matrix) D l R :
      (forall R i, gives (f R i) (grows R (D i))) ->
      gives (fold_act f l R) (grows R (fun x y w => exists i, In i l /\ D i x y w)).
    Proof.
      intros Hf. apply (fold_act_rule M f (fun l => grows R (fun x y w => exists i, In i l /\ D i x y w))).
      - intros x y w. split; [auto | now intros [(i & [] & _)|]].
      - intros before i R1 _ H1. end_with Hf. intros R2 H2 x y w. rewrite (H2 x y w), (H1 x y w).
        setoid_rewrite in_app_iff. clear. simpl. firstorder (subst; auto).
    Qed.

    Lemma add_link_rule R k : gives (add_link void eps R k) (grows R (link_words k)).
    Proof.
      destruct k as [[x y] ls].
      apply then_rule with (Q := fun t => M t = fun w => match ls with Some l => labelled l w | None => w = [] end).
      { destruct ls; [now end_with make_node_rule | now done]. }
      intros t Ht. use make_sum_rule. intros e He. done. apply grows_cell. intros w. rewrite (He w), Ht. apply or_comm.
    Qed.

    Lemma add_detour_rule x inwards loop R onward : gives (add_detour cx void eps x inwards loop R onward)
      (grows R (fun x' y w => (x, fst onward) = (x', y) /\ cat (M inwards) (cat (M loop) (M (snd onward))) w)).
    Proof.
      destruct onward as [y outwards]. use make_product_rule. intros rest Hrest.
      use make_product_rule. intros whole Hwhole. use make_sum_rule. intros e He.
      apply then_rule with (Q := fun _ => True); [apply with_state_rule; now intros T []|]. intros given _.
      use @ensures_eq. intros claimed _. assume Hsame. done. apply grows_cell. rewrite Hwhole, Hrest in He. exact He.
    Qed.

    Definition is_kept (passed : trie unit) (x : N) := is_closure = true \/ mem passed x = false.

    Lemma in_still_kept passed l x : In x (still_kept is_closure passed l) <-> In x l /\ is_kept passed x.
    Proof.
      unfold still_kept, is_kept. rewrite in_sorted_numbers.
      destruct is_closure; rewrite ?filter_In, ?negb_true_iff; intuition easy.
    Qed.

    Lemma pass_through_rule passed z R : gives (pass_through cx is_closure void eps passed z R) (fun R' =>
      forall x y, is_kept passed x -> is_kept passed y ->
      equal (words R' x y) (union (cat (words R x z) (cat (star (words R z z)) (words R z y))) (words R x y))).
    Proof.
      use make_star_rule. intros loop Hloop. eapply yields_weaken.
      { apply grows_fold. intros R1 x. apply grows_fold. intros R2 onward. apply add_detour_rule. }
      intros R' Hgrows x y Hx Hy. rewrite <- Hloop. intros w. rewrite (Hgrows x y w). apply or_iff_compat_r. split.
      - now intros (x' & _ & onward & (y' & <- & _)%in_map_iff & [= -> ->] & Hw).
      - intros Hw. pose proof Hw as (u & ? & _ & [_ Hin]%words_listed & ? & v & _ & _ & [Hout _]%words_listed).
        exists x. split; [now apply in_still_kept|]. exists (y, entry void R z y). split; [|easy].
        apply in_map_iff. exists y. now rewrite in_still_kept.
    Qed.

    (** The states of X have had their turns. *)
    Record follows (a : nfa) (X : list N) (now : trie unit * matrix) : Prop := {
      passed_below : forall x, mem (fst now) x = true -> x < size a;
      kept_words : forall x y, is_kept (fst now) x -> is_kept (fst now) y ->
        equal (words (snd now) x y) (through (graph_of is_closure a) X x y) }.

    Lemma follows_first a : gives (fold_act (add_link void eps) (all_links is_closure a) empty_matrix)
      (fun R => follows a [] (blank, R)).
    Proof.
      eapply yields_weaken; [apply grows_fold, add_link_rule|]. intros R Hgrows. split; cbn [fst snd].
      - intros x. unfold mem. now rewrite get_blank.
      - intros x y _ _. rewrite through_nil. intros w. rewrite (Hgrows x y w), all_links_words.
        unfold entry, cell, cell_in. simpl. rewrite get_blank. simpl. rewrite void_words. unfold nothing. tauto.
    Qed.

    Lemma take_turn_rule a X now z :
      follows a X now -> gives (take_turn cx is_closure void eps (size a) now z) (follows a (X ++ [z])).
    Proof.
      intros [Hbelow Hwords]. unfold take_turn. assume Hz. use pass_through_rule. intros R HR. done.
      split; cbn [fst snd].
      - intros x. rewrite mem_set. specialize (Hbelow x). lia.
      - assert (Hkept : forall x, is_kept (set (fst now) z tt) x -> is_kept (fst now) x).
        { intros x. unfold is_kept. rewrite mem_set. lia. }
        assert (Hvia : is_kept (fst now) z) by (right; lia).
        intros x y Hx Hy. rewrite (HR x y Hx Hy), kleene. unfold detour.
        rewrite (Hwords x z), (Hwords z z), (Hwords z y), (Hwords x y); auto. reflexivity.
    Qed.

    Lemma sum_entries_rule R places : gives (sum_entries void R places)
      (fun t => forall w, M t w <-> exists e, In e places /\ words R (fst e) (snd e) w).
    Proof.
      apply (fold_act_rule M _ (fun l t => forall w, M t w <-> exists e, In e l /\ words R (fst e) (snd e) w)).
      - rewrite void_words. firstorder.
      - intros before e t _ Ht. end_with make_sum_rule. intros u Hu w. rewrite (Hu w). unfold union. rewrite Ht.
        setoid_rewrite in_app_iff. clear. simpl. firstorder (subst; auto).
    Qed.

    Lemma accepting_pairs_words a R w :
      (exists e, In e (accepting_pairs a R) /\ words R (fst e) (snd e) w) <->
      exists s f, In s (inits a) /\ final a f = true /\ words R s f w.
    Proof.
      unfold accepting_pairs. setoid_rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite filter_In. split.
      - intros (e & (s & Hs & f & <- & _ & Hf) & Hw). eauto.
      - intros (s & f & Hs & Hf & Hw). exists (s, f). split; auto. exists s. split; auto. exists f.
        rewrite in_sorted_numbers. now apply words_listed in Hw.
    Qed.

    Lemma derive_term_rule a order : (forall q, q < size a -> In q order) ->
      gives (derive_term cx is_closure void eps a order) (fun t => equal (accepted a) (M t)).
    Proof.
      intros Hall. use follows_first. intros R0 HR0. eapply then_rule.
      { apply (fold_act_rule M _ (follows a)); [exact HR0|]. intros X z now _. apply take_turn_rule. }
      intros [passed R] [Hbelow Hwords]. unfold is_kept in Hwords. cbn [fst snd] in *.
      apply then_rule with (Q := fun _ => True); [apply with_state_rule; now intros T []|]. intros _ _.
      destruct is_closure.
      - end_with sum_entries_rule. intros t Ht w. rewrite Ht, accepting_pairs_words, (closure_words a order Hall).
        now setoid_rewrite (fun x y => Hwords x y (or_introl eq_refl) (or_introl eq_refl) w).
      - done. pose proof (Hbelow (size a)). pose proof (Hbelow (size a + 1)).
        rewrite Hwords by lia. now apply elimination_words.
    Qed.
  End Soundness.

  Theorem derivation_sound cx is_closure order entries :
    honest M cx -> sound M cx (by_derivation cx is_closure order entries).
  Proof.
    intros H. use some_automaton_rule. intros [t a] Ha. assume Horder. made void Hvoid. made eps Heps.
    apply andb_prop in Horder as [_ Hall]. rewrite all_below_iff in Hall. setoid_rewrite mem_set_of in Hall.
    eapply then_rule; [apply (locally_rule M (fun _ => True)), derive_term_rule; auto|].
    intros u Hu. done. simpl. now rewrite <- Hu.
  Qed.
End Rule.
