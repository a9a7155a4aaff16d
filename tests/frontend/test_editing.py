import pytest

from planner import storage
from planner.storage import scenario_document
from tests.frontend import junction
from tests.frontend.junction import train

NEW = {"number": "305", "type": "local", "origin": "A", "destination": "C", "earliest": "07:05"}
FULL = {
    "number": "305",
    "type": "local",
    "origin": "A",
    "destination": "C",
    "earliest": "07:05",
    "latest": "25:10",
    "weight": 2.5,
    "due": "100:35",
    "via": ["B"],
    "stops": {"B": 100},
    "not_before": {"A": "07:30", "B": "13:00:30"},
    "running": [{"from": "A", "to": "B", "min_s": 18_000, "max_s": 18_030}],
}


def test_a_train_is_added_with_every_field_in_persian_digits(planner, scenario):
    planner.speak("fa")
    planner.open("trains-add", scenario.pk).submit(
        NEW
        | {
            "number": "۳۰۵",
            "earliest": "۷:۰۵",
            "latest": "۲۵:۱۰",
            "weight": "۲٫۵",
            "due": "100:35:00",
        },
        calls=[
            {"station": "A", "not_before": "۷:۳۰"},
            {},
            {"station": "B", "stops": "۱:۴۰", "not_before": "13:00:30"},
        ],
        via=[{"station": "B"}],
        running=[{"from_": "A", "to": "B", "min_s": "۳۰۰", "max_s": "300.5"}],
    )
    assert scenario_document(scenario)["trains"][-1] == FULL


@pytest.mark.parametrize("language", ["en", "fa"])
def test_saving_any_form_untouched_changes_nothing(planner, scenario, language):
    storage.add_train(scenario, FULL)
    storage.add_train(scenario, train("006", "A", "C", "00:00", stops={"B": 0}, weight=0))
    storage.add_headway(scenario, {"leader": "local", "follower": "express", "headway_s": 90})
    prayer = junction.scenario()["prayer"] | {"stop_s": {"fajr": 900}, "wait_weight": 0.25}
    storage.change_scenario(
        scenario, {"prayer": prayer, "objective": {"kind": "delay", "power": 2}}
    )
    before = scenario_document(scenario)
    planner.speak(language)
    pages = [planner.open(name, scenario.pk) for name in ("settings", "prayer")]
    for key in ("trains", "closures", "headways"):
        pages += [
            planner.open(f"{key}-edit", scenario.pk, row.pk) for row in getattr(scenario, key).all()
        ]
    assert all(page.submit().text(".notice.success") for page in pages)
    scenario.refresh_from_db()
    assert scenario_document(scenario) == before


@pytest.mark.parametrize(
    ("typed", "tables", "field", "cause"),
    [
        ({"latest": "07:00"}, {}, "latest", "07:00, is before the earliest, 07:05"),
        ({"number": "۳۰۱"}, {}, "number", "already has the number “301”"),
        ({"earliest": "7h"}, {}, "earliest", "such as 07:05"),
        ({"destination": "A"}, {}, "destination", "same as the origin"),
        ({"weight": "-1"}, {}, "weight", "at least 0"),
        (
            {},
            {"calls": [{"station": "B", "stops": "2"}, {"station": "D", "stops": "2"}]},
            "calls-1-station",
            "not between",
        ),
        ({}, {"calls": [{"station": "B", "stops": "2"}] * 2}, "calls-1-station", "already listed"),
        ({}, {"calls": [{"station": "B"}]}, "calls-0-stops", "Give the minutes"),
        ({}, {"calls": [{"station": "B", "stops": "-2"}]}, "calls-0-stops", "minutes, such as"),
        ({}, {"via": [{"station": "D"}]}, "via-0-station", "twice"),
        (
            {},
            {"running": [{"from_": "A", "to": "C", "min_s": "5"}]},
            "running-0-to",
            "No section joins",
        ),
    ],
)
def test_an_error_stands_beside_its_field_and_keeps_what_was_typed(
    planner, scenario, typed, tables, field, cause
):
    page = planner.open("trains-add", scenario.pk).submit(NEW | typed, **tables)
    assert list(page.errors) == [field]
    assert cause in page.errors[field]
    assert (NEW | typed).items() <= page.values.items()
    assert scenario.trains.count() == 3


def test_a_number_taken_by_a_later_train_is_refused_beside_the_field(planner, scenario):
    page = planner.open("trains-edit", scenario.pk, scenario.trains.first().pk).submit(
        {"number": "303"}
    )
    assert "already has the number" in page.errors["number"]


def test_a_stop_is_removed_and_a_train_copied_and_deleted(planner, scenario):
    row = storage.add_train(scenario, train("305", "A", "C", "07:00", stops={"B": 60}))
    planner.open("trains-copy", scenario.pk, row.pk).submit(
        {"number": "307", "calls-0-DELETE": "on"}
    )
    assert [t["stops"] for t in scenario_document(scenario)["trains"][3:]] == [{"B": 60}, {}]
    page = planner.open("trains-delete", scenario.pk, row.pk).submit()
    assert [cells[0] for cells in page.rows()] == ["301", "302", "303", "307"]


