(** Deterministic automata, in which the number [size] stands for the dead state. *)
From Nerode Require Export Nfa.

Section Dfa.
  Context {L : Letters} (a : nfa).

  Definition start : N := hd (size a) (inits a).
  Fixpoint target_on (o : label) (row : list arc) : N :=
    match row with [] => size a | (x, q) :: rest => if same_label o x then q else target_on o rest end.
  Definition next (p : N) (o : label) : N := target_on o (arcs a p).
  Definition run (p : N) (w : word) : N := fold_left (fun p x => next p (code (Some x))) w p.

  Definition has_one_move (p : N) : bool :=
    is_empty (silent a p) && forallb (fun x => next p (fst x) =? snd x) (arcs a p).
  Definition has_one_start : bool := forallb (N.eqb start) (inits a).
  Definition is_dfa : bool := has_one_start && all_below (size a) has_one_move.

  Lemma next_cases p o : In (o, next p o) (arcs a p) \/ (next p o = size a /\ forall q, ~ In (o, q) (arcs a p)).
  Proof.
    unfold next. induction (arcs a p) as [|[x q] row IH]; simpl; auto. destruct (same_label o x) eqn:E.
    - apply same_label_iff in E as ->. auto.
    - destruct IH as [|[? H]]; auto. right. split; auto. intros r [[= -> ->]|]; [|now apply (H r)].
      now rewrite (proj2 (same_label_iff o o)) in E.
  Qed.

  Lemma next_bound p o : next p o <= size a.
  Proof. destruct (next_cases p o) as [H%arcs_below|[]]; lia. Qed.

  Lemma next_dead p o : size a <= p -> next p o = size a.
  Proof. destruct (next_cases p o) as [H%arcs_below|[]]; lia. Qed.

  Lemma start_cases : In start (inits a) \/ (start = size a /\ inits a = []).
  Proof. unfold start. destruct (inits a); simpl; auto. Qed.

  Lemma start_bound : start <= size a.
  Proof. destruct start_cases as [H%inits_below|[]]; lia. Qed.

  Lemma run_app p u v : run p (u ++ v) = run (run p u) v.
  Proof. apply fold_left_app. Qed.

  Lemma run_bound w : forall p, p <= size a -> run p w <= size a.
  Proof. induction w; simpl; auto using next_bound. Qed.

  Lemma run_dead w : run (size a) w = size a.
  Proof. induction w; simpl; auto. now rewrite next_dead by lia. Qed.

  Hypothesis dfa : is_dfa = true.

  Lemma dfa_no_silent : no_silent a.
  Proof.
    apply has_no_silent_rule, all_below_iff. unfold is_dfa, has_one_move in dfa. split_checks.
    rewrite all_below_iff in H0. intros p Hp%H0. now split_checks.
  Qed.

  Lemma dfa_arc p o q : In (o, q) (arcs a p) <-> next p o = q /\ q < size a.
  Proof.
    split; [|destruct (next_cases p o) as [|[]]; intros [<- ?]; [auto | lia]].
    intros E. destruct (arcs_below _ _ _ _ E) as (Hp & ? & _). unfold is_dfa, has_one_move in dfa. split_checks.
    rewrite all_below_iff in H1. apply H1 in Hp. split_checks. rewrite forallb_forall in H3. apply H3 in E. simpl in E.
    lia.
  Qed.

  Lemma dfa_init q : In q (inits a) <-> start = q /\ q < size a.
  Proof.
    split; [|destruct start_cases as [|[]]; intros [<- ?]; [auto | lia]].
    intros E. pose proof (inits_below _ _ E). unfold is_dfa, has_one_start in dfa. split_checks.
    rewrite forallb_forall in H0. apply H0 in E. lia.
  Qed.

  Lemma dfa_from_cons p x w : from a p (x :: w) <-> from a (next p (code (Some x))) w.
  Proof.
    rewrite from_cons by apply dfa_no_silent. unfold step. setoid_rewrite dfa_arc.
    split; [now intros (q & [-> _] & H) | eauto using from_below].
  Qed.

  Lemma dfa_from_app u : forall p w, from a p (u ++ w) <-> from a (run p u) w.
  Proof. induction u; simpl; intros; [easy|]. now rewrite dfa_from_cons. Qed.

  Lemma dfa_from p w : from a p w <-> final a (run p w) = true.
  Proof. rewrite <- (app_nil_r w) at 1. rewrite dfa_from_app. apply from_nil, dfa_no_silent. Qed.

  Lemma dfa_accepted w : accepted a w <-> from a start w.
  Proof. unfold accepted. setoid_rewrite dfa_init. split; [now intros (q & [-> _] & H) | eauto using from_below]. Qed.

  Lemma dfa_path w : forall p q, p < size a -> path (step a) p w q <-> run p w = q /\ q < size a.
  Proof.
    induction w as [|x w IH]; intros p q Hp.
    - rewrite plain_path_nil by apply dfa_no_silent. simpl. lia.
    - rewrite plain_path_cons by apply dfa_no_silent. unfold step at 1. setoid_rewrite dfa_arc.
      cbn [run fold_left]. split.
      + now intros (r & [-> ?] & ?%IH).
      + intros H. pose proof (next_bound p (code (Some x))). fold (run (next p (code (Some x))) w) in H.
        assert (next p (code (Some x)) <> size a) by (intros E; rewrite E, run_dead in H; lia).
        exists (next p (code (Some x))). rewrite IH; lia.
  Qed.
End Dfa.
