"""A call of each compiled function on a tiny problem, so that none compiles during a solve."""

import solver.timetable.search.run  # noqa: F401  # loads OR-Tools too
from solver.timetable.kernel.desk import Desk
from solver.timetable.kernel.packing import pack_line
from solver.timetable.ordering.search import OrderSearch
from solver.timetable.problem import NEVER, Leg, Problem, Request, Stop, Track


def rehearse() -> None:
    ends = tuple(Stop(station, True, 0, 0, NEVER) for station in range(2))
    request = Request("1", 0, ends, (Leg(0, True, 1, 1),), 0, 0, (), NEVER, 1, 0)
    problem = Problem(
        (request,), (Track(0, 0, 0, ()),), (0, 0), (((0,),),), 0, False, 1, 0, 1, 1, 1
    )
    desk = Desk(problem, pack_line(problem), 0)
    desk.insert(0)
    desk.related(0, 0, 1)
    desk.begin_walk([0])
    desk.anneal(1, 1)
    desk.lift([0])
    orders = OrderSearch(problem)
    orders.begin(1, by_time=True)
    orders.advance()
