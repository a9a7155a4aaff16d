"""Fields that read Persian digits and Jalali dates, and clean to a document's values."""

import datetime
from collections.abc import Mapping
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from frontend import formats, reading
from solver.clock import format_clock


class Typed(forms.Field):
    """A value in a text box: `read` takes what was typed, and `show` writes a document's value."""

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def show(self, value: Any) -> str:
        return formats.digits(value)

    def to_python(self, value: str | None) -> Any:
        try:
            return self.read(value) if value and reading.plain(value) else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"dir": "ltr", "autocomplete": "off"}


class Clock(Typed):
    def read(self, text: str) -> str:
        return format_clock(reading.clock(text))


class Minutes(Typed):
    """Typed in minutes, kept in seconds."""

    def read(self, text: str) -> int:
        return reading.minutes(text)

    def show(self, value: int) -> str:
        return formats.typed_minutes(value)


class Number(Typed):
    def read(self, text: str) -> float:
        return reading.number(text)

    def show(self, value: float) -> str:
        return formats.typed_number(value)


class WholeNumber(Typed):
    def read(self, text: str) -> int:
        return reading.whole_number(text)


class Date(Typed):
    def read(self, text: str) -> str:
        return reading.date(text).isoformat()

    def show(self, value: str) -> str:
        return formats.typed_date(datetime.date.fromisoformat(value))


class Code(Typed):
    """A name such as a train's number: ۳۰۲ and 302 are the same train."""

    def read(self, text: str) -> str:
        return reading.plain(text)


class _QuickSelect(forms.Select):
    """Django renders a template per option, which takes seconds for a table of station lists."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        options = format_html_join(
            "",
            '<option value="{}"{}>{}</option>',
            ((key, " selected" if key == value else "", label) for key, label in self.choices),
        )
        every = flatatt(self.build_attrs(self.attrs, attrs))
        return format_html('<select name="{}"{}>{}</select>', name, every, options)


class Reference(forms.CharField):
    """A code, picked from a list. Whether it exists is for the solver's validation to say."""

    widget = _QuickSelect

    def __init__(self, *, blank: Any = "", **kwargs: Any) -> None:
        super().__init__(empty_value=None, **kwargs)
        self.blank = blank

    def offer(self, choices: Mapping[str, str]) -> None:
        only_one = self.required and len(choices) == 1
        blank = [] if only_one else [("", self.blank)]
        self.widget.choices = [*blank, *choices.items()]


class Station(Reference):
    pass


class TrainType(Reference):
    pass
