"""Between a search's paths, in steps, and a timetable's journeys, in clocks."""

from dataclasses import replace
from functools import reduce
from operator import or_

from solver.timetable.problem import Path, Plan, Problem, Request
from solver.timetable.report import run_prayers
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, last_arrival
from solver.timetable.timetable import Call, Journey, ListedWindow, PrayerPlace


def with_needed_prayers(request: Request, path: Path) -> Path:
    """Drop each prayer stop whose duty is met at either end, and mark each duty that is missed."""
    needed = sum(
        1 << index
        for index, duty in enumerate(request.duties)
        if path.depart[0] < duty.leave_from and path.arrive[-1] > duty.arrive_by
    )
    on_the_way = [prayed & needed for prayed in path.prayed[:-1]]
    return replace(path, prayed=(*on_the_way, needed & ~reduce(or_, on_the_way)))


def to_runs(rules: Rules, problem: Problem, plan: Plan) -> list[Run]:
    runs = []
    for index, path in sorted(plan.items()):
        request = problem.requests[index]
        train = rules.trains[request.number]
        trip = rules.trip(train)
        stops = {
            (duty.prayer, duty.day): code
            for code, prayed in zip(trip.route[:-1], path.prayed, strict=False)
            if prayed
            for bit, duty in enumerate(request.duties)
            if prayed >> bit & 1
        }
        arrive, depart = ([t * rules.step for t in times] for times in (path.arrive, path.depart))
        runs.append(Run(train, trip, arrive, depart, {**stops}, len(rules.known(train.number))))
    return runs


def to_path(rules: Rules, request: Request, run: Run) -> Path:
    bits = {(duty.prayer, duty.day): 1 << index for index, duty in enumerate(request.duties)}
    prayed = dict.fromkeys(run.trip.route, 0)
    for duty, code in run.prayer_stops.items():
        if code in prayed:
            prayed[code] |= bits.get(duty, 0)
    arrive, depart = (tuple(t // rules.step for t in times) for times in (run.arrive, run.depart))
    return with_needed_prayers(request, Path(arrive, depart, tuple(prayed.values())))


def to_journeys(rules: Rules, runs: list[Run]) -> tuple[Journey, ...]:
    windows = rules.windows(last_arrival(runs))
    journeys = []
    for run in runs:
        arrive, depart = [None, *run.arrive[1:]], [*run.depart[:-1], None]
        calls = tuple(
            Call.model_construct(station=code, arrive=arrives, depart=departs)
            for code, arrives, departs in zip(run.trip.route, arrive, depart, strict=True)
        )
        prayers = tuple(
            PrayerPlace(prayer=row.prayer, day=row.day, where=row.where, station=row.station)
            for row in run_prayers(rules, run, windows)
        )
        journeys.append(
            Journey.model_construct(number=run.train.number, calls=calls, prayers=prayers)
        )
    return tuple(journeys)


def listed_windows(rules: Rules, runs: list[Run]) -> tuple[ListedWindow, ...]:
    return tuple(
        ListedWindow.model_construct(
            prayer=window.prayer,
            day=window.day,
            at={code: (span.adhan, span.close) for code, span in window.spans.items()},
        )
        for window in rules.windows(last_arrival(runs))
    )
