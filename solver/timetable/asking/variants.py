"""A scenario's document with trains left out and rules loosened."""

import json
from collections.abc import Callable, Collection, Iterable
from typing import Any

from solver.timetable.scenario import Scenario

Document = dict[str, Any]
Edit = Callable[[Document], None]
"""Changes a document in place. It removes a list's item by putting None, so that indexes hold."""


def variant(
    document: Document, edits: Iterable[Edit], trains: Collection[str] | None = None
) -> Scenario:
    """The scenario after these edits; with `trains`, that of those trains alone."""
    changed: Document = json.loads(json.dumps(document))
    for edit in edits:
        edit(changed)
    changed["closures"] = list(filter(None, changed["closures"]))
    changed["trains"] = [
        train
        for train in changed["trains"]
        if not train.get("left_out") and (trains is None or train["number"] in trains)
    ]
    running = {train["number"] for train in changed["trains"]}
    if pins := changed.get("pins"):
        changed["pins"] = [pin for pin in pins if pin["number"] in running]
    if order := changed.get("order"):
        order["departures"] = [n for n in order.get("departures", ()) if n in running]
    if actual := changed.get("actual"):
        actual["trains"] = [run for run in actual.get("trains", ()) if run["number"] in running]
    return Scenario.parse(changed)


def train_in(document: Document, number: str) -> Document:
    found: Document = next(train for train in document["trains"] if train["number"] == number)
    return found
