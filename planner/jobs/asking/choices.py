"""Taking up one of the answers that a job offers."""

from planner.jobs.asking import diagnoses, offers
from planner.jobs.asking.base import Asker
from planner.models import Job, Timetable
from planner.storage.editing import conflict
from solver.messages import Message

_TAKERS = {diagnoses.KIND: diagnoses.apply_remedy, offers.KIND: offers.accept_offer}


def accept(job: Job, request: object, user: Asker = None) -> Timetable:
    """Change the scenario as the remedy or the offered path asks, and store its timetable."""
    if job.kind not in _TAKERS:
        raise conflict(Message("This job offers nothing to choose from."))
    return _TAKERS[job.kind](job, request, user)
