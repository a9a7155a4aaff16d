"""What each study's template needs beside its report, and what its timetables are called."""

import json
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend import formats
from frontend.names import PRAYERS
from frontend.studies import almanac
from solver.documents import Record
from solver.timetable import studies
from solver.timetable.studies.trade_off import TradeOffPoint

MEASURES = {
    "travel_time": _("Total travel time (min)"),
    "weighted_travel_time": _("Travel time, weighted by train (min)"),
    "delay": _("Lateness, weighted by train (min)"),
    "squared_delay": _("Lateness, weighted by train (squared min)"),
    "mixed": _("Minutes, with the cost of waiting after adhan"),
}
# A prayer that is kept less often than this is counted as at risk.
SAFE_SHARE = 0.9


def extras(report: Record) -> dict[str, Any]:
    context: dict[str, Any] = {"measure": MEASURES.get(getattr(report, "measure", ""))}
    match report:
        case studies.TradeOffReport():
            context |= _trade_off(report)
        case studies.PracticeReport():
            trains = (t for t in report.trains if t.saved or t.first_rooms != t.chosen_rooms)
            context["trains"] = sorted(trains, key=lambda train: -train.saved)
        case studies.RoomsReport():
            context["helpful"] = [room for room in report.rooms if room.stops]
            others = [room for room in report.rooms if not room.stops]
            context["others"] = [room.station for room in others]
            context["settled"] = all(room.saved_at_most == 0 for room in others)
        case studies.ValidityReport():
            context["months"] = almanac.months(report)
            context["valid_days"] = sum(stretch.days for stretch in report.valid)
        case studies.DelaysReport():
            context["prayers"] = [(p, PRAYERS[p.prayer], 100 * p.kept) for p in report.prayers]
            context["at_risk"] = sum(prayer.kept < SAFE_SHARE for prayer in report.prayers)
    return context


def _trade_off(report: studies.TradeOffReport) -> dict[str, Any]:
    def plotted(point: TradeOffPoint) -> dict[str, Any]:
        keys = {"cost", "mean_wait", "timetable"}
        figures = point.figures.model_dump(include=keys) if point.figures else {}
        return {"x": _setting(report, point), **figures}

    chart = {
        "points": [plotted(point) for point in report.points],
        "inForce": report.in_force and plotted(report.in_force),
    }
    found = [p for p in report.points if p.figures and p.figures.timetable]
    costs = [p.figures.cost or 0 for p in found if p.figures]
    ends = [(_setting(report, p), p.figures) for p in found[:1] + found[1:][-1:]]
    return {
        "chart": json.dumps(chart),
        "points": [(_setting(report, point), point.figures) for point in report.points],
        "ends": ends if len(ends) == 2 else None,
        "spread": max(costs) - min(costs) if costs else 0,
    }


def _setting(report: studies.TradeOffReport, point: TradeOffPoint) -> float | None:
    in_seconds = report.by == "max_wait_s"
    return point.setting / 60 if point.setting and in_seconds else point.setting


def note_for(report: Record, key: str, names: dict[str, str]) -> str:
    """What tells this timetable from others, once it stands in the list of versions."""
    notes = {"first-room": gettext("Stops at the first prayer room after adhan")}
    match report:
        case studies.TradeOffReport():
            if report.by == "max_wait_s":
                text = gettext("Allowed wait after adhan: %(value)s min")
            else:
                text = gettext("Cost of a minute's wait after adhan: %(value)s")
            for point in report.points:
                if point.figures and point.figures.timetable == key:
                    return text % {"value": formats.number(_setting(report, point) or 0)}
        case studies.RoomsReport():
            for room in report.rooms:
                if room.figures.timetable == key:
                    station = {"station": names[room.station]}
                    return gettext("With a prayer room at %(station)s") % station
        case studies.SeasonReport():
            for period in report.periods:
                if period.figures.timetable == key:
                    days = {"first": formats.date(period.date), "last": formats.date(period.until)}
                    return gettext("%(first)s to %(last)s") % days
    return notes.get(key, "")
