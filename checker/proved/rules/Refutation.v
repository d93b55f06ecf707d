(** Lemma: a choice of moves is seen in the automaton. A state is unreachable or dead if a quotient can drop it as such.
    Two states accept the same words if a quotient gives them one class, or calls both dead. *)
From Nerode Require Export Facts Classes.

Section Rule.
  Context {L : Letters}.

  Definition on_classes (a : nfa) (classes : list N) (test : (N -> N) -> bool) : bool :=
    match divided a classes with Some (class, _) => test class | None => false end.

  (** The dead state counts as called dead. *)
  Definition share_class (a : nfa) (p q : N) (class : N -> N) : bool :=
    is_entered (class p) && (class p =? if q <? size a then class q else called_dead).

  Definition shows_flaw (a : nfa) (classes : list N) (f : flaw) (named : list N) : bool :=
    match f, named with
    | Nondeterministic, [] => negb (has_one_start a)
    | Nondeterministic, [q] => (q <? size a) && negb (has_one_move a q)
    | Unreachable, [q] => (q <? size a) && on_classes a classes (fun class => negb (is_entered (class q)))
    | Dead, [q] => (q <? size a) && on_classes a classes (fun class => class q =? called_dead)
    | EquivalentStates, [p; q] =>
        is_dfa a && (p <? size a) && (p <? q) && (q <? counted_states a) && on_classes a classes (share_class a p q)
    | _, _ => false
    end.

  Definition by_refutation (cx : context) (classes : list N) : act unit fact :=
    do? (t, a) <- written cx 0;
    require shows_flaw a classes (flawed (subject cx)) (flawed_states (subject cx));
    ret (Flawed t).

  Lemma on_classes_rule a classes test :
    on_classes a classes test = true -> exists class b, divides a class b /\ test class = true.
  Proof.
    unfold on_classes. generalize (divided_rule a classes).
    destruct (divided a classes) as [[class b]|]; [eauto | easy].
  Qed.

  Lemma forallb_false {A} (test : A -> bool) l : forallb test l = false -> exists x, In x l /\ test x = false.
  Proof. induction l as [|x l IH]; simpl; [easy|]. intros [Hx|(y & Hy & Hfails)%IH]%andb_false_iff; eauto. Qed.

  Lemma share_class_rule a class b p q :
    divides a class b -> p < size a -> share_class a p q class = true -> equal (from a p) (from a q).
  Proof.
    intros D Hp [Hentered Hsame%N.eqb_eq]%andb_prop w. rewrite (class_from _ _ D p), Hsame by auto.
    destruct (N.ltb_spec q (size a)) as [Hq|Hq].
    - symmetry. apply (class_from _ _ D); congruence.
    - split; [now intros [] | intros Hbelow%from_below; lia].
  Qed.

  Section Flaws.
    Context {a : nfa} {A : automaton} (W : mirrors a A).

    Lemma several_starts : has_one_start a = false -> has_several_starts A.
    Proof.
      intros (q & Hq & Hother%N.eqb_neq)%forallb_false. exists (start a), q. rewrite !(mirror_inits _ _ W).
      destruct (start_cases a) as [Hstart|[_ Hnone]]; [auto | now rewrite Hnone in Hq].
    Qed.

    Lemma choice_of_moves p : has_one_move a p = false -> has_choice sigma A p.
    Proof.
      unfold has_choice. setoid_rewrite (mirror_step _ _ W). intros [Hsilent|Hchoice]%andb_false_iff.
      - destruct (silent a p) as [|q rest] eqn:E; [easy|]. left. exists q. apply in_silent. rewrite E. now left.
      - apply forallb_false in Hchoice as ([l q] & Harc & Hother%N.eqb_neq).
        destruct (arc_step _ _ _ _ Harc) as ([x|] & <- & Hstep); [right | eauto].
        destruct (next_cases a p (code (Some x))) as [Hfirst|[_ Hnone]]; [eauto 6 | now apply Hnone in Harc].
    Qed.

    Lemma shows_flaw_rule classes f named : shows_flaw a classes f named = true -> has_flaw sigma f named A.
    Proof.
      destruct f, named as [|p [|q [|]]]; try discriminate; cbn [shows_flaw has_flaw]; rewrite ?(mirror_size _ _ W).
      - intros Hstarts%negb_true_iff. now apply several_starts.
      - intros [Hp%N.ltb_lt Hmoves%negb_true_iff]%andb_prop. auto using choice_of_moves.
      - intros [Hp%N.ltb_lt (class & b & D & Hcalled)%on_classes_rule]%andb_prop. split; auto.
        intros (w & (s & Hs & Hpath)%(mirror_reaches W)). now rewrite (reached_entered _ _ D s w p) in Hcalled.
      - intros [Hp%N.ltb_lt (class & b & D & Hcalled%N.eqb_eq)%on_classes_rule]%andb_prop. split; auto.
        intros (w & Hw%(mirror_from W)). apply (class_from _ _ D) in Hw; rewrite ?Hcalled in *; easy.
      - intros [Horder (class & b & D & Hshared)%on_classes_rule]%andb_prop. rewrite !(mirror_counted W).
        do 3 (split; [lia|]). intros w. rewrite !(mirror_from W). apply (share_class_rule _ _ _ _ _ D); auto. lia.
    Qed.
  End Flaws.

  Theorem refutation_sound M cx classes : honest M cx -> sound M cx (by_refutation cx classes).
  Proof.
    intros H. use written_rule. intros [t a] (_ & A & HA & W). assume Hflaw. done.
    exists A. eauto using shows_flaw_rule.
  Qed.
End Rule.
