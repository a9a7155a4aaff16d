"""What was settled beforehand: pins, actual times, the order of departures, and no overtaking."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, permutations

from solver.clock import DAY, format_clock
from solver.messages import Message
from solver.timetable.checker.journeys import at_call
from solver.timetable.checker.violation import Violation
from solver.timetable.rules import Rules
from solver.timetable.runs import Run


def violations(rules: Rules, runs: list[Run]) -> Iterator[Violation]:
    for run in runs:
        yield from _pin(rules, run)
        yield from _actual(rules, run)
    yield from _departures(rules, runs)
    if not rules.order.overtaking:
        yield from _overtaking(rules, runs)


def _pin(rules: Rules, run: Run) -> Iterator[Violation]:
    pin = rules.pins.get(run.train.number)
    if pin is None:
        return
    times = enumerate(zip(run.events, pin.times, strict=True))
    moved = [(event + 1) // 2 for event, (time, pinned) in times if time != pinned]
    moved += [
        run.trip.route.index(code)
        for duty, code in pin.prayer_stops.items()
        if code in run.trip.route and code is not None and run.prayer_stops.get(duty, code) != code
    ]
    if moved:
        message = Message("Train {train} is pinned, but has been changed at {station}.")
        yield at_call("pin", rules, run, moved[0], message)


def _actual(rules: Rules, run: Run) -> Iterator[Violation]:
    if rules.scenario.actual is None:
        return
    known, so_far = rules.known(run.train.number), rules.so_far.get(run.train.number)
    made = so_far.prayer_stops if so_far else {}
    changed = [
        (event + 1) // 2
        for event, time in enumerate(run.events)
        if (time != known[event] if event < len(known) else time < rules.now)
    ]
    left = run.trip.route[: (len(known) + 1) // 2]
    changed += [
        left.index(code)
        for duty, code in run.prayer_stops.items()
        if code in left and made.get(duty) != code
    ]
    if changed:
        message = Message(
            "Train {train} at {station} differs from what had happened by {now}.",
            now=format_clock(rules.now),
        )
        yield at_call("actual", rules, run, changed[0], message)


def _departures(rules: Rules, runs: list[Run]) -> Iterator[Violation]:
    by_number, queues = {run.train.number: run for run in runs}, defaultdict(list)
    for number in rules.order.departures:
        if number in by_number and not by_number[number].has_left(0):
            queues[by_number[number].train.origin].append(by_number[number])
    for origin, queue in queues.items():
        for first, second in pairwise(queue):
            if second.depart[0] < first.depart[0]:
                numbers = first.train.number, second.train.number
                message = Message(
                    "{second} leaves {station} before {first}, against the required order.",
                    first=numbers[0],
                    second=numbers[1],
                    station=rules.stations[origin].label,
                )
                yield Violation(
                    "order", message, numbers, (origin,), second.depart[0], first.depart[0]
                )


def _overtaking(rules: Rules, runs: list[Run]) -> Iterator[Violation]:
    """Two trains that come from one station and go on to one station leave as they came."""
    through: dict[tuple[str, ...], list[tuple[int, int, str]]] = defaultdict(list)
    for run in runs:
        for k in range(1, len(run.arrive) - 1):
            if not run.has_left(k - 1):
                stay = (run.arrive[k], run.depart[k], run.train.number)
                through[run.trip.route[k - 1 : k + 2]].append(stay)
    for (_, code, _), stays in through.items():
        for (arrive, depart, number), (comes, goes, other) in permutations(stays, 2):
            shift = ((arrive - comes) // DAY + 1) * DAY if rules.scenario.daily else 0
            if arrive < comes + shift and goes + shift < depart:
                message = Message(
                    "{follower} overtakes {leader} at {station}, and overtaking is forbidden.",
                    leader=number,
                    follower=other,
                    station=rules.stations[code].label,
                )
                yield Violation("order", message, (number, other), (code,), arrive, depart)
