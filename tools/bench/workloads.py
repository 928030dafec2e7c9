"""`auto` and `rolling` beside the online rules, on seeded everyday workloads. An argument scales them."""

import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import MODELS, chromasim, print_header, print_row, write_lines

ONLINE_RULES = "fifo first-fit sjf round-robin aging max-pressure rolling fixed-time".split()
Make = Callable[[Path, float, random.Random], Path]


def heavy_tailed(draw: random.Random) -> float:
    """Seconds, with a mean of about 1."""
    return round(min(draw.paretovariate(1.5) / 3, 200), 3)


def jobs_on_locks(
    folder: Path, count: float, rate: float, locks: int, draw: random.Random, *keys: str
) -> Path:
    now = 0.0
    rows = ["id,arrival,length,locks"]
    for job in range(int(count)):
        now += draw.expovariate(rate) if rate else 0
        first, second = draw.sample(range(locks), 2)
        rows.append(f"j{job},{now:.3f},{heavy_tailed(draw)},l{first} l{second}")
    write_lines(folder / "jobs.csv", rows)
    return write_lines(folder / "workload.yaml", ["kind: graph", "jobs: jobs.csv", *keys])


def two_locks(folder: Path, size: float, draw: random.Random) -> Path:
    return jobs_on_locks(folder, 2000 * size, 5, 20, draw)


def under_a_cap(folder: Path, size: float, draw: random.Random) -> Path:
    return jobs_on_locks(folder, 2000 * size, 3.8, 20, draw, "machines: 4")


def batch(folder: Path, size: float, draw: random.Random) -> Path:
    return jobs_on_locks(folder, 1000 * size, 0, 30, draw)


def shuffle(folder: Path, size: float, draw: random.Random) -> Path:
    side = range(round(40 * size**0.5))
    write_lines(folder / "links.csv", ["from,to"], (f"{end}{host},switch" for end in "mr" for host in side))
    flows = (f"m{mapper},r{reducer},{draw.randint(1, 10)}MB" for mapper in side for reducer in side)
    write_lines(folder / "flows.csv", ["from,to,size"], flows)
    keys = ["kind: lan", "bandwidth: 1MB/s", "links: links.csv", "sessions: flows.csv"]
    return write_lines(folder / "workload.yaml", keys)


def unequal_speeds(folder: Path, size: float, draw: random.Random) -> Path:
    machines = ", ".join(f"{{speed: {speed}}}" for speed in (3, 1.5, 1, 1, 0.5, 0.25))
    return jobs_on_locks(folder, 2000 * size, 5.5, 40, draw, f"machines: [{machines}]")


def junction(folder: Path, size: float, draw: random.Random) -> Path:
    demand = "demand: {NBT: 520, SBT: 480, EBT: 330, WBT: 280, NBL: 90, EBL: 80}"
    keys = ["kind: intersection", "startup: 2", f"duration: {size}h", f"seed: {draw.randrange(1000)}", demand]
    return write_lines(folder / "workload.yaml", keys)


WORKLOADS: dict[str, Make] = {
    "Two locks a job": two_locks,
    "The same on 4 machines": under_a_cap,
    "A batch": batch,
    "A shuffle": shuffle,
    "Unequal speeds": unequal_speeds,
    "A junction": junction,
}


def compare_on(label: str, scenario: Path, model: str) -> None:
    described = chromasim("describe", scenario, "--model", model).summary["policies"]
    rules = [row["name"] for row in described if row["applies"] and row["name"] in ONLINE_RULES]
    results = chromasim("compare", scenario, "--model", model, "--policies", ",".join(rules)).summary[
        "results"
    ]
    flows = {row["policy"]: row["mean_flow"] for row in results if "error" not in row}
    best = min(flows, key=flows.__getitem__)
    run = chromasim("run", scenario, "--model", model)
    ours = run.summary["mean_flow"]
    ratios = (f"{ours / flows[best]:.3f}", f"{flows['rolling'] / flows['sjf']:.3f}")
    print_row(label, model, f"{flows[best]:.2f} (`{best}`)", f"{ours:.2f}", *ratios, f"{run.seconds:.1f}")


def main() -> None:
    size = float(sys.argv[1]) if len(sys.argv) > 1 else 1
    seed = int(sys.argv[2]) if len(sys.argv) > 2 else 1
    ratios = ("`auto` ÷ best rule", "`rolling` ÷ `sjf`")
    print_header("Workload", "Model", "Best online rule", "`auto`", *ratios, "Seconds of `auto`")
    with tempfile.TemporaryDirectory() as name:
        for label, make in WORKLOADS.items():
            scenario = make(Path(name), size, random.Random(seed))
            for model in MODELS:
                compare_on(label, scenario, model)


if __name__ == "__main__":
    main()
