(** Lemma: the runs of the product are the pairs of runs on one word, so it accepts the words that both accept. *)
From Nerode Require Export Facts Successors.

Section Rule.
  Context {L : Letters}.

  Section Pairs.
    Variables a b : nfa.

    Definition both_final (v : N * N) : bool := final a (fst v) && final b (snd v).
    Definition pair_moves (table : trie (trie (list N))) (v : N * N) : parts (label * (N * N)) :=
      in_parts (fun x => map (fun q => (fst x, (snd x, q))) (targets_from table (snd v) (fst x))) (arcs a (fst v)).

    (** The pairs of starts are listed only if there is a hint for each. *)
    Definition product_automaton (hints : list N) : option (nfa * (N -> N * N)) :=
      check len (inits a) * len (inits b) <=? len hints;
      explore (same_pair N.eqb N.eqb) (list_prod (inits a) (inits b)) both_final (pair_moves (fans b)) (0, 0) hints.

    Lemma in_pair_moves p q o p' q' :
      In (o, (p', q')) (joined (pair_moves (fans b) (p, q))) <-> In (o, p') (arcs a p) /\ In (o, q') (arcs b q).
    Proof.
      unfold pair_moves. rewrite in_joined. setoid_rewrite in_map_iff. setoid_rewrite in_targets_from. split.
      - now intros ([x r] & ? & ? & [= <- <- <-] & ?).
      - intros []. exists (o, p'). eauto.
    Qed.

    Hypotheses (a_loud : no_silent a) (b_loud : no_silent b).

    Lemma pair_words v w :
      value_from both_final (fun v => joined (pair_moves (fans b) v)) v w <-> from a (fst v) w /\ from b (snd v) w.
    Proof.
      split.
      - revert v w. apply value_from_rule.
        + intros v []%andb_prop. auto using from_final.
        + intros [p q] o [p' q'] w []%in_pair_moves []. split; eapply from_step; eauto.
      - destruct v as [p q]. simpl. revert p q. induction w as [|x w IH]; intros p q.
        + rewrite !from_nil by assumption. intros H. now apply value_from_end, andb_true_intro.
        + rewrite !from_cons by assumption. intros [(p' & ? & ?) (q' & ? & ?)].
          apply (value_from_step _ _ _ (Some x) (p', q')); [now apply in_pair_moves | auto].
    Qed.

    Lemma product_automaton_rule hints :
      ensures (product_automaton hints) (fun r => equal (accepted (fst r)) (both (accepted a) (accepted b))).
    Proof.
      unfold product_automaton. given Enough. finish explore_rule; [apply same_pair_decides; apply eqb_decides|].
      intros r R w. rewrite (realises_accepted R). setoid_rewrite pair_words. split.
      - intros ([p q] & []%in_prod_iff & []). split; [exists p | exists q]; auto.
      - intros [(p & ? & ?) (q & ? & ?)]. exists (p, q). auto using in_prod.
    Qed.
  End Pairs.

  Definition by_product (cx : context) (targets : list N) : act unit fact :=
    do? (s, a) <- epsilon_free cx 0;
    do? (t, b) <- epsilon_free cx 1;
    do? (c, _) <- product_automaton a b targets;
    do id <- make And s t 0 0;
    ret (Recognises id c).

  Theorem product_sound M cx targets : honest M cx -> sound M cx (by_product cx targets).
  Proof.
    intros H. use epsilon_free_rule. intros [s a] [Ha La]. use epsilon_free_rule. intros [t b] [Hb Lb].
    use product_automaton_rule. intros [c value] Hc. made id Hid. done.
    intros w. rewrite Hid, (Hc w). unfold both. now rewrite (Ha w), (Hb w).
  Qed.
End Rule.
