"""Rule 8: what it forces on the solver, and forbids to the checker."""

import pytest

from tests.solver.builders import as_text, broken_rules, scenario, solved, train, window

NO_STOP = "A 12:00, B 12:10, C 12:20, D 12:30"
AT_B = "A 12:00, B 12:10-12:30 dhuhr, C 12:40, D 12:50"
SHORT_AT_B = "A 12:00, B 12:10-12:29 dhuhr, C 12:39, D 12:49"
AT_C = "A 12:00, B 12:10, C 12:20-12:40 dhuhr, D 12:50"
NOON = window("12:00", "13:00")


def praying(*windows, leaves="12:00", rooms="B", stops=None, keys=None, **prayer):
    request = train("1", "AD", leaves, stops=stops or {})
    rules = {"windows": list(windows or [NOON]), **prayer}
    return scenario(request, lines="ABCD", rooms=rooms, prayer=rules, **keys or {})


# The scenario, its objective, its only best journey, and a journey that breaks the rule.
# fmt: off
CASES = {
    "a stop is made": (praying(), 50, AT_B, NO_STOP),
    "the stop has its length, rounded up": (praying(stop_s=1141), 50, AT_B, SHORT_AT_B),
    "only at a prayer room": (praying(rooms="C"), 50, AT_C, AT_B),
    "a station's longer stop": (
        praying(stop_s=600, keys={"stations": {"B": {"prayer_stop_s": 1200}}}),
        50, AT_B, SHORT_AT_B),
    "the solver chooses the station": (
        praying(rooms="BC", keys={"stations": {"B": {"prayer_stop_s": 1260}}}), 50, AT_C, AT_B),
    "a length by prayer, and the default for the others": (
        praying(stop_s={"fajr": 60}), 50, AT_B, SHORT_AT_B),
    "standing into the window": (
        praying(window("12:14:01", "13:00")),
        55, "A 12:00, B 12:10-12:35 dhuhr, C 12:45, D 12:55",
        "A 12:00, B 12:10-12:34 dhuhr, C 12:44, D 12:54"),
    "the close may be met exactly": (
        praying(window("12:00", "12:10", C=["12:00", "12:19:59"]), rooms="BC"), 50, AT_B, AT_C),
    "the early policy has its longest wait": (
        praying(rooms="BC", policy="early", max_wait_s=600), 50, AT_B, AT_C),
    "praying before boarding": (
        praying(window("11:30", "12:30"), leaves="11:01-12:00", rooms="", origin_s=1800),
        30, NO_STOP, "A 11:59, B 12:09, C 12:19, D 12:29"),
    "leaving at the close": (
        praying(window("11:10", "12:00"), leaves="11:00-12:00", rooms=""),
        30, NO_STOP, "A 11:59, B 12:09, C 12:19, D 12:29"),
    "praying after arriving": (
        praying(window("11:50", "13:30"), leaves="12:00-12:10"),
        30, NO_STOP, "A 12:01, B 12:11, C 12:21, D 12:31"),
    "arriving by the adhan": (
        praying(window("12:30", "13:00"), leaves="12:00-12:10"),
        30, NO_STOP, "A 12:01, B 12:11, C 12:21, D 12:31"),
    "the early policy allows no time after arriving": (
        praying(leaves="12:00-12:10", policy="early", max_wait_s=1800),
        30, NO_STOP, "A 12:01, B 12:11, C 12:21, D 12:31"),
    "a prayer overlaps a planned stop": (praying(stops={"B": 300}), 50, AT_B, SHORT_AT_B),
    "or comes on top of it": (
        praying(stops={"B": 300}, stop_s=900, adds_to_stop=True), 50, AT_B, SHORT_AT_B),
    "two prayers in one stop add up": (
        praying(NOON, window("12:00", "13:00", day=1), stop_s=600),
        50, "A 12:00, B 12:10-12:30 dhuhr dhuhr+1, C 12:40, D 12:50",
        "A 12:00, B 12:10-12:29 dhuhr dhuhr+1, C 12:39, D 12:49"),
    "waiting past the adhan has its price": (
        praying(rooms="BC", wait_weight=0.5), 55, AT_B, NO_STOP),
}
# fmt: on


@pytest.mark.parametrize(("problem", "objective", "best", "wrong"), CASES.values(), ids=CASES)
def test_the_rule_forces_one_journey_and_forbids_another(problem, objective, best, wrong):
    result = solved(problem)
    assert (as_text(result), result.objective) == ({"1": best}, objective)
    assert broken_rules(problem, {"1": wrong}) == ["prayer"]


def test_a_type_that_does_not_pray_runs_through():
    assert as_text(solved(praying(keys={"types": {"t": {"prays": False}}}))) == {"1": NO_STOP}


def test_typed_windows_do_not_repeat_daily():
    assert solved(praying(leaves="36:00", keys={"daily": True})).objective == 30


def test_a_room_at_either_end_is_no_prayer_stop():
    assert solved(praying(rooms="AD")).status == "infeasible"


def test_each_window_that_overlaps_the_journey_is_listed_with_its_place():
    windows = (
        window("05:00", "06:00", "fajr"),
        window("10:00", "12:05", "fajr", day=1),
        NOON,
        window("12:45", "15:00", "maghrib"),
    )
    [journey] = solved(praying(*windows)).trains
    assert [(p.prayer, p.day, p.where, p.station) for p in journey.prayers] == [
        ("fajr", 1, "origin", "A"),
        ("dhuhr", 0, "station", "B"),
        ("maghrib", 0, "destination", "D"),
    ]
