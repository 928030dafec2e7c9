"""Has CMake build the compiled part of the Python package. pyproject.toml holds the rest."""

import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        options = [
            "-DCHROMASIM_PYTHON_MODULE=ON",
            "-DCHROMASIM_TESTS=OFF",
            f"-DPython_EXECUTABLE={sys.executable}",
        ]
        if subprocess.call(["cmake", "-S", str(ROOT), "-B", str(folder), *options]) != 0:
            sys.exit("A library is missing, as CMake says above. docs/python.md lists the Debian packages.")
        cores = str(len(os.sched_getaffinity(0)))
        subprocess.check_call(["cmake", "--build", str(folder), "--target", "chromasim_python", "-j", cores])
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        package = folder / "python" / "chromasim"
        # The link to SUMO is built only where SUMO is installed.
        for module in (package / target.name, *package.glob("libchromasim_sumo.so")):
            self.copy_file(str(module), str(target.with_name(module.name)))


setup(
    version=re.findall(r"chromasim VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("chromasim._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
)
