(** The derivative of a term by a letter a is a term with the words w for which the first has aw. Backwards, it is wa.
    Derivatives say which words a term has without an automaton for it. *)
From Nerode Require Export Facts.

(** * Languages after an item *)

Definition after (x : item) (A : language) : language := fun w => A (x :: w).

(** Empty factors in front are moved to the back. *)
Lemma power_cons A k x w : power A (S k) (x :: w) <-> cat (after x A) (power A k) w.
Proof.
  split; [|intros H; apply cat_cons; now left]. revert w.
  induction k as [|k IH]; intros w [H|[Hnil H]]%cat_cons; auto; [discriminate H|].
  destruct (IH _ H) as (u & v & -> & Hu & Hv). apply cat_intro; auto. now exists [], v.
Qed.

Definition one_fewer (limit : N) := if limit =? none then none else N.pred limit.

Lemma repeated_cons A n m x w : 0 < m <= none ->
  repeated A n m (x :: w) <-> cat (after x A) (repeated A (N.pred n) (one_fewer m)) w.
Proof.
  intros Hm. unfold one_fewer. split.
  - intros ([|k] & Hn & Hk & H); [discriminate H|]. apply power_cons in H as (u & v & -> & Hu & Hv).
    apply cat_intro; auto. exists k. destruct (N.eqb_spec m none); repeat split; auto; lia.
  - intros (u & v & -> & Hu & k & Hn & Hk & Hv). exists (S k). rewrite power_cons.
    destruct (N.eqb_spec m none); repeat split; auto using cat_intro; lia.
Qed.

Lemma repeated_nil A n m : n <= m -> repeated A n m [] <-> A [] \/ n = 0.
Proof.
  intros Hnm. split.
  - intros ([|k] & Hn & _ & H); [lia|]. apply cat_empty_word in H. tauto.
  - intros [H| ->]; [exists (N.to_nat n) | exists O]; repeat split; try lia.
    induction (N.to_nat n); [reflexivity | now apply cat_empty_word].
Qed.

Lemma repeated_never A n : equal (repeated A n 0) (fun w => n = 0 /\ w = []).
Proof.
  intros w. split; [|intros [-> ->]; exists O; repeat split; lia].
  intros ([|k] & Hn & [Hk|Hk] & H); try discriminate Hk; [split; [lia | exact H] | lia].
Qed.

Lemma repeated_plain sigma (A : language) n m w :
  (forall u, A u -> plain sigma u) -> repeated A n m w -> plain sigma w.
Proof.
  intros HA (k & _ & _ & H). revert w H. induction k; [intros w ->; apply plain_nil|].
  intros w (u & v & -> & Hu & Hv). apply plain_app. auto.
Qed.

(** * Words in the order in which they are read *)

Definition turn (backwards : bool) (w : word) := if backwards then rev w else w.
Definition turned (backwards : bool) (A : language) : language := fun w => A (turn backwards w).

Lemma turn_twice b w : turn b (turn b w) = w.
Proof. destruct b; [apply rev_involutive | reflexivity]. Qed.

Lemma turn_length b w : length (turn b w) = length w.
Proof. destruct b; [apply rev_length | reflexivity]. Qed.

Lemma turn_plain sigma b w : plain sigma (turn b w) <-> plain sigma w.
Proof. destruct b; [apply plain_rev | reflexivity]. Qed.

Lemma turn_spelled b w o : turn b w = spelled o <-> w = spelled o.
Proof.
  assert (E : turn b (spelled o) = spelled o) by now destruct b, o.
  split; [intros H; now rewrite <- E, <- H, turn_twice | now intros ->].
Qed.

Lemma turned_cat b A B :
  equal (turned b (cat A B)) (cat (turned b (if b then B else A)) (turned b (if b then A else B))).
Proof. destruct b; [apply cat_reverse | reflexivity]. Qed.

Lemma turned_repeated b A n m : equal (turned b (repeated A n m)) (repeated (turned b A) n m).
Proof. destruct b; [apply repeated_reverse | reflexivity]. Qed.

(** * Maps over pairs of numbers *)

Definition get_pair {A} (t : trie (trie A)) (i j : N) : option A := let? row := get t i in get row j.
Definition set_pair {A} (t : trie (trie A)) (i j : N) (x : A) := set t i (set (or_else blank (get t i)) j x).
Definition pair_entries {A} (P : N -> N -> A -> Prop) := entries (fun i => entries (P i)).

Lemma get_pair_rule {A} {P} {t : trie (trie A)} {i j x} : pair_entries P t -> get_pair t i j = Some x -> P i j x.
Proof. unfold get_pair. intros H. destruct (get t i) eqn:E; [now apply H | easy]. Qed.

Lemma set_pair_rule {A} P t i j (x : A) : pair_entries P t -> P i j x -> pair_entries P (set_pair t i j x).
Proof.
  intros H Hx. apply entries_set, entries_set; auto. destruct (get t i) eqn:E; [now apply H | apply entries_blank].
Qed.

