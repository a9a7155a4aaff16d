"""Results. A timetable keeps the scenario that it answers, and is never overwritten."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from planner.models.fields import DocumentField
from planner.models.job import Job
from planner.models.scenario import Scenario


class TimetableManager(models.Manager["Timetable"]):
    def get_queryset(self) -> models.QuerySet["Timetable"]:
        """Lists stay light: the two documents are read only when asked for."""
        return super().get_queryset().defer("snapshot", "document")


class Timetable(models.Model):
    class Status(models.TextChoices):
        OPTIMAL = "optimal", _("proved best")
        FEASIBLE = "feasible", _("valid")
        INFEASIBLE = "infeasible", _("impossible")
        UNKNOWN = "unknown", _("none found in time")

    scenario = models.ForeignKey(
        Scenario, models.CASCADE, related_name="timetables", verbose_name=_("scenario")
    )
    number = models.PositiveIntegerField(_("number"))
    job = models.OneToOneField(
        Job, models.SET_NULL, null=True, blank=True, related_name="timetable", verbose_name=_("job")
    )
    snapshot = DocumentField(editable=False)
    document = DocumentField(editable=False)
    status = models.CharField(_("status"), choices=Status)
    objective = models.FloatField(_("best value"), null=True, blank=True)
    bound = models.FloatField(_("bound"), null=True, blank=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("made by"),
    )
    created_at = models.DateTimeField(_("created"), auto_now_add=True)

    objects = TimetableManager()

    class Meta:
        ordering = ["-id"]
        verbose_name = _("timetable")
        verbose_name_plural = _("timetables")
        constraints = [
            models.UniqueConstraint(fields=["scenario", "number"], name="timetable_number_once")
        ]

    def __str__(self) -> str:
        return f"{self.scenario} #{self.number}"

    @property
    def found(self) -> bool:
        """Whether it holds trains, rather than the reasons why there are none."""
        return self.status in (self.Status.OPTIMAL, self.Status.FEASIBLE)
