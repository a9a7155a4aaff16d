"""The baselines solve the same problem as Manzel, so that comparing with them means something."""

import math
import time

import pytest
from hypothesis import given

from benchmarks.baselines import crossings
from benchmarks.plan import OWN_CASES
from benchmarks.results import Run
from benchmarks.running import BASELINES, measure, read_case
from solver.timetable import Rules, floor, parse_scenario
from solver.timetable.resolve import resolve
from tests.solver.exhaustive import EXACT, optimum
from tests.solver.mixtures import documents, seeded


def run(method, scenario):
    return measure(Run(method=method, case="any", limit_s=60), scenario)


@seeded(40)
@given(documents())
def test_each_model_reaches_the_exhaustive_optimum_where_it_covers_the_rules(document):
    # The horizon is 300 minutes, which is 5 steps of an hour.
    scenario, best = parse_scenario(document), optimum(document, 5)
    for method in ("plain", "big_m"):
        if BASELINES[method].covers(resolve(Rules(scenario))):
            result = run(method, scenario)
            assert result.failure is None
            assert best == math.inf or result.proved
            assert best == math.inf or result.lost + floor(scenario) <= best + 2 * EXACT


@pytest.mark.parametrize(
    ("method", "case", "lost"),
    [
        ("plain", "every-rule-a", 523.75),
        ("big_m", "worked-example-a", 50),
        ("crossings", "single-track-01", 60),
    ],
)
def test_a_known_optimum_is_reached(method, case, lost):
    assert run(method, read_case(OWN_CASES / f"{case}.json")).lost == lost


def test_the_crossing_swaps_repeat_with_their_seed_and_refuse_prayers():
    single, praying = (
        resolve(Rules(read_case(OWN_CASES / f"{case}.json")))
        for case in ("single-track-01", "worked-example-a")
    )
    one, other = (crossings.solve(single, time.monotonic() + 60, 3) for _ in range(2))
    assert one.plan == other.plan
    assert not crossings.covers(praying)
