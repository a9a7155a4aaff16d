"""The figures, tables and search chart that stand around the graph."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from frontend.names import PRAYERS, sentence, station_names
from solver.timetable import Scenario, Timetable, prayer_rows, summarise
from solver.timetable.report import floor
from solver.timetable.timetable import Milestone

Context = dict[str, Any]


def figures(scenario: Scenario, timetable: Timetable) -> Context:
    aim = scenario.objective
    return {
        "summary": summarise(scenario, timetable),
        "searched": timetable.seconds is not None,
        "conflicts": timetable.status == "draft",
        "has_prayer": scenario.prayer is not None,
        "weighted": any(train.weight != 1 for train in scenario.trains),
        "squared": aim.kind == "delay" and aim.power == 2,
    }


def tables(scenario: Scenario, timetable: Timetable) -> Context:
    """Everything that a page shows of a finished result, trains in order of departure."""
    if not timetable.found:
        return {"reasons": [sentence(r.as_message(), scenario.network) for r in timetable.reasons]}
    names, context = station_names(scenario.network), figures(scenario, timetable)
    requests = {train.number: train for train in scenario.trains}
    totals = {train.number: train for train in context["summary"].trains}
    journeys = sorted(timetable.trains, key=lambda journey: journey.calls[0].depart or 0)
    prayers = defaultdict(list)
    for row in prayer_rows(scenario, timetable):
        prayers[row.train].append(
            {"row": row, "prayer": PRAYERS[row.prayer], "station": names[row.station]}
        )
    return context | {
        "prayers": [prayer for journey in journeys for prayer in prayers[journey.number]],
        "trains": [
            {
                "request": requests[journey.number],
                "origin": names[journey.calls[0].station],
                "destination": names[journey.calls[-1].station],
                "depart": journey.calls[0].depart,
                "arrive": journey.calls[-1].arrive,
                "totals": totals[journey.number],
            }
            for journey in journeys
        ],
    }


def search_chart(scenario: Scenario, history: Iterable[Milestone], seconds: float) -> Context:
    """Measured from the floor: on total travel time, any gap would look like none."""
    least = floor(scenario)

    def lost(value: float | None) -> float | None:
        return None if value is None else round(max(0, value - least), 2)

    points = [
        {"seconds": m.seconds, "best": lost(m.objective), "bound": lost(m.bound)} for m in history
    ]
    return {"points": points, "seconds": seconds}
