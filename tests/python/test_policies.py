"""Rules and planners that are written in Python."""

import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import chromasim

EXAMPLES = Path(__file__).resolve().parents[2] / "scenarios" / "examples"
TWO_ON_A_LOCK = {
    "kind": "graph",
    "machines": 2,
    "jobs": [{"id": "long", "length": 3, "locks": "db"}, {"id": "short", "length": 0.5, "locks": "db"}],
}
MINE = """
import chromasim

class Mine(chromasim.OnlineRule):
    def on_start(self):
        print("starting")
        self.waiting = []
    def on_ready(self, job):
        self.waiting.append(job)
    def choose(self):
        for job in list(self.waiting):
            if self.can_start(job):
                self.start(job)
                self.waiting.remove(job)
"""


class InOrder(chromasim.OnlineRule):
    def __init__(self):
        self.seeds = []

    def on_start(self):
        self.waiting = []
        self.seeds.append(self.problem().seed)

    def on_ready(self, job):
        self.waiting.append(job)

    def choose(self):
        for job in list(self.waiting):
            if self.can_start(job):
                self.start(job)
                self.waiting.remove(job)


class OldestFirst(InOrder):
    def on_ready(self, job):
        self.waiting = sorted([*self.waiting, job], key=lambda one: (one.arrival, one))


def rule_that(choose):
    return type("Scripted", (InOrder,), {"choose": choose})()


def planner_that(plan):
    return type("Scripted", (chromasim.Planner,), {"plan": lambda self, problem: plan(problem)})()


def total(scenario, policy, **options):
    return chromasim.run(scenario, policy, **options).summary["sum_completion"]


class RuleTest(unittest.TestCase):
    def test_oldest_first_is_first_fit_on_every_example_and_model(self):
        for file in sorted(EXAMPLES.glob("*.yaml")):
            for model in ("preemptive", "non-preemptive", "co-scheduling"):
                with self.subTest(file=file.name, model=model):
                    scenario = chromasim.load(file, model=model)
                    self.assertAlmostEqual(total(scenario, OldestFirst()), total(scenario, "first-fit"), 6)

    def test_it_keeps_its_state_over_replications_and_can_be_pickled(self):
        rule = InOrder()
        result = chromasim.compare(EXAMPLES / "busy-junction.yaml", [rule, "sjf"], replications=3, seed=5)
        self.assertEqual(pickle.loads(pickle.dumps(rule)).seeds, [5, 6, 7])
        low, high = next(row for row in result.summary["results"] if row["policy"] == "InOrder")["intervals"][
            "jobs"
        ]
        self.assertLess(low, high)

    def test_its_exception_arrives_as_itself(self):
        mine = LookupError("mine")

        def fail(_):
            raise mine

        for study in (chromasim.run, lambda scenario, rule: chromasim.compare(scenario, ["fifo", rule])):
            for policy in (rule_that(fail), planner_that(fail)):
                with self.assertRaises(LookupError) as caught:
                    study(TWO_ON_A_LOCK, policy)
                self.assertIs(caught.exception, mine)

    def test_misuse_is_a_clear_error(self):
        for machine in (2, -1, 10**30, "m1"):
            with self.assertRaisesRegex(chromasim.PolicyError, "'long'.*does not exist"):
                total(TWO_ON_A_LOCK, rule_that(lambda rule: rule.start(rule.waiting[0], machine)))
        with self.assertRaisesRegex(TypeError, "chromasim.Job"):
            total(TWO_ON_A_LOCK, rule_that(lambda rule: rule.start(0)))
        foreign = chromasim.load(TWO_ON_A_LOCK).jobs[0]
        with self.assertRaisesRegex(chromasim.PolicyError, "of another run"):
            total(TWO_ON_A_LOCK, rule_that(lambda rule: rule.start(foreign)))
        with self.assertRaisesRegex(chromasim.PolicyError, "only during a run"):
            InOrder().now()
        with self.assertRaisesRegex(chromasim.PolicyError, "must define on_ready"):
            total(TWO_ON_A_LOCK, chromasim.OnlineRule)

    def test_it_sees_only_the_jobs_that_have_arrived(self):
        jobs = [{"id": name, "length": 1, "arrival": at, "locks": "x"} for name, at in (("a", 0), ("b", 5))]
        seen = []

        def look(rule):
            problem = rule.problem()
            seen.append((rule.now(), [rival.id for rival in problem.rivals(problem.jobs[0])]))
            InOrder.choose(rule)

        total({"kind": "graph", "jobs": jobs}, rule_that(look))
        self.assertEqual(seen, [(0, []), (1, []), (5, ["b"])])

    def test_a_rule_can_plan_within_a_run(self):
        def consult(rule):
            self.assertTrue(chromasim.plan(TWO_ON_A_LOCK).summary["optimal"])
            InOrder.choose(rule)

        self.assertEqual(total(TWO_ON_A_LOCK, rule_that(consult)), 3 + 3.5)


