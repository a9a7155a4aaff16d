"""Rule 8: each prayer is made before leaving, after arriving, or at a prayer room on the way."""

from collections import Counter
from collections.abc import Iterator

from solver.clock import format_clock
from solver.messages import Message
from solver.timetable.checker.journeys import at_call, minutes
from solver.timetable.checker.violation import Violation
from solver.timetable.rules import Rules
from solver.timetable.runs import Run
from solver.timetable.scenario import PRAYERS
from solver.timetable.windows import Window


def violations(rules: Rules, run: Run, windows: list[Window]) -> Iterator[Violation]:
    if not rules.prays(run.train):
        return
    praying: Counter[int] = Counter()
    for window in windows:
        code = run.prayer_stops.get((window.prayer, window.day))
        if code is None:
            yield from _without_a_stop(rules, run, window)
        elif code not in run.trip.route[1:-1] or not rules.stations[code].prayer_room:
            yield _no_prayer_room(rules, run, window, code)
        elif not run.has_left(position := run.trip.route.index(code)):
            mistimed = list(_stop_in_window(rules, run, window, position))
            yield from mistimed
            if not mistimed:
                praying[position] += rules.prayer_length(window.prayer, code)
    for position, length in praying.items():
        yield from _long_enough(rules, run, position, length)


def waited(rules: Rules, run: Run, windows: list[Window]) -> int:
    """The seconds by which the train reaches its prayer stops after their adhans."""
    seconds = 0
    for window in windows if rules.prays(run.train) else ():
        code = run.prayer_stops.get((window.prayer, window.day))
        if code is not None and code in run.trip.route:
            seconds += max(0, run.arrive[run.trip.route.index(code)] - window.at(code).adhan)
    return seconds


def _without_a_stop(rules: Rules, run: Run, window: Window) -> Iterator[Violation]:
    origin, destination = window.at(run.train.origin), window.at(run.train.destination)
    if run.depart[0] < origin.leave_from and run.arrive[-1] > destination.arrive_by:
        message = Message(
            "Train {train} makes no stop for the {prayer} prayer, whose adhan is at {adhan}.",
            train=run.train.number,
            prayer=PRAYERS[window.prayer],
            adhan=format_clock(origin.adhan),
        )
        start = min(max(origin.adhan, run.depart[0]), run.arrive[-1])
        end = max(start, min(origin.deadline, run.arrive[-1]))
        yield Violation(
            "prayer",
            message,
            (run.train.number,),
            (),
            start,
            end,
            breach=rules.scenario.actual is not None,
        )


def _no_prayer_room(rules: Rules, run: Run, window: Window, code: str) -> Violation:
    known = code in rules.stations
    message = Message(
        "Train {train} makes the {prayer} prayer at {station}, which is no prayer room on its way.",
        train=run.train.number,
        prayer=PRAYERS[window.prayer],
        station=rules.stations[code].label if known else code,
    )
    stations = (code,) if known else ()
    return Violation(
        "prayer", message, (run.train.number,), stations, run.depart[0], run.arrive[-1]
    )


def _stop_in_window(rules: Rules, run: Run, window: Window, position: int) -> Iterator[Violation]:
    code = run.trip.route[position]
    span = window.at(code)
    ends = span.adhan + rules.prayer_length(window.prayer, code)
    if run.arrive[position] > span.deadline:
        message = Message(
            "Train {train} reaches {station} at {arrive}, but must by {limit} for the {prayer} "
            "prayer.",
            prayer=PRAYERS[window.prayer],
            limit=format_clock(span.deadline),
        )
        yield at_call("prayer", rules, run, position, message)
    elif run.depart[position] < ends:
        message = Message(
            "Train {train} leaves {station} at {depart}, but the {prayer} prayer there lasts "
            "until {limit}.",
            prayer=PRAYERS[window.prayer],
            limit=format_clock(ends),
        )
        yield at_call("prayer", rules, run, position, message)


def _long_enough(rules: Rules, run: Run, position: int, praying: int) -> Iterator[Violation]:
    planned = run.trip.planned.get(run.trip.route[position], 0)
    least = praying + (planned if rules.prayer.adds_to_stop else 0)
    stood = run.depart[position] - run.arrive[position]
    if stood < least:
        message = Message(
            "Train {train} stands {stood} min at {station}, but needs {least} min with prayer.",
            stood=minutes(stood),
            least=minutes(least),
        )
        yield at_call("prayer", rules, run, position, message)
