"""Annealing on who gives way, after Jamili and Kianfar, with their schedule.

A timetable is built by settling conflicts in order of time. A neighbour reverses one conflict and
settles all later ones again, twice over.
"""

import math
import random
import time
from typing import NamedTuple

from benchmarks.baselines.common import Answer, Times, is_basic
from solver.timetable.problem import NEVER, Problem

TIMETABLES = 850
NEIGHBOURS_PER_TEMPERATURE = 10
FIRST_TEMPERATURE = 200.0  # minutes
COOLING = 1.05


class _Built(NamedTuple):
    cost: int
    plan: dict[int, Times]
    conflicts: list[list[int]]  # the trains in each, the one that went first at the head


def covers(problem: Problem) -> bool:
    return (
        is_basic(problem)
        and not any(problem.capacities)
        and all(problem.longest_gap(track) == track.headway for track in problem.tracks)
        and all(not r.duties and r.stops[0].latest == NEVER for r in problem.requests)
    )


def solve(problem: Problem, ends: float, seed: int) -> Answer:
    chance = random.Random(seed)
    best = current = _build(problem, [], chance)
    history = [(time.monotonic(), float(best.cost))]
    for count in range(TIMETABLES):
        if time.monotonic() > ends:
            break
        temperature = FIRST_TEMPERATURE / COOLING ** (count // NEIGHBOURS_PER_TEMPERATURE)
        neighbour = _reversed(problem, _reversed(problem, current, chance), chance)
        worse = (neighbour.cost - current.cost) * problem.unit
        if worse <= 0 or chance.random() < math.exp(-worse / temperature):
            current = neighbour
        if current.cost < best.cost:
            best = current
            history.append((time.monotonic(), best.cost))
    return Answer(best.plan, history=history)


def _reversed(problem: Problem, built: _Built, chance: random.Random) -> _Built:
    if not built.conflicts:
        return built
    turn = chance.randrange(len(built.conflicts))
    winners = [trains[0] for trains in built.conflicts[:turn]]
    return _build(problem, [*winners, chance.choice(built.conflicts[turn][1:])], chance)


def _build(problem: Problem, winners: list[int], chance: random.Random) -> _Built:
    """The first conflicts go to `winners`; each later one to the train that can clear it first."""
    requests = problem.requests
    plan = {train: Times([0], []) for train in range(len(requests))}
    free = [0] * len(problem.tracks)
    # For each train under way: its next track, when it is ready for it, and for how long.
    waiting = {t: (r.legs[0].track, r.soonest[0], r.fastest[0]) for t, r in enumerate(requests)}
    conflicts: list[list[int]] = []
    while waiting:
        clears = {t: max(ready, free[on]) + run for t, (on, ready, run) in waiting.items()}
        train = min(clears, key=clears.__getitem__)
        track = waiting[train][0]
        until = clears[train] + problem.tracks[track].headway
        rivals = [t for t, (on, ready, _) in waiting.items() if on == track and ready < until]
        if len(rivals) > 1:
            if len(conflicts) < len(winners):
                train = winners[len(conflicts)]
            else:
                train = chance.choice([t for t in rivals if clears[t] == clears[train]])
            conflicts.append([train, *(t for t in rivals if t != train)])
        request, times, arrival = requests[train], plan[train], clears[train]
        times.depart.append(arrival - waiting[train][2])
        times.arrive.append(arrival)
        free[track] = arrival + problem.tracks[track].headway
        if (k := len(times.depart)) < len(request.legs):
            ready = max(arrival + request.stops[k].dwell, request.stops[k].earliest)
            waiting[train] = (request.legs[k].track, ready, request.fastest[k])
        else:
            times.arrive[0] = times.depart[0]
            times.depart.append(arrival)
            del waiting[train]
    cost = sum(problem.time_cost(requests[t], p.depart[0], p.arrive[-1]) for t, p in plan.items())
    return _Built(cost, plan, conflicts)
