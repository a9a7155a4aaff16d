"""Delay spreading through a timetable that keeps its planned order."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest

from solver.budget import Budget
from solver.clock import format_clock
from solver.timetable import Rules, check, parse_scenario, solve, studies
from solver.timetable.checker import sections, stations
from solver.timetable.runs import read_runs
from solver.timetable.studies.propagation import Propagation
from tests.solver.builders import closure, scenario, solved, timetable, train, window
from tests.support.processes import ROOT


def arrivals(problem, journeys, minutes):
    """When each train arrives, if the trains of these rows leave so many minutes late."""
    rules, plan = Rules(problem), timetable(journeys)
    assert check(problem, plan).valid
    network = Propagation(rules, read_runs(rules, plan))
    delays = np.zeros((network.trains, 1), np.int64)
    delays[list(minutes), 0] = [60 * late for late in minutes.values()]
    return [format_clock(int(played.arrive[-1, 0])) for played in network.play(delays)]


def report(problem, result, seed=0, **question):
    answer = studies.Answer(problem, result)
    *_, finding = studies.delays(answer, studies.DelaysQuestion(**question), Budget(60, seed))
    return finding.report


CROSSING = {"1": "A 08:00, B 08:10-08:15, C 08:25", "2": "C 08:05, B 08:15, A 08:25"}


@pytest.mark.parametrize(("late", "expected"), [(5, ["08:25", "08:25"]), (12, ["08:32", "08:32"])])
def test_a_wait_for_a_crossing_absorbs_delay_until_it_is_used_up(late, expected):
    problem = scenario(train("1"), train("2", "CA", "08:05"))
    assert arrivals(problem, CROSSING, {0: late}) == expected


def test_a_train_held_where_it_was_to_pass_loses_its_braking_and_starting():
    journeys = {"1": "A 08:00, B 08:12-08:17, C 08:29", "2": "C 08:06, B 08:17, A 08:28"}
    losses = {"*": {"start_loss_s": 60, "stop_loss_s": 60}}
    problem = scenario(train("1"), train("2", "CA", "08:06"), types=losses)
    assert arrivals(problem, journeys, {0: 6}) == ["08:30", "08:31"]


@pytest.mark.parametrize(
    ("section", "second", "expected"),
    [
        ({"headway_s": 120}, "A 08:15, B 08:25, C 08:35", "08:52"),
        ({"following_s": 180}, "A 08:15, B 08:25, C 08:35", "08:43"),
    ],
)
def test_a_follower_keeps_its_place_and_its_distance(section, second, expected):
    problem = scenario(train("1"), train("2", "AC", "08:15"), sections={"*": section})
    journeys = {"1": "A 08:00, B 08:10, C 08:20", "2": second}
    assert arrivals(problem, journeys, {0: 20}) == ["08:40", expected]


@pytest.mark.parametrize(("tracks", "expected"), [(1, "08:51"), (2, "08:45")])
def test_a_full_station_holds_the_next_train_outside(tracks, expected):
    trains = train("1", stops={"B": 1200}), train("2", "CA", "08:25")
    problem = scenario(*trains, sections={"*": {"tracks": 2}}, stations={"B": {"tracks": tracks}})
    journeys = {"1": "A 08:00, B 08:10-08:30, C 08:40", "2": "C 08:25, B 08:35, A 08:45"}
    assert arrivals(problem, journeys, {0: 10}) == ["08:50", expected]


@pytest.mark.parametrize("daily", [False, True])
def test_a_late_train_waits_for_a_closure_to_end(daily):
    problem = scenario(train("1"), closures=[closure("BC", "08:25", "09:00")], daily=daily)
    journeys = {"1": "A 08:00, B 08:10, C 08:20"}
    assert arrivals(problem, journeys, {0: 5}) == ["08:25"]
    assert arrivals(problem, journeys, {0: 6}) == ["09:10"]


def test_in_a_daily_timetable_last_night_delays_this_morning():
    problem = scenario(train("1", "AC", "23:40"), train("2", "CA", "00:05"), daily=True)
    journeys = {"1": "A 23:40, B 23:50, C 24:00", "2": "C 00:05, B 00:15, A 00:25"}
    yesterdays_first = 2
    assert arrivals(problem, journeys, {yesterdays_first: 15}) == ["24:00", "00:35"]


@pytest.fixture(scope="module", params=["single-track-line", "tehran-mashhad-48-daily"])
def example(request):
    document = json.loads((ROOT / f"examples/{request.param}.json").read_text(encoding="utf-8"))
    problem = parse_scenario(document | {"trains": document["trains"][:16]})
    return problem, solve(problem, Budget(60, steps=20))


def test_no_delay_gives_the_timetable_and_any_delay_gives_no_conflict(example):
    problem, result = example
    rules = Rules(problem)
    runs = read_runs(rules, result)
    network = Propagation(rules, runs)
    delays = np.random.default_rng(1).integers(0, 45, (network.trains, 6)) * 60
    delays[:, 0] = 0
    played = network.play(delays)
    days = [
        [
            replace(run, arrive=times.arrive[:, day].tolist(), depart=times.depart[:, day].tolist())
            for run, times in zip(runs, played, strict=True)
        ]
        for day in range(6)
    ]
    assert days[0] == runs
    once = Rules(problem.model_copy(update={"daily": False}))
    for day in days[1:]:
        assert day != runs
        assert [*sections.violations(once, day), *stations.violations(once, day)] == []


def test_the_share_of_prayers_kept_is_that_of_the_distribution():
    prayer = {"policy": "early", "max_wait_s": 900, "windows": [window("08:05", "12:00")]}
    problem = scenario(train("1"), rooms="B", sections={"BC": {"km": 60}}, prayer=prayer)
    found = report(problem, solved(problem), runs=4000, late_share=0.5)
    [stop] = found.prayers
    assert (stop.station, stop.margin_s, found.runs, found.knock_on) == ("B", 600, 4000, 0)
    assert stop.kept == pytest.approx(1 - 0.5 * math.exp(-10.5 / 10), abs=0.02)
    assert found.trains[0].arrival_delay == pytest.approx(5, abs=0.5)


def test_knock_on_is_what_other_trains_add_and_a_seed_repeats_it():
    problem = scenario(train("1"), train("2", "CA", "08:05"))
    first, again, other = (report(problem, timetable(CROSSING), seed) for seed in (1, 1, 2))
    assert first == again != other
    passing = next(each for each in first.trains if each.number == "2")
    assert (
        0
        < passing.knock_on
        == pytest.approx(passing.arrival_delay - passing.departure_delay, abs=0.02)
    )
