"""One day of a daily timetable, with the trains of the days around it that it meets."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from solver.clock import DAY
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, last_arrival

# Delays can carry today's trains into the way of those that leave this long after their arrival.
_KNOCK_ON = 3 * 3600


def one_day(rules: Rules, runs: list[Run], now: int) -> tuple[list[Run], list[dict[str, Any]]]:
    """The runs and the closures. Train 302 of the day before is "302 -1", of the next "302 +1"."""
    end = max(now, last_arrival(runs)) + _KNOCK_ON
    others = [
        copy
        for days in range(-(end // DAY), end // DAY + 1)
        for run in runs
        if days and run.arrive[-1] + days * DAY >= now and run.depart[0] + days * DAY < end
        if (copy := _on_another_day(run, days))
    ]
    return runs + others, list(_closures(rules, end + DAY))


def _on_another_day(run: Run, days: int) -> Run | None:
    """Clocks begin at midnight, so a train of the day before starts where it first leaves today."""
    shift = days * DAY
    first = next((k for k, time in enumerate(run.depart[:-1]) if time + shift >= 0), None)
    if first is None:
        return None
    route, train = run.trip.route[first:], run.train
    changes = {
        "number": f"{train.number[:60]} {days:+}",
        "origin": route[0],
        "via": tuple(code for code in train.via if code in route[1:]),
        "stops": {code: least for code, least in train.stops.items() if code in route[1:]},
        "not_before": {},
    }
    arrive, depart = (
        [time + shift for time in times[first:]] for times in (run.arrive, run.depart)
    )
    stops = {(prayer, day + days): code for (prayer, day), code in run.prayer_stops.items()}
    return Run(
        train.model_copy(update=changes),
        replace(run.trip, route=route),
        [depart[0], *arrive[1:]],
        depart,
        {duty: code for duty, code in stops.items() if code in route[1:]},
    )


def _closures(rules: Rules, end: int) -> Iterator[dict[str, Any]]:
    for closure in rules.scenario.closures:
        for days in range(-((closure.end - 1) // DAY), (end - closure.start) // DAY + 1):
            times = {"start": max(0, closure.start + days * DAY), "end": closure.end + days * DAY}
            yield closure.model_copy(update=times).to_document()
