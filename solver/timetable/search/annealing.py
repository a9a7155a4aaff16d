"""The schedule of the annealing: rounds of heating and cooling, each longer than the last."""

import random
import time
from statistics import fmean

from solver.portfolio import Method
from solver.timetable.kernel.desk import Desk
from solver.timetable.problem import Plan, Problem
from solver.timetable.search.contest import Contest

_TURN_S = 0.03
_FIRST_ROUND_STEPS = 20  # per train
_LONGEST_ROUND_STEPS = 1000
_GROWTH = 4
_STAGES = 50
_HEAT = 0.4  # a round's first temperature, against what one train loses to the others
_COOLING = 0.05  # its last temperature, against its first


def starting_temperature(problem: Problem, desk: Desk, alone: list[int]) -> float:
    """About what one train loses to the others, and never less than a few minutes' cost."""
    trains = desk.placed
    minute = fmean(problem.requests[train].weight for train in trains)
    minute *= (problem.tick * max(1.0, problem.minute)) ** problem.power
    hindrance = (desk.cost - sum(alone[train] for train in trains)) / len(trains)
    return max(4 * minute, _HEAT * hindrance, problem.wait_price, 1)


def cool(contest: Contest, desk: Desk, plan: Plan, steps: int, target: int) -> Plan:
    """One whole round at once, for a few trains. It ends early on reaching the target."""
    desk.load(plan)
    desk.begin_walk(contest.alone)
    temperature, stages = starting_temperature(contest.problem, desk, contest.alone), 8
    for stage in range(stages):
        if desk.best_cost > target:
            contest.deadline.checkpoint()
            desk.anneal(steps // stages, temperature * _COOLING ** (stage / (stages - 1)))
    return desk.best_plan()


class Annealing(Method):
    """One chain. Each round starts from the best plan that any method has found."""

    def __init__(self, contest: Contest, stream: int, share: float = 1.0) -> None:
        self._contest, self._share = contest, share
        self._desk = contest.desk(stream)
        self._random = random.Random(contest.seed * 1000 + stream)
        self._length = _FIRST_ROUND_STEPS * len(contest.problem.requests) / _GROWTH
        self._progress, self._temperature = 1.0, 0.0
        self._began, self._ends, self._steps = 0.0, 0.0, 0
        self._rate = 200.0  # steps per second, as last measured
        self._offered = 0.0
        self._rounds = 0

    @property
    def share(self) -> float:
        return 0.0 if self._contest.standing.plan is None else self._share

    def work(self) -> None:
        deadline = self._contest.deadline
        if self._progress >= 1:
            self._reheat()
        steps = max(1, int(min(self._rate * _TURN_S, self._length / _STAGES)))
        began = time.monotonic()
        self._desk.anneal(steps, self._temperature * _COOLING**self._progress)
        self._rate = (self._rate + steps / max(time.monotonic() - began, 1e-4)) / 2
        self._steps += steps
        spent = (deadline.elapsed - self._began) / (self._ends - self._began)
        self._progress = max(self._steps / self._length, spent)
        # The checker runs on each offer, so a large plan is not offered at every small gain.
        rested = deadline.elapsed - self._offered > 20 * self._contest.check_seconds
        if rested or self._progress >= 1:
            self.hand_in()

    def run_steps(self, steps: int) -> None:
        """One round of exactly this length, in which nothing depends on the clock."""
        self._reheat()
        for step in range(0, steps, 20):
            if not self._contest.deadline.passed:
                self._desk.anneal(
                    min(20, steps - step), self._temperature * _COOLING ** (step / steps)
                )
        self.hand_in()

    def hand_in(self) -> None:
        if self._rounds and self._contest.beats(self._desk.best_cost):
            self._contest.offer(self._desk.best_plan())
            self._offered = self._contest.deadline.elapsed

    def _reheat(self) -> None:
        contest, desk, deadline = self._contest, self._desk, self._contest.deadline
        pace = self._steps / max(deadline.elapsed - self._began, 1e-3)
        desk.load(contest.standing.plan or {})
        desk.begin_walk(contest.alone)
        self._temperature = starting_temperature(contest.problem, desk, contest.alone)
        trains = len(contest.problem.requests)
        self._length = min(self._length * _GROWTH, _LONGEST_ROUND_STEPS * trains)
        if self._rounds > 2:
            self._temperature *= 3 ** self._random.uniform(-1, 1)
        left = deadline.remaining * (0.97 if deadline.remaining > 0.2 else 1)
        if self._rounds and pace * left < 3 * self._length:
            self._length = max(1.0, 3 * pace * left)  # one last round, timed by the clock
        if not self._rounds or pace * left < 150 * trains:
            self._temperature *= 0.3  # too few steps to come back down from a full heat
        self._began, self._steps, self._progress = deadline.elapsed, 0, 0.0
        self._ends = self._began + max(left, 1e-3)
        self._rounds += 1
