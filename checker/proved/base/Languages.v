(** Facts about languages and paths that several rules use. *)
From Nerode Require Export Tries.

#[export] Instance equal_equivalence : Equivalence equal.
Proof. split; unfold equal; repeat intro; firstorder. Qed.

#[export] Instance cat_proper : Proper (equal ==> equal ==> equal) cat.
Proof. intros A A' HA B B' HB w. unfold cat, equal in *. setoid_rewrite HA. setoid_rewrite HB. reflexivity. Qed.

Lemma power_equal A B k : equal A B -> equal (power A k) (power B k).
Proof. intros H. induction k; simpl; [reflexivity | now apply cat_proper]. Qed.

Lemma repeated_equal A B n m : equal A B -> equal (repeated A n m) (repeated B n m).
Proof. intros H w. unfold repeated. now setoid_rewrite (fun k => power_equal A B k H w). Qed.

Lemma star_repeated A : equal (star A) (repeated A 0 none).
Proof. intros w. split; intros (k & H); exists k; intuition lia. Qed.

Lemma doubles_equal A B w v : equal A B -> doubles A w v -> doubles B w v.
Proof.
  intros H. assert (forall x, is_sign A x <-> is_sign B x) by (intros []; simpl; [apply H | tauto]).
  induction 1; constructor; firstorder.
Qed.

Lemma apply_equal sigma o A A' B B' n m :
  equal A A' -> equal B B' -> equal (apply sigma o A B n m) (apply sigma o A' B' n m).
