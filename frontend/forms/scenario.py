"""Starting a scenario, its settings, and asking for a search."""

import json

from django import forms
from django.conf import settings
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend import formats
from frontend.forms import fields
from frontend.forms.base import DocumentForm, placed
from planner import storage
from planner.models import Network, Scenario
from planner.models.base import Document
from planner.storage.examples import SCENARIOS, examples_folder
from planner.storage.reading import fingerprint
from planner.storage.validation import network_of
from solver.documents import read_json
from solver.errors import InvalidDocument

DATE_HELP = _("Jalali or Gregorian: 1406/01/01 or 2027-03-21.")
AIMS = {
    "travel_time": {"kind": "travel_time", "power": 1},
    "delay": {"kind": "delay", "power": 1},
    "squared_delay": {"kind": "delay", "power": 2},
}


class NewScenarioForm(DocumentForm):
    name = fields.Text(label=_("Name"))
    network = forms.ModelChoiceField(
        Network.objects.all(),
        label=_("Network"),
        empty_label=None,
        help_text=_("Its stations, sections and train types are shared by all scenarios on it."),
    )
    date = fields.Date(label=_("Date"), required=False, help_text=DATE_HELP)
    prayer = forms.BooleanField(label=_("Trains stop for prayer"), required=False)

    def to_document(self) -> Document:
        prayer: Document | None = {} if self.cleaned_data["prayer"] else None
        notes = _example_notes(self.cleaned_data["network"])
        return self.values("name", "date") | notes | {"prayer": prayer}


def _example_notes(network: Network) -> Document:
    """What an example says of its made-up data, if this network is that example's."""
    carried = set(network.scenarios.values_list("note", flat=True))
    for name in SCENARIOS:
        example = json.loads((examples_folder() / f"{name}.json").read_bytes())
        if example["note"] in carried or fingerprint(network_of(example)) == network.fingerprint:
            return {key: example.get(key) for key in ("note", "note_fa")}
    return {}


class UploadForm(forms.Form):
    use_required_attribute = False

    file = forms.FileField(
        label=_("Scenario document"),
        widget=forms.FileInput({"accept": ".json,application/json"}),
        help_text=_(
            "A JSON file with its own network, as the download button of a scenario gives."
        ),
    )

    def store(self) -> Scenario | None:
        if not self.is_valid():
            return None
        file, limit = self.cleaned_data["file"], settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if file.size > limit:
            size = {"size": formats.number(limit / 2**20)}
            self.add_error("file", gettext("A file may be %(size)s MB at most.") % size)
            return None
        try:
            return storage.create_scenario(read_json(file.read()))
        except InvalidDocument as error:
            for fault in error.faults:
                self.add_error("file", placed(fault))
            return None


class SettingsForm(DocumentForm):
    name = fields.Text(label=_("Name"), required=False)
    name_fa = fields.Text(label=_("Persian name"), required=False)
    note = fields.Text(label=_("Note"), required=False, widget=forms.Textarea({"rows": 3}))
    note_fa = fields.Text(
        label=_("Persian note"), required=False, widget=forms.Textarea({"rows": 3})
    )
    date = fields.Date(label=_("Date"), required=False, help_text=DATE_HELP)
    until = fields.Date(
        label=_("Must hold until"),
        required=False,
        help_text=_("For a season: the same prayer stops then serve on every day."),
    )
    daily = forms.BooleanField(
        label=_("The timetable repeats every day"),
        required=False,
        help_text=_("Today's trains then also keep clear of yesterday's and tomorrow's."),
    )
    aim = forms.ChoiceField(
        label=_("What to make least"),
        widget=forms.RadioSelect,
        choices=[
            ("travel_time", _("Total travel time")),
            ("delay", _("Total delay at the destinations")),
            ("squared_delay", _("Squared delay, which spreads it more evenly over the trains")),
        ],
    )
    timezone = fields.Text(label=_("Time zone"), required=False)
    step_s = fields.WholeNumber(
        label=_("Time step (seconds)"),
        required=False,
        help_text=_("Every time in the timetable is a multiple of it."),
    )

    def from_document(self, document: Document) -> Document:
        aims = (name for name, objective in AIMS.items() if objective == document["objective"])
        return document | {"aim": next(aims, "travel_time")}

    def to_document(self) -> Document:
        changes = self.values()
        objective = AIMS[changes.pop("aim")]
        self.mark(("prayer", "windows"), self, "date")
        return changes | {"objective": objective}


class SolveForm(forms.Form):
    DEFAULT_S = 15

    time_limit_s = forms.TypedChoiceField(
        coerce=int,
        widget=forms.Select({"aria-label": _("How long to search")}),
        choices=[
            (3, _("Quick look: 3 seconds")),
            (DEFAULT_S, _("Normal: 15 seconds")),
            (60, _("Thorough: 1 minute")),
            (600, _("Long: 10 minutes")),
            (3600, _("Very long: 1 hour")),
        ],
    )
    start_from = forms.IntegerField(required=False)
