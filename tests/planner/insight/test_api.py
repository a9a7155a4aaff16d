import pytest

from planner import storage
from tests.solver.builders import closure, document, timetable, train


@pytest.fixture
def line(db):
    return storage.create_scenario(document(train("1"), train("2", "CA", "08:05")))


def stored(scenario, result):
    row = storage.store_timetable(scenario, storage.scenario_document(scenario), result)
    return f"timetables/{row.pk}/"


def test_a_timetable_is_questioned(api, line):
    journeys = {"1": "A 08:00, B 08:10-08:15, C 08:25", "2": "C 08:05, B 08:15, A 08:25"}
    route = stored(line, timetable(journeys).to_document())
    [wait] = api.get(f"{route}waits/").json()["waits"]
    [cause] = wait["causes"]
    assert (wait["train"], wait["station"]) == ("1", "B")
    assert (cause["kind"], cause["seconds"], cause["trains"]) == ("crossing", 300, ["2"])
    assert api.get(f"{route}waits/", {"train": "2"}).json()["waits"] == []
    [station] = api.get(f"{route}occupation/", {"station": "B"}).json()["stations"]
    assert [(slot["train"], slot["track"]) for slot in station["slots"]] == [("1", 1), ("2", 2)]
    sections = api.get(f"{route}section-use/").json()["sections"]
    assert [(use["stations"], use["share"]) for use in sections] == [
        (["A", "B"], 0.8),
        (["B", "C"], 0.8),
    ]


def test_a_result_without_trains_has_nothing_to_question(api, line):
    route = stored(line, {"status": "infeasible", "trains": []})
    assert api.get(f"{route}waits/").status_code == 404


def test_a_network_is_reshaped(api, line):
    route = f"networks/{line.network_id}/"
    station = {"from": "A", "to": "B", "km": 4, "station": {"code": "X"}}
    api.post(f"{route}insert-station/", station)
    api.post(f"{route}move-station/", {"station": "X", "km": 6})
    api.post(f"{route}extend/", {"from": "X", "stations": [{"code": "Y", "km": 2.5}]})
    answer = api.post(f"{route}remove-station/", {"station": "B"}).json()
    assert answer == api.get(f"{route}lines/").json()
    assert answer["lines"] == [
        {"stations": ["A", "X", "C"], "km": [0, 6, 20]},
        {"stations": ["X", "Y"], "km": [0, 2.5]},
    ]


def test_a_refused_change_leaves_the_network_as_it_was(api, line):
    storage.add_closure(line, closure("AB", "01:00", "02:00"))
    route = f"networks/{line.network_id}/"
    before = api.get(f"{route}lines/").json()
    station = {"from": "B", "to": "C", "km": 4, "station": {"code": "X"}}

    def refusal(action, body):
        response = api.post(f"{route}{action}/", body)
        return response.status_code, response.json()["errors"][-1]["path"]

    assert refusal("insert-station", station | {"revision": before["revision"] + 1}) == (409, "")
    assert refusal("insert-station", station | {"station": {"code": "X", "lat": 1}}) == (
        400,
        "station.lon",
    )
    assert refusal("insert-station", station | {"from": "A", "to": "B"}) == (
        400,
        f"scenarios[{line.pk}].closures[0].to",
    )
    assert refusal("remove-station", {"station": "A"}) == (409, "")
    assert api.get(f"{route}lines/").json() == before


def test_a_scenario_gets_a_network_of_its_own_once(api, line):
    other = storage.copy_scenario(line)
    own = api.post(f"scenarios/{other.pk}/own-network/").json()
    assert own["scenarios"] == [other.pk]
    assert api.get(f"networks/{line.network_id}/lines/").json()["scenarios"] == [line.pk]
    assert api.post(f"scenarios/{other.pk}/own-network/").json() == own
