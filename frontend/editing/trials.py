"""A draft as the page shows it: the trains that moved, the broken rules and the prayer choices."""

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from frontend import formats
from frontend.names import PRAYERS, sentence, station_names
from frontend.timetable.drawing import Data, drawn_trains
from frontend.timetable.tables import figures
from solver.timetable import Violation
from solver.timetable.editing import Draft, Editor, PrayerChoice, PrayerOption

MOST_LISTED = 200


def trial(editor: Editor, draft: Draft) -> Data:
    broken = (*draft.verdict.violations, *draft.verdict.breaches)
    violations = sorted(broken, key=lambda each: (each.breach, each.start or 0))
    context = {"question": editor.scenario} | figures(editor.scenario, draft.timetable)
    return {
        "trains": drawn_trains(editor.rules, draft.changed),
        "count": len(violations),
        "broken": [_broken_rule(editor, each) for each in violations[:MOST_LISTED]],
        "figures": render_to_string("frontend/timetable/figures.html", context),
    }


def _broken_rule(editor: Editor, violation: Violation) -> Data:
    return {
        "text": sentence(violation.message, editor.scenario.network),
        "unavoidable": violation.breach,
        "trains": violation.trains,
        "stations": violation.stations,
        "start": violation.start,
        "end": violation.end,
    }


def prayer_choices(editor: Editor, choices: list[PrayerChoice]) -> list[Data]:
    names = station_names(editor.scenario.network)
    return [
        {
            "prayer": choice.prayer,
            "day": choice.day,
            "name": str(PRAYERS[choice.prayer]),
            "station": choice.station,
            "options": [
                {"station": option.station, "text": _option(option, names[option.station])}
                for option in choice.options
            ],
        }
        for choice in choices
    ]


def _option(option: PrayerOption, station: str) -> str:
    if option.arrive > option.deadline:
        text, seconds = _("%(station)s: %(time)s too late"), option.arrive - option.deadline
    elif option.arrive < option.adhan:
        text, seconds = _("%(station)s: %(time)s before adhan"), option.adhan - option.arrive
    else:
        text, seconds = _("%(station)s: %(time)s after adhan"), option.arrive - option.adhan
    return text % {"station": station, "time": formats.duration(seconds / 60)}
