"""Changes made by hand: trying them on a version, and keeping them as a new one."""

from functools import lru_cache

from django.contrib.auth.models import AnonymousUser, User
from pydantic import Field

from planner.models import Timetable
from planner.models.base import Document
from planner.storage.editing import conflict, locked_scenario
from planner.storage.reading import scenario_document
from planner.storage.timetables import is_current, load_timetable, store_timetable
from solver import timetable as solver
from solver.documents import Record
from solver.fields import Name
from solver.messages import Message
from solver.timetable.editing import MOST_EDITS, Edit, Editor

# What was asked of the solver for one search does not bind the planner's hand.
_CONDITIONS = ("pins", "order")


class Edits(Record):
    """Changes to a version, made in order."""

    edits: tuple[Edit, ...] = Field((), max_length=MOST_EDITS)


class NewVersion(Edits):
    """Changes to a version, to be kept as a new one."""

    note: Name = ""
    carry_over: bool = Field(
        False,
        strict=True,
        description="If the scenario has changed, check the times against it as it now is.",
    )


def editor_of(version: Timetable) -> Editor:
    """Raises `Conflict` for a result without trains."""
    if not version.found:
        raise conflict(Message("This result has no trains. Its reasons say why."))
    return _editor(version, version.created_at, _lifted(version))


def _lifted(version: Timetable) -> tuple[str, ...]:
    return tuple(key for key in _CONDITIONS if key not in version.scenario.fixed)


def _snapshot(version: Timetable, lifted: tuple[str, ...]) -> Document:
    return {key: value for key, value in version.snapshot.items() if key not in lifted}


@lru_cache(maxsize=8)
def _editor(version: Timetable, _created: object, lifted: tuple[str, ...]) -> Editor:
    """Each nudge is a request, and resolving the rules takes as long as judging by them."""
    scenario, timetable = load_timetable(version)
    if any(version.snapshot.get(key) for key in lifted):
        scenario = solver.Scenario.parse(_snapshot(version, lifted))
        timetable = timetable.model_copy(update={"bound": None})
    return Editor(scenario, timetable)


def save_edits(
    version: Timetable, request: object, user: User | AnonymousUser | None = None
) -> Timetable:
    """A new version, valid or a draft. `request` has the keys of `NewVersion`.

    Raises `Conflict` if the scenario has changed since `version` was made.
    """
    asked = NewVersion.parse(request)
    draft, snapshot = editor_of(version).draft(asked.edits), _snapshot(version, _lifted(version))
    with locked_scenario(version.scenario):
        now = scenario_document(version.scenario)
        if not is_current(version, now):
            if not asked.carry_over:
                raise conflict(
                    Message(
                        "The scenario has changed since this version was made. Nothing is saved."
                    )
                )
            times = draft.timetable.model_copy(update={"bound": None})
            draft, snapshot = Editor(solver.parse_scenario(now), times).draft(), now
            if not draft.timetable.trains:
                raise conflict(Message("The scenario no longer has any of these trains."))
        return store_timetable(
            version.scenario,
            snapshot,
            draft.timetable.to_document(),
            origin=Timetable.Origin.EDITED,
            parent=version,
            based_on=now,
            note=asked.note,
            user=user,
            conflicts=len(draft.verdict.violations),
        )
