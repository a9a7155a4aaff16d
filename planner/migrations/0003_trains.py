import django.db.models.deletion
from django.db import migrations, models

import planner.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("planner", "0002_scenarios"),
    ]

    operations = [
        migrations.CreateModel(
            name="Train",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "scenario",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="trains",
                        to="planner.scenario",
                        verbose_name="scenario",
                    ),
                ),
                ("number", models.CharField(verbose_name="number")),
                (
                    "type",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.traintype",
                        verbose_name="train type",
                    ),
                ),
                (
                    "origin",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="origin",
                    ),
                ),
                (
                    "destination",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="destination",
                    ),
                ),
                ("earliest", planner.models.fields.ClockField(verbose_name="earliest departure")),
                (
                    "latest",
                    planner.models.fields.ClockField(
                        blank=True, null=True, verbose_name="latest departure"
                    ),
                ),
                ("weight", models.FloatField(default=1, verbose_name="weight")),
                (
                    "due",
                    planner.models.fields.ClockField(
                        blank=True, null=True, verbose_name="due at destination"
                    ),
                ),
            ],
            options={
                "verbose_name": "train request",
                "verbose_name_plural": "train requests",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("scenario", "number"),
                        name="train_number_once",
                        violation_error_message="Another train has this number.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("latest__gte", models.F("earliest"))),
                        name="train_in_order",
                        violation_error_message="The latest departure is before the earliest.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("origin", models.F("destination")), _negated=True),
                        name="train_goes_somewhere",
                        violation_error_message="The origin and the destination are the same.",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Via",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="station",
                    ),
                ),
                (
                    "train",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="via",
                        to="planner.train",
                        verbose_name="train request",
                    ),
                ),
            ],
            options={
                "verbose_name": "station to go by",
                "verbose_name_plural": "stations to go by",
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="PlannedStop",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="station",
                    ),
                ),
                (
                    "train",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="stops",
                        to="planner.train",
                        verbose_name="train request",
                    ),
                ),
                ("least_s", models.PositiveIntegerField(verbose_name="least time (s)")),
            ],
            options={
                "verbose_name": "planned stop",
                "verbose_name_plural": "planned stops",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("train", "station"),
                        name="plannedstop_once",
                        violation_error_message="This station is listed twice.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Hold",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="station",
                    ),
                ),
                (
                    "train",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="holds",
                        to="planner.train",
                        verbose_name="train request",
                    ),
                ),
                (
                    "not_before",
                    planner.models.fields.ClockField(verbose_name="leaves no earlier than"),
                ),
            ],
            options={
                "verbose_name": "earliest time at a station",
                "verbose_name_plural": "earliest times at stations",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("train", "station"),
                        name="hold_once",
                        violation_error_message="This station is listed twice.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="TrainRunningTime",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "from_station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="from",
                    ),
                ),
                (
                    "to_station",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="to",
                    ),
                ),
                ("min_s", models.PositiveIntegerField(verbose_name="least time (s)")),
                (
                    "max_s",
                    models.PositiveIntegerField(
                        blank=True, null=True, verbose_name="most time (s)"
                    ),
                ),
                (
                    "train",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="running",
                        to="planner.train",
                        verbose_name="train request",
                    ),
                ),
            ],
            options={
                "verbose_name": "running time",
                "verbose_name_plural": "running times",
                "ordering": ["position", "id"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("max_s__gte", models.F("min_s"))),
                        name="trainrunningtime_in_order",
                        violation_error_message="The most running time is below the least.",
                    )
                ],
            },
        ),
    ]
