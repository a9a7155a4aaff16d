"""What a train would run into if it made the rest of its journey some seconds sooner."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from solver.clock import DAY
from solver.timetable.insight import traffic
from solver.timetable.insight.causes import Cause, Kind
from solver.timetable.insight.traffic import Use
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, last_arrival
from solver.timetable.windows import Window


class Hindrance(NamedTuple):
    """Forbids leaving sooner by more than `above` and less than `below` seconds."""

    above: int
    below: int
    cause: Cause


class Lookout:
    def __init__(self, rules: Rules, runs: list[Run]) -> None:
        self._rules = rules
        self._passages = traffic.passages(rules, runs)
        self._stays = traffic.stays(rules, runs)
        self._windows = rules.windows(last_arrival(runs))
        self._runs = {run.train.number: run for run in runs}
        self._longest_row = max((row.headway_s for row in rules.scenario.headways), default=0)

    def prayers_at(self, run: Run, position: int) -> list[Window]:
        code = run.trip.route[position]
        if position == 0 or code not in run.prayer_stops.values():
            return []
        return [w for w in self._windows if run.prayer_stops.get((w.prayer, w.day)) == code]

    def prayer_ends(self, window: Window, code: str) -> int:
        rules = self._rules
        return rules.rounded(window.at(code).adhan) + rules.prayer_length(window.prayer, code)

    def ahead(self, run: Run, stop: int, reach: int) -> Iterator[Hindrance]:
        """Nearest first, for leaving the station at position `stop` up to `reach` sooner."""
        if stop == 0:
            yield from self._boarding(run)
            yield from self._turn(run, reach)
        for position in range(stop, len(run.trip.route) - 1):
            if position > stop:
                yield from self._full_station(run, position, reach)
                yield from self._fixed_times(run, position, reach)
            yield from self._closures(run, position, reach)
            yield from self._other_trains(run, stop, position, reach)
            if position and not self._rules.order.overtaking:
                yield from self._not_to_pass(run, stop, position, reach)
        yield from self._settled(run, stop, reach)

    def passing(self, run: Run, stop: int) -> Cause | None:
        """The first thing that a run which passes through at `stop` meets, on its way in too."""
        ahead = chain(self._other_trains(run, stop, stop - 1, 0), self.ahead(run, stop, 0))
        return next((cause for above, below, cause in ahead if above < 0 < below), None)

    def _boarding(self, run: Run) -> Iterator[Hindrance]:
        """A train that makes no stop for a prayer leaves only once its passengers have prayed."""
        train = run.train
        for window in self._windows if self._rules.prays(train) else ():
            if (window.prayer, window.day) not in run.prayer_stops:
                yield Hindrance(
                    run.depart[0] - window.at(train.origin).leave_from,
                    run.arrive[-1] - window.at(train.destination).arrive_by,
                    Cause("prayer", prayer=window.prayer, stations=(train.origin,)),
                )

    def _turn(self, run: Run, reach: int) -> Iterator[Hindrance]:
        order, origin = self._rules.order.departures, run.train.origin
        before = order[: order.index(run.train.number)] if run.train.number in order else ()
        for number in reversed(before):
            other = self._runs.get(number)
            if other and other.train.origin == origin and not other.has_left(0):
                cause = Cause("order", trains=(number,), stations=(origin,))
                yield Hindrance(run.depart[0] - other.depart[0], reach + 1, cause)
                return

    def _not_to_pass(self, run: Run, stop: int, position: int, reach: int) -> Iterator[Hindrance]:
        """Where overtaking is forbidden: the trains that stand at a station, bound the same way."""
        way, depart = run.trip.route[position - 1 : position + 2], run.depart[position]
        for stay in self._stays[way[1]].during(depart - reach, depart):
            lead = run.arrive[position] - stay.start
            same_way = stay.run.trip.route[stay.position - 1 : stay.position + 2] == way
            if same_way and lead > 0 and stay.run.train is not run.train:
                trains, leaves = (stay.run.train.number,), stay.end - self._rules.step
                cause = Cause("following", trains=trains, day=stay.day, stations=way[1:2])
                yield Hindrance(depart - leaves, reach + 1 if position == stop else lead, cause)

    def _settled(self, run: Run, stop: int, reach: int) -> Iterator[Hindrance]:
        """Times that are given. They come last: a train in the way says more."""
        here = run.trip.route[stop : stop + 1]
        if self._rules.scenario.actual:
            to_come = 0 if run.has_left(stop) else run.depart[stop] - self._rules.now
            yield Hindrance(to_come, reach + 1, Cause("actual", stations=here))
        if run.train.number in self._rules.pins:
            yield Hindrance(0, reach + 1, Cause("pinned", stations=here))

    def _fixed_times(self, run: Run, position: int, reach: int) -> Iterator[Hindrance]:
        code, depart = run.trip.route[position], run.depart[position]
        for window in self.prayers_at(run, position):
            cause = Cause("adhan", prayer=window.prayer, stations=(code,))
            yield Hindrance(depart - self.prayer_ends(window, code), reach + 1, cause)
        if code in run.train.not_before:
            cause = Cause("not_before", stations=(code,))
            yield Hindrance(depart - run.train.not_before[code], reach + 1, cause)

    def _full_station(self, run: Run, position: int, reach: int) -> Iterator[Hindrance]:
        code = run.trip.route[position]
        tracks = self._rules.stations[code].tracks
        if tracks is None:
            return
        arrive, release = run.arrive[position], run.depart[position] + self._rules.step
        present: list[Use] = []
        for stay in self._stays[code].during(arrive - reach, release):
            if stay.run.train is run.train:
                continue
            present = [*(other for other in present if other.end > stay.start), stay]
            if len(present) >= tracks:
                freed = sorted(other.end for other in present)[-tracks]
                numbers = tuple(dict.fromkeys(other.run.train.number for other in present))
                cause = Cause("no_track", trains=numbers, stations=(code,))
                yield Hindrance(arrive - freed, release - stay.start, cause)

    def _closures(self, run: Run, position: int, reach: int) -> Iterator[Hindrance]:
        ends = run.trip.route[position : position + 2]
        enter, leave = run.depart[position], run.arrive[position + 1]
        for start, end in self._rules.closures.get(self._rules.track(*ends), ()):
            days = range((enter - reach - end) // DAY + 1, (leave - start) // DAY + 1)
            for day in days if self._rules.scenario.daily else (0,):
                cause = Cause("closure", stations=ends)
                yield Hindrance(enter - end - day * DAY, leave - start - day * DAY, cause)

    def _other_trains(self, run: Run, stop: int, position: int, reach: int) -> Iterator[Hindrance]:
        rules, ends = self._rules, run.trip.route[position : position + 2]
        section, mine = rules.section(*ends), run.train.type
        enter, leave = run.depart[position], run.arrive[position + 1]
        margin = rules.rounded(max(self._longest_row, section.headway_s, section.following_s or 0))
        track = self._passages[rules.track(*ends)]
        for other in track.during(enter - reach - margin, leave + margin):
            train = other.run.train
            if train is run.train:
                continue
            same_way = other.station == ends[0]
            shared = same_way and section.following_s is not None
            behind = rules.headway(section, train.type, mine, following=shared)
            before = rules.headway(section, mine, train.type, following=shared)
            if shared:
                least, most = sorted((enter - other.start, leave - other.end))
            else:
                least, most = enter - other.end, leave - other.start
            kind = _same_way(run, stop, position, other) if same_way else "crossing"
            cause = Cause(kind, trains=(train.number,), day=other.day, stations=ends)
            yield Hindrance(least - behind, most + before, cause)


def _same_way(run: Run, stop: int, position: int, other: Use) -> Kind:
    """Overtaken, if the other train was still behind at the stop or anywhere since."""
    for back in range(min(position - max(stop, 1), other.position - 1) + 1):
        here, there = position - back, other.position - back
        if run.trip.route[here] != other.run.trip.route[there]:
            break
        if other.run.arrive[there] + other.day * DAY > run.arrive[here]:
            return "overtaken"
    return "following"
