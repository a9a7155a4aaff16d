"""Valid documents to rows. Rows that stay keep their ids, and only changed rows are written."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from datetime import date
from operator import attrgetter
from typing import Any, TypeVar

from django.db import models
from django.db.models import QuerySet

from planner.models import (
    Closure,
    Headway,
    Hold,
    Network,
    PlannedStop,
    PrayerRules,
    PrayerWindow,
    Scenario,
    Section,
    Station,
    Train,
    TrainRunningTime,
    TrainType,
    TypeRunningTime,
    Via,
    WindowTime,
)
from planner.models.base import Document, Part
from planner.models.fields import ClockField
from planner.storage.reading import PartT
from solver.clock import parse_clock

RowT = TypeVar("RowT", bound=models.Model)
Codes = Mapping[type[models.Model], Mapping[str, models.Model]]
"""For stations and for train types, the row that each code names."""

_by_place: Callable[[Part], Hashable] = attrgetter("position")


def fill(row: RowT, columns: Mapping[str, str], document: Document, codes: Codes) -> RowT:
    """Set a row's columns from a document; a key that is absent takes its default."""
    for key, name in columns.items():
        field: Any = row._meta.get_field(name)
        value = document.get(key)
        if value is None:
            value = field.get_default()
        elif field.is_relation:
            value = codes[field.related_model][value]
        elif isinstance(field, ClockField):
            value = parse_clock(value)
        elif isinstance(field, models.DateField):
            value = date.fromisoformat(value)
        elif isinstance(field, models.FloatField):
            value = float(value)
        setattr(row, name, value)
    return row


def _build(
    model: type[PartT], documents: Iterable[Document], codes: Codes, **owner: models.Model
) -> list[PartT]:
    return [
        fill(model(position=position, **owner), model.COLUMNS, document, codes)
        for position, document in enumerate(documents)
    ]


def _merge(
    stored: QuerySet[PartT], rows: Sequence[PartT], key: Callable[[PartT], Hashable]
) -> QuerySet[PartT]:
    """Write `rows` over the stored ones with the same key. Returns those left over."""
    model = stored.model
    fields = [field.attname for field in model._meta.concrete_fields if not field.primary_key]
    values = attrgetter(*fields)
    # Deleting a row leaves a gap in the positions, so places are counted afresh.
    old = {(i if key is _by_place else key(row)): row for i, row in enumerate(stored)}
    changed, added = [], []
    for row in rows:
        if (before := old.pop(key(row), None)) is None:
            added.append(row)
            continue
        row.pk = before.pk
        if values(row) != values(before):
            changed.append(row)
    model._default_manager.bulk_update(changed, fields, batch_size=200)
    model._default_manager.bulk_create(added)
    return stored.filter(pk__in=[row.pk for row in old.values()])


def _replace(stored: QuerySet[PartT], rows: Iterable[PartT]) -> None:
    stored.delete()
    stored.model._default_manager.bulk_create(rows)


def _ends(section: Section) -> Hashable:
    return frozenset((section.from_station_id, section.to_station_id))


def write_network(network: Network, document: Document, *, in_place: bool = False) -> None:
    """Store a network's parts, matched to the stored ones by code or, `in_place`, by place.

    Stations and train types that are gone stay until `prune_network`: trains may still use them.
    """
    by_code = attrgetter("code")
    stations = _build(Station, document["stations"], {}, network=network)
    _merge(network.stations.all(), stations, by_code)
    codes: Codes = {Station: {station.code: station for station in stations}}
    sections = _build(Section, document["sections"], codes, network=network)
    _merge(network.sections.all(), sections, _by_place if in_place else _ends).delete()
    types = _build(TrainType, document["train_types"], codes, network=network)
    _merge(network.train_types.all(), types, by_code)
    running = [
        row
        for owner, kind in zip(types, document["train_types"], strict=True)
        for row in _build(TypeRunningTime, kind.get("running", []), codes, train_type=owner)
    ]
    _replace(TypeRunningTime.objects.filter(train_type__network=network), running)
    network.name = document.get("name") or ""


