"""The options of each study, as a planner types them."""

import re
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend import formats
from frontend.forms import fields
from frontend.forms.base import DocumentForm
from planner.jobs.studies.catalogue import Study
from planner.models import Timetable
from planner.models.base import Document


class _Several(fields.Typed):
    """A list of values, with commas or spaces between them."""

    def __init__(self, each: fields.Typed, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.each = each

    def read(self, text: str) -> list[Any]:
        return [self.each.read(part) for part in re.findall(r"[^\s,;،؛]+", text)]

    def show(self, value: list[Any]) -> str:
        return gettext(", ").join(map(self.each.show, value))


class _Percent(fields.Number):
    def read(self, text: str) -> float:
        percent = super().read(text.strip().rstrip("%٪"))
        if not 0 <= percent <= 100:
            raise ValueError(gettext("Enter a share from 0 to 100."))
        return percent / 100

    def show(self, value: float) -> str:
        return super().show(round(value * 100, 6))


class StudyForm(DocumentForm):
    def __init__(
        self, study: Study, asked: Document, versions: list[Timetable], data: QueryDict | None
    ) -> None:
        self.versions = versions
        super().__init__(None, study.request().to_document() | asked, data)
        self.auto_id = f"{study.name}-%s"

    def to_document(self) -> Document:
        return {key: value for key, value in self.values().items() if value is not None}


class SolvingForm(StudyForm):
    def from_document(self, document: Document) -> Document:
        return document | {"time_limit_s": round(document["time_limit_s"])}

    def more_fields(self) -> dict[str, forms.Field]:
        lengths = [
            (60, _("Normal: 1 minute")),
            (15, _("Quick look: 15 seconds")),
            (600, _("Long: 10 minutes")),
            (3600, _("Very long: 1 hour")),
        ]
        label = _("How long to search")
        return {"time_limit_s": forms.TypedChoiceField(label=label, coerce=int, choices=lengths)}


class VersionForm(StudyForm):
    def from_document(self, document: Document) -> Document:
        """Asking again is about the timetable of the day, unless another is picked again."""
        return document | {"timetable": None}

    def more_fields(self) -> dict[str, forms.Field]:
        choices = [("", _("The one in force, or the latest"))]
        choices += [(str(version.pk), version_name(version)) for version in self.versions]
        field = forms.TypedChoiceField(
            label=_("Timetable"), coerce=int, choices=choices, required=False, empty_value=None
        )
        return {"timetable": field}


def version_name(version: Timetable) -> Any:
    number = {"number": formats.digits(version.number)}
    if version.in_force:
        return gettext("Version %(number)s, in force") % number
    return gettext("Version %(number)s") % number


class TradeOffForm(SolvingForm):
    by = forms.ChoiceField(
        label=_("How to pray earlier"),
        widget=forms.RadioSelect,
        choices=[
            ("max_wait_s", _("Limit the wait after adhan")),
            ("wait_weight", _("Put a cost on each minute of it")),
        ],
    )
    waits_s = _Several(fields.Minutes(), label=_("Allowed waits (min)"), required=False)
    wait_weights = _Several(
        fields.Number(),
        label=_("Costs of a minute's wait"),
        help_text=_("At 1, a minute's wait counts as much as a minute of travel."),
        required=False,
    )


class SeasonForm(SolvingForm):
    date = fields.Date(label=_("First day"), help_text=_("Empty: the scenario's."), required=False)
    until = fields.Date(
        label=_("Last day"), help_text=_("Empty: the scenario's, or 90 days."), required=False
    )


class DelaysForm(VersionForm):
    late_share = _Percent(label=_("Trains that leave late (%)"), required=False)
    mean_delay_s = fields.Minutes(label=_("Their mean delay (min)"), required=False)
    runs = fields.WholeNumber(label=_("Runs"), required=False)
    seed = fields.WholeNumber(
        label=_("Seed"), help_text=_("The same seed draws the same delays."), required=False
    )
