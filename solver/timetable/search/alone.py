"""Each train with the line to itself: the first bound, and the trains that cannot run at all."""

from dataclasses import replace

from solver.clock import format_clock
from solver.messages import Message
from solver.timetable.checker import judge
from solver.timetable.kernel.desk import Desk
from solver.timetable.kernel.packing import pack_line
from solver.timetable.problem import NEVER, Plan, Problem, Request
from solver.timetable.runs import read_run
from solver.timetable.scenario import PRAYERS
from solver.timetable.search.contest import Contest
from solver.timetable.timetable import Reason

_MOST_REASONS = 20


def run_alone(contest: Contest, desk: Desk) -> Plan:
    """Set `contest.alone` and the bound. Returns each train's best path, or gives up."""
    problem, paths, stuck = contest.problem, {}, []
    for train, request in enumerate(problem.requests):
        contest.deadline.checkpoint()
        cost = desk.search(train)
        if cost is None:
            stuck.append(train)
            continue
        paths[train] = desk.path(train)
        # A path that the search did not look at may be cheaper, but not by more than this.
        unseen = request.soonest[-1] if desk.gave_up else request.horizon + 1
        leaves = min(request.stops[0].latest, unseen - request.rest[0])
        complete = not desk.gave_up and request.horizon >= problem.far(request)
        contest.alone.append(
            cost if complete else min(cost, problem.time_cost(request, leaves, unseen))
        )
    if stuck:
        requests = [problem.requests[train] for train in stuck[:_MOST_REASONS]]
        impossible = any(_has_path(problem, request) is False for request in requests)
        contest.give_up([why_stuck(contest, r) for r in requests], impossible=impossible)
    else:
        contest.raise_bound(sum(contest.alone))
    return paths


def _has_path(problem: Problem, request: Request) -> bool | None:
    """Whether the train can run by itself; None if that could not be settled."""
    lone = replace(problem, requests=(replace(request, horizon=NEVER),), queues=())
    desk = Desk(lone, pack_line(lone), 0)
    return desk.search(0) is not None or (None if desk.gave_up else False)


def why_stuck(contest: Contest, request: Request) -> Reason:
    problem, rules = contest.problem, contest.rules
    train = rules.trains[request.number]
    route = rules.route(train)
    if (
        pinned := read_run(rules, rules.pins[train.number]) if train.number in rules.pins else None
    ) and (broken := judge(rules, [pinned]).violations):
        return Reason.of(broken[0].message, [train.number], broken[0].stations)
    if request.stops[0].earliest > request.stops[0].latest:
        message = Message(
            "Train {train} cannot leave {station}: it may not before {earliest}, and must by "
            "{latest}.",
            train=train.number,
            station=rules.stations[train.origin].label,
            earliest=format_clock(request.stops[0].earliest * rules.step),
            latest=format_clock(train.latest or 0),
        )
        return Reason.of(message, [train.number], [train.origin])
    if not _has_path(problem, replace(request, duties=())):
        return _closed_in(contest, request)
    for count, duty in enumerate(request.duties, start=1):
        if not _has_path(problem, replace(request, duties=request.duties[:count])):
            message = Message(
                "Train {train} reaches no prayer room in time for the {prayer} prayer, and can "
                "neither leave after it nor arrive before it.",
                train=train.number,
                prayer=PRAYERS[duty.prayer],
            )
            return Reason.of(message, [train.number], [route[r.position] for r in duty.rooms])
    message = Message(
        "No way was found for train {train} to keep its prayers, even with the line to itself.",
        train=train.number,
    )
    return Reason.of(message, [train.number], [train.origin, train.destination])


def _closed_in(contest: Contest, request: Request) -> Reason:
    """Name the first section that the train cannot get over, prayers aside."""
    rules, legs = contest.rules, len(request.legs)
    route = rules.route(rules.trains[request.number])

    def passes(k: int) -> bool:
        part = replace(request, stops=request.stops[: k + 2], legs=request.legs[: k + 1], duties=())
        return bool(_has_path(contest.problem, part))

    closed = [k for k, leg in enumerate(request.legs) if contest.problem.tracks[leg.track].closures]
    k = next((k for k in closed if not passes(k)), closed[-1] if closed else legs - 1)
    message = Message(
        "Train {train} cannot get over {a}–{b}: the closures there leave it no time.",
        train=request.number,
        a=rules.stations[route[k]].label,
        b=rules.stations[route[k + 1]].label,
    )
    return Reason.of(message, [request.number], route[k : k + 2])
