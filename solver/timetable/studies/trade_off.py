"""The early-prayer trade-off: what a shorter wait after adhan costs in travel time."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from solver.budget import Budget
from solver.documents import Record
from solver.fields import Duration, Weight
from solver.timetable.scenario import Scenario
from solver.timetable.studies import needs
from solver.timetable.studies.answers import (
    Answer,
    Finding,
    Measure,
    StudyFigures,
    measure_of,
    with_prayer,
)
from solver.timetable.studies.effort import Effort

MOST_POINTS = 12

Lever = Literal["max_wait_s", "wait_weight"]


class TradeOffQuestion(Record):
    by: Lever = Field("max_wait_s", description="Limit the wait, or put a price on it.")
    waits_s: tuple[Duration, ...] = Field(
        (1200, 1800, 2400, 3000, 3600), min_length=1, max_length=MOST_POINTS
    )
    wait_weights: tuple[Weight, ...] = Field(
        (0, 0.1, 0.25, 0.5, 1), min_length=1, max_length=MOST_POINTS
    )

    def check(self, scenario: Scenario) -> None:
        needs.praying_trains(scenario)


class TradeOffPoint(Record):
    setting: float | None = Field(None, description="Its `max_wait_s` or `wait_weight`.")
    figures: StudyFigures | None = Field(None, description="Absent until it has been solved.")


class TradeOffReport(Record):
    by: Lever
    measure: Measure = Field(description="What each point's `cost` counts.")
    points: tuple[TradeOffPoint, ...]
    in_force: TradeOffPoint | None = None


def trade_off(
    scenario: Scenario,
    question: TradeOffQuestion,
    budget: Budget | None = None,
    in_force: Answer | None = None,
) -> Iterator[Finding[TradeOffReport]]:
    """Solve for each setting in rising order. No point is beaten by another point's timetable."""
    question.check(scenario)
    effort, by = Effort(budget), question.by
    settings = sorted(set(question.waits_s if by == "max_wait_s" else question.wait_weights))
    measure = measure_of(with_prayer(scenario, wait_weight=0))
    marked = in_force and TradeOffPoint(setting=_setting(in_force, by), figures=in_force.figures())
    answers: list[Answer] = []

    def finding() -> Finding[TradeOffReport]:
        keyed = {f"point-{index}": answer for index, answer in enumerate(answers, start=1)}
        figures = iter([answer.figures(key) for key, answer in keyed.items()])
        points = tuple(TradeOffPoint(setting=s, figures=next(figures, None)) for s in settings)
        return Finding(
            TradeOffReport(by=by, measure=measure, points=points, in_force=marked), keyed
        )

    yield finding()
    for index, setting in enumerate(settings):
        if effort.budget.cancelled:
            return
        share = 1 / (len(settings) - index)
        answer = effort.solve(_varied(scenario, by, setting), share, [in_force, *answers])
        if effort.budget.cancelled and answer.timetable.status == "unknown":
            return
        answers = [*(earlier.or_better(answer.timetable) for earlier in answers), answer]
        yield finding()


def _varied(scenario: Scenario, by: Lever, setting: float) -> Scenario:
    if by == "wait_weight":
        return with_prayer(scenario, wait_weight=setting)
    return with_prayer(scenario, policy="early", max_wait_s=setting, wait_weight=0)


def _setting(answer: Answer, by: Lever) -> float | None:
    """Where a timetable stands on the study's axis, if its rules put it at one place."""
    prayer = answer.scenario.prayer
    if prayer is None or by == "wait_weight":
        return prayer.wait_weight if prayer else None
    limit = prayer.max_wait_s
    return limit if prayer.policy == "early" and isinstance(limit, int) else None
