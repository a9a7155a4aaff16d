"""The ways through a network that a graph can show, since its distance axis is one line."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise

import networkx as nx

from solver.timetable import Network, Rules

# Beyond this, the ways between all ends would bury the few that trains take.
MOST_ENDS = 6

Corridor = tuple[str, ...]


def _sections(way: Corridor) -> frozenset[frozenset[str]]:
    return frozenset(map(frozenset, pairwise(way)))


def _end_to_end(network: Network) -> Iterator[Corridor]:
    graph: nx.Graph[str] = nx.Graph()
    graph.add_weighted_edges_from((s.from_, s.to, s.km) for s in network.sections)
    ends = [code for code in graph if len(graph[code]) == 1]
    if len(ends) <= MOST_ENDS:
        for a, b in combinations(ends, 2):
            if nx.has_path(graph, a, b):
                yield tuple(nx.shortest_path(graph, a, b, weight="weight"))


def corridors(rules: Rules) -> list[Corridor]:
    """Busiest first. Every train's route lies whole on one, and none is a part of another."""
    network = rules.scenario.network
    order = {station.code: index for index, station in enumerate(network.stations)}
    routes = [rules.route(train) for train in rules.scenario.trains]
    traffic = Counter(section for route in routes for section in _sections(route))
    ways = {
        way if order[way[0]] < order[way[-1]] else way[::-1]
        for way in (*routes, *_end_to_end(network))
    }
    kept: dict[Corridor, frozenset[frozenset[str]]] = {}
    for way in sorted(ways, key=lambda way: (-len(way), way)):
        sections = _sections(way)
        if not any(sections <= other for other in kept.values()):
            kept[way] = sections
    return sorted(kept, key=lambda way: -sum(traffic[section] for section in kept[way]))
