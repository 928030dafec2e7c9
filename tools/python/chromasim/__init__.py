"""Schedule jobs that conflict, simulate them on SimGrid, and check mutual exclusion and no starvation.

    scenario = chromasim.load("jobs.yaml")
    result = chromasim.run(scenario, policy="sjf")
    print(result.summary["mean_flow"])

A policy is one of ours by name, or your own subclass of `OnlineRule` or `Planner`. Times are seconds.
"""

from ._core import version as __version__
from ._errors import InputError, InputWarning, PolicyError
from ._planners import Planner
from ._problem import Job, Problem
from ._results import Result
from ._rules import OnlineRule
from ._scenarios import Scenario, load
from ._studies import bound, check, compare, control, describe, plan, policies, run, sweep

__all__ = [
    "InputError",
    "InputWarning",
    "Job",
    "OnlineRule",
    "Planner",
    "PolicyError",
    "Problem",
    "Result",
    "Scenario",
    "__version__",
    "bound",
    "check",
    "compare",
    "control",
    "describe",
    "load",
    "plan",
    "policies",
    "run",
    "sweep",
]
