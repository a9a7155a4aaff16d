"""From a search that found nothing to the fewest trains and rules that clash."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from solver.messages import Message
from solver.timetable.asking.diagnosis import Clash
from solver.timetable.asking.levers import Rule
from solver.timetable.asking.line_rules import line_rules
from solver.timetable.asking.prayer_rules import prayer_rules
from solver.timetable.asking.probing import Prober, irreducible
from solver.timetable.asking.train_rules import train_rules
from solver.timetable.asking.variants import Edit, variant
from solver.timetable.rules import Rules
from solver.timetable.scenario import Scenario
from solver.timetable.timetable import Reason, Timetable


@dataclass(frozen=True)
class Core:
    """A clash: these trains cannot run under `rules`, even with those in `spared` dropped."""

    trains: tuple[str, ...]
    rules: tuple[Rule, ...]
    spared: tuple[Rule, ...]
    fewest: bool

    def described(self) -> Clash:
        stations = dict.fromkeys(code for rule in self.rules for code in rule.stations)
        return Clash(
            summary=Reason.of(self._summary(), self.trains, stations),
            trains=self.trains,
            rules=tuple(rule.described() for rule in self.rules),
            fewest=self.fewest,
        )

    def _summary(self) -> Message:
        first, *others = self.trains
        if len(others) > 1:
            return Message("Trains {trains} cannot all run.", trains=", ".join(self.trains))
        if others:
            return Message("Trains {one} and {other} cannot both run.", one=first, other=others[0])
        if len(breaches := [rule.breach for rule in self.rules if rule.breach]) == 1:
            return breaches[0](first)
        return Message("Train {train} cannot run, even with the line to itself.", train=first)


class Case:
    """A scenario under diagnosis. Its methods take the edits that have been made to it so far."""

    def __init__(self, scenario: Scenario, prober: Prober) -> None:
        self.scenario, self.prober = scenario, prober
        self.document = scenario.to_document()
        self._rules = Rules(scenario)
        self._clashed: dict[tuple[str, ...], None] = {}

    def changed(self, edits: Sequence[Edit], trains: Collection[str] | None = None) -> Scenario:
        return variant(self.document, edits, trains)

    def rules_of(self, numbers: Collection[str]) -> list[Rule]:
        """Every rule that may bind these trains, those that explain most plainly first."""
        trains = [train for train in self.scenario.trains if train.number in numbers]
        return [
            *train_rules(self._rules, trains, self.document),
            *line_rules(self._rules, trains),
            *prayer_rules(self._rules, trains),
        ]

    def examine(
        self, edits: Sequence[Edit], among: Collection[str] | None = None
    ) -> Core | Timetable:
        """A clash of these trains, or of all; failing that, what a search made of them."""
        scenario = self.changed(edits, among)
        running = [train.number for train in scenario.trains]
        suspects = self.known_clash(edits, among)
        if suspects is None:
            answer = self.prober.whole(scenario)
            if answer.status != "infeasible":
                return answer
            suspects = self._clashing(edits, (reason.trains for reason in answer.reasons))
        return self._core(edits, [n for n in running if n in (suspects or running)])

    def known_clash(
        self, edits: Sequence[Edit], among: Collection[str] | None = None
    ) -> Sequence[str] | None:
        """Trains that clashed before and still do: far quicker to ask about than the whole."""
        groups = (each for each in self._clashed if among is None or set(each) <= set(among))
        return self._clashing(edits, groups)

    def _clashing(
        self, edits: Sequence[Edit], groups: Iterable[Sequence[str]]
    ) -> Sequence[str] | None:
        clashes = self.prober.clashes
        return next((each for each in groups if each and clashes(self.changed(edits, each))), None)

    def _core(self, edits: Sequence[Edit], suspects: list[str]) -> Core:
        prober, doubts = self.prober, self.prober.doubts
        trains = irreducible(suspects, lambda some: self._clashing(edits, [some]) is not None)
        self._clashed[tuple(trains)] = None
        rules = self.rules_of(trains)

        def all_but(kept: list[Rule]) -> tuple[Rule, ...]:
            return tuple(rule for rule in rules if rule not in kept)

        def rules_clash(kept: list[Rule]) -> bool:
            drops = [rule.drop for rule in all_but(kept)]
            return prober.clashes(self.changed([*edits, *drops], trains))

        needed = irreducible(rules, rules_clash)
        return Core(tuple(trains), tuple(needed), all_but(needed), prober.doubts == doubts)
