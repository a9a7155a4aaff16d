"""What the timetable page loads when a planner questions a version."""

from collections import defaultdict
from dataclasses import asdict
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from frontend.insight.words import in_words
from frontend.names import station_names
from planner import storage
from planner.models import Timetable
from solver import timetable as solver
from solver.timetable import insight


def _version(pk: int) -> tuple[solver.Scenario, solver.Timetable]:
    row = get_object_or_404(Timetable, pk=pk)
    if not row.found:
        raise Http404
    return storage.load_timetable(row)


@require_safe
def waits(request: HttpRequest, pk: int) -> JsonResponse:
    scenario, timetable = _version(pk)
    names = station_names(scenario.network)
    trains: dict[str, list[Any]] = defaultdict(list)
    for wait in insight.explain_waits(scenario, timetable):
        causes = [
            {"kind": cause.kind, "seconds": cause.seconds, "text": in_words(cause, names)}
            for cause in wait.causes
        ]
        trains[wait.train].append((wait.station, causes))
    return JsonResponse({"trains": list(trains.items())})


@require_safe
def stations(request: HttpRequest, pk: int) -> HttpResponse:
    scenario, timetable = _version(pk)
    every = insight.station_occupation(scenario, timetable)
    context = {
        "pk": pk,
        "occupations": every,
        "fullest": max(every, key=lambda each: (each.overfull, each.needed), default=None),
        "names": station_names(scenario.network),
    }
    return render(request, "frontend/insight/stations.html", context)


@require_safe
def occupation(request: HttpRequest, pk: int) -> JsonResponse:
    scenario, timetable = _version(pk)
    for each in insight.station_occupation(scenario, timetable):
        if each.station == request.GET.get("station"):
            return JsonResponse(asdict(each) | {"step": scenario.step_s})
    raise Http404


@require_safe
def sections(request: HttpRequest, pk: int) -> HttpResponse:
    scenario, timetable = _version(pk)
    used = [use for use in insight.section_use(scenario, timetable) if use.trains]
    context = {
        "rows": [
            {
                "use": use,
                "minutes": use.held_s / 60,
                "percent": 100 * use.share,
                "peak_percent": 100 * use.peak_share,
            }
            for use in sorted(used, key=lambda use: -use.share)
        ],
        "daily": scenario.daily,
        "names": station_names(scenario.network),
    }
    return render(request, "frontend/insight/sections.html", context)
