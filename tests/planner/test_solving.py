"""From the solve route to a timetable, with the real solver."""

import pytest

from planner import storage
from planner.jobs.running import run_job
from planner.models import Job
from solver import timetable as solver
from tests.planner.documents import LINE_BEST, impossible, train

pytestmark = pytest.mark.django_db(transaction=True)


def solve(api, scenario, meanwhile=lambda: None, **request):
    response = api.post(f"scenarios/{scenario.pk}/solve/", request)
    assert (response.status_code, response.json()["state"]) == (202, "queued")
    meanwhile()
    run_job(response.json()["id"], "test")
    return api.get(response["Location"]).json()


def test_a_timetable_answers_the_scenario_as_it_was_when_asked(api, scenario):
    asked = storage.scenario_document(scenario)
    job = solve(api, scenario, lambda: storage.add_train(scenario, train("3")))
    route = f"timetables/{job['timetable']}/"
    timetable = api.get(route).json()
    assert (job["state"], job["progress"]["objective"]) == ("done", LINE_BEST)
    assert api.get(f"{route}scenario/").json() == asked
    assert solver.check(solver.parse_scenario(asked), solver.parse_timetable(timetable)).valid
    assert api.get(f"{route}report/").json()["summary"]["travel"] == LINE_BEST
    assert Job.objects.get().timetable.created_by.username == "planner"


def test_keep_improving_starts_from_the_earlier_timetable(api, scenario, monkeypatch):
    first = solve(api, scenario)["timetable"]
    before = api.get(f"timetables/{first}/").json()
    calls, real = [], solver.solve

    def spy(scenario, budget, on_progress, start):
        calls.append((budget.time_limit_s, budget.seed, start))
        return real(scenario, budget, on_progress, start=start)

    monkeypatch.setattr(solver, "solve", spy)
    solve(api, scenario, start_from=first, seed=7, time_limit_s=3)
    assert calls == [(3, 7, solver.parse_timetable(before))]
    assert [t["number"] for t in api.get("timetables/").json()["results"]] == [2, 1]
    assert api.get(f"timetables/{first}/").json() == before


def test_an_impossible_scenario_is_done_with_its_reasons(api):
    scenario = storage.create_scenario(impossible())
    job = solve(api, scenario)
    assert job["state"] == "done"
    assert api.get(f"timetables/{job['timetable']}/").json()["status"] == "infeasible"
    assert api.get(f"timetables/{job['timetable']}/report/").status_code == 404
    again = api.post(f"scenarios/{scenario.pk}/solve/", {"start_from": job["timetable"]})
    assert again.json()["errors"][0]["path"] == "start_from"


def test_a_request_may_have_no_body_and_be_cancelled_at_once(api, scenario):
    job = api.generic("POST", f"scenarios/{scenario.pk}/solve/").json()
    cancelled = api.generic("POST", f"jobs/{job['id']}/cancel/").json()
    assert (cancelled["state"], cancelled["timetable"]) == ("cancelled", None)


def test_a_bad_request_names_its_field_and_queues_nothing(api, scenario):
    for key, value in [
        *(("time_limit_s", bad) for bad in (0, -1, 1e9, "soon", True)),
        ("time_limit", 5),
        ("seed", 2**70),
        ("start_from", 99),
    ]:
        response = api.post(f"scenarios/{scenario.pk}/solve/", {key: value})
        assert response.status_code == 400
        assert [error["path"] for error in response.json()["errors"]] == [key]
    assert not Job.objects.exists()
