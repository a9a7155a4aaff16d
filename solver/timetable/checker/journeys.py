"""Rules 2 to 4, which each train keeps by itself: departure, running times and stops."""

from collections.abc import Iterator
from itertools import pairwise

from solver.clock import format_clock
from solver.messages import Message
from solver.timetable.checker.violation import Rule, Violation
from solver.timetable.rules import Rules
from solver.timetable.runs import Run


def violations(rules: Rules, run: Run) -> Iterator[Violation]:
    yield from _on_the_step(rules, run)
    yield from _departures(rules, run)
    yield from _running(rules, run)
    yield from _stops(rules, run)


def at_call(rule: Rule, rules: Rules, run: Run, position: int, message: Message) -> Violation:
    """A violation at one station. Fills in `train`, `station`, `arrive` and `depart`."""
    code, arrive, depart = run.trip.route[position], run.arrive[position], run.depart[position]
    filled = Message(
        message.template,
        train=run.train.number,
        station=rules.stations[code].label,
        arrive=format_clock(arrive),
        depart=format_clock(depart),
        **message.params,
    )
    return Violation(
        rule, filled, (run.train.number,), (code,), min(arrive, depart), max(arrive, depart)
    )


def minutes(seconds: int) -> str:
    return f"{round(seconds / 60, 2):g}"


def _on_the_step(rules: Rules, run: Run) -> Iterator[Violation]:
    for position, (arrive, depart) in enumerate(zip(run.arrive, run.depart, strict=True)):
        if arrive % rules.step or depart % rules.step:
            message = Message(
                "Train {train} has a time at {station} that is no multiple of {step} seconds.",
                step=rules.step,
            )
            yield at_call("step", rules, run, position, message)
            return


def _departures(rules: Rules, run: Run) -> Iterator[Violation]:
    train = run.train
    limits = [(run.trip.route.index(code), clock) for code, clock in train.not_before.items()]
    for position, earliest in [(0, train.earliest), *limits]:
        if run.depart[position] < earliest and not run.has_left(position):
            message = Message(
                "Train {train} leaves {station} at {depart}, but may not before {limit}.",
                limit=format_clock(earliest),
            )
            yield at_call("departure", rules, run, position, message)
    if train.latest is not None and run.depart[0] > train.latest and not run.has_left(0):
        message = Message(
            "Train {train} leaves {station} at {depart}, but must by {limit}.",
            limit=format_clock(train.latest),
        )
        yield at_call("departure", rules, run, 0, message)


def _running(rules: Rules, run: Run) -> Iterator[Violation]:
    trip = run.trip
    for position, (a, b) in enumerate(pairwise(trip.route)):
        losses = trip.start_loss * run.stands(position) + trip.stop_loss * run.stands(position + 1)
        least, most = trip.least[position] + losses, trip.most[position] + losses
        enter, leave = run.depart[position], run.arrive[position + 1]
        # A train that is under way may be held outside the next station.
        in_time = least <= leave - enter and (leave - enter <= most or run.has_left(position))
        if in_time or run.has_reached(position + 1):
            continue
        sentence = (
            Message("Train {train} runs {a}–{b} in {taken} min, but needs {limit} min.")
            if leave - enter < least
            else Message("Train {train} runs {a}–{b} in {taken} min, but may take {limit} min.")
        )
        message = Message(
            sentence.template,
            train=run.train.number,
            a=rules.stations[a].label,
            b=rules.stations[b].label,
            taken=minutes(leave - enter),
            limit=minutes(least if leave - enter < least else most),
        )
        yield Violation(
            "running", message, (run.train.number,), (a, b), min(enter, leave), max(enter, leave)
        )


def _stops(rules: Rules, run: Run) -> Iterator[Violation]:
    for position, code in enumerate(run.trip.route):
        stood, least = run.depart[position] - run.arrive[position], run.trip.planned.get(code, 0)
        if stood < 0:
            message = Message("Train {train} leaves {station} at {depart}, before it arrives.")
            yield at_call("stop", rules, run, position, message)
        elif stood < least and not run.has_left(position):
            message = Message(
                "Train {train} stands {stood} min at {station}, but must stand {least} min.",
                stood=minutes(stood),
                least=minutes(least),
            )
            yield at_call("stop", rules, run, position, message)
