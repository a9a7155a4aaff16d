"""A made-up line on which the moving adhan matters."""

from tests.solver.builders import document, train


def evening(**keys):
    """Two trains meet maghrib at B, which has one track. The adhan there is 18:35 on this date.

    Over a season the first must stand until the latest adhan, and the second be there in time for
    the earliest, so that no timetable lasts for more than a few weeks.
    """
    return document(
        train("1", "AC", "15:00-19:00"),
        train("2", "AC", "15:00-19:00"),
        rooms="B",
        stations={"*": {"lat": 35.7, "lon": 51.4}, "B": {"tracks": 1}},
        sections={"*": {"km": 30, "tracks": 2}, "BC": {"km": 240}, "AB": {"following_s": 60}},
        **{"date": "2027-03-21", "prayer": {"policy": "early", "max_wait_s": 2700}} | keys,
    )
