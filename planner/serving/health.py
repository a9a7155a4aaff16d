"""The one route that needs no sign-in."""

from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from planner.jobs import broker
from planner.models import Job


def _database_is_up() -> bool:
    try:
        Job.objects.exists()
    except DatabaseError:
        return False
    return True


@never_cache
@require_safe
@login_not_required
def healthz(request: HttpRequest) -> JsonResponse:
    parts = {"database": _database_is_up(), "broker": broker.is_up()}
    well = all(parts.values())
    body = {name: "ok" if up else "down" for name, up in {"status": well, **parts}.items()}
    return JsonResponse(body, status=200 if well else 503)
