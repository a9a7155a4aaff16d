"""From the state of a search to a timetable document."""

import math

from solver.messages import Message
from solver.timetable.checker import check
from solver.timetable.paths import listed_windows, to_journeys, to_runs
from solver.timetable.search.contest import Contest, Standing
from solver.timetable.timetable import Milestone, Reason, Timetable

_MOST_MILESTONES = 200


def timetable_of(contest: Contest, standing: Standing) -> Timetable:
    """The best timetable. Raises RuntimeError, should the checker not pass it as it is written."""
    rules = contest.rules
    runs = to_runs(rules, contest.problem, standing.plan or {})
    objective = round(standing.objective or 0, 4)
    timetable = Timetable(
        status="optimal" if standing.proved else "feasible",
        objective=objective,
        bound=objective if standing.proved else min(objective, in_minutes(contest, standing.bound)),
        seconds=round(contest.deadline.elapsed, 3),
        first_seconds=round(contest.first_seconds or 0, 3),
        trains=to_journeys(rules, runs),
        windows=listed_windows(rules, runs),
        history=_history(contest),
    )
    if violations := check(rules.scenario, timetable).violations:
        raise RuntimeError(f"The solver made a timetable that breaks a rule: {violations[0]}")
    return timetable


def no_timetable(contest: Contest, left_out: list[int]) -> Timetable:
    return Timetable(
        status="infeasible" if contest.impossible else "unknown",
        bound=None if contest.impossible else in_minutes(contest, contest.standing.bound),
        seconds=round(contest.deadline.elapsed, 3),
        trains=(),
        windows=listed_windows(contest.rules, []),
        reasons=tuple(contest.reasons or _unfinished(contest, left_out)),
    )


def in_minutes(contest: Contest, bound: int) -> float:
    """Rounded down, so that it is still a bound."""
    return math.floor(bound * contest.problem.unit * 10_000 + 1e-3) / 10_000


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
            bound=in_minutes(contest, bound),
        )
        for index, (seconds, objective, bound) in enumerate(history)
        if index < 2 or index % every == 0 or index == len(history) - 1
    )
