"""What a train's wait is made of. Times are seconds."""

from dataclasses import dataclass
from typing import Literal

from solver.timetable.scenario import Prayer

Kind = Literal[
    "planned",
    "prayer",
    "adhan",
    "not_before",
    "crossing",
    "overtaken",
    "following",
    "closure",
    "no_track",
    "order",
    "pinned",
    "actual",
    "slack",
]


@dataclass(frozen=True)
class Cause:
    kind: Kind
    seconds: int = 0
    trains: tuple[str, ...] = ()  # that it waits for
    day: int = 0  # in a daily timetable: -1 if that is the other train's run of the day before
    prayer: Prayer | None = None
    stations: tuple[str, ...] = ()  # where the hindrance is: a station, or a section's ends
    further_on: bool = False  # the hindrance lies beyond the next section


@dataclass(frozen=True)
class Wait:
    """One stop. The seconds of its causes add up to its length."""

    train: str
    station: str
    start: int
    end: int
    causes: tuple[Cause, ...]
