"""Simulated annealing: take a few related trains out, and put each back on its cheapest path."""

import math

from solver.compiling import Table, compiled, entry_point
from solver.timetable.kernel.chance import below, uniform
from solver.timetable.kernel.layout import NO_PATH, Board, Line, Scratch, Walk
from solver.timetable.kernel.moves import busy_call, pick_related
from solver.timetable.kernel.occupancy import lift, place
from solver.timetable.kernel.path import find_path
from solver.timetable.problem import NEVER


@entry_point
def anneal(
    line: Line, board: Board, scratch: Scratch, walk: Walk, steps: int, temperature: float, P: Table
) -> None:
    """Make `steps` moves at one temperature. All of the walk's trains must be on the board."""
    total, floor = 0.0, 0.0
    for number in walk.active:
        total, floor = total + board.costs[number], floor + walk.alone[number]
    for _ in range(steps):
        if walk.best_cost[0] <= floor:
            return
        total += _move(line, board, scratch, walk, temperature, P)
        if total < walk.best_cost[0]:
            walk.best_cost[0] = total
            for number in walk.active:
                _copy_visits(line, number, board.visits, walk.best_visits)


@compiled
def _copy_visits(line: Line, number: int, source: Table, target: Table) -> None:
    train = line.trains[number]
    for index in range(train.first_call, train.first_call + train.calls):
        old, new = source[index], target[index]
        new.arrive, new.depart, new.prayed = old.arrive, old.depart, old.prayed


@compiled
def _move(line: Line, board: Board, scratch: Scratch, walk: Walk, temperature: float, P: Table) -> float:
    """Try one move, and return by how much it changed the cost."""
    random, moved = scratch.random, walk.moved
    moved[0] = walk.active[below(random, len(walk.active))]
    if uniform(random) < P[0] and board.costs[moved[0]] == walk.alone[moved[0]]:
        moved[0] = walk.active[below(random, len(walk.active))]
    index = busy_call(line, board.visits, random, moved[0])
    wanted = min(int(P[8]) + below(random, int(P[1])), len(walk.active), len(moved))
    count = pick_related(line, board, random, moved, index, wanted)
    start, end = -NEVER, NEVER
    now = board.visits[index].depart
    trip = line.calls[line.trains[moved[0]].first_call].rest
    if uniform(random) < P[2]:
        start = board.visits[index].arrive - int(trip * uniform(random) * P[4])
    if uniform(random) < P[3]:
        end = now + int(trip * uniform(random) * P[4])

    # The threshold is drawn first, so that each search can give up as soon as it is passed.
    before, allowed = 0.0, math.floor(-temperature * math.log(1 - uniform(random))) * 1.0
    for turn in range(count):
        number = moved[turn]
        walk.old_costs[number] = board.costs[number]
        before += board.costs[number]
        allowed += board.costs[number] - walk.alone[number]
        _copy_visits(line, number, board.visits, walk.old_visits)
        lift(line, board, number, start, end)

    hold = (0, 0)
    if uniform(random) < P[7]:
        held = busy_call(line, board.visits, random, moved[below(random, count)])
        hold = (held, board.visits[held].depart + 1 + int(uniform(random) * P[9] * line.calls[held].least))
    rounds = 1
    while count > 1 and rounds < 4 and uniform(random) < P[6]:
        rounds += 1
    after, back = 0.0, 0
    for remaining in range(rounds - 1, -1, -1):
        until = now + int(trip * (uniform(random) - P[11]) * P[10]) if remaining else NEVER
        now = until
        for turn in range(count - 1, 0, -1):
            other = below(random, turn + 1)
            if other or uniform(random) > P[5]:
                moved[turn], moved[other] = moved[other], moved[turn]
        after, back, spare = 0.0, 0, allowed
        while back < count:
            number = moved[back]
            lift(line, board, number, -NEVER, NEVER)
            cap, horizon = walk.alone[number] + spare, line.trains[number].horizon
            cost = find_path(line, board, scratch, number, cap, horizon, hold)
            if cost == NO_PATH:
                break
            place(line, board, number, -NEVER, until)
            board.costs[number] = cost
            after, spare, back = after + cost, cap - cost, back + 1
        if back < count:
            break
    if back == count:
        return after - before

    for turn in range(count if rounds > 1 else back):
        lift(line, board, moved[turn], -NEVER, NEVER)
    for turn in range(count):
        _copy_visits(line, moved[turn], walk.old_visits, board.visits)
        place(line, board, moved[turn], -NEVER, NEVER)
        board.costs[moved[turn]] = walk.old_costs[moved[turn]]
    return 0.0
