import json
import re
from functools import reduce
from operator import getitem

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from planner import storage
from planner.api import parsing
from planner.models import Network, Scenario
from solver.errors import InvalidDocument
from solver.timetable import parse_scenario
from tests.planner.documents import BROKEN, assert_survives, every_key, line, train


def paths(response, status=400):
    assert response.status_code == status, response.content
    assert response.json()["detail"]
    return [error["path"] for error in response.json()["errors"]]


def listed(api, route, key):
    return [item[key] for item in api.get(route).json()["results"]]


def test_a_scenario_can_be_posted_as_it_was_read(api):
    created = api.post("scenarios/", every_key())
    assert created.status_code == 201
    read = api.get(created["Location"]).json()
    assert read == created.json()
    assert_survives(every_key(), read)
    again = api.post("scenarios/", read).json()
    assert again["id"] != read["id"]
    assert json.dumps(again | {"id": 0}) == json.dumps(read | {"id": 0})


@pytest.mark.parametrize(("document", "path", "cause"), BROKEN.values(), ids=BROKEN)
def test_a_broken_scenario_is_refused_with_place_and_cause(api, document, path, cause):
    response = api.post("scenarios/", document)
    assert paths(response) == [path]
    assert cause in response.json()["errors"][0]["message"]
    assert not Network.objects.exists()


