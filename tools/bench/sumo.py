"""Replays our signal programs in SUMO, beside each network's own program and an actuated version of it."""

import statistics
import tempfile
import xml.etree.ElementTree as xml
from dataclasses import dataclass
from pathlib import Path

from harness import chromasim, data_folder, measure, print_header, print_row

NETWORKS = ("cologne1", "ingolstadt1")
SEEDS = range(1, 6)
NO_VALIDATION = [word for kind in ("", ".net", ".routes") for word in (f"--xml-validation{kind}", "never")]


@dataclass
class Replay:
    delay: float
    entered: int
    teleports: int
    collisions: int


def replay(configuration: Path, program: Path | None, seed: int, folder: Path) -> Replay:
    trips, totals = folder / "trips.xml", folder / "totals.xml"
    measure(
        [
            "sumo",
            "-c",
            configuration,
            *(["-a", program] if program else []),
            *NO_VALIDATION,
            "--seed",
            seed,
            "--no-step-log",
            "--collision.check-junctions",
            "--collision.action",
            "warn",
            "--tripinfo-output",
            trips,
            "--tripinfo-output.write-unfinished",
            "--statistic-output",
            totals,
        ]
    )
    delays = [
        float(trip.attrib["timeLoss"]) + float(trip.attrib["departDelay"])
        for trip in xml.parse(trips).iter("tripinfo")
    ]
    counts = {element.tag: element.attrib for element in xml.parse(totals).getroot()}
    return Replay(
        statistics.mean(delays),
        int(counts["vehicles"]["inserted"]),
        int(counts["teleports"]["total"]),
        int(counts["safety"]["collisions"]),
    )


def write_actuated(shipped: xml.Element, path: Path) -> Path:
    """The same phases under SUMO's gap-based control, with netconvert's default range for a green."""
    logic = xml.Element("tlLogic", shipped.attrib | {"type": "actuated", "programID": "actuated"})
    for phase in shipped.iter("phase"):
        limits = {} if "y" in phase.attrib["state"] else {"minDur": "5", "maxDur": "50"}
        xml.SubElement(logic, "phase", limits | phase.attrib)
    path.write_bytes(b"<additional>" + xml.tostring(logic) + b"</additional>")
    return path


def main() -> None:
    data = data_folder() / "data" / "traffic"
    print_header(
        "Network", "Program", "Yellow, s", "Delay, s", "Range", "Cars entering", "Teleports", "Collisions"
    )
    for name in NETWORKS:
        configuration = data / name / f"{name}.sumocfg"
        shipped = next(xml.parse(data / name / f"{name}.net.xml").iter("tlLogic"))
        yellow = next(int(phase.attrib["duration"]) for phase in shipped if "y" in phase.attrib["state"])
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            chromasim("run", configuration, "--out", folder / "plain")
            programs = [
                ("shipped", yellow, None),
                ("actuated", yellow, write_actuated(shipped, folder / "actuated.xml")),
                ("chromasim", 3, folder / "plain" / "signals.add.xml"),
            ]
            if yellow != 3:
                chromasim("run", configuration, "--yellow", yellow, "--out", folder / "same")
                programs.append((f"chromasim --yellow {yellow}", yellow, folder / "same" / "signals.add.xml"))
            for label, seconds, program in programs:
                runs = [replay(configuration, program, seed, folder) for seed in SEEDS]
                delays = [run.delay for run in runs]
                print_row(
                    name,
                    label,
                    seconds,
                    f"{statistics.mean(delays):.1f}",
                    f"{min(delays):.1f}–{max(delays):.1f}",
                    round(statistics.mean(run.entered for run in runs)),
                    sum(run.teleports for run in runs),
                    sum(run.collisions for run in runs),
                )


if __name__ == "__main__":
    main()
