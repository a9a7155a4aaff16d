import pytest

from planner import storage
from planner.jobs.lifecycle import finish
from planner.models import Job
from solver.messages import Message
from solver.timetable import Reason
from tests.frontend import junction


def store(scenario, **changes):
    snapshot = storage.scenario_document(scenario)
    return storage.store_timetable(scenario, snapshot, junction.timetable(**changes))


def test_the_summary_and_tables_speak_a_planners_terms(planner, result):
    page = planner.open("timetable", result.scenario_id)
    assert (
        page.text("#figures dd")
        == "Sun 21 Mar 2027 24 h 10 min 20 (20 for prayer, 0 waiting) Proved best"
    )
    assert page.rows("#prayer-table") == [
        ["301", "Fajr", "Karaj", "04:25 +1", "04:30 +1", "04:50 +1", "5", "20"]
    ]
    assert page.rows("#train-table")[-1] == [
        "301",
        "express",
        "Tehran",
        "23:40",
        "Deh Namak",
        "09:15 +1",
        "9 h 35 min",
        "20",
        "0",
    ]
    assert "All of it is made up." in page.text()
    assert "Keep improving" not in page.text()


def test_the_prayer_table_in_persian(planner, result):
    planner.speak("fa")
    rows = planner.open("timetable", result.scenario_id).rows("#prayer-table")
    assert rows == [["۳۰۱", "صبح", "کرج", "۰۴:۲۵ +۱", "۰۴:۳۰ +۱", "۰۴:۵۰ +۱", "۵", "۲۰"]]


@pytest.mark.parametrize(
    ("bound", "words"), [(1449, "1 minute from"), (1437.5, "12.5 minutes from")]
)
def test_an_unproved_timetable_states_its_gap_and_can_be_improved(planner, scenario, bound, words):
    result = store(scenario, status="feasible", bound=bound)
    page = planner.open("timetable", scenario.pk)
    assert f"At most {words} the best" in page.text("#figures")
    assert page.soup.select_one("[name=start_from]")["value"] == str(result.pk)
    planner.post("solve", scenario.pk, time_limit_s=60, start_from=result.pk)
    job = Job.objects.get()
    assert (job.time_limit_s, job.options, job.created_by.username) == (
        60,
        {"start_from": result.pk},
        "planner",
    )


def test_an_edit_labels_the_timetable_but_does_not_change_it(planner, result):
    scenario = result.scenario
    assert "Out of date" not in planner.open("timetable", scenario.pk).text()
    storage.delete_part(scenario.trains.first())
    page = planner.open("timetable", scenario.pk)
    assert "Out of date" in page.text()
    assert len(page.rows("#train-table")) == 3
    assert len(planner.get("result-scenario-download", result.pk).json()["trains"]) == 3


def test_earlier_results_stay_reachable(planner, result):
    store(result.scenario, status="feasible", bound=1440)
    rows = planner.open("results", result.scenario_id).rows()
    assert [(row[0], row[-1]) for row in rows] == [
        ("Version 2", "At most 10 minutes from the best"),
        ("Version 1", "Proved best Overlay on version 2"),
    ]
    assert "This is version 1" in planner.open("result", result.pk).text()
    assert planner.get("result-download", result.pk).json() == junction.timetable()


@pytest.mark.parametrize(
    ("status", "heading"), [("infeasible", "is possible"), ("unknown", "in the time allowed")]
)
def test_a_result_with_no_timetable_shows_its_reasons(planner, scenario, status, heading):
    reason = Reason.of(Message("There is no route from {a} to {b}.", a="A", b="<b>")).to_document()
    result = store(scenario, status=status, objective=None, bound=None, trains=[], reasons=[reason])
    page = planner.open("timetable", scenario.pk)
    assert heading in page.text("#overlay h2")
    assert page.text("#overlay li") == "There is no route from A to <b>."
    assert planner.get("result-drawing", result.pk).json()["drawing"]["trains"] == []
    planner.speak("fa")
    assert "مسیری" in planner.open("timetable", scenario.pk).text("#overlay li")


def test_progress_sends_a_drawing_only_when_there_is_a_new_one(planner, scenario):
    assert "Stop" in planner.post("solve", scenario.pk, time_limit_s=15).text("#result")
    job = Job.objects.get()
    history = [
        {"seconds": 0.2, "objective": 1460, "bound": None},
        {"seconds": 1, "objective": 1450, "bound": 1445},
    ]
    best = junction.timetable(status="feasible", bound=1430)
    Job.objects.update(
        state="running",
        seconds=2,
        objective=1450,
        bound=1445,
        history=history,
        best=best,
        best_revision=2,
    )

    news = planner.get("job-progress", job.pk, seen=1).json()
    assert news["status"] == "Improving: 2 of 15 s"
    assert "At most 5 minutes from the best" in news["figures"]
    assert [(point["best"], point["bound"]) for point in news["search"]["points"]] == [
        (30, None),
        (20, 15),
    ]
    assert len(news["drawing"]["trains"]) == 3
    assert "drawing" not in planner.get("job-progress", job.pk, seen=2).json()


def test_a_second_solve_joins_the_first_and_stop_ends_it(planner, scenario):
    planner.post("solve", scenario.pk, time_limit_s=60)
    assert "already under way" in planner.post("solve", scenario.pk, time_limit_s=15).text()
    job = Job.objects.get()
    page = planner.post("job-stop", job.pk)
    assert planner.get("job-progress", job.pk).json() == {"active": False}
    assert page.values["time_limit_s"] == "60"


def test_a_failed_search_says_so(planner, scenario):
    planner.post("solve", scenario.pk, time_limit_s=15)
    finish(Job.objects.all(), Job.State.FAILED, error="Out of memory.")
    assert (
        planner.open("timetable", scenario.pk).text("#result .error")
        == "The last search failed. Out of memory."
    )
