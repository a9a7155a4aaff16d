"""A rule that can clash, and the levers that loosen it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from solver.messages import Message
from solver.timetable.asking.diagnosis import ClashingRule, RuleKind, Step, StepKind
from solver.timetable.asking.variants import Document, Edit
from solver.timetable.timetable import Reason

MINUTE = 60


@dataclass(frozen=True)
class Lever:
    """One way to loosen a rule, by 1 to `most` notches. More never forbids what fewer allowed."""

    kind: StepKind
    subject: object
    """What tells it from others of its kind."""
    loosen: Callable[[int, Document], None] = field(compare=False)
    say: Callable[[int], Message] = field(compare=False)
    most: int = 1
    notch: int | None = None
    """In seconds or tracks. None for a lever that is either pulled or not."""

    def edit(self, notches: int) -> Edit:
        return partial(self.loosen, notches)


@dataclass(frozen=True)
class Rule:
    kind: RuleKind
    message: Message
    drop: Edit
    levers: tuple[Lever, ...]
    trains: tuple[str, ...] = ()
    stations: tuple[str, ...] = ()
    breach: Callable[[str], Message] | None = None
    """Says that this train cannot keep it, where that is plainer than naming the rule."""

    def described(self) -> ClashingRule:
        return ClashingRule(kind=self.kind, **dict(self._reason(self.message)))

    def step(self, lever: Lever, notches: int) -> Step:
        amount = None if lever.notch is None else notches * lever.notch
        return Step(kind=lever.kind, amount=amount, **dict(self._reason(lever.say(notches))))

    def _reason(self, message: Message) -> Reason:
        return Reason.of(message, self.trains, self.stations)


def switch(kind: StepKind, subject: object, edit: Edit, message: Message) -> Lever:
    return Lever(kind, subject, lambda _, document: edit(document), lambda _: message)


def minutes(seconds: int) -> str:
    return f"{round(seconds / MINUTE, 2):g}"
