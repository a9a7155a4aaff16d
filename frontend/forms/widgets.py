"""Widgets that write their own markup.

Django renders a template for each input and each option, which takes seconds for a table of
some hundred rows.
"""

from functools import lru_cache
from html import escape
from typing import Any

from django import forms
from django.utils.safestring import SafeString


class TextInput(forms.TextInput):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        own = {"type": self.input_type, "name": name, "value": self.format_value(value)}
        return SafeString(f"<input {_attributes(self.build_attrs(self.attrs, attrs) | own)}>")


class HiddenInput(TextInput):
    input_type = "hidden"


class Select(forms.Select):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        options = "".join([_option(key, str(text), key == value) for key, text in self.choices])
        every = _attributes(self.build_attrs(self.attrs, attrs) | {"name": name})
        return SafeString(f"<select {every}>{options}</select>")


def _attributes(attrs: dict[str, Any]) -> str:
    return " ".join(
        name if value is True else f'{name}="{escape(str(value))}"'
        for name, value in attrs.items()
        if value is not None and value is not False
    )


@lru_cache(maxsize=8192)
def _option(key: str, text: str, selected: bool) -> str:
    return f'<option value="{escape(key)}"{" selected" if selected else ""}>{escape(text)}</option>'
