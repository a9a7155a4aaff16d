"""The forms of the network pages."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend import formats
from frontend.forms import fields
from frontend.forms.base import DocumentForm, Fields, Row, placed
from frontend.forms.parts import RunningRow
from frontend.forms.scenario import DATE_HELP
from planner.models import Train
from planner.models.base import Document
from solver.errors import Fault

_SECTION_KEYS = ("tracks", "headway_s", "following_s", "max_speed_kmh")


class NetworkForm(DocumentForm):
    """Also says in a planner's words what an edit would break in a scenario."""

    def show_fault(self, fault: Fault) -> None:
        match fault.path:
            case ("scenarios", _, "network", "stations", _, str(key)) if key in self.fields:
                fault = Fault((key,), fault.message)
            case ("scenarios", int(pk), *inside):
                cause = placed(Fault((), fault.message), self.scenario)
                part = _part_named(pk, inside)
                self.add_error(None, f"{part}: {cause}" if part else cause)
                return
        super().show_fault(fault)


def _part_named(scenario: int, path: list[Any]) -> str:
    match path:
        case ["trains", int(index), *_]:
            train = Train.objects.filter(scenario=scenario)[index : index + 1].first()
            return gettext("Train %(number)s") % {"number": formats.digits(train or "")}
        case ["closures", *_]:
            return gettext("Closure")
        case ["headways", *_]:
            return gettext("Headway")
        case ["prayer", *_]:
            return gettext("Prayer windows")
    return ""


class ConfirmForm(NetworkForm):
    """Has no field for a fault to stand beside."""

    def show_fault(self, fault: Fault) -> None:
        about_a_scenario = fault.path[:1] == ("scenarios",)
        super().show_fault(fault if about_a_scenario else Fault((), fault.message))


class _Station(Fields):
    code = fields.Code(label=_("Code"))
    km = fields.Number(label=_("km"))
    name = fields.Text(label=_("Name"), required=False)
    name_fa = fields.Text(label=_("Persian name"), required=False)
    lat = fields.Number(label=_("Latitude"), required=False)
    lon = fields.Number(label=_("Longitude"), required=False)
    tracks = fields.WholeNumber(label=_("Tracks"), required=False, help_text=_("Empty: no limit."))
    prayer_room = forms.BooleanField(label=_("Prayer room"), required=False)


class StationRow(_Station, Row):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.fields["tracks"].help_text = ""


class StationForm(_Station, NetworkForm):
    field_order = ["code", "km", "name", "name_fa", "lat", "lon", "tracks", "prayer_stop_s"]

    prayer_stop_s = fields.Minutes(
        label=_("Prayer stop (min)"),
        required=False,
        help_text=_("Only where it takes longer than usual."),
    )

    def to_document(self) -> Document:
        self.mark_all(("station",), self)
        return self.values()


class _Tracks(forms.TypedChoiceField):
    def __init__(self) -> None:
        choices = [(1, _("Single track")), (2, _("Double track"))]
        super().__init__(label=_("Tracks"), coerce=int, choices=choices)


class _SectionRules(NetworkForm):
    tracks = _Tracks()
    headway_s = fields.Minutes(
        label=_("Headway (min)"),
        required=False,
        help_text=_("After one train has left the section."),
    )
    following_s = fields.Minutes(
        label=_("Following time (min)"),
        required=False,
        help_text=_("Only on automatic block, where trains may follow each other in the section."),
    )
    max_speed_kmh = fields.Number(label=_("Top speed (km/h)"), required=False)


class SectionForm(_SectionRules):
    field_order = ["km"]

    km = fields.Number(label=_("Length (km)"))


class LinkForm(SectionForm):
    field_order = ["from_", "to", "km"]

    from_ = fields.Station(label=_("From"))
    to = fields.Station(label=_("To"))


class _StationsInARow(_SectionRules):
    ROWS = {"stations": StationRow}

    def to_document(self) -> Document:
        rows = list(self.filled("stations"))
        for index, row in enumerate(rows):
            for path in (("stations", index), ("network", "stations", index)):
                self.mark_all(path, row)
        self.mark_all(("sections",), self)
        return {"stations": [row.values() for row in rows], "sections": self.values(*_SECTION_KEYS)}


class ExtensionForm(_StationsInARow):
    from_ = fields.Station(
        label=_("Starting from"),
        help_text=_("From an end the line goes on; from any other station a branch leaves it."),
    )

    def to_document(self) -> Document:
        extension = super().to_document() | self.values("from_")
        if not extension["stations"]:
            self.add_error(None, gettext("Add at least one station."))
        return extension


class NewLineForm(_StationsInARow):
    name = fields.Text(label=_("Name"))
    date = fields.Date(label=_("Date"), required=False, help_text=DATE_HELP)
    prayer = forms.BooleanField(label=_("Trains stop for prayer"), required=False)
    type_code = fields.Code(label=_("Train type"))
    type_speed = fields.Number(label=_("Its top speed (km/h)"))

    def to_document(self) -> Document:
        line = super().to_document()
        if len(line["stations"]) < 2:
            self.add_error(None, gettext("A line needs at least two stations."))
        for row in self.filled("stations") if self.cleaned_data["prayer"] else ():
            if row.cleaned_data["lat"] is None:
                row.add_error("lat", gettext("Prayer times need a position."))
        self.mark(("network", "name"), self, "name")
        self.mark(("train_types", 0, "code"), self, "type_code")
        self.mark(("train_types", 0, "max_speed_kmh"), self, "type_speed")
        return line | self.values("name", "date", "prayer", "type_code", "type_speed")


class TrainTypeForm(NetworkForm):
    ROWS = {"running": RunningRow}
    field_order = ["code", "prays"]

    code = fields.Code(label=_("Code"))
    max_speed_kmh = fields.Number(label=_("Top speed (km/h)"))
    min_speed_kmh = fields.Number(
        label=_("Lowest speed (km/h)"),
        required=False,
        help_text=_("Empty: it always runs at top speed."),
    )
    start_loss_s = fields.Minutes(label=_("Lost starting (min)"), required=False)
    stop_loss_s = fields.Minutes(label=_("Lost stopping (min)"), required=False)
    prays = forms.BooleanField(label=_("Stops for prayer"), required=False)

    def to_document(self) -> Document:
        rows = list(self.filled("running"))
        for index, row in enumerate(rows):
            self.mark(("running", index), row, "from_")
            self.mark_all(("running", index), row)
        return self.values() | {"running": [row.values() for row in rows]}
