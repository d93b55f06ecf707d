"""Times whole processes, and prints tables."""
import json
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from statistics import median
from typing import Any, Iterable, Sequence

Command = Sequence[object]


@dataclass
class Run:
    seconds: float
    mebibytes: float
    status: int
    output: str

    @property
    def answer(self) -> Any:
        """What nerode printed with --json."""
        return json.loads(self.output)

    def phase(self, name: str) -> float:
        return float(self.answer["stats"]["seconds"].get(name, 0))


def run_once(command: Command, folder: Path, fresh: Iterable[str] = ()) -> Run:
    """Removes the `fresh` files first. The memory is the peak of the largest process."""
    for name in fresh:
        (folder / name).unlink(missing_ok=True)
    # A child of this process would inherit its peak, so a small program in between does the measuring.
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "--quiet", "--format=%M", f"--output={peak.name}", *map(str, command)],
                              cwd=folder, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - start
        confirm(done.returncode in (0, 1), f"status {done.returncode} from {command}: {done.stderr[-300:]}")
        return Run(seconds, int(peak.read()) / 1024, done.returncode, done.stdout)


def run_within(command: Command, folder: Path, seconds: float, fresh: Iterable[str] = ()) -> Run:
    """For a command that may fail or not end. One that is cut off has the status -1, and counts at the limit."""
    for name in fresh:
        (folder / name).unlink(missing_ok=True)
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          text=True, errors="replace") as process:
        timer = threading.Timer(seconds, process.kill)
        timer.start()
        output, _ = process.communicate()
        spent = time.perf_counter() - start
        timer.cancel()
    return Run(min(spent, seconds), 0, process.returncode if spent < seconds else -1, output)


def take_turns(commands: Sequence[Command], folder: Path, runs: int, fresh: Iterable[str] = ()) -> list[Run]:
    """Runs the commands in turn, so that all meet the same noise. Gives each one's run of median time."""
    rounds = [[run_once(command, folder, fresh) for command in commands] for _ in range(runs)]
    return [sorted((turn[index] for turn in rounds), key=attrgetter("seconds"))[runs // 2]
            for index in range(len(commands))]


def confirm(condition: bool, fault: str) -> None:
    if not condition:
        sys.exit(f"bench: {fault}")


def spread(values: Sequence[float]) -> str:
    return f"median {median(values):.2f}, at most {max(values):.2f}"


def print_table(title: str, rows: Sequence[Sequence[str]]) -> None:
    """As Markdown. The first row is the heading."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |" for row in rows]
    lines.insert(1, "|" + "|".join("-" * (width + 2) for width in widths) + "|")
    print(f"\n### {title}\n", *lines, sep="\n", flush=True)
