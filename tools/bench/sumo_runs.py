"""What the SUMO benchmarks share: delay from SUMO's own trip records, and the programs to beat."""

import shutil
import statistics
import tempfile
import xml.etree.ElementTree as xml
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from harness import data_folder, measure, print_header, print_row

SEEDS = range(1, 6)
NO_VALIDATION = [word for kind in ("", ".net", ".routes") for word in (f"--xml-validation{kind}", "never")]

# Makes the command for a seed. SUMO's options for the records are put after it.
Command = Callable[[int], Sequence[object]]


@dataclass
class Day:
    delay: float  # Of a car or a walker.
    entered: int
    teleports: int
    collisions: int


@dataclass
class Network:
    name: str
    folder: Path

    @property
    def configuration(self) -> Path:
        return next(self.folder.glob("*.sumocfg"))

    @property
    def file(self) -> Path:
        return next(self.folder.glob("*.net.xml"))

    @property
    def additions(self) -> list[Path]:
        listed = xml.parse(self.configuration).find(".//additional-files")
        return (
            []
            if listed is None
            else [self.folder / name.strip() for name in listed.attrib["value"].split(",")]
        )

    def playing(self, program: Path) -> list[object]:
        return ["-a", ",".join(map(str, [*self.additions, program]))]


def copy_of(name: str, folder: Path) -> Network:
    """A configuration may write files beside itself."""
    return Network(name, Path(shutil.copytree(data_folder() / "data" / "traffic" / name, folder / name)))


def in_sumo(network: Network, *options: object) -> Command:
    return lambda seed: [
        "sumo",
        "-c",
        network.configuration,
        "--no-step-log",
        *NO_VALIDATION,
        *options,
        "--seed",
        seed,
    ]


def simulate(command: Sequence[object]) -> Day:
    with tempfile.TemporaryDirectory() as folder:
        trips, totals = Path(folder, "trips.xml"), Path(folder, "totals.xml")
        records = [
            "--tripinfo-output",
            trips,
            "--tripinfo-output.write-unfinished",
            "--statistic-output",
            totals,
        ]
        plain = ["--output-prefix", "", "--human-readable-time", "false"]
        collisions = ["--collision.check-junctions", "true", "--collision.action", "warn"]
        measure([*command, *records, *plain, *collisions])
        journeys = xml.parse(trips)
        counts = {element.tag: element.attrib for element in xml.parse(totals).getroot()}
    cars = [
        float(trip.attrib["timeLoss"]) + float(trip.attrib["departDelay"])
        for trip in journeys.iter("tripinfo")
    ]
    walkers = [
        sum(float(walk.attrib["timeLoss"]) for walk in person.iter("walk"))
        for person in journeys.iter("personinfo")
    ]
    return Day(
        statistics.mean(cars + walkers),
        int(counts["vehicles"]["inserted"]),
        int(counts["teleports"]["total"]),
        int(counts["safety"]["collisions"]),
    )


def print_days_header() -> None:
    print_header(
        "Network",
        "Program",
        "Yellow, s",
        "Delay, s",
        "Range",
        "Cars entering",
        "Teleports",
        "Collisions",
    )


def print_days(network: Network, program: str, yellow: object, command: Command) -> None:
    with ThreadPoolExecutor(2) as pool:
        days = list(pool.map(simulate, map(command, SEEDS)))
    delays = [day.delay for day in days]
    print_row(
        network.name,
        program,
        yellow,
        f"{statistics.mean(delays):.1f}",
        f"{min(delays):.1f}–{max(delays):.1f}",
        round(statistics.mean(day.entered for day in days)),
        sum(day.teleports for day in days),
        sum(day.collisions for day in days),
    )


def yellow_of(network: Path) -> int:
    phases = xml.parse(network).iter("phase")
    return statistics.mode(int(phase.attrib["duration"]) for phase in phases if "y" in phase.attrib["state"])


def write_actuated(network: Network) -> Path:
    """The same phases under SUMO's gap-based control, with netconvert's default range for a green."""
    programs = xml.Element("additional")
    for shipped in xml.parse(network.file).iter("tlLogic"):
        logic = xml.SubElement(
            programs, "tlLogic", shipped.attrib | {"type": "actuated", "programID": "actuated"}
        )
        for phase in shipped.iter("phase"):
            limits = {} if "y" in phase.attrib["state"] else {"minDur": "5", "maxDur": "50"}
            xml.SubElement(logic, "phase", limits | phase.attrib)
    path = network.folder / "actuated.xml"
    path.write_bytes(xml.tostring(programs))
    return path


def write_rebuilt(network: Network) -> Path:
    """The network with the actuated lights that netconvert would design for it."""
    nodes = xml.parse(network.file).iter("junction")
    junctions = [node.attrib["id"] for node in nodes if node.attrib["type"].startswith("traffic_light")]
    rebuild = ["--tls.discard-loaded", "--tls.set", ",".join(junctions), "--tls.default-type", "actuated"]
    path = network.folder / "rebuilt.xml"
    measure(["netconvert", "-s", network.file, "--xml-validation", "never", *rebuild, "-o", path])
    return path
