"""Numbers, clocks and dates as they are shown in the active language."""

import datetime as dt
import re
from decimal import Decimal

import jdatetime
from django.utils import dateformat, timezone
from django.utils.translation import get_language, gettext

from solver.clock import DAY, format_clock

_PERSIAN = str.maketrans("0123456789.,", "۰۱۲۳۴۵۶۷۸۹٫٬")
_WORD_OR_NUMBER = re.compile(
    r"[A-Za-z_][\w\[\].-]*|([0-9]+(?:\.[0-9]+|,[0-9]{3})*(?![0-9A-Za-z]))|\w+"
)


def is_persian() -> bool:
    return get_language() == "fa"


def digits(text: object) -> str:
    """Persian digits for a Persian reader; those inside a Latin code such as S1 stay."""
    if not is_persian():
        return str(text)
    return _WORD_OR_NUMBER.sub(lambda m: m[1].translate(_PERSIAN) if m[1] else m[0], str(text))


def number(value: float, places: int = 2) -> str:
    text = f"{round(value, places) + 0:,.{places}f}"
    return digits(text.rstrip("0").rstrip(".") if places else text)


def typed_number(value: float) -> str:
    """With every digit and no grouping, so that a form gives back the value it was given."""
    return digits(format(Decimal(repr(value)).normalize(), "f"))


def typed_minutes(seconds: int) -> str:
    """150 s as 2.5; 100 s, which no decimal holds, as 1:40."""
    if seconds % 15 == 0:
        return typed_number(seconds / 60)
    return digits(f"{seconds // 60}:{seconds % 60:02}")


def time_of_day(seconds: int) -> tuple[str, str]:
    """A clock as the time on the wall and the days since the service day: ("09:15", "+1")."""
    days, rest = divmod(seconds, DAY)
    return digits(format_clock(rest)), digits(f"{days:+}") if days else ""


def duration(minutes: float) -> str:
    hours, rest = divmod(round(minutes), 60)
    if not hours:
        return gettext("%(minutes)s min") % {"minutes": number(minutes, 1)}
    return gettext("%(hours)s h %(minutes)s min") % {
        "hours": number(hours),
        "minutes": number(rest),
    }


def date(day: dt.date, *, short: bool = False) -> str:
    if not is_persian():
        return dateformat.format(day, "j M" if short else "D j M Y")
    jalali = jdatetime.date.fromgregorian(date=day)
    text = f"{jalali.day} {jalali.j_months_fa[jalali.month - 1]}"
    return digits(
        text if short else f"{jalali.j_weekdays_fa[jalali.weekday()]} {text} {jalali.year}"
    )


def typed_date(day: dt.date) -> str:
    if not is_persian():
        return day.isoformat()
    jalali = jdatetime.date.fromgregorian(date=day)
    return digits(f"{jalali.year}/{jalali.month:02}/{jalali.day:02}")


def moment(when: dt.datetime) -> str:
    local = timezone.localtime(when)
    return f"{date(local.date())}{gettext(', ')}{digits(f'{local:%H:%M}')}"


def name(english: str | None, persian: str | None) -> str:
    """The reader's version of a name or note, or the other where it is the only one."""
    return (persian or english if is_persian() else english or persian) or ""
