"""CP-SAT as all the solvers use it: models with complete hints, and solves that stop when told."""

import math
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, cast

from ortools.sat.python import cp_model

from solver.budget import Deadline

Term = cp_model.LinearExpr | int
Flag = cp_model.IntVar | cp_model.NotBooleanVariable | bool
Values = Callable[[Term], int]

_POLL_S = 0.01
# CP-SAT does not look for a stop during some steps on a large model. It is then left behind.
_PATIENCE_S = 0.4


def negated(flag: Flag) -> Flag:
    return not flag if isinstance(flag, bool) else cast(Flag, ~flag)


class HintedModel(cp_model.CpModel):
    """A model that takes each variable's hint as it is made, since only a complete hint helps."""

    def __init__(self, *, hinted: bool) -> None:
        super().__init__()
        self._hinted = hinted

    def integer(self, low: int, high: int, hint: int) -> cp_model.IntVar | int:
        if low == high:
            return low
        variable = self.new_int_var(low, high, "")
        if self._hinted:
            self.add_hint(variable, min(max(hint, low), high))
        return variable

    def flag(self, hint: bool) -> cp_model.IntVar:
        variable = self.new_bool_var("")
        if self._hinted:
            self.add_hint(variable, hint)
        return variable


@dataclass(frozen=True)
class Outcome:
    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    bound: int | None = None
    values: Values | None = None


def run(
    model: cp_model.CpModel,
    deadline: Deadline,
    seconds: float,
    settings: Mapping[str, object],
    give_up: Callable[[], bool] = lambda: False,
) -> Outcome:
    """Minimise a whole-number objective for at most `seconds`, within the deadline."""
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = min(seconds, deadline.remaining)
    solver.parameters.random_seed = deadline.budget.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    for name, value in settings.items():
        setattr(solver.parameters, name, value)
    statuses: list[cp_model.CpSolverStatus] = []
    search = threading.Thread(target=lambda: statuses.append(solver.solve(model)))
    search.start()
    stopping_since = math.inf
    while search.is_alive() and time.monotonic() < stopping_since + _PATIENCE_S:
        search.join(_POLL_S)
        if deadline.passed or give_up():
            # Said again and again: a stop that comes before the search has begun is lost.
            solver.stop_search()
            stopping_since = min(stopping_since, time.monotonic())
    return _outcome(solver, statuses[0]) if statuses else Outcome("unknown")


def _outcome(solver: cp_model.CpSolver, status: cp_model.CpSolverStatus) -> Outcome:
    if status == cp_model.INFEASIBLE:
        return Outcome("infeasible")
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Outcome("unknown")
    bound = round(solver.best_objective_bound)  # a whole number, but for rounding
    return Outcome("optimal" if status == cp_model.OPTIMAL else "feasible", bound, solver.value)
