"""Train requests, and what each asks for along its route."""

from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from planner.models.base import Document, Part, same_names
from planner.models.fields import ClockField
from planner.models.network import RunningTime, Station, TrainType
from planner.models.scenario import Scenario
from solver.clock import format_clock


class Train(Part):
    COLUMNS = same_names(
        "number", "type", "origin", "destination", "earliest", "latest", "weight", "due"
    )

    scenario = models.ForeignKey(
        Scenario, models.CASCADE, related_name="trains", verbose_name=_("scenario")
    )
    number = models.CharField(_("number"))
    type = models.ForeignKey(
        TrainType, models.RESTRICT, related_name="+", verbose_name=_("train type")
    )
    origin = models.ForeignKey(Station, models.RESTRICT, related_name="+", verbose_name=_("origin"))
    destination = models.ForeignKey(
        Station, models.RESTRICT, related_name="+", verbose_name=_("destination")
    )
    earliest = ClockField(_("earliest departure"))
    latest = ClockField(_("latest departure"), null=True, blank=True)
    weight = models.FloatField(_("weight"), default=1)
    due = ClockField(_("due at destination"), null=True, blank=True)

    class Meta(Part.Meta):
        verbose_name = _("train request")
        verbose_name_plural = _("train requests")
        constraints = [
            models.UniqueConstraint(
                fields=["scenario", "number"],
                name="train_number_once",
                violation_error_message=_("Another train has this number."),
            ),
            models.CheckConstraint(
                condition=Q(latest__gte=F("earliest")),
                name="train_in_order",
                violation_error_message=_("The latest departure is before the earliest."),
            ),
            models.CheckConstraint(
                condition=~Q(origin=F("destination")),
                name="train_goes_somewhere",
                violation_error_message=_("The origin and the destination are the same."),
            ),
        ]

    def __str__(self) -> str:
        return self.number

    def to_document(self) -> Document:
        return super().to_document() | {
            "via": [via.station.code for via in self.via.all()],
            "stops": {stop.station.code: stop.least_s for stop in self.stops.all()},
            "not_before": {h.station.code: format_clock(h.not_before) for h in self.holds.all()},
            "running": [row.to_document() for row in self.running.all()],
        }


class AtStation(Part):
    """Something that a train asks for at one station."""

    station = models.ForeignKey(
        Station, models.RESTRICT, related_name="+", verbose_name=_("station")
    )

    class Meta(Part.Meta):
        abstract = True
        constraints = [
            models.UniqueConstraint(
                fields=["train", "station"],
                name="%(class)s_once",
                violation_error_message=_("This station is listed twice."),
            )
        ]


class Via(AtStation):
    train = models.ForeignKey(
        Train, models.CASCADE, related_name="via", verbose_name=_("train request")
    )

    class Meta(Part.Meta):
        verbose_name = _("station to go by")
        verbose_name_plural = _("stations to go by")

    def __str__(self) -> str:
        return f"{self.train}: {self.station.code}"


class PlannedStop(AtStation):
    train = models.ForeignKey(
        Train, models.CASCADE, related_name="stops", verbose_name=_("train request")
    )
    least_s = models.PositiveIntegerField(_("least time (s)"))

    class Meta(AtStation.Meta):
        verbose_name = _("planned stop")
        verbose_name_plural = _("planned stops")

    def __str__(self) -> str:
        return f"{self.train}: {self.station.code}"


class Hold(AtStation):
    train = models.ForeignKey(
        Train, models.CASCADE, related_name="holds", verbose_name=_("train request")
    )
    not_before = ClockField(_("leaves no earlier than"))

    class Meta(AtStation.Meta):
        verbose_name = _("earliest time at a station")
        verbose_name_plural = _("earliest times at stations")

    def __str__(self) -> str:
        return f"{self.train}: {self.station.code}"


class TrainRunningTime(RunningTime):
    train = models.ForeignKey(
        Train, models.CASCADE, related_name="running", verbose_name=_("train request")
    )

    def __str__(self) -> str:
        return f"{self.train}: {self.from_station.code}–{self.to_station.code}"
