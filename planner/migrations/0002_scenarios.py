import django.db.models.deletion
from django.db import migrations, models

import planner.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("planner", "0001_networks"),
    ]

    operations = [
        migrations.CreateModel(
            name="Scenario",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "revision",
                    models.PositiveIntegerField(default=1, editable=False, verbose_name="revision"),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, verbose_name="changed")),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="scenarios",
                        to="planner.network",
                        verbose_name="network",
                    ),
                ),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("name_fa", models.CharField(blank=True, verbose_name="Persian name")),
                ("note", models.TextField(blank=True, verbose_name="note")),
                ("note_fa", models.TextField(blank=True, verbose_name="Persian note")),
                ("date", models.DateField(blank=True, null=True, verbose_name="date")),
                ("until", models.DateField(blank=True, null=True, verbose_name="valid until")),
                ("timezone", models.CharField(default="Asia/Tehran", verbose_name="time zone")),
                ("step_s", models.PositiveIntegerField(default=60, verbose_name="time step (s)")),
                ("daily", models.BooleanField(default=False, verbose_name="repeats every day")),
                (
                    "objective_kind",
                    models.CharField(
                        choices=[("travel_time", "least travel time"), ("delay", "least delay")],
                        default="travel_time",
                        verbose_name="aim",
                    ),
                ),
                (
                    "objective_power",
                    models.PositiveSmallIntegerField(
                        choices=[(1, "as it is"), (2, "squared")],
                        default=1,
                        verbose_name="delay counts",
                    ),
                ),
            ],
            options={
                "verbose_name": "scenario",
                "verbose_name_plural": "scenarios",
                "ordering": ["id"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("step_s__gte", 1)),
                        name="scenario_has_step",
                        violation_error_message="The time step is at least one second.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("until__gte", models.F("date"))),
                        name="scenario_in_order",
                        violation_error_message="The last day is before the date.",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Closure",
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
                        related_name="closures",
                        to="planner.scenario",
                        verbose_name="scenario",
                    ),
                ),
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
                ("start", planner.models.fields.ClockField(verbose_name="start")),
                ("end", planner.models.fields.ClockField(verbose_name="end")),
            ],
            options={
                "verbose_name": "closure",
                "verbose_name_plural": "closures",
                "ordering": ["position", "id"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("end__gt", models.F("start"))),
                        name="closure_in_order",
                        violation_error_message="The closure must end after it starts.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Headway",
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
                        related_name="headways",
                        to="planner.scenario",
                        verbose_name="scenario",
                    ),
                ),
                (
                    "leader",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.traintype",
                        verbose_name="leading type",
                    ),
                ),
                (
                    "follower",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.traintype",
                        verbose_name="following type",
                    ),
                ),
                ("headway_s", models.PositiveIntegerField(verbose_name="headway (s)")),
                (
                    "from_station",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="from",
                    ),
                ),
                (
                    "to_station",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                        verbose_name="to",
                    ),
                ),
            ],
            options={
                "verbose_name": "headway",
                "verbose_name_plural": "headways",
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="LoadedExample",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(unique=True)),
            ],
        ),
        migrations.CreateModel(
            name="PrayerRules",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "scenario",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="prayer",
                        to="planner.scenario",
                        verbose_name="scenario",
                    ),
                ),
                (
                    "policy",
                    models.CharField(
                        choices=[
                            ("window", "any time in the prayer's window"),
                            ("early", "soon after the adhan"),
                        ],
                        default="window",
                        verbose_name="policy",
                    ),
                ),
                (
                    "max_wait_s",
                    planner.models.fields.DocumentField(
                        default=2400,
                        help_text='Seconds, or seconds by prayer: {"fajr": 900}.',
                        verbose_name="longest wait after adhan",
                    ),
                ),
                (
                    "stop_s",
                    planner.models.fields.DocumentField(
                        default=1200,
                        help_text='Seconds, or seconds by prayer: {"fajr": 900}.',
                        verbose_name="length of a prayer stop",
                    ),
                ),
                (
                    "origin_s",
                    planner.models.fields.DocumentField(
                        default=3600,
                        help_text='Seconds, or seconds by prayer: {"fajr": 900}.',
                        verbose_name="time to pray before boarding",
                    ),
                ),
                (
                    "destination_s",
                    planner.models.fields.DocumentField(
                        default=3600,
                        help_text='Seconds, or seconds by prayer: {"fajr": 900}.',
                        verbose_name="time to pray after arriving",
                    ),
                ),
                (
                    "end_margin_s",
                    models.PositiveIntegerField(
                        default=1800, verbose_name="margin before the end (s)"
                    ),
                ),
                (
                    "adds_to_stop",
                    models.BooleanField(
                        default=False, verbose_name="comes on top of a planned stop"
                    ),
                ),
                (
                    "wait_weight",
                    models.FloatField(default=0, verbose_name="cost of a minute after adhan"),
                ),
                (
                    "typed_windows",
                    models.BooleanField(
                        default=False,
                        help_text="Otherwise they are computed from the date and the stations' positions.",
                        verbose_name="windows are typed in",
                    ),
                ),
            ],
            options={
                "verbose_name": "prayer policy",
                "verbose_name_plural": "prayer policies",
            },
        ),
        migrations.CreateModel(
            name="PrayerWindow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "rules",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="windows",
                        to="planner.prayerrules",
                    ),
                ),
                (
                    "prayer",
                    models.CharField(
                        choices=[("fajr", "fajr"), ("dhuhr", "dhuhr"), ("maghrib", "maghrib")],
                        verbose_name="prayer",
                    ),
                ),
                ("day", models.IntegerField(default=0, verbose_name="day")),
            ],
            options={
                "verbose_name": "prayer window",
                "verbose_name_plural": "prayer windows",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("rules", "prayer", "day"), name="prayer_window_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="WindowTime",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "window",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="times",
                        to="planner.prayerwindow",
                    ),
                ),
                (
                    "station",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.station",
                    ),
                ),
                ("adhan", planner.models.fields.ClockField()),
                ("close", planner.models.fields.ClockField()),
            ],
            options={
                "verbose_name": "prayer time",
                "verbose_name_plural": "prayer times",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(fields=("window", "station"), name="window_time_once"),
                    models.CheckConstraint(
                        condition=models.Q(("close__gte", models.F("adhan"))),
                        name="window_in_order",
                    ),
                ],
            },
        ),
    ]
