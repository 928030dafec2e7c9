import difflib
import operator
from collections.abc import Callable

from . import _core
from ._errors import PolicyError, warn_of
from ._problem import Job, Problem

NO_MACHINE = -1
MOST_MACHINES = 2**31 - 1  # What the simulation can count.


class OnlineRule:
    """Decides what runs now, from what has arrived so far. Define `on_ready` and `choose`.

    It runs in your process, so it keeps its state from run to run, and what it raises reaches you.
    A class attribute `name` gives it another name than its class's in results, and `strictest_model`
    keeps it out of the models that it cannot serve: a rule that preempts sets "preemptive".
    """

    strictest_model = "co-scheduling"
    _chromasim: "RuleAdapter | None" = None

    def on_start(self) -> None:
        """Called before each run."""

    def on_arrival(self, job: Job) -> None:
        """The job is there, though it may still wait for its predecessors."""

    def on_ready(self, job: Job) -> None:
        """The job has arrived and its predecessors are done, so it may start."""
        raise PolicyError(f"{type(self).__name__} must define on_ready(self, job)")

    def on_finish(self, job: Job) -> None:
        """The job is done."""

    def on_interrupt(self, job: Job) -> None:
        """An outage has stopped the job, which must be started again. By default it calls `on_ready`."""
        self.on_ready(job)

    def on_repair(self) -> None:
        """A machine or link is up again."""

    def choose(self) -> None:
        """Start and preempt jobs here.

        It is called after all the events of an instant; in co-scheduling, only between rounds.
        """
        raise PolicyError(f"{type(self).__name__} must define choose(self)")

    def problem(self) -> Problem:
        """The model, the seed, and the jobs that have arrived."""
        return current(self).problem

    def now(self) -> float:
        """The simulation's clock, in seconds."""
        return current(self).run.now()

    def can_start(self, job: Job) -> bool:
        """Whether the job is waiting and nothing is in its way.

        If only a handover is, `choose` is called again when that ends.
        """
        adapter = current(self)
        return adapter.run.can_start(adapter.problem._index_of(job))

    def blockers(self, job: Job) -> list[Job]:
        """The running jobs that conflict with it."""
        adapter = current(self)
        return adapter.problem._jobs_at(adapter.run.blockers(adapter.problem._index_of(job)))

    def is_running(self, job: Job) -> bool:
        """Whether it runs now."""
        adapter = current(self)
        return adapter.run.is_running(adapter.problem._index_of(job))

    def remaining(self, job: Job) -> float:
        """Its length, less the work that it has done."""
        adapter = current(self)
        return adapter.run.remaining(adapter.problem._index_of(job))

    def free_machines(self) -> list[int]:
        """Under a machine cap: those that are up and idle, fastest first. They count from 0."""
        return current(self).run.free_machines()

    def start(self, job: Job, machine: int | None = None) -> None:
        """Starts or resumes the job: without a machine, where it is pinned, else on the fastest free one.

        A job that conflicts with a running one does start, and the verifier reports it.
        """
        adapter = current(self)
        adapter.run.start(adapter.problem._index_of(job), machine_number(machine, job))

    def preempt(self, job: Job) -> None:
        """Stops a running job, in the preemptive model. It keeps its work, and is yours to queue again."""
        adapter = current(self)
        adapter.run.preempt(adapter.problem._index_of(job))

    def wake_at(self, time: float) -> None:
        """Has `choose` called at that time, even if nothing happens."""
        current(self).run.wake_at(float(time))


def current(rule: OnlineRule) -> "RuleAdapter":
    if rule._chromasim is None:
        raise PolicyError("a rule can look and act only during a run")
    return rule._chromasim


def machine_number(machine: int | None, job: Job) -> int:
    if machine is None:
        return NO_MACHINE
    if hasattr(machine, "__index__") and 0 <= operator.index(machine) <= MOST_MACHINES:
        return operator.index(machine)
    cause = f"job {job.id!r} was put on machine {machine!r}, which does not exist"
    raise PolicyError(f"{cause}; give its place in the list of machines, from 0")


def misspelt_hooks(rule: OnlineRule) -> list[str]:
    hooks = [name for name in vars(OnlineRule) if name.startswith("on_")]
    others = [name for name in dir(type(rule)) if name.startswith("on_") and name not in hooks]
    nearest = {name: difflib.get_close_matches(name, hooks, n=1, cutoff=0.8) for name in others}
    return [
        f"chromasim never calls {name}; did you mean {near[0]}?" for name, near in nearest.items() if near
    ]


class RuleAdapter:
    """Stands between the simulation, which knows jobs by index, and a user's rule."""

    run: _core.Run
    problem: Problem

    def __init__(self, rule: OnlineRule) -> None:
        self.rule = rule
        warn_of(misspelt_hooks(rule))

    def on_start(self, run: _core.Run, problem: _core.Problem, seed: int) -> None:
        if self.rule._chromasim not in (None, self):
            raise PolicyError(f"this {type(self.rule).__name__} is in another run already")
        self.run = run
        self.problem = Problem(problem, seed)
        self.rule._chromasim = self
        self.rule.on_start()

    def release(self) -> None:
        """Leaves the rule with nothing of ours, so that it can be copied or pickled."""
        if self.rule._chromasim is self:
            del self.rule._chromasim
            del self.run  # It refers back to us, through C++, where the collector cannot see.

    def on_arrival(self, index: int) -> None:
        self.rule.on_arrival(self.problem._reveal(index))

    def on_ready(self, index: int) -> None:
        self.rule.on_ready(self.problem._by_index[index])

    def on_finish(self, index: int) -> None:
        self.rule.on_finish(self.problem._by_index[index])

    def on_interrupt(self, index: int) -> None:
        self.rule.on_interrupt(self.problem._by_index[index])

    def on_repair(self) -> None:
        self.rule.on_repair()

    def choose(self) -> None:
        choose: Callable[[], object] = self.rule.choose
        if isinstance(choose(), Job):
            raise PolicyError("choose() returned a job, which starts nothing; call self.start(job)")
