import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Network",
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
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("fingerprint", models.CharField(db_index=True, editable=False, max_length=64)),
            ],
            options={
                "verbose_name": "network",
                "verbose_name_plural": "networks",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="stations",
                        to="planner.network",
                        verbose_name="network",
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("name", models.CharField(blank=True, verbose_name="name")),
                ("name_fa", models.CharField(blank=True, verbose_name="Persian name")),
                ("lat", models.FloatField(blank=True, null=True, verbose_name="latitude")),
                ("lon", models.FloatField(blank=True, null=True, verbose_name="longitude")),
                (
                    "tracks",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Leave empty for no limit.",
                        null=True,
                        verbose_name="tracks",
                    ),
                ),
                (
                    "prayer_room",
                    models.BooleanField(default=False, verbose_name="has a prayer room"),
                ),
                (
                    "prayer_stop_s",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Only where a prayer stop takes longer than usual.",
                        null=True,
                        verbose_name="prayer stop (s)",
                    ),
                ),
            ],
            options={
                "verbose_name": "station",
                "verbose_name_plural": "stations",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("network", "code"),
                        name="station_code_once",
                        violation_error_message="Another station has this code.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("code", ""), _negated=True), name="station_has_code"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("tracks__gte", 1)),
                        name="station_has_a_track",
                        violation_error_message="A station has at least one track.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("lat__range", (-90, 90)), ("lon__range", (-180, 180))),
                        name="station_on_earth",
                        violation_error_message="This position is not on the Earth.",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Section",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sections",
                        to="planner.network",
                        verbose_name="network",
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
                ("km", models.FloatField(verbose_name="length (km)")),
                (
                    "tracks",
                    models.PositiveSmallIntegerField(
                        choices=[(1, "single track"), (2, "double track")],
                        default=1,
                        verbose_name="tracks",
                    ),
                ),
                ("headway_s", models.PositiveIntegerField(default=0, verbose_name="headway (s)")),
                (
                    "following_s",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Only on automatic block, where trains may follow each other in the section.",
                        null=True,
                        verbose_name="following time (s)",
                    ),
                ),
                (
                    "max_speed_kmh",
                    models.FloatField(blank=True, null=True, verbose_name="top speed (km/h)"),
                ),
            ],
            options={
                "verbose_name": "section",
                "verbose_name_plural": "sections",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("from_station", "to_station"),
                        name="section_once",
                        violation_error_message="This section is there already.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("from_station", models.F("to_station")), _negated=True),
                        name="section_joins_two_stations",
                        violation_error_message="A section must join two different stations.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("km__gt", 0)), name="section_has_length"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("tracks__in", [1, 2])), name="section_tracks_1_or_2"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="TrainType",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0, verbose_name="order")),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="train_types",
                        to="planner.network",
                        verbose_name="network",
                    ),
                ),
                ("code", models.CharField(verbose_name="code")),
                ("max_speed_kmh", models.FloatField(verbose_name="top speed (km/h)")),
                (
                    "min_speed_kmh",
                    models.FloatField(blank=True, null=True, verbose_name="lowest speed (km/h)"),
                ),
                (
                    "start_loss_s",
                    models.PositiveIntegerField(default=0, verbose_name="time lost starting (s)"),
                ),
                (
                    "stop_loss_s",
                    models.PositiveIntegerField(default=0, verbose_name="time lost stopping (s)"),
                ),
                ("prays", models.BooleanField(default=True, verbose_name="stops for prayer")),
            ],
            options={
                "verbose_name": "train type",
                "verbose_name_plural": "train types",
                "ordering": ["position", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("network", "code"),
                        name="train_type_code_once",
                        violation_error_message="Another train type has this code.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("max_speed_kmh__gt", 0)), name="train_type_moves"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="TypeRunningTime",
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
                    "train_type",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="running",
                        to="planner.traintype",
                        verbose_name="train type",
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
                        name="typerunningtime_in_order",
                        violation_error_message="The most running time is below the least.",
                    )
                ],
            },
        ),
    ]
