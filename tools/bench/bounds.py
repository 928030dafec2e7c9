"""What `bound` proves in 20 s, beside the best known sums and the published bounds."""

import csv
import statistics
from pathlib import Path

from harness import chromasim, data_folder, print_header, print_row

SECONDS = 20


def print_table(graphs: Path, references: Path, best_column: str) -> None:
    print_header("Instance", "Best known sum", "Our bound", "Gap", "Published bound", "Proven by", "Seconds")
    gaps = []
    with references.open() as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        run = chromasim("bound", graphs / f"{row['instance']}.col", "--time-limit", SECONDS, "--threads", 2)
        best = int(row[best_column])
        bound = run.summary["lower_bound"]
        gaps.append(best / bound - 1)
        published = int(row["lower_bound"]) if "lower_bound" in row else ""
        method = run.summary["bound_method"].split(", ")[-1]
        print_row(row["instance"], best, bound, f"{gaps[-1]:.1%}", published, method, f"{run.seconds:.1f}")
    print(f"\nMean gap {statistics.mean(gaps):.1%}, worst {max(gaps):.1%}.\n")


def main() -> None:
    data = data_folder() / "data"
    references = data_folder() / "reference"
    print_table(data / "coloring", references / "best-known-sums.csv", "best_sum")
    print_table(data / "multicoloring", references / "multicolor-sums.csv", "non-preemptive")


if __name__ == "__main__":
    main()
