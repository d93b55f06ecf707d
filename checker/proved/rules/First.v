(** Lemma: read the symbols of a word backwards from the accepting states, with markers for free. That leads to the
    set S of the states from which some word with those symbols is accepted. A state (S, p) has p in S, and accepts the
    words of p whose symbols lead to S. In a DFA all words with the prefix u pass through one p. So u (m + 1) v has a
    rival u m w exactly if p's move on m stays in S, and there the move on m + 1 is left out. *)
From Nerode Require Export Matches Dfa.

(** * Numbering pairs *)

Record numbering := { pair_list : vector (N * N); pair_places : trie (trie N) }.

Definition pair_at (t : numbering) (q : N) : N * N := or_else (0, 0) (at_place (pair_list t) q).
Definition place_of (t : numbering) (v : N * N) : option N := get (or_else blank (get (pair_places t) (fst v))) (snd v).
Definition add_pair (t : numbering) (v : N * N) : numbering :=
  let row := or_else blank (get (pair_places t) (fst v)) in
  {| pair_list := append (pair_list t) v;
     pair_places := set (pair_places t) (fst v) (set row (snd v) (length_of (pair_list t))) |}.
Definition numbering_of (l : list (N * N)) : numbering := fold_left add_pair l (Build_numbering no_items blank).

Lemma place_of_add t v u :
  place_of (add_pair t v) u = if same_pair N.eqb N.eqb u v then Some (length_of (pair_list t)) else place_of t u.
Proof.
  unfold place_of, same_pair. simpl. rewrite get_set. destruct (N.eqb_spec (fst u) (fst v)) as [->|]; auto.
  apply get_set.
Qed.

Lemma numbering_of_rule l v :
  match place_of (numbering_of l) v with
  | Some q => In v l /\ at_place (pair_list (numbering_of l)) q = Some v
  | None => ~ In v l
  end.
Proof.
  induction l as [|u l IH] using rev_ind; [unfold place_of; simpl; rewrite get_blank; simpl; now rewrite get_blank|].
  unfold numbering_of in *. rewrite fold_left_app. cbn [fold_left]. rewrite place_of_add.
  destruct (same_pair _ _ v u) eqn:Same; [|destruct place_of as [q|]]; rewrite in_app_iff; simpl; rewrite ?at_append.
  - apply (same_pair_decides _ _ eqb_decides eqb_decides) in Same as ->. rewrite N.eqb_refl. auto.
  - destruct IH as [? At]. split; auto. destruct (q =? _) eqn:Last; auto.
    unfold at_place in At. destruct (q <? _) eqn:Below; [lia | easy].
  - intros [|[->|[]]]; [easy|]. unfold same_pair in Same. lia.
Qed.

Section Rule.
  Context {L : Letters}.

  (** * Reading symbols backwards *)

  Definition hidden (o : label) : label := match o with Marked _ => Silent | _ => o end.

  (** Some word with the symbols u is accepted from p. *)
  Definition viable (a : nfa) (u : word) (p : N) := exists v, from a p v /\ unmarked v = u.

  Lemma hidden_reversal a : no_silent a ->
    ensures (reversed_with hidden a) (fun r => forall u p, reach r (inits r) (rev u) p <-> viable a u p).
  Proof.
    intros Loud. finish of_moves_rule. intros r (_ & Hinits & _ & Harcs) u p. setoid_rewrite in_finals in Hinits.
    setoid_rewrite in_each_move in Harcs. split.
    - intros (q & End%Hinits & Path). apply (path_reverse _ (fun p o q => step r q o p)) in Path; auto.
      rewrite rev_involutive in Path. induction Path as [p|p o q u e Step _ IH]; [exists []; auto using from_final|].
      destruct (IH End) as (v & From & <-). apply Harcs in Step as (p' & l & q' & Arc & [= <- Label <-]).
      destruct l as [l|k|]; [| |now destruct (Loud p q)].
      + destruct o as [[s|]|]; try discriminate. injection Label as <-. exists (Symbol s :: v). split; auto.
        now apply (from_step _ _ (Some (Symbol s)) q).
      + apply code_silent in Label as ->. exists (Mark k :: v). split; auto.
        now apply (from_step _ _ (Some (Mark k)) q).
    - intros (v & From & <-). revert p v From. apply from_rule.
      + intros p End%Hinits. exists p. auto using path_nil.
      + intros p [x|] q v Step _ (e & He & Path); [|now destruct (Loud p q)]. exists e. split; auto.
        assert (Back : In (hidden (code (Some x)), p) (arcs r q)) by (apply Harcs; eauto).
        destruct x as [s|k]; simpl; [|rewrite <- (app_nil_r (rev _))]; apply (path_app _ _ _ _ _ _ Path).
        * now apply (path_one _ _ (Some (Symbol s))).
        * now apply (path_one _ _ None).
  Qed.

  (** The automaton b of the sets, read from the end of a word, tells the viable states. *)
  Section Sets.
    Variables (a r b : nfa) (members : N -> list N).
    Hypothesis r_reads : forall u p, reach r (inits r) (rev u) p <-> viable a u p.
    Hypothesis b_sets : has_sets r b members.

    Definition describes (s : N) (u : word) := s < size b /\ forall p, In p (members s) <-> viable a u p.

    Lemma start_describes : start b < size b -> describes (start b) [].
    Proof.
      intros Below. split; auto. intros p. destruct (start_cases b) as [Start|[]]; [|lia].
      rewrite <- r_reads, (first_set_is r (members (start b))); [apply in_closure|]. apply b_sets. eauto.
    Qed.

    Lemma start_exists p : viable a [] p -> start b < size b.
    Proof.
      intros (e & (s & Hs & _)%first_set_exists%b_sets & _)%r_reads.
      destruct (start_cases b) as [|[_ E]]; [now apply inits_below | now rewrite E in Hs].
    Qed.

    Lemma post_viable s u x p :
      describes s u -> In p (post r (members s) (code (Some x))) <-> viable a (x :: u) p.
    Proof.
      intros [_ Members]. setoid_rewrite <- r_reads in Members.
      assert (Onwards : forall w q, reach r (members s) w q <-> reach r (inits r) (rev u ++ w) q).
      { intros w q. split.
        - intros (i & (e & ? & ?)%Members & ?). exists e. eauto using path_app.
        - intros (e & ? & (i & ? & ?)%path_split). exists i. split; auto. apply Members. now exists e. }
      rewrite <- r_reads, <- (reach_nil r), reach_post; [apply Onwards | | apply post_closed].
      intros q. now rewrite Onwards, app_nil_r, Members.
    Qed.

    Lemma step_describes s u x s' : describes s u -> step b s (Some x) s' -> describes s' (x :: u).
    Proof.
      intros Describes Step. split; [apply (step_below _ _ _ _ Step)|].
      destruct (set_move_is r (members s) (code (Some x)) (members s')) as [_ ->].
      - apply (realises_arcs b_sets); [apply Describes | eauto].
      - intros p. now apply post_viable.
    Qed.

    Lemma step_exists s u x p : describes s u -> viable a (x :: u) p -> exists s', step b s (Some x) s'.
    Proof.
      intros Describes Viable. apply (post_viable s), (reach_nil r) in Viable; auto using post_closed.
      apply set_move_exists, (realises_arcs b_sets) in Viable as (s' & Step & _); [eauto | apply Describes].
    Qed.
  End Sets.

  (** * The automaton of the pairs *)

  Section Pairs.
    Variables (a b : nfa) (m : N) (table : trie (trie (list N))) (has_pair : N * N -> bool).

    Definition is_choice (k : N) : bool := (k =? m) || (k =? m + 1).

    (** [table] has the moves of b, turned round. *)
    Definition choice_moves (v : N * N) : list (label * (N * N)) :=
      let (s, p) := v in
      flat_map (fun x =>
        match fst x with
        | Marked k =>
            if (k =? m + 1) && has_pair (s, next a p (Marked m)) then []
            else [(if is_choice k then Silent else Marked k, (s, snd x))]
        | o => map (fun s' => (o, (s', snd x))) (targets_from table s o)
        end) (arcs a p).
    Definition choice_final (v : N * N) : bool := (fst v =? start b) && final a (snd v).

    Hypothesis dfa : is_dfa a = true.

    Lemma unbeaten_nil A : unbeaten m A [].
    Proof. now intros []. Qed.

    Lemma unbeaten_cons p x v : unbeaten m (from a p) (x :: v) <->
      unbeaten m (from a (next a p (code (Some x)))) v /\
      (x = Mark (m + 1) -> ~ viable a (unmarked v) (next a p (Marked m))).
    Proof.
      split.
      - intros Unbeaten. split.
        + intros u rest rival -> From%(dfa_from_cons a dfa). now apply (Unbeaten (x :: u)).
        + intros -> (rival & From%(dfa_from_cons a dfa p (Mark m)) & Same). now apply (Unbeaten [] v rival).
      - intros [Later Here] [|y u] rest rival [= -> ->] From%(dfa_from_cons a dfa).
        + intros Same. apply Here; auto. now exists rival.
        + now apply (Later u).
    Qed.

    Variables (r : nfa) (members : N -> list N).
    Hypothesis r_reads : forall u p, reach r (inits r) (rev u) p <-> viable a u p.
    Hypothesis b_sets : has_sets r b members.
    Hypothesis in_table : forall s o s', In s' (targets_from table s o) <-> In (o, s) (arcs b s').
    Hypothesis has_pair_iff : forall s p, has_pair (s, p) = true <-> s < size b /\ In p (members s).

    Let described := describes a b members.
    Let words_from := value_from choice_final (fun v => filter (fun x => has_pair (snd x)) (choice_moves v)).

    Lemma has_pair_viable s u p : described s u -> has_pair (s, p) = true <-> viable a u p.
    Proof. intros [Below <-]. rewrite has_pair_iff. tauto. Qed.

    Lemma choices_only v w : words_from v w -> has_pair v = true -> exists u,
      from a (snd v) u /\ w = erase is_choice u /\ unbeaten m (from a (snd v)) u /\ described (fst v) (unmarked u).
    Proof.
      revert v w. refine (value_from_rule _ _ _ _ _).
      - intros [s p] [Start%N.eqb_eq End]%andb_prop [Below _]%has_pair_iff. simpl in *. subst s. exists [].
        split; [now apply from_final|]. split; auto. split; [apply unbeaten_nil | now apply (start_describes a r)].
      - intros [s p] o v' w [([l q] & Arc & Move)%in_flat_map Pair]%filter_In IH _.
        destruct (IH Pair) as (u & From & -> & Unbeaten & Described). clear IH Pair.
        destruct (proj1 (dfa_arc a dfa _ _ _) Arc) as [Next _]. cbn [fst snd] in *.
        destruct l as [l|k|]; [| |now destruct (dfa_no_silent a dfa p q)].
        + apply in_map_iff in Move as (s' & [= Label <-] & Back%in_table). rewrite Label in *.
          destruct o as [[x|]|]; try discriminate. exists (Symbol x :: u). rewrite unbeaten_cons, Next.
          split; [now apply (from_step _ _ (Some (Symbol x)) q)|]. split; auto. split; [easy|].
          now apply (step_describes a r b members r_reads b_sets s').
        + destruct (_ && _) eqn:Beaten; [easy|]. destruct Move as [[= Label <-]|[]]. exists (Mark k :: u).
          rewrite unbeaten_cons. simpl code. rewrite Next.
          split; [now apply (from_step _ _ (Some (Mark k)) q)|]. split; [|split; [split|]]; auto.
          * simpl. destruct (is_choice k), o as [[]|]; simpl in *; congruence.
          * intros [= ->]. rewrite <- (has_pair_viable s) by exact Described. lia.
    Qed.

    Lemma choices_all u : forall p, from a p u -> unbeaten m (from a p) u ->
      exists s, described s (unmarked u) /\ words_from (s, p) (erase is_choice u).
    Proof.
      induction u as [|x u IH]; intros p From.
      - exists (start b). split.
        + apply (start_describes a r), (start_exists a r b members r_reads b_sets p); auto. now exists [].
        + apply value_from_end. unfold choice_final. rewrite N.eqb_refl. now apply from_nil, From; apply dfa_no_silent.
      - intros [Later Here]%unbeaten_cons. set (q := next a p (code (Some x))) in *.
        assert (Rest : from a q u) by now apply dfa_from_cons.
        assert (Arc : In (code (Some x), q) (arcs a p)) by (apply dfa_arc; eauto using from_below).
        destruct (IH q Rest Later) as (s & Described & Words).
        assert (Pair : has_pair (s, q) = true) by (apply (has_pair_viable _ _ _ Described); now exists u).
        destruct x as [x|k].
        + destruct (step_exists a r b members r_reads b_sets s _ (Symbol x) p Described) as (s' & Step).
          { now exists (Symbol x :: u). }
          exists s'. split; [now apply (step_describes a r b members r_reads b_sets s)|].
          apply (value_from_step _ _ _ (Some (Symbol x)) (s, q)); auto. apply filter_In. split; auto.
          apply in_flat_map. eexists. split; [exact Arc|]. now apply (in_map (fun s => (_, (s, q)))), in_table.
        + exists s. split; auto. set (o := if is_choice k then None else Some (Mark k)).
          replace (erase _ _) with (spelled o ++ erase is_choice u) by (subst o; simpl; now destruct (is_choice k)).
          apply (value_from_step _ _ _ o (s, q)); auto. apply filter_In. split; auto.
          apply in_flat_map. eexists. split; [exact Arc|]. simpl. destruct (_ && _) eqn:Beaten.
          * apply andb_prop in Beaten as [->%N.eqb_eq Rival%(has_pair_viable _ _ _ Described)]. now apply Here.
          * left. subst o. now destruct (is_choice k).
    Qed.

    Lemma choice_words w :
      (exists s, has_pair (s, start a) = true /\ words_from (s, start a) w) <-> first_choices m (accepted a) w.
    Proof.
      unfold first_choices, unbeaten. setoid_rewrite (dfa_accepted a dfa). split.
      - intros (s & Pair & (u & From & Erased & Unbeaten & _)%choices_only); eauto.
      - intros (u & From & -> & Unbeaten). destruct (choices_all u _ From Unbeaten) as (s & Described & Words).
        exists s. split; auto. apply (has_pair_viable _ _ _ Described). now exists u.
    Qed.
  End Pairs.

  Definition first_automaton (a : nfa) (m : N) (hints : list N) : option nfa :=
    let? r := reversed_with hidden a in
    let? (b, members) := subset_automaton r hints in
    let? forwards := reversed b in
    let sets := range (size b) in
    let pairs := numbering_of (flat_map (fun s => map (pair s) (members s)) sets) in
    with_places (map (fun s => (s, start a)) sets) (choice_final a b)
      (choice_moves a m (fans forwards) (has_place (place_of pairs)))
      (length_of (pair_list pairs)) (pair_at pairs) (place_of pairs).

  Lemma first_automaton_rule a m hints : is_dfa a = true ->
    ensures (first_automaton a m hints) (fun c => equal (accepted c) (first_choices m (accepted a))).
  Proof.
    intros dfa. obtain hidden_reversal; [now apply dfa_no_silent|]. intros r Hr.
    obtain subset_automaton_rule. intros [b members] Hb. obtain reversed_rule. intros forwards Hforwards. cbv zeta.
    set (l := flat_map _ _). pose proof (numbering_of_rule l) as Places.
    set (has_pair := has_place (place_of (numbering_of l))).
    assert (Pairs : forall s p, has_pair (s, p) = true <-> s < size b /\ In p (members s)).
    { intros s p. transitivity (In (s, p) l).
      - specialize (Places (s, p)). unfold has_pair, has_place. now destruct place_of.
      - unfold l. rewrite in_flat_map. setoid_rewrite in_range. setoid_rewrite in_map_iff.
        split; [now intros (? & ? & ? & [= -> ->] & ?) | intros []; eauto]. }
    finish with_places_rule.
    { intros v q E. specialize (Places v). rewrite E in Places. unfold pair_at. now destruct Places as [_ ->]. }
    intros c R w. rewrite (realises_accepted R).
    rewrite <- (choice_words a b m (fans forwards) has_pair dfa r members); auto.
    - setoid_rewrite filter_In. setoid_rewrite in_map_iff. setoid_rewrite in_range. split.
      + intros (v & [(s & <- & _) Pair] & Words). eauto.
      + intros (s & Pair & Words). exists (s, start a). repeat split; auto. exists s. now apply Pairs in Pair.
    - intros s o s'. rewrite in_targets_from. apply Hforwards.
  Qed.

  Definition by_first (cx : context) (term : N) (targets : list N) : act unit fact :=
    do? (t, a) <- some_dfa cx 0;
    do (id, n) <- applied_term cx First term t;
    do? b <- first_automaton a (least n) targets;
    ret (Recognises id b).

  Theorem first_sound M cx term targets : honest M cx -> sound M cx (by_first cx term targets).
  Proof.
    intros H. use some_dfa_rule. intros [t a] [Ha dfa]. use applied_term_rule; [easy|]. intros [id n] Hid.
    use first_automaton_rule. intros b Hb. done.
    simpl in *. rewrite Hid, Hb. now apply (apply_equal sigma First _ _ nothing nothing _ 0).
  Qed.
End Rule.
