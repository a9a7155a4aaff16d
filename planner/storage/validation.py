"""The solver's validation, asked for in the shapes that storage works with."""

from collections.abc import Iterator
from contextlib import contextmanager

from planner.models.base import Document
from planner.storage.reading import SCENARIO_FORMAT, network_keys
from planner.storage.writing import stored_form
from solver.errors import Fault, InvalidDocument
from solver.messages import Message
from solver.timetable import parse_scenario


def refusal(message: Message, *path: str | int) -> InvalidDocument:
    return InvalidDocument([Fault(path, message)])


@contextmanager
def paths_from(*prefix: str | int) -> Iterator[None]:
    """Name faults under `prefix` as the caller, who sent only that part, knows them."""
    try:
        yield
    except InvalidDocument as error:
        size = len(prefix)
        faults = [
            Fault(fault.path[size:], fault.message) if fault.path[:size] == prefix else fault
            for fault in error.faults
        ]
        raise type(error)(faults) from error


def as_object(data: object) -> Document:
    if not isinstance(data, dict):
        raise refusal(Message("This must be a JSON object, with keys and values."))
    return data


def changed(document: Document, changes: object) -> Document:
    """The document with the given keys replaced. A null takes its key back to the default."""
    changes = as_object(changes)
    merged = document | changes
    return {key: value for key, value in merged.items() if value is not None}


def valid_scenario(data: object) -> Document:
    """The scenario's document in its clean form."""
    return parse_scenario(data).to_document()


def network_of(scenario: Document) -> Document:
    """The network's document within a valid scenario's."""
    return stored_form(scenario["network"] | {"train_types": scenario["train_types"]})


def valid_network(data: object) -> Document:
    """The network's document in its clean form. It is valid if an empty scenario on it is."""
    network = {key: value for key, value in as_object(data).items() if key != "id"}
    with paths_from("network"):
        empty = {"format": SCENARIO_FORMAT, **network_keys(network), "trains": []}
        return network_of(valid_scenario(empty))
