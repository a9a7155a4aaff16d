"""Where the graph's marks fall, on a frame of one point a minute and one a kilometre."""

from itertools import combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from frontend.printing.graph import axes, backdrop
from frontend.printing.graph.canvas import Canvas, Type
from frontend.printing.graph.frame import HOUR, Frame, stretches
from frontend.printing.graph.trains import draw_trains
from frontend.timetable.drawing import drawing
from solver.timetable import parse_scenario, parse_timetable
from tests.frontend import junction
from tests.frontend.printing.paper import plain


def drawn(first_hour, last_hour, trains=None, **changes):
    scenario = parse_scenario(junction.scenario(**changes))
    data = drawing(scenario, parse_timetable(junction.timetable()))
    data["trains"] = trains or data["trains"]
    [stretch] = stretches(data["corridors"][0], 10)
    times = first_hour * HOUR, last_hour * HOUR
    frame = Frame(stretch, *times, scenario.daily, first_hour * 60, 0, last_hour * 60, 555)
    canvas = Canvas()
    backdrop.draw_windows(canvas, frame, data["windows"])
    backdrop.draw_closures(canvas, frame, data["closures"])
    draw_trains(canvas, frame, data)
    return canvas.marks


def lines(marks, pen):
    return [line for mark in marks if mark.get("pen") == pen for line in mark["lines"]]


def prayer_stops(marks):
    return [point for mark in marks if mark.get("symbol") == "prayer" for point in mark["points"]]


def test_a_train_past_midnight_is_one_line_cut_at_the_edges_of_the_page():
    marks = drawn(24, 30)
    assert lines(marks, "type-0") == [[(1440, 20), (1710, 290), (1730, 290), (1800, 360)]]
    assert prayer_stops(marks) == [(1720, 290)]
    assert [plain(mark["text"]) for mark in marks if mark["kind"] == "text"] == [
        *("Fajr", "301", "50", "30", "301")
    ]


def test_a_daily_graph_folds_the_next_morning_into_the_day():
    marks = drawn(0, 6, daily=True)
    assert lines(marks, "type-0") == [[(0, 20), (270, 290), (290, 290), (360, 360)]]
    assert lines(marks, "adhan") == [[(265, 0), (265, 290), (265, 555)]]
    assert lines(drawn(0, 6), "type-0") == []


def test_a_train_from_a_branch_is_drawn_from_the_junction_on():
    assert lines(drawn(10, 16), "type-1") == [[(630, 290), (920, 0)]]


@pytest.mark.parametrize(
    ("ends", "rising"), [("AB", {False}), ("BA", {True}), ("BC", {False, True}), ("BD", set())]
)
def test_a_closure_is_hatched_the_way_it_is_closed(ends, rising):
    closure = {"from": ends[0], "to": ends[1], "start": "18:00", "end": "21:00"}
    hatch = lines(drawn(16, 20, closures=[closure]), "hatch")
    assert {b[1] < a[1] for a, b in hatch if a != b} == rising
    assert all(1080 <= x <= 1200 for line in hatch for x, _ in line)


def test_in_a_bundle_every_train_has_its_number_and_no_figure_covers_another():
    def train(index):
        start = index * 180
        times = [(None, start), (start + HOUR, start + HOUR + 600), (start + 2 * HOUR, None)]
        calls = [
            {"station": code, "arrive": arrive, "depart": depart, "prayers": []}
            for code, (arrive, depart) in zip("ABC", times, strict=True)
        ]
        return {"label": f"T{index}", "type": "express", "calls": calls}

    words = [m for m in drawn(0, 4, [train(i) for i in range(20)]) if m["kind"] == "text"]
    assert {plain(m["text"]) for m in words if m["angle"]} == {f"T{i}" for i in range(20)}
    figures = [mark for mark in words if not mark["angle"]]
    assert len(figures) > 10
    for a, b in combinations(figures, 2):
        style = Type(a["size"])
        across, down = (abs(a["at"][axis] - b["at"][axis]) for axis in (0, 1))
        assert across >= style.width("00") or down >= style.height


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.lists(st.floats(0, 600), min_size=1, max_size=64).map(sorted))
def test_station_names_keep_their_order_and_never_touch(levels):
    places = axes.spread(levels, 9, 0, 600)
    assert len(places) == len(levels)
    assert all(0 <= place <= 600 for place in places)
    assert all(below - above > 9 - 1e-6 for above, below in pairwise(places))


def test_only_crowded_names_move():
    assert axes.spread([0, 100, 102, 300], 10, 0, 300) == [0, 96, 106, 300]


def test_a_long_corridor_is_cut_into_stretches_that_share_a_station():
    corridor = {"stations": list("ABCDEFG"), "km": range(7), "tracks": [1] * 6}
    assert ["".join(part.stations) for part in stretches(corridor, 5)] == ["ABCD", "DEFG"]
