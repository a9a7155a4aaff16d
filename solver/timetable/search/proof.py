"""Ways to bound the cost of one group of trains that has the line to itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from solver import cpsat
from solver.timetable.model import Model, Style
from solver.timetable.model.leeway import Leeway
from solver.timetable.ordering.search import OrderSearch, only_order_matters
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
class Claim:
    """That `plan` is the best for its trains, and what is known already.

    `parts` are groups of them with a bound on their cost, and `others` is for each train a bound
    on the cost of all the rest.
    """

    plan: Plan
    parts: Mapping[frozenset[int], int]
    others: Mapping[int, int]


# Given a claim and some seconds: a bound on the group's cost, and the best plan known for it.
Tactic = Callable[[Contest, Claim, float], tuple[int, Plan]]


def tactics(problem: Problem, *, has_parts: bool = True) -> list[Tactic]:
    """In the order in which they are worth trying."""
    if only_order_matters(problem):
        return [partial(_by_orders, by_time) for by_time in (False, True)]
    by_cores = partial(_by_model, "choices", {**_LEAN, "optimize_with_core": True})
    by_learning = partial(_by_model, "choices", _LEAN)
    # The linear relaxation's cuts on completion times see the queue at a single-track bottleneck.
    by_relaxation = partial(_by_model, "intervals", {"num_workers": 1, "linearization_level": 2})
    # Cores close a small gap quickly, but are slow over a wide one, or one made of squares.
    if problem.power == 2 or not has_parts:
        return [by_learning, by_relaxation, by_cores]
    return [by_cores, by_relaxation, by_learning]


def _by_orders(by_time: bool, contest: Contest, claim: Claim, seconds: float) -> tuple[int, Plan]:
    problem, deadline, plan = contest.problem, contest.deadline, claim.plan
    trains, ends = list(plan), deadline.elapsed + seconds
    search = OrderSearch(replace(problem, requests=tuple(problem.requests[t] for t in trains)))
    search.begin(problem.total(plan), by_time=by_time)
    while search.live and deadline.elapsed < ends and not deadline.passed:
        if found := search.advance():
            plan = {trains[place]: path for place, path in found.items()}
    return search.bound, plan


def _by_model(
    style: Style, settings: Mapping[str, object], contest: Contest, claim: Claim, seconds: float
) -> tuple[int, Plan]:
    """Station tracks seldom matter and are dear to model, so they are added when needed."""
    problem, deadline, plan = contest.problem, contest.deadline, claim.plan
    cost, bound, ends = problem.total(plan), 0, deadline.elapsed + seconds
    leeways = {
        train: Leeway.costing(problem, problem.requests[train], contest.alone[train], cost - rest)
        for train, rest in claim.others.items()
    }
    stations: set[int] | None = set()
    while deadline.elapsed < ends:
        model = Model(problem, leeways, style, plan, stations, deadline.checkpoint)
        for part, least in {**claim.parts, frozenset(plan): bound}.items():
            model.cp.add(model.cost(part) >= least)
        model.cp.minimize(model.cost())
        outcome = cpsat.run(model.cp, deadline, max(0.05, ends - deadline.elapsed), settings)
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
