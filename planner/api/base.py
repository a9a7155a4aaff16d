"""What the resources have in common."""

from typing import Any, ClassVar

from django.db.models import QuerySet
from django.urls import reverse
from rest_framework import mixins, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer


class Readable(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Any]):
    lookup_value_regex = "[0-9]{1,18}"
    listing_class: ClassVar[type[Serializer[Any]] | None] = None
    """A lighter serializer for lists, where a whole document would be too much."""

    def get_serializer_class(self) -> Any:
        return (self.action == "list" and self.listing_class) or super().get_serializer_class()

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return super().filter_queryset(queryset) if self.action == "list" else queryset


class Editable(Readable):
    """A resource whose writes are `planner.storage` functions of the request's body."""

    def add(self, data: object, /) -> Any:
        raise NotImplementedError

    def replace(self, row: Any, data: object, /) -> object:
        raise NotImplementedError

    def change(self, row: Any, data: object, /) -> object:
        raise NotImplementedError

    def delete_row(self, row: Any, /) -> None:
        raise NotImplementedError

    def create(self, request: Request) -> Response:
        return self.created(self.add(request.data))

    def update(self, request: Request, pk: str) -> Response:
        self.replace(self.get_object(), request.data)
        return self.retrieve(request)

    def partial_update(self, request: Request, pk: str) -> Response:
        self.change(self.get_object(), request.data)
        return self.retrieve(request)

    def destroy(self, request: Request, pk: str) -> Response:
        self.delete_row(self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    def created(self, row: Any) -> Response:
        location = reverse(f"api:{self.basename}-detail", args=[row.pk])
        body = self.get_serializer(row).data
        return Response(body, status.HTTP_201_CREATED, headers={"Location": location})
