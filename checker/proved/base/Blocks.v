(** A partition of states that can be split in time proportional to the states named. *)
From Nerode Require Export Tries.

(** * Grouping *)

Section Grouping.
  Context {A : Type}.

  Definition note_key (s : list N * trie (list A)) (e : N * A) : list N * trie (list A) :=
    let (keys, t) := s in
    let earlier := bucket t (fst e) in
    (if is_empty earlier then fst e :: keys else keys, set t (fst e) (snd e :: earlier)).

  Definition many_groups (l : list (N * A)) : list (N * list A) :=
    let (keys, t) := fold_left note_key l ([], blank) in map (fun key => (key, bucket t key)) keys.

  (** Adds the items with this key to [same], and the rest to [others]. *)
  Fixpoint pick (key : N) (l : list (N * A)) (same : list A) (others : list (N * A)) : list A * list (N * A) :=
    match l with
    | [] => (same, others)
    | e :: rest => if fst e =? key then pick key rest (snd e :: same) others else pick key rest same (e :: others)
    end.

  (** The items of each key. Most lists have few keys, so the first ones get a pass each and need no trie. *)
  Fixpoint groups_in (passes : nat) (l : list (N * A)) : list (N * list A) :=
    match l, passes with
    | [], _ => []
    | (key, x) :: rest, S passes =>
        let (same, others) := pick key rest [x] [] in (key, same) :: groups_in passes others
    | _, O => many_groups l
    end.
  Definition groups := groups_in 4.

  Definition is_group (l : list (N * A)) (g : N * list A) :=
    In (fst g) (map fst l) /\ forall x, In x (snd g) <-> In (fst g, x) l.

  Lemma many_groups_rule l g : In g (many_groups l) -> is_group l g.
  Proof.
    assert (H : incl (fst (fold_left note_key l ([], blank))) (map fst l) /\
                snd (fold_left note_key l ([], blank)) = grouped l).
    { induction l as [|e l IH] using rev_ind; [easy|]. unfold grouped, add_all in *. rewrite !fold_left_app, map_app.
      destruct (fold_left note_key l _) as [keys t], IH as [Hkeys <-]. split; [simpl | reflexivity].
      destruct (is_empty _); auto with datatypes. }
    unfold many_groups. destruct (fold_left note_key l _) as [keys t], H as [Hkeys Ht]. simpl in Ht. subst t.
    intros (key & <- & Hkey)%in_map_iff. split; [auto | apply in_grouped].
  Qed.

  Lemma pick_rule key l : forall same others,
    (forall x, In x (fst (pick key l same others)) <-> In x same \/ In (key, x) l) /\
    (forall e, In e (snd (pick key l same others)) <-> In e others \/ (In e l /\ fst e <> key)).
  Proof.
    induction l as [|[k y] l IH]; intros same others; simpl; [tauto|].
    destruct (N.eqb_spec k key) as [->|Hother]; split; intros x; rewrite ?(proj1 (IH _ _)), ?(proj2 (IH _ _));
      clear IH; simpl; intuition (subst; simpl in *; auto; congruence).
  Qed.

  Lemma groups_in_rule passes g : forall l, In g (groups_in passes l) -> is_group l g.
  Proof.
    induction passes as [|passes IH]; intros [|[key x] rest]; try easy; [apply many_groups_rule|]. cbn [groups_in].
    destruct (pick_rule key rest [x] []) as [Hsame Hothers]. destruct (pick key rest [x] []) as [same others].
    simpl in Hsame, Hothers. intros [<-|[Hkey Hitems]%IH].
    - split; simpl; auto. intros y. rewrite Hsame. intuition congruence.
    - apply in_map_iff in Hkey as (e & Hkey & [[]|[He Hother]]%Hothers). rewrite Hkey in Hother. split.
      + rewrite <- Hkey. right. now apply in_map.
      + intros y. rewrite Hitems, Hothers. simpl. intuition congruence.
  Qed.

  Lemma groups_rule l g : In g (groups l) -> forall x, In x (snd g) <-> In (fst g, x) l.
  Proof. apply groups_in_rule. Qed.
End Grouping.

