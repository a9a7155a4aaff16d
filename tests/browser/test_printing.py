import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import faults
from tests.frontend.printing.paper import pages, plain


def choose(page, what):
    page.click("#download-menu summary")
    page.click(f"#download-menu [data-load$='/print/{what}/']")
    page.wait_for_selector("#print-form")


def downloaded(page, button=".primary"):
    with page.expect_download() as download:
        page.locator(f"#print-form {button}").press("Enter")
    return download.value.suggested_filename, download.value.path().read_bytes()


def test_the_graph_is_printed_for_the_corridor_in_view(desk, small):
    page = desk.open_graph(small)
    page.select_option("#corridor", label="Tehran – Yazd")
    choose(page, "wall")
    page.select_option("#print-hours", "24")
    name, content = downloaded(page)
    [sheet] = pages(content)
    assert name == "junction-graph-v1.pdf"
    assert "Tehran – Yazd" in plain(sheet.extract_text())
    expect(page.locator("#print-form [role=status]")).to_contain_text(name)

    choose(page, "picture")
    assert downloaded(page)[1].startswith(b"<svg")
    assert downloaded(page, "[formaction]")[1].startswith(b"\x89PNG")


def test_sheets_are_printed_for_the_picked_train_and_for_all_stations(desk, small):
    page = desk.open_graph(small)
    page.locator("#graph").press("n")
    title = page.inner_text("#train-title")
    page.get_by_role("button", name="Crew sheet").click()
    [sheet] = pages(downloaded(page)[1])
    assert title in plain(sheet.extract_text())

    choose(page, "stations")
    assert len(pages(downloaded(page)[1])) == 4


@pytest.mark.parametrize(("language", "name"), [("en", "junction"), ("fa", "دوراهی-کوچک")])
def test_a_refusal_stands_beside_its_field(open_desk, small, language, name):
    desk = open_desk(language=language)
    page = desk.open_graph(small)
    choose(page, "wall")
    page.fill("#print-start", "۱۲:۰۰")
    page.fill("#print-end", "11:00")
    page.keyboard.press("Enter")
    expect(page.locator("#print-form .pair:has(#print-end) .errorlist")).to_be_visible()
    expect(page.locator("#print-end[aria-invalid=true]")).to_be_focused()
    assert "graph.pdf" in desk.complaints.pop()
    assert faults(page) == []

    page.fill("#print-end", "14:00")
    assert downloaded(page)[0] == f"{name}-graph-v1.pdf"
    expect(page.locator("#print-form .errorlist")).to_have_count(0)
