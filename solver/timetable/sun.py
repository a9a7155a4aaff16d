"""Prayer times by the Tehran method (Institute of Geophysics, University of Tehran).

PyEphem gives the sun's position once a day. The hour at which it reaches an altitude is then
solved for all stations and days at once, so that a whole season takes milliseconds.
"""

import datetime
from collections.abc import Sequence
from functools import lru_cache
from typing import Any
from zoneinfo import ZoneInfo

import ephem
import numpy as np
from numpy.typing import NDArray

from solver.clock import DAY
from solver.timetable.scenario import Prayer

FAJR_ALTITUDE = -17.7
MAGHRIB_ALTITUDE = -4.5
# The sun's upper edge on the horizon, with standard refraction.
HORIZON_ALTITUDE = -0.833

Times = NDArray[np.float64]
_ephem: Any = ephem  # its classes come from C, where mypy cannot see them


def midnight(date: datetime.date, timezone: str) -> float:
    """The Unix time at which this date begins."""
    return datetime.datetime.combine(date, datetime.time(), ZoneInfo(timezone)).timestamp()


def prayer_times(
    first: datetime.date, days: int, timezone: str, places: Sequence[tuple[float, float]]
) -> dict[Prayer, tuple[Times, Times]]:
    """When each prayer's time begins and ends, in Unix time, indexed by day and place.

    A time is NaN where the sun does not reach the altitude that day.
    """
    dates = [first + datetime.timedelta(day) for day in range(days + 1)]
    sky = _Sky(np.array([midnight(date, timezone) for date in dates]), places)
    fajr, sunrise = sky.crossing(FAJR_ALTITUDE, -1), sky.crossing(HORIZON_ALTITUDE, -1)
    sunset, maghrib = sky.crossing(HORIZON_ALTITUDE, 1), sky.crossing(MAGHRIB_ALTITUDE, 1)
    return {
        "fajr": (fajr[:-1], sunrise[:-1]),
        "dhuhr": (sky.noon[:-1], sunset[:-1]),
        "maghrib": (maghrib[:-1], (sunset[:-1] + fajr[1:]) / 2),
    }


class _Sky:
    def __init__(self, midnights: Times, places: Sequence[tuple[float, float]]) -> None:
        self._latitude, self._longitude = np.radians(np.array(places, dtype=float)).T
        days = range(int(midnights[0] // DAY) - 2, int(midnights[-1] // DAY) + 4)
        self._sampled = np.array(days, dtype=float) * DAY
        self._declination, self._lead = np.array([_position(day) for day in days]).T
        # Events hang on the noon nearest to 12:00 local time, so none lands on the wrong day.
        midday = np.repeat(midnights[:, None] + DAY / 2, len(places), axis=1)
        self.noon = self._reach(self._reach(midday, np.zeros(1)), np.zeros(1))

    def crossing(self, altitude: float, side: int) -> Times:
        """When the sun passes `altitude` degrees: before noon for side -1, after it for 1."""
        time = self.noon
        for _ in range(3):
            declination = np.interp(time, self._sampled, self._declination)
            cosine = (
                np.sin(np.radians(altitude)) - np.sin(self._latitude) * np.sin(declination)
            ) / (np.cos(self._latitude) * np.cos(declination))
            hour_angle = side * np.arccos(np.where(np.abs(cosine) <= 1, cosine, np.nan))
            time = self._reach(self.noon + hour_angle / (2 * np.pi) * DAY, hour_angle)
        return time

    def _reach(self, near: Times, hour_angle: Times) -> Times:
        """The moment closest to `near` at which the sun has this hour angle."""
        now = _mean_hour_angle(near) + np.interp(near, self._sampled, self._lead) + self._longitude
        return near + _wrapped(hour_angle - now) / (2 * np.pi) * DAY


@lru_cache(maxsize=2048)
def _position(unix_day: int) -> tuple[float, float]:
    """The sun's declination at 00:00 UTC, and how far it is ahead of the mean sun, in radians."""
    greenwich = _ephem.Observer()
    greenwich.date = datetime.datetime(1970, 1, 1) + datetime.timedelta(unix_day)
    sun = _ephem.Sun(greenwich)
    hour_angle = float(greenwich.sidereal_time()) - float(sun.g_ra)
    return float(sun.g_dec), float(_wrapped(np.array(hour_angle - np.pi)))


def _mean_hour_angle(time: Times) -> Times:
    return (time % DAY / DAY - 0.5) * 2 * np.pi


def _wrapped(angle: Times) -> Times:
    return (angle + np.pi) % (2 * np.pi) - np.pi
