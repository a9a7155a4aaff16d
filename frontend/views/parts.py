"""A scenario's trains, closures and headways: a list, with the one being edited beside it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from frontend import formats
from frontend.forms.base import DocumentForm
from frontend.forms.parts import ClosureForm, HeadwayForm, TrainForm
from frontend.names import station_names
from frontend.views.base import posted, scenario_page
from planner import storage
from planner.models import Scenario
from planner.search import search
from solver import timetable as solver

_TRAIN_WORDS = (
    "number",
    "type__code",
    *(
        f"{station}__{name}"
        for station in ("origin", "destination", "stops__station")
        for name in ("code", "name", "name_fa")
    ),
)


@dataclass(frozen=True)
class Part:
    key: str  # of the document, and the name of the rows, the tab and the template
    form: type[DocumentForm]
    add: Callable[[Scenario, object], Any]
    delete_question: Any
    searched_by: tuple[str, ...] = ()

    def urls(self) -> list[URLPattern]:
        return [
            path(f"{self.key}/", self.index, name=self.key),
            path(f"{self.key}/new/", self.create, name=f"{self.key}-add"),
            path(f"{self.key}/<int:part_pk>/", self.edit, name=f"{self.key}-edit"),
            path(f"{self.key}/<int:part_pk>/copy/", self.create, name=f"{self.key}-copy"),
            path(f"{self.key}/<int:part_pk>/delete/", self.delete, name=f"{self.key}-delete"),
        ]

    def index(self, request: HttpRequest, pk: int) -> HttpResponse:
        scenario = get_object_or_404(Scenario, pk=pk)
        return self._page(request, scenario, _question(scenario))

    def create(self, request: HttpRequest, pk: int, part_pk: int | None = None) -> HttpResponse:
        scenario = get_object_or_404(Scenario, pk=pk)
        like = {} if part_pk is None else self._row(scenario, part_pk).to_document()
        question = _question(scenario)
        form = self.form(question, like | {"number": None}, posted(request))
        if form.submit(partial(self.add, scenario)):
            return self._done(request, scenario, _("Added."))
        return self._page(request, scenario, question, form=form)

    def edit(self, request: HttpRequest, pk: int, part_pk: int) -> HttpResponse:
        scenario = get_object_or_404(Scenario, pk=pk)
        row, question = self._row(scenario, part_pk), _question(scenario)
        form = self.form(question, row.to_document(), posted(request))
        if form.submit_change(partial(storage.replace_part, row)):
            return self._done(request, scenario, _("Saved."))
        return self._page(request, scenario, question, form=form, editing=row)

    def delete(self, request: HttpRequest, pk: int, part_pk: int) -> HttpResponse:
        scenario = get_object_or_404(Scenario, pk=pk)
        row = self._row(scenario, part_pk)
        if request.method == "POST":
            storage.delete_part(row)
            return self._done(request, scenario, _("Deleted."))
        question = self.delete_question % {"name": formats.digits(row)}
        return scenario_page(request, scenario, self.key, "scenario/delete", question=question)

    def _row(self, scenario: Scenario, pk: int) -> Any:
        return get_object_or_404(storage.whole(getattr(scenario, self.key).all()), pk=pk)

    def _done(self, request: HttpRequest, scenario: Scenario, message: Any) -> HttpResponse:
        messages.success(request, message)
        return redirect(self.key, scenario.pk)

    def _page(
        self, request: HttpRequest, scenario: Scenario, question: solver.Scenario, **context: Any
    ) -> HttpResponse:
        rows, records = getattr(scenario, self.key).all(), getattr(question, self.key)
        found = {row.pk for row in search(rows, self.searched_by, request.GET.get("q", ""))}
        return scenario_page(
            request,
            scenario,
            self.key,
            f"scenario/{self.key}",
            rows=[
                {"pk": row.pk, "record": record}
                for row, record in zip(rows, records, strict=False)
                if row.pk in found
            ],
            total=len(records),
            names=station_names(question.network),
            url_names={
                action: f"{self.key}-{action}" for action in ("add", "edit", "copy", "delete")
            },
            **context,
        )


def _question(scenario: Scenario) -> solver.Scenario:
    return solver.Scenario.parse(storage.scenario_document(scenario))


PARTS = (
    Part("trains", TrainForm, storage.add_train, _("Delete train %(name)s?"), _TRAIN_WORDS),
    Part("closures", ClosureForm, storage.add_closure, _("Delete the closure of %(name)s?")),
    Part("headways", HeadwayForm, storage.add_headway, _("Delete the headway %(name)s?")),
)
