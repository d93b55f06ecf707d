(** The checker, and its theorem. *)
From Nerode Require Import Load Unfold RemoveEpsilon Complete Reverse Subsets Product Difference Quotient Run Identical
  Antichain Representatives Table Splitters Derivation Refutation Relation First Last Doubled Unreverse Membership IfAny
  Clashes.
From Nerode Require Import Conclusion.
From Nerode Require Export Decode.

Inductive outcome := Malformed | BadStatement | BadStep (place : N) | Unconcluded | Verified (st : statement).

Section Steps.
  Context {L : Letters}.

  Definition by_witness (cx : context) (w : witness) : act unit fact :=
    match w with
    | ByConclusion => by_conclusion cx
    | ByLoad t => by_load cx t
    | ByUnfold t => by_unfold cx t
    | ByRemoveEpsilon => by_remove_epsilon cx
    | ByComplete complement => by_complete cx complement
    | ByReverse => by_reverse cx
    | BySubsets targets => by_subsets cx targets
    | ByProduct targets => by_product cx targets
    | ByDifference targets marker => by_difference cx targets marker
    | ByQuotient classes => by_quotient cx classes
    | ByRun => by_run cx
    | ByIdentical => by_identical cx
    | ByAntichain sizes members counts states covers => by_antichain cx sizes members counts states covers
    | ByRepresentatives backwards depths parents letters => by_representatives cx backwards depths parents letters
    | ByTable rounds letters => by_table cx rounds letters
    | BySplitters states => by_splitters cx states
    | ByDerivation is_closure order entries => by_derivation cx is_closure order entries
    | ByRefutation classes => by_refutation cx classes
    | ByRelation classes => by_relation cx classes
    | ByFirst t targets => by_first cx t targets
    | ByLast t => by_last cx t
    | ByDoubled t => by_doubled cx t
    | ByUnreverse => by_unreverse cx
    | ByMembership t => by_membership cx t
    | ByIfAny t has_word letters => by_if_any cx t has_word letters
    | ByClashes t u backwards hints => by_clashes cx t u backwards hints
    end.

  Lemma witness_sound M (cx : context) w : right_setting M cx -> sigma = symbols (over (subject cx)) ->
    Forall (means M cx) (premises cx) -> sound M cx (by_witness cx w).
  Proof.
    intros Hsetting Hsigma Hpremises. assert (H : honest M cx) by (split; [apply Hsetting | auto]).
    destruct w; cbn [by_witness].
    - now apply conclusion_sound.
    - now apply load_sound.
    - now apply unfold_sound.
    - now apply remove_epsilon_sound.
    - now apply complete_sound.
    - now apply reverse_sound.
    - now apply subsets_sound.
    - now apply product_sound.
    - now apply difference_sound.
    - now apply quotient_sound.
    - now apply run_sound.
    - now apply identical_sound.
    - now apply antichain_sound.
    - now apply representatives_sound.
    - now apply table_sound.
    - now apply splitters_sound.
    - now apply derivation_sound.
    - now apply refutation_sound.
    - now apply relation_sound.
    - now apply first_sound.
    - now apply last_sound.
    - now apply doubled_sound.
    - now apply unreverse_sound.
    - now apply membership_sound.
    - now apply if_any_sound.
    - now apply clashes_sound.
  Qed.

  Fixpoint check_steps (s : setting) (todo : list (list N * witness)) (facts : vector fact) (T : table) : outcome :=
    match todo with
    | [] => match at_place facts (N.pred (length_of facts)) with Some Proved => Verified (subject s) | _ => Unconcluded
      end
    | (cited, w) :: todo =>
        match (let? given :=
          map_option (at_place facts) cited in perform (by_witness (Build_context s given) w) T tt) with
        | Some (f, T, _) => check_steps s todo (append facts f) T
        | None => BadStep (length_of facts)
        end
    end.

  Lemma cited_hold (P : fact -> Prop) facts cited :
    all_items P facts -> ensures (map_option (at_place facts) cited) (Forall P).
  Proof.
    intros H. induction cited as [|i cited IH]; simpl; auto. keep. intros f Hf%H. obtain IH. simpl. auto.
  Qed.

  (** The model is one that fits the last table, and so all earlier ones. *)
  Lemma check_steps_sound s st todo : sigma = symbols (over (subject s)) -> forall facts T,
    check_steps s todo facts T = Verified st ->
    st = subject s /\ exists M, fits T M /\ (right_setting M s -> all_items (means M s) facts -> is_true st).
  Proof.
    intros Hsigma. induction todo as [|[cited w] todo IH]; cbn [check_steps]; intros facts T.
    - destruct at_place as [[]|] eqn:E; try easy. intros [= <-]. split; auto.
      destruct (fits_some T) as (M & HM). exists M. split; auto. intros _ H. apply (H _ _ E).
    - destruct map_option as [given|] eqn:G; [cbn [bind] | easy]. destruct perform as [[[f T'] u]|] eqn:E; [|easy].
      intros (-> & M & HM & Rest)%IH. split; auto. exists M. split; [eapply narrows; eauto|].
      intros Hsetting Hfacts. apply Rest, all_append; auto.
      apply (ensures_some (cited_hold _ _ _ Hfacts)) in G.
      now apply (witness_sound M (Build_context s given) w Hsetting Hsigma G _ _ _ _ _ E).
  Qed.

  Definition check_proof (c : certificate) : outcome :=
    match perform (set_up (stated c) (proof_terms c)) first_table tt with
    | Some (s, T, _) => check_steps s (steps c) no_items T
    | None => BadStatement
    end.

  Lemma set_up_subject st e T s T' u : perform (set_up st e) T tt = Some (s, T', u) -> subject s = st.
  Proof. intros E. destruct (fits_some T') as (M & HM). apply (set_up_rule M _ _ _ _ _ _ _ E); auto. Qed.

  Lemma check_proof_sound c st :
    sigma = symbols (over (stated c)) -> check_proof c = Verified st -> stated c = st /\ is_true st.
  Proof.
    unfold check_proof. destruct perform as [[[s T] u]|] eqn:E; [|easy]. rewrite <- (set_up_subject _ _ _ _ _ _ E).
    intros Hsigma (-> & M & HM & Truth)%check_steps_sound; auto. split; auto.
    apply Truth; [now apply (set_up_rule M _ _ _ _ _ _ _ E) | apply all_no_items].
  Qed.
End Steps.

Definition check_bytes (bytes : list N) : outcome :=
  match decode bytes with
  | None => Malformed
  | Some c =>
      let st := stated c in
      match (check well_formed st && is_spelled_well st; letters_from (symbols (over st)) (letter_sets c)) with
      | Some L => check_proof (L := L) c
      | None => BadStatement
      end
  end.

Theorem checker_is_sound bytes st :
  check_bytes bytes = Verified st ->
  (exists c, decode bytes = Some c /\ stated c = st) /\ well_formed st = true /\ is_true st.
Proof.
  unfold check_bytes. destruct (decode bytes) as [c|]; [|easy].
  destruct (well_formed _) eqn:Hform, (is_spelled_well _); cbn [andb]; try easy.
  destruct letters_from as [L|] eqn:E; [|easy]. apply (ensures_some (letters_from_rule _ _)) in E.
  intros [<- Truth]%check_proof_sound; eauto.
Qed.
