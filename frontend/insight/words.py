"""The cause of a wait, as a planner would say it."""

from collections.abc import Mapping

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend import formats
from frontend.names import PRAYERS
from solver.timetable.insight import Cause

_CAUSES = {
    "planned": _("Planned stop"),
    "prayer": _("%(prayer)s prayer"),
    "adhan": _("Waiting for the %(prayer)s adhan"),
    "not_before": _("May not leave sooner"),
    "crossing": _("Crossing train %(train)s"),
    "overtaken": _("Overtaken by train %(train)s"),
    "following": _("Following train %(train)s"),
    "closure": _("Section closed"),
    "no_track": _("No free track at %(station)s"),
    "order": _("Leaves after train %(train)s, as ordered"),
    "pinned": _("Pinned to these times"),
    "actual": _("As it happened, or was reported"),
    "slack": _("Slack: nothing holds it here"),
}


def _isolated(text: str) -> str:
    """A name keeps its own direction inside a sentence of the other."""
    return f"\u2068{text}\u2069"


def in_words(cause: Cause, names: Mapping[str, str]) -> str:
    place = "–".join(_isolated(names[code]) for code in cause.stations)
    text = _CAUSES[cause.kind] % {
        "prayer": PRAYERS[cause.prayer] if cause.prayer else "",
        "train": "".join(_isolated(formats.digits(number)) for number in cause.trains[:1]),
        "station": place,
    }
    if cause.day < 0:
        text = gettext("%(cause)s of an earlier day") % {"cause": text}
    elif cause.day > 0:
        text = gettext("%(cause)s of a later day") % {"cause": text}
    if cause.further_on and cause.kind != "no_track":
        return gettext("%(cause)s, further on at %(place)s") % {"cause": text, "place": place}
    return text
