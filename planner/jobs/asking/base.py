"""What the questions about a version have in common."""

from collections.abc import Sequence

from django.contrib.auth.models import AnonymousUser, User
from pydantic import Field

from planner.jobs.lifecycle import submit
from planner.models import Job, Timetable
from planner.models.base import Document
from planner.storage import is_current
from planner.storage.editing import conflict
from planner.storage.validation import as_object, refusal
from solver.documents import Record
from solver.messages import Message

Asker = User | AnonymousUser | None


class Choice(Record):
    """One of a job's remedies or offered paths."""

    choice: int = Field(strict=True, ge=0, description="Its place in the result's list, from 0.")


def ask(
    kind: str,
    version: Timetable,
    snapshot: Document,
    seconds: float,
    user: Asker,
    **options: object,
) -> Job:
    return submit(
        Job(
            kind=kind,
            scenario=version.scenario,
            snapshot=snapshot,
            options={"parent": version.pk} | options,
            time_limit_s=seconds,
            created_by=user if isinstance(user, User) else None,
        )
    )


def asked_about(job: Job) -> Timetable:
    return Timetable.objects.get(pk=job.options["parent"])


def chosen(choices: Sequence[Document], request: object) -> Document:
    place = Choice.parse(as_object(request)).choice
    if place >= len(choices):
        message = Message("There are {count} to choose from, counted from 0.", count=len(choices))
        raise refusal(message, "choice")
    return choices[place]


def require_current(version: Timetable, scenario: Document | None = None) -> None:
    if not is_current(version, scenario):
        raise conflict(Message("The scenario has changed since. Solve it again first."))


def require_trains(version: Timetable) -> None:
    if not version.found:
        raise conflict(Message("That result has no trains to start from."))


def require_valid(version: Timetable) -> None:
    require_trains(version)
    if not version.valid:
        raise conflict(Message("This version breaks rules. Repair it first."))
