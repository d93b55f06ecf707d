"""Boolean combinations: SMT-LIB scripts beside z3 and cvc5, and programs over automata beside Mata."""
from collections import defaultdict
from pathlib import Path
from typing import Iterator

from bench import STORE, Bench
from measure import Command, Run, confirm, print_table, run_within

SOLVER_SECONDS = 5
PROGRAM_SECONDS = 10
OPERATORS = {"inter": "&", "union": "|"}


def smt(bench: Bench) -> None:
    rows = [["Scripts", "Solver", "Solved", "Contradicted by a certificate", "Total", "Slowest"]]
    for folder in bench.scripts:
        runs: dict[str, list[Run]] = defaultdict(list)
        for script in sorted(folder.rglob("*.smt2")):
            commands: dict[str, Command] = {"Nerode": [bench.program, "solve", script, "--db", STORE[0]],
                                            "z3": ["z3", script], "cvc5": ["cvc5", "--strings-exp", script]}
            for name, command in commands.items():
                runs[name].append(run_within(command, bench.folder, SOLVER_SECONDS, STORE))
        for name, own in runs.items():
            verdicts = [(run.output.strip(), ours.output.strip()) for run, ours in zip(own, runs["Nerode"])]
            rows.append([f"{len(own)} in {folder.name}", name,
                         str(sum(said in ("sat", "unsat") for said, _ in verdicts)),
                         str(sum(set(pair) == {"sat", "unsat"} for pair in verdicts)),
                         f"{sum(run.seconds for run in own):.1f} s", f"{max(run.seconds for run in own):.2f} s"])
    if bench.scripts:
        print_table(f"SMT-LIB, with time-outs counted at {SOLVER_SECONDS} s", rows)


def question_of(program: Path) -> list[str]:
    """Nerode's arguments for a program of nfa-bench: one pattern over the automata that it loads."""
    patterns: dict[str, str] = {}
    arguments = ["--syntax", "extended"]
    for line in program.read_text().replace("(", " ").replace(")", " ").splitlines():
        match line.split():
            case ["load_automaton", name]:
                patterns[name] = f"(?&{name})"
                arguments += ["--let", f"{name}={str(program).removesuffix('program.emp')}{name}.mata"]
            case [name, "=", "compl", part]:
                patterns[name] = f"~({patterns[part]})"
            case [name, "=", operator, *parts]:
                patterns[name] = "(" + OPERATORS[operator].join(patterns[part] for part in parts) + ")"
            case ["is_empty", name]:
                arguments = ["empty", "-e", patterns[name], *arguments]
            case ["incl", part, whole]:
                arguments = ["include", "-e", patterns[part], "-e", patterns[whole], *arguments]
    return arguments


def write_program(bench: Bench, automata: list[Path], *lines: str) -> Path:
    """The automata are called a0, a1 and so on."""
    for number, automaton in enumerate(automata):
        (bench.folder / f"a{number}.mata").unlink(missing_ok=True)
        (bench.folder / f"a{number}.mata").symlink_to(automaton)
    program = bench.folder / "program.emp"
    program.write_text("\n".join([*(f"load_automaton a{number}" for number in range(len(automata))), *lines, ""]))
    return program


def ask(bench: Bench, program: Path) -> Run:
    return run_within(bench.nerode(*question_of(program)), bench.folder, PROGRAM_SECONDS, STORE)


def parametric(bench: Bench) -> None:
    problems: dict[str, list[Path]] = defaultdict(list)
    for automaton in sorted(bench.nfa_bench.glob("bool_comb/intersect/*.mata")) if bench.nfa_bench else []:
        problems[automaton.name.rpartition("-")[0]].append(automaton)
    families: dict[str, list[Run]] = defaultdict(list)
    for name, automata in problems.items():
        names = " ".join(f"a{number}" for number in range(len(automata)))
        program = write_program(bench, automata, f"all = (inter {names})", "is_empty all")
        families[name.partition("-")[0]].append(ask(bench, program))
    rows = [["Family", "Problems", "Solved", "Slowest"]]
    for name, runs in families.items():
        rows.append([name, str(len(runs)), str(sum(run.status in (0, 1) for run in runs)),
                     f"{max(run.seconds for run in runs):.2f} s"])
    if families:
        print_table(f"Parametric intersections, {PROGRAM_SECONDS} s each", rows)


def programs(bench: Bench, root: Path) -> Iterator[tuple[str, Path]]:
    for program in sorted(root.glob("bool_comb/ere/*.emp")):
        yield ".emp programs", program
    for left in sorted(root.glob("bool_comb/cox/*-lhs.mata")):
        pair = [left, left.with_name(left.name.replace("-lhs", "-rhs"))]
        lines = ["incl a0 a1"] if left.name.startswith("diff") else ["both = (inter a0 a1)", "is_empty both"]
        yield "cox", write_program(bench, pair, *lines)
    for line in bench.quintuples.read_text().split() if bench.quintuples else []:
        filters = [root / "email_filter" / Path(name).name for name in line.split(";")]
        yield "email filters", write_program(bench, filters, "all = (inter a0 a1 a2 a3)", "incl a4 all")


def boolean(bench: Bench) -> None:
    if not bench.nfa_bench or not bench.mata:
        return
    families: dict[str, list[tuple[Run, Run]]] = defaultdict(list)
    for family, program in programs(bench, bench.nfa_bench):
        pair = ask(bench, program), run_within([bench.mata, program], bench.folder, PROGRAM_SECONDS)
        confirm({run.status for run in pair} != {0, 1}, f"the verdicts differ on {question_of(program)}")
        families[family].append(pair)
    rows = [["Family", "Programs", "Nerode solves", "in", "Mata solves", "in", "Time / Mata's"]]
    for family, pairs in families.items():
        solved = [str(sum(run.status in (0, 1) for run in column)) for column in zip(*pairs)]
        ours, theirs = (sum(run.seconds for run in column) for column in zip(*pairs))
        rows.append([family, str(len(pairs)), solved[0], f"{ours:.1f} s", solved[1], f"{theirs:.1f} s",
                     f"{ours / theirs:.2f}"])
    print_table(f"Boolean programs, with time-outs counted at {PROGRAM_SECONDS} s", rows)
