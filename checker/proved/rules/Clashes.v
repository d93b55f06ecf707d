(** Lemma: take a shortest word that satisfies a clash, and of its clashes the lightest. If that clash is split at a
    disjunction, the word satisfies a half, and so a lighter clash. If not, it has a literal that is false of the empty
    word, and the rest of the word satisfies the derivatives, and so a clash. Thus no word satisfies any clash, and none
    is in the left term and not in the right one. *)
From Coq Require Import Wf_nat.
From Nerode Require Export Derivatives.

Section Rule.
  Context {L : Letters}.

  (** A term, and whether a word is said to be in it. *)
  Definition literal : Type := N * bool.
  Record clash := { literals : list literal; heaviness : N }.
  (** The clashes so far, and the hints that are left. *)
  Definition progress : Type := vector clash * list N.

  (** The two literals of which a union, an intersection or a difference is the conjunction or the disjunction. *)
  Definition halves (n : node) (sign : bool) : option (literal * literal) :=
    match operator n with
    | Union | And => Some ((one n, sign), (other n, sign))
    | Minus => Some ((one n, sign), (other n, negb sign))
    | _ => None
    end.

  Inductive consequence := Absurd | Implies (ls : list literal) | Kept.

  Definition consequence_of (n : node) (sign : bool) : consequence :=
    match operator n, sign with
    | Void, true => Absurd
    | Void, false => Implies []
    | Not, _ => Implies [(one n, negb sign)]
    | Union, false | And, true => Implies [(one n, sign); (other n, sign)]
    | Minus, true => Implies [(one n, true); (other n, false)]
    | _, _ => Kept
    end.

  (** Takes the conjunctions apart. It gives the literals that are met, and those that are kept with the last first, or
      nothing if they contradict each other. *)
  Definition take_apart (look : N -> option node) :
      list literal * trie bool * list literal -> option (option (trie bool * list literal)) :=
    recur (fun go '(pending, met, kept) =>
      match pending with
      | [] => Some (Some (met, kept))
      | (t, sign) :: pending =>
          match get met t with
          | Some earlier => if eqb earlier sign then go (pending, met, kept) else Some None
          | None =>
              match match look t with Some n => consequence_of n sign | None => Kept end with
              | Absurd => Some None
              | Implies ls => go (ls ++ pending, set met t sign, kept)
              | Kept => go (pending, set met t sign, (t, sign) :: kept)
              end
          end
      end).

  Definition is_met (met : trie bool) (l : literal) :=
    match get met (fst l) with Some sign => eqb sign (snd l) | None => false end.

  Definition leave_out (places : list N) (ls : list literal) : option (list literal) :=
    if is_empty places then Some ls else
    let count := len ls in
    let left_out := set_of places in
    check forallb (fun place => place <? count) places;
    Some (map snd (filter (fun e => negb (mem left_out (fst e))) (numbered ls))).

  (** The clash that the hints name: a known one, or the next new one. *)
  Definition named_clash (weight : N -> N) (met : trie bool) (kept : list literal) (p : progress) :
      option (clash * progress) :=
    match p with
    | (known, index :: hints) =>
        if index =? length_of known then
          let? count := hd_error hints in
          let? (places, hints) := take count (tl hints) in
          let? ls := leave_out places (rev' kept) in
          let c := Build_clash ls (fold_left (fun total l => total + weight (fst l)) ls 0) in
          Some (c, (append known c, hints))
        else let? c := at_place known index in check forallb (is_met met) (literals c); Some (c, (known, hints))
    | (_, []) => None
    end.

  (** Unless the literals contradict each other, they must hold a clash that is [allowed]. *)
  Definition refute (allowed : clash -> bool) (ls : list literal) (p : progress) : act memory progress :=
    do look <- view;
    do? outcome <- take_apart look (ls, blank, []);
    match outcome with
    | None => ret p
    | Some (met, kept) => do weight <- weights; do? (c, p) <- named_clash weight met kept p; require allowed c; ret p
    end.

  (** A half weighs less than its term, and a clash has each literal once, so the test of the weight never fails. *)
  Definition split_clash (c : clash) (place : N) (p : progress) : act memory progress :=
    require place <? len (literals c);
    let front := firstn (N.to_nat place) (literals c) in
    let is_lighter d := heaviness d <? heaviness c in
    match skipn (N.to_nat place) (literals c) with
    | (t, sign) :: back =>
        do look <- view;
        do? n <- look t;
        do? (x, y) <- halves n sign;
        do p <- refute is_lighter (front ++ x :: back) p;
        refute is_lighter (front ++ y :: back) p
    | [] => fail
    end.

  (** Nothing, as soon as one of them says that a word is in the empty language. *)
  Fixpoint derive_literals (g : ground) (letter : N) (ls : list literal) : act memory (option (list literal)) :=
    match ls with
    | [] => ret (Some [])
    | (t, sign) :: ls =>
        do d <- derive g true letter t;
        if sign && (d =? void_term g) then ret None else
        do rest <- derive_literals g letter ls; ret (option_map (cons (d, sign)) rest)
    end.

  Fixpoint excludes_empty_word (g : ground) (ls : list literal) : act memory unit :=
    match ls with
    | [] => fail
    | (t, sign) :: ls => do p <- inspect g t; if eqb (nullable p) sign then excludes_empty_word g ls else ret tt
    end.

  Definition follow_letter (g : ground) (c : clash) (p : progress) (letter : N) : act memory progress :=
    do next <- derive_literals g letter (literals c);
    match next with Some ls => refute (fun _ => true) ls p | None => ret p end.

  Definition treat (g : ground) (letters : list N) (c : clash) (p : progress) : act memory progress :=
    match p with
    | (known, 0 :: hints) =>
        do _ <- excludes_empty_word g (literals c); fold_act (follow_letter g c) letters (known, hints)
    | (known, split :: hints) => split_clash c (N.pred split) (known, hints)
    | (_, []) => fail
    end.

  Definition treat_all (g : ground) (letters : list N) : N * progress -> act memory unit :=
    recurse (fun go '(i, p) =>
      match at_place (fst p) i with
      | Some c => do p <- treat g letters c p; go (N.succ i, p)
      | None => require (i =? length_of (fst p)) && is_empty (snd p); ret tt
      end).

  Definition by_clashes (cx : context) (part whole : N) (backwards : bool) (hints : list N) : act unit fact :=
    do? t <- term_numbered cx part;
    do? u <- term_numbered cx whole;
    do g <- prepare cx backwards;
    locally no_memory (
      do _ <- inspect g t;
      do _ <- inspect g u;
      do p <- refute (fun _ => true) [(t, true); (u, false)] (no_items, hints);
      do _ <- treat_all g (range letter_count) (0, p);
      ret (Included t u)).

  (** * Literals *)

  Variable M : model.

  (** With the double negation, the denial of a complement gives its term. *)
  Definition satisfies (w : word) (l : literal) := if snd l then ~ ~ M (fst l) w else ~ M (fst l) w.
  Definition satisfies_all (w : word) := Forall (satisfies w).

  Lemma halves_rule t n sign : M t = node_words M n -> ensures (halves n sign) (fun h =>
    forall w, satisfies w (t, sign) -> ~ (~ satisfies w (fst h) /\ ~ satisfies w (snd h))).
  Proof.
    unfold halves, node_words, satisfies. intros E.
    destruct (operator n); try exact I; destruct sign; intros w; simpl; rewrite E; simpl;
      unfold union, both, minus; tauto.
  Qed.

  Lemma consequence_rule t n sign w : M t = node_words M n -> plain sigma w -> satisfies w (t, sign) ->
    match consequence_of n sign with Absurd => False | Implies ls => satisfies_all w ls | Kept => True end.
  Proof.
    unfold consequence_of, node_words, satisfies_all, satisfies. cbn [fst snd]. intros -> Hplain.
    destruct (operator n), sign; trivial; simpl; unfold nothing, union, both, minus; intros H;
      repeat constructor; simpl; tauto.
  Qed.

  Definition satisfies_both (w : word) (met : trie bool) (kept : list literal) :=
    entries (fun t sign => satisfies w (t, sign)) met /\ satisfies_all w kept.

  Lemma take_apart_rule look : (forall id n, look id = Some n -> M id = node_words M n) -> forall start,
    ensures (take_apart look start) (fun outcome => let '(pending, met, kept) := start in
      forall w, plain sigma w -> satisfies_all w pending -> satisfies_both w met kept ->
        match outcome with Some (met, kept) => satisfies_both w met kept | None => False end).
  Proof.
    intros Hlook. apply (recur_rule (fun start outcome => _)).
    intros go IH [[[|[t sign] pending] met] kept]; [simpl; auto|].
    destruct (get met t) as [earlier|] eqn:Hmet; [destruct (eqb earlier sign) eqn:Hsame|].
    - finish IH. intros outcome H w Hplain [_ Hpending]%Forall_cons_iff. now apply H.
    - intros w _ [Ht _]%Forall_cons_iff [Hall _]. apply Hall in Hmet. now destruct earlier, sign.
    - set (c := match look t with Some n => _ | None => _ end).
      assert (Hc : forall w, plain sigma w -> satisfies w (t, sign) ->
                     match c with Absurd => False | Implies ls => satisfies_all w ls | Kept => True end).
      { intros w. subst c. destruct (look t) eqn:E; [|easy]. now apply consequence_rule, Hlook. }
      destruct c; [|finish IH; intros outcome H..]; intros w Hplain [Ht Hpending]%Forall_cons_iff [Hall Hkept].
      + eauto.
      + apply H; [easy | apply Forall_app; split; [now apply Hc | easy] | split; [now apply entries_set | easy]].
      + apply H; auto. split; [now apply entries_set | now constructor].
  Qed.

  Lemma leave_out_rule places ls : ensures (leave_out places ls) (fun rest => incl rest ls).
  Proof.
    unfold leave_out. destruct (is_empty places); [apply incl_refl|]. given Hplaces.
    now intros l ([i l'] & <- & [H%in_combine_r _]%filter_In)%in_map_iff.
  Qed.

  (** * Refuting *)

  Definition extends (known more : vector clash) := forall i c, at_place known i = Some c -> at_place more i = Some c.

  (** The word satisfies one of these clashes that is allowed. *)
  Definition caught (known : vector clash) (allowed : clash -> bool) (w : word) :=
    exists i c, at_place known i = Some c /\ allowed c = true /\ satisfies_all w (literals c).

  Lemma caught_later known more allowed w : extends known more -> caught known allowed w -> caught more allowed w.
  Proof. intros H (i & c & Hc%H & Hw). now exists i, c. Qed.

  Lemma named_clash_rule weight met kept p : ensures (named_clash weight met kept p) (fun '(c, q) =>
    extends (fst p) (fst q) /\ (exists i, at_place (fst q) i = Some c) /\
    forall w, satisfies_both w met kept -> satisfies_all w (literals c)).
  Proof.
    destruct p as [known [|index hints]]; [exact I|]. cbn [named_clash]. destruct (index =? _).
    - keep. intros count _. keep. intros [places rest] _. obtain leave_out_rule. intros ls Hls. cbn. repeat split.
      + intros i c Hc. rewrite at_append. destruct (N.eqb_spec i (length_of known)) as [->|]; [|easy].
        unfold at_place in Hc. now rewrite N.ltb_irrefl in Hc.
      + exists (length_of known). now rewrite at_append, N.eqb_refl.
      + intros w [_ Hkept]. apply (incl_Forall Hls). rewrite rev'_rev. now apply Forall_rev.
    - keep. intros c Hc. given Hall. rewrite forallb_forall in Hall. repeat split; [easy | eauto |].
      intros w [Hmet _]. apply Forall_forall. intros [t sign] Hl%Hall. unfold is_met in Hl. simpl in Hl.
      destruct (get met t) eqn:E; [|easy]. apply eqb_prop in Hl as <-. now apply Hmet.
  Qed.

  Lemma refute_rule Inv allowed ls p : yields M Inv (refute allowed ls p) (fun q =>
    extends (fst p) (fst q) /\ forall w, plain sigma w -> satisfies_all w ls -> caught (fst q) allowed w).
  Proof.
    assert (Hstart : forall w, satisfies_both w blank []) by (split; [apply entries_blank | constructor]).
    use view_rule. intros look Hlook. eapply then_rule; [apply lift_rule, take_apart_rule, Hlook|].
    intros [[met kept]|] Hapart.
    - use weights_rule. intros weight _. use named_clash_rule. intros [c q] (Hq & (i & Hi) & Hc). assume Hallowed. done.
      split; [easy|]. intros w Hplain Hw. exists i, c. auto 6.
    - done. split; [easy|]. intros w Hplain Hw. now destruct (Hapart w).
  Qed.

  (** * Treating a clash *)

  (** No word that satisfies it is a least one: the word satisfies a lighter clash, or a shorter word satisfies some. *)
  Definition treated (known : vector clash) (c : clash) := forall w, plain sigma w -> satisfies_all w (literals c) ->
    ~ caught known (fun d => heaviness d <? heaviness c) w ->
    exists v, (length v < length w)%nat /\ plain sigma v /\ caught known (fun _ => true) v.

  Lemma treated_later known more c : extends known more -> treated known c -> treated more c.
  Proof.
    intros E H w Hplain Hw Hleast. destruct (H w) as (v & ? & ? & ?); eauto 6 using caught_later.
  Qed.

  Lemma none_caught known :
    all_items (treated known) known -> forall w, plain sigma w -> ~ caught known (fun _ => true) w.
  Proof.
    intros H w. induction w as [w Hshorter] using (induction_ltof1 _ (@length item)).
    intros Hplain (i & c & Hc & _ & Hw).
    revert i Hc Hw. induction c as [c Hlighter] using (induction_ltof1 _ (fun c => N.to_nat (heaviness c))).
    intros i Hc Hw. destruct (H i c Hc w Hplain Hw) as (v & Hv & Hplain' & Hcaught); [|now apply (Hshorter v)].
    intros (j & d & Hd & Hless & Hw'). apply (Hlighter d) with j; auto. unfold ltof. lia.
  Qed.

  Lemma split_clash_rule Inv c place p :
    yields M Inv (split_clash c place p) (fun q => extends (fst p) (fst q) /\ treated (fst q) c).
  Proof.
    unfold split_clash. assume Hplace. pose proof (firstn_skipn (N.to_nat place) (literals c)) as Hparts.
    destruct skipn as [|[t sign] back]; [apply fail_rule|].
    use view_rule. intros look Hlook. use @ensures_eq. intros n Hn%Hlook. use halves_rule. intros [x y] Hhalves.
    use refute_rule. intros q [Hq Hx]. end_with refute_rule. intros r [Hr Hy]. split; [unfold extends in *; auto|].
    intros w Hplain Hw Hleast. rewrite <- Hparts in Hw. apply Forall_app in Hw as [Hfront [Ht Hback]%Forall_cons_iff].
    destruct (Hhalves w Ht). split; intros Hhalf; apply Hleast; [apply (caught_later _ _ _ _ Hr), Hx | apply Hy];
      auto; apply Forall_app; auto.
  Qed.

  Section OnAFirmGround.
    Context {g : ground} (Firm : firm M g).
    Let Inv := faithful M (g := g).
    Let as_read := turn (is_backwards g).

    Lemma derive_literals_rule letter ls : yields M Inv (derive_literals g letter ls) (fun next =>
      forall s w, reads letter s -> satisfies_all (as_read (Symbol s :: w)) ls ->
        match next with Some ds => satisfies_all (as_read w) ds | None => False end).
    Proof.
      induction ls as [|[t sign] ls IH]; cbn [derive_literals]; [done; constructor|]. use derive_rule. intros d Hd.
      assert (Hstep : forall s w, reads letter s ->
                        satisfies (as_read (Symbol s :: w)) (t, sign) -> satisfies (as_read w) (d, sign)).
      { intros s w Hs. specialize (Hd s w Hs). unfold reading, turned in Hd.
        destruct sign; cbn; unfold as_read; tauto. }
      destruct (sign && _) eqn:Hvoid.
      - done. apply andb_prop in Hvoid as [-> ->%N.eqb_eq]. intros s w Hs [Ht%Hstep _]%Forall_cons_iff; [|easy].
        apply Ht. simpl. now rewrite (firm_void _ _ Firm).
      - use IH. intros rest Hrest. done. intros s w Hs [Ht Hls]%Forall_cons_iff. specialize (Hrest s w Hs Hls).
        destruct rest; [constructor; eauto | easy].
    Qed.

    Lemma excludes_empty_word_rule ls :
      yields M Inv (excludes_empty_word g ls) (fun _ => ~ satisfies_all (as_read []) ls).
    Proof.
      induction ls as [|[t sign] ls IH]; [apply fail_rule|]. cbn [excludes_empty_word].
      use inspect_rule. intros p [Hp _ _]. destruct (eqb _ _) eqn:Hsame.
      - end_with IH. now intros _ H [_ Hls]%Forall_cons_iff.
      - done. intros [Ht _]%Forall_cons_iff. change (nullable p = true <-> M t (as_read [])) in Hp.
        destruct (nullable p), sign; try discriminate; cbn in Ht; now rewrite <- Hp in Ht; auto.
    Qed.

    Lemma follow_letters_rule c letters : forall p, yields M Inv (fold_act (follow_letter g c) letters p) (fun q =>
      extends (fst p) (fst q) /\
      forall s w, In (letter_of s) letters -> in_set sigma s -> plain sigma w ->
        satisfies_all (as_read (Symbol s :: w)) (literals c) -> caught (fst q) (fun _ => true) (as_read w)).
    Proof.
      induction letters as [|letter letters IH]; intros p; cbn [fold_act]; [now done|].
      apply then_rule with (Q := fun q => extends (fst p) (fst q) /\ forall s w, reads letter s -> plain sigma w ->
        satisfies_all (as_read (Symbol s :: w)) (literals c) -> caught (fst q) (fun _ => true) (as_read w)).
      - use derive_literals_rule. intros [ds|] Hds.
        + end_with refute_rule. intros q [Hq Hcaught]. split; [easy|]. intros s w Hs Hplain Hw.
          apply Hcaught; [now apply turn_plain | eauto].
        + done. split; [easy|]. intros s w Hs _ Hw. now destruct (Hds s w).
      - intros q [Hq Hfirst]. end_with IH. intros r [Hr Hrest]. split; [unfold extends in *; auto|].
        intros s w [->|Hin] Hs Hplain Hw; [|eauto]. now apply (caught_later _ _ _ _ Hr), (Hfirst s).
    Qed.

    Lemma treat_rule c p :
      yields M Inv (treat g (range letter_count) c p) (fun q => extends (fst p) (fst q) /\ treated (fst q) c).
    Proof.
      destruct p as [known [|[|split] hints]]; [apply fail_rule | | apply (split_clash_rule _ _ _ (known, hints))].
      cbn [treat]. use excludes_empty_word_rule. intros _ Hnil. end_with follow_letters_rule. intros q [Hq Hcaught].
      split; [easy|]. intros w Hplain Hw _. rewrite <- (turn_twice (is_backwards g) w) in Hw.
      rewrite <- (turn_length (is_backwards g) w). apply (turn_plain _ (is_backwards g)) in Hplain.
      destruct (turn (is_backwards g) w) as [|x v]; [easy|]. apply plain_cons in Hplain as [(s & -> & Hs) Hv].
      exists (as_read v). unfold as_read at 1 2. rewrite turn_length, turn_plain. repeat split; auto.
      apply (Hcaught s); auto. now apply in_range, in_sigma.
    Qed.

    (** There are i clashes at least, and the first i are treated. *)
    Definition treated_before (i : N) (known : vector clash) :=
      forall j, j < i -> exists c, at_place known j = Some c /\ treated known c.

    Lemma treat_all_rule start : yields M Inv (treat_all g (range letter_count) start) (fun _ =>
      treated_before (fst start) (fst (snd start)) ->
      forall w, plain sigma w -> ~ caught (fst (snd start)) (fun _ => true) w).
    Proof.
      revert start. apply (recurse_rule M (fun start _ => _)). intros go IH [i p]. cbn [fst snd].
      destruct (at_place (fst p) i) as [c|] eqn:Hc.
      - use treat_rule. intros q [Hq Htreated]. end_with IH. cbn [fst snd]. intros _ H Hbefore w Hplain Hw.
        apply H with w; eauto using caught_later. intros j Hj. destruct (N.eq_dec j i) as [->|Hother]; [eauto|].
        destruct (Hbefore j) as (d & ? & ?); [lia | eauto using treated_later].
      - assume Hfinished. done. intros Hbefore. apply none_caught. intros j c Hj.
        destruct (Hbefore j) as (d & Hd & Htreated); [|rewrite Hj in Hd; now injection Hd as ->].
        unfold at_place in Hj. destruct (j <? _) eqn:E; [lia | easy].
    Qed.
  End OnAFirmGround.

  Theorem clashes_sound cx part whole backwards hints :
    honest M cx -> sound M cx (by_clashes cx part whole backwards hints).
  Proof.
    intros H. use @ensures_eq. intros t _. use @ensures_eq. intros u _. use prepare_rule. intros g [Firm _].
    apply (locally_rule _ _ _ _ _ (no_memory_faithful M (g := g))).
    use inspect_rule. intros profile Ht. use inspect_rule. intros _ _. use refute_rule. intros p [_ Hcaught].
    use treat_all_rule. intros _ Hnone. done. intros w [Hin Hout].
    assert (Hplain : plain sigma w).
    { apply (turn_plain _ (is_backwards g)), Ht. unfold reading, turned. now rewrite turn_twice. }
    apply Hnone with w; [intros j Hj; simpl in Hj; lia | easy |]. apply Hcaught; [easy|]. repeat constructor; cbn; auto.
  Qed.
End Rule.
