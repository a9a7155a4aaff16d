"""The depth-first search, which can be left and taken up again between any two nodes."""

from solver.compiling import Table, compiled, entry_point
from solver.timetable.ordering.clashes import inspect, lateness_cost
from solver.timetable.ordering.layout import Tree

UNSEEN = -1
PAUSED, EXHAUSTED, TOO_DEEP = range(3)


@entry_point
def explore(tree: Tree, nodes: int, by_time: bool) -> int:
    """Look at up to `nodes` nodes for times that cost less than `tree.best_cost`."""
    depth, outcome = tree.depth[0], PAUSED
    while nodes:
        frame, times = tree.frames[depth], tree.times[depth]
        if frame.left == UNSEEN:
            nodes -= 1
            _look(tree, depth, by_time)
        if frame.left and depth + 1 == len(tree.frames):
            outcome = TOO_DEEP
            break
        if frame.left:
            frame.left -= 1
            leader = tree.passages[frame.leader]
            frame.next_arc, leader.first_arc = leader.first_arc, depth
            depth += 1
            deeper = tree.times[depth]
            for passage in range(len(times)):
                deeper[passage] = times[passage]
            tree.frames[depth].left = UNSEEN if _delay(tree, deeper, frame.leader) else 0
        elif depth:
            depth -= 1
            above = tree.frames[depth]
            tree.passages[above.leader].first_arc = above.next_arc
            above.leader, above.follower = above.follower, above.leader
        else:
            outcome = EXHAUSTED
            break
    tree.depth[0] = depth
    return outcome


@compiled
def _look(tree: Tree, depth: int, by_time: bool) -> None:
    frame, times, cost = tree.frames[depth], tree.times[depth], 0.0
    for train in tree.trains:
        cost += lateness_cost(tree, times, train, 0)
    spare = tree.best_cost[0] - 1 - cost
    further = inspect(tree, times, frame, spare, by_time) if spare >= 0 else 0.0
    if depth == 0:
        tree.root_bound[0] = cost + further
    if further > spare:
        frame.left = 0
    elif frame.left == 0:
        tree.best_cost[0] = cost
        for passage in range(len(times)):
            tree.best_times[passage] = times[passage]


@compiled
def _delay(tree: Tree, times: Table, source: int) -> bool:
    """Push on all that must follow `source`. False if a limit is passed or trains deadlock."""
    pending, count, possible = tree.work[2], 1, True
    pending[0] = source
    while count:
        count -= 1
        index = pending[count]
        passage = tree.passages[index]
        passage.queued = 0
        possible &= times[index] <= passage.latest
        if passage.last or not possible:
            continue
        cleared, arc = times[index] + passage.length, passage.first_arc
        count = _push(tree, times, count, index + 1, times[index] + passage.onward)
        if passage.twin >= 0:
            count = _push(tree, times, count, passage.twin, cleared)
        while arc >= 0:
            count = _push(tree, times, count, tree.frames[arc].follower, cleared)
            arc = tree.frames[arc].next_arc
        possible &= not tree.passages[source].queued
    return possible


@compiled
def _push(tree: Tree, times: Table, count: int, index: int, time: int) -> int:
    if time <= times[index]:
        return count
    times[index] = time
    if tree.passages[index].queued:
        return count
    tree.passages[index].queued = 1
    tree.work[2, count] = index
    return count + 1
