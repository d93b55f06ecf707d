"""Generates the automata and suites that the benchmarks run on."""
import json
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Callable


@dataclass
class Machine:
    """An automaton with start 0, as (source, label, target) in the order of the file."""
    moves: list[tuple[int, int, int]]
    accepting: list[int]

    def save(self, path: Path) -> None:
        """As AT&T text that Nerode, foma and OpenFst all read."""
        with path.open("w") as file:
            file.writelines(f"{source}\t{target}\t{label}\t{label}\n" for source, label, target in self.moves)
            file.writelines(f"{state}\n" for state in self.accepting)


def cloned(size: int, rng: random.Random) -> Machine:
    """A complete DFA over two letters: four copies of a random one, wired into each other and shuffled."""
    classes = size // 4
    jumps = [rng.randrange(classes) for _ in range(classes)]
    accepts = [rng.getrandbits(1) for _ in range(classes)]
    hidden = list(range(1, 4 * classes))
    rng.shuffle(hidden)
    hidden.insert(0, 0)
    shown = [0] * len(hidden)
    for state, origin in enumerate(hidden):
        shown[origin] = state
    moves = []
    for state, origin in enumerate(hidden):
        moves.append((state, 1, shown[(origin + 1) % len(hidden)]))
        moves.append((state, 2, shown[jumps[origin % classes] + classes * rng.getrandbits(2)]))
    return Machine(moves, [state for state, origin in enumerate(hidden) if accepts[origin % classes]])


def fibonacci(size: int, _: random.Random) -> Machine:
    """A cycle on one letter whose accepting states spell a Fibonacci word, which is Hopcroft's worst case."""
    word = "0"
    while len(word) < size:
        word = word.translate({ord("0"): "01", ord("1"): "0"})
    return Machine([(state, 1, (state + 1) % len(word)) for state in range(len(word))],
                   [state for state, digit in enumerate(word) if digit == "1"])


def trie(size: int, rng: random.Random) -> Machine:
    """The tree of a dictionary over 26 letters in which each stem takes three of forty endings."""
    def letters(least: int, most: int) -> list[int]:
        return rng.choices(range(1, 27), k=rng.randint(least, most))

    endings = [letters(0, 4) for _ in range(40)]
    children: list[dict[int, int]] = [{}]
    ends = set()
    while len(children) <= size:
        stem = letters(3, 8)
        for ending in rng.sample(endings, 3):
            node = 0
            for letter in stem + ending:
                if letter not in children[node]:
                    children[node][letter] = len(children)
                    children.append({})
                node = children[node][letter]
            ends.add(node)
    return Machine([(node, letter, row[letter]) for node, row in enumerate(children) for letter in sorted(row)],
                   sorted(ends))


def nth_from_end(size: int, _: random.Random) -> Machine:
    """An NFA of n + 1 states whose DFA has 2^n, for the least n at which that is `size` or more."""
    length = (size - 1).bit_length()
    counting = [(state, letter, state + 1) for state in range(1, length) for letter in (1, 2)]
    return Machine([(0, 1, 0), (0, 1, 1), (0, 2, 0)] + counting, [length])


LARGE: dict[str, tuple[str, Callable[[int, random.Random], Machine]]] = {
    "minimize-cloned": ("minimize", cloned),
    "minimize-fibonacci": ("minimize", fibonacci),
    "minimize-trie": ("minimize", trie),
    "determinize-nth": ("determinize", nth_from_end),
    "equiv-cloned": ("equiv", cloned),
}


def save_shuffled(mata: Path, copy: Path, rng: random.Random) -> None:
    """Writes a .mata automaton again with other names for its states, and its lines in another order."""
    rows = [line.split() for line in mata.read_text().splitlines() if line.strip()]
    names: dict[str, str] = {}

    def renamed(state: str) -> str:
        return names.setdefault(state, f"s{rng.getrandbits(24)}x{len(names)}")

    head = [row[:1] + [renamed(state) for state in row[1:]] if row[0] in ("%Initial", "%Final") else row
            for row in rows if row[0][0] in "@%"]
    moves = [[renamed(row[0]), *row[1:-1], renamed(row[-1])] for row in rows if row[0][0] not in "@%#"]
    rng.shuffle(moves)
    copy.write_text("".join(" ".join(row) + "\n" for row in head + moves))


def small_question(number: int) -> list[str]:
    """A different small inclusion for each number. All of them hold."""
    return ["include", "-e", f"id-{number:06}(ab)*", "-e", "[a-z]+-[0-9]+[ab]*"]


def save_suite(path: Path, cases: int) -> None:
    with path.open("w") as file:
        for number in range(cases):
            print(json.dumps({"name": f"case-{number}", "args": small_question(number), "expect": True}), file=file)
