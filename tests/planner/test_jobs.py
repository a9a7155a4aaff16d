"""The job mechanism, with a scripted search so that each race happens every time."""

import threading
from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from planner import jobs, storage
from planner.jobs import lifecycle
from planner.jobs.kinds import News
from planner.jobs.running import run_job
from planner.jobs.timetables import TimetableKind
from planner.models import Job, Timetable
from tests.support.processes import wait_for

pytestmark = pytest.mark.django_db(transaction=True)

GOOD = {"status": "feasible", "objective": 130.0, "bound": 100.0, "trains": []}
BEST = {"status": "optimal", "objective": 120.0, "bound": 120.0, "trains": []}
NOTHING = {"status": "unknown", "objective": None, "bound": None, "trains": []}


@pytest.fixture(autouse=True)
def sent(monkeypatch):
    ids = []
    monkeypatch.setattr(lifecycle, "send", ids.append)
    return ids


@pytest.fixture
def job(scenario):
    return jobs.start_solve(scenario, {"time_limit_s": 60})


@pytest.fixture
def run(job, monkeypatch):
    def run_with(search, shutdown=None):
        monkeypatch.setattr(TimetableKind, "run", staticmethod(search))
        run_job(job.pk, "worker", shutdown)
        return Job.objects.filter(pk=job.pk).first()

    return run_with


def interrupted_by(event):
    def search(job, budget, report):
        report(News(5, 130, 100, GOOD))
        event()
        wait_for(lambda: budget.cancelled, "the search to be stopped", timeout=10)
        return GOOD

    return search


def fall_silent(job):
    Job.objects.filter(pk=job.pk).update(heartbeat_at=timezone.now() - timedelta(hours=1))


def test_workers_hear_of_a_job_only_once_it_is_committed(scenario, sent):
    with transaction.atomic():
        job = jobs.start_solve(scenario)
        assert sent == []
    assert sent == [job.pk]


def test_a_job_delivered_twice_runs_once(run, job):
    def search(*_):
        run_job(job.pk, "another")
        return BEST

    assert run(search).state == "done"
    assert run(search).attempt == 1
    assert Timetable.objects.get().document == BEST


def test_progress_can_be_read_as_it_comes(run, api, job):
    seen = []

    def search(job, budget, report):
        assert api.get(f"jobs/{job.pk}/best/").status_code == 404
        for news in (News(1, 130, 90, GOOD), News(2, 130, 100, None)):
            report(news)
            seen.append(api.get(f"jobs/{job.pk}/").json())
        assert api.get(f"jobs/{job.pk}/best/").json() == GOOD
        return BEST

    assert run(search).state == "done"
    first, second = seen
    assert (first["state"], first["timetable"]) == ("running", None)
    assert first["revision"] < second["revision"]
    assert first["progress"]["best_revision"] == second["progress"]["best_revision"] == 1
    assert [moment["bound"] for moment in second["progress"]["history"]] == [90, 100]
    assert api.get(f"jobs/{job.pk}/best/").json()["objective"] == 120


def test_cancelled_in_the_queue(run, job):
    jobs.cancel(job)
    assert job.state == "cancelled"
    assert run(lambda *_: BEST).attempt == 0
    assert not Timetable.objects.exists()


def test_cancelled_in_the_instant_before_the_search(run, job):
    def search(_, budget, report):
        jobs.cancel(job)
        wait_for(lambda: budget.cancelled, "the search to be stopped", timeout=10)
        return NOTHING

    assert run(search).state == "cancelled"
    assert not Timetable.objects.exists()


def test_cancelled_during_the_search_keeps_the_best(run, job):
    after = run(interrupted_by(lambda: jobs.cancel(job)))
    assert (after.state, after.timetable.document) == ("cancelled", GOOD)


def test_cancelling_a_finished_job_changes_nothing(run, job):
    run(lambda *_: BEST)
    jobs.cancel(job)
    assert (job.state, job.cancel_requested) == ("done", False)


def test_deleting_the_scenario_stops_its_search(run, scenario):
    assert run(interrupted_by(lambda: storage.delete_scenario(scenario))) is None
    assert not Timetable.objects.exists()


def test_a_failing_solver_fails_the_job_and_keeps_the_best(run):
    def search(job, budget, report):
        report(News(1, 130, 100, GOOD))
        raise RuntimeError("a secret detail")

    after = run(search)
    assert (after.state, after.timetable.document) == ("failed", GOOD)
    assert "log" in after.error


def test_a_worker_that_shuts_down_hands_its_job_on(run, job, sent):
    shutdown = threading.Event()
    after = run(interrupted_by(shutdown.set), shutdown)
    assert (after.state, after.crashes, sent) == ("queued", 0, [job.pk, job.pk])
    Job.objects.update(seconds=45)

    def search(job, budget, report):
        assert (job.best, budget.time_limit_s) == (GOOD, 15)
        report(News(2, 120, 120, BEST))
        return BEST

    after = run(search)
    assert after.state == "done"
    assert 47 in [moment["seconds"] for moment in after.history]


def test_a_worker_given_up_for_dead_can_write_nothing(run, job):
    def taken_over():
        lifecycle.recover(restarted_worker="worker")
        assert lifecycle.claim(job.pk, "another").best == GOOD

    after = run(interrupted_by(taken_over))
    assert (after.state, after.worker, after.attempt) == ("running", "another", 2)
    assert not Timetable.objects.exists()


def test_a_running_job_shows_signs_of_life(run, job, settings):
    settings.JOB_SILENCE_S = 0.4

    def search(running, *_):
        alive = Job.objects.filter(heartbeat_at__gt=running.heartbeat_at, seconds__gt=0)
        wait_for(alive.exists, "a heartbeat", timeout=10)
        return BEST

    assert run(search).state == "done"


def test_only_silent_jobs_are_recovered_and_not_for_ever(job):
    states = []
    for _ in range(lifecycle.MOST_CRASHES):
        lifecycle.claim(job.pk, "doomed")
        Job.objects.update(best=GOOD)
        lifecycle.recover()
        assert Job.objects.get().state == "running"
        fall_silent(job)
        lifecycle.recover()
        states.append(Job.objects.get().state)
    assert states == ["queued", "queued", "failed"]
    assert Timetable.objects.get().document == GOOD


def test_a_dead_workers_job_can_be_cancelled(job):
    lifecycle.claim(job.pk, "dead")
    jobs.cancel(job)
    fall_silent(job)
    lifecycle.recover()
    assert Job.objects.get().state == "cancelled"


def test_a_lost_message_is_sent_again(job, sent):
    lifecycle.recover()
    assert sent == [job.pk]
    fall_silent(job)
    lifecycle.recover()
    lifecycle.recover()
    assert sent == [job.pk, job.pk]
