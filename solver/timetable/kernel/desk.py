"""The kernel as Python sees it: one board, on which trains are placed, lifted and annealed."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from solver.compiling import Table
from solver.timetable.kernel.annealing import anneal
from solver.timetable.kernel.layout import NO_PATH, Line, Walk
from solver.timetable.kernel.moves import pick_related
from solver.timetable.kernel.occupancy import lift, place
from solver.timetable.kernel.packing import empty_board, new_scratch
from solver.timetable.kernel.path import find_path
from solver.timetable.problem import NEVER, Path, Plan, Problem

MOST_MOVED = 64


class Desk:
    """Belongs to one thread. Trains are named by their index in the problem."""

    def __init__(self, problem: Problem, line: Line, seed: int) -> None:
        self.problem = problem
        self._line = line
        self._board = empty_board(problem, line)
        self._scratch = new_scratch(problem, seed)
        self._walk = Walk(
            active=np.zeros(0, np.int64),
            alone=np.zeros(len(problem.requests)),
            moved=np.zeros(MOST_MOVED, np.int64),
            old_visits=self._board.visits.copy(),
            old_costs=self._board.costs.copy(),
            best_visits=self._board.visits.copy(),
            best_cost=np.array([NO_PATH]),
        )
        firsts = [*line.trains["first_call"].tolist(), len(line.calls)]
        self._calls = [slice(*ends) for ends in pairwise(firsts)]

    @property
    def placed(self) -> list[int]:
        return np.flatnonzero(self._board.costs < NO_PATH).tolist()

    @property
    def gave_up(self) -> bool:
        """Whether the last search ran out of space, and so may have missed a path."""
        return bool(self._scratch.overflowed[0])

    def search(
        self,
        train: int,
        *,
        cap: float = NO_PATH,
        horizon: int | None = None,
        window: tuple[int, int] = (0, NEVER),
    ) -> int | None:
        """The cost of the cheapest path for a train that is off the board; `path` then gives it."""
        request = self.problem.requests[train]
        if horizon is None:
            horizon = int(self._line.trains[train]["horizon"])
        self._scratch.overflowed[0] = False
        # A narrow search is far quicker and mostly enough, so widen it by stages.
        start, trip = request.stops[0], request.soonest[-1]
        leaves = min(start.latest, trip - request.rest[0])
        slack = max(1, round(120 * self.problem.minute))
        while True:
            narrow = self.problem.time_cost(request, leaves, trip + slack)
            last = narrow >= cap or trip + slack >= horizon or not request.weight
            limit = float(cap if last else narrow)
            cost = find_path(self._line, self._board, self._scratch, train, limit, horizon, window)
            if cost < NO_PATH or last:
                return int(cost) if cost < NO_PATH else None
            slack *= 4

    def insert(self, train: int) -> bool:
        """Put the train on its cheapest path, if it has one."""
        cost = self.search(train)
        if cost is not None:
            self._place(train, cost)
        return cost is not None

    def put(self, train: int, path: Path) -> None:
        """Put the train on this path, which must not clash with any on the board."""
        self.sketch(train, path)
        cost = self.problem.cost(self.problem.requests[train], path)
        self._place(train, cost)

    def _place(self, train: int, cost: int) -> None:
        place(self._line, self._board, train, float(cost))

    def sketch(self, train: int, path: Path) -> None:
        """Note where a train that is off the board would like to run, for `related`."""
        visits = self._board.visits[self._calls[train]]
        visits["arrive"], visits["depart"], visits["prayed"] = path.arrive, path.depart, path.prayed

    def lift(self, trains: Iterable[int]) -> None:
        for train in trains:
            lift(self._line, self._board, train, -NEVER, NEVER)
            self._board.costs[train] = NO_PATH

    def load(self, plan: Plan) -> None:
        self.lift(self.placed)
        for train, path in plan.items():
            self.put(train, path)

    def path(self, train: int) -> Path:
        return self._read(self._board.visits, train)

    def plan(self) -> Plan:
        return {train: self.path(train) for train in self.placed}

    def related(self, train: int, position: int, count: int) -> list[int]:
        """Up to `count` trains on the board that run next to this one, from a position on."""
        moved, call = self._walk.moved, self._calls[train].start + position
        moved[0] = train
        wanted = min(count + 1, MOST_MOVED)
        found = pick_related(self._line, self._board, self._scratch.random, moved, call, wanted)
        return [int(other) for other in moved[1:found]]

    def begin_walk(self, alone: Sequence[int]) -> None:
        """Start annealing the trains now on the board. `alone` bounds each one's cost."""
        self._walk = self._walk._replace(active=np.array(self.placed, np.int64))
        self._walk.alone[:] = alone
        self._walk.best_visits[:] = self._board.visits
        self._walk.best_cost[0] = self.cost

    def anneal(self, steps: int, temperature: float) -> None:
        anneal(self._line, self._board, self._scratch, self._walk, steps, float(temperature))

    @property
    def cost(self) -> int:
        return int(self._board.costs[self._board.costs < NO_PATH].sum())

    @property
    def best_cost(self) -> int:
        return int(self._walk.best_cost[0])

    def best_plan(self) -> Plan:
        return {t: self._read(self._walk.best_visits, t) for t in self._walk.active.tolist()}

    def _read(self, visits: Table, train: int) -> Path:
        own = visits[self._calls[train]]
        return Path(*(tuple(own[field].tolist()) for field in ("arrive", "depart", "prayed")))
