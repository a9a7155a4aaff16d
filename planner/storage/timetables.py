"""Stored results."""

from django.db.models import Max

from planner.models import Job, Scenario, Timetable
from planner.models.base import Document
from planner.storage.editing import locked_scenario
from planner.storage.reading import scenario_document

_LABELS = frozenset({"name", "name_fa", "note", "note_fa"})


def store_timetable(
    scenario: Scenario, snapshot: Document, document: Document, job: Job | None = None
) -> Timetable:
    """Keep a checked timetable, with the scenario document that it answers, as the next number."""
    with locked_scenario(scenario):
        last = scenario.timetables.aggregate(last=Max("number"))["last"] or 0
        return Timetable.objects.create(
            scenario=scenario,
            number=last + 1,
            job=job,
            created_by_id=job.created_by_id if job else None,
            snapshot=snapshot,
            document=document,
            status=document["status"],
            objective=document.get("objective"),
            bound=document.get("bound"),
        )


def is_current(answer: Timetable | Job, document: Document | None = None) -> bool:
    """Whether it answers its scenario as that now is. Names and notes make no difference.

    Pass the scenario's document if it is at hand.
    """
    if answer.scenario is None:
        return False
    return _rules(answer.snapshot) == _rules(document or scenario_document(answer.scenario))


def _rules(scenario: Document) -> Document:
    def unlabelled(record: Document) -> Document:
        return {key: value for key, value in record.items() if key not in _LABELS}

    network = unlabelled(scenario["network"])
    network["stations"] = [unlabelled(station) for station in network["stations"]]
    return unlabelled(scenario) | {"network": network}
