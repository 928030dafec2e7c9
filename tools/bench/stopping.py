"""How soon each planner stops: after Ctrl-C, and past its --time-limit."""

import random
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from anytime import busy_locks, intersection
from harness import BINARY, MODELS, chromasim, generate, measure, print_header, print_row, write_lines

PLANNING_SECONDS = 1.5  # Given to a planner, beyond the time that reading takes.


def fan_out(folder: Path) -> Path:
    """Both ends of each transfer are locks, and lengths are heavy-tailed."""
    draw = random.Random(2)
    rows = (
        f"j{job},{int(draw.paretovariate(1.2) * 10)},up{draw.randrange(100)} down{draw.randrange(100)}"
        for job in range(19_000)
    )
    return write_lines(folder / "transfers.csv", ["id,length,locks"], rows)


def seconds_to_stop(words: list[str], interrupt_after: float) -> float:
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        process.wait(interrupt_after)
        return 0
    except subprocess.TimeoutExpired:
        interrupted = time.perf_counter()
        process.send_signal(signal.SIGINT)
        process.wait()
        return time.perf_counter() - interrupted


def worst_delays(scenario: Path) -> tuple[tuple[float, str], tuple[float, str]]:
    """The longest wait after Ctrl-C and the longest overrun, each with its policy and model."""
    reading = chromasim("plan", scenario, "--policy", "co-greedy").summary["timing"]["read"]
    limit = reading + PLANNING_SECONDS
    planners = {row["name"] for row in chromasim("policies").summary["policies"] if row["type"] == "planner"}
    after_interrupt, past_limit = [], []
    for model in MODELS:
        for policy in chromasim("describe", scenario, "--model", model).summary["policies"]:
            if not policy["applies"] or policy["name"] not in planners:
                continue
            label = f"`{policy['name']}`, {model}"
            words = [str(BINARY), "plan", str(scenario), "--model", model, "--policy", policy["name"]]
            past_limit.append((measure([*words, "--time-limit", limit], (0, 2)).seconds - limit, label))
            after_interrupt.append((seconds_to_stop([*words, "--effort", "1000000"], limit), label))
            if "-v" in sys.argv:
                print(f"  {label}: {after_interrupt[-1][0]:.2f} {past_limit[-1][0]:.2f}", flush=True)
    return max(after_interrupt), max(past_limit)


def main() -> None:
    print_header("Problem", "Longest wait after Ctrl-C", "Furthest past the time limit")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        problems: dict[str, Callable[[], Path]] = {
            "Four hours of an intersection": lambda: intersection(folder, "4h"),
            "100,000 arrivals on 30 locks, 8 machines": lambda: busy_locks(folder, 100_000),
            "19,000 transfers among 200 ports": lambda: fan_out(folder),
            "G(3,000, 0.5)": lambda: generate(folder, "gnp", "-n", 3000, "--density", 0.5, "-p", 1),
            "A tree of 1,000,000": lambda: generate(folder, "random-tree", "-n", 10**6, "-p", 1000),
        }
        for label, make in problems.items():
            delays = worst_delays(make())
            print_row(label, *(f"{max(0, seconds):.2f} s ({who})" for seconds, who in delays))


if __name__ == "__main__":
    main()
