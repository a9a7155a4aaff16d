"""One more train in a timetable, with no other train moved."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING

from solver.budget import Budget, Deadline
from solver.messages import Message
from solver.timetable.problem import NEVER, Path, Request
from solver.timetable.resolve import resolve
from solver.timetable.rules import Rules
from solver.timetable.scenario import Scenario
from solver.timetable.solving import warm_up
from solver.timetable.timetable import Reason, Timetable
from solver.timetable.validation import parse_scenario

if TYPE_CHECKING:
    from solver.timetable.kernel.desk import Desk

# Two offers leave at least this far apart, or else pray at different stations.
_APART_MINUTES = 10
_TRIES_FOR_OTHER_ROOMS = 12


@dataclass(frozen=True)
class Offers:
    scenario: Scenario  # with the new train last
    timetables: tuple[Timetable, ...]  # the best first
    reasons: tuple[Reason, ...] = ()


def offer_paths(
    scenario: Scenario, timetable: Timetable, train: Mapping[str, object], count: int = 3
) -> Offers:
    """The best few paths for one more train. Raises InvalidDocument if its request is faulty."""
    document = scenario.to_document()
    wider = parse_scenario(document | {"trains": [*document["trains"], train]})
    warm_up()
    from solver.timetable.results import written
    from solver.timetable.search.alone import why_stuck
    from solver.timetable.search.contest import Contest
    from solver.timetable.search.insertion import usable_part

    rules = Rules(wider)
    contest = Contest(rules, resolve(rules), Deadline(Budget(60)))
    new, desk = len(scenario.trains), contest.desk(0)
    request = contest.problem.requests[new]
    if desk.search(new) is None:
        return Offers(wider, (), (why_stuck(contest, request),))
    others = {t: path for t, path in usable_part(contest, timetable).items() if t != new}
    if unfit := [t.number for index, t in enumerate(scenario.trains) if index not in others]:
        message = Message(
            "The timetable must be valid before a train is added. See to: {trains}.",
            trains=", ".join(unfit),
        )
        return Offers(wider, (), (Reason.of(message, unfit),))
    desk.load(others)
    paths = sorted(
        islice(_paths(desk, new, request), count),
        key=lambda path: contest.problem.cost(request, path),
    )
    # The kernel sees every other train, but not this one's own run of the next day.
    plans = [others | {new: path} for path in paths if contest.judge({new: path}).valid]
    if not plans:
        message = Message(
            "Train {train} finds no path between the other trains. Widen its departure window, "
            "or solve again and let the others move.",
            train=request.number,
        )
        return Offers(wider, (), (Reason.of(message, [request.number]),))
    return Offers(wider, tuple(written(rules, contest.problem, plan) for plan in plans))


def _paths(desk: "Desk", train: int, request: Request) -> Iterator[Path]:
    """The cheapest path, then the cheapest that leaves well apart from those before, and so on."""
    apart = max(1, round(_APART_MINUTES * desk.problem.minute))
    best_in: dict[tuple[int, int], tuple[int, Path]] = {}
    windows, rooms = [(request.stops[0].earliest, NEVER)], set()
    while True:
        for window in windows:
            if (cost := desk.search(train, window=window)) is not None:
                best_in[window] = (cost, desk.path(train))
        if not best_in:
            break
        first, last = min(best_in, key=lambda window: best_in[window][0])
        _, path = best_in.pop((first, last))
        rooms.add(path.prayed)
        yield path
        windows = [(first, path.depart[0] - apart), (path.depart[0] + apart, last)]
    # The window is used up. Ties are broken at random, so asking again shows other prayer stops.
    for _ in range(_TRIES_FOR_OTHER_ROOMS):
        if desk.search(train) is not None and (path := desk.path(train)).prayed not in rooms:
            rooms.add(path.prayed)
            yield path
