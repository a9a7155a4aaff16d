"""What a finished timetable says when it is questioned: why trains wait, and what is in use."""

from solver.timetable.insight.causes import Cause, Wait
from solver.timetable.insight.occupation import Occupation, Slot, station_occupation
from solver.timetable.insight.sections import SectionUse, section_use
from solver.timetable.insight.waits import explain_waits

__all__ = [
    "Cause",
    "Occupation",
    "SectionUse",
    "Slot",
    "Wait",
    "explain_waits",
    "section_use",
    "station_occupation",
]
