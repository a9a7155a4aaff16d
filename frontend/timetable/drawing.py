"""All that the graph needs, as plain data: times in seconds, names in the reader's language."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

from django.utils.translation import gettext as _

from frontend import formats
from frontend.names import PRAYERS, station_names
from frontend.timetable.corridors import Corridor, corridors
from solver.clock import DAY
from solver.timetable import Journey, Rules, Scenario, Timetable
from solver.timetable.report import run_prayers
from solver.timetable.runs import last_arrival, read_run

Data = dict[str, Any]


def drawing(scenario: Scenario, timetable: Timetable | None) -> Data:
    """Without a timetable: the empty sheet, with its prayer windows and closures."""
    rules, names = Rules(scenario), station_names(scenario.network)
    trains = drawn_trains(rules, timetable.trains) if timetable and timetable.found else []
    start = min((train.earliest for train in scenario.trains), default=0)
    soonest = (train.earliest + rules.trip(train).shortest for train in scenario.trains)
    end = max((train["calls"][-1]["arrive"] for train in trains), default=max(soonest, default=DAY))
    used = {train.type for train in scenario.trains}
    return {
        "daily": scenario.daily,
        "span": [start, end],
        "days": _days(scenario.date, end),
        "stations": _stations(rules, names),
        "corridors": _corridors(rules, names),
        "types": [kind.code for kind in scenario.train_types if kind.code in used],
        "trains": trains,
        "windows": _windows(rules, end),
        "closures": [
            {"from": closure.from_, "to": closure.to, "start": closure.start, "end": closure.end}
            for closure in scenario.closures
        ],
    }


def _days(date: datetime.date | None, end: int) -> dict[int, str]:
    if date is None:
        return {}
    days = range(end // DAY + 2)
    return {day: formats.date(date + datetime.timedelta(day), short=True) for day in days}


def _stations(rules: Rules, names: dict[str, str]) -> Data:
    """A station's rank decides which names are shown where there is no room for all."""
    trains = rules.scenario.trains
    stands = Counter(code for t in trains for code in (t.origin, *t.stops, t.destination))
    return {
        code: {
            "name": names[code],
            "tracks": station.tracks,
            "prayer_room": station.prayer_room,
            "rank": 2 * stands[code] + station.prayer_room,
        }
        for code, station in rules.stations.items()
    }


def _corridors(rules: Rules, names: dict[str, str]) -> list[Data]:
    ways = corridors(rules)
    described = []
    for way in ways:
        sections = [rules.section(a, b) for a, b in pairwise(way)]
        described.append(
            {
                "name": _corridor_name(way, ways, names),
                "stations": way,
                "km": [round(km, 6) for km in accumulate((s.km for s in sections), initial=0.0)],
                "tracks": [section.tracks for section in sections],
            }
        )
    return described


def _corridor_name(way: Corridor, ways: list[Corridor], names: dict[str, str]) -> str:
    ends = f"{names[way[0]]} – {names[way[-1]]}"
    rivals = [set(other) for other in ways if (other[0], other[-1]) == (way[0], way[-1])]
    if len(rivals) == 1 or len(way) == 2:
        return ends
    telling = min(way[1:-1], key=lambda code: sum(code in rival for rival in rivals))
    return _("%(corridor)s via %(station)s") % {"corridor": ends, "station": names[telling]}


def drawn_trains(rules: Rules, journeys: Sequence[Journey]) -> list[Data]:
    prayers = defaultdict(list)
    runs = [run for journey in journeys if (run := read_run(rules, journey))]
    windows = rules.windows(last_arrival(runs))
    for row in (row for run in runs for row in run_prayers(rules, run, windows)):
        prayers[row.train, row.station].append(str(PRAYERS[row.prayer]))
    return [
        {
            "number": journey.number,
            "label": formats.digits(journey.number),
            "type": rules.trains[journey.number].type,
            "calls": [
                {
                    "station": call.station,
                    "arrive": call.arrive,
                    "depart": call.depart,
                    "prayers": prayers.get((journey.number, call.station), []),
                }
                for call in journey.calls
            ],
        }
        for journey in journeys
    ]


def _windows(rules: Rules, end: int) -> list[Data]:
    described = []
    for window in rules.windows(end):
        codes = rules.stations if "*" in window.spans else window.spans
        spans = {code: window.at(code) for code in codes}
        at = {
            c: {"adhan": s.adhan, "deadline": s.deadline, "close": s.close}
            for c, s in spans.items()
        }
        described.append({"name": str(PRAYERS[window.prayer]), "at": at})
    return described
