"""Small scenario documents."""

import json

from tests.support.processes import ROOT


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_text(encoding="utf-8"))


def train(number, origin="A", destination="C", earliest="08:00", **more):
    ends = {"origin": origin, "destination": destination}
    return {"number": number, "type": "fast", **ends, "earliest": earliest, **more}


def line(**changes):
    """A–B–C, single track, half an hour a section. The two trains cross at B and lose nothing."""
    return {
        "format": "manzel-scenario/1",
        "name": "Line",
        "network": {
            "stations": [{"code": "A"}, {"code": "B", "prayer_room": True}, {"code": "C"}],
            "sections": [{"from": "A", "to": "B", "km": 30}, {"from": "B", "to": "C", "km": 30}],
        },
        "train_types": [{"code": "fast", "max_speed_kmh": 60}],
        "trains": [train("1", latest="08:30"), train("2", "C", "A", latest="08:30")],
    } | changes


LINE_BEST = 120


def impossible():
    return line(trains=[train("1", latest="08:00"), train("2", latest="08:00")])


def every_key():
    """Each key of the format at a value that is not its default, and nothing in sorted order."""
    return {
        "format": "manzel-scenario/1",
        "name": "Every key",
        "name_fa": "همهٔ کلیدها",
        "note": "Made up.\nTwo lines.",
        "note_fa": "ساختگی",
        "date": "2027-03-21",
        "timezone": "Asia/Kabul",
        "step_s": 30,
        "daily": True,
        "network": {
            "name": "Fork",
            "stations": [
                {"code": "West", "name": "Kish", "name_fa": "کیش", "lat": 35.6, "lon": 51.4},
                {"code": "Mid", "name_fa": "علی‌آباد", "tracks": 2, "prayer_room": True},
                {"code": "J", "tracks": 3, "prayer_room": True, "prayer_stop_s": 1500},
                {"code": "E"},
                {"code": "007"},
            ],
            "sections": [
                {"from": "J", "to": "E", "km": 20.3, "max_speed_kmh": 70.5},
                {"from": "West", "to": "Mid", "km": 40, "tracks": 2, "following_s": 240},
                {"from": "J", "to": "Mid", "km": 27.2, "headway_s": 90},
                {"from": "J", "to": "007", "km": 24},
            ],
        },
        "train_types": [
            {"code": "slow", "max_speed_kmh": 55, "prays": False},
            {
                "code": "fast",
                "max_speed_kmh": 120,
                "min_speed_kmh": 80,
                "start_loss_s": 60,
                "stop_loss_s": 30,
                "running": [
                    {"from": "Mid", "to": "J", "min_s": 1500, "max_s": 1800},
                    {"from": "J", "to": "E", "min_s": 1200},
                ],
            },
        ],
        "trains": [
            train(
                "09",
                "West",
                "E",
                "23:10:30",
                via=["Mid", "J"],
                latest="25:00",
                weight=1.5,
                stops={"Mid": 0, "J": 150},
                not_before={"West": "23:20", "J": "26:00"},
                due="100:35",
                running=[{"from": "West", "to": "Mid", "min_s": 2000, "max_s": 2400}],
            ),
            train("01", "007", "West", "00:00", type="slow"),
        ],
        "headways": [
            {"leader": "slow", "follower": "fast", "headway_s": 480, "from": "J", "to": "E"},
            {"leader": "fast", "follower": "fast", "headway_s": 0},
        ],
        "closures": [
            {"from": "J", "to": "E", "start": "11:10", "end": "11:40"},
            {"from": "Mid", "to": "West", "start": "00:00", "end": "00:25"},
        ],
        "prayer": {
            "policy": "early",
            "max_wait_s": 3000,
            "stop_s": {"maghrib": 1200, "fajr": 900},
            "origin_s": 0,
            "destination_s": {"dhuhr": 1800},
            "end_margin_s": 600,
            "adds_to_stop": True,
            "wait_weight": 0.25,
            "windows": [
                {"prayer": "fajr", "day": 1, "at": {"*": ["28:30", "29:30"]}},
                {"prayer": "dhuhr", "at": {"West": ["12:06", "16:36"], "*": ["12:00", "16:30"]}},
            ],
        },
        "objective": {"kind": "delay", "power": 2},
    }


# Objects whose keys are the user's own, so that their order is data too.
_KEYED_BY_USER = ("stops", "not_before", "at", "stop_s")


def assert_survives(sent, back, key=None):
    """All that was sent came back: defaults may have been added, but nothing moved."""
    if isinstance(sent, dict):
        assert key not in _KEYED_BY_USER or list(sent) == list(back)
        for inner, value in sent.items():
            assert_survives(value, back[inner], inner)
    elif isinstance(sent, list):
        for item, item_back in zip(sent, back, strict=True):
            assert_survives(item, item_back)
    else:
        assert sent == back


def _broken_train(**changes):
    return line(trains=[train("1"), train("2") | changes])


def _no_route():
    document = _broken_train(destination="D")
    document["network"]["stations"].append({"code": "D"})
    return document


# A document, the place of its fault, and a word of the cause.
BROKEN = {
    "unknown station": (_broken_train(origin="X"), "trains[1].origin", "Unknown station"),
    "no route": (_no_route(), "trains[1].destination", "D"),
    "latest first": (_broken_train(latest="07:00"), "trains[1].latest", "before the earliest"),
    "misspelt key": (_broken_train(lastest="09:00"), "trains[1].lastest", "“latest”"),
    "same number": (_broken_train(number="1"), "trains[1].number", "already"),
    "no date": (line(prayer={}), "date", "date is needed"),
}
