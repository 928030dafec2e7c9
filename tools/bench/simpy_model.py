"""The throughput benchmark's model in SimPy: FIFO locks, then a machine. Prints the mean wait."""

import csv
import importlib
import sys
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

simpy: Any = importlib.import_module("simpy")  # Debian's has no type hints.


def main() -> None:
    world = simpy.Environment()
    machines = simpy.Resource(world, capacity=int(sys.argv[2]))
    locks: dict[str, Any] = defaultdict(lambda: simpy.Resource(world))
    waits: list[float] = []

    def job(length: float, names: list[str]) -> Iterator[Any]:
        arrival = world.now
        requests = [locks[name].request() for name in names]
        yield world.all_of(requests)
        with machines.request() as machine:
            yield machine
            waits.append(world.now - arrival)
            yield world.timeout(length)
        for name, request in zip(names, requests):
            locks[name].release(request)

    def source() -> Iterator[Any]:
        with open(sys.argv[1], newline="") as file:
            for row in csv.DictReader(file):
                yield world.timeout(max(0.0, float(row["arrival"]) - world.now))
                world.process(job(float(row["length"]), row["locks"].split()))

    world.process(source())
    world.run()
    print(sum(waits) / len(waits))


if __name__ == "__main__":
    main()
