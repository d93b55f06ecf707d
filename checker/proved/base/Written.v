(** An automaton of the statement, state for state, and how its properties carry over. *)
From Nerode Require Export Dfa.

Section Written.
  Context {L : Letters}.

  Record mirrors (a : nfa) (A : automaton) : Prop := {
    mirror_size : states A = size a;
    mirror_inits : forall q, In q (starts A) <-> In q (inits a);
    mirror_final : forall q, In q (accepting A) <-> final a q = true;
    mirror_step : forall p o q, move sigma A p o q <-> step a p o q }.

  Definition is_complete (a : nfa) : bool :=
    let letters := range letter_count in
    negb (is_empty (inits a)) &&
    all_below (size a) (fun p =>
      let used := set_of (map (fun x => key_of (fst x)) (arcs a p)) in
      forallb (fun l => mem used (key_of (Letter l))) letters).

  (** The number of states that count for minimality. *)
  Definition counted_states (a : nfa) : N :=
    if is_complete a || ((size a =? 1) && negb (final a 0)) then size a else size a + 1.

  Context {a : nfa} {A : automaton} (W : mirrors a A).

  Lemma mirror_path p w q : path (move sigma A) p w q <-> path (step a) p w q.
  Proof. apply path_equal, W. Qed.

  Lemma mirror_from p w : accepted_from sigma A p w <-> from a p w.
  Proof. unfold accepted_from, from. setoid_rewrite mirror_path. now setoid_rewrite (mirror_final _ _ W). Qed.

  Lemma mirror_accepted w : accepted_by sigma A w <-> accepted a w.
  Proof. unfold accepted_by, accepted. setoid_rewrite mirror_from. now setoid_rewrite (mirror_inits _ _ W). Qed.

  Lemma mirror_reaches w q : reaches sigma A w q <-> exists p, In p (inits a) /\ path (step a) p w q.
  Proof. unfold reaches. setoid_rewrite mirror_path. now setoid_rewrite (mirror_inits _ _ W). Qed.

  Lemma mirror_deterministic : is_dfa a = true -> deterministic sigma A.
  Proof.
    intros D. unfold deterministic, has_several_starts, has_choice.
    setoid_rewrite (mirror_inits _ _ W). setoid_rewrite (mirror_step _ _ W). split.
    - intros (p & q & []%(dfa_init _ D) & []%(dfa_init _ D) & ?). congruence.
    - intros p [(q & H)|(x & q & r & []%(dfa_arc _ D) & []%(dfa_arc _ D) & ?)]; [|congruence].
      now apply dfa_no_silent in H.
  Qed.

  Lemma mirror_complete : complete sigma A <-> is_complete a = true.
  Proof.
    unfold complete, is_complete. rewrite andb_true_iff, all_below_iff, (mirror_size _ _ W).
    setoid_rewrite (mirror_inits _ _ W). setoid_rewrite (mirror_step _ _ W). setoid_rewrite forallb_forall.
    setoid_rewrite in_range. setoid_rewrite mem_set_of. setoid_rewrite in_map_iff. setoid_rewrite in_sigma.
    split; intros [H1 H2]; (split; [destruct (inits a); simpl in *; try easy; eauto; now destruct H1|]).
    - intros p Hp l Hl. destruct (letter_used l Hl) as (s & <-). destruct (H2 p s Hp Hl) as (q & H).
      now exists (Letter (letter_of s), q).
    - intros p s Hp Hs. destruct (H2 p Hp _ Hs) as ([o q] & E%key_of_injective & H). simpl in E. subst. now exists q.
  Qed.

  Lemma mirror_counted q : counted sigma A q <-> q < counted_states a.
  Proof.
    unfold counted, counted_states. rewrite mirror_complete, (mirror_size _ _ W), (mirror_final _ _ W).
    destruct (_ || _) eqn:E; lia.
  Qed.

  Lemma mirror_distinct :
    (forall p q, p < counted_states a -> q < counted_states a -> equal (from a p) (from a q) -> p = q) ->
    distinct sigma A.
  Proof.
    intros H p q ?%mirror_counted ?%mirror_counted E. apply H; auto. intros w. rewrite <- !mirror_from. apply E.
  Qed.
End Written.
