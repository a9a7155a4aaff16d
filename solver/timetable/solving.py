"""`solve`: from a scenario to a checked timetable.

The search is imported inside the functions: numba and OR-Tools take a second to load, which
checking a timetable or serving a page should not pay.
"""

import gc
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from solver.budget import Budget, Deadline
from solver.compiling import cache_folder
from solver.timetable.resolve import resolve
from solver.timetable.rules import Rules
from solver.timetable.scenario import Scenario
from solver.timetable.timetable import Timetable

if TYPE_CHECKING:
    from solver.timetable.search.contest import Contest

_REPORT_EVERY_S = 0.25
_COMPILED_PACKAGES = ("kernel", "ordering")


@dataclass(frozen=True)
class Progress:
    """`timetable` is the best so far. It is the same object until a better one is found."""

    seconds: float
    objective: float | None
    bound: float | None
    timetable: Timetable | None


def solve(
    scenario: Scenario,
    budget: Budget | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    *,
    start: Timetable | None = None,
) -> Timetable:
    """The best timetable that can be found within the budget, or the reasons why there is none.

    `on_progress` is called on this thread when there is news. Whatever still fits of `start`, an
    earlier timetable, is taken as the starting point. The clock starts after `warm_up`.
    """
    warm_up()
    from solver.timetable.results import no_timetable, timetable_of
    from solver.timetable.search.contest import Contest
    from solver.timetable.search.run import search

    deadline, rules = Deadline(budget or Budget()), Rules(scenario)
    contest = Contest(rules, resolve(rules), deadline)
    left_out = search(contest, start, _Reporter(contest, on_progress).poll)
    if contest.standing.plan is None:
        return no_timetable(contest, left_out)
    timetable = timetable_of(contest, contest.standing)
    return timetable.model_copy(update={"seconds": round(deadline.elapsed, 3)})


@cache
def warm_up() -> None:
    """Load the search. Its inner loops are compiled the first time, and later read from disk."""
    from solver.timetable.search.rehearsal import rehearse

    rehearse()
    # These libraries leave so many objects that each full collection would stall the search.
    gc.freeze()
    for marker in _markers():
        marker.parent.mkdir(parents=True, exist_ok=True)
        marker.touch()


def is_warm() -> bool:
    """Whether `warm_up` will find its machine code on disk."""
    return all(marker.exists() for marker in _markers())


def _markers() -> list[Path]:
    here = Path(__file__).parent
    return [cache_folder(here / package) / "compiled" for package in _COMPILED_PACKAGES]


class _Reporter:
    def __init__(self, contest: "Contest", on_progress: Callable[[Progress], None] | None) -> None:
        self._contest, self._on_progress = contest, on_progress
        self._told = contest.standing
        self._timetable: Timetable | None = None
        self._quiet_until = 0.0

    def poll(self) -> None:
        from solver.timetable.results import timetable_of

        contest, standing = self._contest, self._contest.standing
        first = self._timetable is None and standing.plan is not None
        if not self._on_progress or standing is self._told:
            return
        if not first and (time.monotonic() < self._quiet_until or contest.deadline.passed):
            return
        began = time.monotonic()
        if standing.plan is not self._told.plan:
            self._timetable = timetable_of(contest, standing)
        self._told = standing
        objective = self._timetable.objective if self._timetable else None
        progress = Progress(contest.deadline.elapsed, objective, standing.least, self._timetable)
        self._on_progress(progress)
        # Reporting holds the GIL, so on a large problem it is done less often.
        took = time.monotonic() - began
        self._quiet_until = time.monotonic() + max(_REPORT_EVERY_S, 10 * took)
