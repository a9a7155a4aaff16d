"""Paths for one more train, and the diagnosis of a scenario with no timetable."""

import json

from docs.images.retake import DAILY_EXAMPLE, save
from tests.browser.desk import example


def take(page, desk, language):
    offer_paths(page, desk)
    save(desk, "asking-paths", language)
    diagnose(page, desk)
    save(desk, "asking-diagnosis", language)


def offer_paths(page, desk):
    like = example("tehran-mashhad-48-daily")["trains"][0]
    desk.open_graph(DAILY_EXAMPLE)
    page.click("#ask-menu summary")
    page.click("#ask-menu [data-load$='add-train/']")
    for key in ("type", "origin", "destination"):
        page.select_option(f"#ask-body [name={key}]", like[key])
    for key, text in {"number": "390", "earliest": "10:00", "latest": "14:00"}.items():
        page.fill(f"#ask-body [name={key}]", text)
    page.keyboard.press("Enter")
    page.wait_for_selector("[data-offer][aria-pressed=true]")


def diagnose(page, desk):
    """The example with a short wait after adhan, few prayer rooms, and one train that must go."""
    scenario = example("tehran-mashhad-24")
    scenario["prayer"] |= {"policy": "early", "max_wait_s": 1200}
    for station in scenario["network"]["stations"][5:15]:
        station["prayer_room"] = False
    for train in scenario["trains"]:
        train["latest"] = train["earliest"] if train["number"] == "336" else None
    token = page.locator("[name=csrfmiddlewaretoken]").first.input_value()
    headers = {"X-CSRFToken": token, "Content-Type": "application/json"}
    stored = page.request.post("/api/v1/scenarios/", data=json.dumps(scenario), headers=headers)
    desk.open_graph(f"/scenarios/{stored.json()['id']}/")
    page.click("#solve")
    page.wait_for_selector("#diagnosis:not([hx-get]) .choice-row", timeout=120_000)
