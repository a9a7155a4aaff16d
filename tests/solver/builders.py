"""Tiny scenarios and timetables, written in a line or two.

Stations are single letters, 10 km apart on single track, and the type "t" runs at 60 km/h: a
section takes ten minutes unless a test says otherwise.
"""

from itertools import pairwise

from solver.budget import Budget
from solver.clock import format_clock
from solver.timetable import check, parse_scenario, parse_timetable, solve


def train(number, ends="AC", leaves="08:00", **keys):
    """`leaves` is one time ("08:00"), a window ("08:00-08:30"), or has no end ("08:00-")."""
    earliest, dash, latest = leaves.partition("-")
    request = {"number": number, "type": "t", "origin": ends[0], "destination": ends[-1]}
    limit = {"latest": latest or earliest} if latest or not dash else {}
    return request | {"earliest": earliest} | limit | keys


def closure(ends, start, end):
    return {"from": ends[0], "to": ends[1], "start": start, "end": end}


def running(ends, min_s, max_s=None):
    return {"from": ends[0], "to": ends[1], "min_s": min_s, "max_s": max_s or min_s}


def window(adhan, close, prayer="dhuhr", day=0, **elsewhere):
    return {"prayer": prayer, "day": day, "at": {"*": [adhan, close], **elsewhere}}


def document(*trains, lines="ABC", rooms="", stations=None, sections=None, types=None, **keys):
    """A scenario document. `lines="ABC BD"` has a junction at B.

    `stations`, `sections` and `types` add keys by name ("B", "AB", "t"), or to all under "*".
    """

    def extra(changes, name):
        return (changes or {}).get("*", {}) | (changes or {}).get(name, {})

    codes = dict.fromkeys(lines.replace(" ", ""))
    links = [ends for line in lines.split() for ends in pairwise(line)]
    kinds = dict.fromkeys(["t", *(kind for kind in types or () if kind != "*")])
    return {
        "format": "manzel-scenario/1",
        "network": {
            "stations": [
                {"code": c, "prayer_room": c in rooms} | extra(stations, c) for c in codes
            ],
            "sections": [{"from": a, "to": b, "km": 10} | extra(sections, a + b) for a, b in links],
        },
        "train_types": [{"code": k, "max_speed_kmh": 60} | extra(types, k) for k in kinds],
        "trains": list(trains),
        **keys,
    }


def scenario(*trains, **keys):
    return parse_scenario(document(*trains, **keys))


def journey(number, text):
    """Reads "A 08:00, B 08:10-08:30 dhuhr, C 08:40". A prayer of another day is "fajr+1"."""
    calls, prayers = [], []
    for call in text.split(","):
        station, times, *prayed = call.split()
        arrive, _, depart = times.partition("-")
        calls.append({"station": station, "arrive": arrive, "depart": depart or arrive})
        for prayer, _, day in (word.partition("+") for word in prayed):
            place = {"where": "station", "station": station}
            prayers.append({"prayer": prayer, "day": int(day or 0), **place})
    del calls[0]["arrive"], calls[-1]["depart"]
    return {"number": number, "calls": calls, "prayers": prayers}


def timetable(journeys, **keys):
    """A timetable from each train's number and its journey as text."""
    return parse_timetable({"trains": [journey(*item) for item in journeys.items()], **keys})


def as_text(result):
    """The inverse of `timetable`, for comparing a result with its exact answer."""

    def call_text(call, prayers):
        times = dict.fromkeys(time for time in (call.arrive, call.depart) if time is not None)
        here = [p for p in prayers if (p.where, p.station) == ("station", call.station)]
        prayed = (f"{p.prayer}+{p.day}" if p.day else p.prayer for p in here)
        return " ".join([call.station, "-".join(map(format_clock, times)), *prayed])

    return {j.number: ", ".join(call_text(c, j.prayers) for c in j.calls) for j in result.trains}


def solved(problem, **keys):
    """Solve a scenario that is small enough to be settled at once, and check the result."""
    result = solve(problem, Budget(time_limit_s=180), **keys)
    assert result.status in ("optimal", "infeasible")
    if result.found:
        assert check(problem, result).violations == ()
    return result


def broken_rules(problem, journeys):
    return sorted({violation.rule for violation in check(problem, timetable(journeys)).violations})
