import pytest

from planner import storage
from planner.models import Timetable
from tests.solver.editing import line

LATER = {"edits": [{"train": "2", "shift_s": 300}]}
CLASH = {"edits": [{"train": "2", "depart": "12:20"}]}


def post(api, version, action, body=None, status=200):
    response = api.post(f"timetables/{version}/{action}/", body)
    assert response.status_code == status, response.json()
    return response.json()


def test_a_check_lists_the_broken_rules_and_stores_nothing(api, version):
    trial = post(api, version.pk, "check", CLASH)
    assert trial["violations"][0] == {
        "rule": "section",
        "message": "1 and 2 are both on B–C at 12:32.",
        "trains": ["1", "2"],
        "stations": ["B", "C"],
        "start": "12:32",
        "end": "12:35",
    }
    assert [train["calls"][0]["depart"] for train in trial["trains"]] == ["12:20"]
    assert post(api, version.pk, "check")["status"] == "feasible"
    refusal = post(api, version.pk, "check", {"edits": [{"train": "2", "depart": "noon"}]}, 400)
    assert refusal["errors"][0]["path"] == "edits[0].depart"
    assert Timetable.objects.count() == 1


def test_saving_makes_a_new_version_and_leaves_the_old(api, version):
    saved = post(api, version.pk, "versions", LATER | {"note": "Later"}, 201)
    told = {key: saved[key] for key in ("number", "origin", "parent", "note", "status")}
    assert list(told.values()) == [2, "edited", version.pk, "Later", "feasible"]
    assert Timetable.objects.get(pk=version.pk).document == line.timetable()
    [same, moved] = api.get(f"timetables/{saved['id']}/changes/").json()["changes"]
    assert (same["kind"], moved["kind"], moved["arrival_s"]) == ("same", "moved", 300)
    backwards = api.get(f"timetables/{version.pk}/changes/?against={saved['id']}").json()
    assert backwards["changes"][1]["arrival_s"] == -300
    assert api.get(f"timetables/{version.pk}/changes/?against=x").status_code == 400


def test_a_draft_is_saved_and_labelled_but_never_published(api, version):
    draft = post(api, version.pk, "versions", CLASH, 201)
    assert (draft["status"], draft["conflicts"]) == ("draft", 2)
    assert api.get(f"timetables/{draft['id']}/").json()["status"] == "draft"
    assert "breaks no rule" in post(api, draft["id"], "publish", status=409)["detail"]
    mended = post(api, draft["id"], "versions", {"edits": [{"train": "2", "depart": "14:00"}]}, 201)
    assert post(api, mended["id"], "publish")["in_force"]


def test_one_version_is_in_force_and_cannot_be_deleted(api, admin_client, version):
    second = post(api, version.pk, "versions", LATER, 201)["id"]
    post(api, version.pk, "publish")
    post(api, second, "publish")
    assert [row.pk for row in Timetable.objects.filter(in_force=True)] == [second]

    refusal = api.delete(f"scenarios/{version.scenario_id}/")
    assert (refusal.status_code, refusal.json()["detail"][:21]) == (409, "Version 2 is in force")
    for model, pk in (("timetable", second), ("scenario", version.scenario_id)):
        admin_client.post(f"/admin/planner/{model}/{pk}/delete/", {"post": "yes"})
        chosen = {"action": "delete_selected", "_selected_action": pk, "post": "yes"}
        admin_client.post(f"/admin/planner/{model}/", chosen)
    assert Timetable.objects.count() == 2

    assert not post(api, second, "withdraw")["in_force"]
    assert api.delete(f"scenarios/{version.scenario_id}/").status_code == 204


def test_a_stale_edit_is_refused_until_it_is_carried_over(api, version):
    storage.change_scenario(version.scenario, {"name": "A name changes no rule"})
    post(api, version.pk, "versions", LATER, 201)
    storage.change_part(version.scenario.trains.get(number="2"), {"latest": "13:00"})
    storage.add_train(version.scenario, line.scenario()["trains"][1] | {"number": "3"})
    assert "has changed" in post(api, version.pk, "versions", LATER, 409)["detail"]
    assert "out of date" in post(api, version.pk, "publish", status=409)["detail"]
    assert Timetable.objects.count() == 2

    carried = post(api, version.pk, "versions", LATER | {"carry_over": True}, 201)["id"]
    assert [each["message"] for each in post(api, carried, "check")["violations"]] == [
        "Train 3 is missing.",
        "Train 2 leaves A at 13:05, but must by 13:00.",
    ]
    assert storage.is_current(Timetable.objects.get(pk=carried))


def test_the_pins_of_one_search_do_not_bind_a_later_edit(api, version):
    snapshot = version.snapshot | {"pins": line.timetable()["trains"]}
    pinned = storage.store_timetable(version.scenario, snapshot, line.timetable(), parent=version)
    saved = post(api, pinned.pk, "versions", LATER, 201)
    assert (saved["status"], saved["bound"]) == ("feasible", None)


def test_an_unavoidable_breach_stays_listed_through_an_edit(api, version):
    replanned = storage.store_timetable(
        version.scenario, line.caught_by_a_closure(), line.timetable(), parent=version
    )
    saved = post(api, replanned.pk, "versions", LATER, 201)["id"]
    [breach] = api.get(f"timetables/{saved}/").json()["breaches"]
    assert (breach["rule"], breach["trains"]) == ("closure", ["1"])
    assert post(api, saved, "publish")["in_force"]


def test_the_prayer_choices_are_listed(api, version):
    [choice] = api.get(f"timetables/{version.pk}/prayer-choices/").json()["choices"]
    assert [option["station"] for option in choice["options"]] == ["B", "C"]


def test_a_study_is_not_the_latest_version(version):
    storage.store_timetable(version.scenario, version.snapshot, version.document, origin="study")
    assert storage.latest_timetable(version.scenario) == version


@pytest.mark.parametrize(
    "fixed",
    [
        {"pins": line.timetable()["trains"][:1], "order": {"departures": ["1", "2"]}},
        {"actual": line.caught_by_a_closure()["actual"]},
    ],
)
def test_pins_order_and_actual_times_survive_storage(db, fixed):
    from_rows = storage.load_scenario(storage.create_scenario(line.scenario(**fixed)))
    as_given = type(from_rows).parse(line.scenario(**fixed))
    assert all(getattr(from_rows, key) == getattr(as_given, key) is not None for key in fixed)
