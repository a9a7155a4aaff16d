"""The same code on PostgreSQL and Redis, with workers as processes of their own."""

import json
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.planner.documents import LINE_BEST, assert_survives, every_key, example, line, train
from tests.support.installation import Installation, has_a_best


@pytest.fixture(scope="module")
def production(tmp_path_factory, postgres, redis):
    settings = {
        "DATABASE_URL": postgres.new_database(),
        "REDIS_URL": redis.url,
        "MANZEL_JOB_SILENCE_S": "3",
    }
    with Installation(tmp_path_factory.mktemp("production"), **settings) as installation:
        # All at once on an empty database, as Compose starts them.
        installation.workers = [installation.start("worker") for _ in range(2)]
        installation.serve()
        for worker in installation.workers:
            worker.wait_for_output(": ready")
        yield installation


def best_of(installation, job):
    return installation.wait_for_job(job)["progress"]["objective"]


def test_a_document_keeps_its_order(production):
    read = production.api("POST", "scenarios/", every_key())
    assert_survives(every_key(), read)
    job = production.wait_for_job(production.solve(read, time_limit_s=2))
    snapshot = production.api("GET", f"timetables/{job['timetable']}/scenario/")
    assert json.dumps({"id": read["id"]} | snapshot) == json.dumps(read)
    assert not (production.folder / "data" / "manzel.sqlite3").exists()


def test_edits_at_the_same_moment_lose_nothing(production):
    scenario = production.api("POST", "scenarios/", line(trains=[]))["id"]

    def add(number):
        body = {"scenario": scenario, **train(str(number), stops={"B": number})}
        return production.api("POST", "trains/", body, expect=(201, 400))

    with ThreadPoolExecutor(6) as pool:
        answers = list(pool.map(add, [*range(6), *range(6)]))
    assert sum("errors" in answer for answer in answers) == 6
    trains = production.api("GET", f"scenarios/{scenario}/")["trains"]
    assert sorted(train["stops"]["B"] for train in trains) == list(range(6))


def test_each_of_many_jobs_gives_one_timetable(production):
    scenario = production.api("POST", "scenarios/", line())["id"]
    jobs = [production.api("POST", f"scenarios/{scenario}/solve/") for _ in range(10)]
    assert [best_of(production, job) for job in jobs] == [LINE_BEST] * 10
    stored = production.api("GET", f"timetables/?scenario={scenario}")["results"]
    assert sorted(timetable["number"] for timetable in stored) == list(range(1, 11))


def test_a_job_queued_while_redis_is_down_runs_once_it_is_back(production, redis):
    redis.stop()
    try:
        job = production.solve(line())
        with production.fetch("/healthz") as health:
            assert (health.status, json.load(health)["broker"]) == (503, "down")
    finally:
        redis.start()
    assert best_of(production, job) == LINE_BEST


def test_a_job_outlives_dropped_connections_and_a_killed_worker(production, postgres):
    job = production.solve(example("tehran-mashhad-48-daily"), time_limit_s=300)
    best = production.wait_for_job(job, has_a_best)["progress"]["objective"]
    postgres.execute(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname LIKE 'manzel_%'"
    )
    started = f"job {job['id']}: started"
    other, running = sorted(production.workers, key=lambda worker: started in worker.output)
    running.wait_for_output(f"job {job['id']}: the database is out of reach")

    running.stop(signal.SIGKILL)
    other.wait_for_output(started)
    production.api("POST", f"jobs/{job['id']}/cancel/")
    assert best_of(production, job) <= best
    assert production.api("GET", f"timetables/?scenario={job['scenario']}")["count"] == 1
    production.workers = [other]
