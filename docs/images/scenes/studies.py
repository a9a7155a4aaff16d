"""The early-prayer trade-off of the daily example, and how long its timetable holds."""

from docs.images.retake import DAILY_EXAMPLE, save


def take(page, desk, language):
    page.goto(f"{DAILY_EXAMPLE}studies/")
    for name in ("validity", "trade-off"):
        if not page.locator(f"#{name} .answer").count():
            page.click(f"#{name}-button")
        page.wait_for_selector(f"#{name} .answer[data-state=done]", timeout=300_000)
    page.evaluate("scrollTo(0, 0)")
    save(desk, "studies-trade-off", language)
    page.locator("#validity").evaluate("card => card.scrollIntoView()")
    save(desk, "studies-validity", language)
