import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from planner import storage
from planner.models import Scenario
from tests.frontend import junction
from tests.frontend.junction import train


def upload(planner, content):
    content = content if isinstance(content, bytes) else json.dumps(content).encode()
    return planner.post("scenario-new", upload="", file=SimpleUploadedFile("s.json", content))


def test_only_signing_in_and_the_language_need_no_account(client, scenario):
    for path in (
        "/",
        reverse("timetable", args=[scenario.pk]),
        reverse("scenario-download", args=[scenario.pk]),
    ):
        assert client.get(path).url == f"{reverse('sign-in')}?next={path}"
    client.post(reverse("set_language"), {"language": "fa"})
    assert '<html lang="fa" dir="rtl">' in client.get(reverse("sign-in")).text


def test_the_list_shows_the_note_and_the_latest_result(planner, result):
    [row] = planner.open("scenarios").rows()
    assert row[:4] == ["Junction All of it is made up.", "Sun 21 Mar 2027", "3", "Proved best"]
    storage.change_scenario(result.scenario, {"daily": True})
    assert planner.open("scenarios").rows()[0][3] == "Out of date"


def test_the_list_is_searched_in_any_spelling(planner, scenario):
    storage.copy_scenario(scenario, {"name": "Other"})
    planner.speak("fa")
    [row] = planner.open("scenarios", q="دوراهي كوچك").rows()
    assert row[0].startswith("دوراهی کوچک")
    assert row[1] == "یک‌شنبه ۱ فروردین ۱۴۰۶"


def test_a_scenario_is_created_on_a_stored_network(planner, scenario):
    page = planner.open("scenario-new").submit({"name": "Nowruz", "date": "۱۴۰۴/۰۱/۰۱"})
    made = Scenario.objects.get(name="Nowruz")
    assert (made.network, made.date.isoformat()) == (scenario.network, "2025-03-21")
    assert page.path == reverse("trains-add", args=[made.pk])
    assert "No trains yet" in planner.open("timetable", made.pk).text()


def test_prayer_times_need_a_date(planner, scenario):
    page = planner.open("scenario-new").submit({"name": "Nowruz", "date": ""})
    assert page.errors["date"].startswith("A date is needed to compute prayer times")
    assert page.values["name"] == "Nowruz"
    assert Scenario.objects.count() == 1


def test_a_download_uploads_as_the_same_scenario(planner, scenario):
    download = planner.get("scenario-download", scenario.pk)
    assert download["Content-Disposition"] == 'attachment; filename="junction-scenario.json"'
    upload(planner, download.text.encode("utf-16"))
    assert (
        storage.scenario_document(Scenario.objects.exclude(pk=scenario.pk).get()) == download.json()
    )


def without_the_branch():
    network = junction.scenario()["network"]
    return network | {"sections": network["sections"][:2]}


@pytest.mark.parametrize(
    ("changes", "place", "cause"),
    [
        (
            {"trains": [train("1", "A", "X", "10:00")]},
            "trains[0].destination",
            "Unknown station “X”",
        ),
        ({"network": without_the_branch()}, "trains[1].destination", "no route from D to A"),
        (
            {"trains": [train("1", "A", "B", "10:00", latest="09:00")]},
            "trains[0].latest",
            "before the earliest",
        ),
        (
            {"trains": [train("1", "A", "B", "10:00", wieght=2)]},
            "trains[0].wieght",
            "Did you mean “weight”?",
        ),
        (
            {"trains": [train("1", "A", "B", "10:00")] * 2},
            "trains[1].number",
            "already has the number “1”",
        ),
        ({"date": None, "prayer": {}}, "date", "A date is needed"),
    ],
)
def test_a_broken_file_is_answered_with_place_and_cause(planner, changes, place, cause):
    page = upload(planner, junction.scenario(**changes))
    assert page.text(".errorlist code") == place
    assert cause in page.errors["file"]

    planner.speak("fa")
    page = upload(planner, junction.scenario(**changes))
    assert page.text(".errorlist code") == place
    assert cause not in page.errors["file"]
    assert not Scenario.objects.exists()


def test_a_file_that_is_not_json_or_too_big_is_refused(planner, settings):
    assert "line 1, column 2" in upload(planner, b"{oops").errors["file"]
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20
    assert upload(planner, b" " * (2**20 + 1)).errors["file"] == "A file may be 1 MB at most."


def test_a_copy_has_the_trains_and_outlives_its_original(planner, scenario):
    assert planner.post("scenario-copy", scenario.pk).values["name"] == "Junction (copy)"
    question = planner.open("scenario-delete", scenario.pk)
    assert Scenario.objects.count() == 2
    assert "“Junction” was deleted." in question.submit().text()
    assert Scenario.objects.get().trains.count() == 3


def test_a_password_is_changed(planner, django_user_model):
    user = django_user_model.objects.create_user("other", password="the old one")
    planner.client.force_login(user)
    new = {"new_password1": "a new long phrase", "new_password2": "a new long phrase"}
    assert (
        "was changed"
        in planner.open("password").submit({"old_password": "the old one"} | new).text()
    )
    assert planner.client.login(username="other", password="a new long phrase")
