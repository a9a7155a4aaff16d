"""What the pages of one scenario share."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from planner.models import Scenario

TABS = (
    ("timetable", _("Timetable")),
    ("trains", _("Trains")),
    ("prayer", _("Prayer")),
    ("network", _("Network")),
    ("settings", _("Date and settings")),
    ("results", _("Versions")),
    ("studies", _("Studies")),
)
# The pages under "Network".
NETWORK_TABS = (
    ("network", _("Stations and sections")),
    ("train-types", _("Train types")),
    ("closures", _("Closures")),
    ("headways", _("Headways")),
)


def scenario_page(
    request: HttpRequest, scenario: Scenario, tab: str, template: str, **context: Any
) -> HttpResponse:
    frame = {"scenario": scenario, "scenario_tabs": TABS, "tab": tab, "top_tab": tab}
    if tab in dict(NETWORK_TABS):
        frame |= {"top_tab": "network", "subtabs": NETWORK_TABS}
    return render(request, f"frontend/{template}.html", frame | context)


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def page_of(request: HttpRequest, items: Any, size: int) -> Page[Any]:
    return Paginator(items, size).get_page(request.GET.get("page"))
