"""Questions about finite automata and regular expressions, with a checked proof for every answer.

    assert nerode.equiv(my_dfa, re.compile("(ab)*"))

An operand is a pathlib.Path, a Pattern, a compiled pattern of `re`, an Automaton, or an automaton of automata-lib or
AALpy.
"""
from ._answers import Answer, Solution
from ._commands import (accepts, certify, classes, compile, complement, concat, determinize, difference, empty, equiv,
                        include, intersect, match, minimize, reduce, repeat, reverse, solve, star, to_regex, trim,
                        union, universal, verify, xor)
from ._crosscheck import Failure, crosscheck
from ._errors import Error, FormatError, LimitReached, Rejected, StoreError
from ._languages import Automaton, CharacterClass, Pattern
from ._store import Audit, Store

__all__ = ["Answer", "Audit", "Automaton", "CharacterClass", "Error", "Failure", "FormatError", "LimitReached",
           "Pattern", "Rejected", "Solution", "Store", "StoreError", "crosscheck", "accepts", "certify", "classes",
           "compile", "complement", "concat", "determinize", "difference", "empty", "equiv", "include", "intersect",
           "match", "minimize", "reduce", "repeat", "reverse", "solve", "star", "to_regex", "trim", "union",
           "universal", "verify", "xor"]
