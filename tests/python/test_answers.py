"""Operands, options and answers."""
import doctest
import os
import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import nerode
from nerode import Automaton, Pattern

ROOT = Path(__file__).resolve().parents[2]
ABB, WRONG = ROOT / "examples/ends-in-abb.mata", ROOT / "examples/abb-by-hand.mata"


def test_the_manual_prints_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert outcome.failed == 0 and outcome.attempted > 10


def test_an_answer_shows_its_counterexample_and_nothing_is_stored(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    answer = nerode.equiv(ABB, WRONG)
    assert (bool(answer), answer.word, answer.result, answer.details["accepted_by"]) == (False, "abbabb", None, "left")
    with pytest.raises(AssertionError, match="abbabb"):
        assert answer
    assert answer.explain().endswith("∎\n") and "<svg" in answer._repr_html_() and not os.listdir()


@pytest.mark.parametrize("name, operands, wanted", [
    ("compile", ["a|ab"], "ab?"), ("determinize", ["a*a"], "a+"), ("minimize", ["aa*"], "a+"), ("trim", ["a"], "a"),
    ("reduce", ["a|a"], "a"), ("complement", ["[^a]*"], "(?s).*a.*"), ("reverse", ["ab"], "ba"), ("star", ["a"], "a*"),
    ("repeat", ["a"], "a+"), ("to_regex", ["a|b"], "[ab]"), ("union", ["a", "b"], "[ab]"),
    ("intersect", ["a.", ".b"], "ab"), ("difference", ["a?", "a"], "()"), ("xor", ["a?", "b?"], "[ab]"),
    ("concat", ["a", "b"], "ab")])
def test_each_construction_gives_an_operand(name, operands, wanted):
    made = getattr(nerode, name)(*map(Pattern, operands))
    assert nerode.equiv(made.result, Pattern(wanted)) and nerode.equiv(made, Pattern(wanted))
    assert nerode.certify(name, *map(Pattern, operands), result=made)


def test_patterns_keep_their_own_syntax_and_flags():
    assert not nerode.equiv(re.compile(r"\d"), Pattern(r"\d"))
    assert nerode.equiv(re.compile(r"\d", re.ASCII), Pattern(r"/\d/", syntax="javascript"))
    assert nerode.accepts(re.compile("a . # note", re.I | re.S | re.X), "A\n")
    assert nerode.equiv(re.compile("a|ab"), re.compile("ab|a"), compare="match").word == "ab"
    assert re.fullmatch(nerode.to_regex(Pattern(r"\x{1F600}+"), syntax="python").result.text, "😀😀")
    assert nerode.empty(Pattern("(?&a)&~(?&b)", "extended"), let={"a": WRONG, "b": ABB})
    assert nerode.accepts(Pattern("b"), "abc", search=True) and nerode.universal(Pattern("a*"), alphabet="a")


def test_states_are_any_hashable_values_and_symbols_any_names():
    both = frozenset({1, 2})
    automaton = Automaton({both: {"go on": {1, "1"}}, 1: {None: (0, 0)}, "1": {7: both}}, both, [(0, 0)])
    assert nerode.accepts(automaton, ["go on", 7, "go on"]) and not nerode.accepts(automaton, ["go on", 7])
    assert nerode.empty(automaton).word == ("go on",) and "<svg" in automaton._repr_svg_()
    assert nerode.equiv(automaton, Automaton(automaton.transitions, automaton.initial, automaton.final))
    cycle = Automaton([(both, "a", 'p "q"'), ('p "q"', "a", both)], both, [both, 'p "q"'])
    assert nerode.classes(cycle, partition=[[both], ['p "q"']]).details["nerode"] is False
    with pytest.raises(nerode.FormatError, match="same str"):
        nerode.empty(Automaton([(0, 1, 0), (0, "1", 0)], 0, []))


def test_an_id_does_not_depend_on_the_order_of_sets():
    script = """import nerode
moves = {(frozenset('pqr'), a, b) for a in 'xyz' for b in 'uvw'}
print(nerode.empty(nerode.Automaton(moves, set('uv'), set('vw'))).id)"""
    ids = {subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed})
           for seed in "123"}
    assert len(ids) == 1


