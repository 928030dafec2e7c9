"""A networkx graph as the keys of a scenario, read as its GraphML file would be."""

from typing import Any

JOB_KEYS = {"length", "arrival", "weight", "machine", "locks", "reads", "after", "bundle"}
OTHER_NAMES = {
    "duration": "length",
    "processing_time": "length",
    "runtime": "length",
    "release": "arrival",
    "release_time": "arrival",
}
ONLY_FOR_PICTURES = {"pos", "label", "color", "x", "y"}


def is_graph(source: object) -> bool:
    return any(base.__module__.startswith("networkx.") for base in type(source).__mro__)


def job_of(node: object, attributes: dict[Any, Any], unread: set[str]) -> dict[str, Any]:
    job: dict[str, Any] = {"id": str(node)}
    for name, value in attributes.items():
        key = OTHER_NAMES.get(name, name)
        if key in JOB_KEYS and (key == name or key not in attributes):
            job[key] = value
        elif name not in ONLY_FOR_PICTURES:
            unread.add(f"node attribute {name!r}")
    if isinstance(job.get("after"), list | set):
        job["after"] = [str(first) for first in job["after"]]
    return job


def settle_lengths(jobs: list[dict[str, Any]], warnings: list[str]) -> None:
    if not any("length" in job for job in jobs) and any("weight" in job for job in jobs):
        warnings.append("a node's 'weight' is taken for its length, as in weighted coloring")
        for job in jobs:
            if "weight" in job:
                job["length"] = job.pop("weight")
    lacking = [job for job in jobs if "length" not in job]
    if 0 < len(lacking) < len(jobs):
        warnings.append(f"{len(lacking):,} of {len(jobs):,} nodes have no length, and got 1 s")
    for job in lacking:
        job["length"] = 1


def keys_of(graph: Any) -> tuple[dict[str, Any], list[str]]:
    """Nodes are jobs and edges are conflicts. Also returns what was assumed or left out."""
    warnings: list[str] = []
    unread: set[str] = set()
    jobs = [job_of(node, attributes, unread) for node, attributes in graph.nodes(data=True)]
    settle_lengths(jobs, warnings)

    conflicts = []
    for a, b, attributes in graph.edges(data=True):
        unread.update(f"edge attribute {name!r}" for name in attributes if name not in ONLY_FOR_PICTURES)
        if a != b:
            conflicts.append([str(a), str(b)])
    if len(conflicts) < graph.number_of_edges():
        warnings.append("edges from a node to itself are dropped")
    if graph.is_directed():
        warnings.append("the directions of the edges are ignored; for an order, give nodes 'after'")
    if unread:
        warnings.append(f"not read: {', '.join(sorted(unread))}")
    keys = {"kind": "graph", "name": str(graph.name or "graph"), "jobs": jobs, "conflicts": conflicts}
    return keys, [f"graph: {warning}" for warning in warnings]
