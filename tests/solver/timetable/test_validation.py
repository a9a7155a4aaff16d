"""Each fault in a scenario gets one message, with its place and its cause."""

import pytest

from solver.errors import InvalidDocument
from solver.timetable import parse_scenario
from tests.solver.builders import closure, document, journey, running, train, window

ON_TIME = journey("1", "A 08:00, B 08:10, C 08:20")
PLACED = {"*": {"lat": 35.7, "lon": 51.4}}
GONE = object()


def edited(path, value, **keys):
    """The simplest scenario, with one value set, added to a list, or GONE."""
    root = parent = document(train("1"), **keys)
    *way, last = (int(part) if part.isdigit() else part for part in path.split("."))
    for part in way:
        parent = parent[part]
    if value is GONE:
        del parent[last]
    elif isinstance(parent, list) and last == len(parent):
        parent.append(value)
    else:
        parent[last] = value
    return root


def plus(**keys):
    return document(train("1"), **keys)


def asks(**keys):
    return document(train("1") | keys, lines="ABC BD")


def headway(**keys):
    return plus(headways=[{"leader": "t", "follower": "t", "headway_s": 60} | keys])


def windows(*rows, **keys):
    return plus(prayer={"windows": list(rows)}, **keys)


MANY_TYPES = {f"k{number}": {} for number in range(101)}
# fmt: off
FAULTS = [
    ([], "", "An object with keys"),
    (edited("format", "manzel-scenario/2"), "format", "Use one of: 'manzel-scenario/1'"),
    (edited("trains.0.earliest", GONE), "trains[0].earliest", "required"),
    (edited("trains.0.lattest", "09:00"), "trains[0].lattest", "Did you mean “latest”?"),
    (edited("zzz", 1), "zzz", "Unknown key “zzz”."),
    (edited("trains", {}), "trains", "A list is expected"),
    (edited("trains.0.number", " "), "trains[0].number", "may not be empty"),
    (edited("trains.0.number", "1" * 65), "trains[0].number", "At most 64"),
    (edited("trains.0.number", "a\0"), "trains[0].number", "control characters"),
    (edited("trains.0.number", []), "trains[0].number", "Text is expected"),
    (edited("trains.0.earliest", "8 am"), "trains[0].earliest", "“8 am” is not a clock"),
    (edited("trains.0.latest", "1441:00"), "trains[0].latest", "1440:00 at most"),
    (edited("trains.0.weight", -1), "trains[0].weight", "at least 0"),
    (edited("trains.0.weight", True), "trains[0].weight", "A number is expected"),
    (edited("trains.0.weight", float("nan")), "trains[0].weight", "A number is expected"),
    (edited("network.stations", []), "network.stations", "At least 1"),
    (edited("network.sections.0.km", 0), "network.sections[0].km", "above 0"),
    (edited("network.sections.0.tracks", 3), "network.sections[0].tracks", "at most 2"),
    (plus(step_s=1.5), "step_s", "A whole number"),
    (plus(daily="often"), "daily", "true or false"),
    (plus(date="2027-02-30"), "date", "not a Gregorian date"),
    (plus(date="1405-01-01"), "date", "not a Gregorian date"),
    (plus(timezone="Tehran"), "timezone", "not a time zone"),
    (plus(prayer={"stop_s": {"isha": 60}}), "prayer.stop_s.isha", "Use one of"),
    (document(*[train("1")] * 2001), "trains", "At most 2000"),
    (edited("network.stations.3", {"code": "A"}), "network.stations[3].code", "already has"),
    (edited("network.stations.3", {"code": "*"}), "network.stations[3].code", "cannot be"),
    (edited("network.stations.0.lat", 35), "network.stations[0].lon", "both latitude and"),
    (plus(lines="ABCB"), "network.sections[2]", "already a section “B–C”"),
    (plus(lines="ABCC"), "network.sections[2].to", "two different stations"),
    (edited("network.sections.1.to", "X"), "network.sections[1].to", "Unknown station “X”"),
    (edited("train_types.1", {"code": "t", "max_speed_kmh": 9}), "train_types[1].code", "already"),
    (plus(types={"t": {"min_speed_kmh": 61}}), "train_types[0].min_speed_kmh", "above the top"),
    (plus(types={"t": {"running": [running("AC", 9)]}}), "train_types[0].running[0].to", "joins"),
    (document(train("1"), train(1)), "trains[1].number", "already has the number “1”"),
    (asks(type="x"), "trains[0].type", "Unknown train type “x”."),
    (asks(type="T"), "trains[0].type", "Did you mean “t”?"),
    (asks(origin="a"), "trains[0].origin", "Did you mean “A”?"),
    (asks(destination="X"), "trains[0].destination", "Unknown station"),
    (asks(destination="A"), "trains[0].destination", "same as the origin"),
    (asks(via=["X"]), "trains[0].via[0]", "Unknown station"),
    (asks(via=["D"]), "trains[0].via", "would pass B twice"),
    (plus(lines="AB CD"), "trains[0].destination", "no route from A to C"),
    (plus(lines="ABC ADC"), "trains[0].destination", "through B and through D"),
    (plus(lines="ABC AC", sections={"AB": {"km": 0.1}, "BC": {"km": 0.2}, "AC": {"km": 0.3}}),
     "trains[0].destination", "equally short"),
    (asks(latest="07:59"), "trains[0].latest", "07:59, is before the earliest, 08:00"),
    (asks(stops={"X": 0}), "trains[0].stops.X", "Unknown station"),
    (asks(stops={"A": 0}), "trains[0].stops.A", "not between"),
    (asks(stops={"D": 0}), "trains[0].stops.D", "not between"),
    (asks(not_before={"C": "08:00"}), "trains[0].not_before.C", "does not depart from C"),
    (asks(running=[running("AB", 9)] * 2), "trains[0].running[1]", "already a running time"),
    (asks(running=[running("AB", 9, 8)]), "trains[0].running[0].max_s", "below the least"),
    (asks(earliest="1439:59", latest=None), "trains[0]", "must end within 60 days"),
    (headway(leader="x"), "headways[0].leader", "Unknown train type"),
    (headway(to="B"), "headways[0].from", "both ends"),
    (headway(**{"from": "A", "to": "C"}), "headways[0].to", "No section joins A and C"),
    (plus(types=MANY_TYPES,
          headways=[{"leader": k, "follower": k, "headway_s": 1} for k in MANY_TYPES]),
     "headways", "may name 100"),
    (plus(closures=[closure("AB", "23:00", "02:00")]), "closures[0].end", "is 26:00"),
    (plus(closures=[closure("XB", "01:00", "02:00")]), "closures[0].from", "Unknown station"),
    (windows(*[window("12:00", "13:00")] * 2), "prayer.windows[1].day", "already a window"),
    (windows(window("13:00", "12:00")), "prayer.windows[0].at.*", "closes before its adhan"),
    (windows(window("12:00", "13:00", X=["12:00", "13:00"])), "prayer.windows[0].at.X", "Unknown"),
    (windows({"prayer": "fajr", "at": {"B": ["04:00", "05:00"]}}),
     "prayer.windows[0].at", "no times for A, C"),
    (plus(prayer={}), "date", "A date is needed to compute"),
    (plus(prayer={}, date="2027-03-21", stations={"A": PLACED["*"], "C": PLACED["*"]}),
     "network.stations[1].lat", "B needs a latitude"),
    (plus(prayer={}, date="2027-06-21", stations={"*": {"lat": 60, "lon": 51}}),
     "prayer.windows", "Type the prayer windows instead"),
    (windows(date="2027-03-21", until="2027-03-22"), "until", "needs computed prayer times"),
    (plus(until="2027-03-22"), "date", "where “until” is given"),
    (plus(date="2027-03-21", until="2027-03-20"), "until", "0 to 400 days"),
    (plus(daily=True, step_s=7), "step_s", "divides 24 hours"),
    (plus(order={"departures": ["9"]}), "order.departures[0]", "Unknown train “9”"),
    (plus(pins=[ON_TIME] * 2), "pins[1].number", "more than once"),
    (plus(pins=[journey("1", "A 08:00, B 08:10")]), "pins[0].calls", "in order: A, B, C"),
    (plus(pins=[journey("1", "A 08:00, B 08:10, C 08:05")]), "pins[0].calls", "later than"),
    (plus(pins=[journey("1", "A 08:00, B 08:10, C 08:20:01")]), "pins[0].calls", "multiple of 60"),
    (plus(daily=True, actual={"now": "08:00"}), "actual", "cannot be daily"),
]
# fmt: on


def faults(data):
    with pytest.raises(InvalidDocument) as refused:
        parse_scenario(data)
    return refused.value.faults


@pytest.mark.parametrize(("data", "place", "cause"), FAULTS, ids=[f[1] for f in FAULTS])
def test_a_fault_is_named_once_with_its_place(data, place, cause):
    found = faults(data)
    assert [fault.place for fault in found] == [place]
    assert cause in str(found[0].message)


def test_a_misspelt_required_key_is_one_fault():
    data = edited("trains.0.origin", GONE)
    data["trains"][0]["orign"] = "A"
    assert [*map(str, faults(data))] == [
        "trains[0].orign: Unknown key “orign”. Did you mean “origin”?"
    ]


def test_all_faults_are_named_in_one_go():
    data = document(train("1", "AX"), train("1", "AC", "08:00-07:00"))
    assert {fault.place for fault in faults(data)} == {
        "trains[0].destination",
        "trains[1].number",
        "trains[1].latest",
    }


def test_a_scenario_as_people_type_it_equals_the_clean_one():
    typed = document(train(302, "AC", "۸:۰۰", type=" t ", due=None), id=7)
    assert parse_scenario(typed) == parse_scenario(document(train("302")))
