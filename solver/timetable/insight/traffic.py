"""Who holds which track when, ready to be asked about any stretch of time."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from solver.clock import DAY
from solver.timetable.rules import Rules, Track
from solver.timetable.runs import Run


class Use(NamedTuple):
    """A train at the station at `position` of its route, or on the section after it."""

    start: int
    end: int
    run: Run
    position: int
    day: int = 0

    @property
    def station(self) -> str:
        return self.run.trip.route[self.position]

    def days_later(self, days: int) -> "Use":
        shift = days * DAY
        return Use(self.start + shift, self.end + shift, self.run, self.position, self.day + days)


class Timeline:
    """The uses of one track or station, in order. Daily ones start within the first day."""

    def __init__(self, uses: Iterable[Use], daily: bool) -> None:
        folded = (use.days_later(-(use.start // DAY)) if daily else use for use in uses)
        self.uses = sorted(folded, key=lambda use: (use.start, use.end))
        self._daily = daily
        self._starts = [use.start for use in self.uses]
        self._longest = max((use.end - use.start for use in self.uses), default=0)

    def during(self, start: int, end: int) -> Iterator[Use]:
        """The uses that overlap this time, in order, those of other days included."""
        soonest = start - self._longest
        for day in range(soonest // DAY, end // DAY + 1) if self._daily else (0,):
            first, last = (bisect_left(self._starts, time - day * DAY) for time in (soonest, end))
            for use in self.uses[first:last]:
                if use.end + day * DAY > start:
                    yield use.days_later(day)


def passages(rules: Rules, runs: list[Run]) -> dict[Track, Timeline]:
    uses = defaultdict(list)
    for run in runs:
        for position, (a, b) in enumerate(pairwise(run.trip.route)):
            enter, leave = run.depart[position], run.arrive[position + 1]
            uses[rules.track(a, b)].append(Use(enter, max(enter, leave), run, position))
    return {track: Timeline(each, rules.scenario.daily) for track, each in uses.items()}


def stays(rules: Rules, runs: list[Run]) -> dict[str, Timeline]:
    """A train holds a track until one step after it leaves, but none at its two ends."""
    uses = defaultdict(list)
    for run in runs:
        for position, code in enumerate(run.trip.route[1:-1], start=1):
            arrive = run.arrive[position]
            release = max(arrive, run.depart[position]) + rules.step
            uses[code].append(Use(arrive, release, run, position))
    return {code: Timeline(each, rules.scenario.daily) for code, each in uses.items()}
