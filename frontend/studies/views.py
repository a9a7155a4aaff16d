"""The Studies page, and asking, watching and stopping the study on one of its cards."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from frontend.names import sentence, station_names
from frontend.studies.answers import note_for
from frontend.studies.cards import WORDINGS, Card, Subject, status_of
from frontend.views.base import scenario_page
from planner import jobs
from planner.jobs.studies import work
from planner.jobs.studies.catalogue import BY_KIND
from planner.models import Job, Scenario
from solver.errors import InvalidDocument
from solver.timetable import Network


@require_safe
@never_cache
def page(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, Subject(get_object_or_404(Scenario, pk=pk)))


def _page(request: HttpRequest, subject: Subject, refused: Card | None = None) -> HttpResponse:
    cards = [refused if refused and refused.name == n else Card(subject, n) for n in WORDINGS]
    return scenario_page(request, subject.scenario, "studies", "studies/page", cards=cards)


def _card(request: HttpRequest, card: Card) -> HttpResponse:
    """The card alone for htmx, and the whole page for a plain form."""
    scenario = card.subject.scenario
    if request.headers.get("HX-Request"):
        context = {"card": card, "scenario": scenario}
        response = render(request, "frontend/studies/card.html", context)
        response["HX-Retarget"] = f"#{card.name}"
        return response
    if card.form.is_bound:
        return _page(request, card.subject, card)
    return redirect(f"{reverse('studies', args=[scenario.pk])}#{card.name}")


@require_POST
def ask(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    if name not in WORDINGS:
        raise Http404
    subject = Subject(get_object_or_404(Scenario, pk=pk))
    card = Card(subject, name, request.POST)
    under_way = card.job is not None and card.job.active
    if under_way or card.form.submit(
        lambda asked: work.start_study(subject.scenario, card.study, asked, user=request.user)
    ):
        card = Card(subject, name)
    return _card(request, card)


def _job(pk: int) -> Job:
    return get_object_or_404(Job, pk=pk, kind__in=BY_KIND)


def _card_of(job: Job) -> Card:
    scenario = get_object_or_404(Scenario, pk=job.scenario_id)
    return Card(Subject(scenario), BY_KIND[job.kind].name)


@require_safe
@never_cache
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    """Only the line of progress, until there is more than the page has `seen`."""
    job = _job(pk)
    if job.active and request.GET.get("seen") == str(job.revision):
        context = {"job": job, "status": status_of(job)}
        return render(request, "frontend/studies/progress.html", context)
    return _card(request, _card_of(job))


@require_POST
def stop(request: HttpRequest, pk: int) -> HttpResponse:
    job = _job(pk)
    jobs.cancel(job)
    return _card(request, _card_of(job))


@require_POST
def open_timetable(request: HttpRequest, pk: int) -> HttpResponse:
    job, key = _job(pk), request.POST.get("timetable", "")
    if not job.result:
        raise Http404
    report = BY_KIND[job.kind].report.parse(job.result["report"])
    note = note_for(report, key, station_names(Network.parse(job.snapshot["network"])))
    try:
        return redirect("result", work.open_timetable(job, key, note=note, user=request.user).pk)
    except InvalidDocument as error:
        messages.error(request, sentence(error.faults[0].message))
        return redirect("studies", job.scenario_id)
