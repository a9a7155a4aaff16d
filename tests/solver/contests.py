"""A search's shared state, for testing one method by itself."""

from solver.budget import Budget, Deadline
from solver.timetable import Rules, parse_scenario, warm_up
from solver.timetable.resolve import resolve
from solver.timetable.search.alone import run_alone
from solver.timetable.search.contest import Contest
from solver.timetable.search.insertion import Insertion


class StrictContest(Contest):
    """The real contest turns a bad plan down without a word. Here, offering one fails the test."""

    def __init__(self, document):
        warm_up()
        rules = Rules(parse_scenario(document))
        super().__init__(rules, resolve(rules), Deadline(Budget(600)))

    def offer(self, plan):
        assert len(plan) == len(self.problem.requests)
        self.require_valid(plan)
        return super().offer(plan)

    def require_valid(self, plan):
        verdict = self.judge(plan)
        assert verdict.valid, [str(violation) for violation in verdict.violations]
        assert abs(verdict.objective - self.minutes(self.problem.total(plan))) < 1e-6

    def minutes(self, cost):
        return cost * self.problem.unit


def after_insertion(document):
    """A contest with its first plan, or None where insertion finds none. It does not end."""
    contest = StrictContest(document)
    contest.deadline.finish = lambda: None
    desk = contest.desk(0)
    wishes = run_alone(contest, desk)
    if len(wishes) < len(document["trains"]):
        return None
    insertion = Insertion(contest, desk, wishes)
    insertion.begin({})
    contest.require_valid(desk.plan())
    return contest if contest.standing.plan else None
