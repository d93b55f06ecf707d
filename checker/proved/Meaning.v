(** What a statement is, and when it is true. With Certificate.v and Decode.v, which give the statement of some
    bytes, this is all that a reader of the theorem must trust.
    It follows "What a statement means" in docs/certificates.md, and has no letters, hints or algorithms. *)
From Coq Require Export List NArith Bool.
Export ListNotations.
Open Scope bool_scope.
Open Scope N_scope.

(** * Statements as data *)

(** Stands where a number is absent: for the label of an ε-move, and for a count without a limit. *)
Definition none : N := 4294967295.

(** The symbols from the first bound up to the second, from the third up to the fourth, and so on. *)
Definition symbol_set := list N.
(** Names are bytes. They are labels only, and play no part in what is true. *)
Definition name := list N.

Record alphabet := { symbols : symbol_set; symbol_names : list name; variables : list name }.

(** The states are the numbers below [states]. Move i has the ith source, label and target. *)
Record automaton := {
  states : N; starts : list N; accepting : list N; label_sets : list symbol_set;
  sources : list N; labels : list N; targets : list N; state_names : list name }.

Inductive operation :=
  | Void | Eps | Symbols | Marker | Star | Repeat | Not | Reverse | Union | Concat | And | Minus
  | Assert | First | Last | Doubled | IfAny | Embedded.

(** [lhs] and [rhs] are the places of earlier terms. *)
Record term := { op : operation; lhs : N; rhs : N; number : N; limit : N }.
Record expression := { sets : list symbol_set; terms : list term; automata : list automaton }.
Inductive operand := Automaton (a : automaton) | Expression (e : expression).

Inductive claim :=
  | Equiv | Include | Empty | Universal | Accepts
  | Compile | Determinize | Minimize | Trim | Connected | Reduce | Complement | Reversal | StarOf | RepeatOf | ToRegex
  | UnionOf | Intersect | Difference | Xor | ConcatOf | Classes.

Inductive flaw := NoFlaw | LeftOnly | RightOnly | Nondeterministic | Unreachable | Dead | EquivalentStates.

Record finding := { found : bool; left_word : list N; right_word : list N; suffix : list N }.
(** A block for each state of the operand, and a last one for its dead state. *)
Record partition := { blocks : list N; myhill : finding; weak_nerode : finding; nerode : finding }.

Record statement := {
  claimed : claim; over : alphabet; operands : list operand; result : option operand; holds : bool;
  flawed : flaw; the_word : list N; flawed_states : list N; judged : option partition }.

(** * Words and languages *)

(** Markers stand where a pattern has an assertion, a choice or the edge of a group. *)
Inductive item := Symbol (s : N) | Mark (m : N).
Definition word := list item.
Definition language := word -> Prop.

(** No word is a counterexample. Put so, it needs no excluded middle. *)
Definition within (A B : language) := forall w, ~ (A w /\ ~ B w).
Definition equal (A B : language) := forall w, A w <-> B w.

Definition nth_of {A} (l : list A) (i : N) : option A := nth_error l (N.to_nat i).

(** Each bound up to [s] goes into the set, or out of it again. *)
Fixpoint member (inside : bool) (bounds : symbol_set) (s : N) : bool :=
  match bounds with
  | [] => inside
  | bound :: rest => if s <? bound then inside else member (negb inside) rest s
  end.
Definition in_set (set : symbol_set) (s : N) := member false set s = true.

Definition nothing : language := fun _ => False.
Definition just (u : word) : language := fun w => w = u.
Definition union (A B : language) : language := fun w => A w \/ B w.
Definition both (A B : language) : language := fun w => A w /\ B w.
Definition minus (A B : language) : language := fun w => A w /\ ~ B w.
Definition reverse (A : language) : language := fun w => A (rev w).
Definition cat (A B : language) : language := fun w => exists u v, w = u ++ v /\ A u /\ B v.

