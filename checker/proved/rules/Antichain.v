(** Lemma: say that (p, S) covers (p, T) if S is a subset of T. Let every pair (p, S) have an accepting state
    in S if p accepts, and for each move p -a-> q let some pair cover (q, the successors of S on a). By induction
    on words, S accepts all that p does. If the starts are covered too, the left language is in the right one.
    The successors of S are those of its ε-closure. A simulation is the case in which every set has one member. *)
From Nerode Require Export Facts StateSets.

Section Rule.
  Context {L : Letters}.

  Section Covering.
    (** A pair is a state of [a] and the number of a set of states of [b]. *)
    Variables (a b : nfa) (sets : vector (list N)) (pairs : vector (N * N)).
    (** Whether [b] has no ε-moves, so that closing a set is needless. Soundness does not depend on it. *)
    Variable is_plain : bool.

    Definition set_numbered (i : N) : list N := or_else [] (at_place sets i).
    Definition is_pair (p i : N) := exists k, at_place pairs k = Some (p, i).

    (** A demand (x, i) asks that set i lie in the successors on x. Each move takes a hint and adds a demand. *)
    Fixpoint add_demands (row demands : list arc) (covers : list N) : option (list arc * list N) :=
      match row, covers with
      | [], _ => Some (demands, covers)
      | (x, q) :: row, k :: covers =>
          match at_place pairs k with
          | Some (p, i) => check p =? q; add_demands row ((x, i) :: demands) covers
          | None => None
          end
      | _, [] => None
      end.

    Fixpoint demands_of (group : list N) (demands : list arc) (covers : list N) : option (list arc * list N) :=
      match group with
      | [] => Some (demands, covers)
      | p :: group => let? (demands, covers) := add_demands (arcs a p) demands covers in demands_of group demands covers
      end.

    Definition image_of (S : list N) : trie unit := set_of (if is_plain then S else closure b S).

    (** [image] is that of [current], and serves as long as the demands have that label. *)
    Fixpoint all_met (successors : label -> list N) (current : label) (image : trie unit) (demands : list arc) : bool :=
      match demands with
      | [] => true
      | (x, i) :: rest =>
          let image := if same_label x current then image else image_of (successors x) in
          forallb (mem image) (set_numbered i) && all_met successors x image rest
      end.

    Definition are_met (successors : label -> list N) (demands : list arc) : bool :=
      all_met successors Silent blank (sorted_arcs demands).

    (** The starts are as moves on one arbitrary label. Like the next, it gives the hints that are left. *)
    Definition cover_starts (covers : list N) : option (list N) :=
      let? (demands, covers) := add_demands (map (pair (Letter 0)) (inits a)) [] covers in
      check are_met (fun _ => inits b) demands;
      Some covers.

    (** The pairs of set i with each state of the group. *)
    Definition cover_group (covers : list N) (i : N) (group : list N) : option (list N) :=
      let S := set_numbered i in
      check existsb (final b) S || negb (existsb (final a) group);
      let? (demands, covers) := demands_of group [] covers in
      let moves := gathered b (closure b S) in
      check are_met (targets_in moves) demands;
      Some covers.

    Fixpoint cover_groups (groups : list (N * list N)) (covers : list N) : option (list N) :=
      match groups with
      | [] => Some covers
      | (i, group) :: groups => let? covers := cover_group covers i group in cover_groups groups covers
      end.

    (** Each move of the row has a pair for its target among the demands. *)
    Definition answers (demands row : list arc) :=
      forall x q, In (x, q) row -> exists i, is_pair q i /\ In (x, i) demands.

    Lemma answers_more demands more row : answers demands row -> incl demands more -> answers more row.
    Proof. intros Hrow Hmore x q (i & ? & ?)%Hrow. eauto. Qed.

    Lemma add_demands_rule row : forall demands covers,
      ensures (add_demands row demands covers) (fun r => incl demands (fst r) /\ answers (fst r) row).
    Proof.
      induction row as [|[x q] row IH]; intros demands covers; simpl; [now split|].
      destruct covers as [|k covers]; [exact I|]. destruct (at_place pairs k) as [[p i]|] eqn:Hpair; [|exact I].
      given Hstate. apply N.eqb_eq in Hstate as ->. finish IH. intros r [[Hnew Hold]%incl_cons_inv Hrow]. split; auto.
      intros y q' [[= <- <-]|Harc]; auto. exists i. split; auto. now exists k.
    Qed.

    Lemma demands_of_rule group : forall demands covers, ensures (demands_of group demands covers) (fun r =>
      incl demands (fst r) /\ forall p, In p group -> answers (fst r) (arcs a p)).
    Proof.
      induction group as [|p group IH]; intros demands covers; simpl; [now split|].
      obtain add_demands_rule. intros [more rest] [Hmore Hrow]. finish IH. intros r [Hall Hgroup].
      split; [eapply incl_tran; eauto|]. intros q [<-|Hq]; eauto using answers_more.
    Qed.

    Lemma image_future S q w : mem (image_of S) q = true -> from b q w -> future b S w.
    Proof. intros Hq%mem_set_of Hw. destruct is_plain; [|apply future_closure]; now exists q. Qed.

    Lemma all_met_rule successors demands : forall current image,
      (forall q w, mem image q = true -> from b q w -> future b (successors current) w) ->
      all_met successors current image demands = true ->
      forall x i w, In (x, i) demands -> future b (set_numbered i) w -> future b (successors x) w.
    Proof.
      induction demands as [|[y j] demands IH]; simpl; intros current image Himage; [easy|].
      set (image' := if same_label y current then image else _).
      assert (Hnext : forall q w, mem image' q = true -> from b q w -> future b (successors y) w).
      { subst image'. destruct (same_label y current) eqn:E; [|apply image_future].
        now apply same_label_iff in E as ->. }
      intros [Hset Hrest]%andb_prop x i w [[= <- <-]|Hdemand]; [|now apply (IH y image')].
      rewrite forallb_forall in Hset. intros (q & Hq & Hw). eauto.
    Qed.

    (** Each move of the row leads to a pair whose set accepts no more than the successors on its label. *)
    Definition covered (successors : label -> list N) (row : list arc) := forall x q, In (x, q) row ->
      exists i, is_pair q i /\ forall w, future b (set_numbered i) w -> future b (successors x) w.

    Lemma are_met_rule successors demands row :
      are_met successors demands = true -> answers demands row -> covered successors row.
    Proof.
      intros Hmet Hrow x q (i & Hpair & Hdemand)%Hrow. exists i. split; auto. intros w.
      apply (all_met_rule successors (sorted_arcs demands) Silent blank); auto; [|now apply in_sorted_arcs].
      intros r v. unfold mem. now rewrite get_blank.
    Qed.

    Definition starts_covered := covered (fun _ => inits b) (map (pair (Letter 0)) (inits a)).
    Definition pair_covered (p i : N) :=
      (final a p = true -> existsb (final b) (set_numbered i) = true) /\
      covered (targets_in (gathered b (closure b (set_numbered i)))) (arcs a p).

    Lemma cover_starts_rule covers : ensures (cover_starts covers) (fun _ => starts_covered).
    Proof. obtain add_demands_rule. intros [demands rest] [_ Hrow]. given Hmet. now apply (are_met_rule _ demands). Qed.

    Lemma cover_group_rule covers i group :
      ensures (cover_group covers i group) (fun _ => forall p, In p group -> pair_covered p i).
    Proof.
      unfold cover_group. given Hfinal. obtain demands_of_rule. intros [demands rest] [_ Hgroup]. given Hmet.
      intros p Hp. split; [|apply (are_met_rule _ demands); auto].
      intros Hp'. rewrite (proj2 (existsb_exists _ group)), orb_false_r in Hfinal; eauto.
    Qed.

    Lemma cover_groups_rule groups : forall covers, ensures (cover_groups groups covers) (fun _ =>
      forall i group p, In (i, group) groups -> In p group -> pair_covered p i).
    Proof.
      induction groups as [|[i group] groups IH]; intros covers; simpl; [easy|].
      obtain cover_group_rule. intros rest Hgroup. finish IH. intros _ Hgroups j other p [[= <- <-]|Hother]; eauto.
    Qed.

    Hypotheses (plain_left : no_silent a) (all_covered : forall p i, is_pair p i -> pair_covered p i).

    Lemma pair_future w : forall p i, is_pair p i -> from a p w -> future b (set_numbered i) w.
    Proof.
      induction w as [|x w IH]; intros p i [Hfinal Hmoves]%all_covered.
      - intros (q & Hq & Haccepts)%(from_nil a p plain_left)%Hfinal%existsb_exists. exists q. auto using from_final.
      - intros (q & (j & Hpair & Hwithin)%Hmoves & Hw)%(from_cons a p x w plain_left).
        rewrite <- future_closure, future_cons by apply closure_closed. eauto.
    Qed.

    Lemma covered_included w : starts_covered -> accepted a w -> accepted b w.
    Proof.
      intros Hstarts (p & Hp & Hw). destruct (Hstarts (Letter 0) p) as (i & Hpair & Hwithin); [now apply in_map|].
      now apply Hwithin, (pair_future w p).
    Qed.
  End Covering.

  Definition pairs_in (groups : list (N * list N)) : list (N * N) :=
    flat_map (fun e => map (fun p => (p, fst e)) (snd e)) groups.

  Definition is_antichain (a b : nfa) (sizes members counts states covers : list N) : option unit :=
    check forallb (fun q => q <? size a) states && forallb (fun q => q <? size b) members && (len sizes =? len counts);
    let? (sets, spare_members) := cut sizes members in
    let? (groups, spare_states) := cut counts states in
    check is_empty spare_members && is_empty spare_states;
    let sets := vector_of sets in
    let groups := numbered groups in
    let pairs := vector_of (pairs_in groups) in
    let is_plain := has_no_silent b in
    let? covers := cover_starts a b sets pairs is_plain covers in
    let? covers := cover_groups a b sets pairs is_plain groups covers in
    check is_empty covers;
    Some tt.

  Definition by_antichain (cx : context) (sizes members counts states covers : list N) : act unit fact :=
    do? (s, a) <- epsilon_free cx 0;
    do? (t, b) <- some_automaton cx 1;
    do? _ <- is_antichain a b sizes members counts states covers;
    ret (Included s t).

  Lemma is_antichain_rule a b sizes members counts states covers : no_silent a ->
    ensures (is_antichain a b sizes members counts states covers) (fun _ => forall w, accepted a w -> accepted b w).
  Proof.
    intros Hplain. unfold is_antichain. given Hbounds. keep. intros [sets ?] _. keep. intros [groups ?] _. given Hspare.
    obtain cover_starts_rule. intros rest Hstarts. obtain cover_groups_rule. intros spare Hgroups. given Hused.
    intros w. refine (covered_included _ _ _ _ Hplain _ w Hstarts). intros p i (k & Hpair).
    rewrite at_vector_of in Hpair.
    apply nth_error_In, in_flat_map in Hpair as ([j group] & Hgroup & (q & [= -> <-] & Hp)%in_map_iff). eauto.
  Qed.

  Theorem antichain_sound M cx sizes members counts states covers :
    honest M cx -> sound M cx (by_antichain cx sizes members counts states covers).
  Proof.
    intros H. use epsilon_free_rule. intros [s a] [Ha Hplain]. use some_automaton_rule. intros [t b] Hb.
    use is_antichain_rule. intros _ Hwithin. done. intros w. rewrite <- (Ha w), <- (Hb w). intros []. auto.
  Qed.
End Rule.
