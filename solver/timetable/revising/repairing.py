"""A draft made valid with the least change."""

from collections.abc import Callable

from solver.budget import Budget
from solver.timetable.scenario import Scenario
from solver.timetable.solving import Progress, warm_up
from solver.timetable.timetable import Timetable


def repair(
    scenario: Scenario,
    draft: Timetable,
    budget: Budget | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Timetable:
    """The valid timetable nearest to the draft, or the reasons why there is none at all.

    A train's change is its largest shift at any station, plus its mean shift, plus five minutes
    for each prayer stop that moves. The sum over trains is as small as the budget lets it be.
    """
    warm_up()
    from solver.timetable.revising.nearest import nearest_valid

    return nearest_valid(scenario, draft, budget or Budget(), on_progress or (lambda _: None))
