"""Signal programs: ours as exported, and a user's as checked."""

import csv
import re

import chromasim
from cases import NETWORK, CaseTest, needs_sumo

PLAN = ["--threads", 1, "--effort", 300, "--out", "o"]
FIXED = ["--policy", "fixed-time", "--out", "o"]


class CheckTest(CaseTest):
    def test_foes_with_green_together_are_named_with_their_phase(self):
        self.open_case("check-own-program")
        for routes in ([], ["--routes", "r.rou.xml"]):
            printed = self.chromasim("check", "n.net.xml", "mine.add.xml", *routes, status=1).stdout
            self.assertIn("phase 0: NBT and EBT conflict", printed)
        self.chromasim("check", "n.net.xml")
        self.assertFalse(chromasim.check(self.folder / "n.net.xml", self.folder / "mine.add.xml").passed)

    def test_a_program_that_a_configuration_names_is_checked_and_not_passed_over(self):
        self.open_case("check-own-program")
        files = "<net-file value='n.net.xml'/><route-files value='r.rou.xml'/>"
        files += "<additional-files value='mine.add.xml'/>"
        (self.folder / "c.sumocfg").write_text(f"<configuration><input>{files}</input></configuration>")
        self.assertEqual(self.summary("check", "c.sumocfg", status=1)["violations"][0]["rule"], "foes_green")
        self.assertIn("NBT and EBT conflict", self.chromasim("run", "c.sumocfg", "--policy", "fifo").stderr)

    def test_a_broken_program_is_refused_with_its_line(self):
        self.open_case("check-own-program")
        for phase, cause in (("state='G' duration='9'", "1 letter"), ("state='Gx' duration='9'", "letters")):
            (self.folder / "bad.xml").write_text(
                f"<additional><tlLogic id='C'>\n<phase {phase}/></tlLogic></additional>"
            )
            self.assertRegex(
                self.chromasim("check", "n.net.xml", "bad.xml", status=2).stderr, f"bad.xml:2.*{cause}"
            )


class FixedTimeTest(CaseTest):
    def test_it_is_exported_as_the_cycle_of_its_sheet(self):
        self.open_case("fixed-time-export")
        printed = self.chromasim("run", *NETWORK, *FIXED).stdout
        rows = list(csv.DictReader((self.folder / "o/timing.csv").read_text().splitlines()))
        cycle = int(rows[0]["cycle"])
        self.assertEqual(len(self.elements("o/signals.add.xml", "phase")), 4)
        self.assertEqual(len(self.exported_states()), cycle)
        self.assertEqual(sum(int(row[key]) for row in rows for key in ("green", "yellow", "all_red")), cycle)
        self.assertLess(cycle, 120)
        self.assertIn(f"a cycle of {cycle} s", printed)

    def test_a_short_green_lets_its_demand_through(self):
        self.open_case("fixed-time-short-green")
        summary = self.summary("run", "s.yaml", *FIXED)
        plan = summary["signal_plan"]
        self.assertEqual([row["cars_per_hour"] for row in plan["movements"]], [1200, 110])
        self.assertLess(summary["mean_wait"], 40)
        self.assertLess(summary["longest_wait"], 400)
        for row in plan["movements"]:
            cars_in_a_green = (row["green"] - 2) / 2
            self.assertEqual(cars_in_a_green % 1, 0)
            self.assertAlmostEqual(
                row["saturation"], row["cars_per_hour"] / 3600 * plan["cycle"] / cars_in_a_green, 2
            )
            self.assertLess(row["saturation"], 0.95)

    @needs_sumo
    def test_it_beats_the_shipped_program_on_cars_that_it_has_not_seen(self):
        for name in ("random-flows", "crossings-never-green", "joined-light"):
            with self.subTest(name):
                self.open_case(name)
                self.chromasim("run", *NETWORK, *FIXED)
                self.chromasim("check", "n.net.xml", "o/signals.add.xml")
                self.assertLess(self.sumo("-a", "o/signals.add.xml", "--seed", 7), self.sumo("--seed", 7))


class ReplayTest(CaseTest):
    def test_no_signal_goes_from_yellow_to_green(self):
        self.open_case("yellow-to-green")
        for policy in ("fixed-time", "fifo", "np-greedy"):
            self.chromasim("run", *NETWORK, "--policy", policy, "--out", "o")
            self.chromasim("check", "n.net.xml", "o/signals.add.xml", "--min-green", 5)

    def test_a_long_wait_is_warned_of_and_can_be_limited(self):
        self.open_case("side-road-starved")
        self.assertIn("--max-wait", self.chromasim("run", "s.yaml", "--policy", "max-pressure").stderr)
        failed = self.summary("run", "s.yaml", "--policy", "max-pressure", "--max-wait", 90, status=1)
        self.assertFalse(failed["checks"]["no_starvation"])
        self.assertLessEqual(
            self.summary("run", "s.yaml", "--policy", "rolling", "--max-wait", 90)["longest_wait"], 90
        )

    @needs_sumo
    def test_crossings_get_green_and_time_to_clear(self):
        self.open_case("crossings-never-green")
        routes = "r.rou.xml,w.rou.xml"
        self.chromasim("run", "n.net.xml", "--routes", routes, *PLAN)
        self.chromasim("check", "n.net.xml", "o/signals.add.xml")
        states = self.exported_states()[:1200]
        for crossing in range(-4, 0):
            reds = re.findall("r+", "".join(state[crossing] for state in states))
            self.assertLessEqual(max(map(len, reds)), 120)
        self.sumo("-a", "o/signals.add.xml", routes=routes)
        self.assertLess(self.walker_delay(), 80)

    @needs_sumo
    def test_the_plan_begins_at_its_time_whenever_sumo_does(self):
        self.open_case("hours-never-played")
        self.chromasim("run", *NETWORK, "--hours", "1:30-2", *PLAN)
        for begin in (0, 1234, 5400):
            self.sumo("-a", f"o/signals.add.xml,{self.record_states()}", "-b", begin, "-e", 6400)
            self.assertEqual(self.recorded_states()[-1000:], self.exported_states()[:1000])

    @needs_sumo
    def test_a_second_passage_comes_after_the_first(self):
        self.open_case("joined-light")
        self.chromasim("run", *NETWORK, *PLAN)
        self.assertLess(self.sumo("-a", "o/signals.add.xml"), self.sumo())

    @needs_sumo
    def test_random_flows_come_with_the_vehicles_that_were_drawn(self):
        self.open_case("random-flows")
        self.assertIn("only the cars that we drew", self.chromasim("run", *NETWORK, *PLAN).stderr)
        delay = self.sumo("-a", "o/signals.add.xml", routes="o/vehicles.rou.xml")
        self.assertEqual(
            len(self.elements("trips.xml", "tripinfo")), self.summary("describe", *NETWORK)["cars"]
        )
        self.assertLess(delay, self.sumo(routes="o/vehicles.rou.xml"))
