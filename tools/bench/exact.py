"""Time and memory of the exact policies: `tree-color` on huge trees, and `exact` on random graphs."""

import tempfile
from pathlib import Path

from harness import MODELS, chromasim, generate, print_header, print_row


def trees(folder: Path) -> None:
    print_header(
        "Family", "Longest", "Jobs", "Seconds", "Of that, planning", "MB", "Against a tenth of the jobs"
    )
    cases = [(family, 100, 1_000_000) for family in ("random-tree", "path", "star", "caterpillar")]
    for family, longest, jobs in cases + [("random-tree", 10**9, 10_000), ("path", 10**9, 1_000_000)]:
        runs = []
        for size in (jobs // 10, jobs):
            scenario = generate(folder, family, "--jobs", size, "--max-length", longest)
            runs.append(
                min(
                    (chromasim("plan", scenario, "--policy", "tree-color") for _ in range(3)),
                    key=lambda run: run.seconds,
                )
            )
        small, large = runs
        print_row(
            family,
            longest,
            jobs,
            f"{large.seconds:.2f}",
            f"{large.summary['timing']['plan']:.2f}",
            round(large.megabytes),
            f"{large.seconds / small.seconds:.1f}×",
        )


def small_graphs(folder: Path) -> None:
    print_header("Model", "Jobs", "Longest", "Proven", "Slowest, seconds")
    for model in MODELS:
        jobs, longest = (10, 5) if model == "preemptive" else (12, 10)
        runs = [
            chromasim(
                "plan",
                generate(
                    folder,
                    "gnp",
                    "--jobs",
                    jobs,
                    "--max-length",
                    longest,
                    "--density",
                    tenths / 10,
                    "--seed",
                    seed,
                ),
                "--model",
                model,
                "--policy",
                "exact",
            )
            for tenths in range(1, 10)
            for seed in range(10)
        ]
        print_row(
            model,
            jobs,
            longest,
            f"{sum(run.summary['optimal'] for run in runs)} of {len(runs)}",
            f"{max(run.seconds for run in runs):.2f}",
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small_graphs(Path(folder))
        print()
        trees(Path(folder))


if __name__ == "__main__":
    main()
