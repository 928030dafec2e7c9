import math
from collections.abc import Iterable

from . import _core
from ._errors import PolicyError
from ._problem import Job, Problem
from ._rules import machine_number

Slice = tuple[Job, float, float] | tuple[Job, float, float, int | None]

# A sum of a million lengths in floating point is off by less than this share of itself.
ROUNDING = 1e-10
LATEST_TICK = 2**60


class Planner:
    """Sees all jobs in advance. Define `plan`.

    `name` and `strictest_model` are as for `OnlineRule`.
    """

    strictest_model = "co-scheduling"

    def plan(self, problem: Problem) -> Iterable[Job] | Iterable[Slice]:
        """Return an order of `problem.jobs`, or slices.

        In an order, each job in turn takes the earliest time that is free, which is always valid.
        A slice is `(job, start, end)` or `(job, start, end, machine)`, with times on `problem.tick`.
        """
        raise PolicyError(f"{type(self).__name__} must define plan(self, problem)")


def planned_rows(
    planner: Planner, core: _core.Problem, seed: int, time_limit: float | None
) -> "list[_core.SliceRow]":
    problem = Problem(core, seed, time_limit)._reveal_all()
    returned = planner.plan(problem)
    if not isinstance(returned, Iterable):
        raise PolicyError(f"{type(planner).__name__}.plan returned {returned!r}, not jobs or slices")
    items = list(returned)
    order = [problem._index_of(item) for item in items if isinstance(item, Job)]
    if len(order) == len(items):
        return core.place_in_order(order)
    return [row_of(item, problem) for item in items]


def row_of(item: object, problem: Problem) -> "_core.SliceRow":
    if not isinstance(item, tuple | list) or len(item) not in (3, 4):
        raise PolicyError(f"a plan is all Job objects, or all slices like (job, start, end); it has {item!r}")
    job, start, end = item[:3]
    index = problem._index_of(job)
    machine = machine_number(item[3] if len(item) == 4 else None, job)
    return index, ticks_of(start, job, problem), ticks_of(end, job, problem), machine


def ticks_of(seconds: float, job: Job, problem: Problem) -> int:
    ticks = float(seconds) / problem.tick
    if abs(ticks) < LATEST_TICK and math.isclose(ticks, round(ticks), rel_tol=ROUNDING, abs_tol=ROUNDING):
        return round(ticks)
    raise PolicyError(
        f"job {job.id!r} is planned at {seconds} s, which is no multiple of the tick of {problem.tick:g} s; "
        "the scenario's 'tick' can make that finer"
    )
