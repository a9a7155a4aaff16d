import pytest

from solver.clock import format_clock
from solver.timetable import check
from solver.timetable.insight import section_use, station_occupation
from tests.solver.builders import scenario, timetable, train


def at_b(stays, tracks, **keys):
    """Trains that stand at B for these times. Gives B's occupation, and the checker's verdict."""
    problem = scenario(*map(train, stays), stations={"B": {"tracks": tracks}}, **keys)
    result = timetable({n: f"A 00:00, B {times}, C 99:00" for n, times in stays.items()})
    [occupation] = station_occupation(problem, result)
    overfull = any(v.rule == "station" for v in check(problem, result).violations)
    assert occupation.overfull == overfull
    return occupation


def tracks_of(occupation):
    return [(slot.train, slot.day, slot.track) for slot in occupation.slots]


def test_a_track_is_free_one_step_after_a_departure():
    occupation = at_b({"1": "08:00-08:10", "2": "08:10", "3": "08:11-08:20"}, tracks=2)
    assert tracks_of(occupation) == [("1", 0, 1), ("2", 0, 2), ("3", 0, 1)]
    assert (occupation.needed, occupation.overfull) == (2, False)


def test_a_train_too_many_stands_on_a_track_that_is_not_there():
    occupation = at_b({"1": "08:00-08:30", "2": "08:10-08:15"}, tracks=1)
    assert (occupation.needed, occupation.overfull) == (2, True)
    assert occupation.slots[1].track == 2


def test_a_daily_stay_over_midnight_keeps_its_track_and_meets_the_next_days_trains():
    stays = {"1": "23:30-23:55", "2": "23:50-24:20", "3": "48:10-48:15"}
    occupation = at_b(stays, tracks=2, daily=True)
    assert tracks_of(occupation) == [("2", -1, 2), ("3", -2, 1), ("1", 0, 1), ("2", 0, 2)]
    assert at_b({"2": stays["2"], "3": stays["3"]}, tracks=1, daily=True).overfull


def test_a_station_that_is_never_empty_needs_no_more_tracks_than_it_has_trains_at_once():
    stays = {"1": "00:00-10:00", "2": "08:00-18:00", "3": "16:00-26:00"}
    assert at_b(stays, tracks=2, daily=True).needed == 2


def use_of(problem, journeys):
    return {
        "".join(use.stations): (use.trains, use.held_s // 60, use.share, use.peak_share * 60)
        for use in section_use(problem, timetable(journeys))
    }


def test_single_track_counts_both_ways_and_double_track_each_direction():
    sections = {"AB": {"headway_s": 120}, "BC": {"tracks": 2}}
    problem = scenario(train("1"), train("2", "BA"), sections=sections)
    assert use_of(problem, {"1": "A 08:00, B 08:10-09:30, C 09:40", "2": "B 08:53, A 09:03"}) == {
        "AB": (2, 24, 0.24, pytest.approx(19)),
        "BC": (1, 10, 0.1, pytest.approx(10)),
        "CB": (0, 0, 0, 0),
    }


def test_on_automatic_block_a_train_holds_the_track_until_the_next_may_follow():
    problem = scenario(
        train("1", "AB"), train("2", "AB"), lines="AB", sections={"AB": {"following_s": 180}}
    )
    assert use_of(problem, {"1": "A 08:00, B 08:10", "2": "A 08:20, B 08:30"})["AB"][1] == 6


def test_the_busiest_hour_of_a_daily_timetable_may_run_over_midnight():
    problem = scenario(train("1", "AB"), train("2", "BA"), lines="AB", daily=True)
    [use] = section_use(problem, timetable({"1": "A 23:55, B 24:05", "2": "B 00:20, A 00:30"}))
    assert (use.held_s, use.share) == (1200, pytest.approx(20 / 1440))
    assert (format_clock(use.peak_start), use.peak_share) == ("23:55", pytest.approx(1 / 3))
