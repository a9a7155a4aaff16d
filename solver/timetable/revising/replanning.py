"""The scenario of a disrupted day: the past as it was, and the published times as the aim."""

from collections.abc import Iterator
from typing import Any

from pydantic import Field

from solver.clock import format_clock
from solver.documents import Record
from solver.errors import Fault, refuse
from solver.fields import Clock, Code, PositiveDuration, quoted
from solver.messages import Message
from solver.timetable.revising.unrolling import one_day
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, read_runs
from solver.timetable.scenario import MOST_ROWS, MOST_TRAINS, Closure, Scenario
from solver.timetable.timetable import Timetable
from solver.timetable.validation import parse_scenario


class Delay(Record):
    train: Code
    station: Code
    late_s: PositiveDuration = Field(description="Behind its published time there.")


class Disruption(Record):
    now: Clock
    delays: tuple[Delay, ...] = Field((), max_length=MOST_TRAINS)
    closures: tuple[Closure, ...] = Field((), max_length=MOST_ROWS)


def disrupted(scenario: Scenario, published: Timetable, disruption: Disruption) -> Scenario:
    """What to solve, starting from `published`, to replan. Faults name the disruption's fields.

    It minimises lateness against the published arrivals. No train leaves its origin or a planned
    stop before its published time. Pins and a required order are let go.
    """
    rules = Rules(scenario)
    runs = read_runs(rules, published)
    refuse(_faults(rules, runs, disruption))
    closures = [closure.to_document() for closure in scenario.closures]
    if scenario.daily:
        runs, closures = one_day(rules, runs, disruption.now)
    trains, so_far = [], []
    for run in runs:
        delays = [delay for delay in disruption.delays if delay.train == run.train.number]
        request, known = _replanned(rules, run, delays, disruption.now)
        trains.append(request)
        if known:
            so_far.append(_journey(run, known))
    document = scenario.to_document() | {
        "daily": False,
        "until": None,
        "trains": trains,
        "closures": [closure.to_document() for closure in disruption.closures] + closures,
        "objective": {"kind": "delay"},
        "pins": None,
        "order": None,
        "actual": {"now": format_clock(disruption.now), "trains": so_far},
    }
    return parse_scenario(document)


def _faults(rules: Rules, runs: list[Run], disruption: Disruption) -> Iterator[Fault]:
    routes = {run.train.number: run.trip.route for run in runs}
    if missing := [number for number in rules.trains if number not in routes]:
        yield Fault((), Message("Train {train} is missing.", train=missing[0]))
    for index, delay in enumerate(disruption.delays):
        if delay.train not in routes:
            message = Message("Unknown train {train}.", train=quoted(delay.train))
            yield Fault(("delays", index, "train"), message)
        elif delay.station not in routes[delay.train]:
            message = Message(
                "Train {train} does not pass {station}.",
                train=delay.train,
                station=quoted(delay.station),
            )
            yield Fault(("delays", index, "station"), message)


def _replanned(
    rules: Rules, run: Run, delays: list[Delay], now: int
) -> tuple[dict[str, Any], list[int]]:
    """The train's new request, and those of its times that have happened."""
    route, train = run.trip.route, run.train
    published, expected = run.events, run.events
    held: dict[int, int] = {}  # the soonest time of each event that a delay holds up
    for delay in sorted(delays, key=lambda delay: route.index(delay.station)):
        position = route.index(delay.station)
        late = rules.rounded(delay.late_s)
        # It is late from the station before, or from whatever of that is still to come.
        last = min(2 * position, len(published) - 1)
        events = range(max(0, 2 * position - 2), last + 1)
        first = next((event for event in events if expected[event] >= now), last)
        for event in range(max(first, run.known), len(published)):
            expected[event] = max(expected[event], published[event] + late)
        held |= {event: expected[event] for event in range(first, last + 1)}
    happened = sum(time < now for time in expected)
    if happened % 2 and happened in held:
        happened += 1  # under way, and known to arrive late
    not_before = dict(train.not_before) | {
        code: run.depart[route.index(code)] for code in train.stops
    }
    not_before |= {route[event // 2]: time for event, time in held.items() if event % 2 == 0}
    request = train.to_document() | {
        "earliest": format_clock(run.depart[0]),
        "latest": None,
        "due": format_clock(run.arrive[-1]),
        "not_before": {code: format_clock(time) for code, time in not_before.items()},
    }
    return request, expected[:happened]


def _journey(run: Run, known: list[int]) -> dict[str, Any]:
    calls: list[dict[str, str]] = [
        {"station": code} for code in run.trip.route[: len(known) // 2 + 1]
    ]
    for event, time in enumerate(known):
        calls[(event + 1) // 2]["arrive" if event % 2 else "depart"] = format_clock(time)
    left = run.trip.route[: (len(known) + 1) // 2]
    prayers = [
        {"prayer": prayer, "day": day, "where": "station", "station": code}
        for (prayer, day), code in run.prayer_stops.items()
        if code in left
    ]
    return {"number": run.train.number, "calls": calls, "prayers": prayers}
