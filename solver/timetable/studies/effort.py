"""One budget, shared out between the many solves of a study."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from solver.budget import Budget, Deadline
from solver.timetable.scenario import Scenario
from solver.timetable.solving import Progress, solve, warm_up
from solver.timetable.studies.answers import Answer, best_start

_LEAST_S = 0.1


@dataclass(frozen=True)
class _Part(Budget):
    whole: Budget = field(default_factory=Budget)

    @property
    def cancelled(self) -> bool:
        return super().cancelled or self.whole.cancelled


def part_of(whole: Budget, seconds: float, *, reseed: int = 0) -> Budget:
    """A budget with a time limit of its own, which is cancelled when the whole is."""
    return _Part(seconds, whole.seed + reseed, whole.workers, whole.steps, whole)


class Effort:
    """Time that one solve leaves over, by proving its answer early, goes to the later ones."""

    def __init__(self, budget: Budget | None) -> None:
        warm_up()
        self.budget = budget or Budget(60)
        self.deadline = Deadline(self.budget)
        self._solves = 0

    @property
    def spent(self) -> bool:
        return self.deadline.passed

    def share(self, fraction: float) -> Budget:
        """This fraction of the time that is left."""
        return self._part(self.deadline.remaining * fraction)

    def solve(self, scenario: Scenario, fraction: float, known: Iterable[Answer | None]) -> Answer:
        """Never worse than any `known` timetable that keeps this scenario's rules."""
        start = best_start(scenario, known)
        return Answer(scenario, solve(scenario, self.share(fraction), start=start))

    def probe(self, scenario: Scenario, seconds: float, start: Answer | None) -> Answer:
        """Any timetable at all: the search ends at its first."""
        budget = self._part(min(seconds, self.deadline.remaining))

        def stop_at_first(progress: Progress) -> None:
            if progress.timetable is not None:
                budget.cancel()

        timetable = solve(scenario, budget, stop_at_first, start=start.timetable if start else None)
        return Answer(scenario, timetable)

    def _part(self, seconds: float) -> Budget:
        self._solves += 1
        return part_of(self.budget, max(seconds, _LEAST_S), reseed=self._solves)
