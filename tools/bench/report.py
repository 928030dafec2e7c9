"""The size of large reports, and how long headless Chromium takes to open and to redraw them."""

import statistics
import tempfile
import time
from pathlib import Path

from chromium import Browser
from harness import chromasim, generate, print_header, print_row
from throughput import RATES, scenario

# The time of the frame that follows each of some zooms and pans, with the canvas really painted.
REDRAWS = """
const [grouping, done] = arguments;
const menu = document.querySelector("select[name=By]");
const canvas = document.querySelector(".timeline canvas");
const frame = () => new Promise(requestAnimationFrame);
(async () => {
  menu.value = grouping;
  menu.dispatchEvent(new Event("change"));
  await frame();
  const times = [];
  for (const key of ["0", "+", "ArrowRight", ..."+++++++++", "ArrowLeft", ..."-----", "0"]) {
    let began = 0;
    requestAnimationFrame(() => (began = performance.now()));
    canvas.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await frame();
    canvas.getContext("2d").getImageData(0, 0, 1, 1);
    times.push(performance.now() - began);
  }
  done(times);
})();
"""


def measure_report(browser: Browser, label: str, page: Path) -> None:
    began = time.perf_counter()
    browser.open(page)
    seconds = time.perf_counter() - began
    driver = browser.driver
    groupings = [option.text for option in driver.find_elements("css selector", "select[name=By] option")]
    redraws = [took for grouping in groupings for took in driver.execute_async_script(REDRAWS, grouping)]
    print_row(
        label,
        f"{page.stat().st_size / 1e6:.1f}",
        f"{seconds:.2f}",
        round(statistics.median(redraws)),
        round(max(redraws)),
        "yes" if driver.find_elements("css selector", ".notice") else "no",
    )


def main() -> None:
    print_header("Run", "MB", "Opens in, s", "Median redraw, ms", "Slowest, ms", "Says it shows less")
    with tempfile.TemporaryDirectory() as temporary, Browser() as browser:
        folder = Path(temporary)
        for jobs in (100_000, 1_000_000):
            chromasim(
                "run", scenario(folder, jobs, RATES["stable"])[0], "--policy", "fifo", "--out", folder / "a"
            )
            measure_report(browser, f"{jobs:,} arrivals, 200 locks", folder / "a" / "report.html")
        graph = generate(folder, "bounded-degree", "--jobs", 100_000, "--degree", 10, "--max-length", 100)
        chromasim("run", graph, "--policy", "np-greedy", "--machines", 64, "--out", folder / "b")
        measure_report(browser, "100,000 jobs of degree 10", folder / "b" / "report.html")


if __name__ == "__main__":
    main()
