"""The prayer policy."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms import fields, widgets
from frontend.forms.base import DocumentForm, Row
from frontend.names import PRAYERS
from planner.models.base import Document
from solver.timetable import PrayerRules, Scenario
from solver.timetable.scenario import OTHER_STATIONS

BY_PRAYER = {
    "max_wait_s": _("Longest wait after adhan"),
    "stop_s": _("Length of a prayer stop"),
    "origin_s": _("Time to pray before boarding"),
    "destination_s": _("Time to pray after arriving"),
}


class WindowRow(Row):
    prayer = forms.ChoiceField(
        label=_("Prayer"), widget=widgets.Select, choices=[("", ""), *PRAYERS.items()]
    )
    day = fields.WholeNumber(label=_("Day"), required=False)
    station = fields.Station(label=_("Station"), required=False, blank=_("All other stations"))
    adhan = fields.Clock(label=_("Adhan"))
    close = fields.Clock(label=_("Window closes"))


class PrayerForm(DocumentForm):
    """Edits the scenario's key `prayer`."""

    ROWS = {"windows": WindowRow}

    enabled = forms.BooleanField(label=_("Trains stop for prayer"), required=False)
    policy = forms.ChoiceField(
        label=_("When must a train reach a prayer room?"),
        widget=forms.RadioSelect,
        choices=[
            ("early", _("Soon after the adhan")),
            ("window", _("At any time before the prayer's window closes")),
        ],
    )
    adds_to_stop = forms.BooleanField(
        label=_("A prayer stop comes on top of a planned stop"),
        required=False,
        help_text=_("Otherwise passengers pray during the planned stop."),
    )
    wait_weight = fields.Number(
        label=_("Cost of each minute after adhan"),
        required=False,
        help_text=_("With 0.5, praying two minutes sooner is worth one minute of travel time."),
    )
    source = forms.ChoiceField(
        label=_("Prayer times"),
        widget=forms.RadioSelect,
        choices=[
            ("computed", _("Computed for each station and the date, by the Tehran method")),
            ("typed", _("Typed in")),
        ],
    )
    end_margin_s = fields.Minutes(
        label=_("Margin before the prayer's time ends (min)"),
        required=False,
        help_text=_("A window closes this long before sunrise, sunset or midnight."),
    )

    def __init__(self, scenario: Scenario, document: Document, data: QueryDict | None) -> None:
        self.rules = scenario.prayer or PrayerRules()
        super().__init__(scenario, document, data)
        self.mark_all(("prayer",), self)
        for path in (("date",), ("until",), ("network",), ("prayer", "windows")):
            self.mark(path, self, "source")

    def more_fields(self) -> dict[str, forms.Field]:
        fields_by_prayer: dict[str, forms.Field] = {}
        for key, label in BY_PRAYER.items():
            for prayer, name in PRAYERS.items():
                widget = forms.TextInput({"aria-label": format_lazy("{}: {}", label, name)})
                fields_by_prayer[f"{key}_{prayer}"] = fields.Minutes(widget=widget)
        return fields_by_prayer

    def by_prayer(self) -> list[tuple[str, Any, list[forms.BoundField]]]:
        return [
            (key, label, [self[f"{key}_{prayer}"] for prayer in PRAYERS])
            for key, label in BY_PRAYER.items()
        ]

    def _seconds(self, key: Any) -> dict[str, int]:
        return {prayer: self.rules.seconds(key, prayer) for prayer in PRAYERS}

    def from_document(self, document: Document) -> Document:
        rules = self.rules.to_document()
        windows = [
            window | {"station": code, "adhan": adhan, "close": close}
            for window in rules.get("windows", [])
            for code, (adhan, close) in window["at"].items()
        ]
        return rules | {
            **{f"{key}_{p}": value for key in BY_PRAYER for p, value in self._seconds(key).items()},
            "enabled": "prayer" in document,
            "source": "computed" if self.rules.windows is None else "typed",
            "windows": windows,
        }

    def to_document(self) -> Document:
        if not self.cleaned_data["enabled"]:
            return {"prayer": None}
        rules = self.values("policy", "adds_to_stop", "wait_weight", "end_margin_s")
        rules |= {key: self._per_prayer(key) for key in BY_PRAYER}
        if self.cleaned_data["source"] == "typed":
            rules["windows"] = self._windows()
        return {"prayer": rules}

    def ignores(self, table: str) -> bool:
        return self["source"].value() != "typed" or not self["enabled"].value()

    def _per_prayer(self, key: str) -> object:
        seconds = {prayer: self.cleaned_data[f"{key}_{prayer}"] for prayer in PRAYERS}
        for prayer in PRAYERS:
            self.mark(("prayer", key), self, f"{key}_{prayer}")
            self.mark(("prayer", key, prayer), self, f"{key}_{prayer}")
        # Written another way, the same values would put the timetable out of date.
        if seconds == self._seconds(key):
            return getattr(self.rules, key)
        return seconds if len(set(seconds.values())) > 1 else seconds["fajr"]

    def _windows(self) -> list[Document]:
        windows: dict[tuple[str, int], Document] = {}
        for row in self.filled("windows"):
            typed = row.values()
            prayer, day, code = (
                typed["prayer"],
                typed["day"] or 0,
                typed["station"] or OTHER_STATIONS,
            )
            window = windows.setdefault((prayer, day), {"prayer": prayer, "day": day, "at": {}})
            if code in window["at"]:
                row.add_error("station", gettext("This prayer and day already have a row for it."))
            window["at"][code] = [typed["adhan"], typed["close"]]
            path = ("prayer", "windows", list(windows).index((prayer, day)))
            self.mark(path, row, "station")
            self.mark((*path, "day"), row, "day")
            self.mark((*path, "at", code), row, "close")
            self.mark((*path, "at", code, 0), row, "adhan")
        if not windows:
            self.add_error("source", gettext("Add a window, or have the times computed."))
        return list(windows.values())
