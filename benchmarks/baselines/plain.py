"""All the rules as one CP-SAT model with 8 workers: no hints, no cuts, default settings."""

import time
from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

from ortools.sat.python import cp_model

from benchmarks.baselines.common import Answer, Ranges, Times, is_free
from solver.timetable.problem import Problem, Request, Track

WORKERS = 8
Term = cp_model.LinearExprT


class _Passage(NamedTuple):
    request: Request
    forward: bool
    enter: Term
    leave: Term
    low: int  # on the first day
    high: int
    interval: cp_model.IntervalVar


def covers(problem: Problem) -> bool:
    return is_free(problem)


def solve(problem: Problem, ends: float, seed: int) -> Answer:
    model = cp_model.CpModel()
    trains = [_Train(model, problem, request) for request in problem.requests]
    _share_line(model, problem, trains)
    model.minimize(sum(train.cost() for train in trains))
    solver, log = cp_model.CpSolver(), _Log()
    solver.parameters.max_time_in_seconds = max(0.1, ends - time.monotonic())
    solver.parameters.num_workers = WORKERS
    solver.parameters.random_seed = seed
    status = solver.solve(model, log)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(None)
    plan = {index: train.times(solver) for index, train in enumerate(trains)}
    return Answer(plan, status == cp_model.OPTIMAL, solver.best_objective_bound, log.history)


