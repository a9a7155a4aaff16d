import pytest

from solver.timetable import check
from solver.timetable.insight import explain_waits
from tests.solver.builders import closure, journey, scenario, timetable, train, window

FAST = {"fast": {"max_speed_kmh": 120}}
DOUBLE = {"*": {"tracks": 2}}


def why(problem, journeys, number="1"):
    """By station: each cause as "kind minutes [trains] [day] [further on at]"."""
    result = timetable(journeys)
    assert check(problem, result).violations == ()

    def text(cause):
        day = f"{cause.day:+}" if cause.day else ""
        place = f"@{''.join(cause.stations)}" if cause.further_on else ""
        words = [cause.kind, str(cause.seconds // 60), *cause.trains, day, place]
        return " ".join(filter(None, words))

    waits = explain_waits(problem, result)
    return {w.station: [text(c) for c in w.causes] for w in waits if w.train == number}


def test_a_stop_beyond_its_planned_length_is_slack():
    problem = scenario(train("1", stops={"B": 180}))
    assert why(problem, {"1": "A 08:00, B 08:10-08:20, C 08:30"}) == {"B": ["planned 3", "slack 7"]}


@pytest.mark.parametrize(
    ("adds", "adhan", "leaves", "causes"),
    [
        (False, "08:05", "08:30, C 08:40", ["planned 5", "prayer 15"]),
        (True, "08:05", "08:35, C 08:45", ["planned 5", "prayer 20"]),
        (False, "08:14", "08:34, C 08:44", ["planned 5", "prayer 15", "adhan 4"]),
    ],
)
def test_prayer_counts_beyond_the_planned_stop(adds, adhan, leaves, causes):
    prayer = {"adds_to_stop": adds, "windows": [window(adhan, "08:15")]}
    problem = scenario(train("1", stops={"B": 300}), rooms="B", prayer=prayer)
    stop, end = leaves.split(",")
    assert why(problem, {"1": f"A 08:00, B 08:10-{stop} dhuhr, {end}"}) == {"B": causes}


def test_not_before_here_and_further_on():
    problem = scenario(train("1", "AD", not_before={"B": "08:13", "C": "08:30"}), lines="ABCD")
    journeys = {"1": "A 08:00, B 08:10-08:20, C 08:30, D 08:40"}
    assert why(problem, journeys) == {"B": ["not_before 3", "not_before 7 @C"]}


def test_crossing_includes_the_headway():
    problem = scenario(train("1"), train("2", "CA", "08:05"), sections={"*": {"headway_s": 120}})
    journeys = {"1": "A 08:00, B 08:10-08:19, C 08:29", "2": "C 08:05, B 08:15, A 08:25"}
    assert why(problem, journeys) == {"B": ["crossing 7 2", "slack 2"]}


def test_a_train_that_came_later_overtakes_and_one_that_came_first_is_followed():
    trains = train("1"), train("2", leaves="08:10", type="fast")
    problem = scenario(*trains, types=FAST, sections=DOUBLE)
    journeys = {"1": "A 08:00, B 08:10-08:20, C 08:30", "2": "A 08:10, B 08:15, C 08:20"}
    assert why(problem, journeys) == {"B": ["overtaken 10 2"]}
    journeys = {"1": "A 08:00, B 08:10, C 08:20", "2": "A 08:10, B 08:15-08:20, C 08:25"}
    assert why(problem, journeys, "2") == {"B": ["following 5 1"]}


def test_on_automatic_block_the_follower_may_not_close_up():
    trains = train("1", "BC", "08:04"), train("2", type="fast")
    problem = scenario(*trains, types=FAST, sections={"*": {"following_s": 180}})
    journeys = {"1": "B 08:04, C 08:14", "2": "A 08:00, B 08:05-08:14, C 08:19"}
    assert why(problem, journeys, "2") == {"B": ["following 7 1", "slack 2"]}


def test_causes_follow_each_other_in_time():
    problem = scenario(
        train("1"), train("2", "CA", "08:25"), closures=[closure("BC", "08:00", "08:25")]
    )
    journeys = {"1": "A 08:00, B 08:10-08:35, C 08:45", "2": "C 08:25, B 08:35, A 08:45"}
    assert why(problem, journeys) == {"B": ["closure 15", "crossing 10 2"]}


def test_a_wait_made_early_is_traced_to_its_hindrance():
    problem = scenario(train("1", "AD"), train("2", "DC", "08:17"), lines="ABCD")
    journeys = {"1": "A 08:00, B 08:10-08:17, C 08:27, D 08:37", "2": "D 08:17, C 08:27"}
    assert why(problem, journeys) == {"B": ["crossing 7 2 @CD"]}


def test_no_free_track_ahead():
    trains = train("1", "AD"), train("2", "BD", "07:50", stops={"C": 1500})
    problem = scenario(*trains, lines="ABCD", stations={"C": {"tracks": 1}}, sections=DOUBLE)
    journeys = {
        "1": "A 08:00, B 08:10-08:25, C 08:35, D 08:45",
        "2": "B 07:50, C 08:00-08:25, D 08:35",
    }
    assert why(problem, journeys) == {"B": ["no_track 6 2 @C", "following 9 2 @CD"]}


def test_a_wait_that_could_have_been_left_out_is_slack_whatever_passes_meanwhile():
    problem = scenario(train("1"), train("2", "CA", "08:30"))
    journeys = {"1": "A 08:00, B 08:10-08:40, C 08:50", "2": "C 08:30, B 08:40, A 08:50"}
    assert why(problem, journeys) == {"B": ["slack 30"]}


def test_a_short_stop_is_explained_by_what_passing_through_would_meet():
    losses = {"t": {"start_loss_s": 120, "stop_loss_s": 120}}
    problem = scenario(train("1"), types=losses, closures=[closure("BC", "08:00", "08:13")])
    assert why(problem, {"1": "A 08:00, B 08:14-08:15, C 08:29"}) == {"B": ["closure 1"]}


def test_a_daily_train_waits_for_tomorrows_trains_and_closures():
    trains = train("1", leaves="23:55"), train("2", "CA", "00:10")
    problem = scenario(*trains, daily=True, closures=[closure("BC", "00:00", "00:10")])
    journeys = {"1": "A 23:55, B 24:05-24:20, C 24:30", "2": "C 00:10, B 00:20, A 00:30"}
    assert why(problem, journeys) == {"B": ["closure 5", "crossing 10 2 +1"]}


def test_a_hold_at_the_origin_is_explained_where_it_counts_as_lost():
    prayer = {"origin_s": 1200, "windows": [window("07:55", "09:00")]}
    journeys = {"1": "A 08:15, B 08:25, C 08:35"}
    assert why(scenario(train("1", leaves="08:00-"), prayer=prayer), journeys) == {
        "A": ["prayer 15"]
    }
    assert why(scenario(train("1", leaves="08:00-08:30"), prayer=prayer), journeys) == {}


def test_what_was_settled_beforehand_is_no_slack():
    text = "A 08:00, B 08:10-08:20, C 08:30"
    assert why(scenario(train("1"), pins=[journey("1", text)]), {"1": text}) == {"B": ["pinned 10"]}
    actual = {"now": "08:16", "trains": [journey("1", "A 08:00, B 08:10")]}
    assert why(scenario(train("1"), actual=actual), {"1": text}) == {"B": ["actual 6", "slack 4"]}


def test_a_required_order_holds_a_train_back():
    trains = train("1", "BA", "08:00-"), train("2", "BC", "08:30")
    problem = scenario(*trains, order={"departures": ["2", "1"]})
    journeys = {"1": "B 08:30, A 08:40", "2": "B 08:30, C 08:40"}
    assert why(problem, journeys) == {"B": ["order 30 2"]}

    trains = train("1", leaves="08:10"), train("2", stops={"B": 1800})
    problem = scenario(*trains, order={"overtaking": False})
    journeys = {"1": "A 08:10, B 08:20-08:50, C 09:00", "2": "A 08:00, B 08:10-08:40, C 08:50"}
    assert why(problem, journeys) == {"B": ["following 30 2"]}


def test_a_draft_that_cuts_a_stop_short_has_only_the_minutes_that_it_stands():
    problem = scenario(train("1", stops={"B": 600}))
    [wait] = explain_waits(problem, timetable({"1": "A 08:00, B 08:10-08:14, C 08:24"}))
    assert [(cause.kind, cause.seconds) for cause in wait.causes] == [("planned", 240)]
