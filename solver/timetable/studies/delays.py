"""How well a timetable absorbs delay: seeded runs in which some trains leave late."""

from collections.abc import Iterator

import numpy as np
from pydantic import Field

from solver.budget import Budget, Deadline
from solver.documents import Record
from solver.timetable.report import run_prayers
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, last_arrival, read_runs
from solver.timetable.scenario import Prayer, Scenario
from solver.timetable.studies.answers import Answer, Finding
from solver.timetable.studies.propagation import Propagation, Times
from solver.timetable.timetable import Where

MOST_RUNS = 10_000
LONGEST_MEAN_S = 6 * 3600
_RUNS_AT_ONCE = 250


class DelaysQuestion(Record):
    runs: int = Field(1000, strict=True, ge=1, le=MOST_RUNS)
    late_share: float = Field(
        0.3, strict=True, ge=0, le=1, description="The chance that a train leaves late."
    )
    mean_delay_s: int = Field(
        600, strict=True, ge=0, le=LONGEST_MEAN_S, description="Of a late train; exponential."
    )

    def check(self, scenario: Scenario) -> None:
        """Any timetable can be delayed."""


class DelayedTrain(Record):
    """Minutes, as means over the runs."""

    number: str
    departure_delay: float = Field(description="Drawn for it.")
    arrival_delay: float
    knock_on: float = Field(description="The arrival delay beyond what it would have alone.")
    knock_on_p90: float = Field(description="Not exceeded in nine runs of ten.")


class DelayedPrayer(Record):
    train: str
    prayer: Prayer
    day: int
    where: Where
    station: str
    margin_s: int = Field(description="From the planned arrival to the last one that will do.")
    kept: float = Field(description="The share of runs in which the train is there in time.")


class DelaysReport(Record):
    runs: int
    departure_delay: float = Field(description="Minutes in a run, of all trains.")
    knock_on: float
    knock_on_error: float = Field(description="The standard error of `knock_on`.")
    trains: tuple[DelayedTrain, ...] = Field(description="The most hindered first.")
    prayers: tuple[DelayedPrayer, ...] = Field(description="The most often missed first.")


def delays(
    answer: Answer, question: DelaysQuestion, budget: Budget | None = None
) -> Iterator[Finding[DelaysReport]]:
    budget = budget or Budget(60)
    rules, deadline = Rules(answer.scenario), Deadline(budget)
    runs = read_runs(rules, answer.timetable)
    network, random = Propagation(rules, runs), np.random.default_rng(budget.seed)
    places = list(_prayer_places(rules, runs))
    in_time = np.zeros(len(places))
    planned = np.array([run.arrive[-1] for run in runs], np.int64)[:, None]
    batches = []
    for done in range(0, question.runs, _RUNS_AT_ONCE):
        shape = (network.trains, min(_RUNS_AT_ONCE, question.runs - done))
        drawn = _draw(random, shape, question, rules.step)
        played = network.play(drawn)
        together, alone = (
            np.array([train.arrive[-1] for train in trains]).reshape(len(runs), shape[1])
            for trains in (played, network.play(drawn, alone=True))
        )
        batches.append([drawn[: len(runs)], together - planned, np.maximum(together - alone, 0)])
        for index, (train, position, place) in enumerate(places):
            limit = runs[train].arrive[position] + place.margin_s
            in_time[index] += (played[train].arrive[position] <= limit).sum()
        shares = (in_time / (done + shape[1])).round(4).tolist()
        prayers = [
            p.model_copy(update={"kept": s}) for (*_, p), s in zip(places, shares, strict=True)
        ]
        yield Finding(_report(runs, np.concatenate(batches, axis=2), prayers))
        if deadline.passed:
            return


def _draw(
    random: np.random.Generator, shape: tuple[int, int], question: DelaysQuestion, step: int
) -> Times:
    late = random.random(shape) < question.late_share
    steps = np.rint(random.exponential(question.mean_delay_s / step, shape)).astype(np.int64)
    return late * steps * step


def _prayer_places(rules: Rules, runs: list[Run]) -> Iterator[tuple[int, int, DelayedPrayer]]:
    """Each prayer that a late arrival can spoil, with its train and its position on the route."""
    windows = rules.windows(last_arrival(runs))
    named = {(window.prayer, window.day): window for window in windows}
    for train, run in enumerate(runs):
        for row in run_prayers(rules, run, windows):
            if row.arrive is not None:
                span = named[row.prayer, row.day].at(row.station)
                limit = span.deadline if row.where == "station" else span.arrive_by
                place = DelayedPrayer(
                    train=row.train,
                    prayer=row.prayer,
                    day=row.day,
                    where=row.where,
                    station=row.station,
                    margin_s=limit - row.arrive,
                    kept=1,
                )
                yield train, run.trip.route.index(row.station), place


def _report(runs: list[Run], seconds: Times, prayers: list[DelayedPrayer]) -> DelaysReport:
    drawn, late, knock_on = seconds / 60  # each by train and run
    trains = [
        DelayedTrain(
            number=run.train.number,
            departure_delay=round(drawn[train].mean(), 2),
            arrival_delay=round(late[train].mean(), 2),
            knock_on=round(knock_on[train].mean(), 2),
            knock_on_p90=round(np.quantile(knock_on[train], 0.9, method="higher"), 2),
        )
        for train, run in enumerate(runs)
    ]
    totals = knock_on.sum(axis=0)
    return DelaysReport(
        runs=len(totals),
        departure_delay=round(drawn.sum(axis=0).mean(), 2),
        knock_on=round(totals.mean(), 2),
        knock_on_error=round(totals.std() / len(totals) ** 0.5, 2),
        trains=tuple(sorted(trains, key=lambda train: -train.knock_on)),
        prayers=tuple(sorted(prayers, key=lambda prayer: prayer.kept)),
    )
