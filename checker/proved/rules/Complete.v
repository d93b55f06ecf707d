(** Lemma: sending the missing moves of a DFA to a new last state, which never accepts, changes no word. Then each
    word over the alphabet has one run, so swapping acceptance, without moves on markers, gives the complement. *)
From Nerode Require Export Facts StateSets.

Section Rule.
  Context {L : Letters}.

  Definition complete_row (a : nfa) (complement : bool) (letters : list N) (p : N) : list arc :=
    let moves := gathered a [p] in
    map (fun l => (Letter l, hd (size a) (targets_in moves (Letter l)))) letters ++
    if complement then [] else filter (fun x => negb (is_letter (fst x))) (arcs a p).

  Definition completed (a : nfa) (complement : bool) : option nfa :=
    build (size a + 1) [start a] (fun p => xorb (final a p) complement)
          (complete_row a complement (range letter_count)).

  Definition by_complete (cx : context) (complement : bool) : act unit fact :=
    do? (t, a) <- some_dfa cx 0;
    do? b <- completed a complement;
    if complement then do id <- make Not t 0 0 0; ret (Recognises id b) else ret (Recognises t b).

  Section Completed.
    Variables (a : nfa) (complement : bool).
    Hypothesis dfa : is_dfa a = true.

    Lemma first_target p x : hd (size a) (targets_in (gathered a [p]) x) = next a p x.
    Proof.
      pose proof (in_gathered a [p] x) as Htargets. destruct (targets_in _ x) as [|q rest]; simpl.
      - destruct (next_cases a p x) as [Harc|[-> _]]; auto. destruct (proj2 (Htargets (next a p x))). simpl. eauto.
      - destruct (proj1 (Htargets q)) as (? & [<-|[]] & [-> _]%dfa_arc); simpl; auto.
    Qed.

    Lemma in_complete_row p x q : In (x, q) (complete_row a complement (range letter_count) p) <->
      match x with
      | Letter l => l < letter_count /\ q = next a p x
      | _ => complement = false /\ In (x, q) (arcs a p)
      end.
    Proof.
      unfold complete_row. rewrite in_app_iff, in_map_iff. setoid_rewrite first_target. setoid_rewrite in_range. split.
      - intros [(l & [= <- <-] & Hl)|Harc]; auto. destruct complement; [easy|]. apply filter_In in Harc. now destruct x.
      - destruct x; [intros [? ->]; eauto | intros [-> ?]; right; now apply filter_In ..].
    Qed.

    Lemma outside_letter p s w : ~ in_set sigma s -> ~ from a p (Symbol s :: w).
    Proof.
      intros Hs (q & Harc%arcs_below & _)%from_cons; [|now apply dfa_no_silent].
      rewrite in_sigma in Hs. simpl in Harc. lia.
    Qed.

    Lemma completed_from b :
      built b (size a + 1) [start a] (fun p => xorb (final a p) complement)
            (complete_row a complement (range letter_count)) ->
      forall w p, p <= size a -> from b p w <-> if complement then plain sigma w /\ ~ from a p w else from a p w.
    Proof.
      intros [_ _ Hfinal Harcs]. pose proof (dfa_no_silent a dfa) as Ha.
      assert (Hb : no_silent b).
      { intros p q [_ [_ Harc]%in_complete_row]%Harcs. now apply (Ha p q). }
      induction w as [|x w IH]; intros p Hp.
      - rewrite from_nil, Hfinal by easy. pose proof (plain_nil sigma).
        destruct complement; rewrite from_nil by easy; destruct (final a p); simpl; intuition lia.
      - rewrite from_cons by easy. unfold step. setoid_rewrite Harcs. setoid_rewrite in_complete_row.
        destruct x as [s|m]; cbn [code].
        + specialize (IH _ (next_bound a p (Letter (letter_of s)))).
          transitivity (in_set sigma s /\ from b (next a p (Letter (letter_of s))) w).
          { rewrite in_sigma. split; [now intros (q & (_ & ? & ->) & ?) | intros []; eexists; split; eauto; lia]. }
          pose proof (outside_letter p s w) as Houtside. pose proof (dfa_from_cons a dfa p (Symbol s) w) as Hnext.
          assert (in_set sigma s \/ ~ in_set sigma s) by (rewrite in_sigma; lia).
          assert (plain sigma (Symbol s :: w) <-> in_set sigma s /\ plain sigma w) by apply Forall_cons_iff.
          cbn [code] in Hnext. destruct complement; tauto.
        + destruct complement.
          * split; [now intros (q & (_ & ? & _) & _) | now intros [?%Forall_inv _]].
          * rewrite from_cons by easy. split.
            -- intros (q & (_ & _ & Harc) & Hw). exists q. apply IH in Hw; auto. apply arcs_below in Harc. lia.
            -- intros (q & Harc & Hw). exists q. destruct (step_below _ _ _ _ Harc). rewrite IH by lia. intuition lia.
    Qed.

    Lemma completed_rule : ensures (completed a complement) (fun b =>
      forall w, accepted b w <-> if complement then plain sigma w /\ ~ accepted a w else accepted a w).
    Proof.
      finish build_rule. intros b Hb w. transitivity (from b (start a) w).
      - unfold accepted. setoid_rewrite (built_inits _ _ _ _ _ Hb).
        split; [now intros (? & [<-|[]] & ?) | simpl; eauto].
      - rewrite (completed_from b Hb) by apply start_bound. destruct complement; now rewrite dfa_accepted.
    Qed.
  End Completed.

  Theorem complete_sound M cx complement : honest M cx -> sound M cx (by_complete cx complement).
  Proof.
    intros H. use some_dfa_rule. intros [t a] [Ha Hdfa]. use completed_rule. intros b Hb. destruct complement.
    - made id Hid. done. intros w. now rewrite Hid, Hb, (Ha w).
    - done. intros w. rewrite Hb. apply Ha.
  Qed.
End Rule.
