"""A season in the fewest periods found, each with one timetable that holds on all its days.

A timetable for a period serves every part of it too. So taking the longest period from the first
day on, again and again, gives the fewest, and the longest can be found by bisection.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from pydantic import Field

from solver.budget import Budget
from solver.documents import Record
from solver.fields import Date
from solver.timetable.scenario import Scenario
from solver.timetable.studies import needs
from solver.timetable.studies.answers import Answer, Finding, StudyFigures
from solver.timetable.studies.effort import Effort
from solver.timetable.studies.validity import DateRange
from solver.timetable.validation import LONGEST_SEASON_DAYS

USUAL_DAYS = 90
# Shares of the study's time for asking whether a period, or a single day, has any timetable.
_PERIOD_SHARE, _DAY_SHARE = 1 / 30, 1 / 6
_ONE_DAY = timedelta(1)


class SeasonQuestion(Record):
    date: Date | None = Field(None, description="The first day. Absent: the scenario's.")
    until: Date | None = Field(None, description="Absent: the scenario's, or the 90th day.")

    def check(self, scenario: Scenario) -> None:
        self.season(scenario)

    def season(self, scenario: Scenario) -> DateRange:
        own = needs.moving_adhan(scenario)
        first = self.date or own
        last = self.until or scenario.until or first + timedelta(USUAL_DAYS - 1)
        needs.span_of_days(first, last, LONGEST_SEASON_DAYS)
        return DateRange(date=first, until=last)


class SeasonPeriod(DateRange):
    figures: StudyFigures


class SeasonReport(Record):
    season: DateRange
    periods: tuple[SeasonPeriod, ...] = Field(description="One with no timetable gives reasons.")
    covered: bool = Field(description="Whether every day of the season has a timetable.")
    fewest: bool = Field(description="Whether it is proved that fewer periods cannot do.")


@dataclass(frozen=True)
class _Period:
    first: date
    last: date
    answer: Answer
    longest: bool = False  # one more day is proved impossible, or is past the season


def season(
    scenario: Scenario,
    question: SeasonQuestion,
    budget: Budget | None = None,
    in_force: Answer | None = None,
) -> Iterator[Finding[SeasonReport]]:
    whole, effort = question.season(scenario), Effort(budget)
    periods: list[_Period] = []
    yield _finding(whole, periods)

    first = whole.date
    while first <= whole.until and not effort.spent:
        period = _longest(scenario, first, whole.until, effort, in_force)
        if not period.answer.found and effort.spent:
            break
        if not period.answer.found and periods and not periods[-1].answer.found:
            period = replace(periods.pop(), last=period.last)
        periods.append(period)
        first = period.last + _ONE_DAY
        yield _finding(whole, periods)

    served = [index for index, period in enumerate(periods) if period.answer.found]
    for done, index in enumerate(served):
        if effort.spent:
            return
        rough = periods[index].answer
        answer = effort.solve(rough.scenario, 1 / (len(served) - done), [rough, in_force])
        periods[index] = replace(periods[index], answer=answer)
        yield _finding(whole, periods)


def _longest(
    scenario: Scenario, first: date, end: date, effort: Effort, start: Answer | None
) -> _Period:
    """The longest period from `first` for which a timetable is found; else that day, with none."""

    def probe(last: date, share: float, start: Answer | None) -> Answer:
        dates = {"date": first, "until": last if last > first else None}
        seconds = effort.budget.time_limit_s * share
        return effort.probe(scenario.model_copy(update=dates), seconds, start)

    best = _Period(first, first, probe(first, _DAY_SHARE, start))
    if not best.answer.found:
        return best
    too_far, proved, last = end + _ONE_DAY, True, end
    while best.last + _ONE_DAY < too_far and not effort.spent:
        answer = probe(last, _PERIOD_SHARE, best.answer)
        if answer.found:
            best = _Period(first, last, answer)
        else:
            too_far, proved = last, answer.settled
        last = best.last + timedelta((too_far - best.last).days // 2)
    return replace(best, longest=proved and best.last + _ONE_DAY == too_far)


def _finding(whole: DateRange, periods: list[_Period]) -> Finding[SeasonReport]:
    keyed = {f"period-{number}": period for number, period in enumerate(periods, start=1)}
    rows = tuple(
        SeasonPeriod(date=period.first, until=period.last, figures=period.answer.figures(key))
        for key, period in keyed.items()
    )
    covered = sum(row.days for row in rows if row.figures.timetable) == whole.days
    fewest = covered and all(period.longest for period in periods)
    report = SeasonReport(season=whole, periods=rows, covered=covered, fewest=fewest)
    return Finding(report, {key: period.answer for key, period in keyed.items()})
