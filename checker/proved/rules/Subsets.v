(** Lemma (subset construction): a word leads the result to the set of all states that it can lead the premise to.
    A set accepts if a member does. Moves to the empty set are left out. *)
From Nerode Require Export Facts Successors.

Section Rule.
  Context {L : Letters}.

  Definition by_subsets (cx : context) (targets : list N) : act unit fact :=
    do? (t, a) <- some_automaton cx 0;
    do? (b, _) <- subset_automaton a targets;
    ret (Recognises t b).

  Lemma set_words a S w : closed a S ->
    value_from (existsb (final a)) (fun S => joined (set_moves a S)) S w <-> future a S w.
  Proof.
    intros Closed. split.
    - intros H. revert S w H Closed. refine (value_from_rule _ _ _ _ _).
      + intros S End Closed. now apply future_nil.
      + intros S [x|] T w [Loud ->]%set_move_is IH Closed; [|easy]. apply future_post, IH, post_closed. exact Closed.
    - revert S Closed. induction w as [|x w IH]; intros S Closed H; [now apply value_from_end, future_nil|].
      apply future_post in H; [|exact Closed]. eapply (value_from_step _ _ _ (Some x)), IH, H; [|apply post_closed].
      apply future_reach in H as (r & H & _). apply (set_move_exists _ _ _ _ _ H).
  Qed.

  Lemma has_sets_accepted a b value : has_sets a b value -> equal (accepted b) (accepted a).
  Proof.
    intros R w. rewrite (realises_accepted R). change (accepted a w) with (future a (inits a) w). split.
    - intros (S & ->%first_set_is & H). apply future_closure, set_words, H. apply closure_closed.
    - intros H. exists (closure a (inits a)). split.
      + destruct H as (p & Hp & _). apply (first_set_exists _ _ Hp).
      + apply set_words, future_closure, H. apply closure_closed.
  Qed.

  Theorem subsets_sound M cx targets : honest M cx -> sound M cx (by_subsets cx targets).
  Proof.
    intros H. use some_automaton_rule. intros [t a] Ha. use subset_automaton_rule. intros [b value] Hb. done.
    intros w. rewrite (has_sets_accepted _ _ _ Hb w). apply Ha.
  Qed.
End Rule.
