"""The studies that compare solves: the trade-off, today's practice, and one more prayer room."""

import json
from itertools import pairwise

import pytest

from solver.budget import Budget
from solver.errors import InvalidDocument
from solver.timetable import Rules, check, parse_scenario, solve, studies
from solver.timetable.runs import read_runs
from solver.timetable.studies.answers import adopted
from solver.timetable.studies.practice import first_room_timetable
from solver.timetable.studies.rooms import _finding, _with_rooms
from tests.solver.builders import as_text, scenario, solved, timetable, train, window
from tests.support.processes import ROOT

NOON = {"policy": "early", "destination_s": 0, "windows": [window("12:00", "17:00")]}


def line(*, rooms="BD", **prayer):
    """A train that passes B at 12:05, C at 12:15, and has a stop of 15 minutes at D at 12:25."""
    request = train("1", "AF", "11:55", stops={"D": 900})
    far = {"EF": {"km": 90}}
    return scenario(request, lines="ABCDEF", rooms=rooms, sections=far, prayer=NOON | prayer)


def last(findings):
    *_, finding = findings
    for answer in finding.answers.values():
        assert not answer.found or check(answer.scenario, answer.timetable).valid
    return finding


@pytest.fixture(scope="module")
def mashhad():
    document = json.loads((ROOT / "examples/tehran-mashhad-24.json").read_text(encoding="utf-8"))
    return parse_scenario(document | {"trains": document["trains"][10:20]})


def test_a_longer_allowance_lets_the_prayer_share_a_planned_stop():
    question = studies.TradeOffQuestion(waits_s=(1800, 120, 600))
    points = last(studies.trade_off(line(), question)).report.points
    assert [(p.setting, p.figures.cost, p.figures.mean_wait) for p in points] == [
        (120, None, None),
        (600, 165, 5),
        (1800, 150, 25),
    ]
    assert points[0].figures.status == "infeasible"
    assert points[0].figures.reasons[0].trains == ("1",)


def test_a_price_on_waiting_makes_the_same_trade():
    question = studies.TradeOffQuestion(by="wait_weight", wait_weights=(0.5, 1))
    points = last(studies.trade_off(line(), question)).report.points
    assert [(p.figures.objective, p.figures.cost, p.figures.mean_wait) for p in points] == [
        (162.5, 150, 25),
        (170, 165, 5),
    ]


def test_points_come_one_by_one_and_stay_when_the_study_is_stopped():
    budget, in_force = Budget(60), studies.Answer(line(), solved(line()))
    counts = []
    for finding in studies.trade_off(line(), studies.TradeOffQuestion(), budget, in_force):
        counts.append(sum(point.figures is not None for point in finding.report.points))
        if counts[-1] == 2:
            budget.cancel()
    assert counts == [0, 1, 2]
    assert (finding.report.in_force.setting, finding.report.in_force.figures.cost) == (2400, 150)


@pytest.mark.parametrize("seed", [0, 1])
def test_a_longer_allowance_is_never_worse_however_short_the_search(mashhad, seed):
    question = studies.TradeOffQuestion(waits_s=(1500, 1560, 1620, 2400, 2460))
    finding = last(studies.trade_off(mashhad, question, Budget(60, seed, steps=5)))
    costs = [point.figures.cost for point in finding.report.points]
    assert all(longer <= shorter for shorter, longer in pairwise(costs))


def test_choosing_the_station_saves_the_planned_stop():
    finding = last(studies.practice(line(), studies.PracticeQuestion()))
    report = finding.report
    assert (report.saved, report.saved_at_least) == (15, 15)
    assert [(t.first_rooms, t.chosen_rooms, t.saved) for t in report.trains] == [
        (("B",), ("D",), 15)
    ]
    # The best without choice is not the scenario's best, and must not be kept as such.
    assert report.first_room.status == "optimal"
    assert finding.answers["first-room"].timetable.status == "feasible"


