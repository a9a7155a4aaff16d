"""Template filters of the Studies page."""

from datetime import date

from django import template
from django.utils.html import format_html

from frontend import formats, names
from frontend.studies.almanac import in_other_calendar
from solver.timetable import Network, Reason

register = template.Library()


@register.filter
def in_both_calendars(day: date) -> str:
    return format_html(
        '{} <span class="aside">(<bdi dir="ltr">{}</bdi>)</span>',
        formats.date(day),
        in_other_calendar(day),
    )


@register.filter
def in_words(reason: Reason, network: Network) -> str:
    return names.sentence(reason.as_message(), network)
