"""How long a timetable holds: the same times and prayer stops, judged on other dates."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import groupby

from pydantic import Field

from solver.budget import Budget, Deadline
from solver.clock import DAY
from solver.documents import Record
from solver.fields import Date
from solver.timetable.checker import Violation, prayers
from solver.timetable.rules import Rules
from solver.timetable.runs import last_arrival, read_runs
from solver.timetable.scenario import Scenario
from solver.timetable.studies import needs
from solver.timetable.studies.answers import Answer, Finding
from solver.timetable.timetable import Reason
from solver.timetable.windows import computed_windows

MOST_DAYS = 731
_DAYS_BEFORE, _DAYS_AFTER = 30, 365
_REPORT_EVERY_DAYS = 60


class ValidityQuestion(Record):
    date: Date | None = Field(None, description="The first day. Absent: 30 before the service day.")
    until: Date | None = Field(None, description="The last day. Absent: 365 after it.")

    def check(self, scenario: Scenario) -> None:
        self.days(scenario)

    def days(self, scenario: Scenario) -> list[Date]:
        """The days to judge, the service day always among them, the nearest to it first."""
        own = needs.moving_adhan(scenario)
        first = self.date or own - timedelta(_DAYS_BEFORE)
        last = self.until or own + timedelta(_DAYS_AFTER)
        needs.span_of_days(first, last, MOST_DAYS)
        first, last = min(first, own), max(last, own)
        needs.span_of_days(first, last, MOST_DAYS)
        days = (first + timedelta(day) for day in range((last - first).days + 1))
        return sorted(days, key=lambda day: abs(day - own))


class DateRange(Record):
    date: Date
    until: Date

    @property
    def days(self) -> int:
        return (self.until - self.date).days + 1


class BrokenDay(Record):
    date: Date
    reasons: tuple[Reason, ...]


class ValidityReport(Record):
    judged: DateRange
    holds: DateRange | None = Field(None, description="The valid days around the service day.")
    valid: tuple[DateRange, ...] = Field(description="Every stretch of valid days.")
    breaks_after: BrokenDay | None = Field(None, description="The day after `holds`.")
    breaks_before: BrokenDay | None = None
    broken_trains: tuple[int, ...] = Field(description="How many, on each day judged.")


def validity(
    answer: Answer, question: ValidityQuestion, budget: Budget | None = None
) -> Iterator[Finding[ValidityReport]]:
    """Only the prayer rule knows the date, so only that part of the checker is asked again."""
    scenario, deadline = answer.scenario, Deadline(budget or Budget(60))
    days, rules = question.days(scenario), Rules(scenario)
    runs = read_runs(rules, answer.timetable)
    passed = {code for run in runs for code in run.trip.route}
    stations = [station for station in scenario.network.stations if station.code in passed]
    broken: dict[date, list[Violation]] = {}
    for count, day in enumerate(days, start=1):
        moved = scenario.model_copy(update={"date": day, "until": None})
        windows = computed_windows(moved, stations, last_arrival(runs) // DAY + 1)
        broken[day] = [fault for run in runs for fault in prayers.violations(rules, run, windows)]
        if deadline.passed:
            break
        if count % _REPORT_EVERY_DAYS == 0:
            yield Finding(_report(broken, days[0]))
    yield Finding(_report(broken, days[0]))


def _report(broken: dict[date, list[Violation]], own: date) -> ValidityReport:
    def fault_on(day: date) -> BrokenDay | None:
        if not broken.get(day):
            return None
        faults = sorted(broken[day], key=lambda fault: fault.start or 0)
        reasons = tuple(Reason.of(fault.message, fault.trains, fault.stations) for fault in faults)
        return BrokenDay(date=day, reasons=reasons)

    days, one = sorted(broken), timedelta(1)
    stretches = (list(run) for bad, run in groupby(days, lambda d: bool(broken[d])) if not bad)
    valid = tuple(DateRange(date=stretch[0], until=stretch[-1]) for stretch in stretches)
    holds = next((stretch for stretch in valid if stretch.date <= own <= stretch.until), None)
    return ValidityReport(
        judged=DateRange(date=days[0], until=days[-1]),
        holds=holds,
        valid=valid,
        breaks_after=fault_on(holds.until + one if holds else own),
        breaks_before=fault_on(holds.date - one) if holds else None,
        broken_trains=tuple(len({fault.trains for fault in broken[day]}) for day in days),
    )
