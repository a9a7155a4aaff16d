"""A timetable together with the scenario that it answers, and the figures that studies compare."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from statistics import fmean
from typing import Any, Generic, Literal, TypeVar

from pydantic import Field

from solver.documents import Record
from solver.timetable.checker import check
from solver.timetable.paths import listed_windows, to_journeys
from solver.timetable.report import PrayerRow, prayer_rows, summarise
from solver.timetable.rules import Rules
from solver.timetable.runs import read_runs
from solver.timetable.scenario import Scenario
from solver.timetable.timetable import Reason, Status, Timetable

Measure = Literal["travel_time", "weighted_travel_time", "delay", "squared_delay", "mixed"]
Report = TypeVar("Report", bound=Record, covariant=True)


class StudyFigures(Record):
    """One timetable of a study, in minutes; or the reasons why there is none."""

    status: Status
    objective: float | None = None
    bound: float | None = None
    cost: float | None = Field(None, description="The objective, less the price of waiting.")
    travel: float | None = Field(None, description="Of all trains, not weighted.")
    lost: float | None = Field(None, description="Beyond the trains' shortest trips.")
    mean_wait: float | None = Field(None, description="From adhan to arrival, over prayer stops.")
    longest_wait: float | None = None
    timetable: str | None = Field(None, description="Its key among the study's timetables.")
    reasons: tuple[Reason, ...] = ()

    @property
    def gap(self) -> float | None:
        if self.objective is None or self.bound is None:
            return None
        return round(max(0, self.objective - self.bound), 2)


@dataclass(frozen=True)
class Answer:
    scenario: Scenario
    timetable: Timetable

    @property
    def found(self) -> bool:
        return self.timetable.found

    @property
    def settled(self) -> bool:
        """Whether more searching could change nothing."""
        return self.timetable.status in ("optimal", "infeasible")

    @property
    def objective(self) -> float:
        """Infinite where there is no timetable, so that any timetable is better."""
        value = self.timetable.objective
        return value if self.found and value is not None else float("inf")

    @cached_property
    def prayer_stops(self) -> list[PrayerRow]:
        rows = prayer_rows(self.scenario, self.timetable)
        return [row for row in rows if row.where == "station"]

    @cached_property
    def document(self) -> dict[str, Any]:
        return {"scenario": self.scenario.to_document(), "timetable": self.timetable.to_document()}

    def figures(self, key: str | None = None) -> StudyFigures:
        return self._figures.model_copy(update={"timetable": key if self.found else None})

    @cached_property
    def _figures(self) -> StudyFigures:
        timetable = self.timetable
        if not self.found:
            return StudyFigures(status=timetable.status, reasons=timetable.reasons)
        summary = summarise(self.scenario, timetable)
        waits = [(row.after_adhan_s or 0) / 60 for row in self.prayer_stops]
        price = self.scenario.prayer.wait_weight if self.scenario.prayer else 0
        objective = timetable.objective
        if objective is None:
            objective = check(self.scenario, timetable).objective
        return StudyFigures(
            status=timetable.status,
            objective=objective,
            bound=timetable.bound,
            cost=round(objective - price * sum(waits), 2),
            travel=round(summary.travel, 2),
            lost=round(summary.lost, 2),
            mean_wait=round(fmean(waits), 2) if waits else None,
            longest_wait=round(max(waits), 2) if waits else None,
        )

    def or_better(self, other: Timetable) -> "Answer":
        """This answer, or the other timetable if that keeps these rules too and costs less."""
        rival = None if self.settled else adopted(self.scenario, other, self.timetable.bound)
        return rival if rival and rival.objective < self.objective else self


@dataclass(frozen=True)
class Finding(Generic[Report]):
    """What a study knows so far. The report names its timetables by their keys in `answers`."""

    report: Report
    answers: dict[str, Answer] = field(default_factory=dict)


def adopted(scenario: Scenario, other: Timetable, bound: float | None = None) -> Answer | None:
    """The same times as an answer to this scenario; None unless the checker passes them."""
    if not other.found:
        return None
    verdict = check(scenario, other.model_copy(update={"objective": None}))
    if not verdict.valid:
        return None
    rules = Rules(scenario)
    runs, objective = read_runs(rules, other), round(verdict.objective, 4)
    proved = bound is not None and bound >= objective
    changes = {
        "status": "optimal" if proved else "feasible",
        "objective": objective,
        "bound": objective if proved else bound,
        "trains": to_journeys(rules, runs),
        "windows": listed_windows(rules, runs),
        "breaches": other.breaches if verdict.breaches else (),
        "history": (),
    }
    return Answer(scenario, other.model_copy(update=changes))


def best_start(scenario: Scenario, known: Iterable[Answer | None]) -> Timetable | None:
    """The cheapest known timetable that keeps these rules; failing that the last, to be mended."""
    timetables = [answer.timetable for answer in known if answer and answer.found]
    valid = [answer for other in timetables if (answer := adopted(scenario, other))]
    if valid:
        return min(valid, key=lambda answer: answer.objective).timetable
    return timetables[-1] if timetables else None


def with_prayer(scenario: Scenario, **changes: object) -> Scenario:
    prayer = scenario.prayer and scenario.prayer.model_copy(update=changes)
    return scenario.model_copy(update={"prayer": prayer})


def measure_of(scenario: Scenario) -> Measure:
    """What the scenario's objective counts; `mixed` if it also has a price on waiting."""
    if scenario.prayer and scenario.prayer.wait_weight:
        return "mixed"
    if scenario.objective.kind == "delay":
        return "delay" if scenario.objective.power == 1 else "squared_delay"
    plain = all(train.weight == 1 for train in scenario.trains)
    return "travel_time" if plain else "weighted_travel_time"
