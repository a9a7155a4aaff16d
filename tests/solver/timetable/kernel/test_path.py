"""The kernel's cheapest path for one train, against CP-SAT and against every path there is."""

import math

import pytest
from hypothesis import given

from solver import cpsat
from solver.timetable.model import Model
from solver.timetable.model.leeway import Leeway
from tests.solver.contests import StrictContest
from tests.solver.exhaustive import EXACT, optimum
from tests.solver.mixtures import LONG_LAYOUTS, documents, seeded

SPARE_STEPS = 9


def by_cpsat(contest, others, train, horizon):
    problem = contest.problem
    leeways = {
        other: Leeway(*(tuple((t, t) for t in times) for times in (path.arrive, path.depart)))
        for other, path in others.items()
    }
    leeways[train] = Leeway.until(problem.requests[train], horizon)
    if leeways[train].empty:
        return None
    model = Model(problem, leeways, "intervals")
    model.cp.minimize(model.cost([train]))
    outcome = cpsat.run(model.cp, contest.deadline, 60, {"num_workers": 1})
    assert outcome.status in ("optimal", "infeasible")
    return outcome.bound


@seeded(120)
@given(documents(trains=(1, 5), layouts=("ABC", "ABCD", *LONG_LAYOUTS), spread=10, ordered=20))
def test_each_path_costs_what_cpsat_finds(document):
    """The first train runs alone, and each later one among those before it."""
    contest = StrictContest(document)
    problem, desk = contest.problem, contest.desk(0)
    for train, request in enumerate(problem.requests):
        # Within less than a day a train cannot meet itself, which the kernel does not look for.
        horizon = request.soonest[0] + min(60, (problem.period or 99) - problem.widest_gap - 1)
        others, cost = desk.plan(), desk.search(train, horizon=horizon)
        assert cost == by_cpsat(contest, others, train, horizon)
        if cost is not None:
            path = desk.path(train)
            assert problem.cost(request, path) == cost
            desk.put(train, path)
            contest.require_valid(desk.plan())


@seeded(120)
@given(documents(trains=(1, 1)))
def test_a_path_alone_is_the_cheapest_of_all(document):
    contest = StrictContest(document)
    [request] = contest.problem.requests
    horizon = -(-contest.rules.scenario.trains[0].earliest // contest.rules.step)
    horizon += request.rest[0] + SPARE_STEPS
    cost = contest.desk(0).search(0, horizon=horizon)
    found = math.inf if cost is None else contest.minutes(cost)
    assert found == pytest.approx(optimum(document, SPARE_STEPS), abs=EXACT)
