(** Lemma: two languages are equal, or one is within the other, exactly if that holds of their words backwards.
    The empty language is its own reverse. *)
From Nerode Require Export Facts.

Section Rule.
  Context {L : Letters}.

  (** The term of which this one is the reverse. *)
  Definition forwards (id : N) : act unit N :=
    do look <- view;
    do? n <- look id;
    match operator n with Reverse => ret (one n) | Void => ret id | _ => fail end.

  Definition by_unreverse (cx : context) : act unit fact :=
    do? f <- premise cx 0;
    match f with
    | Equal t u => do x <- forwards t; do y <- forwards u; ret (Equal x y)
    | Included t u => do x <- forwards t; do y <- forwards u; ret (Included x y)
    | _ => fail
    end.

  Lemma forwards_rule M Inv id : yields M Inv (forwards id) (fun x => forall w, M x w <-> M id (rev w)).
  Proof.
    use view_rule. intros look Hlook. use @ensures_eq. intros n Hn%Hlook. unfold node_words in Hn.
    destruct (operator n); try apply fail_rule; done; intros w; rewrite Hn; simpl.
    - reflexivity.
    - unfold reverse. now rewrite rev_involutive.
  Qed.

  Theorem unreverse_sound M cx : honest M cx -> sound M cx (by_unreverse cx).
  Proof.
    intros H. use premise_rule. intros f Hf. destruct f; try apply fail_rule.
    all: use forwards_rule; intros x Hx; use forwards_rule; intros y Hy; done; intros w; rewrite Hx, Hy; apply Hf.
  Qed.
End Rule.
