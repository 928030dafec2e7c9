"""The gap that `plan` proves in 15 s, on junctions, queues and backbones."""

import tempfile
from pathlib import Path

from harness import ROOT, chromasim, data_folder, print_header, print_row, write_lines

SECONDS = 15
JOBS_IN_A_QUEUE = 1000
# Each has a mean of 1 s, so that the rate of arrivals is the load.
QUEUES = (
    ("uniform lengths", "{uniform: [0.5, 1.5]}", 0.9),
    ("exponential lengths", "{exponential: 1}", 0.6),
    ("exponential lengths", "{exponential: 1}", 0.8),
    ("exponential lengths", "{exponential: 1}", 0.95),
    ("Pareto lengths of shape 1.8", "{pareto: [1, 1.8]}", 0.8),
)


def gap_row(name: str, scenario: Path) -> None:
    run = chromasim("plan", scenario, "--time-limit", SECONDS, "--threads", 2)
    summary = run.summary
    print_row(
        name,
        summary["jobs"],
        f"{summary['mean_flow']:.3f}",
        f"{summary['mean_flow_bound']:.3f}",
        "optimal" if summary["optimal"] else f"{summary['gap']:.2%}",
        summary["bound_method"].split(", ")[-1],
        f"{run.seconds:.1f}",
    )


def main() -> None:
    data = data_folder() / "data"
    print_header("Problem", "Jobs", "Mean flow, s", "Bound", "Gap", "Proven by", "Seconds")
    for name in ("cologne1", "ingolstadt1"):
        gap_row(name, data / "traffic" / name / f"{name}.sumocfg")
    for name in ("busy-junction", "starvation"):
        gap_row(f"The {name} example", ROOT / "scenarios" / "examples" / f"{name}.yaml")
    with tempfile.TemporaryDirectory() as folder:
        for name, lengths, load in QUEUES:
            arrivals = f"{{rate: {load}, count: {JOBS_IN_A_QUEUE}}}"
            row = f"  - {{id: j, arrivals: {arrivals}, length: {lengths}, locks: [db]}}"
            scenario = write_lines(Path(folder) / "queue.yaml", ["kind: graph", "jobs:", row])
            gap_row(f"One lock, {name}, load {load}", scenario)
    for network in sorted((data / "networks").glob("sndlib-*")):
        gap_row(network.stem, network)


if __name__ == "__main__":
    main()
