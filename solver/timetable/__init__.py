"""Timetables with prayer stops, on single and double track.

Importing this package loads neither numba nor OR-Tools: `solve` does when it is first called.
"""

from solver.timetable.checker import Verdict, Violation, check
from solver.timetable.report import PrayerRow, Summary, TrainSummary, floor, prayer_rows, summarise
from solver.timetable.rules import Rules
from solver.timetable.scenario import (
    Closure,
    Headway,
    Network,
    Objective,
    PrayerRules,
    Running,
    Scenario,
    Section,
    Station,
    Train,
    TrainType,
)
from solver.timetable.solving import Progress, is_warm, solve, warm_up
from solver.timetable.timetable import Journey, Reason, Timetable, parse_timetable
from solver.timetable.validation import parse_network, parse_scenario

__all__ = [
    "Closure",
    "Headway",
    "Journey",
    "Network",
    "Objective",
    "PrayerRow",
    "PrayerRules",
    "Progress",
    "Reason",
    "Rules",
    "Running",
    "Scenario",
    "Section",
    "Station",
    "Summary",
    "Timetable",
    "Train",
    "TrainSummary",
    "TrainType",
    "Verdict",
    "Violation",
    "check",
    "floor",
    "is_warm",
    "parse_network",
    "parse_scenario",
    "parse_timetable",
    "prayer_rows",
    "solve",
    "summarise",
    "warm_up",
]
