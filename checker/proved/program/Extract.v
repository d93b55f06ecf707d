(** Writes checker.ml. Booleans, options, pairs and lists become OCaml's own; numbers stay as Coq defines them. *)
From Coq Require Import ExtrOcamlBasic.
From Nerode Require Import Lists Check.
Extraction Inline bind give read_then or_else fst snd Octal.child Octal.change_child Octal.fork_with.
Extraction "checker.ml" check_bytes.
