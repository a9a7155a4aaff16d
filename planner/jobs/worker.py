"""The Celery worker.

Jobs run in threads: the search is compiled code that releases the interpreter's lock, and one
warm copy of it then serves every job.
"""

import logging
import os
import socket
import threading
import warnings

from celery import signals
from celery.exceptions import SecurityWarning
from django.conf import settings
from django.db import close_old_connections, connection

from planner.jobs.broker import RUN_JOB, celery_app
from planner.jobs.kinds import KINDS, kind_named
from planner.jobs.lifecycle import recover
from planner.jobs.quick_lane import quick_lane
from planner.jobs.running import run_job
from planner.models import Job

logger = logging.getLogger(__name__)


def run_worker(name: str | None = None) -> int:
    """Work until told to stop, and return the exit code.

    A `name` must be this worker's alone. With one, it resumes its own jobs at once after a crash.
    """
    name = name or f"{os.getpid()}@{socket.gethostname()}"
    shutdown = threading.Event()
    logger.info("worker %s: preparing the search, which is compiled the first time", name)
    for kind in KINDS:
        kind_named(kind).warm_up()
    app = celery_app()

    def run(job_id: int) -> None:
        try:
            run_job(job_id, name, shutdown)
        finally:
            connection.close()

    app.task(name=RUN_JOB)(run)

    def on_ready(**_: object) -> None:
        logger.info("worker %s: ready", name)

    def on_shutdown(**_: object) -> None:
        shutdown.set()

    signals.worker_ready.connect(on_ready)
    signals.worker_shutting_down.connect(on_shutdown)
    recover(restarted_worker=name)
    threading.Thread(target=_keep_recovering, args=[name, shutdown], daemon=True).start()
    # Under root it advises a --uid option, which `manzel` does not have.
    warnings.filterwarnings("ignore", category=SecurityWarning)
    worker = app.Worker(
        hostname=name,
        pool_cls="threads",
        concurrency=settings.JOBS_PER_WORKER,
        quiet=True,
        loglevel="WARNING",
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    with quick_lane(run, shutdown):
        worker.start()
    return worker.exitcode or 0


def _keep_recovering(name: str, shutdown: threading.Event) -> None:
    while not shutdown.wait(settings.JOB_SILENCE_S / 4):
        try:
            close_old_connections()
            # While this worker is full, a job that waits is no sign of a lost message.
            busy = Job.objects.filter(state=Job.State.RUNNING, worker=name).count()
            recover(resend=busy < settings.JOBS_PER_WORKER)
        except Exception:
            logger.exception("worker %s: could not look for lost jobs", name)
