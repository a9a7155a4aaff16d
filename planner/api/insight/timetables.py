"""Questions about a stored timetable. Times are seconds from the service day's midnight."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext
from drf_spectacular.utils import OpenApiParameter, extend_schema
from pydantic import create_model
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from planner import storage
from planner.api.base import Readable
from planner.api.serializers import DocumentSerializer
from planner.models import Timetable
from solver import timetable as solver
from solver.timetable import insight

_TRAIN = OpenApiParameter("train", description="Only the train of this number.")
_STATION = OpenApiParameter("station", description="Only the station of this code.")


class WaitsSerializer(DocumentSerializer):
    record = create_model("Waits", waits=(list[insight.Wait], ...))


class StationTracksSerializer(DocumentSerializer):
    record = create_model("StationTracks", stations=(list[insight.Occupation], ...))


class SectionUsesSerializer(DocumentSerializer):
    record = create_model("SectionUses", sections=(list[insight.SectionUse], ...))


class Insight(viewsets.GenericViewSet[Timetable]):
    queryset = Timetable.objects.all()
    lookup_value_regex = Readable.lookup_value_regex
    filter_backends = ()

    @extend_schema(parameters=[_TRAIN, _STATION], responses=WaitsSerializer)
    @action(detail=True)
    def waits(self, request: Request, pk: str) -> Response:
        """Every stop of every train, with its causes. Times are seconds."""
        return self._answer("waits", insight.explain_waits, "train", "station")

    @extend_schema(parameters=[_STATION], responses=StationTracksSerializer)
    @action(detail=True)
    def occupation(self, request: Request, pk: str) -> Response:
        """The trains at each station, each put on a track. Times are seconds."""
        return self._answer("stations", insight.station_occupation, "station")

    @extend_schema(responses=SectionUsesSerializer)
    @action(detail=True, url_path="section-use")
    def section_use(self, request: Request, pk: str) -> Response:
        """How busy each track between two stations is. Times are seconds."""
        return self._answer("sections", insight.section_use)

    def _answer(
        self,
        key: str,
        question: Callable[[solver.Scenario, solver.Timetable], Sequence[Any]],
        *filters: str,
    ) -> Response:
        row, query = self.get_object(), self.request.query_params
        if not row.found:
            raise NotFound(gettext("This result has no trains. Its reasons say why."))
        wanted = [(name, query[name]) for name in filters if name in query]
        items = [
            asdict(item)
            for item in question(*storage.load_timetable(row))
            if all(getattr(item, name) == value for name, value in wanted)
        ]
        return Response({"id": row.pk, key: items})
