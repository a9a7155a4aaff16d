import pytest
from django.urls import reverse

from planner import storage
from planner.models import Network, Scenario
from tests.frontend.reader import Page


@pytest.fixture
def edit(planner, scenario):
    """Opens a network page, whose form is then sent to the same address."""

    def open_page(name, **query):
        page = planner.open(name, scenario.pk, **query)
        page.path = reverse(name, args=[scenario.pk], query=query)
        return page

    return open_page


def network(scenario):
    scenario.refresh_from_db()
    return storage.network_document(scenario.network)


def posts(page):
    return [row[:2] for row in page.rows(".line")]


def test_stations_stand_in_line_order_with_their_branches(edit):
    assert posts(edit("network")) == [
        ["0", "Tehran"],
        ["290", "Karaj"],
        ["555", "Deh Namak"],
        ["0", "Karaj junction"],
        ["30", "Yazd"],
    ]


def test_a_station_is_renamed_and_moved_in_one_go(edit, scenario):
    typed = {
        "code": "KRJ",
        "km": "۳۰۰٫۵",
        "tracks": "3",
        "prayer_room": None,
        "lat": "35",
        "lon": "51",
    }
    page = edit("network-station", station="B").submit(typed)
    assert posts(page)[1:3] == [["300.5", "Karaj"], ["555", "Deh Namak"]]
    station = network(scenario)["stations"][1]
    assert (station["code"], station["tracks"], station["prayer_room"]) == ("KRJ", 3, False)
    assert scenario.closures.get().from_station.code == "KRJ"


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"code": "A"}, "code"),
        ({"km": "555"}, "km"),
        ({"lat": "35"}, "lon"),
        ({"tracks": "0"}, "tracks"),
    ],
)
def test_an_error_stands_beside_its_field_and_nothing_is_saved(edit, scenario, typed, field):
    before = network(scenario)
    page = edit("network-station", station="B").submit({"km": "100", "name": "New"} | typed)
    assert list(page.errors) == [field]
    assert page.values["name"] == "New"
    assert network(scenario) == before


def test_a_stale_edit_is_refused_and_keeps_what_was_typed(edit, scenario):
    mine = edit("network-station", station="D")
    edit("network-section", **{"from": "A", "to": "B"}).submit({"tracks": "1", "headway_s": "3"})
    refused = mine.submit({"name": "Mine"})
    assert "someone else has changed this network" in refused.text()
    assert network(scenario)["stations"][3]["name"] == "Yazd"
    refused.path = mine.path
    refused.submit()
    after = network(scenario)
    assert after["stations"][3]["name"] == "Mine"
    assert (after["sections"][0]["tracks"], after["sections"][0]["headway_s"]) == (1, 180)


def test_what_was_typed_outlives_its_station(edit):
    edit("network-insert", **{"from": "A", "to": "B"}).submit({"code": "X"})
    mine = edit("network-station", station="X")
    assert ["145", "X"] not in posts(edit("network-remove-station", station="X").submit())
    assert mine.submit({"name": "Mine"}).values["name"] == "Mine"
    assert (
        "no longer in the network"
        in Page(mine.client, mine.client.get(mine.path, follow=True)).text()
    )


def test_what_an_edit_would_break_is_named(edit):
    page = edit("network-insert", **{"from": "B", "to": "C"}).submit({"code": "X"})
    assert "would break the scenario “Junction”. Closure: No section joins B and C." in page.text()
    page = edit("network-remove-section", **{"from": "B", "to": "D"}).submit()
    assert "Train 302: There is no route from D to A." in page.text()
    assert "used by the train" in edit("network-remove-station", station="D").submit().text()
    assert "used by the train" in edit("train-types-remove", type="local").submit().text()


def test_a_branch_is_added_and_joined_into_a_loop(edit):
    page = edit("network-extend", station="D")
    refused = page.submit(
        {"stations-0-code": "E", "stations-0-km": "9"}, stations=[{"code": "F", "km": "8"}]
    )
    assert list(refused.errors) == ["stations-1-km"]
    refused.path = page.path
    refused.submit({"stations-1-km": "12"})
    page = edit("network-link").submit({"from_": "F", "to": "C", "km": "400"})
    assert [name for _, name in posts(page)] == [
        "Tehran",
        "Karaj",
        "Deh Namak",
        "F",
        "E",
        "Yazd",
        "Karaj junction",
    ]


def test_a_shared_network_is_changed_for_all_or_as_a_copy(edit, scenario):
    other = storage.copy_scenario(scenario)
    assert "also holds for: Junction (copy)" in edit("network").text()
    edit("network-station", station="D").submit({"tracks": "2"})
    assert network(other)["stations"][3]["tracks"] == 2

    edit("network-station", station="D").submit({"tracks": "0", "alone": "on"})
    assert Network.objects.count() == 1
    page = edit("network-station", station="D").submit({"tracks": "4", "alone": "on"})
    assert [network(each)["stations"][3]["tracks"] for each in (scenario, other)] == [4, 2]
    assert "also holds for" not in page.text()


def test_a_copy_of_the_network_leaves_the_timetable_current(planner, scenario, result):
    storage.copy_scenario(scenario)
    planner.post("network-copy", scenario.pk)
    assert Network.objects.count() == 2
    assert storage.is_current(scenario.timetables.get())


def test_train_types_are_added_changed_and_removed(edit, scenario):
    row = {"from_": "A", "to": "C", "min_s": "200"}
    page = edit("train-types-add").submit({"code": "freight", "max_speed_kmh": "50"}, running=[row])
    assert list(page.errors) == ["running-0-to"]
    page.submit({"running-0-to": "B"})
    page = edit("train-types-edit", type="freight").submit({"stop_loss_s": "1.5", "prays": None})
    assert page.rows()[-1] == ["freight", "50", "", "0", "1.5", "No"]
    assert network(scenario)["train_types"][-1]["running"] == [
        {"from": "A", "to": "B", "min_s": 12000}
    ]
    assert len(edit("train-types-remove", type="freight").submit().rows()) == 2


def test_a_new_line_asks_for_positions_only_if_trains_pray(planner):
    typed = {"name": "Coast", "stations-0-code": "P", "stations-1-code": "Q", "stations-1-km": "20"}
    page = planner.open("scenario-new-line").submit(typed)
    assert list(page.errors) == ["stations-0-lat", "stations-1-lat"]
    assert not Network.objects.exists()
    assert posts(page.submit({"prayer": None})) == [["0", "P"], ["20", "Q"]]


def test_a_scenario_on_an_examples_network_carries_its_note(planner, scenario):
    example = storage.load_examples()[-1]

    def note_on(network_id):
        planner.open("scenario-new").submit({"name": "New", "network": network_id, "prayer": None})
        made = Scenario.objects.latest("pk")
        return made.note, made.note_fa

    assert note_on(scenario.network_id) == ("", "")
    notes = example.note, example.note_fa
    storage.delete_scenario(example)
    assert note_on(example.network_id) == notes
    storage.change_network(example.network, {"name": "Changed"})
    assert note_on(example.network_id) == notes


def test_a_scenario_with_a_version_in_force_is_not_deleted(planner, scenario, result):
    storage.publish(result, None)
    assert "Withdraw it first" in planner.post("scenario-delete", scenario.pk).text()
    assert Scenario.objects.exists()
