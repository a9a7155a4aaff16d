import pytest
from playwright.sync_api import expect

from solver.clock import DAY
from solver.clock import parse_clock as at
from tests.frontend import junction

OVERNIGHT = [(at("23:40"), 0), (at("28:30"), 290), (at("28:50"), 290), (at("33:15"), 555)]


@pytest.mark.parametrize("zone", ["Asia/Tokyo", "America/Los_Angeles"])
def test_an_overnight_train_is_one_line_with_the_same_times_in_any_zone(open_desk, small, zone):
    desk = open_desk(timezone_id=zone)
    page = desk.open_graph(small)
    assert OVERNIGHT in desk.lines("trains")
    start, end = desk.time_range
    assert at("08:00") < start < at("10:30") < at("33:15") < end < at("35:00")
    assert "00:0022 Mar" in desk.labels(".xtick")
    page.mouse.move(*desk.pixel(at("26:05"), 145))
    expect(page.get_by_role("tooltip").locator("div")).to_have_text(
        [
            "Train 301 · express",
            "Leaves Tehran at \u206623:40\u2069",
            "Reaches Karaj at \u206604:30 +1\u2069",
        ]
    )


def test_prayer_closures_and_track_are_drawn_where_they_are(desk, small):
    desk.open_graph(small)
    assert desk.lines("prayer-stops") == [[(at("28:40"), 290)]]
    [band], [closure], [single] = map(desk.lines, ("prayer-windows", "closures", "single-track"))
    assert {x for x, _ in band} == {at("28:25"), at("29:05")}
    assert set(closure) == {(x, y) for x in (at("18:00"), at("21:00")) for y in (290, 555)}
    assert {y for _, y in single} == {290, 555}


def test_a_train_is_picked_in_the_graph_the_tables_or_by_key(desk, small):
    page = desk.open_graph(small)
    panel, marked = (
        page.locator("[data-panel=train]"),
        page.locator("#train-table [aria-current] th"),
    )
    page.get_by_role("button", name="Train times").click()
    page.mouse.click(*desk.pixel(at("26:05"), 145))
    assert desk.lines("picked") == [OVERNIGHT]
    expect(marked).to_have_text("301")
    expect(panel.locator("tbody tr")).to_have_text(
        ["Tehran23:40", "KarajFajr prayer20 min04:30+104:50+120", "Deh Namak09:15+1"]
    )

    page.keyboard.press("p")
    expect(marked).to_have_text("303")
    page.keyboard.press("Escape")
    expect(panel).to_be_hidden()
    for _ in range(6):
        page.locator("#graph").press("Equal")
    page.get_by_role("button", name="302").press("Enter")
    assert desk.lines("picked") == [[(at("10:30"), 290), (at("15:20"), 0)]]
    assert desk.time_range[0] < at("10:30") < desk.time_range[1]  # it was out of view


def test_filters_and_the_corridor_choose_what_is_shown(desk, small):
    page = desk.open_graph(small)
    page.get_by_role("button", name="Train times").click()
    page.get_by_label("Direction").select_option(label="Towards Tehran")
    assert sorted(desk.labels(".textpoint")) == ["302", "303"]
    page.get_by_label("local").uncheck()
    assert desk.labels(".textpoint") == ["303"]
    expect(page.locator("#train-table tbody th:visible")).to_have_text(["303"])

    page.get_by_label("local").check()
    page.get_by_label("Corridor").select_option(label="Tehran – Yazd")
    assert desk.labels(".ytick") == ["Tehran", "Karaj", "Yazd"]
    assert [(at("10:00"), 320), (at("10:30"), 290), (at("15:20"), 0)] in desk.lines("trains")


def test_the_graph_zooms_pans_and_fits_again(desk, small):
    page = desk.open_graph(small)
    home = desk.time_range
    x, y = desk.pixel(at("20:00"), 100)
    page.mouse.move(x, y)
    page.mouse.wheel(0, -350)
    page.wait_for_function(
        f"() => document.querySelector('.plot').layout.xaxis.range[0] > {home[0]}"
    )
    start, end = desk.time_range
    assert end - start == pytest.approx((home[1] - home[0]) / 2)
    assert desk.pixel(at("20:00"), 100) == pytest.approx([x, y], abs=2)

    page.mouse.down()
    page.mouse.move(x - 200, y, steps=4)
    page.mouse.up()
    assert desk.pixel(at("20:00"), 100)[0] == pytest.approx(x - 200, abs=3)
    page.locator("#graph").press("0")
    assert desk.time_range == home


def test_a_network_listed_backwards_draws_both_directions_right(desk, solved):
    network = {key: rows[::-1] for key, rows in junction.scenario()["network"].items()}
    desk.open_graph(solved(junction.scenario(network=network)))
    assert desk.labels(".ytick") == ["Deh Namak", "Karaj", "Tehran"]
    assert [(x, 555 - km) for x, km in OVERNIGHT] in desk.lines("trains")
    assert [(at("11:00"), 0), (at("15:25"), 265), (at("20:15"), 555)] in desk.lines("trains")


@pytest.mark.parametrize("language", ["en", "fa"])
def test_no_label_covers_another_at_any_zoom(open_desk, busy, language):
    desk = open_desk(language=language)
    page = desk.open_graph(busy)
    for key in ["-", "-", "0", *"+++++"]:
        page.locator("#graph").press({"+": "Equal", "-": "Minus"}.get(key, key))
        for labels in (".ytick", ".xtick", ".textpoint"):
            assert desk.overlaps(labels) == []


def test_a_daily_timetable_shows_the_days_before_and_after(desk, busy):
    page = desk.open_graph(busy)
    today = {line[0] for line in desk.lines("trains")}
    others = {line[0] for line in desk.lines("other-days")}
    assert len(today) == 48
    assert {any((x + shift, km) in others for x, km in today) for shift in (-DAY, DAY)} == {True}
    assert page.locator("#graph .trace").count() < 24


def test_users_text_stays_text(desk, solved):
    markup = "<b>&amp;%{x}</b>"
    document = junction.scenario(name=markup, trains=[junction.train(markup, "A", "C", "23:40")])
    document["network"]["stations"][0]["name"] = markup
    page = desk.open_graph(solved(document))
    assert desk.labels(".ytick")[0] == markup
    assert desk.labels(".textpoint") == [markup]
    page.mouse.move(*desk.pixel(at("26:05"), 145))
    expect(page.get_by_role("tooltip")).to_contain_text(f"Leaves {markup}")
    page.locator("#graph").press("n")
    expect(page.locator("h1, #train-title")).to_have_text([markup, f"Train {markup}"])