def test_a_train_of_another_scenario_is_not_found(planner, scenario):
    other = storage.copy_scenario(scenario)
    assert planner.get("trains-edit", other.pk, scenario.trains.first().pk).status_code == 404


def test_trains_are_searched_by_a_stations_name_in_any_spelling(planner, scenario):
    assert [row[0] for row in planner.open("trains", scenario.pk, q="ده نمك").rows()] == [
        "301",
        "303",
    ]
    assert [row[0] for row in planner.open("trains", scenario.pk, q="يزد").rows()] == ["302"]


def test_closures_and_headways_are_added(planner, scenario):
    closure = {"from_": "A", "to": "B", "start": "23:00", "end": "02:00"}
    page = planner.open("closures-add", scenario.pk).submit(closure)
    assert "must end after it starts" in page.errors["end"]
    assert page.submit({"end": "26:00"}).rows()[1][:4] == ["Tehran", "Karaj", "23:00", "02:00 +1"]

    headway = {"leader": "local", "follower": "express", "headway_s": "7.5", "from_": "A"}
    page = planner.open("headways-add", scenario.pk).submit(headway)
    assert "both ends" in page.errors["to"]
    assert page.submit({"to": "B"}).rows()[0][:4] == ["local", "express", "Tehran – Karaj", "7.5"]


def test_the_date_is_typed_and_shown_in_jalali(planner, scenario):
    planner.speak("fa")
    page = planner.open("settings", scenario.pk).submit({"date": "1404/12/30"})
    assert page.errors == {"date": "چنین روزی در تقویم نیست."}
    page = page.submit({"date": "1403/12/30", "daily": "on", "aim": "delay"})
    scenario.refresh_from_db()
    assert (scenario.date.isoformat(), scenario.daily, scenario.objective_kind) == (
        "2025-03-20",
        True,
        "delay",
    )
    assert page.values["date"] == "۱۴۰۳/۱۲/۳۰"


def test_a_season_is_refused_with_typed_windows(planner, scenario):
    page = planner.open("settings", scenario.pk).submit({"until": "2027-04-01"})
    assert "typed windows hold for one day" in page.errors["until"]


def test_the_whole_prayer_policy_is_edited(planner, scenario):
    same = {f"origin_s_{prayer}": "30" for prayer in ("fajr", "dhuhr", "maghrib")}
    planner.open("prayer", scenario.pk).submit(
        same
        | {"policy": "window", "stop_s_fajr": "15", "adds_to_stop": "on", "wait_weight": "0.5"},
        windows=[
            {"prayer": "fajr", "day": "1", "station": "B", "adhan": "28:20", "close": "29:25"}
        ],
    )
    assert scenario_document(scenario)["prayer"] == {
        "policy": "window",
        "max_wait_s": 2400,
        "stop_s": {"fajr": 900, "dhuhr": 1200, "maghrib": 1200},
        "origin_s": 1800,
        "destination_s": 3600,
        "end_margin_s": 1800,
        "adds_to_stop": True,
        "wait_weight": 0.5,
        "windows": [
            {"prayer": "fajr", "day": 1, "at": {"*": ["28:25", "29:30"], "B": ["28:20", "29:25"]}}
        ],
    }
    planner.open("prayer", scenario.pk).submit({"enabled": None})
    assert "prayer" not in scenario_document(scenario)


@pytest.mark.parametrize(
    ("typed", "field", "cause"),
    [
        ({"windows-0-close": "28:00"}, "windows-0-close", "closes before its adhan"),
        ({"windows-0-station": "A"}, "windows-0-station", "no times for"),
        ({"windows-0-DELETE": "on"}, "source", "Add a window"),
        (
            {"source": "computed", "windows-0-adhan": "x"},
            "source",
            "needs a latitude and longitude",
        ),
        ({"stop_s_dhuhr": "99999"}, "stop_s_dhuhr", "at most"),
    ],
)
def test_a_fault_in_the_prayer_policy_finds_its_field(planner, scenario, typed, field, cause):
    assert cause in planner.open("prayer", scenario.pk).submit(typed).errors[field]


def test_a_stale_form_is_refused_once_and_keeps_what_was_typed(planner, scenario):
    row = scenario.trains.first()
    page = planner.open("trains-edit", scenario.pk, row.pk)
    storage.change_part(row, {"weight": 7})

    refused = page.submit({"weight": "3"})
    assert "Someone else has changed this" in refused.text("[role=alert]")
    assert refused.values["weight"] == "3"
    assert scenario_document(scenario)["trains"][0]["weight"] == 7

    refused.submit()
    assert scenario_document(scenario)["trains"][0]["weight"] == 3


def test_a_change_to_another_part_does_not_make_a_form_stale(planner, scenario):
    page = planner.open("settings", scenario.pk)
    storage.change_part(scenario.trains.first(), {"weight": 7})

    page.submit({"name": "Renamed"})
    scenario.refresh_from_db()
    assert scenario_document(scenario)["name"] == "Renamed"
