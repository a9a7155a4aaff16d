"""The diagnosis document."""

from typing import Any, Literal

from pydantic import Field

from solver.documents import Record
from solver.fields import Code
from solver.timetable.timetable import Reason, Timetable

RuleKind = Literal[
    "window", "not_before", "prayer", "closure", "tracks", "headway", "pin", "order", "overtaking"
]
# In the order in which they are offered: what a planner can decide alone comes first.
StepKind = Literal[
    "unpin",
    "reorder",
    "allow_overtaking",
    "longer_wait",
    "leave_later",
    "leave_earlier",
    "release_earlier",
    "reopen_earlier",
    "close_later",
    "shorter_margin",
    "shorter_headway",
    "more_tracks",
    "leave_out",
]


class ClashingRule(Reason):
    """One rule of the scenario, in words."""

    kind: RuleKind


class Clash(Record):
    """Trains and rules that cannot all be had. Without any one of them, the rest can."""

    summary: Reason
    trains: tuple[Code, ...]
    rules: tuple[ClashingRule, ...]
    fewest: bool = Field(description="False if time ran out on whether one could be spared.")


class Step(Reason):
    """One change to the scenario, in words."""

    kind: StepKind
    amount: int | None = Field(None, description="By how many seconds, or tracks.")


class Remedy(Record):
    """Changes that together give the whole scenario a timetable, and that timetable."""

    steps: tuple[Step, ...] = Field(description="None, where a longer search was all it took.")
    smallest: bool = Field(description="Each step is proved the least that ends its clash.")
    changes: dict[str, Any] = Field(description="The scenario's keys that get a new value.")
    timetable: Timetable


class Diagnosis(Record):
    clashes: tuple[Clash, ...] = Field((), description="No two have a train in common.")
    remedies: tuple[Remedy, ...] = Field((), description="Any one of them is enough.")
