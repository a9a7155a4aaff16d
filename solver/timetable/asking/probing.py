"""The one question that a diagnosis asks, over and over: has this scenario a timetable?"""

from collections.abc import Callable, Sequence
from typing import TypeVar

from solver.budget import Budget, Deadline
from solver.timetable.asking.shares import share_of
from solver.timetable.scenario import Scenario
from solver.timetable.solving import Progress, solve
from solver.timetable.timetable import Timetable

T = TypeVar("T")

# The shares of the whole time limit that one solve may take.
_FOR_A_FEW_TRAINS, _FOR_ALL_TRAINS = 1 / 15, 1 / 5


class Prober:
    """Raises OutOfTime when the budget is spent."""

    def __init__(self, budget: Budget) -> None:
        self.deadline = Deadline(budget)
        self._time_limit_s = budget.time_limit_s
        self.doubts = 0
        """How often a search has ended with neither a timetable nor a proof."""
        self._settled: dict[str, bool | None] = {}

    def has_spent(self, share: float) -> bool:
        return self.deadline.elapsed > share * self._time_limit_s

    def runs(self, part: Scenario) -> bool:
        return self._settle(part) is True

    def clashes(self, part: Scenario) -> bool:
        return self._settle(part) is False

    def whole(self, scenario: Scenario) -> Timetable:
        answer = self._first_answer(scenario, _FOR_ALL_TRAINS)
        if answer.status == "unknown":
            self._doubt()
        return answer

    def improved(self, scenario: Scenario, timetable: Timetable, seconds: float) -> Timetable:
        if timetable.status == "optimal":
            return timetable
        better = solve(scenario, self._share(seconds), start=timetable)
        return better if better.found else timetable

    def _settle(self, part: Scenario) -> bool | None:
        from solver.timetable.asking.settling import settle

        self.deadline.checkpoint()
        key = part.model_dump_json()
        if key not in self._settled:
            runs = settle(part, self._share(_FOR_A_FEW_TRAINS * self._time_limit_s))
            if runs is None:
                answer = self._first_answer(part, _FOR_A_FEW_TRAINS)
                runs = None if answer.status == "unknown" else answer.found
            self._settled[key] = runs
        if self._settled[key] is None:
            self._doubt()
        return self._settled[key]

    def _first_answer(self, scenario: Scenario, share: float) -> Timetable:
        # Until there is a timetable, two threads would only fight for the interpreter's lock.
        budget = self._share(share * self._time_limit_s, workers=1)

        def stop_at_the_first(progress: Progress) -> None:
            if progress.timetable:
                budget.cancel()

        return solve(scenario, budget, stop_at_the_first)

    def _doubt(self) -> None:
        self.deadline.checkpoint()
        self.doubts += 1

    def _share(self, seconds: float, workers: int | None = None) -> Budget:
        self.deadline.checkpoint()
        return share_of(self.deadline.budget, min(seconds, self.deadline.remaining), workers)


def irreducible(items: Sequence[T], suffice: Callable[[list[T]], bool]) -> list[T]:
    """Some of the items that suffice, and of which none can be spared. All together must suffice.

    Junker's QuickXplain: halving finds k among n in about 2k·log(n/k) questions. Where there is a
    choice, earlier items are kept.
    """

    def needed(given: list[T], open_: list[T], *, ask: bool) -> list[T]:
        if ask and suffice(given):
            return []
        if len(open_) <= 1:
            return open_
        first, second = open_[: len(open_) // 2], open_[len(open_) // 2 :]
        of_second = needed(given + first, second, ask=True)
        return needed(given + of_second, first, ask=bool(of_second)) + of_second

    return needed([], list(items), ask=True)


def least(above: int, most: int, enough: Callable[[int], bool]) -> int | None:
    """The least amount over `above` that is enough, by bisection; None if `most` is not."""
    if above >= most or not enough(most):
        return None
    while most - above > 1:
        middle = (above + most) // 2
        above, most = (above, middle) if enough(middle) else (middle, most)
    return most
