import pytest

from solver.errors import InvalidDocument
from solver.timetable.insight import reshaping
from solver.timetable.insight.lines import lines
from solver.timetable.insight.reshaping import Extension, Insertion, Layout
from tests.solver.builders import document, running


def layout(shape, **keys):
    whole = document(lines=shape, **keys)
    return Layout.parse(whole["network"] | {"train_types": whole["train_types"]})


def listed(network):
    return [
        " ".join(f"{code}{km:g}" for code, km in zip(line.stations, line.km, strict=True))
        for line in lines(network)
    ]


def insertion(ends, km, code="X"):
    return Insertion.parse({"from": ends[0], "to": ends[1], "km": km, "station": {"code": code}})


def extension(start, **posts):
    stations = [{"code": code, "km": km} for code, km in posts.items()]
    return Extension.parse({"from": start, "stations": stations})


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ("A", ["A0"]),
        ("ABC BDE", ["A0 B10 C20", "B0 D10 E20"]),
        ("ABCD BEC", ["A0 B10 C20 D30", "B0 E10 C20"]),
        ("ABCA", ["A0 B10 C20 A30"]),
        ("BC AB", ["C0 B10 A20"]),
        ("AB CD", ["A0 B10", "C0 D10"]),
    ],
)
def test_a_network_reads_as_lines(shape, expected):
    assert listed(layout(shape)) == expected


def test_a_line_grows_at_either_end_and_branches_in_between():
    network = layout("ABC")
    for added in (extension("C", D=5), extension("A", Y=2, Z=3.5), extension("B", E=7)):
        network = reshaping.extended(network, added)
    assert listed(network) == ["Z0 Y1.5 A3.5 B13.5 C23.5 D28.5", "B0 E7"]


def test_inserting_splits_running_times_and_removing_joins_them_again():
    before = layout(
        "ABC BD",
        stations={"B": {"lat": 35, "lon": 50}, "C": {"lat": 36, "lon": 52}},
        sections={"BC": {"tracks": 2, "headway_s": 120}},
        types={"t": {"running": [running("CB", 600, 900)]}},
    )
    after = reshaping.inserted(before, insertion("CB", 3))
    assert listed(after) == ["A0 B10 X17 C20", "B0 D10"]
    assert (after.stations[2].lat, after.stations[2].lon) == (35.7, 51.4)
    assert [row.to_document() for row in after.train_types[0].running] == [
        running("CX", 180, 270),
        running("XB", 420, 630),
    ]
    assert reshaping.without_station(after, "X") == before


def test_joined_sections_keep_the_stricter_rules():
    sections = {
        "AB": {"tracks": 2, "headway_s": 60, "following_s": 180, "max_speed_kmh": 80},
        "BC": {"headway_s": 120},
    }
    [joined] = reshaping.without_station(layout("ABC", sections=sections), "B").sections
    assert joined.to_document() == {
        "from": "A",
        "to": "C",
        "km": 20,
        "tracks": 1,
        "headway_s": 120,
        "max_speed_kmh": 80,
    }


def test_a_moved_station_leaves_its_neighbours_where_they_are():
    assert listed(reshaping.moved(layout("ABC"), "B", 12.3)) == ["A0 B12.3 C20"]
    assert listed(reshaping.moved(layout("ABC"), "C", 31)) == ["A0 B10 C31"]


@pytest.mark.parametrize(
    ("change", "argument", "place", "words"),
    [
        (reshaping.inserted, [insertion("AB", 10)], "km", "between its two neighbours"),
        (reshaping.inserted, [insertion("AC", 5)], "to", "No section joins"),
        (reshaping.inserted, [insertion("AB", 5, "C")], "station.code", "already has the code"),
        (reshaping.extended, [extension("A", X=5, Y=5)], "stations[1].km", "further on"),
        (reshaping.extended, [extension("A", X=20_000)], "stations[0].km", "at most"),
        (reshaping.extended, [extension("Q", X=5)], "from", "Unknown station"),
        (reshaping.without_station, ["B"], "station", "junction"),
        (reshaping.without_station, ["C"], "station", "joined already"),
        (reshaping.moved, ["B", 20], "km", "between its two neighbours"),
    ],
)
def test_a_refusal_names_its_place(change, argument, place, words):
    with pytest.raises(InvalidDocument, match=words) as refusal:
        change(layout("ABCD BD"), *argument)
    assert [fault.place for fault in refusal.value.faults] == [place]
