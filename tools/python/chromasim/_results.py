import functools
import html
import io
import json
import os
from typing import Any

from . import _core
from ._errors import InputError, warn_of

MAIN_TABLES = ("comparison", "results", "jobs", "schedule", "states")
# Even where they look like numbers, as the id 007 does.
TEXT_COLUMNS = (
    "job",
    "job_id",
    "workload_name",
    "machine",
    "allocated_resources",
    "policy",
    "scenario",
    "light",
)
# Our CSV files put a quote before a text that a spreadsheet would take for a formula.
FORMULA_GUARD = r"^'(?='*[=+\-@\t\r])"
REPORT_HEIGHT = 760  # Pixels: the headline figures and the timeline.


class Result:
    """What a study found. Printing it gives the command's summary, and a notebook shows its report.

    Attributes:
        passed: False if a run, a plan, or a checked schedule or signal program broke a rule.
        warnings: What could change the answer, beyond the scenario's own warnings.
        files: The names of the files that `write` makes.
    """

    def __init__(self, core: _core.Result) -> None:
        self._core = core
        self.passed = core.passed()
        self.warnings = core.warnings()
        self.files = core.file_names()

    @functools.cached_property
    def summary(self) -> dict[str, Any]:
        """What --json prints."""
        return dict(json.loads(self._core.json()))

    def file(self, name: str) -> str:
        """The content of one of `files`, such as "report.html"."""
        return self._core.file(name)

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Writes all of `files`, as --out does."""
        warn_of(self._core.write(folder))

    def to_pandas(self, table: str | None = None) -> Any:
        """A DataFrame with a row for each job, or for each slice of a plan, policy compared or run swept.

        Args:
            table: Another of the CSV `files`, such as "trace".
        """
        import pandas

        tables = [name for name in ([table] if table else MAIN_TABLES) if f"{name}.csv" in self.files]
        if not tables:
            raise InputError(f"this result has no such table; its files are: {', '.join(self.files)}")
        frame = pandas.read_csv(
            io.StringIO(self.file(f"{tables[0]}.csv")),
            dtype=dict.fromkeys(TEXT_COLUMNS, str),
            keep_default_na=False,
            na_values=[""],
            float_precision="round_trip",
        )
        for column in frame.columns.intersection(TEXT_COLUMNS):
            frame[column] = frame[column].str.replace(FORMULA_GUARD, "", regex=True)
        return frame

    def __repr__(self) -> str:
        return self._core.text().rstrip("\n")

    def _repr_html_(self) -> str:
        if "report.html" not in self.files:
            return f"<pre>{html.escape(repr(self))}</pre>"
        page = html.escape(self.file("report.html"))
        style = f"width: 100%; height: {REPORT_HEIGHT}px; border: 0"
        return f'<iframe title="chromasim report" style="{style}" srcdoc="{page}"></iframe>'
