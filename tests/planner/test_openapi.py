import re

import pytest
from django.contrib.staticfiles import finders
from django.core.management import call_command
from jsonschema import Draft202012Validator

from planner.jobs.running import run_job
from tests.planner.documents import every_key


def test_the_schema_is_valid_openapi(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yml")
    assert "/api/v1/scenarios/{id}/solve/" in (tmp_path / "schema.yml").read_text()


@pytest.mark.django_db(transaction=True)
def test_every_answer_fits_the_schema(api):
    schema = api.get("schema/").json()
    scenario = api.post("scenarios/", every_key()).json()
    job = api.post(f"scenarios/{scenario['id']}/solve/", {"time_limit_s": 2}).json()
    run_job(job["id"], "test")

    def assert_fits(response, described):
        assert response["Content-Type"] in described["content"]
        if response["Content-Type"] != "application/json":
            return
        body = described["content"]["application/json"]["schema"]
        Draft202012Validator(body | {"components": schema["components"]}).validate(response.json())

    readable = {path: item["get"] for path, item in schema["paths"].items() if "get" in item}
    assert len(readable) > 20
    for path, operation in readable.items():
        first = api.get(path.split("{id}")[0]).json()["results"][0]["id"]
        assert_fits(api.get(path.format(id=first)), operation["responses"]["200"])
        if "{id}" in path:
            assert_fits(api.get(path.format(id=999)), operation["responses"]["4XX"])


def test_the_api_page_loads_nothing_from_another_host(admin_client):
    page = admin_client.get("/api/v1/docs/").content.decode()
    loaded = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert len(loaded) >= 3
    assert all(finders.find(url.removeprefix("/static/")) for url in loaded)
    assert not re.search("https?://", page)
