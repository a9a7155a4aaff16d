"""What a planner asks: conditions for a new search, and a disruption."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend import formats
from frontend.forms import fields
from frontend.forms.base import DocumentForm, Row
from frontend.forms.scenario import SolveForm
from planner.models.base import Document


class ReviseForm(DocumentForm):
    keep_departures = forms.BooleanField(label=_("Keep the order of departures"), required=False)
    no_overtaking = forms.BooleanField(label=_("Forbid overtaking"), required=False)

    def more_fields(self) -> dict[str, forms.Field]:
        trains = self.scenario.trains if self.scenario else ()
        pin = forms.MultipleChoiceField(
            label=_("Pinned trains"),
            required=False,
            widget=forms.CheckboxSelectMultiple,
            choices=[(train.number, formats.digits(train.number)) for train in trains],
        )
        return {"pin": pin, "time_limit_s": SolveForm().fields["time_limit_s"]}


class DelayRow(Row):
    train = fields.Code(label=_("Train"))
    station = fields.Station(label=_("Station"))
    late_s = fields.Minutes(label=_("Late (min)"))


class ClosedRow(Row):
    from_ = fields.Station(label=_("From"))
    to = fields.Station(label=_("To"))
    start = fields.Clock(label=_("Closes at"), required=False)
    end = fields.Clock(label=_("Opens at"))


class DisruptionForm(DocumentForm):
    ROWS = {"delays": DelayRow, "closures": ClosedRow}

    now = fields.Clock(label=_("The time now"), help_text=_("After midnight, count on: 25:10."))

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        for rows in self.rows.values():
            rows.extra = 1

    def to_document(self) -> Document:
        disruption = self.values()
        for table in self.ROWS:
            rows = list(self.filled(table))
            disruption[table] = [row.values() for row in rows]
            for index, row in enumerate(rows):
                self.mark((table, index), row, next(iter(row.fields)))
                self.mark_all((table, index), row)
        for closure in disruption["closures"]:
            closure["start"] = closure["start"] or disruption["now"]
        if not disruption["delays"] and not disruption["closures"]:
            self.add_error(None, gettext("Give a late train or a closed section."))
        return disruption
