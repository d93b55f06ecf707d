(** Lemma: if the classes map the start to the start and follow every move, then a word that leads the operand to q
    leads the minimal DFA to the class of q, which is its Nerode class. So a condition that holds for all classified
    states holds for all words. Each "no" is shown by words that break the definition. *)
From Nerode Require Export Facts.

Section Rule.
  Context {L : Letters}.

  (** The moves of a state, ready to be asked for each letter. *)
  Definition row_table (a : nfa) (p : N) : trie N :=
    fold_right (fun x t => set t (key_of (fst x)) (snd x)) blank (arcs a p).
  Definition next_in (a : nfa) (row : trie N) (l : N) : N := or_else (size a) (get row (key_of (Letter l))).

  Lemma next_in_row a p l : next_in a (row_table a p) l = next a p (Letter l).
  Proof.
    unfold next_in, row_table, next. generalize (Letter l). intros o.
    induction (arcs a p) as [|[x q] row IH]; cbn [fold_right target_on fst snd]; [now rewrite get_blank|].
    rewrite get_set. replace (key_of o =? key_of x) with (same_label o x); [now destruct (same_label o x)|].
    apply eq_true_iff_eq. rewrite same_label_iff, N.eqb_eq. split; [congruence | apply key_of_injective].
  Qed.

  (** The first of the states with each key. Soundness needs only that it depends on nothing but the key. *)
  Definition first_with (key : N -> N) (listed : list N) : trie N :=
    fold_left (fun t q => set t (key q) q) (rev' listed) blank.

  Section Checks.
    Variables (a b : nfa) (claims : partition) (block class peer_in twin_in : N -> N) (named : N -> bool).

    Definition state_fits (letters : list N) (q : N) : bool :=
      let own_block := block q in
      let own_class := class q in
      let peer := peer_in own_block in
      let is_myhill := found (myhill claims) in
      let row := row_table a q in
      let class_row := row_table b own_class in
      let peer_row := row_table a peer in
      forallb (fun l =>
        let target := next_in a row l in
        (class target =? next_in b class_row l) &&
        (negb is_myhill || (block target =? block (next_in a peer_row l)))) letters &&
      (negb is_myhill || eqb (final a q) (final a peer)) &&
      (negb (found (weak_nerode claims) || found (nerode claims)) || (own_class =? class peer)) &&
      (negb (found (nerode claims)) || (own_block =? block (twin_in own_class))).

    Definition state_after (w : word) : N := run a (start a) w.
    Definition is_spelled (w : list N) : bool := forallb (fun s => (letter_of s <? letter_count) && named s) w.

    (** A finding that holds has no words. Otherwise [breaks] is asked of the states that its two words lead to, and of
        those that its suffix leads to from there. *)
    Definition finding_fits (f : finding) (breaks : N -> N -> N -> N -> bool) : bool :=
      if found f then is_empty (left_word f) && is_empty (right_word f) && is_empty (suffix f) else
      let p := state_after (map Symbol (left_word f)) in
      let q := state_after (map Symbol (right_word f)) in
      let w := map Symbol (suffix f) in
      is_spelled (left_word f) && is_spelled (right_word f) && is_spelled (suffix f) &&
      breaks p q (run a p w) (run a q w).

    Definition told_apart (p q : N) : bool := xorb (final a p) (final a q).

    Definition findings_fit : bool :=
      finding_fits (myhill claims)
        (fun p q p' q' => (block p =? block q) && (told_apart p' q' || negb (block p' =? block q'))) &&
      finding_fits (weak_nerode claims) (fun p q p' q' => (block p =? block q) && told_apart p' q') &&
      finding_fits (nerode claims)
        (fun p q p' q' => if block p =? block q then told_apart p' q' else class p =? class q).
  End Checks.

  (** No state of b can be taken for the absence of a class. *)
  Definition judges (a b : nfa) (claims : partition) (classes : list N) (named : N -> bool) : bool :=
    (len (blocks claims) =? size a + 1) && (len classes =? size a + 1) && (size b <? none) &&
    let block := number_at (vector_of (blocks claims)) in
    let class := number_at (vector_of classes) in
    let classified := filter (fun q => negb (class q =? none)) (range (size a + 1)) in
    let peers := first_with block classified in
    let twins := first_with class classified in
    let letters := range letter_count in
    (class (start a) =? start b) &&
    forallb (state_fits a b claims block class (fun k => or_else 0 (get peers k)) (fun k => or_else 0 (get twins k))
                        letters) classified &&
    findings_fit a claims block class named.

  Definition by_relation (cx : context) (classes : list N) : act unit fact :=
    do? claims <- judged (subject cx);
    do? (t, a) <- written_dfa cx 0;
    do? (u, b) <- written_dfa cx 1;
    require judges a b claims classes (has_name (over (subject cx)));
    ret (Judged t u).

  (** * Words and the states that they lead to *)

  Section Deterministic.
    Context {a : nfa} {A : automaton} (W : mirrors a A) (dfa : is_dfa a = true).

    Lemma state_after_bound w : state_after a w <= size a.
    Proof. apply run_bound, start_bound. Qed.

    Lemma accepted_after u w : accepted_by sigma A (u ++ w) <-> from a (state_after a u) w.
    Proof using W dfa. now rewrite (mirror_accepted W), dfa_accepted, dfa_from_app. Qed.

    Lemma accepted_final w : accepted_by sigma A w <-> final a (state_after a w) = true.
    Proof using W dfa. now rewrite (mirror_accepted W), dfa_accepted, dfa_from. Qed.

    Lemma agree_final u v : agree sigma A u v <-> final a (state_after a u) = final a (state_after a v).
    Proof using W dfa. unfold agree. rewrite !accepted_final. symmetry. apply eq_iff_eq_true. Qed.

    Lemma reaches_after w q : reaches sigma A w q <-> state_after a w = q /\ q < size a.
    Proof using W dfa.
      rewrite (mirror_reaches W). setoid_rewrite (dfa_init _ dfa). unfold state_after. split.
      - intros (p & [-> Hp] & Hpath). now apply dfa_path.
      - intros Hrun. assert (Hstart : start a < size a).
        { pose proof (start_bound a).
          destruct (N.eq_dec (start a) (size a)) as [E|]; [rewrite E, run_dead in Hrun|]; lia. }
        exists (start a). now rewrite dfa_path.
    Qed.

    Lemma leads_to_after w q : leads_to sigma A w q <-> state_after a w = q.
    Proof using W dfa.
      unfold leads_to. setoid_rewrite reaches_after. rewrite (mirror_size _ _ W).
      pose proof (state_after_bound w). split.
      - intros [Hlive|[-> Hdead]]; [|specialize (Hdead (state_after a w))]; lia.
      - intros <-. destruct (N.eq_dec (state_after a w) (size a)); [right; split; [|intros r] | left]; lia.
    Qed.

    Lemma related_block l u v : len l = size a + 1 ->
      related sigma A l u v <-> number_at (vector_of l) (state_after a u) = number_at (vector_of l) (state_after a v).
    Proof using W dfa.
      intros Hlen.
      assert (Hblock : forall w, nth_of l (state_after a w) = Some (number_at (vector_of l) (state_after a w))).
      { intros w. unfold number_at. rewrite at_vector_of. destruct (nth_of l _) eqn:E; [reflexivity|].
        apply nth_error_None in E. rewrite len_length in Hlen. pose proof (state_after_bound w). lia. }
      unfold related. setoid_rewrite leads_to_after. split.
      - intros (p & q & <- & <- & E). rewrite !Hblock in E. congruence.
      - intros E. exists (state_after a u), (state_after a v). now rewrite !Hblock, E.
    Qed.

    Lemma complete_counted w : complete sigma A -> plain sigma w -> counted sigma A (state_after a w).
    Proof using W dfa.
      intros [(p & Hstart) Hmoves] Hw. left. rewrite (mirror_size _ _ W) in *.
      apply (mirror_inits _ _ W), (dfa_init _ dfa) in Hstart as [E Hp]. unfold state_after. rewrite E. clear E.
      revert p Hp. induction Hw as [|[s|] w Hs _ IH]; intros p Hp; [exact Hp | | easy].
      destruct (Hmoves p s Hp Hs) as (q & [<- Hq]%(mirror_step _ _ W)%(dfa_arc _ dfa)). now apply IH.
    Qed.
  End Deterministic.

  Lemma plain_extension (P : word -> Prop) :
    P [] -> (forall w s, plain sigma w -> in_set sigma s -> P w -> P (w ++ [Symbol s])) ->
    forall w, plain sigma w -> P w.
  Proof.
    intros Hnil Hstep w. induction w as [|x w IH] using rev_ind; auto.
    intros [Hw [(s & -> & Hs) _]%plain_cons]%plain_app. auto.
  Qed.

  Lemma is_spelled_plain named w : is_spelled named w = true -> plain sigma (map Symbol w).
  Proof.
    unfold is_spelled, plain. rewrite forallb_forall, Forall_map, Forall_forall. intros H s Hs%H. apply in_sigma. lia.
  Qed.

  Lemma finding_fits_rule a named f breaks (rule : word -> word -> Prop) (breach : word -> word -> word -> Prop) :
    finding_fits a named f breaks = true ->
    (found f = true -> forall u v, plain sigma u -> plain sigma v -> rule u v) ->
    (forall u v w, plain sigma u -> plain sigma v ->
       breaks (state_after a u) (state_after a v) (state_after a (u ++ w)) (state_after a (v ++ w)) = true ->
       breach u v w) ->
    right_finding sigma f rule breach.
  Proof.
    unfold finding_fits, right_finding, state_after. intros Hfits Hrule Hbreach. destruct (found f); [auto|].
    rewrite <- !run_app, !andb_true_iff in Hfits.
    destruct Hfits as [[[?%is_spelled_plain ?%is_spelled_plain] ?%is_spelled_plain] ?]. auto.
  Qed.

  (** * From states to words *)

  Section Judging.
    Variables (a b : nfa) (A R : automaton) (claims : partition) (block class peer_in twin_in : N -> N).
    Hypotheses (Wa : mirrors a A) (Wb : mirrors b R) (dfa_a : is_dfa a = true) (dfa_b : is_dfa b = true).
    Hypothesis small : size b < none.
    Hypothesis starts_match : class (start a) = start b.
    Hypothesis states_fit : forall q, q <= size a -> class q <> none ->
      state_fits a b claims block class peer_in twin_in (range letter_count) q = true.
    Hypothesis same_words : equal (accepted_by sigma A) (accepted_by sigma R).
    Hypotheses (R_complete : complete sigma R) (R_distinct : distinct sigma R).

    Notation after := (state_after a).
    Notation block_of w := (block (after w)).
    Notation class_of w := (class (after w)).
    Notation peer_of w := (peer_in (block_of w)).

    Record fitting (w : word) : Prop := {
      class_follows : forall s, in_set sigma s ->
        class_of (w ++ [Symbol s]) = next b (class_of w) (Letter (letter_of s));
      block_follows : found (myhill claims) = true -> forall s, in_set sigma s ->
        block_of (w ++ [Symbol s]) = block (next a (peer_of w) (Letter (letter_of s)));
      final_of_peer : found (myhill claims) = true -> final a (after w) = final a (peer_of w);
      class_of_peer : found (weak_nerode claims) || found (nerode claims) = true -> class_of w = class (peer_of w);
      block_of_twin : found (nerode claims) = true -> block_of w = block (twin_in (class_of w)) }.

    Lemma classified_fitting w : class_of w = state_after b w -> fitting w.
    Proof.
      intros Hclass. assert (Hfits := states_fit (after w) (state_after_bound w)).
      pose proof (@state_after_bound b w). specialize (Hfits ltac:(lia)).
      unfold state_fits in Hfits. rewrite !andb_true_iff, forallb_forall in Hfits.
      destruct Hfits as [[[Hmoves Hfinal] Hpeer] Htwin].
      assert (Hnext : forall s, after (w ++ [Symbol s]) = next a (after w) (Letter (letter_of s))).
      { intros s. apply (run_app a _ w [Symbol s]). }
      split.
      - intros s Hs%in_sigma%in_range%Hmoves. rewrite !next_in_row, <- Hnext in Hs. clear - Hs. lia.
      - intros E s Hs%in_sigma%in_range%Hmoves. rewrite !next_in_row, <- Hnext, E in Hs. clear - Hs. lia.
      - intros E. rewrite E in Hfinal. now apply eqb_prop.
      - intros E. rewrite E in Hpeer. now apply N.eqb_eq.
      - intros E. rewrite E in Htwin. now apply N.eqb_eq.
    Qed.

    Lemma class_after : forall w, plain sigma w -> class_of w = state_after b w.
    Proof.
      apply plain_extension; [exact starts_match|]. intros w s _ Hs IH.
      rewrite (class_follows _ (classified_fitting _ IH) _ Hs), IH. symmetry. apply (run_app b _ w [Symbol s]).
    Qed.

    Lemma plain_fitting w : plain sigma w -> fitting w.
    Proof. auto using classified_fitting, class_after. Qed.

    (** The classes are the Nerode classes. Only here is b minimal. *)
    Lemma class_future u v : plain sigma u -> plain sigma v -> class_of u = class_of v <-> same_future sigma A u v.
    Proof.
      intros Hu Hv. rewrite !class_after by assumption. unfold same_future, agree.
      setoid_rewrite (same_words _). setoid_rewrite (accepted_after Wb dfa_b). split; [now intros ->|].
      intros E. apply R_distinct; try now apply complete_counted. intros w. now rewrite !(mirror_from Wb).
    Qed.

    Lemma myhill_blocks u v : found (myhill claims) = true ->
      plain sigma u -> plain sigma v -> block_of u = block_of v ->
      final a (after u) = final a (after v) /\ forall w, plain sigma w -> block_of (u ++ w) = block_of (v ++ w).
    Proof.
      intros Hfound Hu Hv E. split; [rewrite !final_of_peer, E; auto using plain_fitting|].
      apply plain_extension; [now rewrite !app_nil_r|]. intros w s Hw Hs IH.
      rewrite !app_assoc, !block_follows, IH; auto; now apply plain_fitting, plain_app.
    Qed.

    Lemma block_future u v : found (weak_nerode claims) || found (nerode claims) = true ->
      plain sigma u -> plain sigma v -> block_of u = block_of v -> same_future sigma A u v.
    Proof.
      intros Hfound Hu Hv E. apply class_future; auto.
      rewrite (class_of_peer u), (class_of_peer v), E; auto using plain_fitting.
    Qed.

    Lemma future_block u v : found (nerode claims) = true ->
      plain sigma u -> plain sigma v -> same_future sigma A u v -> block_of u = block_of v.
    Proof.
      intros Hfound Hu Hv E%class_future; auto.
      rewrite (block_of_twin u), (block_of_twin v), E; auto using plain_fitting.
    Qed.

    Lemma told_apart_disagree u v : told_apart a (after u) (after v) = true -> ~ agree sigma A u v.
    Proof. unfold told_apart. intros H E%(agree_final Wa dfa_a). now rewrite E, xorb_nilpotent in H. Qed.

    Lemma findings_right named : (forall u v, related sigma A (blocks claims) u v <-> block_of u = block_of v) ->
      findings_fit a claims block class named = true -> rightly_judged sigma A claims.
    Proof.
      intros Hrelated [[Hmyhill Hweak]%andb_prop Hnerode]%andb_prop. split; [now apply (mirror_deterministic Wa)|].
      split; [|split].
      - apply (finding_fits_rule _ _ _ _ _ _ Hmyhill).
        + intros Hfound u v. setoid_rewrite Hrelated. rewrite (agree_final Wa dfa_a). now apply myhill_blocks.
        + intros u v w _ _. rewrite !Hrelated, andb_true_iff, orb_true_iff, negb_true_iff, N.eqb_eq, N.eqb_neq.
          intros [E [H%told_apart_disagree|H]]; auto.
      - apply (finding_fits_rule _ _ _ _ _ _ Hweak).
        + intros Hfound u v. rewrite Hrelated. apply block_future. now rewrite Hfound.
        + intros u v w _ _ [E%N.eqb_eq H%told_apart_disagree]%andb_prop. now rewrite Hrelated.
      - apply (finding_fits_rule _ _ _ _ _ _ Hnerode).
        + intros Hfound u v Hu Hv. rewrite Hrelated. split; [apply block_future | apply future_block]; auto.
          rewrite Hfound. apply orb_true_r.
        + intros u v w Hu Hv. rewrite Hrelated, <- class_future by assumption.
          destruct (N.eqb_spec (block_of u) (block_of v)); [intros H%told_apart_disagree | intros H%N.eqb_eq]; auto.
    Qed.
  End Judging.

  (** Acceptance by a DFA is decidable, so [within] is plain inclusion. *)
  Lemma within_dfa (X : language) b R w :
    mirrors b R -> is_dfa b = true -> within X (accepted_by sigma R) -> X w -> accepted_by sigma R w.
  Proof.
    intros W dfa H Hw. specialize (H w). rewrite (accepted_final W dfa) in *.
    destruct (final b _); [reflexivity | now destruct H].
  Qed.

  Theorem relation_sound M cx classes : honest M cx -> sound M cx (by_relation cx classes).
  Proof.
    intros H. use @ensures_eq. intros claims Hclaims.
    use written_dfa_rule. intros [t a] (_ & (A & HA & Wa) & dfa_a).
    use written_dfa_rule. intros [u b] (_ & (R & HR & Wb) & dfa_b). cbn [fst snd] in *. assume Hjudges. done.
    exists A. split; [exact HA|]. exists R. split; [exact HR|]. exists claims. split; [exact Hclaims|].
    intros Hforth Hback Hcomplete Hdistinct.
    unfold judges in Hjudges. rewrite !andb_true_iff, forallb_forall in Hjudges.
    destruct Hjudges as [[[Hlen%N.eqb_eq _] Hsmall%N.ltb_lt] [[Hstart%N.eqb_eq Hstates] Hfindings]].
    eapply (findings_right a b A R); try eassumption.
    - intros q Hq Hclass. apply Hstates, filter_In. rewrite in_range. clear - Hq Hclass. lia.
    - intros w. split; eauto using within_dfa.
    - intros v w. now apply related_block.
  Qed.
End Rule.
