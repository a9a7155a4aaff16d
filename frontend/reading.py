"""Numbers, clocks and dates as people type them, in either language. Errors are ValueErrors."""

import datetime as dt
import re
import unicodedata
from contextlib import suppress

import jdatetime
from django.utils.translation import gettext as _

from solver.clock import DAY, parse_clock

_LATIN = str.maketrans("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩٫−", "01234567890123456789.-")
# No railway plans for a Jalali year this late or a Gregorian one this early.
_FIRST_GREGORIAN_YEAR = 1700
_YEARS = (range(1300, 1500), range(1921, 2121))


def plain(text: str) -> str:
    """Latin digits, without the invisible direction marks that come with pasted Persian."""
    visible = (char for char in text if char == "\u200c" or unicodedata.category(char) != "Cf")
    return "".join(visible).translate(_LATIN).strip()


def number(text: str) -> float:
    text = plain(text).replace("٬", "")
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text):
        raise ValueError(
            _("A comma here could mean thousands or decimals. Leave it out, or use a point.")
        )
    text = text.replace(",", ".")
    if not re.fullmatch(r"-?(\d{1,12}(\.\d*)?|\.\d+)", text):
        raise ValueError(_("Enter a number."))
    return float(text)


def whole_number(text: str) -> int:
    value = number(text)
    if not value.is_integer():
        raise ValueError(_("Enter a whole number."))
    return int(value)


def minutes(text: str) -> int:
    """Seconds, from minutes typed as 2, 2.5 or 2:30."""
    if match := re.fullmatch(r"(\d{1,9}):([0-5]\d)", plain(text)):
        return int(match[1]) * 60 + int(match[2])
    with suppress(ValueError):
        if (value := number(text)) >= 0:
            return round(value * 60)
    raise ValueError(_("Enter minutes, such as 5, 2.5 or 2:30."))


def clock(text: str) -> int:
    """Seconds, from 7:05, 25:10 or, as the tables show it, 01:10 +1."""
    match = re.fullmatch(r"(.*?)\s*\+(\d{1,3})", plain(text)[:40])
    time, days = match.groups() if match else (plain(text), "0")
    try:
        return parse_clock(time) + int(days) * DAY
    except ValueError:
        raise ValueError(_("Enter a time such as 07:05, or 25:10 for the next morning.")) from None


def date(text: str) -> dt.date:
    """Year first; the year tells Jalali from Gregorian."""
    match = re.fullmatch(r"(\d{4})\s*[/.-]\s*(\d{1,2})\s*[/.-]\s*(\d{1,2})", plain(text))
    if not match or not any(int(match[1]) in years for years in _YEARS):
        raise ValueError(_("Enter the year, month and day, such as 1406/01/01 or 2027-03-21."))
    year, month, day = map(int, match.groups())
    try:
        if year >= _FIRST_GREGORIAN_YEAR:
            return dt.date(year, month, day)
        gregorian: dt.date = jdatetime.date(year, month, day).togregorian()
    except ValueError:
        raise ValueError(_("There is no such day in the calendar.")) from None
    return gregorian
