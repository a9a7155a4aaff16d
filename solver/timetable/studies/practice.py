"""What choosing the station saves, against stopping at the first prayer room after adhan.

The baseline is made by the same search under the same rules, with one more: a train that stops
for a prayer has reached no earlier prayer room after that prayer's adhan.
"""

from collections.abc import Iterator
from dataclasses import replace

from pydantic import Field

from solver.budget import Budget, Deadline
from solver.clock import steps_up
from solver.documents import Record
from solver.timetable.problem import NEVER, Duty, Problem, Request
from solver.timetable.report import summarise
from solver.timetable.resolve import resolve
from solver.timetable.rules import Rules
from solver.timetable.scenario import Scenario
from solver.timetable.studies import needs
from solver.timetable.studies.answers import (
    Answer,
    Finding,
    Measure,
    StudyFigures,
    adopted,
    measure_of,
)
from solver.timetable.studies.effort import Effort
from solver.timetable.timetable import Timetable


class PracticeQuestion(Record):
    def check(self, scenario: Scenario) -> None:
        needs.praying_trains(scenario)


class PracticeTrain(Record):
    number: str
    first_rooms: tuple[str, ...] = Field(description="Its prayer stops in the baseline.")
    chosen_rooms: tuple[str, ...]
    saved: float = Field(description="Minutes, not weighted; below 0 where it gives way.")


class PracticeReport(Record):
    measure: Measure
    first_room: StudyFigures | None = Field(None, description="Its bound is the baseline's own.")
    chosen: StudyFigures | None = None
    saved: float | None = Field(None, description="The difference of the two objectives.")
    saved_at_least: float | None = Field(None, description="However long the baseline is searched.")
    trains: tuple[PracticeTrain, ...] = ()


def practice(
    scenario: Scenario,
    question: PracticeQuestion,
    budget: Budget | None = None,
    in_force: Answer | None = None,
) -> Iterator[Finding[PracticeReport]]:
    question.check(scenario)
    effort, measure = Effort(budget), measure_of(scenario)
    yield Finding(PracticeReport(measure=measure))

    baseline = Answer(scenario, first_room_timetable(scenario, effort.share(1 / 2)))
    # What is proved under the extra rule says nothing of the scenario, so it is kept without.
    kept = adopted(scenario, baseline.timetable)
    answers = {"first-room": kept} if kept else {}
    report = PracticeReport(measure=measure, first_room=baseline.figures("first-room"))
    yield Finding(report, answers)
    if effort.budget.cancelled:
        return

    chosen = effort.solve(scenario, 1, [in_force, kept])
    news: dict[str, object] = {"chosen": chosen.figures("chosen")}
    if baseline.found and chosen.found:
        news["saved"] = round(baseline.objective - chosen.objective, 2)
        news["saved_at_least"] = round(
            max(0, (baseline.timetable.bound or 0) - chosen.objective), 2
        )
        news["trains"] = tuple(_by_train(baseline, chosen))
    yield Finding(report.model_copy(update=news), answers | {"chosen": chosen})


def first_room_timetable(scenario: Scenario, budget: Budget) -> Timetable:
    """The best timetable found in which no train passes a prayer room and prays at a later one."""
    from solver.timetable.results import no_timetable, timetable_of
    from solver.timetable.search.contest import Contest
    from solver.timetable.search.run import search

    rules = Rules(scenario)
    contest = Contest(rules, _without_choice(rules), Deadline(budget))
    left_out = search(contest, None, lambda: None)
    if contest.standing.plan is None:
        return no_timetable(contest, left_out)
    return timetable_of(contest, contest.standing)


def _without_choice(rules: Rules) -> Problem:
    """A train that is pinned, or is under way, has had its choice made for it."""
    problem = resolve(rules)
    requests = (
        request
        if request.number in rules.pins or rules.known(request.number)
        else replace(
            request, duties=tuple(_first_room(problem, request, d) for d in request.duties)
        )
        for request in problem.requests
    )
    return replace(problem, requests=tuple(requests))


def _first_room(problem: Problem, request: Request, duty: Duty) -> Duty:
    """Close each room to a train that, running flat out, reached an earlier one after adhan."""
    rooms = []
    finish_by = NEVER  # the unhindered end of a trip that is at all rooms so far before adhan
    for room in duty.rooms:
        stop = request.stops[room.position]
        to_go = stop.dwell + request.rest[room.position]
        braking = 0 if stop.planned else request.stop_loss
        rooms.append(replace(room, deadline=min(room.deadline, finish_by - to_go + braking)))
        finish_by = min(finish_by, steps_up(room.adhan, problem.tick) - 1 + to_go)
    return replace(duty, rooms=tuple(rooms))


def _by_train(baseline: Answer, chosen: Answer) -> Iterator[PracticeTrain]:
    def rooms(answer: Answer, number: str) -> tuple[str, ...]:
        return tuple(row.station for row in answer.prayer_stops if row.train == number)

    lost = {t.number: t.lost for t in summarise(baseline.scenario, baseline.timetable).trains}
    for train in summarise(chosen.scenario, chosen.timetable).trains:
        yield PracticeTrain(
            number=train.number,
            first_rooms=rooms(baseline, train.number),
            chosen_rooms=rooms(chosen, train.number),
            saved=round(lost[train.number] - train.lost, 2),
        )
