"""Which runs to make, the most needed first, so that a benchmark that is cut short still tells."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmarks.results import Method, Record, Run
from benchmarks.running import covers

OWN_CASES = Path(__file__).parent / "cases"

LARGEST, ITS_TENTH = "desert-300", "desert-30"
HARD_PROOFS = (
    "mashhad-20-window",
    "mashhad-30-window",
    *(f"mashhad-24-early-{wait}" for wait in range(20, 70, 10)),
    "single-track-14",
)
FINE_STEP_CASES = ("mashhad-30-window", ITS_TENTH)
MOVES_PER_TRAIN = 50

# Unless `wide`, the MILP runs where its paper did, and on a few sizes of single track.
_BIG_M_CASES = (
    *(f"worked-example-{letter}" for letter in "ab"),
    *(f"mashhad-{trains}-window" for trains in (10, 16, 20, 30)),
    *(f"single-track-{number:02}" for number in (1, 5, 10, 14)),
)


def find_cases(folders: list[Path], patterns: list[str]) -> dict[str, Path]:
    """By name. Of two files with one name, the benchmark's own is taken."""
    found = {path.stem: path for folder in [*folders, OWN_CASES] for path in folder.glob("*.json")}
    wanted = [name for name in found if any(map(Path(name).match, patterns or ["*"]))]
    return {name: found[name] for name in sorted(wanted, key=lambda n: (n.split("-")[0], n))}


@dataclass(frozen=True)
class Plan:
    record: Record
    cases: dict[str, Path]
    seeds: int
    wide: bool

    def batches(self) -> Iterator[list[Run]]:
        """Runs of one method each. A batch is chosen when those before it are done."""
        yield [self._run("manzel", case, 0) for case in self.cases]
        yield self._fixed_work()
        yield self._baseline("plain", 0)
        yield self._baseline("crossings", 0)
        yield self._baseline("big_m", 0)
        for seed in range(1, self.seeds):
            yield [self._run("manzel", case, seed) for case in self._quickest_first()]
        for seed in range(1, self.seeds):
            for method in ("plain", "crossings", "big_m"):
                yield self._baseline(method, seed)

    def _run(self, method: Method, case: str, seed: int) -> Run:
        has_long_target = case in (LARGEST, *HARD_PROOFS)
        long = has_long_target and (self.wide or (method == "manzel" and not seed))
        limit = self.record.long_s if long else self.record.short_s
        return Run(method=method, case=case, seed=seed, limit_s=limit)

    def _fixed_work(self) -> list[Run]:
        pairs = [(case, step_s) for case in FINE_STEP_CASES for step_s in (None, 1)]
        limit = self.record.long_s
        return [
            Run(method="manzel", case=case, limit_s=limit, moves=MOVES_PER_TRAIN, step_s=step_s)
            for case, step_s in [*pairs, (LARGEST, None)]
            if case in self.cases
        ]

    def _baseline(self, method: Method, seed: int) -> list[Run]:
        def usual(case: str) -> bool:
            if method == "crossings":
                return case.startswith("single-track")
            return method == "plain" or case in _BIG_M_CASES

        return [
            self._run(method, case, seed)
            for case, path in self.cases.items()
            if (self.wide or usual(case)) and covers(method, path)
        ]

    def _quickest_first(self) -> list[str]:
        first = {r.run.case: r.seconds for r in self.record.timed("manzel") if not r.run.seed}
        return sorted((case for case in first if case in self.cases), key=first.__getitem__)
