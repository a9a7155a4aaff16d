"""The search behind `repair`. CP-SAT moves the trains that clash; others join as they are hit."""

from collections.abc import Callable
from contextlib import suppress

from solver import cpsat
from solver.budget import Budget, Deadline, OutOfTime
from solver.timetable.model import Model
from solver.timetable.model.leeway import Leeway
from solver.timetable.model.train import TrainVariables
from solver.timetable.paths import to_path, with_needed_prayers
from solver.timetable.problem import Path, Plan
from solver.timetable.resolve import resolve
from solver.timetable.results import no_timetable, written
from solver.timetable.rules import Rules
from solver.timetable.runs import read_runs
from solver.timetable.scenario import Scenario
from solver.timetable.search.contest import Contest
from solver.timetable.search.run import first_plan
from solver.timetable.solving import Progress
from solver.timetable.timetable import Timetable

_SETTINGS = {"num_workers": 1, "cp_model_probing_level": 0, "symmetry_level": 0}
_MOVED_PRAYER_MINUTES = 5
_FIRST_REACH_MINUTES = 10
_SCALE = 100  # change is counted in hundredths of a step, so that a mean can be a whole number


def nearest_valid(
    scenario: Scenario, draft: Timetable, budget: Budget, on_progress: Callable[[Progress], None]
) -> Timetable:
    # The contest ends its own deadline if its first plan happens to be the quickest one.
    rules, deadline = Rules(scenario), Deadline(budget)
    contest = Contest(rules, resolve(rules), Deadline(budget))
    left_out = first_plan(contest, draft)
    if contest.standing.plan is None:
        return no_timetable(contest, left_out)
    search = _Search(contest, draft, deadline)

    def result() -> Timetable:
        timetable = written(rules, contest.problem, search.best)
        figures = {
            "bound": min(contest.standing.least, timetable.objective or 0),
            "seconds": round(deadline.elapsed, 3),
            "first_seconds": round(contest.first_seconds or 0, 3),
        }
        return timetable.model_copy(update=figures)

    def report() -> None:
        timetable = result()
        on_progress(Progress(deadline.elapsed, timetable.objective, timetable.bound, timetable))

    with suppress(OutOfTime):
        report()
        search.run(report)
    return result()


class _Search:
    def __init__(self, contest: Contest, draft: Timetable, deadline: Deadline) -> None:
        self._contest, self._problem, self._deadline = contest, contest.problem, deadline
        self._trains = {r.number: train for train, r in enumerate(self._problem.requests)}
        self.best: Plan = contest.standing.plan or {}
        # A train that the draft lacks is best left where insertion put it.
        self._wanted = dict(self.best)
        for run in read_runs(contest.rules, draft):
            train = self._trains[run.train.number]
            self._wanted[train] = to_path(contest.rules, self._problem.requests[train], run)
        self._moved_prayer = _SCALE * max(1, round(_MOVED_PRAYER_MINUTES * self._problem.minute))

    def run(self, on_better: Callable[[], None]) -> None:
        """Allow ever larger shifts, until no larger one could be part of a smaller change."""
        reach = max(1, round(_FIRST_REACH_MINUTES * self._problem.minute))
        while True:
            most = self._change(self.best) // _SCALE
            plan = self._within(min(reach, most))
            if plan is not None and self._change(plan) < self._change(self.best):
                self.best = plan
                on_better()
            if reach >= self._change(self.best) // _SCALE:
                return
            reach *= 3

    def _within(self, reach: int) -> Plan | None:
        plan, free, stations = self._wanted, set[int](), set[int]()
        codes = list(self._contest.rules.stations)
        while violations := self._contest.judge(plan).violations:
            hit = {self._trains[number] for violation in violations for number in violation.trains}
            full = {codes.index(v.stations[0]) for v in violations if v.rule == "station"}
            if hit <= free and full <= stations:
                return None
            free, stations = free | hit, stations | full
            moved = self._move(free, stations, reach)
            if moved is None:
                return None
            plan = self._wanted | moved
        return plan

    def _move(self, trains: set[int], stations: set[int], reach: int) -> Plan | None:
        requests, deadline = self._problem.requests, self._deadline
        leeways = {
            t: Leeway.around(requests[t], self._wanted[t], [reach] * len(requests[t].stops))
            for t in trains
        }
        if any(leeway.empty for leeway in leeways.values()):
            return None
        model = Model(self._problem, leeways, "choices", None, stations, deadline.checkpoint)
        model.cp.minimize(
            sum(self._modelled(model, model.trains[t], self._wanted[t], reach) for t in trains)
        )
        outcome = cpsat.run(model.cp, deadline, max(0.5, deadline.remaining / 4), _SETTINGS)
        deadline.checkpoint()
        if outcome.values is None:
            return None
        moved = model.plan(outcome.values)
        return {train: with_needed_prayers(requests[train], path) for train, path in moved.items()}

    def _modelled(
        self, model: Model, train: TrainVariables, wanted: Path, reach: int
    ) -> cpsat.Term:
        largest, shifts = model.cp.new_int_var(0, reach, ""), []
        for time, was in zip(train.depart, wanted.depart, strict=True):
            shifts.append(model.cp.new_int_var(0, reach, ""))
            model.cp.add(shifts[-1] >= time - was)
            model.cp.add(shifts[-1] >= was - time)
            model.cp.add(largest >= shifts[-1])
        elsewhere = sum(
            chosen * (self._moved_prayer + room.price)
            for duty, room, chosen in train.prayers
            if not wanted.prayed[room.position] >> duty & 1
        )
        return _SCALE * largest + max(1, _SCALE // len(shifts)) * sum(shifts) + elsewhere

    def _change(self, plan: Plan) -> int:
        total = 0
        for train, path in plan.items():
            wanted = self._wanted[train]
            shifts = [abs(a - b) for a, b in zip(path.depart, wanted.depart, strict=True)]
            moved = sum(
                (a & ~b).bit_count() for a, b in zip(path.prayed, wanted.prayed, strict=True)
            )
            total += _SCALE * max(shifts) + max(1, _SCALE // len(shifts)) * sum(shifts)
            total += self._moved_prayer * moved
        return total
