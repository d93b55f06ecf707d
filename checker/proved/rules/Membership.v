(** Lemma: a word is in a term exactly if the derivative by each of its letters in turn has the empty word. *)
From Nerode Require Export Derivatives.

Section Rule.
  Context {L : Letters}.

  Definition by_membership (cx : context) (term : N) : act unit fact :=
    do? id <- term_numbered cx term;
    do is_in <- has_word cx id (map letter_of (the_word (subject cx)));
    ret (if is_in then Member id else NotMember id).

  Theorem membership_sound M cx term : honest M cx -> sound M cx (by_membership cx term).
  Proof.
    intros H. use @ensures_eq. intros id _. use has_word_rule. intros is_in Hin. done.
    destruct is_in; simpl; unfold stated_word; now rewrite <- Hin.
  Qed.
End Rule.
