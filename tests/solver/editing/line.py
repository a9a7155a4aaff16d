"""A made-up line A–B–C–D of ten minutes a section, with two trains and a valid timetable.

Starting costs two minutes and stopping one. Train 1 prays at B, and train 2 follows it later.
"""


def scenario(**changes):
    def train(number, earliest, latest):
        ends = {"origin": "A", "destination": "D", "earliest": earliest, "latest": latest}
        return {"number": number, "type": "express"} | ends

    return {
        "format": "manzel-scenario/1",
        "name": "Made-up line",
        "network": {
            "stations": [{"code": code, "prayer_room": code in "BC"} for code in "ABCD"],
            "sections": [{"from": a, "to": b, "km": 10} for a, b in ("AB", "BC", "CD")],
        },
        "train_types": [
            {"code": "express", "max_speed_kmh": 60, "start_loss_s": 120, "stop_loss_s": 60}
        ],
        "trains": [train("1", "11:00", "12:30"), train("2", "12:00", "26:00")],
        "prayer": {
            "policy": "window",
            "origin_s": 1200,
            "windows": [{"prayer": "dhuhr", "at": {"*": ["12:00", "12:40"]}}],
        },
    } | changes


def journey(number, times):
    clocks = [None, *times.split(), None]
    calls = zip("ABCD", clocks[::2], clocks[1::2], strict=True)
    return {
        "number": number,
        "calls": [{"station": s, "arrive": a, "depart": d} for s, a, d in calls],
    }


def timetable():
    dhuhr = {"prayer": "dhuhr", "where": "station", "station": "B"}
    return {
        "status": "optimal",
        "objective": 89,
        "bound": 89,
        "trains": [
            journey("1", "11:50 12:03 12:23 12:35 12:35 12:46") | {"prayers": [dhuhr]},
            journey("2", "13:00 13:12 13:12 13:22 13:22 13:33"),
        ],
    }


def caught_by_a_closure():
    """The scenario at 12:30, when C–D is open but B–C closes with train 1 on it."""
    so_far = timetable()["trains"][0]
    so_far["calls"] = so_far["calls"][:2]
    return scenario(
        actual={"now": "12:30", "trains": [so_far]},
        closures=[{"from": "B", "to": "C", "start": "12:30", "end": "12:50"}],
    )
