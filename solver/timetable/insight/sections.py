"""How busy each track between two stations is. Times are seconds."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.clock import DAY
from solver.timetable.insight import traffic
from solver.timetable.insight.traffic import Use
from solver.timetable.rules import Rules
from solver.timetable.runs import last_arrival, read_runs
from solver.timetable.scenario import Scenario, Section
from solver.timetable.timetable import Timetable

HOUR = 3600


@dataclass(frozen=True)
class SectionUse:
    """A single track, or one direction of a double one."""

    stations: tuple[str, str]
    both_ways: bool
    trains: int
    held_s: int  # from each train's entry until the next one could have entered
    share: float  # of the day if daily, else of the time from first departure to last arrival
    peak_start: int | None  # of the busiest 60 minutes
    peak_share: float


def section_use(scenario: Scenario, timetable: Timetable) -> list[SectionUse]:
    """Every track of the network, in its order."""
    rules = Rules(scenario)
    runs = read_runs(rules, timetable)
    passages = traffic.passages(rules, runs)
    first = min((run.depart[0] for run in runs), default=0)
    start, end = (0, DAY) if scenario.daily else (first, max(last_arrival(runs), first + 1))
    found = []
    for section in scenario.network.sections:
        ends = (section.from_, section.to)
        for track in (ends, ends[::-1])[: section.tracks]:
            single = section.tracks == 1
            if track not in passages:
                found.append(SectionUse(track, single, 0, 0, 0.0, None, 0.0))
                continue
            line = passages[track]
            uses = list(line.during(-DAY, 3 * DAY)) if scenario.daily else line.uses
            held = _Held(_spans(rules, section, uses))
            seconds, (peak_start, peak) = held.between(start, end), held.peak(start, end)
            share = seconds / (end - start)
            found.append(
                SectionUse(track, single, len(line.uses), seconds, share, peak_start, peak / HOUR)
            )
    return found


def _spans(rules: Rules, section: Section, uses: list[Use]) -> Iterator[tuple[int, int]]:
    """The last train is taken to be followed by one like itself."""
    for leader, follower in pairwise([*uses, uses[-1]]):
        shared = section.following_s is not None and leader.station == follower.station
        types = leader.run.train.type, follower.run.train.type
        gap = rules.headway(section, *types, following=shared)
        clear = leader.end
        if shared:
            clear = max(leader.start, leader.end - (follower.end - follower.start))
        yield leader.start, clear + gap


class _Held:
    """The seconds for which a track has been held, against time. Overlaps count once."""

    def __init__(self, spans: Iterator[tuple[int, int]]) -> None:
        self._times: list[int] = []
        self._totals: list[int] = []
        total = 0
        for start, end in spans:
            begins = max([start, *self._times[-1:]])
            length = max(0, end - begins)
            self._times += [begins, begins + length]
            self._totals += [total, total + length]
            total += length

    def between(self, start: int, end: int) -> int:
        before, after = np.interp([start, end], self._times, self._totals)
        return round(float(after - before))

    def peak(self, start: int, end: int) -> tuple[int, int]:
        """The busiest hour's start and seconds. Some such hour begins as a train enters."""
        starts = np.array([time for time in self._times[::2] if start <= time < end] or [start])
        totals = np.interp([starts, starts + HOUR], self._times, self._totals)
        held = np.rint(totals[1] - totals[0])
        return int(starts[held.argmax()]), int(held.max())
