"""Changes to the shape of a network. Each gives a new layout, or raises InvalidDocument."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Annotated, Any, TypeVar

from pydantic import Field

from solver.documents import Record
from solver.errors import Fault, InvalidDocument, Path, refuse
from solver.fields import Code, Distance, Duration, OneOrTwo, PositiveDuration, Speed, quoted
from solver.messages import Message
from solver.timetable.insight.lines import line_of
from solver.timetable.scenario import (
    MOST_STATIONS,
    Link,
    Network,
    Running,
    Section,
    Station,
    TrainType,
)

RecordT = TypeVar("RecordT", bound=Record)


class Layout(Network):
    """A network with the types of train that run on it."""

    train_types: tuple[TrainType, ...] = ()


class Post(Station):
    """A station, and how far along its line it lies."""

    km: Annotated[float, Field(ge=0, le=100_000)]

    @property
    def station(self) -> Station:
        return Station.model_validate(self.model_dump(exclude={"km"}))


class SectionRules(Record):
    """What new sections have in common."""

    tracks: OneOrTwo = 1
    headway_s: Duration = 0
    following_s: PositiveDuration | None = None
    max_speed_kmh: Speed | None = None


class Insertion(Link):
    """A new station on the section between `from` and `to`."""

    km: Distance = Field(description="Counted from `from`.")
    station: Station


class NewLine(Record):
    stations: tuple[Post, ...] = Field(min_length=1, max_length=MOST_STATIONS)
    sections: SectionRules = SectionRules()


class Extension(NewLine):
    """New stations in a row: the line goes on from its end, or a branch leaves it."""

    from_: Code = Field(alias="from", description="The new stations' km count from here.")


def new_line(line: NewLine) -> Network:
    posts = line.stations
    refuse(_new_codes((), [(("stations", i), post) for i, post in enumerate(posts)]))
    places = [(post.code, post.km) for post in posts]
    sections = _laid(places, line.sections, first=1)
    return Network(stations=tuple(post.station for post in posts), sections=sections)


def extended(layout: Layout, extension: Extension) -> Layout:
    start, posts = extension.from_, extension.stations
    index = _index(layout, start, "from")
    refuse(_new_codes(layout.stations, [(("stations", i), post) for i, post in enumerate(posts)]))
    places = [(start, 0.0), *((post.code, post.km) for post in posts)]
    sections = _laid(places, extension.sections, first=0)
    added = tuple(post.station for post in posts)
    # A line that grows at its beginning keeps its direction.
    before = index == 0 and len(_sections_at(layout, start)) == 1
    stations = (*added[::-1], *layout.stations) if before else (*layout.stations, *added)
    return _but(layout, stations=stations, sections=(*layout.sections, *sections))


def inserted(layout: Layout, insertion: Insertion) -> Layout:
    """Both halves keep the section's rules, and share out its measured running times by km."""
    a, b, station = insertion.from_, insertion.to, insertion.station
    old = section_between(layout, a, b)
    refuse(_new_codes(layout.stations, [(("station",), station)]))
    if insertion.km >= old.km:
        raise _refusal(Message("The station must lie between its two neighbours."), "km")
    ends = _index(layout, a), _index(layout, b)
    start, end = (layout.stations[i] for i in ends)
    station = _placed(station, start, end, insertion.km / old.km)
    km = {a: insertion.km, b: round(old.km - insertion.km, 6)}
    halves = [
        _but(old, to=station.code, km=km[old.from_]),
        _but(old, from_=station.code, km=km[old.to]),
    ]

    def split(row: Running) -> Iterable[Running]:
        if {row.from_, row.to} != {a, b}:
            return [row]
        share = km[row.from_] / old.km
        least = max(1, round(row.min_s * share))
        spare = (row.max_s or row.min_s) - row.min_s
        first = round(spare * share)
        return [
            _running(row.from_, station.code, least, first),
            _running(station.code, row.to, max(1, row.min_s - least), spare - first),
        ]

    at = max(ends)
    return _but(
        layout,
        stations=(*layout.stations[:at], station, *layout.stations[at:]),
        sections=tuple(new for s in layout.sections for new in (halves if s is old else [s])),
        train_types=tuple(
            _but(kind, running=tuple(new for row in kind.running for new in split(row)))
            for kind in layout.train_types
        ),
    )


def without_station(layout: Layout, code: str) -> Layout:
    """The two sections at a station become one, with the stricter of each rule."""
    _index(layout, code, "station")
    gone = _sections_at(layout, code)
    if len(gone) > 2:
        message = Message("This station is a junction. Remove a branch from it first.")
        raise _refusal(message, "station")
    joined = [_joined(layout, code, *gone)] if len(gone) == 2 else []
    replacing = dict(zip(gone, (joined, []), strict=False))
    return _but(
        layout,
        stations=tuple(station for station in layout.stations if station.code != code),
        sections=tuple(new for s in layout.sections for new in replacing.get(s, [s])),
        train_types=tuple(
            _but(kind, running=_running_past(kind.running, code)) for kind in layout.train_types
        ),
    )


