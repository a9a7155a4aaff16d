"""A train's time on a track or in a station, and its copies in a repeating timetable."""

from dataclasses import dataclass, replace
from typing import Self

from solver.cpsat import HintedModel, Term
from solver.timetable.model.leeway import Range
from solver.timetable.model.train import TrainVariables

# Copies past this are left out, which only a stay of several days could notice.
_MOST_COPIES = 5


@dataclass(frozen=True, slots=True)
class Moment:
    time: Term
    low: int
    high: int
    hint: int

    @classmethod
    def of(
        cls, times: list[Term], ranges: tuple[Range, ...], hints: tuple[int, ...], k: int
    ) -> Self:
        return cls(times[k], *ranges[k], hints[k])

    def __add__(self, steps: int) -> "Moment":
        return Moment(self.time + steps, self.low + steps, self.high + steps, self.hint + steps)


@dataclass(frozen=True, slots=True)
class Use:
    train: TrainVariables
    forward: bool
    start: Moment
    end: Moment
    shortest: int
    longest: int
    floating: bool  # its times are the train's departure plus something
    copy: int = 0  # the number of days by which it has been moved on

    def moved(self, steps: int, copy: int = 0) -> "Use":
        return replace(self, start=self.start + steps, end=self.end + steps, copy=copy)


def track_use(train: TrainVariables, k: int) -> Use:
    request, leeway, hint = train.request, train.leeway, train.hint
    leg = request.legs[k]
    start = Moment.of(train.depart, leeway.depart, hint.depart, k)
    end = Moment.of(train.arrive, leeway.arrive, hint.arrive, k + 1)
    longest = leg.most + request.start_loss + request.stop_loss
    return Use(train, leg.forward, start, end, request.fastest[k], longest, train.floating)


def station_use(train: TrainVariables, k: int) -> Use:
    leeway, hint = train.leeway, train.hint
    start = Moment.of(train.arrive, leeway.arrive, hint.arrive, k)
    end = Moment.of(train.depart, leeway.depart, hint.depart, k) + 1
    return Use(
        train,
        True,
        start,
        end,
        train.request.stops[k].dwell + 1,
        end.high - start.low,
        train.floating,
    )


def repeated(model: HintedModel, uses: list[Use], period: int, reach: int) -> list[Use]:
    """The uses moved into the first day, and again on as many days as any of them reaches."""
    if not period:
        return uses
    folded = [_folded(model, use, period) for use in uses]
    days = min(_MOST_COPIES, max(use.end.high + reach for use in folded) // period + 1)
    return [use.moved(day * period, day) for day in range(days) for use in folded]


def _folded(model: HintedModel, use: Use, period: int) -> Use:
    start, end = use.start, use.end
    if start.high - start.low < period:
        return use.moved(-(start.low // period) * period)
    # It could fall on any of several days, so the day becomes a variable.
    days = start.hint // period
    day = model.integer(start.low // period, start.high // period, days)
    moments = []
    for moment, high in ((start, period - 1), (end, period - 1 + use.longest)):
        hint = moment.hint - days * period
        moments.append(Moment(model.integer(0, high, hint), 0, high, hint))
        model.add(moments[-1].time == moment.time - period * day)
    return replace(use, start=moments[0], end=moments[1], floating=False)
