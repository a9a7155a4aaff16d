"""Looking at one node: which trains clash, what parting them must cost, and where to branch."""

import math

from solver.compiling import Row, Table, compiled
from solver.timetable.ordering.layout import Tree


@compiled
def lateness_cost(tree: Tree, times: Table, train: Row, further: int) -> float:
    """What the train costs if it is this many ticks later than it can be for nothing."""
    late = float(max(0, times[train.last] * tree.tick - train.due) + further)
    return float(train.weight * (late * late if tree.power == 2 else late))


@compiled
def _further_cost(tree: Tree, times: Table, passage: Row, further: int) -> float:
    train = tree.trains[passage.train]
    return lateness_cost(tree, times, train, further) - lateness_cost(tree, times, train, 0)


@compiled
def _free_until(tree: Tree, times: Table, passage: Row) -> int:
    """In ticks, the latest start of this passage that costs its train nothing more."""
    train = tree.trains[passage.train]
    return int(max(train.due, times[train.last] * tree.tick) - passage.rest * tree.tick)


@compiled
def _giving_way(tree: Tree, times: Table, leader: int, follower: int) -> float:
    """What it costs the follower to wait for the leader."""
    passage = tree.passages[follower]
    start = (times[leader] + tree.passages[leader].length) * tree.tick
    return _further_cost(tree, times, passage, max(0, start - _free_until(tree, times, passage)))


@compiled
def _queueing(tree: Tree, times: Table, start: int, end: int) -> float:
    """A least cost of getting a crowd over one track: as if passages could be interrupted.

    Shortest remaining time first gives the soonest k-th finish for every k, and these are
    matched with the sorted times up to which finishing is free.
    """
    left, limits, count = tree.work[0], tree.work[1], end - start
    price = math.inf  # of the cheapest tick of further delay
    for index in range(count):
        passage = tree.passages[tree.order[start + index]]
        price = min(price, _further_cost(tree, times, passage, 1))
        limit, place = _free_until(tree, times, passage) + passage.length * tree.tick, index
        while place and limits[place - 1] > limit:
            limits[place] = limits[place - 1]
            place -= 1
        limits[place] = limit
    now, released, waiting, finished, late = 0, 0, 0, 0, 0
    while finished < count:
        upcoming = tree.order[start + min(released, count - 1)]
        if waiting and (released == count or now + left[waiting - 1] <= times[upcoming]):
            waiting -= 1
            now += left[waiting]
            late += max(0, now * tree.tick - limits[finished])
            finished += 1
            continue
        if waiting:
            left[waiting - 1] -= times[upcoming] - now
        now, length, place = times[upcoming], tree.passages[upcoming].length, waiting
        while place and left[place - 1] < length:
            left[place] = left[place - 1]
            place -= 1
        left[place] = length
        released, waiting = released + 1, waiting + 1
    return price * late


@compiled
def _disjoint_sum(tree: Tree, count: int) -> float:
    """Add up clashes that share no train, dearest first."""
    for train in tree.trains:
        train.claimed = 0
    total = 0.0
    while count:
        dearest = 0
        for index in range(1, count):
            if tree.clashes[index].cost > tree.clashes[dearest].cost:
                dearest = index
        clash, shared = tree.clashes[dearest], 0
        for place in range(clash.start, clash.end):
            shared += tree.trains[tree.passages[tree.order[place]].train].claimed
        if not shared:
            total += clash.cost
            for place in range(clash.start, clash.end):
                tree.trains[tree.passages[tree.order[place]].train].claimed = 1
        count -= 1
        tree.clashes[dearest] = tree.clashes[count]
    return total


@compiled
def inspect(tree: Tree, times: Table, frame: Row, spare: float, by_time: bool) -> float:
    """Choose the frame's clash, if there is any, and return a least further cost.

    A clash that leaves no choice comes first; then the earliest, or else the dearest.
    """
    order, passages = tree.order, tree.passages
    count, start, urgency = 0, 0, -1e300
    frame.left = 0
    for end in tree.track_ends:
        for index in range(start + 1, end):
            passage, place = order[index], index
            while place > start and times[order[place - 1]] > times[passage]:
                order[place] = order[place - 1]
                place -= 1
            order[place] = passage
        crowd, busy_until = start, 0
        for index in range(start, end + 1):
            if index == end or times[order[index]] >= busy_until:
                if index - crowd > 2:
                    count = _note(tree, count, crowd, index, _queueing(tree, times, crowd, index))
                crowd = index
            if index == end:
                break
            b = order[index]
            busy_until = max(busy_until, times[b]) + passages[b].length
            a = order[max(crowd, index - 1)]
            if a == b or times[a] + passages[a].length <= times[b]:
                continue
            cost, other = _giving_way(tree, times, a, b), _giving_way(tree, times, b, a)
            settled = not (passages[a].free or passages[b].free)
            if passages[b].guide < passages[a].guide if settled else other < cost:
                a, b, cost, other = b, a, other, cost
            count = _note(tree, count, index - 1, index + 1, cost)
            forced = settled or other > spare
            rank = (-times[b] if by_time else cost + other / 1000) + forced * 1e15
            if rank > urgency:
                urgency, frame.leader, frame.follower, frame.left = rank, a, b, 1 if forced else 2
        start = end
    return _disjoint_sum(tree, count)


@compiled
def _note(tree: Tree, count: int, start: int, end: int, cost: float) -> int:
    clash = tree.clashes[count]
    clash.start, clash.end, clash.cost = start, end, cost
    return count + (cost > 0)
