"""What the line allows: closures, tracks at stations, and headways."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from solver.clock import format_clock, steps_up
from solver.messages import Message
from solver.timetable.asking.diagnosis import StepKind
from solver.timetable.asking.levers import MINUTE, Lever, Rule, minutes
from solver.timetable.asking.variants import Document
from solver.timetable.rules import Rules
from solver.timetable.scenario import Closure, Headway, Section, Station, Train

MOST_TRACKS = 1000


def line_rules(rules: Rules, trains: Sequence[Train]) -> Iterator[Rule]:
    scenario = rules.scenario
    legs = [leg for train in trains for leg in pairwise(rules.route(train))]
    used = {rules.track(*leg) for leg in legs}
    for index, closure in enumerate(scenario.closures):
        if rules.track(closure.from_, closure.to) in used:
            yield _closure(rules, index, closure)

    # In a daily timetable a train also meets its own runs of other days.
    crowd = 1 if scenario.daily else 2
    calls = Counter(code for train in trains for code in rules.route(train)[1:-1])
    for index, station in enumerate(scenario.network.stations):
        if station.tracks and calls[station.code] >= crowd:
            yield _tracks(index, station, station.tracks, len(scenario.trains))

    passages = Counter(rules.section(*leg) for leg in legs)
    shared = [section for section, count in passages.items() if count >= crowd]
    if spaced := [section for section in shared if section.headway_s or section.following_s]:
        yield _section_headways(rules, spaced)
    types = {train.type for train in trains}
    for index, row in enumerate(scenario.headways):
        if shared and row.headway_s and {row.leader, row.follower} <= types:
            yield _type_headway(rules, index, row)


def _closure(rules: Rules, index: int, closure: Closure) -> Rule:
    ends = {"a": rules.stations[closure.from_].label, "b": rules.stations[closure.to].label}
    start, end = format_clock(closure.start), format_clock(closure.end)
    most = steps_up(closure.end - closure.start, MINUTE)

    def drop(document: Document) -> None:
        document["closures"][index] = None

    def lever(kind: StepKind, key: str, sign: int, wording: Message) -> Lever:
        def time(notches: int) -> str:
            return format_clock(getattr(closure, key) + sign * notches * MINUTE)

        def shorten(notches: int, document: Document) -> None:
            row = document["closures"][index]
            if notches < most and row:
                row[key] = time(notches)
                left = Closure.parse(row)
                if left.start < left.end:
                    return
            drop(document)

        def say(notches: int) -> Message:
            if notches == most:
                return Message("Lift the closure of {a}–{b} at {start}.", start=start, **ends)
            return Message(wording.template, time=time(notches), old=time(0), **ends)

        return Lever(kind, index, shorten, say, most, MINUTE)

    levers = (
        lever("reopen_earlier", "end", -1, Message("Reopen {a}–{b} at {time} instead of {old}.")),
        lever("close_later", "start", 1, Message("Close {a}–{b} at {time} instead of {old}.")),
    )
    message = Message("{a}–{b} is closed from {start} to {end}.", start=start, end=end, **ends)
    return Rule("closure", message, drop, levers, stations=(closure.from_, closure.to))


def _tracks(index: int, station: Station, tracks: int, trains: int) -> Rule:
    def drop(document: Document) -> None:
        document["network"]["stations"][index]["tracks"] = None

    def add(notches: int, document: Document) -> None:
        document["network"]["stations"][index]["tracks"] = tracks + notches

    def say(notches: int) -> Message:
        return Message(
            "Use {count} tracks at {station}.", count=tracks + notches, station=station.label
        )

    message = (
        Message("{station} has one track.", station=station.label)
        if tracks == 1
        else Message("{station} has {count} tracks.", station=station.label, count=tracks)
    )
    lever = Lever("more_tracks", index, add, say, min(trains, MOST_TRACKS - tracks), 1)
    return Rule("tracks", message, drop, (lever,), stations=(station.code,))


def _section_headways(rules: Rules, sections: list[Section]) -> Rule:
    """One rule for all: a headway that is shortened on one section binds on the next."""
    indexes = tuple(sorted(map(rules.scenario.network.sections.index, sections)))
    longest = rules.rounded(max(max(s.headway_s, s.following_s or 0) for s in sections))
    visits = Counter(code for section in sections for code in (section.from_, section.to))
    outer = [code for code, count in visits.items() if count == 1] or list(visits)
    ends = {"a": rules.stations[outer[0]].label, "b": rules.stations[outer[-1]].label}
    most = longest // rules.step

    def shorten(notches: int, document: Document) -> None:
        limit = longest - notches * rules.step
        for index in indexes:
            row = document["network"]["sections"][index]
            row["headway_s"] = min(row["headway_s"], limit)
            if row.get("following_s"):
                row["following_s"] = min(row["following_s"], max(limit, rules.step))

    def say(notches: int) -> Message:
        return Message(
            "Shorten the headway between {a} and {b} to {minutes} min.",
            minutes=minutes(longest - notches * rules.step),
            **ends,
        )

    message = Message(
        "Between {a} and {b}, trains keep a headway of up to {minutes} min.",
        minutes=minutes(longest),
        **ends,
    )
    lever = Lever("shorter_headway", indexes, shorten, say, most, rules.step)
    return Rule("headway", message, lever.edit(most), (lever,), stations=tuple(visits))


def _type_headway(rules: Rules, index: int, row: Headway) -> Rule:
    length = rules.rounded(row.headway_s)
    most, pair = length // rules.step, {"leader": row.leader, "follower": row.follower}

    def shorten(notches: int, document: Document) -> None:
        document["headways"][index]["headway_s"] = length - notches * rules.step

    def say(notches: int) -> Message:
        return Message(
            "Shorten the headway of “{follower}” after “{leader}” to {minutes} min.",
            minutes=minutes(length - notches * rules.step),
            **pair,
        )

    message = Message(
        "“{follower}” keeps a headway of {minutes} min after “{leader}”.",
        minutes=minutes(length),
        **pair,
    )
    lever = Lever("shorter_headway", index, shorten, say, most, rules.step)
    stations = (row.from_, row.to) if row.from_ and row.to else ()
    return Rule("headway", message, lever.edit(most), (lever,), stations=stations)
