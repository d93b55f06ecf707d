"""Real patterns against respelled copies: as words, and with their groups."""
import json
import re

from bench import STORE, Bench
from measure import confirm, print_table, run_within

# An escape, a class, the opening of a group or any other character, and a quantifier after it.
PIECE = re.compile(r"(\\[pPxu]\{[^}]*\}|\\x..|\\u....|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\(\?[:=!<P]?|.)"
                   r"([*+?][?+]?)?",
                   re.DOTALL)
SPELLINGS = {"+": "{0}{0}*", "*": "(?:{0}+)?", "?": "(?:{0}|)"}


def respelled(pattern: str) -> str:
    """The same matches by other repeats. A pattern with none to respell gets an empty choice at its end."""
    def spell(piece: re.Match[str]) -> str:
        is_plain = piece[2] in SPELLINGS and piece[1][0] not in "()|{}^$*+?" and not re.match(r"\\[bBR]", piece[1])
        return SPELLINGS[piece[2]].format(piece[1]) if is_plain else piece[0]

    copy = PIECE.sub(spell, pattern)
    return copy if copy != pattern else pattern + "(?:|)"


def rewrites(bench: Bench) -> None:
    if not bench.patterns:
        return
    rows = [["Compared", "Read", "Limit", "Answered within it", "Equivalent"]]
    for compare, seconds in (("words", 1), ("groups", 2)):
        statuses = []
        for line in bench.patterns.read_text().splitlines():
            syntax, pattern, flags = json.loads(line)[:3]
            command = bench.nerode("equiv", f"--pattern={pattern}", f"--pattern={respelled(pattern)}", "--syntax",
                                   syntax, f"--flags={flags}", "--compare", compare)
            statuses.append(run_within(command, bench.folder, seconds, STORE).status)
            confirm(statuses[-1] in (-1, 0, 1, 2, 3), f"status {statuses[-1]} for {pattern}")
        read = len(statuses) - statuses.count(2)
        answered = statuses.count(0) + statuses.count(1)
        rows.append([compare, f"{read} of {len(statuses)}", f"{seconds} s", f"{answered} ({answered / read:.1%})",
                     str(statuses.count(0))])
    print_table("Real patterns against a respelled copy", rows)
