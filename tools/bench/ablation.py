"""What each search method is worth: the rise in mean flow time when it is left out, where it applies."""

import random
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import workloads
from harness import BINARY, MODELS, data_folder, generate, measure, print_header, print_row, write_lines

PREEMPTIVE, WHOLE, ROUNDS = MODELS
EFFORT = 500
SEEDS = (1, 2)
Case = tuple[str, str]  # A problem's name, and its model.

# Each method's switch, and problems on which it runs.
METHODS: dict[str, list[Case]] = {
    "online": [("A shuffle", WHOLE), ("The same on 4 machines", ROUNDS), ("Two locks a job", PREEMPTIVE)],
    "preemptive-ends": [("Two locks a job", WHOLE), ("The same on 4 machines", WHOLE)],
    "ripples": [
        ("The same on 4 machines", WHOLE),
        ("The same on 4 machines", ROUNDS),
        ("A junction", ROUNDS),
    ],
    "beam": [("A junction", WHOLE)],
    "ejection": [("A sparse graph", WHOLE), ("DSJC125.1gb", PREEMPTIVE)],
    "rounds": [("A batch", ROUNDS), ("DSJC125.5g", ROUNDS)],
    "evolution": [("DSJC250.5", WHOLE), ("le450_15a", WHOLE)],
    "breeding": [("DSJC125.5g", WHOLE), ("DSJC125.1gb", PREEMPTIVE), ("DSJC125.5g", ROUNDS)],
    "regrowth": [("DSJC125.5g", WHOLE), ("DSJC125.5g", PREEMPTIVE)],
    "tallies": [("DSJC125.5g", WHOLE), ("DSJC125.5g", PREEMPTIVE)],
    "families": [("tai50_10_0", WHOLE), ("Bundles", PREEMPTIVE)],
    "lists": [("tai20_10_0", WHOLE), ("Bundles", WHOLE)],
    "bundle-ranks": [("Many bundles", PREEMPTIVE), ("Many bundles", WHOLE)],
}


def bundles(folder: Path, count: int) -> Path:
    draw = random.Random(1)
    rows = ["id,bundle,arrival,length,locks"]
    for bundle in range(count):
        for _ in range(round(draw.paretovariate(1) * 2) % 60 + 1):
            ports = f"up{draw.randrange(10)} down{draw.randrange(10)}"
            rows.append(f"j{len(rows)},b{bundle},{4 * bundle},{draw.randint(1, 9)},{ports}")
    write_lines(folder / "jobs.csv", rows)
    return write_lines(folder / "bundles.yaml", ["kind: graph", "objective: bundles", "jobs: jobs.csv"])


def make(name: str, folder: Path) -> Path:
    folder.mkdir()
    if name in workloads.WORKLOADS:
        return workloads.WORKLOADS[name](folder, 1, random.Random(1))
    if name in ("Bundles", "Many bundles"):
        return bundles(folder, 60 if name == "Bundles" else 600)
    if name == "A sparse graph":
        return generate(folder, "bounded-degree", "-n", 2000, "--degree", 10, "-p", 1000)
    data = data_folder() / "data"
    return next(path for kind in ("col", "txt") for path in sorted(data.glob(f"*/{name}.{kind}")))


def mean_flow(without: str, problem: Path, model: str, seed: int) -> float:
    options = ["--model", model, "--effort", EFFORT, "--seed", seed, "--threads", 1, "--json"]
    summary = measure([BINARY.parent / "chromasim_without", without, "plan", problem, *options]).summary
    return float(summary.get("mean_bundle_flow", summary["mean_flow"]))


def main() -> None:
    cases = sorted({case for listed in METHODS.values() for case in listed})
    runs = [("nothing", case) for case in cases] + [
        (name, case) for name in METHODS for case in METHODS[name]
    ]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        files = {name: make(name, Path(folder, name)) for name in {name for name, _ in cases}}

        def over_seeds(run: tuple[str, Case]) -> float:
            without, (name, model) = run
            return statistics.mean(mean_flow(without, files[name], model, seed) for seed in SEEDS)

        flows = dict(zip(runs, pool.map(over_seeds, runs)))
    print_header("Left out", "Rise in mean flow time")
    for method, listed in METHODS.items():
        rises = (
            f"{flows[method, case] / flows['nothing', case] - 1:+.1%} ({', '.join(case)})" for case in listed
        )
        print_row(f"`{method}`", "; ".join(rises))


if __name__ == "__main__":
    main()
