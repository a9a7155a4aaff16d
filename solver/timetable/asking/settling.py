"""Whether a few trains can run, settled without naming culprits or improving anything.

It loads numba and OR-Tools, so it is imported only when a diagnosis runs.
"""

from contextlib import suppress

from solver import cpsat
from solver.budget import Budget, Deadline, OutOfTime
from solver.timetable.model import Model
from solver.timetable.model.leeway import Leeway
from solver.timetable.resolve import resolve
from solver.timetable.rules import Rules
from solver.timetable.scenario import Scenario
from solver.timetable.search.alone import run_alone
from solver.timetable.search.contest import Contest
from solver.timetable.search.insertion import Insertion

# With no presolve, which has been known to call a feasible model infeasible.
_SETTINGS = {"num_workers": 1, "linearization_level": 0, "cp_model_presolve": False}


def settle(scenario: Scenario, budget: Budget) -> bool | None:
    """True for a timetable that the checker has passed, False for a proof that there is none."""
    rules = Rules(scenario)
    contest = Contest(rules, resolve(rules), Deadline(budget))
    with suppress(OutOfTime):
        desk = contest.desk(0)
        insertion = Insertion(contest, desk, run_alone(contest, desk))
        contest.deadline.checkpoint()
        insertion.begin({})
        if contest.standing.plan is None:
            return _by_the_model(contest)
    if contest.standing.plan is not None:
        return True
    return False if contest.impossible else None


def _by_the_model(contest: Contest) -> bool | None:
    problem, deadline = contest.problem, contest.deadline
    leeways = {
        train: Leeway.until(request, problem.far(request))
        for train, request in enumerate(problem.requests)
    }
    model = Model(problem, leeways, "intervals", checkpoint=deadline.checkpoint)
    outcome = cpsat.run(model.cp, deadline, deadline.remaining, _SETTINGS)
    if outcome.status == "infeasible":
        return False
    return True if outcome.values and contest.offer(model.plan(outcome.values)) else None
