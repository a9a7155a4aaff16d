"""A required order of trains, as limits on the one that is being placed."""

from solver.compiling import Row, Table, compiled
from solver.timetable.kernel.layout import Board, Line, Scratch
from solver.timetable.kernel.occupancy import gather


@compiled
def turn_to_leave(line: Line, board: Board, train: Row, first: int, last: int) -> tuple[int, int]:
    """Narrow a departure window to the time between the trains that leave before and after."""
    for number in range(len(line.trains) if train.queue >= 0 else 0):
        other = line.trains[number]
        origin = board.visits[other.first_call]
        if other.queue == train.queue and origin.held:
            if other.turn < train.turn:
                first = max(first, origin.depart)
            else:
                last = min(last, origin.depart)
    return first, last


@compiled
def leave_in_turn(
    line: Line, board: Board, scratch: Scratch, index: int, start: int, end: int
) -> None:
    """Make the arrivals over the track of call `index` leave in the order in which they came."""
    labels: Table = scratch.labels
    track, onward = board.resources[line.calls[index].track], line.calls[index + 1].track
    first, last = labels[start].lo, labels[start].until
    for parent in range(start + 1, end):
        first, last = min(first, labels[parent].lo), max(last, labels[parent].until)
    count = gather(board.uses, track, line.period, first - track.longest_wait, last, scratch.near)
    if count < 0:
        scratch.overflowed[0] = True
    for near in range(count):
        use = scratch.near[near]
        if use.onward != onward or use.forward != line.calls[index].forward:
            continue
        for parent in range(start, end):
            label = labels[parent]
            if use.leave < label.lo:
                label.ready = max(label.ready, use.leave + use.wait)
            else:
                label.until = min(label.until, use.leave + use.wait)
