from docs.images.retake import DAILY_EXAMPLE, save

_OVERTAKEN = """async () => {
  const { trains } = await (await fetch(document.getElementById("why").dataset.waits)).json();
  const stops = trains.flatMap(([train, all]) => all.map((stop) => [train, ...stop]));
  const worth = ([, , causes]) => causes.length + 3 * causes.some((c) => c.kind === "overtaken");
  return stops.reduce((a, b) => (worth(b) > worth(a) ? b : a));
}"""


def take(page, desk, language):
    desk.open_graph(DAILY_EXAMPLE)
    train, station, causes = page.evaluate(_OVERTAKEN)
    page.click("[data-table=trains]")
    page.click(f"#train-table tr[data-train='{train}'] button")
    page.click("[data-table=tracks]")
    page.select_option("#occupied-station", station)
    page.wait_for_load_state("networkidle")
    page.wait_for_selector("[data-slot][aria-pressed=true]")
    cause = page.locator(".causes li", has_text=causes[-1]["text"]).first
    cause.evaluate("cause => cause.scrollIntoView({ block: 'center' })")
    save(desk, "insight-waits", language)

    page.goto(f"{DAILY_EXAMPLE}network/station/?station=VAR")
    save(desk, "insight-network", language)