def prune_network(network: Network, document: Document) -> None:
    """Delete the stations and train types that the document no longer has."""
    network.train_types.exclude(code__in=[t["code"] for t in document["train_types"]]).delete()
    network.stations.exclude(code__in=[s["code"] for s in document["stations"]]).delete()


def write_scenario(scenario: Scenario, document: Document, *, in_place: bool = False) -> None:
    """Store all but the network. Trains are matched by number or, `in_place`, by place."""
    stations = {station.code: station for station in scenario.network.stations.all()}
    types = {kind.code: kind for kind in scenario.network.train_types.all()}
    codes: Codes = {Station: stations, TrainType: types}
    fill(scenario, Scenario.COLUMNS, document, codes)
    fill(scenario, Scenario.OBJECTIVE_COLUMNS, document.get("objective") or {}, codes)
    scenario.fixed = {key: document[key] for key in Scenario.FIXED_KEYS if document.get(key)}
    scenario.save()

    trains = _build(Train, document["trains"], codes, scenario=scenario)
    _merge(scenario.trains.all(), trains, _by_place if in_place else attrgetter("number")).delete()
    _write_train_details(scenario, list(zip(trains, document["trains"], strict=True)), stations)
    closures = _build(Closure, document.get("closures", []), codes, scenario=scenario)
    _merge(scenario.closures.all(), closures, _by_place).delete()
    headways = _build(Headway, document.get("headways", []), codes, scenario=scenario)
    _merge(scenario.headways.all(), headways, _by_place).delete()
    _write_prayer(scenario, document.get("prayer"), stations)


def _write_train_details(
    scenario: Scenario, trains: list[tuple[Train, Document]], stations: Mapping[str, Station]
) -> None:
    via, stops, holds, running = [], [], [], []
    for train, document in trains:
        for i, code in enumerate(document.get("via", [])):
            via.append(Via(train=train, position=i, station=stations[code]))
        for i, (code, least_s) in enumerate(document.get("stops", {}).items()):
            stops.append(
                PlannedStop(train=train, position=i, station=stations[code], least_s=least_s)
            )
        for i, (code, clock) in enumerate(document.get("not_before", {}).items()):
            holds.append(
                Hold(train=train, position=i, station=stations[code], not_before=parse_clock(clock))
            )
        running += _build(
            TrainRunningTime, document.get("running", []), {Station: stations}, train=train
        )
    _replace(Via.objects.filter(train__scenario=scenario), via)
    _replace(PlannedStop.objects.filter(train__scenario=scenario), stops)
    _replace(Hold.objects.filter(train__scenario=scenario), holds)
    _replace(TrainRunningTime.objects.filter(train__scenario=scenario), running)


def _write_prayer(
    scenario: Scenario, document: Document | None, stations: Mapping[str, Station]
) -> None:
    stored = PrayerRules.objects.filter(scenario=scenario)
    if document is None:
        stored.delete()
        return
    rules = fill(stored.first() or PrayerRules(), PrayerRules.COLUMNS, document, {})
    rules.scenario = scenario
    rules.typed_windows = document.get("windows") is not None
    rules.save()
    typed = document.get("windows") or []
    windows = _build(PrayerWindow, typed, {}, rules=rules)
    _replace(rules.windows.all(), windows)
    WindowTime.objects.bulk_create(
        WindowTime(
            window=window,
            position=position,
            station=stations.get(code),
            adhan=parse_clock(adhan),
            close=parse_clock(close),
        )
        for window, entry in zip(windows, typed, strict=True)
        for position, (code, (adhan, close)) in enumerate(entry["at"].items())
    )


def stored_form(network: Document) -> Document:
    """A valid network's document as `network_document` would give it back, without storing it."""
    stations = _build(Station, network["stations"], {})
    codes: Codes = {Station: {station.code: station for station in stations}}

    def written(model: type[Part], documents: Iterable[Document]) -> list[Document]:
        return [Part.to_document(row) for row in _build(model, documents, codes)]

    types = network["train_types"]
    return ({"name": network["name"]} if network.get("name") else {}) | {
        "stations": [station.to_document() for station in stations],
        "sections": written(Section, network["sections"]),
        "train_types": [
            columns | {"running": written(TypeRunningTime, kind.get("running", []))}
            for columns, kind in zip(written(TrainType, types), types, strict=True)
        ],
    }
