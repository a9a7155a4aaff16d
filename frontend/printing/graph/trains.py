"""The trains: lines and prayer stops, then numbers and minute figures where they cover nothing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from frontend import formats
from frontend.printing.graph.canvas import Canvas, Point, Room, Type
from frontend.printing.graph.frame import HOUR, Frame, times_of
from frontend.printing.typesetting import Data
from frontend.printing.wording import apart

_NUMBER_SIZE, _LONGEST_NUMBER = 8, 16
_STOP, _PASS = Type(6, bold=True), Type(5.4, "muted")
_PRAYER_MARK = 8
_OVERHANG = 9  # of labels, above and below the plot
_NUMBER_STEP = 5  # between the places tried along a line
_TWO_NUMBERS_FROM = 260  # points of line
_PASSES_FROM = 100 / HOUR  # points a second; on a smaller scale passing times are only clutter


@dataclass(frozen=True)
class _Line:
    label: str
    look: str
    calls: list[Data]
    shift: int
    points: list[Point]

    @property
    def length(self) -> float:
        return sum(math.dist(a, b) for a, b in pairwise(self.points))


def _lines(frame: Frame, drawing: Data) -> Iterator[_Line]:
    for train in drawing["trains"]:
        look = f"type-{drawing['types'].index(train['type'])}"
        for calls in frame.stretch.runs(train):
            path = [(time, call["station"]) for call in calls for time in times_of(call)]
            for shift in frame.shifts(min(path)[0], max(path)[0]):
                points = frame.clipped([(frame.x(t + shift), frame.y(code)) for t, code in path])
                yield _Line(apart(train["label"], _LONGEST_NUMBER), look, calls, shift, points)


def draw_trains(canvas: Canvas, frame: Frame, drawing: Data) -> None:
    lines = sorted(_lines(frame, drawing), key=lambda line: line.length)
    room = Room((frame.left, frame.top - _OVERHANG), (frame.right, frame.bottom + _OVERHANG))
    for y in (frame.top, frame.bottom):
        room.add_label(room.box(((frame.left + frame.right) / 2, y), frame.right - frame.left, 0.5))
    for line in lines:
        canvas.lines(line.look, [line.points])
        room.add_line(line.points)
    stops = [stop for line in lines for stop in _prayer_stops(frame, line)]
    canvas.symbols("prayer", stops)
    for stop in stops:
        room.add_label(room.box(stop, _PRAYER_MARK * 0.7, _PRAYER_MARK * 0.7, math.pi / 4))
    # In order of need. Short lines come first, as they have the fewest places to offer.
    for line in lines:
        _write_number(canvas, room, line, line.points)
    for line in lines:
        _write_minutes(canvas, room, frame, line, stopping=True)
    for line in lines:
        if line.length > _TWO_NUMBERS_FROM:
            _write_number(canvas, room, line, line.points[::-1], needed=False)
    for line in lines if frame.per_second >= _PASSES_FROM else ():
        _write_minutes(canvas, room, frame, line, stopping=False)


def _prayer_stops(frame: Frame, line: _Line) -> Iterator[Point]:
    """A stop that runs over the page's edge is marked on both pages."""
    for call in line.calls:
        times = [time + line.shift for time in times_of(call)]
        if call["prayers"] and len(times) == 2:
            start, end = max(times[0], frame.start), min(times[1], frame.end)
            if start < end:
                yield frame.x((start + end) / 2), frame.y(call["station"])


def _places(points: list[Point], most: float) -> Iterator[tuple[Point, float]]:
    """Points along a line from its start, each with the angle at which text there reads."""
    passed, due = 0.0, 3.0 * _NUMBER_STEP
    for (x0, y0), (x1, y1) in pairwise(points):
        length = math.hypot(x1 - x0, y1 - y0)
        angle = math.atan2(y1 - y0, x1 - x0) if x1 >= x0 else math.atan2(y0 - y1, x0 - x1)
        while due < min(passed + length, most):
            share = (due - passed) / length
            yield (x0 + share * (x1 - x0), y0 + share * (y1 - y0)), angle
            due += _NUMBER_STEP
        passed += length


def _write_number(
    canvas: Canvas, room: Room, line: _Line, points: list[Point], *, needed: bool = True
) -> None:
    """Just above the line. A number that is needed and finds no room there breaks the line."""
    style = Type(_NUMBER_SIZE, line.look, bold=True)
    width, height = style.width(line.label) + 2, style.height + 1.5
    places = list(_places(points, line.length if needed else line.length / 3))
    for backed in (False, True) if needed else (False,):
        lift = 0 if backed else height / 2 + 1.3
        for (x, y), angle in places:
            if not angle and not backed:
                continue  # where it stands, other trains may stand on the same line
            centre = x + lift * math.sin(angle), y - lift * math.cos(angle)
            box = room.box(centre, width, height, angle)
            if room.is_free(box, over_lines=backed):
                room.add_label(box)
                canvas.text(line.label, centre, style, angle=angle, backed=backed)
                return


def _write_minutes(
    canvas: Canvas, room: Room, frame: Frame, line: _Line, *, stopping: bool
) -> None:
    """In the open angle: an arrival on the side the train comes from, a departure on the other.

    The times of a stop may cross the station's line to find room.
    """
    style = _STOP if stopping else _PASS
    down = frame.y(line.calls[0]["station"]) < frame.y(line.calls[-1]["station"])
    for call in line.calls:
        if (call["arrive"] != call["depart"]) != stopping:
            continue
        for key, sign in (("depart", -1), ("arrive", 1)) if stopping else (("depart", -1),):
            if call[key] is None or not frame.shows(time := call[key] + line.shift):
                continue
            text = formats.digits(f"{time % HOUR // 60:02}")
            width, rise = style.width(text), style.height / 2 + 1.5
            dx, dy = sign * (width / 2 - 0.5), -sign * (rise if down else -rise)
            offsets = [(dx, dy), (dx + sign * 1.5, dy), *([(0, -dy), (-dx, -dy)] * stopping)]
            for right, below in offsets:
                centre = frame.x(time) + right, frame.y(call["station"]) + below
                if room.is_free(box := room.box(centre, width + 0.8, style.height + 0.8)):
                    room.add_label(box)
                    canvas.text(text, centre, style)
                    break