Section Derivatives.
  Context {L : Letters}.

  (** Some states of a premise. Its state q is the term [base + q]. *)
  Record part := { machine : nfa; base : N; among : list N }.

  (** What is the same for all derivatives of a step. *)
  Record ground := { is_backwards : bool; parts : trie part; void_term : N; empty_word_term : N }.

  (** How a term goes on after a letter. *)
  Inductive shape :=
    | Leaf (targets_by : N -> list N)
    | Either (x y : N)
    | Sequence (x y : N) (skippable : bool)
    | Loop (x further : N)
    | Outside (x : N)
    | Both (x y : N)
    | Without (x y : N).

  Record profile := { shape_of : shape; nullable : bool }.
  Record derivative := { summands : list N; sum : N }.

  Record memory := { profiles : trie profile; derivatives : trie (trie derivative) }.
  Definition no_memory := {| profiles := blank; derivatives := blank |}.

  Definition remembered {A} (read : memory -> option A) (write : A -> memory -> memory) (find : unit -> act memory A) :=
    do known <- with_state (fun _ m => Some (read m, m));
    match known with Some x => ret x | None => do x <- find tt; with_state (fun _ m => Some (x, write x m)) end.

  (** * The premises *)

  Definition reads_letters (a : nfa) := all_below (size a) (fun p => forallb (fun x => is_letter (fst x)) (arcs a p)).

  Definition add_premise (backwards : bool) (known : trie part) (premise : N * nfa) : act unit (trie part) :=
    do? a <- if backwards then reversed (snd premise) else Some (snd premise);
    require reads_letters a;
    do first <- fresh (size a) (fun q => turned backwards (from a q));
    ret (fold_left (fun t q => set t (first + q) (Build_part a first [q])) (range (size a))
                   (set known (fst premise) (Build_part a first (inits a)))).

  Definition prepare (cx : context) (backwards : bool) : act unit ground :=
    do? given <- all_automata cx;
    do known <- fold_act (add_premise backwards) given blank;
    do void <- make Void 0 0 0 0;
    do epsilon <- make Eps 0 0 0 0;
    ret (Build_ground backwards known void epsilon).

  Section OnAGround.
    Variable g : ground.
    Let epsilon := empty_word_term g.

    (** * Profiles *)

    Definition leaf (ends : bool) (moves : list (label * N)) : profile :=
      let table := grouped (rev' (map (fun x => (key_of (fst x), snd x)) moves)) in
      Build_profile (Leaf (fun l => bucket table (key_of (Letter l)))) ends.

    Definition part_profile (p : part) : profile :=
      leaf (existsb (final (machine p)) (among p))
           (map (fun x => (fst x, base p + snd x)) (flat_map (arcs (machine p)) (among p))).

    Definition premise_profile (id : N) : act memory profile := do? p <- get (parts g) id; ret (part_profile p).

    Definition node_profile (inner : N -> act memory profile) (id : N) (n : node) : act memory profile :=
      let x := one n in
      let y := other n in
      match operator n with
      | Void => ret (leaf false [])
      | Eps => ret (leaf true [])
      | Symbols =>
          require forallb (fun o => is_letter o && is_proper o) (on n);
          ret (leaf false (map (fun o => (o, epsilon)) (on n)))
      | Star => do _ <- inner x; ret (Build_profile (Loop x id) true)
      | Repeat =>
          do p <- inner x;
          require (least n <=? most n) && (most n <=? none);
          if most n =? 0 then ret (leaf true []) else
          do further <- if most n =? 1 then ret epsilon else make Repeat x 0 (N.pred (least n)) (one_fewer (most n));
          ret (Build_profile (Loop x further) (nullable p || (least n =? 0)))
      | Not => do p <- inner x; ret (Build_profile (Outside x) (negb (nullable p)))
      | Union => do p <- inner x; do q <- inner y; ret (Build_profile (Either x y) (nullable p || nullable q))
      | Concat =>
          let first := if is_backwards g then y else x in
          let second := if is_backwards g then x else y in
          do p <- inner first; do q <- inner second;
          ret (Build_profile (Sequence first second (nullable p)) (nullable p && nullable q))
      | And => do p <- inner x; do q <- inner y; ret (Build_profile (Both x y) (nullable p && nullable q))
      | Minus => do p <- inner x; do q <- inner y; ret (Build_profile (Without x y) (nullable p && negb (nullable q)))
      | _ => premise_profile id
      end.

    Definition inspect_with (inner : N -> act memory profile) (id : N) : act memory profile :=
      remembered (fun m => get (profiles m) id) (fun p m => Build_memory (set (profiles m) id p) (derivatives m))
        (fun _ => do look <- view;
                  match look id with Some n => node_profile inner id n | None => premise_profile id end).

    (** It fails if a subterm has no derivatives and no premise. A known profile starts no recursion. *)
    Definition inspect : N -> act memory profile := inspect_with (recurse inspect_with).

    (** * Derivatives *)

    (** What is read first, and then the rest. *)
    Definition followed (first rest : N) : act memory N :=
      if first =? epsilon then ret rest else if rest =? epsilon then ret first else
      if is_backwards g then make Concat rest first 0 0 else make Concat first rest 0 0.

    (** The summands so far, last first and as a set, and the jobs that are done. The job (t, k) stands for the
        derivative of t, followed by k. *)
    Record gathering := { gathered : list N; present : trie unit; jobs : trie (trie unit) }.
    Definition visitor := N * N * gathering -> act memory gathering.

    Definition gather (rest : N) (so_far : gathering) (first : N) : act memory gathering :=
      do t <- followed first rest;
      ret (if (t =? void_term g) || mem (present so_far) t then so_far
           else Build_gathering (t :: gathered so_far) (set (present so_far) t tt) (jobs so_far)).

    Definition plus (rest t : N) : act memory N := if rest =? void_term g then ret t else make Union t rest 0 0.

    Definition pairs (o : operation) (xs ys : list N) : act memory (list N) :=
      map_act (fun p => make o (fst p) (snd p) 0 0) (list_prod (filter (fun x => negb (x =? void_term g)) xs) ys).

    (** With [in_pairs], the derivative of an intersection is a sum of intersections, and otherwise an intersection of
        sums. *)
    Variables (in_pairs : bool) (letter : N).

    Definition derive_with (visit : visitor) (id : N) : act memory derivative :=
      remembered (fun m => get_pair (derivatives m) letter id)
        (fun d m => Build_memory (profiles m) (set_pair (derivatives m) letter id d))
        (fun _ => do all <- visit (id, epsilon, Build_gathering [] blank blank);
                  do total <- fold_act plus (gathered all) (void_term g);
                  ret (Build_derivative (rev' (gathered all)) total)).

    Definition side (is_split : bool) (d : derivative) := if is_split then summands d else [sum d].

    Definition visit_shape (visit : visitor) (s : shape) (rest : N) (so_far : gathering) : act memory gathering :=
      match s with
      | Leaf targets_by => fold_act (gather rest) (targets_by letter) so_far
      | Either x y => do so_far <- visit (x, rest, so_far); visit (y, rest, so_far)
      | Sequence x y skippable =>
          do k <- followed y rest;
          do so_far <- visit (x, k, so_far);
          if skippable then visit (y, rest, so_far) else ret so_far
      | Loop x further => do k <- followed further rest; visit (x, k, so_far)
      | Outside x => do d <- derive_with visit x; do t <- make Not (sum d) 0 0 0; fold_act (gather rest) [t] so_far
      | Both x y =>
          do d <- derive_with visit x; do e <- derive_with visit y;
          do ts <- pairs And (side in_pairs d) (side in_pairs e); fold_act (gather rest) ts so_far
      | Without x y =>
          do d <- derive_with visit x; do e <- derive_with visit y;
          do ts <- pairs Minus (side in_pairs d) [sum e]; fold_act (gather rest) ts so_far
      end.

    Definition visit_with (visit : visitor) : visitor := fun '(id, rest, so_far) =>
      if get_pair (jobs so_far) id rest then ret so_far else
      do p <- inspect id;
      do all <- visit_shape visit (shape_of p) rest so_far;
      ret (Build_gathering (gathered all) (present all) (set_pair (jobs all) id rest tt)).

    Definition derive (id : N) : act memory N := do d <- derive_with (recurse visit_with) id; ret (sum d).
  End OnAGround.

  Definition has_word (cx : context) (id : N) (letters : list N) : act unit bool :=
    do g <- prepare cx false;
    locally no_memory (
      do _ <- inspect g id;
      if forallb (fun l => l <? letter_count) letters
      then do rest <- fold_act (fun t l => derive g false l t) letters id; do p <- inspect g rest; ret (nullable p)
      else ret false).

  (** * The premises are read rightly *)

  Variable M : model.

  Lemma reads_letters_rule a : reads_letters a = true -> forall p o q, step a p o q ->
    exists s, o = Some (Symbol s) /\ in_set sigma s.
  Proof.
    unfold reads_letters. rewrite all_below_iff. intros H p o q Hstep.
    destruct (arcs_below _ _ _ _ Hstep) as (Hp%H & _ & Hproper). rewrite forallb_forall in Hp. apply Hp in Hstep.
    destruct o as [[s|]|]; try discriminate. exists s. rewrite in_sigma. simpl in Hproper. split; [easy | lia].
  Qed.

  Record stands_for (backwards : bool) (id : N) (p : part) : Prop := {
    part_letters : reads_letters (machine p) = true;
    part_states : forall q, q < size (machine p) -> equal (turned backwards (M (base p + q))) (from (machine p) q);
    part_words : forall w, turned backwards (M id) w <-> exists q, In q (among p) /\ from (machine p) q w }.

  Lemma add_premise_rule Inv b known premise : entries (stands_for b) known -> recognised M premise ->
    yields M Inv (add_premise b known premise) (entries (stands_for b)).
  Proof.
    intros Hknown Hpremise. apply then_rule with (Q := fun a => equal (turned b (M (fst premise))) (accepted a)).
    { apply lift_rule. destruct b; [|exact (symmetry Hpremise)]. finish reversed_rule. intros a Ha w.
      rewrite (reverses_accepted _ _ Ha w). symmetry. apply Hpremise. }
    intros a Ha. assume Hletters. use fresh_rule. intros first Hfirst. done.
    assert (Hstates : forall q, q < size a -> equal (turned b (M (first + q))) (from a q)).
    { intros q Hq w. rewrite Hfirst by easy. unfold turned. now rewrite turn_twice. }
    generalize (fun q => proj1 (in_range q (size a))).
    induction (range (size a)) as [|q l IH] using rev_ind; intros Hbelow; [now apply entries_set|].
    setoid_rewrite in_app_iff in Hbelow. rewrite fold_left_app. apply entries_set; [auto|]. split; auto.
    intros w. rewrite (Hstates q (Hbelow q (or_intror (in_eq _ _))) w). simpl.
    split; [eauto | now intros (? & [<-|[]] & ?)].
  Qed.

  Record firm (g : ground) : Prop := {
    firm_parts : entries (stands_for (is_backwards g)) (parts g);
    firm_void : M (void_term g) = nothing;
    firm_empty_word : M (empty_word_term g) = just [] }.

  Lemma prepare_rule Inv cx b : honest M cx -> yields M Inv (prepare cx b) (fun g => firm g /\ is_backwards g = b).
  Proof.
    intros H. use all_automata_rule. intros given Hgiven. rewrite Forall_forall in Hgiven. eapply then_rule.
    { apply fold_act_rule with (P := fun _ => entries (stands_for b)); auto using entries_blank, add_premise_rule. }
    intros known Hknown. made void Hvoid. made epsilon Hepsilon. now done.
  Qed.

  Section OnAFirmGround.
    Context {g : ground} (Firm : firm g).

    Definition reading (id : N) : language := turned (is_backwards g) (M id).
    Definition any_of (ts : list N) : language := fun w => exists t, In t ts /\ reading t w.

    Lemma any_of_nil w : any_of [] w <-> False.
    Proof. split; [now intros (t & [] & _) | easy]. Qed.

    Lemma any_of_cons t ts w : any_of (t :: ts) w <-> reading t w \/ any_of ts w.
    Proof. unfold any_of. simpl. split; [intros (u & [<-|?] & ?) | intros [|(u & ? & ?)]]; eauto. Qed.

    Lemma any_of_one t : equal (any_of [t]) (reading t).
    Proof. intros w. rewrite any_of_cons, any_of_nil. tauto. Qed.

    Lemma reading_void w : reading (void_term g) w <-> False.
    Proof. unfold reading. now rewrite (firm_void _ Firm). Qed.

    Lemma reading_empty_word : equal (reading (empty_word_term g)) (just []).
    Proof. unfold reading. rewrite (firm_empty_word _ Firm). intros w. apply (turn_spelled _ _ None). Qed.

    (** * Profiles are right *)

    Definition shape_after (s : N) (sh : shape) : language :=
      let D t := after (Symbol s) (reading t) in
      match sh with
      | Leaf targets_by => any_of (targets_by (letter_of s))
      | Either x y => union (D x) (D y)
      | Sequence x y skippable => fun w => cat (D x) (reading y) w \/ (skippable = true /\ D y w)
      | Loop x further => cat (D x) (reading further)
      | Outside x => minus (plain sigma) (D x)
      | Both x y => both (D x) (D y)
      | Without x y => minus (D x) (D y)
      end.

    Record describes (A : language) (p : profile) : Prop := {
      described_nil : nullable p = true <-> A [];
      described_plain : forall w, A w -> plain sigma w;
      described_cons : forall s w, in_set sigma s -> A (Symbol s :: w) <-> shape_after s (shape_of p) w }.

    Lemma describes_equal A B p : equal A B -> describes B p -> describes A p.
    Proof. unfold equal. intros E []. split; intros *; rewrite E; auto. Qed.

    Lemma leaf_describes (A : language) ends moves : (ends = true <-> A []) -> (forall w, A w -> plain sigma w) ->
      (forall s w, A (Symbol s :: w) <-> exists t, In (Letter (letter_of s), t) moves /\ reading t w) ->
      describes A (leaf ends moves).
    Proof.
      intros Hnil Hplain Hcons. split; auto. intros s w _. rewrite Hcons.
      cbn [leaf shape_of shape_after]. unfold any_of.
      setoid_rewrite in_grouped. rewrite rev'_rev. setoid_rewrite <- in_rev. setoid_rewrite in_map_iff. split.
      - intros (t & Ht & Hw). exists t. split; auto. now exists (Letter (letter_of s), t).
      - intros (t & ([o u] & E & Ht) & Hw). apply pair_equal_spec in E as [E%key_of_injective <-]. rewrite <- E. eauto.
    Qed.

    Lemma void_describes : describes nothing (leaf false []).
    Proof. apply leaf_describes; try easy. split; [easy | now intros (t & [] & _)]. Qed.

    Lemma empty_word_describes : describes (just []) (leaf true []).
    Proof. apply leaf_describes; [easy | intros w ->; constructor | split; [easy | now intros (t & [] & _)]]. Qed.

    Lemma symbols_describes l : forallb (fun o => is_letter o && is_proper o) l = true ->
      describes (labelled l) (leaf false (map (fun o => (o, empty_word_term g)) l)).
    Proof.
      rewrite forallb_forall. intros H. apply leaf_describes.
      - split; [easy|]. now intros ([] & ?%H & ?).
      - intros w ([[s|]|] & Ho%H & ->); try discriminate. repeat constructor. apply in_sigma. simpl in Ho. lia.
      - intros s w. setoid_rewrite in_map_iff. split.
        + intros ([x|] & Ho & [= <- ->]). exists (empty_word_term g). split; [eauto | now apply reading_empty_word].
        + intros (t & (o & [= -> <-] & Ho) & ->%reading_empty_word). now exists (Some (Symbol s)).
    Qed.

    Lemma part_describes id p : stands_for (is_backwards g) id p -> describes (reading id) (part_profile p).
    Proof.
      intros [Hletters Hstates Hwords]. pose proof (reads_letters_rule _ Hletters) as Hstep.
      assert (Hsilent : no_silent (machine p)) by now intros q r (s & ? & _)%Hstep.
      apply (describes_equal _ _ _ Hwords), leaf_describes.
      - rewrite existsb_exists. now setoid_rewrite (fun q => from_nil _ q Hsilent).
      - intros w (q & _ & H). revert q w H. apply from_rule; [constructor|].
        intros q o r w (s & -> & Hs)%Hstep _ Hw. now constructor.
      - intros s w. setoid_rewrite (fun q => from_cons _ q (Symbol s) w Hsilent). setoid_rewrite in_map_iff.
        setoid_rewrite in_flat_map. split.
        + intros (q & Hq & r & Hr & Hw). exists (base p + r). split; [exists (Letter (letter_of s), r); eauto|].
          apply Hstates; eauto using from_below.
        + intros (t & ([o r] & [= -> <-] & q & Hq & Hr) & Hw). exists q. split; auto. exists r. split; auto.
          apply Hstates; auto. apply (arcs_below _ _ _ _ Hr).
    Qed.

    Lemma loop_describes x p n m further : describes (reading x) p -> n <= m -> 0 < m <= none ->
      equal (reading further) (repeated (reading x) (N.pred n) (one_fewer m)) ->
      describes (repeated (reading x) n m) (Build_profile (Loop x further) (nullable p || (n =? 0))).
    Proof.
      intros [Hnil Hplain _] Hnm Hm Hfurther. split; cbn [nullable shape_of shape_after].
      - now rewrite repeated_nil, orb_true_iff, Hnil, N.eqb_eq.
      - intros w. now apply repeated_plain.
      - intros s w _. rewrite repeated_cons by easy. now apply cat_proper.
    Qed.

    Lemma sequence_describes x y p q : describes (reading x) p -> describes (reading y) q ->
      describes (cat (reading x) (reading y)) (Build_profile (Sequence x y (nullable p)) (nullable p && nullable q)).
    Proof.
      intros [Hp Hx _] [Hq Hy _]. split; cbn [nullable shape_of shape_after].
      - now rewrite cat_empty_word, andb_true_iff, Hp, Hq.
      - intros w (u & v & -> & Hu & Hv). apply plain_app. auto.
      - intros s w _. now rewrite cat_cons, Hp.
    Qed.

    Lemma outside_describes x p : describes (reading x) p ->
      describes (minus (plain sigma) (reading x)) (Build_profile (Outside x) (negb (nullable p))).
    Proof.
      intros [Hp _ _]. split; cbn [nullable shape_of shape_after]; unfold minus, after.
      - rewrite <- Hp. pose proof (plain_nil sigma). destruct (nullable p); intuition discriminate.
      - tauto.
      - intros s w Hs. rewrite plain_cons. intuition eauto.
    Qed.

    Lemma reading_not t x : M t = minus (plain sigma) (M x) -> equal (reading t) (minus (plain sigma) (reading x)).
    Proof. intros E w. unfold reading, turned. rewrite E. unfold minus. now rewrite turn_plain. Qed.

    Definition reads (letter s : N) := letter_of s = letter /\ in_set sigma s.
    Definition derives (letter id : N) (d : derivative) :=
      forall is_split s, reads letter s -> equal (any_of (side is_split d)) (after (Symbol s) (reading id)).

    Definition faithful (m : memory) :=
      entries (fun id => describes (reading id)) (profiles m) /\ pair_entries derives (derivatives m).

    Lemma no_memory_faithful : faithful no_memory.
    Proof. split; apply entries_blank. Qed.

    Lemma remembered_rule {A} read write find (P : A -> Prop) :
      (forall m x, faithful m -> read m = Some x -> P x) -> (forall m x, faithful m -> P x -> faithful (write x m)) ->
      yields M faithful (find tt) P -> yields M faithful (remembered read write find) P.
    Proof.
      intros Hread Hwrite Hfind. apply then_rule with (Q := fun known => forall x, known = Some x -> P x).
      { apply with_state_rule. simpl. eauto. }
      intros [x|] Hx; [done; auto|]. use Hfind. intros x Px. apply with_state_rule. simpl. auto.
    Qed.

    Lemma premise_profile_rule id : yields M faithful (premise_profile g id) (describes (reading id)).
    Proof. use @ensures_eq. intros p Hp. done. now apply part_describes, (firm_parts _ Firm). Qed.

    Lemma node_profile_rule inner id n : (forall x, yields M faithful (inner x) (describes (reading x))) ->
      M id = node_words M n -> yields M faithful (node_profile g inner id n) (describes (reading id)).
    Proof.
      intros Hinner Hid. unfold node_profile, node_words in *.
      destruct (operator n); try apply premise_profile_rule; cbn [apply] in Hid.
      - (* Void *) done. unfold reading. rewrite Hid. apply void_describes.
      - (* Eps *) done. eapply describes_equal, empty_word_describes.
        unfold reading. rewrite Hid. intros w. apply (turn_spelled _ _ None).
      - (* Symbols *) assume Hletters. done. eapply describes_equal, symbols_describes, Hletters.
        unfold reading. rewrite Hid. intros w. unfold turned, labelled. now setoid_rewrite turn_spelled.
      - (* Star *) use Hinner. intros p Hp. done.
        assert (E : equal (reading id) (repeated (reading (one n)) 0 none)).
        { unfold reading. rewrite Hid, <- turned_repeated. intros w. apply star_repeated. }
        rewrite <- (orb_true_r (nullable p)). now apply (describes_equal _ _ _ E), (loop_describes _ _ 0).
      - (* Repeat *) use Hinner. intros p Hp. assume Hcounts.
        assert (E : equal (reading id) (repeated (reading (one n)) (least n) (most n))).
        { unfold reading. rewrite Hid. apply turned_repeated. }
        destruct (N.eqb_spec (most n) 0) as [Hzero|Hpositive].
        { done. eapply describes_equal, empty_word_describes. rewrite E, Hzero, repeated_never.
          intros w. unfold just. intuition lia. }
        apply then_rule with
          (Q := fun t => equal (reading t) (repeated (reading (one n)) (N.pred (least n)) (one_fewer (most n)))).
        + destruct (N.eqb_spec (most n) 1) as [Hone|_].
          * done. rewrite reading_empty_word, Hone, repeated_never. intros w. unfold just. intuition lia.
          * end_with make_node_rule. intros t Ht. unfold reading. rewrite Ht. apply turned_repeated.
        + intros further Hfurther. done. apply (describes_equal _ _ _ E), loop_describes; auto; lia.
      - (* Not *) use Hinner. intros p Hp. done. eauto using describes_equal, reading_not, outside_describes.
      - (* Union *) use Hinner. intros p [Hp Hx _]. use Hinner. intros q [Hq Hy _]. done.
        unfold reading. rewrite Hid. split; [simpl; now rewrite orb_true_iff, Hp, Hq | intros w []; auto | easy].
      - (* Concat *) use Hinner. intros p Hp. use Hinner. intros q Hq. done.
        eapply describes_equal, sequence_describes; auto. unfold reading. rewrite Hid, turned_cat.
        now destruct (is_backwards g).
      - (* And *) use Hinner. intros p [Hp Hx _]. use Hinner. intros q [Hq _ _]. done.
        unfold reading. rewrite Hid. split; [simpl; now rewrite andb_true_iff, Hp, Hq | intros w []; auto | easy].
      - (* Minus *) use Hinner. intros p [Hp Hx _]. use Hinner. intros q [Hq _ _]. done.
        unfold reading. rewrite Hid. split; [simpl | intros w []; auto | easy].
        now rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, Hp, Hq.
    Qed.

    Lemma inspect_with_rule inner : (forall x, yields M faithful (inner x) (describes (reading x))) ->
      forall id, yields M faithful (inspect_with g inner id) (describes (reading id)).
    Proof.
      intros Hinner id. apply remembered_rule.
      - intros m p [H _]. apply H.
      - intros m p [] Hp. split; [now apply entries_set | easy].
      - use view_rule. intros look Hlook. destruct (look id) eqn:E; auto using node_profile_rule, premise_profile_rule.
    Qed.

    Lemma inspect_rule id : yields M faithful (inspect g id) (describes (reading id)).
    Proof. apply inspect_with_rule, (recurse_rule M (fun id => describes (reading id))), inspect_with_rule. Qed.

    (** * Derivatives are right *)

    Lemma followed_rule x k :
      yields M faithful (followed g x k) (fun t => equal (reading t) (cat (reading x) (reading k))).
    Proof.
      unfold followed. destruct (N.eqb_spec x (empty_word_term g)) as [->|_].
      { done. now rewrite reading_empty_word, cat_nil_l. }
      destruct (N.eqb_spec k (empty_word_term g)) as [->|_].
      { done. now rewrite reading_empty_word, cat_nil_r. }
      unfold reading. destruct (is_backwards g); end_with make_node_rule; intros t ->; apply turned_cat.
    Qed.

    Lemma total_rule ts :
      yields M faithful (fold_act (plus g) ts (void_term g)) (fun t => equal (reading t) (any_of ts)).
    Proof.
      apply fold_act_rule with (P := fun ts t => equal (reading t) (any_of ts)).
      { intros w. now rewrite reading_void, any_of_nil. }
      intros earlier t rest _ Hrest.
      apply yields_weaken with (Q := fun u => forall w, reading u w <-> reading t w \/ reading rest w).
      - unfold plus. destruct (N.eqb_spec rest (void_term g)) as [->|_].
        + done. intros w. rewrite reading_void. tauto.
        + end_with make_node_rule. intros u Hu w. unfold reading. now rewrite Hu.
      - intros u Hu w. rewrite Hu, (Hrest w), <- any_of_cons. unfold any_of. setoid_rewrite in_app_iff. firstorder.
    Qed.

    Lemma pairs_rule o xs ys : yields M faithful (pairs g o xs ys) (fun ts => forall w,
      any_of ts w <-> exists x y, In x xs /\ x <> void_term g /\ In y ys /\
                                  turned (is_backwards g) (node_words M (Build_node o x y 0 0 [])) w).
    Proof.
      eapply yields_weaken; [apply map_act_rule; intros p _; apply make_node_rule|]. intros ts H w. split.
      - intros (t & ([x y] & [[Hx Hvoid]%filter_In Hy]%in_prod_iff & E)%(Forall2_right H) & Hw).
        exists x, y. unfold reading in Hw. rewrite E in Hw. repeat split; auto. lia.
      - intros (x & y & Hx & Hvoid & Hy & Hw). destruct (Forall2_left (x := (x, y)) H) as (t & Ht & E).
        + apply in_prod; auto. apply filter_In. split; [easy | lia].
        + exists t. unfold reading. now rewrite E.
    Qed.

    Lemma reading_not_void t w : reading t w -> t <> void_term g.
    Proof. intros H ->. now apply reading_void in H. Qed.

    Lemma both_pairs_rule xs ys :
      yields M faithful (pairs g And xs ys) (fun ts => equal (any_of ts) (both (any_of xs) (any_of ys))).
    Proof.
      end_with pairs_rule. intros ts H w. rewrite H. split.
      - intros (x & y & ? & _ & ? & ? & ?). split; [now exists x | now exists y].
      - intros [(x & ? & ?) (y & ? & ?)]. exists x, y. repeat split; eauto using reading_not_void.
    Qed.

    Lemma minus_pairs_rule xs y :
      yields M faithful (pairs g Minus xs [y]) (fun ts => equal (any_of ts) (minus (any_of xs) (any_of [y]))).
    Proof.
      end_with pairs_rule. intros ts H w. unfold minus. rewrite H, (any_of_one y w). split.
      - intros (x & ? & ? & _ & [<-|[]] & ? & ?). split; [now exists x | easy].
      - intros [(x & ? & ?) ?]. exists x, y. repeat split; eauto using reading_not_void, in_eq.
    Qed.

    Section OfALetter.
      Variables (in_pairs : bool) (letter : N).

      (** Whatever would be skipped, as a summand or as a job, adds no word. *)
      Definition tidy (s : N) (w : word) (a : gathering) :=
        (forall t, mem (present a) t = true -> reading t w -> any_of (gathered a) w) /\
        pair_entries (fun t k _ => cat (after (Symbol s) (reading t)) (reading k) w -> any_of (gathered a) w) (jobs a).

      (** The summands gain these words, which may depend on the symbol that is read. *)
      Definition gains (A : N -> language) (a b : gathering) := forall s w, reads letter s -> tidy s w a ->
        tidy s w b /\ (any_of (gathered b) w <-> any_of (gathered a) w \/ A s w).

      Lemma gains_nothing (A : N -> language) a : (forall s w, ~ A s w) -> gains A a a.
      Proof. intros H s w _ Ha. specialize (H s w). tauto. Qed.

      Lemma gains_twice {A B a b c} : gains A a b -> gains B b c -> gains (fun s => union (A s) (B s)) a c.
      Proof. intros HA HB s w Hs Ha. specialize (HA s w Hs). specialize (HB s w Hs). unfold union. tauto. Qed.

      Lemma gains_equal {A B a b} : gains A a b -> (forall s, reads letter s -> equal (A s) (B s)) -> gains B a b.
      Proof. intros H E s w Hs. rewrite <- (E s Hs w). auto. Qed.

      Lemma gather_rule k a x : yields M faithful (gather g k a x) (gains (fun _ => cat (reading x) (reading k)) a).
      Proof.
        use followed_rule. intros t Ht. done. intros s w _ [Hpresent Hjobs]. rewrite <- (Ht w).
        destruct (_ || _) eqn:Hskip.
        - split; [easy|]. apply orb_prop in Hskip as [->%N.eqb_eq|Hin]; [rewrite reading_void|]; intuition eauto.
        - unfold tidy. cbn [gathered present jobs]. split; [split | rewrite any_of_cons; tauto].
          + intros u. rewrite mem_set, any_of_cons. intros [->%N.eqb_eq|Hu]%orb_prop; eauto.
          + intros u row Hrow v [] Hv Hw. apply any_of_cons. right. eapply Hjobs; eauto.
      Qed.

      Lemma gather_all_rule k ts : forall a,
        yields M faithful (fold_act (gather g k) ts a) (gains (fun _ => cat (any_of ts) (reading k)) a).
      Proof.
        induction ts as [|t ts IH]; intros a; cbn [fold_act].
        - done. apply gains_nothing. now intros _ w (u & v & _ & ?%any_of_nil & _).
        - use gather_rule. intros b Hb. end_with IH. intros c Hc. apply (gains_equal (gains_twice Hb Hc)).
          intros _ _ w. unfold union, cat. setoid_rewrite any_of_cons. clear. firstorder.
      Qed.

      Definition does_job (job : N * N * gathering) : gathering -> Prop :=
        let '(t, k, a) := job in gains (fun s => cat (after (Symbol s) (reading t)) (reading k)) a.

      Section Visiting.
        Variable visit : visitor.
        Hypothesis visit_rule : forall job, yields M faithful (visit job) (does_job job).

        Lemma derive_with_rule id : yields M faithful (derive_with g letter visit id) (derives letter id).
        Proof.
          apply remembered_rule.
          { intros m d [_ H]. now apply get_pair_rule. }
          { intros m d [] Hd. split; [easy | now apply set_pair_rule]. }
          use visit_rule. intros all Hall. use total_rule. intros total Htotal. done. intros is_split s Hs.
          transitivity (any_of (gathered all)).
          - destruct is_split; cbn [side summands sum]; [|now rewrite any_of_one].
            intros w. unfold any_of. rewrite rev'_rev. now setoid_rewrite <- in_rev.
          - rewrite <- (cat_nil_r (after _ _)), <- reading_empty_word. intros w.
            destruct (Hall s w Hs) as [_ ->]; cbn [gathered]; [|rewrite any_of_nil; tauto].
            split; [intros t; unfold mem; simpl; now rewrite get_blank | apply entries_blank].
        Qed.

        Lemma visit_shape_rule sh k a : yields M faithful (visit_shape g in_pairs letter visit sh k a)
          (gains (fun s => cat (shape_after s sh) (reading k)) a).
        Proof.
          destruct sh as [targets_by|x y|x y skippable|x further|x|x y|x y]; cbn [visit_shape shape_after].
          - end_with gather_all_rule. intros b Hb. apply (gains_equal Hb). now intros s [-> _].
          - use visit_rule. intros b Hb. end_with visit_rule. intros c Hc. apply (gains_equal (gains_twice Hb Hc)).
            intros s _ w. unfold union, cat. clear. firstorder.
          - use followed_rule. intros t Ht. use visit_rule. intros b Hb.
            apply yields_weaken with
              (Q := gains (fun s w => skippable = true /\ cat (after (Symbol s) (reading y)) (reading k) w) b).
            + destruct skippable; [end_with visit_rule | done; now apply gains_nothing].
              intros c Hc. apply (gains_equal Hc). intros s _ w. tauto.
            + intros c Hc. apply (gains_equal (gains_twice Hb Hc)). intros s _ w.
              assert (E : equal (cat (after (Symbol s) (reading x)) (reading t))
                                (cat (cat (after (Symbol s) (reading x)) (reading y)) (reading k)))
                by now rewrite Ht, cat_assoc.
              unfold union. rewrite (E w). generalize (cat (after (Symbol s) (reading x)) (reading y)).
              unfold cat. clear. firstorder.
          - use followed_rule. intros t Ht. end_with visit_rule. intros b Hb. apply (gains_equal Hb).
            intros s _. now rewrite Ht, cat_assoc.
          - use derive_with_rule. intros d Hd. made t Ht. end_with gather_all_rule. intros b Hb.
            apply (gains_equal Hb). intros s Hs. apply cat_proper; [|easy]. rewrite any_of_one, (reading_not _ _ Ht).
            intros w. unfold minus. now rewrite <- (Hd false s Hs w), <- (any_of_one (sum d) w).
          - use derive_with_rule. intros d Hd. use derive_with_rule. intros e He. use both_pairs_rule. intros ts Hts.
            end_with gather_all_rule. intros b Hb. apply (gains_equal Hb). intros s Hs. apply cat_proper; [|easy].
            rewrite Hts. intros w. unfold both. now rewrite (Hd _ s Hs w), (He _ s Hs w).
          - use derive_with_rule. intros d Hd. use derive_with_rule. intros e He. use minus_pairs_rule. intros ts Hts.
            end_with gather_all_rule. intros b Hb. apply (gains_equal Hb). intros s Hs. apply cat_proper; [|easy].
            rewrite Hts. intros w. unfold minus. now rewrite (Hd _ s Hs w), (He false s Hs w).
        Qed.

        Lemma visit_with_rule job : yields M faithful (visit_with g in_pairs letter visit job) (does_job job).
        Proof.
          destruct job as [[t k] a]. cbn [visit_with does_job]. destruct (get_pair (jobs a) t k) eqn:Hdone.
          { done. intros s w _ Ha. pose proof (get_pair_rule (proj2 Ha) Hdone) as H. simpl in H. tauto. }
          use inspect_rule. intros p Hp. use visit_shape_rule. intros b Hb. done. intros s w Hs Ha.
          assert (E : equal (after (Symbol s) (reading t)) (shape_after s (shape_of p))) by (intros u; apply Hp, Hs).
          destruct (Hb s w Hs Ha) as [[Hpresent Hjobs] Hgain].
          rewrite <- (cat_proper _ _ E _ _ (reflexivity _) w) in Hgain.
          split; [split|]; auto. apply set_pair_rule; auto. cbn [gathered]. tauto.
        Qed.
      End Visiting.

      Lemma derive_rule id : yields M faithful (derive g in_pairs letter id) (fun t =>
        forall s w, reads letter s -> reading t w <-> reading id (Symbol s :: w)).
      Proof.
        eapply then_rule; [apply derive_with_rule, (recurse_rule M does_job), visit_with_rule|].
        intros d Hd. done. intros s w Hs. rewrite <- (any_of_one _ w). now apply (Hd false).
      Qed.
    End OfALetter.

    Lemma derive_all_rule letters : forall id,
      yields M faithful (fold_act (fun t l => derive g false l t) letters id) (fun t =>
        forall text, Forall2 reads letters text -> reading t [] <-> reading id (map Symbol text)).
    Proof.
      induction letters as [|l letters IH]; intros id; cbn [fold_act]; [done; now inversion 1|].
      use derive_rule. intros t Ht. end_with IH. intros u Hu text. inversion 1; subst. simpl. rewrite <- Ht; auto.
    Qed.
  End OnAFirmGround.

  Lemma has_word_rule Inv cx id text : honest M cx ->
    yields M Inv (has_word cx id (map letter_of text)) (fun b => b = true <-> M id (map Symbol text)).
  Proof.
    intros H. use prepare_rule. intros g [Firm Hforwards]. apply (locally_rule _ _ _ _ _ (no_memory_faithful (g := g))).
    assert (E : forall t w, M t w <-> reading (g := g) t w) by (unfold reading; now rewrite Hforwards).
    assert (Hplain : forallb (fun l => l <? letter_count) (map letter_of text) = true <->
                     plain sigma (map Symbol text)).
    { unfold plain. rewrite forallb_forall, <- Forall_forall, !Forall_map, !Forall_forall.
      setoid_rewrite in_sigma. now setoid_rewrite N.ltb_lt. }
    use inspect_rule. intros p Hp. destruct forallb.
    - use derive_all_rule. intros rest Hrest. use inspect_rule. intros q Hq. done.
      rewrite E, (described_nil _ _ Hq). apply Hrest. generalize (proj1 Hplain eq_refl). clear.
      induction text; inversion 1; constructor; [easy | auto].
    - done. split; [easy|]. intros Hw%E. now apply Hplain, Hp.
  Qed.
End Derivatives.
