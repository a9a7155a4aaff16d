"""A4 sheets: one for each train's crew, and one for each station."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from frontend import formats
from frontend.names import PRAYERS, sentence, station_names
from frontend.printing.edition import Edition
from frontend.printing.typesetting import Data, bound, typeset
from frontend.printing.wording import Unprintable, apart, clock
from solver.clock import DAY
from solver.fields import quoted
from solver.timetable import Journey, PrayerRow, Reason, Rules, prayer_rows
from solver.timetable.timetable import Call

MOST_ROWS = 20_000
_LONGEST_NUMBER = 16
_ROWS_AT_ONCE = 1500  # Typst's memory grows with the rows of one document

Column = tuple[str, str]  # a heading, and how the layout sets the column


@dataclass(frozen=True)
class _Visit:
    journey: Journey
    call: Call
    prayers: list[PrayerRow]

    @property
    def time(self) -> int:
        return (self.call.depart if self.call.arrive is None else self.call.arrive) or 0

    @property
    def stop_s(self) -> int | None:
        """None at the ends of the journey."""
        arrive, depart = self.call.arrive, self.call.depart
        return None if arrive is None or depart is None else depart - arrive

    @property
    def stops_to_pray(self) -> bool:
        return any(row.where == "station" for row in self.prayers)


class _Book:
    """Every call of a timetable, by train and by station."""

    def __init__(self, edition: Edition) -> None:
        self.rules = Rules(edition.scenario)
        self.names = {c: apart(n, 60) for c, n in station_names(edition.scenario.network).items()}
        self.breaches = edition.timetable.breaches
        prayers = defaultdict(list)
        for row in prayer_rows(edition.scenario, edition.timetable):
            prayers[row.train, row.station].append(row)
        self.trains: dict[str, list[_Visit]] = {}
        self.stations: dict[str, list[_Visit]] = {code: [] for code in self.names}
        for journey in sorted(edition.timetable.trains, key=lambda j: j.calls[0].depart or 0):
            visits = [_Visit(journey, c, prayers[journey.number, c.station]) for c in journey.calls]
            self.trains[journey.number] = visits
            for visit in visits:
                self.stations[visit.call.station].append(visit)

    def warning(self, breach: Reason) -> str:
        return apart(sentence(breach.as_message(), self.rules.scenario.network), 400)

    def is_planned(self, visit: _Visit) -> bool:
        return visit.call.station in self.rules.trains[visit.journey.number].stops

    def row(self, visit: _Visit, *cells: str, days: bool = True) -> Data:
        """These cells, then the call's times and what the train is there for."""
        call = visit.call
        passes = visit.stop_s == 0 and not self.is_planned(visit)
        times = "" if passes else clock(call.arrive, days=days), clock(call.depart, days=days)
        remarks = [_prayer_remark(row) for row in visit.prayers]
        if self.is_planned(visit):
            remarks.append(_("Planned stop"))
        elif visit.stop_s and not remarks:
            remarks.append(_("Waits"))
        return {
            "cells": [*cells, *times, _minutes(visit.stop_s), _(", ").join(remarks)],
            "kind": "prayer" if visit.stops_to_pray else "pass" if passes else "stop",
        }


def train_sheets(edition: Edition, numbers: Sequence[str] = ()) -> bytes:
    """For these trains, or else for all in order of departure."""
    book = _Book(edition)
    chosen = _chosen("train", numbers, book.trains, _("This timetable has no train %(name)s."))
    return _typeset(edition, _("Train sheet"), [_train_sheet(book, number) for number in chosen])


def station_sheets(edition: Edition, codes: Sequence[str] = ()) -> bytes:
    """For these stations, or else for all that a train reaches."""
    book = _Book(edition)
    unknown = _("This timetable has no station with the code %(name)s.")
    chosen = _chosen("station", codes, book.stations, unknown)
    return _typeset(edition, _("Station sheet"), [_station_sheet(book, code) for code in chosen])


def _chosen(
    option: str, asked: Sequence[str], visits: dict[str, list[_Visit]], unknown: str
) -> list[str]:
    for name in asked:
        if name not in visits:
            raise Unprintable(option, unknown % {"name": quoted(name)})
    chosen = list(dict.fromkeys(asked)) or [name for name in visits if visits[name]]
    if (rows := sum(len(visits[name]) for name in chosen)) > MOST_ROWS:
        message = _(
            "That makes %(count)s rows, and %(most)s is the most. Print fewer sheets at once."
        )
        counts = {"count": formats.number(rows), "most": formats.number(MOST_ROWS)}
        raise Unprintable(option, message % counts)
    return chosen


def _typeset(edition: Edition, kind: str, sheets: list[Data]) -> bytes:
    counted = _("Page %(number)s of %(total)s") % {"number": "{number}", "total": "{total}"}
    common = edition.imprint(kind) | {"counted": counted}
    return bound([typeset("sheets", common | {"sheets": batch}) for batch in _batches(sheets)])


def _batches(sheets: list[Data]) -> Iterator[list[Data]]:
    batch: list[Data] = []
    for sheet in sheets:
        if sum(len(table["rows"]) for each in batch for table in each["tables"]) > _ROWS_AT_ONCE:
            yield batch
            batch = []
        batch.append(sheet)
    yield batch


