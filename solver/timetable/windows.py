"""Prayer windows, typed or computed, with the policy applied and a season folded into one day."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.errors import Fault, InvalidDocument
from solver.messages import Message
from solver.timetable import sun
from solver.timetable.scenario import OTHER_STATIONS, Prayer, PrayerRules, Scenario, Station

Clocks = NDArray[np.int64]


@dataclass(frozen=True, slots=True)
class Span:
    """One window at one station. Over a season, each limit is the strictest of its days."""

    adhan: int
    close: int
    deadline: int  # to reach a prayer room here
    leave_from: int  # a train that starts here this late has prayed before boarding
    arrive_by: int  # a train that ends here this early prays after arriving
    first_adhan: int
    last_close: int


@dataclass(frozen=True)
class Window:
    prayer: Prayer
    day: int
    spans: dict[str, Span]

    def at(self, station: str) -> Span:
        return self.spans.get(station) or self.spans[OTHER_STATIONS]


def typed_windows(rules: PrayerRules) -> list[Window]:
    windows = []
    for typed in rules.windows or ():
        adhan, close = np.array(list(typed.at.values()), dtype=np.int64).reshape(-1, 2).T
        spans = _spans(rules, typed.prayer, adhan[None], close[None])
        windows.append(Window(typed.prayer, typed.day, dict(zip(typed.at, spans, strict=True))))
    return windows


def computed_windows(scenario: Scenario, stations: Sequence[Station], days: int) -> list[Window]:
    """All three windows of days 0 to `days - 1`, at those of the stations that have a position."""
    rules, first = scenario.prayer, scenario.date
    places = {s.code: (s.lat, s.lon) for s in stations if s.lat is not None and s.lon is not None}
    if rules is None or first is None or not places:
        return []
    season = ((scenario.until or first) - first).days + 1
    dates = [first + datetime.timedelta(day) for day in range(season + days)]
    times = sun.prayer_times(first, len(dates) - 1, scenario.timezone, list(places.values()))
    _require_dawn(times, dates, list(places))
    midnights = np.array([[sun.midnight(date, scenario.timezone)] for date in dates[:season]])
    windows = []
    for day in range(days):
        for prayer, (begins, ends) in times.items():
            adhan = np.ceil((begins[day : day + season] - midnights) / 60) * 60
            close = (ends[day : day + season] - midnights - rules.end_margin_s) // 60 * 60
            clocks = np.maximum([adhan, close], 0).astype(np.int64)
            spans = _spans(rules, prayer, clocks[0], clocks[1])
            windows.append(Window(prayer, day, dict(zip(places, spans, strict=True))))
    return windows


def _spans(rules: PrayerRules, prayer: Prayer, adhan: Clocks, close: Clocks) -> list[Span]:
    """Fold clocks that are indexed by service day and station into one span per station."""
    if rules.policy == "early":
        deadline = np.minimum(close, adhan + rules.seconds("max_wait_s", prayer))
        to_pray = 0
    else:
        deadline = close
        to_pray = rules.seconds("destination_s", prayer)
    columns = (
        adhan.max(axis=0),
        close[0] if len(close) == 1 else deadline.min(axis=0),
        deadline.min(axis=0),
        np.minimum(adhan + rules.seconds("origin_s", prayer), close).max(axis=0),
        np.maximum(adhan, deadline - to_pray).min(axis=0),
        adhan.min(axis=0),
        close.max(axis=0),
    )
    return [Span(*row) for row in np.array(columns).T.tolist()]


def _require_dawn(
    times: dict[Prayer, tuple[sun.Times, sun.Times]], dates: list[datetime.date], codes: list[str]
) -> None:
    undefined = np.argwhere(np.isnan(np.array(list(times.values()))).any(axis=(0, 1)))
    if len(undefined):
        day, place = undefined[0]
        message = Message(
            "Prayer times cannot be computed at {station} on {date}: the sun does not rise, or "
            "does not sink 17.7° below the horizon. Type the prayer windows instead.",
            station=codes[place],
            date=dates[day].isoformat(),
        )
        raise InvalidDocument([Fault(("prayer", "windows"), message)])
