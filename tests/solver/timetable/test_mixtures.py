"""`solve` and `check` against the rulebook, on scenarios that mix all the rules."""

import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solver.budget import Budget
from solver.clock import DAY, format_clock
from solver.timetable import check, parse_scenario, parse_timetable, solve
from tests.solver import rulebook
from tests.solver.builders import solved
from tests.solver.exhaustive import EXACT, optimum
from tests.solver.mixtures import LONG_LAYOUTS, documents, seeded


@seeded(250)
@given(documents(ordered=20))
def test_every_claim_agrees_with_exhaustive_search(document):
    result, best = solved(parse_scenario(document)), optimum(document)
    if not result.found:
        assert best == math.inf
        assert result.reasons
        return
    # It is valid, so no better than the optimum; and no bound exceeds what the search found.
    assert rulebook.value(document, result.to_document()) == pytest.approx(
        result.objective, abs=EXACT
    )
    assert result.bound == result.objective
    assert all(
        bound <= best + EXACT for bound in (result.bound, *(m.bound for m in result.history))
    )


@seeded(25)
@given(documents(trains=(4, 8), layouts=LONG_LAYOUTS, spread=30, ordered=20))
def test_larger_results_keep_every_rule(document):
    result = solve(parse_scenario(document), Budget(time_limit_s=0.5, steps=300))
    assume(result.found)
    assert rulebook.value(document, result.to_document()) == pytest.approx(
        result.objective, abs=EXACT
    )
    assert result.bound <= result.objective


@seeded(25)
@given(documents())
def test_listing_everything_backwards_changes_no_value(document):
    network = document["network"]
    sections = [row | {"from": row["to"], "to": row["from"]} for row in network["sections"]]
    backwards = document | {
        "network": {"stations": network["stations"][::-1], "sections": sections[::-1]},
        "trains": document["trains"][::-1],
    }
    one, other = solved(parse_scenario(document)), solved(parse_scenario(backwards))
    assert (one.status, one.objective) == (other.status, pytest.approx(other.objective, abs=EXACT))


def mutated(timetable, step, random):
    """One train's times moved from some point on, or one of its prayer stops changed."""
    document = timetable.to_document() | {"objective": None}
    journey = random.choice(document["trains"])
    if journey["prayers"] and random.random() < 0.2:
        place = random.choice(journey["prayers"])
        place["where"] = random.choice(("origin", "station"))
        place["station"] = random.choice(journey["calls"])["station"]
        return document
    events = [
        (call, key) for call in journey["calls"] for key in ("arrive", "depart") if key in call
    ]
    first = random.choice((0, random.randrange(len(events))))
    last = random.choice((len(events), len(events), random.randint(first + 1, len(events))))
    shift = random.choice((-2 * step, -step, -step, step, step, 2 * step, 3 * step, 1, DAY))
    for call, key in events[first:last]:
        call[key] = format_clock(max(0, rulebook.seconds(call[key]) + shift))
    return document


@seeded(80)
@given(documents(ordered=20), st.randoms(use_true_random=True))
def test_the_checker_agrees_with_the_rulebook_on_changed_timetables(document, random):
    scenario = parse_scenario(document)
    result = solved(scenario)
    assume(result.found)
    for _ in range(25):
        changed = mutated(result, scenario.step_s, random)
        verdict, value = (
            check(scenario, parse_timetable(changed)),
            rulebook.value(document, changed),
        )
        assert verdict.valid == (value is not None), (changed["trains"], verdict.violations)
        assert not verdict.valid or verdict.objective == pytest.approx(value)
