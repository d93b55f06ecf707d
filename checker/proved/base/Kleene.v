(** Kleene's equation, for a graph that has a language from each state to each. *)
From Nerode Require Export Languages.

Lemma star_nil A : star A [].
Proof. now exists O. Qed.

Lemma star_cons (A : language) u v : A u -> star A v -> star A (u ++ v).
Proof. intros Hu (k & Hv). exists (S k). now apply cat_intro. Qed.

Lemma star_rule (A P : language) : P [] -> (forall u v, A u -> P v -> P (u ++ v)) -> forall w, star A w -> P w.
Proof.
  intros Hnil Hcons w (k & Hw). revert w Hw. induction k; [now intros w -> | intros w (u & v & -> & Hu & Hv); auto].
Qed.

Lemma star_app A u v : star A u -> star A v -> star A (u ++ v).
Proof.
  intros Hu Hv. revert u Hu. apply star_rule; [exact Hv|]. intros x y Hx Hy. rewrite <- app_assoc. now apply star_cons.
Qed.

#[export] Instance star_proper : Proper (equal ==> equal) star.
Proof. intros A B E. rewrite !star_repeated. now apply repeated_equal. Qed.

#[export] Instance union_proper : Proper (equal ==> equal ==> equal) union.
Proof. intros A A' HA B B' HB w. unfold union. now rewrite (HA w), (HB w). Qed.

Section Kleene.
  Variable edge : N -> N -> language.

  (** The words of the paths of one edge or more that pass through states of X only. *)
  Inductive through (X : list N) : N -> N -> language :=
    | through_edge x y w : edge x y w -> through X x y w
    | through_join x z y u v : In z X -> through X x z u -> through X z y v -> through X x y (u ++ v).

  Lemma through_nil x y : equal (through [] x y) (edge x y).
  Proof. intros w. split; [now destruct 1 | apply through_edge]. Qed.

  Lemma through_more X Y x y w : incl X Y -> through X x y w -> through Y x y w.
  Proof. intros H. induction 1; eauto using through. Qed.

  Definition detour (X : list N) (z x y : N) : language :=
    cat (through X x z) (cat (star (through X z z)) (through X z y)).

  Lemma detour_intro X z x y a b c :
    through X x z a -> star (through X z z) b -> through X z y c -> detour X z x y (a ++ b ++ c).
  Proof. unfold detour. auto using cat_intro. Qed.

  Lemma detour_through X z x y w : detour X z x y w -> through (X ++ [z]) x y w.
  Proof.
    assert (Hz : In z (X ++ [z])) by auto with datatypes.
    pose proof (fun x y w => through_more X (X ++ [z]) x y w (incl_appl _ (incl_refl X))) as Hmore.
    intros (a & ? & -> & Ha & b & c & -> & Hb & Hc). apply (through_join _ _ z); auto. revert b Hb.
    apply star_rule; [simpl; auto|]. intros u v Hu Hv. rewrite <- app_assoc. apply (through_join _ _ z); auto.
  Qed.

  Lemma through_detour X z x y w : through (X ++ [z]) x y w -> detour X z x y w \/ through X x y w.
  Proof.
    induction 1 as [x y w H|x m y u v Hm _ IHu _ IHv]; [auto using through_edge|].
    (* Each half does or does not pass z, and they meet in X or at z. *)
    destruct IHu as [(a & ? & -> & Ha & b & c & -> & Hb & Hc)|Hu],
             IHv as [(d & ? & -> & Hd & e & f & -> & He & Hf)|Hv]; apply in_app_or in Hm as [Hm|[<-|[]]].
    - left. replace (_ ++ _) with (a ++ (b ++ (c ++ d) ++ e) ++ f) by now rewrite <- !app_assoc.
      apply detour_intro; eauto using star_app, star_cons, through_join.
    - left. replace (_ ++ _) with (a ++ (b ++ c ++ d ++ e) ++ f) by now rewrite <- !app_assoc.
      apply detour_intro; auto. apply star_app; auto using star_cons.
    - left. rewrite <- !app_assoc. eauto using detour_intro, through_join.
    - left. replace (_ ++ _) with (a ++ (b ++ c ++ []) ++ v) by now rewrite <- !app_assoc.
      apply detour_intro; auto. apply star_app; auto using star_cons, star_nil.
    - left. rewrite app_assoc. eauto using detour_intro, through_join.
    - left. rewrite (app_assoc d). auto using detour_intro, star_cons.
    - right. eauto using through_join.
    - left. apply (detour_intro _ _ _ _ u []); auto using star_nil.
  Qed.

  Theorem kleene X z x y : equal (through (X ++ [z]) x y) (union (detour X z x y) (through X x y)).
  Proof.
    intros w. split; [apply through_detour|]. intros [H|H]; [now apply detour_through|].
    revert H. apply through_more. auto with datatypes.
  Qed.

  (** If each edge, followed by a word of its target, spells a word of its source, so does each path. *)
  Lemma through_labelled (V : N -> language) X :
    (forall x y u w, edge x y u -> V y w -> V x (u ++ w)) -> forall x y u w, through X x y u -> V y w -> V x (u ++ w).
  Proof. intros Hedge x y u w H. revert w. induction H; intros; rewrite <- ?app_assoc; eauto. Qed.
End Kleene.
