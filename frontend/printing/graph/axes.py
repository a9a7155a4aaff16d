"""The grid, with hours above and below it and stations at both sides."""

from collections.abc import Sequence
from typing import Literal

from django.utils.translation import gettext as _

from frontend import formats
from frontend.printing.graph.canvas import Canvas, Type
from frontend.printing.graph.frame import HOUR, Frame
from frontend.printing.typesetting import Data
from frontend.printing.wording import apart, clock
from solver.clock import DAY

ABOVE, BELOW = 36, 32  # what the hours take, in points
_STATION_PITCH = 10.0

_HOURS, _MINUTES, _DAYS = Type(10, bold=True), Type(6, "muted"), Type(7.5, "muted")
_KM = Type(6.5, "muted")
_LONGEST_NAME = 24
# Outwards from the plot, in points.
_RAILS_AT, _LEADER, _KM_AT, _ROOM_AT, _NAME_AT = 8, (12, 19), 31, 46, 52
_STEPS = (60, 300, 600, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY)


def _name(station: Data) -> str:
    return apart(station["name"], _LONGEST_NAME)


def margin(stations: Sequence[Data]) -> float:
    """What the stations take at each side, in points."""
    return _NAME_AT + max(Type(8).width(_name(station)) for station in stations)


def _ticks(frame: Frame, least_points: float, least_seconds: int = 0) -> range:
    fitting = (s for s in _STEPS if s >= least_seconds and s * frame.per_second >= least_points)
    step = next(fitting, DAY)
    return range(frame.start + -frame.start % step, frame.end + 1, step)


def draw_grid(canvas: Canvas, frame: Frame) -> None:
    def uprights(pen: str, times: range) -> None:
        canvas.lines(pen, ([(frame.x(t), frame.top), (frame.x(t), frame.bottom)] for t in times))

    uprights("minutes", _ticks(frame, 8, 600))
    uprights("hours", _ticks(frame, 24, HOUR))
    levels = map(frame.y, frame.stretch.stations)
    canvas.lines("stations", ([(frame.left, y), (frame.right, y)] for y in levels))
    corners = [(frame.left, frame.top), (frame.right, frame.top)]
    corners += [(frame.right, frame.bottom), (frame.left, frame.bottom)]
    canvas.lines("border", [[*corners, corners[0]]])


def draw_hours(canvas: Canvas, frame: Frame, days: dict[int, str]) -> None:
    hours = _ticks(frame, 40, HOUR)
    for y in (frame.top - 17, frame.bottom + 17):
        for time in hours:
            canvas.text(clock(time, days=False), (frame.x(time), y), _HOURS)
        for time in _ticks(frame, 22, 600):
            if time % HOUR:
                canvas.text(formats.digits(time % HOUR // 60), (frame.x(time), y), _MINUTES)
    for time in () if frame.daily else hours:
        if time % DAY == 0 or (time == hours[0] and -time % DAY * frame.per_second > 45):
            day = days.get(time // DAY) or apart(formats.time_of_day(time)[1])
            canvas.text(day, (frame.x(time), frame.bottom + 28), _DAYS)


def spread(levels: Sequence[float], pitch: float, low: float, high: float) -> list[float]:
    """The nearest places to these rising levels that are `pitch` apart, from `low` to `high`."""
    groups: list[tuple[float, int]] = []  # where its first member stands, and how many it has
    for level in levels:
        first, count = level, 1
        while groups and groups[-1][0] + groups[-1][1] * pitch > first:
            above, more = groups.pop()
            first = (above * more + (first - more * pitch) * count) / (more + count)
            count += more
        groups.append((first, count))
    places = [first + member * pitch for first, count in groups for member in range(count)]
    last = len(places) - 1
    return [min(max(y, low + i * pitch), high - (last - i) * pitch) for i, y in enumerate(places)]


def draw_stations(canvas: Canvas, frame: Frame, stations: Data, termini: set[str]) -> None:
    """Every station is named. Where they crowd, the names move apart and a line leads to each."""
    _draw_side(canvas, frame, stations, termini, "left")
    _draw_side(canvas, frame, stations, termini, "right")


def _draw_side(
    canvas: Canvas, frame: Frame, stations: Data, termini: set[str], side: Literal["left", "right"]
) -> None:
    def out(points: float) -> float:
        return frame.left - points if side == "left" else frame.right + points

    stretch = frame.stretch
    levels = [frame.y(code) for code in stretch.stations]
    places = spread(levels, _STATION_PITCH, frame.top, frame.bottom)
    rails = [
        [(out(_RAILS_AT + offset), levels[i]), (out(_RAILS_AT + offset), levels[i + 1])]
        for i, tracks in enumerate(stretch.tracks)
        for offset in ((0,) if tracks == 1 else (-1.6, 1.6))
    ]
    leaders, rooms = [], []
    canvas.text(_("km"), (out(_KM_AT + 4), frame.top - 9), _KM)
    for code, km, level, y in zip(stretch.stations, stretch.km, levels, places, strict=True):
        leaders.append([(out(0), level), (out(_LEADER[0]), level), (out(_LEADER[1]), y)])
        canvas.text(formats.number(km, 1), (out(_KM_AT), y), _KM)
        name = Type(8, bold=code in termini)
        canvas.text(
            _name(stations[code]), (out(_NAME_AT), y), name, "right" if side == "left" else "left"
        )
        if stations[code]["prayer_room"]:
            rooms.append((out(_ROOM_AT), y))
    canvas.lines("stations", leaders)
    canvas.lines("rail", rails)
    canvas.symbols("room", rooms)
