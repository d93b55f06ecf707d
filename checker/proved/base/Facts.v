(** The facts that steps establish, what each means, and what a rule can see of them. *)
From Nerode Require Export Terms Written.

(** Whether the alphabet can spell the symbol. Truth does not depend on it. *)
Definition first_name : N := 1114112.
Definition has_name (over : alphabet) : N -> bool :=
  let named := if is_empty (variables over) then first_name + len (symbol_names over) else 2 ^ len (variables over) in
  fun s => s <? named.

Section Facts.
  Context {L : Letters}.

  Inductive fact :=
    | Recognises (t : N) (a : nfa) | Written (t : N) (a : nfa)
    | Included (t u : N) | Equal (t u : N) | Member (t : N) | NotMember (t : N)
    | Reachable (t : N) | Live (t : N) | Distinct (t : N) | Tabled (t : N)
    | Flawed (t : N) | Judged (t u : N) | Proved.

  (** What is the same for all steps. Terms are ids in the table. *)
  Record setting := {
    subject : statement;
    term_numbered : N -> option N;
    written_as : N -> option automaton;
    marker_count : N;
    first_operand : N;
    last_operand : N;
    the_result : N }.

  Record context := { around :> setting; premises : list fact }.

  (** * What a rule can see *)

  Section Access.
    Variable cx : context.

    Definition automaton_in (f : fact) : option (N * nfa) :=
      match f with Recognises t a | Written t a => Some (t, a) | _ => None end.
    Definition premise (i : nat) : option fact := nth_error (premises cx) i.
    Definition some_automaton (i : nat) : option (N * nfa) := bind (premise i) automaton_in.
    Definition all_automata : option (list (N * nfa)) := map_option automaton_in (premises cx).
    Definition epsilon_free (i : nat) := let? p := some_automaton i in check has_no_silent (snd p); Some p.
    Definition some_dfa (i : nat) := let? p := some_automaton i in check is_dfa (snd p); Some p.
    Definition written (i : nat) : option (N * nfa) :=
      match premise i with Some (Written t a) => Some (t, a) | _ => None end.
    Definition written_dfa (i : nat) := let? p := written i in check is_dfa (snd p); Some p.

    (** Automata are not compared. *)
    Definition same_fact (f g : fact) : bool :=
      match f, g with
      | Included t u, Included t' u' | Equal t u, Equal t' u' | Judged t u, Judged t' u' => (t =? t') && (u =? u')
      | Member t, Member t' | NotMember t, NotMember t' | Reachable t, Reachable t' | Live t, Live t'
      | Distinct t, Distinct t' | Tabled t, Tabled t' | Flawed t, Flawed t' => t =? t'
      | _, _ => false
      end.
    Definition has (f : fact) : bool := existsb (same_fact f) (premises cx).

    Definition symmetric_difference (t u : N) : act unit N :=
      do x <- make Minus t u 0 0; do y <- make Minus u t 0 0; make Union x y 0 0.

    Definition shows_included (part whole : N) : act unit bool :=
      do void <- make Void 0 0 0 0;
      do rest <- make Minus part whole 0 0;
      do either <- symmetric_difference part whole;
      do turned <- symmetric_difference whole part;
      ret ((part =? whole) || has (Included part whole) || has (Equal part whole) || has (Equal whole part) ||
           has (Equal rest void) || has (Equal either void) || has (Equal turned void)).
  End Access.

  (** * What facts mean *)

  Variable M : model.

  Definition about (s : setting) (t : N) (P : automaton -> Prop) := exists A, written_as s t = Some A /\ P A.
  Definition stated_word (s : setting) : word := map Symbol (the_word (subject s)).

  Definition means (s : setting) (f : fact) : Prop :=
    match f with
    | Recognises t a => equal (accepted a) (M t)
    | Written t a => equal (accepted a) (M t) /\ about s t (mirrors a)
    | Included t u => within (M t) (M u)
    | Equal t u => equal (M t) (M u)
    | Member t => M t (stated_word s)
    | NotMember t => ~ M t (stated_word s)
    | Reachable t => about s t (all_states (reachable sigma))
    | Live t => about s t (all_states (live sigma))
    | Distinct t | Tabled t => about s t (distinct sigma)
    | Flawed t => about s t (has_flaw sigma (flawed (subject s)) (flawed_states (subject s)))
    | Judged t u => about s t (fun A => about s u (fun R => exists p, judged (subject s) = Some p /\
        (within (accepted_by sigma A) (accepted_by sigma R) -> within (accepted_by sigma R) (accepted_by sigma A) ->
         complete sigma R -> distinct sigma R -> rightly_judged sigma A p)))
    | Proved => is_true (subject s)
    end.

  Record honest (cx : context) : Prop := {
    written_words : forall t A, written_as cx t = Some A -> equal (M t) (accepted_by sigma A);
    premises_hold : Forall (means cx) (premises cx) }.

  (** The shape of every rule's theorem. *)
  Definition sound (cx : context) (rule : act unit fact) := yields M (fun _ => True) rule (means cx).

  Context {cx : context} (H : honest cx).

  Definition recognised (p : N * nfa) := equal (accepted (snd p)) (M (fst p)).

  Lemma premise_rule i : ensures (premise cx i) (means cx).
  Proof.
    unfold premise. destruct nth_error eqn:E; [|exact I]. apply nth_error_In in E. revert E. apply Forall_forall, H.
  Qed.

  Lemma automaton_in_rule f : means cx f -> ensures (automaton_in f) recognised.
  Proof. destruct f; simpl; tauto. Qed.

  Lemma some_automaton_rule i : ensures (some_automaton cx i) recognised.
  Proof. obtain premise_rule. apply automaton_in_rule. Qed.

  Lemma all_automata_rule : ensures (all_automata cx) (Forall recognised).
  Proof.
    unfold all_automata. induction (premises_hold _ H); simpl; auto.
    obtain automaton_in_rule. intros p Hp. obtain IHf. simpl. auto.
  Qed.

  Lemma epsilon_free_rule i : ensures (epsilon_free cx i) (fun p => recognised p /\ no_silent (snd p)).
  Proof. obtain some_automaton_rule. intros p Hp. given E. simpl. auto using has_no_silent_rule. Qed.

  Lemma some_dfa_rule i : ensures (some_dfa cx i) (fun p => recognised p /\ is_dfa (snd p) = true).
  Proof. obtain some_automaton_rule. intros p Hp. given E. simpl. auto. Qed.

  Lemma written_rule i : ensures (written cx i) (fun p => recognised p /\ about cx (fst p) (mirrors (snd p))).
  Proof. unfold written. generalize (premise_rule i). now destruct premise as [[]|]. Qed.

  Lemma written_dfa_rule i :
    ensures (written_dfa cx i) (fun p => recognised p /\ about cx (fst p) (mirrors (snd p)) /\ is_dfa (snd p) = true).
  Proof. obtain written_rule. intros p Hp. given E. simpl. tauto. Qed.

  Lemma has_rule f : has cx f = true -> means cx f.
  Proof.
    intros (g & Hg & E)%existsb_exists. replace f with g; [revert Hg; apply Forall_forall, H|].
    destruct f, g; try discriminate; simpl in E; f_equal; lia.
  Qed.

  Lemma symmetric_difference_rule Inv t u :
    yields M Inv (symmetric_difference t u) (fun id => M id = union (minus (M t) (M u)) (minus (M u) (M t))).
  Proof. made x <-. made y <-. apply make_node_rule. Qed.

  (** One language is within another if they are equal, or if their difference or symmetric difference is empty. *)
  Lemma shows_included_rule Inv part whole :
    yields M Inv (shows_included cx part whole) (fun b => b = true -> within (M part) (M whole)).
  Proof.
    made void Hvoid. made rest Hrest. use symmetric_difference_rule. intros either Heither.
    use symmetric_difference_rule. intros turned Hturned. done. rewrite !orb_true_iff, N.eqb_eq.
    intros [[[[[[->|E]|E]|E]|E]|E]|E] w; [tauto|..]; apply has_rule in E; specialize (E w);
      rewrite ?Hvoid, ?Hrest, ?Heither, ?Hturned in E; unfold union, minus, nothing in E; tauto.
  Qed.
End Facts.
