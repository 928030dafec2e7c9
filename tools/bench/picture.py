"""Makes docs/report.png, the picture in the README."""

import tempfile
from pathlib import Path

from chromium import Browser
from harness import ROOT, chromasim


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Browser() as browser:
        chromasim("run", ROOT / "scenarios" / "examples" / "crossroads.yaml", "--out", folder)
        browser.open(Path(folder) / "report.html")
        stage = browser.driver.find_element("css selector", ".stage").rect
        browser.resize(1280, round(stage["y"] + stage["height"]) + 10)
        browser.settle()
        browser.driver.save_screenshot(str(ROOT / "docs" / "report.png"))


if __name__ == "__main__":
    main()
