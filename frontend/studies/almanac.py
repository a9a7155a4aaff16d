"""The days on which a timetable holds, laid out by the months of the reader's calendar."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

import jdatetime
from django.utils import dateformat

from frontend import formats
from solver.timetable.studies import ValidityReport


@dataclass(frozen=True)
class Day:
    date: date
    broken: int  # trains


def months(report: ValidityReport) -> dict[str, list[Day | None]]:
    """By the month's name. A month that begins before the first day judged begins with None."""
    rows: dict[str, list[Day | None]] = defaultdict(list)
    for offset, broken in enumerate(report.broken_trains):
        day = report.judged.date + timedelta(offset)
        month, number = _in_month(day)
        rows[month] += [None] * (number - 1 - len(rows[month]))
        rows[month].append(Day(day, broken))
    return dict(rows)


def in_other_calendar(day: date) -> str:
    """Jalali for a reader of Gregorian dates, and the other way round."""
    if formats.is_persian():
        return day.isoformat()
    jalali = jdatetime.date.fromgregorian(date=day)
    return f"{jalali.day} {jalali.j_months_en[jalali.month - 1]} {jalali.year}"


def _in_month(day: date) -> tuple[str, int]:
    if not formats.is_persian():
        return dateformat.format(day, "M Y"), day.day
    jalali = jdatetime.date.fromgregorian(date=day)
    return formats.digits(f"{jalali.j_months_fa[jalali.month - 1]} {jalali.year}"), jalali.day
