import struct
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from frontend.printing import sheets
from planner import storage
from tests.frontend import junction
from tests.frontend.printing.paper import millimetres, pages, texts


def test_every_page_of_the_wall_graph_stands_on_its_own(fetch, result):
    response = fetch(result, "graph.pdf", hours=12, headers={"Accept": "application/pdf"})
    first, second = texts(response)
    assert [millimetres(page) for page in pages(response.content)] == [[420, 297]] * 2
    for words in ("Tehran", "Karaj", "290", "555", "Version 1", "21 Mar 2027", "is made up"):
        assert words in first
        assert words in second
    for words in ("10:00 to 22:00", "Page 1 of 2", "302", "303", "Single track", "Closure"):
        assert words in first
    for words in ("22:00 to 10:00 +1", "301", "Fajr", "22 Mar"):
        assert words in second
    assert "301" not in first


def test_a_corridor_can_be_chosen(fetch, result):
    ways = fetch(result, "corridors/").json()
    [branch] = [way for way in ways if way["stations"] == ["A", "B", "D"]]
    [page] = texts(fetch(result, "graph.pdf", corridor=branch["id"], hours=24, start=""))
    assert "Tehran – Yazd" in page
    assert "Deh Namak" not in page


def test_the_svg_needs_no_font_and_the_png_is_the_same_picture(fetch, result):
    svg = ElementTree.fromstring(fetch(result, "graph.svg", language="fa").content)
    tags = {node.tag.split("}")[1] for node in svg.iter()}
    assert "use" in tags
    assert not tags & {"text", "style", "image"}
    png = fetch(result, "graph.png").content
    assert png.startswith(b"\x89PNG")
    size = [2 * float(side) for side in svg.get("viewBox").split()[2:]]
    assert struct.unpack(">II", png[16:24]) == pytest.approx(size, abs=1)


def test_a_crew_sheet_has_the_prayer_stop_and_every_time(fetch, result):
    response = fetch(result, "trains.pdf", train="301")
    [page] = texts(response)
    assert millimetres(pages(response.content)[0]) == [210, 297]
    assert "Fajr Karaj 04:25 +1 04:30 +1 04:50 +1 20" in page
    assert "0 Tehran double 23:40" in page
    assert "290 Karaj single 04:30 +1 04:50 +1 20 Prayer stop: Fajr" in page
    assert "555 Deh Namak 09:15 +1" in page
    assert response["Content-Disposition"] == 'attachment; filename="junction-train-301-v1.pdf"'


def test_all_sheets_come_in_order_even_when_set_in_batches(fetch, result, monkeypatch):
    monkeypatch.setattr(sheets, "_ROWS_AT_ONCE", 4)
    printed = texts(fetch(result, "trains.pdf"))
    for number, page in zip(("302", "303", "301"), printed, strict=True):
        assert f"Train {number}" in page
        assert "Page 1 of 1" in page
        assert ("makes no prayer stop" in page) == (number != "301")


def test_a_station_expects_its_prayer_stops(fetch, result):
    tehran, karaj, _, _ = texts(fetch(result, "stations.pdf"))
    assert "No train is to stop here for prayer" in tehran
    assert "Fajr 301 Deh Namak 04:25 +1 04:30 +1 04:50 +1 20" in karaj
    assert "302 local Yazd Tehran 10:30 303 express Deh Namak Tehran 15:25 301" in karaj


def test_a_rule_that_could_not_be_kept_is_on_the_sheets_it_concerns(fetch, store):
    breach = {"message": "It misses dhuhr.", "trains": ["303"], "stations": ["A"]}
    version = store(junction.timetable(breaches=[breach]))
    for route, concerned in (("trains.pdf", [1]), ("stations.pdf", [0])):
        printed = enumerate(texts(fetch(version, route)))
        assert [index for index, page in printed if "It misses dhuhr." in page] == concerned


def test_in_a_daily_timetable_a_station_lists_one_day_from_midnight(fetch, store):
    [karaj] = texts(fetch(store(daily=True), "stations.pdf", station="B"))
    assert "301 express Tehran Deh Namak 04:30 04:50 20 Prayer stop: Fajr 302" in karaj


