"""Whether the exact policies prove, and `search` finds, each optimum of DATA/reference/small-optima.jsonl."""

import json
import sys
import tempfile
from collections import Counter
from pathlib import Path

from harness import MODELS, chromasim, data_folder, print_header, print_row, write_lines

POLICIES = ("exact", "auto", "tree-color", "star-color", "pstar-color", "search")


def main() -> None:
    tried: Counter[str] = Counter()
    found: Counter[str] = Counter()
    proven: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for line in (data_folder() / "reference" / "small-optima.jsonl").read_text().splitlines():
            case = json.loads(line)
            graph = write_lines(
                Path(folder) / "case.col",
                [f"p edge {len(case['lengths'])} {len(case['edges'])}"],
                (f"e {a + 1} {b + 1}" for a, b in case["edges"]),
                (f"n {job + 1} {length}" for job, length in enumerate(case["lengths"])),
            )
            for model in MODELS:
                scenario = [graph, "--model", model] + (
                    ["--machines", case["machines"]] if "machines" in case else []
                )
                for policy in chromasim("describe", *scenario).summary["policies"]:
                    name = policy["name"]
                    if name not in POLICIES or not policy["applies"] or "only" in policy["guarantee"]:
                        continue
                    effort = ["--effort", 100] if name == "search" else []
                    result = chromasim("plan", *scenario, "--policy", name, *effort).summary
                    is_optimum = result["sum_completion"] == case["optimum"][model]
                    tried[name] += 1
                    found[name] += is_optimum
                    proven[name] += is_optimum and result["optimal"]
                    if not is_optimum:
                        print(
                            f"{name} gives {result['sum_completion']} in {model} on {line}", file=sys.stderr
                        )
    print_header("Policy", "Applies to", "Optimum found", "Proven")
    for name in POLICIES:
        print_row(f"`{name}`", tried[name], found[name], proven[name])


if __name__ == "__main__":
    main()
