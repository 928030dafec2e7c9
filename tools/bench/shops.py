"""Taillard's flow shops against their best known sums, and the Facebook coflow trace."""

import csv
import statistics

from harness import chromasim, data_folder, print_header, print_row

TIME_LIMIT = 10


def flow_shops() -> None:
    data = data_folder()
    print_header("Instance", "Jobs × machines", "Our sum", "Best known", "Gap")
    gaps = []
    with (data / "reference" / "flow-shop-sums.csv").open() as file:
        for row in csv.DictReader(file):
            shop = data / "data" / "shops" / f"{row['instance']}.txt"
            ours = chromasim("plan", shop, "--time-limit", TIME_LIMIT, "--threads", 2).summary[
                "sum_completion"
            ]
            best = int(row["best_sum"])
            gaps.append(ours / best - 1)
            size = " × ".join(shop.read_text().split()[:2])
            print_row(row["number"], size, ours, best, f"{gaps[-1]:+.2%}")
    print(f"\nMean gap {statistics.mean(gaps):+.2%}, worst {max(gaps):+.2%}.\n")


def coflows() -> None:
    trace = data_folder() / "data" / "networks" / "FB2010-1Hr-150-0.txt"
    print_header("Policy", "Mean bundle flow time, s", "Lower bound, s", "Seconds", "MB")
    for policy in ("bottleneck-first", "auto"):
        run = chromasim("run", trace, "--model", "preemptive", "--policy", policy)
        flows = (f"{run.summary[key]:.2f}" for key in ("mean_bundle_flow", "mean_flow_bound"))
        print_row(f"`{policy}`", *flows, f"{run.seconds:.1f}", round(run.megabytes))


if __name__ == "__main__":
    flow_shops()
    coflows()
