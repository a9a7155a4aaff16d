"""Asking for a version to be solved again: under conditions, repaired, or after a disruption."""

from pydantic import Field

from planner import storage
from planner.jobs.asking.base import Asker, ask, require_trains, require_valid
from planner.limits import LONGEST_TIME_LIMIT_S
from planner.models import Job, Timetable
from planner.models.base import Document
from planner.storage.validation import as_object, refusal
from solver import timetable as solver
from solver.budget import Budget
from solver.documents import Record
from solver.errors import Fault, refuse
from solver.fields import Code, quoted
from solver.messages import Message
from solver.timetable import revising
from solver.timetable.scenario import MOST_TRAINS, Order

REVISE, REPAIR, REPLAN = "asking.revise", "asking.repair", "asking.replan"
LONGEST_QUICK_SEARCH_S = 60


class ReviseRequest(Record):
    """Conditions under which to solve the scenario again. At least one is needed."""

    pin: tuple[Code, ...] = Field(
        (), max_length=MOST_TRAINS, description="Trains that keep this version's times."
    )
    keep_departures: bool = Field(
        False, strict=True, description="Trains leave each origin in this version's order."
    )
    no_overtaking: bool = Field(False, strict=True)
    time_limit_s: float = Field(Budget.time_limit_s, strict=True, gt=0, le=LONGEST_TIME_LIMIT_S)


class RepairRequest(Record):
    """How long to look for the least change."""

    time_limit_s: float = Field(5, strict=True, gt=0, le=LONGEST_QUICK_SEARCH_S)


class ReplanRequest(revising.Disruption):
    """What has gone wrong, and how long to go on improving the first answer."""

    time_limit_s: float = Field(5, strict=True, gt=0, le=LONGEST_QUICK_SEARCH_S)


def start_revision(version: Timetable, request: object, user: Asker = None) -> Job:
    """Solve the scenario as it is now, keeping what is asked of this version."""
    asked = ReviseRequest.parse(as_object(request))
    require_trains(version)
    if not (asked.pin or asked.keep_departures or asked.no_overtaking):
        raise refusal(Message("Pin a train, keep the order of departures, or forbid overtaking."))
    now = storage.scenario_document(version.scenario)
    scenario, timetable = solver.parse_scenario(now), solver.parse_timetable(version.document)
    known = {train.number for train in scenario.trains} & {j.number for j in timetable.trains}
    unknown = Message("Train {train} is not both in this version and in the scenario.")
    refuse(
        Fault(("pin", index), Message(unknown.template, train=quoted(number)))
        for index, number in enumerate(asked.pin)
        if number not in known
    )
    snapshot = _with_conditions(scenario, timetable, asked).to_document()
    return _search(REVISE, version, snapshot, asked.time_limit_s, user, now)


def _with_conditions(
    scenario: solver.Scenario, timetable: solver.Timetable, asked: ReviseRequest
) -> solver.Scenario:
    """Pins and an order that the scenario has of its own still hold."""
    own, order = scenario.pins or (), scenario.order or Order()
    new = revising.pinned(scenario, timetable, asked.pin).pins or ()
    pins = tuple({journey.number: journey for journey in (*new, *own)}.values())
    if not order.departures and asked.keep_departures:
        kept = revising.ordered(scenario, timetable, keep_departures=True, no_overtaking=False)
        order = kept.order or order
    overtaking = not asked.no_overtaking and (scenario.order or Order()).overtaking
    order = order.model_copy(update={"overtaking": overtaking})
    return scenario.model_copy(
        update={"pins": pins or None, "order": None if order == Order() else order}
    )


def start_repair(version: Timetable, request: object, user: Asker = None) -> Job:
    """Move the fewest minutes, so that the version keeps the rules as they are now."""
    asked = RepairRequest.parse(as_object(request))
    require_trains(version)
    now = storage.scenario_document(version.scenario)
    snapshot = version.snapshot if storage.is_current(version, now) else now
    return _search(REPAIR, version, snapshot, asked.time_limit_s, user, now)


def start_replan(version: Timetable, request: object, user: Asker = None) -> Job:
    asked = ReplanRequest.parse(as_object(request))
    require_valid(version)
    snapshot = revising.disrupted(*storage.load_timetable(version), asked).to_document()
    return ask(REPLAN, version, snapshot, asked.time_limit_s, user, start_from=version.pk)


def _search(
    kind: str, version: Timetable, snapshot: Document, seconds: float, user: Asker, now: Document
) -> Job:
    basis = {} if storage.is_current(version, now) else {"based_on": now}
    return ask(kind, version, snapshot, seconds, user, start_from=version.pk, **basis)
