"""From arriving at a station to leaving it: the wait, and the choice of prayers to make there."""

from solver.compiling import Row, Table, compiled
from solver.timetable.kernel.labels import cost_at, extend
from solver.timetable.kernel.layout import Line, Scratch
from solver.timetable.problem import NEVER


@compiled
def _choose(rooms: Table, choices: Table, arrival: Row, call: Row, duties: int) -> int:
    """List each set of prayers that fits here and leaves the others possible; -1 if too many."""
    none = choices[0]
    none.done, none.deadline, none.length = arrival.done, arrival.hi, 0
    none.ready, none.until = max(arrival.ready, call.earliest), min(arrival.until, call.latest)
    count = 1
    for duty in range(duties):
        if arrival.done >> duty & 1:
            continue
        room = rooms[call.first_room + duty]
        for index in range(count):
            choice = choices[index]
            ready = max(choice.ready, room.ready, arrival.lo + choice.length + room.length)
            if room.deadline >= arrival.lo and ready <= choice.until:
                if count == len(choices):
                    return -1
                more = choices[count]
                more.done, more.deadline = (
                    choice.done | 1 << duty,
                    min(choice.deadline, room.deadline),
                )
                more.ready, more.length, more.until = (
                    ready,
                    choice.length + room.length,
                    choice.until,
                )
                count += 1
            choice.until = min(choice.until, room.last_chance)
    return count


@compiled
def stay(
    line: Line, scratch: Scratch, call: Row, duties: int, start: int, end: int, toll: float
) -> int:
    """Add the departures that follow from the arrivals `start..end`; return the new count."""
    labels, count = scratch.labels, end
    for parent in range(start, end):
        arrival = labels[parent]
        choices = _choose(line.rooms, scratch.choices, arrival, call, duties)
        if choices < 0:
            scratch.overflowed[0] = True
        for index in range(choices):
            choice = scratch.choices[index]
            if choice.until < max(choice.ready, arrival.lo):
                continue
            prayed = choice.done ^ arrival.done
            least = max(
                call.dwell + choice.length if line.adds_to_stop else max(call.dwell, choice.length),
                0 if call.planned else arrival.stood,
            )
            gap = (least, NEVER if arrival.stood and call.track >= 0 else 0)
            # The price of waiting bends the cost at each adhan, so the range is split there.
            lo = arrival.lo
            while lo <= choice.deadline:
                hi, cost, slope = choice.deadline, cost_at(arrival, lo), arrival.slope
                for duty in range(duties if prayed else 0):
                    if prayed >> duty & 1:
                        room = line.rooms[call.first_room + duty]
                        cost += room.price + toll
                        after = lo * line.tick - room.adhan
                        if after >= 0:
                            cost += line.wait_price * after
                            slope += line.wait_price * line.tick
                        elif line.wait_price:
                            hi = min(hi, lo + (-after - 1) // line.tick)
                source, target = (lo, hi, cost, slope), (choice.ready, choice.until)
                state = (choice.done, arrival.stood)
                count = extend(labels, count, parent, source, gap, target, state)
                lo = hi + 1
    return count
