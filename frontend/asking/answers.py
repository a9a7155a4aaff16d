"""What the jobs have found, as parts of the page. A part asks again while its job runs."""

import json
from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from frontend import formats
from frontend.names import PRAYERS, sentence, station_names
from frontend.timetable.drawing import drawing
from planner.jobs.asking import diagnoses, offers, revisions
from planner.jobs.asking.searches import Outcome
from planner.models import Job, Timetable
from solver import timetable as solver
from solver.timetable.asking import Clash, Step
from solver.timetable.changes import Change

Context = dict[str, Any]

_SEARCHES = (revisions.REVISE, revisions.REPAIR, revisions.REPLAN)


def _has_seen(request: HttpRequest, job: Job) -> bool:
    return request.GET.get("seen") == str(job.revision)


def _part(request: HttpRequest, template: str, job: Job | None, **context: Any) -> HttpResponse:
    failure = _(job.error) if job and job.error else ""
    return render(
        request, f"frontend/asking/{template}.html", {"job": job, "failure": failure} | context
    )


def _said(reasons: Iterable[solver.Reason], network: solver.Network) -> list[str]:
    return [sentence(reason.as_message(), network) for reason in reasons]


def _network(job: Job) -> solver.Network:
    return solver.Network.parse(job.snapshot["network"])


@require_safe
@never_cache
def outcome(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk, kind__in=_SEARCHES)
    return HttpResponse(status=204) if _has_seen(request, job) else outcome_of(request, job)


def outcome_of(request: HttpRequest, job: Job) -> HttpResponse:
    if not job.result:
        return _part(request, "outcome", job)
    found, network = Outcome.parse(job.result), _network(job)
    names = station_names(network)
    return _part(
        request,
        "outcome",
        job,
        outcome=found,
        against=Timetable.objects.filter(pk=found.against).first(),
        later_s=sum(max(0, change.arrival_s) for change in found.changes),
        rows=[_change_row(change, names) for change in found.changes],
        breaches=_said(found.breaches, network),
    )


def _change_row(change: Change, names: dict[str, str]) -> Context:
    def place(code: str | None) -> str:
        return _("no stop") if code is None else names.get(code, code)

    def signed(seconds: int) -> str:
        sign = "+" if seconds > 0 else "−" if seconds else ""
        return sign + formats.number(abs(seconds) / 60, 1)

    moved = _("%(prayer)s: %(new)s instead of %(old)s")
    return {
        "change": change,
        "shifts": map(signed, (change.departure_s, change.arrival_s, change.most_s)),
        "prayers": [
            moved % {"prayer": PRAYERS[stop.prayer], "old": place(stop.old), "new": place(stop.new)}
            for stop in change.prayers
        ],
    }


@require_safe
@never_cache
def offered(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk, kind=offers.KIND)
    if job.active:
        return HttpResponse(status=204)
    if not job.result:
        return _part(request, "offers", job)
    scenario = solver.Scenario.parse(job.result["scenario"])
    journeys = [solver.Journey.parse(offer["journey"]) for offer in job.result["offers"]]
    paths = [_path(scenario, journey) for journey in journeys]
    reasons = _said(map(solver.Reason.parse, job.result["reasons"]), scenario.network)
    return _part(request, "offers", job, paths=paths, reasons=reasons)


def _path(scenario: solver.Scenario, journey: solver.Journey) -> Context:
    alone, names = solver.Timetable(trains=(journey,)), station_names(scenario.network)
    [totals] = solver.summarise(scenario, alone).trains
    return {
        "depart": journey.calls[0].depart,
        "arrive": journey.calls[-1].arrive,
        "totals": totals,
        "stops": [
            {"prayer": PRAYERS[row.prayer], "station": names[row.station], "arrive": row.arrive}
            for row in solver.prayer_rows(scenario, alone)
            if row.where == "station"
        ],
        "drawn": json.dumps(drawing(scenario, alone)["trains"]),
    }


@require_safe
@never_cache
def diagnosis(request: HttpRequest, pk: int) -> HttpResponse:
    version = get_object_or_404(Timetable, pk=pk)
    if not diagnoses.can_diagnose(version):
        return HttpResponse()
    job = diagnoses.diagnosis_of(version)
    if job and _has_seen(request, job):
        return HttpResponse(status=204)
    if not job or not job.result:
        return _part(request, "diagnosis", job, version=version)
    network = _network(job)
    clashes = [_clash(Clash.parse(clash), network) for clash in job.result["clashes"]]
    remedies = [
        {"steps": _said(map(Step.parse, remedy["steps"]), network), "smallest": remedy["smallest"]}
        for remedy in job.result["remedies"]
    ]
    return _part(request, "diagnosis", job, version=version, clashes=clashes, remedies=remedies)


def _clash(clash: Clash, network: solver.Network) -> Context:
    prayers = [rule for rule in clash.rules if rule.kind == "prayer"]
    # The summary of a lone train that misses one prayer states that rule already.
    stated = prayers if len(clash.trains) == len(prayers) == 1 else []
    return {
        "summary": sentence(clash.summary.as_message(), network),
        "rules": _said((rule for rule in clash.rules if rule not in stated), network),
    }


def taken(job: Job, choice: int, version: Timetable) -> str:
    """What accepting this choice has done."""
    number = formats.digits(version.number)
    if job.kind == offers.KIND:
        train = formats.digits(job.options["train"]["number"])
        added = _("Train %(train)s was added, and this is version %(number)s.")
        return added % {"train": train, "number": number}
    steps = _said(map(Step.parse, job.result["remedies"][choice]["steps"]), _network(job))
    return " ".join([_("Applied, and this is version %(number)s.") % {"number": number}, *steps])
