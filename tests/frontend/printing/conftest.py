import pytest

from planner import storage
from tests.frontend import junction


@pytest.fixture
def store(db):
    """Stores the junction's timetable for a variant of its scenario."""

    def store_one(timetable=None, **changes):
        scenario = storage.create_scenario(junction.scenario(**changes))
        snapshot = storage.scenario_document(scenario)
        return storage.store_timetable(scenario, snapshot, timetable or junction.timetable())

    return store_one


@pytest.fixture
def fetch(planner, client):
    def fetch_one(version, route, headers=None, **query):
        return client.get(f"/api/v1/timetables/{version.pk}/{route}", query, headers=headers)

    return fetch_one
