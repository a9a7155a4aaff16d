"""Starting, watching and stopping a search."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from frontend import formats
from frontend.forms.scenario import SolveForm
from frontend.names import sentence
from frontend.timetable.drawing import drawing
from frontend.timetable.tables import figures, search_chart
from planner import jobs
from planner.models import Job, Scenario
from solver import timetable as solver
from solver.errors import InvalidDocument
from solver.timetable.timetable import Milestone

SEARCH_LENGTH = "search_length_s"  # the session remembers the planner's last choice
_LONG_WAIT_S = 3


@require_POST
def solve(request: HttpRequest, pk: int) -> HttpResponse:
    scenario = get_object_or_404(Scenario, pk=pk)
    form = SolveForm(request.POST)
    if not form.is_valid():
        messages.error(request, _("Choose how long to search."))
    elif scenario.jobs.filter(kind__in=jobs.SEARCH_KINDS, state__in=Job.ACTIVE).exists():
        messages.warning(request, _("A search of this scenario was already under way. This is it."))
    else:
        request.session[SEARCH_LENGTH] = form.cleaned_data["time_limit_s"]
        # The same seed would repeat the last search instead of trying other ways.
        seed = scenario.jobs.count()
        try:
            jobs.start_solve(scenario, form.cleaned_data | {"seed": seed}, user=request.user)
        except InvalidDocument as error:
            messages.error(request, sentence(error.faults[0].message))
    return redirect("timetable", pk)


def _search(pk: int) -> Job:
    return get_object_or_404(Job, pk=pk, kind__in=jobs.SEARCH_KINDS)


@require_POST
def stop(request: HttpRequest, pk: int) -> HttpResponse:
    job = _search(pk)
    jobs.cancel(job)
    return (
        HttpResponse(status=204)
        if request.headers.get("HX-Request")
        else redirect("timetable", job.scenario_id)
    )


def status_of(job: Job) -> str:
    if job.cancel_requested:
        return _("Stopping…")
    if job.state == Job.State.QUEUED:
        waited = (timezone.now() - job.created_at).total_seconds()
        return _("Waiting for the solver to be free…") if waited > _LONG_WAIT_S else _("Starting…")
    seconds = {
        "done": formats.number(min(job.seconds, job.time_limit_s), 0),
        "limit": formats.number(job.time_limit_s),
    }
    if job.objective is None:
        return _("Searching: %(done)s of %(limit)s s") % seconds
    return _("Improving: %(done)s of %(limit)s s") % seconds


@require_safe
@never_cache
def progress(request: HttpRequest, pk: int) -> JsonResponse:
    """The drawing comes only when the best timetable is not the one that the page has `seen`."""
    searches = Job.objects.defer(None).filter(kind__in=jobs.SEARCH_KINDS, state__in=Job.ACTIVE)
    job = searches.filter(pk=pk).first()
    if job is None:
        return JsonResponse({"active": False})
    question = solver.Scenario.parse(job.snapshot)
    news = {
        "active": True,
        "status": status_of(job),
        "seconds": job.seconds,
        "best": job.best_revision,
        "search": search_chart(question, map(Milestone.parse, job.history), job.seconds),
    }
    best = solver.parse_timetable(job.best | {"bound": job.bound}) if job.best else None
    if best:
        context = {"question": question} | figures(question, best)
        news["figures"] = render_to_string("frontend/timetable/figures.html", context)
    if request.GET.get("seen") != str(job.best_revision):
        news["drawing"] = drawing(question, best)
    return JsonResponse(news)
