"""The job that makes a timetable."""

from collections.abc import Callable

from django.contrib.auth.models import AnonymousUser, User
from pydantic import Field

from planner.jobs.asking.diagnoses import diagnose_if_empty
from planner.jobs.kinds import News
from planner.jobs.lifecycle import submit
from planner.limits import LARGEST_SEED, LONGEST_TIME_LIMIT_S
from planner.models import Job, Scenario, Timetable
from planner.models.base import Document
from planner.storage import scenario_document, store_timetable
from planner.storage.editing import locked_scenario
from planner.storage.validation import as_object, refusal
from solver import timetable as solver
from solver.budget import Budget
from solver.documents import Record
from solver.messages import Message

DEFAULT_TIME_LIMIT_S = Budget.time_limit_s
SEARCH_KINDS = ("timetable", "asking.revise", "asking.repair", "asking.replan")
"""The kinds of job that end in a new version, and that the timetable page follows."""


class SolveRequest(Record):
    """How to search."""

    time_limit_s: float = Field(
        DEFAULT_TIME_LIMIT_S,
        strict=True,
        gt=0,
        le=LONGEST_TIME_LIMIT_S,
        description="The search ends by then, and sooner once its timetable is proved best.",
    )
    seed: int = Field(0, ge=0, le=LARGEST_SEED, description="Another seed searches another way.")
    start_from: int | None = Field(
        None, ge=1, lt=2**63, description="The id of a timetable to keep improving."
    )


def start_solve(
    scenario: Scenario, request: object = None, *, user: User | AnonymousUser | None = None
) -> Job:
    """Queue a solve of the scenario as it is now. `request` has the keys of `SolveRequest`."""
    asked = SolveRequest.parse({} if request is None else dict(as_object(request)))
    options = {}
    with locked_scenario(scenario):
        if asked.start_from is not None:
            options["start_from"] = _start_timetable(scenario, asked.start_from).pk
        return submit(
            Job(
                kind="timetable",
                scenario=scenario,
                snapshot=scenario_document(scenario),
                options=options,
                time_limit_s=asked.time_limit_s,
                seed=asked.seed,
                created_by=user if isinstance(user, User) else None,
            )
        )


def _start_timetable(scenario: Scenario, timetable_id: int) -> Timetable:
    start = scenario.timetables.filter(pk=timetable_id).first()
    if start is None:
        message = Message("This scenario has no timetable with the id {id}.", id=timetable_id)
        raise refusal(message, "start_from")
    if not start.found:
        raise refusal(Message("That result has no trains to start from."), "start_from")
    return start


class TimetableKind:
    def warm_up(self) -> None:
        solver.warm_up()

    def run(self, job: Job, budget: Budget, report: Callable[[News], None]) -> Document:
        reported: solver.Timetable | None = None

        def on_progress(progress: solver.Progress) -> None:
            nonlocal reported
            best = progress.timetable if progress.timetable is not reported else None
            reported = progress.timetable
            document = best.to_document() if best else None
            report(News(progress.seconds, progress.objective, progress.bound, document))

        scenario = solver.parse_scenario(job.snapshot)
        return solver.solve(scenario, budget, on_progress, start=self._start(job)).to_document()

    def _start(self, job: Job) -> solver.Timetable | None:
        if job.best:
            return solver.parse_timetable(job.best)
        earlier = Timetable.objects.filter(pk=job.options.get("start_from")).first()
        return solver.parse_timetable(earlier.document) if earlier else None

    def store(self, job: Job, result: Document) -> None:
        if job.scenario is not None:
            diagnose_if_empty(store_timetable(job.scenario, job.snapshot, result, job))