Lemma fold_left_rule {A S} (f : S -> A -> S) (Inv : S -> Prop) l :
  (forall s x, In x l -> Inv s -> Inv (f s x)) -> forall s, Inv s -> Inv (fold_left f l s).
Proof. induction l; simpl; auto. Qed.

(** * Blocks *)

Section Blocks.
  (** Each state carries a load with it, so that whoever reads a block need not look the loads up. *)
  Context {Load : Type} (load : N -> Load).

  Definition loaded (q : N) : N * Load := (q, load q).

  (** The roll of a block lists its members, among some who have left. It comes with the number of those who have not,
      of which nothing is proved. *)
  Record blocking := { places : trie (N * (N * Load)); rolls : trie (N * list (N * Load)); new_block : N }.

  Definition place_in (t : trie (N * (N * Load))) (q : N) := match get t q with Some e => e | None => (0, loaded q) end.
  Definition block_of (s : blocking) (q : N) : N := fst (place_in (places s) q).
  Definition roll (s : blocking) (b : N) := or_else (0, []) (get (rolls s) b).

  Definition one_block (count : N) : blocking :=
    {| places := blank; rolls := set blank 0 (count, map loaded (range count)); new_block := 1 |}.

  (** The members of a block. Those who have left are struck from its roll, so each is passed over once. *)
  Definition call_roll (s : blocking) (b : N) : list (N * Load) * blocking :=
    let (size, listed) := roll s b in
    if len listed =? size then (listed, s) else
    let members := filter (fun m => block_of s (fst m) =? b) listed in
    (members, {| places := places s; rolls := set (rolls s) b (size, members); new_block := new_block s |}).

  Definition move_to (b : N) := fold_left (fun t (m : N * Load) => set t (fst m) (b, m)).

  (** Gives a part of block b a block of its own, unless it is all of b. *)
  Definition part_off (s : blocking) (g : N * list (N * Load)) : blocking :=
    let (b, part) := g in
    let (size, listed) := roll s b in
    let leaving := len part in
    if leaving =? size then s else
    {| places := move_to (new_block s) part (places s);
       rolls := set (set (rolls s) b (size - leaving, listed)) (new_block s) (leaving, part);
       new_block := N.succ (new_block s) |}.

  (** Parts the named states, which are distinct, from the other members of their blocks. *)
  Definition split_by (s : blocking) (named : list N) : blocking :=
    fold_left part_off (groups (map (place_in (places s)) named)) s.

  (** Each state owns its block. *)
  Definition are_single (s : blocking) (count : N) : bool :=
    let pairs := map (fun q => (block_of s q, q)) (range count) in
    let owners := fold_left (fun t e => set t (fst e) (snd e)) pairs blank in
    forallb (fun e => or_else 0 (get owners (fst e)) =? snd e) pairs.

  Lemma are_single_rule s count p q :
    are_single s count = true -> p < count -> q < count -> block_of s p = block_of s q -> p = q.
  Proof.
    unfold are_single. rewrite forallb_forall. set (pair q := (block_of s q, q)).
    intros H Hp%in_range%(in_map pair)%H Hq%in_range%(in_map pair)%H Hsame. simpl in Hp, Hq. rewrite Hsame in Hp. lia.
  Qed.

  Lemma place_moved b part t q : (forall m, In m part -> m = loaded (fst m)) ->
    (In (loaded q) part /\ place_in (move_to b part t) q = (b, loaded q)) \/
    (~ In (loaded q) part /\ place_in (move_to b part t) q = place_in t q).
  Proof.
    induction part as [|m part IH] using rev_ind; intros Hloaded; [auto|].
    unfold move_to, place_in in *. rewrite fold_left_app, in_app_iff. simpl. rewrite get_set.
    destruct (N.eqb_spec q (fst m)) as [->|Hother].
    - left. rewrite <- Hloaded; auto with datatypes.
    - assert (Hm : m <> loaded q) by now intros ->. destruct IH; [auto with datatypes | tauto..].
  Qed.

  (** ** States that are alike stay in one block *)

  Variable alike : N -> N -> Prop.

  Definition is_whole (P : N -> Prop) := forall p q, alike p q -> P p <-> P q.
  Definition is_roll (l : list (N * Load)) :=
    (forall m, In m l -> m = loaded (fst m)) /\ is_whole (fun q => In (loaded q) l).

  (** Every roll was a block once, so it is whole even with those who have left. *)
  Record keeps_together (s : blocking) : Prop := {
    same_block : forall p q, alike p q -> block_of s p = block_of s q;
    own_load : forall q, snd (place_in (places s) q) = loaded q;
    whole_rolls : entries (fun _ r => is_roll (snd r)) (rolls s) }.

  Lemma roll_rule s b : keeps_together s -> is_roll (snd (roll s b)).
  Proof. intros Hs. unfold roll. destruct (get _ _) eqn:Hget; [now apply (whole_rolls _ Hs b) | easy]. Qed.

  Lemma one_block_rule count : is_whole (fun q => q < count) -> keeps_together (one_block count).
  Proof.
    intros Hcounted. split; unfold block_of, place_in; simpl; intros; rewrite ?get_blank; auto.
    assert (Hlisted : forall q, In (loaded q) (map loaded (range count)) <-> q < count).
    { intros q. rewrite <- in_range. split; [now intros (p & [= -> _] & Hp)%in_map_iff | apply in_map]. }
    apply entries_set; [apply entries_blank|]. split; simpl.
    - now intros m (q & <- & _)%in_map_iff.
    - intros p q. rewrite !Hlisted. apply Hcounted.
  Qed.

  Lemma call_roll_rule s b : keeps_together s -> is_roll (fst (call_roll s b)) /\ keeps_together (snd (call_roll s b)).
  Proof.
    intros Hs. unfold call_roll. generalize (roll_rule s b Hs). destruct (roll s b) as [size listed].
    destruct (len listed =? size); [auto|]. intros [Hloaded Hwhole]. set (members := filter _ listed).
    assert (Hmembers : is_roll members).
    { split; [intros m [Hm _]%filter_In; auto|]. intros p q Halike. unfold members. rewrite !filter_In. simpl.
      now rewrite (same_block _ Hs p q Halike), (Hwhole p q Halike). }
    split; [exact Hmembers|]. split; try apply Hs. apply entries_set; [apply Hs | exact Hmembers].
  Qed.

  Lemma part_off_rule s g : is_roll (snd g) -> keeps_together s -> keeps_together (part_off s g).
  Proof.
    destruct g as [b part]. simpl. intros Hpart Hs. pose proof (roll_rule s b Hs) as Hlisted.
    destruct (roll s b) as [size listed]. destruct (len part =? size); auto.
    pose proof (fun q => place_moved (new_block s) part (places s) q (proj1 Hpart)) as Hmoved.
    split; unfold block_of; simpl.
    - intros p q Halike. pose proof (proj2 Hpart p q Halike) as Hboth.
      destruct (Hmoved p) as [[Hp ->]|[Hp ->]], (Hmoved q) as [[Hq ->]|[Hq ->]]; try tauto. now apply Hs.
    - intros q. destruct (Hmoved q) as [[_ ->]|[_ ->]]; [reflexivity | apply Hs].
    - auto using entries_set, whole_rolls.
  Qed.

  Lemma split_by_rule s named : is_whole (fun q => In q named) -> keeps_together s -> keeps_together (split_by s named).
  Proof.
    intros Hwhole Hs. unfold split_by. apply fold_left_rule; auto. intros s' g Hg. apply part_off_rule.
    assert (Hgroup : forall m, In m (snd g) <-> m = loaded (fst m) /\ block_of s (fst m) = fst g /\ In (fst m) named).
    { intros m. rewrite (groups_rule _ _ Hg), in_map_iff. unfold block_of. split.
      - intros (q & Hplace & Hq). pose proof (own_load _ Hs q) as Hm. rewrite Hplace in Hm. simpl in Hm. subst m.
        simpl. now rewrite Hplace.
      - intros (Hm & <- & Hnamed). exists (fst m). split; auto. rewrite <- (own_load _ Hs) in Hm.
        destruct (place_in _ _). simpl in *. congruence. }
    split; [now intros m Hm%Hgroup|]. intros p q Halike. rewrite !Hgroup. simpl.
    rewrite (same_block _ Hs p q Halike), (Hwhole p q Halike). tauto.
  Qed.
End Blocks.
