"""Each theorem of the thesis in measurement: the worst ratio to the optimum that `exact` proves."""

import functools
import math
import random
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from harness import MODELS, chromasim, generate, print_header, print_row, write_lines

SEEDS = range(1, 41)


def total(scenario: Path, policy: str, *options: object) -> int:
    result = chromasim("plan", scenario, "--policy", policy, *options).summary
    if policy == "exact" and not result["optimal"]:
        sys.exit(f"exact did not prove {scenario}")
    return int(result["sum_completion"])


def ratio_row(
    claim: str,
    problems: str,
    make: Callable[[int], Path],
    policy: str,
    limit: float,
    options: Sequence[object] = (),
) -> None:
    worst = max(
        total(scenario, policy, *options) / total(scenario, "exact", *options)
        for scenario in map(make, SEEDS)
    )
    claimed = f"≤ {limit:.3g}" if limit > 1 else "1"
    print_row(claim, problems, claimed, f"{worst:.2f}", "yes" if worst <= limit else "NO")


def pinned(folder: Path, seed: int) -> Path:
    generate(folder, "gnp", "--jobs", 14, "--density", 0.5, "--seed", seed)
    return write_lines(
        folder / "pinned.yaml",
        ["kind: graph", "machines: 4", "conflicts: made-conflicts.csv", "jobs:"],
        (f"  - {{id: {job + 1}, length: 1, machine: m{job % 4 + 1}}}" for job in range(14)),
    )


def intervals(folder: Path, seed: int, widths: range) -> Path:
    draw = random.Random(seed)
    lefts = [draw.randrange(40) for _ in range(20)]
    spans = [range(left, left + draw.choice(widths)) for left in lefts]
    pairs = [(a, b) for a in range(20) for b in range(a) if set(spans[a]) & set(spans[b])]
    return write_lines(
        folder / "intervals.col", [f"p edge 20 {len(pairs)}"], (f"e {a + 1} {b + 1}" for a, b in pairs)
    )


def class_rows(folder: Path) -> None:
    for problems, widths, limit in (("intervals", range(1, 14), 2), ("proper intervals", range(7, 8), 1)):
        make = functools.partial(intervals, folder, widths=widths)
        ratio_row(
            "Section 2.3.2, `interval-color`", f"{problems}, n = 20, p = 1", make, "interval-color", limit
        )
    ratio_row(
        "Section 2.3.2, `bipartite-color`",
        "bipartite, n = 30, p = 1",
        lambda seed: generate(folder, "bipartite", "-n", 30, "-p", 1, "--density", 0.15, "--seed", seed),
        "bipartite-color",
        27 / 26,
    )


def chain_row(make: Callable[[int], Path]) -> None:
    sums = [[total(scenario, "exact", "--model", model) for model in MODELS] for scenario in map(make, SEEDS)]
    means = " ≤ ".join(f"{sum(column) / len(sums):.1f}" for column in zip(*sums))
    print_row(
        "Lemma 3.1, mean optima",
        "G(9, 0.4), p = 5",
        "p ≤ np ≤ co",
        means,
        "yes" if all(row == sorted(row) for row in sums) else "NO",
    )


def trap_rows(folder: Path) -> None:
    previous = 0.0
    for jobs in (25, 100, 400, 900):
        scenario = generate(folder, "theorem-4.5", "--jobs", jobs, "--max-length", jobs)
        ratio = total(scenario, "mmaxis") / total(scenario, "auto")
        print_row(
            "Theorem 4.5, `mmaxis` against `auto`",
            f"its family, n = p = {jobs}",
            "grows as n",
            f"{ratio:.1f} = {ratio / jobs:.2f} n",
            "yes" if ratio > max(previous, math.sqrt(jobs)) else "NO",
        )
        previous = ratio


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def family(*arguments: object) -> Callable[[int], Path]:
            return lambda seed: generate(folder, *arguments, "--seed", seed)

        cubic = family("bounded-degree", "-n", 10, "-p", 5, "--degree", 3)
        unit = family("gnp", "-n", 16, "-p", 1, "--density", 0.4)
        star = family("star", "-n", 5, "-p", 9)
        preemptive = ("--model", "preemptive")
        print_header("Result", "Problems", "Claimed", "Worst measured", "Holds")
        chain_row(family("gnp", "-n", 9, "-p", 5, "--density", 0.4))
        ratio_row("Theorem 4.1, `p-greedy`", "Δ = 3, n = 10, p = 5", cubic, "p-greedy", 4, preemptive)
        ratio_row("Theorem 4.2, `np-greedy`", "Δ = 3, n = 10, p = 5", cubic, "np-greedy", 7)
        ratio_row("Section 2.3.2, `maxis`", "G(16, 0.4), p = 1", unit, "maxis", 4)
        ratio_row("Theorem 4.3, `bmaxis`", "the same, 3 machines", unit, "bmaxis", 4, ("--machines", 3))
        ratio_row(
            "Theorem 4.4, `constrained-maxis`",
            "G(14, 0.5), pinned to 4 machines",
            lambda seed: pinned(folder, seed),
            "constrained-maxis",
            4,
        )
        class_rows(folder)
        trap_rows(folder)
        ratio_row(
            "Theorem 5.1, `tree-color`",
            "trees, n = 13, p = 20",
            family("random-tree", "-n", 13, "-p", 20),
            "tree-color",
            1,
        )
        ratio_row(
            "Corollary 5.1, `tree-color`",
            "trees, n = 20, p = 1",
            family("random-tree", "-n", 20, "-p", 1),
            "tree-color",
            1,
        )
        ratio_row("Theorem 5.2, `star-color`", "stars, n = 5, p = 9", star, "star-color", 1)
        ratio_row(
            "Theorem 5.3, `star-color`",
            "the same, co-scheduled",
            star,
            "star-color",
            1,
            ("--model", "co-scheduling"),
        )
        ratio_row("Theorem 5.6, `pstar-color`", "the same, preemptive", star, "pstar-color", 1, preemptive)


if __name__ == "__main__":
    main()
