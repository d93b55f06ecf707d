(** Computations that may fail, recursion of any depth, and the tactics that walk through both. *)
From Coq Require Export Lia ZifyBool ZifyN Setoid Morphisms.
From Nerode Require Export Meaning.

Definition bind {A B} (o : option A) (f : A -> option B) : option B := match o with Some x => f x | None => None end.
Notation "'let?' x := e 'in' f" := (bind e (fun x => f)) (at level 200, x pattern, e at level 100, f at level 200).
Notation "'check' b ; f" := (if b then f else None) (at level 200, b at level 100, f at level 200, only parsing).

(** If there is a result, it has the property. *)
Definition ensures {A} (o : option A) (P : A -> Prop) := match o with Some x => P x | None => True end.

Lemma ensures_bind {A B} (o : option A) (f : A -> option B) Q P :
  ensures o Q -> (forall x, Q x -> ensures (f x) P) -> ensures (bind o f) P.
Proof. destruct o; simpl; auto. Qed.

Lemma ensures_weaken {A} (o : option A) (Q P : A -> Prop) : ensures o Q -> (forall x, Q x -> P x) -> ensures o P.
Proof. destruct o; simpl; auto. Qed.

Lemma ensures_eq {A} (o : option A) : ensures o (fun x => o = Some x).
Proof. destruct o; simpl; auto. Qed.

Lemma ensures_some {A} {o : option A} {P x} : ensures o P -> o = Some x -> P x.
Proof. intros H ->. exact H. Qed.

(** [given H] passes a check, and names it. [obtain lemma] passes a binding by its lemma, and leaves its result and
    its property to be introduced. [keep] does so with the equation. *)
Ltac given H :=
  lazymatch goal with |- ensures (if ?b then _ else None) _ => destruct b eqn:H; [|exact I] end.
Tactic Notation "obtain" uconstr(lemma) := eapply ensures_bind; [eapply lemma; eauto | cbv beta].
Ltac keep := obtain @ensures_eq.
Tactic Notation "finish" uconstr(lemma) := eapply ensures_weaken; [eapply lemma; eauto | cbv beta].
Ltac split_checks := repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.

(** Up to 2^n levels of recursion, at a cost that grows with n only. *)
Fixpoint deep {A B} (n : nat) (body : (A -> B) -> A -> B) (bottom : A -> B) (x : A) : B :=
  match n with O => body bottom x | S n => deep n body (fun y => deep n body bottom y) x end.

Lemma deep_rule {A B} (P : A -> B -> Prop) n body :
  (forall f, (forall x, P x (f x)) -> forall x, P x (body f x)) ->
  forall bottom, (forall x, P x (bottom x)) -> forall x, P x (deep n body bottom x).
Proof. intros H. induction n; simpl; auto. Qed.

(** No machine gets through 2^48 levels or turns. *)
Definition levels : nat := 48.
Definition recur {A B} (body : (A -> option B) -> A -> option B) : A -> option B := deep levels body (fun _ => None).

Lemma recur_rule {A B} (P : A -> B -> Prop) body :
  (forall f, (forall x, ensures (f x) (P x)) -> forall x, ensures (body f x) (P x)) ->
  forall x, ensures (recur body x) (P x).
Proof. intros H. apply (deep_rule (fun x o => ensures o (P x))); simpl; auto. Qed.
Arguments recur : simpl never.

Fixpoint map_option {A B} (f : A -> option B) (l : list A) : option (list B) :=
  match l with
  | [] => Some []
  | x :: rest => let? y := f x in let? ys := map_option f rest in Some (y :: ys)
  end.

Lemma map_option_rule {A B} (f : A -> option B) R l :
  (forall x, ensures (f x) (R x)) -> ensures (map_option f l) (Forall2 R l).
Proof.
  intros H. induction l; simpl; auto. obtain H. intros y Hy. obtain IHl. simpl; auto.
Qed.

Fixpoint fold_option {A S} (f : S -> A -> option S) (l : list A) (s : S) : option S :=
  match l with [] => Some s | x :: rest => match f s x with Some s => fold_option f rest s | None => None end end.

Lemma fold_option_rule {A S} (f : S -> A -> option S) (Inv : S -> Prop) l :
  (forall s x, Inv s -> ensures (f s x) Inv) -> forall s, Inv s -> ensures (fold_option f l s) Inv.
Proof.
  intros H. induction l as [|x l IH]; simpl; auto. intros s Hs. specialize (H s x Hs). destruct (f s x); simpl; auto.
Qed.
