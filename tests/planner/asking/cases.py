from tests.solver.builders import document, train, window


def overtaken():
    """The fast train 2 passes 1 while that stands at B. Held behind it, 2 loses 26 minutes."""
    return document(
        train("1", "AC", "08:00", stops={"B": 1200}),
        train("2", "AC", "08:12", type="fast"),
        train("3", "CA", "10:00-11:00"),
        types={"fast": {"max_speed_kmh": 300}},
        sections={"*": {"tracks": 2}},
    )


def two_rooms():
    """1 prays at B from 12:00, and 2 follows it. Half an hour later, both rooms are too far."""
    prayer = {"policy": "early", "max_wait_s": 1200, "windows": [window("12:00", "17:00")]}
    return document(
        train("1", "AD", "11:50", stops={"B": 1200}),
        train("2", "DA", "13:10"),
        train("3", "AD", "18:00"),
        lines="ABCD",
        rooms="BC",
        prayer=prayer,
    )
