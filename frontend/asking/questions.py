"""The forms of the side panel. Each queues a job, and gives way to its answer."""

import json

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from frontend.asking import answers
from frontend.asking.forms import DisruptionForm, ReviseForm
from frontend.forms.base import DocumentForm
from frontend.forms.parts import TrainForm
from frontend.forms.scenario import SolveForm
from frontend.names import sentence
from frontend.views.base import posted
from frontend.views.searches import SEARCH_LENGTH
from planner.jobs.asking import choices, offers, revisions
from planner.jobs.asking.diagnoses import start_diagnosis
from planner.models import Job, Timetable
from planner.models.base import Document
from planner.storage.validation import paths_from
from solver import timetable as solver
from solver.errors import InvalidDocument

_a_form = require_http_methods(["GET", "POST"])


def _version(pk: int) -> tuple[Timetable, solver.Scenario]:
    version = get_object_or_404(Timetable, pk=pk)
    return version, solver.Scenario.parse(version.snapshot)


def _form(request: HttpRequest, template: str, form: DocumentForm) -> HttpResponse:
    return render(request, f"frontend/asking/{template}.html", {"form": form})


def _followed(request: HttpRequest, job: Job) -> HttpResponse:
    """The panel shows what changes, and the rest of the page follows the search."""
    response = answers.outcome_of(request, job)
    page = reverse("timetable", args=[job.scenario_id])
    response["HX-Trigger"] = json.dumps({"searchBegan": {"page": page}})
    return response


@_a_form
@never_cache
def revise(request: HttpRequest, pk: int) -> HttpResponse:
    version, question = _version(pk)
    length = request.session.get(SEARCH_LENGTH, SolveForm.DEFAULT_S)
    form = ReviseForm(question, {"time_limit_s": length}, posted(request))
    if form.submit(lambda asked: revisions.start_revision(version, asked, request.user)):
        return _followed(request, form.stored)
    return _form(request, "revise", form)


@_a_form
@never_cache
def replan(request: HttpRequest, pk: int) -> HttpResponse:
    version, question = _version(pk)
    form = DisruptionForm(question, {}, posted(request))
    if form.submit(lambda asked: revisions.start_replan(version, asked, request.user)):
        return _followed(request, form.stored)
    return _form(request, "replan", form)


@_a_form
@never_cache
def add_train(request: HttpRequest, pk: int) -> HttpResponse:
    version, question = _version(pk)

    def ask(train: Document) -> Job:
        with paths_from("train"):
            return offers.start_offers(version, {"train": train}, request.user)

    form = TrainForm(question, _asked_before(version, request.GET.get("like", "")), posted(request))
    if form.submit(ask):
        return render(request, "frontend/asking/offers.html", {"job": form.stored})
    return _form(request, "add_train", form)


def _asked_before(version: Timetable, job_id: str) -> Document:
    jobs = version.scenario.jobs.filter(kind=offers.KIND)
    job = jobs.filter(pk=job_id[:18]).first() if job_id.isdecimal() else None
    return dict(job.options["train"]) if job else {}


@require_POST
def repair(request: HttpRequest, pk: int) -> HttpResponse:
    version = get_object_or_404(Timetable, pk=pk)
    try:
        return _followed(request, revisions.start_repair(version, {}, request.user))
    except InvalidDocument as error:
        return render(request, "frontend/asking/refusal.html", {"refusal": _cause(error)})


@require_POST
def diagnose(request: HttpRequest, pk: int) -> HttpResponse:
    version = get_object_or_404(Timetable, pk=pk)
    try:
        start_diagnosis(version, request.user)
    except InvalidDocument as error:
        messages.error(request, _cause(error))
    return redirect("result", pk)


@require_POST
def accept(request: HttpRequest, pk: int, choice: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk, scenario__isnull=False)
    try:
        version = choices.accept(job, {"choice": choice}, request.user)
    except InvalidDocument as error:
        messages.error(request, _cause(error))
    else:
        messages.success(request, answers.taken(job, choice, version))
    return redirect("timetable", job.scenario_id)


def _cause(error: InvalidDocument) -> str:
    return sentence(error.faults[0].message)
