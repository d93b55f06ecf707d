(** Lemma: take two copies of the automaton, in which markers read ε. A run starts in the first, passes to the second
    by a move on the marker, which now reads the symbol, and accepts there. The second copy has no move on that marker
    or on the one that cancels it, so the run passed at the last one. *)
From Nerode Require Export Matches.

Section Rule.
  Context {L : Letters}.

  Section Copies.
    Variables (a : nfa) (m cancel : N) (signs : list label).

    (** A value is a state, with whether it is in the second copy. *)
    Definition copied_arc (second : bool) (x : arc) : list (label * (bool * N)) :=
      match x with
      | (Marked k, q) =>
          if second then if (k =? m) || (k =? cancel) then [] else [(Silent, (true, q))]
          else (Silent, (false, q)) :: if k =? m then map (fun o => (o, (true, q))) signs else []
      | (o, q) => [(o, (second, q))]
      end.
    Definition copy_moves (v : bool * N) := flat_map (copied_arc (fst v)) (arcs a (snd v)).
    Definition copy_final (v : bool * N) : bool := fst v && final a (snd v).
    Definition copy_value (q : N) : bool * N := if q <? size a then (false, q) else (true, q - size a).
    Definition copy_state (v : bool * N) : N := if fst v then size a + snd v else snd v.

    Definition last_automaton : option nfa :=
      build (2 * size a) (inits a) (fun q => copy_final (copy_value q))
        (fun p => map (fun x => (fst x, copy_state (snd x))) (copy_moves (copy_value p))).

    Lemma copy_value_state v : snd v < size a -> copy_value (copy_state v) = v.
    Proof.
      destruct v as [[] q]; unfold copy_value, copy_state; simpl; intros; destruct (_ <? _) eqn:?; f_equal; lia.
    Qed.

    Lemma copied_target second x y : In y (copied_arc second x) -> snd (snd y) = snd x.
    Proof.
      destruct x as [[|k|] q], second; simpl; try destruct (k =? m); try destruct (k =? cancel); simpl;
        rewrite ?in_map_iff; firstorder (now subst).
    Qed.

    Lemma last_realises :
      ensures last_automaton (fun b => realises (map (pair false) (inits a)) copy_final copy_moves b copy_value).
    Proof.
      finish build_rule. intros b Built. apply (built_realises _ _ _ _ _ copy_value _ _ Built).
      - apply map_ext_in. intros q Hq%inits_below. now apply (copy_value_state (false, q)).
      - intros p _. rewrite map_map. rewrite <- map_id. apply map_ext_in.
        intros [o v] ([l q] & Arc%arcs_below & Target%copied_target)%in_flat_map. simpl in *.
        rewrite copy_value_state; [easy | lia].
    Qed.

    Variable B : language.
    Hypotheses (a_loud : no_silent a) (Signs : has_signs signs B).

    Definition tails (p : N) : language :=
      fun w => exists v, from a p v /\ ~ In (Mark m) v /\ ~ In (Mark cancel) v /\ w = unmarked v.
    Definition copy_words (v : bool * N) : language :=
      if fst v then tails (snd v) else last_marked m cancel (from a (snd v)) B.

    (** A move within one copy. *)
    Lemma copy_words_step second p x q w : step a p (Some x) q -> (second = true -> x <> Mark m /\ x <> Mark cancel) ->
      copy_words (second, q) w -> copy_words (second, p) (unmarked [x] ++ w).
    Proof.
      intros Step Allowed. pose proof (fun v => from_step _ _ _ _ v Step) as Longer. destruct second.
      - intros (v & From%Longer & ? & ? & ->). exists (x :: v). repeat split; [auto | simpl; tauto ..| now destruct x].
      - intros (u & v & s & From%Longer & ? & ? & ? & ->). exists (x :: u), v, s. repeat split; auto. now destruct x.
    Qed.

    Lemma copy_words_only v w : value_from copy_final copy_moves v w -> copy_words v w.
    Proof.
      revert v w. apply value_from_rule.
      - intros [[] p] End; [|easy]. exists []. auto using from_final.
      - intros [second p] o v' w ([[l|k|] q] & Arc & Move)%in_flat_map IH; [| |now destruct (a_loud p q)]; simpl in *.
        + destruct Move as [[= Label <-]|[]]. destruct o as [[s|]|]; try discriminate. rewrite Label in Arc.
          now apply (copy_words_step second p (Symbol s) q).
        + destruct second; [destruct (_ || _) eqn:Allowed; [easy|]|]; destruct Move as [Move|Move]; try easy.
          * injection Move as ->%eq_sym%code_silent <-. apply (copy_words_step true p (Mark k) q); auto.
            split; intros [= ->]; lia.
          * injection Move as ->%eq_sym%code_silent <-. now apply (copy_words_step false p (Mark k) q).
          * destruct (N.eqb_spec k m) as [->|]; [|easy].
            apply in_map_iff in Move as (l & [= -> <-] & (s & -> & Sign)%Signs).
            destruct IH as (v & From & ? & ? & ->). exists [], v, s. repeat split; auto.
            now apply (from_step _ _ (Some (Mark m)) q).
    Qed.

    Lemma second_copy v : forall p, from a p v -> ~ In (Mark m) v -> ~ In (Mark cancel) v ->
      value_from copy_final copy_moves (true, p) (unmarked v).
    Proof.
      induction v as [|x v IH]; intros p.
      - rewrite from_nil by assumption. intros. now apply value_from_end.
      - rewrite from_cons, !not_in_cons by assumption. intros (q & Step & From) [Not_m ?] [Not_cancel ?].
        destruct x as [s|k]; [apply (value_from_step _ _ _ (Some (Symbol s)) (true, q)) |
                              apply (value_from_step _ _ _ None (true, q))]; auto;
          apply in_flat_map; eexists; (split; [exact Step|]); simpl; auto.
        destruct (N.eqb_spec k m), (N.eqb_spec k cancel); simpl; auto; congruence.
    Qed.

    Lemma first_copy p w : last_marked m cancel (from a p) B w -> value_from copy_final copy_moves (false, p) w.
    Proof.
      intros (u & v & s & From & Not_m & Not_cancel & Sign & ->). revert p From.
      induction u as [|x u IH]; intros p (q & Step & From)%(from_cons _ _ _ _ a_loud).
      - apply (value_from_step _ _ _ (Some (Symbol s)) (true, q)); [|now apply second_copy].
        apply in_flat_map. eexists. split; [exact Step|]. right. rewrite N.eqb_refl.
        apply (in_map (fun o => (o, (true, q)))), Signs. eauto.
      - destruct x as [s'|k]; [apply (value_from_step _ _ _ (Some (Symbol s')) (false, q)) |
                               apply (value_from_step _ _ _ None (false, q))]; auto;
          apply in_flat_map; eexists; (split; [exact Step | now left]).
    Qed.

    Lemma last_automaton_rule :
      ensures last_automaton (fun b => equal (accepted b) (last_marked m cancel (accepted a) B)).
    Proof.
      finish last_realises. intros b R w. rewrite (realises_accepted R). split.
      - intros (? & (p & <- & Hp)%in_map_iff & (u & v & s & From & Rest)%copy_words_only).
        exists u, v, s. split; [now exists p | exact Rest].
      - intros (u & v & s & (p & Hp & From) & Rest). exists (false, p). split; [now apply in_map|].
        apply first_copy. now exists u, v, s.
    Qed.
  End Copies.

  Definition by_last (cx : context) (term : N) : act unit fact :=
    do? (t, a) <- epsilon_free cx 0;
    do (id, n) <- applied_term cx Last term t;
    do signs <- signs_of (other n);
    do? b <- last_automaton a (least n) (most n) signs;
    ret (Recognises id b).

  Theorem last_sound M cx term : honest M cx -> sound M cx (by_last cx term).
  Proof.
    intros H. use epsilon_free_rule. intros [t a] [Ha Loud]. use applied_term_rule; [easy|]. intros [id n] Hid.
    use signs_of_rule. intros signs Signs. use last_automaton_rule. intros b Hb. done.
    simpl in *. rewrite Hid, Hb. now apply (apply_equal sigma Last).
  Qed.
End Rule.
