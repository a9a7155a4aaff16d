"""Moving a train's times. Where a stop appears or vanishes, so does the time lost on it."""

from dataclasses import replace

from solver.clock import format_clock
from solver.messages import Message
from solver.timetable.editing.edits import refused
from solver.timetable.rules import Rules
from solver.timetable.runs import Run


def _later(times: list[int], first: int, seconds: int) -> list[int]:
    return [*times[:first], *(time + seconds for time in times[first:])]


def with_stand(run: Run, position: int, seconds: int) -> Run:
    """Stand so long at a station between the ends. All that follows moves with the departure."""
    stands = seconds > 0 or run.trip.route[position] in run.trip.planned
    stops_gained = stands - run.stands(position)
    arrive = _later(run.arrive, position, stops_gained * run.trip.stop_loss)
    leaves_later = arrive[position] + seconds - run.depart[position]
    onward = leaves_later + stops_gained * run.trip.start_loss
    depart = _later(run.depart, position, leaves_later)
    return replace(
        run,
        arrive=[*arrive[: position + 1], *(time + onward for time in run.arrive[position + 1 :])],
        depart=[*depart[: position + 1], *(time + onward for time in run.depart[position + 1 :])],
    )


def arrival_to_stop(run: Run, position: int) -> int:
    """When the train is there if it brakes to a stand."""
    return run.arrive[position] + (0 if run.stands(position) else run.trip.stop_loss)


def shifted(rules: Rules, run: Run, position: int, seconds: int) -> Run:
    """No train leaves before it has arrived or the service day has begun, and a stop is a step."""
    if position == 0:
        seconds = max(seconds, -run.depart[0])
        arrive, depart = _later(run.arrive, 0, seconds), _later(run.depart, 0, seconds)
        return replace(run, arrive=arrive, depart=depart)
    stand = run.depart[position] + seconds - arrival_to_stop(run, position)
    return with_stand(run, position, max(stand, rules.step if seconds > 0 else 0))


def leaving_at(rules: Rules, run: Run, position: int, time: int) -> Run:
    moved = shifted(rules, run, position, time - run.depart[position])
    if moved.depart[position] == time:
        return moved
    soonest = with_stand(run, position, 0).depart[position]
    if time < soonest:
        sentence = Message(
            "Train {train} cannot leave {station} before {soonest}. Move an earlier departure."
        )
    else:
        sentence = Message(
            "Train {train} can pass {station} at {soonest}, or stop and leave from {stopping}."
        )
    message = Message(
        sentence.template,
        train=run.train.number,
        station=rules.stations[run.trip.route[position]].label,
        soonest=format_clock(soonest),
        stopping=format_clock(arrival_to_stop(run, position) + rules.step),
    )
    raise refused(message, "depart")


def arriving_at(rules: Rules, run: Run, position: int, time: int) -> Run:
    if time <= run.depart[position - 1]:
        message = Message(
            "Train {train} only leaves {station} at {depart}.",
            train=run.train.number,
            station=rules.stations[run.trip.route[position - 1]].label,
            depart=format_clock(run.depart[position - 1]),
        )
        raise refused(message, "arrive")
    seconds = time - run.arrive[position]
    arrive, depart = _later(run.arrive, position, seconds), _later(run.depart, position, seconds)
    return replace(run, arrive=arrive, depart=depart)
