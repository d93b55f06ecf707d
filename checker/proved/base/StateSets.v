(** Sets of states: ε-closures, and successors. *)
From Nerode Require Export Nfa.

Section StateSets.
  Context {L : Letters} (a : nfa).

  Definition reach (S : list N) (w : word) (r : N) := exists p, In p S /\ path (step a) p w r.
  Definition future (S : list N) : language := fun w => exists p, In p S /\ from a p w.
  Definition closed (S : list N) := forall r, reach S [] r -> In r S.

  Fixpoint drop_seen (seen : trie unit) (todo : list N) : list N :=
    match todo with q :: rest => if mem seen q then drop_seen seen rest else todo | [] => [] end.

  (** Each turn finds another state, so the automaton's fuel is enough. *)
  Fixpoint close (turns : nat) (seen : trie unit) (new todo : list N) : list N :=
    match turns, drop_seen seen todo with
    | S turns, q :: rest => close turns (set seen q tt) (q :: new) (silent a q ++ rest)
    | _, _ => new
    end.

  Definition closure (S : list N) : list N :=
    match flat_map (silent a) S with
    | [] => sorted_numbers S
    | todo => sorted_numbers (close (fuel a) (set_of S) [] todo ++ S)
    end.

  Lemma drop_seen_rule seen todo :
    (forall q, In q todo -> mem seen q = true \/ In q (drop_seen seen todo)) /\ incl (drop_seen seen todo) todo /\
    match drop_seen seen todo with q :: _ => mem seen q = false | [] => True end.
  Proof.
    induction todo as [|x todo (H1 & H2 & H3)]; simpl; [easy|]. destruct (mem seen x) eqn:E.
    - split; [intros q [<-|H]; auto | auto using incl_tl].
    - auto using incl_refl.
  Qed.

  Lemma close_rule S turns : forall seen new todo,
    (forall q, mem seen q = true <-> In q (new ++ S)) -> NoDup new -> (N.to_nat (size a) < length new + turns)%nat ->
    (forall q, In q (new ++ todo) -> q < size a /\ reach S [] q) ->
    (forall p q, In p (new ++ S) -> step a p None q -> In q (new ++ S) \/ In q todo) ->
    let all := close turns seen new todo in
    (forall q, In q all -> reach S [] q) /\ forall p q, In p (all ++ S) -> step a p None q -> In q (all ++ S).
  Proof.
    induction turns as [|turns IH]; intros seen new todo Hseen Hdup Hfuel Hreach Hclosed; simpl.
    - enough (length new <= length (range (size a)))%nat by (rewrite range_seq, map_length, seq_length in *; lia).
      apply NoDup_incl_length; auto. intros q H. apply in_range, Hreach, in_or_app. auto.
    - destruct (drop_seen_rule seen todo) as (Kept & Within & Fresh). setoid_rewrite in_app_iff in Hreach.
      destruct (drop_seen seen todo) as [|q rest].
      + split; [intros; apply Hreach; auto|]. intros p q Hp E. destruct (Hclosed p q Hp E) as [|[]%Kept]; auto; [|easy].
        now apply Hseen.
      + assert (Hq : q < size a /\ reach S [] q) by (apply Hreach; right; apply Within; simpl; auto).
        apply IH; simpl; try lia.
        * intros r. rewrite mem_set, orb_true_iff, N.eqb_eq, Hseen. intuition.
        * constructor; auto. intros H. enough (mem seen q = true) by congruence. apply Hseen, in_or_app. auto.
        * intros r. rewrite !in_app_iff, in_silent. intros [<-|[H|[H|H]]]; auto.
          -- split; [apply (arcs_below _ _ _ _ H)|]. destruct Hq as (_ & p & ? & ?). exists p. split; auto.
             eapply (path_app _ _ []); eauto. now apply (path_one _ _ None).
          -- apply Hreach. right. apply Within. simpl. auto.
        * intros p r. rewrite (in_app_iff (silent a q)), in_silent. intros [<-|Hp] E; [auto|].
          destruct (Hclosed p r Hp E) as [|[H%Hseen|[]]%Kept]; auto.
  Qed.

  Lemma in_closure S r : In r (closure S) <-> reach S [] r.
  Proof.
    assert (E : closure S = sorted_numbers (close (fuel a) (set_of S) [] (flat_map (silent a) S) ++ S)).
    { unfold closure. destruct (flat_map _ _); auto. now destruct (fuel a). }
    rewrite E, in_sorted_numbers. clear E.
    destruct (close_rule S (fuel a) (set_of S) [] (flat_map (silent a) S)) as [Sound Complete]; simpl.
    - apply mem_set_of.
    - constructor.
    - rewrite fuel_enough. lia.
    - intros q (p & ? & H%in_silent)%in_flat_map. split; [apply (arcs_below _ _ _ _ H)|].
      exists p. split; auto. now apply (path_one _ _ None).
    - intros p q ? H. right. apply in_flat_map. exists p. now rewrite in_silent.
    - split; [intros [|]%in_app_or; auto; exists r; auto using path_nil|]. intros (p & Hp & H).
      apply (or_intror (A := In p (close (fuel a) (set_of S) [] (flat_map (silent a) S)))), in_or_app in Hp.
      remember [] as w in H at 1. induction H as [|p [] q w r]; try discriminate; eauto.
  Qed.

  Lemma reach_closure S w r : reach (closure S) w r <-> reach S w r.
  Proof.
    unfold reach at 1. setoid_rewrite in_closure. split.
    - intros (q & (p & ? & ?) & ?). exists p. split; auto. eapply (path_app _ _ []); eauto.
    - intros (p & ? & ?). exists p. split; auto. exists p. auto using path_nil.
  Qed.

  Lemma closure_closed S : closed (closure S).
  Proof. intros r. now rewrite in_closure, reach_closure. Qed.

  Lemma future_reach S w : future S w <-> exists r, reach S w r /\ final a r = true.
  Proof. unfold future, reach, from. firstorder. Qed.

  Lemma future_closure S w : future (closure S) w <-> future S w.
  Proof. rewrite !future_reach. now setoid_rewrite reach_closure. Qed.

  (** The moves that leave a set, by label. *)
  Definition gathered (S : list N) : trie (list N) :=
    grouped (flat_map (fun p => map (fun x => (key_of (fst x), snd x)) (arcs a p)) S).
  Definition targets_in (g : trie (list N)) (o : label) : list N := bucket g (key_of o).

  Lemma in_gathered S o q : In q (targets_in (gathered S) o) <-> exists p, In p S /\ In (o, q) (arcs a p).
  Proof.
    unfold targets_in, gathered. rewrite in_grouped, in_flat_map. setoid_rewrite in_map_iff. split.
    - intros (p & ? & [o' q'] & [= ->%key_of_injective ->] & ?). eauto.
    - intros (p & ? & ?). exists p. split; auto. now exists (o, q).
  Qed.

  Lemma reach_nil S r : closed S -> reach S [] r <-> In r S.
  Proof. split; auto. exists r. auto using path_nil. Qed.

  Lemma reach_cons S x w r : closed S -> reach S (x :: w) r <-> reach (targets_in (gathered S) (code (Some x))) w r.
  Proof.
    intros C. unfold reach. setoid_rewrite in_gathered. setoid_rewrite path_cons. split.
    - intros (p & ? & p' & q & ? & ? & ?). exists q. split; auto. exists p'. split; auto. apply C. now exists p.
    - intros (q & (p & ? & ?) & ?). exists p. split; auto. exists p, q. auto using path_nil.
  Qed.

  Lemma future_nil S : closed S -> future S [] <-> existsb (final a) S = true.
  Proof. intros C. rewrite future_reach, existsb_exists. now setoid_rewrite (fun r => reach_nil S r C). Qed.

  Lemma future_cons S x w : closed S -> future S (x :: w) <-> future (targets_in (gathered S) (code (Some x))) w.
  Proof. intros C. rewrite !future_reach. now setoid_rewrite (fun r => reach_cons S x w r C). Qed.

  Lemma future_app S T w : future (S ++ T) w <-> future S w \/ future T w.
  Proof. unfold future. setoid_rewrite in_app_iff. firstorder. Qed.
End StateSets.
