"""Sentences for people, kept as a template and its values so that a caller can translate them."""

import re
from collections.abc import Callable

_FIELD = re.compile(r"\{(\w+)\}")


class Term(str):
    """A value that is offered for translation too, such as a prayer's or a station's name."""


class Message:
    """An English sentence with `{name}` fields. The first argument is what gets extracted."""

    def __init__(self, template: str, /, **params: object) -> None:
        self.template = template
        self.params = params

    def render(self, translate: Callable[[str], str]) -> str:
        # Not str.format: a template may come from a stored document, and must stay text.
        def fill(field: re.Match[str]) -> str:
            value = self.params.get(field[1], field[0])
            return translate(str(value)) if isinstance(value, Term) else str(value)

        return _FIELD.sub(fill, translate(self.template))

    def __str__(self) -> str:
        return self.render(str)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))
