"""The trains at each station, each put on a track. Times are seconds."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from solver.clock import DAY
from solver.timetable.insight import traffic
from solver.timetable.insight.traffic import Use
from solver.timetable.rules import Rules
from solver.timetable.runs import read_runs
from solver.timetable.scenario import Scenario
from solver.timetable.timetable import Timetable


@dataclass(frozen=True)
class Slot:
    """A train on a track, which it holds until one step after it departs."""

    train: str
    track: int  # from 1; above the station's tracks where it is overfull
    arrive: int
    depart: int
    day: int  # in a daily timetable: -1 for the run that began its service day the day before


@dataclass(frozen=True)
class Occupation:
    station: str
    tracks: int | None  # None: no limit
    needed: int  # the most trains that are there at once
    slots: tuple[Slot, ...]  # in order of arrival

    @property
    def overfull(self) -> bool:
        return self.tracks is not None and self.needed > self.tracks


def station_occupation(scenario: Scenario, timetable: Timetable) -> list[Occupation]:
    """Each station that a train passes or stops at on its way, in the network's order.

    Of a daily timetable this gives 00:00 to 24:00, so a stay over midnight is listed twice.
    """
    rules = Rules(scenario)
    stays = traffic.stays(rules, read_runs(rules, timetable))
    found = []
    for code, station in rules.stations.items():
        if code not in stays:
            continue
        # Begun a day early, the plan repeats itself if the station is ever empty.
        uses = stays[code].during(-DAY, DAY) if scenario.daily else stays[code].uses
        slots = tuple(
            Slot(use.run.train.number, track, use.start, use.end - rules.step, use.day)
            for use, track in _on_tracks(uses)
            if use.end > 0
        )
        needed = max((slot.track for slot in slots), default=0)
        found.append(Occupation(code, station.tracks, needed, slots))
    return found


def _on_tracks(uses: Iterable[Use]) -> Iterator[tuple[Use, int]]:
    """The lowest free track, in order of arrival: no plan needs fewer tracks."""
    free_from: list[int] = []
    for use in uses:
        index = next((i for i, time in enumerate(free_from) if time <= use.start), len(free_from))
        free_from[index : index + 1] = [use.end]
        yield use, index + 1
