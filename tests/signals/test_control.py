"""`control`, against SUMO's own records."""

import csv
import json
import os

import chromasim
from cases import NETWORK, TRIPS, CaseTest, needs_sumo


class NewestFirst(chromasim.OnlineRule):
    def __init__(self):
        self.decisions = 0

    def on_start(self):
        self.waiting = []

    def on_ready(self, job):
        self.waiting.insert(0, job)

    def choose(self):
        self.decisions += 1
        for job in list(self.waiting):
            if self.can_start(job):
                self.start(job)
                self.waiting.remove(job)


@needs_sumo
class ControlTest(CaseTest):
    def test_it_beats_the_shipped_program_and_reports_the_delay_that_sumo_records(self):
        for name in ("random-flows", "joined-light"):
            with self.subTest(name):
                self.open_case(name)
                self.chromasim("control", *NETWORK, "--out", "o", "--", *TRIPS)
                summary = json.loads((self.folder / "o/summary.json").read_text())
                self.assertEqual(summary["cars"], len(self.elements("trips.xml", "tripinfo")))
                self.assertAlmostEqual(summary["mean_delay"], self.car_delay(), delta=1)
                self.assertLess(self.car_delay(), 0.7 * self.sumo())

    def test_the_states_that_sumo_recorded_are_ours_and_keep_every_timing(self):
        self.open_case("crossings-never-green")
        timings = ["--yellow", 4, "--all-red", 1, "--min-green", 7]
        network = ["n.net.xml", "--routes", "r.rou.xml,w.rou.xml"]
        self.chromasim("control", *network, *timings, "--out", "o", "--", "-a", self.record_states(), *TRIPS)
        states = self.recorded_states()
        rows = csv.DictReader((self.folder / "o/states.csv").read_text().splitlines())
        self.assertEqual(
            [row["state"] for row in rows for _ in range(int(row["start"]), int(row["end"]))], states
        )
        for signal in range(len(states[0]) - 4):
            letters = "".join(state[signal] for state in states).lower()
            self.assertRegex(letters, "^r*(g{7,}y{4}r+)+(g+y{0,4})?$")
        self.assertLess(self.walker_delay(), 40)

    def test_a_users_rule_decides_and_cannot_starve_a_side_road(self):
        self.open_case("fixed-time-export")
        routes = self.folder / "r.rou.xml"
        routes.write_text(routes.read_text().replace('period="10"', 'period="2"'))
        rule = NewestFirst()
        network = self.folder / "n.net.xml"
        result = chromasim.control(network, rule, routes=routes, max_wait=40, sumo=["--end", 200])
        self.assertTrue(result.passed)
        self.assertGreater(rule.decisions, 100)
        self.assertLessEqual(result.summary["longest_wait"], 40)

    def test_a_limit_that_cannot_be_kept_fails(self):
        self.open_case("random-flows")
        printed = self.chromasim("control", *NETWORK, "--max-wait", 2, "--", "--end", 300, status=1).stdout
        self.assertRegex(printed, "No starvation +FAILED")

    def test_what_cannot_be_done_is_said(self):
        self.open_case("yellow-to-green")
        (self.folder / "bad.xml").write_text(
            "<routes><trip id='t' depart='9' from='nowhere' to='CE'/></routes>"
        )
        for arguments, words in (
            ([*NETWORK, "--policy", "auto"], "every car in advance"),
            ([*NETWORK, "--tls", "Q"], "no light 'Q'"),
            ([*NETWORK, "--", "--no-such-option"], "no-such-option"),
            (["n.net.xml"], "--routes"),
            (["n.net.xml", "--routes", "bad.xml"], "nowhere"),
        ):
            self.assertIn(words, self.chromasim("control", *arguments, status=2).stderr)


class WithoutSumoTest(CaseTest):
    def test_it_says_what_to_install(self):
        self.open_case("yellow-to-green")
        done = self.chromasim("control", *NETWORK, status=2, env=os.environ | {"PATH": str(self.folder)})
        self.assertIn("apt-get install sumo", done.stderr)
