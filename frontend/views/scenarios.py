"""The list of scenarios; making, copying and deleting one; its settings and prayer policy."""

from functools import partial

from django.contrib import messages
from django.db.models import Count, OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from frontend.forms.base import DocumentForm, placed
from frontend.forms.prayer import PrayerForm
from frontend.forms.scenario import NewScenarioForm, SettingsForm, UploadForm
from frontend.names import PRAYERS, title_of
from frontend.views.base import page_of, posted, scenario_page
from planner import storage
from planner.models import Job, Network, Scenario, Timetable
from planner.models.base import Document
from planner.search import search
from solver import timetable as solver
from solver.errors import InvalidDocument

PAGE_SIZE = 25


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    newest = Timetable.objects.filter(scenario=OuterRef("pk")).values("pk")[:1]
    every = (
        Scenario.objects.select_related("network")
        .annotate(train_count=Count("trains"), latest_id=Subquery(newest))
        .order_by("pk")
    )
    found = search(every, ["name", "name_fa", "network__name"], request.GET.get("q", ""))
    page = page_of(request, found, PAGE_SIZE)
    latest = (
        Timetable.objects.select_related("job")
        .defer("job__snapshot", "job__best")
        .in_bulk([s.latest_id for s in page])
    )
    busy = set(Job.objects.filter(state__in=Job.ACTIVE).values_list("scenario", flat=True))
    rows = [
        {
            "scenario": scenario,
            "timetable": latest.get(scenario.latest_id),
            "outdated": _outdated(scenario, latest.get(scenario.latest_id)),
            "busy": scenario.pk in busy,
        }
        for scenario in page
    ]
    return render(request, "frontend/scenario/index.html", {"rows": rows, "page": page})


def _outdated(scenario: Scenario, timetable: Timetable | None) -> bool:
    """The documents are compared only for a scenario that was edited after its search began."""
    if timetable is None or (timetable.job and scenario.updated_at < timetable.job.created_at):
        return False
    return not storage.is_current(timetable)


def create(request: HttpRequest) -> HttpResponse:
    uploading = "upload" in request.POST
    upload = UploadForm(request.POST, request.FILES) if uploading else UploadForm()
    if scenario := upload.store():
        return redirect("timetable", scenario.pk)

    initial = {"date": timezone.localdate().isoformat(), "prayer": True}
    form = NewScenarioForm(None, initial, None if uploading else posted(request))

    def store(document: Document) -> Scenario:
        return storage.create_scenario_on(form.cleaned_data["network"], document)

    if form.submit(store):
        return redirect("trains-add", form.stored.pk)
    context = {"form": form, "upload": upload, "has_networks": Network.objects.exists()}
    return render(request, "frontend/scenario/create.html", context)


@require_POST
def copy(request: HttpRequest, pk: int) -> HttpResponse:
    try:
        made = storage.copy_scenario(get_object_or_404(Scenario, pk=pk))
    except InvalidDocument as error:
        messages.error(request, placed(error.faults[0]))
        return redirect("settings", pk)
    messages.success(request, _("This is the copy. Give it a name of its own."))
    return redirect("settings", made.pk)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    scenario = get_object_or_404(Scenario, pk=pk)
    name = {"name": title_of(scenario)}
    if request.method == "POST":
        try:
            storage.delete_scenario(scenario)
        except InvalidDocument as error:
            messages.error(request, placed(error.faults[0]))
            return redirect("results", pk)
        messages.success(request, _("“%(name)s” was deleted.") % name)
        return redirect("scenarios")
    return scenario_page(
        request,
        scenario,
        "settings",
        "scenario/delete",
        question=_("Delete “%(name)s”?") % name,
        consequence=_("Its trains and all its results go with it. The network stays."),
    )


def settings(request: HttpRequest, pk: int) -> HttpResponse:
    return _edit(request, pk, "settings", SettingsForm)


def prayer(request: HttpRequest, pk: int) -> HttpResponse:
    return _edit(request, pk, "prayer", PrayerForm)


def _edit(request: HttpRequest, pk: int, tab: str, form_class: type[DocumentForm]) -> HttpResponse:
    scenario = get_object_or_404(Scenario, pk=pk)
    document = storage.scenario_document(scenario)
    form = form_class(solver.Scenario.parse(document), document, posted(request))
    if form.submit_change(partial(storage.change_scenario, scenario)):
        messages.success(request, _("Saved."))
        return redirect(tab, pk)
    return scenario_page(request, scenario, tab, f"scenario/{tab}", form=form, prayers=PRAYERS)
