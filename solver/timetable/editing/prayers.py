"""Moving a prayer stop, and the stations that it could move to."""

from dataclasses import dataclass, replace

from solver.timetable.editing.times import arrival_to_stop, with_stand
from solver.timetable.rules import Rules
from solver.timetable.runs import Run
from solver.timetable.scenario import Prayer
from solver.timetable.windows import Window


@dataclass(frozen=True)
class PrayerOption:
    """A prayer room on the way, as the train would reach it. Times are seconds."""

    station: str
    arrive: int
    adhan: int
    deadline: int


@dataclass(frozen=True)
class PrayerChoice:
    """One train and one prayer. `station` is where it now stops for it, if anywhere."""

    train: str
    prayer: Prayer
    day: int
    station: str | None
    options: tuple[PrayerOption, ...]


def windows_of(rules: Rules, run: Run) -> list[Window]:
    """Those that the train stops for, or is under way in."""
    if not rules.prays(run.train):
        return []
    return [
        window
        for window in rules.windows(run.arrive[-1])
        if (window.prayer, window.day) in run.prayer_stops
        or (
            run.depart[0] < window.at(run.train.origin).last_close
            and run.arrive[-1] > window.at(run.train.destination).first_adhan
        )
    ]


def prayer_rooms(rules: Rules, run: Run) -> list[str]:
    return [code for code in run.trip.route[1:-1] if rules.stations[code].prayer_room]


def praying_at(rules: Rules, run: Run, window: Window, station: str | None) -> Run:
    """The old stop shrinks to what else it is for, and the new one grows to fit the prayer."""
    duty = (window.prayer, window.day)
    old = run.prayer_stops.get(duty)
    run = replace(run, prayer_stops={d: code for d, code in run.prayer_stops.items() if d != duty})
    if old is not None and old in run.trip.route[1:-1]:
        position = run.trip.route.index(old)
        run = with_stand(run, position, _least_stand(rules, run, position))
    if station is None:
        return run
    run = replace(run, prayer_stops=run.prayer_stops | {duty: station})
    position = run.trip.route.index(station)
    stand = run.depart[position] - run.arrive[position]
    return with_stand(run, position, max(stand, _least_stand(rules, run, position)))


def _least_stand(rules: Rules, run: Run, position: int) -> int:
    code = run.trip.route[position]
    planned, arrive = run.trip.planned.get(code, 0), arrival_to_stop(run, position)
    here = [w for w in windows_of(rules, run) if run.prayer_stops.get((w.prayer, w.day)) == code]
    lengths = [rules.prayer_length(window.prayer, code) for window in here]
    until_prayed = (
        rules.rounded(window.at(code).adhan) + length - arrive
        for window, length in zip(here, lengths, strict=True)
    )
    return max(planned, sum(lengths) + planned * rules.prayer.adds_to_stop, *until_prayed)


def choices(rules: Rules, run: Run) -> list[PrayerChoice]:
    found = []
    for window in windows_of(rules, run):
        unstopped = praying_at(rules, run, window, None)
        options = tuple(
            PrayerOption(
                code,
                arrival_to_stop(unstopped, run.trip.route.index(code)),
                window.at(code).adhan,
                window.at(code).deadline,
            )
            for code in prayer_rooms(rules, run)
        )
        station = run.prayer_stops.get((window.prayer, window.day))
        found.append(PrayerChoice(run.train.number, window.prayer, window.day, station, options))
    return found
