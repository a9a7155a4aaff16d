"""Pins, added trains, repairs and replanning, against exhaustive search."""

import math
from itertools import chain

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solver.budget import Budget
from solver.clock import format_clock
from solver.timetable import check, parse_scenario, parse_timetable
from solver.timetable.revising import Disruption, disrupted, offer_paths, ordered, pinned, repair
from tests.solver import rulebook
from tests.solver.builders import (
    as_text,
    broken_rules,
    closure,
    journey,
    scenario,
    solved,
    timetable,
    train,
    window,
)
from tests.solver.exhaustive import EXACT, optimum
from tests.solver.mixtures import documents, seeded
from tests.solver.rulebook import Way, passages_of

RANDOM = st.randoms(use_true_random=True)
ON_TIME = "A 08:00, B 08:10, C 08:20"


def solved_in_time(document):
    """The scenario and its best timetable, in which no train is parked for long."""
    problem = parse_scenario(document)
    result = solved(problem)
    assume(result.found)
    assume(all(j.times[-1] - j.times[0] < 20 * problem.step_s for j in result.trains))
    return problem, result


def holding(journeys):
    """For the exhaustive search: these trains have one way each."""
    fixed = {j.number: j for j in journeys}

    def ways(service, spare):
        if (kept := fixed.get(service.request["number"])) is None:
            return service.ways(spare)
        passages = passages_of(kept.to_document())
        return [Way(service.cost(passages, kept.prayer_stops), passages)]

    return ways


@seeded(50)
@given(documents(ordered=20))
def test_a_pinned_train_stays_and_the_rest_are_best_around_it(document):
    _, own = solved_in_time(document | {"trains": document["trains"][:1], "order": None})
    best = optimum(document, ways=holding(own.trains))
    result = solved(pinned(parse_scenario(document), own, ["1"]))
    assert result.found or best == math.inf
    if result.found:
        assert result.trains[0].calls == own.trains[0].calls
        assert rulebook.value(document, result.to_document()) <= best + EXACT


@seeded(50)
@given(documents())
def test_the_first_offer_is_the_best_path_among_the_others(document):
    *others, new = document["trains"]
    problem, result = solved_in_time(document | {"trains": others})
    best = optimum(document, ways=holding(result.trains))
    offers = offer_paths(problem, result, new)
    values = [rulebook.value(document, offer.to_document()) for offer in offers.timetables]
    assert values == pytest.approx(sorted(values))
    assert min(values, default=math.inf) <= best + EXACT
    assert bool(offers.reasons) != bool(values)
    for offer in offers.timetables:
        assert [j.calls for j in offer.trains[:-1]] == [j.calls for j in result.trains]


