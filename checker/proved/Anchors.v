(** The definitions of Meaning.v are those of a text that others wrote: RegLang, by Doczkal, Kaiser and Smolka.

    The theorems [anchor_...] hold over every alphabet, for every automaton whose states are in range and every
    expression without markers. RegLang has nothing like markers, so [Marker], [Assert], [First], [Last], [Doubled] and
    [IfAny] have no anchor. The checker does not depend on this file, and no other needs MathComp or RegLang.
    Where both texts use a name, it is RegLang's or MathComp's unless it begins with [Meaning]. *)
From Coq Require Import Lia.
From Nerode Require Import Meaning.
Set Warnings "-notation-overridden,-ambiguous-paths".
From mathcomp Require Import all_ssreflect.
From RegLang Require Import misc languages dfa nfa regexp minimization myhill_nerode.
Set Bullet Behavior "Strict Subproofs".
Local Open Scope nat_scope.

(** * The standard library's lists and numbers in MathComp *)

Lemma InP {T : eqType} {x : T} {l : seq T} : reflect (In x l) (x \in l).
Proof.
  elim: l => [|y l IH] /=; first by right.
  rewrite inE. by apply: (iffP orP) => [[/eqP ->|/IH]|[->|/IH]]; auto.
Qed.

Lemma list_rev {T} (l : seq T) : List.rev l = rev l.
Proof. elim: l => //= x l ->. by rewrite rev_cons -cats1. Qed.

Definition num {n} (i : 'I_n) : N := N.of_nat i.

Lemma num_injective {n} : injective (@num n).
Proof. by move=> i j /Nat2N.inj /val_inj. Qed.

Lemma num_below {n} (i : 'I_(N.to_nat n)) : (num i < n)%num.
Proof. move/ltP: (ltn_ord i). rewrite /num. lia. Qed.

Lemma num_onto {n q} : (q < n)%num -> exists i : 'I_(N.to_nat n), num i = q.
Proof.
  move=> Hq. have Hi : N.to_nat q < N.to_nat n by apply/ltP; lia.
  exists (Ordinal Hi). exact: N2Nat.id.
Qed.

(** * Alphabets *)

(** RegLang's alphabets are finite types. [code] lists each symbol of [sigma] once. *)
Record enumerates {char : finType} (code : char -> N) (sigma : symbol_set) : Prop := {
  code_injective : injective code;
  code_onto : forall s, Meaning.in_set sigma s <-> exists c, code c = s }.

Lemma member_beyond bounds s inside :
  (foldr N.max 0%num bounds <= s)%num -> member inside bounds s = inside (+) odd (size bounds).
Proof.
  elim: bounds inside => [|b bounds IH] inside /= Hs; first by rewrite addbF.
  case: N.ltb_spec => Hb; first lia. rewrite IH ?addNb ?addbN //. lia.
Qed.

(** Every set whose ranges all end is such an alphabet. *)
Theorem anchor_alphabet sigma : ~~ odd (size sigma) ->
  exists (char : finType) (code : char -> N), enumerates code sigma.
Proof.
  move=> /negbTE Heven. pose bound := foldr N.max 0%num sigma.
  exists [finType of {i : 'I_(N.to_nat bound) | member false sigma (num i)}], (fun c => num (val c)).
  split; first by move=> c d /num_injective /val_inj.
  move=> s. split=> [Hs|[[i Hi] <-] //]. case: (N.lt_ge_cases s bound) => [/num_onto [i Hi]|Hbeyond].
  - rewrite -Hi in Hs *. by exists (exist _ i Hs).
  - by rewrite /Meaning.in_set member_beyond // Heven in Hs.
Qed.

(** * Inclusion *)

Theorem anchor_within (A B : language) : (forall w, B w \/ ~ B w) -> within A B <-> forall w, A w -> B w.
Proof. move=> Hdecided. split=> H w; move: (H w) (Hdecided w); tauto. Qed.

(** What the checker asks of every automaton of a statement, as far as it matters here. *)
Record in_range (a : automaton) : Prop := {
  starts_below : forall q, In q (starts a) -> (q < states a)%num;
  accepting_below : forall q, In q (accepting a) -> (q < states a)%num;
  sources_below : forall q, In q (sources a) -> (q < states a)%num;
  targets_below : forall q, In q (targets a) -> (q < states a)%num }.

Section OverAnAlphabet.
  Variables (sigma : symbol_set) (char : finType) (code : char -> N).
  Hypothesis coded : enumerates code sigma.

  (** * Words and languages *)

  Definition item_of (c : char) : item := Symbol (code c).
  Definition spell (v : word char) : Meaning.word := map item_of v.

  (** A has the words of l, and no others: none with a marker or a symbol outside the alphabet. *)
  Definition denotes (A : language) (l : word char -> Prop) := forall w, A w <-> exists2 v, w = spell v & l v.

  Lemma spell_injective : injective spell.
  Proof. apply: inj_map => c d [/(code_injective _ _ coded)] //. Qed.

  Lemma spell_cat u v : spell (u ++ v) = (spell u ++ spell v)%list.
  Proof. exact: map_cat. Qed.

  Lemma code_in_sigma c : Meaning.in_set sigma (code c).
  Proof. apply/(code_onto _ _ coded). by exists c. Qed.

  Lemma plain_spelled w : plain sigma w <-> exists v, w = spell v.
  Proof.
    split=> [|[v ->]]; last by elim: v => [|c v IH]; constructor; [exact: code_in_sigma|].
    elim=> [|[s|//] u /(code_onto _ _ coded) [c <-] _ [v ->]]; by [exists [::] | exists (c :: v)].
  Qed.

  Lemma denotes_at {A l} : denotes A l -> forall v, A (spell v) <-> l v.
  Proof. move=> H v. split=> [/H [u /spell_injective ->] //|Hv]. apply/H. by exists v. Qed.

  Lemma denotes_intro (A : language) l :
    (forall w, A w -> plain sigma w) -> (forall v, A (spell v) <-> l v) -> denotes A l.
  Proof.
    move=> Hplain H w. split=> [Hw|[v -> /H] //].
    have /plain_spelled [v E] := Hplain w Hw. exists v => //. by apply/H; rewrite -E.
  Qed.

  Lemma denotes_same {A l m} : denotes A l -> (forall v, l v <-> m v) -> denotes A m.
  Proof. move=> H E w. split=> [/H [v -> /E]|[v -> /E /(denotes_at H)] //]. by exists v. Qed.

  Theorem anchor_inclusion A B (l m : dlang char) : denotes A l -> denotes B m -> within A B <-> {subset l <= m}.
  Proof.
    move=> HA HB. split=> [H v Hv|H w [/HA [v -> /H Hv] []]]; last exact/(denotes_at HB).
    apply/negPn/negP => /negP Hout. apply: (H (spell v)). split; by [apply/(denotes_at HA) | move/(denotes_at HB)].
  Qed.

  Theorem anchor_equal A B (l m : dlang char) : denotes A l -> denotes B m -> equal A B <-> l =i m.
  Proof.
    move=> HA HB. split=> [H v|H w].
    - apply/idP/idP => [/(denotes_at HA) /H /(denotes_at HB)|/(denotes_at HB) /H /(denotes_at HA)] //.
    - have {}HA : denotes A m by apply: (denotes_same HA) => v; rewrite -[l v]/(v \in l) H.
      by split=> [/HA /HB|/HB /HA].
  Qed.

  (** * Operations on languages *)

  Lemma denotes_void : denotes nothing (void char).
  Proof. by move=> w; split=> [|[]]. Qed.

  Lemma denotes_eps : denotes (just [::]) (eps char).
  Proof. move=> w. split=> [->|[v -> /eqP ->] //]. by exists [::]. Qed.

  Section Operations.
    Context {A B : language} {l m : dlang char} (HA : denotes A l) (HB : denotes B m).

    Theorem anchor_union : denotes (union A B) (plus l m).
    Proof.
      move=> w. split=> [[/HA|/HB] [v -> Hv]|[v -> /orP [/(denotes_at HA)|/(denotes_at HB)]]];
        try (by [left | right]); exists v => //; apply/orP; auto.
    Qed.

    (** RegLang's [prod]. *)
    Theorem anchor_and : denotes (both A B) (prod l m).
    Proof.
      move=> w. split=> [[/HA [v -> Hl] /(denotes_at HB) Hm]|[v -> /andP [/(denotes_at HA) ? /(denotes_at HB) ?]] //].
      exists v => //. exact/andP.
    Qed.

    Theorem anchor_minus : denotes (Meaning.minus A B) (prod l (compl m)).
    Proof.
      move=> w. split=> [[/HA [v -> Hl] Hm]|[v -> /andP [/(denotes_at HA) Hl /negP Hm]]].
      - exists v => //. apply/andP. split=> //. by apply/negP => /(denotes_at HB).
      - by split=> // /(denotes_at HB).
    Qed.

    Theorem anchor_not : denotes (Meaning.minus (plain sigma) A) (compl l).
    Proof.
      move=> w. split=> [[/plain_spelled [v ->] Hv]|[v -> /negP Hv]].
      - exists v => //. by apply/negP => /(denotes_at HA).
      - split=> [|/(denotes_at HA) //]. apply/plain_spelled. by exists v.
    Qed.

    Theorem anchor_reverse : denotes (reverse A) (fun v => l (rev v)).
    Proof.
      move=> w. rewrite /reverse list_rev.
      split=> [/HA [v E Hv]|[v -> /(denotes_at HA)]]; last by rewrite /spell map_rev.
      exists (rev v); by rewrite ?revK // /spell map_rev -/(spell v) -E revK.
    Qed.

    Theorem anchor_concat : denotes (Meaning.cat A B) (conc l m).
    Proof.
      move=> w. split=> [[x [y [-> [/HA [u -> Hu] /HB [v -> Hv]]]]]|[x -> /concP [u [v [-> [Hu Hv]]]]]].
      - exists (u ++ v); by [rewrite spell_cat | apply: conc_cat].
      - exists (spell u), (spell v). by rewrite spell_cat (denotes_at HA) (denotes_at HB).
    Qed.

    Theorem anchor_star : denotes (Meaning.star A) (star l).
    Proof.
      move=> w. split=> [[k]|[v -> /starP [parts Hparts ->]]].
      - elim: k w => [w ->|k IH w [x [y [-> [/HA [u -> Hu] /IH [v -> Hv]]]]]]; first by exists [::].
        exists (u ++ v); by [rewrite spell_cat | apply: star_cat].
      - exists (size parts). elim: parts Hparts => [//|u parts IH] /= /andP [/andP [_ Hu] /IH Hrest].
        exists (spell u), (spell (flatten parts)). by rewrite spell_cat (denotes_at HA).
    Qed.
  End Operations.

  Lemma one_of_spelled set w : one_of sigma set w <-> exists2 c, w = spell [:: c] & member false set (code c).
  Proof.
    split=> [[s [-> [/(code_onto _ _ coded) [c <-] Hc]]]|[c -> Hc]]; first by exists c.
    exists (code c). by have := code_in_sigma c.
  Qed.

  (** * Automata *)

  Section Automaton.
    Variable a : automaton.
    Hypothesis ranged : in_range a.
    Notation state := 'I_(N.to_nat (states a)).
    Notation steps := (Meaning.path (move sigma a)).

    Definition label_reads (label : N) (o : option char) : bool :=
      if o is Some c
      then (label != none) && (if nth_of (label_sets a) label is Some set then member false set (code c) else false)
      else label == none.
    Definition moves (o : option char) (p q : N) : bool :=
      has (fun m => [&& m.1.1 == p, m.2 == q & label_reads m.1.2 o])
          (combine (combine (sources a) (labels a)) (targets a)).

    (** The automaton as RegLang's, state for state, with its ε-moves and without them. *)
    Definition enfa_from : enfa char :=
      {| enfa_s := [set q : state | num q \in starts a]; enfa_f := [set q : state | num q \in accepting a];
         enfa_trans o p q := moves o (num p) (num q) |}.
    Definition nfa_from : nfa char :=
      {| nfa_s := [set q : state | num q \in starts a]; nfa_fin := [set q : state | num q \in accepting a];
         nfa_trans p c q := moves (Some c) (num p) (num q) |}.

    Lemma movesP o p q : reflect (move sigma a p (omap item_of o) q) (moves o p q).
    Proof.
      apply: (iffP hasP) => [[[[p' label] q'] /InP Hin /and3P [/eqP /= <- /eqP <- Hreads]]|[label [/InP Hin Hreads]]].
      - exists label. split=> //. case: o Hreads => [c /andP [/eqP Hlabel]|/eqP //] /=.
        case: (nth_of _ _) => [set Hc|//]. split=> //. exists set. split=> //. apply/one_of_spelled. by exists c.
      - exists (p, label, q) => //=. rewrite !eqxx /=.
        case: o Hreads => [c [/eqP /= -> [set [-> [s [[<-] [_ Hc]]]]]] //|/= -> //].
    Qed.

    Lemma move_below {p o q} : move sigma a p o q -> (p < states a)%num /\ (q < states a)%num.
    Proof.
      move=> [label [Hin _]]. split.
      - apply: (sources_below _ ranged). by do 2 apply in_combine_l in Hin.
      - apply: (targets_below _ ranged). by apply in_combine_r in Hin.
    Qed.

    Lemma move_reads {p x q} : move sigma a p (Some x) q -> exists c, x = item_of c.
    Proof. move=> [_ [_ [_ [set [_ /one_of_spelled [c [->] _]]]]]]. by exists c. Qed.

    Lemma steps_plain {p w q} : steps p w q -> exists v, w = spell v.
    Proof.
      elim=> {p w q} [p|p [x|] q w r Hmove _ [v ->]]; [by exists [::] | | by exists v].
      have [c ->] := move_reads Hmove. by exists (c :: v).
    Qed.

    Lemma from_plain {p w} : accepted_from sigma a p w -> exists v, w = spell v.
    Proof. by move=> [q [/steps_plain]]. Qed.

    Lemma denotes_from (p : state) : denotes (accepted_from sigma a (num p)) (@enfa_accept _ enfa_from p).
    Proof.
      move=> w. split=> [[r []]|[v ->]].
      - move E: (num p) => n Hsteps. elim: Hsteps p E => {n w r} [n p <- /InP Hfinal|n o m w r Hmove _ IH p E Hfinal].
        + exists [::] => //. apply: EnfaFin. by rewrite inE.
        + have [_ /num_onto [q Eq]] := move_below Hmove. have [v -> Hv] := IH q Eq Hfinal.
          rewrite -E -Eq in Hmove. case: o Hmove => [x|] Hmove.
          * have [c Ec] := move_reads Hmove. subst x. exists (c :: v) => //. apply: EnfaSome Hv. exact/movesP.
          * exists v => //. apply: EnfaNone Hv. exact/movesP.
      - elim=> {p v} [q|p c q v /movesP Hmove _ [r [Hsteps Hfinal]]|p q v /movesP Hmove _ [r [Hsteps Hfinal]]].
        + rewrite inE => /InP Hfinal. exists (num q). split=> //. exact: path_nil.
        + exists r. split=> //. exact: (path_step _ _ _ _ _ _ Hmove Hsteps).
        + exists r. split=> //. exact: (path_step _ _ _ _ _ _ Hmove Hsteps).
    Qed.

    Theorem anchor_enfa : denotes (accepted_by sigma a) (enfa_lang enfa_from).
    Proof.
      move=> w. split=> [[n [Hstart]]|[v -> [p]]].
      - have [p Ep] := num_onto (starts_below _ ranged _ Hstart). subst n => /denotes_from [v -> Hv].
        exists v => //. exists p => //. rewrite inE. exact/InP.
      - rewrite inE => /InP Hstart /(denotes_at (denotes_from p)) Hv. by exists (num p).
    Qed.

    Theorem anchor_nfa : (forall p q, ~ move sigma a p None q) ->
      denotes (accepted_by sigma a) (fun v => v \in nfa_lang nfa_from).
    Proof.
      move=> Hsilent. have Hsame (p : state) v : @enfa_accept _ enfa_from p v <-> @nfa_accept _ nfa_from p v.
      { split.
        - elim=> {p v} [//|p c q v Hmove _ Hv|p q v /movesP /Hsilent //]. apply/exists_inP. by exists q.
        - elim: v p => [p|c v IH p /exists_inP [q Hmove /IH]]; [exact: (@EnfaFin _ enfa_from) | exact: EnfaSome]. }
      apply: (denotes_same anchor_enfa) => v. split=> [[p Hp /Hsame Hv]|/exists_inP [p Hp /Hsame Hv]]; last by exists p.
      apply/exists_inP. by exists p.
    Qed.

    (** ** Deterministic automata *)

    (** The start and the moves, with the number [states a] for the dead state. *)
    Definition first_state : N := head (states a) (starts a).
    Definition successor (p : N) (c : char) : N :=
      if [pick q : state | moves (Some c) p (num q)] is Some q then num q else states a.
    Definition state_after (v : word char) : N := foldl successor first_state v.

    Definition is_complete : bool :=
      (starts a != [::]) && [forall p : state, forall c, successor (num p) c != states a].
    Definition is_lone : bool := (states a == 1%num) && (0%num \notin accepting a).
    Definition last_counted : nat := if is_complete || is_lone then (N.to_nat (states a)).-1 else N.to_nat (states a).

    (** RegLang's DFAs are complete. This one has the counted states. A lone state that does not accept also serves as
        the dead state, as [inord] gives 0 for a number out of range. *)
    Definition dfa_from : dfa char :=
      {| dfa_s := inord (N.to_nat first_state) : 'I_last_counted.+1; dfa_fin := [set q | num q \in accepting a];
         dfa_trans p c := inord (N.to_nat (successor (num p) c)) |}.

    Lemma successor_cases p c :
      move sigma a p (Some (item_of c)) (successor p c) \/
      (successor p c = states a /\ forall q, ~ move sigma a p (Some (item_of c)) q).
    Proof.
      rewrite /successor. case: pickP => [q /movesP|Hnone]; [by left | right]. split=> // n Hmove.
      have [_ /num_onto [q Eq]] := move_below Hmove. move: (Hnone q). by rewrite Eq => /movesP.
    Qed.

    Lemma successor_bound p c : (successor p c <= states a)%num.
    Proof. case: (successor_cases p c) => [/move_below|[]]; lia. Qed.

    Lemma first_cases : In first_state (starts a) \/ (first_state = states a /\ starts a = [::]).
    Proof. rewrite /first_state. case: (starts a) => /=; auto. Qed.

    Lemma state_after_bound v : (state_after v <= states a)%num.
    Proof.
      rewrite /state_after. case/lastP: v => [|v c] /=; last by rewrite foldl_rcons; apply: successor_bound.
      case: first_cases => [/(starts_below _ ranged)|[]]; lia.
    Qed.

    Lemma completeP : reflect (complete sigma a) is_complete.
    Proof.
      apply: (iffP andP) => [[Hstart /forallP Hmoves]|[[p Hstart] Hmoves]]; split.
      - case: (starts a) Hstart => // p rest _. exists p. by left.
      - move=> n s /num_onto [p <-] /(code_onto _ _ coded) [c <-]. move/forallP/(_ c)/eqP: (Hmoves p).
        case: (successor_cases (num p) c) => [Hmove _|[]//]. by exists (successor (num p) c).
      - by case: (starts a) Hstart.
      - apply/forallP => q. apply/forallP => c. apply/eqP.
        have [r Hr] := Hmoves _ _ (num_below q) (code_in_sigma c).
        case: (successor_cases (num q) c) => [/move_below|[_ /(_ r)] //]. lia.
    Qed.

    Lemma loneP : reflect (states a = 1%num /\ ~ In 0%num (accepting a)) is_lone.
    Proof. by apply: (iffP andP) => [[/eqP ? /InP ?]|[/eqP ? /InP ?]]. Qed.

    Lemma counted_iff q : counted sigma a q <-> (N.to_nat q <= last_counted)%coq_nat.
    Proof.
      rewrite /counted /last_counted. case: completeP => [Hcomplete|Hpartial] /=.
      - have [[p /(starts_below _ ranged) Hp] _] := Hcomplete. split=> [[|[_ []] //]|Hq]; [|left]; lia.
      - case: loneP => [Hlone|Hother].
        + split=> [[|[_ []] //]|Hq]; [|left]; lia.
        + split=> [|Hq]; first lia. case: (N.eq_dec q (states a)); [by right | left; lia].
    Qed.

    Lemma num_inord {q} : counted sigma a q -> num (inord (N.to_nat q) : dfa_from) = q.
    Proof. move/counted_iff/leP => Hq. by rewrite /num inordK // N2Nat.id. Qed.

    Theorem anchor_counted q : counted sigma a q <-> exists p : dfa_from, num p = q.
    Proof.
      split=> [/num_inord <-|[p <-]]; first by eexists.
      apply/counted_iff/leP. rewrite Nat2N.id -ltnS. exact: ltn_ord.
    Qed.

    Lemma num_counted (p : dfa_from) : counted sigma a (num p).
    Proof. apply/anchor_counted. by exists p. Qed.

    Lemma dfa_run (p : dfa_from) v : ~~ is_lone -> num (delta p v) = foldl successor (num p) v.
    Proof.
      move/loneP => Hother. elim: v p => [//|c v IH] p /=. rewrite IH num_inord //.
      case: (successor_cases (num p) c) => [/move_below []|[E Hnone]]; [by left | right].
      do 2 split=> //. move=> Hcomplete. case: (num_counted p) => [Hp|[_ []] //].
      by have [q /Hnone] := Hcomplete.2 _ _ Hp (code_in_sigma c).
    Qed.

    Lemma dfa_state_after v : ~~ is_lone -> num (delta_s dfa_from v) = state_after v.
    Proof.
      move=> Hother. rewrite dfa_run // num_inord //. move/loneP: Hother => Hother.
      case: first_cases => [/(starts_below _ ranged)|[E Hnone]]; [by left | right].
      do 2 split=> //. move=> [[p]]. by rewrite Hnone.
    Qed.

    Lemma lone_rejects q : is_lone -> ~ In q (accepting a).
    Proof.
      move=> /loneP [Hone Hzero] Hq. have Hbelow := accepting_below _ ranged _ Hq.
      apply: Hzero. by have <- : q = 0%num by lia.
    Qed.

    Hypothesis det : deterministic sigma a.

    Lemma move_successor {p c q} : move sigma a p (Some (item_of c)) q -> successor p c = q.
    Proof.
      move=> Hmove. case: (successor_cases p c) => [Hother|[_ /(_ q)] //].
      case: (N.eq_dec (successor p c) q) => // Hne. case: (det.2 p). right. by exists (item_of c), (successor p c), q.
    Qed.

    Lemma start_first {p} : In p (starts a) -> first_state = p.
    Proof.
      move=> Hp. case: first_cases => [Hfirst|[_ E]]; last by rewrite E in Hp.
      case: (N.eq_dec first_state p) => // Hne. case: det.1. by exists first_state, p.
    Qed.

    Lemma steps_run {p v q} : steps p (spell v) q -> foldl successor p v = q.
    Proof.
      move E: (spell v) => w Hsteps. elim: Hsteps v E => {p w q} [p [] //|p [x|] q w r Hmove _ IH v].
      - case: v => // c v [Ec /IH <-] /=. rewrite -Ec in Hmove. by rewrite (move_successor Hmove).
      - case: (det.2 p). left. by exists q.
    Qed.

    Lemma run_steps p v : (foldl successor p v < states a)%num ->
      (p < states a)%num /\ steps p (spell v) (foldl successor p v).
    Proof.
      elim: v p => [p Hp|c v IH p /IH [Hq Hsteps]] /=; first by split; last exact: path_nil.
      case: (successor_cases p c) => [Hmove|[]]; last lia.
      split; [exact: (move_below Hmove).1 | exact: (path_step _ _ _ _ _ _ Hmove Hsteps)].
    Qed.

    Lemma from_run p v : accepted_from sigma a p (spell v) <-> In (foldl successor p v) (accepting a).
    Proof.
      split=> [[q [/steps_run ->]] //|Hfinal]. exists (foldl successor p v).
      by have /run_steps [] := accepting_below _ ranged _ Hfinal.
    Qed.

    Lemma reaches_after v q : reaches sigma a (spell v) q <-> state_after v = q /\ (q < states a)%num.
    Proof.
      split=> [[p [Hp Hsteps]]|[<- /run_steps [Hfirst Hsteps]]].
      - rewrite /state_after (start_first Hp) (steps_run Hsteps). split=> //.
        elim: Hsteps (starts_below _ ranged _ Hp) => // ? ? ? ? ? /move_below [_ ?] _ IH _. exact: IH.
      - exists first_state. split=> //. case: first_cases => [//|[]]. lia.
    Qed.

    Lemma accepted_after v : accepted_by sigma a (spell v) <-> In (state_after v) (accepting a).
    Proof.
      split=> [[p [/start_first <- /from_run]] //|Hfinal].
      have /reaches_after [p [Hp Hsteps]] := conj (erefl (state_after v)) (accepting_below _ ranged _ Hfinal).
      exists p. split=> //. by exists (state_after v).
    Qed.

    Theorem anchor_dfa : denotes (accepted_by sigma a) (fun v => v \in dfa_lang dfa_from).
    Proof.
      apply: denotes_intro => [w [p [_ /from_plain /plain_spelled]] //|v].
      rewrite accepted_after -delta_lang inE. case: (boolP is_lone) => [Hlone|Hother].
      - by split=> [|/InP] /(lone_rejects _ Hlone).
      - rewrite (dfa_state_after v Hother). by split=> /InP.
    Qed.

    (** ** Minimality *)

    Lemma lone_state (p q : dfa_from) : is_lone -> p = q.
    Proof.
      move=> Hlone. have /loneP [Hone _] := Hlone. apply: num_injective.
      move/counted_iff: (num_counted p). move/counted_iff: (num_counted q). move: (num p) (num q).
      rewrite /last_counted Hlone orbT Hone. lia.
    Qed.

    (** The dead state is counted only if a word leads to it. *)
    Lemma dead_reached : all_states (Meaning.reachable sigma) a -> ~ complete sigma a ->
      exists v, state_after v = states a.
    Proof.
      move=> Hreachable /completeP. rewrite negb_and negbK. case/orP => [/eqP Hnone|].
      - exists [::]. by rewrite /state_after /first_state Hnone.
      - case/forallPn => p /forallPn [c /negPn /eqP Hdead]. have [w Hw] := Hreachable _ (num_below p).
        have [n [_ /steps_plain [v Ev]]] := Hw. rewrite Ev in Hw. case/reaches_after: Hw => Hv _.
        exists (rcons v c). by rewrite /state_after foldl_rcons -/(state_after v) Hv.
    Qed.

    (** A lone state is the start of [dfa_from] in any case. *)
    Theorem anchor_reachable :
      all_states (Meaning.reachable sigma) a <-> connected dfa_from /\ (states a = 1%num -> starts a <> [::]).
    Proof.
      split=> [Hreachable|[Hconnected Hstart] q Hq]; first split.
      - move=> p. case: (boolP is_lone) => [Hlone|Hother]; first by exists [::]; apply/eqP/lone_state.
        suff [v Hv] : exists v, state_after v = num p by exists v; apply/eqP/num_injective; rewrite dfa_state_after.
        case: (num_counted p) => [/Hreachable [w Hw]|[-> [Hpartial _]]]; last exact: dead_reached.
        have [n [_ /steps_plain [v Ev]]] := Hw. rewrite Ev in Hw. case/reaches_after: Hw. by exists v.
      - move=> Hone Hnone. case: (Hreachable 0%num) => [|w [p []]]; [lia | by rewrite Hnone].
      - case: (boolP is_lone) => [/loneP [Hone _]|Hother].
        + case: first_cases => [Hfirst|[_ /(Hstart Hone)] //]. have Hbelow := starts_below _ ranged _ Hfirst.
          exists (spell [::]). apply/reaches_after. rewrite /state_after /=. lia.
        + have /anchor_counted [p Ep] : counted sigma a q by left. have [v /eqP Hv] := Hconnected p.
          exists (spell v). apply/reaches_after. by rewrite -dfa_state_after // Hv.
    Qed.

    Lemma denotes_dfa_state (p : dfa_from) : denotes (accepted_from sigma a (num p)) (dfa_accept p).
    Proof.
      apply: denotes_intro => [w /from_plain /plain_spelled //|v].
      rewrite from_run /dfa_accept inE. case: (boolP is_lone) => [Hlone|Hother].
      - by split=> [|/InP] /(lone_rejects _ Hlone).
      - rewrite (dfa_run p v Hother). by split=> /InP.
    Qed.

    Theorem anchor_distinct : distinct sigma a <-> collapsed dfa_from.
    Proof.
      have Hcoll p q := anchor_equal _ _ _ _ (denotes_dfa_state p) (denotes_dfa_state q).
      split=> [Hdistinct p q|Hcollapsed n m /anchor_counted [p <-] /anchor_counted [q <-] /Hcoll /Hcollapsed -> //].
      split=> [/Hcoll Hequal|-> //]. apply/num_injective/Hdistinct => //; exact: num_counted.
    Qed.

    (** No complete DFA for the language has fewer states than are counted. *)
    Theorem anchor_minimal :
      all_states (Meaning.reachable sigma) a /\ distinct sigma a <->
      minimal dfa_from /\ (states a = 1%num -> starts a <> [::]).
    Proof. move: anchor_reachable anchor_distinct (minimalP dfa_from). tauto. Qed.

    (** ** Partitions *)

    Section Partition.
      Variable block_list : seq N.
      Definition block_after (v : word char) : option N := nth_of block_list (state_after v).

      Lemma leads_to_after v q : leads_to sigma a (spell v) q <-> state_after v = q.
      Proof.
        have Hbound := state_after_bound v. split=> [[/reaches_after [] //|[-> /(_ (state_after v))]]|<-].
        - rewrite reaches_after. lia.
        - case: (N.eq_dec (state_after v) (states a)) => E; [right; split=> // r | left]; rewrite reaches_after; lia.
      Qed.

      Lemma related_blocks u v : related sigma a block_list (spell u) (spell v) <-> block_after u = block_after v.
      Proof.
        split=> [[p [q [/leads_to_after <- [/leads_to_after <-]]]] //|E].
        exists (state_after u), (state_after v). by rewrite !leads_to_after.
      Qed.

      Lemma agree_dfa u v : agree sigma a (spell u) (spell v) <-> (u \in dfa_lang dfa_from) = (v \in dfa_lang dfa_from).
      Proof. rewrite /agree !(denotes_at anchor_dfa). exact: eqb_iff. Qed.

      Lemma same_future_dfa u v : same_future sigma a (spell u) (spell v) <->
        forall w, (u ++ w \in dfa_lang dfa_from) = (v ++ w \in dfa_lang dfa_from).
      Proof.
        split=> H w; first by apply/agree_dfa; rewrite !spell_cat.
        have Hplain x : accepted_by sigma a (x ++ w)%list -> exists z, w = spell z.
        { by move=> [p [_ /from_plain /plain_spelled /Forall_app [_ /plain_spelled]]]. }
        split=> /[dup] /Hplain [z ->]; rewrite -!spell_cat; by move/agree_dfa: (H z) => [].
      Qed.

      Lemma all_plain (P : Meaning.word -> Meaning.word -> Prop) :
        (forall u v, plain sigma u -> plain sigma v -> P u v) <-> forall u v, P (spell u) (spell v).
      Proof.
        split=> [H u v|H x y /plain_spelled [u ->] /plain_spelled [v ->] //]. apply: H; apply/plain_spelled; by eexists.
      Qed.

      (** The left sides are what [right_findings] says of a finding that is found. *)
      Theorem anchor_myhill :
        (forall u v, plain sigma u -> plain sigma v -> related sigma a block_list u v ->
           agree sigma a u v /\ forall w, plain sigma w -> related sigma a block_list (u ++ w)%list (v ++ w)%list) <->
        right_congruent block_after /\ refines (dfa_lang dfa_from) block_after.
      Proof.
        rewrite all_plain. split=> [H|[Hcongruent Hrefines] u v /related_blocks E]; split.
        - move=> u v c /related_blocks /H [_ Hnext]. apply/related_blocks. rewrite !spell_cat.
          apply/Hnext/plain_spelled. by eexists.
        - by move=> u v /related_blocks /H [/agree_dfa].
        - exact/agree_dfa/Hrefines.
        - move=> x /plain_spelled [w ->]. rewrite -!spell_cat. apply/related_blocks.
          elim/last_ind: w => [|w c IH]; first by rewrite !cats0. rewrite -cats1 !catA. exact: Hcongruent.
      Qed.

      Theorem anchor_nerode :
        (forall u v, plain sigma u -> plain sigma v -> related sigma a block_list u v <-> same_future sigma a u v) <->
        nerode (dfa_lang dfa_from) block_after.
      Proof. rewrite all_plain. split=> H u v; move: (H u v) (related_blocks u v) (same_future_dfa u v); tauto. Qed.
    End Partition.

    Lemma finding_decides {f rule breach} : right_finding sigma f rule breach ->
      (forall u v w, plain sigma u -> plain sigma v -> plain sigma w -> breach u v w ->
         ~ forall u v, plain sigma u -> plain sigma v -> rule u v) ->
      found f <-> forall u v, plain sigma u -> plain sigma v -> rule u v.
    Proof.
      rewrite /right_finding. case: (found f) => [//|[Hu [Hv [Hw Hbreach]]] Hrefutes].
      by split=> // /(Hrefutes _ _ _ Hu Hv Hw Hbreach).
    Qed.

    (** So a finding that is not found does refute RegLang's property. *)
    Theorem anchor_findings p : rightly_judged sigma a p ->
      let classify := block_after (blocks p) in
      (found (myhill p) <-> right_congruent classify /\ refines (dfa_lang dfa_from) classify) /\
      (found (Meaning.nerode p) <-> nerode (dfa_lang dfa_from) classify).
    Proof.
      move=> [_ [Hmyhill [_ Hnerode]]] /=. rewrite -anchor_myhill -anchor_nerode. split.
      - apply: (finding_decides Hmyhill) => u v w Hu Hv Hw [Hrelated Hbreach] Hrule.
        have Hnext := (Hrule u v Hu Hv Hrelated).2 w Hw. case: Hbreach; apply=> //.
        by apply: (Hrule _ _ _ _ Hnext).1; apply/Forall_app.
      - apply: (finding_decides Hnerode) => u v w Hu Hv _ Hbreach /(_ u v Hu Hv) Hrule.
        by case: Hbreach => [[/Hrule /(_ w)]|[? /Hrule]].
    Qed.
  End Automaton.

  (** * Expressions *)

  Notation stands_for A r := (denotes A (re_lang r)).

  Definition re_symbols (set : symbol_set) : regexp char := \sigma_(c | member false set (code c)) Atom c.
  Definition re_automaton (a : automaton) : regexp char := dfa_to_re (nfa_to_dfa (nfa_of (enfa_from a))).
  Definition re_power (r : regexp char) (k : nat) : regexp char := iter k (Conc r) Eps.
  Definition re_repeat (r : regexp char) (least most : N) : regexp char :=
    if most == none then Conc (re_power r (N.to_nat least)) (Star r)
    else \big[Plus/Void]_(k < (N.to_nat most).+1 | N.to_nat least <= k) re_power r k.
  Definition re_at {T} (f : T -> regexp char) (l : seq T) (i : N) : regexp char :=
    if nth_of l i is Some x then f x else Void.

  Definition has_anchor (o : operation) : bool :=
    match o with Marker | Assert | First | Last | Doubled | IfAny => false | _ => true end.

  Definition re_term (e : expression) (earlier : seq (regexp char)) (t : term) : regexp char :=
    let r := re_at id earlier (lhs t) in
    let s := re_at id earlier (rhs t) in
    match op t with
    | Meaning.Eps => Eps
    | Symbols => re_at re_symbols (sets e) (Meaning.number t)
    | Meaning.Star => Star r
    | Repeat => re_repeat r (Meaning.number t) (limit t)
    | Not => Neg r
    | Reverse => Rev r
    | Union => Plus r s
    | Concat => Conc r s
    | And => Inter r s
    | Minus => Inter r (Neg s)
    | Embedded => re_at re_automaton (automata e) (Meaning.number t)
    | _ => Void
    end.

  Definition regexp_from (x : operand) : regexp char :=
    match x with
    | Automaton a => re_automaton a
    | Expression e => last Void (foldl (fun earlier t => rcons earlier (re_term e earlier t)) [::] (terms e))
    end.

  Definition is_regular (x : operand) : Prop :=
    match x with
    | Automaton a => in_range a
    | Expression e => all (fun t => has_anchor (op t)) (terms e) /\ Forall in_range (automata e)
    end.

  Lemma denotes_pred {A} {l m : dlang char} : denotes A l -> m =i l -> denotes A m.
  Proof. move=> H E. apply: (denotes_same H) => v. by rewrite -[m v]/(v \in m) E. Qed.

  Lemma symbols_regexp set : stands_for (one_of sigma set) (re_symbols set).
  Proof.
    move=> w. rewrite one_of_spelled. split=> [[c -> Hc]|[v -> /big_plusP [c Hc /eqP ->]]]; last by exists c.
    exists [:: c] => //. apply/big_plusP. exists c => //. exact: eqxx.
  Qed.

  Lemma automaton_regexp a : in_range a -> stands_for (accepted_by sigma a) (re_automaton a).
  Proof.
    move=> ranged. apply: (denotes_same (anchor_enfa a ranged)) => v.
    rewrite -[re_lang _ v]/(v \in re_automaton a) -dfa_to_re_correct -nfa_to_dfa_correct. by split=> /nfa_ofP.
  Qed.

  Lemma power_regexp {A r} k : stands_for A r -> stands_for (power A k) (re_power r k).
  Proof. move=> H. elim: k => [|k IH]; [exact: denotes_eps | exact: anchor_concat H IH]. Qed.

  Lemma power_add A j k w : power A (j + k)%coq_nat w <-> Meaning.cat (power A j) (power A k) w.
  Proof.
    elim: j w => [|j IH] w /=; split.
    - by exists [::], w.
    - by move=> [u [v [-> [->]]]].
    - move=> [x [y [-> [Hx /IH [u [v [-> [Hu Hv]]]]]]]]. exists (x ++ u)%list, v. rewrite app_assoc.
      do 2 split=> //. by exists x, u.
    - move=> [y [v [-> [[x [u [-> [Hx Hu]]]] Hv]]]]. exists x, (u ++ v)%list. rewrite app_assoc.
      do 2 split=> //. apply/IH. by exists u, v.
  Qed.

  Lemma repeat_regexp {A r} least most : stands_for A r -> stands_for (repeated A least most) (re_repeat r least most).
  Proof.
    move=> H w. rewrite /re_repeat. case: eqP => [Hnone|Hlimit].
    - rewrite -(anchor_concat (power_regexp (N.to_nat least) H) (anchor_star H) w).
      split=> [[k [Hk [_]]]|[u [v [-> [Hu [k Hv]]]]]].
      + have -> : k = (N.to_nat least + (k - N.to_nat least)%coq_nat)%coq_nat by lia.
        move/power_add => [u [v [-> [Hu Hv]]]]. exists u, v. do 2 split=> //. by eexists; apply: Hv.
      + exists (N.to_nat least + k)%coq_nat. split; first lia. split; first by left. apply/power_add. by exists u, v.
    - split=> [[k [Hleast [[//|Hmost] /(power_regexp k H) [v -> Hv]]]]|[v -> /big_plusP [k /leP Hleast Hv]]].
      + have Hk : k < (N.to_nat most).+1 by apply/ltP; lia.
        exists v => //. apply/big_plusP. exists (Ordinal Hk) => //=. apply/leP. lia.
      + exists k. have /ltP Hk := ltn_ord k. split; first lia. split; first (right; lia).
        exact/(denotes_at (power_regexp k H)).
  Qed.

  Lemma at_regexp {S T} (f : S -> language) (g : T -> regexp char) l m i :
    Forall2 (fun x y => stands_for (f x) (g y)) l m -> stands_for (language_at f l i) (re_at g m i).
  Proof.
    rewrite /language_at /re_at /nth_of => H.
    elim: H (N.to_nat i) => [|x y l' m' Hxy _ IH] [|k] //=; exact: denotes_void.
  Qed.

  Lemma term_regexp e earlier rs t :
    Forall in_range (automata e) -> has_anchor (op t) -> Forall2 (fun A r => stands_for A r) earlier rs ->
    stands_for (term_words sigma e earlier t) (re_term e rs t).
  Proof.
    move=> ranged Hop Hearlier. rewrite /term_words /re_term.
    have HA := at_regexp id id _ _ (lhs t) Hearlier. have HB := at_regexp id id _ _ (rhs t) Hearlier.
    case: (op t) Hop => // _.
    - exact: denotes_void.
    - exact: denotes_eps.
    - apply: at_regexp. elim: (sets e) => [|set rest IH]; constructor => //. exact: symbols_regexp.
    - exact: anchor_star HA.
    - exact: repeat_regexp HA.
    - apply: (denotes_pred (anchor_not HA)) => v. exact: Neg_correct.
    - apply: (denotes_pred (anchor_reverse HA)) => v. exact: Rev_correct.
    - exact: anchor_union HA HB.
    - exact: anchor_concat HA HB.
    - apply: (denotes_pred (anchor_and HA HB)) => v. exact: Inter_correct.
    - apply: (denotes_pred (anchor_minus HA HB)) => v. by rewrite [LHS]Inter_correct Neg_correct.
    - apply: at_regexp. elim: ranged => [|a rest Ha _ IH]; constructor => //. exact: automaton_regexp.
  Qed.

  Theorem anchor_regexp x : is_regular x -> denotes (words_of sigma x) (re_lang (regexp_from x)).
  Proof.
    case: x => [a|e [Hops ranged]] /=; first exact: automaton_regexp.
    set languages := all_words_of _ _ _ _. set rs := foldl _ _ _.
    have Hall : Forall2 (fun A r => stands_for A r) languages rs.
    { rewrite {}/languages {}/rs /all_words_of. elim/last_ind: (terms e) Hops => [_|ts t IH]; first by constructor.
      rewrite all_rcons foldl_rcons -!cats1 => /andP [Ht /IH Hts]. rewrite (fold_left_app _ ts [:: t]) /=.
      apply: Forall2_app => //. constructor => //. exact: term_regexp. }
    elim: Hall => [|A r As rest HA Hrest IH]; first exact: denotes_void. by case: Hrest IH.
  Qed.

  (** * Whole statements *)

  Section Statement.
    Variable st : statement.
    Hypotheses (over_sigma : symbols (Meaning.over st) = sigma) (true_statement : is_true st).

    (** Either verdict is the one of RegLang's decision procedure. *)
    Theorem anchor_equiv x y : claimed st = Equiv -> operands st = [:: x; y] -> is_regular x -> is_regular y ->
      holds st = re_equiv (regexp_from x) (regexp_from y).
    Proof.
      move=> Hclaim Hoperands /anchor_regexp Hx /anchor_regexp Hy. move: true_statement.
      rewrite /is_true /verdict_is_right over_sigma Hclaim Hoperands /language_at /= => - [_ [_]].
      case: (holds st).
      - move=> [/(anchor_inclusion _ _ _ _ Hx Hy) Hxy [/(_ erefl) /(anchor_inclusion _ _ _ _ Hy Hx) Hyx _]].
        apply/esym/re_equiv_correct => v. by apply/idP/idP => [/Hxy|/Hyx].
      - move=> Hflaw. apply/esym/re_equiv_correct => /(anchor_equal _ _ _ _ Hx Hy) /(_ (List.map Symbol (the_word st))).
        case: (flawed st) Hflaw => - [] //; tauto.
    Qed.

    Theorem anchor_minimize x r :
      claimed st = Minimize -> holds st -> operands st = [:: x] -> result st = Some (Automaton r) ->
      is_regular x -> in_range r -> dfa_lang (dfa_from r) =i re_lang (regexp_from x) /\ minimal (dfa_from r).
    Proof.
      move=> Hclaim Hholds Hoperands Hresult /anchor_regexp Hx ranged. move: true_statement.
      rewrite /is_true /verdict_is_right /has_properties /of_result over_sigma Hclaim Hholds Hoperands Hresult.
      rewrite /language_at /= => - [_ [_ [Hxr [/(_ erefl) Hrx]]]].
      move=> [/(_ erefl) [_ [[<-] det]] [/(_ erefl) [_ [[<-] Hreachable]] [_ [/(_ erefl) [_ [[<-] Hdistinct]] _]]]].
      have Hr := anchor_dfa r ranged det.
      split; last by case/(anchor_minimal r ranged det): (conj Hreachable Hdistinct).
      move=> v. apply/idP/idP; [exact: (anchor_inclusion _ _ _ _ Hr Hx).1 | exact: (anchor_inclusion _ _ _ _ Hx Hr).1].
    Qed.
  End Statement.
End OverAnAlphabet.
