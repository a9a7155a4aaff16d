"""The panel for printing, and the picture that it gives."""

from docs.images.retake import DAILY_EXAMPLE, HERE, save


def take(page, desk, language):
    desk.open_graph(DAILY_EXAMPLE)
    page.click("#download-menu summary")
    page.click("#download-menu [data-load$='/wall/']")
    page.wait_for_selector("#print-form")
    save(desk, "printing-panel", language)

    picture = page.get_attribute("#print-form", "action").replace(".pdf", ".png")
    name = "printing-graph.png" if language == "en" else "printing-graph.fa.png"
    (HERE / name).write_bytes(page.request.get(f"{picture}?start=12:00&end=18:00").body())
