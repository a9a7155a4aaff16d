"""Forms for the parts of a document: clocks as clocks, and references as codes."""

from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Max
from django.utils.text import capfirst
from django.utils.translation import gettext

from planner.models import Network
from planner.models.base import Part
from planner.models.fields import ClockField
from planner.storage.validation import refusal
from solver.clock import format_clock, parse_clock
from solver.documents import Record
from solver.errors import InvalidDocument
from solver.fields import quoted
from solver.messages import Message

_CODE = "_code"


class ClockInput(forms.Field):
    widget = forms.TextInput(attrs={"size": 8, "dir": "ltr", "placeholder": "HH:MM"})

    def __init__(self, *, min_value: int = 0, **options: Any) -> None:
        super().__init__(**options)

    def prepare_value(self, value: Any) -> Any:
        return format_clock(value) if isinstance(value, int) else value

    def to_python(self, value: Any) -> int | None:
        try:
            return parse_clock(value) if value and value.strip() else None
        except ValueError:
            cause = Message(
                "{value} is not a clock time such as 07:05 or 25:10.", value=quoted(value)
            )
            raise ValidationError(cause.render(gettext)) from None


def network_of(row: Any) -> Network:
    for owner in ("train", "train_type", "scenario"):
        if hasattr(row, owner):
            return network_of(getattr(row, owner))
    network: Network = row.network
    return network


class PartForm(forms.ModelForm[Any]):
    """Takes each reference to a station or train type as a code, in a field named `…_code`.

    Codes are looked up on saving, so that a section can name a station from the same page.
    """

    record: ClassVar[type[Record] | None] = None
    owner: ClassVar[str]
    references: ClassVar[dict[str, "models.ForeignKey[Any]"]]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in self.references:
            if target := getattr(self.instance, name, None):
                self.initial[name + _CODE] = target.code
        if "position" in self.fields:
            self.fields["position"].required = False
            self.fields["position"].initial = None
            if self.instance.pk is None:
                self.initial.pop("position", None)

    def clean(self) -> dict[str, Any] | None:
        """Each value's own limits, so that a fault stands beside its field."""
        cleaned = super().clean()
        if self.record is None or self.errors:
            return cleaned
        fields, document = {}, {}
        for key, name in self.instance.COLUMNS.items():
            fields[key] = name + _CODE if name in self.references else name
            value = self.cleaned_data.get(fields[key])
            if value not in (None, ""):
                is_clock = isinstance(self.instance._meta.get_field(name), ClockField)
                document[key] = format_clock(value) if is_clock else value
        try:
            self.record.parse(document)
        except InvalidDocument as error:
            for fault in error.faults:
                self.add_error(fields.get(fault.place), fault.message.render(gettext))
        return cleaned

    def save(self, commit: bool = True) -> Any:
        row: Part = self.instance
        for name, field in self.references.items():
            setattr(row, name, self._look_up(field, self.cleaned_data[name + _CODE]))
        if row.pk is None and self.cleaned_data.get("position") is None:
            siblings = type(row)._default_manager.filter(**{self.owner: getattr(row, self.owner)})
            row.position = siblings.aggregate(last=Max("position", default=-1))["last"] + 1
        try:
            row.validate_constraints()
        except ValidationError as error:
            raise refusal(Message("{row}: {cause}", row=row, cause=error.messages[0])) from error
        return super().save(commit)

    def _look_up(self, field: "models.ForeignKey[Any]", code: str) -> models.Model | None:
        model: Any = field.related_model
        found: models.Model | None = model.objects.filter(
            network=network_of(self.instance), code=code
        ).first()
        if code and found is None:
            message = Message(
                "This network has no {kind} with the code {code}.",
                kind=model._meta.verbose_name,
                code=quoted(code),
            )
            raise refusal(message)
        return found


def part_form(model: type[Part], owner: str, record: type[Record] | None = None) -> type[PartForm]:
    """The form for a part that belongs to its field `owner`, and is described by `record`."""
    references = {
        field.name: field
        for field in model._meta.fields
        if isinstance(field, models.ForeignKey) and field.name != owner
    }
    codes = {
        name + _CODE: forms.CharField(
            label=capfirst(field.verbose_name),
            required=not field.null,
            widget=forms.TextInput(attrs={"size": 10}),
        )
        for name, field in references.items()
    }
    attributes = {"record": record, "owner": owner, "references": references, **codes}
    return type(f"{model.__name__}Form", (PartForm,), attributes)
