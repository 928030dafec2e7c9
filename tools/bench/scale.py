"""Time and memory to read, color greedily and verify very large problems."""

import random
import tempfile
from pathlib import Path

from harness import GREEDY, chromasim, print_header, print_row, write_lines


def large_graph(folder: Path, jobs: int, edges: int) -> Path:
    draw = random.Random(1)
    ends = ((draw.randrange(jobs), draw.randrange(1, jobs)) for _ in range(edges))
    return write_lines(
        folder / "graph.col",
        [f"p edge {jobs} {edges}"],
        (f"e {a + 1} {(a + step) % jobs + 1}" for a, step in ends),
        (f"n {job + 1} {draw.randint(1, 20)}" for job in range(jobs)),
    )


def one_lock(folder: Path, jobs: int) -> Path:
    draw = random.Random(1)
    write_lines(
        folder / "jobs.csv",
        ["id,length,arrival,locks"],
        (f"j{job},{draw.randint(1, 100)},{draw.randrange(50 * jobs)},lock" for job in range(jobs)),
    )
    return write_lines(folder / "lock.yaml", ["kind: graph", "jobs: jobs.csv"])


def main() -> None:
    print_header("Problem", "Policy", "Seconds", "MB")
    with tempfile.TemporaryDirectory() as name:
        problems = {
            "1,000,000 jobs, 5,000,000 edges": large_graph(Path(name), 1_000_000, 5_000_000),
            "100,000 jobs on one lock": one_lock(Path(name), 100_000),
        }
        for label, scenario in problems.items():
            for model, policy in GREEDY.items():
                run = chromasim("plan", scenario, "--model", model, "--policy", policy)
                print_row(label, f"`{policy}`", f"{run.seconds:.2f}", round(run.megabytes))


if __name__ == "__main__":
    main()
