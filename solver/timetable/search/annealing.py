"""The schedule of the annealing: rounds of heating and cooling, each longer than the last."""

import random
import time
from statistics import fmean

from solver.portfolio import Method
from solver.timetable.kernel.desk import Desk
from solver.timetable.problem import Plan
from solver.timetable.search.contest import Contest

_HEAT = 0.4  # a round's first temperature, against what one train loses to the others
_LEAST_HEAT_MINUTES = 4
_COOLING = 0.05  # its last temperature, against its first
_GENTLE = 0.3  # the share of the heat for a round too short to come down from all of it

# Steps per train.
_FIRST_ROUND = 20
_FULL_ROUND = 150
_LONGEST_ROUND = 1000

_TURN_S = 0.03
_STEPS_AT_ONE_HEAT = 20


def cool(contest: Contest, desk: Desk, plan: Plan, steps: int, target: int = 0) -> Plan:
    """One round of exactly this length, cut short only by the deadline or by the target cost."""
    heat = _begin(contest, desk, plan)
    for step in range(0, steps, _STEPS_AT_ONE_HEAT):
        if desk.best_cost <= target or contest.deadline.passed:
            break
        desk.anneal(min(_STEPS_AT_ONE_HEAT, steps - step), heat * _COOLING ** (step / steps))
    return desk.best_plan()


def _begin(contest: Contest, desk: Desk, plan: Plan) -> float:
    """Set a walk off from the plan, and return a temperature that suits it."""
    problem = contest.problem
    desk.load(plan)
    desk.begin_walk(contest.alone)
    minute = fmean(problem.requests[train].weight for train in plan)
    minute *= (problem.tick * max(1.0, problem.minute)) ** problem.power
    hindrance = (desk.cost - sum(contest.alone[train] for train in plan)) / len(plan)
    return max(_LEAST_HEAT_MINUTES * minute, _HEAT * hindrance, problem.wait_price, 1)


class Annealing(Method):
    """One chain. Each round starts from the best plan that any method has found."""

    def __init__(self, contest: Contest, stream: int, share: float = 1.0) -> None:
        self._contest, self._share = contest, share
        self._desk = contest.desk(stream)
        self._random = random.Random(contest.seed * 1000 + stream)
        self._rounds = 0
        self._heat, self._progress = 0.0, 1.0
        self._steps, self._length = 0, 0.0
        self._began, self._ends, self._offered = 0.0, 0.0, 0.0
        self._steps_per_turn = 10.0

    @property
    def share(self) -> float:
        return 0.0 if self._contest.standing.plan is None else self._share

    def work(self) -> None:
        deadline = self._contest.deadline
        if self._progress >= 1:
            self._reheat()
        steps = max(1, int(min(self._steps_per_turn, self._length / 50)))
        began = time.monotonic()
        self._desk.anneal(steps, self._heat * _COOLING**self._progress)
        fitting = steps * _TURN_S / max(time.monotonic() - began, 1e-4)
        self._steps_per_turn = min(fitting, 2 * self._steps_per_turn)
        self._steps += steps
        # A round cools by its steps, or by the clock if that would run out first.
        by_the_clock = (deadline.elapsed - self._began) / (self._ends - self._began)
        self._progress = max(self._steps / self._length, by_the_clock)
        # The checker runs on each offer, so a large plan is not offered at every small gain.
        rested = deadline.elapsed - self._offered > 20 * self._contest.check_seconds
        if rested or self._progress >= 1:
            self.hand_in()

    def hand_in(self) -> None:
        if self._rounds and self._contest.beats(self._desk.best_cost):
            self._contest.offer(self._desk.best_plan())
            self._offered = self._contest.deadline.elapsed

    def _reheat(self) -> None:
        contest, deadline = self._contest, self._contest.deadline
        trains = len(contest.problem.requests)
        self._heat = _begin(contest, self._desk, contest.standing.plan or {})
        self._length = trains * min(_FIRST_ROUND * 4 ** min(self._rounds, 10), _LONGEST_ROUND)
        # A little time is left over, in which CP-SAT can polish the last round's plan.
        seconds = max(0.97 * deadline.remaining, 1e-3)
        affordable = seconds * self._steps / max(deadline.elapsed - self._began, 1e-3)
        if self._rounds and affordable < 3 * self._length:
            self._length = max(1.0, 3 * affordable)  # one last round, as long as the clock allows
        elif self._rounds > 2:
            self._heat *= 3 ** self._random.uniform(-1, 1)
        if affordable < _FULL_ROUND * trains:
            self._heat *= _GENTLE
        self._began, self._ends = deadline.elapsed, deadline.elapsed + seconds
        self._steps, self._progress = 0, 0.0
        self._rounds += 1
