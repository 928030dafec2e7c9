"""The sums that `search` reaches on public graphs, beside the reference, the lower bound and greedy."""

import argparse
import csv
from dataclasses import dataclass
from pathlib import Path

from harness import GREEDY, MODELS, chromasim, data_folder, print_header, print_row


@dataclass
class Case:
    graph: Path
    model: str
    reference: int


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def best_greedy(case: Case) -> int:
    return min(
        int(
            chromasim(
                "plan", case.graph, "--model", case.model, "--policy", GREEDY[case.model], "--order", order
            ).summary["sum_completion"]
        )
        for order in ("input", "shortest", "degree", "random")
    )


def print_table(cases: list[Case], seconds: float, seed: int) -> None:
    print(f"\n{cases[0].model}, {seconds:g} s\n")
    print_header("Instance", "Jobs", "Our sum", "Reference", "Gap", "Lower bound", "Best greedy", "Seconds")
    gaps = []
    for case in cases:
        run = chromasim(
            "plan",
            case.graph,
            "--model",
            case.model,
            "--policy",
            "search",
            "--time-limit",
            seconds,
            "--threads",
            2,
            "--seed",
            seed,
        )
        result = run.summary
        gaps.append(result["sum_completion"] / case.reference - 1)
        print_row(
            case.graph.stem,
            result["jobs"],
            result["sum_completion"],
            case.reference,
            f"{gaps[-1]:+.2%}",
            result["lower_bound"],
            best_greedy(case),
            f"{run.seconds:.2f}",
        )
    print(f"\nMean gap {sum(gaps) / len(gaps):+.2%}, worst {max(gaps):+.2%}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", help="holds data/ and reference/")
    parser.add_argument("--only", choices=("coloring", "multicoloring"))
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    data, reference = data_folder() / "data", data_folder() / "reference"
    if options.only != "multicoloring":
        print_table(
            [
                Case(data / "coloring" / f"{row['instance']}.col", "non-preemptive", int(row["best_sum"]))
                for row in read_rows(reference / "best-known-sums.csv")
            ],
            10,
            options.seed,
        )
    if options.only != "coloring":
        for model in MODELS:
            print_table(
                [
                    Case(data / "multicoloring" / f"{row['instance']}.col", model, int(row[model]))
                    for row in read_rows(reference / "multicolor-sums.csv")
                ],
                2,
                options.seed,
            )


if __name__ == "__main__":
    main()
