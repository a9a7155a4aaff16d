"""The network's types of train, with the one being edited beside them."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend.insight import forms
from frontend.insight.desk import NetworkDesk
from planner import storage
from planner.models import Network, TrainType
from planner.models.base import Document
from planner.storage.validation import refusal
from solver.messages import Message

TAB = "train-types"


def _page(desk: NetworkDesk, **context: Any) -> HttpResponse:
    return desk.page("train_types", types=desk.question.train_types, **context)


def _row(network: Network, code: str) -> TrainType:
    if (row := network.train_types.filter(code=code).first()) is None:
        raise refusal(Message("That is no longer in the network."))
    return row


@require_safe
def index(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(NetworkDesk(request, pk, TAB))


def add(request: HttpRequest, pk: int) -> HttpResponse:
    desk = NetworkDesk(request, pk, TAB)
    form = desk.form(forms.TrainTypeForm, {"prays": True})
    if desk.submit(form, storage.add_train_type):
        return desk.done(_("Added."))
    return _page(desk, form=form, title=_("New train type"))


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    desk, code = NetworkDesk(request, pk, TAB), request.GET.get("type", "")
    old = next((kind.to_document() for kind in desk.question.train_types if kind.code == code), {})
    if not old and request.method != "POST":
        return desk.gone()
    form = desk.form(forms.TrainTypeForm, old)

    def change(network: Network, typed: Document) -> None:
        storage.replace_part(_row(network, code), typed)

    if desk.submit(form, change):
        return desk.done()
    return _page(desk, form=form, title=code, code=code)


def remove(request: HttpRequest, pk: int) -> HttpResponse:
    desk, code = NetworkDesk(request, pk, TAB), request.GET.get("type", "")
    if all(kind.code != code for kind in desk.question.train_types):
        return desk.gone()
    form = desk.form(forms.ConfirmForm, {})
    if desk.submit(form, lambda network, _typed: storage.delete_part(_row(network, code))):
        return desk.done(_("Deleted."))
    title = _("Remove %(name)s?") % {"name": code}
    return _page(desk, form=form, title=title, removing=_("This cannot be undone."))
