"""Validation of what a scenario has settled beforehand: pins, an order, and actual times."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from solver.errors import Fault, Path
from solver.fields import LAST_CLOCK, quoted
from solver.messages import Message
from solver.timetable.rules import Rules
from solver.timetable.scenario import Journey


def commitment_faults(rules: Rules) -> Iterator[Fault]:
    scenario = rules.scenario
    yield from _trains(rules, ("order", "departures"), (), rules.order.departures)
    yield from _journeys(rules, ("pins",), scenario.pins or (), whole=True)
    if scenario.actual is not None:
        yield from _journeys(rules, ("actual", "trains"), scenario.actual.trains, whole=False)
        if scenario.daily:
            message = Message("Actual times belong to one day, so the timetable cannot be daily.")
            yield Fault(("actual",), message)


def _trains(rules: Rules, path: Path, key: Path, numbers: Sequence[str]) -> Iterator[Fault]:
    seen = set()
    for index, number in enumerate(numbers):
        if number not in rules.trains:
            yield Fault(
                (*path, index, *key), Message("Unknown train {train}.", train=quoted(number))
            )
        elif number in seen:
            message = Message("Train {train} is listed more than once.", train=number)
            yield Fault((*path, index, *key), message)
        seen.add(number)


def _journeys(
    rules: Rules, path: Path, journeys: Sequence[Journey], *, whole: bool
) -> Iterator[Fault]:
    yield from _trains(rules, path, ("number",), [journey.number for journey in journeys])
    for index, journey in enumerate(journeys):
        if journey.number in rules.trains and (message := _journey(rules, journey, whole)):
            yield Fault((*path, index, "calls"), message)


def _journey(rules: Rules, journey: Journey, whole: bool) -> Message | None:
    route = rules.route(rules.trains[journey.number])
    times = [time for time in journey.times if time is not None]
    events = 2 * len(route) - 2
    if (
        tuple(call.station for call in journey.calls) != route[: len(journey.calls)]
        or len(times) != len(journey.times)
        or not (len(times) == events if whole else len(times) <= events)
    ):
        return Message(
            "Train {train} needs times at each station of its route, in order: {route}.",
            train=journey.number,
            route=", ".join(route),
        )
    # A train may leave a station as it arrives, but every section takes some time.
    if any(b - a < 1 - event % 2 for event, (a, b) in enumerate(pairwise(times))):
        return Message("Each time must be later than the one before it.")
    # The arrival of a train that is under way may be known before it happens.
    begun = times[: len(times) - 1 + len(times) % 2]
    if not whole and begun and begun[-1] >= rules.now:
        return Message("A departure can have happened only before “now”.")
    if any(time % rules.step or time > LAST_CLOCK for time in times):
        return Message(
            "Each time must be a multiple of {step} seconds, and within the horizon.",
            step=rules.step,
        )
    return None
