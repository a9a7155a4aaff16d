"""Column types. Migrations name them, so they stay where they are."""

import json
from typing import Any

from django import forms
from django.db import models


class ClockField(models.PositiveIntegerField[Any, Any]):
    """Seconds from midnight of the scenario's date; it runs past 24:00."""


class DocumentField(models.Field[Any, Any]):
    """JSON kept as text, because PostgreSQL's jsonb would reorder a document's keys."""

    empty_strings_allowed = False

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *_: object) -> Any:
        return None if value is None else json.loads(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)

    def formfield(self, *args: Any, **kwargs: Any) -> forms.Field | None:
        kwargs.setdefault("form_class", forms.JSONField)
        kwargs.setdefault("widget", forms.TextInput)
        return super().formfield(*args, **kwargs)
