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

  (** Groups those moves by source without listing them, since the list would outlive the young heap. *)
  Fixpoint add_moves (letters : vector (list label)) (ps ns qs : list N) (t : trie (list arc)) : trie (list arc) :=
    match ps, ns, qs with
    | p :: ps, n :: ns, q :: qs =>
        add_moves letters ps ns qs (add_all (map (fun x => (p, (x, q))) (read_by letters n)) t)
    | _, _, _ => t
    end.

  Definition loaded (A : automaton) : option nfa :=
    let? letters := map_option labels_in (label_sets A) in
    check forallb (fun p => p <? states A) (sources A);
    of_groups (states A) (starts A) (accepting A)
              (add_moves (vector_of letters) (sources A) (labels A) (targets A) blank).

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

  Lemma add_moves_groups A letters :
    add_moves letters (sources A) (labels A) (targets A) blank = grouped (spelled_moves A letters).
  Proof.
    unfold grouped, spelled_moves. generalize (labels A) (targets A) (@blank (list arc)).
    induction (sources A) as [|p ps IH]; intros [|n ns] [|q qs] t; try reflexivity. simpl. now rewrite IH, add_all_app.
  Qed.

  Lemma spelled_source A letters p x : In (p, x) (spelled_moves A letters) -> In p (sources A).
  Proof. now intros ([[p' n] q] & Hp%in_combine_l%in_combine_l & (o & [= <- _] & _)%in_map_iff)%in_flat_map. Qed.

  Lemma loaded_rule A : ensures (loaded A) (fun a => mirrors a A).
  Proof.
    obtain (map_option_rule labels_in spells); [apply labels_in_rule|]. intros letters Hsets.
    given Hsources. rewrite forallb_forall in Hsources. rewrite add_moves_groups.
    finish of_groups_rule; [intros p x Hp%spelled_source%Hsources; lia|].
    intros a (Hsize & Hinits & Hfinal & Harcs). split; intros; symmetry; auto.
    unfold step. rewrite Harcs. now apply in_spelled_moves.
  Qed.

  Theorem load_sound M cx term : honest M cx -> sound M cx (by_load cx term).
  Proof.
    intros H. use @ensures_eq. intros t _. use @ensures_eq. intros A HA. use loaded_rule. intros a W. done. split.
    - intros w. rewrite <- (mirror_accepted W). symmetry. now apply (written_words _ _ H).
    - now exists A.
  Qed.
End Rule.
