"""Whether `auto`, at its default effort, proves the optimum of graphs of small treewidth."""

import random
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import chromasim, print_header, print_row, write_lines

SEEDS = range(5)
Edges = list[tuple[int, int]]
Family = Callable[[int, random.Random], Edges]


def path(jobs: int, _: random.Random) -> Edges:
    return [(job - 1, job) for job in range(1, jobs)]


def cycle(jobs: int, draw: random.Random) -> Edges:
    return path(jobs, draw) + [(jobs - 1, 0)]


def wheel(jobs: int, draw: random.Random) -> Edges:
    return cycle(jobs - 1, draw) + [(job, jobs - 1) for job in range(jobs - 1)]


def tree(jobs: int, draw: random.Random) -> Edges:
    return [(draw.randrange(job), job) for job in range(1, jobs)]


def grid(width: int) -> Family:
    def edges(jobs: int, _: random.Random) -> Edges:
        across = [(job - 1, job) for job in range(jobs) if job % width]
        return across + [(job - width, job) for job in range(width, jobs)]

    return edges


def series_parallel(jobs: int, draw: random.Random) -> Edges:
    """Each new job joins the ends of an edge, and half the time replaces it."""
    edges = [(0, 1)]
    for job in range(2, jobs):
        at = draw.randrange(len(edges))
        first, second = edges.pop(at) if draw.random() < 0.5 else edges[at]
        edges += [(first, job), (second, job)]
    return edges


CASES: list[tuple[str, Family, int, int, str]] = [
    ("Cycle", cycle, 1001, 9, "non-preemptive"),
    ("Ladder", grid(2), 200, 6, "non-preemptive"),
    ("Series-parallel", series_parallel, 300, 4, "non-preemptive"),
    ("3 × 30 grid", grid(3), 90, 2, "non-preemptive"),
    ("Wheel", wheel, 102, 9, "non-preemptive"),
    ("Path", path, 500, 5, "preemptive"),
    ("Tree", tree, 200, 4, "preemptive"),
    ("Path", path, 500, 5, "co-scheduling"),
    ("Tree", tree, 200, 4, "co-scheduling"),
    ("Ladder", grid(2), 200, 4, "co-scheduling"),
]


def write_scenario(folder: Path, family: Family, jobs: int, longest: int, seed: int) -> Path:
    draw = random.Random(seed)
    return write_lines(
        folder / "thin.yaml",
        ["kind: graph", "jobs:"],
        (f"  - {{id: j{job}, length: {draw.randint(1, longest)}}}" for job in range(jobs)),
        ["conflicts:"],
        (f"  - [j{first}, j{second}]" for first, second in family(jobs, draw)),
    )


def main() -> None:
    print_header("Graph", "Jobs", "Longest", "Model", "Proven", "Slowest, seconds", "Most MB")
    with tempfile.TemporaryDirectory() as folder:
        for name, family, jobs, longest, model in CASES:
            scenarios = (write_scenario(Path(folder), family, jobs, longest, seed) for seed in SEEDS)
            runs = [chromasim("plan", scenario, "--model", model) for scenario in scenarios]
            proven = sum(run.summary["optimal"] for run in runs)
            slowest = max(run.seconds for run in runs)
            memory = round(max(run.megabytes for run in runs))
            print_row(name, jobs, longest, model, f"{proven} of {len(runs)}", f"{slowest:.2f}", memory)


if __name__ == "__main__":
    main()
