"""Scenarios that hold on to part of a timetable."""

from collections.abc import Iterable

from solver.errors import Fault, refuse
from solver.fields import quoted
from solver.messages import Message
from solver.timetable.scenario import Scenario
from solver.timetable.timetable import Timetable
from solver.timetable.validation import parse_scenario


def pinned(scenario: Scenario, timetable: Timetable, numbers: Iterable[str]) -> Scenario:
    """The scenario with these trains, and no others, pinned to their times in the timetable."""
    journeys, wanted = {j.number: j for j in timetable.trains}, list(dict.fromkeys(numbers))
    refuse(
        Fault(("pins", index), Message("Unknown train {train}.", train=quoted(number)))
        for index, number in enumerate(wanted)
        if number not in journeys
    )
    pins = [journeys[number].to_document() for number in wanted]
    return parse_scenario(scenario.to_document() | {"pins": pins or None})


def ordered(
    scenario: Scenario, timetable: Timetable, *, keep_departures: bool, no_overtaking: bool
) -> Scenario:
    """The scenario with the timetable's order of departures required, or overtaking forbidden."""
    requested = {train.number for train in scenario.trains}
    journeys = [j for j in timetable.trains if j.number in requested and j.calls]
    journeys.sort(key=lambda journey: journey.calls[0].depart or 0)
    order = {
        "departures": [journey.number for journey in journeys] if keep_departures else [],
        "overtaking": not no_overtaking,
    }
    required = keep_departures or no_overtaking
    return parse_scenario(scenario.to_document() | {"order": order if required else None})
