"""What the benchmarks share: running chromasim, measuring it, and printing Markdown tables."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BINARY = ROOT / "build" / "chromasim"
MODELS = ("preemptive", "non-preemptive", "co-scheduling")
GREEDY = dict(zip(MODELS, ("p-greedy", "np-greedy", "co-greedy")))


@dataclass
class Run:
    seconds: float
    megabytes: float  # The peak resident memory of its largest process.
    output: str

    @property
    def summary(self) -> Any:
        return json.loads(self.output)


def measure(command: Sequence[object], accepted: Sequence[int] = (0,)) -> Run:
    """Runs a command, and stops the benchmark if it fails. For chromasim, that includes a failed check."""
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        began = time.perf_counter()
        process = subprocess.Popen(words, stdout=out, stderr=err)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if process.returncode not in accepted:
            sys.exit(f"status {process.returncode} from {' '.join(words)}\n{err.read()}{out.read(2000)}")
        return Run(seconds, usage.ru_maxrss / 1024, out.read())


def chromasim(*arguments: object) -> Run:
    return measure([BINARY, *arguments, "--json"])


def generate(folder: Path, *arguments: object) -> Path:
    """Replaces made.yaml in the folder, with its long lists in made-jobs.csv and made-conflicts.csv."""
    measure([BINARY, "generate", *arguments, "-o", folder / "made.yaml"])
    return folder / "made.yaml"


def data_folder() -> Path:
    """The benchmark's first argument: a folder that holds data/ and reference/, or its data/."""
    if len(sys.argv) < 2 or not Path(sys.argv[1]).is_dir():
        sys.exit("this benchmark needs the folder of public data; docs/benchmarks.md describes it")
    folder = Path(sys.argv[1]).resolve()
    return folder if (folder / "data").is_dir() else folder.parent


def write_lines(path: Path, *parts: Iterable[str]) -> Path:
    with path.open("w") as file:
        for part in parts:
            file.writelines(f"{line}\n" for line in part)
    return path


def print_header(*columns: str) -> None:
    print_row(*columns)
    print("|---" * len(columns) + "|")


def print_row(*cells: object) -> None:
    print(
        "| " + " | ".join(f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in cells) + " |",
        flush=True,
    )
