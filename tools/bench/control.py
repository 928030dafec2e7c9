"""`control` in SUMO, beside each network's own program and two actuated ones. Arguments name networks."""

import sys
import tempfile
from pathlib import Path

from harness import BINARY
from sumo_runs import (
    Command,
    Network,
    copy_of,
    in_sumo,
    print_days,
    print_days_header,
    write_actuated,
    write_rebuilt,
    yellow_of,
)

NETWORKS = ("cologne1", "ingolstadt1", "cologne3", "ingolstadt21", "lemgo")
RESCO_YELLOW = 3


def controlled(network: Network, *options: object) -> Command:
    return lambda seed: [BINARY, "control", network.configuration, "--seed", seed, *options, "--"]


def print_network(network: Network) -> None:
    yellow = yellow_of(network.file)
    print_days(network, "shipped", yellow, in_sumo(network))
    # Its detectors and stops are on lanes that a rebuilt network may not have.
    if not network.additions:
        print_days(
            network,
            "actuated, shipped phases",
            yellow,
            in_sumo(network, *network.playing(write_actuated(network))),
        )
        rebuilt = write_rebuilt(network)
        print_days(network, "actuated, rebuilt", yellow_of(rebuilt), in_sumo(network, "-n", rebuilt))
    print_days(
        network, "`control --policy max-pressure`", yellow, controlled(network, "--policy", "max-pressure")
    )
    print_days(network, "`control`", yellow, controlled(network))
    if yellow != RESCO_YELLOW:
        print_days(network, "`control`", RESCO_YELLOW, controlled(network, "--yellow", RESCO_YELLOW))


def main() -> None:
    print_days_header()
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[2:] or NETWORKS:
            print_network(copy_of(name, Path(folder)))


if __name__ == "__main__":
    main()
