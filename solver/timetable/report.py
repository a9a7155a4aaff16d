"""A timetable in a planner's terms: where each train prays, and what its lost minutes went on."""

from collections import defaultdict
from dataclasses import dataclass

from solver.timetable.rules import Rules
from solver.timetable.runs import Run, last_arrival, read_runs
from solver.timetable.scenario import Prayer, Scenario
from solver.timetable.timetable import Timetable, Where
from solver.timetable.windows import Window


@dataclass(frozen=True)
class PrayerRow:
    """One train and one prayer. Times are seconds."""

    train: str
    prayer: Prayer
    day: int
    where: Where
    station: str
    adhan: int
    arrive: int | None
    depart: int | None
    after_adhan_s: int | None  # until the train is there; None at the origin
    added_s: int  # beyond the planned stop, with braking and starting


@dataclass(frozen=True)
class TrainSummary:
    """Minutes, not weighted. `lost` is the travel time beyond the train's shortest trip."""

    number: str
    travel: float
    lost: float
    lost_to_prayer: float
    lost_waiting: float


@dataclass(frozen=True)
class Summary:
    """The sums over all trains. `gap` is how far the objective is from its bound."""

    travel: float
    lost: float
    lost_to_prayer: float
    lost_waiting: float
    gap: float | None
    proved: bool
    trains: tuple[TrainSummary, ...]


def floor(scenario: Scenario) -> float:
    """The objective if no train lost a minute."""
    if scenario.objective.kind == "delay":
        return 0.0
    rules = Rules(scenario)
    return sum(train.weight * rules.trip(train).shortest for train in scenario.trains) / 60


def prayer_rows(scenario: Scenario, timetable: Timetable) -> list[PrayerRow]:
    rules = Rules(scenario)
    runs = read_runs(rules, timetable)
    windows = rules.windows(last_arrival(runs))
    return [row for run in runs for row in run_prayers(rules, run, windows)]


def summarise(scenario: Scenario, timetable: Timetable) -> Summary:
    rules = Rules(scenario)
    runs = read_runs(rules, timetable)
    windows = rules.windows(last_arrival(runs))
    trains = tuple(_train_summary(rules, run, windows) for run in runs)
    objective, bound = timetable.objective, timetable.bound
    return Summary(
        travel=sum(train.travel for train in trains),
        lost=sum(train.lost for train in trains),
        lost_to_prayer=sum(train.lost_to_prayer for train in trains),
        lost_waiting=sum(train.lost_waiting for train in trains),
        gap=None if objective is None or bound is None else round(max(0, objective - bound), 2),
        proved=timetable.status == "optimal",
        trains=trains,
    )


def run_prayers(rules: Rules, run: Run, windows: list[Window]) -> list[PrayerRow]:
    """A row for each window that overlaps the journey and is kept, in order of adhan."""
    if not rules.prays(run.train):
        return []
    rows = []
    prayed: dict[str, list[Window]] = defaultdict(list)
    for window in sorted(windows, key=lambda window: window.at(run.train.origin).adhan):
        code = run.prayer_stops.get((window.prayer, window.day))
        if code is not None and code in run.trip.route[1:-1]:
            before = _added(rules, run, code, prayed[code])
            prayed[code].append(window)
            added = _added(rules, run, code, prayed[code]) - before
            rows.append(_row(run, window, "station", run.trip.route.index(code), added))
        elif where := _end_that_serves(run, window):
            rows.append(_row(run, window, where, 0 if where == "origin" else -1, 0))
    return rows


def _end_that_serves(run: Run, window: Window) -> Where | None:
    origin, destination = window.at(run.train.origin), window.at(run.train.destination)
    if run.depart[0] >= origin.last_close or run.arrive[-1] <= destination.first_adhan:
        return None
    if run.depart[0] >= origin.leave_from:
        return "origin"
    return "destination" if run.arrive[-1] <= destination.arrive_by else None


def _row(run: Run, window: Window, where: Where, position: int, added: int) -> PrayerRow:
    code = run.trip.route[position]
    adhan = window.at(code).adhan
    arrive = None if where == "origin" else run.arrive[position]
    depart = None if where == "destination" else run.depart[position]
    after = None if arrive is None else max(0, arrive - adhan)
    number = run.train.number
    return PrayerRow(
        number, window.prayer, window.day, where, code, adhan, arrive, depart, after, added
    )


def _added(rules: Rules, run: Run, code: str, prayed: list[Window]) -> int:
    """What these prayers add to the stop. Standing on for another train is not counted."""
    if not prayed:
        return 0
    position, planned = run.trip.route.index(code), run.trip.planned.get(code, 0)
    arrive = run.arrive[position]
    lengths = [rules.prayer_length(window.prayer, code) for window in prayed]
    needed = max(
        sum(lengths) + (planned if rules.prayer.adds_to_stop else 0),
        *(
            rules.rounded(window.at(code).adhan) + length - arrive
            for window, length in zip(prayed, lengths, strict=True)
        ),
    )
    added = max(0, min(needed, run.depart[position] - arrive) - planned)
    if added and code not in run.trip.planned:
        added += run.trip.start_loss + run.trip.stop_loss
    return added


def _train_summary(rules: Rules, run: Run, windows: list[Window]) -> TrainSummary:
    train = run.train
    travel = run.arrive[-1] - run.depart[0]
    # Being held at the origin is lost time wherever the objective counts it.
    chooses_start = train.latest is not None and rules.scenario.objective.kind == "travel_time"
    held = 0 if chooses_start else max(0, run.depart[0] - train.earliest)
    lost = travel + held - run.trip.shortest
    to_prayer = sum(row.added_s for row in run_prayers(rules, run, windows))
    return TrainSummary(
        train.number, travel / 60, lost / 60, to_prayer / 60, (lost - to_prayer) / 60
    )
