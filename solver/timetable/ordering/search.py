"""The branch and bound as Python sees it."""

from collections import defaultdict
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from solver.timetable.ordering import layout
from solver.timetable.ordering.branching import EXHAUSTED, PAUSED, UNSEEN, explore
from solver.timetable.problem import NEVER, Path, Plan, Problem, Request

MOST_PASSAGES = 4000
_DEEPEST = 4000
_NODES_PER_TURN = 2000


def only_order_matters(problem: Problem) -> bool:
    """Whether the earliest times for some order of trains make a best timetable."""
    requests = problem.requests
    return (
        not (problem.period or problem.queues)
        and problem.overtaking
        and sum(len(request.stops) for request in requests) <= MOST_PASSAGES
        and not any(problem.capacities[s.station] for r in requests for s in r.stops[1:-1])
        and all(r.due is not None and not r.duties for r in requests)
        and all(s.planned and not s.arrive_from for r in requests for s in r.stops)
        and all(s.latest == s.arrive_by == NEVER for r in requests for s in r.stops[1:])
        and all(not track.following and not track.closures for track in problem.tracks)
        and all(problem.longest_gap(track) == track.headway for track in problem.tracks)
    )


class OrderSearch:
    """One search tree at a time. `begin` plants it, and `advance` explores it."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._firsts = [0, *accumulate(len(request.stops) for request in problem.requests)]
        self._tree = self._plant()
        self._root = self._earliest_times()
        self.exhausted = False
        self.live = False
        self._by_time = False

    @property
    def trains(self) -> NDArray[np.int64]:
        """The train of each passage."""
        return self._tree.passages["train"]

    def times(self, plan: Plan) -> NDArray[np.int64]:
        """The start of each passage in a plan."""
        return np.concatenate([plan[train].depart for train in range(len(plan))])

    def begin(
        self,
        below: int,
        *,
        by_time: bool,
        guide: NDArray[np.int64] | None = None,
        free: NDArray[np.bool_] | None = None,
    ) -> None:
        """Look for a cost below this. Two passages that are not `free` keep the guide's order."""
        tree = self._tree
        tree.passages["guide"] = 0 if guide is None else guide
        tree.passages["free"] = True if free is None else free
        tree.passages["first_arc"] = -1
        tree.times[0], tree.frames["left"][0], tree.depth[0] = self._root, UNSEEN, 0
        tree.best_cost[0], tree.root_bound[0] = below, 0
        self._by_time, self.live, self.exhausted = by_time, True, False

    def advance(self, below: int | None = None) -> Plan | None:
        """Explore some more. Returns a plan if it beats all so far, and `below` too."""
        tree = self._tree
        if below is not None:
            tree.best_cost[0] = min(tree.best_cost[0], below)
        before = tree.best_cost[0]
        outcome = explore(tree, _NODES_PER_TURN, self._by_time)
        self.live, self.exhausted = outcome == PAUSED, outcome == EXHAUSTED
        return self._best_plan() if tree.best_cost[0] < before else None

    @property
    def bound(self) -> int:
        """No order that this tree may choose costs less."""
        tree = self._tree
        return int(
            tree.best_cost[0] if self.exhausted else min(tree.root_bound[0], tree.best_cost[0])
        )

    def _best_plan(self) -> Plan:
        plan = {}
        for train, request in enumerate(self._problem.requests):
            depart = self._tree.best_times[self._firsts[train] : self._firsts[train + 1]].tolist()
            arrive = [depart[0], *map(sum, zip(depart, request.fastest, strict=False))]
            plan[train] = Path(tuple(arrive), tuple(depart), (0,) * len(depart))
        return plan

    def _plant(self) -> layout.Tree:
        problem, count = self._problem, self._firsts[-1]
        twins = _twins(problem)
        rows: list[tuple[int, ...]] = []
        tracks = defaultdict(list)
        for train, request in enumerate(problem.requests):
            for k, (leg, run) in enumerate(zip(request.legs, request.fastest, strict=True)):
                tracks[leg.track].append(len(rows))
                length = run + problem.tracks[leg.track].headway
                onward = run + request.stops[k + 1].dwell
                twin = self._firsts[twins[train]] + k if train in twins else -1
                limits = (request.rest[k], request.stops[k].latest)
                rows.append((train, 0, length, onward, *limits, twin, 0, 1, -1, 0))
            rows.append((train, 1, 0, 0, 0, request.stops[-1].latest, -1, 0, 1, -1, 0))
        trains = [
            (end - 1, request.due, 0, request.weight)
            for request, end in zip(problem.requests, self._firsts[1:], strict=True)
        ]
        return layout.Tree(
            passages=np.array(rows, layout.PASSAGE),
            trains=np.array(trains, layout.TRAIN),
            order=np.array([passage for on in tracks.values() for passage in on], np.int64),
            track_ends=np.cumsum([len(on) for on in tracks.values()]),
            times=np.empty((_DEEPEST, count), np.int64),
            frames=np.zeros(_DEEPEST, layout.FRAME),
            clashes=np.empty(2 * count, layout.CLASH),
            work=np.empty((3, count), np.int64),
            depth=np.zeros(1, np.int64),
            best_times=np.zeros(count, np.int64),
            best_cost=np.zeros(1),
            root_bound=np.zeros(1),
            tick=problem.tick,
            power=problem.power,
        )

    def _earliest_times(self) -> NDArray[np.int64]:
        requests, passages = self._problem.requests, self._tree.passages
        times = np.concatenate([request.soonest for request in requests])
        for train in sorted(range(len(requests)), key=lambda train: _rank(requests[train])):
            for index in range(self._firsts[train], self._firsts[train + 1] - 1):
                passage = passages[index]
                times[index + 1] = max(times[index + 1], times[index] + passage["onward"])
                if (twin := passage["twin"]) >= 0:
                    times[twin] = max(times[twin], times[index] + passage["length"])
        return times


def _rank(request: Request) -> tuple[int, ...]:
    return (*request.soonest, request.stops[0].latest, request.due or 0)


def _twins(problem: Problem) -> dict[int, int]:
    """For each train, the next one that is like it in all but being later in every way.

    Should the two change places, they can swap the rest of their paths at no cost. So some best
    timetable keeps them in order.
    """
    alike = defaultdict(list)
    for train, request in enumerate(problem.requests):
        dwells = tuple(stop.dwell for stop in request.stops)
        alike[request.legs, request.fastest, dwells, request.weight].append(train)
    twins = {}
    for trains in alike.values():
        ranked = sorted((_rank(problem.requests[train]), train) for train in trains)
        for (rank, train), (later_rank, later) in pairwise(ranked):
            if all(a <= b for a, b in zip(rank, later_rank, strict=True)):
                twins[train] = later
    return twins
