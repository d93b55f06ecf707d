(** Maps, sets and arrays over numbers, as tries. They need no axiom, unlike Coq's primitive arrays. *)
From Nerode Require Octal.
From Nerode Require Export Lists.

Definition trie := Octal.tree.
Definition blank {A} : trie A := Octal.Bare.
Definition get {A} (t : trie A) (i : N) : option A := Octal.look_up t i.
Definition set {A} (t : trie A) (i : N) (x : A) : trie A := Octal.add t (Octal.digits i) x.

Lemma get_blank {A} i : get (@blank A) i = None.
Proof. unfold get. rewrite Octal.look_up_find. apply Octal.find_bare. Qed.

Lemma get_set {A} (t : trie A) i x j : get (set t i x) j = if j =? i then Some x else get t j.
Proof.
  unfold get. rewrite !Octal.look_up_find.
  destruct (N.eqb_spec j i) as [->|H]; [apply Octal.find_added | apply Octal.find_other].
  intros E. apply H. now rewrite <- (Octal.digits_value j), E, Octal.digits_value.
Qed.
Global Opaque get set blank.

(** Every entry has the property. *)
Definition entries {A} (P : N -> A -> Prop) (t : trie A) := forall i x, get t i = Some x -> P i x.

Lemma entries_blank {A} P : entries P (@blank A).
Proof. intros i x. rewrite get_blank. discriminate. Qed.

Lemma entries_set {A} (P : N -> A -> Prop) t i x : entries P t -> P i x -> entries P (set t i x).
Proof. intros H Hx j y. rewrite get_set. destruct (N.eqb_spec j i); [intros [= <-]; subst|]; auto. Qed.

Definition mem (t : trie unit) (i : N) : bool := match get t i with Some _ => true | None => false end.
Definition set_of (l : list N) : trie unit := fold_left (fun t i => set t i tt) l blank.

Lemma mem_set t i j : mem (set t i tt) j = (j =? i) || mem t j.
Proof. unfold mem. rewrite get_set. now destruct (j =? i). Qed.

Lemma mem_set_of l i : mem (set_of l) i = true <-> In i l.
Proof.
  induction l using rev_ind; [unfold mem, set_of; simpl; now rewrite get_blank|].
  unfold set_of in *. rewrite fold_left_app, in_app_iff. simpl. rewrite mem_set, orb_true_iff, IHl, N.eqb_eq. intuition.
Qed.

(** The items of each key. *)
Definition bucket {A} (t : trie (list A)) (key : N) : list A := or_else [] (get t key).
Definition add_to {A} (t : trie (list A)) (key : N) (x : A) := set t key (x :: bucket t key).
Definition add_all {A} : list (N * A) -> trie (list A) -> trie (list A) :=
  fold_left (fun t e => add_to t (fst e) (snd e)).
Definition grouped {A} (l : list (N * A)) : trie (list A) := add_all l blank.

Lemma add_all_app {A} (l m : list (N * A)) t : add_all (l ++ m) t = add_all m (add_all l t).
Proof. apply fold_left_app. Qed.

Lemma in_add_to {A} t key (x : A) k y : In y (bucket (add_to t key x) k) <-> (k = key /\ y = x) \/ In y (bucket t k).
Proof. unfold add_to, bucket. rewrite get_set. destruct (N.eqb_spec k key); subst; simpl; intuition. Qed.

Lemma in_grouped {A} (l : list (N * A)) key x : In x (bucket (grouped l) key) <-> In (key, x) l.
Proof.
  induction l as [|[k y] l IH] using rev_ind; [unfold bucket, grouped; simpl; now rewrite get_blank|].
  unfold grouped in *. rewrite add_all_app, in_app_iff. simpl. rewrite in_add_to, IH. intuition congruence.
Qed.

(** Groups the parts as they come, without joining them first. *)
Definition grouped_below {A} (n : N) (part : N -> list (N * A)) := fold_below (fun t i => add_all (part i) t) n blank.

Lemma grouped_below_joins {A} n (part : N -> list (N * A)) : grouped_below n part = grouped (flat_map part (range n)).
Proof.
  unfold grouped_below, grouped. rewrite fold_below_range. generalize (@blank (list A)).
  induction (range n) as [|i l IH]; intros t; simpl; [reflexivity|]. now rewrite add_all_app, IH.
Qed.

Definition tabulate {A} (n : N) (f : N -> A) : trie A := fold_below (fun t i => set t i (f i)) n blank.

Lemma get_tabulate {A} n (f : N -> A) i : get (tabulate n f) i = if i <? n then Some (f i) else None.
Proof.
  assert (H : forall l, get (fold_left (fun t i => set t i (f i)) l blank) i =
                        if existsb (N.eqb i) l then Some (f i) else None).
  { induction l using rev_ind; [apply get_blank|]. rewrite fold_left_app, existsb_app. simpl. rewrite get_set, IHl.
    destruct (N.eqb_spec i x); subst; now rewrite ?orb_true_r, ?orb_false_r. }
  unfold tabulate. rewrite fold_below_range, H. replace (existsb _ _) with (i <? n); [reflexivity|].
  apply eq_true_iff_eq. rewrite existsb_exists. setoid_rewrite in_range. split; [exists i | intros []]; lia.
Qed.

(** The table, and whether all its entries pass the test, in one pass. *)
Definition tabulate_if {A} (n : N) (f : N -> A) (test : A -> bool) : trie A * bool :=
  fold_below (fun s i => let x := f i in (set (fst s) i x, snd s && test x)) n (blank, true).

Lemma tabulate_if_parts {A} n (f : N -> A) test :
  tabulate_if n f test = (tabulate n f, all_below n (fun i => test (f i))).
Proof.
  unfold tabulate_if, tabulate, all_below. rewrite !fold_below_range.
  induction (range n) as [|i l IH] using rev_ind; [reflexivity|]. now rewrite !fold_left_app, IH.
Qed.

(** A list that grows at its end, and is read by place. *)
Record vector A := { length_of : N; cells : trie A }.
Arguments length_of {A}. Arguments cells {A}.
Definition no_items {A} : vector A := {| length_of := 0; cells := blank |}.
Definition append {A} (v : vector A) (x : A) : vector A :=
  {| length_of := N.succ (length_of v); cells := set (cells v) (length_of v) x |}.
Definition at_place {A} (v : vector A) (i : N) : option A := if i <? length_of v then get (cells v) i else None.
Definition vector_of {A} (l : list A) : vector A := fold_left append l no_items.
Definition number_at (v : vector N) (i : N) : N := or_else 0 (at_place v i).

Lemma at_append {A} (v : vector A) x i : at_place (append v x) i = if i =? length_of v then Some x else at_place v i.
Proof.
  unfold at_place, append; simpl. rewrite get_set.
  destruct (i =? _) eqn:?, (i <? N.succ _) eqn:?, (i <? length_of v) eqn:?; auto; lia.
Qed.

Definition lists {A} (v : vector A) (l : list A) := length_of v = len l /\ forall i, at_place v i = nth_of l i.

Lemma lists_nil {A} : lists (@no_items A) [].
Proof. split; auto. intros i. unfold nth_of. destruct (N.to_nat i), i; auto. Qed.

Lemma lists_append {A} v l (x : A) : lists v l -> lists (append v x) (l ++ [x]).
Proof.
  intros [Hn H]. rewrite len_length in Hn. split; [rewrite len_length, app_length; simpl; lia|].
  intros i. rewrite at_append, H. unfold nth_of. destruct (i =? _) eqn:E.
  - rewrite nth_error_app2 by lia. now replace (_ - _)%nat with O by lia.
  - destruct (i <? length_of v) eqn:F; [now rewrite nth_error_app1 by lia|].
    rewrite !(proj2 (nth_error_None _ _)); rewrite ?app_length; simpl; auto; lia.
Qed.

Lemma vector_of_lists {A} (l : list A) : lists (vector_of l) l.
Proof.
  induction l using rev_ind; [apply lists_nil|]. unfold vector_of. rewrite fold_left_app. now apply lists_append.
Qed.

Lemma at_vector_of {A} (l : list A) i : at_place (vector_of l) i = nth_of l i.
Proof. apply vector_of_lists. Qed.

Definition all_items {A} (P : A -> Prop) (v : vector A) := forall i x, at_place v i = Some x -> P x.

Lemma all_no_items {A} P : all_items P (@no_items A).
Proof. intros [] x; discriminate. Qed.

Lemma all_append {A} (P : A -> Prop) v x : all_items P v -> P x -> all_items P (append v x).
Proof. intros H Hx i y. rewrite at_append. destruct (i =? _); [now intros [= <-] | apply H]. Qed.
