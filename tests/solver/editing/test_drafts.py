import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.clock import format_clock
from solver.errors import InvalidDocument
from solver.timetable import check, parse_scenario, parse_timetable
from solver.timetable.editing import Edit, Editor
from tests.solver.builders import scenario, solved, train, window
from tests.solver.editing import line

SCENARIO = parse_scenario(line.scenario())
EDITOR = Editor(SCENARIO, parse_timetable(line.timetable()))


def draft(*edits, editor=EDITOR):
    return editor.draft(map(Edit.parse, edits))


def times(made):
    [journey] = made.changed
    clocks = (time for call in journey.calls for time in (call.arrive, call.depart))
    return " ".join(format_clock(time) for time in clocks if time is not None)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ({"shift_s": 300}, "13:05 13:17 13:17 13:27 13:27 13:38"),
        ({"depart": "24:10"}, "24:10 24:22 24:22 24:32 24:32 24:43"),
        ({"station": "B", "shift_s": 300}, "13:00 13:13 13:17 13:29 13:29 13:40"),
        ({"station": "B", "shift_s": 60}, "13:00 13:13 13:14 13:26 13:26 13:37"),
        ({"station": "C", "depart": "13:30"}, "13:00 13:12 13:12 13:23 13:30 13:43"),
    ],
)
def test_all_that_follows_moves_and_a_new_stop_costs_its_losses(edit, expected):
    made = draft({"train": "2"} | edit)
    assert times(made) == expected
    assert made.verdict.valid
    assert check(SCENARIO, parse_timetable(made.timetable.to_document())).valid


def test_a_stop_that_vanishes_gives_its_losses_back():
    at_b = {"train": "2", "station": "B"}
    made = draft(at_b | {"shift_s": 300}, at_b | {"shift_s": -3600})
    assert (made.changed, made.timetable.objective) == ((), 89)


def test_a_planned_stop_keeps_its_losses_even_with_no_time_at_it():
    document = line.scenario()
    document["trains"][0]["stops"] = {"B": 0}
    editor = Editor(parse_scenario(document), EDITOR.timetable)
    made = draft({"train": "1", "prayer": "dhuhr"}, editor=editor)
    assert times(made) == "11:50 12:03 12:03 12:15 12:15 12:26"


def test_a_prayer_stop_moves_with_its_losses():
    made = draft({"train": "1", "prayer": "dhuhr", "station": "C"})
    assert times(made) == "11:50 12:02 12:02 12:13 12:33 12:46"
    assert [prayer.station for prayer in made.changed[0].prayers] == ["C"]
    assert made.verdict.valid


def test_a_prayer_stop_that_begins_early_waits_for_the_adhan():
    made = draft(
        {"train": "1", "shift_s": -1200}, {"train": "1", "prayer": "dhuhr", "station": "C"}
    )
    assert times(made) == "11:30 11:42 11:42 11:53 12:20 12:33"
    assert made.verdict.valid


def test_the_choices_say_when_the_train_would_be_at_each_prayer_room():
    [choice] = EDITOR.prayer_choices("1")
    options = [(option.station, format_clock(option.arrive)) for option in choice.options]
    assert (choice.station, options) == ("B", [("B", "12:03"), ("C", "12:13")])
    assert EDITOR.prayer_choices("2") == []


@pytest.mark.parametrize(
    ("edit", "rule"),
    [
        ({"train": "2", "depart": "12:20"}, "section"),
        ({"train": "2", "station": "C", "arrive": "13:20"}, "running"),
        ({"train": "1", "station": "B", "shift_s": -60}, "prayer"),
        ({"train": "2", "shift_s": -7 * 86400}, "departure"),
    ],
)
def test_an_edit_may_break_a_rule_and_the_draft_says_so(edit, rule):
    made = draft(edit)
    assert {violation.rule for violation in made.verdict.violations} == {rule}
    assert (made.timetable.status, made.timetable.bound) == ("draft", None)


@pytest.mark.parametrize(
    ("edit", "place", "cause"),
    [
        ({"train": "9", "shift_s": 60}, ".train", "no train “9”"),
        ({}, "", "exactly one"),
        ({"shift_s": 60, "depart": "13:00"}, "", "exactly one"),
        ({"shift_s": 90}, ".shift_s", "steps of 60"),
        ({"station": "D", "shift_s": 60}, ".station", "does not leave"),
        ({"arrive": "13:00"}, ".station", "does not arrive"),
        ({"station": "B", "arrive": "13:00"}, ".arrive", "only leaves A at 13:00"),
        ({"station": "B", "depart": "13:05"}, ".depart", "before 13:12"),
        ({"station": "B", "depart": "13:13"}, ".depart", "stop and leave from 13:14"),
        ({"depart": "1440:00"}, ".depart", "after 1440:00"),
        ({"prayer": "fajr", "station": "B"}, ".prayer", "no fajr prayer"),
        ({"train": "1", "prayer": "dhuhr", "station": "D"}, ".station", "no prayer room"),
    ],
)
def test_an_impossible_edit_is_refused_by_place_and_cause(edit, place, cause):
    with pytest.raises(InvalidDocument) as refusal:
        draft({"train": "1", "shift_s": 0}, {"train": "2"} | edit)
    [fault] = refusal.value.faults
    assert fault.place == f"edits[1]{place}"
    assert cause in str(fault.message)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.sampled_from("12"), st.sampled_from("ABC"), st.integers(-30, 30))))
def test_no_shifting_breaks_a_running_time(shifts):
    made = draft(*({"train": t, "station": s, "shift_s": 60 * m} for t, s, m in shifts))
    assert not {"running", "stop", "step"} & {each.rule for each in made.verdict.violations}
    assert made.verdict.violations == check(SCENARIO, made.timetable).violations


def test_a_prayer_that_is_dropped_by_hand_is_a_conflict_even_on_a_disrupted_day():
    prayer = {"windows": [window("08:00", "08:15")]}
    day = scenario(train("1"), rooms="B", prayer=prayer, actual={"now": "07:00"})
    editor = Editor(day, solved(day))

    made = draft({"train": "1", "prayer": "dhuhr"}, editor=editor)
    assert [violation.rule for violation in made.verdict.violations] == ["prayer"]
    assert (made.timetable.status, made.timetable.breaches) == ("draft", ())