Proof.
  intros HA HB. pose proof (fun w v => doubles_equal B B' w v HB).
  pose proof (fun w v => doubles_equal B' B w v (symmetry HB)).
  destruct o; simpl; try reflexivity; rewrite ?star_repeated; try (now apply repeated_equal);
    try (now apply cat_proper); intros w; unfold equal in HA, HB;
    unfold minus, reverse, union, both, asserted, first_choices, unbeaten, last_marked, doubled, if_any;
    setoid_rewrite HA; try setoid_rewrite HB; try reflexivity.
  split; intros (v & ? & ?); eauto.
Qed.

Lemma cat_intro (A B : language) u v : A u -> B v -> cat A B (u ++ v).
Proof. exists u, v. auto. Qed.

Lemma cat_nil_l A : equal (cat (just []) A) A.
Proof. intros w. split; [now intros (u & v & -> & -> & H) | now exists [], w]. Qed.

Lemma cat_nil_r A : equal (cat A (just [])) A.
Proof. intros w. split; [intros (u & v & -> & H & ->) | exists w, []]; now rewrite app_nil_r. Qed.

Lemma cat_assoc A B C : equal (cat (cat A B) C) (cat A (cat B C)).
Proof.
  intros w. split.
  - intros (? & z & -> & (x & y & -> & ? & ?) & ?). rewrite <- app_assoc. auto using cat_intro.
  - intros (x & ? & -> & ? & y & z & -> & ? & ?). rewrite app_assoc. auto using cat_intro.
Qed.

Lemma cat_empty_word A B : cat A B [] <-> A [] /\ B [].
Proof. split; [intros ([] & [] & E & H); easy | now exists [], []]. Qed.

Lemma cat_cons A B x w : cat A B (x :: w) <-> cat (fun u => A (x :: u)) B w \/ (A [] /\ B (x :: w)).
Proof.
  split.
  - intros ([|y u] & v & E & HA & HB); simpl in E; [subst; auto|]. injection E as -> ->. left. now apply cat_intro.
  - intros [(u & v & -> & H)|H]; [now exists (x :: u), v | now exists [], (x :: w)].
Qed.

Lemma cat_reverse A B : equal (reverse (cat A B)) (cat (reverse B) (reverse A)).
Proof.
  intros w. unfold reverse. split; intros (u & v & E & H1 & H2).
  - exists (rev v), (rev u). now rewrite <- rev_app_distr, <- E, !rev_involutive.
  - rewrite E, rev_app_distr. now apply cat_intro.
Qed.

Lemma power_reverse A k : equal (reverse (power A k)) (power (reverse A) k).
Proof.
  induction k; simpl.
  - intros w. unfold reverse, just. split; [|now intros ->]. intros E. now rewrite <- (rev_involutive w), E.
  - rewrite cat_reverse, IHk. clear IHk. induction k; simpl; [now rewrite cat_nil_l, cat_nil_r|].
    now rewrite cat_assoc, IHk.
Qed.

Lemma repeated_reverse A n m : equal (reverse (repeated A n m)) (repeated (reverse A) n m).
Proof. intros w. unfold repeated. now setoid_rewrite <- (fun k => power_reverse A k w). Qed.

Section Paths.
  Context {S : Type} (step : S -> option item -> S -> Prop).

  Lemma path_one p o q : step p o q -> path step p (spelled o) q.
  Proof. intros H. rewrite <- (app_nil_r (spelled o)). econstructor; eauto using path_nil. Qed.

  Lemma path_app p u q v r : path step p u q -> path step q v r -> path step p (u ++ v) r.
  Proof. induction 1; auto. rewrite <- app_assoc. econstructor; eauto. Qed.

  Lemma path_silent p q w r : step p None q -> path step q w r -> path step p w r.
  Proof. apply (path_step step p None). Qed.

  Lemma path_read p x q w r : step p (Some x) q -> path step q w r -> path step p (x :: w) r.
  Proof. apply (path_step step p (Some x)). Qed.

  Lemma path_cons p x w r :
    path step p (x :: w) r <-> exists p' q, path step p [] p' /\ step p' (Some x) q /\ path step q w r.
  Proof.
    split; [|intros (p' & q & H1 & H2 & H3); eapply (path_app _ []); eauto using path_read].
    remember (x :: w) as u. induction 1 as [|p [y|] q v r H1 H2 IH]; simpl in *; [discriminate| |].
    - injection Hequ as -> ->. eauto using path_nil.
    - destruct (IH Hequ) as (p' & q' & ? & ?). eauto using path_silent.
  Qed.

  Lemma path_split u : forall p v r, path step p (u ++ v) r -> exists q, path step p u q /\ path step q v r.
  Proof.
    induction u as [|x u IH]; simpl; intros p v r H; [eauto using path_nil|].
    apply path_cons in H as (p' & q & ? & ? & (m & ? & ?)%IH). exists m. rewrite path_cons. eauto 6.
  Qed.

  Lemma path_invariant (P : S -> Prop) p w q :
    (forall p o q, step p o q -> P p -> P q) -> path step p w q -> P p -> P q.
  Proof. intros H. induction 1; eauto. Qed.

  Lemma path_map {T} (step' : T -> option item -> T -> Prop) (f : S -> T) p w q :
    (forall p o q, step p o q -> step' (f p) o (f q)) -> path step p w q -> path step' (f p) w (f q).
  Proof. intros H. induction 1; econstructor; eauto. Qed.

  Hypothesis no_silent : forall p q, ~ step p None q.

  Lemma plain_path_nil p q : path step p [] q <-> q = p.
  Proof.
    split; [|intros ->; constructor]. remember [] as w. destruct 1 as [|p [] q]; [easy..|].
    now destruct (no_silent p q).
  Qed.

  Lemma plain_path_cons p x w r : path step p (x :: w) r <-> exists q, step p (Some x) q /\ path step q w r.
  Proof.
    rewrite path_cons. setoid_rewrite plain_path_nil. split; [intros (? & q & -> & H) | intros (q & H)]; eauto.
  Qed.
End Paths.

Lemma path_reverse {S} (step step' : S -> option item -> S -> Prop) p w q :
  (forall p o q, step p o q -> step' q o p) -> path step p w q -> path step' q (rev w) p.
Proof.
  intros H. induction 1; [constructor|]. rewrite rev_app_distr. eapply path_app; eauto.
  replace (rev (spelled o)) with (spelled o) by now destruct o. auto using path_one.
Qed.

Lemma path_equal {S} (step step' : S -> option item -> S -> Prop) p w q :
  (forall p o q, step p o q <-> step' p o q) -> path step p w q <-> path step' p w q.
Proof. intros H. split; apply (path_map _ _ (fun p => p)); apply H. Qed.

Lemma plain_cons sigma x w : plain sigma (x :: w) <-> (exists s, x = Symbol s /\ in_set sigma s) /\ plain sigma w.
Proof.
  split; [inversion 1; destruct x; [eauto | easy] | intros [(s & -> & ?) ?]; now constructor].
Qed.

Lemma plain_nil sigma : plain sigma [].
Proof. constructor. Qed.

Lemma plain_app sigma u v : plain sigma (u ++ v) <-> plain sigma u /\ plain sigma v.
Proof. apply Forall_app. Qed.

Lemma plain_rev sigma w : plain sigma (rev w) <-> plain sigma w.
Proof. unfold plain. rewrite !Forall_forall. now setoid_rewrite <- in_rev. Qed.
