"""From the state of a search to a timetable document."""

import math

from solver.messages import Message
from solver.timetable.checker import check
from solver.timetable.paths import listed_windows, to_journeys, to_runs
from solver.timetable.problem import Plan, Problem
from solver.timetable.rules import Rules
from solver.timetable.search.contest import Contest, Standing
from solver.timetable.timetable import Milestone, Reason, Timetable

_MOST_MILESTONES = 200
_MOST_RETURN_TRIES = 8


def written(rules: Rules, problem: Problem, plan: Plan) -> Timetable:
    """A whole plan as a document. Raises RuntimeError, should the checker not pass it."""
    runs = to_runs(rules, problem, plan)
    journeys = to_journeys(rules, runs)
    verdict = check(rules.scenario, Timetable(trains=journeys))
    if faults := [violation for violation in verdict.violations if not violation.breach]:
        raise RuntimeError(f"The solver made a timetable that breaks a rule: {faults[0]}")
    return Timetable(
        objective=round(verdict.objective, 4),
        trains=journeys,
        windows=listed_windows(rules, runs),
        breaches=tuple(breach.listed() for breach in verdict.breaches),
    )


def timetable_of(contest: Contest, standing: Standing) -> Timetable:
    plan = _with_start_kept(contest, standing.plan or {})
    timetable = written(contest.rules, contest.problem, plan)
    objective = timetable.objective or 0.0
    figures = {
        "status": "optimal" if standing.proved else "feasible",
        "bound": objective if standing.proved else min(objective, standing.least),
        "seconds": round(contest.deadline.elapsed, 3),
        "first_seconds": round(contest.first_seconds or 0, 3),
        "history": _history(contest),
    }
    return timetable.model_copy(update=figures)


def no_timetable(contest: Contest, left_out: list[int]) -> Timetable:
    return Timetable(
        status="infeasible" if contest.impossible else "unknown",
        bound=None if contest.impossible else contest.standing.least,
        seconds=round(contest.deadline.elapsed, 3),
        trains=(),
        windows=listed_windows(contest.rules, []),
        reasons=tuple(contest.reasons or _unfinished(contest, left_out)),
    )


def _with_start_kept(contest: Contest, plan: Plan) -> Plan:
    """Put each train back on its earlier path where that is as good, so that none moves idly."""
    problem = contest.problem
    back = {
        problem.requests[train].number: train
        for train, path in contest.start.items()
        if path != plan[train]
        and problem.cost(problem.requests[train], path)
        == problem.cost(problem.requests[train], plan[train])
    }
    for _ in range(_MOST_RETURN_TRIES):
        trial = plan | {train: contest.start[train] for train in back.values()}
        violations = contest.judge(trial).violations if back else ()
        if not violations:
            return trial
        clashing = {number for violation in violations for number in violation.trains}
        back = {number: train for number, train in back.items() if number not in clashing}
    return plan


def _unfinished(contest: Contest, left_out: list[int]) -> list[Reason]:
    if contest.deadline.budget.cancelled:
        reasons = [Reason.of(Message("The search was stopped before it had found a timetable."))]
    else:
        reasons = [Reason.of(Message("Time ran out before a timetable was found."))]
    trains = [contest.rules.trains[contest.problem.requests[t].number] for t in sorted(left_out)]
    if trains:
        numbers = [train.number for train in trains]
        message = Message("No room had been found yet for: {trains}.", trains=", ".join(numbers))
        reasons.append(Reason.of(message, numbers, dict.fromkeys(t.origin for t in trains)))
    return reasons


def _history(contest: Contest) -> tuple[Milestone, ...]:
    history = list(contest.history)
    every = math.ceil(len(history) / _MOST_MILESTONES) or 1
    return tuple(
        Milestone(
            seconds=round(seconds, 3),
            objective=None if objective is None else round(objective, 4),
            bound=bound,
        )
        for index, (seconds, objective, bound) in enumerate(history)
        if index < 2 or index % every == 0 or index == len(history) - 1
    )
