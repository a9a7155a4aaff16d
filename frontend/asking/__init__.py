"""Asking the solver again, and asking why there is no timetable."""
