"""Edits as the page sends them, with times as the planner typed them."""

from django.http import HttpRequest

from frontend import reading
from planner.models.base import Document
from planner.storage.validation import as_object, refusal
from solver.clock import DAY, format_clock
from solver.documents import read_json
from solver.messages import Message


def read_request(request: HttpRequest) -> Document:
    body = as_object(read_json(request.body))
    if isinstance(body.get("edits"), list):
        body["edits"] = [_with_clocks(as_object(edit), i) for i, edit in enumerate(body["edits"])]
    return body


def _with_clocks(edit: Document, index: int) -> Document:
    """`near` is the time that the field held."""
    near = edit.pop("near", None)
    for key in edit.keys() & {"arrive", "depart"}:
        text = str(edit[key])
        try:
            time = reading.clock(text)
        except ValueError as error:
            raise refusal(Message(str(error)), "edits", index, key) from None
        # Whoever types 01:10 over "01:05 +1" means that night, not the one before.
        if isinstance(near, int) and time < DAY and "+" not in text:
            time += max(0, (near - time + DAY // 2) // DAY) * DAY
        edit[key] = format_clock(time)
    return edit
