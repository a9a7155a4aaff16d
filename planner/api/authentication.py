from django.contrib.auth.models import User
from django.utils.translation import gettext
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed

from planner.accounts import find_token
from planner.models import ApiToken


class HashedTokenAuthentication(TokenAuthentication):
    """`Authorization: Token …`, looked up by its digest."""

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        token = find_token(key)
        if token is None or not token.user.is_active:
            raise AuthenticationFailed(gettext("This token is not known, or was revoked."))
        return token.user, token
