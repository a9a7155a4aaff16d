"""CP-SAT's bound on one group of trains that has the line to itself."""

from collections.abc import Mapping
from dataclasses import dataclass

from solver import cpsat
from solver.timetable.model import Model, Style
from solver.timetable.model.leeway import Leeway
from solver.timetable.problem import Plan, Problem
from solver.timetable.search.contest import Contest

_LEAN = {
    "num_workers": 1,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "max_presolve_iterations": 1,
    "linearization_level": 0,
}


@dataclass(frozen=True)
class Tactic:
    style: Style
    settings: Mapping[str, object]


BY_CORES = Tactic("choices", {**_LEAN, "optimize_with_core": True})
BY_LEARNING = Tactic("choices", _LEAN)
# The linear relaxation's cuts on completion times see the queue at a single-track bottleneck.
BY_RELAXATION = Tactic("intervals", {"num_workers": 1, "linearization_level": 2})


def tactics(problem: Problem) -> list[Tactic]:
    """In the order in which they are worth trying. Cores are slow to add up squares."""
    if problem.power == 2:
        return [BY_LEARNING, BY_RELAXATION, BY_CORES]
    return [BY_CORES, BY_RELAXATION, BY_LEARNING]


@dataclass(frozen=True)
class Claim:
    """That `plan` is the best for its trains, and what is known already.

    `parts` are groups of them with a bound on their cost, and `others` is for each train a bound
    on the cost of all the rest.
    """

    plan: Plan
    parts: Mapping[frozenset[int], int]
    others: Mapping[int, int]


def examine(contest: Contest, claim: Claim, tactic: Tactic, seconds: float) -> tuple[int, Plan]:
    """A bound on the group's cost, and the best valid plan for it that came to light.

    Station tracks seldom matter and are dear to model, so they are added when an answer needs them.
    """
    problem, deadline, plan = contest.problem, contest.deadline, claim.plan
    cost, bound, ends = problem.total(plan), 0, deadline.elapsed + seconds
    leeways = {
        train: Leeway.costing(problem, problem.requests[train], contest.alone[train], cost - rest)
        for train, rest in claim.others.items()
    }
    stations: set[int] | None = set()
    while deadline.elapsed < ends:
        model = Model(problem, leeways, tactic.style, plan, stations, deadline.checkpoint)
        for part, least in {**claim.parts, frozenset(plan): bound}.items():
            model.cp.add(model.cost(part) >= least)
        model.cp.minimize(model.cost())
        outcome = cpsat.run(model.cp, deadline, max(0.05, ends - deadline.elapsed), tactic.settings)
        # The plan is a solution of the model, so an answer that denies it is not believed.
        if outcome.values is None or outcome.bound is None or outcome.bound > cost:
            break
        bound, found = max(bound, outcome.bound), model.plan(outcome.values)
        if problem.total(found) >= cost:
            break
        violations = contest.judge(found).violations
        if not violations:
            return bound, found
        crowded = {v.stations[0] for v in violations if v.rule == "station"}
        if stations is None or not crowded:
            break
        codes = list(contest.rules.stations)
        stations = None if stations else {codes.index(code) for code in crowded}
    return bound, plan
