import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.desk import CHROMIUM_FLAGS, Desk, example, sign_in
from tests.frontend import junction

expect.set_options(timeout=30_000)  # only keeps a failure from hanging


# Not for the session: Playwright's event loop would make Django refuse later tests their database.
@pytest.fixture(scope="package")
def browser(chromium_path):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path, args=CHROMIUM_FLAGS)


@pytest.fixture(scope="package")
def cookies(browser, installation):
    with browser.new_context(base_url=installation.url) as context:
        sign_in(context.new_page(), installation)
        return context.cookies()


@pytest.fixture
def open_desk(browser, installation, cookies):
    """Opens a browser of its own. A script error or a request to another host fails the test."""
    desks = []

    def open_one(*, signed_in=True, **options):
        desks.append(Desk(browser, installation.url, cookies if signed_in else [], **options))
        return desks[-1]

    yield open_one
    for desk in desks:
        desk.page.context.close()
    assert [complaint for desk in desks for complaint in desk.complaints] == []


@pytest.fixture
def desk(open_desk):
    return open_desk()


@pytest.fixture(scope="package")
def solved(installation):
    """Solves a scenario document, and gives the path of its page."""

    def solve(document, seconds=30):
        job = installation.wait_for_job(installation.solve(document, time_limit_s=seconds))
        return f"/scenarios/{job['scenario']}/"

    return solve


@pytest.fixture(scope="package")
def small(solved):
    return solved(junction.scenario())


@pytest.fixture(scope="package")
def busy(solved):
    """The daily example: 50 stations and 48 trains."""
    return solved(example("tehran-mashhad-48-daily"), seconds=4)