@pytest.mark.parametrize(("adhan", "station"), [("12:05", "B"), ("12:06", "D")])
def test_a_room_reached_at_the_very_adhan_is_the_first(adhan, station):
    problem = line(windows=[window(adhan, "17:00")], stop_s=900)
    [journey] = first_room_timetable(problem, Budget(60)).trains
    assert [place.station for place in journey.prayers] == [station]


def test_in_the_baseline_no_train_passes_a_room_after_adhan_to_pray_later(mashhad):
    def passed_rooms(result):
        rules = Rules(mashhad)
        adhans = {(w.prayer, w.day): w.at for w in result.windows}
        return [
            (run.train.number, code)
            for run in read_runs(rules, result)
            for prayer, stop in run.prayer_stops.items()
            for position, code in enumerate(run.trip.route[: run.trip.route.index(stop)])
            if position
            and rules.stations[code].prayer_room
            and run.arrive[position] >= adhans[prayer][code][0]
        ]

    baseline = first_room_timetable(mashhad, Budget(60, steps=50))
    assert check(mashhad, baseline).valid
    assert passed_rooms(baseline) == []
    assert passed_rooms(solve(mashhad, Budget(60, steps=50))) != []


def test_rooms_are_ranked_by_what_they_are_proved_to_save():
    finding = last(studies.rooms(line(rooms="B"), studies.RoomsQuestion()))
    rows = [(r.station, r.saved, r.saved_at_least, r.saved_at_most) for r in finding.report.rooms]
    assert rows == [("D", 15, 15, 15), ("C", 0, 0, 0), ("E", 0, 0, 0)]
    best = finding.answers[finding.report.rooms[0].figures.timetable]
    assert "D 12:25-12:45 dhuhr" in as_text(best.timetable)["1"]


def test_a_room_that_makes_a_timetable_possible_comes_first():
    report = last(studies.rooms(line(rooms="", max_wait_s=1500), studies.RoomsQuestion())).report
    assert report.without.status == "infeasible"
    assert [(room.station, room.stops) for room in report.rooms] == [
        ("D", 1),
        ("B", 1),
        ("C", 1),
        ("E", 0),
    ]


def test_what_more_searching_finds_is_not_credited_to_a_room():
    problem = line(rooms="B")
    dawdling = "A 11:55, B 12:05-12:55 dhuhr, C 13:05, D 13:15-13:30, E 13:40, F 15:10"
    poor = adopted(problem, timetable({"1": dawdling}))
    better = studies.Answer(_with_rooms(problem, "E"), solved(problem))
    [room] = _finding(poor, {"E": better}, ["E"]).report.rooms
    assert poor.objective - better.objective == 30
    assert (room.saved, room.saved_at_least, room.figures.timetable) == (0, 0, None)


def test_rooms_that_no_train_can_use_save_nothing_in_a_noisy_search(mashhad):
    """Prayer there takes ten hours, so any gain would be the search's own."""
    closed = [s.code for s in mashhad.network.stations if not s.prayer_room]
    slow = {code: {"prayer_stop_s": 36_000} for code in closed[:4]}
    stations = [
        s.model_copy(update=slow.get(s.code, {"prayer_room": True}))
        for s in mashhad.network.stations
    ]
    network = mashhad.network.model_copy(update={"stations": tuple(stations)})
    problem = mashhad.model_copy(update={"network": network})
    findings = list(studies.rooms(problem, studies.RoomsQuestion(), Budget(60, steps=10)))
    report = findings[-1].report
    assert report.without.objective < findings[1].report.without.objective
    assert [(room.saved, room.saved_at_least) for room in report.rooms] == [(0, 0)] * 4


def test_a_scenario_without_prayer_is_refused():
    with pytest.raises(InvalidDocument, match="needs prayer rules"):
        next(studies.practice(scenario(train("1")), studies.PracticeQuestion()))


def test_a_pinned_train_keeps_its_prayer_stop_in_the_baseline():
    problem = line().model_copy(update={"pins": solved(line()).trains})
    report = last(studies.practice(problem, studies.PracticeQuestion())).report
    assert (report.saved, report.trains[0].first_rooms) == (0, ("D",))
