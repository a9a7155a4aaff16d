"""Text as it must be on paper, where there is no <bdi> and no scrolling."""

import re

from django.utils.translation import gettext as _

from frontend import formats

_DIRECTION_CONTROLS = re.compile("[\u202a-\u202e\u2066-\u2069]")


def apart(text: str, most: int = 200) -> str:
    """One line that keeps its own direction, and cannot turn the words around it."""
    line = " ".join(_DIRECTION_CONTROLS.sub("", text).split())
    if len(line) > most:
        line = line[: most - 1].rstrip() + "…"
    return f"\u2068{line}\u2069" if line else ""


def clock(seconds: int | None, *, days: bool = True) -> str:
    if seconds is None:
        return ""
    time, day = formats.time_of_day(seconds)
    return apart(f"{time} {day}" if days else time)


def between(first: str, last: str) -> str:
    return _("%(first)s to %(last)s") % {"first": first, "last": last}


class Unprintable(ValueError):
    """What was asked for cannot be printed; `option` names the choice to change."""

    def __init__(self, option: str, message: str) -> None:
        super().__init__(message)
        self.option = option
