"""The inputs of tests/cases/signals, the program, and SUMO as the judge of delay."""

import json
import os
import shutil
import statistics
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

CASES = Path(__file__).resolve().parents[1] / "cases" / "signals"
NO_VALIDATION = [word for kind in ("", ".net", ".routes") for word in (f"--xml-validation{kind}", "never")]
TRIPS = ["--tripinfo-output", "trips.xml", "--tripinfo-output.write-unfinished"]
NETWORK = ["n.net.xml", "--routes", "r.rou.xml"]

needs_sumo = unittest.skipUnless(shutil.which("sumo"), "SUMO is not installed: apt-get install sumo")


class CaseTest(unittest.TestCase):
    def open_case(self, name):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()), name)
        shutil.copytree(CASES / name, self.folder)

    def call(self, *words, status=0, **more):
        done = subprocess.run(list(map(str, words)), cwd=self.folder, capture_output=True, text=True, **more)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def chromasim(self, *arguments, **more):
        return self.call(os.environ["CHROMASIM"], *arguments, **more)

    def summary(self, *arguments, **more):
        return json.loads(self.chromasim(*arguments, "--json", **more).stdout)

    def sumo(self, *options, routes="r.rou.xml"):
        """Returns the mean delay of the cars."""
        self.call("sumo", "-n", "n.net.xml", "-r", routes, "--no-step-log", *NO_VALIDATION, *TRIPS, *options)
        return self.car_delay()

    def elements(self, file, tag):
        return list(xml.parse(self.folder / file).iter(tag))

    def car_delay(self):
        trips = self.elements("trips.xml", "tripinfo")
        return statistics.mean(float(trip.get("timeLoss")) + float(trip.get("departDelay")) for trip in trips)

    def walker_delay(self):
        return statistics.mean(float(walk.get("timeLoss")) for walk in self.elements("trips.xml", "walk"))

    def record_states(self):
        """Returns an additional file that has SUMO write states.xml."""
        light = self.elements("n.net.xml", "tlLogic")[0].get("id")
        event = f"<timedEvent type='SaveTLSStates' source='{light}' dest='states.xml'/>"
        (self.folder / "record.xml").write_text(f"<additional>{event}</additional>")
        return "record.xml"

    def recorded_states(self):
        return [state.get("state") for state in self.elements("states.xml", "tlsState")]

    def exported_states(self):
        """One for each second."""
        phases = self.elements("o/signals.add.xml", "phase")
        return [phase.get("state") for phase in phases for _ in range(int(phase.get("duration")))]
