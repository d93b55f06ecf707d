(** The letters of a proof. Automata have labels, and read an item by its code, so words stay words of symbols. *)
From Nerode Require Export Languages.

(** A symbol outside the alphabet has the letter [letter_count], on which no automaton moves. *)
Class Letters := {
  sigma : symbol_set;
  letter_count : N;
  letter_of : N -> N;
  letters_in : symbol_set -> option (list N);
  in_sigma : forall s, in_set sigma s <-> letter_of s < letter_count;
  letter_used : forall l, l < letter_count -> exists s, letter_of s = l;
  letters_in_rule : forall set,
    ensures (letters_in set) (fun ls => forall s, In (letter_of s) ls <-> in_set sigma s /\ in_set set s) }.

Inductive label := Letter (l : N) | Marked (m : N) | Silent.

Definition compare_labels (x y : label) : comparison :=
  match x, y with
  | Letter i, Letter j | Marked i, Marked j => i ?= j
  | Silent, Silent => Eq
  | Letter _, _ | Marked _, Silent => Lt
  | _, _ => Gt
  end.

Lemma compare_labels_eq x y : compare_labels x y = Eq -> x = y.
Proof. destruct x, y; simpl; try easy; now intros ->%N.compare_eq. Qed.

Definition same_label (x y : label) : bool :=
  match x, y with Letter i, Letter j | Marked i, Marked j => i =? j | Silent, Silent => true | _, _ => false end.

Lemma same_label_iff x y : same_label x y = true <-> x = y.
Proof. destruct x, y; simpl; rewrite ?N.eqb_eq; split; congruence. Qed.

Lemma same_label_decides : decides same_label.
Proof. intros x y. apply same_label_iff. Qed.

Definition key_of (x : label) : N :=
  match x with Letter l => N.succ_double l | Marked m => N.double (N.succ m) | Silent => 0 end.

Lemma key_of_injective x y : key_of x = key_of y -> x = y.
Proof.
  destruct x, y; cbn [key_of]; rewrite ?N.succ_double_spec, ?N.double_spec; intros; try reflexivity; try f_equal; lia.
Qed.

Definition is_letter (x : label) := match x with Letter _ => true | _ => false end.
Definition is_silent (x : label) := match x with Silent => true | _ => false end.

Section Codes.
  Context {L : Letters}.

  Definition code (o : option item) : label :=
    match o with Some (Symbol s) => Letter (letter_of s) | Some (Mark m) => Marked m | None => Silent end.
  Definition is_proper (x : label) := match x with Letter l => l <? letter_count | _ => true end.
  (** As a witness numbers it. *)
  Definition label_numbered (n : N) : label :=
    if n =? none then Silent else if n <? letter_count then Letter n else Marked (n - letter_count).

  Lemma proper_coded x : is_proper x = true -> exists o, code o = x.
  Proof.
    destruct x as [l|m|]; simpl; intros H; [|now exists (Some (Mark m)) | now exists None].
    destruct (letter_used l) as (s & <-); [lia | now exists (Some (Symbol s))].
  Qed.

  Lemma code_silent o : code o = Silent -> o = None.
  Proof. now destruct o as [[]|]. Qed.

  (** The words of one step on any of these labels. *)
  Definition labelled (l : list label) : language := fun w => exists o, In (code o) l /\ w = spelled o.

  Definition labels_in (set : symbol_set) : option (list label) := let? ls := letters_in set in Some (map Letter ls).

  Lemma labels_in_rule set : ensures (labels_in set) (fun l =>
    forall o, In (code o) l <-> exists x, o = Some x /\ one_of sigma set [x]).
  Proof.
    obtain letters_in_rule. intros ls H o. simpl. rewrite in_map_iff. split.
    - intros (l & E & Hl). destruct o as [[s|]|]; try discriminate. injection E as ->.
      exists (Symbol s). split; auto. exists s. now rewrite <- H.
    - intros (x & -> & s & [= ->] & Hs). exists (letter_of s). now rewrite H.
  Qed.
End Codes.

(** * Checking the letters of a certificate *)

