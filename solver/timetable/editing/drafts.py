"""A timetable with edits made, and the checker's verdict on it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from solver.clock import format_clock
from solver.errors import Fault, InvalidDocument
from solver.fields import LAST_CLOCK, quoted
from solver.messages import Message
from solver.timetable.checker import Verdict, check, judge, unlisted
from solver.timetable.editing import prayers, times
from solver.timetable.editing.edits import Edit, refused
from solver.timetable.paths import listed_windows, to_journeys
from solver.timetable.rules import Rules
from solver.timetable.runs import Run, read_runs
from solver.timetable.scenario import PRAYERS, Scenario
from solver.timetable.timetable import Journey, Timetable


@dataclass(frozen=True)
class Draft:
    """`changed` holds those of the timetable's journeys that the edits have made different."""

    timetable: Timetable
    changed: tuple[Journey, ...]
    verdict: Verdict


class Editor:
    """Makes drafts of one timetable. It never changes, so one can serve many requests.

    A journey that answers no train of the scenario is left out.
    """

    def __init__(self, scenario: Scenario, timetable: Timetable) -> None:
        self.scenario, self.timetable = scenario, timetable
        self.rules = Rules(scenario)
        self._runs = {run.train.number: run for run in read_runs(self.rules, timetable)}

    def draft(self, edits: Iterable[Edit] = ()) -> Draft:
        """Raises `InvalidDocument`, with a path such as `edits[2].station`."""
        runs = self._edited(edits)
        moved = [run for number, run in runs.items() if run != self._runs[number]]
        changed = to_journeys(self.rules, moved)
        journeys = {j.number: j for j in (*self.timetable.trains, *changed) if j.number in runs}
        verdict = self._without_new_misses(judge(self.rules, list(runs.values())))
        timetable = Timetable.model_construct(
            trains=tuple(journeys.values()),
            windows=listed_windows(self.rules, list(runs.values())),
            breaches=tuple(breach.listed() for breach in verdict.breaches),
        )
        if len(runs) < len(self.scenario.trains):
            verdict = check(self.scenario, timetable)  # which also names the missing trains
        figures = {
            "status": "feasible" if verdict.valid else "draft",
            "objective": round(verdict.objective, 4),
            "bound": self.timetable.bound if verdict.valid else None,
        }
        return Draft(timetable.model_copy(update=figures), changed, verdict)

    def prayer_choices(self, number: str, edits: Iterable[Edit] = ()) -> list[prayers.PrayerChoice]:
        run = self._edited(edits).get(number)
        return prayers.choices(self.rules, run) if run else []

    def _without_new_misses(self, verdict: Verdict) -> Verdict:
        """A prayer that only the edits have lost could have been kept, so it is no breach."""
        lost = [breach for breach in unlisted(verdict, self.timetable) if breach.rule == "prayer"]
        violations = (*verdict.violations, *(replace(miss, breach=False) for miss in lost))
        breaches = tuple(breach for breach in verdict.breaches if breach not in lost)
        return replace(verdict, violations=violations, breaches=breaches)

    def _edited(self, edits: Iterable[Edit]) -> dict[str, Run]:
        runs = dict(self._runs)
        for index, edit in enumerate(edits):
            try:
                runs[edit.train] = self._applied(runs.get(edit.train), edit)
            except InvalidDocument as error:
                faults = (Fault(("edits", index, *f.path), f.message) for f in error.faults)
                raise InvalidDocument(faults) from None
        return runs

    def _applied(self, run: Run | None, edit: Edit) -> Run:
        if run is None:
            message = Message("This timetable has no train {train}.", train=quoted(edit.train))
            raise refused(message, "train")
        run = self._with_prayer(run, edit) if edit.kind == "prayer" else self._with_time(run, edit)
        if run.arrive[-1] > LAST_CLOCK:
            last = format_clock(LAST_CLOCK)
            raise refused(Message("No train may arrive after {last}.", last=last), edit.kind)
        return run

    def _with_time(self, run: Run, edit: Edit) -> Run:
        route, step = run.trip.route, self.rules.step
        station = edit.station or route[0]
        if station not in (route[1:] if edit.kind == "arrive" else route[:-1]):
            sentence = (
                Message("Train {train} does not arrive at {station}.")
                if edit.kind == "arrive"
                else Message("Train {train} does not leave from {station}.")
            )
            message = Message(sentence.template, train=edit.train, station=quoted(station))
            raise refused(message, "station")
        seconds = getattr(edit, edit.kind)
        if seconds % step:
            message = Message("Times here go in steps of {step} seconds.", step=step)
            raise refused(message, edit.kind)
        move = {"shift_s": times.shifted, "depart": times.leaving_at, "arrive": times.arriving_at}
        return move[edit.kind](self.rules, run, route.index(station), seconds)

    def _with_prayer(self, run: Run, edit: Edit) -> Run:
        windows = {(w.prayer, w.day): w for w in prayers.windows_of(self.rules, run)}
        assert edit.prayer is not None
        if (edit.prayer, edit.day) not in windows:
            message = Message(
                "Train {train} has no {prayer} prayer to make on day {day}.",
                train=edit.train,
                prayer=PRAYERS[edit.prayer],
                day=edit.day,
            )
            raise refused(message, "prayer")
        if edit.station is not None and edit.station not in prayers.prayer_rooms(self.rules, run):
            message = Message(
                "{station} is no prayer room on the way of train {train}.",
                station=quoted(edit.station),
                train=edit.train,
            )
            raise refused(message, "station")
        return prayers.praying_at(self.rules, run, windows[edit.prayer, edit.day], edit.station)
