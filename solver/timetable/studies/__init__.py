"""Questions that take many solves, or many runs of one timetable, to answer.

Each study is a generator of ever fuller findings. Cancelling its budget ends it, and the last
finding stands.
"""

from solver.timetable.studies.answers import Answer, Finding, StudyFigures
from solver.timetable.studies.delays import DelaysQuestion, DelaysReport, delays
from solver.timetable.studies.practice import PracticeQuestion, PracticeReport, practice
from solver.timetable.studies.rooms import RoomsQuestion, RoomsReport, rooms
from solver.timetable.studies.season import SeasonQuestion, SeasonReport, season
from solver.timetable.studies.trade_off import TradeOffQuestion, TradeOffReport, trade_off
from solver.timetable.studies.validity import ValidityQuestion, ValidityReport, validity

__all__ = [
    "Answer",
    "DelaysQuestion",
    "DelaysReport",
    "Finding",
    "PracticeQuestion",
    "PracticeReport",
    "RoomsQuestion",
    "RoomsReport",
    "SeasonQuestion",
    "SeasonReport",
    "StudyFigures",
    "TradeOffQuestion",
    "TradeOffReport",
    "ValidityQuestion",
    "ValidityReport",
    "delays",
    "practice",
    "rooms",
    "season",
    "trade_off",
    "validity",
]
