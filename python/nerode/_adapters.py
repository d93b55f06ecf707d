"""Other libraries' automata, which are known by their attributes alone."""
from typing import Any

from . import _core
from ._errors import FormatError
from ._languages import Automaton, Move


def _has(value: object, names: str) -> bool:
    return all(hasattr(value, name) for name in names.split())


def _from_automata_lib(given: Any) -> Automaton:
    """An NFA's targets are sets of states. A DFA's states may be sets too, so only its class tells them apart."""
    kinds = {kind.__name__ for kind in type(given).__mro__}
    if "GNFA" in kinds or hasattr(given, "stack_symbols") or hasattr(given, "tape_symbols"):
        raise FormatError(f"a {type(given).__name__} is not a DFA or an NFA")

    def is_one(target: object) -> bool:
        return "DFA" in kinds or ("NFA" not in kinds and not isinstance(target, set) and target in given.states)

    rows = {source: {symbol: [target] if is_one(target) else set(target) for symbol, target in row.items()}
            for source, row in given.transitions.items()}
    return Automaton(rows, [given.initial_state], given.final_states, alphabet=given.input_symbols, states=given.states)


def _exchange(given: object, output: object) -> str:
    if not str(given) or "↦" in str(given):
        raise FormatError(f"{given!r} cannot be an input of a machine")
    return _core.exchange_name(str(given), str(output))


def _from_aalpy(given: Any) -> Automaton:
    """A machine is read as the acceptor of its traces. States go by their places, since ids may repeat."""
    states = list(given.states)
    places = {id(state): (place, state.state_id) for place, state in enumerate(states)}
    is_dfa, is_mealy = hasattr(given.initial_state, "is_accepting"), hasattr(given.initial_state, "output_fun")
    moves: list[Move] = []
    try:
        for state in states:
            source = places[id(state)]
            if not is_dfa and not is_mealy:
                moves.append((source, _core.exchange_name("", str(state.output)), source))
            for symbol, target in state.transitions.items():
                label = symbol if is_dfa else _exchange(symbol, state.output_fun[symbol] if is_mealy else target.output)
                moves.append((source, label, places[id(target)]))
        final = [places[id(state)] for state in states if not is_dfa or state.is_accepting]
        return Automaton(moves, [places[id(given.initial_state)]], final, states=places.values())
    except (AttributeError, KeyError) as fault:
        kind = type(given).__name__
        raise FormatError(f"this {kind} is no DFA, Mealy machine or Moore machine over its own states") from fault


def adapted(given: object) -> Automaton:
    if isinstance(given, Automaton):
        return given
    if _has(given, "states input_symbols transitions initial_state final_states"):
        return _from_automata_lib(given)
    if _has(given, "states initial_state") and _has(getattr(given, "initial_state"), "state_id transitions"):
        if hasattr(given, "stack"):
            raise FormatError(f"a {type(given).__name__} has a stack, so it is no finite automaton")
        return _from_aalpy(given)
    raise TypeError("an operand is a pathlib.Path, a nerode.Pattern, a compiled pattern or an automaton, "
                    f"not {type(given).__name__}")
