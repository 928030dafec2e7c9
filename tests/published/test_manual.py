"""The manual's commands run, and its links lead somewhere."""

import re
import shlex
import sys
import textwrap

from program import PROGRAM, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks_of(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


class ManualTest(ProgramTest):
    def follow(self, page):
        """Saves each block that begins with `# NAME`, runs scripts and commands, and returns the outputs."""
        for name in ("scenarios", "tests"):
            (self.folder / name).unlink(missing_ok=True)
            (self.folder / name).symlink_to(ROOT / name)
        outputs = []
        for language, block in blocks_of(page):
            if named := re.match(r"# (\S+\.\w+)\n", block):
                (self.folder / named.group(1)).write_text(block)
            if language == "python":
                outputs.append(self.call(sys.executable, "-c", block))
            for line in block.splitlines() if language == "sh" else []:
                words = shlex.split(line, comments=True)
                if words and words[0] in ("chromasim", "tools/run.sh"):
                    status = int("# status 1" in line)
                    outputs.append(self.call(PROGRAM, *words[1:], status=status, BROWSER="true"))
                elif words[:1] == ["python3"]:
                    outputs.append(self.call(sys.executable, *words[1:]))
        self.assertGreater(len(outputs), 0)
        return outputs

    def test_the_readme(self):
        self.follow(ROOT / "README.md")

    def test_the_tutorial_and_the_output_that_it_shows(self):
        page = ROOT / "docs" / "tutorial.md"
        printed = "".join(self.follow(page))
        for shown in [block for language, block in blocks_of(page) if language == "text"]:
            self.assertIn(shown, printed)

    def test_the_first_steps_of_the_domain_pages(self):
        for name, words in (("traffic", "Timing sheet"), ("networks", "over the link")):
            with self.subTest(name):
                text = (ROOT / "docs" / f"{name}.md").read_text()
                page = self.folder / f"{name}.md"
                page.write_text("\n## ".join(text.split("\n## ")[:2]))
                self.assertIn(words, " ".join("".join(self.follow(page)).split()))

    def test_the_python_page(self):
        self.assertIn("job_id", "".join(self.follow(ROOT / "docs" / "python.md")))

    def test_the_guide_to_policies(self):
        printed = "".join(self.follow(ROOT / "docs" / "adding-a-policy.md"))
        for name in ("HeaviestFirst", "slicer, preemptive", "LonersFirst"):
            self.assertIn(name, printed)
        self.assertNotIn("FAILED", printed)

    def test_the_guides_to_the_source_compile(self):
        folders = [f"-I{ROOT / name}" for name in (".", "core/include", "sim/include", "scenarios/include")]
        for name in ("adding-a-policy.md", "adding-a-format.md"):
            source = re.findall(r"```cpp\n(.*?)```", (ROOT / "docs" / name).read_text(), re.DOTALL)[0]
            (self.folder / "added.cpp").write_text(textwrap.dedent(source))
            self.call("g++", "-std=c++20", "-fsyntax-only", *folders, "added.cpp")

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                linked = page.parent / target if target else page
                self.assertTrue(linked.exists(), f"{page.name} links to {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", linked.read_text().lower(), re.MULTILINE)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", one).replace(" ", "-") for one in headings])
