import datetime
import numbers
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from . import _core, _networkx
from ._errors import warn_of
from ._options import NamedValues, named_values
from ._problem import Job, Problem


class Scenario:
    """A scenario that has been read. `load` makes one.

    Attributes:
        name: As results show it.
        kind: "graph", "intersection", "lan" or "fork-tree".
        warnings: What reading assumed or left out.
    """

    def __init__(self, core: _core.Scenario, warnings: Iterable[str] = ()) -> None:
        self._core = core
        self.name = core.name
        self.kind = core.kind
        self.warnings = [*warnings, *core.warnings]

    @property
    def jobs(self) -> list[Job]:
        """To look at. Each run gives a policy its own."""
        return Problem(self._core.problem, self._core.seed)._reveal_all().jobs

    def __repr__(self) -> str:
        problem = self._core.problem
        return f"<Scenario {self.name!r}: {self.kind}, {problem.job_count:,} jobs, {problem.model}>"


def is_table(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "to_dict")


def records_of(table: Any) -> list[dict[str, Any]]:
    """The rows of a pandas DataFrame, without their empty cells. A named index is a column."""
    if table.index.name is not None:
        table = table.reset_index()
    rows = table.astype(object).where(table.notna(), None).to_dict("records")
    return [{name: cell for name, cell in row.items() if cell is not None} for row in rows]


def plain(value: Any) -> object:
    """One step towards the types that YAML has."""
    if is_table(value):
        return records_of(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, datetime.timedelta):
        return value.total_seconds()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, str):
        return "".join(value)
    if hasattr(value, "tolist"):  # The numbers and arrays of numpy.
        return value.tolist()
    if isinstance(value, numbers.Real | Decimal):
        return float(value)
    if isinstance(value, set | frozenset):
        return sorted(value, key=str)  # Its own order would differ from one run to the next.
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise TypeError(f"a scenario cannot hold {value!r}")


def read(source: Any, values: NamedValues) -> Scenario:
    warnings: list[str] = []
    if _networkx.is_graph(source):
        source, warnings = _networkx.keys_of(source)
    if is_table(source):
        source = {"kind": "graph", "jobs": source}
    if isinstance(source, Mapping):
        scenario = Scenario(_core.load_dict(source, plain, values), warnings)
    elif isinstance(source, str | os.PathLike):
        scenario = Scenario(_core.load_file(source, values))
    else:
        kinds = "a path, a dict, a DataFrame of jobs or a networkx graph"
        raise TypeError(f"a scenario is {kinds}, not {type(source).__name__}")
    warn_of(scenario.warnings)
    return scenario


def load(source: Any, **options: object) -> Scenario:
    """Reads a scenario.

    Args:
        source: Any file that the command reads; a dict with the keys of the YAML; a DataFrame of jobs; or a
            networkx graph, whose nodes may have `length`, `arrival` and `weight`.
        options: The command's, such as `model="preemptive"`, `machines=4` or `hours="7-9"`.

    Raises:
        InputError: With the file, the line and the cause.
    """
    return read(source, named_values("load", options))
