import json

import pytest
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction
from django.test.utils import CaptureQueriesContext

from planner import storage
from planner.models import Network, Scenario, Station, Train
from planner.storage.examples import SCENARIOS
from solver.errors import InvalidDocument
from solver.timetable import parse_scenario
from tests.planner.documents import assert_survives, every_key, example, line, train

pytestmark = pytest.mark.django_db


def stored(scenario):
    return storage.scenario_document(Scenario.objects.get(pk=scenario.pk))


def places(refusal):
    return [fault.place for fault in refusal.value.faults]


def test_the_migrations_match_the_models():
    call_command("makemigrations", "--check", "--dry-run", verbosity=0)


@pytest.mark.parametrize(
    "document",
    [
        every_key(),
        line(trains=[]),
        line(prayer={"windows": []}),
        example("tehran-mashhad-24") | {"date": "2027-01-01", "until": "2027-01-03"},
        *map(example, SCENARIOS),
    ],
    ids=["every key", "no trains", "no windows", "season", *SCENARIOS],
)
def test_a_document_comes_back_as_it_went_in(document):
    back = stored(storage.create_scenario(document))
    assert_survives(document, back)
    assert parse_scenario(back) == parse_scenario(document)
    assert json.dumps(stored(storage.create_scenario(back))) == json.dumps(back)
    assert Network.objects.count() == 1


def test_a_different_network_is_stored_apart(scenario):
    before = stored(scenario)
    other = line()
    other["network"]["sections"][0]["km"] = 31
    assert storage.create_scenario(other).network != scenario.network
    assert stored(scenario) == before


def test_an_edited_network_is_found_by_what_it_now_is(scenario):
    storage.set_prayer_rooms(scenario.network.stations.all(), True)
    assert storage.create_scenario(line()).network != scenario.network
    assert storage.create_scenario(stored(scenario)).network == scenario.network


def test_replacing_a_scenario_leaves_a_shared_network_alone(scenario):
    other = storage.copy_scenario(scenario)
    before = stored(other)
    storage.replace_scenario(scenario, every_key())
    assert_survives(every_key(), stored(scenario))
    assert stored(other) == before


def test_replacing_a_scenario_reuses_a_network_of_its_own(full_scenario):
    storage.replace_scenario(full_scenario, line())
    assert parse_scenario(stored(full_scenario)) == parse_scenario(line())
    assert Network.objects.count() == 1


def test_trains_keep_their_ids_through_a_change_of_order(scenario):
    ids = dict(scenario.trains.values_list("number", "pk"))
    storage.change_scenario(scenario, {"trains": [train("2"), train("3"), train("1")]})
    assert [t.number for t in scenario.trains.all()] == ["2", "3", "1"]
    assert ids.items() < dict(scenario.trains.values_list("number", "pk")).items()


def test_parts_keep_their_ids_after_one_is_deleted(scenario):
    third = storage.add_train(scenario, train("3"))
    storage.delete_part(scenario.trains.get(number="1"))
    fourth = storage.add_train(scenario, train("4"))
    storage.change_part(third, {"number": "33"})
    assert list(scenario.trains.values_list("number", "pk"))[1:] == [
        ("33", third.pk),
        ("4", fourth.pk),
    ]


def test_a_null_takes_a_key_back_to_its_default(full_scenario):
    storage.change_scenario(full_scenario, {"prayer": None, "step_s": None, "name_fa": None})
    after = stored(full_scenario)
    assert after["step_s"] == 60
    assert not {"prayer", "name_fa"} & after.keys()


def test_a_copy_is_independent(full_scenario):
    before = stored(full_scenario)
    copy = storage.copy_scenario(full_scenario)
    assert copy.name == "Every key (copy)"
    assert stored(copy)["trains"] == before["trains"]
    storage.change_part(copy.trains.first(), {"stops": {}})
    storage.delete_scenario(copy)
    assert stored(full_scenario) == before


