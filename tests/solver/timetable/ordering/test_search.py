"""The branch and bound on orders, against exhaustive search and against CP-SAT."""

import math

import pytest
from hypothesis import assume, given

from solver import cpsat
from solver.timetable.model import Model
from solver.timetable.model.leeway import Leeway
from solver.timetable.ordering.search import OrderSearch, only_order_matters
from solver.timetable.search.orders import PartOrder
from tests.solver.builders import closure, document, train, window
from tests.solver.contests import StrictContest, after_insertion
from tests.solver.exhaustive import EXACT, optimum
from tests.solver.mixtures import documents, seeded

DELAY = {"kind": "delay"}


def explored(contest, by_time):
    """The optimum, and each bound that was stated on the way."""
    search, bounds = OrderSearch(contest.problem), []
    search.begin(contest.standing.cost + 1, by_time=by_time)
    while search.live:
        if plan := search.advance():
            contest.offer(plan)
            found = contest.problem.total(plan)
        bounds.append(search.bound)
    assert search.exhausted
    assert max(bounds) == found
    return found


@seeded(60)
@given(documents(trains=(2, 4), plain=True))
def test_both_ways_to_branch_reach_the_exhaustive_optimum(document):
    contest = after_insertion(document)
    assume(contest)
    best = optimum(document, 7)
    assume(best < math.inf)
    assert only_order_matters(contest.problem)
    assert explored(contest, by_time=True) == explored(contest, by_time=False)
    assert contest.standing.objective <= best + EXACT


@seeded(30)
@given(documents(trains=(5, 6), layouts=("ABC", "ABCD"), spread=12, plain=True))
def test_trains_that_are_alike_lose_no_optimum(document):
    """The search keeps such trains in order, which CP-SAT's model does not."""
    for request in document["trains"]:
        request |= {"type": "t", "weight": 1, "running": [], "stops": {}}
        request.pop("latest", None)
    document["objective"] = DELAY
    contest = after_insertion(document)
    problem, found = contest.problem, explored(contest, by_time=False)
    leeways = {t: Leeway.costing(problem, r, 0, found) for t, r in enumerate(problem.requests)}
    model = Model(problem, leeways, "intervals")
    model.cp.minimize(model.cost())
    outcome = cpsat.run(model.cp, contest.deadline, 60, {"num_workers": 1})
    assert (outcome.status, outcome.bound) == ("optimal", found)


@seeded(30)
@given(documents(trains=(4, 8), spread=25, plain=True))
def test_searching_a_part_offers_valid_plans(document):
    contest = after_insertion(document)
    assume(contest)
    method = PartOrder(contest, 0)
    for _ in range(20):
        method.work()
    assert contest.standing.bound <= contest.standing.cost


@pytest.mark.parametrize(
    "keys",
    [
        {"objective": {"kind": "travel_time"}},
        {"daily": True},
        {"stations": {"B": {"tracks": 2}}},
        {"types": {"t": {"stop_loss_s": 60}}},
        {"sections": {"AB": {"following_s": 60}}},
        {"headways": [{"leader": "t", "follower": "t", "headway_s": 60}]},
        {"closures": [closure("AB", "08:00", "09:00")]},
        {"prayer": {"windows": [window("08:00", "09:00")]}},
        {"order": {"overtaking": False}},
    ],
    ids=lambda keys: next(iter(keys)),
)
def test_it_is_not_used_where_more_than_order_matters(keys):
    trains = train("1", "AC", "08:00-09:00"), train("2", "AC", "08:00-09:00")
    assert only_order_matters(StrictContest(document(*trains, objective=DELAY)).problem)
    assert not only_order_matters(
        StrictContest(document(*trains, **{"objective": DELAY} | keys)).problem
    )
