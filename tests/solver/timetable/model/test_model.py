"""Both styles of the CP-SAT model, by themselves, against exhaustive search."""

import math

import pytest
from hypothesis import assume, given

from solver import cpsat
from solver.clock import steps_up
from solver.timetable.model import Model
from solver.timetable.model.leeway import Leeway
from tests.solver.contests import StrictContest, after_insertion
from tests.solver.exhaustive import EXACT, optimum
from tests.solver.mixtures import documents, seeded

SPARE_STEPS = 7
STYLES = ("choices", "intervals")


@seeded(100)
@given(documents(ordered=20))
def test_the_optimum_within_a_leeway_is_that_of_exhaustive_search(document):
    contest, best = StrictContest(document), optimum(document, SPARE_STEPS)
    rules, problem = contest.rules, contest.problem
    starts = (steps_up(train.earliest, rules.step) for train in rules.scenario.trains)
    leeways = {
        train: Leeway.until(request, start + request.rest[0] + SPARE_STEPS)
        for train, (request, start) in enumerate(zip(problem.requests, starts, strict=True))
    }
    if any(leeway.empty for leeway in leeways.values()):
        assert best == math.inf
        return
    for style in STYLES:
        model = Model(problem, leeways, style)
        model.cp.minimize(model.cost())
        outcome = cpsat.run(model.cp, contest.deadline, 60, {"num_workers": 1})
        assert outcome.status == ("optimal" if best < math.inf else "infeasible")
        if best < math.inf:
            assert contest.minutes(outcome.bound) == pytest.approx(best, abs=EXACT)
            contest.require_valid(model.plan(outcome.values))


@seeded(50)
@given(documents(trains=(2, 4), ordered=20))
def test_the_hint_is_complete_and_is_a_solution(document):
    contest = after_insertion(document)
    assume(contest)
    problem, plan = contest.problem, contest.standing.plan
    leeways = {
        train: Leeway.costing(problem, request, contest.alone[train], contest.standing.cost)
        for train, request in enumerate(problem.requests)
    }
    # A train that costs nothing may be parked past the time that a best timetable needs.
    assume(all(plan[train].arrive[-1] <= leeways[train].arrive[-1][1] for train in plan))
    for style in STYLES:
        model = Model(problem, leeways, style, plan)
        proto = model.cp.proto
        free = {i for i, v in enumerate(proto.variables) if min(v.domain) < max(v.domain)}
        assert free <= set(proto.solution_hint.vars)
        settings = {"num_workers": 1, "fix_variables_to_their_hinted_value": True}
        outcome = cpsat.run(model.cp, contest.deadline, 60, settings)
        assert outcome.status == "optimal"
        assert problem.total(model.plan(outcome.values)) == contest.standing.cost
