"""Reports as a reader uses them, in headless Chromium. CHROMASIM names the program."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "scenarios" / "examples"
sys.path.insert(0, str(ROOT / "tools" / "bench"))
from chromium import Browser  # noqa: E402

HOSTILE = "</script><img src=x onerror=alert(1)>"
LOCK_SCENARIO = """
kind: graph
jobs:
  - {id: backup, length: 30, locks: [disk]}
  - {id: scan, length: 5, arrival: 10, locks: [disk]}
  - {id: late, length: 4, arrival: 400}
resources: [{id: disk, handover: 2}]
"""


class ReportTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = cls.enterClassContext(Browser())
        cls.driver = cls.browser.driver

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.driver.get_log("performance")

    def tearDown(self):
        self.assertEqual(self.driver.get_log("browser"), [])
        events = [json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance")]
        requests = [
            event["params"]["request"]["url"]
            for event in events
            if event["method"] == "Network.requestWillBeSent"
        ]
        self.assertEqual(
            {url.rsplit("/", 1)[-1] for url in requests if not url.startswith("data:")}, {"report.html"}
        )

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def report(self, *arguments, status=0, **look):
        out = self.folder / "out"
        done = subprocess.run([os.environ["CHROMASIM"], *arguments, "--out", out], capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr)
        self.browser.open(out / "report.html", **look)
        return json.loads((out / "summary.json").read_text())

    def find(self, selector):
        self.browser.settle()
        return self.driver.find_element("css selector", selector)

    def text(self, selector="main"):
        return self.find(selector).text

    def press(self, label):
        self.driver.find_element("xpath", f"//button[.='{label}']").click()

    def choose(self, menu, choice):
        Select(self.find(f"select[name={menu}]")).select_by_value(choice)

    def visible_seconds(self):
        times = re.fullmatch(r"From ([\d.,]+) s to ([\d.,]+) s\.", self.text(".range"))
        return tuple(float(number.replace(",", "")) for number in times.groups())

    def pixels(self, selector=".timeline canvas"):
        return self.driver.execute_script("return arguments[0].toDataURL()", self.find(selector))

    def test_each_kind_has_its_picture_and_every_grouping_differs(self):
        for name, picture, groupings in [
            ("crossroads", "Intersection", {"lane", "job", "machine"}),
            ("office-lan", "Network", {"link", "job", "machine"}),
            ("build", "Process tree", {"job", "machine"}),
            ("readers-writers", "Conflict graph", {"resource", "job", "machine"}),
        ]:
            with self.subTest(name):
                summary = self.report("run", EXAMPLES / f"{name}.yaml", "--effort", "20")
                self.assertEqual(self.text("h1"), summary["name"])
                self.assertEqual(self.text(".cards").count("✓ Holds"), 2)
                self.assertIn(f"{summary['mean_flow']:.4g} s\nlower bound", self.text(".cards"))
                drawings = set()
                for grouping in groupings:
                    self.choose("By", grouping)
                    drawings.add(self.pixels())
                self.assertEqual(len(drawings), len(groupings))
                canvas, before = f"canvas[aria-label='{picture}']", self.text(".census")
                drawn = self.pixels(canvas)
                self.find("input[type=range]").send_keys(Keys.END)
                self.assertNotEqual(self.text(".census"), before)
                self.assertRegex(self.text(".census"), "0 (running|cars passing), 0 waiting")
                self.assertNotEqual(self.pixels(canvas), drawn)

    def test_zoom_and_pan_by_button_key_and_drag(self):
        self.report("run", self.write("lock.yaml", LOCK_SCENARIO), "--policy", "fifo")
        start, end = self.visible_seconds()
        self.assertEqual(start, 0)
        self.assertAlmostEqual(end, 404, delta=5)
        self.press("+")
        low, high = self.visible_seconds()
        self.assertAlmostEqual(high - low, end / 2, delta=2)
        canvas = self.find(".timeline canvas")
        canvas.send_keys(Keys.ARROW_RIGHT)
        panned = self.visible_seconds()[0]
        self.assertGreater(panned, low)
        ActionChains(self.driver).drag_and_drop_by_offset(canvas, 150, 0).perform()
        self.assertLess(self.visible_seconds()[0], panned)
        canvas.send_keys("0")
        self.assertEqual(self.visible_seconds(), (start, end))

    def test_a_selected_job_tells_what_it_waited_for(self):
        self.report("run", self.write("lock.yaml", LOCK_SCENARIO), "--policy", "fifo")
        self.find("input[type=search]").send_keys("SCA", Keys.ENTER)
        self.assertEqual(self.text(".matches").strip(), "1 found")
        # It arrives at 10; the backup ends at 30, and the handover takes 2.
        self.assertIn("backup held disk, with its handover: 22 s", self.text(".details"))
        self.assertIn("Conflicts with 1 job", self.text(".details"))
        self.find(".details li button").click()
        self.assertIn("It did not wait.", self.text(".details"))

    def test_hover_and_click_find_the_job_under_the_pointer(self):
        self.report("run", self.write("one.yaml", "kind: graph\njobs: [{id: only, length: 8}]"))
        pointer = ActionChains(self.driver).move_to_element(self.find(".timeline canvas"))
        pointer.perform()
        self.assertIn("only\narrives at 0 s\nruns from 0 s for 8 s", self.text(".tooltip"))
        ActionChains(self.driver).click().perform()
        self.assertEqual(self.text(".details h2"), "only")

    def test_playing_moves_the_cursor_until_paused(self):
        self.report("run", EXAMPLES / "crossroads.yaml", "--policy", "fifo")
        before = self.text(".census")
        self.press("Play")
        for _ in range(200):
            if self.text(".census") != before:
                break
        self.press("Pause")
        paused = self.text(".census")
        self.assertNotEqual(paused, before)
        self.assertEqual(self.text(".census"), paused)

    def test_a_click_on_a_violation_jumps_to_it(self):
        schedule = self.write("mine.csv", "job,start,end\nbackup,300,330\nscan,320,325\nlate,400,404\n")
        self.report("check", self.write("lock.yaml", LOCK_SCENARIO), schedule, status=1)
        self.assertIn("Mutual exclusion\n✗ Fails", self.text(".cards"))
        self.find(".violations button").click()
        self.assertEqual(self.text(".census"), "At 320 s: 2 running, 0 waiting")
        low, high = self.visible_seconds()
        self.assertTrue(0 < low < 320 < high)

    def test_a_comparison_ranks_and_draws_the_ticked_policies(self):
        summary = self.report(
            "compare", EXAMPLES / "starvation.yaml", "--policies", "fifo,sjf,aging", "--replications", "2"
        )
        rows = [row.text.split() for row in self.driver.find_elements("css selector", "tbody label")]
        self.assertEqual(rows, [[result["policy"]] for result in summary["results"]])
        self.assertIn("±", self.text("tbody"))
        tall = self.find(".timeline canvas").size["height"]
        self.press("+")
        self.assertGreater(self.visible_seconds()[0], 0)
        for switch in self.driver.find_elements("css selector", "tbody input"):
            switch.click()
        self.assertLess(self.find(".timeline canvas").size["height"], tall)

    def test_a_sweep_draws_curves_of_the_chosen_measure(self):
        grid = f"scenarios: ['{EXAMPLES}/starvation.yaml']\nparameters: {{load: [0.5, 1]}}\n"
        self.report("sweep", self.write("sweep.yaml", grid + "policies: [fifo, sjf]\nseeds: 2"))
        self.assertIn("8 runs", self.text("header"))
        self.assertEqual(len(self.driver.find_elements("css selector", "tbody tr")), 4)
        self.choose("Show", "Makespan")
        self.assertIn("Makespan against load", self.text())

    def test_markup_in_names_stays_text_in_the_page_and_in_svg(self):
        name = json.dumps(HOSTILE)
        scenario = f"kind: graph\nname: {name}\njobs: [{{id: {name}, length: 1, locks: ['<!--']}}]"
        self.report("run", self.write("odd.yaml", scenario))
        self.find(".timeline canvas").send_keys("n")
        self.assertEqual([self.text("h1"), self.text(".details h2")], [HOSTILE, HOSTILE])
        self.assertEqual(self.driver.find_elements("css selector", "img"), [])
        self.driver.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.folder)}
        )
        self.press("SVG")
        saved = self.folder / "timeline.svg"
        for _ in range(400):
            if saved.exists() and saved.stat().st_size > 0:
                break
            time.sleep(0.05)
        labels = [text.text for text in xml.parse(saved).iter("{http://www.w3.org/2000/svg}text")]
        self.assertIn("Time (s)", labels)
        self.assertTrue(any(label.startswith("</script>") for label in labels))

    @unittest.skipUnless(shutil.which("sumo"), "SUMO is not installed: apt-get install sumo")
    def test_the_states_of_a_controlled_light(self):
        case = ROOT / "tests" / "cases" / "signals" / "yellow-to-green"
        summary = self.report("control", case / "n.net.xml", "--routes", case / "r.rou.xml")
        self.assertIn(f"{summary['mean_delay']:.1f}".removesuffix(".0") + " s", self.text(".cards"))
        before = self.pixels("canvas")
        self.find("input[type=range]").send_keys(Keys.END)
        self.assertNotEqual(self.pixels("canvas"), before)

    def test_a_fixed_time_run_has_its_sheet(self):
        summary = self.report("run", EXAMPLES / "busy-junction.yaml", "--policy", "fixed-time")
        self.assertIn(f"Timing sheet: a cycle of {summary['signal_plan']['cycle']} s", self.text())

    def rows(self, selector):
        self.browser.settle()
        return [row.text.split() for row in self.driver.find_elements("css selector", f"{selector} tbody tr")]

    def wait_for(self, selector, words):
        WebDriverWait(self.driver, 20).until(lambda _: words in self.text(selector))

    def test_the_table_of_jobs_sorts_filters_and_selects(self):
        summary = self.report("run", self.write("lock.yaml", LOCK_SCENARIO), "--policy", "fifo")
        self.assertEqual(self.text(".answer"), summary["answer"])
        self.assertEqual(self.rows(".jobs")[0][0], "scan")
        self.press("Arrives")
        self.assertEqual([row[0] for row in self.rows(".jobs")], ["late", "scan", "backup"])
        self.press("Arrives ▾")
        self.assertEqual([row[0] for row in self.rows(".jobs")], ["backup", "scan", "late"])
        self.find(".jobs input[type=search]").send_keys("sc")
        self.assertEqual(len(self.rows(".jobs")), 1)
        self.browser.resize(1280, 600)
        self.press("scan")
        box = self.driver.execute_script("return arguments[0].getBoundingClientRect()", self.find(".details"))
        self.assertTrue(0 < box["top"] < box["bottom"] <= 600)
        self.assertIn("backup held disk", self.text(".details"))
        self.assertLess(self.visible_seconds()[1], 200)

    def test_a_stretch_of_time_has_its_own_figures(self):
        self.report("run", self.write("lock.yaml", LOCK_SCENARIO), "--policy", "fifo")
        self.find(".jobs input[type=checkbox]").click()
        self.find(".stretch input + input").send_keys(Keys.CONTROL, "a", Keys.NULL, "35", Keys.ENTER)
        self.wait_for(
            ".stretch", "2 jobs arrived and 1 finished. Those that arrived waited 11 s on average, and 22 s"
        )
        self.assertEqual(len(self.rows(".jobs")), 2)
        self.press("Fit")
        canvas = self.find(".timeline canvas")
        drag = ActionChains(self.driver).key_down(Keys.SHIFT).drag_and_drop_by_offset(canvas, 100, 0)
        drag.key_up(Keys.SHIFT).perform()
        self.wait_for(".stretch", "0 jobs arrived")
        low, high = self.visible_seconds()
        self.assertTrue(100 < low < high < 300)

    def test_keys_work_without_a_click_but_not_while_typing(self):
        self.report("run", self.write("lock.yaml", LOCK_SCENARIO), "--policy", "fifo")
        ActionChains(self.driver).send_keys("n").perform()
        self.assertEqual(self.text(".details h2"), "backup")
        self.find(".jobs input[type=search]").send_keys("n")
        self.assertEqual(self.text(".details h2"), "backup")

    def test_the_queue_chart_keeps_its_peak(self):
        self.report("run", ROOT / "tests" / "cases" / "report" / "queue-chart.yaml", "--policy", "fifo")
        self.assertIn("Queue length, at most 19", self.text())

    def test_a_plan_shows_its_coloring_and_its_progress(self):
        edges = "".join(f"{a} {(a + step) % 23}\n" for a in range(23) for step in (1, 3, 4, 9))
        summary = self.report("plan", self.write("ring.edges", edges), "--policy", "search", "--effort", "50")
        sizes = [int(row[-1]) for row in self.rows(".cards + .columns")]
        self.assertEqual(len(sizes), summary["colors"])
        self.assertEqual(sum(color * size for color, size in enumerate(sizes, 1)), summary["sum_completion"])
        self.assertIn("The sum and its bound", self.text())

    def test_themes_and_a_narrow_page(self):
        self.report("run", EXAMPLES / "office-lan.yaml", "--policy", "fifo", width=360, theme="dark")
        self.assertEqual(self.find("html").get_attribute("data-theme"), "dark")
        self.assertEqual(self.driver.execute_script("return document.documentElement.scrollWidth"), 360)
        dark = self.pixels()
        self.press("Light / dark")
        self.assertNotEqual(self.pixels(), dark)

    def test_a_large_graph_shows_a_neighbourhood(self):
        edges = "".join(f"hub n{leaf}\n" for leaf in range(4000))
        self.report("run", self.write("star.edges", edges), "--policy", "np-greedy", "--machines", "50")
        self.find("input[type=search]").send_keys("hub", Keys.ENTER)
        self.assertIn("A job and its conflicts", self.text())
        self.assertIn("Conflicts with 4,000 jobs", self.text(".details"))


if __name__ == "__main__":
    unittest.main()
