"""What the baselines have in common: their answer, and the horizon of the two models."""

from dataclasses import dataclass, field

from solver.timetable.problem import NEVER, Duty, Problem, Request, Room

HORIZON_MINUTES = 300


@dataclass(frozen=True)
class Answer:
    """Costs are in the problem's units. A proof and a bound hold within the horizon only."""

    plan: dict[int, "Times"] | None
    proved: bool = False
    bound: float | None = None
    history: list[tuple[float, float]] = field(default_factory=list)  # time.monotonic(), cost


@dataclass(frozen=True)
class Times:
    arrive: list[int]
    depart: list[int]
    prayers: list[tuple[int, int]] = field(default_factory=list)  # duty, position


class Ranges:
    """The least and most of a train's times, if it loses no more than the horizon."""

    def __init__(self, problem: Problem, request: Request) -> None:
        origin, horizon = request.stops[0], round(HORIZON_MINUTES * problem.minute)
        has_window = origin.latest < NEVER
        room = horizon + (origin.latest - origin.earliest if has_window else 0)
        self.depart = [(time, time + room) for time in request.soonest]
        if has_window:
            self.depart[0] = (origin.earliest, origin.latest)
        self.arrive = [self.depart[0]]
        for k, run in enumerate(request.fastest):
            last = self.depart[k + 1][1] - request.stops[k + 1].dwell
            self.arrive.append((request.soonest[k] + run, last))

    def binds(self, duty: Duty) -> bool:
        return self.depart[0][0] < duty.leave_from and self.arrive[-1][1] > duty.arrive_by

    def rooms(self, duty: Duty) -> list[Room]:
        return [
            room
            for room in duty.rooms
            if self.arrive[room.position][0] <= room.deadline
            and self.depart[room.position][1] >= room.ready
        ]


def is_free(problem: Problem) -> bool:
    """Whether it does without pins, actual times and a required order."""
    stops = (stop for request in problem.requests for stop in request.stops)
    return problem.overtaking and not problem.queues and not any(s.arrive_from for s in stops)


def is_basic(problem: Problem) -> bool:
    """Whether it also does without repetition, losses, closures and automatic block."""
    return (
        is_free(problem)
        and not problem.period
        and not any(request.start_loss or request.stop_loss for request in problem.requests)
        and not any(track.following or track.closures for track in problem.tracks)
    )
