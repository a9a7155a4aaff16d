"""One train's variables, the rules that it keeps by itself (2 to 4, and 8), and its cost."""

from collections import defaultdict

from solver.cpsat import Flag, HintedModel, Term, Values
from solver.timetable.model.leeway import Leeway, Range
from solver.timetable.problem import NEVER, Duty, Path, Problem, Request, Room

_DENSE = 200  # steps


class TrainVariables:
    """With `floating`, each time is the departure plus a variable for the time since then.

    Where a train may leave when it likes, most of what the solver learns about it then holds for
    every departure, and need not be learnt again for each minute of the window.
    """

    def __init__(
        self,
        model: HintedModel,
        problem: Problem,
        request: Request,
        leeway: Leeway,
        hint: Path,
        floating: bool,
    ) -> None:
        self._model, self._problem = model, problem
        self.request, self.leeway, self.hint = request, leeway, hint
        self.floating = floating and request.due is None and leeway.longest_trip is not None
        self.depart: list[Term] = [model.integer(*leeway.depart[0], hint.depart[0])]
        for k in range(1, len(request.legs)):
            self.depart.append(self._moment(leeway.depart[k], hint.depart[k], request.rest[k]))
        self._stands: list[Flag] = [
            stop.planned or model.flag(depart > arrive)
            for stop, arrive, depart in zip(request.stops, hint.arrive, hint.depart, strict=True)
        ]
        self.arrive: list[Term] = [self.depart[0], *map(self._running, range(len(request.legs)))]
        self.depart.append(self.arrive[-1])
        self.prayers: list[tuple[int, Room, Flag]] = []
        for index, duty in enumerate(request.duties):
            self._prayer(index, duty)
        self._stops()
        self.cost = self._cost()

    def path(self, value: Values) -> Path:
        prayed = [0] * len(self.arrive)
        for index, room, chosen in self.prayers:
            prayed[room.position] |= value(chosen) << index
        return Path(tuple(map(value, self.arrive)), tuple(map(value, self.depart)), tuple(prayed))

    def _moment(self, times: Range, hint: int, rest: int) -> Term:
        """A time from which the destination is `rest` away at the least."""
        model, start, trip = self._model, self.depart[0], self.leeway.longest_trip
        if not self.floating or trip is None:
            return model.integer(*times, hint)
        since = model.integer(self.request.rest[0] - rest, trip - rest, hint - self.hint.depart[0])
        if times[0] > self.leeway.depart[0][0] + self.request.rest[0] - rest:
            model.add(start + since >= times[0])
        if times[1] < self.leeway.depart[0][1] + trip - rest:
            model.add(start + since <= times[1])
        return start + since

    def _running(self, k: int) -> Term:
        """The arrival at the end of leg k. A fixed running time needs no variable of its own."""
        request, leg = self.request, self.request.legs[k]
        losses = request.start_loss * self._stands[k] + request.stop_loss * self._stands[k + 1]
        ready = self.depart[k] + losses  # never +=, which changes a CP-SAT sum in place
        if leg.least == leg.most and self._stands[k] is True and self._stands[k + 1] is True:
            stop = request.stops[k + 1]
            if stop.arrive_from or stop.arrive_by < NEVER:
                self._model.add_linear_constraint(ready + leg.least, *self.leeway.arrive[k + 1])
            return ready + leg.least
        rest = request.stops[k + 1].dwell + request.rest[k + 1]
        arrive = self._moment(self.leeway.arrive[k + 1], self.hint.arrive[k + 1], rest)
        self._model.add_linear_constraint(arrive - ready, leg.least, leg.most)
        return arrive

    def _prayer(self, index: int, duty: Duty) -> None:
        model, leeway, hint = self._model, self.leeway, self.hint
        if leeway.depart[0][0] >= duty.leave_from or leeway.arrive[-1][1] <= duty.arrive_by:
            return
        stops = any(prayed >> index & 1 for prayed in hint.prayed)
        at_origin = not stops and hint.depart[0] >= duty.leave_from
        ways = []
        if leeway.depart[0][1] >= duty.leave_from:
            ways.append(model.flag(at_origin))
            model.add(self.depart[0] >= duty.leave_from).only_enforce_if(ways[-1])
        if leeway.arrive[-1][0] <= duty.arrive_by:
            ways.append(model.flag(not stops and not at_origin))
            model.add(self.arrive[-1] <= duty.arrive_by).only_enforce_if(ways[-1])
        for room in duty.rooms:
            k = room.position
            if leeway.arrive[k][0] <= room.deadline and leeway.depart[k][1] >= room.ready:
                ways.append(model.flag(bool(hint.prayed[k] >> index & 1)))
                model.add(self.arrive[k] <= room.deadline).only_enforce_if(ways[-1])
                model.add(self.depart[k] >= room.ready).only_enforce_if(ways[-1])
                self.prayers.append((index, room, ways[-1]))
        model.add_exactly_one(ways)

    def _stops(self) -> None:
        model, praying = self._model, defaultdict(list)
        for _, room, chosen in self.prayers:
            praying[room.position].append((room.length, chosen))
        for k, stop in enumerate(self.request.stops[1:-1], start=1):
            stood, stands = self.depart[k] - self.arrive[k], self._stands[k]
            if self._problem.adds_to_stop:
                model.add(stood >= stop.dwell + sum(length * on for length, on in praying[k]))
            else:
                # Exact for one prayer, and tighter than the plain sum, which covers several.
                beyond = sum(max(0, length - stop.dwell) * on for length, on in praying[k])
                model.add(stood >= stop.dwell + beyond)
                if stop.dwell and len(praying[k]) > 1:
                    model.add(stood >= sum(length * on for length, on in praying[k]))
            if stands is not True:
                model.add(stood >= stands)
                model.add(stood <= 0).only_enforce_if(~stands)

    def _cost(self) -> Term:
        leeway = self.leeway
        extras = [self._problem.wait_price * wait for wait in self._waits()]
        extras += [room.price * chosen for _, room, chosen in self.prayers if room.price]
        cost = self.request.weight * self._time(0 if extras else leeway.least_cost) + sum(extras)
        if extras:
            self._model.add(cost >= leeway.least_cost)
        if leeway.most_cost is not None:
            self._model.add(cost <= leeway.most_cost)
        return cost

    def _time(self, least_cost: int) -> Term:
        """The travel time or lateness in ticks, raised to the objective's power."""
        model, request, tick = self._model, self.request, self._problem.tick
        least = -(-least_cost // request.weight) if request.weight else 0
        first, last = self.leeway.arrive[-1]
        if request.due is None:
            longest = self.leeway.longest_trip or last - self.leeway.depart[0][0]
            shortest = min(longest, max(request.rest[0], -(-least // tick)))
            trip = model.integer(shortest, longest, self.hint.arrive[-1] - self.hint.depart[0])
            model.add(trip >= self.arrive[-1] - self.depart[0])
            return tick * trip
        due, power = request.due, self._problem.power

        def lateness(arrival: int) -> int:
            return int(max(0, arrival * tick - due) ** power)

        low, high = min(max(lateness(first), least), lateness(last)), lateness(last)
        late = model.integer(low, high, lateness(self.hint.arrive[-1]))
        # Lateness is convex, so it lies above the line through any two neighbouring arrivals.
        begins = max(first, due // tick)
        for arrival in _touching_points(begins, last, self.hint.arrive[-1], power):
            slope = lateness(arrival + 1) - lateness(arrival)
            model.add(late >= lateness(arrival) + slope * (self.arrive[-1] - arrival))
        return late

    def _waits(self) -> list[Term]:
        """For each duty, the ticks by which the train reaches its room after the adhan."""
        model, tick, rooms = self._model, self._problem.tick, defaultdict(list)
        for index, room, chosen in self.prayers if self._problem.wait_price else ():
            rooms[index].append((room, chosen))
        waits: list[Term] = []
        for index, options in rooms.items():
            longest = max(
                min(r.deadline, self.leeway.arrive[r.position][1]) * tick - r.adhan
                for r, _ in options
            )
            hint = sum(
                self.hint.arrive[room.position] * tick - room.adhan
                for room, _ in options
                if self.hint.prayed[room.position] >> index & 1
            )
            waits.append(model.integer(0, max(0, longest), hint))
            for room, chosen in options:
                after = self.arrive[room.position] * tick - room.adhan
                model.add(waits[-1] >= after).only_enforce_if(chosen)
        return waits


def _touching_points(first: int, last: int, hint: int, power: int) -> list[int]:
    """Where to draw the lines: everywhere that is likely, and ever more thinly beyond.

    Between the thin ones the model's cost is a little low, which keeps its bound true.
    """
    if power == 1:
        points = {first, first + 1}
    else:
        thin = (first + int(_DENSE * 1.05**n) for n in range(300))
        points = {*range(first, first + _DENSE), *range(hint - _DENSE, hint + _DENSE), *thin}
    return sorted(point for point in points if first <= point <= last)
