"""One search from start to end: which methods run, and in what order."""

from collections.abc import Callable
from contextlib import suppress

from solver.budget import OutOfTime, available_cores
from solver.portfolio import Method, run_methods
from solver.timetable.ordering.search import only_order_matters
from solver.timetable.search.alone import run_alone
from solver.timetable.search.annealing import Annealing
from solver.timetable.search.bounding import Bounding
from solver.timetable.search.contest import Contest
from solver.timetable.search.feasibility import Feasibility
from solver.timetable.search.insertion import Insertion, usable_part
from solver.timetable.search.neighbourhoods import Neighbourhoods
from solver.timetable.search.orders import PartOrder, WholeOrder
from solver.timetable.timetable import Timetable

_INSERTION, _BOUNDING, _NEIGHBOURHOODS, _FIRST_CHAIN = range(4)


def search(contest: Contest, start: Timetable | None, on_poll: Callable[[], None]) -> list[int]:
    """Run the search. Returns the trains for which insertion had found no place by the end."""
    desk, deadline = contest.desk(_INSERTION), contest.deadline
    insertion = None
    with suppress(OutOfTime):
        kept = usable_part(contest, start) if start else {}
        if len(kept) == len(contest.problem.requests):
            contest.offer(kept)
        insertion = Insertion(contest, desk, run_alone(contest, desk))
        deadline.checkpoint()
        insertion.begin(kept)
        on_poll()
        if deadline.budget.steps is None:
            _by_the_clock(contest, insertion, on_poll)
        else:
            _by_steps(contest, insertion, deadline.budget.steps)
    return insertion.left_out if insertion else []


def _by_the_clock(contest: Contest, insertion: Insertion, on_poll: Callable[[], None]) -> None:
    workers = contest.deadline.budget.workers or available_cores()
    # A round that is timed by the clock needs a core to itself. The last chain fills in.
    ordering = only_order_matters(contest.problem)
    shares = [1.0 if ordering else 4.0] * (workers - 1) + [0.3 if workers > 1 else 1.0]
    chains = [Annealing(contest, _FIRST_CHAIN + n, share) for n, share in enumerate(shares)]
    methods: list[Method] = [insertion, Feasibility(contest, insertion), chains[0]]
    if ordering:
        methods += [WholeOrder(contest, by_time=True), WholeOrder(contest, by_time=False)]
        methods += [PartOrder(contest, stream) for stream in range((workers + 1) // 2)]
    else:
        methods += [Bounding(contest, _BOUNDING), Neighbourhoods(contest, _NEIGHBOURHOODS)]
    run_methods([*methods, *chains[1:]], workers, contest.deadline, on_poll)
    for chain in chains:
        chain.hand_in()


def _by_steps(contest: Contest, insertion: Insertion, steps: int) -> None:
    while insertion.share:
        insertion.work()
    if contest.standing.plan is not None:
        Annealing(contest, _FIRST_CHAIN).run_steps(steps)
