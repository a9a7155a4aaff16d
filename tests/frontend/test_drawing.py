from frontend.timetable.drawing import drawing
from solver.clock import parse_clock
from solver.timetable import parse_scenario, parse_timetable
from tests.frontend import junction
from tests.frontend.junction import train


def drawn(**changes):
    return drawing(parse_scenario(junction.scenario(**changes)), None)


def test_corridors_come_busiest_first_with_km_and_tracks():
    corridors = drawn()["corridors"]
    assert [c["name"] for c in corridors] == [
        "Tehran – Deh Namak",
        "Tehran – Yazd",
        "Deh Namak – Yazd",
    ]
    assert (corridors[0]["km"], corridors[0]["tracks"]) == ([0, 290, 555], [2, 1])


def test_a_network_listed_backwards_is_drawn_from_its_other_end():
    network = junction.scenario()["network"]
    sections = [s | {"from": s["to"], "to": s["from"]} for s in network["sections"][::-1]]
    first = drawn(network={"stations": network["stations"][::-1], "sections": sections})[
        "corridors"
    ][0]
    assert (first["stations"], first["km"], first["tracks"]) == (
        ("C", "B", "A"),
        [0, 265, 555],
        [1, 2],
    )


def test_two_ways_round_a_loop_are_told_apart():
    network = junction.scenario()["network"]
    network["sections"].append({"from": "D", "to": "C", "km": 250})
    trains = [train("1", "A", "C", "10:00"), train("2", "A", "C", "12:00", via=["D"])]
    names = {corridor["name"] for corridor in drawn(network=network, trains=trains)["corridors"]}
    assert names == {"Tehran – Deh Namak via Karaj", "Tehran – Deh Namak via Yazd"}


def test_two_stations_with_one_name_are_kept_apart_by_code():
    network = junction.scenario()["network"]
    network["stations"][3]["name"] = "Karaj"
    names = [station["name"] for station in drawn(network=network)["stations"].values()]
    assert names == ["Tehran", "Karaj (B)", "Deh Namak", "Karaj (D)"]


def test_a_band_carries_the_policys_deadline():
    [window] = drawn()["windows"]
    times = {"adhan": "28:25", "deadline": "29:05", "close": "29:30"}
    assert window["at"]["C"] == {key: parse_clock(clock) for key, clock in times.items()}


def test_a_prayer_stop_is_marked_on_its_call():
    sheet = drawing(parse_scenario(junction.scenario()), parse_timetable(junction.timetable()))
    assert [call["prayers"] for call in sheet["trains"][0]["calls"]] == [[], ["Fajr"], []]
    assert sheet["days"][1] == "22 Mar"
