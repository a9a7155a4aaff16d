"""The panel in which a planner chooses what to print. Its form goes to the REST routes."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from frontend.printing.edition import Edition
from planner.models import Timetable

_ROUTES = {
    "wall": "graph-pdf",
    "picture": "graph-svg",
    "trains": "train-sheets",
    "stations": "station-sheets",
}
_HOURS_ON_A_PAGE = (2, 3, 4, 6, 8, 12, 24)


@require_safe
def panel(request: HttpRequest, pk: int, what: str) -> HttpResponse:
    row = get_object_or_404(Timetable, pk=pk)
    if what not in _ROUTES or not row.found:
        raise Http404
    drawing = Edition(row).drawing
    context = {
        "what": what,
        "action": reverse(f"api:{_ROUTES[what]}", args=[pk]),
        "timetable": row,
        "drawing": drawing,
        "stations": drawing["stations"].items(),
        "hours": _HOURS_ON_A_PAGE,
    }
    return render(request, "frontend/printing/form.html", context)
