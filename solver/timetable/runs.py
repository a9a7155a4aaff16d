"""A timetable's journeys set beside the requests that they answer."""

from dataclasses import dataclass

from solver.timetable.rules import Rules, Trip
from solver.timetable.scenario import Prayer, Train
from solver.timetable.timetable import Journey, Timetable


@dataclass(frozen=True)
class Run:
    """Times by position on the route. At either end, arrival and departure are the same."""

    train: Train
    trip: Trip
    arrive: list[int]
    depart: list[int]
    prayer_stops: dict[tuple[Prayer, int], str | None]  # station, by prayer and day
    known: int = 0  # how many of its departures and arrivals have happened

    @property
    def events(self) -> list[int]:
        """The first departure, and then each arrival and departure in turn."""
        return [time for leg in zip(self.depart, self.arrive[1:], strict=False) for time in leg]

    def has_left(self, position: int) -> bool:
        return 2 * position < self.known

    def has_reached(self, position: int) -> bool:
        return 2 * position - 1 < self.known

    def stands(self, position: int) -> bool:
        return (
            position in (0, len(self.arrive) - 1)
            or self.trip.route[position] in self.trip.planned
            or self.depart[position] > self.arrive[position]
        )


def read_run(rules: Rules, journey: Journey) -> Run | None:
    """None unless the journey is a requested train's, with every time along its route."""
    train = rules.trains.get(journey.number)
    if train is None or tuple(call.station for call in journey.calls) != rules.route(train):
        return None
    arrive = [call.arrive for call in journey.calls[1:] if call.arrive is not None]
    depart = [call.depart for call in journey.calls[:-1] if call.depart is not None]
    if not len(arrive) == len(depart) == len(journey.calls) - 1:
        return None
    times = [depart[0], *arrive], [*depart, arrive[-1]]
    return Run(
        train, rules.trip(train), *times, journey.prayer_stops, len(rules.known(train.number))
    )


def read_runs(rules: Rules, timetable: Timetable) -> list[Run]:
    runs = (read_run(rules, journey) for journey in timetable.trains)
    return [run for run in runs if run is not None]


def last_arrival(runs: list[Run]) -> int:
    return max((run.arrive[-1] for run in runs), default=0)
