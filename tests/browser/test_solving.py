"""The main job, through a real server and worker."""

import json
import re

from playwright.sync_api import expect

from tests.browser.desk import example, sign_in
from tests.frontend import junction


def test_from_signing_in_to_the_graph_and_the_prayer_table(open_desk, installation):
    desk = open_desk(signed_in=False)
    page = desk.page
    sign_in(page, installation)
    page.get_by_role("link", name="Tehran–Mashhad, 24 trains", exact=True).first.click()
    expect(page.get_by_text("all trains are made up")).to_be_visible()
    page.get_by_label("How long to search").select_option(label="Quick look: 3 seconds")
    page.get_by_role("button", name="Solve").click()

    page.get_by_role("button", name="Prayer stops").click()
    assert len(desk.lines("trains")) == 24
    [marks] = desk.lines("prayer-stops")
    expect(page.locator("#prayer-table tr:has(.mark)")).to_have_count(len(marks))
    expect(page.locator("#figures")).to_contain_text(re.compile("Proved best|from the best"))
    fajr = desk.lines("prayer-windows")[0]
    assert fajr[49][0] < fajr[0][0] - 20 * 60  # dawn comes to Mashhad well before Tehran

    with page.expect_download() as download:
        page.get_by_label("Download").click()
        page.get_by_role("link", name="Timetable (JSON)").click()
    assert len(json.loads(download.value.path().read_bytes())["trains"]) == 24


def crowded():
    """Thrice the single-track example's trains: far too hard to be proved while we watch."""
    document = example("single-track-line")
    trains = [
        train | {"number": train["number"] + copy, "latest": None}
        for copy in "abc"
        for train in document["trains"]
    ]
    return document | {"name": "Crowded", "trains": trains}


def test_a_search_is_watched_left_stopped_and_taken_further(desk, installation):
    scenario = installation.api("POST", "scenarios/", crowded())
    page = desk.open_graph(f"/scenarios/{scenario['id']}/")
    stop, best = (
        page.get_by_role("button", name="Stop", exact=True),
        page.locator("[data-value=best]"),
    )
    page.get_by_label("How long to search").select_option("600")
    page.get_by_role("button", name="Solve").click()
    expect(page.locator("#graph")).to_have_attribute("data-trains", "48")
    expect(page.locator(".search-chart .js-line")).to_have_count(2)

    page.get_by_role("link", name="Scenarios").click()
    expect(page.get_by_text("Searching…")).to_be_visible()
    page.go_back()
    expect(page.locator("#graph")).to_have_attribute("data-trains", "48")
    stop.click()
    improve = page.get_by_role("button", name="Keep improving")
    expect(improve).to_be_visible()
    first = float(best.inner_text().replace(",", ""))

    improve.click()
    expect(page.locator("#search-status")).to_contain_text("Improving")
    stop.click()
    expect(improve).to_be_visible()
    assert float(best.inner_text().replace(",", "")) <= first
    page.get_by_role("link", name="Versions").click()
    expect(page.locator("tbody th")).to_have_text(["Version 2", "Version 1"])


def test_a_plan_is_typed_in_persian_corrected_and_solved(open_desk, installation):
    scenario = installation.api("POST", "scenarios/", junction.scenario(trains=[]))
    desk = open_desk(language="fa")
    page = desk.open_graph(f"/scenarios/{scenario['id']}/")
    page.get_by_role("link", name="افزودن قطار").click()
    page.fill("[name=number]", "۳۰۱")
    for name, label in {"type": "express", "origin": "تهران", "destination": "ده\u200cنمک"}.items():
        page.select_option(f"[name={name}]", label=label)
    page.fill("[name=earliest]", "۷:۰۵")
    page.fill("[name=latest]", "۰۶:۰۰")
    for station in ("یزد", "کرج"):
        page.get_by_role("button", name="افزودن توقف").click()
        page.locator(":focus").select_option(label=station)
        page.keyboard.press("Tab")
        page.keyboard.insert_text("۲")
    page.get_by_role("button", name="حذف این ردیف").first.click()
    page.get_by_role("button", name="ذخیره").click()

    latest = page.locator("[name=latest]")
    expect(latest).to_be_focused()
    expect(latest).to_have_value("۰۶:۰۰")
    expect(latest).to_have_accessible_description(re.compile("پیش از زودترین حرکت"))
    latest.fill("۰۷:۰۵")
    latest.press("Enter")

    page.get_by_role("searchbox").fill("يزد")
    expect(page.locator("#found tbody tr")).to_have_count(0)
    page.get_by_role("searchbox").fill("ده نمك")
    expect(page.locator("#found tbody th")).to_have_text(["۳۰۱"])

    page.get_by_role("link", name="برنامهٔ حرکت").click()
    page.get_by_role("button", name="حل کن").click()
    page.get_by_role("button", name="زمان‌بندی قطارها").click()
    page.get_by_role("button", name="۳۰۱").click()
    expect(page.locator("[data-panel=train] tbody tr")).to_have_text(
        ["تهران۰۷:۰۵", "کرجتوقف برنامه\u200cای۲ دقیقه۱۱:۵۵۱۱:۵۷۲", "ده\u200cنمک۱۶:۲۲"]
    )


def test_an_impossible_scenario_says_why(desk, solved):
    # It reaches the only prayer room an hour after the adhan.
    late = junction.scenario(trains=[junction.train("318", "A", "C", "24:35")])
    page = desk.open_graph(solved(late))
    expect(page.get_by_role("heading", name="No timetable is possible")).to_be_visible()
    expect(page.locator("#overlay li").first).to_contain_text("318")