class _Log(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.history: list[tuple[float, float]] = []

    def on_solution_callback(self) -> None:
        self.history.append((time.monotonic(), self.objective_value))


class _Train:
    def __init__(self, model: cp_model.CpModel, problem: Problem, request: Request) -> None:
        self.model, self.problem, self.request = model, problem, request
        self.ranges = ranges = Ranges(problem, request)
        self.depart = [model.new_int_var(*times, "") for times in ranges.depart[:-1]]
        self.arrive = [self.depart[0], *(model.new_int_var(*t, "") for t in ranges.arrive[1:])]
        self.depart.append(self.arrive[-1])
        self.stands = [1 if stop.planned else model.new_bool_var("") for stop in request.stops]
        self.prayers: list[tuple[int, int, cp_model.IntVar]] = []
        self.waits: list[cp_model.IntVar] = []
        self._run()
        self._pray()

    def _run(self) -> None:
        model, request = self.model, self.request
        for k, leg in enumerate(request.legs):
            losses = request.start_loss * self.stands[k] + request.stop_loss * self.stands[k + 1]
            running = self.arrive[k + 1] - self.depart[k] - losses
            model.add_linear_constraint(running, leg.least, leg.most)
            stood, stands = self.depart[k] - self.arrive[k], self.stands[k]
            model.add(stood >= request.stops[k].dwell)
            if not isinstance(stands, int):
                model.add(stood >= 1).only_enforce_if(stands)
                model.add(stood == 0).only_enforce_if(~stands)

    def _pray(self) -> None:
        model, tick = self.model, self.problem.tick
        lengths: dict[int, list[Term]] = defaultdict(list)
        for index, duty in enumerate(self.request.duties):
            if not self.ranges.binds(duty):
                continue
            ways = [model.new_bool_var(""), model.new_bool_var("")]
            model.add(self.depart[0] >= duty.leave_from).only_enforce_if(ways[0])
            model.add(self.arrive[-1] <= duty.arrive_by).only_enforce_if(ways[1])
            for room in self.ranges.rooms(duty):
                k, here = room.position, model.new_bool_var("")
                model.add(self.arrive[k] <= room.deadline).only_enforce_if(here)
                model.add(self.depart[k] >= room.ready).only_enforce_if(here)
                if room.length and not isinstance(stands := self.stands[k], int):
                    model.add_implication(here, stands)
                if self.problem.wait_price:
                    wait = model.new_int_var(0, max(0, room.deadline * tick - room.adhan), "")
                    model.add(wait >= self.arrive[k] * tick - room.adhan).only_enforce_if(here)
                    self.waits.append(wait)
                ways.append(here)
                lengths[k].append(room.length * here)
                self.prayers.append((index, k, here))
            model.add_exactly_one(ways)
        for k, terms in lengths.items():
            planned = self.request.stops[k].dwell * self.problem.adds_to_stop
            model.add(self.depart[k] - self.arrive[k] >= sum(terms) + planned)

    def cost(self) -> Term:
        model, problem, request = self.model, self.problem, self.request
        last = self.ranges.arrive[-1][1]
        waiting = problem.wait_price * sum(self.waits)
        if request.due is None:
            trip = model.new_int_var(request.rest[0], last - request.soonest[0], "")
            model.add(trip == self.arrive[-1] - self.depart[0])
            return request.weight * problem.tick * trip + waiting
        most = max(0, last * problem.tick - request.due)
        late = model.new_int_var(0, most, "")
        model.add_max_equality(late, [0, self.arrive[-1] * problem.tick - request.due])
        if problem.power == 1:
            return request.weight * late + waiting
        square = model.new_int_var(0, most**2, "")
        model.add_multiplication_equality(square, late, late)
        return request.weight * square + waiting

    def passages(self, k: int, shifts: list[int]) -> list[_Passage]:
        request, leg = self.request, self.request.legs[k]
        gap = self.problem.tracks[leg.track].headway
        least = request.fastest[k] + gap
        most = leg.most + request.start_loss + request.stop_loss + gap
        size = least if least == most else self.model.new_int_var(least, most, "")
        low, high = self.ranges.depart[k][0], self.ranges.arrive[k + 1][1]
        found = []
        for shift in shifts:
            enter, leave = self.depart[k] + shift, self.arrive[k + 1] + shift
            held = self.model.new_interval_var(enter, size, leave + gap, "")
            found.append(_Passage(request, leg.forward, enter, leave, low, high, held))
        return found

    def stays(self, k: int, shifts: list[int]) -> list[cp_model.IntervalVar]:
        longest = self.ranges.depart[k][1] - self.ranges.arrive[k][0]
        size = self.model.new_int_var(self.request.stops[k].dwell + 1, longest + 1, "")
        arrive, release = self.arrive[k], self.depart[k] + 1
        return [self.model.new_interval_var(arrive + s, size, release + s, "") for s in shifts]

    def times(self, solver: cp_model.CpSolver) -> Times:
        prayers = [(duty, k) for duty, k, here in self.prayers if solver.value(here)]
        return Times([*map(solver.value, self.arrive)], [*map(solver.value, self.depart)], prayers)


def _share_line(model: cp_model.CpModel, problem: Problem, trains: list[_Train]) -> None:
    first = min(train.ranges.depart[0][0] for train in trains)
    last = max(train.ranges.arrive[-1][1] for train in trains) + problem.widest_gap
    shifts = list(range(0, last - first + 1, problem.period)) if problem.period else [0]
    tracks: dict[int, list[_Passage]] = defaultdict(list)
    stations: dict[int, list[cp_model.IntervalVar]] = defaultdict(list)
    for train in trains:
        for k, leg in enumerate(train.request.legs):
            passages = train.passages(k, shifts)
            tracks[leg.track] += passages
            _avoid_closures(model, problem, problem.tracks[leg.track], passages[0])
            if k and problem.capacities[station := train.request.stops[k].station]:
                stations[station] += train.stays(k, shifts)
    for track, passages in tracks.items():
        _share_track(model, problem, problem.tracks[track], passages)
    for station, stays in stations.items():
        if problem.capacities[station] == 1:
            model.add_no_overlap(stays)
        else:
            model.add_cumulative(stays, [1] * len(stays), problem.capacities[station])


def _avoid_closures(model: cp_model.CpModel, problem: Problem, track: Track, on: _Passage) -> None:
    period = problem.period
    for start, end in track.closures:
        days = range((on.low - end) // period, (on.high - start) // period + 1) if period else [0]
        for day in days:
            before = model.new_bool_var("")
            model.add(on.leave <= start + day * period).only_enforce_if(before)
            model.add(on.enter >= end + day * period).only_enforce_if(~before)


def _share_track(
    model: cp_model.CpModel, problem: Problem, track: Track, passages: list[_Passage]
) -> None:
    if not track.following:
        model.add_no_overlap([passage.interval for passage in passages])
        if problem.longest_gap(track) == track.headway:
            return
    for one, other in combinations(passages, 2):
        following = bool(track.following) and one.forward == other.forward
        orders = (one, other), (other, one)
        gaps = [problem.gap(track, a.request, b.request, following=following) for a, b in orders]
        if track.following or max(gaps) > track.headway:
            first = model.new_bool_var("")
            for (a, b), gap, chosen in zip(orders, gaps, (first, ~first), strict=True):
                ends = (
                    [(a.enter, b.enter), (a.leave, b.leave)] if following else [(a.leave, b.enter)]
                )
                for sooner, later in ends:
                    model.add(later >= sooner + gap).only_enforce_if(chosen)
