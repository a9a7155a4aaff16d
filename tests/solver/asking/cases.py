"""Scenarios with no timetable, whose remedies can be worked out by hand."""

from tests.solver.builders import document, train, window


def late_for_maghrib():
    """318 reaches the only prayer room at 18:26, 26 minutes after the adhan."""
    prayer = {
        "policy": "early",
        "max_wait_s": 1200,
        "origin_s": 1320,
        "windows": [window("18:00", "23:00", "maghrib"), window("12:00", "17:00")],
    }
    return document(
        train("318", "AC", "18:16"), train("5", "CA", "09:00"), rooms="B", prayer=prayer
    )


def head_on(*more, **keys):
    """1 holds the single track from 08:00 to 08:10, and 2 wants it from 08:04."""
    return document(train("1", "AB", "08:00"), train("2", "BA", "08:04"), *more, **keys)
