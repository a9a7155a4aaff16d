import pytest
from jsonschema import Draft202012Validator

from planner import storage
from planner.models import Job, Timetable
from solver.timetable import check, parse_timetable
from tests.planner.asking.cases import overtaken, two_rooms
from tests.solver.asking.cases import head_on, late_for_maghrib
from tests.solver.builders import as_text, closure, document, journey, train


def times(api, version_id):
    return as_text(parse_timetable(api.get(f"timetables/{version_id}/").json()))


def latest():
    """The newest version, which must be valid and current."""
    version = Timetable.objects.first()
    assert check(*storage.load_timetable(version)).valid
    assert storage.is_current(version)
    return version


def refused(api, route, body, status=400):
    jobs, response = Job.objects.count(), api.post(route, body)
    assert (response.status_code, Job.objects.count()) == (status, jobs)
    return response.json()["errors"][0]["path"]


def test_forbidding_overtaking_has_its_cost(api, solve, answer):
    scenario, version = solve(overtaken())
    job = answer(version + "revise/", {"no_overtaking": True, "keep_departures": True})
    assert job["result"]["cost"] == {"minutes": 26, "proved": True}
    assert job["result"]["changes"][0]["number"] == "2"
    assert (latest().origin, latest().parent.number) == ("revised", 1)
    assert "order" not in api.get(scenario).json()


def test_a_pinned_train_stays_while_a_new_one_is_fitted_in(api, solve, answer):
    scenario, version = solve(document(train("1", "AB", "08:00-")))
    urgent = train("2", "BA", "08:00-", weight=5) | {"scenario": api.get(scenario).json()["id"]}
    assert api.post("trains/", urgent).status_code == 201
    job = answer(version + "revise/", {"pin": ["1"]})
    assert times(api, job["timetable"]) == {"1": "A 08:00, B 08:10", "2": "B 08:10, A 08:20"}
    assert job["result"]["cost"]["minutes"] == 5 * 10 - 10
    assert latest().pk == job["timetable"]


def test_the_scenarios_own_pins_still_hold(api, solve, answer):
    pins = [journey("3", "C 10:30, B 10:40, A 10:50")]
    _, version = solve(overtaken() | {"pins": pins})
    revised = answer(version + "revise/", {"pin": ["1"]})["timetable"]
    snapshot = api.get(f"timetables/{revised}/scenario/").json()
    assert sorted(pin["number"] for pin in snapshot["pins"]) == ["1", "3"]
    assert "order" not in snapshot


def test_a_draft_is_repaired_with_the_least_change(api, solve, answer):
    scenario, version = solve(document(train("1", "AB", "08:00-")))
    api.patch(scenario, {"closures": [closure("AB", "07:00", "08:07")]})
    job = answer(version + "repair/")
    assert times(api, job["timetable"]) == {"1": "A 08:07, B 08:17"}
    assert latest().origin == "repaired"


def test_a_path_is_offered_and_accepted_once(api, solve, answer):
    scenario, version = solve(document(train("1", "AB")))
    job = answer(version + "offers/", {"train": train("9", "BA", "07:55-09:00"), "count": 2})
    assert len(job["result"]["offers"]) == 2
    assert len(api.get(scenario).json()["trains"]) == 1

    accept = f"jobs/{job['id']}/accept/"
    assert refused(api, accept, {"choice": 2}) == "choice"
    made = api.post(accept, {"choice": 1})
    kept = api.get(made["Location"]).json()["trains"]
    assert kept == [*api.get(version).json()["trains"], job["result"]["offers"][1]["journey"]]
    assert [each["number"] for each in api.get(scenario).json()["trains"]] == ["1", "9"]
    assert latest().origin == "added"
    refused(api, accept, {"choice": 0}, 409)


def test_a_replan_lists_who_is_late_and_what_cannot_be_kept(api, solve, answer):
    scenario, version = solve(two_rooms())
    before = api.get(scenario).json()
    late = {"now": "11:55", "delays": [{"train": "1", "station": "B", "late_s": 2100}]}
    result = answer(version + "replan/", late)["result"]
    assert {change["number"] for change in result["changes"]} <= {"1", "2"}
    assert max(change["most_s"] for change in result["changes"]) >= 2100
    assert [(b["rule"], b["trains"]) for b in result["breaches"]] == [("prayer", ["1"])]
    assert latest().origin == "replanned"
    assert api.get(scenario).json() == before