def test_automata_lib_is_read_by_its_attributes():
    start, end = frozenset("p"), frozenset("q")
    fields = {"input_symbols": {"a", "b"}, "initial_state": start, "final_states": {end}, "states": {start, end}}
    dfa = type("DFA", (SimpleNamespace,), {})(transitions={start: {"a": end}}, **fields)
    row = {"a": frozenset({start}), "": frozenset({end})}
    nfa = type("NFA", (SimpleNamespace,), {})(transitions={start: row}, **fields)
    assert nerode.equiv(dfa, Pattern("a")) and nerode.equiv(nfa, Pattern("a*")) and nerode.universal(nfa).word == "b"
    with pytest.raises(nerode.FormatError):
        nerode.empty(SimpleNamespace(transitions={}, stack_symbols={"Z"}, **fields))


def test_aalpy_is_read_by_its_attributes():
    def machine(**fields):
        state = SimpleNamespace(state_id="s0", transitions={}, **fields)
        state.transitions[0] = state
        return SimpleNamespace(states=[state], initial_state=state)

    assert nerode.equiv(machine(is_accepting=True), Pattern("0*"))
    assert nerode.equiv(machine(output_fun={0: "x"}), machine(output_fun={0: "y"})).details["right_output"] == "y"
    assert nerode.equiv(machine(output=1), machine(output=2)).details["machine"] == "moore"


def test_bad_input_is_refused_with_its_cause():
    for call, kind, cause in [(lambda: nerode.empty("a*"), TypeError, "pathlib.Path"),
                              (lambda: nerode.empty(3), TypeError, "not int"),
                              (lambda: nerode.empty(Pattern("a(")), nerode.FormatError, "column 2"),
                              (lambda: nerode.empty(Pattern("\ud800")), nerode.FormatError, "UTF-8"),
                              (lambda: nerode.empty(Pattern("(" * 100_000)), nerode.FormatError, "nested"),
                              (lambda: nerode.empty(Pattern("a", "perl")), nerode.FormatError, "perl"),
                              (lambda: nerode.empty(Path("missing.mata")), nerode.FormatError, "missing.mata"),
                              (lambda: nerode.empty(re.compile(b"a")), nerode.FormatError, "bytes"),
                              (lambda: nerode.empty(ABB, colour=True), TypeError, "colour"),
                              (lambda: nerode.empty(ABB, max_states=-1), TypeError, "max_states"),
                              (lambda: nerode.empty(Pattern("a"), syntax="go"), TypeError, "Pattern"),
                              (lambda: nerode.certify("equiv", ABB, ABB, result=ABB), nerode.FormatError, "no result"),
                              (lambda: nerode.solve("(assert x)"), nerode.FormatError, "script:1"),
                              (lambda: nerode.verify(b"junk"), nerode.FormatError, "malformed")]:
        with pytest.raises(kind, match=cause):
            call()


def test_certificates_are_checked_again_by_verify_and_the_store(tmp_path):
    answer = nerode.include(WRONG, ABB)
    store = nerode.Store(tmp_path / "a.db")
    assert store.add(answer.certificate) == answer.id == store.load(answer.id[:8]).id
    solutions = nerode.solve(ROOT / "examples/policy.smt2", store=tmp_path / "a.db")
    assert [one.status for one in solutions] == ["sat", "unsat"]
    assert len(store.list()) == store.audit().valid == 3
    assert nerode.verify(answer, against=[WRONG, ABB])
    with pytest.raises(nerode.Rejected, match="operand 1 differs"):
        nerode.verify(answer, against=[ABB, WRONG])
    with pytest.raises(nerode.StoreError):
        store.load("0000")


def test_crosscheck_finds_wrong_results_verdicts_and_exceptions():
    assert nerode.crosscheck("minimize", nerode.minimize, count=30) == []
    assert nerode.crosscheck("to_regex", lambda a: nerode.to_regex(a, syntax="python"), count=10) == []
    assert nerode.crosscheck("accepts", nerode.accepts, count=30) == []
    unchanged = nerode.crosscheck("minimize", lambda a: a, count=30)[0]
    assert len(unchanged.inputs[0].states) <= 2 and not nerode.verify(unchanged.refutation)
    assert nerode.crosscheck("empty", lambda a: True, count=10)[0].reason.startswith("it said yes")
    assert nerode.crosscheck("star", lambda a: 1 / 0, count=3)[0].reason == "ZeroDivisionError: division by zero"
    with pytest.raises(SystemExit):
        nerode.crosscheck("star", lambda a: sys.exit())
