from tests.browser.test_solving import crowded
from tests.solver.builders import document, train
from tests.support.installation import Installation


def assert_paths_are_offered_while_full(site, slots):
    version = site.wait_for_job(site.solve(document(train("1"))))["timetable"]
    solves = [site.solve(crowded(), time_limit_s=3600) for _ in range(slots)]
    try:
        for solve in solves:
            site.wait_for_job(solve, lambda job: job["state"] == "running")
        one_more = {"train": train("2", "AC", "09:00")}
        asked = site.api("POST", f"timetables/{version}/offers/", one_more)
        assert site.wait_for_job(asked)["result"]["offers"]
        assert {site.api("GET", f"jobs/{s['id']}/")["state"] for s in solves} == {"running"}
    finally:
        for solve in solves:
            site.api("POST", f"jobs/{solve['id']}/cancel/")


def test_a_quick_job_does_not_wait_in_the_embedded_worker(installation, settings):
    assert_paths_are_offered_while_full(installation, settings.JOBS_PER_WORKER)


def test_a_quick_job_does_not_wait_on_redis(tmp_path, redis):
    with Installation(tmp_path, MANZEL_JOBS_PER_WORKER="1", REDIS_URL=redis.url) as site:
        site.serve()
        site.worker()
        assert_paths_are_offered_while_full(site, 1)
