"""Scenarios, studies and results from Python."""

import html
import json
import os
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import chromasim
import networkx
import numpy
import pandas
import yaml

EXAMPLES = Path(__file__).resolve().parents[2] / "scenarios" / "examples"


def without_timing(summary):
    return {key: value for key, value in summary.items() if key != "timing"}


class ScenarioTest(unittest.TestCase):
    def test_a_dict_gives_what_the_command_prints_for_its_file(self):
        for name in ("busy-junction", "flaky-cluster", "office-lan", "build", "readers-writers"):
            file = EXAMPLES / f"{name}.yaml"
            words = [os.environ["CHROMASIM"], "run", file, "--policy", "sjf", "--seed", "3", "--json"]
            printed = json.loads(subprocess.run(words, capture_output=True).stdout)
            keys = yaml.load(file.read_text(), yaml.BaseLoader)
            result = chromasim.run(chromasim.load(keys), "sjf", seed=3)
            self.assertEqual(without_timing(result.summary), without_timing(printed))

    def test_a_dataframe_and_numpy_values(self):
        jobs = pandas.DataFrame(
            {"id": [7, 8, 9], "length": numpy.array([1.125, 2, 1e-3]), "locks": ["x", "x", None]}
        )
        for source in (
            jobs,
            jobs.set_index("id"),
            {"kind": "graph", "jobs": jobs, "machines": numpy.int64(2)},
        ):
            self.assertAlmostEqual(chromasim.bound(source).summary["lower_bound"], 1.125 + 3.125 + 0.001)

    def test_a_networkx_graph(self):
        grid = networkx.grid_2d_graph(2, 3)
        self.assertEqual(chromasim.plan(grid).summary["sum_completion"], 3 * 1 + 3 * 2)
        pair = networkx.DiGraph([("a", "b")])
        networkx.set_node_attributes(pair, {"a": {"length": 4, "weight": 10}, "b": {"length": 1, "due": 3}})
        with self.assertWarnsRegex(chromasim.InputWarning, "node attribute 'due'") as caught:
            scenario = chromasim.load(pair)
        self.assertEqual(caught.filename, __file__)
        self.assertEqual(len(scenario.warnings), 2)
        self.assertEqual(chromasim.plan(scenario).summary["sum_completion"], 10 * 4 + 5)

    def test_bad_input(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "jobs.yaml")
            file.write_text("kind: graph\njobs:\n  - {id: a, length: -1}\n")
            with self.assertRaises(chromasim.InputError) as caught:
                chromasim.load(file)
        self.assertEqual((caught.exception.file, caught.exception.line), (str(file), 3))
        endless = {"kind": "graph"}
        endless["jobs"] = [endless]
        with self.assertRaisesRegex(chromasim.InputError, "nesting"):
            chromasim.load(endless)
        with self.assertRaisesRegex(TypeError, "did you mean 'time_limit'"):
            chromasim.plan(EXAMPLES / "build.yaml", timelimit=1)
        with self.assertRaisesRegex(TypeError, "no option 'noise'"):
            chromasim.plan(EXAMPLES / "build.yaml", noise=0.1)


class ResultTest(unittest.TestCase):
    IDS = ["007", "NA", "=1+1", "'-x", '<b>"é"']
    AWKWARD = {"kind": "graph", "jobs": [{"id": name, "length": 1, "locks": "x"} for name in IDS]}

    def test_tables_keep_the_users_ids(self):
        frame = chromasim.run(self.AWKWARD, "fifo").to_pandas()
        self.assertEqual(frame["job_id"].tolist(), self.IDS)
        self.assertEqual(frame["finish_time"].tolist(), [1, 2, 3, 4, 5])

    def test_a_notebook_gets_the_report_in_a_frame(self):
        result = chromasim.run(self.AWKWARD, "fifo")
        shown = result._repr_html_()
        self.assertEqual(shown.count("<"), 2)
        self.assertIn(result.file("report.html"), html.unescape(shown))

    def test_check_takes_a_result_a_table_or_rows(self):
        planned = chromasim.plan(self.AWKWARD)
        table = planned.to_pandas()
        self.assertTrue(chromasim.check(self.AWKWARD, planned).passed)
        self.assertTrue(chromasim.check(self.AWKWARD, table).passed)
        together = chromasim.check(self.AWKWARD, [(name, 0, 1) for name in self.IDS])
        self.assertFalse(together.summary["checks"]["mutual_exclusion"])

    def test_a_sweep_writes_its_files(self):
        with tempfile.TemporaryDirectory() as folder:
            result = chromasim.sweep(EXAMPLES / "sweeps" / "load.yaml", ["fifo"], out=folder, seed=4)
            self.assertEqual(Path(folder, "results.csv").read_text(), result.file("results.csv"))
        self.assertEqual(set(result.to_pandas()[["policy", "seed"]].itertuples(index=False)), {("fifo", 4)})

    def test_threads_get_the_results_that_they_would_get_alone(self):
        scenario = chromasim.load(EXAMPLES / "busy-junction.yaml")

        def flow(seed):
            return chromasim.run(scenario, "sjf", seed=seed).summary["mean_flow"]

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(flow, range(12))), list(map(flow, range(12))))
