"""What `search` gains over its start on large problems of every sort, and how it keeps its time limit."""

import random
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import MODELS, chromasim, generate, print_header, print_row, write_lines

TIME_LIMIT = 3


def busy_locks(folder: Path, jobs: int) -> Path:
    draw = random.Random(1)
    write_lines(
        folder / "jobs.csv",
        ["id,length,arrival,locks"],
        (
            f"j{job},{draw.randint(1, 100)},{draw.randrange(9 * jobs)},"
            f"l{draw.randrange(30)} l{draw.randrange(30)}"
            for job in range(jobs)
        ),
    )
    return write_lines(folder / "locks.yaml", ["kind: graph", "machines: 8", "jobs: jobs.csv"])


def intersection(folder: Path, duration: str = "1h") -> Path:
    return write_lines(
        folder / "junction.yaml",
        [
            "kind: intersection",
            f"duration: {duration}",
            "demand: {NBT: 450, SBT: 400, EBT: 300, WBT: 250, NBL: 120, SBL: 90, EBL: 60, WBR: 150}",
        ],
    )


def main() -> None:
    print_header(
        "Problem", "Model", "Best start's mean flow", "Search's", "Lower bound", f"Seconds, of {TIME_LIMIT}"
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        problems: dict[str, Callable[[], Path]] = {
            "100,000 jobs, degree 10, lengths to 10⁶": lambda: generate(
                folder, "bounded-degree", "-n", 100_000, "--degree", 10, "-p", 10**6
            ),
            "100,000 arrivals on 30 locks, 8 machines": lambda: busy_locks(folder, 100_000),
            "A ring LAN of 2,000 sessions": lambda: generate(folder, "ring-lan", "-n", 2000, "--nodes", 30),
            "An hour of an intersection": lambda: intersection(folder),
        }
        for label, make in problems.items():
            scenario = make()
            for model in MODELS:
                start = chromasim(
                    "plan", scenario, "--model", model, "--policy", "search", "--effort", 1
                ).summary
                run = chromasim(
                    "plan", scenario, "--model", model, "--policy", "search", "--time-limit", TIME_LIMIT
                )
                flow = run.summary["mean_flow"]
                print_row(
                    label,
                    model,
                    f"{start['mean_flow']:,.1f}",
                    f"{flow:,.1f} ({flow / start['mean_flow'] - 1:+.2%})",
                    f"{flow / (1 + run.summary['gap']):,.1f}",
                    f"{run.seconds:.2f}",
                )


if __name__ == "__main__":
    main()
