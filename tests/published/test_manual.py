"""The manual's commands run, and its links lead somewhere."""

import re
import shlex

from program import PROGRAM, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks_of(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


class ManualTest(ProgramTest):
    def follow(self, page):
        """Saves each block that begins with `# NAME`, and runs each command. Returns their outputs."""
        for name in ("scenarios", "tests"):
            (self.folder / name).symlink_to(ROOT / name)
        outputs = []
        for language, block in blocks_of(page):
            if named := re.match(r"# (\S+\.\w+)\n", block):
                (self.folder / named.group(1)).write_text(block)
            for line in block.splitlines() if language == "sh" else []:
                words = shlex.split(line, comments=True)
                if words and words[0] in ("chromasim", "tools/run.sh"):
                    status = int("# status 1" in line)
                    outputs.append(self.call(PROGRAM, *words[1:], status=status, BROWSER="true"))
        self.assertGreater(len(outputs), 0)
        return outputs

    def test_the_readme(self):
        self.follow(ROOT / "README.md")

    def test_the_tutorial_and_the_output_that_it_shows(self):
        page = ROOT / "docs" / "tutorial.md"
        printed = "".join(self.follow(page))
        for shown in [block for language, block in blocks_of(page) if language == "text"]:
            self.assertIn(shown, printed)

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                linked = page.parent / target if target else page
                self.assertTrue(linked.exists(), f"{page.name} links to {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", linked.read_text().lower(), re.MULTILINE)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", one).replace(" ", "-") for one in headings])