def without_section(layout: Layout, a: str, b: str) -> Layout:
    gone = section_between(layout, a, b)
    return _but(
        layout,
        sections=tuple(section for section in layout.sections if section is not gone),
        train_types=tuple(
            _but(kind, running=tuple(r for r in kind.running if {r.from_, r.to} != {a, b}))
            for kind in layout.train_types
        ),
    )


def moved(layout: Layout, code: str, km: float) -> Layout:
    """The station at another km of its line. Its neighbours stay where they are."""
    line = line_of(layout, code)
    if line is None:
        raise _unknown(code, "station")
    place = line.stations.index(code)
    if km == line.km[place]:
        return layout
    lengths = {}
    for other, sign in ((place - 1, 1), (place + 1, -1)):
        if 0 <= other < len(line.km):
            section = section_between(layout, code, line.stations[other])
            lengths[section] = round(sign * (km - line.km[other]), 6)
    if min(lengths.values(), default=1) <= 0:
        raise _refusal(Message("The station must lie between its two neighbours."), "km")
    sections = tuple(_but(s, km=lengths[s]) if s in lengths else s for s in layout.sections)
    return _but(layout, sections=sections)


def section_between(network: Network, a: str, b: str) -> Section:
    for section in network.sections:
        if {section.from_, section.to} == {a, b}:
            return section
    raise _refusal(Message("No section joins {a} and {b}.", a=a, b=b), "to")


def _but(record: RecordT, **changes: Any) -> RecordT:
    return record.model_copy(update=changes)


def _refusal(message: Message, *path: str | int) -> InvalidDocument:
    return InvalidDocument([Fault(path, message)])


def _unknown(code: str, *path: str) -> InvalidDocument:
    return _refusal(Message("Unknown station {code}.", code=quoted(code)), *path)


def _index(layout: Layout, code: str, *path: str) -> int:
    for index, station in enumerate(layout.stations):
        if station.code == code:
            return index
    raise _unknown(code, *path)


def _sections_at(layout: Layout, code: str) -> list[Section]:
    return [section for section in layout.sections if code in (section.from_, section.to)]


def _new_codes(old: Iterable[Station], new: Iterable[tuple[Path, Station]]) -> Iterable[Fault]:
    taken = {station.code for station in old}
    for path, station in new:
        if station.code in taken:
            twice = Message(
                "Another station already has the code {value}.", value=quoted(station.code)
            )
            yield Fault((*path, "code"), twice)
        taken.add(station.code)


def _laid(places: list[tuple[str, float]], way: SectionRules, first: int) -> tuple[Section, ...]:
    """Sections from place to place. The second place is station number `first` of the request."""
    sections, faults = [], []
    for index, ((a, start), (b, end)) in enumerate(pairwise(places), start=first):
        ends = {"from": a, "to": b, "km": round(end - start, 6)}
        if end <= start:
            message = Message("Each station must lie further on than the one before it.")
            faults.append(Fault(("stations", index, "km"), message))
            continue
        try:
            sections.append(Section.parse(way.to_document() | ends))
        except InvalidDocument as error:
            faults += [Fault(("stations", index, "km"), fault.message) for fault in error.faults]
    refuse(faults)
    return tuple(sections)


def _placed(station: Station, a: Station, b: Station, share: float) -> Station:
    """With no position of its own, a station lies on the straight line between its neighbours."""
    if station.lat is not None or station.lon is not None:
        return station
    if a.lat is None or a.lon is None or b.lat is None or b.lon is None:
        return station
    lat, lon = a.lat + share * (b.lat - a.lat), a.lon + share * (b.lon - a.lon)
    return _but(station, lat=round(lat, 4), lon=round(lon, 4))


def _running(a: str, b: str, least: int, spare: int) -> Running:
    return Running.parse({"from": a, "to": b, "min_s": least, "max_s": least + spare})


def _joined(layout: Layout, code: str, one: Section, other: Section) -> Section:
    a, b = (section.to if section.from_ == code else section.from_ for section in (one, other))
    if any({section.from_, section.to} == {a, b} for section in layout.sections):
        message = Message(
            "Its two neighbours are joined already. Remove one of its sections first."
        )
        raise _refusal(message, "station")
    following = one.following_s and other.following_s and max(one.following_s, other.following_s)
    return _but(
        one,
        from_=a,
        to=b,
        km=round(one.km + other.km, 6),
        tracks=min(one.tracks, other.tracks),
        headway_s=max(one.headway_s, other.headway_s),
        following_s=following,
        max_speed_kmh=min(filter(None, (one.max_speed_kmh, other.max_speed_kmh)), default=None),
    )


def _running_past(rows: Sequence[Running], code: str) -> tuple[Running, ...]:
    """Measured times on both sides of a station add up. One on a single side is dropped."""
    through = []
    for into in (row for row in rows if row.to == code):
        for out in (row for row in rows if row.from_ == code and row.to != into.from_):
            least = into.min_s + out.min_s
            most = (into.max_s or into.min_s) + (out.max_s or out.min_s)
            through.append(_running(into.from_, out.to, least, most - least))
    return (*(row for row in rows if code not in (row.from_, row.to)), *through)
