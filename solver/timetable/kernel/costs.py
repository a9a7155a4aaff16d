"""What one train's path costs, and how late it may run for a given cost."""

import math

from solver.compiling import Row, Table, compiled
from solver.timetable.kernel.layout import Line
from solver.timetable.problem import NEVER


@compiled
def arrival_cost(train: Row, tick: int, power: int, arrival: int) -> float:
    late = float(max(0, arrival * tick - train.due))
    return float(train.weight * (late * late if power == 2 else late))


@compiled
def departure_slope(train: Row, tick: int) -> float:
    """Where time counts from the departure, each step of leaving later earns this back."""
    return float(-train.weight * tick) if train.from_departure else 0.0


@compiled
def last_arrival(train: Row, tick: int, power: int, allowance: float) -> int:
    """The latest arrival whose cost is within the allowance."""
    if allowance < 0:
        return -1
    if train.weight == 0:
        return NEVER
    late = allowance / train.weight
    if power == 2:
        late = math.sqrt(late)
    return int(min((late + train.due) / tick + 1e-6, float(NEVER)))


@compiled
def path_cost(line: Line, visits: Table, train: Row) -> float:
    first, last = train.first_call, train.first_call + train.calls - 1
    cost = arrival_cost(train, line.tick, line.power, visits[last].arrive)
    cost += departure_slope(train, line.tick) * visits[first].depart
    for index in range(first, last + 1):
        visit = visits[index]
        for duty in range(train.duties if visit.prayed else 0):
            if visit.prayed >> duty & 1:
                room = line.rooms[line.calls[index].first_room + duty]
                cost += room.price + line.wait_price * max(0, visit.arrive * line.tick - room.adhan)
    return float(cost)
