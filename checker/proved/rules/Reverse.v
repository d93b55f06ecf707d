(** Lemma: turning every move round, and swapping starts with accepting states, turns every accepting run round. *)
From Nerode Require Export Facts.

Section Rule.
  Context {L : Letters}.

  Definition by_reverse (cx : context) : act unit fact :=
    do? (t, a) <- some_automaton cx 0;
    do? b <- reversed a;
    do id <- make Reverse t 0 0 0;
    ret (Recognises id b).

  Theorem reverse_sound M cx : honest M cx -> sound M cx (by_reverse cx).
  Proof.
    intros H. use some_automaton_rule. intros [t a] Ha. use reversed_rule. intros b Hb. made id Hid. done.
    intros w. rewrite Hid, (reverses_accepted _ _ Hb w). apply Ha.
  Qed.
End Rule.
