"""A scenario on a line that is typed in from nothing."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext

from frontend.insight.forms import NewLineForm
from frontend.views.base import posted
from planner import storage
from planner.models import Scenario
from planner.models.base import Document
from planner.storage.reading import SCENARIO_FORMAT
from solver.timetable.insight.reshaping import NewLine, new_line


def create(request: HttpRequest) -> HttpResponse:
    initial = {
        "date": timezone.localdate().isoformat(),
        "prayer": True,
        "headway_s": 120,
        "type_code": gettext("passenger"),
        "type_speed": 120,
        "stations": [{"km": 0}, {}],
    }
    form = NewLineForm(None, initial, posted(request))
    if form.submit(_store):
        return redirect("network", form.stored.pk)
    return render(request, "frontend/insight/new_line.html", {"form": form})


def _store(typed: Document) -> Scenario:
    line = NewLine.parse({key: typed[key] for key in ("stations", "sections")})
    return storage.create_scenario(
        {
            "format": SCENARIO_FORMAT,
            "name": typed["name"],
            "date": typed["date"],
            "network": new_line(line).to_document() | {"name": typed["name"]},
            "train_types": [{"code": typed["type_code"], "max_speed_kmh": typed["type_speed"]}],
            "trains": [],
            "prayer": {} if typed["prayer"] else None,
        }
    )
