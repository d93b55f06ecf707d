(** Lists with binary numbers for their lengths and places, and sorting. *)
From Nerode Require Export Control.

Definition or_else {A} (default : A) (o : option A) := match o with Some x => x | None => default end.

Lemma is_empty_iff {A} (l : list A) : is_empty l = true <-> l = [].
Proof. destruct l; simpl; split; congruence. Qed.

Lemma len_length {A} (l : list A) : len l = N.of_nat (length l).
Proof. induction l using rev_ind; auto. unfold len in *. rewrite fold_left_app, app_length, IHl. simpl. lia. Qed.

Lemma rev'_rev {A} (l : list A) : rev' l = rev l.
Proof. symmetry. apply rev_alt. Qed.

(** The numbers below n. *)
Definition range (n : N) : list N := snd (N.iter n (fun '(i, l) => (N.pred i, N.pred i :: l)) (n, [])).

Lemma range_seq n : range n = map N.of_nat (seq 0 (N.to_nat n)).
Proof.
  assert (H : forall k, k <= n -> N.iter k (fun '(i, l) => (N.pred i, N.pred i :: l)) (n, []) =
                                  (n - k, map N.of_nat (seq (N.to_nat (n - k)) (N.to_nat k)))).
  { induction k using N.peano_ind; intros Hk; [simpl; f_equal; lia|].
    rewrite N2Nat.inj_iter in *. rewrite N2Nat.inj_succ. simpl. rewrite IHk by lia. repeat f_equal; lia. }
  unfold range. rewrite H, N.sub_diag by lia. reflexivity.
Qed.

Lemma in_range i n : In i (range n) <-> i < n.
Proof.
  rewrite range_seq, in_map_iff. setoid_rewrite in_seq. split; [intros (k & <- & H); lia|].
  exists (N.to_nat i). lia.
Qed.
Global Opaque range.

(** A fold over [range n] that does not build the list, which would outlive the young heap. *)
Definition fold_below {A} (f : A -> N -> A) (n : N) (x : A) : A :=
  snd (N.iter n (fun '(i, x) => (N.succ i, f x i)) (0, x)).

Lemma fold_below_range {A} (f : A -> N -> A) n x : fold_below f n x = fold_left f (range n) x.
Proof.
  enough (H : N.iter n (fun '(i, x) => (N.succ i, f x i)) (0, x) = (n, fold_left f (range n) x))
    by (unfold fold_below; now rewrite H).
  rewrite range_seq. induction n as [|n IH] using N.peano_ind; [reflexivity|].
  rewrite N2Nat.inj_iter in *. rewrite N2Nat.inj_succ, seq_S, map_app, fold_left_app. simpl.
  now rewrite IH, N2Nat.id.
Qed.

Definition all_below (n : N) (test : N -> bool) := fold_below (fun so_far i => so_far && test i) n true.

Lemma all_below_range n test : all_below n test = forallb test (range n).
Proof.
  unfold all_below. rewrite fold_below_range. induction (range n) as [|i l IH] using rev_ind; [reflexivity|].
  rewrite fold_left_app, forallb_app, IH. simpl. now rewrite andb_true_r.
Qed.

Lemma all_below_iff n test : all_below n test = true <-> forall i, i < n -> test i = true.
Proof. rewrite all_below_range, forallb_forall. setoid_rewrite in_range. reflexivity. Qed.

Fixpoint all2 {A B} (test : A -> B -> bool) (l : list A) (m : list B) : bool :=
  match l, m with
  | [], [] => true
  | x :: l, y :: m => test x y && all2 test l m
  | _, _ => false
  end.

Lemma all2_rule {A B} (test : A -> B -> bool) l : forall m,
  all2 test l m = true -> Forall2 (fun x y => test x y = true) l m.
Proof. induction l; destruct m; simpl; intros; try discriminate; split_checks; auto. Qed.

Definition decides {A} (test : A -> A -> bool) := forall x y, test x y = true -> x = y.

Lemma all2_decides {A} (test : A -> A -> bool) : decides test -> decides (all2 test).
Proof. intros H l m E. apply all2_rule in E. induction E; f_equal; auto. Qed.

Lemma eqb_decides : decides N.eqb.
Proof. intros x y. apply N.eqb_eq. Qed.

Definition same_numbers := all2 N.eqb.
Definition same_numbers_decides : decides same_numbers := all2_decides _ eqb_decides.

Definition same_pair {A B} (one : A -> A -> bool) (other : B -> B -> bool) (x y : A * B) :=
  one (fst x) (fst y) && other (snd x) (snd y).

Lemma same_pair_decides {A B} one other : decides one -> decides other -> decides (@same_pair A B one other).
Proof. intros H1 H2 [] [] E. unfold same_pair in E. split_checks. f_equal; auto. Qed.

Lemma Forall2_left {A B} {R : A -> B -> Prop} {l m x} : Forall2 R l m -> In x l -> exists y, In y m /\ R x y.
Proof. induction 1; simpl; [tauto|]. intros [<-|Hx]; [eauto|]. destruct (IHForall2 Hx) as (? & ? & ?); eauto. Qed.

Lemma Forall2_right {A B} {R : A -> B -> Prop} {l m y} : Forall2 R l m -> In y m -> exists x, In x l /\ R x y.
Proof. induction 1; simpl; [tauto|]. intros [<-|Hy]; [eauto|]. destruct (IHForall2 Hy) as (? & ? & ?); eauto. Qed.

Lemma Forall2_nth {A B} {R : A -> B -> Prop} {l m} i : Forall2 R l m ->
  match nth_of l i, nth_of m i with Some x, Some y => R x y | None, None => True | _, _ => False end.
Proof. unfold nth_of. intros H. generalize (N.to_nat i). induction H; intros [|k]; simpl; auto. apply IHForall2. Qed.

(** The first n items and the rest. Only hints are taken so, and nothing needs to be known of them. *)
Fixpoint take {A} (n : N) (l : list A) : option (list A * list A) :=
  if n =? 0 then Some ([], l) else
  match l with [] => None | x :: l => let? (front, rest) := take (N.pred n) l in Some (x :: front, rest) end.

(** Cuts the list into parts of these sizes, and gives the rest too. *)
Fixpoint cut {A} (sizes : list N) (l : list A) : option (list (list A) * list A) :=
  match sizes with
  | [] => Some ([], l)
  | n :: sizes => let? (part, l) := take n l in let? (parts, rest) := cut sizes l in Some (part :: parts, rest)
  end.

Definition numbered {A} (l : list A) : list (N * A) := combine (range (len l)) l.

Section Sorting.
  Context {A : Type} (compare : A -> A -> comparison).

  Fixpoint merge (l : list A) : list A -> list A :=
    fix with_l m :=
      match l, m with
      | [], _ => m
      | _, [] => l
      | x :: l', y :: m' =>
          match compare x y with Lt => x :: merge l' m | Eq => x :: merge l' m' | Gt => y :: with_l m' end
      end.

  Fixpoint push (run : list A) (stack : list (list A)) : list (list A) :=
    match stack with [] => [run] | [] :: rest => run :: rest | top :: rest => [] :: push (merge top run) rest end.

  Fixpoint increases (l : list A) : bool :=
    match l with x :: (y :: _) as rest => match compare x y with Lt => increases rest | _ => false end | _ => true end.

  (** In order, and each item once. Soundness needs only that it has the same items. *)
  Definition sorted (l : list A) : list A :=
    if increases l then l else fold_left merge (fold_left (fun stack x => push [x] stack) l []) [].

  Hypothesis compare_eq : forall x y, compare x y = Eq -> x = y.

  Lemma in_merge z l : forall m, In z (merge l m) <-> In z l \/ In z m.
  Proof.
    induction l as [|x l IHl]; [destruct m; simpl; tauto|]. induction m as [|y m IHm]; [simpl; tauto|].
    simpl in *. destruct (compare x y) eqn:E; simpl; rewrite ?IHl, ?IHm; simpl; try tauto.
    apply compare_eq in E. subst. tauto.
  Qed.

  Lemma in_push z stack : forall run, In z (concat (push run stack)) <-> In z run \/ In z (concat stack).
  Proof.
    induction stack as [|[|x top] rest IH]; intros run; cbn [push concat]; rewrite ?in_app_iff, ?IH, ?in_merge;
      simpl; tauto.
  Qed.

  Lemma in_sorted z l : In z (sorted l) <-> In z l.
  Proof.
    unfold sorted. destruct (increases l); [reflexivity|].
    assert (H : forall stack run, In z (fold_left merge stack run) <-> In z run \/ In z (concat stack)).
    { induction stack; intros run; simpl; rewrite ?IHstack, ?in_merge, ?in_app_iff; tauto. }
    rewrite H. clear H. induction l using rev_ind; [simpl; tauto|].
    rewrite fold_left_app, in_app_iff. simpl in *. rewrite in_push. simpl. tauto.
  Qed.
End Sorting.

Definition sorted_numbers := sorted N.compare.

Lemma in_sorted_numbers z l : In z (sorted_numbers l) <-> In z l.
Proof. apply in_sorted, N.compare_eq. Qed.

Definition compare_pairs {A B} (one : A -> A -> comparison) (other : B -> B -> comparison) (x y : A * B) :=
  match one (fst x) (fst y) with Eq => other (snd x) (snd y) | c => c end.

Lemma in_sorted_pairs {A} (compare : A -> A -> comparison) z l : (forall x y, compare x y = Eq -> x = y) ->
  In z (sorted (compare_pairs compare N.compare) l) <-> In z l.
Proof.
  intros H. apply in_sorted. intros [x i] [y j]. unfold compare_pairs; simpl.
  destruct (compare x y) eqn:E; try discriminate. intros F%N.compare_eq. f_equal; auto.
Qed.
