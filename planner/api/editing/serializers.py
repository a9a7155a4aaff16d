"""The documents of the routes that change, publish and compare versions."""

from typing import Literal

from pydantic import BaseModel, Field

from planner.api.serializers import DocumentSerializer
from planner.storage.drafts import Edits, NewVersion
from solver.timetable import Journey
from solver.timetable.changes import Change
from solver.timetable.editing import PrayerChoice


class BrokenRule(BaseModel):
    rule: str
    message: str
    trains: list[str]
    stations: list[str]
    start: str | None = Field(description="A clock.")
    end: str | None


class Trial(BaseModel):
    """What the checker makes of a version with edits."""

    status: Literal["feasible", "draft"]
    objective: float
    violations: list[BrokenRule]
    breaches: list[BrokenRule] = Field(description="Those that the past makes unavoidable.")
    trains: list[Journey] = Field(description="The journeys that the edits change.")


class PrayerChoices(BaseModel):
    choices: list[PrayerChoice]


class Comparison(BaseModel):
    against: int | None = Field(description="The id of the version that the shifts count from.")
    changes: list[Change]


class EditsSerializer(DocumentSerializer):
    record, ids = Edits, ()


class NewVersionSerializer(DocumentSerializer):
    record, ids = NewVersion, ()


class TrialSerializer(DocumentSerializer):
    record, ids = Trial, ()


class PrayerChoicesSerializer(DocumentSerializer):
    record, ids = PrayerChoices, ()


class ComparisonSerializer(DocumentSerializer):
    record, ids = Comparison, ()
