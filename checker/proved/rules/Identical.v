(** Lemma: an automaton has one language. *)
From Nerode Require Export Facts.

Section Rule.
  Context {L : Letters}.

  Definition same_nfa (a b : nfa) : bool :=
    (size a =? size b) && same_numbers (inits a) (inits b) &&
    all_below (size a) (fun p => eqb (final a p) (final b p) && same_arcs (arcs a p) (arcs b p)).

  Definition by_identical (cx : context) : act unit fact :=
    do? (s, a) <- some_automaton cx 0;
    do? (t, b) <- some_automaton cx 1;
    require same_nfa a b;
    ret (Equal s t).

  Lemma same_rows_from a b : (forall p, p < size a -> final a p = final b p /\ arcs a p = arcs b p) ->
    forall p w, from a p w -> from b p w.
  Proof.
    intros Hsame. apply from_rule.
    - intros p Hp. apply from_final. now destruct (Hsame p (final_below _ _ Hp)) as [<- _].
    - intros p o q w Hstep _. apply from_step. destruct (step_below _ _ _ _ Hstep) as [[_ E]%Hsame _].
      unfold step. now rewrite <- E.
  Qed.

  Lemma same_nfa_rule a b : same_nfa a b = true -> equal (accepted a) (accepted b).
  Proof.
    intros [[Hsize%N.eqb_eq Hinits%same_numbers_decides]%andb_prop Hrows]%andb_prop w. rewrite all_below_iff in Hrows.
    assert (Hsame : forall p, p < size a -> final a p = final b p /\ arcs a p = arcs b p).
    { now intros p [?%eqb_prop ?%same_arcs_decides]%Hrows%andb_prop. }
    unfold accepted. rewrite Hinits.
    split; intros (p & Hp & Hw); exists p; split; auto; revert Hw; apply same_rows_from.
    - exact Hsame.
    - rewrite <- Hsize. now intros q []%Hsame.
  Qed.

  Theorem identical_sound M cx : honest M cx -> sound M cx (by_identical cx).
  Proof.
    intros H. use some_automaton_rule. intros [s a] Ha. use some_automaton_rule. intros [t b] Hb. assume Hsame. done.
    intros w. rewrite <- (Ha w), <- (Hb w). now apply same_nfa_rule.
  Qed.
End Rule.
