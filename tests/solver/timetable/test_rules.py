"""Rules 1 to 7 and the objectives: what each forces on the solver, and forbids to the checker."""

from typing import NamedTuple

import pytest

from solver.timetable import check
from tests.solver.builders import (
    as_text,
    broken_rules,
    closure,
    running,
    scenario,
    solved,
    timetable,
    train,
)

DELAY = {"kind": "delay"}
ON_TIME = "A 08:00, B 08:10, C 08:20"
LOSSES = {"t": {"start_loss_s": 120, "stop_loss_s": 60}}
DOUBLE = {"*": {"tracks": 2}}
FAST = {"fast": {"max_speed_kmh": 120}}


class Case(NamedTuple):
    """The only best timetable, and a change to it that breaks one rule."""

    scenario: object
    objective: float
    best: dict
    rule: str
    change: dict


def after_the_first(second, keys, objective, best, rule, change):
    """Train 1 runs from A to B at 08:00, and train 2 fits in."""
    problem = scenario(train("1", "AB"), second, lines="AB", **keys)
    return Case(problem, objective, {"1": "A 08:00, B 08:10", "2": best}, rule, {"2": change})


def alone(request, keys, objective, best, rule, change):
    return Case(scenario(request, **keys), objective, {"1": best}, rule, {"1": change})


def row(leader, follower, headway_s, **where):
    return {"leader": leader, "follower": follower, "headway_s": headway_s, **where}


