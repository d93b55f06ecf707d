(** Lemma: no run enters the unreachable states, and no run accepts after entering the dead ones. The members of each
    other class agree on acceptance and on the classes that their moves lead to, so they accept its words. *)
From Nerode Require Export Facts Classes.

Section Rule.
  Context {L : Letters}.

  Definition by_quotient (cx : context) (classes : list N) : act unit fact :=
    do? (t, a) <- some_automaton cx 0;
    do? (_, b) <- divided a classes;
    ret (Recognises t b).

  Theorem quotient_sound M cx classes : honest M cx -> sound M cx (by_quotient cx classes).
  Proof.
    intros H. use some_automaton_rule. intros [t a] Ha. use divided_rule. intros [class b] Hb. done.
    intros w. rewrite (class_accepted _ _ Hb w). apply Ha.
  Qed.
End Rule.
