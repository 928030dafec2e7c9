from collections.abc import Iterable

from . import _core
from ._errors import PolicyError


class Job:
    """One job of one run. Jobs sort in the scenario's order, so they can break ties in a heap.

    Attributes:
        index: Its place in the scenario, from 0.
        id: Its name.
        length: The seconds that it is expected to need. With noise, it may need more or fewer.
        arrival: When it arrives, in seconds.
        weight: How much its completion time counts.
        machine: The number of the machine that it is pinned to, or None.
        locks: The resources that it needs to itself, such as locks or links.
        shares: Those that it can hold along with others of its group, as readers do.
        after: The ids of the jobs that must be done before it starts.
        bundle: The name of its bundle, which is its own id if it has none. None if no job has one.
    """

    __slots__ = (
        "index",
        "id",
        "length",
        "arrival",
        "weight",
        "machine",
        "locks",
        "shares",
        "after",
        "bundle",
    )

    def __init__(self, fields: "_core.JobFields") -> None:
        self.index, self.id, self.length, self.arrival, self.weight, self.machine = fields[:6]
        self.locks, self.shares, self.after, self.bundle = fields[6:]

    def __lt__(self, other: "Job") -> bool:
        return self.index < other.index

    def __repr__(self) -> str:
        return f"Job({self.id!r}, length={self.length:g}, arrival={self.arrival:g}, weight={self.weight:g})"


class Problem:
    """What a policy may know.

    Attributes:
        jobs: For a planner, all jobs. For an online rule, those that have arrived, in that order.
        model: "preemptive", "non-preemptive" or "co-scheduling".
        machines: How many jobs may run at once, or None.
        max_wait: The seconds that a job may wait, or None.
        tick: The seconds that every planned time is a multiple of.
        seed: Of this run, for a policy that draws at random.
        time_limit: The seconds that a planner should keep to, or None.
    """

    def __init__(self, core: _core.Problem, seed: int, time_limit: float | None = None) -> None:
        self.jobs: list[Job] = []
        self.model = core.model
        self.machines = core.machines
        self.max_wait = core.max_wait
        self.tick = core.tick
        self.seed = seed
        self.time_limit = time_limit
        self._core = core
        self._by_index: dict[int, Job] = {}

    def conflict(self, a: Job, b: Job) -> bool:
        """Whether the two may not run at once."""
        return self._core.gap(self._index_of(a), self._index_of(b)) is not None

    def handover(self, a: Job, b: Job) -> float:
        """The seconds that must pass between the end of one and the start of the other."""
        return self._core.gap(self._index_of(a), self._index_of(b)) or 0.0

    def rivals(self, job: Job) -> list[Job]:
        """Those of `jobs` that conflict with it."""
        indices = self._core.rivals(self._index_of(job))
        return [self._by_index[index] for index in indices if index in self._by_index]

    def _reveal(self, index: int) -> Job:
        job = Job(self._core.job_fields(index))
        self.jobs.append(job)
        self._by_index[index] = job
        return job

    def _reveal_all(self) -> "Problem":
        for index in range(self._core.job_count):
            self._reveal(index)
        return self

    def _jobs_at(self, indices: Iterable[int]) -> list[Job]:
        return [self._by_index[index] for index in indices]

    def _index_of(self, job: Job) -> int:
        if not isinstance(job, Job):
            raise TypeError(f"expected a chromasim.Job, not {job!r}")
        if self._by_index.get(job.index) is not job:
            raise PolicyError(f"job {job.id!r} is of another run; empty your queues in on_start")
        return job.index
