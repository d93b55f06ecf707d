(** Lemma: the definition of each claim, given that its premises are true. *)
From Nerode Require Export Setting.

Section Rule.
  Context {L : Letters}.

  Definition side_terms (cx : context) : act unit (N * N) :=
    let A := first_operand cx in
    let B := last_operand cx in
    let with_result (m : act unit N) := do t <- m; ret (t, the_result cx) in
    match claimed (subject cx) with
    | Equiv | Include => ret (A, B)
    | Empty => do void <- make Void 0 0 0 0; ret (A, void)
    | Universal => do? l <- labels_in sigma; do any <- make_symbols l; do all <- make Star any 0 0 0; ret (all, A)
    | Complement => with_result (make Not A 0 0 0)
    | Reversal => with_result (make Reverse A 0 0 0)
    | StarOf => with_result (make Star A 0 0 0)
    | RepeatOf => with_result (make Repeat A 0 1 none)
    | UnionOf => with_result (make Union A B 0 0)
    | Intersect => with_result (make And A B 0 0)
    | Difference => with_result (make Minus A B 0 0)
    | Xor => with_result (symmetric_difference A B)
    | ConcatOf => with_result (make Concat A B 0 0)
    | _ => ret (A, the_result cx)
    end.

  Definition is_written (cx : context) (t : N) (x : option operand) : bool :=
    match x, written_as cx t with Some (Automaton a), Some A => same_automaton A a | _, _ => false end.
  Definition is_result (cx : context) := is_written cx (the_result cx) (result (subject cx)).

  (** Premise 0 is the result, and a DFA that passes the test. *)
  Definition shows_dfa (cx : context) (test : nfa -> bool) : bool :=
    match written_dfa cx 0 with Some (t, a) => (t =? the_result cx) && test a | None => false end.

  Definition shows_properties (cx : context) : bool :=
    let st := subject cx in
    let c := claimed st in
    let R := the_result cx in
    let is_classes := match c with Classes => true | _ => false end in
    (negb (asks_deterministic c || asks_reachable c) || is_result cx) &&
    (negb (asks_deterministic c) || shows_dfa cx (fun a => negb is_classes || is_complete a)) &&
    (negb (asks_reachable c) || has cx (Reachable R)) &&
    (negb (asks_live c) || has cx (Live R)) &&
    (negb (asks_distinct c) || has cx (Tabled R) || (negb is_classes && has cx (Distinct R))) &&
    (if judged st
     then is_classes && is_written cx (first_operand cx) (nth_of (operands st) 0) &&
       has cx (Judged (first_operand cx) R)
     else true).

  Definition shows_verdict (cx : context) (left right : N) : act unit bool :=
    let st := subject cx in
    match claimed st, holds st with
    | Accepts, verdict => ret (has cx (if verdict then Member left else NotMember left))
    | c, true =>
        do forth <- shows_included cx left right;
        do back <- shows_included cx right left;
        ret (forth && (is_inclusion c || back) && shows_properties cx)
    | c, false =>
        ret (refutes (flawed st) c &&
             match flawed st with
             | LeftOnly => has cx (Member left) && has cx (NotMember right)
             | RightOnly => has cx (Member right) && has cx (NotMember left)
             | _ => is_result cx && has cx (Flawed (the_result cx))
             end)
    end.

  Definition by_conclusion (cx : context) : act unit fact :=
    require has_its_parts (subject cx);
    do p <- side_terms cx;
    do is_shown <- shows_verdict cx (fst p) (snd p);
    require is_shown;
    ret Proved.

  Lemma star_of_letters l : (forall o, In (code o) l <-> exists x, o = Some x /\ one_of sigma sigma [x]) ->
    equal (star (labelled l)) (plain sigma).
  Proof.
    intros Hl w. split.
    - intros (k & H). revert w H. induction k as [|k IH]; [intros w ->; apply plain_nil|].
      intros w (u & v & -> & (o & (x & -> & s & [= ->] & Hs & _)%Hl & ->) & Hv%IH). now constructor.
    - induction 1 as [|[s|] w Hs _ (k & IH)]; [now exists O | | easy]. exists (S k), [Symbol s], w.
      repeat split; auto. exists (Some (Symbol s)). rewrite Hl. unfold one_of. eauto 7.
  Qed.

  Context (M : model) (cx : context) (H : honest M cx) (Hsetting : right_setting M cx).

  Local Notation st := (subject cx).
  Definition operand_words := language_at (words_of sigma) (operands st).
  Definition stated_sides :=
    sides sigma (claimed st) (operand_words 0) (operand_words 1)
          (match result st with Some r => words_of sigma r | None => nothing end).

  (** A question about one word has no right side. *)
  Definition are_sides (left right : N) :=
    equal (M left) (fst stated_sides) /\ (claimed st <> Accepts -> equal (M right) (snd stated_sides)).

  Lemma side_terms_rule : has_its_parts st = true ->
    yields M (fun _ => True) (side_terms cx) (fun p => are_sides (fst p) (snd p)).
  Proof.
    intros [Harity%PeanoNat.Nat.eqb_eq Hresult%eqb_prop]%andb_prop. destruct Hsetting as [_ HA HB HR].
    unfold side_terms, are_sides, stated_sides, operand_words, language_at.
    assert (Ops : forall o A A' B B' n m, equal A A' -> equal B B' ->
      equal (apply sigma o A B n m) (apply sigma o A' B' n m))
      by apply apply_equal.
    destruct (claimed st), (operands st) as [|x [|y []]]; try discriminate Harity;
      destruct (result st) as [r|]; try discriminate Hresult;
      specialize (HA _ eq_refl); try specialize (HB _ eq_refl); try specialize (HR _ eq_refl);
      try (use symmetric_difference_rule; intros t Ht); try (use labels_in_rule; intros l Hl; made any Hany);
      try made t Ht; done; cbn; rewrite ?Ht; (split; [|easy]); auto.
    - rewrite Hany. now apply star_of_letters.
    - now apply (Ops Not _ _ nothing nothing 0 0).
    - now apply (Ops Reverse _ _ nothing nothing 0 0).
    - now apply (Ops Star _ _ nothing nothing 0 0).
    - now apply repeated_equal.
    - now apply (Ops Union _ _ _ _ 0 0).
    - now apply (Ops And _ _ _ _ 0 0).
    - now apply (Ops Minus _ _ _ _ 0 0).
    - apply (Ops Union _ _ _ _ 0 0); now apply (Ops Minus _ _ _ _ 0 0).
    - now apply cat_proper.
  Qed.

  Lemma is_written_rule t x : is_written cx t x = true -> exists a, x = Some (Automaton a) /\ written_as cx t = Some a.
  Proof.
    unfold is_written. destruct x as [[a|]|], (written_as cx t); try easy. intros ->%same_automaton_decides. eauto.
  Qed.

  Lemma about_result P : is_result cx = true -> about cx (the_result cx) P -> of_result st P.
  Proof. intros (r & E & W)%is_written_rule (A & W' & HA). exists r. split; congruence. Qed.

  Lemma shows_dfa_rule test : shows_dfa cx test = true ->
    about cx (the_result cx) (fun A => exists a, mirrors a A /\ is_dfa a = true /\ test a = true).
  Proof.
    unfold shows_dfa. generalize (written_dfa_rule M H 0). destruct written_dfa as [[t a]|]; [|easy].
    intros (_ & (A & ? & ?) & ?) [<-%N.eqb_eq ?]%andb_prop. exists A. eauto.
  Qed.

  Lemma shows_properties_rule : shows_properties cx = true ->
    (claimed st = Classes ->
       within (M (first_operand cx)) (M (the_result cx)) /\ within (M (the_result cx)) (M (first_operand cx))) ->
    has_properties sigma st.
  Proof.
    unfold shows_properties. rewrite !andb_true_iff.
    intros (((((Hr & Hdfa) & Hreach) & Hlive) & Hdistinct) & Hjudged) Same.
    assert (Distinct : asks_distinct (claimed st) = true -> about cx (the_result cx) (distinct sigma)).
    { intros E. rewrite E in Hdistinct.
    now apply orb_prop in Hdistinct as [F%(has_rule M H)|[_ F%(has_rule M H)]%andb_prop]. }
    assert (Complete : claimed st = Classes -> about cx (the_result cx) (complete sigma)).
    { intros E. rewrite E in Hdfa. apply shows_dfa_rule in Hdfa as (A & ? & a & W & _ & ?). exists A.
      now rewrite (mirror_complete W). }
    repeat apply conj.
    - intros E. rewrite E in *. apply about_result; auto. apply shows_dfa_rule in Hdfa as (A & ? & a & W & D & _).
      exists A. auto using (mirror_deterministic W).
    - intros E. rewrite E, ?orb_true_r in *. now apply about_result, (has_rule M H (Reachable _)).
    - intros E. destruct (claimed st); try easy. now apply about_result, (has_rule M H (Live _)).
    - intros E. apply about_result; auto. now destruct (claimed st).
    - intros E. apply about_result; auto. now rewrite E in Hr.
    - intros p Hp. rewrite Hp, !andb_true_iff in Hjudged.
      destruct Hjudged as ((E & (a & Ha & Wa)%is_written_rule) & (A & WA & R & WR & p' & Hp' & Right)%(has_rule M H)).
      destruct (claimed st); try easy. exists a. split; auto.
      destruct Distinct as (R1 & ? & ?), Complete as (R2 & ? & ?), Same as [Forth Back]; auto.
      replace a with A by congruence. replace p with p' by congruence.
      pose proof (written_words _ _ H _ _ WA) as EA. pose proof (written_words _ _ H _ _ WR) as ER.
      assert (R1 = R /\ R2 = R) as [-> ->] by (split; congruence).
      refine (Right _ _ _ _); auto; intros w; now rewrite <- (EA w), <- (ER w).
  Qed.

  Lemma shows_verdict_rule left right : are_sides left right ->
    (claimed st = Classes -> left = first_operand cx /\ right = the_result cx) ->
    yields M (fun _ => True) (shows_verdict cx left right)
           (fun b => b = true -> verdict_is_right sigma st (fst stated_sides) (snd stated_sides)).
  Proof.
    intros [Hleft Hright] Hclasses. unfold shows_verdict, verdict_is_right.
    destruct stated_sides as [A B]. cbn [fst snd] in *.
    assert (Holds : forall c, claimed st <> Accepts -> (claimed st = Classes -> is_inclusion c = false) ->
      yields M (fun _ => True)
        (do forth <- shows_included cx left right; do back <- shows_included cx right left;
         ret (forth && (is_inclusion c || back) && shows_properties cx))
        (fun b => b = true -> within A B /\ (is_inclusion c = false -> within B A) /\ has_properties sigma st)).
    { intros c Hc%Hright Hequal. use shows_included_rule. intros forth Forth. use shows_included_rule. intros back Back.
      done. intros [[F%Forth G]%andb_prop Hproperties]%andb_prop. split; [|split].
      - intros w. rewrite <- (Hleft w), <- (Hc w). apply F.
      - intros E w. rewrite E in G. rewrite <- (Hleft w), <- (Hc w). now apply Back.
      - apply shows_properties_rule; auto. intros E. rewrite Hequal in G by auto. destruct (Hclasses E) as [<- <-].
        auto. }
    assert (Fails : claimed st <> Accepts ->
      match flawed st with
      | LeftOnly => has cx (Member left) && has cx (NotMember right)
      | RightOnly => has cx (Member right) && has cx (NotMember left)
      | _ => is_result cx && has cx (Flawed (the_result cx))
      end = true ->
      match flawed st with
      | LeftOnly => A (stated_word cx) /\ ~ B (stated_word cx)
      | RightOnly => B (stated_word cx) /\ ~ A (stated_word cx)
      | f => of_result st (has_flaw sigma f (flawed_states st))
      end).
    { intros Hc%Hright. pose proof (has_rule M H (Flawed (the_result cx))) as Flaw. simpl in Flaw.
      destruct (flawed st); intros [E F]%andb_prop; auto using about_result;
        apply (has_rule M H) in E, F; now rewrite <- (Hleft _), <- (Hc _). }
    specialize (Holds (claimed st)). destruct (claimed st), (holds st); try (now apply Holds); done;
      try (intros [? ?]%andb_prop; split; [assumption | now apply Fails]);
      intros E%(has_rule M H); rewrite <- (Hleft _); simpl in E; intuition discriminate.
  Qed.

  Theorem conclusion_sound : sigma = symbols (over st) -> sound M cx (by_conclusion cx).
  Proof.
    intros Hsigma. unfold sound, by_conclusion. assume Hparts.
    apply (then_rule M _ _ (fun p => are_sides (fst p) (snd p) /\
                                     (claimed st = Classes -> fst p = first_operand cx /\ snd p = the_result cx))).
    - intros T s p T' s' E HM _. split; auto. split; [now apply (side_terms_rule Hparts _ _ _ _ _ E)|].
      intros C. unfold side_terms in E. rewrite C in E. now injection E as <-.
    - intros [left right] [Hsides Hclasses]. use shows_verdict_rule. intros is_shown Hshown. assume E. done.
      unfold means, is_true. rewrite <- Hsigma. fold operand_words stated_sides.
      destruct stated_sides. apply andb_prop in Hparts as [Harity%PeanoNat.Nat.eqb_eq Hresult%eqb_prop].
      split; auto. split; auto. rewrite <- Hresult. now destruct (result st).
  Qed.
End Rule.
