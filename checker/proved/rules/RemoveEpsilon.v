(** Lemma: a state that takes over the letter moves and the acceptance of its ε-closure keeps its language.
    After that, runs visit only the starts and the targets of letter moves, so the others are left bare. *)
From Nerode Require Export Facts StateSets.

Section Rule.
  Context {L : Letters}.

  Definition reading_arcs (a : nfa) (p : N) : list arc := filter (fun x => negb (is_silent (fst x))) (arcs a p).
  Definition visited_states (a : nfa) : list N :=
    inits a ++ flat_map (fun p => map snd (reading_arcs a p)) (range (size a)).

  Definition without_silent (a : nfa) : option nfa :=
    let visited := set_of (visited_states a) in
    build_rows (size a) (inits a) (fun p =>
      let taken_over := if mem visited p then closure a [p] else [] in
      (existsb (final a) taken_over, flat_map (reading_arcs a) taken_over)).

  Definition by_remove_epsilon (cx : context) : act unit fact :=
    do? (t, a) <- some_automaton cx 0;
    do? b <- without_silent a;
    ret (Recognises t b).

  Lemma in_reading_arcs a p o q : In (code o, q) (reading_arcs a p) <-> step a p o q /\ o <> None.
  Proof. unfold reading_arcs, step. rewrite filter_In. destruct o as [[]|]; simpl; intuition congruence. Qed.

  Lemma target_visited a p x q : step a p (Some x) q -> In q (visited_states a).
  Proof.
    intros Hstep. apply in_or_app. right. apply in_flat_map. exists p. split.
    - apply in_range, (step_below _ _ _ _ Hstep).
    - apply in_map_iff. exists (code (Some x), q). now rewrite in_reading_arcs.
  Qed.

  Lemma without_silent_rule a : ensures (without_silent a) (fun b => equal (accepted b) (accepted a)).
  Proof.
    finish build_rows_rule. intros b [_ Hinits Hfinal Harcs]. cbn [fst snd] in Hfinal, Harcs.
    assert (Hplain : no_silent b).
    { now intros p q (_ & (r & _ & [_ ?]%in_reading_arcs)%in_flat_map)%Harcs. }
    assert (Hfrom : forall w p, p < size a -> In p (visited_states a) -> from b p w <-> future a (closure a [p]) w).
    { induction w as [|x w IH]; intros p Hp Hvisited%mem_set_of.
      - rewrite from_nil, Hfinal, Hvisited, future_nil by auto using closure_closed. tauto.
      - assert (Hstep : forall q, step b p (Some x) q <-> exists r, In r (closure a [p]) /\ step a r (Some x) q).
        { intros q. unfold step at 1. rewrite Harcs, Hvisited, in_flat_map. setoid_rewrite in_reading_arcs.
          split; [intros (_ & r & ? & ? & _); eauto | intros (r & ? & ?); split; auto; now exists r]. }
        assert (Hnext : forall r q, step a r (Some x) q -> from b q w <-> from a q w).
        { intros r q Hq. destruct (step_below _ _ _ _ Hq). rewrite IH, future_closure by eauto using target_visited.
          split; [now intros (? & [<-|[]] & ?) | exists q; simpl; auto]. }
        rewrite from_cons, future_cons by auto using closure_closed. unfold future.
        setoid_rewrite Hstep. setoid_rewrite in_gathered.
        split; intros (q & (r & Hr & Hq) & Hw); exists q; (split; [eauto | now apply (Hnext r)]). }
    intros w. unfold accepted. setoid_rewrite Hinits.
    assert (Hstart : forall p, In p (inits a) -> from b p w <-> from a p w).
    { intros p Hp. rewrite Hfrom, future_closure; [|now apply inits_below | apply in_or_app; auto].
      split; [now intros (? & [<-|[]] & ?) | exists p; simpl; auto]. }
    split; intros (p & Hp & Hw); exists p; (split; [easy | now apply Hstart]).
  Qed.

  Theorem remove_epsilon_sound M cx : honest M cx -> sound M cx (by_remove_epsilon cx).
  Proof.
    intros H. use some_automaton_rule. intros [t a] Ha. use without_silent_rule. intros b Hb. done.
    simpl. now rewrite Hb.
  Qed.
End Rule.