Definition is_set (bounds : symbol_set) : bool := N.even (len bounds) && increases N.compare bounds.

(** A range of symbols and its letter. *)
Definition piece : Type := N * N * N.

Fixpoint pieces_of (letter : N) (bounds : symbol_set) : list piece :=
  match bounds with low :: high :: rest => (low, high, letter) :: pieces_of letter rest | _ => [] end.

Fixpoint in_order (floor : N) (ps : list piece) : bool :=
  match ps with [] => true | (low, high, _) :: rest => (floor <=? low) && (low <? high) && in_order high rest end.

Fixpoint find_piece (ps : list piece) (s : N) : option N :=
  match ps with
  | [] => None
  | (low, high, l) :: rest => if s <? low then None else if s <? high then Some l else find_piece rest s
  end.

(** Passes the bounds up to [s]. *)
Fixpoint skip (s : N) (inside : bool) (bounds : symbol_set) : bool * symbol_set :=
  match bounds with
  | bound :: rest => if s <? bound then (inside, bounds) else skip s (negb inside) rest
  | [] => (inside, [])
  end.

Lemma skip_member low s bounds : low <= s -> forall inside,
  member inside bounds s = member (fst (skip low inside bounds)) (snd (skip low inside bounds)) s.
Proof.
  intros H. induction bounds as [|b bounds IH]; intros inside; simpl; auto.
  destruct (low <? b) eqn:E; auto. now replace (s <? b) with false by lia.
Qed.

Definition stays_until (high : N) (bounds : symbol_set) := match bounds with [] => true | b :: _ => high <=? b end.

Lemma stays_member high bounds inside s : stays_until high bounds = true -> s < high -> member inside bounds s = inside.
Proof. destruct bounds; simpl; auto. intros. now replace (s <? n) with true by lia. Qed.

(** For each piece, its letter and whether it is in the set. It fails if the set cuts through one. *)
Fixpoint classify (ps : list piece) (inside : bool) (bounds : symbol_set) : option (list (N * bool)) :=
  match ps with
  | [] => Some []
  | (low, high, l) :: rest =>
      let next := skip low inside bounds in
      check stays_until high (snd next);
      let? more := classify rest (fst next) (snd next) in Some ((l, fst next) :: more)
  end.

Lemma classify_rule ps : forall inside bounds, ensures (classify ps inside bounds) (fun verdicts =>
  forall s l, find_piece ps s = Some l -> In (l, member inside bounds s) verdicts).
Proof.
  induction ps as [|[[low high] l] ps IH]; intros inside bounds; simpl; [easy|].
  given Stays. obtain IH. intros more H s k. simpl. destruct (s <? low) eqn:E; [easy|].
  rewrite (skip_member low s bounds) by lia. destruct (s <? high) eqn:F; [|auto].
  intros [= <-]. left. f_equal. symmetry. eapply stays_member; eauto. lia.
Qed.

(** The pieces from [floor] on are in the set, and the gaps between them are not. *)
Fixpoint fill (floor : N) (ps : list piece) (inside : bool) (bounds : symbol_set) : bool :=
  let gap := skip floor inside bounds in
  match ps with
  | [] => negb (fst gap) && is_empty (snd gap)
  | (low, high, _) :: rest =>
      let next := skip low inside bounds in
      ((low <=? floor) || (negb (fst gap) && stays_until low (snd gap))) &&
      (fst next && stays_until high (snd next)) && fill high rest (fst next) (snd next)
  end.

Lemma fill_rule ps s : forall floor inside bounds, fill floor ps inside bounds = true -> floor <= s ->
  member inside bounds s = match find_piece ps s with Some _ => true | None => false end.
Proof.
  induction ps as [|[[low high] l] ps IH]; simpl; intros floor inside bounds H Hs; split_checks.
  - rewrite (skip_member floor) by lia. apply is_empty_iff in H0 as ->. simpl. lia.
  - destruct (s <? low) eqn:E.
    + replace (low <=? floor) with false in H by lia. simpl in H. split_checks.
      rewrite (skip_member floor), (stays_member low); auto; lia.
    + rewrite (skip_member low) by lia. destruct (s <? high) eqn:F; [rewrite (stays_member high); auto; lia|].
      eapply IH; eauto. lia.
