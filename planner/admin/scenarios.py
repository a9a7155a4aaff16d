"""Scenarios and train requests. Planners edit these in the pages; keepers can here."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Count, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from planner import storage
from planner.admin.base import PartInline, ValidatedAdmin
from planner.admin.forms import part_form
from planner.admin.networks import ENDS, RunningTimeInline
from planner.models import (
    Closure,
    Headway,
    Hold,
    PlannedStop,
    PrayerRules,
    Scenario,
    Train,
    TrainRunningTime,
    Via,
)
from solver import timetable as solver
from solver.clock import format_clock


class PrayerRulesForm(forms.ModelForm[PrayerRules]):
    def has_changed(self) -> bool:
        """A policy that was added is meant, even with every default left as it is."""
        return self.instance.pk is None or super().has_changed()


class PrayerRulesInline(admin.StackedInline[PrayerRules, Scenario]):
    model = PrayerRules
    form = PrayerRulesForm
    readonly_fields = ["typed_windows"]
    extra = 0


class ClosureInline(PartInline):
    model = Closure
    form = part_form(Closure, "scenario", solver.Closure)
    fields = [*ENDS, "start", "end"]


class HeadwayInline(PartInline):
    model = Headway
    form = part_form(Headway, "scenario", solver.Headway)
    fields = ["leader_code", "follower_code", "headway_s", *ENDS]


@admin.register(Scenario)
class ScenarioAdmin(ValidatedAdmin):
    owner = "network"
    list_display = ["__str__", "network", "date", "train_requests", "updated_at"]
    list_filter = ["network", "daily", "prayer__policy"]
    search_fields = ["name", "name_fa"]
    inlines = [PrayerRulesInline, ClosureInline, HeadwayInline]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return Scenario.objects.order_by("id").annotate(train_count=Count("trains"))

    @admin.display(description=_("train requests"), ordering="train_count")
    def train_requests(self, scenario: Any) -> str:
        link = f"{reverse('admin:planner_train_changelist')}?scenario__id__exact={scenario.pk}"
        return format_html('<a href="{}">{}</a>', link, scenario.train_count)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Scenario]) -> None:
        for scenario in queryset:
            storage.delete_scenario(scenario)


class ViaInline(PartInline):
    model = Via
    form = part_form(Via, "train")
    fields = ["station_code", "position"]


class PlannedStopInline(PartInline):
    model = PlannedStop
    form = part_form(PlannedStop, "train")
    fields = ["station_code", "least_s"]


class HoldInline(PartInline):
    model = Hold
    form = part_form(Hold, "train")
    fields = ["station_code", "not_before"]


class TrainRunningTimeInline(RunningTimeInline):
    model = TrainRunningTime
    form = part_form(TrainRunningTime, "train", solver.Running)


@admin.register(Train)
class TrainAdmin(ValidatedAdmin):
    owner = "scenario"
    form = part_form(Train, "scenario", solver.Train)
    fields = [
        *("scenario", "number", "type_code", "origin_code", "destination_code"),
        *("earliest", "latest", "due", "weight"),
    ]
    list_display = ["number", "type", "origin", "destination", "leaves", "scenario"]
    list_select_related = ["type", "origin", "destination", "scenario"]
    list_filter = ["scenario", "type__code"]
    search_fields = ["number", "origin__code", "destination__code"]
    ordering = ["scenario_id", "position", "id"]
    inlines = [PlannedStopInline, ViaInline, HoldInline, TrainRunningTimeInline]

    @admin.display(description=_("earliest departure"), ordering="earliest")
    def leaves(self, train: Train) -> str:
        return format_clock(train.earliest)
