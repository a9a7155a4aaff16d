import pytest
from jsonschema import Draft202012Validator

from planner import storage
from planner.jobs.running import run_job
from planner.jobs.studies.catalogue import STUDIES
from planner.models import Job
from solver.timetable import check, parse_scenario, parse_timetable
from tests.solver.studies.seasons import evening

pytestmark = pytest.mark.django_db(transaction=True)

BRIEF = {"season": {"until": "2027-03-25"}, "validity": {"until": "2027-03-25"}}


@pytest.fixture
def line():
    return storage.create_scenario(evening())


def finished(api, line, route, body=None):
    response = api.post(f"scenarios/{line.pk}/{route}/", body or {})
    assert response.status_code == 202, response.json()
    run_job(response.json()["id"], "test")
    job = api.get(response["Location"]).json()
    assert job["state"] == "done", job
    return job


def test_each_study_answers_as_the_schema_says_until_the_scenario_changes(api, line):
    route = f"scenarios/{line.pk}/studies/"
    assert api.get(route).json() == {"id": line.pk} | dict.fromkeys(STUDIES)
    version = finished(api, line, "solve")["timetable"]
    jobs = {name: finished(api, line, f"studies/{name}", BRIEF.get(name)) for name in STUDIES}

    answers, schema = api.get(route).json(), api.get("schema/").json()
    described = schema["components"]["schemas"]["LastStudies"]
    Draft202012Validator(described | {"components": schema["components"]}).validate(answers)
    for name, job in jobs.items():
        last = {"job": job["id"], "state": "done", "outdated": False, "timetable": version}
        assert answers[name] == last | {"report": job["result"]["report"]}
    assert line.timetables.count() == 1

    storage.change_part(line.trains.first(), {"weight": 2})
    assert all(api.get(route).json()[name]["outdated"] for name in STUDIES)


def test_a_point_opens_as_one_version_that_answers_its_own_rules(api, line):
    solved = finished(api, line, "solve")["timetable"]
    job = finished(api, line, "studies/trade-off", {"waits_s": [600, 1800]})
    tight, loose = (point["figures"] for point in job["result"]["report"]["points"])
    assert (tight["status"], "timetable" in tight) == ("infeasible", False)

    route = f"jobs/{job['id']}/open-timetable/"
    first, second = (api.post(route, {"timetable": loose["timetable"]}).json() for _ in range(2))
    assert first == second
    question = parse_scenario(api.get(f"timetables/{first['id']}/scenario/").json())
    assert question.prayer.max_wait_s == 1800
    assert check(question, parse_timetable(api.get(f"timetables/{first['id']}/").json())).valid
    assert storage.latest_timetable(line).pk == solved
    assert api.post(route, {"timetable": "point-1"}).json()["errors"][0]["path"] == "timetable"


def test_the_version_in_force_is_studied_rather_than_a_later_one(api, line):
    first = finished(api, line, "solve")["timetable"]
    second = finished(api, line, "solve")["timetable"]
    assert (
        Job.objects.get(pk=finished(api, line, "studies/delays")["id"]).options["timetable"]
        == second
    )
    storage.publish(line.timetables.get(pk=first))
    assert (
        Job.objects.get(pk=finished(api, line, "studies/delays")["id"]).options["timetable"]
        == first
    )


@pytest.mark.parametrize(
    ("name", "body", "path", "cause"),
    [
        ("delays", {}, "", "needs a timetable"),
        ("delays", {"runs": 10**6}, "runs", "at most 10000"),
        ("validity", {"timetable": 999}, "timetable", "no valid timetable"),
        ("trade-off", {"waits": [60]}, "waits", "Did you mean “waits_s”?"),
        ("trade-off", {"waits_s": [60] * 13}, "waits_s", "At most 12"),
        ("season", {"until": "2026-01-01"}, "until", "The last day must be"),
        ("rooms", [], "", "JSON object"),
    ],
)
def test_a_bad_request_names_its_field_and_queues_nothing(api, line, name, body, path, cause):
    response = api.post(f"scenarios/{line.pk}/studies/{name}/", body)
    [error] = response.json()["errors"]
    assert (response.status_code, error["path"]) == (400, path)
    assert cause in error["message"]
    assert not Job.objects.exists()
