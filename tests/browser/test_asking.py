"""Asking the solver again, and asking why there is no timetable."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import faults
from tests.planner.asking.cases import overtaken, two_rooms
from tests.solver.asking.cases import late_for_maghrib
from tests.solver.builders import document, train


def ask(page, entry):
    page.click("#ask-menu summary")
    page.locator("#ask-menu").get_by_role("button", name=entry).click()
    return page.locator("[data-panel=ask]")


def on_version(page, number):
    expect(page.locator("#actions")).to_contain_text(f"Version {number}")


def test_a_train_is_pinned_and_overtaking_forbidden(desk, solved):
    page = desk.open_graph(solved(overtaken()))
    page.locator("#graph").press("n")
    page.get_by_role("button", name="Pin", exact=True).press("Enter")
    assert len(desk.lines("pinned")) == 1
    page.get_by_role("button", name="Solve the rest").press("Enter")
    panel = page.locator("[data-panel=ask]")
    expect(panel.get_by_label("1", exact=True)).to_be_checked()
    panel.get_by_label("Forbid overtaking").check()
    assert faults(page) == []
    panel.get_by_role("button", name="Solve again").click()

    expect(panel.locator("#cost")).to_contain_text("26 min")
    on_version(page, 2)
    expect(page.locator("#result")).to_contain_text("Pinned trains: 1. No train overtakes")
    expect(panel.locator("tbody tr").first).to_contain_text("+26")


def test_a_draft_is_repaired(desk, solved, installation):
    path = solved(document(train("1", "AB", "08:00"), train("2", "BA", "08:10-")))
    [version] = installation.api("GET", f"timetables/?scenario={path.split('/')[2]}")["results"]
    edit = {"train": "1", "shift_s": 180}
    installation.api("POST", f"timetables/{version['id']}/versions/", {"edits": [edit]})
    page = desk.open_graph(path)
    page.locator("#result").get_by_role("button", name="Repair with the least change").click()
    expect(page.locator("#outcome tbody tr")).to_have_text(["1 −3 −3 −3"], use_inner_text=True)
    on_version(page, 3)


def test_a_path_is_previewed_and_accepted(desk, solved):
    page = desk.open_graph(solved(document(train("1", "AC", "08:00"))))
    panel = ask(page, "Find a path for one more train")
    panel.get_by_label("Number").fill("1")
    panel.get_by_label("Origin").select_option("C")
    panel.get_by_label("Destination").select_option("A")
    panel.get_by_label("Earliest departure").fill("۰۹:۰۰")
    page.keyboard.press("Enter")
    expect(panel.get_by_label("Number")).to_be_focused()
    expect(panel).to_contain_text("Another train already has the number")
    page.keyboard.type("9")
    number = panel.get_by_label("Number").input_value()
    page.keyboard.press("Enter")

    expect(panel.locator(".offer")).to_have_count(3)
    panel.get_by_role("button", name="Path 2").press("Enter")
    assert desk.lines("overlay")[0][0][0] == 9 * 3600 + 600
    assert faults(page) == []
    panel.get_by_role("button", name="Accept").nth(1).click()
    expect(page.locator("#result")).to_contain_text(f"Train {number} was added")
    page.wait_for_selector("#graph[data-trains='2']")
    assert 9 * 3600 + 600 in [line[0][0] for line in desk.lines("trains")]


def test_a_disruption_is_replanned(open_desk, solved):
    desk = open_desk(language="fa")
    page = desk.open_graph(solved(two_rooms()))
    panel = ask(page, "اختلال")
    page.fill("[name=now]", "۱۱:۵۵")
    page.fill("[name=delays-0-train]", "۱")
    page.select_option("[name=delays-0-station]", "B")
    page.fill("[name=delays-0-late_s]", "۳۵")
    assert faults(page) == []
    page.keyboard.press("Enter")

    expect(page.locator("#result")).to_contain_text("۱۱:۵۵")
    expect(panel.locator("#breaches li")).to_have_count(1)
    expect(panel.locator("tbody")).to_contain_text("+۳۵")
    page.wait_for_function(
        "() => document.querySelector('#graph .plot').data.some(({ meta }) => meta === 'overlay')"
    )
    assert faults(page) == []


@pytest.mark.parametrize("stale", [False, True])
def test_the_cause_is_named_and_a_remedy_applied(desk, installation, stale):
    scenario = installation.api("POST", "scenarios/", late_for_maghrib())["id"]
    page = desk.open_graph(f"/scenarios/{scenario}/")
    page.click("#solve")
    card = page.locator("#overlay")
    expect(card).to_contain_text("318 reaches no prayer room within 20 minutes of the maghrib")
    expect(card.locator("#diagnosis:not([hx-get])")).to_contain_text("Allow 26 minutes")
    if stale:
        installation.api("PATCH", f"scenarios/{scenario}/", {"step_s": 30})
    else:
        assert faults(page) == []
    card.locator("form", has_text="leave 6 minutes later").get_by_role("button").press("Enter")

    expect(page.locator("#result")).to_contain_text("has changed since." if stale else "Applied")
    latest = installation.api("GET", f"scenarios/{scenario}/")["trains"][0]["latest"]
    assert latest == ("18:16" if stale else "18:22")
    page.wait_for_selector(f"#graph[data-trains='{0 if stale else 2}']")
