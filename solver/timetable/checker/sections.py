"""Rules 5 and 6: trains keep their distance on a track, and stay off it while it is closed."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from solver.clock import DAY, format_clock
from solver.messages import Message
from solver.timetable.checker.journeys import minutes
from solver.timetable.checker.violation import Violation
from solver.timetable.rules import Rules, Track
from solver.timetable.runs import Run


class _Passage(NamedTuple):
    enter: int
    leave: int
    number: str
    kind: str
    start: str
    entered: bool  # whether that has happened
    arrived: bool

    def shifted(self, seconds: int) -> "_Passage":
        return self._replace(enter=self.enter + seconds, leave=self.leave + seconds)


def violations(rules: Rules, runs: list[Run]) -> Iterator[Violation]:
    tracks: dict[Track, list[_Passage]] = defaultdict(list)
    for run in runs:
        train = run.train
        for position, (a, b) in enumerate(pairwise(run.trip.route)):
            enter, leave = run.depart[position], run.arrive[position + 1]
            known = run.has_left(position), run.has_reached(position + 1)
            passage = _Passage(enter, leave, train.number, train.type, a, *known)
            tracks[rules.track(a, b)].append(passage)
    longest_row = max((row.headway_s for row in rules.scenario.headways), default=0)
    for track, passages in tracks.items():
        section = rules.section(*track)
        reach = rules.rounded(max(longest_row, section.headway_s, section.following_s or 0))
        for leader, follower in _neighbours(passages, reach, rules.scenario.daily):
            yield from _kept_apart(rules, track, leader, follower)
        for start, end in rules.closures.get(track, ()):
            for passage in passages:
                yield from _kept_off(rules, track, passage, start, end)


def _neighbours(
    passages: list[_Passage], reach: int, daily: bool
) -> Iterator[tuple[_Passage, _Passage]]:
    """Each passage, with every other that enters after it and less than `reach` after it left."""
    if daily:
        # Two days of the repeating pattern hold a follower of every train, itself included.
        ordered = sorted(passages, key=lambda p: (p.enter % DAY, p.leave - p.enter))
        for index, leader in enumerate(ordered):
            for later in range(index + 1, index + len(ordered) + 1):
                other = ordered[later % len(ordered)]
                days = leader.enter // DAY - other.enter // DAY + later // len(ordered)
                if other.enter + days * DAY >= leader.leave + reach:
                    break
                yield leader, other.shifted(days * DAY)
        return
    ordered = sorted(passages)
    for index, leader in enumerate(ordered):
        for follower in islice(ordered, index + 1, None):
            if follower.enter >= leader.leave + reach:
                break
            yield leader, follower


def _kept_apart(
    rules: Rules, track: Track, leader: _Passage, follower: _Passage
) -> Iterator[Violation]:
    section = rules.section(*track)
    following = section.following_s is not None and leader.start == follower.start
    least = rules.headway(section, leader.kind, follower.kind, following=following)
    if following:
        gap = min(follower.enter - leader.enter, follower.leave - leader.leave)
    else:
        gap = follower.enter - leader.leave
    # Behind a train on automatic block, it is not too late until the follower has arrived.
    avoidable = following and follower.enter - leader.enter >= least and not follower.arrived
    done = leader.entered and follower.entered and not avoidable
    if gap >= least or (done and min(leader.leave, follower.leave) < rules.now):
        return
    if gap < 0 and not following:
        sentence = Message("{leader} and {follower} are both on {a}–{b} at {time}.")
    elif gap < 0:
        sentence = Message("{follower} overtakes {leader} between {a} and {b} after {time}.")
    else:
        sentence = Message(
            "{follower} is {gap} min behind {leader} on {a}–{b} at {time}; the headway is "
            "{least} min."
        )
    message = Message(
        sentence.template,
        leader=leader.number,
        follower=follower.number,
        a=rules.stations[track[0]].label,
        b=rules.stations[track[1]].label,
        time=format_clock(follower.enter),
        gap=minutes(gap),
        least=minutes(least),
    )
    start, end = sorted((follower.enter, min(leader.leave, follower.leave)))
    yield Violation("section", message, (leader.number, follower.number), track, start, end, done)


def _kept_off(
    rules: Rules, track: Track, passage: _Passage, start: int, end: int
) -> Iterator[Violation]:
    if rules.scenario.daily:
        first_ending_later = ((passage.enter - end) // DAY + 1) * DAY
        start, end = start + first_ending_later, end + first_ending_later
    over = passage.entered and min(end, passage.leave) < rules.now
    if passage.enter < end and start < passage.leave and not over:
        start, end = max(start, passage.enter), min(end, passage.leave)
        message = Message(
            "Train {train} is on {a}–{b} at {time}, while it is closed.",
            train=passage.number,
            a=rules.stations[track[0]].label,
            b=rules.stations[track[1]].label,
            time=format_clock(start),
        )
        yield Violation("closure", message, (passage.number,), track, start, end, passage.entered)
