"""A scenario's prayer policy, and windows that were typed in rather than computed."""

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from planner.models.base import Document, Part, columns_document, same_names
from planner.models.fields import ClockField, DocumentField
from planner.models.network import Station
from planner.models.scenario import Scenario
from solver.clock import format_clock
from solver.timetable.scenario import OTHER_STATIONS

_BY_PRAYER = _('Seconds, or seconds by prayer: {"fajr": 900}.')


class PrayerRules(models.Model):
    """A scenario without this row has no prayer stops."""

    class Policy(models.TextChoices):
        WINDOW = "window", _("any time in the prayer's window")
        EARLY = "early", _("soon after the adhan")

    COLUMNS = same_names(
        "policy",
        "max_wait_s",
        "stop_s",
        "origin_s",
        "destination_s",
        "end_margin_s",
        "adds_to_stop",
        "wait_weight",
    )

    scenario = models.OneToOneField(
        Scenario, models.CASCADE, related_name="prayer", verbose_name=_("scenario")
    )
    policy = models.CharField(_("policy"), choices=Policy, default=Policy.WINDOW)
    max_wait_s = DocumentField(_("longest wait after adhan"), default=2400, help_text=_BY_PRAYER)
    stop_s = DocumentField(_("length of a prayer stop"), default=1200, help_text=_BY_PRAYER)
    origin_s = DocumentField(_("time to pray before boarding"), default=3600, help_text=_BY_PRAYER)
    destination_s = DocumentField(
        _("time to pray after arriving"), default=3600, help_text=_BY_PRAYER
    )
    end_margin_s = models.PositiveIntegerField(_("margin before the end (s)"), default=1800)
    adds_to_stop = models.BooleanField(_("comes on top of a planned stop"), default=False)
    wait_weight = models.FloatField(_("cost of a minute after adhan"), default=0)
    typed_windows = models.BooleanField(
        _("windows are typed in"),
        default=False,
        help_text=_("Otherwise they are computed from the date and the stations' positions."),
    )

    class Meta:
        verbose_name = _("prayer policy")
        verbose_name_plural = _("prayer policies")

    def __str__(self) -> str:
        return self.get_policy_display()

    def to_document(self) -> Document:
        document = columns_document(self, self.COLUMNS)
        if self.typed_windows:
            windows = self.windows.prefetch_related("times__station")
            document["windows"] = [window.to_document() for window in windows]
        return document


class PrayerWindow(Part):
    class Prayer(models.TextChoices):
        FAJR = "fajr", _("fajr")
        DHUHR = "dhuhr", _("dhuhr")
        MAGHRIB = "maghrib", _("maghrib")

    COLUMNS = same_names("prayer", "day")

    rules = models.ForeignKey(PrayerRules, models.CASCADE, related_name="windows")
    prayer = models.CharField(_("prayer"), choices=Prayer)
    day = models.IntegerField(_("day"), default=0)

    class Meta(Part.Meta):
        verbose_name = _("prayer window")
        verbose_name_plural = _("prayer windows")
        constraints = [
            models.UniqueConstraint(fields=["rules", "prayer", "day"], name="prayer_window_once")
        ]

    def __str__(self) -> str:
        return f"{self.get_prayer_display()} {self.day}"

    def to_document(self) -> Document:
        at = {t.code: [format_clock(t.adhan), format_clock(t.close)] for t in self.times.all()}
        return super().to_document() | {"at": at}


class WindowTime(Part):
    """A window at one station or, without a station, at all the rest."""

    window = models.ForeignKey(PrayerWindow, models.CASCADE, related_name="times")
    station = models.ForeignKey(Station, models.RESTRICT, null=True, blank=True, related_name="+")
    adhan = ClockField()
    close = ClockField()

    class Meta(Part.Meta):
        verbose_name = _("prayer time")
        verbose_name_plural = _("prayer times")
        constraints = [
            models.UniqueConstraint(fields=["window", "station"], name="window_time_once"),
            models.CheckConstraint(condition=Q(close__gte=F("adhan")), name="window_in_order"),
        ]

    def __str__(self) -> str:
        return f"{self.window}: {self.code}"

    @property
    def code(self) -> str:
        return self.station.code if self.station else OTHER_STATIONS
