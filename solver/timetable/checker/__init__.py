"""The judge of every timetable. It reads finished times and knows nothing of any search."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from solver.clock import format_clock
from solver.fields import LAST_CLOCK
from solver.messages import Message
from solver.timetable.checker import commitments, journeys, prayers, sections, stations
from solver.timetable.checker.violation import Verdict, Violation
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, last_arrival, read_runs
from solver.timetable.scenario import Scenario
from solver.timetable.timetable import Timetable

__all__ = ["Verdict", "Violation", "check", "judge", "unlisted"]

MOST_VIOLATIONS = 10_000
LAST_TIME = 2 * LAST_CLOCK


def check(scenario: Scenario, timetable: Timetable) -> Verdict:
    """Every broken rule, and the objective as recomputed. Listed windows are not trusted."""
    rules = Rules(scenario)
    runs = read_runs(rules, timetable)
    verdict = judge(rules, runs)
    not_owned = unlisted(verdict, timetable)
    violations = (*_unmatched(rules, timetable, runs), *verdict.violations, *not_owned)
    stated = timetable.objective
    if not violations and stated is not None and abs(stated - verdict.objective) > 0.01:
        message = Message(
            "The timetable states an objective of {stated}, but its times give {actual}.",
            stated=round(stated, 2),
            actual=round(verdict.objective, 2),
        )
        violations = (Violation("objective", message),)
    return replace(verdict, violations=violations)


def judge(rules: Rules, runs: list[Run]) -> Verdict:
    """The verdict on these runs alone, whatever other trains the scenario asks for."""
    if far := [run.train.number for run in runs if max(run.arrive + run.depart) > LAST_TIME]:
        message = Message(
            "Train {train} runs later than {last}.", train=far[0], last=format_clock(LAST_TIME)
        )
        return Verdict((Violation("route", message, tuple(far)),), 0.0)
    windows = rules.windows(last_arrival(runs))

    def violations() -> Iterator[Violation]:
        for run in runs:
            yield from journeys.violations(rules, run)
            yield from prayers.violations(rules, run, windows)
        yield from sections.violations(rules, runs)
        yield from stations.violations(rules, runs)
        yield from commitments.violations(rules, runs)

    waited = sum(prayers.waited(rules, run, windows) for run in runs)
    objective = sum(_cost(rules, run) for run in runs) + rules.prayer.wait_weight * waited / 60
    broken = list(islice(violations(), MOST_VIOLATIONS))
    breaches = tuple(violation for violation in broken if violation.breach)
    return Verdict(tuple(v for v in broken if not v.breach), objective, breaches)


def unlisted(verdict: Verdict, timetable: Timetable) -> Iterator[Violation]:
    """A breach that the timetable does not own up to is a violation like any other."""
    listed: Counter[tuple[str, frozenset[str]]] = Counter(
        (breach.rule, frozenset(breach.trains)) for breach in timetable.breaches
    )
    for breach in verdict.breaches:
        listed[breach.rule, frozenset(breach.trains)] -= 1
        if listed[breach.rule, frozenset(breach.trains)] < 0:
            yield breach


def _cost(rules: Rules, run: Run) -> float:
    train, goal = run.train, rules.scenario.objective
    if goal.kind == "delay":
        lateness = max(0, run.arrive[-1] - rules.due(train)) / 60
        return float(train.weight * lateness**goal.power)
    start = train.earliest if train.latest is None else run.depart[0]
    return train.weight * (run.arrive[-1] - start) / 60


def _unmatched(rules: Rules, timetable: Timetable, runs: list[Run]) -> Iterator[Violation]:
    listed = Counter(journey.number for journey in timetable.trains)
    complete = {run.train.number for run in runs}
    for number in dict.fromkeys([*rules.trains, *listed]):
        if number not in rules.trains:
            message = Message("Train {train} is not in the scenario.", train=number)
        elif number not in listed:
            message = Message("Train {train} is missing.", train=number)
        elif listed[number] > 1:
            message = Message("Train {train} is listed more than once.", train=number)
        elif number not in complete:
            message = Message(
                "Train {train} needs times at each station of its route, in order: {route}.",
                train=number,
                route=", ".join(rules.route(rules.trains[number])),
            )
        else:
            continue
        yield Violation("route", message, (number,))