# fmt: off
CASES = {
    "the route is the shortest in km": alone(
        train("1"), {"lines": "ABC AC", "sections": {"AC": {"km": 21}}},
        20, ON_TIME, "route", "A 08:00, C 08:21"),
    "via takes the longer way": alone(
        train("1", via=["B"]), {"lines": "ABC AC"},
        20, ON_TIME, "route", "A 08:00, C 08:10"),
    "earliest": alone(
        train("1", "AC", "08:00-"), {},
        20, ON_TIME, "departure", "A 07:59, B 08:09, C 08:19"),
    "an earliest between steps": alone(
        train("1", "AC", "07:59:30-"), {},
        20.5, ON_TIME, "step", "A 07:59:30, B 08:09:30, C 08:19:30"),
    "latest": alone(
        train("1", "AC", "07:00-08:00:59", not_before={"B": "08:30"}), {},
        40, "A 08:00, B 08:10-08:30, C 08:40", "departure", "A 08:01, B 08:11-08:30, C 08:40"),
    "not_before at the origin": alone(
        train("1", "AC", "07:50-", not_before={"A": "08:00"}), {},
        30, ON_TIME, "departure", "A 07:59, B 08:09, C 08:19"),
    "not_before on the way": alone(
        train("1", not_before={"B": "08:14:01"}), {},
        25, "A 08:00, B 08:10-08:15, C 08:25", "departure", "A 08:00, B 08:10-08:14, C 08:24"),
    "the lower top speed, rounded up": alone(
        train("1"), {"sections": {"AB": {"max_speed_kmh": 59}, "BC": {"max_speed_kmh": 200}}},
        21, "A 08:00, B 08:11, C 08:21", "running", ON_TIME),
    "decimal km are exact": alone(
        train("1", "AB"), {"sections": {"AB": {"km": 16.1}}, "types": {"t": {"max_speed_kmh": 42}}},
        23, "A 08:00, B 08:23", "running", "A 08:00, B 08:24"),
    "a train's running row before its type's, each for one direction": alone(
        train("1", running=[running("AB", 300), running("CB", 60)]),
        {"types": {"t": {"running": [running("AB", 900), running("BC", 361)]}}},
        12, "A 08:00, B 08:05, C 08:12", "running", "A 08:00, B 08:15, C 08:22"),
    "running slowly saves a stop, down to the lowest speed": alone(
        train("1", not_before={"B": "08:15"}),
        {"types": {"t": LOSSES["t"] | {"min_speed_kmh": 44}}},
        26, "A 08:00, B 08:15, C 08:26", "running", "A 08:00, B 08:16, C 08:27"),
    "losses at the ends": alone(
        train("1"), {"types": LOSSES},
        23, "A 08:00, B 08:12, C 08:23", "running", "A 08:00, B 08:12, C 08:22"),
    "a stop of no length has its losses": alone(
        train("1", stops={"B": 0}), {"types": LOSSES},
        26, "A 08:00, B 08:13, C 08:26", "running", "A 08:00, B 08:12, C 08:23"),
    "a wait has its losses": alone(
        train("1", not_before={"B": "08:13"}), {"types": LOSSES},
        27, "A 08:00, B 08:13-08:14, C 08:27", "running", "A 08:00, B 08:13, C 08:26"),
    "a planned stop, rounded up": alone(
        train("1", stops={"B": 121}), {},
        23, "A 08:00, B 08:10-08:13, C 08:23", "stop", "A 08:00, B 08:10-08:12, C 08:22"),
    "a step of 7 seconds": alone(
        train("1", "AB", "00:00:01-"), {"step_s": 7},
        608 / 60, "A 00:00:07, B 00:10:09", "running", "A 00:00:07, B 00:10:02"),
    "single track serves both directions": after_the_first(
        train("2", "BA", "08:00-"), {},
        30, "B 08:10, A 08:20", "section", "B 08:09, A 08:19"),
    "double track has one for each": after_the_first(
        train("2", "BA", "08:00-"), {"sections": DOUBLE},
        20, "B 08:00, A 08:10", "departure", "B 07:59, A 08:09"),
    "the headway, rounded up": after_the_first(
        train("2", "AB", "08:00-"), {"sections": {"AB": {"tracks": 2, "headway_s": 61}}},
        32, "A 08:12, B 08:22", "section", "A 08:11, B 08:21"),
    "the largest headway that fits the two types": after_the_first(
        train("2", "BA", "08:00-", type="fast"),
        {"types": FAST, "sections": {"AB": {"headway_s": 60}}, "headways": [
            row("t", "fast", 120), row("t", "fast", 240, **{"from": "B", "to": "A"}),
            row("fast", "t", 900), row("t", "t", 900)]},
        29, "B 08:14, A 08:19", "section", "B 08:13, A 08:18"),
    "following": after_the_first(
        train("2", "AB", "08:00-"), {"sections": {"AB": {"following_s": 180, "headway_s": 600}}},
        23, "A 08:03, B 08:13", "section", "A 08:02, B 08:12"),
    "a faster follower also arrives behind": after_the_first(
        train("2", "AB", "08:00-", type="fast"),
        {"types": FAST, "sections": {"AB": {"following_s": 180}}},
        23, "A 08:08, B 08:13", "section", "A 08:03, B 08:08"),
    "a longer row holds for following too": after_the_first(
        train("2", "AB", "08:00-"),
        {"sections": {"AB": {"following_s": 180}}, "headways": [row("t", "t", 300)]},
        25, "A 08:05, B 08:15", "section", "A 08:04, B 08:14"),
    "opposing trains do not follow": after_the_first(
        train("2", "BA", "08:00-"), {"sections": {"AB": {"following_s": 180}}},
        30, "B 08:10, A 08:20", "section", "B 08:03, A 08:13"),
    "a closure of single track holds both ways, to its very ends": alone(
        train("1"),
        {"closures": [closure("BA", "08:10", "09:00"), closure("CB", "08:19", "08:30")]},
        40, "A 08:00, B 08:10-08:30, C 08:40", "closure", "A 08:00, B 08:10-08:29, C 08:39"),
    "a closure of double track holds one way": alone(
        train("1"),
        {"sections": DOUBLE,
         "closures": [closure("BA", "07:00", "09:00"), closure("BC", "08:19:59", "08:29:01")]},
        40, "A 08:00, B 08:10-08:30, C 08:40", "closure", ON_TIME),
    "a daily closure comes back": alone(
        train("1", "AB", "32:00-"), {"daily": True, "closures": [closure("AB", "08:05", "08:30")]},
        40, "A 32:30, B 32:40", "closure", "A 32:00, B 32:10"),
    "a station's track is held until a step after, by passing trains too": Case(
        scenario(train("1"), train("2", "CA", "08:00-"),
                 sections=DOUBLE, stations={"*": {"tracks": 1}}),
        41, {"1": ON_TIME, "2": "C 08:01, B 08:11, A 08:21"},
        "station", {"2": "C 08:00, B 08:10, A 08:20"}),
    "two tracks let trains cross, and the ends hold none": Case(
        scenario(train("1"), train("2", "CA", "08:00-"), train("3", "DB"), lines="ABC BD",
                 stations={"B": {"tracks": 2}}),
        50, {"1": ON_TIME, "2": "C 08:00, B 08:10, A 08:20", "3": "D 08:00, B 08:10"},
        "section", {"2": "C 08:01, B 08:11, A 08:21"}),
    "a daily train meets yesterday's": Case(
        scenario(train("1", "AB", "23:55"), train("2", "BA", "00:00-"), daily=True),
        25, {"1": "A 23:55, B 24:05", "2": "B 00:05, A 00:15"},
        "section", {"2": "B 00:04, A 00:14"}),
    "a daily train finds yesterday's in the station": Case(
        scenario(train("1", "AC", "23:40", stops={"B": 1800}), train("2", "CA", "00:00-"),
                 daily=True, sections=DOUBLE, stations={"B": {"tracks": 1}}),
        81, {"1": "A 23:40, B 23:50-24:20, C 24:30", "2": "C 00:11, B 00:21, A 00:31"},
        "station", {"2": "C 00:10, B 00:20, A 00:30"}),
    "the weightier train goes first": Case(
        scenario(train("1", "AB", "08:00-"), train("2", "BA", "08:02-", weight=2), objective=DELAY),
        12, {"1": "A 08:12, B 08:22", "2": "B 08:02, A 08:12"},
        "section", {"1": "A 08:00, B 08:10"}),
}
# fmt: on


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_rule_forces_one_timetable(case):
    result = solved(case.scenario)
    assert as_text(result) == case.best
    assert result.objective == pytest.approx(case.objective, abs=0.001)


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_checker_forbids_going_past_the_rule(case):
    assert broken_rules(case.scenario, case.best) == []
    assert broken_rules(case.scenario, case.best | case.change) == [case.rule]


