"""Rule 1: a train takes the shortest way from its origin through each `via` to its destination."""

from collections import Counter
from decimal import Decimal
from itertools import pairwise

import networkx as nx

from solver.errors import Refusal
from solver.messages import Message
from solver.timetable.scenario import Network, Train


class Router:
    def __init__(self, network: Network) -> None:
        self._graph: nx.Graph[str] = nx.Graph()
        self._graph.add_nodes_from(station.code for station in network.stations)
        for section in network.sections:
            # Decimal, since 0.1 + 0.2 km must be as long as 0.3 km.
            self._graph.add_edge(section.from_, section.to, weight=Decimal(str(section.km)))
        self._came_from: dict[str, dict[str, list[str]]] = {}

    def route(self, train: Train) -> tuple[str, ...]:
        """The stations that the train passes, both ends included. Raises Refusal."""
        if train.origin == train.destination:
            raise Refusal(Message("The destination is the same as the origin."))
        route = [train.origin]
        for start, goal in pairwise([train.origin, *train.via, train.destination]):
            route += self._way(start, goal)
        [(code, visits)] = Counter(route).most_common(1)
        if visits > 1:
            raise Refusal(Message("The route would pass {station} twice.", station=code))
        return tuple(route)

    def _way(self, start: str, goal: str) -> list[str]:
        """The stations after `start`, up to `goal`."""
        if start not in self._came_from:
            self._came_from[start] = nx.dijkstra_predecessor_and_distance(self._graph, start)[0]
        came_from = self._came_from[start]
        if goal not in came_from:
            raise Refusal(Message("There is no route from {a} to {b}.", a=start, b=goal))
        way, here = [], goal
        while here != start:
            if len(came_from[here]) > 1:
                one, other = sorted(came_from[here])[:2]
                raise Refusal(
                    Message(
                        "Two ways from {a} to {b} are equally short, through {one} and through "
                        "{other}. Name a station on the right one in “via”.",
                        a=start,
                        b=goal,
                        one=one,
                        other=other,
                    )
                )
            way.append(here)
            here = came_from[here][0]
        return way[::-1]
