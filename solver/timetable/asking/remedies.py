"""Remedies: loosen one rule just enough for one clash, solve the whole, and go on until it runs.

Each amount is the least that ends a clash, and so no more than the whole scenario needs.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import get_args

from solver.clock import steps_up
from solver.timetable.asking.clashes import Case, Core
from solver.timetable.asking.diagnosis import Remedy, StepKind
from solver.timetable.asking.levers import MINUTE, Lever, Rule
from solver.timetable.asking.probing import least
from solver.timetable.asking.train_rules import leaving_out
from solver.timetable.asking.variants import Edit
from solver.timetable.checker import check
from solver.timetable.timetable import Timetable

_KINDS: tuple[StepKind, ...] = get_args(StepKind)
_MOST_OF_A_KIND = 2
_WIDENINGS = (30, 120, 480, 1440)  # minutes


@dataclass(frozen=True)
class Pull:
    rule: Rule
    notches: int


Pulls = dict[Lever, Pull]


def openings(case: Case, core: Core) -> Iterator[Pulls]:
    """The ways to end one clash with one change: a few of each kind."""
    kinds: list[StepKind] = []
    for lever, rule in _levers(core):
        if kinds.count(lever.kind) < _MOST_OF_A_KIND and (
            notches := _least_notches(case, core, {}, lever)
        ):
            kinds.append(lever.kind)
            yield {lever: Pull(rule, notches)}


def completed(case: Case, pulls: Pulls, hurried: Callable[[], bool]) -> Remedy | None:
    """The remedy that begins with these pulls, and ends each further clash in a like way."""
    doubts = case.prober.doubts
    while not hurried():
        answer = case.examine(_edits(pulls))
        if isinstance(answer, Core):
            pulls = pulls | _for_clash(case, answer, pulls)
        elif answer.found:
            pulls, answer = _without_spares(case, pulls, answer)
            return _remedy(case, pulls, answer, smallest=case.prober.doubts == doubts)
        else:
            break
    return _by_wider_windows(case, pulls)


def _remedy(case: Case, pulls: Pulls, answer: Timetable, *, smallest: bool) -> Remedy:
    changed = case.changed(_edits(pulls)).to_document()
    return Remedy(
        steps=tuple(pull.rule.step(lever, pull.notches) for lever, pull in pulls.items()),
        smallest=smallest,
        changes={
            key: changed.get(key)
            for key in case.document | changed
            if changed.get(key) != case.document.get(key)
        },
        timetable=answer,
    )


def _edits(pulls: Pulls) -> list[Edit]:
    return [lever.edit(pull.notches) for lever, pull in pulls.items()]


def _levers(core: Core) -> list[tuple[Lever, Rule]]:
    rules = [*core.rules, *map(leaving_out, reversed(core.trains))]
    levers = {lever: rule for rule in rules for lever in rule.levers}
    return sorted(levers.items(), key=lambda pair: _KINDS.index(pair[0].kind))


def _least_notches(case: Case, core: Core, pulls: Pulls, lever: Lever) -> int | None:
    if lever.kind == "leave_out":
        return 1
    others = _edits({other: pull for other, pull in pulls.items() if other != lever})
    drops = [rule.drop for rule in core.spared]

    def enough(notches: int) -> bool:
        return case.prober.runs(case.changed([*others, lever.edit(notches), *drops], core.trains))

    return least(pulls[lever].notches if lever in pulls else 0, lever.most, enough)


def _for_clash(case: Case, core: Core, pulls: Pulls) -> Pulls:
    """A lever in hand is pulled further; failing that, one of its kind; failing that, any."""
    kinds = {lever.kind for lever in pulls}
    levers = sorted(
        _levers(core), key=lambda pair: (pair[0] not in pulls, pair[0].kind not in kinds)
    )
    # Leaving a train out always ends its clash.
    return next(
        {lever: Pull(rule, notches)}
        for lever, rule in levers
        if (notches := _least_notches(case, core, pulls, lever))
    )


def _by_wider_windows(case: Case, pulls: Pulls) -> Remedy | None:
    """With no proof or no time to go by: all may leave later, and keep as much as they use."""
    trains = {train.number: train for train in case.scenario.trains}
    windows = {
        lever: rule
        for rule in case.rules_of(trains)
        for lever in rule.levers
        if lever.kind == "leave_later"
    }
    others = {lever: pull for lever, pull in pulls.items() if lever not in windows}
    for minutes in _WIDENINGS if windows else ():
        wide = {lever: Pull(rule, min(minutes, lever.most)) for lever, rule in windows.items()}
        answer = case.prober.whole(case.changed(_edits(others | wide)))
        if answer.found:
            leaves = {journey.number: journey.calls[0].depart or 0 for journey in answer.trains}
            for lever, rule in windows.items():
                [number] = rule.trains
                if (late := leaves.get(number, 0) - (trains[number].latest or 0)) > 0:
                    others[lever] = Pull(rule, steps_up(late, MINUTE))
            valid = check(case.changed(_edits(others)), answer).valid
            return _remedy(case, others, answer, smallest=False) if valid else None
    return None


def _without_spares(case: Case, pulls: Pulls, answer: Timetable) -> tuple[Pulls, Timetable]:
    """A later change may have ended an earlier clash too. The last one was surely needed."""
    for lever in list(pulls)[:-1]:
        fewer = {other: pull for other, pull in pulls.items() if other != lever}
        if case.known_clash(_edits(fewer)):
            continue
        if (without := case.prober.whole(case.changed(_edits(fewer)))).found:
            pulls, answer = fewer, without
    return pulls, answer
