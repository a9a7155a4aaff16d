"""Stored data, jobs, the REST API, the admin and the command line."""
