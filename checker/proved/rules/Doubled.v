(** Lemma: one move on a letter of the set stands for two in a row on it, and all other moves stay. *)
From Nerode Require Export Matches.

Section Rule.
  Context {L : Letters}.

  Definition doubled_automaton (a : nfa) (signs : list label) : option nfa :=
    let twice := set_of (map key_of signs) in
    let table := fans a in
    build (size a) (inits a) (final a) (fun p => flat_map (fun x =>
      if mem twice (key_of (fst x)) then map (pair (fst x)) (targets_from table (snd x) (fst x)) else [x]) (arcs a p)).

  Section Words.
    Variables (a b : nfa) (B : language).
    Hypothesis a_loud : no_silent a.
    Hypothesis b_loud : no_silent b.
    Hypothesis same_final : forall q, final b q = true <-> final a q = true.
    Hypothesis b_steps : forall p x r, step b p (Some x) r <->
      (is_sign B x /\ exists q, step a p (Some x) q /\ step a q (Some x) r) \/ (~ is_sign B x /\ step a p (Some x) r).

    Lemma doubled_words w : forall p, from b p w <-> doubled (from a p) B w.
    Proof.
      induction w as [|x w IH]; intros p.
      - rewrite from_nil, same_final, <- from_nil by assumption. split; [exists []; auto using doubles_nil|].
        intros (v & Doubles & From). now inversion Doubles; subst.
      - rewrite from_cons by assumption. setoid_rewrite b_steps. setoid_rewrite IH. split.
        + intros (r & [(Sign & q & One & Two)|(Sign & One)] & v & Doubles & From).
          * exists (x :: x :: v). split; [now constructor|].
            now apply (from_step _ _ _ _ _ One), (from_step _ _ _ _ _ Two).
          * exists (x :: v). split; [now constructor | now apply (from_step _ _ _ _ _ One)].
        + intros (v & Doubles & From). unfold doubled.
          inversion Doubles; subst; apply (from_cons _ _ _ _ a_loud) in From as (q & One & From); [|eauto 7].
          apply (from_cons _ _ _ _ a_loud) in From as (r & Two & From). eauto 9.
    Qed.
  End Words.

  Lemma sign_test signs B x : has_signs signs B ->
    mem (set_of (map key_of signs)) (key_of (code (Some x))) = true <-> is_sign B x.
  Proof.
    intros Signs. rewrite mem_set_of, in_map_iff. split.
    - now intros (o & ->%key_of_injective & (s & [= ->] & ?)%Signs).
    - intros Sign. exists (code (Some x)). split; auto. apply Signs. destruct x; [eauto | easy].
  Qed.

  Lemma doubled_automaton_rule a signs B : no_silent a -> has_signs signs B ->
    ensures (doubled_automaton a signs) (fun b => equal (accepted b) (doubled (accepted a) B)).
  Proof.
    intros Loud Signs. finish build_rule. intros b [_ Hinits Hfinal Harcs].
    assert (Steps : forall p o r, step b p o r <-> exists q, step a p o q /\
                      if mem (set_of (map key_of signs)) (key_of (code o)) then step a q o r else q = r).
    { intros p o r. unfold step. rewrite Harcs, in_flat_map. split.
      - intros (_ & [l q] & Arc & H). simpl in H. exists q. destruct (mem _ (key_of l)) eqn:E.
        + apply in_map_iff in H as (? & [= -> ->] & ?%in_targets_from). now rewrite E.
        + destruct H as [[= -> ->]|[]]. now rewrite E.
      - intros (q & Arc & H). split; [apply (arcs_below _ _ _ _ Arc)|]. exists (code o, q). split; auto. simpl.
        destruct (mem _ _); [now apply in_map, in_targets_from | subst; now left]. }
    assert (Words : forall w p, from b p w <-> doubled (from a p) B w).
    { apply doubled_words; auto.
      - now intros p r (q & []%Loud & _)%Steps.
      - intros q. rewrite Hfinal. intuition eauto using final_below.
      - intros p x r. rewrite Steps, <- (sign_test _ _ x Signs). destruct (mem _ _); [now intuition|].
        split; [intros (q & ? & <-); now right | intros [[]|[]]; [easy | eauto]]. }
    intros w. unfold accepted. setoid_rewrite Hinits. setoid_rewrite Words. unfold doubled. clear. firstorder.
  Qed.

  Definition by_doubled (cx : context) (term : N) : act unit fact :=
    do? (t, a) <- epsilon_free cx 0;
    do (id, n) <- applied_term cx Doubled term t;
    do signs <- signs_of (other n);
    do? b <- doubled_automaton a signs;
    ret (Recognises id b).

  Theorem doubled_sound M cx term : honest M cx -> sound M cx (by_doubled cx term).
  Proof.
    intros H. use epsilon_free_rule. intros [t a] [Ha Loud]. use applied_term_rule; [easy|]. intros [id n] Hid.
    use signs_of_rule. intros signs Signs. use doubled_automaton_rule. intros b Hb. done.
    simpl in *. rewrite Hid, Hb. now apply (apply_equal sigma Doubled _ _ _ _ 0 0).
  Qed.
End Rule.
