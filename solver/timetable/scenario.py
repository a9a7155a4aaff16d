"""The scenario document: a network, the trains that ask to run on it, and the rules they keep.

These classes check each value alone. `validation.parse_scenario` also checks them together.
"""

from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Discriminator, Field, Tag

from solver.documents import Record
from solver.errors import Refusal
from solver.fields import (
    Clock,
    Code,
    Count,
    Date,
    DayNumber,
    Distance,
    Duration,
    Ignored,
    Latitude,
    Longitude,
    Name,
    Note,
    OneOrTwo,
    PositiveDuration,
    Speed,
    Step,
    Weight,
    quoted,
)
from solver.messages import Message, Term

MOST_STATIONS = 2000
MOST_SECTIONS = 4000
MOST_TRAINS = 2000
MOST_ROWS = 10_000

Prayer = Literal["fajr", "dhuhr", "maghrib"]
PRAYERS: dict[Prayer, Term] = {
    "fajr": Term("fajr"),
    "dhuhr": Term("dhuhr"),
    "maghrib": Term("maghrib"),
}
OTHER_STATIONS = "*"

PerPrayer = Annotated[
    Annotated[Duration, Tag("[all]")] | Annotated[dict[Prayer, Duration], Tag("[each]")],
    Discriminator(lambda value: "[each]" if isinstance(value, dict) else "[all]"),
]


def _known_timezone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        message = Message("{name} is not a time zone such as Asia/Tehran.", name=quoted(name))
        raise Refusal(message) from None
    return name


class Station(Record):
    code: Code
    name: Name | None = None
    name_fa: Name | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None
    tracks: Count | None = Field(None, description="Absent: unlimited.")
    prayer_room: bool = False
    prayer_stop_s: Duration | None = Field(None, description="A longer prayer stop here.")

    @property
    def label(self) -> Term:
        return Term(self.name or self.code)


class Link(Record):
    """What a record says about the way from one station to the next."""

    from_: Code = Field(alias="from")
    to: Code


class Section(Link):
    km: Distance
    tracks: OneOrTwo = 1
    headway_s: Duration = 0
    following_s: PositiveDuration | None = Field(
        None, description="Automatic block: trains going one way may follow this closely."
    )
    max_speed_kmh: Speed | None = None


class Network(Record):
    name: Name | None = None
    stations: tuple[Station, ...] = Field(min_length=1, max_length=MOST_STATIONS)
    sections: tuple[Section, ...] = Field(max_length=MOST_SECTIONS)


class Running(Link):
    """The least and most running time over one section, in this direction only."""

    min_s: PositiveDuration
    max_s: PositiveDuration | None = Field(None, description="Absent: min_s.")


class TrainType(Record):
    code: Code
    max_speed_kmh: Speed
    min_speed_kmh: Speed | None = None
    start_loss_s: Duration = 0
    stop_loss_s: Duration = 0
    prays: bool = True
    running: tuple[Running, ...] = Field((), max_length=2 * MOST_SECTIONS)


class Train(Record):
    number: Code
    type: Code
    origin: Code
    destination: Code
    via: tuple[Code, ...] = Field((), max_length=MOST_STATIONS)
    earliest: Clock
    latest: Clock | None = Field(None, description="Absent: no limit.")
    weight: Weight = 1
    stops: dict[Code, Duration] = Field({}, description="Least seconds, by station.")
    not_before: dict[Code, Clock] = Field({}, description="Earliest departure, by station.")
    due: Clock | None = Field(None, description="Absent: earliest plus the shortest trip.")
    running: tuple[Running, ...] = Field((), max_length=2 * MOST_SECTIONS)


class Headway(Record):
    """A headway between two types of train: on one section, or everywhere."""

    leader: Code
    follower: Code
    headway_s: Duration
    from_: Code | None = Field(None, alias="from")
    to: Code | None = None


class Closure(Link):
    """Closes this direction of a double track, or both of a single one."""

    start: Clock
    end: Clock


class TypedWindow(Record):
    prayer: Prayer
    day: DayNumber = Field(0, description="Tells two windows apart; it shifts no clock.")
    at: dict[Code, tuple[Clock, Clock]] = Field(
        description="Adhan and close by station, with * for all other stations."
    )


class PrayerRules(Record):
    policy: Literal["window", "early"] = "window"
    max_wait_s: PerPrayer = 2400
    stop_s: PerPrayer = 1200
    origin_s: PerPrayer = 3600
    destination_s: PerPrayer = 3600
    end_margin_s: Duration = 1800
    adds_to_stop: bool = False
    wait_weight: Weight = 0
    windows: tuple[TypedWindow, ...] | None = Field(
        None, max_length=200, description="Absent: computed by the Tehran method."
    )

    def seconds(
        self, key: Literal["max_wait_s", "stop_s", "origin_s", "destination_s"], prayer: Prayer
    ) -> int:
        """One prayer's value of a setting that may be given by prayer."""
        value: int | dict[Prayer, int] = getattr(self, key)
        if isinstance(value, int):
            return value
        return value.get(prayer, PrayerRules.model_fields[key].default)


class Objective(Record):
    kind: Literal["travel_time", "delay"] = "travel_time"
    power: OneOrTwo = Field(1, description="For delay only.")


class Scenario(Record):
    format: Literal["manzel-scenario/1"]
    id: Ignored = None
    name: Name | None = None
    name_fa: Name | None = None
    note: Note | None = None
    note_fa: Note | None = None
    date: Date | None = None
    until: Date | None = None
    timezone: Annotated[Code, AfterValidator(_known_timezone)] = "Asia/Tehran"
    step_s: Step = 60
    daily: bool = False
    network: Network
    train_types: tuple[TrainType, ...] = Field(max_length=MOST_TRAINS)
    trains: tuple[Train, ...] = Field(max_length=MOST_TRAINS)
    headways: tuple[Headway, ...] = Field((), max_length=MOST_ROWS)
    closures: tuple[Closure, ...] = Field((), max_length=MOST_ROWS)
    prayer: PrayerRules | None = Field(None, description="Absent: no prayer stops.")
    objective: Objective = Objective()
