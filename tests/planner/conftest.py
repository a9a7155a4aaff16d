import pytest
from rest_framework.test import APIClient

from planner import accounts, storage
from tests.planner.documents import every_key, line


class Api(APIClient):
    """Speaks JSON to routes under /api/v1/."""

    def generic(self, method, path, *args, **kwargs):
        path = path if path.startswith("/") else f"/api/v1/{path}"
        return super().generic(method, path, *args, **kwargs)


@pytest.fixture
def stranger(db):
    client = Api()
    client.default_format = "json"
    return client


@pytest.fixture
def api(stranger):
    token = accounts.create_token(accounts.account("planner"))
    stranger.credentials(HTTP_AUTHORIZATION=f"Token {token}")
    return stranger


@pytest.fixture
def scenario(db):
    return storage.create_scenario(line())


@pytest.fixture
def full_scenario(db):
    return storage.create_scenario(every_key())
