"""The big-M mixed-integer model, after Yaghini and Mohammadzadeh, on SCIP.

Times are continuous. There is a binary for the order of two trains on a track, and one for each
train, prayer and station. Each M is as small as the times' ranges allow.
"""

import math
import time
from collections import defaultdict
from itertools import combinations
from typing import Any, NamedTuple

from ortools.linear_solver import pywraplp

from benchmarks.baselines.common import Answer, Ranges, Times, is_basic
from solver.timetable.problem import Problem, Request

Term = Any  # OR-Tools' linear solver has no type annotations


class _Time(NamedTuple):
    value: Term  # None for a clock
    low: int
    high: int


class _Case(NamedTuple):
    """That some binaries are all 1, and some others all 0."""

    ones: tuple[Term, ...] = ()
    zeros: tuple[Term, ...] = ()


def covers(problem: Problem) -> bool:
    return is_basic(problem) and problem.power == 1 and not problem.wait_price


def solve(problem: Problem, ends: float, seed: int) -> Answer:
    model = _Model(problem)
    solver = model.solver
    solver.SetSolverSpecificParametersAsString(f"randomization/randomseedshift = {seed}")
    solver.SetTimeLimit(max(100, round(1000 * (ends - time.monotonic()))))
    exact = pywraplp.MPSolverParameters()
    exact.SetDoubleParam(exact.RELATIVE_MIP_GAP, 0)
    status = solver.Solve(exact)
    if status not in (solver.OPTIMAL, solver.FEASIBLE):
        return Answer(None)
    plan = {index: model.times(index) for index in range(len(problem.requests))}
    return Answer(plan, status == solver.OPTIMAL, solver.Objective().BestBound())


