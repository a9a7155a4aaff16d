"""A bound from groups of trains: split the trains, and no plan beats the sum of each group's best.

Trains are lined up by track and time, and a group is a stretch of that line. Annealing guesses
each stretch's best cheaply; CP-SAT proves only the stretches of the best split, short ones first.
Each proof narrows the leeway, and adds a cut, in the proofs of longer stretches.
"""

import os
from collections.abc import Iterator, Mapping

import networkx as nx

from solver.portfolio import Method
from solver.timetable.problem import Plan
from solver.timetable.search import proof
from solver.timetable.search.annealing import cool, starting_temperature
from solver.timetable.search.contest import Contest

Stretch = tuple[int, int]  # places in the line-up: first, and one past the last

_GUESS_STEPS = 50  # per train
_LARGEST_MODEL = 3000  # calls
V = os.environ.get("V")


def best_split(values: Mapping[Stretch, int], start: int, end: int) -> tuple[int, list[Stretch]]:
    """The split of a stretch whose parts' values have the largest sum. Ties go to short parts."""
    best: dict[int, tuple[int, int, list[Stretch]]] = {start: (0, 0, [])}
    for (first, last), value in sorted(values.items()):
        if first in best and last <= end:
            total, simplicity, parts = best[first]
            split = (total + value, simplicity - (last - first) ** 4, [*parts, (first, last)])
            if last not in best or split[:2] > best[last][:2]:
                best[last] = split
    return best[end][0], best[end][2]


