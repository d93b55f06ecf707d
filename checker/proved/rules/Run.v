(** Lemma: a word is accepted exactly if the set of states that it leads to has an accepting one. *)
From Nerode Require Export Facts StateSets.

Section Rule.
  Context {L : Letters}.

  Definition after_symbol (a : nfa) (S : list N) (s : N) : list N :=
    let x := Letter (letter_of s) in closure a (flat_map (fun p => targets_on x (arcs a p)) S).

  Definition accepts_symbols (a : nfa) (w : list N) : bool :=
    existsb (final a) (fold_left (after_symbol a) w (closure a (inits a))).

  Definition by_run (cx : context) : act unit fact :=
    do? (t, a) <- some_automaton cx 0;
    ret (if accepts_symbols a (the_word (subject cx)) then Member t else NotMember t).

  Lemma future_after_symbol a S s w : closed a S -> future a (after_symbol a S s) w <-> future a S (Symbol s :: w).
  Proof.
    intros Hclosed. unfold after_symbol. rewrite future_closure, future_cons by easy. unfold future.
    setoid_rewrite in_gathered. setoid_rewrite in_flat_map. now setoid_rewrite in_targets_on.
  Qed.

  Lemma future_after_symbols a w : forall S, closed a S ->
    existsb (final a) (fold_left (after_symbol a) w S) = true <-> future a S (map Symbol w).
  Proof.
    induction w as [|s w IH]; simpl; intros S Hclosed; [now rewrite future_nil|].
    rewrite IH by apply closure_closed. now apply future_after_symbol.
  Qed.

  Lemma accepts_symbols_iff a w : accepts_symbols a w = true <-> accepted a (map Symbol w).
  Proof. unfold accepts_symbols. rewrite future_after_symbols by apply closure_closed. apply future_closure. Qed.

  Theorem run_sound M cx : honest M cx -> sound M cx (by_run cx).
  Proof.
    intros H. use some_automaton_rule. intros [t a] Ha. done.
    destruct (accepts_symbols a _) eqn:E; simpl; unfold stated_word; rewrite <- (Ha _), <- accepts_symbols_iff;
      simpl; congruence.
  Qed.
End Rule.
