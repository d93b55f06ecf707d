(** Lemma: if depth 0 holds exactly the starts and every other state has a move from a parent that is less deep, a word
    leads to each state. With the moves turned round, the same shows that every state can reach acceptance.
    That no move gains more than 1 in depth makes these words the shortest, which soundness does not need. *)
From Coq Require Import Inverse_Image.
From Nerode Require Export Facts.

Record descent := { depth : N; parent : N; last_letter : N }.

Section Rule.
  Context {L : Letters}.

  Section Spanning.
    Variables (a : nfa) (backwards : bool) (hint : N -> descent).

    Definition roots : list N := if backwards then finals a else inits a.

    (** It fails if the move gains too much in depth, and adds q to the set if it is the move that q names. *)
    Definition note_move (p : N) (o : label) (q : N) (named : trie unit) : option (trie unit) :=
      let above := depth (hint p) in
      let h := hint q in
      check depth h <=? N.succ above;
      Some (if (above <? depth h) && (parent h =? p) && same_label (label_numbered (last_letter h)) o
            then set named q tt else named).

    Definition with_parents : option (trie unit) :=
      fold_option (fun named p => fold_option (fun named '(o, q) =>
        if backwards then note_move q o p named else note_move p o q named) (arcs a p) named) (range (size a)) blank.

    Definition spanned : option unit :=
      let? named := with_parents in
      let is_root := mem (set_of roots) in
      check all_below (size a) (fun q => if depth (hint q) =? 0 then is_root q else negb (is_root q) && mem named q);
      Some tt.

    Definition leads (p q : N) := exists o, if backwards then step a q o p else step a p o q.
    Definition have_parents (named : trie unit) :=
      forall q, mem named q = true -> exists p, leads p q /\ depth (hint p) < depth (hint q).

    Lemma note_move_rule p o q named : leads p q -> have_parents named -> ensures (note_move p o q named) have_parents.
    Proof.
      intros Hleads Hnamed. unfold note_move. given Hgain. destruct (_ && _) eqn:Hmatch; [|exact Hnamed].
      intros r. rewrite mem_set. intros [->%N.eqb_eq|Hr]%orb_prop; auto. exists p. split; auto. lia.
    Qed.

    Lemma with_parents_rule : ensures with_parents have_parents.
    Proof.
      apply fold_option_rule; [|intros q; unfold mem; now rewrite get_blank]. intros named p. revert named.
      generalize (arc_step a p). induction (arcs a p) as [|[x q] row IH]; intros Hrow named Hnamed; [exact Hnamed|].
      destruct (Hrow x q) as (o & _ & Hstep); [now left|].
      apply (ensures_bind _ _ have_parents); [|apply IH; auto using in_cons].
      destruct backwards eqn:Hway; apply note_move_rule; auto; exists o; now rewrite Hway.
    Qed.

    Lemma spanned_rule (P : N -> Prop) : (forall q, In q roots -> P q) -> (forall p q, leads p q -> P p -> P q) ->
      ensures spanned (fun _ => forall q, q < size a -> P q).
    Proof.
      intros Hroots Hleads. obtain with_parents_rule. intros named Hnamed. cbv zeta. given Hall.
      rewrite all_below_iff in Hall.
      pose proof (wf_inverse_image _ _ _ (fun q => depth (hint q)) N.lt_wf_0) as Hfounded.
      intros q. induction q as [q IH] using (well_founded_ind Hfounded). intros Hq%Hall.
      destruct (depth (hint q) =? 0); [now apply Hroots, mem_set_of|].
      apply andb_prop in Hq as [_ (p & Hp & Hdepth)%Hnamed]. apply (Hleads p); auto. apply IH; auto.
      destruct Hp as (o & Hp). destruct backwards; now apply step_below in Hp.
    Qed.
  End Spanning.

  Lemma spanned_forwards a A hint :
    mirrors a A -> ensures (spanned a false hint) (fun _ => all_states (reachable sigma) A).
  Proof.
    intros W. unfold all_states. rewrite (mirror_size _ _ W). apply spanned_rule.
    - intros q Hq%(mirror_inits _ _ W). exists [], q. auto using path_nil.
    - intros p q (o & Hmove%(mirror_step _ _ W)) (w & s & Hs & Hpath).
      exists (w ++ spelled o), s. eauto using path_app, path_one.
  Qed.

  Lemma spanned_backwards a A hint : mirrors a A -> ensures (spanned a true hint) (fun _ => all_states (live sigma) A).
  Proof.
    intros W. unfold all_states. rewrite (mirror_size _ _ W). apply spanned_rule.
    - intros q Hq%in_finals. exists []. now apply (mirror_from W), from_final.
    - intros p q (o & Hstep) (w & Hw%(mirror_from W)). exists (spelled o ++ w).
      apply (mirror_from W). eauto using from_step.
  Qed.

  Definition by_representatives (cx : context) (backwards : bool) (depths parents letters : list N) : act unit fact :=
    do? (t, a) <- written cx 0;
    require (len depths =? size a) && (len parents =? size a) && (len letters =? size a);
    let hints := vector_of (map (fun '(d, (p, l)) => Build_descent d p l) (combine depths (combine parents letters))) in
    do? _ <- spanned a backwards (fun q => or_else (Build_descent 0 0 0) (at_place hints q));
    ret (if backwards then Live t else Reachable t).

  Theorem representatives_sound M cx backwards depths parents letters :
    honest M cx -> sound M cx (by_representatives cx backwards depths parents letters).
  Proof.
    intros H. use written_rule. intros [t a] (_ & A & HA & W). assume Hlengths.
    destruct backwards; [use spanned_backwards | use spanned_forwards]; intros _ Hall; done; now exists A.
  Qed.
End Rule.