@seeded(40)
@given(documents(ordered=20), RANDOM)
def test_a_repair_is_the_least_change(document, random):
    document.pop("prayer", None)
    problem, result = solved_in_time(document)
    draft = result.to_document() | {"objective": None}
    shift = random.choice((-2, -1, 1, 2, 3)) * problem.step_s
    for call in random.choice(draft["trains"])["calls"]:
        for key in call.keys() - {"station"}:
            call[key] = format_clock(max(0, rulebook.seconds(call[key]) + shift))
    wanted = {j["number"]: passages_of(j) for j in draft["trains"]}

    def change(number, passages):
        times = ([*(enter for enter, _ in p), p[-1][1]] for p in (passages, wanted[number]))
        shifts = [abs(a - b) / problem.step_s for a, b in zip(*times, strict=True)]
        return max(shifts) + sum(shifts) * (100 // len(shifts)) / 100

    def repriced(service, spare):
        number = service.request["number"]
        return [Way(change(number, way.passages), way.passages) for way in service.ways(spare)]

    repaired = repair(problem, parse_timetable(draft), Budget(60)).to_document()
    assert rulebook.value(document, repaired) is not None
    made = sum(change(j["number"], passages_of(j)) for j in repaired["trains"])
    assert made <= optimum(document, ways=repriced) + EXACT


@seeded(30)
@given(documents(), RANDOM)
def test_replanning_an_undisturbed_day_moves_nothing(document, random):
    problem, published = solved_in_time(document)
    now = random.choice([time for j in published.trains for time in j.times])
    today = disrupted(problem, published, Disruption.parse({"now": format_clock(now)}))
    result = solved(today, start=published)
    assert (result.status, result.breaches) == ("optimal", ())
    arrivals = {j.number: j.times[-1] for j in result.trains}
    assert problem.prayer or all(arrivals[j.number] <= j.times[-1] for j in published.trains)


@seeded(70)
@given(documents(), RANDOM)
def test_replanning_keeps_the_past_and_is_best_for_the_rest(document, random):
    problem, published = solved_in_time(document | {"daily": False})
    late = random.choice(published.trains)
    now = random.choice(late.times) + random.choice((0, 1))
    delay = {
        "station": random.choice(late.calls).station,
        "late_s": problem.step_s * random.randint(1, 3),
    }
    news = {"now": format_clock(now), "delays": [{"train": late.number, **delay}]}
    today = disrupted(problem, published, Disruption.parse(news))
    past = {j.number: j for j in today.actual.trains}

    def onward(service, spare):
        """The ways that break no rule at all, which is more than replanning asks for."""
        so_far = past.get(service.request["number"])
        known = so_far.times if so_far else []
        for way in service.ways(spare):
            times = list(chain(*way.passages))
            if times[: len(known)] == known and min(times[len(known) :], default=now) >= now:
                yield way

    plain = today.to_document()
    result, best = solved(today, start=published), optimum(plain, ways=onward)
    assert result.found or best == math.inf
    for run in result.trains:
        known = past[run.number].times if run.number in past else []
        assert run.times[: len(known)] == known
        assert all(time >= now for time in run.times[len(known) :])
    if best < math.inf and "prayer" not in plain:
        assert result.breaches == ()
        assert result.objective <= best + EXACT


def test_a_pin_is_kept_though_it_costs():
    slow = "A 08:05, B 08:15-08:20, C 08:30"
    problem = scenario(train("1", "AC", "08:00-"), pins=[journey("1", slow)])
    assert as_text(solved(problem)) == {"1": slow}
    assert broken_rules(problem, {"1": ON_TIME}) == ["pin"]


def test_pins_that_clash_are_infeasible():
    pins = [journey(number, ON_TIME) for number in "12"]
    result = solved(scenario(*(train(n, "AC", "08:00-") for n in "12"), pins=pins))
    assert (result.status, result.reasons[0].trains) == ("infeasible", ("1", "2"))


def test_an_order_of_departures_is_taken_from_a_timetable():
    problem = scenario(train("1", "AB", "08:00-"), train("2", "AB", "08:05-"))
    swapped = {"1": "A 08:15, B 08:25", "2": "A 08:05, B 08:15"}
    fixed = ordered(problem, timetable(swapped), keep_departures=True, no_overtaking=False)
    assert as_text(solved(fixed)) == swapped
    assert broken_rules(fixed, as_text(solved(problem))) == ["order"]


def test_overtaking_can_be_forbidden():
    trains = train("1", stops={"B": 1800}), train("2", "AC", "08:10")
    free, fixed = scenario(*trains), scenario(*trains, order={"overtaking": False})
    assert (solved(free).objective, solved(fixed).objective) == (70, 100)
    assert broken_rules(fixed, as_text(solved(free))) == ["order"]


def test_what_has_happened_is_exempt_and_cannot_be_changed():
    calls = [{"station": "A", "depart": "07:50"}, {"station": "B", "arrive": "07:55"}]
    problem = scenario(
        train("1"), actual={"now": "08:00", "trains": [{"number": "1", "calls": calls}]}
    )
    assert as_text(solved(problem)) == {"1": "A 07:50, B 07:55-08:00, C 08:10"}
    assert broken_rules(problem, {"1": "A 07:50, B 07:55-07:59, C 08:09"}) == ["actual"]
    assert broken_rules(problem, {"1": ON_TIME}) == ["actual"]


@pytest.mark.parametrize(
    ("news", "rule"),
    [
        ({"delays": [{"train": "1", "station": "B", "late_s": 600}]}, "prayer"),
        ({"closures": [closure("AB", "08:05", "09:00")]}, "closure"),
    ],
)
def test_a_rule_that_can_no_longer_be_kept_is_listed_as_a_breach(news, rule):
    problem = scenario(train("1"), rooms="B", prayer={"windows": [window("08:00", "08:15")]})
    published = solved(problem)
    today = disrupted(problem, published, Disruption.parse({"now": "08:05", **news}))
    result = solved(today, start=published)
    assert [(breach.rule, breach.trains) for breach in result.breaches] == [(rule, ("1",))]
    assert not check(today, result.model_copy(update={"breaches": ()})).valid


def test_a_train_that_is_due_now_may_be_held_outside_a_full_station():
    standing = [{"station": "A", "depart": "07:55"}, {"station": "B", "arrive": "08:05"}]
    coming = [{"station": "C", "depart": "08:00"}]
    so_far = [{"number": "1", "calls": standing}, {"number": "2", "calls": coming}]
    problem = scenario(
        train("1", "AC", "07:55", not_before={"B": "08:20"}),
        train("2", "CA"),
        sections={"*": {"tracks": 2}},
        stations={"B": {"tracks": 1}},
        actual={"now": "08:10", "trains": so_far},
    )
    assert as_text(solved(problem))["2"] == "C 08:00, B 08:21, A 08:31"
