"""Retakes the screenshots, in a fresh installation: `python -m docs.images.retake [SCENE...]`.

A scene is a module in `scenes` with `take(page, desk, language)`. The daily example is solved.
"""

import sys
import tempfile
from importlib import import_module
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.desk import CHROMIUM_FLAGS, Desk, sign_in
from tests.support.installation import Installation
from tests.support.tools import find_chromium

HERE = Path(__file__).parent
DAILY_EXAMPLE = "/scenarios/2/"


def save(desk: Desk, name: str, language: str) -> None:
    desk.page.mouse.move(0, 0)
    desk.settle()
    desk.page.screenshot(path=HERE / (f"{name}.png" if language == "en" else f"{name}.fa.png"))


def solve_example(desk: Desk) -> None:
    page = desk.open_graph(DAILY_EXAMPLE)
    page.select_option("[name=time_limit_s]", index=0)
    page.click("#solve")
    page.wait_for_selector("[data-table=prayers]", timeout=300_000)


def retake(scene: str) -> None:
    """Each scene has an installation of its own, so that none sees what another has changed."""
    take = import_module(f"docs.images.scenes.{scene}").take
    with (
        tempfile.TemporaryDirectory() as folder,
        Installation(Path(folder)) as installation,
        sync_playwright() as playwright,
    ):
        installation.serve().wait_for_output(": ready")
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)
        door = browser.new_page(base_url=installation.url)
        sign_in(door, installation)
        cookies = door.context.cookies()
        solve_example(Desk(browser, installation.url, cookies))
        for language in ("en", "fa"):
            desk = Desk(browser, installation.url, cookies, language=language)
            take(desk.page, desk, language)


if __name__ == "__main__":
    for name in sys.argv[1:] or sorted(path.stem for path in HERE.glob("scenes/[!_]*.py")):
        retake(name)
