"""Kinds of job whose answer is JSON in `Job.result`, rather than a timetable."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable

from planner.jobs.kinds import News
from planner.models import Job
from planner.models.base import Document
from solver import timetable as solver
from solver.budget import Budget

Show = Callable[[Document], None]


class ResultKind(ABC):
    """A job that is stopped, or fails, keeps the last result that it showed."""

    @abstractmethod
    def work(self, job: Job, budget: Budget, show: Show) -> Document:
        """Return the whole result, calling `show` with all there is so far whenever it grows.

        After a restart, `job.result` holds what the last attempt showed.
        """

    def warm_up(self) -> None:
        solver.warm_up()

    def run(self, job: Job, budget: Budget, report: Callable[[News], None]) -> Document:
        began = time.monotonic()

        def show(result: Document) -> None:
            report(News(time.monotonic() - began, None, None, None, result))

        result = self.work(job, budget, show)
        if budget.cancelled:
            show(result)
        # Wrapped, so that none of its keys is taken for a search's `objective` or `bound`.
        return {"result": result}

    def store(self, job: Job, result: Document) -> None:
        Job.objects.filter(pk=job.pk).update(result=result["result"])
