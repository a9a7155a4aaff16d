"""The published times of a disrupted day, against which its replanning is measured."""

from solver.timetable.revising.unrolling import one_day
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, read_runs
from solver.timetable.scenario import Scenario
from solver.timetable.timetable import Call, Journey, PrayerPlace, Timetable


def published_day(scenario: Scenario, published: Timetable, now: int) -> Timetable:
    """A daily timetable gains the trains of other days that `disrupted` takes in."""
    if not scenario.daily:
        return published
    rules = Rules(scenario)
    runs, _ = one_day(rules, read_runs(rules, published), now)
    return Timetable(trains=tuple(map(_journey, runs)))


def _journey(run: Run) -> Journey:
    times = zip(run.trip.route, [None, *run.arrive[1:]], [*run.depart[:-1], None], strict=True)
    calls = (Call.model_construct(station=code, arrive=a, depart=d) for code, a, d in times)
    prayers = (
        PrayerPlace(prayer=prayer, day=day, where="station", station=code)
        for (prayer, day), code in run.prayer_stops.items()
    )
    return Journey(number=run.train.number, calls=tuple(calls), prayers=tuple(prayers))