class Bounding(Method):
    def __init__(self, contest: Contest, stream: int) -> None:
        self._contest, self._problem = contest, contest.problem
        self._desk = contest.desk(stream)
        self._line_up: list[int] = []
        self._guesses: dict[Stretch, int] = {}
        self._plans: dict[Stretch, Plan] = {}
        self._bounds: dict[Stretch, int] = {}
        self._attempts: dict[Stretch, int] = {}
        self._tactics = [proof.BY_CORES, proof.BY_LEARNING, proof.BY_RELAXATION]
        if self._problem.power == 2:
            self._tactics.reverse()
        self._failures = 0
        self._steps = self._pursue()
        self._finished = False

    @property
    def share(self) -> float:
        standing = self._contest.standing
        if standing.plan is None or self._finished:
            return 0.0
        return float(os.environ.get("BS", 1))

    def work(self) -> None:
        self._finished = next(self._steps, None) is None

    def _pursue(self) -> Iterator[bool]:
        contest = self._contest
        while contest.deadline.elapsed < (contest.first_seconds or 0) + 0.02 * len(contest.alone) and len(contest.alone) > 10:
            yield True
        groups = self._line_up_trains()
        count = len(self._line_up)
        for place, train in enumerate(self._line_up):
            self._guesses[place, place + 1] = self._bounds[place, place + 1] = contest.alone[train]
        yield from self._prove((0, count), 0.0)
        for size in range(2, count + 1):
            for start, end in groups:
                for first in range(start, end - size + 1):
                    self._guess((first, first + size))
                    yield True
            yield from self._prove_best_split(size)
        while self._modellable((0, count)):
            yield from self._prove_best_split(count - 1)
            yield from self._prove((0, count), 1.0)

    def _line_up_trains(self) -> list[Stretch]:
        """Order the trains, and return the stretches that share no track with each other."""
        plan, sharing = self._contest.standing.plan or {}, nx.utils.UnionFind()
        requests = self._problem.requests
        for request in requests:
            sharing.union(*(leg.track for leg in request.legs))
        groups: dict[int, list[int]] = {}
        for train in sorted(plan, key=lambda t: plan[t].depart[0] + plan[t].arrive[-1]):
            groups.setdefault(sharing[requests[train].legs[0].track], []).append(train)
        stretches = []
        for trains in groups.values():
            stretches.append((len(self._line_up), len(self._line_up) + len(trains)))
            self._line_up += trains
        return stretches

    def _known_plan(self, stretch: Stretch) -> Plan:
        """The best plan for the stretch that is at hand: its own, or its part of the best plan."""
        best = self._contest.standing.plan or {}
        part = {train: best[train] for train in self._line_up[slice(*stretch)]}
        return min(part, self._plans.get(stretch, part), key=self._problem.total)

    def _guess(self, stretch: Stretch) -> None:
        plan, target = self._known_plan(stretch), best_split(self._guesses, *stretch)[0]
        if self._problem.total(plan) > target:
            desk, alone = self._desk, self._contest.alone
            desk.load(plan)
            desk.begin_walk(alone)
            cool(desk, _GUESS_STEPS * len(plan), starting_temperature(self._problem, desk, alone), target)
            plan = desk.best_plan()
        self._note(stretch, plan)

    def _note(self, stretch: Stretch, plan: Plan) -> None:
        """Keep a plan for the stretch. Its parts may also improve on the guesses inside it."""
        problem, (start, end) = self._problem, stretch
        self._plans[stretch], self._guesses[stretch] = plan, problem.total(plan)
        sums = [0]
        for train in self._line_up[start:end]:
            sums.append(sums[-1] + problem.cost(problem.requests[train], plan[train]))
        for (first, last), guess in self._guesses.items():
            if start <= first and last <= end and sums[last - start] - sums[first - start] < guess:
                self._guesses[first, last] = sums[last - start] - sums[first - start]
                self._plans[first, last] = {t: plan[t] for t in self._line_up[first:last]}
        if len(plan) == len(self._line_up):
            self._contest.offer(plan)

    def _prove_best_split(self, size: int) -> Iterator[bool]:
        count = len(self._line_up)
        guess, parts = best_split({s: v for s, v in self._guesses.items() if s[1] - s[0] <= max(1, size)}, 0, count)
        if V: print("split", round(self._contest.deadline.elapsed,1), guess - sum(self._contest.alone), parts)
        for stretch in sorted(parts, key=lambda part: part[1] - part[0]):
            yield from self._prove(stretch, 1.0)

    def _prove(self, stretch: Stretch, effort: float) -> Iterator[bool]:
        start, end = stretch
        plan = self._known_plan(stretch)
        if self._problem.total(plan) <= self._least(start, end) or not self._modellable(stretch):
            return
        attempts = self._attempts[stretch] = self._attempts.get(stretch, -1) + 1
        rounds, turn = divmod(attempts, len(self._tactics))
        seconds = (0.3 * (end - start) * 2**rounds if effort else 0.7)
        turn = int(os.environ.get("TURN", turn))
        inside = {s: v for s, v in self._bounds.items() if start <= s[0] < s[1] - 1 < end}
        claim = proof.Claim(
            plan,
            parts={frozenset(self._line_up[slice(*s)]): value for s, value in inside.items()},
            others={
                self._line_up[place]: self._least(start, place) + self._least(place + 1, end)
                for place in range(start, end)
            },
        )
        t0 = self._contest.deadline.elapsed; before = self._least(start, end)
        bound, plan = proof.examine(self._contest, claim, self._tactics[turn], seconds)
        if V: z = sum(self._contest.alone[t] for t in plan); print("  prove", stretch, before - z, "->", bound - z, "of", self._problem.total(plan) - z, f"{self._contest.deadline.elapsed - t0:.1f}s")
        self._bounds[stretch] = max(bound, self._least(start, end))
        self._note(stretch, plan)
        self._contest.raise_bound(self._least(0, len(self._line_up)))
        yield True

    def _least(self, start: int, end: int) -> int:
        return best_split(self._bounds, start, end)[0]

    def _modellable(self, stretch: Stretch) -> bool:
        trains = self._line_up[slice(*stretch)]
        return sum(len(self._problem.requests[t].stops) for t in trains) <= _LARGEST_MODEL
