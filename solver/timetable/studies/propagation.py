"""How late departures spread through a timetable whose trains keep their planned order.

Each arrival and departure happens at its planned time, or as soon after as the events that it
waits for allow. All of those are planned before it, so one pass in planned order settles every
event, for many runs at once.
"""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solver.clock import DAY
from solver.timetable.rules import Rules, Track
from solver.timetable.runs import Run, last_arrival

Times = NDArray[np.int64]


@dataclass(eq=False)
class _Event:
    planned: int
    departs: bool
    train: int  # the row of its delay
    previous: "_Event | None" = None  # the train's own last event
    least: int = 0  # the time since then
    hold_loss: int = 0  # added if the train had to stand where it was planned to pass
    others: list[tuple["_Event", int]] = field(default_factory=list)  # each with its gap
    closed: list[tuple[int, int]] = field(default_factory=list)  # no departure between these


@dataclass(frozen=True)
class _Journey:
    run: Run
    arrivals: list[_Event]  # at either end, the arrival and the departure are one event
    departures: list[_Event]


@dataclass(frozen=True)
class Played:
    """One train's times, by position on its route and by run."""

    arrive: Times
    depart: Times


class Propagation:
    """`trains` counts the rows of delays: in a daily timetable, the days around have theirs too."""

    def __init__(self, rules: Rules, runs: list[Run]) -> None:
        self._rules = rules
        span = last_arrival(runs) - min((run.depart[0] for run in runs), default=0)
        around = span // DAY + 1 if rules.scenario.daily else 0
        days = sorted(range(-around, around + 1), key=abs)
        journeys: list[_Journey] = []
        for day in days:
            for run in runs:
                journeys.append(self._journey(run, day * DAY, len(journeys)))
        self.trains, self._today = len(journeys), journeys[: len(runs)]
        self._share_sections(journeys)
        self._share_stations(journeys)
        end = last_arrival(runs)
        events = dict.fromkeys(e for j in journeys for e in (*j.departures, *j.arrivals))
        self._events = sorted(
            (event for event in events if event.planned <= end),
            key=lambda event: (event.planned, event.departs),
        )

    def play(self, delays: Times, *, alone: bool = False) -> list[Played]:
        """Today's trains, from seconds of delay by train and run. `alone`, none meets another."""
        times: dict[_Event, Times] = {}
        for event in self._events:
            if alone and event.train >= len(self._today):
                continue
            if (previous := event.previous) is None:
                time = event.planned + delays[event.train]
            else:
                time = times[previous] + event.least
                if event.hold_loss and previous.previous:
                    time += event.hold_loss * (times[previous] > times[previous.previous])
                np.maximum(time, event.planned, out=time)
            for other, gap in () if alone else event.others:
                np.maximum(time, times[other] + gap, out=time)
            for start, end in event.closed:
                time[(start < time) & (time < end)] = end
            times[event] = time
        return [
            Played(*(np.array([times[e] for e in events]) for events in (j.arrivals, j.departures)))
            for j in self._today
        ]

    def _journey(self, run: Run, shift: int, train: int) -> _Journey:
        trip = run.trip
        departure = _Event(run.depart[0] + shift, True, train)
        arrivals, departures = [departure], [departure]
        for position in range(1, len(trip.route)):
            stood, stands = run.stands(position - 1), run.stands(position)
            least = trip.least[position - 1] + trip.start_loss * stood + trip.stop_loss * stands
            least = min(least, run.arrive[position] - run.depart[position - 1])
            hold_loss = 0 if stood else trip.start_loss + trip.stop_loss
            arrival = _Event(
                run.arrive[position] + shift, False, train, departure, least, hold_loss
            )
            track = self._rules.track(*trip.route[position - 1 : position + 1])
            departure.closed = self._closed(track, departure.planned, least + hold_loss)
            departure = arrival
            if position < len(trip.route) - 1:
                stay = self._least_stay(run, position)
                departure = _Event(run.depart[position] + shift, True, train, arrival, stay)
            arrivals.append(arrival)
            departures.append(departure)
        return _Journey(run, arrivals, departures)

    def _least_stay(self, run: Run, position: int) -> int:
        rules, code = self._rules, run.trip.route[position]
        planned = run.trip.planned.get(code, 0)
        prayers = [prayer for (prayer, _), at in run.prayer_stops.items() if at == code]
        praying = sum(rules.prayer_length(prayer, code) for prayer in prayers)
        least = planned + praying if rules.prayer.adds_to_stop else max(planned, praying)
        return min(least, run.depart[position] - run.arrive[position])

    def _closed(self, track: Track, planned: int, running: int) -> list[tuple[int, int]]:
        """When a late train may not enter, since it would still be there as a closure begins."""
        closures = self._rules.closures.get(track, [])
        if self._rules.scenario.daily:
            next_ones = [(start, end, (planned - end) // DAY + 1) for start, end in closures]
            closures = [
                (start + day * DAY, end + day * DAY)
                for start, end, first in next_ones
                for day in (first, first + 1)
            ]
        return sorted(
            (max(start - running, planned), self._rules.rounded(end))
            for start, end in closures
            if end > planned
        )

    def _share_sections(self, journeys: list[_Journey]) -> None:
        rules = self._rules
        passages: dict[Track, list[tuple[_Event, _Event, str, str]]] = defaultdict(list)
        for journey in journeys:
            route, kind = journey.run.trip.route, journey.run.train.type
            ways = zip(route, route[1:], journey.departures, journey.arrivals[1:], strict=False)
            for a, b, enter, leave in ways:
                passages[rules.track(a, b)].append((enter, leave, kind, a))
        for track, over in passages.items():
            section = rules.section(*track)
            # Headways go by type and direction, so the last train of each such sort binds.
            last: dict[tuple[str, str], tuple[_Event, _Event]] = {}
            for enter, leave, kind, start in sorted(over, key=lambda passage: passage[0].planned):
                for (leader, its_start), (entered, left) in last.items():
                    following = section.following_s is not None and its_start == start
                    gap = rules.headway(section, leader, kind, following=following)
                    _wait(enter, entered if following else left, gap)
                    if following:
                        _wait(leave, left, gap)
                last[kind, start] = enter, leave

    def _share_stations(self, journeys: list[_Journey]) -> None:
        """Each train is given the track that is planned to be free longest, and keeps to it."""
        stays: dict[str, list[tuple[_Event, _Event]]] = defaultdict(list)
        for journey in journeys:
            for position, code in enumerate(journey.run.trip.route[1:-1], start=1):
                stays[code].append((journey.arrivals[position], journey.departures[position]))
        for code, here in stays.items():
            tracks = self._rules.stations[code].tracks
            holders: list[_Event] = []
            for arrival, departure in sorted(here, key=lambda s: s[0].planned) if tracks else ():
                if len(holders) == tracks:
                    holders.sort(key=lambda holder: holder.planned)
                    _wait(arrival, holders.pop(0), self._rules.step)
                holders.append(departure)


def _wait(event: _Event, other: _Event, gap: int) -> None:
    """A rule that the timetable itself is excused from, as after a disruption, binds no run."""
    if event.planned - other.planned >= gap:
        event.others.append((other, gap))