Qed.

Lemma find_own_piece ps low high l : forall floor,
  in_order floor ps = true -> In (low, high, l) ps -> floor <= low /\ find_piece ps low = Some l.
Proof.
  induction ps as [|[[low' high'] l'] ps IH]; simpl; [tauto|]. intros floor H [[= -> -> ->]|Hp]; split_checks.
  - rewrite N.ltb_irrefl, H1. split; auto. lia.
  - destruct (IH _ H0 Hp) as [? ->]. replace (low <? low') with false by lia. replace (low <? high') with false by lia.
    split; auto. lia.
Qed.

Lemma found_piece ps s l : find_piece ps s = Some l -> In l (map snd ps).
Proof.
  induction ps as [|[[low high] k] ps IH]; simpl; [easy|]. destruct (s <? low), (s <? high); intuition congruence.
Qed.

Section Checking.
  Variables (whole : symbol_set) (count : N) (ps : list piece).

  Definition letter_in_pieces (s : N) := or_else count (find_piece ps s).

  Definition letters_in_pieces (bounds : symbol_set) : option (list N) :=
    check is_set bounds;
    let? verdicts := classify ps false bounds in
    let inside := sorted_numbers (map fst (filter snd verdicts)) in
    let table := set_of inside in
    check forallb (fun v => eqb (mem table (fst v)) (snd v) && (fst v <? count)) verdicts && negb (mem table count);
    Some inside.

  Definition are_letters : bool :=
    let used := set_of (map snd ps) in
    in_order 0 ps && fill 0 ps false whole && forallb (fun l => l <? count) (map snd ps) && all_below count (mem used).

  Hypothesis checked : are_letters = true.

  Lemma pieces_sigma s : in_set whole s <-> letter_in_pieces s < count.
  Proof.
    unfold are_letters, in_set, letter_in_pieces in *. split_checks. rewrite (fill_rule ps s 0) by (auto; lia).
    destruct (find_piece ps s) eqn:E; simpl; [|lia]. rewrite forallb_forall in H1. apply found_piece, H1 in E. lia.
  Qed.

  Lemma pieces_used l : l < count -> exists s, letter_in_pieces s = l.
  Proof.
    unfold are_letters in checked. split_checks. rewrite all_below_iff in H0.
    intros ([[low high] k] & <- & Hp)%H0%mem_set_of%in_map_iff. exists low. unfold letter_in_pieces.
    now destruct (find_own_piece _ _ _ _ _ H Hp) as [_ ->].
  Qed.

  Lemma pieces_letters bounds : ensures (letters_in_pieces bounds) (fun ls =>
    forall s, In (letter_in_pieces s) ls <-> in_set whole s /\ in_set bounds s).
  Proof.
    unfold letters_in_pieces. given Hset. obtain classify_rule. intros verdicts H. given Hall. intros s.
    apply andb_prop in Hall as [Hall Hout]. rewrite <- mem_set_of, pieces_sigma. unfold letter_in_pieces, in_set.
    destruct (find_piece ps s) eqn:E; simpl; [|lia].
    rewrite forallb_forall in Hall. apply H, Hall in E. simpl in E. lia.
  Qed.

  Definition letters_of_pieces : Letters := Build_Letters whole count _ _ pieces_sigma pieces_used pieces_letters.
End Checking.

Definition letters_from (whole : symbol_set) (given : list symbol_set) : option Letters :=
  check is_set whole && forallb is_set given;
  let all := flat_map (fun e => pieces_of (fst e) (snd e)) (numbered given) in
  let ps := sorted (fun x y => fst (fst x) ?= fst (fst y)) all in
  check len ps =? len all;
  match bool_dec (are_letters whole (len given) ps) true with
  | left checked => Some (letters_of_pieces whole (len given) ps checked)
  | right _ => None
  end.

Lemma letters_from_rule whole given : ensures (letters_from whole given) (fun L => sigma = whole).
Proof. unfold letters_from. given H. given H'. now destruct bool_dec. Qed.
