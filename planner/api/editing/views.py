"""Changing a version by hand, publishing it, and comparing it with another."""

from dataclasses import asdict
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from planner import storage
from planner.api.editing import serializers
from planner.api.serializers import TimetableListingSerializer
from planner.models import Timetable
from planner.models.base import Document
from planner.storage.drafts import Edits
from planner.storage.validation import refusal
from solver.clock import format_clock
from solver.messages import Message
from solver.timetable import Violation
from solver.timetable.changes import changes

_AGAINST = OpenApiParameter(
    "against", int, description="The id of a version of the same scenario; by default the parent."
)


class Versions(viewsets.GenericViewSet[Any]):
    queryset = Timetable.objects.select_related("scenario")
    serializer_class = TimetableListingSerializer
    lookup_value_regex = "[0-9]{1,18}"
    filter_backends = ()

    @extend_schema(request=serializers.EditsSerializer, responses=serializers.TrialSerializer)
    @action(detail=True, methods=["post"])
    def check(self, request: Request, pk: str) -> Response:
        """Try edits, or none, and list the broken rules. Nothing is stored."""
        draft = storage.editor_of(self.get_object()).draft(Edits.parse(request.data or {}).edits)
        return Response(
            {
                "status": draft.timetable.status,
                "objective": draft.timetable.objective,
                "violations": [_broken_rule(each) for each in draft.verdict.violations],
                "breaches": [_broken_rule(each) for each in draft.verdict.breaches],
                "trains": [journey.to_document() for journey in draft.changed],
            }
        )

    @extend_schema(responses=serializers.PrayerChoicesSerializer)
    @action(detail=True, url_path="prayer-choices")
    def prayer_choices(self, request: Request, pk: str) -> Response:
        """For each train and prayer, the prayer rooms that its stop could move to."""
        editor = storage.editor_of(self.get_object())
        found = (c for j in editor.timetable.trains for c in editor.prayer_choices(j.number))
        return Response({"choices": [asdict(choice) for choice in found]})

    @extend_schema(
        request=serializers.NewVersionSerializer, responses={201: TimetableListingSerializer}
    )
    @action(detail=True, methods=["post"])
    def versions(self, request: Request, pk: str) -> Response:
        """Keep edits as a new version, a draft if it breaks rules. 409 if the scenario changed."""
        saved = storage.save_edits(self.get_object(), request.data, request.user)
        location = {"Location": reverse("api:timetable-detail", args=[saved.pk])}
        return Response(self.get_serializer(saved).data, status.HTTP_201_CREATED, headers=location)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def publish(self, request: Request, pk: str) -> Response:
        """Put this version in force. 409 if it breaks a rule or is out of date."""
        version = self.get_object()
        storage.publish(version, request.user)
        return Response(self.get_serializer(version).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """Take this version out of force. One that is not in force stays as it is."""
        version = self.get_object()
        storage.withdraw(version)
        return Response(self.get_serializer(version).data)

    @extend_schema(parameters=[_AGAINST], responses=serializers.ComparisonSerializer)
    @action(detail=True)
    def changes(self, request: Request, pk: str) -> Response:
        """What differs from another version, train by train."""
        version = self.get_object()
        other = _against(version, request.query_params.get("against"))
        if other is None:
            return Response({"against": None, "changes": []})
        before, after = (storage.editor_of(each).timetable for each in (other, version))
        found = [asdict(change) for change in changes(before, after)]
        return Response({"against": other.pk, "changes": found})


def _against(version: Timetable, asked: str | None) -> Timetable | None:
    if asked is None:
        return version.parent if version.parent and version.parent.found else None
    is_an_id = asked.isdecimal() and len(asked) <= 18
    if other := is_an_id and version.scenario.timetables.filter(pk=int(asked)).first():
        return other
    raise refusal(Message("This scenario has no version with that id."), "against")


def _broken_rule(violation: Violation) -> Document:
    times = {"start": violation.start, "end": violation.end}
    return {
        "rule": violation.rule,
        "message": violation.message.render(gettext),
        "trains": violation.trains,
        "stations": violation.stations,
    } | {key: None if time is None else format_clock(time) for key, time in times.items()}
