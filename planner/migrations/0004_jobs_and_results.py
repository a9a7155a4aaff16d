import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import planner.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("planner", "0003_trains"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(verbose_name="kind")),
                (
                    "scenario",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="jobs",
                        to="planner.scenario",
                        verbose_name="scenario",
                    ),
                ),
                ("snapshot", planner.models.fields.DocumentField(editable=False)),
                (
                    "options",
                    planner.models.fields.DocumentField(default=dict, verbose_name="options"),
                ),
                ("time_limit_s", models.FloatField(verbose_name="time limit (s)")),
                ("seed", models.BigIntegerField(default=0, verbose_name="seed")),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="started by",
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "queued"),
                            ("running", "running"),
                            ("done", "done"),
                            ("failed", "failed"),
                            ("cancelled", "cancelled"),
                        ],
                        default="queued",
                        verbose_name="state",
                    ),
                ),
                (
                    "cancel_requested",
                    models.BooleanField(default=False, verbose_name="asked to stop"),
                ),
                ("started_at", models.DateTimeField(blank=True, null=True, verbose_name="started")),
                (
                    "finished_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="finished"),
                ),
                ("error", models.TextField(blank=True, verbose_name="error")),
                ("worker", models.CharField(blank=True, verbose_name="worker")),
                ("attempt", models.PositiveIntegerField(default=0, verbose_name="attempt")),
                ("crashes", models.PositiveIntegerField(default=0, verbose_name="workers lost")),
                (
                    "heartbeat_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, verbose_name="last sign of life"
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=0, editable=False)),
                ("seconds", models.FloatField(default=0, verbose_name="seconds")),
                ("objective", models.FloatField(blank=True, null=True, verbose_name="best value")),
                ("bound", models.FloatField(blank=True, null=True, verbose_name="bound")),
                ("history", planner.models.fields.DocumentField(default=list, editable=False)),
                ("best", planner.models.fields.DocumentField(editable=False, null=True)),
                ("best_revision", models.PositiveIntegerField(default=0, editable=False)),
            ],
            options={
                "verbose_name": "job",
                "verbose_name_plural": "jobs",
                "ordering": ["-id"],
                "indexes": [
                    models.Index(
                        fields=["state", "heartbeat_at"], name="planner_job_state_91e8aa_idx"
                    )
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("time_limit_s__gt", 0)), name="job_has_time"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("finished_at__isnull", True), ("state__in", ["queued", "running"])
                            ),
                            models.Q(
                                ("finished_at__isnull", False),
                                ("state__in", ["done", "failed", "cancelled"]),
                            ),
                            _connector="OR",
                        ),
                        name="job_finishes_with_its_state",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Timetable",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "scenario",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="timetables",
                        to="planner.scenario",
                        verbose_name="scenario",
                    ),
                ),
                ("number", models.PositiveIntegerField(verbose_name="number")),
                (
                    "job",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="timetable",
                        to="planner.job",
                        verbose_name="job",
                    ),
                ),
                ("snapshot", planner.models.fields.DocumentField(editable=False)),
                ("document", planner.models.fields.DocumentField(editable=False)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("optimal", "proved best"),
                            ("feasible", "valid"),
                            ("infeasible", "impossible"),
                            ("unknown", "none found in time"),
                        ],
                        verbose_name="status",
                    ),
                ),
                ("objective", models.FloatField(blank=True, null=True, verbose_name="best value")),
                ("bound", models.FloatField(blank=True, null=True, verbose_name="bound")),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="made by",
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
            ],
            options={
                "verbose_name": "timetable",
                "verbose_name_plural": "timetables",
                "ordering": ["-id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("scenario", "number"), name="timetable_number_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ApiToken",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="api_tokens",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="user",
                    ),
                ),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                (
                    "prefix",
                    models.CharField(editable=False, max_length=16, verbose_name="starts with"),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
            ],
            options={
                "verbose_name": "API token",
                "verbose_name_plural": "API tokens",
                "ordering": ["-id"],
            },
        ),
    ]
