"""A network read as a planner lists it: a main line, and the branches that leave it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from solver.timetable.scenario import Network


@dataclass(frozen=True)
class Line:
    """A branch begins with the junction that it leaves, and a loop also ends with one."""

    stations: tuple[str, ...]
    km: tuple[float, ...]  # from its first station


def lines(network: Network) -> list[Line]:
    """Each section lies on one line. At a junction, a line goes on to the station listed first."""
    order = {station.code: index for index, station in enumerate(network.stations)}
    unwalked: dict[str, dict[str, float]] = {code: {} for code in order}
    for section in network.sections:
        unwalked[section.from_][section.to] = unwalked[section.to][section.from_] = section.km
    lengths = {code: dict(neighbours) for code, neighbours in unwalked.items()}
    reached: set[str] = set()

    def walk(here: str) -> Iterator[str]:
        reached.add(here)
        yield here
        while unwalked[here]:
            there = min(unwalked[here], key=order.__getitem__)
            del unwalked[here][there], unwalked[there][here]
            yield there
            if there in reached:
                return
            reached.add(here := there)

    ways: list[tuple[str, ...]] = []
    for start in sorted(order, key=lambda code: len(lengths[code]) > 1):
        if start in reached:
            continue
        connected = [tuple(walk(start))]
        for way in connected:  # which grows as branches are found
            for junction in way:
                while unwalked[junction]:
                    connected.append(tuple(walk(junction)))
        ways += connected
    found = []
    for way in ways:
        km = accumulate((lengths[a][b] for a, b in pairwise(way)), initial=0.0)
        found.append(Line(way, tuple(round(post, 6) for post in km)))
    return found


def line_of(network: Network, code: str) -> Line | None:
    """The station's own line, rather than a branch that begins or ends at it."""
    return next((line for line in lines(network) if code in line.stations), None)
