"""The commands as functions. Each takes a `Scenario`, or anything that `load` does."""

import csv
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _core
from ._errors import InputError, warn_of
from ._options import NamedValues, named_values, text_of
from ._policies import AnyPolicy, Policies
from ._problem import Job
from ._results import Result
from ._scenarios import Scenario, is_table, read

Folder = str | os.PathLike[str] | None
SeveralPolicies = Iterable[AnyPolicy] | Mapping[str, AnyPolicy] | None
Study = Callable[[_core.Scenario, NamedValues], _core.Result]


def delivered(core: _core.Result, out: Folder) -> Result:
    result = Result(core)
    warn_of(result.warnings)
    if out is not None:
        result.write(out)
    return result


def perform(command: str, study: Study, source: Any, out: Folder, options: Mapping[str, object]) -> Result:
    values = named_values(command, options)
    scenario = source if isinstance(source, Scenario) else read(source, values)
    if out is not None:
        _core.require_writable(out)
    return delivered(study(scenario._core, values), out)


def find_all(finder: Policies, given: SeveralPolicies) -> list[_core.Policy]:
    if given is None:
        return []
    if isinstance(given, str):
        given = [name.strip() for name in given.split(",")]
    if isinstance(given, Mapping):
        found = [finder.find(policy, name=name) for name, policy in given.items()]
    else:
        found = [finder.find(policy) for policy in given]
    if not found:
        raise InputError("the list of policies is empty")
    return found


def run(scenario: Any, policy: AnyPolicy = "auto", *, out: Folder = None, **options: object) -> Result:
    """Schedules, simulates on SimGrid, and checks what happened.

    Args:
        policy: A name from `policies()`, your own `OnlineRule` or `Planner`, or a file that defines one.
        out: A folder for the report and the other files.
        options: The command's, such as `model="preemptive"`, `seed=7`, `noise=0.1` or `time_limit=10`.
    """
    with Policies() as finder:
        found = finder.find(policy)
        return perform("run", lambda read, values: _core.run(read, found, values), scenario, out, options)


def plan(scenario: Any, policy: AnyPolicy = "auto", *, out: Folder = None, **options: object) -> Result:
    """Plans and checks the plan, with no simulation. The arguments are as for `run`."""
    found = Policies().find(policy)
    return perform("plan", lambda read, values: _core.plan(read, found, values), scenario, out, options)


def bound(scenario: Any, *, out: Folder = None, **options: object) -> Result:
    """Spends `time_limit` or `effort` on the lower bound alone."""
    return perform("bound", _core.bound, scenario, out, options)


def describe(scenario: Any, *, out: Folder = None, **options: object) -> Result:
    """The size and class of the conflict graph, and which policies apply with what guarantee."""
    return perform("describe", _core.describe, scenario, out, options)


def compare(
    scenario: Any, policies: SeveralPolicies = None, *, out: Folder = None, **options: object
) -> Result:
    """Runs several policies on the same jobs, and ranks them.

    Args:
        policies: Each as for `run`. A dict gives your own their names. By default, all of ours that apply.
        options: As for `run`, and `replications=10` or `models="all"`.
    """
    with Policies() as finder:
        found = find_all(finder, policies)

        def study(read: _core.Scenario, values: NamedValues) -> _core.Result:
            return _core.compare(read, found, values)

        return perform("compare", study, scenario, out, options)


def guarded(job: object) -> str:
    """As our CSV files have it, since reading takes one apostrophe off what looks like a formula."""
    return re.sub(r"^(?='*[=+\-@\t\r])", "'", str(job.id if isinstance(job, Job) else job))


def write_schedule(schedule: Any, file: Path) -> None:
    if isinstance(schedule, Result):
        name = "trace.csv" if "trace.csv" in schedule.files else "schedule.csv"
        file.write_text(schedule.file(name), encoding="utf-8")
    elif is_table(schedule):
        table = schedule.reset_index(drop=schedule.index.name is None)
        if "job" in table.columns:
            table["job"] = table["job"].map(guarded)
        table.to_csv(file, index=False)
    else:
        rows = [[guarded(job), *rest] for job, *rest in schedule]
        width = max(map(len, rows), default=3)
        with file.open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([["job", "start", "end", "machine"][:width], *rows])


def check(scenario: Any, schedule: Any = None, *, out: Folder = None, **options: object) -> Result:
    """Verifies a schedule made by anyone. See `passed`, and the summary's `violations`.

    Args:
        schedule: A CSV file or a DataFrame with the columns job, start, end and perhaps machine; rows of
            those; or the result of `plan` or `run`. For a SUMO network: an .xml file with a signal program,
            or nothing for the network's own.
    """
    is_a_path = isinstance(schedule, str | os.PathLike)
    if schedule is None or (is_a_path and str(schedule).lower().endswith((".xml", ".xml.gz"))):
        if not isinstance(scenario, str | os.PathLike):
            raise TypeError("check takes a schedule, or the path of a SUMO network and perhaps of a program")
        return delivered(_core.check_signals(scenario, schedule, named_values("check", options)), out)

    def check_file(file: str | os.PathLike[str]) -> Result:
        return perform("check", lambda read, values: _core.check(read, file, values), scenario, out, options)

    if is_a_path:
        return check_file(schedule)
    with tempfile.TemporaryDirectory() as folder:
        write_schedule(schedule, Path(folder, "schedule.csv"))
        return check_file(Path(folder, "schedule.csv"))


def control(
    configuration: str | os.PathLike[str],
    policy: AnyPolicy | None = None,
    *,
    sumo: Iterable[object] = (),
    out: Folder = None,
    **options: object,
) -> Result:
    """Runs SUMO, and decides its lights each second from the cars in sight.

    Args:
        policy: An online policy, ours or your own. By default, our look-ahead.
        sumo: More options for SUMO, word by word: `["--end", 600]`.
        options: The command's, such as `yellow=3`, `tls="J1"` or `max_wait=90`.
    """
    if isinstance(sumo, str):
        raise TypeError('sumo takes a list of words, such as ["--end", 600]')
    values = named_values("control", options)
    if out is not None:
        _core.require_writable(out)
    with Policies() as finder:
        found = None if policy is None or policy == "look-ahead" else finder.find(policy)
        return delivered(_core.control(configuration, found, values, list(map(text_of, sumo))), out)


def sweep(
    file: str | os.PathLike[str], policies: SeveralPolicies = None, *, out: Folder = None, **options: object
) -> Result:
    """Runs the grid of a sweep file.

    Args:
        policies: In place of the file's.
        out: A folder, which also stores the finished runs, so that another call goes on from there.
        options: Each replaces the file's values of that parameter.
    """
    if not isinstance(file, str | os.PathLike):
        raise TypeError("sweep takes the path of a sweep file")
    values = named_values("sweep", options)
    overrides = [(name, value) for name, value in values if name != "threads"]
    if out is not None:
        _core.require_writable(out)
    with Policies() as finder:

        def find(name: str) -> _core.Policy:
            return finder.find(name, Path(file).parent)

        return delivered(_core.sweep(file, overrides, find_all(finder, policies), find, out, values), out)


def policies() -> Result:
    """Our policies, with their guarantees."""
    return Result(_core.describe_policies())
