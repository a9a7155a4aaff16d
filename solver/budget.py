"""How much a solve may spend, and how it is told to stop."""

import math
import os
import threading
import time
from dataclasses import dataclass, field


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass(frozen=True)
class Budget:
    """Limits for one solve.

    With `steps` the search makes that many moves and uses nothing that depends on the clock, so
    that one seed always gives one result. `workers` defaults to the number of cores.
    """

    time_limit_s: float = 10.0
    seed: int = 0
    workers: int | None = None
    steps: int | None = None
    _cancelled: threading.Event = field(
        default_factory=threading.Event, init=False, repr=False, compare=False
    )

    def __post_init__(self) -> None:
        if not 0 < self.time_limit_s < math.inf:
            raise ValueError("time_limit_s must be a number of seconds above 0")
        if self.workers is not None and self.workers < 1:
            raise ValueError("workers must be at least 1")
        if self.steps is not None and self.steps < 0:
            raise ValueError("steps must be at least 0")

    def cancel(self) -> None:
        """Stop the solve, from any thread and at any time. It returns its best so far."""
        self._cancelled.set()

    @property
    def cancelled(self) -> bool:
        return self._cancelled.is_set()


class OutOfTime(Exception):
    """Unwinds work that the deadline has overtaken."""


class Deadline:
    """A budget that is being spent. Every loop of a solve asks it whether to go on."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self._began = time.monotonic()
        self._finished = False
        self._reserved = 0.0

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def remaining(self) -> float:
        if self._finished or self.budget.cancelled:
            return 0.0
        return max(0.0, self.budget.time_limit_s - self._reserved - self.elapsed)

    @property
    def passed(self) -> bool:
        return self.remaining == 0

    def checkpoint(self) -> None:
        if self.passed:
            raise OutOfTime

    def reserve(self, seconds: float) -> None:
        """Stop this much sooner, to leave time for writing the result."""
        self._reserved = seconds

    def finish(self) -> None:
        """End the solve early because there is nothing left to find."""
        self._finished = True
