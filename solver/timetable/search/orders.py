"""The branch and bound on orders, put to work: on the whole problem, and on parts of a plan."""

import numpy as np
from numpy.typing import NDArray

from solver.portfolio import Method
from solver.timetable.ordering.search import OrderSearch
from solver.timetable.search.contest import Contest


class WholeOrder(Method):
    """Searches all orders. Branching by time suits a regular service; by cost, a late one."""

    def __init__(self, contest: Contest, *, by_time: bool) -> None:
        self._contest, self._by_time = contest, by_time
        self._search = OrderSearch(contest.problem)
        self._turns = 0

    @property
    def share(self) -> float:
        if self._contest.standing.cost is None or (self._turns and not self._search.live):
            return 0.0
        return 2.0 if self._turns < 50 else 0.7

    def work(self) -> None:
        contest, search = self._contest, self._search
        best = contest.standing.cost or 0
        if not self._turns:
            search.begin(best, by_time=self._by_time)
        self._turns += 1
        if plan := search.advance(best):
            contest.offer(plan)
        contest.raise_bound(search.bound)


class PartOrder(Method):
    """Keeps a plan's order but for a few trains or a stretch of time, and re-times every train."""

    def __init__(self, contest: Contest, stream: int) -> None:
        self._contest = contest
        self._search = OrderSearch(contest.problem)
        self._random = np.random.default_rng([contest.seed % 2**64, stream])
        self._sizes = [0.2, 0.2]  # the share of passages set free, by kind of part

    @property
    def share(self) -> float:
        return 0.0 if self._contest.standing.plan is None else 3.0

    def work(self) -> None:
        contest, search, random = self._contest, self._search, self._random
        standing = contest.standing
        if standing.plan is None or standing.cost is None:
            return
        guide, kind = search.times(standing.plan), int(random.integers(2))
        free = (
            self._some_trains(guide, self._sizes[0])
            if kind == 0
            else self._some_time(guide, self._sizes[1])
        )
        search.begin(standing.cost, by_time=bool(random.integers(2)), guide=guide, free=free)
        if plan := search.advance():
            contest.offer(plan)
        self._sizes[kind] = min(1.0, self._sizes[kind] * (1.05 if search.exhausted else 0.95))

    def _some_trains(self, times: NDArray[np.int64], size: float) -> NDArray[np.bool_]:
        trains = self._search.trains
        distance = np.full(trains.max() + 1, np.inf)
        np.minimum.at(distance, trains, np.abs(times - self._random.choice(times)))
        noise = self._random.random(len(distance)) * (np.median(distance) + 1) * 2
        chosen = np.argsort(distance + noise)[: max(1, round(size * len(distance)))]
        return np.isin(trains, chosen)

    def _some_time(self, times: NDArray[np.int64], size: float) -> NDArray[np.bool_]:
        distance = np.abs(times - self._random.choice(times))
        free: NDArray[np.bool_] = distance <= np.quantile(distance, size)
        return free
