"""What a scenario must have for a study to make sense. Each check raises InvalidDocument."""

from datetime import date

from solver.errors import Fault, InvalidDocument
from solver.messages import Message
from solver.timetable.rules import Rules
from solver.timetable.scenario import Scenario


def refusal(message: Message, *path: str) -> InvalidDocument:
    return InvalidDocument([Fault(path, message)])


def praying_trains(scenario: Scenario) -> None:
    if not any(map(Rules(scenario).prays, scenario.trains)):
        raise refusal(Message("This study needs prayer rules, and a train that stops for prayer."))


def moving_adhan(scenario: Scenario) -> date:
    """The service day, from which the prayer times are computed."""
    praying_trains(scenario)
    if scenario.date is None or not Rules(scenario).computes_windows:
        raise refusal(
            Message("This study needs computed prayer times: typed windows hold for one day.")
        )
    return scenario.date


def span_of_days(first: date, last: date, most: int) -> None:
    if not 0 <= (last - first).days <= most:
        message = Message("The last day must be 0 to {days} days after the first.", days=most)
        raise refusal(message, "until")
