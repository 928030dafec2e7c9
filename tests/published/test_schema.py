"""The JSON Schema agrees with the reader."""

import json
import re

import yaml
from jsonschema import Draft7Validator
from program import PROGRAM, ROOT, ProgramTest

SCHEMA = json.loads((ROOT / "scenarios" / "scenario.schema.json").read_text())
VALIDATOR = Draft7Validator(SCHEMA)
UNKNOWN = {"qqqqqqqq": 1}
ONE_JOB = {"kind": "graph", "jobs": [{"id": "a", "length": 1}]}
ONE_LINK = {"kind": "lan", "links": [{"from": "a", "to": "b"}]}

# For each mapping of the schema, a scenario with an unknown key there. The reader then lists those it knows.
PROBES = {
    **{kind: {"kind": kind} | UNKNOWN for kind in SCHEMA["properties"]["kind"]["enum"]},
    **{row: ONE_JOB | {row + "s": [UNKNOWN]} for row in ("job", "resource", "conflict", "outage", "machine")},
    **{row: {"kind": "intersection", row + "s": [UNKNOWN]} for row in ("platoon", "movement", "count")},
    **{row: ONE_LINK | {row + "s": [UNKNOWN]} for row in ("link", "node", "session")},
    "process": {"kind": "fork-tree", "processes": [UNKNOWN]},
    "distribution": ONE_JOB | {"jobs": [{"id": "a", "length": UNKNOWN}]},
    "arrivals": ONE_JOB | {"jobs": [{"id": "a", "length": 1, "arrivals": UNKNOWN}]},
}


class SchemaTest(ProgramTest):
    def refusal_of(self, scenario):
        (self.folder / "probe.yaml").write_text(yaml.safe_dump(scenario))
        self.assertFalse(VALIDATOR.is_valid(scenario), scenario)
        return self.call(PROGRAM, "describe", "probe.yaml", status=2)

    def test_it_has_the_keys_that_the_reader_has(self):
        Draft7Validator.check_schema(SCHEMA)
        keys = {
            name: set(form["properties"])
            for name, definition in SCHEMA["definitions"].items()
            for form in definition.get("anyOf", [definition])
            if "properties" in form
        }
        self.assertEqual(keys.keys(), PROBES.keys())
        for name, scenario in PROBES.items():
            known = re.search("the choices are (.*)", self.refusal_of(scenario)).group(1)
            self.assertEqual(keys[name], set(known.split(", ")), name)

    def test_both_refuse_bad_values(self):
        for change in (
            {"model": "eager"},
            {"max_wait": "soon"},
            {"version": 2},
            {"machines": []},
            {"jobs": [{"id": "a"}]},
            {"jobs": [{"id": "a", "length": 0}]},
            {"jobs": [{"id": "a", "length": -1}]},
            {"conflicts": [["a"]]},
        ):
            self.refusal_of(ONE_JOB | change)

    def test_it_accepts_the_examples_and_what_import_and_generate_write(self):
        for sample in (
            "junction.sumocfg",
            "counts.csv",
            "backbone.txt",
            "campus.gml",
            "make.strace",
            "rack.xml",
        ):
            self.call(PROGRAM, "import", ROOT / "tests" / "samples" / sample, "-o", f"{sample}.yaml")
        self.call(PROGRAM, "generate", "ring-lan", "-o", "ring.yaml")
        paths = [*self.folder.glob("*.yaml"), *(ROOT / "scenarios" / "examples").glob("*.yaml")]
        self.assertGreater(len(paths), 15)
        for path in paths:
            with self.subTest(path.name):
                VALIDATOR.validate(yaml.safe_load(path.read_text()))
