"""Clocks: seconds from midnight of the service day, written `HH:MM[:SS]` and running past 24:00."""

import re

DAY = 86_400

# `\d` and `int` both read Persian and Arabic digits.
_CLOCK = re.compile(r"(\d{1,5}):(\d\d)(?::(\d\d))?")
# Text copied from a right-to-left page carries invisible direction marks.
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]")


def parse_clock(text: str) -> int:
    """Read `7:05`, `25:10` or `100:35:00` as seconds. Anything else is a ValueError."""
    match = _CLOCK.fullmatch(_DIRECTION_MARKS.sub("", text).strip())
    if match:
        hours, minutes, seconds = (int(part or 0) for part in match.groups())
        if minutes < 60 and seconds < 60:
            return hours * 3600 + minutes * 60 + seconds
    raise ValueError(f"{text!r} is not a clock time such as 07:05 or 25:10:30")


def format_clock(time: int) -> str:
    """Write `HH:MM`, with seconds only where there are some."""
    minutes, seconds = divmod(time, 60)
    text = f"{minutes // 60:02}:{minutes % 60:02}"
    return f"{text}:{seconds:02}" if seconds else text


def steps_up(seconds: int, step: int) -> int:
    """The number of whole steps that covers `seconds`."""
    return -(-seconds // step)
