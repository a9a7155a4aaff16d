"""CP-SAT near the best plan, where several trains can give way a little at once."""

import random

from solver import cpsat
from solver.portfolio import Method
from solver.timetable.model import Model
from solver.timetable.model.leeway import Leeway
from solver.timetable.problem import Path, Plan
from solver.timetable.search.contest import Contest

_SECONDS = 0.4
_SETTINGS = {
    "num_workers": 1,
    "linearization_level": 1,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "max_presolve_iterations": 1,
}
_FREE_MINUTES = 40
_NUDGE_MINUTES = 6


class Neighbourhoods(Method):
    """Frees a few related trains, lets those around them be nudged, and holds the rest."""

    def __init__(self, contest: Contest, stream: int) -> None:
        self._contest = contest
        self._desk = contest.desk(stream)
        self._random = random.Random(contest.seed * 1000 + stream)
        self._size = 3.0
        self._promise = 0.2

    @property
    def share(self) -> float:
        # Until the annealing has had a round or two, the best plan is not worth polishing.
        settled = self._contest.deadline.elapsed - (self._contest.first_seconds or float("inf")) > 1
        return self._promise if settled else 0.0

    def work(self) -> None:
        improved = self.improve(self._contest.standing.plan or {})
        self._promise = min(1.0, self._promise * 2) if improved else max(0.03, self._promise * 0.7)

    def improve(self, plan: Plan) -> bool:
        contest, problem = self._contest, self._contest.problem
        slack = self._slack(plan)
        leeways = {
            train: Leeway.around(
                problem.requests[train],
                path,
                [slack.get(train, 0)] * len(path.depart),
                contest.alone[train],
            )
            for train, path in plan.items()
            if any(self._may_meet(path, plan[moving], free) for moving, free in slack.items())
        }
        model = Model(problem, leeways, "choices", plan, checkpoint=contest.deadline.checkpoint)
        model.cp.minimize(model.cost(slack))
        outcome = cpsat.run(model.cp, contest.deadline, _SECONDS, _SETTINGS)
        self._size = max(1.0, self._size * (1.15 if outcome.status == "optimal" else 0.8))
        return outcome.values is not None and contest.offer(plan | model.plan(outcome.values))

    def _slack(self, plan: Plan) -> dict[int, int]:
        contest, desk, requests = self._contest, self._desk, self._contest.problem.requests
        desk.load(plan)
        hindrance = [
            contest.problem.cost(requests[t], plan[t]) - contest.alone[t] + 1 for t in plan
        ]
        [train] = self._random.choices(list(plan), hindrance)
        position = self._random.randrange(len(requests[train].legs))
        size = round(min(self._size, len(plan)))
        related = [train, *desk.related(train, position, 3 * size)]
        return {
            other: max(
                1,
                round(contest.problem.minute * (_FREE_MINUTES if rank < size else _NUDGE_MINUTES)),
            )
            for rank, other in enumerate(related)
        }

    def _may_meet(self, path: Path, moving: Path, slack: int) -> bool:
        problem = self._contest.problem
        margin = slack + problem.widest_gap + 1
        start, end = moving.depart[0] - margin, moving.arrive[-1] + margin
        if problem.period:
            return (end - path.depart[0]) % problem.period <= end - start + path.arrive[
                -1
            ] - path.depart[0]
        return start <= path.arrive[-1] and path.depart[0] <= end
