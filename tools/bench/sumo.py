"""Our exported signal programs in SUMO: on the day that they were made for, and on others."""

import random
import tempfile
import xml.etree.ElementTree as xml
from pathlib import Path

from harness import chromasim
from sumo_runs import Command, Network, copy_of, in_sumo, print_days, print_days_header, yellow_of

NETWORKS = ("cologne1", "ingolstadt1", "lemgo")
WIDEST_SHIFT = 120  # Seconds: more than a cycle.


def write_shifted(routes: Path, seed: int) -> Path:
    """Each vehicle departs earlier or later, within the same span of time."""
    root = xml.parse(routes).getroot()
    vehicles = [node for node in root if "depart" in node.attrib]
    times = [float(vehicle.attrib["depart"]) for vehicle in vehicles]
    first, span = min(times), max(times) - min(times)
    draws = random.Random(seed)
    for vehicle, time in zip(vehicles, times):
        shifted = time + draws.uniform(-WIDEST_SHIFT, WIDEST_SHIFT)
        vehicle.set("depart", f"{first + (shifted - first) % span:.2f}")
    root[:] = sorted(root, key=lambda node: float(node.get("depart", "-1")))
    path = routes.with_name(f"shifted{seed}.xml")
    path.write_bytes(xml.tostring(root))
    return path


def on_other_days(network: Network, *options: object) -> Command:
    routes = network.folder / f"{network.name}.rou.xml"
    return lambda seed: in_sumo(network, "-r", write_shifted(routes, seed), *options)(seed)


def print_network(network: Network) -> None:
    yellow = yellow_of(network.file)
    programs: dict[str, list[object]] = {"shipped": []}
    for label, policy in (("`fixed-time`", "fixed-time"), ("replay of `auto`", "auto")):
        out = network.folder / policy
        chromasim("run", network.configuration, "--policy", policy, "--yellow", yellow, "--out", out)
        programs[label] = network.playing(out / "signals.add.xml")
    for label, program in programs.items():
        print_days(network, label, yellow, in_sumo(network, *program))
    # A demand of flows has no departures to shift.
    if (network.folder / f"{network.name}.rou.xml").exists():
        for label, program in programs.items():
            print_days(network, f"{label}, departures shifted", yellow, on_other_days(network, *program))


def main() -> None:
    print_days_header()
    with tempfile.TemporaryDirectory() as folder:
        for name in NETWORKS:
            print_network(copy_of(name, Path(folder)))


if __name__ == "__main__":
    main()
