"""A bound from groups of trains: split the trains, and no plan beats the sum of each group's best.

Trains are lined up by track and time, and a group is a stretch of that line. Annealing guesses
each stretch's best cheaply; only the stretches of the best split are proved, short ones first.
Each proof narrows the leeway, and adds a cut, in the proofs of longer stretches.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import accumulate

from networkx.utils import UnionFind

from solver.portfolio import Method
from solver.timetable.problem import Plan
from solver.timetable.search import proof
from solver.timetable.search.annealing import cool
from solver.timetable.search.contest import Contest

Stretch = tuple[int, int]  # places in the line-up: the first, and one past the last

_GUESS_STEPS_PER_TRAIN = 50
_PROOF_SECONDS_PER_TRAIN = 0.15
_MOST_CALLS_IN_A_PROOF = 3000


def best_split(values: Mapping[Stretch, int], start: int, end: int) -> tuple[int, list[Stretch]]:
    """The split of a stretch whose parts' values have the largest sum. Ties go to short parts."""
    best: dict[int, tuple[int, int, int]] = {start: (0, 0, start)}
    for first, last in sorted(s for s in values if start <= s[0] and s[1] <= end):
        total, ease, _ = best[first]
        split = (total + values[first, last], ease - (last - first) ** 4, first)
        best[last] = max(split, best.get(last, split))
    parts, last = [], end
    while last > start:
        parts.append((best[last][2], last))
        last = best[last][2]
    return best[end][0], parts


class Bounding(Method):
    """Without `by_parts` it goes straight at all trains, which is quickest where they are few."""

    def __init__(self, contest: Contest, stream: int, *, by_parts: bool = True) -> None:
        self._contest, self._problem = contest, contest.problem
        self._desk = contest.desk(stream)
        self._line_up: list[int] = []
        self._plans: dict[Stretch, Plan] = {}
        self._guesses: dict[Stretch, int] = {}
        self._bounds: dict[Stretch, int] = {}
        self._attempts: Counter[Stretch] = Counter()
        self._tactics = proof.tactics(contest.problem, has_parts=by_parts)
        self._promise = 1.0
        self._turns = self._pursue(by_parts)

    @property
    def share(self) -> float:
        return 0.0 if self._contest.standing.plan is None else self._promise

    def work(self) -> None:
        try:
            next(self._turns)
        except StopIteration:
            self._promise = 0.0

    def _pursue(self, by_parts: bool) -> Iterator[None]:
        groups = self._line_up_trains()
        everyone = (0, len(self._line_up))
        for place, train in enumerate(self._line_up):
            self._guesses[place, place + 1] = self._contest.alone[train]
        self._bounds = dict(self._guesses)
        for size in range(2, len(self._line_up) + 1 if by_parts else 0):
            for start, end in groups:
                for first in range(start, end - size + 1):
                    self._guess((first, first + size))
                    yield
            yield from self._prove_best_split(size)
        while self._fits_a_model(everyone):
            yield from self._prove_best_split(len(self._line_up))
            self._prove(everyone)
            yield

    def _line_up_trains(self) -> list[Stretch]:
        """Order the trains, and return the stretches that share no track with each other."""
        plan, requests = self._contest.standing.plan or {}, self._problem.requests
        sharing: UnionFind[int] = UnionFind()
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
            plan = cool(self._contest, self._desk, plan, _GUESS_STEPS_PER_TRAIN * len(plan), target)
        self._note(stretch, plan)

    def _note(self, stretch: Stretch, plan: Plan) -> None:
        """Keep a plan for the stretch. Its parts may also better the guesses inside it."""
        problem, (start, end) = self._problem, stretch
        trains = self._line_up[start:end]
        sums = [0, *accumulate(problem.cost(problem.requests[t], plan[t]) for t in trains)]
        for first in range(start, end):
            for last in range(first + 2, end + 1):
                cost = sums[last - start] - sums[first - start]
                if cost < self._guesses.get((first, last), cost + ((first, last) == stretch)):
                    self._guesses[first, last] = cost
                    self._plans[first, last] = {t: plan[t] for t in self._line_up[first:last]}
        if len(plan) == len(self._line_up):
            self._contest.offer(plan)

    def _prove_best_split(self, size: int) -> Iterator[None]:
        guesses = {(a, b): guess for (a, b), guess in self._guesses.items() if b - a <= size}
        _, parts = best_split(guesses, 0, len(self._line_up))
        for stretch in sorted(parts, key=lambda part: part[1] - part[0]):
            self._prove(stretch)
            yield

    def _prove(self, stretch: Stretch) -> None:
        (start, end), plan = stretch, self._known_plan(stretch)
        settled = self._problem.total(plan) <= self._least(start, end)
        if settled or len(plan) == 1 < len(self._line_up) or not self._fits_a_model(stretch):
            return
        claim = proof.Claim(
            plan,
            parts={
                frozenset(self._line_up[first:last]): bound
                for (first, last), bound in self._bounds.items()
                if start <= first < last - 1 < end
            },
            others={
                self._line_up[place]: self._least(start, place) + self._least(place + 1, end)
                for place in range(start, end)
            },
        )
        # Each new attempt takes the next tactic, and each round of them twice the time.
        rounds, turn = divmod(self._attempts[stretch], len(self._tactics))
        self._attempts[stretch] += 1
        seconds = _PROOF_SECONDS_PER_TRAIN * (end - start) * 2 ** min(rounds + (not turn), 20)
        bound, plan = self._tactics[turn](self._contest, claim, seconds)
        if bound >= self._problem.total(plan):
            self._tactics.insert(0, self._tactics.pop(turn))
            self._promise = min(1.0, self._promise * 1.5)
        else:
            self._promise = max(0.15, self._promise * 0.6)
        self._bounds[stretch] = max(bound, self._least(start, end))
        self._note(stretch, plan)
        self._contest.raise_bound(self._least(0, len(self._line_up)))

    def _least(self, start: int, end: int) -> int:
        return best_split(self._bounds, start, end)[0]

    def _fits_a_model(self, stretch: Stretch) -> bool:
        trains = self._line_up[slice(*stretch)]
        return sum(len(self._problem.requests[t].stops) for t in trains) <= _MOST_CALLS_IN_A_PROOF
