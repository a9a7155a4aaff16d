"""The Studies page, with a real worker."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.desk import example
from tests.browser.test_accessibility import faults
from tests.solver.builders import document, train, window
from tests.solver.studies.seasons import evening


@pytest.fixture(scope="module")
def noon(solved):
    """A train passes the prayer rooms at B and E, and has a planned stop at D."""
    prayer = {"policy": "early", "windows": [window("12:00", "17:00")]}
    request = train("1", "AF", "11:55", stops={"D": 900, "E": 600})
    named = {"D": {"name": "<b>Damghan</b>"}}
    far = {"EF": {"km": 90}}
    keys = {"lines": "ABCDEF", "rooms": "BE", "stations": named, "sections": far}
    return solved(document(request, prayer=prayer | {"max_wait_s": 3600}, **keys))


@pytest.fixture(scope="module")
def spring(solved):
    return solved(evening())


def ask(page, name, **typed):
    """Ask by keyboard, and wait for the whole answer."""
    card = page.locator(f"#{name}")
    if typed:
        card.locator(".options summary").press("Enter")
    for key, text in typed.items():
        card.locator(f"[name={key}]").fill(text)
    earlier = card.locator(".answer").evaluate_all("all => all.map(form => form.action)")
    page.locator(f"#{name}-button").press("Enter")
    job = "".join(f":not([action$='{re.sub('.*/studies', '', url)}'])" for url in earlier)
    expect(card.locator(f".answer[data-state=done]{job}")).to_be_visible()
    return card


def test_the_trade_off_is_plotted_and_a_point_opens_its_timetable(desk, noon):
    page = desk.open_graph(noon)
    page.click("#compare-menu summary")
    page.locator("#compare-menu").get_by_text("What does praying early cost?").click()
    card = ask(page, "trade-off", waits_s="2, 10 60")
    expect(page.locator("#trade-off-button")).to_be_focused()
    expect(card.locator(".verdict")).to_contain_text(
        "10 minutes after adhan instead of 60 costs 10"
    )
    expect(card.locator("tbody tr").first).to_contain_text("No timetable is possible")

    page.reload()
    chart = card.locator("[data-plots=cost]")
    expect(chart.locator(".point")).to_have_count(3)
    traces = chart.evaluate("plot => plot.data.map(({ meta, x, y }) => [meta, x, y])")
    assert traces[1:] == [["in force", [60], [165]], ["points", [10, 60], [175, 165]]]
    chart.locator(".trace:last-child .point").first.hover(force=True)
    expect(chart.locator(".hovertext")).to_have_text("175")
    page.mouse.down()
    page.mouse.up()
    page.wait_for_selector("#graph[data-trains]")
    expect(page.locator("#figures")).to_contain_text("2 h 55 min")

    page.goto(f"{noon}studies/")
    card.locator(".options summary").click()
    card.get_by_label("Put a cost on each minute of it").check()
    ask(page, "trade-off")
    expect(card.locator(".verdict")).to_contain_text("from 50 to 5 minutes costs 10 min")


def test_stations_are_compared_and_ranked(desk, noon):
    page = desk.page
    page.goto(f"{noon}studies/")
    expect(page.locator("#season")).to_contain_text("needs computed prayer times")
    expect(ask(page, "practice").locator(".verdict")).to_contain_text("saves 10 min")
    rooms = ask(page, "rooms")
    expect(rooms.locator(".verdict")).to_contain_text("<b>Damghan</b> helps most: it saves 5 min")
    expect(rooms).to_contain_text("Proved to save nothing: C")
    assert faults(page) == []
    rooms.get_by_role("button", name="Open the timetable").press("Enter")
    page.wait_for_selector("#graph[data-trains]")
    expect(page.locator("#figures")).to_contain_text("2 h 40 min")


def test_dates_and_delays_in_persian_and_an_answer_going_stale(open_desk, installation, spring):
    page = open_desk(language="fa").page
    page.goto(f"{spring}studies/")
    validity = ask(page, "validity")
    expect(validity.locator(".verdict")).to_contain_text("۱ فروردین ۱۴۰۶")
    expect(validity).to_contain_text(re.compile("نخست قطار [۱۲]"))

    page.locator("#season .options summary").click()
    page.fill("#season [name=until]", "۱۴۰۵/۰۱/۰۱")
    page.click("#season-button")
    expect(page.locator("#season .errorlist")).to_contain_text("روز آخر باید")
    expect(page.locator("#season [name=until]")).to_be_focused()
    page.fill("#season [name=until]", "۱۴۰۶/۰۲/۲۰")
    season = ask(page, "season")
    expect(season.locator("tbody tr").last).to_contain_text("۲۰ اردیبهشت ۱۴۰۶")
    assert season.locator("tbody button").count() > 1

    delays = ask(page, "delays", late_share="۰", runs="۲۰")
    expect(delays.locator("table").last.locator("td:last-child")).to_have_text(["۱۰۰", "۱۰۰"])
    assert faults(page) == []
    assert page.evaluate("document.body.scrollWidth") == 1366

    expect(page.locator(".answer .notice.warning")).to_have_count(0)
    installation.api("PATCH", spring[1:], {"date": "2027-03-22"})
    page.reload()
    expect(page.locator(".answer .notice.warning")).to_have_count(3)


def test_a_stopped_study_keeps_the_points_that_have_come(desk, installation):
    """The first point is impossible at once, and the second is too hard to prove."""
    hard = example("single-track-line")
    hard["trains"].append(train("after noon", ["K00", "K08"], "12:15", type="passenger"))
    pk = installation.api("POST", "scenarios/", hard)["id"]
    waits = {"waits_s": [0, 3600, 7200], "time_limit_s": 3600}
    installation.api("POST", f"scenarios/{pk}/studies/trade-off/", waits)
    page = desk.page
    page.goto(f"/scenarios/{pk}/studies/")
    card = page.locator("#trade-off")
    expect(card.locator("tbody tr").first).to_contain_text("No timetable is possible")
    card.get_by_role("button", name="Stop").click()
    expect(card).to_contain_text("Stopped early")
    expect(card.locator("tbody tr").first).to_contain_text("No timetable is possible")
    expect(card.locator("tbody tr").last).to_contain_text("Not solved")
