"""Each method by itself. Every plan that it offers must pass the checker."""

from hypothesis import assume, given

from solver.timetable.search import proof
from solver.timetable.search.annealing import Annealing, cool
from solver.timetable.search.bounding import Bounding, best_split
from solver.timetable.search.neighbourhoods import Neighbourhoods
from tests.solver.contests import after_insertion
from tests.solver.exhaustive import EXACT, optimum
from tests.solver.mixtures import LONG_LAYOUTS, documents, seeded

LARGER = documents(trains=(4, 8), layouts=LONG_LAYOUTS, spread=30, ordered=20)


@seeded(80)
@given(LARGER)
def test_insertion_and_annealing_pass_through_valid_plans_only(document):
    contest = after_insertion(document)
    assume(contest)
    desk, first = contest.desk(1), contest.standing.cost
    desk.load(contest.standing.plan)
    desk.begin_walk(contest.alone)
    for heat in (first + 1, first / 10 + 1, 1):
        desk.anneal(30, heat)
        contest.require_valid(desk.plan())
        assert desk.cost == contest.problem.total(desk.plan())
    contest.offer(desk.best_plan())
    assert sum(contest.alone) <= desk.best_cost == contest.problem.total(desk.best_plan()) <= first
    contest.offer(cool(contest, desk, contest.standing.plan, 50))
    chain = Annealing(contest, 2)
    for _ in range(3):
        chain.work()
    chain.hand_in()


@seeded(25)
@given(LARGER)
def test_neighbourhoods_offer_valid_plans(document):
    contest = after_insertion(document)
    assume(contest)
    method = Neighbourhoods(contest, 1)
    for _ in range(2):
        before = contest.standing.cost
        assert method.improve(contest.standing.plan) == (contest.standing.cost < before)


@seeded(40)
@given(documents(ordered=20))
def test_no_tactic_of_proof_passes_the_optimum(document):
    contest = after_insertion(document)
    assume(contest)
    best, plan = optimum(document), contest.standing.plan
    others = {train: sum(contest.alone) - contest.alone[train] for train in plan}
    for tactic in proof.tactics(contest.problem):
        bound, found = tactic(contest, proof.Claim(plan, {}, others), 0.5)
        contest.offer(found)
        assert bound <= contest.standing.cost
        assert contest.minutes(bound) <= best + EXACT


@seeded(30)
@given(documents(trains=(4, 4), layouts=("AB", "ABC"), spread=10, ordered=20))
def test_the_bound_from_groups_never_passes_the_optimum(document):
    contest = after_insertion(document)
    assume(contest)
    method = Bounding(contest, 1)
    for _ in range(15):
        if method.share and not contest.standing.proved:
            method.work()
    assert contest.standing.bound <= contest.standing.cost
    assert contest.minutes(contest.standing.bound) <= optimum(document) + EXACT


def test_the_best_split_has_the_largest_sum_and_then_the_shortest_parts():
    values = {(0, 1): 1, (1, 2): 1, (2, 3): 1, (0, 2): 3, (1, 3): 5, (0, 3): 6}
    total, parts = best_split(values, 0, 3)
    assert (total, sorted(parts)) == (6, [(0, 1), (1, 3)])
    assert best_split(values, 0, 2) == (3, [(0, 2)])
