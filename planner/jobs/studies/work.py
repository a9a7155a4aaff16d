"""A study as a job: starting it, running it, and opening the timetables that it finds.

`Job.result` holds its `report` and, by key, its `timetables`, each with the scenario it answers.
"""

from django.contrib.auth.models import AnonymousUser, User
from django.db.models import Q, QuerySet

from planner import storage
from planner.jobs.lifecycle import submit
from planner.jobs.results import ResultKind, Show
from planner.jobs.studies.catalogue import BY_KIND, Study
from planner.models import Job, Scenario, Timetable
from planner.models.base import Document
from planner.storage.editing import locked_scenario
from planner.storage.validation import as_object, refusal
from solver.budget import Budget
from solver.fields import quoted
from solver.messages import Message
from solver.timetable import Scenario as Question
from solver.timetable.studies import Answer
from solver.timetable.studies.effort import part_of

_VALID = (Timetable.Status.OPTIMAL, Timetable.Status.FEASIBLE)


def start_study(
    scenario: Scenario,
    study: Study,
    request: object = None,
    *,
    user: User | AnonymousUser | None = None,
) -> Job:
    """Queue a study of the scenario as it is now. `request` has the keys of `study.request`."""
    asked = study.request.parse({} if request is None else dict(as_object(request)))
    with locked_scenario(scenario):
        snapshot = storage.scenario_document(scenario)
        version = _version(scenario, asked.timetable)
        asked.check(question_of(study, snapshot, version))
        return submit(
            Job(
                kind=study.kind,
                scenario=scenario,
                snapshot=snapshot,
                options=asked.model_copy(
                    update={"timetable": version and version.pk}
                ).to_document(),
                time_limit_s=asked.time_limit_s,
                seed=asked.seed,
                created_by=user if isinstance(user, User) else None,
            )
        )


def question_of(study: Study, snapshot: Document, version: Timetable | None) -> Question:
    """The scenario that the study reads: for one of a timetable, the one that this answers."""
    if not study.of_a_timetable:
        return Question.parse(snapshot)
    if version is None:
        raise refusal(Message("This study needs a timetable. Solve the scenario first."))
    return Question.parse(version.snapshot)


def valid_versions(scenario: Scenario) -> QuerySet[Timetable]:
    return scenario.timetables.filter(status__in=_VALID)


def usual_version(scenario: Scenario) -> Timetable | None:
    """The one in force, or else the latest valid one that is not a study's own."""
    own = valid_versions(scenario).filter(Q(in_force=True) | ~Q(origin=Timetable.Origin.STUDY))
    return own.order_by("-in_force", "-id").first()


def _version(scenario: Scenario, pk: int | None) -> Timetable | None:
    if pk is None:
        return usual_version(scenario)
    version = valid_versions(scenario).filter(pk=pk).first()
    if version is None:
        message = Message("This scenario has no valid timetable with the id {id}.", id=pk)
        raise refusal(message, "timetable")
    return version


def last_study(scenario: Scenario, study: Study) -> Job | None:
    return scenario.jobs.filter(kind=study.kind).first()


def studied_version(job: Job) -> Timetable | None:
    return Timetable.objects.filter(pk=job.options.get("timetable")).first()


def open_timetable(
    job: Job, key: str, *, note: str = "", user: User | AnonymousUser | None = None
) -> Timetable:
    """One of a study's timetables as a version. It is stored the first time that it is opened."""
    found = (job.result or {}).get("timetables", {}).get(key) if job.kind in BY_KIND else None
    if found is None or job.scenario is None:
        message = Message("This job has no timetable with the key {key}.", key=quoted(key))
        raise refusal(message, "timetable")
    snapshot, document = found["scenario"], found["timetable"]
    with locked_scenario(job.scenario):
        origin = Timetable.Origin.STUDY
        for version in job.scenario.timetables.filter(
            origin=origin, objective=document["objective"]
        ):
            if (version.snapshot, version.document) == (snapshot, document):
                return version
        return storage.store_timetable(
            job.scenario,
            snapshot,
            document,
            origin=origin,
            based_on=job.snapshot,
            note=note,
            user=user,
        )


class StudyKind(ResultKind):
    def work(self, job: Job, budget: Budget, show: Show) -> Document:
        study, version = BY_KIND[job.kind], studied_version(job)
        asked = study.request.parse(job.options)
        scenario = question_of(study, job.snapshot, version)
        answer = Answer(*storage.load_timetable(version)) if version else None
        # After a worker's restart a study begins anew, so it has all its time again.
        budget = part_of(budget, job.time_limit_s)
        if study.of_a_timetable:
            findings = study.findings(answer, asked, budget)
        else:
            findings = study.findings(scenario, asked, budget, answer)
        result: Document = {}
        for finding in findings:
            timetables = {key: a.document for key, a in finding.answers.items() if a.found}
            result = {"report": finding.report.to_document(), "timetables": timetables}
            show(result)
        return result


class QuickStudyKind(StudyKind):
    """A study that solves nothing takes seconds, and need not wait behind one that does."""

    quick = True
