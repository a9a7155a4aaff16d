"""A result in a few lines for the terminal."""

from collections import Counter

from solver.timetable import Scenario, Summary, Timetable, prayer_rows, summarise

_BUSIEST_STATIONS = 5


def describe(scenario: Scenario, timetable: Timetable, *, stopped: bool) -> str:
    title = [scenario.name] if scenario.name else []
    if scenario.note:
        title.append(scenario.note)
    if not timetable.found:
        if timetable.status == "infeasible":
            verdict = "No timetable can keep all the rules."
        else:
            verdict = f"No timetable was found {'before the stop' if stopped else 'in the time'}."
        return "\n".join([*title, verdict, *(f"- {r.message}" for r in timetable.reasons)])

    summary = summarise(scenario, timetable)
    rows = {
        "Result": _quality(summary),
        "Trains": str(len(timetable.trains)),
        "Travel time": _minutes(summary.travel),
        "Time lost": f"{_minutes(summary.lost)}: {_minutes(summary.lost_to_prayer)} for prayer, "
        f"{_minutes(summary.lost_waiting)} waiting",
        **({"Prayer stops": _prayer_stops(scenario, timetable)} if scenario.prayer else {}),
        "Objective": f"{timetable.objective:.2f}"
        + ("" if timetable.bound is None else f" (bound {timetable.bound:.2f})"),
        "Search": f"{timetable.seconds or 0:.1f} s"
        + (", stopped by you" if stopped else "")
        + f"; first timetable after {timetable.first_seconds or 0:.1f} s",
    }
    return "\n".join([*title, *(f"  {label:<14}{value}" for label, value in rows.items())])


def _minutes(minutes: float) -> str:
    return f"{minutes:,.2f}".rstrip("0").rstrip(".") + " min"


def _quality(summary: Summary) -> str:
    if summary.proved:
        return "proved best"
    if summary.gap is None:
        return "valid"
    return f"valid, at most {_minutes(summary.gap)} from the best"


def _prayer_stops(scenario: Scenario, timetable: Timetable) -> str:
    names = {station.code: station.label for station in scenario.network.stations}
    stops = Counter(r.station for r in prayer_rows(scenario, timetable) if r.where == "station")
    if not stops:
        return "none needed"
    busiest = [f"{names[code]} {count}" for code, count in stops.most_common(_BUSIEST_STATIONS)]
    more = ["…"] if len(stops) > _BUSIEST_STATIONS else []
    return f"{stops.total()} ({', '.join(busiest + more)})"
