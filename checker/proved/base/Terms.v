(** Terms with one id for each shape, and computations that may make more of them.

    A model gives each id a language. A table knows, as a proposition only, which models fit it, and that one does.
    Making a term narrows the models, so whatever is proved of every model of the last table is true. *)
From Nerode Require Export Letters.

Record node := { operator : operation; one : N; other : N; least : N; most : N; on : list label }.
Definition model := N -> language.

Definition operation_number (o : operation) : N :=
  match o with
  | Void => 0 | Eps => 1 | Symbols => 2 | Marker => 3 | Star => 4 | Repeat => 5 | Not => 6 | Reverse => 7 | Union => 8
  | Concat => 9 | And => 10 | Minus => 11 | Assert => 12 | First => 13 | Last => 14 | Doubled => 15 | IfAny => 16
  | Embedded => 17
  end.
Definition same_operation (x y : operation) := operation_number x =? operation_number y.

Lemma same_operation_decides : decides same_operation.
Proof. now intros [] []. Qed.

Definition same_node (x y : node) :=
  (one x =? one y) && (other x =? other y) && same_operation (operator x) (operator y) &&
  (least x =? least y) && (most x =? most y) && all2 same_label (on x) (on y).

Lemma same_node_decides : decides same_node.
Proof.
  intros [] []. unfold same_node; simpl. intros H. split_checks.
  f_equal; try lia; [now apply same_operation_decides | now apply (all2_decides _ same_label_decides)].
Qed.

