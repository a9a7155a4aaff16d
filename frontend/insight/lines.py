"""The network's stations in line order, with the station or section being edited beside them."""

from itertools import pairwise
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from frontend import formats
from frontend.insight import forms
from frontend.insight.desk import NetworkDesk
from planner import storage
from planner.models import Network, Scenario
from planner.models.base import Document
from planner.storage import insight as networks
from planner.storage.validation import refusal
from solver import timetable as solver
from solver.messages import Message
from solver.timetable.insight import reshaping
from solver.timetable.insight.lines import line_of, lines


def _listing(network: solver.Network) -> list[list[dict[str, Any]]]:
    """For each line its rows: a station, and the section that leads on from it."""
    stations = {station.code: station for station in network.stations}
    sections = {frozenset((s.from_, s.to)): s for s in network.sections}
    listed: set[str] = set()
    found = []
    for line in lines(network):
        rows = []
        for code, km, following in zip(
            line.stations, line.km, (*line.stations[1:], None), strict=True
        ):
            rows.append(
                {
                    "station": stations[code],
                    "km": km,
                    "again": code in listed,
                    "next": following,
                    "section": sections[frozenset((code, following))] if following else None,
                }
            )
            listed.add(code)
        found.append(rows)
    return found


def _page(desk: NetworkDesk, template: str = "line", **context: Any) -> HttpResponse:
    return desk.page(template, lines=_listing(desk.network), **context)


def _ends(request: HttpRequest) -> tuple[str, str]:
    return request.GET.get("from", ""), request.GET.get("to", "")


def _between(desk: NetworkDesk, a: str, b: str) -> dict[str, str]:
    return {"a": desk.names.get(a, a), "b": desk.names.get(b, b)}


def _posts(desk: NetworkDesk, a: str, b: str) -> tuple[float, float] | None:
    """The km of a section's two ends, on the line that it is part of."""
    for line in lines(desk.network):
        for ends, (start, end) in zip(pairwise(line.stations), pairwise(line.km), strict=True):
            if ends == (a, b):
                return start, end
    return None


@require_safe
def index(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(NetworkDesk(request, pk))


def station(request: HttpRequest, pk: int) -> HttpResponse:
    desk, code = NetworkDesk(request, pk), request.GET.get("station", "")
    line = line_of(desk.network, code)
    if line is None and request.method != "POST":
        return desk.gone()
    record = next((s.to_document() for s in desk.network.stations if s.code == code), {})
    km = line.km[line.stations.index(code)] if line else None
    form = desk.form(forms.StationForm, record | {"km": km})

    def change(network: Network, typed: Document) -> None:
        if (row := network.stations.filter(code=code).first()) is None:
            raise refusal(Message("That is no longer in the network."))
        networks.move_station(network, code, typed.pop("km"))
        storage.replace_part(row, typed)

    if desk.submit(form, change):
        return desk.done(station=form.cleaned_data["code"])
    return _page(desk, "station", form=form, title=desk.names.get(code, code), code=code)


def insert(request: HttpRequest, pk: int) -> HttpResponse:
    desk, (a, b) = NetworkDesk(request, pk), _ends(request)
    posts = _posts(desk, a, b)
    if posts is None and request.method != "POST":
        return desk.gone()
    start, end = posts or (0, 0)
    form = desk.form(forms.StationForm, {"km": round((start + end) / 2, 3)})
    limits = {"start": formats.number(start, 3), "end": formats.number(end, 3)}
    form.fields["km"].help_text = _("Between %(start)s and %(end)s.") % limits
    form.fields["lat"].help_text = _("Empty: between its neighbours.")

    def change(network: Network, typed: Document) -> None:
        if posts is None:
            raise refusal(Message("That is no longer in the network."))
        if (km := round(typed.pop("km") - start, 6)) <= 0:
            raise refusal(Message("The station must lie between its two neighbours."), "km")
        asked = {"from": a, "to": b, "km": km, "station": typed}
        networks.insert_station(network, reshaping.Insertion.parse(asked))

    if desk.submit(form, change):
        return desk.done(_("Added."), station=form.cleaned_data["code"])
    return _page(
        desk, form=form, title=_("New station between %(a)s and %(b)s") % _between(desk, a, b)
    )


def remove_station(request: HttpRequest, pk: int) -> HttpResponse:
    desk, code = NetworkDesk(request, pk), request.GET.get("station", "")
    if code not in desk.names:
        return desk.gone()
    form = desk.form(forms.ConfirmForm, {})
    if desk.submit(form, lambda network, _typed: networks.remove_station(network, code)):
        return desk.done(_("Deleted."))
    return _page(
        desk,
        form=form,
        title=_("Remove %(name)s?") % {"name": desk.names[code]},
        removing=_("Sections on its two sides become one, with the stricter rules of the two."),
    )


def section(request: HttpRequest, pk: int) -> HttpResponse:
    desk, (a, b) = NetworkDesk(request, pk), _ends(request)
    old = next((s for s in desk.network.sections if {s.from_, s.to} == {a, b}), None)
    if old is None and request.method != "POST":
        return desk.gone()
    form = desk.form(forms.SectionForm, old.to_document() if old else {})

    def change(network: Network, typed: Document) -> None:
        if old is None:
            raise refusal(Message("That is no longer in the network."))
        row = network.sections.get(from_station__code=old.from_, to_station__code=old.to)
        storage.change_part(row, typed)

    if desk.submit(form, change):
        return desk.done(station=a)
    return _page(
        desk, "section", form=form, title=_("Section %(a)s – %(b)s") % _between(desk, a, b)
    )


def link(request: HttpRequest, pk: int) -> HttpResponse:
    desk = NetworkDesk(request, pk)
    form = desk.form(forms.LinkForm, {})
    if desk.submit(form, storage.add_section):
        return desk.done(_("Added."), station=form.cleaned_data["from_"])
    return _page(desk, form=form, title=_("Join two stations"))


def remove_section(request: HttpRequest, pk: int) -> HttpResponse:
    desk, (a, b) = NetworkDesk(request, pk), _ends(request)
    if _posts(desk, a, b) is None:
        return desk.gone()
    form = desk.form(forms.ConfirmForm, {})

    def change(network: Network, _typed: Document) -> None:
        networks.reshape(network, lambda layout: reshaping.without_section(layout, a, b))

    if desk.submit(form, change):
        return desk.done(_("Deleted."), station=a)
    return _page(
        desk,
        form=form,
        title=_("Remove the section %(a)s – %(b)s?") % _between(desk, a, b),
        removing=_("Its stations stay."),
    )


def extend(request: HttpRequest, pk: int) -> HttpResponse:
    desk = NetworkDesk(request, pk)
    start = request.GET.get("station") or lines(desk.network)[0].stations[-1]
    like = next((s for s in desk.network.sections if start in (s.from_, s.to)), None)
    initial = (like.to_document() if like else {}) | {"from": start, "stations": [{}]}
    form = desk.form(forms.ExtensionForm, initial)

    def change(network: Network, typed: Document) -> None:
        networks.extend_line(network, reshaping.Extension.parse(typed))

    if desk.submit(form, change):
        return desk.done(_("Added."), station=next(form.filled("stations")).cleaned_data["code"])
    return desk.page("extend", form=form)


@require_POST
def own_copy(request: HttpRequest, pk: int) -> HttpResponse:
    networks.own_network(get_object_or_404(Scenario, pk=pk))
    messages.success(request, _("This scenario now has a network of its own."))
    return redirect("network", pk)