def _train_sheet(book: _Book, number: str) -> Data:
    visits = book.trains[number]
    first, last = visits[0], visits[-1]
    sections = [book.rules.section(a.call.station, b.call.station) for a, b in pairwise(visits)]
    kms = list(accumulate((section.km for section in sections), initial=0.0))
    ahead = [_("single") if section.tracks == 1 else _("double") for section in sections]
    calls = [
        book.row(visit, formats.number(km, 1), book.names[visit.call.station], tracks)
        for visit, km, tracks in zip(visits, kms, [*ahead, ""], strict=True)
    ]
    prayers = [
        _prayer_row(visit, row, book.names[row.station])
        for visit in visits
        for row in visit.prayers
    ]
    prayer_columns = _prayer_columns((_("Station"), "text"))
    call_columns = _call_columns(
        (_("km"), "figure"), (_("Station"), "station"), (_("Track ahead"), "aside")
    )
    tables = [_table(_("Times at the stations"), call_columns, calls)]
    if book.rules.scenario.prayer:
        none = _("This train makes no prayer stop.")
        tables.insert(0, _table(_("Prayer stops"), prayer_columns, prayers, none))
    return {
        "title": _("Train %(number)s") % {"number": apart(formats.digits(number), _LONGEST_NUMBER)},
        "subtitle": _("%(origin)s to %(destination)s")
        % {"origin": book.names[first.call.station], "destination": book.names[last.call.station]},
        "facts": [
            (_("Type"), apart(book.rules.trains[number].type, 16)),
            (_("Departure"), clock(first.time)),
            (_("Arrival"), clock(last.time)),
            (_("Travel time"), formats.duration((last.time - first.time) / 60)),
            (_("Distance (km)"), formats.number(kms[-1], 1)),
        ],
        "warnings": [book.warning(each) for each in book.breaches if number in each.trains],
        "tables": tables,
    }


def _station_sheet(book: _Book, code: str) -> Data:
    """Where the timetable is daily, a station sees the same 24 hours every day."""
    station, days = book.rules.stations[code], not book.rules.scenario.daily
    visits = sorted(book.stations[code], key=lambda v: v.time if days else v.time % DAY)
    calls, prayers = [], []
    for visit in visits:
        number = apart(formats.digits(visit.journey.number), _LONGEST_NUMBER)
        origin, destination = (book.names[visit.journey.calls[end].station] for end in (0, -1))
        kind = apart(book.rules.trains[visit.journey.number].type, 12)
        calls.append(book.row(visit, number, kind, origin, destination, days=days))
        stops = (row for row in visit.prayers if row.where == "station")
        prayers += [_prayer_row(visit, row, number, destination, days=days) for row in stops]
    train, towards = (_("Train"), "code"), (_("Destination"), "text")
    call_columns = _call_columns(train, (_("Type"), "aside"), (_("Origin"), "text"), towards)
    tables = [_table(_("Trains"), call_columns, calls, _("No train comes to this station."))]
    facts = [(_("Trains"), formats.number(len(visits)))]
    if station.tracks:
        facts.append((_("Tracks"), formats.number(station.tracks)))
    if book.rules.scenario.prayer:
        room = pgettext("has it", "Yes") if station.prayer_room else pgettext("has it", "No")
        facts.append((_("Prayer room"), room))
        facts.append((_("Prayer stops"), formats.number(sum(v.stops_to_pray for v in visits))))
        none = _("No train is to stop here for prayer.")
        columns = _prayer_columns(train, towards)
        tables.insert(0, _table(_("Expected prayer stops"), columns, prayers, none))
    return {
        "title": book.names[code],
        "subtitle": _("Station code: %(code)s") % {"code": apart(code)},
        "facts": facts,
        "warnings": [book.warning(each) for each in book.breaches if code in each.stations],
        "tables": tables,
    }


def _time_columns(departure: str) -> list[Column]:
    return [(_("Arrival"), "time"), (departure, "time"), (_("Stop (min)"), "minutes")]


def _call_columns(*first: Column) -> list[Column]:
    return [*first, *_time_columns(_("Departs or passes")), (_("Remarks"), "remarks")]


def _prayer_columns(*middle: Column) -> list[Column]:
    return [(_("Prayer"), "text"), *middle, (_("Adhan"), "time"), *_time_columns(_("Departure"))]


def _table(title: str, columns: list[Column], rows: Iterable[Data], empty: str = "") -> Data:
    return {"title": title, "columns": columns, "rows": list(rows), "empty": empty}


def _prayer_row(visit: _Visit, row: PrayerRow, *cells: str, days: bool = True) -> Data:
    times = (clock(time, days=days) for time in (row.adhan, row.arrive, row.depart))
    prayer = str(PRAYERS[row.prayer]) if row.where == "station" else _prayer_remark(row)
    return {
        "cells": [prayer, *cells, *times, _minutes(visit.stop_s)],
        "kind": "prayer" if row.where == "station" else "pass",
    }


def _prayer_remark(row: PrayerRow) -> str:
    remarks = {
        "station": _("Prayer stop: {prayer}"),
        "origin": _("{prayer}, before boarding"),
        "destination": _("{prayer}, after arriving"),
    }
    return remarks[row.where].format(prayer=PRAYERS[row.prayer])


def _minutes(seconds: int | None) -> str:
    return formats.typed_minutes(seconds) if seconds else ""
