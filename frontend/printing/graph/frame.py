"""Which times and stations a page shows, and where on the paper they fall."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

from frontend.printing.graph.canvas import Point
from frontend.printing.typesetting import Data
from solver.clock import DAY

HOUR = 3600


@dataclass(frozen=True)
class Stretch:
    """Consecutive stations of a corridor, with the tracks of each section between them."""

    stations: Sequence[str]
    km: Sequence[float]
    tracks: Sequence[int]

    @cached_property
    def position(self) -> dict[str, int]:
        return {code: index for index, code in enumerate(self.stations)}

    def joins(self, a: str, b: str) -> bool:
        at = self.position
        return a in at and b in at and abs(at[a] - at[b]) == 1

    def runs(self, train: Data) -> list[list[Data]]:
        """The unbroken parts of a train's journey that lie here, as lists of calls."""
        runs: list[list[Data]] = []
        for call, following in pairwise(train["calls"]):
            if self.joins(call["station"], following["station"]):
                if not runs or runs[-1][-1] is not call:
                    runs.append([call])
                runs[-1].append(following)
        return runs


def stretches(corridor: Data, most_stations: int) -> list[Stretch]:
    """In as few parts as will do, evenly. Each begins with the last station of the one before."""
    sections = len(corridor["tracks"])
    parts = math.ceil(sections / (most_stations - 1))
    cuts = [part * sections // parts for part in range(parts + 1)]
    stations, km, tracks = corridor["stations"], corridor["km"], corridor["tracks"]
    return [Stretch(stations[a : b + 1], km[a : b + 1], tracks[a:b]) for a, b in pairwise(cuts)]


def times_of(call: Data) -> list[int]:
    return [time for time in (call["arrive"], call["depart"]) if time is not None]


@dataclass(frozen=True)
class Frame:
    """The plotted rectangle: `start` to `end` across, the stretch from top to bottom."""

    stretch: Stretch
    start: int
    end: int
    daily: bool
    left: float
    top: float
    right: float
    bottom: float

    @property
    def per_second(self) -> float:
        return (self.right - self.left) / (self.end - self.start)

    def x(self, time: float) -> float:
        return self.left + (time - self.start) * self.per_second

    def y(self, station: str) -> float:
        km = self.stretch.km
        share = (km[self.stretch.position[station]] - km[0]) / (km[-1] - km[0])
        return self.top + share * (self.bottom - self.top)

    def shows(self, time: float) -> bool:
        return self.start <= time <= self.end

    def shifts(self, start: int, end: int) -> list[int]:
        """The whole days, in seconds, by which something from `start` to `end` comes into view."""
        days = (
            range((self.start - end) // DAY, (self.end - start) // DAY + 1) if self.daily else [0]
        )
        return [d * DAY for d in days if start + d * DAY < self.end and end + d * DAY > self.start]

    def clipped(self, points: Sequence[Point]) -> list[Point]:
        """What the page shows of a line."""
        return [point for point, _ in groupby(self._within(points))]

    def _within(self, points: Sequence[Point]) -> Iterator[Point]:
        for (x0, y0), (x1, y1) in pairwise(points):
            if max(x0, x1) >= self.left and min(x0, x1) <= self.right:
                for x, y in ((x0, y0), (x1, y1)):
                    edge = min(max(x, self.left), self.right)
                    yield edge, y if edge == x else y0 + (y1 - y0) * (edge - x0) / (x1 - x0)