class _Model:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.solver = problem, pywraplp.Solver.CreateSolver("SCIP")
        self.arrive: list[list[_Time]] = []
        self.depart: list[list[_Time]] = []
        self.prayers: dict[int, list[tuple[int, int, Term]]] = defaultdict(list)
        self.first: dict[tuple[int, int, int], _Case] = {}  # by track, one train and another
        costs = [self._train(index, request) for index, request in enumerate(problem.requests)]
        tracks, stations = defaultdict(list), defaultdict(list)
        for index, request in enumerate(problem.requests):
            for k, leg in enumerate(request.legs):
                tracks[leg.track].append((index, k))
                if k and problem.capacities[request.stops[k].station]:
                    stations[request.stops[k].station].append((index, k))
        for track, users in tracks.items():
            self._share_track(track, users)
        for station, users in stations.items():
            self._share_station(problem.capacities[station], users)
        self.solver.Minimize(self.solver.Sum(costs))

    def times(self, train: int) -> Times:
        # Rounding all times down alike keeps every whole-number gap between them.
        arrive, depart = (
            [math.floor(moment.value.solution_value() + 0.3) for moment in moments[train]]
            for moments in (self.arrive, self.depart)
        )
        prayers = [(d, k) for d, k, here in self.prayers[train] if here.solution_value() > 0.5]
        return Times(arrive, depart, prayers)

    def _implies(self, case: _Case, sooner: _Time, gap: int, later: _Time) -> None:
        """Written by coefficients: through expressions, building would take the whole limit."""
        if (big := sooner.high + gap - later.low) <= 0:
            return
        row, limit = self.solver.Constraint(), big * len(case.ones) - gap
        for moment, sign in ((sooner, 1), (later, -1)):
            if moment.value is None:
                limit -= sign * moment.low
            else:
                row.SetCoefficient(moment.value, sign)
        for binaries, sign in ((case.ones, 1), (case.zeros, -1)):
            for binary in binaries:
                row.SetCoefficient(binary, sign * big)
        row.SetBounds(-math.inf, limit)

    def _binary(self, sooner: _Time, gap: int, later: _Time) -> Term:
        """A choice that puts these two times in order. It is 0 where they cannot be."""
        chosen = self.solver.IntVar(0, int(sooner.low + gap <= later.high), "")
        self._implies(_Case((chosen,)), sooner, gap, later)
        return chosen

    def _train(self, index: int, request: Request) -> Term:
        solver, ranges = self.solver, Ranges(self.problem, request)
        depart = [_Time(solver.NumVar(*times, ""), *times) for times in ranges.depart[:-1]]
        arrive = [depart[0], *(_Time(solver.NumVar(*t, ""), *t) for t in ranges.arrive[1:])]
        depart.append(arrive[-1])
        self.arrive.append(arrive)
        self.depart.append(depart)
        for k, leg in enumerate(request.legs):
            solver.Add(arrive[k + 1].value - depart[k].value >= leg.least)
            solver.Add(arrive[k + 1].value - depart[k].value <= leg.most)
            if k:
                solver.Add(depart[k].value - arrive[k].value >= request.stops[k].dwell)
        self._pray(index, request, ranges)
        if request.due is None:
            return request.weight * self.problem.tick * (arrive[-1].value - depart[0].value)
        late = solver.NumVar(0, solver.infinity(), "")
        solver.Add(late >= arrive[-1].value * self.problem.tick - request.due)
        return request.weight * late

    def _pray(self, train: int, request: Request, ranges: Ranges) -> None:
        def at(clock: int) -> _Time:
            return _Time(None, clock, clock)

        arrive, depart, lengths = self.arrive[train], self.depart[train], defaultdict(list)
        for index, duty in enumerate(request.duties):
            if not ranges.binds(duty):
                continue
            ways = [
                self._binary(at(duty.leave_from), 0, depart[0]),
                self._binary(arrive[-1], 0, at(duty.arrive_by)),
            ]
            for room in ranges.rooms(duty):
                ways.append(self._binary(arrive[room.position], 0, at(room.deadline)))
                self._implies(_Case((ways[-1],)), at(room.ready), 0, depart[room.position])
                lengths[room.position].append(room.length * ways[-1])
                self.prayers[train].append((index, room.position, ways[-1]))
            self.solver.Add(sum(ways) == 1)
        for k, terms in lengths.items():
            planned = request.stops[k].dwell * self.problem.adds_to_stop
            self.solver.Add(depart[k].value - arrive[k].value >= sum(terms) + planned)

    def _share_track(self, track: int, users: list[tuple[int, int]]) -> None:
        problem, requests = self.problem, self.problem.requests
        for one, other in combinations(users, 2):
            first = self.solver.BoolVar("")
            orders = (one, other, _Case(ones=(first,))), (other, one, _Case(zeros=(first,)))
            for (a, k), (b, j), chosen in orders:
                gap = problem.gap(problem.tracks[track], requests[a], requests[b], following=False)
                self._implies(chosen, self.arrive[a][k + 1], gap, self.depart[b][j])
                self.first[track, a, b] = chosen

    def _share_station(self, tracks: int, users: list[tuple[int, int]]) -> None:
        """Each arrival finds fewer than `tracks` trains that came before it and have not gone."""
        requests, present = self.problem.requests, defaultdict(list)
        for (a, k), (b, j) in combinations(users, 2):
            track = requests[a].legs[k - 1].track
            if track == requests[b].legs[j - 1].track:
                first, second = self.first[track, a, b], self.first[track, b, a]
            else:
                binary = self._binary(self.arrive[a][k], 0, self.arrive[b][j])
                first, second = _Case(ones=(binary,)), _Case(zeros=(binary,))
                self._implies(second, self.arrive[b][j], 1, self.arrive[a][k])
            for stay, arrival, later, came_first in (
                (self.depart[a][k], self.arrive[b][j], b, first),
                (self.depart[b][j], self.arrive[a][k], a, second),
            ):
                if stay.high >= arrival.low:
                    present[later].append(self.solver.BoolVar(""))
                    gone = _Case(came_first.ones, (*came_first.zeros, present[later][-1]))
                    self._implies(gone, stay, 1, arrival)
        for found in present.values():
            row = self.solver.Constraint(0, tracks - 1)
            for still_there in found:
                row.SetCoefficient(still_there, 1)
