"""One budget spent on several solves."""

from dataclasses import dataclass, field

from solver.budget import Budget

_SHORTEST_S = 0.001


@dataclass(frozen=True)
class _Share(Budget):
    whole: Budget = field(default_factory=Budget)

    @property
    def cancelled(self) -> bool:
        return super().cancelled or self.whole.cancelled


def share_of(whole: Budget, seconds: float, workers: int | None = None) -> Budget:
    """A budget for one solve. It is cancelled with the whole, and can be cancelled alone."""
    return _Share(max(seconds, _SHORTEST_S), whole.seed, workers or whole.workers, whole=whole)
