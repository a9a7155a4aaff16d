"""Rule 7: a station holds no more trains than it has tracks."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solver.clock import DAY, format_clock
from solver.messages import Message
from solver.timetable.checker.violation import Violation
from solver.timetable.rules import Rules
from solver.timetable.runs import Run


class _Stay(NamedTuple):
    arrive: int
    release: int
    number: str
    arrived: bool  # whether that has happened


def violations(rules: Rules, runs: list[Run]) -> Iterator[Violation]:
    stays: dict[str, list[_Stay]] = defaultdict(list)
    for run in runs:
        for position, code in enumerate(run.trip.route[1:-1], start=1):
            release = max(run.arrive[position], run.depart[position]) + rules.step
            if not run.has_left(position):
                arrived = run.has_reached(position)
                stays[code].append(_Stay(run.arrive[position], release, run.train.number, arrived))
    for code, here in stays.items():
        tracks = rules.stations[code].tracks
        if tracks is None:
            continue
        # Should more trains be there already than it has tracks, that many count as its tracks.
        room = max(tracks, sum(stay.arrived for stay in here))
        for stay, present in _arrivals(here, rules.scenario.daily):
            if present.total() > tracks:
                numbers = tuple(+present)
                message = Message(
                    "{station} has {tracks} track(s), but {count} trains are there at {time}: "
                    "{trains}.",
                    station=rules.stations[code].label,
                    tracks=tracks,
                    count=present.total(),
                    time=format_clock(stay.arrive),
                    trains=", ".join(numbers),
                )
                yield Violation(
                    "station",
                    message,
                    numbers,
                    (code,),
                    stay.arrive,
                    stay.release,
                    breach=present.total() <= room,
                )


def _arrivals(stays: list[_Stay], daily: bool) -> Iterator[tuple[_Stay, Counter[str]]]:
    """Each stay in order of arrival, with the trains that are in the station once it is."""
    present: Counter[str] = Counter()
    changes = []
    for stay in stays:
        arrive, release = stay.arrive, stay.release
        if daily:
            if over_midnight := release // DAY - arrive // DAY:
                present[stay.number] += over_midnight
            arrive, release = arrive % DAY, release % DAY
        changes += [(arrive, 1, stay), (release, -1, stay)]
    for _, change, stay in sorted(changes):
        present[stay.number] += change
        if change > 0:
            yield stay, present
        elif not present[stay.number]:
            del present[stay.number]
