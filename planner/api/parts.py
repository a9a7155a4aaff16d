"""The items of a network or a scenario, one at a time."""

from collections.abc import Callable
from typing import Any, ClassVar

from planner import storage
from planner.api import filters, serializers
from planner.api.base import Editable
from planner.models import Closure, Headway, Network, Scenario, Section, Station, Train, TrainType
from planner.models.base import Document
from planner.storage.validation import as_object, refusal
from solver.messages import Message


class Parts(Editable):
    owner: ClassVar[type[Network | Scenario]]
    add_to: Callable[[Any, object], Any]

    delete_row = staticmethod(storage.delete_part)

    @property
    def owner_key(self) -> str:
        return self.owner.__name__.lower()

    def add(self, data: object) -> Any:
        owner_id = as_object(data).get(self.owner_key)
        owner = self.owner.objects.filter(pk=owner_id).first() if type(owner_id) is int else None
        if owner is None:
            message = Message("Give the id of a stored {kind}.", kind=self.owner._meta.verbose_name)
            raise refusal(message, self.owner_key)
        return self.add_to(owner, self._record(data, owner.pk))

    def replace(self, row: Any, data: object) -> object:
        return storage.replace_part(row, self._record(data, row.serializable_value(self.owner_key)))

    def change(self, row: Any, data: object) -> object:
        return storage.change_part(row, self._record(data, row.serializable_value(self.owner_key)))

    def _record(self, data: object, owner_id: int) -> Document:
        """The body without the two ids that reading adds."""
        record = dict(as_object(data))
        record.pop("id", None)
        if record.pop(self.owner_key, owner_id) != owner_id:
            message = Message(
                "It cannot move to another {kind}.", kind=self.owner._meta.verbose_name
            )
            raise refusal(message, self.owner_key)
        return record


class Stations(Parts):
    """A station. A change of its code carries over to all that refers to it."""

    queryset = Station.objects.order_by("network_id", "position", "id")
    serializer_class = serializers.StationRowSerializer
    filterset_class = filters.StationFilter
    owner, add_to = Network, staticmethod(storage.add_station)


class Sections(Parts):
    """The line between two neighbouring stations."""

    queryset = storage.whole(Section.objects.order_by("network_id", "position", "id"))
    serializer_class = serializers.SectionRowSerializer
    filterset_class = filters.SectionFilter
    owner, add_to = Network, staticmethod(storage.add_section)


class TrainTypes(Parts):
    """A kind of train, with its speeds and running times."""

    queryset = storage.whole(TrainType.objects.order_by("network_id", "position", "id"))
    serializer_class = serializers.TrainTypeRowSerializer
    filterset_class = filters.TrainTypeFilter
    owner, add_to = Network, staticmethod(storage.add_train_type)


class Trains(Parts):
    """A request for a train to run."""

    queryset = storage.whole(Train.objects.order_by("scenario_id", "position", "id"))
    serializer_class = serializers.TrainRowSerializer
    filterset_class = filters.TrainFilter
    owner, add_to = Scenario, staticmethod(storage.add_train)


class Closures(Parts):
    """A time during which a section is closed."""

    queryset = storage.whole(Closure.objects.order_by("scenario_id", "position", "id"))
    serializer_class = serializers.ClosureRowSerializer
    filterset_class = filters.ScenarioPartFilter
    owner, add_to = Scenario, staticmethod(storage.add_closure)


class Headways(Parts):
    """The least time between two types of train."""

    queryset = storage.whole(Headway.objects.order_by("scenario_id", "position", "id"))
    serializer_class = serializers.HeadwayRowSerializer
    filterset_class = filters.ScenarioPartFilter
    owner, add_to = Scenario, staticmethod(storage.add_headway)
