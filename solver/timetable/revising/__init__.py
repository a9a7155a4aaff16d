"""Asking the solver again, with a timetable in hand."""

from solver.timetable.revising.adding import Offers, offer_paths
from solver.timetable.revising.keeping import ordered, pinned
from solver.timetable.revising.repairing import repair
from solver.timetable.revising.replanning import Delay, Disruption, disrupted

__all__ = [
    "Delay",
    "Disruption",
    "Offers",
    "disrupted",
    "offer_paths",
    "ordered",
    "pinned",
    "repair",
]
