"""A job's changes of state. Each is one guarded write, so any of them may be tried twice."""

import logging
from contextlib import suppress
from datetime import timedelta
from functools import partial

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_noop

from planner.jobs.broker import QUICK_QUEUE, send
from planner.jobs.kinds import kind_named
from planner.models import Job, Scenario
from planner.models.base import Document
from planner.storage.editing import locked_scenario

logger = logging.getLogger(__name__)

MOST_CRASHES = 3
State = Job.State


def submit(job: Job) -> Job:
    """Store a new job, and tell the workers once it is committed."""
    job.save()
    if getattr(kind_named(job.kind), "quick", False):
        transaction.on_commit(partial(send, job.pk, QUICK_QUEUE))
    transaction.on_commit(partial(send, job.pk))
    return job


def claim(job_id: int, worker: str) -> Job | None:
    """Take a queued job. Of all the workers that hear of it, one gets it."""
    now = timezone.now()
    with transaction.atomic():
        job = Job.objects.select_for_update().filter(pk=job_id, state=State.QUEUED).first()
        if job is None:
            return None
        job.state, job.worker, job.heartbeat_at = State.RUNNING, worker, now
        job.started_at = job.started_at or now
        job.attempt += 1
        job.revision += 1
        job.save()
        return Job.objects.defer(None).get(pk=job_id)


def held(job: Job) -> QuerySet[Job]:
    """The job's row, for as long as this attempt is the one that runs it."""
    return Job.objects.filter(pk=job.pk, state=State.RUNNING, attempt=job.attempt)


def cancel(job: Job) -> None:
    """Stop a job and keep its best result so far. A job that has finished stays as it is."""
    row = Job.objects.filter(pk=job.pk)
    row.filter(state__in=Job.ACTIVE).update(cancel_requested=True, revision=F("revision") + 1)
    finish(row.filter(state=State.QUEUED), State.CANCELLED)
    job.refresh_from_db()


def finish(
    row: QuerySet[Job], state: Job.State, result: Document | None = None, error: str = ""
) -> None:
    """End the job in `row`, if it is still there, with `result` or else its saved best."""
    job = row.first()
    if job is None:
        return
    # Its scenario is locked before the job, as when both are deleted, which leaves nothing to do.
    with (
        suppress(Scenario.DoesNotExist),
        locked_scenario(job.scenario) if job.scenario else transaction.atomic(),
    ):
        job = row.select_for_update().first()
        if job is None:
            return
        if result := result or job.best:
            kind_named(job.kind).store(job, result)
        row.update(
            state=state,
            error=error,
            finished_at=timezone.now(),
            revision=F("revision") + 1,
            best=None,
            **{key: result.get(key) for key in ("objective", "bound") if result},
        )
        logger.info("job %s: %s", job.pk, state.value)


def release(row: QuerySet[Job], *, crashed: bool) -> None:
    """Put the running job in `row` back in the queue, to go on from its saved best."""
    job = row.first()
    if job is None:
        return
    if job.cancel_requested:
        finish(row, State.CANCELLED)
    elif crashed and job.crashes + 1 >= MOST_CRASHES:
        reason = gettext_noop("Its worker died three times, perhaps for lack of memory.")
        finish(row, State.FAILED, error=reason)
    elif row.update(
        state=State.QUEUED,
        crashes=F("crashes") + int(crashed),
        revision=F("revision") + 1,
        heartbeat_at=timezone.now(),
    ):
        logger.info("job %s: back in the queue", job.pk)
        send(job.pk)


def recover(*, restarted_worker: str | None = None, resend: bool = True) -> None:
    """Requeue the jobs of workers that fell silent, and repeat messages that may be lost.

    A worker that has just started passes its name: what ran under that name has surely died.
    """
    now = timezone.now()
    long_ago = now - timedelta(seconds=settings.JOB_SILENCE_S)
    waiting = Job.objects.filter(state=State.QUEUED).order_by("id")
    if restarted_worker is None:
        waiting = waiting.filter(heartbeat_at__lt=long_ago)
    for job in waiting if resend else ():
        if waiting.filter(pk=job.pk).update(heartbeat_at=now):
            send(job.pk)

    running = Job.objects.filter(state=State.RUNNING)
    lost = running.filter(heartbeat_at__lt=long_ago)
    if restarted_worker is not None:
        lost |= running.filter(worker=restarted_worker)
    for job in lost:
        logger.warning("job %s: its worker %s is gone", job.pk, job.worker)
        release(lost.filter(pk=job.pk, attempt=job.attempt), crashed=True)
