import pytest

from planner.jobs.running import run_job
from planner.models import Job


@pytest.fixture
def answer(api, transactional_db):
    """Posts a question, runs every job that it leads to, and gives the question's job."""

    def ask(route, body=None):
        queued = api.post(route, body)
        assert queued.status_code == 202, queued.json()
        while waiting := Job.objects.filter(state="queued").first():
            run_job(waiting.pk, "test")
        job = api.get(queued["Location"]).json()
        assert job["state"] == "done", job
        return job

    return ask


@pytest.fixture
def solve(api, answer):
    """Stores and solves a scenario document; gives the routes of it and of its result."""

    def stored(document):
        scenario = f"scenarios/{api.post('scenarios/', document).json()['id']}/"
        return scenario, f"timetables/{answer(scenario + 'solve/')['timetable']}/"

    return stored
