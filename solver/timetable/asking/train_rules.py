"""What is asked of single trains: when to leave, in what order, and to keep their times."""

from collections.abc import Iterator, Sequence

from solver.clock import DAY, format_clock, steps_up
from solver.fields import LAST_CLOCK
from solver.messages import Message
from solver.timetable.asking.levers import MINUTE, Lever, Rule, switch
from solver.timetable.asking.variants import Document, train_in
from solver.timetable.rules import Rules
from solver.timetable.scenario import Train


def train_rules(rules: Rules, trains: Sequence[Train], document: Document) -> Iterator[Rule]:
    pinned = {pin["number"] for pin in document.get("pins", ())}
    yield from (_pin(train.number) for train in trains if train.number in pinned)
    order = document.get("order", {})
    numbers = {train.number: train for train in trains}
    queue = [numbers[number] for number in order.get("departures", ()) if number in numbers]
    for origin in dict.fromkeys(train.origin for train in queue):
        if len(leaving := [train.number for train in queue if train.origin == origin]) > 1:
            yield _order(rules, origin, leaving)
    if order.get("overtaking") is False and len(trains) > 1:
        yield _no_overtaking()
    for train in trains:
        if train.latest is not None:
            yield _window(rules, train, train.latest)
        yield from (_hold(rules, train, code) for code in train.not_before)


def leaving_out(number: str) -> Rule:
    """That a train runs at all: never named in a clash, but the remedy of last resort."""

    def drop(document: Document) -> None:
        train_in(document, number)["left_out"] = True

    message = Message("Leave out train {train}.", train=number)
    return Rule("window", message, drop, (switch("leave_out", number, drop, message),), (number,))


def _window(rules: Rules, train: Train, latest: int) -> Rule:
    number = train.number

    def drop(document: Document) -> None:
        train_in(document, number)["latest"] = None

    def later(notches: int, document: Document) -> None:
        train_in(document, number)["latest"] = format_clock(latest + notches * MINUTE)

    def earlier(notches: int, document: Document) -> None:
        train_in(document, number)["earliest"] = format_clock(train.earliest - notches * MINUTE)

    def say_later(notches: int) -> Message:
        if notches == 1:
            return Message("Let train {train} leave a minute later.", train=number)
        return Message(
            "Let train {train} leave {minutes} minutes later.", train=number, minutes=notches
        )

    def say_earlier(notches: int) -> Message:
        if notches == 1:
            return Message("Let train {train} leave a minute earlier.", train=number)
        return Message(
            "Let train {train} leave {minutes} minutes earlier.", train=number, minutes=notches
        )

    wording = (
        Message("Train {train} must leave {station} at {latest}.")
        if latest == train.earliest
        else Message("Train {train} must leave {station} between {earliest} and {latest}.")
    )
    message = Message(
        wording.template,
        train=number,
        station=rules.stations[train.origin].label,
        earliest=format_clock(train.earliest),
        latest=format_clock(latest),
    )
    most_later, most_earlier = min(DAY, LAST_CLOCK - latest), min(DAY, train.earliest)
    levers = (
        Lever("leave_later", number, later, say_later, most_later // MINUTE, MINUTE),
        Lever("leave_earlier", number, earlier, say_earlier, most_earlier // MINUTE, MINUTE),
    )
    return Rule("window", message, drop, levers, (number,), (train.origin,))


def _hold(rules: Rules, train: Train, code: str) -> Rule:
    number, until, station = train.number, train.not_before[code], rules.stations[code].label

    def drop(document: Document) -> None:
        del train_in(document, number)["not_before"][code]

    def time(notches: int) -> str:
        return format_clock(max(0, until - notches * MINUTE))

    def release(notches: int, document: Document) -> None:
        train_in(document, number)["not_before"][code] = time(notches)

    def say(notches: int) -> Message:
        return Message(
            "Let train {train} leave {station} from {time} instead of {old}.",
            train=number,
            station=station,
            time=time(notches),
            old=time(0),
        )

    message = Message(
        "Train {train} may not leave {station} before {time}.",
        train=number,
        station=station,
        time=time(0),
    )
    lever = Lever("release_earlier", (number, code), release, say, steps_up(until, MINUTE), MINUTE)
    return Rule("not_before", message, drop, (lever,), (number,), (code,))


def _pin(number: str) -> Rule:
    def drop(document: Document) -> None:
        document["pins"] = [pin for pin in document["pins"] if pin["number"] != number]

    lever = switch("unpin", number, drop, Message("Unpin train {train}.", train=number))
    message = Message("Train {train} is pinned to its times.", train=number)
    return Rule("pin", message, drop, (lever,), (number,))


def _order(rules: Rules, origin: str, numbers: list[str]) -> Rule:
    def free(document: Document, freed: Sequence[str]) -> None:
        order = document["order"]
        order["departures"] = [number for number in order["departures"] if number not in freed]

    def lever(number: str) -> Lever:
        message = Message("Let train {train} leave out of turn.", train=number)
        return switch("reorder", number, lambda document: free(document, [number]), message)

    message = Message(
        "Trains {trains} must leave {station} in this order.",
        trains=", ".join(numbers),
        station=rules.stations[origin].label,
    )
    levers = tuple(map(lever, numbers))
    return Rule("order", message, lambda d: free(d, numbers), levers, tuple(numbers), (origin,))


def _no_overtaking() -> Rule:
    def drop(document: Document) -> None:
        document["order"]["overtaking"] = True

    lever = switch("allow_overtaking", None, drop, Message("Allow overtaking."))
    return Rule("overtaking", Message("No train may overtake another."), drop, (lever,))
