"""A train request, a closure and a headway."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms import fields
from frontend.forms.base import DocumentForm, Row
from planner.models.base import Document


class StopRow(Row):
    station = fields.Station(label=_("Station"))
    stops = fields.Minutes(label=_("Stop (min)"), required=False)
    not_before = fields.Clock(label=_("Leave not before"), required=False)

    def clean(self) -> None:
        if not self.errors and self.values("stops", "not_before") == {
            "stops": None,
            "not_before": None,
        }:
            self.add_error("stops", gettext("Give the minutes, a time, or both."))


class ViaRow(Row):
    station = fields.Station(label=_("Station"))


class RunningRow(Row):
    from_ = fields.Station(label=_("From"))
    to = fields.Station(label=_("To"))
    min_s = fields.Minutes(label=_("Least (min)"))
    max_s = fields.Minutes(label=_("Most (min)"), required=False)


class TrainForm(DocumentForm):
    ROWS = {"calls": StopRow, "via": ViaRow, "running": RunningRow}

    number = fields.Code(label=_("Number"))
    type = fields.TrainType(label=_("Type"))
    origin = fields.Station(label=_("Origin"))
    destination = fields.Station(label=_("Destination"))
    earliest = fields.Clock(
        label=_("Earliest departure"), help_text=_("After midnight, count on: 25:10.")
    )
    latest = fields.Clock(
        label=_("Latest departure"), required=False, help_text=_("Empty: no limit.")
    )
    due = fields.Clock(
        label=_("Due at destination"),
        required=False,
        help_text=_("Delay counts from here. Empty: its quickest trip."),
    )
    weight = fields.Number(
        label=_("Weight"),
        required=False,
        help_text=_("With 2, each of its minutes counts twice."),
    )

    def from_document(self, document: Document) -> Document:
        stops, holds = document.get("stops", {}), document.get("not_before", {})
        calls = [
            {"station": code, "stops": stops.get(code), "not_before": holds.get(code)}
            for code in stops | holds
        ]
        via = [{"station": code} for code in document.get("via", [])]
        return {"weight": 1} | document | {"calls": calls, "via": via}

    def to_document(self) -> Document:
        train: Document = self.values() | {"stops": {}, "not_before": {}, "via": [], "running": []}
        # A number given twice is reported at the later train, which may not be this one.
        for index in range(len(self.scenario.trains) if self.scenario else 0):
            self.mark(("trains", index, "number"), self, "number")
        for row in self.filled("calls"):
            call = row.values()
            for key in ("stops", "not_before"):
                if call[key] is None:
                    continue
                if call["station"] in train[key]:
                    row.add_error("station", gettext("This station is already listed."))
                train[key][call["station"]] = call[key]
                self.mark((key, call["station"]), row, "station")
        for index, row in enumerate(self.filled("via")):
            train["via"].append(row.cleaned_data["station"])
            self.mark(("via", index), row, "station")
            self.mark(("via",), row, "station")
        for index, row in enumerate(self.filled("running")):
            train["running"].append(row.values())
            self.mark(("running", index), row, "from_")
            self.mark_all(("running", index), row)
        return train


class ClosureForm(DocumentForm):
    from_ = fields.Station(label=_("From"))
    to = fields.Station(label=_("To"), help_text=_("The next station along the line."))
    start = fields.Clock(label=_("Closes at"))
    end = fields.Clock(label=_("Opens at"), help_text=_("After midnight, count on: 25:10."))


class HeadwayForm(DocumentForm):
    leader = fields.TrainType(label=_("Leading train"))
    follower = fields.TrainType(label=_("Following train"))
    from_ = fields.Station(label=_("From"), required=False, blank=_("Everywhere"))
    to = fields.Station(label=_("To"), required=False, blank=_("Everywhere"))
    headway_s = fields.Minutes(label=_("Headway (min)"))