def test_single_track_cannot_be_crossed_at_a_station_with_one_track():
    trains = train("1"), train("2", "CA")
    assert solved(scenario(*trains, stations={"B": {"tracks": 1}})).status == "infeasible"


def test_a_day_apart_trains_meet_only_if_daily():
    trains = train("1", "AB", "08:00"), train("2", "BA", "32:00")
    assert solved(scenario(*trains)).objective == 20
    assert solved(scenario(*trains, daily=True)).status == "infeasible"


@pytest.mark.parametrize(
    ("request_keys", "objective", "value"),
    [
        ({"latest": "09:00"}, {"kind": "travel_time"}, 25),
        ({"latest": "09:00", "weight": 1.5}, {"kind": "travel_time"}, 37.5),
        ({}, {"kind": "travel_time"}, 35),
        ({"weight": 0}, {"kind": "travel_time"}, 0),
        ({}, DELAY, 15),
        ({"stops": {"B": 120}}, DELAY, 13),
        ({"due": "08:32:30"}, DELAY, 2.5),
        ({"due": "09:00"}, DELAY, 0),
        ({"weight": 2}, DELAY | {"power": 2}, 450),
    ],
)
def test_the_objective(request_keys, objective, value):
    problem = scenario(train("1", "AC", "08:00-", **request_keys), objective=objective)
    late = {"1": "A 08:10, B 08:20-08:25, C 08:35"}
    assert check(problem, timetable(late)).objective == value
    assert check(problem, timetable(late, objective=value + 0.005)).valid
    [violation] = check(problem, timetable(late, objective=value + 0.02)).violations
    assert violation.rule == "objective"


@pytest.mark.parametrize(("power", "first", "value"), [(1, "2", 22), (2, "1", 338)])
def test_squaring_shares_the_delay_out(power, first, value):
    """Either train 1 is 22 minutes late, or train 2, of twice the weight, 13."""
    slow = train("1", "AB", "08:00-", running=[running("AB", 900)])
    other = train("2", "BA", "08:02-", weight=2, running=[running("BA", 1200)])
    result = solved(scenario(slow, other, objective=DELAY | {"power": power}))
    assert min(result.trains, key=lambda journey: journey.calls[0].depart).number == first
    assert result.objective == value


def test_a_violation_names_its_trains_place_and_time():
    problem = scenario(train("1", "AB", "23:55"), train("2", "BA", "24:00"))
    clash = timetable({"1": "A 23:55, B 24:05", "2": "B 24:00, A 24:10"})
    [violation] = check(problem, clash).violations
    assert str(violation) == "1 and 2 are both on A–B at 24:00."
    assert (violation.trains, violation.stations) == (("1", "2"), ("A", "B"))
    assert (violation.start, violation.end) == (86_400, 86_700)


def test_the_checker_wants_each_train_once():
    problem, once = scenario(train("1")), timetable({"1": ON_TIME})
    twice = once.model_copy(update={"trains": once.trains * 2})
    assert [str(v) for v in check(problem, timetable({"9": ON_TIME})).violations] == [
        "Train 1 is missing.",
        "Train 9 is not in the scenario.",
    ]
    assert "Train 1 is listed more than once." in map(str, check(problem, twice).violations)