def test_in_a_daily_timetable_other_days_trains_count_only_if_they_move(solve, answer):
    _, version = solve(document(train("1", "AC", "23:45"), train("2", "AC", "01:00"), daily=True))
    closed = {"now": "23:00", "closures": [closure("AB", "24:50", "25:20")]}
    changes = answer(version + "replan/", closed)["result"]["changes"]
    assert [(change["number"], change["arrival_s"]) for change in changes] == [("2 +1", 1200)]


def test_a_diagnosis_starts_by_itself_and_its_remedy_is_applied_once(api, solve, answer):
    scenario, version = solve(late_for_maghrib())
    begun = Job.objects.get(kind="asking.diagnose")
    job = answer(version + "diagnose/")
    assert job["id"] == begun.pk
    assert job["result"]["clashes"][0]["trains"] == ["318"]

    assert api.post(f"jobs/{begun.pk}/accept/", {"choice": 0}).status_code == 201
    assert api.get(scenario).json()["prayer"]["max_wait_s"]["maghrib"] == 26 * 60
    assert latest().origin == "solved"
    refused(api, f"jobs/{begun.pk}/accept/", {"choice": 1}, 409)
    assert api.get(scenario).json()["trains"][0]["latest"] == "18:16"


def test_a_remedy_leaves_a_shared_network_as_it_is(api, solve, answer):
    narrow = document(train("1", "AC"), train("2", "CA"), stations={"B": {"tracks": 1}})
    other = api.post("scenarios/", narrow)["Location"]
    scenario, version = solve(narrow)
    job = answer(version + "diagnose/")
    kinds = [remedy["steps"][0]["kind"] for remedy in job["result"]["remedies"]]
    api.post(f"jobs/{job['id']}/accept/", {"choice": kinds.index("more_tracks")})
    tracks = [api.get(s).json()["network"]["stations"][1]["tracks"] for s in (scenario, other)]
    assert (tracks, latest().number) == ([2, 1], 2)


def test_unpinning_changes_no_scenario(api, solve, answer):
    scenario, version = solve(document(train("1", "AB", "08:00-")))
    api.patch(scenario, {"closures": [closure("AB", "07:00", "08:07")]})
    before = api.get(scenario).json()
    none = answer(version + "revise/", {"pin": ["1"]})["timetable"]
    job = answer(f"timetables/{none}/diagnose/")
    assert job["result"]["remedies"][0]["steps"][0]["kind"] == "unpin"
    api.post(f"jobs/{job['id']}/accept/", {"choice": 0})
    assert times(api, latest().pk) == {"1": "A 08:07, B 08:17"}
    assert api.get(scenario).json() == before


def test_bad_questions_name_their_field_and_queue_nothing(api, solve):
    _, version = solve(overtaken())
    delay = {"train": "1", "station": "B", "late_s": 60}
    for question, body, path in [
        ("revise", {}, ""),
        ("revise", [], ""),
        ("revise", {"pin": ["1", "7"]}, "pin[1]"),
        ("repair", {"time_limit_s": 3600}, "time_limit_s"),
        ("offers", {"train": train("1")}, "train.number"),
        ("offers", {"train": train("9", "AZ")}, "train.destination"),
        ("replan", {"now": "8 am", "delays": [delay]}, "now"),
        ("replan", {"now": "08:00", "delays": [delay | {"train": "7"}]}, "delays[0].train"),
        (
            "replan",
            {"now": "08:00", "closures": [closure("AC", "08:00", "09:00")]},
            "closures[0].to",
        ),
    ]:
        assert refused(api, f"{version}{question}/", body) == path
    refused(api, version + "diagnose/", None, 409)
    refused(api, f"jobs/{Job.objects.get().pk}/accept/", {"choice": 0}, 409)


@pytest.mark.parametrize(
    ("case", "question", "body"),
    [
        (overtaken, "revise", {"pin": ["3"], "no_overtaking": True}),
        (overtaken, "offers", {"train": train("9", "AC", "12:00-13:00")}),
        (head_on, "diagnose", None),
    ],
)
def test_results_fit_the_schema(api, solve, answer, case, question, body):
    job, schema = answer(f"{solve(case())[1]}{question}/", body), api.get("schema/").json()
    described = schema["paths"][f"/api/v1/timetables/{{id}}/{question}/"]["post"]["responses"]
    shape = described["202"]["content"]["application/json"]["schema"]
    assert job["result"]
    Draft202012Validator(shape | {"components": schema["components"]}).validate(job)
