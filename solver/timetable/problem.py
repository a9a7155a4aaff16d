"""The one form in which every search method reads a scenario: whole numbers, and no defaults.

Times are in steps. Costs are whole multiples of `Problem.unit`, and are reckoned in ticks, of
which a step has `Problem.tick`: a due time or an adhan need not fall on a step.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_

from solver.timetable.scenario import Prayer

NEVER = 2**40


@dataclass(frozen=True, slots=True)
class Room:
    """A prayer room on a train's way, as it serves one duty."""

    position: int
    deadline: int  # to arrive by
    ready: int  # when a prayer that starts at the adhan is over
    length: int
    adhan: int  # in ticks
    price: int = 0


@dataclass(frozen=True, slots=True)
class Duty:
    """One prayer on one day: leave late enough, arrive early enough, or stop at a room."""

    prayer: Prayer
    day: int
    leave_from: int
    arrive_by: int
    rooms: tuple[Room, ...]


@dataclass(frozen=True, slots=True)
class Leg:
    """The way from one station of a route to the next."""

    track: int
    forward: bool
    least: int
    most: int


@dataclass(frozen=True, slots=True)
class Stop:
    """One station of a route. At the destination, the departure is the arrival."""

    station: int
    planned: bool  # it stands here whatever the times, and so has its losses
    dwell: int
    earliest: int
    latest: int
    arrive_from: int = 0
    arrive_by: int = NEVER


@dataclass(frozen=True)
class Request:
    number: str
    kind: int  # row and column in a track's table of headways
    stops: tuple[Stop, ...]
    legs: tuple[Leg, ...]
    start_loss: int
    stop_loss: int
    duties: tuple[Duty, ...]  # by `arrive_by`
    horizon: int  # a later arrival may have duties that are not listed
    weight: int
    due: int | None  # in ticks; None where time counts from the departure

    @cached_property
    def fastest(self) -> tuple[int, ...]:
        """The least time over each leg, with the losses of planned stops."""
        return tuple(
            leg.least + self.start_loss * start.planned + self.stop_loss * end.planned
            for leg, start, end in zip(self.legs, self.stops, self.stops[1:], strict=False)
        )

    @cached_property
    def rest(self) -> tuple[int, ...]:
        """The least time from each departure to the destination."""
        times = [0]
        for run, stop in zip(reversed(self.fastest), reversed(self.stops), strict=False):
            times.append(times[-1] + run + stop.dwell)
        return tuple(reversed(times))

    @cached_property
    def soonest(self) -> tuple[int, ...]:
        """The earliest departure from each station, with no prayer and no other train."""
        times = [self.stops[0].earliest]
        for run, stop in zip(self.fastest, self.stops[1:], strict=True):
            times.append(max(max(times[-1] + run, stop.arrive_from) + stop.dwell, stop.earliest))
        return tuple(times)

    def rooms_used(self, path: "Path") -> Iterator[Room]:
        prayed = reduce(or_, path.prayed)
        for index, duty in enumerate(self.duties):
            if prayed >> index & 1:
                yield from (r for r in duty.rooms if path.prayed[r.position] >> index & 1)


@dataclass(frozen=True, slots=True)
class Track:
    headway: int
    following: int  # 0 without automatic block
    table: int  # index into `Problem.headways`
    closures: tuple[tuple[int, int], ...]


@dataclass(frozen=True, slots=True)
class Path:
    """One train's times by position on its route. At either end, both times are the same."""

    arrive: tuple[int, ...]
    depart: tuple[int, ...]
    prayed: tuple[int, ...]  # bit d is set where duty d is done


Plan = dict[int, Path]  # by index of the request


@dataclass(frozen=True)
class Problem:
    requests: tuple[Request, ...]
    tracks: tuple[Track, ...]
    capacities: tuple[int, ...]  # by station; 0 is unlimited
    headways: tuple[tuple[tuple[int, ...], ...], ...]  # by table, leader's kind, follower's kind
    period: int  # 0 unless the timetable repeats
    adds_to_stop: bool
    power: int
    wait_price: int
    tick: int
    unit: float  # minutes
    minute: float  # steps
    queues: tuple[tuple[int, ...], ...] = ()  # trains that leave in this order
    overtaking: bool = True

    def gap(self, track: Track, leader: Request, follower: Request, *, following: bool) -> int:
        least = track.following if following else track.headway
        return max(least, self.headways[track.table][leader.kind][follower.kind])

    def longest_gap(self, track: Track) -> int:
        return max(track.headway, track.following, *map(max, self.headways[track.table]))

    def time_cost(self, request: Request, departure: int, arrival: int) -> int:
        since = departure * self.tick if request.due is None else request.due
        return int(request.weight * max(0, arrival * self.tick - since) ** self.power)

    def cost(self, request: Request, path: Path) -> int:
        return self.time_cost(request, path.depart[0], path.arrive[-1]) + sum(
            room.price
            + self.wait_price * max(0, path.arrive[room.position] * self.tick - room.adhan)
            for room in request.rooms_used(path)
        )

    def total(self, plan: Plan) -> int:
        return sum(self.cost(self.requests[index], path) for index, path in plan.items())

    def far(self, request: Request) -> int:
        """A time by which the train arrives in some best timetable, if there is any at all.

        After the last clock that the problem names, a moment in which every train merely waits
        can be cut out; in a repeating timetable, a whole day of waiting can. Neither cut breaks
        a rule or raises a cost. Duties that are not listed are not thought of.
        """
        if self.period:
            return self._last_clock + self._busy(request) + self.period * len(request.stops)
        return self._last_clock + self._all_busy

    @cached_property
    def _last_clock(self) -> int:
        clocks = [end for track in self.tracks for _, end in track.closures]
        for request in self.requests:
            for stop in request.stops:
                clocks += [stop.earliest, stop.latest, stop.arrive_from]
        duties = {id(duty): duty for request in self.requests for duty in request.duties}
        for duty in duties.values():
            clocks += [duty.leave_from, *(t for r in duty.rooms for t in (r.ready, r.deadline))]
        return max((clock for clock in clocks if clock < NEVER), default=0) + 1

    @cached_property
    def _all_busy(self) -> int:
        return sum(map(self._busy, self.requests))

    @cached_property
    def widest_gap(self) -> int:
        return max(map(self.longest_gap, self.tracks), default=0)

    def _busy(self, request: Request) -> int:
        """The most time for which this train does anything but wait."""
        per_leg = request.start_loss + request.stop_loss + self.widest_gap + 2
        prayers = (max((r.length for r in duty.rooms), default=0) for duty in request.duties)
        running = sum(leg.most + per_leg for leg in request.legs)
        return running + sum(stop.dwell for stop in request.stops) + sum(prayers)