Fixpoint power (A : language) (k : nat) : language := match k with O => just [] | S k => cat A (power A k) end.
Definition star (A : language) : language := fun w => exists k, power A k w.
Definition repeated (A : language) (least most : N) : language :=
  fun w => exists k, least <= N.of_nat k /\ (most = none \/ N.of_nat k <= most) /\ power A k w.

(** The word without the markers that are chosen. *)
Definition erase (chosen : N -> bool) : word -> word :=
  filter (fun x => match x with Symbol _ => true | Mark m => negb (chosen m) end).
Definition unmarked : word -> word := erase (fun _ => true).

(** [thins m v u]: u is v without any other marker, and without any number of copies of m. *)
Inductive thins (m : N) : word -> word -> Prop :=
  | thins_nil : thins m [] []
  | thins_symbol s v u : thins m v u -> thins m (Symbol s :: v) (Symbol s :: u)
  | thins_keep v u : thins m v u -> thins m (Mark m :: v) (Mark m :: u)
  | thins_drop k v u : thins m v u -> thins m (Mark k :: v) u.

(** [violations] has the places of the marker at which an assertion fails. *)
Definition asserted (m : N) (A violations : language) : language :=
  fun w => exists v, A v /\ w = erase (N.eqb m) v /\ ~ exists u, thins m v u /\ violations u.

(** The marker m is a first choice and m + 1 a second, which is taken only if the first leads to no word of the text. *)
Definition unbeaten (m : N) (A : language) (v : word) :=
  forall u rest rival, v = u ++ Mark (m + 1) :: rest -> A (u ++ Mark m :: rival) -> unmarked rival <> unmarked rest.
Definition first_choices (m : N) (A : language) : language :=
  fun w => exists v, A v /\ w = erase (fun k => (k =? m) || (k =? m + 1)) v /\ unbeaten m A v.

(** The last marker m, unless [cancel] follows it, becomes a symbol of [signs]. *)
Definition last_marked (m cancel : N) (A signs : language) : language :=
  fun w => exists u v s, A (u ++ Mark m :: v) /\ ~ In (Mark m) v /\ ~ In (Mark cancel) v /\ signs [Symbol s] /\
                         w = unmarked u ++ Symbol s :: unmarked v.

Definition is_sign (signs : language) (x : item) := match x with Symbol _ => signs [x] | Mark _ => False end.
Inductive doubles (signs : language) : word -> word -> Prop :=
  | doubles_nil : doubles signs [] []
  | doubles_twice x w v : is_sign signs x -> doubles signs w v -> doubles signs (x :: w) (x :: x :: v)
  | doubles_once x w v : ~ is_sign signs x -> doubles signs w v -> doubles signs (x :: w) (x :: v).
Definition doubled (A signs : language) : language := fun w => exists v, doubles signs w v /\ A v.

Definition if_any (A : language) : language := fun w => w = [] /\ exists v, A v.

(** A step reads an item, or with [None] nothing. *)
Definition spelled (o : option item) : word := match o with Some x => [x] | None => [] end.
Inductive path {S} (step : S -> option item -> S -> Prop) : S -> word -> S -> Prop :=
  | path_nil p : path step p [] p
  | path_step p o q w r : step p o q -> path step q w r -> path step p (spelled o ++ w) r.

(** * What each claim asks *)

Definition arity (c : claim) : nat :=
  match c with Equiv | Include | UnionOf | Intersect | Difference | Xor | ConcatOf => 2 | _ => 1 end.
Definition is_construction (c : claim) :=
  match c with Equiv | Include | Empty | Universal | Accepts => false | _ => true end.
Definition is_inclusion (c : claim) := match c with Include | Empty | Universal => true | _ => false end.
Definition asks_deterministic (c : claim) :=
  match c with Compile | Determinize | Minimize | Classes => true | _ => false end.
Definition asks_reachable (c : claim) := match c with Minimize | Trim | Connected | Classes => true | _ => false end.
Definition asks_live (c : claim) := match c with Trim => true | _ => false end.
Definition asks_distinct (c : claim) := match c with Minimize | Classes => true | _ => false end.

