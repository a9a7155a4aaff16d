"""A planning question: a day, its rules and what is closed. Its trains are in `train`."""

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from planner.models.base import ENDS, Part, Revised, same_names
from planner.models.fields import ClockField, DocumentField
from planner.models.network import Network, Station, TrainType


class Scenario(Revised):
    class Aim(models.TextChoices):
        TRAVEL_TIME = "travel_time", _("least travel time")
        DELAY = "delay", _("least delay")

    COLUMNS = same_names(
        "name", "name_fa", "note", "note_fa", "date", "timezone", "until", "step_s", "daily"
    )
    OBJECTIVE_COLUMNS = {"kind": "objective_kind", "power": "objective_power"}
    FIXED_KEYS = ("pins", "order", "actual")

    network = models.ForeignKey(
        Network, models.PROTECT, related_name="scenarios", verbose_name=_("network")
    )
    name = models.CharField(_("name"), blank=True)
    name_fa = models.CharField(_("Persian name"), blank=True)
    note = models.TextField(_("note"), blank=True)
    note_fa = models.TextField(_("Persian note"), blank=True)
    date = models.DateField(_("date"), null=True, blank=True)
    until = models.DateField(_("valid until"), null=True, blank=True)
    timezone = models.CharField(_("time zone"), default="Asia/Tehran")
    step_s = models.PositiveIntegerField(_("time step (s)"), default=60)
    daily = models.BooleanField(_("repeats every day"), default=False)
    objective_kind = models.CharField(_("aim"), choices=Aim, default=Aim.TRAVEL_TIME)
    objective_power = models.PositiveSmallIntegerField(
        _("delay counts"), default=1, choices=[(1, _("as it is")), (2, _("squared"))]
    )
    # The document's `FIXED_KEYS`, as they stand there: they copy times out of a timetable.
    fixed = DocumentField(default=dict, editable=False)

    class Meta:
        ordering = ["id"]
        verbose_name = _("scenario")
        verbose_name_plural = _("scenarios")
        constraints = [
            models.CheckConstraint(
                condition=Q(step_s__gte=1),
                name="scenario_has_step",
                violation_error_message=_("The time step is at least one second."),
            ),
            models.CheckConstraint(
                condition=Q(until__gte=F("date")),
                name="scenario_in_order",
                violation_error_message=_("The last day is before the date."),
            ),
        ]

    def __str__(self) -> str:
        return self.name or self.name_fa or gettext("Scenario %(number)s") % {"number": self.pk}


class Closure(Part):
    COLUMNS = ENDS | same_names("start", "end")

    scenario = models.ForeignKey(
        Scenario, models.CASCADE, related_name="closures", verbose_name=_("scenario")
    )
    from_station = models.ForeignKey(
        Station, models.RESTRICT, related_name="+", verbose_name=_("from")
    )
    to_station = models.ForeignKey(Station, models.RESTRICT, related_name="+", verbose_name=_("to"))
    start = ClockField(_("start"))
    end = ClockField(_("end"))

    class Meta(Part.Meta):
        verbose_name = _("closure")
        verbose_name_plural = _("closures")
        constraints = [
            models.CheckConstraint(
                condition=Q(end__gt=F("start")),
                name="closure_in_order",
                violation_error_message=_("The closure must end after it starts."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.from_station.code}–{self.to_station.code}"


class Headway(Part):
    COLUMNS = same_names("leader", "follower", "headway_s") | ENDS

    scenario = models.ForeignKey(
        Scenario, models.CASCADE, related_name="headways", verbose_name=_("scenario")
    )
    leader = models.ForeignKey(
        TrainType, models.RESTRICT, related_name="+", verbose_name=_("leading type")
    )
    follower = models.ForeignKey(
        TrainType, models.RESTRICT, related_name="+", verbose_name=_("following type")
    )
    headway_s = models.PositiveIntegerField(_("headway (s)"))
    from_station = models.ForeignKey(
        Station, models.RESTRICT, null=True, blank=True, related_name="+", verbose_name=_("from")
    )
    to_station = models.ForeignKey(
        Station, models.RESTRICT, null=True, blank=True, related_name="+", verbose_name=_("to")
    )

    class Meta(Part.Meta):
        verbose_name = _("headway")
        verbose_name_plural = _("headways")

    def __str__(self) -> str:
        return f"{self.leader} → {self.follower}"


class LoadedExample(models.Model):
    """An example that has been offered once. If it was deleted since, it stays deleted."""

    name = models.CharField(unique=True)

    def __str__(self) -> str:
        return self.name
