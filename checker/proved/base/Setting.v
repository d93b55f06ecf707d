(** Gives each term of a certificate its id, such that the ids of the operands and the result have their languages. *)
From Nerode Require Export Form.

Section Setting.
  Context {L : Letters}.

  (** The automata that have an id, and among them the embedded ones. *)
  Record leaves := { all_leaves : trie automaton; embedded : list (N * automaton) }.

  Definition add_automaton (is_embedded : bool) (a : automaton) : act leaves N :=
    require forallb is_set (label_sets a);
    do id <- fresh 1 (fun _ => accepted_by sigma a);
    with_state (fun _ s =>
      Some (id, Build_leaves (set (all_leaves s) id a) (if is_embedded then (id, a) :: embedded s else embedded s))).

  Definition known_leaves : act leaves leaves := with_state (fun _ s => Some (s, s)).

  (** Embedded automata that are written alike are one term. *)
  Definition embed (a : automaton) : act leaves N :=
    do s <- known_leaves;
    match find (fun e => same_automaton (snd e) a) (embedded s) with
    | Some e => ret (fst e)
    | None => add_automaton true a
    end.

  Definition add_set (set : symbol_set) : act leaves N := do? l <- labels_in set; make_symbols l.

  Definition part (is_used : bool) (earlier : vector N) (i : N) : option N :=
    if is_used then at_place earlier i else Some 0.

  Definition add_term (set_ids automaton_ids earlier : vector N) (t : term) : act leaves N :=
    match op t with
    | Symbols => lift (at_place set_ids (number t))
    | Embedded => lift (at_place automaton_ids (number t))
    | o =>
        do? x <- part (has_left o) earlier (lhs t);
        do? y <- part (has_right o) earlier (rhs t);
        make o x y (number t) (limit t)
    end.

  Definition add_terms (e : expression) (earlier : vector N) : act leaves (vector N) :=
    require forallb (is_term (len (terms e))) (terms e);
    do set_ids <- map_act add_set (sets e);
    do automaton_ids <- map_act embed (automata e);
    let add := add_term (vector_of set_ids) (vector_of automaton_ids) in
    fold_act (fun ids t => do id <- add ids t; ret (append ids id)) (terms e) earlier.

  (** Its id, and the ids of all its terms. *)
  Definition add_operand (x : operand) : act leaves (N * list N) :=
    match x with
    | Automaton a => do id <- add_automaton false a; ret (id, [id])
    | Expression e =>
        do ids <- add_terms e no_items;
        do? root <- at_place ids (N.pred (length_of ids));
        ret (root, map (number_at ids) (range (length_of ids)))
    end.

  Definition results (st : statement) : list operand := match result st with Some r => [r] | None => [] end.

  Definition set_up (st : statement) (own_terms : expression) : act unit setting := locally (Build_leaves blank []) (
    require forallb is_automaton (automata own_terms);
    do given <- map_act add_operand (operands st);
    do ids <- add_terms own_terms (vector_of (flat_map snd given));
    do made <- map_act add_operand (results st);
    do s <- known_leaves;
    let root l i := or_else 0 (option_map fst (nth_of l i)) in
    ret {| subject := st;
           term_numbered := at_place (fold_left append (flat_map snd made) ids);
           written_as := get (all_leaves s);
           marker_count := fold_left N.max (map markers_of (Expression own_terms :: results st ++ operands st)) 0;
           first_operand := root given 0;
           last_operand := root given 1;
           the_result := root made 0 |}).

  Variable M : model.

  Definition is_leaf (id : N) (a : automaton) := equal (M id) (accepted_by sigma a).
  Definition right_leaves (s : leaves) :=
    entries is_leaf (all_leaves s) /\ forall e, In e (embedded s) -> is_leaf (fst e) (snd e).
  Local Notation gives := (yields M right_leaves).

  Lemma add_automaton_rule is_embedded a : gives (add_automaton is_embedded a) (fun id => is_leaf id a).
  Proof.
    unfold add_automaton. assume Hform. use fresh_rule. intros id Hid.
    assert (Hleaf : is_leaf id a) by (unfold is_leaf; rewrite <- (Hid 0), N.add_0_r by lia; reflexivity).
    apply with_state_rule. intros T s _ [Hall Hembedded]. split; [split|]; simpl; auto using entries_set.
    destruct is_embedded; auto. now intros e [<-|?%Hembedded].
  Qed.

  Lemma known_leaves_rule : gives known_leaves right_leaves.
  Proof. now apply with_state_rule. Qed.

  Lemma embed_rule a : gives (embed a) (fun id => is_leaf id a).
  Proof.
    use known_leaves_rule. intros s [_ Hs]. destruct find eqn:E; [|apply add_automaton_rule].
    apply find_some in E as [E <-%same_automaton_decides]. done. auto.
  Qed.

  Lemma add_set_rule set : gives (add_set set) (fun id => equal (M id) (one_of sigma set)).
  Proof.
    use labels_in_rule. intros l Hl. end_with make_node_rule. intros id -> w. split.
    - now intros (o & (x & -> & Hx)%Hl & ->).
    - intros Hw. pose proof Hw as (s & -> & _). exists (Some (Symbol s)). rewrite Hl. eauto.
  Qed.

  (** The ids stand for the items, place by place. *)
  Definition tracks {A} (words : A -> language) (ids : vector N) (l : list A) :=
    length_of ids = len l /\ forall i id, at_place ids i = Some id -> equal (M id) (language_at words l i).

  Lemma tracks_list {A} (words : A -> language) l ids :
    Forall2 (fun x id => equal (M id) (words x)) l ids -> tracks words (vector_of ids) l.
  Proof.
    intros H. split.
    - rewrite (proj1 (vector_of_lists ids)), !len_length. f_equal. induction H; simpl; auto.
    - intros i id. rewrite at_vector_of. unfold language_at. generalize (Forall2_nth i H).
      destruct (nth_of l i), (nth_of ids i); try easy. now intros ? [= <-].
  Qed.

  Lemma tracks_append ids l x A : tracks id ids l -> equal (M x) A -> tracks id (append ids x) (l ++ [A]).
  Proof.
    intros [Hn H] Hx. rewrite len_length in Hn. split; [rewrite len_length, app_length; simpl; lia|].
    intros i y. rewrite at_append. unfold language_at, nth_of in *. destruct (i =? _) eqn:E.
    - intros [= <-]. rewrite nth_error_app2 by lia. now replace (_ - _)%nat with O by lia.
    - intros Hy. rewrite nth_error_app1; auto. unfold at_place in Hy. destruct (i <? _) eqn:F; [lia | easy].
  Qed.

  Lemma apply_used o A A' B B' n m : (has_left o = true -> equal A A') -> (has_right o = true -> equal B B') ->
    equal (apply sigma o A B n m) (apply sigma o A' B' n m).
  Proof.
    intros HA HB. transitivity (apply sigma o (if has_left o then A else A') (if has_right o then B else B') n m).
    - now destruct o.
    - apply apply_equal; [destruct (has_left o) | destruct (has_right o)]; auto; reflexivity.
  Qed.

  Lemma add_term_rule e set_ids automaton_ids ids t :
    tracks (one_of sigma) set_ids (sets e) -> tracks (accepted_by sigma) automaton_ids (automata e) ->
    gives (add_term set_ids automaton_ids ids t)
          (fun x => forall earlier, tracks id ids earlier -> equal (M x) (term_words sigma e earlier t)).
  Proof.
    intros [_ Hsets] [_ Hautomata]. unfold add_term, term_words.
    assert (Applied : forall o, o <> Symbols ->
      gives (do? x <- part (has_left o) ids (lhs t); do? y <- part (has_right o) ids (rhs t);
             make o x y (number t) (limit t))
            (fun x => forall l, tracks id ids l ->
               equal (M x) (apply sigma o (language_at id l (lhs t)) (language_at id l (rhs t)) (number t) (limit t)))).
    { intros o Ho. use @ensures_eq. intros x Hx. use @ensures_eq. intros y Hy. end_with make_node_rule.
      intros z -> l [_ Hl]. transitivity (apply sigma o (M x) (M y) (number t) (limit t)); [now destruct o|].
      apply apply_used; intros Used; rewrite Used in *; auto. }
    destruct (op t); try (now apply Applied); apply lift_rule; finish @ensures_eq; auto.
  Qed.

  Lemma add_terms_rule e ids : gives (add_terms e ids) (fun all =>
    forall earlier, tracks id ids earlier -> tracks id all (all_words_of sigma e (terms e) earlier)).
  Proof.
    unfold add_terms. assume Hform.
    use map_act_rule; [intros; apply add_set_rule|]. intros set_ids Hsets%tracks_list.
    use map_act_rule; [intros; apply embed_rule|]. intros automaton_ids Hautomata%tracks_list.
    apply (fold_act_rule M _ (fun ts all => forall l, tracks id ids l ->
      tracks id all (all_words_of sigma e ts l))); auto.
    intros ts t all _ IH. use add_term_rule. intros x Hx. done. intros l Hl%IH.
    unfold all_words_of. rewrite fold_left_app. apply tracks_append; auto.
  Qed.

  Lemma last_place (l : list language) : language_at id l (N.pred (len l)) = last l nothing.
  Proof.
    destruct l as [|A l _] using rev_ind; auto. unfold language_at, nth_of.
    rewrite last_last, len_length, app_length, nth_error_app2 by (simpl; lia).
    now replace (_ - _)%nat with O by (simpl; lia).
  Qed.

  Definition is_operand (x : operand) (ids : N * list N) := equal (M (fst ids)) (words_of sigma x).

  Lemma add_operand_rule x : gives (add_operand x) (is_operand x).
  Proof.
    destruct x as [a|e]; [use add_automaton_rule; intros id Hid; now done|].
    use add_terms_rule. intros ids Hids. use @ensures_eq. intros root Hroot. done.
    destruct (Hids []) as [Hn H]; [now apply (tracks_list id [] [])|].
    unfold is_operand. simpl. rewrite <- last_place, <- Hn. auto.
  Qed.

  Record right_setting (s : setting) : Prop := {
    right_written : forall t A, written_as s t = Some A -> equal (M t) (accepted_by sigma A);
    right_first : forall x, nth_of (operands (subject s)) 0 = Some x -> equal (M (first_operand s)) (words_of sigma x);
    right_last : forall x, nth_of (operands (subject s)) 1 = Some x -> equal (M (last_operand s)) (words_of sigma x);
    right_result : forall x, result (subject s) = Some x -> equal (M (the_result s)) (words_of sigma x) }.

  Lemma root_rule l ids i x : Forall2 is_operand l ids -> nth_of l i = Some x ->
    equal (M (or_else 0 (option_map fst (nth_of ids i)))) (words_of sigma x).
  Proof. intros H E. generalize (Forall2_nth i H). rewrite E. now destruct (nth_of ids i). Qed.

  Lemma set_up_rule st own_terms :
    yields M (fun _ => True) (set_up st own_terms) (fun s => subject s = st /\ right_setting s).
  Proof.
    apply (locally_rule M right_leaves); [split; [apply entries_blank | easy]|]. assume Hform.
    use map_act_rule; [intros; apply add_operand_rule|]. intros given Hgiven.
    use add_terms_rule. intros ids _.
    use map_act_rule; [intros; apply add_operand_rule|]. intros made Hmade.
    use known_leaves_rule. intros s [Hs _]. done. split; auto.
    split; cbn [subject written_as first_operand last_operand the_result]; eauto using root_rule.
    intros x E. apply (root_rule _ _ _ _ Hmade). unfold results. now rewrite E.
  Qed.
End Setting.
