"""How fast a million jobs are read, simulated and checked, beside a bare SimGrid loop and SimPy."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import BINARY, ROOT, chromasim, measure, print_header, print_row, write_lines

MACHINES = 64
LOCKS = 200
JOBS = 1_000_000
RATES = {"stable": 18.0, "overloaded": 100.0}  # Arrivals a second, of jobs that last one on average.


def scenario(folder: Path, jobs: int, rate: float) -> tuple[Path, list[float]]:
    draw = random.Random(1)
    lengths = [round(draw.uniform(0.5, 1.5), 3) for _ in range(jobs)]
    now = 0.0
    rows = ["id,arrival,length,locks"]
    for job, length in enumerate(lengths):
        now += draw.expovariate(rate)
        first, second = draw.sample(range(LOCKS), 2)
        rows.append(f"j{job},{now:.3f},{length},l{first} l{second}")
    write_lines(folder / "jobs.csv", rows)
    settings = ["kind: graph", f"machines: {MACHINES}", "jobs: jobs.csv"]
    return write_lines(folder / "load.yaml", settings), lengths


def against_yardsticks(folder: Path) -> None:
    path, lengths = scenario(folder, JOBS, RATES["stable"])
    lengths_text = "\n".join(map(str, lengths))
    bare_loop = [str(BINARY.parent / "bare_simgrid"), str(MACHINES)]
    pairs = [
        (
            float(subprocess.check_output(bare_loop, input=lengths_text, text=True)),
            chromasim("run", path, "--policy", "fifo"),
        )
        for _ in range(3)
    ]
    bare = min(seconds for seconds, _ in pairs)
    ours = min((run for _, run in pairs), key=lambda run: run.seconds)
    other = measure([sys.executable, ROOT / "tools/bench/simpy_model.py", folder / "jobs.csv", MACHINES])
    print_header("Program", "Seconds", "Against bare SimGrid", "MB", "Mean wait, s")
    print_row("Bare SimGrid, executions only", f"{bare:.2f}", "1×", "", "")
    print_row(
        "chromasim `fifo`: read, simulate, check",
        f"{ours.seconds:.2f}",
        f"{ours.seconds / bare:.1f}×",
        round(ours.megabytes),
        f"{ours.summary['mean_wait']:.4f}",
    )
    print_row(
        "SimPy: read, simulate",
        f"{other.seconds:.2f}",
        f"{other.seconds / bare:.1f}×",
        "",
        f"{float(other.output):.4f}",
    )


def scaling(folder: Path) -> None:
    policies = ("fifo", "first-fit", "sjf", "aging")
    print_header("Load", "Policy", "100,000 jobs, s", "1,000,000 jobs, s", "Ratio")
    for load, rate in RATES.items():
        times = []
        for jobs, repeats in ((JOBS // 10, 3), (JOBS, 1)):
            path, _ = scenario(folder, jobs, rate)
            times.append(
                [
                    min(chromasim("run", path, "--policy", policy).seconds for _ in range(repeats))
                    for policy in policies
                ]
            )
        for policy, small, large in zip(policies, *times):
            print_row(load, f"`{policy}`", f"{small:.2f}", f"{large:.2f}", f"{large / small:.1f}×")


def many_at_once(folder: Path) -> None:
    print_header("Jobs at once", "Result", "Seconds")
    for jobs in (20_000, 200_000):
        arrivals = f"{{every: 1, burst: {jobs}, count: {jobs}}}"
        row = f"  - {{id: j, length: {{uniform: [1, 2]}}, arrivals: {arrivals}}}"
        path = write_lines(folder / "wide.yaml", ["kind: graph", "jobs:", row])
        run = measure([BINARY, "run", path, "--json"], accepted=(0, 2))
        result = f"{run.summary['peak_running']:,} ran at once" if run.output else "refused"
        print_row(jobs, result, f"{run.seconds:.2f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for table in (against_yardsticks, scaling, many_at_once):
            table(Path(folder))
            print()


if __name__ == "__main__":
    main()
