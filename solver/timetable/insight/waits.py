"""Why each train waits where it does.

A stop is first put down to the train's own needs. Each further step of it goes to the first thing
that the train would have run into, had it left then and kept its later running times and stops.
From the first moment at which nothing is in the way, the rest is slack.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from solver.timetable.insight.causes import Cause, Wait
from solver.timetable.insight.hindrances import Hindrance, Lookout
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, read_runs
from solver.timetable.scenario import Scenario
from solver.timetable.timetable import Timetable

Claim = tuple[range, Cause]  # the numbers of steps by which a cause forbids leaving sooner


def explain_waits(scenario: Scenario, timetable: Timetable) -> list[Wait]:
    """Every stop of every train, and each hold at an origin that counts as time lost."""
    rules = Rules(scenario)
    runs = read_runs(rules, timetable)
    lookout = Lookout(rules, runs)
    return [wait for run in runs for wait in _waits(rules, lookout, run)]


def _waits(rules: Rules, lookout: Lookout, run: Run) -> Iterator[Wait]:
    train = run.train
    chooses_start = train.latest is not None and rules.scenario.objective.kind == "travel_time"
    for position, code in enumerate(run.trip.route[:-1]):
        start, end = run.arrive[position], run.depart[position]
        if position == 0 and not chooses_start:
            start = rules.rounded(train.earliest)
        if end <= start:
            continue
        causes, ready = [], start
        for until, cause in _needs(rules, lookout, run, position, start):
            if (seconds := min(until, end) - ready) > 0:
                causes.append(replace(cause, seconds=seconds, stations=(code,)))
                ready += seconds
        causes += _held(rules, lookout, run, position, (end - ready) // rules.step)
        if slack := end - start - sum(cause.seconds for cause in causes):
            causes.append(Cause("slack", slack))
        yield Wait(train.number, code, start, end, tuple(causes))


def _needs(
    rules: Rules, lookout: Lookout, run: Run, position: int, start: int
) -> Iterator[tuple[int, Cause]]:
    """What keeps the train here with the line to itself, each with the time when it lets go."""
    code = run.trip.route[position]
    planned = run.trip.planned.get(code, 0)
    yield start + planned, Cause("planned")
    windows = lookout.prayers_at(run, position)
    prayed = start + (planned if rules.prayer.adds_to_stop else 0)
    for window in windows:
        prayed += rules.prayer_length(window.prayer, code)
        yield prayed, Cause("prayer", prayer=window.prayer)
    for window in windows:
        yield lookout.prayer_ends(window, code), Cause("adhan", prayer=window.prayer)
    yield rules.rounded(run.train.not_before.get(code, 0)), Cause("not_before")


def _held(rules: Rules, lookout: Lookout, run: Run, position: int, steps: int) -> list[Cause]:
    """What keeps the train for the last `steps` of its stop, in order of time."""
    if not steps:
        return []
    step, claims, asked = rules.step, [], steps
    if passing := _without_the_stop(run, position, steps * step):
        # Not to stop at all also saves braking and starting, so it is a case of its own.
        if hit := lookout.passing(passing, position):
            claims.append((range(steps, steps + 1), hit))
            asked -= 1
        elif not run.has_left(position) and run.train.number not in rules.pins:
            return []
    hindrances = lookout.ahead(run, position, asked * step)
    claims += _claims(hindrances, range(1, asked + 1), step)
    return _merged(run, position, claims, step)


def _without_the_stop(run: Run, position: int, held: int) -> Run | None:
    """The run passing through, if nothing but a hindrance stops it and stopping costs time."""
    trip, stood = run.trip, run.depart[position] - run.arrive[position]
    saved = trip.stop_loss + stood + trip.start_loss
    if held != stood or saved == stood or trip.route[position] in trip.planned:
        return None
    passes = run.arrive[position] - trip.stop_loss

    def sooner(times: list[int]) -> list[int]:
        return [*times[:position], passes, *(time - saved for time in times[position + 1 :])]

    return replace(run, arrive=sooner(run.arrive), depart=sooner(run.depart))


def _claims(hindrances: Iterable[Hindrance], steps: range, step: int) -> list[Claim]:
    """Share the steps out, first come first served, down to the soonest free departure."""
    free, claims = [steps] if steps else [], []
    for above, below, cause in hindrances:
        if not free:
            break
        first, stop = above // step + 1, -(-below // step)
        left = []
        for part in free:
            taken = range(max(part.start, first), min(part.stop, stop))
            if taken:
                claims.append((taken, cause))
            left += (
                [range(part.start, taken.start), range(taken.stop, part.stop)] if taken else [part]
            )
        free = [part for part in left if part]
    slack = free[-1][-1] if free else 0
    return [(taken, cause) for taken, cause in claims if taken.start > slack]


def _merged(run: Run, position: int, claims: list[Claim], step: int) -> list[Cause]:
    """One cause for each other train or place. A train is named where it is first in the way."""
    route = run.trip.route
    merged: dict[object, Cause] = {}
    for taken, cause in sorted(claims, key=lambda claim: -claim[0].start):
        meets_a_train = cause.kind in ("crossing", "overtaken", "following")
        key = (
            cause.kind,
            cause.prayer,
            (cause.trains, cause.day) if meets_a_train else cause.stations,
        )
        known = merged.get(key, cause)
        stations = min(known.stations, cause.stations, key=lambda at: route.index(at[0]))
        merged[key] = replace(
            cause,
            seconds=known.seconds + len(taken) * step,
            trains=tuple(dict.fromkeys(known.trains + cause.trains)),
            stations=stations,
            further_on=route.index(stations[0]) > position,
        )
    return list(merged.values())
