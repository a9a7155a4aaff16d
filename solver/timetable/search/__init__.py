"""The methods that look for timetables and for bounds, and how they share the cores."""