def test_errors_are_in_the_language_of_the_request(api):
    document, path, cause = BROKEN["unknown station"]
    response = api.post("scenarios/", document, HTTP_ACCEPT_LANGUAGE="fa")
    assert paths(response) == [path]
    assert "ایستگاه" in response.json()["detail"]
    assert cause not in response.json()["detail"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_body_is_read_as_editors_save_it(api, encoding):
    body = json.dumps(every_key(), ensure_ascii=False).encode(encoding)
    response = api.generic("POST", "scenarios/", body, "application/json")
    assert_survives(every_key(), response.json())


@pytest.mark.parametrize(
    "body", [b"{", b"[]", b"null", b"\xff\xfe\xfd", b"[" * 100_000, b'"x"'], ids=range(6)
)
@pytest.mark.parametrize("route", ["scenarios/", "networks/", "trains/"])
def test_a_body_that_is_no_document_is_refused(api, route, body):
    assert paths(api.generic("POST", route, body, "application/json")) == [""]


def test_every_refusal_has_the_same_shape(api, monkeypatch):
    assert paths(api.get("scenarios/99/"), 404) == [""]
    assert paths(api.get(f"scenarios/{'9' * 30}/"), 404) == [""]
    assert paths(api.post("scenarios", line()), 404) == [""]
    assert paths(api.get("scenarios/?page=9"), 404) == [""]
    assert paths(api.delete("timetables/1/"), 405) == [""]
    assert paths(api.generic("POST", "scenarios/", "a=1", "text/plain"), 415) == [""]
    query = f"stations/?network={'9' * 30}&prayer_room=maybe"
    assert paths(api.get(query)) == ["network", "prayer_room"]
    monkeypatch.setattr(parsing, "LARGEST_DOCUMENT", 100)
    assert paths(api.post("scenarios/", line()), 413) == [""]
    monkeypatch.setattr(storage, "scenario_document", None)
    assert paths(api.get(f"scenarios/{storage.create_scenario(line()).pk}/"), 500) == [""]


def test_a_scenario_is_changed_replaced_copied_and_deleted(api, scenario):
    route = f"scenarios/{scenario.pk}/"
    assert api.patch(route, {"date": "2027-03-21"}).json()["date"] == "2027-03-21"
    assert paths(api.patch(route, {"dayly": True})) == ["dayly"]
    assert "date" not in api.put(route, line(name="Other")).json()
    copy = api.post(f"{route}copy/", {"step_s": 30}).json()
    assert (copy["name"], copy["step_s"]) == ("Other (copy)", 30)
    assert api.delete(route).status_code == 204
    assert listed(api, "scenarios/", "id") == [copy["id"]]


def test_a_network_is_created_changed_and_deleted(api):
    document = line()["network"] | {"train_types": line()["train_types"]}
    network = api.post("networks/", document).json()
    route = f"networks/{network['id']}/"
    assert_survives(document, network)
    assert api.put(route, network).json() == network
    assert paths(api.patch(route, {"sections": [{"from": "A", "to": "X", "km": 1}]})) == [
        "sections[0].to"
    ]
    scenario = api.post("scenarios/", line()).json()
    assert listed(api, f"networks/?scenario={scenario['id']}", "station_count") == [3]
    assert paths(api.patch(route, {"train_types": []}), 409) == ["", ""]
    assert api.patch(route, {"name": "Main"}).json()["name"] == "Main"
    assert paths(api.delete(route), 409) == [""]
    api.delete(f"scenarios/{scenario['id']}/")
    assert api.delete(route).status_code == 204


PARTS = {
    "stations": ("network", {"code": "D"}, {"tracks": 4}, {"tracks": 0}),
    "sections": ("network", {"from": "A", "to": "C", "km": 99}, {"km": 98}, {"to": "X"}),
    "train-types": ("network", {"code": "t", "max_speed_kmh": 9}, {"code": "u"}, {"code": "fast"}),
    "trains": ("scenario", train("3"), {"stops": {"B": 60}}, {"earliest": "8"}),
    "closures": (
        "scenario",
        {"from": "A", "to": "B", "start": "01:00", "end": "02:00"},
        {"end": "26:00"},
        {"end": "00:30"},
    ),
    "headways": (
        "scenario",
        {"leader": "fast", "follower": "fast", "headway_s": 60},
        {"headway_s": 90},
        {"leader": "slow"},
    ),
}


@pytest.mark.parametrize("name", PARTS)
def test_a_part_is_added_read_changed_and_deleted(api, scenario, name):
    owner, record, good, bad = PARTS[name]
    owner_id = scenario.pk if owner == "scenario" else scenario.network_id
    before = api.get(f"scenarios/{scenario.pk}/").json()
    assert paths(api.post(f"{name}/", record)) == [owner]
    assert paths(api.post(f"{name}/", {owner: owner_id, **record, **bad})) == list(bad)

    created = api.post(f"{name}/", {owner: owner_id, **record})
    route, part = created["Location"], created.json()
    assert_survives(record, part)
    assert listed(api, f"{name}/?{owner}={owner_id}", "id")[-1] == part["id"]
    assert api.get(f"scenarios/{scenario.pk}/").json() != before

    assert api.patch(route, good).json() == part | good
    assert paths(api.patch(route, bad)) == list(bad)
    assert paths(api.patch(route, {owner: owner_id + 1})) == [owner]
    assert api.put(route, part).json() == part
    assert api.delete(route).status_code == 204
    assert api.get(f"scenarios/{scenario.pk}/").json() == before


def test_a_section_that_trains_need_is_not_deleted(api, scenario):
    section = scenario.network.sections.first()
    assert f"scenarios[{scenario.pk}].trains[0].destination" in paths(
        api.delete(f"sections/{section.pk}/")
    )
    assert api.get(f"sections/{section.pk}/").status_code == 200


@pytest.mark.parametrize(
    ("route", "key", "expected"),
    [
        ("stations/?prayer_room=true", "code", ["B", "Mid", "J"]),
        ("stations/?search=كيش", "code", ["West"]),
        ("stations/?search=علي آباد", "code", ["Mid"]),
        ("stations/?search=۰۰۷", "code", ["007"]),
        ("stations/?page_size=2&page=2", "code", ["C", "West"]),
        ("sections/?tracks=2", "from", ["West"]),
        ("sections/?station=Mid", "km", [40, 27.2]),
        ("trains/?origin=C&type=fast", "number", ["2"]),
        ("scenarios/?date_from=2027-01-01", "name", ["Every key"]),
        ("scenarios/?search=LINE", "train_count", [2]),
    ],
)
def test_lists_are_filtered_and_paged(api, scenario, full_scenario, route, key, expected):
    assert listed(api, route, key) == expected


def test_reading_takes_no_more_queries_for_more_trains(api):
    def queries(count):
        trains = [train(str(n), stops={"B": 60}) for n in range(count)]
        storage.create_scenario(line(trains=trains))
        pk = Scenario.objects.last().pk
        with CaptureQueriesContext(connection) as made:
            for route in ("scenarios/", f"scenarios/{pk}/", f"trains/?scenario={pk}", "sections/"):
                assert api.get(route).status_code == 200
        return len(made)

    assert queries(2) == queries(60)


ODD_VALUES = [None, True, -1, 0, 2**70, 1e308, "", " J ", "*", "\x00", "\ud800", [], ["J", "J"], {}]


def places_in(node, path=()):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield (*path, key)
            yield from places_in(child, (*path, key))


@settings(
    max_examples=150,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
@given(st.sampled_from(list(places_in(every_key()))), st.sampled_from(ODD_VALUES))
def test_whatever_is_valid_is_stored_and_the_rest_refused(api, place, value):
    document = every_key()
    reduce(getitem, place[:-1], document)[place[-1]] = value
    response = api.generic("POST", "scenarios/", json.dumps(document), "application/json")
    try:
        valid = parse_scenario(document)
    except InvalidDocument:
        assert paths(response)
    else:
        assert response.status_code == 201
        assert without_empty_names(parse_scenario(response.json())) == without_empty_names(valid)


def without_empty_names(scenario):
    return re.sub(r'"\w+": "", ', "", json.dumps(scenario.to_document()))
