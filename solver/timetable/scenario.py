"""The scenario document: a network, the trains that ask to run on it, and the rules they keep.

These classes check each value alone. `validation.parse_scenario` also checks them together.
"""

from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Discriminator, Field, Tag

from solver.documents import Record
from solver.errors import Refusal
from solver.fields import (
    AnyClock,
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
Where = Literal["origin", "station", "destination"]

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


class Call(Record):
    station: Code
    arrive: AnyClock | None = Field(None, description="Absent at the origin.")
    depart: AnyClock | None = Field(None, description="Absent at the destination.")


class PrayerPlace(Record):
    prayer: Prayer
    day: DayNumber = 0
    where: Where
    station: Code | None = None


class Journey(Record):
    """One train's times along its route, and where it prays."""

    number: Code
    calls: tuple[Call, ...] = Field(max_length=MOST_STATIONS)
    prayers: tuple[PrayerPlace, ...] = ()

    @property
    def times(self) -> list[int | None]:
        """The first departure, then each arrival and departure, up to the last that is given."""
        times = [time for call in self.calls for time in (call.arrive, call.depart)][1:]
        return times[:-1] if times and times[-1] is None else times

    @property
    def prayer_stops(self) -> dict[tuple[Prayer, int], str | None]:
        """The station of each prayer that is made on the way, by prayer and day."""
        return {(p.prayer, p.day): p.station for p in self.prayers if p.where == "station"}


class Order(Record):
    departures: tuple[Code, ...] = Field(
        (), max_length=MOST_TRAINS, description="Those that share an origin leave in this order."
    )
    overtaking: bool = True


class Actual(Record):
    """What has happened, and so is exempt from the rules. All else comes at `now` or later."""

    now: Clock
    trains: tuple[Journey, ...] = Field(
        (), max_length=MOST_TRAINS, description="Each journey from its origin, as far as is known."
    )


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
    pins: tuple[Journey, ...] | None = Field(
        None, max_length=MOST_TRAINS, description="Journeys that must stay exactly as they are."
    )
    order: Order | None = None
    actual: Actual | None = None
