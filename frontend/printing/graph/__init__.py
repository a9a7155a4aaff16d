"""The train graph: one drawing, paged on A3 for the wall or whole as a picture."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext as _

from frontend import formats
from frontend.printing.edition import Edition
from frontend.printing.graph import axes, backdrop
from frontend.printing.graph.canvas import Canvas
from frontend.printing.graph.frame import HOUR, Frame, Stretch, stretches, times_of
from frontend.printing.graph.trains import draw_trains
from frontend.printing.typesetting import Data, Format, typeset
from frontend.printing.wording import Unprintable, apart, between, clock
from solver.clock import DAY, format_clock

MOST_PAGES = 60
MOST_STATIONS_ON_A_PAGE = 64
MOST_STATIONS_IN_A_PICTURE = 300
MOST_HOURS_IN_A_PICTURE = 14 * 24

# Lengths are in points.
_A3 = 1190.55, 841.89
_MARGIN, _HEAD, _FOOT = 28, 44, 40
_USUAL_HOURS = 6
_PICTURE_HOUR, _PICTURE_STATION, _WIDEST_PICTURE = 72, 13, 14_000
_PPI, _MOST_PIXELS = 144, 30e6


@dataclass(frozen=True)
class View:
    """What to draw. Without times: a daily timetable's 24 hours, or else all of its trains."""

    corridor: int = 0
    start: int | None = None
    end: int | None = None
    hours: int | None = None  # on a page


def graph(edition: Edition, view: View, format: Format) -> bytes:
    drawing = edition.drawing
    if view.corridor >= len(drawing["corridors"]):
        raise Unprintable("corridor", _("This timetable has no such corridor."))
    corridor = drawing["corridors"][view.corridor]
    [whole] = stretches(corridor, len(corridor["stations"]))
    start, end = _span(drawing, whole, view)
    if format == "pdf":
        size, parts = _A3, _pages(corridor, start, end, view.hours)
    else:
        size, parts = _picture_size(whole, start, end), [(whole, start, end)]
    side = _MARGIN + axes.margin([drawing["stations"][code] for code in whole.stations])
    top, bottom = _MARGIN + _HEAD + axes.ABOVE, size[1] - _MARGIN - _FOOT - axes.BELOW
    frames = [Frame(*part, drawing["daily"], side, top, size[0] - side, bottom) for part in parts]
    document = edition.imprint(_("Train graph")) | {
        "paper": {"width": size[0], "height": size[1], "margin": _MARGIN},
        "corridor": apart(corridor["name"]),
        "types": [apart(code, 20) for code in drawing["types"]],
        "legend": _legend(drawing, whole),
        "pages": [_page(drawing, frame, n + 1, len(frames)) for n, frame in enumerate(frames)],
    }
    ppi = min(_PPI, 72 * math.sqrt(_MOST_PIXELS / math.prod(size)))
    return typeset("graph", document, format, ppi)


def _span(drawing: Data, stretch: Stretch, view: View) -> tuple[int, int]:
    if drawing["daily"]:
        start = view.start or 0
        end = start + DAY
    else:
        runs = (run for train in drawing["trains"] for run in stretch.runs(train))
        times = [t for run in runs for call in run for t in times_of(call)] or drawing["span"]
        start = min(times) // HOUR * HOUR if view.start is None else view.start
        end = math.ceil(max(times) / HOUR) * HOUR
    if view.end is not None:
        end = view.end
    if end <= start:
        option = "start" if view.end is None else "end"
        message = _("The graph would end at %(end)s, which is not after its start at %(start)s.")
        raise Unprintable(option, message % {"start": clock(start), "end": clock(end)})
    return start, end


def _pages(
    corridor: Data, start: int, end: int, hours: int | None
) -> list[tuple[Stretch, int, int]]:
    """All have one scale, so that they join up on the wall."""
    span = (end - start) / HOUR
    length = HOUR * (hours or math.ceil(span / math.ceil(span / _USUAL_HOURS)))
    starts, parts = range(start, end, length), stretches(corridor, MOST_STATIONS_ON_A_PAGE)
    if (count := len(starts) * len(parts)) > MOST_PAGES:
        message = _(
            "That makes %(count)s pages, and %(most)s is the most. "
            "Put more hours on a page, or print a shorter time."
        )
        raise Unprintable("hours", formats.digits(message % {"count": count, "most": MOST_PAGES}))
    return [(stretch, first, first + length) for stretch in parts for first in starts]


def _picture_size(stretch: Stretch, start: int, end: int) -> tuple[float, float]:
    hours, stations = (end - start) / HOUR, len(stretch.stations)
    if hours > MOST_HOURS_IN_A_PICTURE:
        message = _("A picture holds %(most)s hours at most. Choose a shorter time.")
        raise Unprintable("end", message % {"most": formats.number(MOST_HOURS_IN_A_PICTURE)})
    if stations > MOST_STATIONS_IN_A_PICTURE:
        message = _("A picture holds %(most)s stations at most. Print this corridor as a PDF.")
        most = formats.number(MOST_STATIONS_IN_A_PICTURE)
        raise Unprintable("corridor", message % {"most": most})
    width = min(max(_A3[0], hours * _PICTURE_HOUR + 250), _WIDEST_PICTURE)
    return width, max(_A3[1], stations * _PICTURE_STATION + 210)


def _page(drawing: Data, frame: Frame, number: int, total: int) -> Data:
    canvas = Canvas()
    termini = {train["calls"][end]["station"] for train in drawing["trains"] for end in (0, -1)}
    backdrop.draw_windows(canvas, frame, drawing["windows"])
    axes.draw_grid(canvas, frame)
    backdrop.draw_closures(canvas, frame, drawing["closures"])
    axes.draw_hours(canvas, frame, drawing["days"])
    axes.draw_stations(canvas, frame, drawing["stations"], termini)
    draw_trains(canvas, frame, drawing)
    counted = _("Page %(number)s of %(total)s") % {"number": number, "total": total}
    return {
        "hours": between(clock(frame.start, days=not frame.daily), _ending(frame)),
        "number": formats.digits(counted) if total > 1 else "",
        "marks": canvas.marks,
    }


def _ending(frame: Frame) -> str:
    if frame.end == DAY:
        return apart(formats.digits(format_clock(DAY)))
    return clock(frame.end, days=not frame.daily)


def _legend(drawing: Data, stretch: Stretch) -> list[tuple[str, str]]:
    prayer = bool(drawing["windows"])
    spans = (span for window in drawing["windows"] for span in window["at"].values())
    closed = any(stretch.joins(each["from"], each["to"]) for each in drawing["closures"])
    entries = [
        ("prayer", _("Prayer stop"), prayer),
        (
            "room",
            _("Prayer room"),
            any(drawing["stations"][c]["prayer_room"] for c in stretch.stations),
        ),
        ("band", _("From adhan to the last moment to reach a prayer room"), prayer),
        ("band-late", _("Rest of the window"), any(s["deadline"] < s["close"] for s in spans)),
        ("closure", _("Closure, hatched the way it is closed"), closed),
        ("single", _("Single track"), 1 in stretch.tracks),
        ("double", _("Double track"), 2 in stretch.tracks),
        ("minutes", _("Minute past the hour: bold at a stop, light in passing"), True),
    ]
    return [(symbol, text) for symbol, text, needed in entries if needed]
