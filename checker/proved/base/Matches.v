(** What the rules for the terms [First], [Last] and [Doubled] share. *)
From Nerode Require Export Facts Successors.

Section Matches.
  Context {L : Letters}.

  (** The numbered term and its node, which must apply the operation to the term t. *)
  Definition applied_term (cx : context) (o : operation) (number t : N) : act unit (N * node) :=
    do? id <- term_numbered cx number;
    do look <- view;
    do? n <- look id;
    require same_operation (operator n) o && (one n =? t);
    ret (id, n).

  (** The letters of a term, which must be a set of symbols. *)
  Definition signs_of (t : N) : act unit (list label) :=
    do look <- view;
    do? n <- look t;
    require same_operation (operator n) Symbols;
    ret (filter is_letter (on n)).

  Definition has_signs (signs : list label) (B : language) :=
    forall o, In (code o) signs <-> exists s, o = Some (Symbol s) /\ B [Symbol s].

  Lemma applied_term_rule M Inv cx o number t : o <> Symbols -> yields M Inv (applied_term cx o number t) (fun r =>
    M (fst r) = apply sigma o (M t) (M (other (snd r))) (least (snd r)) (most (snd r))).
  Proof.
    intros Ho. use @ensures_eq. intros id _. use view_rule. intros look Hlook. use @ensures_eq. intros n Hn%Hlook.
    assume Shape. apply andb_prop in Shape as [<-%same_operation_decides <-%N.eqb_eq]. done. cbn [fst snd]. rewrite Hn.
    unfold node_words. now destruct (operator n).
  Qed.

  Lemma signs_of_rule M Inv t : yields M Inv (signs_of t) (fun signs => has_signs signs (M t)).
  Proof.
    use view_rule. intros look Hlook. use @ensures_eq. intros n ->%Hlook. assume Shape. done. unfold node_words.
    apply same_operation_decides in Shape as ->. intros o. rewrite filter_In. split.
    - destruct o as [[s|]|]; try easy. intros [Hs _]. exists s. split; auto. now exists (Some (Symbol s)).
    - intros (s & -> & [x|] & Hs & [= <-]). auto.
  Qed.
End Matches.
