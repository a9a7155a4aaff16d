"""CP-SAT's search for any timetable at all, and when its "infeasible" is believed."""

import math

from hypothesis import assume, given

from solver import cpsat
from solver.timetable.search.alone import run_alone
from solver.timetable.search.feasibility import Feasibility
from solver.timetable.search.insertion import Insertion
from tests.solver.builders import document, train
from tests.solver.contests import StrictContest
from tests.solver.exhaustive import optimum
from tests.solver.mixtures import documents, seeded


def method_for(contest):
    desk = contest.desk(0)
    return Feasibility(contest, Insertion(contest, desk, run_alone(contest, desk)))


@seeded(50)
@given(documents(ordered=20))
def test_it_finds_a_valid_plan_or_truly_says_there_is_none(document):
    # On a daily line the model may hold a train for more days than it sees, and is turned down.
    document["daily"] = False
    contest = StrictContest(document)
    method = method_for(contest)
    assume(not contest.impossible)
    while method.share and not contest.deadline.passed:
        method.work()
    assert contest.standing.plan or (contest.impossible and optimum(document) == math.inf)


def test_an_infeasible_that_only_presolve_gives_is_not_believed(monkeypatch):
    honest = cpsat.run

    def faulty(model, deadline, seconds, settings, **keys):
        if settings.get("cp_model_presolve", True):
            return cpsat.Outcome("infeasible")
        return honest(model, deadline, seconds, settings, **keys)

    monkeypatch.setattr(cpsat, "run", faulty)
    contest = StrictContest(document(train("1"), train("2", "CA")))
    method_for(contest).work()
    assert (contest.impossible, contest.reasons) == (False, [])
