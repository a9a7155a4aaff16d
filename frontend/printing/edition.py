"""A stored version, with what every printed page says about it."""

from functools import cached_property

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from frontend import formats
from frontend.names import title_of
from frontend.printing.typesetting import Data
from frontend.printing.wording import apart, between
from frontend.timetable.drawing import drawing
from planner import storage
from planner.models import Timetable

_LONGEST_NOTE = 420


class Edition:
    def __init__(self, row: Timetable) -> None:
        self.row = row
        self.scenario, self.timetable = storage.load_timetable(row)

    @cached_property
    def drawing(self) -> Data:
        return drawing(self.scenario, self.timetable)

    def imprint(self, kind: str) -> Data:
        """The name and the note are the scenario's present ones, as on the page."""
        row, scenario = self.row, self.row.scenario
        standing, watermark = self._standing()
        moments = {"made": formats.moment(row.created_at), "now": formats.moment(timezone.now())}
        return {
            "language": get_language(),
            "kind": kind,
            "name": apart(title_of(scenario), 120),
            "note": apart(formats.name(scenario.note, scenario.note_fa), _LONGEST_NOTE),
            "dates": self._dates(),
            "version": _("Version %(number)s") % {"number": formats.digits(row.number)},
            "in_force": row.in_force,
            "standing": standing,
            "watermark": watermark,
            "printed": _("Made %(made)s · printed by Manzel %(now)s") % moments,
        }

    def _standing(self) -> tuple[str, str]:
        """The stamp, and the word to lie across the page."""
        row = self.row
        if row.in_force:
            return _("In force"), ""
        if not row.valid:
            count = formats.number(row.conflicts)
            return _("Draft, not for use · conflicts: %(count)s") % {"count": count}, _("DRAFT")
        if row.published_at:
            return _("No longer in force"), _("VOID")
        return _("Draft, not published"), ""

    def _dates(self) -> str:
        first, last = self.scenario.date, self.scenario.until
        parts = [_("Daily service")] if self.scenario.daily else []
        if first and last and last != first:
            parts.append(between(formats.date(first), formats.date(last)))
        elif first:
            parts.append(formats.date(first))
        return _(", ").join(parts)
