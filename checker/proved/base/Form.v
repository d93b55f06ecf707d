(** What is asked of a certificate beyond [well_formed]. It has no bearing on truth: each statement is to have one
    spelling, and both checkers are to take the same certificates. *)
From Nerode Require Export Facts.

(** * Alphabets *)

Fixpoint compare_names (x y : name) : comparison :=
  match x, y with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | b :: x, c :: y => match b ?= c with Eq => compare_names x y | order => order end
  end.

Definition characters_in (bytes : name) : N := len (filter (fun b => negb (b / 64 =? 2)) bytes).

Definition is_alphabet (a : alphabet) : bool :=
  let names := symbol_names a ++ variables a in
  (len (variables a) <=? 30) && (is_empty (variables a) || is_empty (symbol_names a)) &&
  (len (sorted compare_names names) =? len names) && negb (existsb is_empty names) &&
  forallb (fun n => 1 <? characters_in n) (symbol_names a) &&
  (is_empty (symbols a) || has_name a (N.pred (last (symbols a) 0))).

(** * Automata *)

Definition same_automaton (a b : automaton) : bool :=
  (states a =? states b) && same_numbers (starts a) (starts b) && same_numbers (accepting a) (accepting b) &&
  all2 same_numbers (label_sets a) (label_sets b) && same_numbers (sources a) (sources b) &&
  same_numbers (labels a) (labels b) && same_numbers (targets a) (targets b) &&
  all2 same_numbers (state_names a) (state_names b).

Lemma same_automaton_decides : decides same_automaton.
Proof.
  intros [] []. unfold same_automaton; simpl. intros H. split_checks.
  f_equal; auto using eqb_decides, same_numbers_decides, (all2_decides _ same_numbers_decides).
Qed.

(** * Terms *)

Definition has_marker (o : operation) := match o with Marker | Assert | First | Last => true | _ => false end.
Definition has_number (o : operation) := match o with Symbols | Repeat | Embedded => true | _ => has_marker o end.
Definition has_limit (o : operation) := match o with Repeat | Last => true | _ => false end.

Definition is_term (term_count : N) (t : term) : bool :=
  (has_left (op t) || (lhs t =? 0)) && (has_right (op t) || (rhs t =? 0)) &&
  (has_number (op t) || (number t =? 0)) && (has_limit (op t) || (limit t =? 0)) &&
  match op t with Repeat => number t <=? limit t | o => negb (has_marker o) || (number t <? term_count) end.

Definition markers_of (x : operand) : N :=
  match x with
  | Automaton _ => 0
  | Expression e => fold_left (fun n t => if has_marker (op t) then N.max n (number t + 1) else n) (terms e) 0
  end.

(** * Statements *)

Definition has_its_parts (st : statement) : bool :=
  Nat.eqb (length (operands st)) (arity (claimed st)) &&
  eqb (if result st then true else false) (is_construction (claimed st)).

(** The conclusion asks some of this again. Asking first spares the steps of a hopeless certificate. *)
Definition is_spelled_well (st : statement) : bool :=
  is_alphabet (over st) && forallb (has_name (over st)) (the_word st) && has_its_parts st &&
  match flawed st with NoFlaw => true | f => refutes f (claimed st) end.
