import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import faults
from tests.solver.builders import document, train

NAME = "<b>Mid</b>"


@pytest.fixture(scope="module")
def crossing(solved):
    """Train 1 stands at B from 23:55 to 00:05, for 2 planned minutes and then for train 2."""
    trains = train("1", leaves="23:45", stops={"B": 120}), train("2", "CA", "23:55")
    return solved(document(*trains, stations={"B": {"name": NAME, "tracks": 2}}, daily=True))


def test_a_stop_shows_its_causes_on_hover_and_in_the_panel(desk, crossing):
    page = desk.open_graph(crossing)
    page.locator("#graph").press("n")
    causes = page.locator("[data-panel=train] .causes li")
    expect(causes).to_have_text(["Planned stop2 min", "Crossing train \u20682\u20698 min"])
    page.mouse.move(*desk.pixel(24 * 3600 - 60, 10))
    expect(page.locator(".tooltip")).to_contain_text("Crossing train \u20682\u2069 · 8 min")

    page.click("[data-edit=begin]")
    page.locator("input[data-event=depart][data-station=B]").fill("24:09")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Save the changes to see why it waits.")).to_be_visible()
    expect(causes).to_have_count(0)


def test_trains_stand_on_tracks_under_their_place_in_the_graph(open_desk, crossing):
    desk = open_desk(language="fa")
    page = desk.open_graph(crossing)
    page.click("[data-table=tracks]")
    expect(page.locator("#occupied-station option")).to_have_text([NAME])
    first = page.locator(".lane").first.locator("[data-slot='1']")
    expect(first).to_have_count(2)  # before midnight, and after
    assert first.first.bounding_box()["x"] == pytest.approx(desk.pixel(86100, 10)[0], abs=2)
    expect(page.locator(".lane").last.locator("[data-slot]")).to_have_text(["۲"])
    first.last.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator("#train-title")).to_have_text("قطار ۲")
    assert faults(page) == []


def test_a_saved_draft_that_overfills_a_station_is_shown_so(desk, installation):
    trains = train("1", stops={"B": 600}), train("2", leaves="08:30")
    job = installation.solve(document(*trains, stations={"B": {"tracks": 1}}))
    solved = installation.wait_for_job(job)["timetable"]
    edits = [{"train": "1", "station": "B", "depart": "08:55"}]
    draft = installation.api("POST", f"timetables/{solved}/versions/", {"edits": edits})
    page = desk.open_graph(f"/results/{draft['id']}/")
    x, y = desk.pixel(desk.time_range[0], 10)
    page.mouse.click(x - 30, y)  # on the station's name
    expect(page.locator("#occupation-verdict")).to_have_text("Overfull. Tracks needed: 2; it has 1")
    expect(page.locator(".lane.beyond [data-slot]")).to_have_text(["2"])


def test_the_busiest_section_comes_first_and_zooms_the_graph(desk, small):
    page = desk.open_graph(small)
    page.click("[data-table=sections]")
    row = page.locator("#sections-table tbody tr").first
    expect(row).to_contain_text("Karaj → Tehran")
    expect(row).to_contain_text("9 h 40 min")
    row.locator("button").press("Enter")
    start, end = desk.time_range
    assert (start + end) / 2 == 11 * 3600


def test_a_line_is_typed_in_from_nothing_and_then_changed(desk):
    page = desk.page
    page.goto("/scenarios/new/")
    page.click("text=Type in its stations")
    page.fill("[name=name]", "Coast")
    page.click("[data-add-row]")
    for index, row in enumerate(["P 0 36 51", "Q 20 36 52", "R 50 36 53"]):
        for key, value in zip(("code", "km", "lat", "lon"), row.split(), strict=True):
            page.fill(f"[name=stations-{index}-{key}]", value)
    assert faults(page) == []
    page.keyboard.press("Enter")
    names = page.locator(".line tbody th")
    expect(names).to_have_text(["P", "Q", "R"])

    page.get_by_role("link", name="Insert a station").last.press("Enter")
    page.fill("[name=code]", "X")
    page.fill("[name=km]", "60")
    page.keyboard.press("Enter")
    expect(page.locator("[name=km]")).to_have_accessible_description(re.compile("must lie between"))
    assert faults(page) == []
    page.fill("[name=km]", "30")
    page.keyboard.press("Enter")
    expect(names).to_have_text(["P", "Q", "X", "R"])

    names.get_by_role("link", name="Q").click()
    page.click("text=Branch from here")
    page.fill("[name=stations-0-code]", "Y")
    page.fill("[name=stations-0-km]", "7")
    page.keyboard.press("Enter")
    names.get_by_role("link", name="X").click()
    page.click(".editor a.danger")
    page.click(".editor .primary.danger")
    expect(names).to_have_text(["P", "Q", "R", "Q junction", "Y"])


@pytest.mark.parametrize("language", ["en", "fa"])
def test_the_header_keeps_to_one_line_with_the_longest_title(open_desk, language):
    page = open_desk(language=language).page
    page.goto("/scenarios/2/network/types/")
    assert page.locator("header.top").bounding_box()["height"] < 50
    assert page.locator("header h1").evaluate("title => title.scrollWidth <= title.clientWidth")
