"""The searches that start from a version and end in another, and what they tell of the change."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import ClassVar

from pydantic import Field

from planner import storage
from planner.jobs.asking.base import asked_about
from planner.jobs.asking.diagnoses import CONDITIONS, diagnose_if_empty
from planner.jobs.kinds import News
from planner.models import Job, Timetable
from planner.models.base import Document
from solver import timetable as solver
from solver.budget import Budget
from solver.documents import Record
from solver.timetable.asking.baseline import published_day
from solver.timetable.asking.shares import share_of
from solver.timetable.changes import Change, changes
from solver.timetable.revising import repair
from solver.timetable.timetable import Breach

OnProgress = Callable[[solver.Progress], None]

_SHARE_WITHOUT_CONDITIONS = 1 / 3


class Cost(Record):
    """What the conditions cost, in the minutes that the scenario counts."""

    minutes: float = Field(description="Beyond the best timetable found without them.")
    proved: bool = Field(description="Both timetables are proved best.")


class Outcome(Record):
    against: int = Field(description="The id of the version that it is compared with.")
    changes: tuple[Change, ...] = Field(description="The trains that differ, most moved first.")
    breaches: tuple[Breach, ...] = Field(description="Rules that could not be kept.")
    cost: Cost | None = None

    def to_document(self) -> Document:
        # A prayer stop that is no longer made keeps its null.
        return super().to_document() | self.model_dump(mode="json", include={"changes"})


class _Search:
    origin: ClassVar[str]
    resumes = True

    def search(
        self,
        scenario: solver.Scenario,
        start: solver.Timetable,
        budget: Budget,
        on_progress: OnProgress,
    ) -> solver.Timetable:
        return solver.solve(scenario, budget, on_progress, start=start)

    def warm_up(self) -> None:
        solver.warm_up()

    def run(self, job: Job, budget: Budget, report: Callable[[News], None]) -> Document:
        began, parent = time.monotonic(), asked_about(job)
        scenario = solver.parse_scenario(job.snapshot)
        before = self.times_of(parent, scenario)
        reported: solver.Timetable | None = None

        def outcome(after: solver.Timetable, cost: Cost | None = None) -> Document:
            differing = (change for change in changes(before, after) if change.kind != "same")
            ranked = tuple(sorted(differing, key=lambda change: -abs(change.most_s)))
            return Outcome(
                against=parent.pk, changes=ranked, breaches=after.breaches, cost=cost
            ).to_document()

        def on_progress(progress: solver.Progress) -> None:
            nonlocal reported
            best = progress.timetable
            news = News(progress.seconds, progress.objective, progress.bound, None)
            if best and best is not reported:
                news = replace(news, best=best.to_document(), result=outcome(best))
            reported = best
            report(news)

        start = solver.parse_timetable(job.best) if job.best and self.resumes else before
        answer = self.search(scenario, start, budget, on_progress)
        if answer.found:
            result = outcome(answer, self.cost(job, answer, budget))
            report(News(time.monotonic() - began, answer.objective, answer.bound, None, result))
        return answer.to_document()

    def times_of(self, version: Timetable, scenario: solver.Scenario) -> solver.Timetable:
        return solver.parse_timetable(version.document)

    def cost(self, job: Job, answer: solver.Timetable, budget: Budget) -> Cost | None:
        return None

    def store(self, job: Job, result: Document) -> None:
        parent = asked_about(job)
        version = storage.store_timetable(
            parent.scenario,
            job.snapshot,
            result,
            job,
            origin=self.origin,
            parent=parent,
            based_on=job.options.get("based_on"),
        )
        diagnose_if_empty(version)


class ReviseKind(_Search):
    origin = Timetable.Origin.REVISED

    def search(
        self,
        scenario: solver.Scenario,
        start: solver.Timetable,
        budget: Budget,
        on_progress: OnProgress,
    ) -> solver.Timetable:
        share = share_of(budget, budget.time_limit_s * (1 - _SHARE_WITHOUT_CONDITIONS))
        return super().search(scenario, start, share, on_progress)

    def cost(self, job: Job, answer: solver.Timetable, budget: Budget) -> Cost | None:
        """The version asked about keeps its own order and pins, so it is no fair yardstick."""
        parent = asked_about(job)
        plain = {key: value for key, value in job.snapshot.items() if key not in CONDITIONS}
        free = solver.parse_scenario(plain | parent.scenario.fixed)
        known = [answer, solver.parse_timetable(parent.document)]
        verdicts = ((solver.check(free, timetable), timetable) for timetable in known)
        valid = [(verdict.objective, timetable) for verdict, timetable in verdicts if verdict.valid]
        _, start = min(valid, key=lambda pair: pair[0], default=(0, None))
        share = share_of(budget, budget.time_limit_s * _SHARE_WITHOUT_CONDITIONS)
        best = solver.solve(free, share, start=start)
        if budget.cancelled or best.objective is None or answer.objective is None:
            return None
        return Cost(
            minutes=round(max(0, answer.objective - best.objective), 2),
            proved=answer.status == best.status == "optimal",
        )


class RepairKind(_Search):
    origin, quick = Timetable.Origin.REPAIRED, True
    resumes = False  # change is measured from where the search starts, so that must be the draft

    def search(
        self,
        scenario: solver.Scenario,
        start: solver.Timetable,
        budget: Budget,
        on_progress: OnProgress,
    ) -> solver.Timetable:
        return repair(scenario, start, budget, on_progress)


class ReplanKind(_Search):
    origin, quick = Timetable.Origin.REPLANNED, True

    def times_of(self, version: Timetable, scenario: solver.Scenario) -> solver.Timetable:
        now = scenario.actual.now if scenario.actual else 0
        return published_day(*storage.load_timetable(version), now)
