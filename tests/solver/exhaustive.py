"""A search of every timetable of a tiny scenario, by the rulebook alone."""

import math
from collections import Counter, defaultdict
from functools import cache

from tests.solver.rulebook import Service, services

# How closely objectives must agree, in minutes.
EXACT = 0.001


class _Candidates:
    """A train's ways. A set of them is an integer, with a bit for each."""

    def __init__(self, service, ways):
        self.service, self.ways = service, ways
        self.by_passage, self.by_slot = defaultdict(int), defaultdict(int)
        for bit, way in enumerate(ways):
            for passage in service.marks(way.passages):
                self.by_passage[passage] |= 1 << bit
            for slot in service.held(way.passages):
                self.by_slot[slot] |= 1 << bit
        self.clashing = cache(self._clashing)

    def _clashing(self, other, j, theirs):
        found = 0
        for (k, mine), ways in self.by_passage.items():
            if not self.service.agrees(k, mine, other, j, theirs):
                found |= ways
        return found

    def first(self, ways):
        return self.ways[(ways & -ways).bit_length() - 1]


def optimum(document, spare=8, ways=Service.ways):
    """The least objective with no train over `spare` steps late; infinite if there is none.

    `ways(service, spare)` may narrow or reprice each train's ways.
    """
    trains = [_Candidates(service, sorted(ways(service, spare))) for service in services(document)]

    def search(open_ways, cost, held, best):
        if not all(open_ways.values()):
            return best
        if not open_ways:
            return min(cost, best)
        train = min(open_ways, key=lambda train: open_ways[train].bit_count())
        left, service = open_ways.pop(train), train.service
        others = sum(other.first(ways).cost for other, ways in open_ways.items())
        while left and cost + (way := train.first(left)).cost + others < best - 1e-9:
            left &= left - 1
            mine = service.held(way.passages)
            now, narrowed = held + Counter(mine), dict(open_ways)
            for other in narrowed:
                for passage in service.marks(way.passages):
                    narrowed[other] &= ~other.clashing(service, *passage)
                for slot in mine:
                    if now[slot] >= service.stations[slot[0]]["tracks"]:
                        narrowed[other] &= ~other.by_slot[slot]
            best = search(narrowed, cost + way.cost, now, best)
        return best

    return search({train: 2 ** len(train.ways) - 1 for train in trains}, 0, Counter(), math.inf)
