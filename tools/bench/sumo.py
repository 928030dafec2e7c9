"""Replays our signal programs in SUMO, beside each network's own program and two actuated ones."""

import statistics
import tempfile
import xml.etree.ElementTree as xml
from dataclasses import dataclass
from pathlib import Path

from harness import chromasim, data_folder, measure, print_header, print_row

NETWORKS = ("cologne1", "ingolstadt1")
DEFAULT_YELLOW = 3
SEEDS = range(1, 6)
NO_VALIDATION = [word for kind in ("", ".net", ".routes") for word in (f"--xml-validation{kind}", "never")]


@dataclass
class Replay:
    delay: float
    entered: int
    teleports: int
    collisions: int


def replay(configuration: Path, program: list[object], seed: int, folder: Path) -> Replay:
    trips, totals = folder / "trips.xml", folder / "totals.xml"
    measure(
        [
            "sumo",
            "-c",
            configuration,
            *program,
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


def write_rebuilt(network: Path, path: Path) -> Path:
    """The network with the actuated light that netconvert would design for it."""
    junctions = [node.attrib["id"] for node in xml.parse(network).iter("junction") if is_signalled(node)]
    rebuild = ["--tls.discard-loaded", "--tls.set", ",".join(junctions), "--tls.default-type", "actuated"]
    measure(["netconvert", "-s", network, "--xml-validation", "never", *rebuild, "-o", path])
    return path


def is_signalled(junction: xml.Element) -> bool:
    return junction.attrib["type"].startswith("traffic_light")


def yellow_of(network: Path) -> int:
    phases = xml.parse(network).iter("phase")
    return next(int(phase.attrib["duration"]) for phase in phases if "y" in phase.attrib["state"])


def programs_for(network: Path, configuration: Path, folder: Path) -> list[tuple[str, int, list[object]]]:
    """Each program's name, its yellow, and the options that make SUMO play it."""
    yellow = yellow_of(network)
    actuated = write_actuated(next(xml.parse(network).iter("tlLogic")), folder / "actuated.xml")
    rebuilt = write_rebuilt(network, folder / "rebuilt.net.xml")
    programs: list[tuple[str, int, list[object]]] = [
        ("shipped", yellow, []),
        ("actuated, shipped phases", yellow, ["-a", actuated]),
        ("actuated, rebuilt", yellow_of(rebuilt), ["-n", rebuilt]),
    ]
    for seconds in sorted({yellow, DEFAULT_YELLOW}, reverse=True):
        out = folder / f"yellow{seconds}"
        chromasim("run", configuration, "--yellow", seconds, "--out", out)
        programs.append(("chromasim", seconds, ["-a", out / "signals.add.xml"]))
    return programs


def main() -> None:
    data = data_folder() / "data" / "traffic"
    print_header(
        "Network", "Program", "Yellow, s", "Delay, s", "Range", "Cars entering", "Teleports", "Collisions"
    )
    for name in NETWORKS:
        configuration = data / name / f"{name}.sumocfg"
        network = data / name / f"{name}.net.xml"
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            for label, seconds, program in programs_for(network, configuration, folder):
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
