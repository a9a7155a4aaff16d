"""A timetable, prepared for the graph and its tables."""
