import re

import pytest
from django.contrib.auth.models import User
from django.urls import URLResolver, get_resolver
from django.utils.regex_helper import normalize

from planner import accounts
from planner.models import ApiToken
from solver.errors import InvalidDocument

pytestmark = pytest.mark.django_db

OPEN = {"/healthz", "/healthz/", "/sign-in/", "/admin/login/", "/language/"}


def every_path(patterns, prefix="/"):
    for entry in patterns:
        template = normalize(entry.pattern.regex.pattern)[0][0]
        path = prefix + re.sub(r"%\(\w+\)s", "1", template)
        if isinstance(entry, URLResolver):
            yield from every_path(entry.url_patterns, path)
        else:
            yield path


@pytest.mark.parametrize("method", ["get", "post", "put", "patch", "delete"])
def test_nothing_answers_a_stranger(client, scenario, method):
    paths = set(every_path(get_resolver().url_patterns)) - OPEN
    assert {"/", "/api/v1/schema/", "/api/v1/docs/", "/api/v1/jobs/1/cancel/"} <= paths
    for path in sorted(paths):
        response = getattr(client, method)(path)
        sent_to_sign_in = re.match("/sign-in/|/admin/", response.get("Location", ""))
        assert sent_to_sign_in or response.status_code in (401, 404), path


def test_health_needs_no_sign_in(client):
    assert client.get("/healthz").json() == {"status": "ok", "database": "ok", "broker": "ok"}


def test_a_token_is_stored_hashed_and_can_be_revoked(stranger):
    token = accounts.create_token(accounts.account("sara"))
    assert token not in str(list(ApiToken.objects.values()))

    def status(key):
        return stranger.get("scenarios/", HTTP_AUTHORIZATION=f"Token {key}").status_code

    assert status(token) == 200
    assert status(ApiToken.objects.get().digest) == 401
    User.objects.update(is_active=False)
    assert status(token) == 401
    User.objects.update(is_active=True)
    ApiToken.objects.all().delete()
    assert status(token) == 401


def test_a_signed_in_browser_needs_its_csrf_token_to_write(stranger, scenario):
    stranger.handler.enforce_csrf_checks = True
    stranger.force_login(accounts.account("sara"))
    assert stranger.get(f"scenarios/{scenario.pk}/").status_code == 200
    assert stranger.delete(f"scenarios/{scenario.pk}/").status_code == 403


def test_the_first_administrator_is_made_once_and_takes_over_no_account():
    planner = accounts.account("admin")
    name, password = accounts.create_first_administrator()
    assert User.objects.get(username=name, is_superuser=True).check_password(password)
    planner.refresh_from_db()
    assert not planner.is_staff
    assert not planner.has_usable_password()
    assert accounts.create_first_administrator() is None


@pytest.mark.parametrize("name", ["", "two words", "x" * 151])
def test_a_bad_user_name_is_refused(name):
    with pytest.raises(InvalidDocument, match="cannot be a user name"):
        accounts.account(name)
