"""Where one more prayer room would help most.

More searching finds better timetables with or without a new room. So whatever is found with one
is handed back to a search without it, and savings count from the best that this ever reaches.
"""

from collections.abc import Iterator

from pydantic import Field

from solver.budget import Budget
from solver.documents import Record
from solver.timetable.rules import Rules
from solver.timetable.scenario import Scenario
from solver.timetable.solving import solve
from solver.timetable.studies import needs
from solver.timetable.studies.answers import (
    Answer,
    Finding,
    Measure,
    StudyFigures,
    adopted,
    measure_of,
)
from solver.timetable.studies.effort import Effort

_BASE_SHARE = 0.2
# The first round leaves this share of its time for a second look at what is not settled.
_SECOND_ROUND_SHARE = 0.3


class RoomsQuestion(Record):
    def check(self, scenario: Scenario) -> None:
        needs.praying_trains(scenario)


class NewRoom(Record):
    station: str
    figures: StudyFigures
    stops: int = Field(description="Prayer stops that its timetable makes there.")
    saved: float | None = Field(None, description="Against the best found without the room.")
    saved_at_least: float | None = Field(None, description="Proved, by the bound without it.")
    saved_at_most: float | None = Field(None, description="Proved, by the bound with it.")


class RoomsReport(Record):
    measure: Measure
    without: StudyFigures | None = None
    rooms: tuple[NewRoom, ...] = Field((), description="The most helpful first.")
    untried: tuple[str, ...] = ()


def rooms(
    scenario: Scenario,
    question: RoomsQuestion,
    budget: Budget | None = None,
    in_force: Answer | None = None,
) -> Iterator[Finding[RoomsReport]]:
    question.check(scenario)
    effort, stations = Effort(budget), _candidates(scenario)
    yield Finding(RoomsReport(measure=measure_of(scenario), untried=tuple(stations)))
    base = effort.solve(scenario, _BASE_SHARE, [in_force])
    tried: dict[str, Answer] = {}
    yield _finding(base, tried, stations)
    if not stations or effort.spent:
        return

    # No one room beats all of them together: that bounds each, and shows which to try first.
    everywhere = effort.solve(_with_rooms(scenario, *stations), _BASE_SHARE, [base])
    floor = everywhere.timetable.bound or 0
    likeliest = sorted(stations, key=lambda code: -_stops(everywhere, code))

    for held_back in (_SECOND_ROUND_SHARE, 0):
        waiting = [code for code in likeliest if code not in tried or not tried[code].settled]
        # The second round is for the rooms that were used, if there are any.
        waiting = [c for c in waiting if c not in tried or _stops(tried[c], c)] or waiting
        for index, code in enumerate(waiting):
            if effort.spent:
                return
            share = 1 / (len(waiting) / (1 - held_back) - index)
            if not base.settled:
                share /= 2
            known = [everywhere, base, tried.get(code)]
            answer = _tried(_with_rooms(scenario, code), base, floor, effort, share, known)
            if answer is None:
                continue
            if answer.objective < base.objective and not base.settled:
                base = _caught_up(base, answer, effort.share(share / (1 - share)))
            tried[code] = answer
            yield _finding(base, tried, stations)


def _tried(
    varied: Scenario,
    base: Answer,
    floor: float,
    effort: Effort,
    share: float,
    known: list[Answer | None],
) -> Answer | None:
    """The best with one room; None if its time ran out before it had looked at every train."""
    if base.objective <= floor:
        return adopted(varied, base.timetable, floor)
    answer = effort.solve(varied, share, known)
    bound = answer.timetable.bound
    if bound == 0 and base.timetable.bound:
        return None
    return (floor > (bound or 0) and adopted(varied, answer.timetable, floor)) or answer


def _caught_up(base: Answer, rival: Answer, budget: Budget) -> Answer:
    """Search without the room, from the timetable found with it, for as long as that had."""
    again = Answer(base.scenario, solve(base.scenario, budget, start=rival.timetable))
    return base.or_better(again.timetable) if not again.settled else again


def _candidates(scenario: Scenario) -> list[str]:
    """The stations without a prayer room that a praying train runs through."""
    rules = Rules(scenario)
    passed = {code for t in scenario.trains if rules.prays(t) for code in rules.route(t)[1:-1]}
    return [s.code for s in scenario.network.stations if s.code in passed and not s.prayer_room]


def _with_rooms(scenario: Scenario, *codes: str) -> Scenario:
    stations = tuple(
        station.model_copy(update={"prayer_room": True}) if station.code in codes else station
        for station in scenario.network.stations
    )
    network = scenario.network.model_copy(update={"stations": stations})
    return scenario.model_copy(update={"network": network})


def _stops(answer: Answer, code: str) -> int:
    return sum(row.station == code for row in answer.prayer_stops)


def _finding(base: Answer, tried: dict[str, Answer], stations: list[str]) -> Finding[RoomsReport]:
    answers, rows = {"without": base}, []
    for code, answer in tried.items():
        key = f"room-{stations.index(code) + 1}"
        helps = answer.objective < base.objective and _stops(answer, code) > 0
        if helps:
            answers[key] = answer
        rows.append(
            NewRoom(
                station=code,
                figures=answer.figures(key if helps else None),
                stops=_stops(answer, code) if helps else 0,
                **_savings(base, answer, helps=helps),
            )
        )
    rows.sort(key=_rank)
    report = RoomsReport(
        measure=measure_of(base.scenario),
        without=base.figures("without"),
        rooms=tuple(rows),
        untried=tuple(code for code in stations if code not in tried),
    )
    return Finding(report, answers)


def _savings(base: Answer, answer: Answer, *, helps: bool) -> dict[str, float]:
    if not (base.found and answer.found):
        return {}
    return {
        "saved": round(base.objective - answer.objective, 2) if helps else 0,
        "saved_at_least": round(max(0, (base.timetable.bound or 0) - answer.objective), 2),
        "saved_at_most": round(max(0, base.objective - (answer.timetable.bound or 0)), 2),
    }


def _rank(room: NewRoom) -> tuple[bool, float]:
    """Rooms that help first, by their timetable's cost; this holds where there is none without."""
    return (False, room.figures.objective or 0) if room.stops else (True, 0)
