(** Lemma: wiring a term from p to q through fresh states adds paths that spell exactly the term's words.
    A premise supplies the automaton of a subterm.

    The proof labels states with languages. A labelling respects a move, or a term that is still to be wired, if what
    it spells, followed by a word of its target, is a word of its source. Wiring loses no word, as a labelling that
    respects the new parts respects the term. It adds none, as one that respects the term extends to the new states. *)
From Nerode Require Export Facts.

Section Rule.
  Context {L : Letters}.

  (** A term that is to be wired from one state to another. *)
  Definition task : Type := N * N * N.

  (** What takes the place of a task. Its states are numbered from n on, and its first task is the next to be done. *)
  Record wiring := { new_states : N; new_moves : list (N * arc); new_tasks : list task }.

  Definition wire_labels (l : list label) (p q : N) : wiring :=
    {| new_states := 0; new_moves := map (fun x => (p, (x, q))) l; new_tasks := [] |}.

  Definition wire_copy (a : nfa) (n p q : N) : wiring :=
    {| new_states := size a;
       new_moves := map (fun s => (p, (Silent, n + s))) (inits a) ++ map (fun f => (n + f, (Silent, q))) (finals a) ++
                    each_move a (fun s x s' => (n + s, (x, n + s')));
       new_tasks := [] |}.

  Definition copy_count (low high : N) : N := if high =? none then N.max low 1 else high.

  (** A chain of copies that may be left after [low] of them. Without a limit, the last copy loops. *)
  Definition wire_repeat (t low high n p q : N) : wiring :=
    let c := copy_count low high in
    {| new_states := c + 1;
       new_moves := (p, (Silent, n)) :: (if high =? none then [(n + c, (Silent, n + (c - 1)))] else []) ++
                    map (fun i => (n + i, (Silent, q))) (filter (N.leb low) (range (c + 1)));
       new_tasks := map (fun i => (t, n + i, n + (i + 1))) (rev' (range c)) |}.

  Definition wire_node (e : node) (n p q : N) : option wiring :=
    match operator e with
    | Void => Some (wire_labels [] p q)
    | Eps => Some (wire_labels [Silent] p q)
    | Marker => Some (wire_labels [Marked (least e)] p q)
    | Symbols => Some (wire_labels (on e) p q)
    | Union => Some {| new_states := 0; new_moves := []; new_tasks := [(one e, p, q); (other e, p, q)] |}
    | Concat => Some {| new_states := 1; new_moves := []; new_tasks := [(one e, p, n); (other e, n, q)] |}
    | Star => Some (wire_repeat (one e) 0 none n p q)
    | Repeat => check least e <=? most e; Some (wire_repeat (one e) (least e) (most e) n p q)
    | _ => None
    end.

  Definition wire_term (parts : trie nfa) (look : N -> option node) (t n p q : N) : option wiring :=
    match get parts t with
    | Some a => Some (wire_copy a n p q)
    | None => let? e := look t in wire_node e n p q
    end.

  (** The number of states and the moves, once no task is left. The check never fails, and saves an invariant. *)
  Definition wire_all (parts : trie nfa) (look : N -> option node) :
      N * list (N * arc) * list task -> option (N * list (N * arc)) :=
    recur (fun go '(n, moves, tasks) =>
      match tasks with
      | [] => Some (n, moves)
      | (t, p, q) :: tasks =>
          check q <? n;
          let? W := wire_term parts look t n p q in
          go (n + new_states W, new_moves W ++ moves, new_tasks W ++ tasks)
      end).

  Definition parts_by_term (given : list (N * nfa)) : trie nfa :=
    fold_left (fun parts e => set parts (fst e) (snd e)) given blank.

  Definition by_unfold (cx : context) (term_number : N) : act unit fact :=
    do? t <- term_numbered cx term_number;
    do? given <- all_automata cx;
    do look <- view;
    do? (n, moves) <- wire_all (parts_by_term given) look (2, [], [(t, 0, 1)]);
    do? a <- of_moves n [0] [1] moves;
    ret (Recognises t a).

  (** * Labellings *)

  Variable M : model.

  Definition labelling := N -> language.
  Definition spans (V : labelling) (A : language) (p q : N) := forall u w, A u -> V q w -> V p (u ++ w).
  Definition respects_move (V : labelling) (m : N * arc) :=
    let '(p, (x, q)) := m in forall o w, code o = x -> V q w -> V p (spelled o ++ w).
  Definition respects_task (V : labelling) (k : task) := let '(t, p, q) := k in spans V (M t) p q.
  Definition respects (V : labelling) moves tasks := Forall (respects_move V) moves /\ Forall (respects_task V) tasks.

  Lemma respects_silent V p q : respects_move V (p, (Silent, q)) <-> forall w, V q w -> V p w.
  Proof. split; [intros H w; now apply (H None) | intros H o w ->%code_silent; apply H]. Qed.

  Lemma respects_app V moves moves' tasks tasks' :
    respects V (moves ++ moves') (tasks ++ tasks') <-> respects V moves tasks /\ respects V moves' tasks'.
  Proof. unfold respects. rewrite !Forall_app. tauto. Qed.

  (** * Each wiring spells its term *)

  (** [ahead i] has the words that lead from the ith new state to q. *)
  Record spells (A : language) (n p q : N) (W : wiring) : Prop := {
    loses_none : forall V, respects V (new_moves W) (new_tasks W) -> spans V A p q;
    adds_none : exists ahead : N -> language, forall V,
      spans V A p q -> (forall i, i < new_states W -> V (n + i) = cat (ahead i) (V q)) ->
      respects V (new_moves W) (new_tasks W) }.

  Lemma spells_equal A B n p q W : equal A B -> spells A n p q W -> spells B n p q W.
  Proof.
    intros E [Hloses (ahead & Hadds)]. split.
    - intros V HV u w Hu%E. now apply Hloses.
    - exists ahead. intros V HV. apply Hadds. intros u w Hu%E. now apply HV.
  Qed.

  Lemma labels_spell l A n p q : equal (labelled l) A -> spells A n p q (wire_labels l p q).
  Proof.
    intros E. apply (spells_equal _ _ _ _ _ _ E). split; unfold respects; simpl.
    - intros V [H _] u w (o & Ho & ->). rewrite Forall_map, Forall_forall in H. now apply (H _ Ho).
    - exists (fun _ => nothing). intros V H _. split; auto. rewrite Forall_map, Forall_forall.
      intros x Hx o w <-. apply H. now exists o.
  Qed.

  Lemma labelled_only o : (forall o', code o = code o' -> o' = o) -> equal (labelled [code o]) (just (spelled o)).
  Proof. intros H w. split; [now intros (o' & [->%H|[]] & ->) | exists o; simpl; auto]. Qed.

  Lemma respects_copy V a n p q : respects V (new_moves (wire_copy a n p q)) [] <->
    (forall s w, In s (inits a) -> V (n + s) w -> V p w) /\
    (forall f w, final a f = true -> V q w -> V (n + f) w) /\
    (forall s o s' w, step a s o s' -> V (n + s') w -> V (n + s) (spelled o ++ w)).
  Proof.
    unfold respects. cbn [wire_copy new_moves]. rewrite !Forall_app, !Forall_map, !Forall_forall.
    setoid_rewrite respects_silent. setoid_rewrite in_finals. setoid_rewrite in_each_move. split.
    - intros [(Hin & Hout & Hmoves) _]. repeat split; eauto.
      intros s o s' w Hstep. apply (Hmoves (n + s, (code o, n + s'))); eauto.
    - intros (Hin & Hout & Hmoves). repeat split; eauto; [|easy].
      intros m (s & x & s' & Harc & ->) o w <-. now apply Hmoves.
  Qed.

  Lemma copy_spells a n p q : spells (accepted a) n p q (wire_copy a n p q).
  Proof.
    split.
    - intros V (Hin & Hout & Hmoves)%respects_copy u w (s & Hs & Hu) Hw. apply (Hin s _ Hs). clear Hs. revert s u Hu.
      apply from_rule; [simpl; auto|]. intros s o s' u Hstep _ Hu. rewrite <- app_assoc. eauto.
    - exists (from a). intros V Hspan Hnew. apply respects_copy. repeat split.
      + intros s w Hs. rewrite Hnew by now apply inits_below. intros (u & v & -> & Hu & Hv).
        apply Hspan; auto. now exists s.
      + intros f w Hf Hw. rewrite Hnew by now apply final_below. apply (cat_intro _ _ []); auto using from_final.
      + intros s o s' w Hstep. rewrite !Hnew by apply (step_below _ _ _ _ Hstep). intros (u & v & -> & Hu & Hv).
        rewrite app_assoc. eauto using cat_intro, from_step.
  Qed.

  Section Repeating.
    Variables t low high n p q : N.
    Hypothesis ordered : low <= high.
    Let c := copy_count low high.
    Let W := wire_repeat t low high n p q.

    Lemma copy_count_bounds : low <= c /\ (high = none /\ 1 <= c \/ high <> none /\ c = high).
    Proof. unfold c, copy_count. destruct (N.eqb_spec high none); lia. Qed.

    Lemma respects_repeat V : respects V (new_moves W) (new_tasks W) <->
      (forall w, V n w -> V p w) /\
      (high = none -> forall w, V (n + (c - 1)) w -> V (n + c) w) /\
      (forall i, i < c + 1 /\ low <= i -> forall w, V q w -> V (n + i) w) /\
      (forall i, i < c -> spans V (M t) (n + i) (n + (i + 1))).
    Proof.
      assert (Hloop : forall m, Forall (respects_move V) (if high =? none then [m] else []) <->
                                (high = none -> respects_move V m)).
      { intros m. destruct (N.eqb_spec high none); rewrite ?Forall_cons_iff; intuition. }
      unfold respects. cbn [W wire_repeat new_moves new_tasks]. fold c.
      rewrite Forall_cons_iff, Forall_app, Hloop, !Forall_map, !Forall_forall, rev'_rev.
      setoid_rewrite respects_silent. setoid_rewrite filter_In. setoid_rewrite <- in_rev. setoid_rewrite in_range.
      setoid_rewrite N.leb_le. cbn [respects_task]. tauto.
    Qed.

    (** The words that may follow i copies. *)
    Definition after_copies (i : N) : language :=
      fun u => exists k, low <= i + N.of_nat k /\ (high = none \/ i + N.of_nat k <= high) /\ power (M t) k u.

    Lemma repeat_loses_none V : respects V (new_moves W) (new_tasks W) -> spans V (repeated (M t) low high) p q.
    Proof.
      intros (Hin & Hloop & Hout & Hcopy)%respects_repeat u w (k & Hlow & Hhigh & Hu) Hw.
      pose proof copy_count_bounds as Hc.
      enough (H : forall i, i <= c -> low <= i + N.of_nat k -> high = none \/ i + N.of_nat k <= high ->
                            V (n + i) (u ++ w)).
      { apply Hin. rewrite <- (N.add_0_r n). apply H; lia. }
      clear Hlow Hhigh. revert u Hu. induction k as [|k IH]; intros u Hu i Hi Hlow Hhigh.
      - rewrite Hu. apply Hout; [lia | exact Hw].
      - destruct Hu as (x & y & -> & Hx & Hy). rewrite <- app_assoc. destruct (N.eq_dec i c) as [->|Hless].
        + apply Hloop, Hcopy, IH; auto; lia.
        + apply Hcopy, IH; auto; lia.
    Qed.

    Lemma repeat_adds_none V :
      spans V (repeated (M t) low high) p q -> (forall i, i < c + 1 -> V (n + i) = cat (after_copies i) (V q)) ->
      respects V (new_moves W) (new_tasks W).
    Proof.
      intros Hspan Hnew. pose proof copy_count_bounds as Hc. apply respects_repeat. repeat split.
      - intros w. rewrite <- (N.add_0_r n), Hnew by lia. intros (u & v & -> & Hu & Hv). now apply Hspan.
      - intros Hnone w. rewrite !Hnew by lia. intros (u & v & -> & (k & _ & _ & Hu) & Hv).
        apply cat_intro; auto. exists k. repeat split; auto. lia.
      - intros i Hi w Hw. rewrite Hnew by lia. apply (cat_intro _ _ []); auto. exists O. repeat split; lia.
      - intros i Hi x w Hx. rewrite !Hnew by lia. intros (u & v & -> & (k & Hlow & Hhigh & Hu) & Hv).
        rewrite app_assoc. apply cat_intro; auto. exists (S k). repeat split; [lia | lia | now apply cat_intro].
    Qed.

    Lemma repeat_spells : spells (repeated (M t) low high) n p q W.
    Proof. split; [exact repeat_loses_none | exists after_copies; exact repeat_adds_none]. Qed.
  End Repeating.

  Lemma respects_two V k k' : respects V [] [k; k'] <-> respects_task V k /\ respects_task V k'.
  Proof. unfold respects. rewrite !Forall_cons_iff. intuition. Qed.

  Lemma wire_node_rule e n p q : ensures (wire_node e n p q) (spells (node_words M e) n p q).
  Proof.
    unfold wire_node, node_words. destruct (operator e); try exact I; cbn [ensures apply].
    - (* Void *) apply labels_spell. intros w. split; [now intros (o & [] & _) | easy].
    - (* Eps *) apply labels_spell, (labelled_only None). now intros [[]|].
    - (* Symbols *) now apply labels_spell.
    - (* Marker *) apply labels_spell, (labelled_only (Some (Mark _))). intros [[]|]; simpl; congruence.
    - (* Star *) eapply spells_equal; [symmetry; apply star_repeated | apply repeat_spells, N.le_0_l].
    - (* Repeat *) given Hordered. apply repeat_spells. lia.
    - (* Union *) split.
      + intros V [Hone Hother]%respects_two u w [Hu|Hu]; auto.
      + exists (fun _ => nothing). intros V Hspan _. apply respects_two.
        split; intros u w Hu; apply Hspan; [now left | now right].
    - (* Concat *) split.
      + intros V [Hone Hother]%respects_two u w (x & y & -> & Hx & Hy) Hw. rewrite <- app_assoc. auto.
      + exists (fun _ => M (other e)). intros V Hspan Hnew. specialize (Hnew 0 N.lt_0_1). rewrite N.add_0_r in Hnew.
        apply respects_two. split; intros u w Hu; rewrite Hnew; [|now apply cat_intro].
        intros (x & y & -> & Hx & Hy). rewrite app_assoc. auto using cat_intro.
  Qed.

  (** * The loop *)

  Section Loop.
    Variables (parts : trie nfa) (look : N -> option node) (root : language).
    Hypothesis parts_right : entries (fun t a => equal (accepted a) (M t)) parts.
    Hypothesis look_right : forall t e, look t = Some e -> M t = node_words M e.

    Lemma wire_term_rule t n p q : ensures (wire_term parts look t n p q) (spells (M t) n p q).
    Proof.
      unfold wire_term. destruct (get parts t) as [a|] eqn:Hpart.
      - apply (spells_equal _ _ _ _ _ _ (parts_right _ _ Hpart)), copy_spells.
      - keep. intros e ->%look_right. apply wire_node_rule.
    Qed.

    (** The labels of the first n states suffice, whatever labels later states get. *)
    Record unfolds (n : N) (moves : list (N * arc)) (tasks : list task) : Prop := {
      none_too_few : forall V, respects V moves tasks -> spans V root 0 1;
      none_too_many : exists V0 : labelling, forall V,
        (forall s, s < n -> V s = V0 s) -> V 0 = root /\ V 1 = just [] /\ respects V moves tasks }.

    Lemma unfolds_next n moves t p q tasks W :
      q < n -> spells (M t) n p q W -> unfolds n moves ((t, p, q) :: tasks) ->
      unfolds (n + new_states W) (new_moves W ++ moves) (new_tasks W ++ tasks).
    Proof.
      intros Hq [Hloses (ahead & Hadds)] [Hfew (V0 & Hmany)]. split.
      - intros V [Hspan%Hloses [Hmoves Htasks]]%respects_app. apply Hfew. split; auto.
      - exists (fun s => if s <? n then V0 s else cat (ahead (s - n)) (V0 q)). intros V HV.
        assert (Hold : forall s, s < n -> V s = V0 s).
        { intros s Hs. rewrite HV by lia. now replace (s <? n) with true by lia. }
        destruct (Hmany V Hold) as (Hstart & Hend & Hmoves & [Hspan Htasks]%Forall_cons_iff).
        rewrite respects_app. split; [easy|]. split; [easy|]. split; [|easy]. apply (Hadds V Hspan). intros i Hi.
        rewrite (Hold q Hq), HV by lia. replace (n + i <? n) with false by lia. do 2 f_equal. lia.
    Qed.

    Lemma wire_all_rule start : ensures (wire_all parts look start) (fun r =>
      unfolds (fst (fst start)) (snd (fst start)) (snd start) -> unfolds (fst r) (snd r) []).
    Proof.
      revert start. apply recur_rule. intros go IH [[n moves] [|[[t p] q] tasks]]; [simpl; auto|].
      given Hq. obtain wire_term_rule. intros W HW. finish IH. cbn [fst snd]. intros r Hr Hstart.
      apply Hr, (unfolds_next _ _ t p q); auto. lia.
    Qed.

    Lemma unfolded_rule n moves : unfolds n moves [] ->
      ensures (of_moves n [0] [1] moves) (fun a => equal (accepted a) root).
    Proof.
      intros [Hfew (V & Hmany)]. finish of_moves_rule. intros a (_ & Hinits & Hfinal & Harcs) w. split.
      - destruct (Hmany V) as (<- & Hend & Hmoves & _); [easy|]. rewrite Forall_forall in Hmoves.
        intros (s & [<-|[]]%Hinits & Hw). revert Hw. apply from_rule.
        + intros f [<-|[]]%Hfinal. now rewrite Hend.
        + intros s o s' u Hstep%Harcs%Hmoves _. now apply Hstep.
      - intros Hw. exists 0. split; [apply Hinits; now left|]. rewrite <- (app_nil_r w). apply (Hfew (from a)); auto.
        + split; auto. apply Forall_forall. intros [s [x s']] Harc%Harcs o u <-. now apply from_step.
        + apply from_final, Hfinal. now left.
    Qed.
  End Loop.

  Lemma unfolds_first t : unfolds (M t) 2 [] [(t, 0, 1)].
  Proof.
    split.
    - now intros V [_ H%Forall_inv].
    - exists (fun s => if s =? 0 then M t else just []). intros V HV. repeat constructor; try now rewrite HV.
      intros u w Hu. rewrite !HV by easy. intros ->. now rewrite app_nil_r.
  Qed.

  Lemma parts_by_term_rule given :
    Forall (recognised M) given -> entries (fun t a => equal (accepted a) (M t)) (parts_by_term given).
  Proof.
    unfold parts_by_term. induction given as [|e given IH] using rev_ind; [intros _; apply entries_blank|].
    intros [Hgiven He%Forall_inv]%Forall_app. rewrite fold_left_app. apply entries_set; auto.
  Qed.

  Theorem unfold_sound cx term_number : honest M cx -> sound M cx (by_unfold cx term_number).
  Proof.
    intros H. use @ensures_eq. intros t _. use all_automata_rule. intros given Hparts%parts_by_term_rule.
    use view_rule. intros look Hlook.
    eapply then_rule; [apply lift_rule, (wire_all_rule _ _ (M t) Hparts Hlook)|]. intros [n moves] Hwired.
    specialize (Hwired (unfolds_first t)). use unfolded_rule. intros a Ha. now done.
  Qed.
End Rule.
