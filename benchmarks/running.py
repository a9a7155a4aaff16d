"""One run: in a process of its own, by the wall clock, and past the checker."""

import json
import multiprocessing
import resource
import sys
import time
from multiprocessing.connection import Connection
from pathlib import Path

from benchmarks.baselines import big_m, crossings, plain
from benchmarks.baselines.common import Times
from benchmarks.results import Result, Run
from solver.budget import Budget
from solver.timetable import (
    Rules,
    Scenario,
    Timetable,
    check,
    floor,
    parse_scenario,
    problem,
    solve,
    warm_up,
)
from solver.timetable.paths import to_journeys, to_runs
from solver.timetable.resolve import resolve
from solver.timetable.timetable import Milestone

BASELINES = {"plain": plain, "big_m": big_m, "crossings": crossings}
# A run that is this far past its limit is ended, and counts as having found nothing.
PATIENCE_S = 8

# Each run is forked from a server that has imported the libraries and solved nothing.
_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload([__name__, "solver.timetable.search.run"])


def read_case(path: Path, step_s: int | None = None) -> Scenario:
    document = json.loads(path.read_bytes())
    return parse_scenario(document | ({"step_s": step_s} if step_s else {}))


def covers(method: str, path: Path) -> bool:
    return method == "manzel" or BASELINES[method].covers(resolve(Rules(read_case(path))))


def in_own_process(run: Run, path: Path) -> Result:
    ours, theirs = _PROCESSES.Pipe(duplex=False)
    process = _PROCESSES.Process(target=_serve, args=(run, path, theirs), daemon=True)
    process.start()
    theirs.close()
    began = time.monotonic()
    try:
        ours.recv()  # It has loaded what it needs, and starts its clock.
        began = time.monotonic()
        if ours.poll(run.limit_s + PATIENCE_S):
            return Result.model_validate(ours.recv())
        failure = "ended, far past its limit"
    except EOFError:
        failure = "crashed"
    finally:
        process.kill()
        process.join()
    return Result(run=run, seconds=time.monotonic() - began, failure=failure)


def _serve(run: Run, path: Path, pipe: Connection) -> None:
    scenario = read_case(path, run.step_s)
    if run.method == "manzel":
        warm_up()
    pipe.send(None)
    pipe.send(measure(run, scenario))


def measure(run: Run, scenario: Scenario) -> Result:
    loaded, began = _peak_mb(), time.monotonic()
    if run.method == "manzel":
        steps = None if run.moves is None else run.moves * len(scenario.trains)
        timetable = solve(scenario, Budget(run.limit_s, run.seed, steps=steps))
    else:
        timetable = _baseline(run, scenario, began)
    seconds, peak = round(time.monotonic() - began, 3), _peak_mb()
    result = Result(run=run, seconds=seconds, peak_mb=peak, added_mb=round(peak - loaded, 1))
    return _judged(result, scenario, timetable) if timetable.found else result


def _judged(result: Result, scenario: Scenario, timetable: Timetable) -> Result:
    verdict, base = check(scenario, timetable), floor(scenario)

    def lost(objective: float | None) -> float | None:
        return None if objective is None else max(0.0, round(objective - base, 3))

    if verdict.valid:
        result.lost, result.bound = lost(verdict.objective), lost(timetable.bound)
        result.proved, result.first_s = timetable.status == "optimal", timetable.first_seconds
        result.history = [(m.seconds, lost(m.objective), lost(m.bound)) for m in timetable.history]
    else:
        result.failure = str(verdict.violations[0])
    return result


def _baseline(run: Run, scenario: Scenario, began: float) -> Timetable:
    rules = Rules(scenario)
    resolved = resolve(rules)
    answer = BASELINES[run.method].solve(resolved, began + run.limit_s, run.seed)
    if answer.plan is None:
        return Timetable(status="unknown", trains=())
    plan = {train: _path(times) for train, times in answer.plan.items()}
    history = tuple(
        Milestone(seconds=round(when - began, 3), objective=cost * resolved.unit)
        for when, cost in answer.history
    )
    return Timetable(
        status="optimal" if answer.proved else "feasible",
        bound=None if answer.bound is None else answer.bound * resolved.unit,
        first_seconds=history[0].seconds if history else None,
        trains=to_journeys(rules, to_runs(rules, resolved, plan)),
        history=history,
    )


def _path(times: Times) -> problem.Path:
    prayed = [0] * len(times.arrive)
    for duty, position in times.prayers:
        prayed[position] |= 1 << duty
    return problem.Path(tuple(times.arrive), tuple(times.depart), tuple(prayed))


def _peak_mb() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return round(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6, 1)
