"""What rows have in common."""

from typing import Any, ClassVar

from django.db import models
from django.utils.translation import gettext_lazy as _

from planner.models.fields import ClockField
from solver.clock import format_clock

Document = dict[str, Any]


class Revised(models.Model):
    """Something that people edit. Its revision rises with every change to it or its parts."""

    revision = models.PositiveIntegerField(_("revision"), default=1, editable=False)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    updated_at = models.DateTimeField(_("changed"), auto_now=True)

    class Meta:
        abstract = True


class Part(models.Model):
    """One item of a list in a document."""

    COLUMNS: ClassVar[dict[str, str]] = {}
    """The document's keys, in order, with the field that holds each."""

    position = models.PositiveIntegerField(_("order"), default=0)

    class Meta:
        abstract = True
        ordering = ["position", "id"]

    def to_document(self) -> Document:
        return columns_document(self, self.COLUMNS)


def same_names(*keys: str) -> dict[str, str]:
    return {key: key for key in keys}


ENDS = {"from": "from_station", "to": "to_station"}


def columns_document(row: models.Model, columns: dict[str, str]) -> Document:
    """A row's columns as a document writes them: codes for references, and no empty values."""
    document: Document = {}
    for key, name in columns.items():
        value, field = getattr(row, name), row._meta.get_field(name)
        if value is None or (value == "" and getattr(field, "blank", False)):
            continue
        if field.is_relation:
            value = value.code
        elif isinstance(field, ClockField):
            value = format_clock(value)
        elif isinstance(field, models.DateField):
            value = value.isoformat()
        document[key] = value
    return document
