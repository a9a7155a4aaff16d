"""What lies behind the trains: prayer windows and closures."""

from collections.abc import Iterator
from dataclasses import dataclass

from frontend.printing.graph.axes import ABOVE
from frontend.printing.graph.canvas import Canvas, Point, Type
from frontend.printing.graph.frame import Frame
from frontend.printing.typesetting import Data

_PRAYER = Type(8, "caution", bold=True)
_HATCH_PITCH = 4


@dataclass(frozen=True)
class _Band:
    name: str
    adhan: list[Point]
    deadline: list[Point]
    close: list[Point]

    def repeats(self, other: "_Band") -> bool:
        overlap = self.adhan[0] < other.close[0] and other.adhan[0] < self.close[0]
        return overlap and self.name == other.name


def _bands(frame: Frame, windows: list[Data]) -> list[_Band]:
    """A daily graph folds other days' windows into view, unless that prayer is already there."""
    found = []
    for window in windows:
        at = {code: window["at"][code] for code in frame.stretch.stations if code in window["at"]}
        if len(at) < 2:
            continue
        first, last = min(s["adhan"] for s in at.values()), max(s["close"] for s in at.values())
        for shift in frame.shifts(first, last):
            edges = (
                [(frame.x(span[key] + shift), frame.y(code)) for code, span in at.items()]
                for key in ("adhan", "deadline", "close")
            )
            found.append((abs(shift), _Band(window["name"], *edges)))
    bands: list[_Band] = []
    for shift, band in sorted(found, key=lambda each: each[0]):
        if not shift or not any(band.repeats(other) for other in bands):
            bands.append(band)
    return sorted(bands, key=lambda band: band.adhan[0])


def draw_windows(canvas: Canvas, frame: Frame, windows: list[Data]) -> None:
    """Ruled edges tell the adhan and the deadline where the tint is lost in black and white."""
    free = frame.left
    for band in _bands(frame, windows):
        for ink, early, late in (
            ("band", band.adhan, band.deadline),
            ("band-late", band.deadline, band.close),
        ):
            if outline := frame.clipped([*early, *reversed(late), early[0]]):
                canvas.area(ink, outline)
        canvas.lines("adhan", filter(None, [frame.clipped(band.adhan)]))
        canvas.lines("deadline", filter(None, [frame.clipped(band.deadline)]))
        x = max(band.adhan[0][0], free)
        if x < min(band.close[0][0], frame.right):
            canvas.text(band.name, (x, frame.top - ABOVE + 6), _PRAYER, "left")
            free = x + _PRAYER.width(band.name) + 6


def draw_closures(canvas: Canvas, frame: Frame, closures: list[Data]) -> None:
    """Hatched the way that the barred trains run: crosswise on single track."""
    for closure in closures:
        ends = closure["from"], closure["to"]
        if not frame.stretch.joins(*ends):
            continue
        section = min(frame.stretch.position[code] for code in ends)
        a, b = map(frame.y, ends)
        for shift in frame.shifts(closure["start"], closure["end"]):
            left = frame.x(max(closure["start"] + shift, frame.start))
            right = frame.x(min(closure["end"] + shift, frame.end))
            canvas.lines("closure", [[(left, a), (right, a), (right, b), (left, b), (left, a)]])
            canvas.lines("hatch", _hatch(left, right, a, b))
            if frame.stretch.tracks[section] == 1:
                canvas.lines("hatch", _hatch(left, right, b, a))


def _hatch(left: float, right: float, from_y: float, to_y: float) -> Iterator[list[Point]]:
    height, sign = abs(to_y - from_y), 1 if to_y > from_y else -1
    for offset in range(-int(height), int(right - left), _HATCH_PITCH):
        steps = max(0, -offset), min(height, right - left - offset)
        yield [(left + offset + step, from_y + sign * step) for step in steps]
