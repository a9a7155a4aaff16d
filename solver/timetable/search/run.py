"""One search from start to end: which methods run, and in what order."""

from collections.abc import Callable
from contextlib import suppress

from solver.budget import OutOfTime, available_cores
from solver.portfolio import Method, run_methods
from solver.timetable.ordering.search import only_order_matters
from solver.timetable.search.alone import run_alone
from solver.timetable.search.annealing import Annealing, cool
from solver.timetable.search.bounding import Bounding
from solver.timetable.search.contest import Contest
from solver.timetable.search.feasibility import Feasibility
from solver.timetable.search.insertion import Insertion, usable_part
from solver.timetable.search.neighbourhoods import Neighbourhoods
from solver.timetable.search.orders import PartOrder, WholeOrder
from solver.timetable.timetable import Timetable

# Each method has a stream of random numbers of its own.
_INSERTION, _BOUNDING, _WHOLE, _NEIGHBOURHOODS, _FIRST_CHAIN = range(5)
_FEW_TRAINS = 12


def search(contest: Contest, start: Timetable | None, on_poll: Callable[[], None]) -> list[int]:
    """Run the search. Returns the trains for which insertion had found no place by the end."""
    insertion, steps = _insert(contest, start), contest.deadline.budget.steps
    if insertion is None:
        return []
    on_poll()
    with suppress(OutOfTime):
        if steps is None:
            _by_the_clock(contest, insertion, on_poll)
        else:
            _by_steps(contest, insertion, steps)
    return insertion.left_out


def first_plan(contest: Contest, start: Timetable | None) -> list[int]:
    """As `search`, but only until there is a plan."""
    insertion = _insert(contest, start)
    if insertion is None:
        return []
    run_methods([insertion, Feasibility(contest, insertion)], 2, contest.deadline, lambda: None)
    return insertion.left_out


def _insert(contest: Contest, start: Timetable | None) -> Insertion | None:
    """The first bound, and a first try at a plan. None if that has ended the search."""
    desk = contest.desk(_INSERTION)
    with suppress(OutOfTime):
        contest.start = usable_part(contest, start) if start else {}
        if len(contest.start) == len(contest.problem.requests):
            contest.offer(contest.start)
        insertion = Insertion(contest, desk, run_alone(contest, desk))
        contest.deadline.checkpoint()
        insertion.begin(contest.start)
        return insertion
    return None


def _by_the_clock(contest: Contest, insertion: Insertion, on_poll: Callable[[], None]) -> None:
    workers = contest.deadline.budget.workers or available_cores()
    methods: list[Method] = [insertion, Feasibility(contest, insertion)]
    exact: list[Method] = []
    if only_order_matters(contest.problem):
        exact += [WholeOrder(contest, by_time=True), WholeOrder(contest, by_time=False)]
        exact += [PartOrder(contest, stream) for stream in range((workers + 1) // 2)]
    else:
        methods.append(Neighbourhoods(contest, _NEIGHBOURHOODS))
        if len(contest.problem.requests) <= _FEW_TRAINS:
            exact.append(Bounding(contest, _WHOLE, by_parts=False))
    # Where it is all up to the annealing, a chain gets a core to itself. The last one fills in.
    shares = [0.5 if exact else 4.0] * (workers - 1) + [0.3 if workers > 1 else 1.0]
    chains = [Annealing(contest, _FIRST_CHAIN + n, share) for n, share in enumerate(shares)]
    methods += [chains[0], *exact, Bounding(contest, _BOUNDING)]
    run_methods([*methods, *chains[1:]], workers, contest.deadline, on_poll)
    for chain in chains:
        chain.hand_in()


def _by_steps(contest: Contest, insertion: Insertion, steps: int) -> None:
    # CP-SAT may show that there is no plan, but a plan from it would depend on the clock.
    stuck = [insertion, Feasibility(contest, insertion, offers=False)]
    run_methods(stuck, 2, contest.deadline, lambda: None)
    if plan := contest.standing.plan:
        contest.offer(cool(contest, contest.desk(_FIRST_CHAIN), plan, steps))
