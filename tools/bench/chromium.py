"""Headless Chromium, for the browser tests, the report benchmark and the README's picture."""

import os
import shutil
import sys
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--hide-scrollbars",
)


def program(name: str) -> str:
    return shutil.which(name) or sys.exit(f"{name} is not on the PATH; install chromium and chromium-driver")


class Browser:
    def __init__(self) -> None:
        options: Any = webdriver.ChromeOptions()  # Selenium 4.8 is only partly typed.
        options.binary_location = program("chromium")
        for flag in FLAGS:
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium does not start as root without it.
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver: Any = webdriver.Chrome(service=Service(program("chromedriver")), options=options)

    def __enter__(self) -> "Browser":
        return self

    def __exit__(self, *_: object) -> None:
        self.driver.quit()

    def open(self, page: Path, width: int = 1280, theme: str = "light") -> None:
        self.resize(width, 1600)
        self.driver.execute_cdp_cmd(
            "Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": theme}]}
        )
        self.driver.get(page.resolve().as_uri())
        self.settle()

    def resize(self, width: int, height: int) -> None:
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def settle(self) -> None:
        """Waits for the frame in which a figure learns its size, and the one in which it is drawn."""
        self.driver.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(() => " "requestAnimationFrame(arguments[0])))"
        )

    def screenshot(self, path: Path) -> None:
        """Of the whole page."""
        self.resize(*self.driver.execute_script("return [innerWidth, document.body.offsetHeight]"))
        self.settle()
        self.driver.save_screenshot(str(path))
