"""The first timetable: trains go in one by one, and one that finds no path pushes others out."""

import random
import time

from solver.portfolio import Method
from solver.timetable.checker import judge
from solver.timetable.kernel.desk import Desk
from solver.timetable.paths import to_path
from solver.timetable.problem import Plan
from solver.timetable.runs import read_runs
from solver.timetable.search.contest import Contest
from solver.timetable.timetable import Timetable

_REPAIRS_PER_TURN = 20
_MOST_PUSHED = 12
_STUCK = 30  # times that one train has been left out


def usable_part(contest: Contest, earlier: Timetable) -> Plan:
    """Those journeys of an earlier timetable that keep today's rules, alone and together."""
    rules = contest.rules
    runs = {run.train.number: run for run in read_runs(rules, earlier)}
    while violations := judge(rules, list(runs.values())).violations:
        contest.deadline.checkpoint()
        for violation in sorted(violations, key=lambda violation: len(violation.trains)):
            if all(number in runs for number in violation.trains):
                del runs[violation.trains[-1]]
    return {
        train: to_path(rules, request, runs[request.number])
        for train, request in enumerate(contest.problem.requests)
        if request.number in runs
    }


class Insertion(Method):
    def __init__(self, contest: Contest, desk: Desk, wishes: Plan) -> None:
        """`wishes` holds each train's path with the line to itself."""
        self._contest, self._desk, self._wishes = contest, desk, wishes
        self._random = random.Random(contest.seed)
        self.left_out: list[int] = []
        # How often each train has been left out. A hard one may push out several easy ones.
        self.hardship = [1] * len(wishes)

    @property
    def share(self) -> float:
        return float(self._contest.standing.plan is None and bool(self.left_out))

    def begin(self, kept: Plan) -> None:
        """Add all other trains to these: the weightiest first, and then in order of time."""
        requests = self._contest.problem.requests
        self._desk.load(kept)
        missing = [train for train in self._wishes if train not in kept]
        missing.sort(key=lambda train: (-requests[train].weight, requests[train].soonest[0]))
        self.left_out = []
        for train in missing:
            self._contest.deadline.checkpoint()
            if not self._desk.insert(train):
                self.left_out.append(train)
        self.work()

    def work(self) -> None:
        began = time.monotonic()
        for _ in range(_REPAIRS_PER_TURN):
            if self.left_out:
                self._contest.deadline.checkpoint()
                self._repair(self._random.choice(self.left_out))
        if not self.left_out:
            self._hand_in()
        elif max(self.hardship) > _STUCK:
            # Repairs hold the GIL, which CP-SAT's model, by now the better hope, needs too.
            time.sleep(min(0.1, 3 * (time.monotonic() - began)))

    def _hand_in(self) -> None:
        """The kernel does not see a train's own run of the next day, so a plan can still fail."""
        contest, plan = self._contest, self._desk.plan()
        if not contest.offer(plan) and contest.standing.plan is None:
            failing = {number for v in contest.judge(plan).violations for number in v.trains}
            self.left_out = [t for t in plan if contest.problem.requests[t].number in failing]
            self._desk.lift(self.left_out)

    def _repair(self, train: int) -> None:
        desk, hardship, wish = self._desk, self.hardship, self._wishes[train]
        desk.sketch(train, wish)
        position = self._random.choice([0, self._random.randrange(len(wish.depart) - 1)])
        count = self._random.randint(1, min(_MOST_PUSHED, 4 + hardship[train] // 4))
        pushed = {other: desk.path(other) for other in desk.related(train, position, count)}
        desk.lift(pushed)
        order = self._random.sample(list(pushed), len(pushed))
        # Mostly the train goes first; sometimes it fits only once others have moved.
        order.insert(
            0 if self._random.random() < 0.7 else self._random.randint(0, len(order)), train
        )
        failed = [other for other in order if not desk.insert(other)]
        if sum(hardship[other] for other in failed) <= hardship[train]:
            self.left_out.remove(train)
            self.left_out += failed
        else:
            desk.lift(order)
            for other, path in pushed.items():
                desk.put(other, path)
        hardship[train] += 1
