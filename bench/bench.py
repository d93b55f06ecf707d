"""What every section of the benchmarks is given."""
import random
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import workloads
from measure import Command, Run, confirm, run_once, take_turns

STORE = ["bench.db"]


@dataclass
class Bench:
    program: Path
    folder: Path
    runs: int
    size: int
    pairs: Optional[Path]
    mata: Optional[Path]
    skips_openfst: bool
    scripts: list[Path]
    nfa_bench: Optional[Path]
    quintuples: Optional[Path]
    patterns: Optional[Path]
    checking_shares: dict[str, list[float]] = field(default_factory=dict)

    def nerode(self, *arguments: object) -> Command:
        return [self.program, *arguments, "--db", STORE[0], "--json", "--stats"]

    def race(self, *commands: Command) -> list[Run]:
        return take_turns(commands, self.folder, self.runs, STORE)

    def note_checking(self, section: str, run: Run) -> None:
        confirm(run.answer["checked"], "an answer is not checked")
        self.checking_shares.setdefault(section, []).append(run.phase("check") / run.phase("prove"))

    def prepare(self, name: str, size: int) -> Command:
        """Writes a large workload's files, and gives Nerode's command for it."""
        job, generate = workloads.LARGE[name]
        generate(size, random.Random(1)).save(self.folder / "a.att")
        if job != "equiv":
            return self.nerode(job, "a.att", "-o", "out.att")
        made = run_once([self.program, "minimize", "a.att", "-o", "b.att", "--no-store"], self.folder, ["b.att"])
        confirm(made.status == 0, "the second operand could not be made")
        return self.nerode(job, "a.att", "b.att")

    def automata(self) -> list[Path]:
        return sorted(self.pairs.glob("*hs.mata")) if self.pairs else []

    def inclusions(self) -> list[tuple[Path, Path]]:
        return [(left, left.with_name(left.name.removesuffix("lhs.mata") + "rhs.mata"))
                for left in self.automata() if left.name.endswith("lhs.mata")]
