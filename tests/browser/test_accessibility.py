import pytest
from axe_playwright_python.sync_playwright import Axe

PAGES = ("trains/new/", "closures/", "headways/new/", "prayer/", "settings/", "results/", "delete/")


def faults(page):
    """What axe calls serious, and scripts in the markup, which a security policy would refuse."""
    found = Axe().run(page).response["violations"]
    inline = page.evaluate(
        """[...document.querySelectorAll("*")].filter(node =>
          node.matches("script:not([src], [type='application/json'])")
          || node.getAttributeNames().some(name => /^(hx-)?on/.test(name))
        ).map(node => node.outerHTML)"""
    )
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    return inline + [(page.url, each["id"], each["nodes"][0]["html"]) for each in serious]


@pytest.mark.parametrize("language", ["en", "fa"])
def test_the_timetable_page_fits_the_screen_with_no_serious_fault(open_desk, small, language):
    page = open_desk(language=language).open_graph(small)
    graph = page.locator("#graph").bounding_box()
    assert graph["width"] == 1366
    assert graph["height"] > 0.7 * 768
    page.click("[data-table=prayers]")
    page.locator("#graph").press("n")
    assert faults(page) == []
    page.click("[data-open-panel=search]")
    assert faults(page) == []
    assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [1366, 768]


def test_no_other_page_has_a_serious_fault(open_desk, small):
    door = open_desk(signed_in=False).page
    door.goto("/")
    assert faults(door) == []
    page = open_desk(language="fa").page
    for path in ("/", "/scenarios/new/", *(small + name for name in PAGES)):
        page.goto(path)
        assert faults(page) == []
    page.goto(f"{small}trains/new/")
    page.click("[data-rows=calls] [data-add-row]")
    page.click(".editor .primary")
    page.wait_for_selector(".errorlist")
    assert faults(page) == []