Section Terms.
  Context {L : Letters}.

  Definition node_words (M : model) (n : node) : language :=
    match operator n with
    | Symbols => labelled (on n)
    | o => apply sigma o (M (one n)) (M (other n)) (least n) (most n)
    end.

  (** Of [index] and of the weight beside each node, nothing is proved. *)
  Record table := {
    next_id : N;
    nodes : trie (node * N);
    index : trie (trie (list N));
    fits : model -> Prop;
    fits_nodes : forall M, fits M -> entries (fun id e => M id = node_words M (fst e)) nodes;
    fits_some : exists M0 : model, forall M, (forall id, id < next_id -> M id = M0 id) -> fits M }.

  (** The id 0 is no term, and stands in the fields that an operation does not use. *)
  Definition first_table : table.
  Proof.
    refine {| next_id := 1; nodes := blank; index := blank; fits _ := True |}.
    - intros. apply entries_blank.
    - now exists (fun _ => nothing).
  Defined.

  (** A computation with a table and a state S of its own. *)
  Record act (S A : Type) := {
    perform : table -> S -> option (A * table * S);
    narrows : forall T s x T' s' M, perform T s = Some (x, T', s') -> fits T' M -> fits T M }.
  Global Arguments perform {S A}.

  Definition with_state {S A} (f : table -> S -> option (A * S)) : act S A.
  Proof.
    refine {| perform T s := match f T s with Some (x, s') => Some (x, T, s') | None => None end |}.
    abstract (intros T s x T' s' M; destruct (f T s) as [[]|]; congruence).
  Defined.

  Definition lift {S A} (o : option A) : act S A := with_state (fun _ s => let? x := o in Some (x, s)).
  Definition ret {S A} (x : A) : act S A := with_state (fun _ s => Some (x, s)).
  Definition fail {S A} : act S A := with_state (fun _ _ => None).

  Definition and_then {S A B} (m : act S A) (f : A -> act S B) : act S B.
  Proof.
    refine {| perform T s := match perform m T s with Some (x, T, s) => perform (f x) T s | None => None end |}.
    abstract (intros T s y T' s' M; destruct (perform m T s) as [[[x T1] s1]|] eqn:E; [|easy]; eauto using narrows).
  Defined.

  (** Runs it on a state of its own. *)
  Definition locally {S S' A} (own : S') (m : act S' A) : act S A.
  Proof.
    refine {| perform T s := match perform m T own with Some (x, T, _) => Some (x, T, s) | None => None end |}.
    abstract (intros T s y T' s' M; destruct (perform m T own) as [[[x T1] s1]|] eqn:E; [|easy];
              intros [= <- <- <-]; eauto using narrows).
  Defined.

  (** Gives the next n ids these languages. *)
  Definition reserve (T : table) (n : N) (words : N -> language) : table.
  Proof.
    refine {| next_id := next_id T + n; nodes := nodes T; index := index T;
              fits M := fits T M /\ forall i, i < n -> M (next_id T + i) = words i |}.
    - abstract (intros M []; now apply fits_nodes).
    - abstract (destruct (fits_some T) as (M0 & H);
        exists (fun id => if id <? next_id T then M0 id else words (id - next_id T)); intros M E; split;
        [apply H; intros id ?; rewrite E by lia; now replace (id <? _) with true by lia
        |intros i ?; rewrite E by lia; replace (_ <? _) with false by lia; f_equal; lia]).
  Defined.

  Definition fresh {S} (n : N) (words : N -> language) : act S N.
  Proof.
    refine {| perform T s := Some (next_id T, reserve T n words, s) |}.
    abstract (now intros T s x T' s' M [= _ <- _] []).
  Defined.

  Definition weight_in (T : table) (id : N) : N := match get (nodes T) id with Some e => snd e | None => 1 end.
  Definition weight_of (T : table) (n : node) : N :=
    match operator n with Union | And | Minus | Not => 1 + weight_in T (one n) + weight_in T (other n) | _ => 1 end.
  (** The index goes by a node's first part, and then by a number made of the rest. *)
  Definition hash (n : node) : N := fold_left (fun h o => h + key_of o) (on n) (other n + least n + most n).
  Definition sharing_one (T : table) (n : node) : trie (list N) := or_else blank (get (index T) (one n)).

  Definition insert (T : table) (n : node) (earlier : (one n <? next_id T) && (other n <? next_id T) = true) : table.
  Proof.
    refine {| next_id := N.succ (next_id T); nodes := set (nodes T) (next_id T) (n, weight_of T n);
              index := set (index T) (one n) (add_to (sharing_one T n) (hash n) (next_id T));
              fits M := fits T M /\ M (next_id T) = node_words M n |}.
    - abstract (intros M []; apply entries_set; auto; now apply fits_nodes).
    - abstract (destruct (fits_some T) as (M0 & H);
        exists (fun id => if id <? next_id T then M0 id else node_words M0 n); intros M E; split;
        [apply H; intros id ?; rewrite E by lia; now replace (id <? _) with true by lia
        |unfold node_words; rewrite !E, N.ltb_irrefl by lia; now destruct (andb_prop _ _ earlier) as [-> ->]]).
  Defined.

  Definition is_node (T : table) (n : node) (id : N) :=
    match get (nodes T) id with Some e => same_node (fst e) n | None => false end.

  Definition make_node {S} (n : node) : act S N.
  Proof.
    refine {| perform T s :=
      match find (is_node T n) (bucket (sharing_one T n) (hash n)) with
      | Some id => Some (id, T, s)
      | None => match bool_dec _ true with left earlier => Some (next_id T, insert T n earlier, s) | right _ => None end
      end |}.
    abstract (intros T s x T' s' M; destruct find; [congruence|]; destruct bool_dec; [|easy]; now intros [= _ <- _] []).
  Defined.

  Definition make {S} (o : operation) (x y n m : N) : act S N := make_node (Build_node o x y n m []).
  Definition make_symbols {S} (l : list label) : act S N := make_node (Build_node Symbols 0 0 0 0 l).
  Definition node_in (T : table) (id : N) : option node := option_map fst (get (nodes T) id).
  (** The nodes so far. *)
  Definition view {S} : act S (N -> option node) := with_state (fun T s => Some (node_in T, s)).
  Definition weights {S} : act S (N -> N) := with_state (fun T s => Some (weight_in T, s)).

  Definition recurse {S A B} (body : (A -> act S B) -> A -> act S B) : A -> act S B := deep levels body (fun _ => fail).

  Fixpoint map_act {S A B} (f : A -> act S B) (l : list A) : act S (list B) :=
    match l with
    | [] => ret []
    | x :: rest => and_then (f x) (fun y => and_then (map_act f rest) (fun ys => ret (y :: ys)))
    end.

  Fixpoint fold_act {S A B} (f : B -> A -> act S B) (l : list A) (b : B) : act S B :=
    match l with [] => ret b | x :: rest => and_then (f b x) (fold_act f rest) end.

  (** * What computations yield *)

  Variable M : model.

  (** If it succeeds, and M fits the table that it leaves, it keeps the invariant and its result has the property. *)
  Definition yields {S A} (Inv : S -> Prop) (m : act S A) (P : A -> Prop) :=
    forall T s x T' s', perform m T s = Some (x, T', s') -> fits T' M -> Inv s -> Inv s' /\ P x.

  Context {S : Type} {Inv : S -> Prop}.

  Lemma with_state_rule {A} (f : table -> S -> option (A * S)) P :
    (forall T s, fits T M -> Inv s -> ensures (f T s) (fun r => Inv (snd r) /\ P (fst r))) ->
      yields Inv (with_state f) P.
  Proof.
    intros H T s x T' s'. simpl. specialize (H T s). destruct (f T s) as [[]|]; [|easy]. now intros [= <- <- <-].
  Qed.

  Lemma lift_rule {A} (o : option A) P : ensures o P -> yields Inv (lift o) P.
  Proof. intros H. apply with_state_rule. destruct o; simpl; auto. Qed.

  Lemma ret_rule {A} (x : A) (P : A -> Prop) : P x -> yields Inv (ret x) P.
  Proof. apply (lift_rule (Some x)). Qed.

  Lemma fail_rule {A} (P : A -> Prop) : yields Inv fail P.
  Proof. now apply (lift_rule None). Qed.

  Lemma then_rule {A B} (m : act S A) (f : A -> act S B) Q P :
    yields Inv m Q -> (forall x, Q x -> yields Inv (f x) P) -> yields Inv (and_then m f) P.
  Proof.
    intros Hm Hf T s y T' s'. simpl. destruct (perform m T s) as [[[x T1] s1]|] eqn:E; [|easy]. intros F HM Hs.
    destruct (Hm _ _ _ _ _ E); eauto using narrows. eapply Hf; eauto.
  Qed.

  Lemma yields_weaken {A} (m : act S A) (Q P : A -> Prop) : yields Inv m Q -> (forall x, Q x -> P x) -> yields Inv m P.
  Proof. intros H HP T s x T' s' E HM Hs. destruct (H _ _ _ _ _ E); auto. Qed.

  Lemma locally_rule {S' A} (Own : S' -> Prop) own (m : act S' A) P :
    Own own -> yields Own m P -> yields Inv (locally own m) P.
  Proof.
    intros H0 H T s y T' s'. simpl. destruct (perform m T own) as [[[x T1] s1]|] eqn:E; [|easy].
    intros [= <- <- <-] ? ?. now destruct (H _ _ _ _ _ E).
  Qed.

  Lemma fresh_rule n words : yields Inv (fresh n words) (fun base => forall i, i < n -> M (base + i) = words i).
  Proof. now intros T s x T' s' [= <- <- <-] []. Qed.

  Lemma make_node_rule n : yields Inv (make_node n) (fun id => M id = node_words M n).
  Proof.
    intros T s x T' s'. simpl. destruct find eqn:F; [|destruct bool_dec; [|easy]; now intros [= <- <- <-] []].
    intros [= <- <- <-] HM ?. apply find_some in F as [_ F]. unfold is_node in F. destruct (get _ _) eqn:G; [|easy].
    apply same_node_decides in F as <-. split; auto. now apply (fits_nodes _ _ HM).
  Qed.

  Lemma view_rule : yields Inv view (fun look => forall id n, look id = Some n -> M id = node_words M n).
  Proof.
    apply with_state_rule. intros T s HM Hs. split; auto. intros id n. simpl. unfold node_in.
    destruct (get _ _) eqn:G; [|easy]. intros [= <-]. now apply (fits_nodes _ _ HM).
  Qed.

  Lemma weights_rule : yields Inv weights (fun _ => True).
  Proof. now apply with_state_rule. Qed.

  Lemma recurse_rule {A B} (P : A -> B -> Prop) body :
    (forall f, (forall x, yields Inv (f x) (P x)) -> forall x, yields Inv (body f x) (P x)) ->
    forall x, yields Inv (recurse body x) (P x).
  Proof. intros H. apply (deep_rule (fun x m => yields Inv m (P x))); auto using fail_rule. Qed.

  Lemma map_act_rule {A B} (f : A -> act S B) R l :
    (forall x, In x l -> yields Inv (f x) (R x)) -> yields Inv (map_act f l) (Forall2 R l).
  Proof.
    induction l; simpl; intros H; [now apply ret_rule|].
    eapply then_rule; auto. intros. eapply then_rule; auto. intros. apply ret_rule. auto.
  Qed.

  (** The invariant may speak of the items that are done. *)
  Lemma fold_act_rule {A B} (f : B -> A -> act S B) (P : list A -> B -> Prop) l b :
    P [] b -> (forall done x b, In x l -> P done b -> yields Inv (f b x) (P (done ++ [x]))) ->
    yields Inv (fold_act f l b) (P l).
  Proof.
    change (P l) with (P ([] ++ l)). generalize (@nil A) at 1 3. revert b.
    induction l as [|x l IH]; simpl; intros b done H0 H; [rewrite app_nil_r; now apply ret_rule|].
    eapply then_rule; eauto. intros b' Hb. change (x :: l) with ([x] ++ l). rewrite app_assoc. auto.
  Qed.
End Terms.
Arguments recurse : simpl never.

Notation "'do' x <- m ; f" := (and_then m (fun x => f)) (at level 200, x pattern, m at level 100, f at level 200).
Notation "'do?' x <- o ; f" := (and_then (lift o) (fun x => f))
  (at level 200, x pattern, o at level 100, f at level 200, only parsing).
Notation "'require' b ; f" := (if b then f else fail) (at level 200, b at level 100, f at level 200, only parsing).

(** The tactics of Control.v, for computations with a table. *)
Ltac assume H :=
  lazymatch goal with |- yields _ _ (if ?b then _ else fail) _ => destruct b eqn:H; [|apply fail_rule] end.
Tactic Notation "use" uconstr(lemma) :=
  eapply then_rule; [first [eapply lemma | apply lift_rule; eapply lemma]; eauto | cbv beta].
Tactic Notation "end_with" uconstr(lemma) := eapply yields_weaken; [eapply lemma; eauto | cbv beta].
Tactic Notation "made" ident(id) simple_intropattern(H) :=
  eapply then_rule; [apply make_node_rule | cbn [node_words operator one other least most on apply]; intros id H].
Ltac done := apply ret_rule.
