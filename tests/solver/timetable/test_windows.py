"""Computed prayer windows: against PyEphem's own search, published figures, and day by day."""

import datetime
import json
from pathlib import Path
from zoneinfo import ZoneInfo

import ephem
import numpy as np
import pytest

from solver.clock import DAY, parse_clock
from solver.timetable import Rules, check, sun
from tests.solver.builders import scenario, solved, train

ZONE = "Asia/Tehran"
TEHRAN, MASHHAD = (35.715298, 51.404343), (36.31, 59.63)
LINE = Path(__file__).parents[3] / "examples" / "tehran-mashhad-24.json"


def across(date, leaves="08:00", **keys):
    """Nine hours eastwards from Tehran, with a prayer room every hour."""
    stations = {c: {"lat": TEHRAN[0], "lon": TEHRAN[1] + k / 2} for k, c in enumerate("ABCDEFGHIJ")}
    line = {"lines": "ABCDEFGHIJ", "rooms": "BCDEFGHI", "sections": {"*": {"km": 60}}}
    keys = {"prayer": {}, "stations": stations} | keys
    return scenario(train("1", "AJ", leaves), date=str(date), **line, **keys)


def by_search(date, place):
    """Each prayer's beginning and end in Unix time, by PyEphem's own search for each event."""
    observer, midnight = (
        ephem.Observer(),
        datetime.datetime.combine(date, datetime.time(), ZoneInfo(ZONE)),
    )
    observer.lat, observer.lon, observer.pressure = str(place[0]), str(place[1]), 0
    start = ephem.Date(midnight.astimezone(datetime.UTC).replace(tzinfo=None))
    noon = observer.next_transit(ephem.Sun(), start=start)

    def passing(search, altitude):
        observer.horizon = str(altitude)
        return search(ephem.Sun(), start=noon, use_center=True)

    sunset = passing(observer.next_setting, -0.833)
    midnight_of_prayer = (sunset + passing(observer.next_rising, -17.7)) / 2
    times = {
        "fajr": [passing(observer.previous_rising, altitude) for altitude in (-17.7, -0.833)],
        "dhuhr": [noon, sunset],
        "maghrib": [passing(observer.next_setting, -4.5), midnight_of_prayer],
    }
    return {p: [midnight.timestamp() + (t - start) * DAY for t in ts] for p, ts in times.items()}


# On the first two, fajr falls near 00:00 UTC at one of the two places.
@pytest.mark.parametrize(
    "day", ["2026-05-09", "2026-04-15", "2026-06-21", "2026-12-21", "2018-07-01"]
)
@pytest.mark.parametrize("place", [TEHRAN, MASHHAD, (27.19, 56.27)])
def test_times_are_within_seconds_of_a_search_for_each_event(day, place):
    date = datetime.date.fromisoformat(day)
    times = sun.prayer_times(date, 1, ZONE, [place])
    for prayer, expected in by_search(date, place).items():
        assert [moment.item() for moment in times[prayer]] == pytest.approx(expected, abs=3, rel=0)


# By praytimes.org, as given in the tests of github.com/batoulapps/adhan-js (MIT).
@pytest.mark.parametrize(
    ("date", "adhans"),
    [("2018-01-01", ("05:44", "12:08", "17:22")), ("2018-07-01", ("04:06", "13:08", "20:45"))],
)
def test_adhans_match_published_ones(date, adhans):
    computed = [window.at("A").adhan for window in Rules(across(date)).windows(0)]
    assert computed == pytest.approx([*map(parse_clock, adhans)], abs=90)


def test_iran_has_dropped_summer_time():
    then, now = (
        Rules(across(f"{year}-07-01")).windows(0)[1].at("A").adhan for year in (2018, 2026)
    )
    assert then - now == pytest.approx(3600, abs=60)


def test_the_adhan_rounds_up_and_the_close_down_less_its_margin():
    date = datetime.date(2027, 3, 21)
    exact, midnight = by_search(date, TEHRAN), sun.midnight(date, ZONE)
    for window in Rules(across(date, prayer={"end_margin_s": 700})).windows(0):
        span, (begins, ends) = window.at("A"), exact[window.prayer]
        assert span.adhan % 60 == span.close % 60 == 0
        assert -3 < midnight + span.adhan - begins < 63
        assert -3 < ends - 700 - midnight - span.close < 63


def test_every_day_of_a_year_has_its_times_in_order_at_all_50_stations():
    places = [(s["lat"], s["lon"]) for s in json.loads(LINE.read_bytes())["network"]["stations"]]
    times = sun.prayer_times(datetime.date(2026, 1, 1), 365, ZONE, places)
    events = np.array([moment for both in times.values() for moment in both])
    assert events.shape == (6, 365, 50)
    assert (np.diff(events, axis=0) > 0).all()
    assert (np.abs(np.diff(events, axis=1) - DAY) < 120).all()
    dusk = times["maghrib"][0] - times["dhuhr"][1]
    assert 17 * 60 < dusk.min() < dusk.max() < 23 * 60


def test_a_result_lists_three_windows_for_each_day_to_the_last_arrival():
    result = solved(across("2027-03-21", "23:40"))
    assert [(w.prayer, w.day, len(w.at)) for w in result.windows] == [
        (prayer, day, 10) for day in (0, 1) for prayer in ("fajr", "dhuhr", "maghrib")
    ]
    stops = [(p.prayer, p.day) for p in result.trains[0].prayers if p.where == "station"]
    assert (stops, result.objective) == ([("fajr", 1)], 560)


def test_the_checker_computes_the_windows_itself():
    result = solved(across("2027-03-21", "23:40"))
    assert {v.rule for v in check(across("2027-06-21", "23:40"), result).violations} == {"prayer"}


@pytest.mark.parametrize("prayer", [{}, {"policy": "early", "max_wait_s": 5400}])
@pytest.mark.parametrize("leaves", ["10:00-11:00", "21:30-22:30"])
def test_a_season_holds_exactly_if_each_of_its_days_does(prayer, leaves):
    dates = [datetime.date(2027, 3, 10) + datetime.timedelta(day) for day in range(25)]
    season = across(dates[0], leaves, until=str(dates[-1]), prayer=prayer)
    days = [across(date, leaves, prayer=prayer) for date in dates]
    result = solved(season)
    assert all(check(day, result).valid for day in days)
    for day in days[::6]:
        own = solved(day)
        assert own.objective <= result.objective
        assert check(season, own).valid == all(check(other, own).valid for other in days)
    for index, listed in enumerate(result.windows):
        spans = [Rules(day).windows(DAY)[index].at("E") for day in days]
        assert listed.at["E"] == (max(s.adhan for s in spans), min(s.deadline for s in spans))
