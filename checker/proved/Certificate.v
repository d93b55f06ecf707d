(** A certificate as data: a statement, and a proof of which nothing is believed. See docs/certificates.md. *)
From Nerode Require Export Meaning.

Inductive witness :=
  | ByConclusion
  | ByLoad (term : N)
  | ByUnfold (term : N)
  | ByRemoveEpsilon
  | ByComplete (complement : bool)
  | ByReverse
  | BySubsets (targets : list N)
  | ByProduct (targets : list N)
  | ByDifference (targets : list N) (marker : N)
  | ByQuotient (classes : list N)
  | ByRun
  | ByIdentical
  | ByAntichain (sizes members counts states covers : list N)
  | ByRepresentatives (backwards : bool) (depths parents letters : list N)
  | ByTable (rounds letters : list N)
  | BySplitters (states : list N)
  | ByDerivation (is_closure : bool) (order entries : list N)
  | ByRefutation (classes : list N)
  | ByRelation (classes : list N)
  | ByFirst (term : N) (targets : list N)
  | ByLast (term : N)
  | ByDoubled (term : N)
  | ByUnreverse
  | ByMembership (term : N)
  | ByIfAny (term : N) (has_word : bool) (letters : list N)
  | ByClashes (left right : N) (backwards : bool) (hints : list N).

Record certificate := {
  stated : statement; letter_sets : list symbol_set; proof_terms : expression; steps : list (list N * witness) }.
