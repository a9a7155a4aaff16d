"""What differs between two timetables, train by train."""

from dataclasses import dataclass
from typing import Literal

from solver.timetable.scenario import Prayer
from solver.timetable.timetable import Journey, Timetable


@dataclass(frozen=True)
class PrayerChange:
    """The stations of the stop before and after; None where there is no stop."""

    prayer: Prayer
    day: int
    old: str | None
    new: str | None


@dataclass(frozen=True)
class Change:
    """Shifts are in seconds, and positive where the train now runs later."""

    number: str
    kind: Literal["added", "removed", "moved", "same"]
    departure_s: int = 0
    arrival_s: int = 0
    most_s: int = 0  # the largest shift at any station
    prayers: tuple[PrayerChange, ...] = ()


def changes(before: Timetable, after: Timetable) -> list[Change]:
    old = {journey.number: journey for journey in before.trains}
    new = {journey.number: journey for journey in after.trains}
    found = [
        _change(old[number], journey) if number in old else Change(number, "added")
        for number, journey in new.items()
    ]
    return found + [Change(number, "removed") for number in old if number not in new]


def _change(old: Journey, new: Journey) -> Change:
    old_times, new_times = _times(old), _times(new)
    shifts = [time - old_times[event] for event, time in new_times.items() if event in old_times]
    old_stops, new_stops = old.prayer_stops, new.prayer_stops
    prayers = tuple(
        PrayerChange(*duty, old_stops.get(duty), new_stops.get(duty))
        for duty in old_stops | new_stops
        if old_stops.get(duty) != new_stops.get(duty)
    )
    shifts = shifts or [0]
    kind: Literal["moved", "same"] = "moved" if prayers or old_times != new_times else "same"
    return Change(new.number, kind, shifts[0], shifts[-1], max(shifts, key=abs), prayers)


def _times(journey: Journey) -> dict[tuple[str, str], int]:
    return {
        (call.station, event): time
        for call in journey.calls
        for event, time in (("arrive", call.arrive), ("depart", call.depart))
        if time is not None
    }
