"""What all methods of one solve share: the problem, the best plan so far, and the bound."""

import logging
import math
import threading
import time
from dataclasses import dataclass

from solver.budget import Deadline
from solver.timetable.checker import Verdict, judge
from solver.timetable.kernel.desk import Desk
from solver.timetable.kernel.packing import pack_line
from solver.timetable.paths import to_runs, with_needed_prayers
from solver.timetable.problem import Plan, Problem
from solver.timetable.rules import Rules
from solver.timetable.timetable import Reason

logger = logging.getLogger(__name__)

# Handing in the last plans and writing the result take about this many checks' time.
_CHECKS_TO_FINISH = 5


@dataclass(frozen=True)
class Standing:
    """The state of the search at one moment. Costs are in the problem's units."""

    seconds: float = 0.0
    plan: Plan | None = None
    cost: int | None = None
    objective: float | None = None  # as the checker reckons it
    bound: int = 0
    least: float = 0.0  # the bound in minutes

    @property
    def proved(self) -> bool:
        return self.cost is not None and self.bound >= self.cost


class Contest:
    """Safe to use from any thread. It ends the solve as soon as the bound meets the best plan."""

    def __init__(self, rules: Rules, problem: Problem, deadline: Deadline) -> None:
        self.rules, self.problem, self.deadline = rules, problem, deadline
        self.seed = deadline.budget.seed
        self.alone: list[int] = []  # by train: a cost that none of its paths beats
        self.standing = Standing()
        self.history: list[tuple[float, float | None, float]] = []
        self.first_seconds: float | None = None
        self.check_seconds = 0.0
        self.reasons: list[Reason] = []
        self.impossible = False
        self.start: Plan = {}  # what still fits of an earlier timetable
        self._line = pack_line(problem)
        self._lock = threading.Lock()

    def desk(self, stream: int) -> Desk:
        """A kernel of its own for one method, on that method's stream of random numbers."""
        return Desk(self.problem, self._line, self.seed * 1000 + stream)

    def judge(self, plan: Plan) -> Verdict:
        return judge(self.rules, to_runs(self.rules, self.problem, plan))

    def beats(self, cost: int) -> bool:
        best = self.standing.cost
        return best is None or cost < best

    def offer(self, plan: Plan) -> bool:
        """Take a plan of all trains as the best, if it is better and the checker passes it."""
        requests = self.problem.requests
        plan = {t: with_needed_prayers(requests[t], path) for t, path in plan.items()}
        cost = self.problem.total(plan)
        if not self.beats(cost):
            return False
        began = time.thread_time()
        verdict = self.judge(plan)
        self.check_seconds = time.thread_time() - began
        self.deadline.reserve(_CHECKS_TO_FINISH * self.check_seconds)
        if not verdict.valid:
            logger.debug("A plan was turned down: %s", verdict.violations[0])
            return False
        with self._lock:
            if not self.beats(cost):
                return False
            self.first_seconds = self.first_seconds or self.deadline.elapsed
            self._record(plan, cost, verdict.objective, self.standing.bound)
        return True

    def raise_bound(self, bound: int) -> None:
        with self._lock:
            now = self.standing
            if bound > now.bound:
                self._record(now.plan, now.cost, now.objective, bound)

    def give_up(self, reasons: list[Reason], *, impossible: bool) -> None:
        """End the solve with no timetable: because there is none, or none that can be found."""
        self.reasons, self.impossible = reasons, impossible
        self.deadline.finish()

    def _record(
        self, plan: Plan | None, cost: int | None, objective: float | None, bound: int
    ) -> None:
        least = self._in_minutes(bound, plan)
        self.standing = Standing(self.deadline.elapsed, plan, cost, objective, bound, least)
        self.history.append((self.standing.seconds, objective, least))
        if self.standing.proved:
            self.deadline.finish()

    def _in_minutes(self, bound: int, plan: Plan | None) -> float:
        """Rounded down, and without the price of missed prayers, which is not in the objective."""
        if self.rules.scenario.actual is not None:
            requests = self.problem.requests
            used = (
                room for t, path in (plan or {}).items() for room in requests[t].rooms_used(path)
            )
            bound = max(0, bound - sum(room.price for room in used)) if plan else 0
        return math.floor(bound * self.problem.unit * 10_000 + 1e-3) / 10_000
