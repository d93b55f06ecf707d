"""The proved checker beside nerode-check, on the same certificates."""
from collections.abc import Iterator

import workloads
from bench import Bench
from measure import Command, Run, confirm, print_table, run_once, spread


def check_twice(bench: Bench, question: Command) -> tuple[Run, Run]:
    confirm(run_once([*question, "--certificate", "c.ncert"], bench.folder).status in (0, 1), "there is no answer")
    plain, proven = bench.race(*([bench.program.with_name(name), "c.ncert"]
                                 for name in ("nerode-check", "nerode-check-proved")))
    confirm(plain.status == proven.status == 0, f"a checker does not verify {question}")
    return plain, proven


def questions(bench: Bench, size: int) -> Iterator[tuple[str, Command]]:
    """Each writes over the files of the one before."""
    for name in workloads.LARGE:
        yield name, bench.prepare(name, size)
    for job in ("compile", "minimize"):
        yield f"{job} a chain", bench.nerode(job, "-e", f"((ab|c){{100}}){{{max(size // 200, 1)}}}", "-o", "out.mata")


def proved(bench: Bench) -> None:
    if not bench.program.with_name("nerode-check-proved").exists():
        return
    rows = [["Certificate", "States", "`nerode-check`", "Proved", "Ratio", "Memory"]]
    for size in (bench.size // 10, bench.size):
        for name, question in questions(bench, size):
            plain, proven = check_twice(bench, question)
            rows.append([name, f"{size:,}", f"{plain.seconds:.3f} s", f"{proven.seconds:.2f} s",
                         f"{proven.seconds / plain.seconds:.0f}", f"{proven.mebibytes:.0f} MiB"])
    print_table("The proved checker, if scripts/prove has built it", rows)
    pairs = [check_twice(bench, bench.nerode("include", *pair)) for pair in bench.inclusions()]
    if pairs:
        print_table(f"The proved checker on {len(pairs)} inclusions",
                    [["Time / that of `nerode-check`", "Slowest"],
                     [spread([proven.seconds / plain.seconds for plain, proven in pairs]),
                      f"{max(proven.seconds for _, proven in pairs):.2f} s"]])
