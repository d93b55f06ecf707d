"""Patterns and automata as Python values."""
import json
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._errors import Error, FormatError

Move = tuple[Hashable, Hashable, Hashable]


@dataclass(frozen=True)
class Pattern:
    """A regular expression, as the engine that `syntax` names reads it with these flags."""
    text: str
    syntax: str = "pcre"
    flags: str | None = None


@dataclass(frozen=True)
class CharacterClass:
    """The symbol of a move that reads any character of a class, such as `[^a-z]`."""
    text: str


def _is_collection(value: object) -> bool:
    return isinstance(value, (set, list, range, type({}.keys())))


@dataclass(frozen=True, init=False, eq=False)
class Automaton:
    """A finite automaton, deterministic or not, with any hashable states.

    `transitions` has triples (source, symbol, target), or maps each source to a mapping from symbols to targets. There,
    and for `initial`, a set or a list is several states, and anything else is one. The symbol None or "" is ε, and any
    other goes by its str(). `alphabet` and `states` may add symbols and states that no move has.
    """
    transitions: tuple[Move, ...]
    initial: frozenset[Hashable]
    final: frozenset[Hashable]
    alphabet: tuple[Hashable, ...]
    states: tuple[Hashable, ...]
    _variables: list[str] | None = field(default=None, repr=False)

    def __init__(self, transitions: Iterable[Move] | Mapping[Any, Mapping[Any, Any]], initial: object,
                 final: Iterable[Hashable], *, alphabet: Iterable[Hashable] = (), states: Iterable[Hashable] = ()):
        def several(value: Any) -> list[Hashable]:
            return _in_order(value) if _is_collection(value) else [value]

        if isinstance(final, (str, bytes)):
            raise TypeError("final is a collection of states, such as {'q1'}")
        if isinstance(transitions, Mapping):
            transitions = [(source, symbol, target) for source, row in transitions.items()
                           for symbol, targets in row.items() for target in several(targets)]
        moves = tuple((source, None if symbol == "" else symbol, target)
                      for source, symbol, target in _in_order(transitions))
        starts, ends = several(initial), _in_order(final)
        every = dict.fromkeys([*_in_order(states), *starts, *(state for move in moves for state in move[::2]), *ends])
        if isinstance(initial, frozenset) and initial and all(state in every for state in initial) and not any(
                initial in move[::2] for move in moves) and initial not in ends:
            del every[initial]  # the `initial` of another automaton, and no state itself
            starts = _in_order(initial)
        symbols = dict.fromkeys([*_in_order(alphabet), *(move[1] for move in moves if move[1] is not None)])
        for name, value in {"transitions": moves, "initial": frozenset(starts), "final": frozenset(ends),
                            "alphabet": tuple(symbols), "states": tuple(every)}.items():
            object.__setattr__(self, name, value)

    def _repr_svg_(self) -> str | None:
        try:
            return _core.draw(_core.Source(b"automaton.json", to_json(self), False))
        except Error:
            return None


def name_of(value: object) -> str:
    """A set's own text has its members in an order that changes from run to run."""
    if isinstance(value, frozenset):
        return "{" + ", ".join(sorted(map(name_of, value))) + "}"
    if type(value) is tuple:
        return "(" + ", ".join(map(name_of, value)) + ")"
    return str(value)


def _in_order(values: Iterable[Any]) -> list[Any]:
    """So that the same automaton gets the same certificate in every run."""
    return sorted(values, key=name_of) if isinstance(values, (set, frozenset)) else list(values)


def to_json(automaton: Automaton) -> bytes:
    names: dict[Hashable, str] = {}
    taken: set[str] = set()
    for state in automaton.states:
        name = name_of(state) or "''"
        while name in taken:
            name += f"#{len(names)}"
        taken.add(names.setdefault(state, name))
    labels: dict[Hashable, object] = {
        symbol: {"class": symbol.text} if isinstance(symbol, CharacterClass) else str(symbol)
        for symbol in automaton.alphabet}
    if len(set(map(str, labels.values()))) < len(labels):
        raise FormatError("two symbols of the automaton have the same str()")
    variables = automaton._variables
    symbols: dict[str, object] = {"alphabet": list(labels.values())} if variables is None else {"variables": variables}
    return json.dumps({**symbols,
                       "states": list(names.values()),
                       "initial": [name for state, name in names.items() if state in automaton.initial],
                       "final": [name for state, name in names.items() if state in automaton.final],
                       "transitions": [[names[source], labels.get(symbol), names[target]]
                                       for source, symbol, target in automaton.transitions]}).encode()


def from_json(text: str) -> Automaton:
    def symbol(label: str | dict[str, str] | None) -> Hashable:
        return CharacterClass(label["class"]) if isinstance(label, dict) else label

    data = json.loads(text)
    automaton = Automaton([(source, symbol(label), target) for source, label, target in data["transitions"]],
                          data["initial"], data["final"], alphabet=map(symbol, data.get("alphabet", [])),
                          states=data.get("states", []))
    object.__setattr__(automaton, "_variables", data.get("variables"))
    return automaton
