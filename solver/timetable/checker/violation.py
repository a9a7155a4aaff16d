"""What the checker reports."""

from dataclasses import dataclass
from typing import Literal

from solver.messages import Message
from solver.timetable.timetable import Breach

Rule = Literal[
    "route",
    "step",
    "departure",
    "running",
    "stop",
    "section",
    "closure",
    "station",
    "prayer",
    "pin",
    "order",
    "actual",
    "objective",
]


@dataclass(frozen=True)
class Violation:
    """A broken rule, with the place and the time at which to look for it."""

    rule: Rule
    message: Message
    trains: tuple[str, ...] = ()
    stations: tuple[str, ...] = ()
    start: int | None = None
    end: int | None = None
    breach: bool = False  # it follows from what had happened, and is listed rather than forbidden

    def __str__(self) -> str:
        return str(self.message)

    def listed(self) -> Breach:
        """A breach as a timetable lists it."""
        place = {"rule": self.rule, "start": self.start, "end": self.end}
        return Breach.of(self.message, self.trains, self.stations).model_copy(update=place)


@dataclass(frozen=True)
class Verdict:
    violations: tuple[Violation, ...]
    objective: float
    breaches: tuple[Violation, ...] = ()

    @property
    def valid(self) -> bool:
        return not self.violations
