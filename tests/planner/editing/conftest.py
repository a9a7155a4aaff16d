import pytest

from planner import storage
from tests.solver.editing import line


@pytest.fixture
def version(db):
    scenario = storage.create_scenario(line.scenario())
    return storage.store_timetable(scenario, storage.scenario_document(scenario), line.timetable())
