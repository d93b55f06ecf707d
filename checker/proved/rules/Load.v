(** Lemma: an automaton of the statement recognises itself when each move is written once for each of its letters. *)
From Nerode Require Export Facts.

Section Rule.
  Context {L : Letters}.

  (** What a move with this label reads, given the letters of each set. *)
  Definition read_by (letters : vector (list label)) (n : N) : list label :=
    if n =? none then [Silent] else or_else [] (at_place letters n).

  Definition spelled_moves (A : automaton) (letters : vector (list label)) : list (N * arc) :=
    flat_map (fun '(p, n, q) => map (fun x => (p, (x, q))) (read_by letters n))
             (combine (combine (sources A) (labels A)) (targets A)).

  Definition loaded (A : automaton) : option nfa :=
    let? letters := map_option labels_in (label_sets A) in
    of_moves (states A) (starts A) (accepting A) (spelled_moves A (vector_of letters)).

  Definition by_load (cx : context) (term : N) : act unit fact :=
    do? t <- term_numbered cx term;
    do? A <- written_as cx t;
    do? a <- loaded A;
    ret (Written t a).

  Definition spells (set : symbol_set) (l : list label) :=
    forall o, In (code o) l <-> exists x, o = Some x /\ one_of sigma set [x].

  Lemma in_read_by sets letters n o : Forall2 spells sets letters ->
    In (code o) (read_by (vector_of letters) n) <->
    match o with
    | None => n = none
    | Some x => n <> none /\ exists set, nth_of sets n = Some set /\ one_of sigma set [x]
    end.
  Proof.
    intros Hsets%(Forall2_nth n). unfold read_by. destruct (N.eqb_spec n none) as [->|Hn].
    - destruct o as [[]|]; simpl; intuition congruence.
    - rewrite at_vector_of. destruct (nth_of sets n) as [set|], (nth_of letters n) as [l|]; try contradiction; simpl.
      + rewrite (Hsets o). split.
        * intros (x & -> & Hx). eauto.
        * destruct o as [x|]; [|easy]. intros (_ & ? & [= <-] & Hx). eauto.
      + split; [easy|]. destruct o; [now intros (_ & ? & ? & _) | easy].
  Qed.

  Lemma in_spelled_moves A letters p o q : Forall2 spells (label_sets A) letters ->
    In (p, (code o, q)) (spelled_moves A (vector_of letters)) <-> move sigma A p o q.
  Proof.
    intros Hsets. unfold spelled_moves, move. rewrite in_flat_map. split.
    - intros ([[p' n] q'] & Hmove & (x & [= -> -> ->] & Hx)%in_map_iff). exists n. now rewrite <- in_read_by by eauto.
    - intros (n & Hmove & Hx). exists (p, n, q). split; auto. apply in_map_iff. exists (code o).
      now rewrite in_read_by by eauto.
  Qed.

  Lemma loaded_rule A : ensures (loaded A) (fun a => mirrors a A).
  Proof.
    obtain (map_option_rule labels_in spells); [apply labels_in_rule|]. intros letters Hsets.
    finish of_moves_rule. intros a (Hsize & Hinits & Hfinal & Harcs). split; intros; symmetry; auto.
    unfold step. rewrite Harcs. now apply in_spelled_moves.
  Qed.

  Theorem load_sound M cx term : honest M cx -> sound M cx (by_load cx term).
  Proof.
    intros H. use @ensures_eq. intros t _. use @ensures_eq. intros A HA. use loaded_rule. intros a W. done. split.
    - intros w. rewrite <- (mirror_accepted W). symmetry. now apply (written_words _ _ H).
    - now exists A.
  Qed.
End Rule.