class PlannerTest(unittest.TestCase):
    def test_an_order_or_slices(self):
        self.assertEqual(
            total(TWO_ON_A_LOCK, planner_that(lambda problem: reversed(problem.jobs))), 0.5 + 3.5
        )
        sliced = planner_that(lambda problem: [(problem.jobs[0], 1, 4, 1), (problem.jobs[1], 0, 0.5, 1)])
        self.assertEqual(chromasim.plan(TWO_ON_A_LOCK, sliced).to_pandas()["machine"].tolist(), ["m2", "m2"])

    def test_a_wrong_plan(self):
        overlapping = planner_that(lambda problem: [(job, 0, job.length) for job in problem.jobs])
        self.assertFalse(chromasim.plan(TWO_ON_A_LOCK, overlapping).passed)
        for plan, cause in (
            (lambda problem: None, "returned None"),
            (lambda problem: problem.jobs[:1], "'short' 0 times"),
            (lambda problem: [(problem.jobs[0], 1 / 3, 10 / 3)], "no multiple of the tick"),
        ):
            with self.assertRaisesRegex(chromasim.PolicyError, cause):
                chromasim.plan(TWO_ON_A_LOCK, planner_that(plan))


class InterruptTest(unittest.TestCase):
    def test_ctrl_c_ends_a_search_while_other_threads_run(self):
        """The timer's thread can send it only if the study has let go of the interpreter lock."""
        self.addCleanup(
            signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler)
        )
        scenario = chromasim.load(EXAMPLES / "busy-junction.yaml")
        for study in (chromasim.plan, chromasim.run, chromasim.compare):
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
                study(scenario, effort=10**9)
        self.assertEqual(total(TWO_ON_A_LOCK, "sjf"), 4)


class CommandLineTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "mine.py").write_text(MINE)

    def command(self, *words):
        words = [sys.executable, "-m", "chromasim", *map(str, words)]
        return subprocess.run(words, cwd=self.folder, capture_output=True, text=True)

    def test_a_file_is_a_policy(self):
        done = self.command(
            "compare", EXAMPLES / "office-lan.yaml", "--policies", "first-fit,mine.py", "--json"
        )
        sums = {row["policy"]: row["sum_completion"] for row in json.loads(done.stdout)["results"]}
        self.assertEqual(sums, {"first-fit": sums["Mine"], "Mine": sums["first-fit"]})
        self.assertIn("starting", done.stderr)

    def test_a_sweep_names_files_beside_it(self):
        (self.folder / "grid").mkdir()
        (self.folder / "mine.py").rename(self.folder / "grid" / "mine.py")
        grid = {"scenarios": [str(EXAMPLES / "office-lan.yaml")], "policies": ["mine.py", "fifo"]}
        (self.folder / "grid" / "grid.yaml").write_text(json.dumps(grid))
        done = self.command("sweep", "grid/grid.yaml", "--json")
        self.assertEqual([point["policy"] for point in json.loads(done.stdout)["results"]], ["Mine", "fifo"])

    def test_a_broken_file_gives_its_own_line_and_status_2(self):
        (self.folder / "broken.py").write_text(MINE.replace("self.start(job)", "self.start(job, 10**6)"))
        (self.folder / "empty.py").write_text("")
        for file, shown in (
            ("broken.py", '"broken.py", line 13'),
            ("empty.py", "it has none"),
            ("no.py", "no such"),
        ):
            done = self.command("run", EXAMPLES / "philosophers.yaml", "--policy", file)
            self.assertEqual(done.returncode, 2)
            self.assertIn(shown, done.stderr)
