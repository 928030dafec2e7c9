"""What `cmake --install` leaves works without the checkout. tests/slow/ tries the other ways."""

import sys

from program import PROGRAM, ROOT, ProgramTest


class InstallationTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "prefix"
        self.example = self.prefix / "share" / "chromasim" / "examples" / "tree-network.yaml"
        self.call("cmake", "--install", PROGRAM.parent, "--prefix", self.prefix)

    def build_the_example(self, **environment):
        self.call(
            "cmake",
            "-S",
            ROOT / "docs" / "library",
            "-B",
            "study",
            f"-DCMAKE_PREFIX_PATH={self.prefix}",
            **environment,
        )
        self.call("cmake", "--build", "study")
        # Migrate ends at 5, and then the other two at 13 and 35.
        self.assertIn("sum 53, optimal", self.call("study/plan_jobs"))

    def test_the_program_and_the_libraries(self):
        self.call(self.prefix / "bin" / "chromasim", "run", self.example, "--out", "results")
        self.assertIn('"page":"run"', (self.folder / "results" / "report.html").read_text())
        self.build_the_example()
        self.assertIn("mean wait", self.call("study/simulate_file", self.example))

        ranking = self.call("study/own_policies", self.example, "own")
        report = (self.folder / "own" / "report.html").read_text()
        for name in ("newest-first", "earliest-end", "sjf", "auto"):
            self.assertIn(name, ranking)
            self.assertIn(f'"policy":"{name}"', report)

    def test_the_python_package(self):
        packages = str(self.prefix / "lib" / "python3" / "dist-packages")
        script = "import chromasim, sys; print(chromasim.__file__, chromasim.run(sys.argv[1]).passed)"
        printed = self.call(sys.executable, "-c", script, self.example, PYTHONPATH=packages)
        self.assertEqual(printed, f"{packages}/chromasim/__init__.py True\n")

    def test_the_core_needs_no_simgrid(self):
        self.build_the_example(PKG_CONFIG_LIBDIR=str(self.folder))
        self.assertFalse((self.folder / "study" / "simulate_file").exists())
        self.assertNotIn("simgrid", self.call("ldd", "study/plan_jobs"))
