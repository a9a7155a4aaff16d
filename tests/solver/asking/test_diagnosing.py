import random

import pytest

from solver.budget import Budget
from solver.timetable import check, parse_scenario
from solver.timetable.asking import diagnose
from solver.timetable.asking.clashes import Case
from solver.timetable.asking.probing import Prober, irreducible, least
from solver.timetable.asking.remedies import completed
from tests.solver.asking.cases import head_on, late_for_maghrib
from tests.solver.builders import closure, document, journey, train

PATIENT = 600  # so that no solve of these few trains is cut short on a busy machine


def diagnosed(asked):
    """The diagnosis, with every remedy's timetable checked against its changed scenario."""
    scenario = parse_scenario(asked)
    found = diagnose(scenario, Budget(PATIENT))
    for remedy in found.remedies:
        changed = parse_scenario(scenario.to_document() | remedy.changes)
        assert check(changed, remedy.timetable).violations == ()
        assert remedy.smallest
    assert all(clash.fewest for clash in found.clashes)
    return found


def rules(found):
    return [(clash.trains, [rule.kind for rule in clash.rules]) for clash in found.clashes]


def remedies(found):
    return [" ".join(step.message for step in remedy.steps) for remedy in found.remedies]


def test_a_prayer_that_is_missed():
    found = diagnosed(late_for_maghrib())
    assert rules(found) == [(("318",), ["window", "prayer"])]
    assert found.clashes[0].summary.message == (
        "Train 318 reaches no prayer room within 20 minutes of the maghrib adhan."
    )
    assert remedies(found) == [
        "Allow 26 minutes after the maghrib adhan.",
        "Let train 318 leave 6 minutes later.",
        "Let train 318 leave 6 minutes earlier.",
        "Leave out train 318.",
    ]
    waits = found.remedies[0].changes["prayer"]["max_wait_s"]
    assert waits == {"fajr": 1200, "dhuhr": 1200, "maghrib": 1560}


def test_of_computed_prayers_only_the_missed_one_is_named():
    place = {"*": {"lat": 35.7, "lon": 51.4}}
    asked = document(
        train("1", "AC", "12:10"),
        stations=place,
        date="2027-03-21",
        prayer={"policy": "early", "max_wait_s": 300},
    )
    [clash] = diagnosed(asked).clashes
    assert clash.summary.terms == {"prayer": "dhuhr"}


def test_bystanders_and_idle_rules_are_left_out():
    idle = {"closures": [closure("AB", "20:00", "21:00")], "sections": {"*": {"headway_s": 120}}}
    found = diagnosed(head_on(train("3", "AC", "07:00-07:30"), **idle))
    assert rules(found) == [(("1", "2"), ["window", "window"])]
    # The headway is no part of the clash, but the whole scenario needs its two minutes too.
    assert remedies(found)[:2] == [
        "Let train 1 leave 16 minutes later.",
        "Let train 2 leave 8 minutes later.",
    ]


def test_each_remedy_ends_all_independent_clashes():
    found = diagnosed(head_on(train("3", "BC", "15:00"), train("4", "CB", "15:09")))
    assert sorted(clash.trains for clash in found.clashes) == [("1", "2"), ("3", "4")]
    assert len(found.remedies) >= 4
    for remedy in found.remedies:
        first, second = sorted(step.trains[0] for step in remedy.steps)
        assert (first in "12", second in "34") == (True, True)
        assert len({step.kind for step in remedy.steps}) == 1


PIN = journey("1", "A 08:00, B 08:10")
SLOW_AND_FAST = {"types": {"fast": {"max_speed_kmh": 300}}, "sections": {"*": {"tracks": 2}}}


@pytest.mark.parametrize(
    ("asked", "kind", "remedy"),
    [
        pytest.param(
            document(train("1", "AB"), closures=[closure("AB", "08:07", "09:00")]),
            "closure",
            "Close A–B at 08:10 instead of 08:07.",
            id="closure",
        ),
        pytest.param(
            document(train("1", "AB", "08:00-08:10", not_before={"A": "08:25"})),
            "not_before",
            "Let train 1 leave A from 08:10 instead of 08:25.",
            id="not_before",
        ),
        pytest.param(
            document(train("1", "AC"), train("2", "CA"), stations={"B": {"tracks": 1}}),
            "tracks",
            "Use 2 tracks at B.",
            id="tracks",
        ),
        pytest.param(
            document(
                train("1", "AB"), train("2", "AB", "08:12"), sections={"*": {"headway_s": 300}}
            ),
            "headway",
            "Shorten the headway between A and B to 2 min.",
            id="headway of a section",
        ),
        pytest.param(
            document(
                train("1", "AB"),
                train("2", "AB", "08:13"),
                headways=[{"leader": "t", "follower": "t", "headway_s": 600}],
            ),
            "headway",
            "Shorten the headway of “t” after “t” to 3 min.",
            id="headway of two types",
        ),
        pytest.param(
            document(train("1", "AB", "08:00-09:00"), train("2", "BA", "08:04"), pins=[PIN]),
            "pin",
            "Unpin train 1.",
            id="pin",
        ),
        pytest.param(
            document(train("1", "AB"), train("2", "AB", "09:00"), order={"departures": ["2", "1"]}),
            "order",
            "Let train 2 leave out of turn.",
            id="order",
        ),
        pytest.param(
            document(
                train("1", "AC", "08:00-09:00"),
                train("2", "AC", "08:00-09:00", type="fast"),
                pins=[
                    journey("1", "A 08:00, B 08:10-08:30, C 08:40"),
                    journey("2", "A 08:12, B 08:14, C 08:16"),
                ],
                order={"overtaking": False},
                **SLOW_AND_FAST,
            ),
            "overtaking",
            "Allow overtaking.",
            id="overtaking",
        ),
    ],
)
def test_each_kind_of_rule_is_named_and_loosened(asked, kind, remedy):
    found = diagnosed(asked)
    assert kind in rules(found)[0][1]
    assert remedy in remedies(found)


def test_a_scenario_that_has_a_timetable_needs_no_change():
    found = diagnosed(document(train("1")))
    assert (found.clashes, remedies(found), found.remedies[0].changes) == ((), [""], {})


def test_short_of_time_a_remedy_asks_for_what_its_timetable_uses():
    scenario = parse_scenario(head_on(train("3", "BC", "15:00")))
    remedy = completed(Case(scenario, Prober(Budget(PATIENT))), {}, hurried=lambda: True)
    changed = parse_scenario(scenario.to_document() | remedy.changes)
    assert check(changed, remedy.timetable).violations == ()
    leaves = {each.number: each.calls[0].depart for each in remedy.timetable.trains}
    assert {each.number: each.latest for each in changed.trains} == leaves
    assert (bool(remedy.steps), remedy.smallest) == (True, False)


def test_a_cancelled_diagnosis_keeps_what_it_has_found():
    budget = Budget(PATIENT)
    found = diagnose(parse_scenario(head_on()), budget, lambda _: budget.cancel())
    assert (len(found.clashes), found.remedies) == (1, ())


def test_halving_finds_exactly_what_is_needed():
    chance = random.Random(0)
    for _ in range(200):
        needed = set(chance.sample(range(20), chance.randint(0, 5)))
        assert irreducible(range(20), needed.issubset) == sorted(needed)
        threshold = chance.randint(1, 40)
        assert least(0, 30, threshold.__le__) == (threshold if threshold <= 30 else None)
