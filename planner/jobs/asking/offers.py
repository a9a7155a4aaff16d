"""Paths for one more train, and accepting one."""

from pydantic import Field

from planner import storage
from planner.jobs.asking.base import (
    Asker,
    ask,
    asked_about,
    chosen,
    require_current,
    require_valid,
)
from planner.jobs.results import ResultKind, Show
from planner.models import Job, Timetable
from planner.models.base import Document
from planner.storage.editing import locked_scenario
from planner.storage.validation import as_object, paths_from, refusal
from solver import timetable as solver
from solver.budget import Budget
from solver.documents import Record
from solver.errors import Fault, InvalidDocument
from solver.fields import quoted
from solver.messages import Message
from solver.timetable.revising import offer_paths

KIND = "asking.offer"
MOST_OFFERS = 10


class OfferRequest(Record):
    """A train to add without moving the others."""

    train: solver.Train
    count: int = Field(3, strict=True, ge=1, le=MOST_OFFERS, description="The most paths to offer.")


class Offer(Record):
    journey: solver.Journey = Field(description="The new train's times and prayers.")
    timetable: solver.Timetable = Field(description="The whole timetable with it, checked.")


class Offers(Record):
    offers: tuple[Offer, ...] = Field(description="The best first.")
    reasons: tuple[solver.Reason, ...] = Field(description="Why there are none, if so.")
    scenario: solver.Scenario = Field(description="The scenario that their timetables answer.")


def start_offers(version: Timetable, request: object, user: Asker = None) -> Job:
    asked = OfferRequest.parse(as_object(request))
    require_valid(version)
    require_current(version)
    train = asked.train.to_document()
    _validate(version.snapshot, train)
    return ask(
        KIND, version, version.snapshot, Budget.time_limit_s, user, train=train, count=asked.count
    )


def _validate(scenario: Document, train: Document) -> None:
    trains = scenario["trains"]
    if any(other["number"] == train["number"] for other in trains):
        taken = Message(
            "Another train already has the number {value}.", value=quoted(train["number"])
        )
        raise refusal(taken, "train", "number")
    try:
        with paths_from("trains", len(trains)):
            solver.parse_scenario(scenario | {"trains": [*trains, train]})
    except InvalidDocument as error:
        raise InvalidDocument(Fault(("train", *f.path), f.message) for f in error.faults) from error


class OfferKind(ResultKind):
    quick = True

    def work(self, job: Job, budget: Budget, show: Show) -> Document:
        train = job.options["train"]
        found = offer_paths(*storage.load_timetable(asked_about(job)), train, job.options["count"])
        offers = (
            Offer(journey=journey, timetable=timetable)
            for timetable in found.timetables
            for journey in timetable.trains
            if journey.number == train["number"]
        )
        return Offers(
            offers=tuple(offers), reasons=tuple(found.reasons), scenario=found.scenario
        ).to_document()


def accept_offer(job: Job, request: object, user: Asker = None) -> Timetable:
    """Add the train's request and a version with its path. Raises `Conflict` if out of date."""
    result = job.result or {}
    offer, version = chosen(result.get("offers", ()), request), asked_about(job)
    scenario = version.scenario
    with locked_scenario(scenario):
        require_current(version)
        storage.add_train(scenario, job.options["train"])
        return storage.store_timetable(
            scenario,
            result["scenario"],
            offer["timetable"],
            origin=Timetable.Origin.ADDED,
            parent=version,
            based_on=storage.scenario_document(scenario),
            user=user,
        )
