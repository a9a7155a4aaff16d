"""A train dragged into conflicts, and the saved draft laid over the version that it came from."""

from docs.images.retake import save

SOLVED = "/results/1/"


def take(page, desk, language):
    desk.open_graph(SOLVED)
    page.click("[data-edit=begin]")
    page.wait_for_selector("#broken-table li")
    for key in ["n"] * 10 + ["Shift+ArrowRight"] * 4:
        page.keyboard.press(key)
    page.wait_for_selector("[data-broken]")
    page.wait_for_timeout(3000)
    save(desk, "editing-conflicts", language)

    page.click("[data-edit=save]")
    page.wait_for_selector("[data-show-table=broken]")
    desk.open_graph(f"{page.url}?against=1")
    page.click("#changes-table button")
    save(desk, "editing-overlay", language)
