"""The mathematics of Manzel. Nothing here knows of Django, a database or a task queue."""
