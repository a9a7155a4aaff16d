import pytest

from planner import storage
from solver.timetable import check, parse_timetable
from tests.frontend import junction
from tests.frontend.reader import Reader


@pytest.fixture
def planner(client, django_user_model):
    client.force_login(django_user_model.objects.create_user("planner"))
    return Reader(client)


@pytest.fixture
def scenario(db):
    return storage.create_scenario(junction.scenario())


@pytest.fixture
def result(scenario):
    document = junction.timetable()
    assert check(storage.load_scenario(scenario), parse_timetable(document)).valid
    return storage.store_timetable(scenario, storage.scenario_document(scenario), document)
