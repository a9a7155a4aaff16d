"""Pins, a required order and actual times, put into the problem's own terms.

They need no method of their own. A settled time is a pair of limits that meet; what is over and
done with runs on a track of its own and in a station without limit, where it can clash with
nothing; and a prayer that may be missed has one more room, at the destination and at a price.
"""

from collections import Counter, defaultdict
from dataclasses import replace
from typing import NamedTuple

from solver.clock import steps_up
from solver.timetable.problem import NEVER, Duty, Problem, Request, Room, Stop, Track
from solver.timetable.rules import Rules
from solver.timetable.scenario import Journey

# A missed prayer costs as much as this many minutes of the weightiest train.
_MINUTES_FOR_A_MISS = 1000


def settle(rules: Rules, problem: Problem) -> Problem:
    requests = [_pinned(rules, r) if r.number in rules.pins else r for r in problem.requests]
    indices = {request.number: index for index, request in enumerate(requests)}
    queues = defaultdict(list)
    for number in rules.order.departures:
        if not rules.known(number):
            queues[rules.trains[number].origin].append(indices[number])
    problem = replace(
        problem,
        requests=tuple(requests),
        queues=tuple(tuple(queue) for queue in queues.values() if len(queue) > 1),
        overtaking=rules.order.overtaking,
    )
    return _Past(rules, problem).problem() if rules.scenario.actual else problem


def _not_before(stop: Stop, arrival: int, departure: int) -> Stop:
    arrival, departure = max(stop.arrive_from, arrival), max(stop.earliest, departure)
    return replace(stop, arrive_from=arrival, earliest=departure)


