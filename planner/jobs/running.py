"""One attempt at one job, in a worker's thread."""

import logging
import threading
import time

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.db.models import F, Value
from django.db.models.functions import Greatest
from django.utils import timezone
from django.utils.translation import gettext_noop

from planner.jobs.kinds import News, kind_named
from planner.jobs.lifecycle import claim, finish, held, release
from planner.models import Job
from planner.models.base import Document
from solver.budget import Budget
from solver.errors import InvalidDocument

logger = logging.getLogger(__name__)

_WATCH_EVERY_S = 0.1
_LEAST_TIME_TO_RESUME_S = 1.0
_LONGEST_HISTORY = 500


def run_job(job_id: int, worker: str, shutdown: threading.Event | None = None) -> None:
    """Run the job if it is still queued. On `shutdown` it goes back to the queue."""
    shutdown = shutdown or threading.Event()
    if not shutdown.is_set() and (job := claim(job_id, worker)):
        logger.info("job %s: started on %s", job.pk, worker)
        _Attempt(job, shutdown).run()


class _Attempt:
    def __init__(self, job: Job, shutdown: threading.Event) -> None:
        self.job = job
        self.shutdown = shutdown
        self.history: list[Document] = job.history
        left = job.time_limit_s - job.seconds
        least = min(job.time_limit_s, _LEAST_TIME_TO_RESUME_S)
        self.budget = Budget(max(left, least), seed=job.seed)
        self.began = time.monotonic()
        self.interrupted = False
        self.over = threading.Event()

    def run(self) -> None:
        if self.job.cancel_requested:
            finish(held(self.job), Job.State.CANCELLED)
            return
        watcher = threading.Thread(target=self._watch, name=f"job-{self.job.pk}", daemon=True)
        watcher.start()
        try:
            self._conclude(kind_named(self.job.kind).run(self.job, self.budget, self._report))
        except DatabaseError:
            logger.exception("job %s: the database is out of reach; it will go on", self.job.pk)
        except InvalidDocument as error:
            finish(held(self.job), Job.State.FAILED, error=str(error))
        except Exception:
            logger.exception("job %s: the solver failed", self.job.pk)
            reason = gettext_noop("The solver failed. The worker's log has the details.")
            finish(held(self.job), Job.State.FAILED, error=reason)
        finally:
            self.over.set()
            watcher.join()

    def _conclude(self, result: Document) -> None:
        row = held(self.job)
        found = result if result.get("objective") is not None else None
        elapsed = time.monotonic() - self.began
        self._report(News(elapsed, result.get("objective"), result.get("bound"), found))
        if row.filter(cancel_requested=True).exists():
            finish(row, Job.State.CANCELLED, found)
        elif self.interrupted:
            release(row, crashed=False)
        else:
            finish(row, Job.State.DONE, result)

    def _report(self, news: News) -> None:
        seconds = round(self.job.seconds + news.seconds, 3)
        figures = {"objective": news.objective, "bound": news.bound}
        if len(self.history) >= _LONGEST_HISTORY:
            self.history = self.history[::2]
        self.history.append({"seconds": seconds, **figures})
        best = {"best": news.best, "best_revision": F("best_revision") + 1} if news.best else {}
        shown = {} if news.result is None else {"result": news.result}
        try:
            held(self.job).update(
                seconds=Greatest("seconds", Value(float(seconds))),
                history=self.history,
                revision=F("revision") + 1,
                **figures,
                **best,
                **shown,
            )
        except DatabaseError as error:
            self._reconnect(error)

    def _watch(self) -> None:
        """Show signs of life, and stop the search when it is cancelled, deleted or taken over."""
        beat_every_s = min(1.0, settings.JOB_SILENCE_S / 4)
        last_beat = time.monotonic()
        while not self.over.wait(_WATCH_EVERY_S):
            try:
                if self.shutdown.is_set() or not held(self.job).filter(cancel_requested=False):
                    self.interrupted = True
                    self.budget.cancel()
                if (now := time.monotonic()) - last_beat >= beat_every_s:
                    seconds = round(self.job.seconds + now - self.began, 3)
                    held(self.job).update(heartbeat_at=timezone.now(), seconds=seconds)
                    last_beat = now
            except DatabaseError as error:
                self._reconnect(error)
                self.over.wait(beat_every_s)
        connection.close()

    def _reconnect(self, error: Exception) -> None:
        logger.warning("job %s: the database is out of reach: %s", self.job.pk, error)
        connection.close()
