"""Widgets that write their own markup.

Django renders a template for each input and each option, which takes seconds for a table of
some hundred rows.
"""

from functools import lru_cache
from html import escape
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html
from django.utils.safestring import SafeString


class TextInput(forms.TextInput):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        own = {"type": self.input_type, "name": name, "value": self.format_value(value)}
        return format_html("<input{}>", flatatt(self.build_attrs(self.attrs, attrs) | own))


class HiddenInput(TextInput):
    input_type = "hidden"


class Select(forms.Select):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        options = "".join([_option(key, str(text), key == value) for key, text in self.choices])
        every = flatatt(self.build_attrs(self.attrs, attrs))
        return format_html('<select name="{}"{}>{}</select>', name, every, SafeString(options))


@lru_cache(maxsize=8192)
def _option(key: str, text: str, selected: bool) -> str:
    return f'<option value="{escape(key)}"{" selected" if selected else ""}>{escape(text)}</option>'
