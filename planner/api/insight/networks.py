"""A network as lines, and the changes to it that touch several stations and sections at once."""

from dataclasses import asdict
from typing import Annotated

from drf_spectacular.utils import extend_schema
from pydantic import Field, create_model
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from planner.api.base import Readable
from planner.api.serializers import DocumentSerializer
from planner.models import Network, Scenario
from planner.models.base import Document
from planner.storage import insight as storage
from solver.documents import Record
from solver.fields import Code
from solver.timetable.insight.lines import Line, lines
from solver.timetable.insight.reshaping import Extension, Insertion


class _Revised(Record):
    revision: int | None = Field(
        None, description="If given, and the network has changed since, the answer is 409."
    )


class InsertRequest(Insertion, _Revised):
    pass


class ExtendRequest(Extension, _Revised):
    pass


class RemoveRequest(_Revised):
    station: Code


class MoveRequest(RemoveRequest):
    km: Annotated[float, Field(description="Along its line.")]


class InsertStationSerializer(DocumentSerializer):
    record, ids = InsertRequest, ()


class ExtendLineSerializer(DocumentSerializer):
    record, ids = ExtendRequest, ()


class RemoveStationSerializer(DocumentSerializer):
    record, ids = RemoveRequest, ()


class MoveStationSerializer(DocumentSerializer):
    record, ids = MoveRequest, ()


class LinesSerializer(DocumentSerializer):
    record = create_model("Lines", scenarios=(list[int], ...), lines=(list[Line], ...))
    ids = ("id", "revision")

    def document(self, row: Network) -> Document:
        return {
            "scenarios": list(row.scenarios.values_list("pk", flat=True)),
            "lines": [asdict(line) for line in lines(storage.layout_of(row))],
        }


class Lines(viewsets.GenericViewSet[Network]):
    queryset = Network.objects.all()
    serializer_class = LinesSerializer
    lookup_value_regex = Readable.lookup_value_regex
    filter_backends = ()

    @action(detail=True)
    def lines(self, request: Request, pk: str) -> Response:
        """The stations in line order with their km, and the scenarios that share the network."""
        return Response(LinesSerializer(self.get_object()).data)

    @extend_schema(request=InsertStationSerializer)
    @action(detail=True, methods=["post"], url_path="insert-station")
    def insert_station(self, request: Request, pk: str) -> Response:
        """Split a section at a new station."""
        network, asked = self.get_object(), InsertRequest.parse(request.data)
        with storage.at_revision(network, asked.revision):
            storage.insert_station(network, asked)
        return self.lines(request, pk)

    @extend_schema(request=ExtendLineSerializer)
    @action(detail=True, methods=["post"])
    def extend(self, request: Request, pk: str) -> Response:
        """Add stations in a row: at a line's end, or as a branch."""
        network, asked = self.get_object(), ExtendRequest.parse(request.data)
        with storage.at_revision(network, asked.revision):
            storage.extend_line(network, asked)
        return self.lines(request, pk)

    @extend_schema(request=MoveStationSerializer)
    @action(detail=True, methods=["post"], url_path="move-station")
    def move_station(self, request: Request, pk: str) -> Response:
        """Put a station at another km between its neighbours."""
        network, asked = self.get_object(), MoveRequest.parse(request.data)
        with storage.at_revision(network, asked.revision):
            storage.move_station(network, asked.station, asked.km)
        return self.lines(request, pk)

    @extend_schema(request=RemoveStationSerializer)
    @action(detail=True, methods=["post"], url_path="remove-station")
    def remove_station(self, request: Request, pk: str) -> Response:
        """Remove a station, and join its two sections."""
        network, asked = self.get_object(), RemoveRequest.parse(request.data)
        with storage.at_revision(network, asked.revision):
            storage.remove_station(network, asked.station)
        return self.lines(request, pk)


class OwnNetwork(viewsets.GenericViewSet[Scenario]):
    queryset = Scenario.objects.all()
    serializer_class = LinesSerializer
    lookup_value_regex = Readable.lookup_value_regex
    filter_backends = ()

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="own-network")
    def own_network(self, request: Request, pk: str) -> Response:
        """Move the scenario to a copy of its network, unless it is the only one on it."""
        return Response(LinesSerializer(storage.own_network(self.get_object())).data)
