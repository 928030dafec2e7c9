"""Makes the pictures of the README and the manual."""

import re
import tempfile
from pathlib import Path

from chromium import Browser
from harness import ROOT, chromasim, generate

EXAMPLES = ROOT / "scenarios" / "examples"
WIDTH = 1280


def take(browser: Browser, name: str, last_part: str, *arguments: object) -> None:
    """Of the report, down to the first element that the selector `last_part` matches."""
    with tempfile.TemporaryDirectory() as folder:
        chromasim(*arguments, "--out", folder)
        browser.open(Path(folder) / "report.html", WIDTH)
        box = browser.driver.find_element("css selector", last_part).rect
        browser.resize(WIDTH, round(box["y"] + box["height"]) + 10)
        browser.settle()
        browser.driver.save_screenshot(str(ROOT / "docs" / f"{name}.png"))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Browser() as browser:
        counts = Path(folder, "counts.csv")
        counts.write_text(
            re.findall(r"```csv\n(.*?)```", (ROOT / "docs" / "traffic.md").read_text(), re.DOTALL)[0]
        )
        graph = generate(Path(folder), "gnp", "-n", 45, "--density", 0.15, "-p", 1)
        build = ROOT / "tests" / "samples" / "make.strace"
        take(browser, "report", ".stage", "run", EXAMPLES / "crossroads.yaml")
        take(browser, "traffic", ".columns", "run", counts, "--policy", "fixed-time")
        take(browser, "network", ".columns", "run", EXAMPLES / "office-lan.yaml", "--policy", "fifo")
        take(browser, "processes", ".stage", "run", build, "--keep-order", "--machines", 4)
        take(browser, "graph", ".columns", "plan", graph, "--time-limit", 2)


if __name__ == "__main__":
    main()