def _pinned(rules: Rules, request: Request) -> Request:
    pin = rules.pins[request.number]
    times = [(time or 0) // rules.step for time in pin.times]
    times = [times[0], *times, times[-1]]
    stops = tuple(
        replace(
            _not_before(stop, arrive, depart), arrive_by=arrive, latest=min(stop.latest, depart)
        )
        for stop, arrive, depart in zip(request.stops, times[::2], times[1::2], strict=True)
    )
    duties = []
    for duty in request.duties:
        position = _stop_for(pin, duty)
        rooms = tuple(room for room in duty.rooms if position in (None, room.position))
        duties.append(replace(duty, rooms=rooms))
    return replace(request, stops=stops, duties=tuple(duties))


def _stop_for(journey: Journey | None, duty: Duty) -> int | None:
    """The position at which the journey says it prays."""
    code = journey.prayer_stops.get((duty.prayer, duty.day)) if journey else None
    calls = journey.calls if journey else ()
    return next((k for k, call in enumerate(calls) if call.station == code), None)


class _Entered(NamedTuple):
    """A leg whose start has happened. `leave` is known, or else the soonest that it can be."""

    enter: int
    leave: int
    arrived: bool
    train: int
    position: int


class _Past:
    def __init__(self, rules: Rules, problem: Problem) -> None:
        self._rules, self._problem = rules, problem
        self._now = steps_up(rules.now, rules.step)
        self._known = [[t // rules.step for t in rules.known(r.number)] for r in problem.requests]
        self._entered: dict[int, list[_Entered]] = defaultdict(list)
        for train, request in enumerate(problem.requests):
            for k in range((len(self._known[train]) + 1) // 2):
                self._entered[request.legs[k].track].append(self._entry(train, k))
        # The legs that still bear on other trains, and by track those that only held them back.
        self._live: set[tuple[int, int]] = set()
        self._aside: dict[int, list[_Entered]] = defaultdict(list)
        self._reopens: dict[int, int] = defaultdict(int)

    def problem(self) -> Problem:
        problem = self._problem
        tracks = [self._track(index, track) for index, track in enumerate(problem.tracks)]
        no_headways = ((0,) * len(problem.headways[0]),) * len(problem.headways[0])
        own_tracks = [Track(0, 0, len(problem.headways), ())] * len(problem.requests)
        present = Counter(
            request.stops[len(known) // 2].station
            for request, known in zip(problem.requests, self._known, strict=True)
            if known and len(known) % 2 == 0 and len(known) // 2 < len(request.legs)
        )
        capacities = [
            tracks and max(tracks, present[s]) for s, tracks in enumerate(problem.capacities)
        ]
        return replace(
            problem,
            requests=tuple(map(self._request, range(len(problem.requests)))),
            tracks=(*tracks, *own_tracks),
            headways=(*problem.headways, no_headways),
            capacities=(*capacities, 0),
        )

    def _entry(self, train: int, k: int) -> _Entered:
        request, known = self._problem.requests[train], self._known[train]
        if 2 * k + 1 < len(known):
            return _Entered(known[2 * k], known[2 * k + 1], True, train, k)
        started = not request.stops[k].planned and known[2 * k] > known[2 * k - 1]
        soonest = known[2 * k] + request.fastest[k] + request.start_loss * started
        return _Entered(known[2 * k], max(self._now, soonest), False, train, k)

    def _track(self, index: int, track: Track) -> Track:
        """Sort the legs begun on a track, and turn a closure that comes too late into a wait."""
        reach = self._problem.longest_gap(track)
        entered = sorted(self._entered[index])
        recent = [leg for leg in entered if not leg.arrived or leg.leave + reach > self._now]
        for place, leg in enumerate(recent):
            if any(self._already_clash(track, leg, later) for later in recent[place + 1 :]):
                self._aside[index].append(leg)
            else:
                self._live.add((leg.train, leg.position))
        closures = []
        for start, end in track.closures:
            if any(leg.enter < end and start < leg.leave for leg in recent):
                self._reopens[index] = max(self._reopens[index], end)
            else:
                closures.append((start, end))
        return replace(track, closures=tuple(closures))

    def _already_clash(self, track: Track, leader: _Entered, follower: _Entered) -> bool:
        ahead, behind = (self._problem.requests[leg.train] for leg in (leader, follower))
        same_way = ahead.legs[leader.position].forward == behind.legs[follower.position].forward
        following = bool(track.following) and same_way
        gap = self._problem.gap(track, ahead, behind, following=following)
        if not following:
            return follower.enter < leader.leave + gap
        too_close = follower.enter < leader.enter + gap
        return too_close or (follower.arrived and follower.leave < leader.leave + gap)

    def _request(self, train: int) -> Request:
        problem, known = self._problem, self._known[train]
        request = problem.requests[train]
        stops, legs = list(request.stops), list(request.legs)
        for k, stop in enumerate(stops):
            if (event := min(2 * k, 2 * len(legs) - 1)) < len(known):
                anywhere = len(problem.capacities)
                stops[k] = Stop(anywhere, stop.planned, 0, known[event], known[event])
            else:
                stops[k] = _not_before(stop, self._now, self._free_from(request, k))
            if 0 < 2 * k <= len(known):
                stops[k] = replace(
                    stops[k], arrive_from=known[2 * k - 1], arrive_by=known[2 * k - 1]
                )
        for k in range((len(known) + 1) // 2):
            entry, live = self._entry(train, k), (train, k) in self._live
            taken = entry.leave - entry.enter
            least = (
                taken - request.start_loss - request.stop_loss if entry.arrived else legs[k].least
            )
            # A train under way may be held outside the next station for as long as it takes.
            held = round(24 * 60 * problem.minute) if live and not entry.arrived else 0
            track = legs[k].track if live else len(problem.tracks) + train
            legs[k] = replace(legs[k], track=track, least=least, most=taken + held)
        duties = tuple(self._duty(request, duty, len(known)) for duty in request.duties)
        return replace(request, stops=tuple(stops), legs=tuple(legs), duties=duties)

    def _free_from(self, request: Request, k: int) -> int:
        """When a leg that has not begun may begin, as far as the past has a say."""
        if k == len(request.legs):
            return self._now
        problem, index = self._problem, request.legs[k].track
        reach = problem.longest_gap(problem.tracks[index])
        cleared = (
            leg.leave + reach + (0 if leg.arrived else problem.requests[leg.train].stop_loss) * 2
            for leg in self._aside[index]
        )
        return max(self._now, self._reopens[index], *cleared)

    def _duty(self, request: Request, duty: Duty, events: int) -> Duty:
        problem = self._problem
        prayed = _stop_for(self._rules.so_far.get(request.number), duty)
        if prayed is not None and 2 * prayed < events:
            made = [r for r in duty.rooms if r.position == prayed]
            rooms = [replace(room, deadline=NEVER, ready=0, length=0) for room in made]
        else:
            rooms = [room for room in duty.rooms if 2 * room.position >= events]
        late = round(_MINUTES_FOR_A_MISS * problem.minute) * problem.tick
        price = max(1, *(other.weight for other in problem.requests)) * late**problem.power
        return replace(duty, rooms=(*rooms, Room(len(request.legs), NEVER, 0, 0, NEVER, price)))
