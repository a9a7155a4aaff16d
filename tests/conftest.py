"""Fixtures for every part. Nothing starts until a test asks for it."""

import pytest

from tests.support.installation import Installation
from tests.support.processes import left_out
from tests.support.services import Redis, running_postgres
from tests.support.tools import find_chromium


@pytest.fixture(scope="session")
def installation(tmp_path_factory):
    """`manzel serve` after a first start with no settings: SQLite, a real worker, the examples."""
    with Installation(tmp_path_factory.mktemp("installation")) as running:
        running.serve().wait_for_output(": ready")
        yield running


@pytest.fixture(scope="session")
def postgres():
    with running_postgres() as server:
        yield server


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    server = Redis(tmp_path_factory.mktemp("redis"))
    server.start()
    yield server
    server.stop()


@pytest.fixture(scope="session")
def chromium_path():
    return find_chromium() or left_out("no Chromium was found; install one or set MANZEL_CHROMIUM")
