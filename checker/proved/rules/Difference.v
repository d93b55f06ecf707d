(** Lemma: beside each run of the left automaton, the set holds all states that the word leads the right one to.
    So the result accepts the words of the left that the right does not. With a marker, the right automaton skips
    all other markers and may skip that one, which the result erases: that is the definition of [Assert]. *)
From Nerode Require Export Facts Successors.

Section Rule.
  Context {L : Letters}.

  Section Sets.
    Variables (a b : nfa) (marker : N).

    Definition asserts : bool := negb (marker =? none).

    (** What a move on the label reads in the result, and where it takes the set S, whose moves are f. *)
    Definition shown_label (o : label) : label :=
      match o with Marked k => if asserts && (marker =? k) then Silent else o | _ => o end.
    Definition set_after (S : list N) (f : fan) (o : label) : list N :=
      match o with
      | Marked k =>
          if asserts then if marker =? k then closure b (S ++ along f o) else S else closure b (along f o)
      | _ => closure b (along f o)
      end.

    Definition only_left_final (v : N * list N) : bool := final a (fst v) && negb (existsb (final b) (snd v)).
    Definition difference_moves (v : N * list N) : parts (label * (N * list N)) :=
      let f := leaving b (snd v) in
      in_parts (fun x => [(shown_label (fst x), (snd x, set_after (snd v) f (fst x)))]) (arcs a (fst v)).

    Definition difference_automaton : list N -> option (nfa * (N -> N * list N)) :=
      let S := closure b (inits b) in
      explore (same_pair N.eqb same_numbers) (map (fun p => (p, S)) (inits a)) only_left_final difference_moves (0, []).

    (** Both cases at once: the word v of the left is shown as [shown v], unless the right has a word [seen_as] it. *)
    Definition shown_item (x : item) : option item :=
      match x with Mark k => if asserts && (marker =? k) then None else Some x | _ => Some x end.
    Definition shown : word -> word := flat_map (fun x => spelled (shown_item x)).
    Definition seen_as (v u : word) := if asserts then thins marker v u else u = v.
    Definition barred (S : list N) (v : word) := exists u, seen_as v u /\ future b S u.
    Let after (S : list N) (x : item) := set_after S (leaving b S) (code (Some x)).

    Lemma shown_code x : shown_label (code (Some x)) = code (shown_item x).
    Proof. destruct x; simpl; auto. now destruct (_ && _). Qed.

    Lemma after_closed S x : closed b S -> closed b (after S x).
    Proof. unfold after. destruct x; simpl; destruct asserts; try destruct (_ =? _); auto using closure_closed. Qed.

    Lemma barred_nil S : closed b S -> barred S [] <-> existsb (final b) S = true.
    Proof.
      intros Closed. rewrite <- future_nil by exact Closed. unfold barred, seen_as. split.
      - intros (u & Seen & H). destruct asserts; inversion Seen; now subst.
      - exists []. destruct asserts; auto using thins_nil.
    Qed.

    Lemma barred_cons S x v : closed b S -> barred S (x :: v) <-> barred (after S x) v.
    Proof.
      intros Closed. pose proof (fun u => future_post b S x u Closed) as Post. unfold post in Post.
      unfold barred, seen_as, after. destruct x as [s|k]; simpl in *; destruct asserts.
      2, 4: setoid_rewrite Post; split; intros (u & -> & H); eauto.
      - setoid_rewrite Post. split; intros (u & Seen & H); [inversion Seen; subst|]; eauto using thins_symbol.
      - destruct (N.eqb_spec marker k) as [<-|Other].
        + setoid_rewrite future_closure in Post. setoid_rewrite future_closure. setoid_rewrite future_app.
          setoid_rewrite Post. split.
          * intros (u & Seen & H). inversion Seen; subst; eauto.
          * intros (u & Seen & [H|H]); eauto using thins_keep, thins_drop.
        + split; intros (u & Seen & H); [inversion Seen; subst; [easy|]|]; eauto using thins_drop.
    Qed.

    Hypothesis a_loud : no_silent a.

    Let words_from := value_from only_left_final (fun v => joined (difference_moves v)).

    Lemma difference_only v w : words_from v w ->
      closed b (snd v) -> exists u, from a (fst v) u /\ w = shown u /\ ~ barred (snd v) u.
    Proof.
      revert v w. refine (value_from_rule _ _ _ _ _).
      - intros v [Left Right]%andb_prop Closed. exists []. rewrite barred_nil by exact Closed.
        repeat split; [now apply from_final | lia].
      - intros [p S] o v' w ([l q] & Arc & [[= Label <-]|[]])%in_joined IH Closed. simpl in *.
        destruct (arc_step _ _ _ _ Arc) as ([x|] & <- & Step); [|now destruct (a_loud p q)].
        (* The result reads any symbol of the letter, so take the one that was read. *)
        assert (exists y, code (Some y) = code (Some x) /\ shown_item y = o) as (y & Same & <-).
        { rewrite shown_code in Label. destruct x as [s|k].
          - destruct o as [[s'|]|]; try discriminate. now exists (Symbol s').
          - exists (Mark k). split; auto. simpl in *. destruct (_ && _), o as [[]|]; simpl in Label; congruence. }
        rewrite <- Same in *. destruct IH as (u & From & -> & Free); [now apply after_closed|].
        exists (y :: u). rewrite barred_cons by exact Closed. repeat split; auto. now apply (from_step _ _ (Some y) q).
    Qed.

    Lemma difference_all u : forall p S, closed b S -> from a p u -> ~ barred S u -> words_from (p, S) (shown u).
    Proof.
      induction u as [|x u IH]; intros p S Closed.
      - rewrite from_nil, barred_nil by assumption. intros. apply value_from_end. unfold only_left_final. simpl. lia.
      - rewrite from_cons, barred_cons by assumption. intros (q & Step & From) Free.
        apply (value_from_step _ _ _ (shown_item x) (q, after S x)); [|apply IH; auto using after_closed].
        apply in_joined. exists (code (Some x), q). rewrite <- shown_code. split; [exact Step | now left].
    Qed.

    Lemma difference_automaton_rule hints : ensures (difference_automaton hints) (fun r => forall w,
      accepted (fst r) w <-> exists v, accepted a v /\ w = shown v /\ ~ exists u, seen_as v u /\ accepted b u).
    Proof.
      finish explore_rule; [apply same_pair_decides; [apply eqb_decides | apply same_numbers_decides]|].
      assert (Start : forall v, (exists u, seen_as v u /\ accepted b u) <-> barred (closure b (inits b)) v).
      { intros v. unfold barred. now setoid_rewrite future_closure. }
      intros r R w. rewrite (realises_accepted R). setoid_rewrite Start. setoid_rewrite in_map_iff. split.
      - intros (v & (p & <- & Hp) & (u & From & Rest)%difference_only); [|apply closure_closed].
        exists u. split; [now exists p | exact Rest].
      - intros (u & (p & Hp & From) & -> & Free). eexists. split; [eauto|].
        apply difference_all; auto using closure_closed.
    Qed.

    Lemma shown_is v : shown v = if asserts then erase (N.eqb marker) v else v.
    Proof.
      induction v as [|[s|k] v IH]; simpl; rewrite ?IH; destruct asserts; auto. simpl. now destruct (_ =? _).
    Qed.
  End Sets.

  Definition by_difference (cx : context) (targets : list N) (marker : N) : act unit fact :=
    do? (s, a) <- epsilon_free cx 0;
    do? (t, b) <- some_automaton cx 1;
    do? (c, _) <- difference_automaton a b marker targets;
    do id <- (if asserts marker then make Assert s t marker 0 else make Minus s t 0 0);
    ret (Recognises id c).

  Theorem difference_sound M cx targets marker : honest M cx -> sound M cx (by_difference cx targets marker).
  Proof.
    intros H. use epsilon_free_rule. intros [s a] [Ha La]. use some_automaton_rule. intros [t b] Hb.
    use difference_automaton_rule. intros [c value] Hc. unfold recognised, equal, seen_as in *. simpl in Ha, Hb, Hc.
    setoid_rewrite shown_is in Hc. setoid_rewrite Ha in Hc. setoid_rewrite Hb in Hc.
    destruct (asserts marker); made id Hid; done; intros w; rewrite Hid, Hc; [reflexivity|]. split.
    - intros (v & Left & -> & Free). split; eauto.
    - intros [Left Right]. exists w. repeat split; auto. now intros (u & -> & ?).
  Qed.
End Rule.
