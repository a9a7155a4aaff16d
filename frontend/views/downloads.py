"""The documents as files."""

from django.http import HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from planner import storage
from planner.models import Scenario, Timetable
from planner.models.base import Document


def _file(document: Document, scenario: Scenario, suffix: str) -> JsonResponse:
    stem = slugify(str(scenario).replace("–", "-"), allow_unicode=True)[:60] or "manzel"
    disposition = content_disposition_header(True, f"{stem}-{suffix}.json") or ""
    return JsonResponse(
        document,
        json_dumps_params={"ensure_ascii": False, "indent": 1},
        headers={"Content-Disposition": disposition},
    )


@require_safe
def scenario(request: HttpRequest, pk: int) -> JsonResponse:
    row = get_object_or_404(Scenario, pk=pk)
    return _file(storage.scenario_document(row), row, "scenario")


@require_safe
def timetable(request: HttpRequest, pk: int) -> JsonResponse:
    row = get_object_or_404(Timetable, pk=pk)
    return _file(row.document, row.scenario, f"timetable-{row.number}")


@require_safe
def snapshot(request: HttpRequest, pk: int) -> JsonResponse:
    row = get_object_or_404(Timetable, pk=pk)
    return _file(row.snapshot, row.scenario, f"scenario-{row.number}")
