(** Moves by their label, and the automaton of the sets of states. *)
From Nerode Require Export StateSets Exploration.

(** The labels of some moves, each once, and the targets of each label in the order of the moves. *)
Record fan := { fan_labels : list label; fan_targets : trie (list N) }.
Definition along (f : fan) (o : label) : list N := bucket (fan_targets f) (key_of o).

Definition add_arc (x : arc) (f : fan) : fan :=
  let key := key_of (fst x) in
  let known := bucket (fan_targets f) key in
  {| fan_labels := if is_empty known then fst x :: fan_labels f else fan_labels f;
     fan_targets := set (fan_targets f) key (snd x :: known) |}.
Definition fan_of : list arc -> fan := fold_right add_arc {| fan_labels := []; fan_targets := blank |}.

Lemma in_fan_of l o q : In q (along (fan_of l) o) <-> In (o, q) l.
Proof.
  unfold along. induction l as [|[x r] l IH]; simpl; [unfold bucket; now rewrite get_blank|].
  fold (add_to (fan_targets (fan_of l)) (key_of x) r). rewrite in_add_to, IH. split; (intros [H|H]; [left | auto]).
  - now destruct H as [->%key_of_injective ->].
  - now injection H as -> ->.
Qed.

Lemma in_fan_labels l o : forall q, In (o, q) l -> In o (fan_labels (fan_of l)).
Proof.
  induction l as [|[x r] l IH]; simpl; [easy|]. fold (along (fan_of l) x). intros q [[= -> ->]|H].
  - destruct (along (fan_of l) o) as [|known] eqn:E; simpl; auto. apply (IH known), in_fan_of. rewrite E. now left.
  - destruct is_empty; simpl; eauto.
Qed.

Section Successors.
  Context {L : Letters} (a : nfa).

  (** * The moves of one state on one label *)

  Definition fans : trie (trie (list N)) := tabulate (size a) (fun p => fan_targets (fan_of (arcs a p))).
  Definition targets_from (table : trie (trie (list N))) (p : N) (o : label) : list N :=
    match get table p with Some row => bucket row (key_of o) | None => [] end.

  Lemma in_targets_from p o q : In q (targets_from fans p o) <-> In (o, q) (arcs a p).
  Proof.
    unfold targets_from, fans. rewrite get_tabulate. destruct (N.ltb_spec p (size a)); [apply in_fan_of|].
    split; [easy | intros ?%arcs_below; lia].
  Qed.

  (** * The successors of a set *)

  Definition leaving (S : list N) : fan := fan_of (flat_map (arcs a) S).
  Definition post (S : list N) (o : label) : list N := closure a (along (leaving S) o).

  Lemma in_leaving S o q : In q (along (leaving S) o) <-> exists p, In p S /\ In (o, q) (arcs a p).
  Proof. unfold leaving. now rewrite in_fan_of, in_flat_map. Qed.

  Lemma reach_post S x w r : closed a S -> reach a (post S (code (Some x))) w r <-> reach a S (x :: w) r.
  Proof.
    intros Closed. unfold post. rewrite reach_closure, reach_cons by exact Closed. unfold reach.
    setoid_rewrite in_leaving. now setoid_rewrite in_gathered.
  Qed.

  Lemma future_post S x w : closed a S -> future a (post S (code (Some x))) w <-> future a S (x :: w).
  Proof. intros Closed. rewrite !future_reach. now setoid_rewrite (fun r => reach_post S x w r Closed). Qed.

  Lemma post_closed S o : closed a (post S o).
  Proof. apply closure_closed. Qed.

  (** * The automaton of the sets *)

  Definition first_sets : list (list N) := if is_empty (inits a) then [] else [closure a (inits a)].
  Definition set_moves (S : list N) : parts (label * list N) :=
    let f := leaving S in
    in_parts (fun o => if is_silent o then [] else [(o, closure a (along f o))]) (sorted compare_labels (fan_labels f)).

  Definition subset_automaton : list N -> option (nfa * (N -> list N)) :=
    explore same_numbers first_sets (existsb (final a)) set_moves [].
  Definition has_sets : nfa -> (N -> list N) -> Prop :=
    realises first_sets (existsb (final a)) (fun S => joined (set_moves S)).

  Lemma subset_automaton_rule hints : ensures (subset_automaton hints) (fun r => has_sets (fst r) (snd r)).
  Proof. apply explore_rule, same_numbers_decides. Qed.

  Lemma first_set_is S : In S first_sets -> S = closure a (inits a).
  Proof. unfold first_sets. destruct is_empty; simpl; intuition. Qed.

  Lemma first_set_exists p : In p (inits a) -> In (closure a (inits a)) first_sets.
  Proof. unfold first_sets. destruct (inits a); simpl; auto. Qed.

  Lemma set_move_is S o T : In (o, T) (joined (set_moves S)) -> o <> Silent /\ T = post S o.
  Proof. intros ([] & _ & H)%in_joined; try easy; now destruct H as [[= <- <-]|[]]. Qed.

  Lemma set_move_exists S x w r : reach a (post S (code (Some x))) w r ->
    In (code (Some x), post S (code (Some x))) (joined (set_moves S)).
  Proof.
    intros (q & Hq%in_fan_of%in_fan_labels & _)%reach_closure. apply in_joined. exists (code (Some x)). split.
    - now apply (in_sorted _ compare_labels_eq).
    - destruct x; now left.
  Qed.
End Successors.
