"""The times within which a model lets one train run."""

import math
from dataclasses import dataclass, replace
from typing import Self

from solver.timetable.problem import Path, Problem, Request

Range = tuple[int, int]


@dataclass(frozen=True)
class Leeway:
    """Least and most of each arrival and departure, and of the train's cost."""

    arrive: tuple[Range, ...]
    depart: tuple[Range, ...]
    least_cost: int = 0
    most_cost: int | None = None
    longest_trip: int | None = None

    @classmethod
    def until(cls, request: Request, arrival: int, least_cost: int = 0) -> Self:
        """Every path that arrives by this time."""
        latest = [arrival - rest for rest in request.rest]
        return cls._between(request, list(request.soonest), latest, least_cost)

    @classmethod
    def costing(cls, problem: Problem, request: Request, least: int, most: int) -> Self:
        """Every path that costs `most` or less, of those that a best timetable may need."""
        arrival, trip = problem.far(request), None
        if request.weight:
            late = most // request.weight
            late = math.isqrt(late) if problem.power == 2 else late
            since = request.stops[0].latest * problem.tick if request.due is None else request.due
            arrival = min(arrival, (since + late) // problem.tick)
            trip = late // problem.tick if request.due is None else None
        return replace(cls.until(request, arrival, least), most_cost=most, longest_trip=trip)

    @classmethod
    def around(cls, request: Request, path: Path, slack: list[int], least_cost: int = 0) -> Self:
        """The paths whose departure from each station is within its slack of this one's."""
        pairs = list(zip(path.depart, slack, request.soonest, strict=True))
        earliest = [max(soonest, time - free) for time, free, soonest in pairs]
        latest = [max(time, min(time + free, request.horizon)) for time, free, _ in pairs]
        return cls._between(request, earliest, latest, least_cost)

    @classmethod
    def _between(
        cls, request: Request, earliest: list[int], latest: list[int], least_cost: int
    ) -> Self:
        stops, fastest = request.stops, request.fastest
        for k in range(len(fastest)):
            earliest[k + 1] = max(earliest[k + 1], earliest[k] + fastest[k] + stops[k + 1].dwell)
        for k in reversed(range(len(fastest))):
            onward = min(latest[k + 1] - stops[k + 1].dwell, stops[k + 1].arrive_by) - fastest[k]
            latest[k] = min(latest[k], stops[k].latest, onward)
        arrive = [(earliest[0], latest[0])]
        for k, leg in enumerate(request.legs):
            slowest = leg.most + request.start_loss + request.stop_loss
            last = min(
                latest[k] + slowest, latest[k + 1] - stops[k + 1].dwell, stops[k + 1].arrive_by
            )
            arrive.append((max(earliest[k] + fastest[k], stops[k + 1].arrive_from), last))
        depart = [*zip(earliest[:-1], latest, strict=False), arrive[-1]]
        return cls(tuple(arrive), tuple(depart), least_cost)

    @property
    def empty(self) -> bool:
        return any(low > high for low, high in self.arrive + self.depart)
