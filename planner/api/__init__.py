"""The REST API. It translates HTTP to calls of `planner.storage` and `planner.jobs`."""
