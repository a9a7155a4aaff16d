"""Timetables on paper: the graph and the sheets. Python says what and where; Typst sets it."""