Section OverAnAlphabet.
  Variable sigma : symbol_set.

  (** The words over the alphabet, which have no markers. *)
  Definition plain : language := Forall (fun x => match x with Symbol s => in_set sigma s | Mark _ => False end).
  (** Every set stands for its part within the alphabet. *)
  Definition one_of (set : symbol_set) : language :=
    fun w => exists s, w = [Symbol s] /\ in_set sigma s /\ in_set set s.

  (** ** Automata *)

  Definition move (a : automaton) (p : N) (o : option item) (q : N) :=
    exists label, In (p, label, q) (combine (combine (sources a) (labels a)) (targets a)) /\
      match o with
      | None => label = none
      | Some x => label <> none /\ exists set, nth_of (label_sets a) label = Some set /\ one_of set [x]
      end.

  Definition accepted_from (a : automaton) (p : N) : language :=
    fun w => exists q, path (move a) p w q /\ In q (accepting a).
  Definition accepted_by (a : automaton) : language := fun w => exists p, In p (starts a) /\ accepted_from a p w.
  Definition reaches (a : automaton) (w : word) (q : N) := exists p, In p (starts a) /\ path (move a) p w q.

  Definition has_several_starts (a : automaton) := exists p q, In p (starts a) /\ In q (starts a) /\ p <> q.
  Definition has_choice (a : automaton) (p : N) :=
    (exists q, move a p None q) \/ exists x q r, move a p (Some x) q /\ move a p (Some x) r /\ q <> r.
  Definition deterministic (a : automaton) := ~ has_several_starts a /\ forall p, ~ has_choice a p.

  Definition reachable (a : automaton) (q : N) := exists w, reaches a w q.
  Definition live (a : automaton) (q : N) := exists w, accepted_from a q w.
  Definition complete (a : automaton) :=
    (exists p, In p (starts a)) /\
    forall p s, p < states a -> in_set sigma s -> exists q, move a p (Some (Symbol s)) q.

  (** Missing moves lead to the dead state, which has the number [states]. It counts unless no move is missing, or the
      only state is as good as dead itself. *)
  Definition counted (a : automaton) (q : N) :=
    q < states a \/ (q = states a /\ ~ complete a /\ ~ (states a = 1 /\ ~ In 0 (accepting a))).
  Definition distinct (a : automaton) :=
    forall p q, counted a p -> counted a q -> equal (accepted_from a p) (accepted_from a q) -> p = q.

  (** ** Expressions *)

  (** For the operations that need no list of sets or automata. *)
  Definition apply (o : operation) (A B : language) (n limit : N) : language :=
    match o with
    | Eps => just []
    | Marker => just [Mark n]
    | Star => star A
    | Repeat => repeated A n limit
    | Not => minus plain A
    | Reverse => reverse A
    | Union => union A B
    | Concat => cat A B
    | And => both A B
    | Minus => minus A B
    | Assert => asserted n A B
    | First => first_choices n A
    | Last => last_marked n limit A B
    | Doubled => doubled A B
    | IfAny => if_any A
    | Void | Symbols | Embedded => nothing
    end.

  Definition language_at {A} (f : A -> language) (l : list A) (i : N) : language :=
    match nth_of l i with Some x => f x | None => nothing end.

  Definition term_words (e : expression) (earlier : list language) (t : term) : language :=
    match op t with
    | Symbols => language_at one_of (sets e) (number t)
    | Embedded => language_at accepted_by (automata e) (number t)
    | o => apply o (language_at id earlier (lhs t)) (language_at id earlier (rhs t)) (number t) (limit t)
    end.

  (** The languages of the terms in turn. The last is the expression's. *)
  Definition all_words_of (e : expression) (ts : list term) (earlier : list language) : list language :=
    fold_left (fun earlier t => earlier ++ [term_words e earlier t]) ts earlier.

  Definition words_of (x : operand) : language :=
    match x with
    | Automaton a => accepted_by a
    | Expression e => last (all_words_of e (terms e) []) nothing
    end.

  (** ** Partitions *)

  Section Partition.
    Variables (a : automaton) (block_list : list N).

    Definition leads_to (w : word) (q : N) := reaches a w q \/ (q = states a /\ forall r, ~ reaches a w r).
    Definition related (u v : word) :=
      exists p q, leads_to u p /\ leads_to v q /\ nth_of block_list p = nth_of block_list q.
    Definition agree (u v : word) := accepted_by a u <-> accepted_by a v.
    Definition same_future (u v : word) := forall w, agree (u ++ w) (v ++ w).

    (** If it is found, [rule] holds of all words. If not, the finding's own words are a [breach]. *)
    Definition right_finding (f : finding) (rule : word -> word -> Prop) (breach : word -> word -> word -> Prop) :=
      let u := map Symbol (left_word f) in let v := map Symbol (right_word f) in let w := map Symbol (suffix f) in
      if found f then forall u v, plain u -> plain v -> rule u v else plain u /\ plain v /\ plain w /\ breach u v w.

    Definition right_findings (myhill weak nerode : finding) :=
      right_finding myhill
        (fun u v => related u v -> agree u v /\ forall w, plain w -> related (u ++ w) (v ++ w))
        (fun u v w => related u v /\ (~ agree (u ++ w) (v ++ w) \/ ~ related (u ++ w) (v ++ w))) /\
      right_finding weak
        (fun u v => related u v -> same_future u v)
        (fun u v w => related u v /\ ~ agree (u ++ w) (v ++ w)) /\
      right_finding nerode
        (fun u v => related u v <-> same_future u v)
        (fun u v w => (related u v /\ ~ agree (u ++ w) (v ++ w)) \/ (~ related u v /\ same_future u v)).
  End Partition.

  Definition rightly_judged (a : automaton) (p : partition) :=
    deterministic a /\ right_findings a (blocks p) (myhill p) (weak_nerode p) (nerode p).

  (** ** Claims *)

  (** The two languages that a claim compares, given those of its operands and its result. *)
  Definition sides (c : claim) (A B R : language) : language * language :=
    match c with
    | Equiv | Include => (A, B)
    | Empty => (A, nothing)
    | Universal => (plain, A)
    | Complement => (minus plain A, R)
    | Reversal => (reverse A, R)
    | StarOf => (star A, R)
    | RepeatOf => (repeated A 1 none, R)
    | UnionOf => (union A B, R)
    | Intersect => (both A B, R)
    | Difference => (minus A B, R)
    | Xor => (union (minus A B) (minus B A), R)
    | ConcatOf => (cat A B, R)
    | Accepts | Compile | Determinize | Minimize | Trim | Connected | Reduce | ToRegex | Classes => (A, R)
    end.

  Definition of_result (st : statement) (P : automaton -> Prop) := exists r, result st = Some (Automaton r) /\ P r.
  Definition all_states (P : automaton -> N -> Prop) (r : automaton) := forall q, q < states r -> P r q.

  Definition has_properties (st : statement) :=
    (asks_deterministic (claimed st) = true -> of_result st deterministic) /\
    (asks_reachable (claimed st) = true -> of_result st (all_states reachable)) /\
    (asks_live (claimed st) = true -> of_result st (all_states live)) /\
    (asks_distinct (claimed st) = true -> of_result st distinct) /\
    (claimed st = Classes -> of_result st complete) /\
    forall p, judged st = Some p -> exists a, nth_of (operands st) 0 = Some (Automaton a) /\ rightly_judged a p.

  Definition has_flaw (f : flaw) (named : list N) (r : automaton) :=
    match f, named with
    | Nondeterministic, [] => has_several_starts r
    | Nondeterministic, [q] => q < states r /\ has_choice r q
    | Unreachable, [q] => q < states r /\ ~ reachable r q
    | Dead, [q] => q < states r /\ ~ live r q
    | EquivalentStates, [p; q] =>
        p < q /\ counted r p /\ counted r q /\ equal (accepted_from r p) (accepted_from r q)
    | _, _ => False
    end.

  (** A flaw refutes only a claim that asks for what it lacks. *)
  Definition refutes (f : flaw) (c : claim) : bool :=
    match f with
    | NoFlaw => false
    | LeftOnly => true
    | RightOnly => negb (is_inclusion c)
    | Nondeterministic => asks_deterministic c
    | Unreachable => asks_reachable c
    | Dead => asks_live c
    | EquivalentStates => asks_distinct c
    end.

  Definition verdict_is_right (st : statement) (left right : language) :=
    let w := map Symbol (the_word st) in
    match claimed st, holds st with
    | Accepts, verdict => left w <-> verdict = true
    | c, true => within left right /\ (is_inclusion c = false -> within right left) /\ has_properties st
    | c, false =>
        refutes (flawed st) c = true /\
        match flawed st with
        | LeftOnly => left w /\ ~ right w
        | RightOnly => right w /\ ~ left w
        | f => of_result st (has_flaw f (flawed_states st))
        end
    end.
End OverAnAlphabet.

(** * Truth *)

Definition is_true (st : statement) : Prop :=
  let sigma := symbols (over st) in
  let A := language_at (words_of sigma) (operands st) 0 in
  let B := language_at (words_of sigma) (operands st) 1 in
  let R := match result st with Some r => words_of sigma r | None => nothing end in
  let (left, right) := sides sigma (claimed st) A B R in
  length (operands st) = arity (claimed st) /\
  (result st <> None <-> is_construction (claimed st) = true) /\
  verdict_is_right sigma st left right.

(** * Form

    Nothing in a well-formed statement refers to what is not there, and it has no part that [is_true] passes over. *)

Definition len {A} (l : list A) : N := fold_left (fun n _ => N.succ n) l 0.
Definition is_empty {A} (l : list A) := match l with [] => true | _ => false end.

Definition is_automaton (a : automaton) : bool :=
  let set_count := len (label_sets a) in
  (len (labels a) =? len (sources a)) && (len (targets a) =? len (sources a)) &&
  (is_empty (state_names a) || (len (state_names a) =? states a)) &&
  forallb (forallb (fun q => q <? states a)) [starts a; accepting a; sources a; targets a] &&
  forallb (fun l => (l =? none) || (l <? set_count)) (labels a).

Definition has_left (o : operation) := match o with Void | Eps | Symbols | Marker | Embedded => false | _ => true end.
Definition has_right (o : operation) :=
  match o with Union | Concat | And | Minus | Assert | Last | Doubled => true | _ => false end.

Fixpoint are_terms (set_count automaton_count place : N) (ts : list term) : bool :=
  match ts with
  | [] => true
  | t :: rest =>
      implb (has_left (op t)) (lhs t <? place) && implb (has_right (op t)) (rhs t <? place) &&
      match op t with Symbols => number t <? set_count | Embedded => number t <? automaton_count | _ => true end &&
      are_terms set_count automaton_count (place + 1) rest
  end.

Definition is_intact (x : operand) : bool :=
  match x with
  | Automaton a => is_automaton a
  | Expression e =>
      negb (is_empty (terms e)) && are_terms (len (sets e)) (len (automata e)) 0 (terms e) &&
      forallb is_automaton (automata e)
  end.

Definition well_formed (st : statement) : bool :=
  let is_membership := match claimed st with Accepts => true | _ => false end in
  let is_to_regex := match claimed st with ToRegex => true | _ => false end in
  forallb is_intact (operands st) &&
  match result st with
  | Some r => is_intact r && eqb (match r with Expression _ => true | Automaton _ => false end) is_to_regex
  | None => true
  end &&
  eqb (match flawed st with NoFlaw => true | _ => false end) (holds st || is_membership) &&
  match flawed st, the_word st, flawed_states st with
  | NoFlaw, w, [] => is_membership || is_empty w
  | (LeftOnly | RightOnly), _, [] | Nondeterministic, [], ([] | [_]) => true
  | (Unreachable | Dead), [], [_] | EquivalentStates, [], [_; _] => true
  | _, _, _ => false
  end &&
  match judged st, claimed st, operands st with
  | None, _, _ => true
  | Some p, Classes, [Automaton a] => holds st && (len (blocks p) =? states a + 1)
  | Some _, _, _ => false
  end.