def test_a_scenario_starts_empty_on_a_stored_network(scenario):
    new = storage.create_scenario_on(scenario.network, {"name": "New"})
    assert (new.network, stored(new)["trains"]) == (scenario.network, [])


def test_a_new_code_carries_over_to_all_that_uses_it(full_scenario):
    before = json.dumps(stored(full_scenario))
    storage.change_part(Station.objects.get(code="West"), {"code": "Occident"})
    assert json.dumps(stored(full_scenario)) == before.replace('"West"', '"Occident"')


def test_a_refused_part_is_named_from_itself_and_changes_nothing(scenario):
    before = stored(scenario)
    with pytest.raises(InvalidDocument) as refusal:
        storage.change_part(scenario.trains.last(), {"latest": "07:00", "number": "1"})
    assert sorted(places(refusal)) == ["latest", "number"]
    assert stored(scenario) == before


def test_a_network_edit_that_breaks_any_scenario_is_undone(scenario):
    other = storage.copy_scenario(scenario, {"name": "Other"})
    storage.add_train(other, train("3", stops={"B": 60}))
    before = stored(scenario)
    with pytest.raises(InvalidDocument) as refusal:
        storage.add_section(scenario.network, {"from": "A", "to": "C", "km": 10})
    assert places(refusal) == [f"scenarios[{other.pk}]", f"scenarios[{other.pk}].trains[2].stops.B"]
    assert "“Other”" in str(refusal.value)
    assert stored(scenario) == before


def test_what_is_in_use_is_not_deleted(scenario):
    with pytest.raises(storage.InUse, match="train request “1” in the scenario “Line”"):
        storage.delete_part(Station.objects.get(code="A"))
    with pytest.raises(storage.InUse, match="scenario “Line”"):
        storage.delete_network(scenario.network)
    network = scenario.network
    storage.delete_scenario(scenario)
    storage.delete_network(network)
    assert not Station.objects.exists()


def test_revisions_rise_with_changes_to_a_scenario_or_its_network(scenario):
    seen = [scenario.revision]
    for edit in (
        lambda: storage.add_train(scenario, train("3")),
        lambda: storage.delete_part(scenario.trains.last()),
        lambda: storage.change_scenario(scenario, {"daily": True}),
        lambda: storage.change_part(Station.objects.first(), {"tracks": 2}),
    ):
        edit()
        seen.append(Scenario.objects.get().revision)
    assert seen == [1, 2, 3, 4, 5]


def test_timetables_are_numbered_and_know_when_they_are_outdated(scenario):
    result = {"status": "unknown", "trains": []}
    first, second = (storage.store_timetable(scenario, stored(scenario), result) for _ in "ab")
    assert (first.number, second.number) == (1, 2)
    storage.change_scenario(scenario, {"name": "Renamed"})
    assert storage.is_current(first)
    storage.change_part(scenario.trains.first(), {"weight": 2})
    assert not storage.is_current(first)


def test_a_deleted_example_stays_deleted():
    loaded = storage.load_examples()
    assert len(loaded) == len(SCENARIOS)
    storage.delete_scenario(loaded[0])
    assert storage.load_examples() == []


@pytest.mark.parametrize("change", [{"number": "1"}, {"latest": 0}])
def test_the_database_itself_refuses_nonsense(scenario, change):
    with pytest.raises(IntegrityError), transaction.atomic():
        Train.objects.filter(number="2").update(**change)


def test_queries_do_not_grow_with_the_trains(scenario):
    def queries(count):
        trains = [train(str(n), via=["B"], stops={"B": 60}) for n in range(count)]
        with CaptureQueriesContext(connection) as made:
            new = storage.create_scenario(line(trains=trains))
            storage.change_part(new.trains.first(), {"weight": 2})
            storage.change_part(Station.objects.first(), {"tracks": count})
            storage.delete_scenario(new)
        storage.change_part(Station.objects.first(), {"tracks": None})
        return len(made)

    assert queries(2) == queries(60)
