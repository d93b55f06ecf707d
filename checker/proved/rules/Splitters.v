(** Lemma: call a set of states whole if it is a union of Nerode classes. The accepting states are whole. So are the
    states that move on a letter into a whole set, and the stored moves find them all unless the dead state is in the
    set. So splitting keeps all blocks whole, and if they end up single, all states are distinct. *)
From Nerode Require Export Facts Blocks.

Section Rule.
  Context {L : Letters}.

  (** For each state, the key of the label and the source of each move that leads to it. *)
  Definition incoming (a : nfa) : N -> list (N * N) :=
    let into := grouped_below (size a) (fun p => map (fun x => (snd x, (key_of (fst x), p))) (arcs a p)) in bucket into.

  Definition split_with (a : nfa) (into : N -> list (N * N)) (s : blocking) (q : N) : option blocking :=
    check q <? size a;
    let (members, s) := call_roll into s (block_of into s q) in
    check forallb (fun m => negb (fst m =? size a)) members;
    Some (fold_left (fun s g => split_by into s (snd g)) (groups (flat_map snd members)) s).

  Definition told_apart (a : nfa) (splitters : list N) : option unit :=
    let count := counted_states a in
    let into := incoming a in
    let? s := fold_option (split_with a into) splitters (split_by into (one_block into count) (finals a)) in
    check are_single into s count;
    Some tt.

  Definition by_splitters (cx : context) (splitters : list N) : act unit fact :=
    do? (t, a) <- written_dfa cx 0;
    do? _ <- told_apart a splitters;
    ret (Distinct t).

  Lemma in_incoming a q key p : In (key, p) (incoming a q) <-> exists o, key = key_of o /\ In (o, q) (arcs a p).
  Proof.
    unfold incoming. rewrite grouped_below_joins, in_grouped, (in_each_move a (fun p o q => (q, (key_of o, p)))). split.
    - intros (p' & o & q' & Harc & [= -> -> ->]). eauto.
    - intros (o & -> & Harc). eauto.
  Qed.

  Section Splitting.
    Context {a : nfa} {A : automaton} (W : mirrors a A) (dfa : is_dfa a = true).

    Definition same_words (p q : N) := p < counted_states a /\ q < counted_states a /\ equal (from a p) (from a q).
    Let invariant := keeps_together (incoming a) same_words.

    Lemma whole_one_way (P : N -> Prop) : (forall p q, same_words p q -> P p -> P q) -> is_whole same_words P.
    Proof. intros HP p q (Hp & Hq & Hequal). split; now apply HP. Qed.

    Lemma finals_whole : is_whole same_words (fun q => In q (finals a)).
    Proof.
      intros p q (_ & _ & Hequal). rewrite !in_finals, <- !from_nil by now apply dfa_no_silent. apply Hequal.
    Qed.

    (** If the dead state is not counted, no counted state lacks a move that another has. *)
    Lemma next_counted p x r q :
      step a p (Some x) r -> q < counted_states a -> next a q (code (Some x)) < counted_states a.
    Proof.
      intros Hstep. pose proof (next_bound a q (code (Some x))) as Hbound. unfold counted_states.
      destruct (_ || _) eqn:Hdead; [|lia]. intros Hq.
      enough (exists r, step a q (Some x) r) as (r' & [-> Hr]%(dfa_arc _ dfa)) by exact Hr.
      apply orb_prop in Hdead as [[_ Hcomplete]%(mirror_complete W)|Hlone].
      - apply (mirror_step _ _ W) in Hstep as (l & _ & _ & set & _ & s & [= ->] & Hs & _).
        setoid_rewrite <- (mirror_step _ _ W). apply Hcomplete; auto. now rewrite (mirror_size _ _ W).
      - destruct (step_below _ _ _ _ Hstep) as [Hp _]. replace q with p by lia. eauto.
    Qed.

    Lemma same_words_next p q x r : same_words p q -> step a p (Some x) r -> same_words r (next a q (code (Some x))).
    Proof.
      intros (Hp & Hq & Hequal) Hstep. destruct (proj1 (dfa_arc _ dfa _ _ _) Hstep) as [<- _].
      do 2 (split; [eauto using next_counted|]). intros w. rewrite <- !(dfa_from_cons _ dfa). apply Hequal.
    Qed.

    Lemma sources_whole members g : is_roll (incoming a) same_words members ->
      (forall m, In m members -> fst m <> size a) -> In g (groups (flat_map snd members)) ->
      is_whole same_words (fun p => In p (snd g)).
    Proof.
      intros [Hloaded Hwhole] Hdead Hg. apply whole_one_way. intros p q Hsame.
      rewrite !(groups_rule _ _ Hg), !in_flat_map. intros (m & Hm & Hinto). pose proof (Hloaded m Hm) as Hload.
      rewrite Hload in Hm, Hinto. apply in_incoming in Hinto as (o & -> & Harc).
      destruct (arc_step _ _ _ _ Harc) as ([x|] & <- & Hstep); [|now apply (dfa_no_silent _ dfa) in Hstep].
      apply (Hwhole _ _ (same_words_next _ _ _ _ Hsame Hstep)) in Hm. eexists. split; [exact Hm|]. apply in_incoming.
      destruct (next_cases a q (code (Some x))) as [Hmove|[Hmissing _]]; [eauto | now apply Hdead in Hm].
    Qed.

    Lemma split_with_rule s q : invariant s -> ensures (split_with a (incoming a) s q) invariant.
    Proof.
      intros Hs. unfold split_with. given Hstate.
      destruct (call_roll_rule _ _ s (block_of (incoming a) s q) Hs) as [Hmembers Hcalled].
      destruct (call_roll _ _ _) as [members called]. given Hdead. rewrite forallb_forall in Hdead.
      apply (fold_left_rule _ invariant); auto. intros s' g Hg. apply split_by_rule, (sources_whole members); auto.
      intros m Hm%Hdead. lia.
    Qed.

    Lemma told_apart_rule splitters : ensures (told_apart a splitters) (fun _ => distinct sigma A).
    Proof.
      eapply ensures_bind.
      - apply (fold_option_rule _ invariant _ split_with_rule), split_by_rule; [apply finals_whole|].
        apply one_block_rule. now intros p q (Hp & Hq & _).
      - intros s Hs. given Hsingle. apply (mirror_distinct W). intros p q Hp Hq Hequal.
        apply (are_single_rule _ _ _ _ _ Hsingle Hp Hq), (same_block _ _ _ Hs). now split.
    Qed.
  End Splitting.

  Theorem splitters_sound M cx splitters : honest M cx -> sound M cx (by_splitters cx splitters).
  Proof.
    intros H. use written_dfa_rule. intros [t a] (_ & (A & HA & W) & Hdfa).
    use (told_apart_rule W Hdfa). intros _ Hdistinct. done. now exists A.
  Qed.
End Rule.
