"""`diagnose`: from a scenario with no timetable to its clashes and their remedies."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from solver.budget import Budget, OutOfTime
from solver.timetable.asking.clashes import Case, Core
from solver.timetable.asking.diagnosis import Diagnosis, Remedy
from solver.timetable.asking.probing import Prober
from solver.timetable.asking.remedies import completed, openings
from solver.timetable.asking.variants import Document
from solver.timetable.scenario import Scenario
from solver.timetable.solving import warm_up

DEFAULT_TIME_LIMIT_S = 60.0
MOST_CLASHES = 5
MOST_REMEDIES = 8
_IMPROVE_FOR_S = 1.0
# Shares of the time limit: for listing clashes, and for a first remedy before any will do.
_LIST_UNTIL, _BE_EXACT_UNTIL = 0.2, 0.6


def diagnose(
    scenario: Scenario,
    budget: Budget | None = None,
    on_progress: Callable[[Diagnosis], None] | None = None,
) -> Diagnosis:
    """All that can be found within the budget. `on_progress` gets it each time it grows.

    A remedy keeps its place in the list; only its timetable may still improve.
    """
    warm_up()
    diagnosis = Diagnosis()
    with suppress(OutOfTime):
        case = Case(scenario, Prober(budget or Budget(DEFAULT_TIME_LIMIT_S)))
        for diagnosis in _findings(case):
            if on_progress:
                on_progress(diagnosis)
    return diagnosis


def _findings(case: Case) -> Iterator[Diagnosis]:
    cores: list[Core] = []
    remedies: list[Remedy] = []

    def so_far() -> Diagnosis:
        return Diagnosis(clashes=tuple(c.described() for c in cores), remedies=tuple(remedies))

    for core in islice(_independent_cores(case), MOST_CLASHES):
        cores.append(core)
        yield so_far()
    for remedy in islice(_remedies(case, cores), MOST_REMEDIES):
        remedies.append(remedy)
        yield so_far()
    for index, remedy in enumerate(remedies):
        changed = Scenario.parse(case.document | remedy.changes)
        better = case.prober.improved(changed, remedy.timetable, _IMPROVE_FOR_S)
        remedies[index] = remedy.model_copy(update={"timetable": better})
        yield so_far()


def _independent_cores(case: Case) -> Iterator[Core]:
    left = [train.number for train in case.scenario.trains]
    while left and isinstance(core := case.examine([], left), Core):
        yield core
        if case.prober.has_spent(_LIST_UNTIL):
            return
        left = [number for number in left if number not in core.trains]


def _remedies(case: Case, cores: list[Core]) -> Iterator[Remedy]:
    offered: list[Document] = []

    def hurried() -> bool:
        return not offered and case.prober.has_spent(_BE_EXACT_UNTIL)

    for pulls in openings(case, cores[0]) if cores else [{}]:
        remedy = completed(case, pulls, hurried)
        if remedy and remedy.changes not in offered:
            offered.append(remedy.changes)
            yield remedy
