"""`solve` as its callers see it: known optima, budgets, progress, starts and reasons."""

import json
import threading
from functools import cache
from pathlib import Path

import pytest

from solver.budget import Budget
from solver.timetable import check, parse_scenario, parse_timetable, solve
from tests.solver.builders import as_text, closure, running, scenario, solved, train, window

CASES = Path(__file__).parents[3] / "benchmarks" / "cases"
# Long enough that a solve which does not stop by itself is noticed.
AN_HOUR = 3600


def document_of(name):
    return json.loads((CASES / f"{name}.json").read_bytes())


@cache
def hard():
    """A case that no search proves within minutes."""
    return parse_scenario(document_of("desert-30"))


@cache
def earlier():
    return solve(hard(), Budget(AN_HOUR, steps=600))


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("worked-example-a", 1310),
        ("worked-example-b", 1310),
        ("every-rule-a", 523.75),
        ("every-rule-b", 40441.75),
        ("every-rule-c", 1532.5),
        ("single-track-squared", 4400),
        *((f"single-track-{n:02}", v) for n, v in enumerate((60, 120, 160, 205, 275, 450, 420), 1)),
        ("single-track-11", 180),
        ("mashhad-10-window", 4957),
        ("mashhad-16-window", 7849),
    ],
)
def test_known_optima_are_proved(name, optimum):
    result = solved(parse_scenario(document_of(name)))
    assert (result.status, result.objective, result.bound) == ("optimal", optimum, optimum)
    assert parse_timetable(result.to_document()).to_document() == result.to_document()


def test_fixed_steps_repeat_exactly_and_the_seed_matters():
    again = solve(hard(), Budget(AN_HOUR, steps=600, workers=1))
    assert as_text(again) == as_text(earlier())
    assert as_text(solve(hard(), Budget(AN_HOUR, steps=600, seed=1))) != as_text(earlier())


def test_a_start_is_not_lost():
    assert solve(hard(), Budget(AN_HOUR, steps=0)).objective > earlier().objective
    assert as_text(solve(hard(), Budget(AN_HOUR, steps=0), start=earlier())) == as_text(earlier())


def test_a_start_from_a_changed_scenario_keeps_what_still_fits():
    document = document_of("desert-30")
    dropped, slowed, *kept = document["trains"]
    slowed["stops"] = {earlier().trains[1].calls[5].station: 7200}
    document["trains"] = [
        slowed,
        *kept,
        train("new", (dropped["origin"], dropped["destination"]), "70:00-", type=dropped["type"]),
    ]
    changed = parse_scenario(document)
    result = solve(changed, Budget(AN_HOUR, steps=0), start=earlier())
    assert check(changed, result).valid
    before, after = as_text(earlier()), as_text(result)
    assert after[slowed["number"]] != before[slowed["number"]]
    assert sum(after[t["number"]] == before[t["number"]] for t in kept) > len(kept) / 2


def test_a_start_from_another_network_is_ignored():
    assert solved(scenario(train(hard().trains[0].number)), start=earlier()).objective == 20


def test_progress_improves_on_the_callers_thread_and_cancelling_keeps_the_best():
    budget, seen = Budget(AN_HOUR), []

    def watch(progress):
        assert threading.current_thread() is caller
        seen.append(progress)
        if len({p.objective for p in seen} - {None}) == 2:
            budget.cancel()

    caller = threading.current_thread()
    result = solve(hard(), budget, watch)
    shown = [progress for progress in seen if progress.timetable]
    assert all(check(hard(), progress.timetable).valid for progress in shown)
    objectives = [*(p.objective for p in shown), result.objective]
    bounds = [*(p.bound for p in shown), result.bound]
    assert objectives == sorted(objectives, reverse=True)
    assert bounds == sorted(bounds)
    assert result.status == "feasible"
    assert result.first_seconds <= result.seconds
    assert result.history[-1].objective == result.objective


def test_cancelling_before_the_start_stops_it():
    budget = Budget(AN_HOUR)
    budget.cancel()
    result = solve(hard(), budget)
    assert (result.status, result.trains) == ("unknown", ())
    assert "was stopped" in result.reasons[0].message


def test_a_very_large_case_ends_with_its_time():
    result = solve(parse_scenario(document_of("desert-300")), Budget(0.001))
    assert (result.status, result.objective) == ("unknown", None)
    assert "Time ran out" in result.reasons[0].message


@pytest.mark.parametrize("keys", [{"time_limit_s": 0}, {"workers": 0}, {"steps": -1}])
def test_a_budget_of_nothing_is_refused(keys):
    with pytest.raises(ValueError, match=next(iter(keys))):
        Budget(**keys)


def test_no_trains_make_an_empty_timetable():
    result = solved(scenario())
    assert (result.status, result.objective, result.trains) == ("optimal", 0, ())


def test_no_horizon_of_the_models_own_making_is_claimed():
    """The best timetable has one train wait for five days."""
    closed = [closure("BC", "08:00", "128:00")]
    result = solved(scenario(train("1"), train("2", "AC", "08:10"), closures=closed))
    assert result.objective == (120 * 60 + 10) * 2


# fmt: off
IMPOSSIBLE = {
    "no step in the window": (
        scenario(train("1", "AC", "08:00:10-08:00:50")), "cannot leave A", "1", "A"),
    "held past its latest": (
        scenario(train("1", not_before={"A": "08:01"})), "may not before 08:01", "1", "A"),
    "closed": (
        scenario(train("1"), closures=[closure("AB", "08:05", "08:06")]),
        "cannot get over A–B", "1", "AB"),
    "closed all day": (
        scenario(train("1", "AC", "08:00-"), daily=True, closures=[closure("BC", "0:00", "23:55")]),
        "cannot get over B–C", "1", "BC"),
    "no room in time": (
        scenario(train("1"), rooms="B", prayer={"windows": [window("08:00", "08:09")]}),
        "no prayer room in time for the dhuhr", "1", "B"),
    "two of three clash": (
        scenario(train("1", "AB"), train("2", "BC"), train("3", "BA", "08:00-08:09")),
        "Trains 1, 3 cannot all run", "13", "AB"),
    "longer than a day on one track": (
        scenario(train("1", "AB", running=[running("AB", 90_000)]), daily=True),
        "its own run", "1", "AB"),
}
# fmt: on


@pytest.mark.parametrize(
    ("problem", "cause", "trains", "stations"), IMPOSSIBLE.values(), ids=IMPOSSIBLE
)
def test_infeasible_comes_with_its_reason(problem, cause, trains, stations):
    result = solved(problem)
    [reason] = result.reasons
    assert (result.status, result.trains, result.objective) == ("infeasible", (), None)
    assert cause in reason.message
    assert (reason.trains, reason.stations) == (tuple(trains), tuple(stations))
    assert str(reason.as_message()) == reason.message
