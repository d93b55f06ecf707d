(** Lemma: the definition of [if_any], given a word of its left, or that its left is within the empty language. *)
From Nerode Require Export Derivatives.

Section Rule.
  Context {L : Letters}.

  (** Whether it is shown that the term has a word, or else that it has none. *)
  Definition shows_whether (cx : context) (t : N) (is_inhabited : bool) (letters : list N) : act unit bool :=
    if is_inhabited then (require forallb (fun l => l <? letter_count) letters; has_word cx t letters)
    else do void <- make Void 0 0 0 0; shows_included cx t void.

  Definition by_if_any (cx : context) (term : N) (is_inhabited : bool) (letters : list N) : act unit fact :=
    do? id <- term_numbered cx term;
    do look <- view;
    do? n <- look id;
    require same_operation (operator n) IfAny;
    do is_shown <- shows_whether cx (one n) is_inhabited letters;
    require is_shown;
    do? a <- build 1 [0] (fun _ => is_inhabited) (fun _ => []);
    ret (Recognises id a).

  Lemma letters_spelled letters :
    forallb (fun l => l <? letter_count) letters = true -> exists text, letters = map letter_of text.
  Proof.
    induction letters as [|l letters IH]; [now exists []|]. intros [Hl (text & ->)%IH]%andb_prop.
    destruct (letter_used l) as (s & <-); [lia | now exists (s :: text)].
  Qed.

  Lemma shows_whether_rule M Inv cx t is_inhabited letters : honest M cx ->
    yields M Inv (shows_whether cx t is_inhabited letters)
      (fun b => b = true -> (is_inhabited = true <-> exists w, M t w)).
  Proof.
    intros H. destruct is_inhabited; cbn [shows_whether].
    - assume Hletters. apply letters_spelled in Hletters as (text & ->). end_with has_word_rule.
      intros b Hb Hw%Hb. split; eauto.
    - made void Hvoid. end_with shows_included_rule. intros b Hb Hwithin%Hb. split; [easy|].
      intros (w & Hw). destruct (Hwithin w). rewrite Hvoid. auto.
  Qed.

  Lemma one_state_accepts a b w : built a 1 [0] (fun _ => b) (fun _ => []) -> accepted a w <-> w = [] /\ b = true.
  Proof.
    intros [_ Hinits Hfinal Harcs]. split.
    - intros (p & _ & q & Hpath & [_ Hb]%Hfinal). destruct Hpath as [|p o q w r [_ []]%Harcs]. auto.
    - intros [-> Hb]. exists 0. split; [apply Hinits, in_eq | now apply from_final, Hfinal].
  Qed.

  Theorem if_any_sound M cx term is_inhabited letters :
    honest M cx -> sound M cx (by_if_any cx term is_inhabited letters).
  Proof.
    intros H. use @ensures_eq. intros id _. use view_rule. intros look Hlook. use @ensures_eq. intros n Hid%Hlook.
    assume Hop. apply same_operation_decides in Hop. use shows_whether_rule. intros is_shown Hshown. assume Hyes.
    use build_rule. intros a Ha. done. intros w.
    rewrite (one_state_accepts _ _ _ Ha), Hshown, Hid by easy. unfold node_words. now rewrite Hop.
  Qed.
End Rule.
