from collections.abc import Mapping
from typing import IO, Any

from django.utils.translation import gettext
from rest_framework import status
from rest_framework.exceptions import APIException
from rest_framework.parsers import BaseParser

from planner.limits import LARGEST_DOCUMENT, LARGEST_DOCUMENT_MB
from solver.documents import read_json


class TooLarge(APIException):
    status_code = status.HTTP_413_REQUEST_ENTITY_TOO_LARGE


class DocumentParser(BaseParser):
    """Reads a request's body as the command line reads a file."""

    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        content = stream.read(LARGEST_DOCUMENT + 1)
        if len(content) > LARGEST_DOCUMENT:
            too_large = gettext("A request may be %(size)s MB at most.")
            raise TooLarge(too_large % {"size": LARGEST_DOCUMENT_MB})
        return read_json(content)
