from itertools import combinations

from ortools.sat.python import cp_model

from solver import cpsat
from solver.budget import Budget, Deadline


def golomb_ruler(marks):
    """A model that CP-SAT would take hours to prove."""
    model = cp_model.CpModel()
    places = [model.new_int_var(0, marks**2, "") for _ in range(marks)]
    gaps = []
    for low, high in combinations(places, 2):
        gaps.append(model.new_int_var(1, marks**2, ""))
        model.add(gaps[-1] == high - low)
    model.add_all_different(gaps)
    model.minimize(places[-1])
    return model


def test_a_small_model_is_proved():
    outcome = cpsat.run(golomb_ruler(5), Deadline(Budget(600)), 600, {"num_workers": 1})
    assert (outcome.status, outcome.bound) == ("optimal", 11)


def test_a_stop_in_the_instant_before_the_search_is_not_lost():
    deadline = Deadline(Budget(600))
    outcome = cpsat.run(golomb_ruler(16), deadline, 600, {"num_workers": 1}, give_up=lambda: True)
    assert outcome.status in ("unknown", "feasible")
    assert not deadline.passed
