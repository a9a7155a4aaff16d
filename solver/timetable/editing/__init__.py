"""Changing a timetable by hand. An edit may break any rule: judging it is left to the checker."""

from solver.timetable.editing.drafts import Draft, Editor
from solver.timetable.editing.edits import MOST_EDITS, Edit
from solver.timetable.editing.prayers import PrayerChoice, PrayerOption

__all__ = ["MOST_EDITS", "Draft", "Edit", "Editor", "PrayerChoice", "PrayerOption"]
