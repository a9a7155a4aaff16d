"""Retakes the screenshots, in a fresh installation: `python -m docs.images.retake`."""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.desk import CHROMIUM_FLAGS, Desk, sign_in
from tests.support.installation import Installation
from tests.support.tools import find_chromium

HERE = Path(__file__).parent
DAILY_EXAMPLE = "/scenarios/2/"


def take(desk: Desk, suffix: str) -> None:
    page = desk.open_graph(DAILY_EXAMPLE)

    def save(name: str) -> None:
        page.mouse.move(0, 0)
        desk.settle()
        page.screenshot(path=HERE / f"{name}{suffix}.png")

    page.click("#solve")
    page.wait_for_function("() => document.querySelector('#search-progress')?.value >= 6")
    save("search")
    page.wait_for_selector("[data-table=prayers]")
    page.click("[data-panel=search] [data-close-panel]")
    save("graph")

    page.click("[data-table=prayers]")
    page.locator("#prayer-table tr:has(.mark) button").nth(3).click()
    page.locator("[data-panel=train] .prays").first.scroll_into_view_if_needed()
    save("train")

    page.goto(f"{DAILY_EXAMPLE}trains/")
    page.locator("tbody th a").nth(2).click()
    page.wait_for_selector(".editor")
    save("request")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Installation(Path(folder)) as installation,
        sync_playwright() as playwright,
    ):
        installation.serve().wait_for_output(": ready")
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        door = browser.new_page(base_url=installation.url)
        sign_in(door, installation)
        for language, suffix in (("en", ""), ("fa", ".fa")):
            take(Desk(browser, installation.url, door.context.cookies(), language=language), suffix)


if __name__ == "__main__":
    main()
