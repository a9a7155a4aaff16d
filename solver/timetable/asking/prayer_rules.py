"""The three prayers, each as a rule of its own."""

from collections.abc import Iterator, Sequence
from functools import cache

from solver.clock import DAY, format_clock, steps_up
from solver.messages import Message
from solver.timetable.asking.levers import MINUTE, Lever, Rule, minutes
from solver.timetable.asking.variants import Document
from solver.timetable.rules import Rules
from solver.timetable.scenario import PRAYERS, Prayer, Train

_LONGEST_WAIT = DAY // 2


def prayer_rules(rules: Rules, trains: Sequence[Train]) -> Iterator[Rule]:
    praying = list(filter(rules.prays, trains))
    if not praying:
        return
    last = max((t.latest or t.earliest) + rules.trip(t).shortest for t in praying) + 2 * DAY

    @cache
    def typed() -> list[Document]:
        """One computed prayer can be dropped only by typing the others' windows."""
        return [
            {
                "prayer": window.prayer,
                "day": window.day,
                "at": {
                    code: [format_clock(max(0, span.adhan)), format_clock(max(0, span.close))]
                    for code, span in window.spans.items()
                },
            }
            for window in rules.windows(last)
        ]

    def rule(prayer: Prayer) -> Rule:
        def drop(document: Document) -> None:
            windows = document["prayer"].get("windows", typed())
            document["prayer"]["windows"] = [w for w in windows if w["prayer"] != prayer]
            document["until"] = None

        levers = [_margin(rules)] if rules.computes_windows else []
        if rules.prayer.policy == "early":
            levers.insert(0, _wait(rules, prayer))
        rule_wording, breach_wording = _wordings(rules)
        wait = minutes(rules.prayer.seconds("max_wait_s", prayer))

        def say(wording: Message, **more: str) -> Message:
            return Message(wording.template, prayer=PRAYERS[prayer], minutes=wait, **more)

        return Rule(
            "prayer",
            say(rule_wording),
            drop,
            tuple(levers),
            breach=lambda number: say(breach_wording, train=number),
        )

    yield from map(rule, PRAYERS)


def _wordings(rules: Rules) -> tuple[Message, Message]:
    if rules.prayer.policy == "early":
        return (
            Message(
                "Trains must reach a prayer room within {minutes} minutes of the {prayer} adhan."
            ),
            Message(
                "Train {train} reaches no prayer room within {minutes} minutes of the {prayer} "
                "adhan."
            ),
        )
    return (
        Message("Trains must reach a prayer room before the {prayer} window closes."),
        Message("Train {train} reaches no prayer room before the {prayer} window closes."),
    )


def _wait(rules: Rules, prayer: Prayer) -> Lever:
    allowed = rules.prayer.seconds("max_wait_s", prayer)

    def lengthen(notches: int, document: Document) -> None:
        waits = document["prayer"]["max_wait_s"]
        each = waits if isinstance(waits, dict) else dict.fromkeys(PRAYERS, waits)
        document["prayer"]["max_wait_s"] = each | {prayer: allowed + notches * MINUTE}

    def say(notches: int) -> Message:
        return Message(
            "Allow {minutes} minutes after the {prayer} adhan.",
            minutes=minutes(allowed + notches * MINUTE),
            prayer=PRAYERS[prayer],
        )

    return Lever("longer_wait", prayer, lengthen, say, (_LONGEST_WAIT - allowed) // MINUTE, MINUTE)


def _margin(rules: Rules) -> Lever:
    margin = rules.prayer.end_margin_s

    def left(notches: int) -> int:
        return max(0, margin - notches * MINUTE)

    def shorten(notches: int, document: Document) -> None:
        document["prayer"]["end_margin_s"] = left(notches)

    def say(notches: int) -> Message:
        return Message(
            "Close prayer windows {minutes} min before the prayer's time ends, instead of {old}.",
            minutes=minutes(left(notches)),
            old=minutes(margin),
        )

    return Lever("shorter_margin", None, shorten, say, steps_up(margin, MINUTE), MINUTE)
