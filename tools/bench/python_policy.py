"""How many jobs a second a rule that is written in Python gets through, beside the same rule in C++."""

import os
import sys
import tempfile
from pathlib import Path

from harness import BINARY, measure, print_header, print_row
from throughput import RATES, scenario

JOBS = 200_000
RULE = """
import chromasim

class Mine(chromasim.OnlineRule):
    def on_start(self):
        self.waiting = []

    def on_ready(self, job):
        self.waiting.append(job)

    def choose(self):
        for job in list(self.waiting):
            if self.can_start(job):
                self.start(job)
                self.waiting.remove(job)
"""


def main() -> None:
    os.environ["PYTHONPATH"] = str(BINARY.parent / "python")
    print_header("Policy", "Cores", "Seconds", "Jobs a second", "Sum of completions")
    with tempfile.TemporaryDirectory() as name:
        path, _ = scenario(Path(name), JOBS, RATES["stable"])
        rule = Path(name, "mine.py")
        rule.write_text(RULE)
        cores = sorted(os.sched_getaffinity(0))
        for policy, allowed in ((rule, cores), (rule, cores[:1]), (Path("first-fit"), cores)):
            os.sched_setaffinity(0, allowed)
            words = [sys.executable, "-m", "chromasim", "run", path, "--policy", policy, "--json"]
            best = min((measure(words) for _ in range(3)), key=lambda run: run.seconds)
            speed = int(round(JOBS / best.seconds, -3))
            total = best.summary["sum_completion"]
            print_row(f"`{policy.name}`", len(allowed), f"{best.seconds:.2f}", speed, f"{total:,}")


if __name__ == "__main__":
    main()