def test_persian_is_set_right_to_left_in_the_font_of_the_pages(fetch, result):
    response = fetch(result, "trains.pdf", train="301", headers={"Accept-Language": "fa"})
    [page] = pages(response.content)
    fonts = page["/Resources"]["/Font"].values()
    assert all("Vazirmatn" in font["/BaseFont"] for font in fonts)
    layout = page.extract_text(extraction_mode="layout")
    [row] = [line for line in layout.splitlines() if "۲۹۰" in line]
    assert row.index("۰۴:۵۰") < row.index("۰۴:۳۰") < row.index("۲۹۰")
    assert "۱۴۰۶" in layout
    assert "دوراهی-کوچک-train-301" in unquote(response["Content-Disposition"])


def test_each_page_says_where_its_version_stands(fetch, result):
    def sheet():
        return texts(fetch(result, "stations.pdf", station="D"))[0]

    assert "Draft, not published" in sheet()
    storage.publish(result, None)
    assert "In force" in sheet()
    storage.withdraw(result)
    assert "No longer in force" in sheet()


def test_a_draft_is_printed_and_marked_even_if_a_train_runs_back_in_time(fetch, result):
    document = junction.timetable(status="draft")
    document["trains"][2]["calls"][1] |= {"arrive": "09:00", "depart": "08:00"}
    draft = storage.store_timetable(result.scenario, result.snapshot, document, conflicts=2)
    for page in (*texts(fetch(draft, "graph.pdf")), *texts(fetch(draft, "trains.pdf"))):
        assert "Draft, not for use · conflicts: 2" in page
        assert "DRAFT" in page


def test_users_text_stays_text(fetch, store):
    name = '#panic() *b* <script>"/../x'
    network = junction.scenario()["network"]
    network["stations"][0]["name"] = "$x$ ]#h(1pt)\n<b>"
    version = store(name=name, note="\u202e@a `b` // c", network=network)
    for route in ("graph.pdf", "trains.pdf"):
        response = fetch(version, route)
        for words in (name, "$x$ ]#h(1pt) <b>", "@a `b` // c"):
            assert words in texts(response)[0]
    picture = fetch(version, "graph.svg")
    assert b"<script" not in picture.content
    assert picture["Content-Disposition"] == 'attachment; filename="panic-b-scriptx-graph-v1.svg"'


@pytest.mark.parametrize(
    ("route", "query", "path", "words"),
    [
        ("graph.pdf", {"corridor": 9}, "corridor", "no such corridor"),
        ("graph.pdf", {"hours": 0}, "hours", "greater than or equal to 1"),
        ("graph.pdf", {"hours": 1, "end": "99:00"}, "hours", "89 pages"),
        ("graph.svg", {"start": "noon"}, "start", "07:05"),
        ("graph.svg", {"start": "۱۲:۰۰", "end": "11:00"}, "end", "not after its start"),
        ("graph.png", {"end": "900:00"}, "end", "336 hours at most"),
        ("graph.png", {"end": "99999:00"}, "end", "later than any"),
        ("trains.pdf", {"train": ["301", "9"]}, "train", "no train “9”"),
        ("trains.pdf", {"train": "3\0"}, "train", "no train “3?”"),
        ("stations.pdf", {"station": "Karaj"}, "station", "code “Karaj”"),
        ("stations.pdf", {"language": "de"}, "language", "not a valid choice"),
    ],
)
def test_a_refusal_names_the_option(fetch, result, route, query, path, words):
    response = fetch(result, route, headers={"Accept": "image/png"}, **query)
    [error] = response.json()["errors"]
    assert (response.status_code, error["path"]) == (400, path)
    assert words in error["message"]


def test_too_many_rows_are_refused(fetch, result, monkeypatch):
    monkeypatch.setattr(sheets, "MOST_ROWS", 8)
    assert "9 rows" in fetch(result, "trains.pdf").json()["detail"]


def test_nothing_is_printed_without_trains_or_for_strangers(fetch, store, result, client):
    nothing = store({"status": "infeasible", "trains": []})
    assert fetch(nothing, "graph.pdf").status_code == 404
    assert client.get(f"/results/{nothing.pk}/print/wall/").status_code == 404
    client.logout()
    assert fetch(result, "graph.pdf").status_code == 401
