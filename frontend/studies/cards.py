"""One study on the page: its question, its form, and its last answer."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend import formats
from frontend.names import sentence, station_names
from frontend.studies import answers, forms
from planner import storage
from planner.jobs.studies import work
from planner.jobs.studies.catalogue import STUDIES
from planner.models import Job, Scenario
from solver.errors import InvalidDocument
from solver.timetable import Network

_VERSIONS_OFFERED = 30


@dataclass(frozen=True)
class Wording:
    question: Any
    method: Any
    button: Any
    form: type[forms.StudyForm]


WORDINGS = {
    "trade-off": Wording(
        _("What does praying early cost?"),
        _("Solves for several allowed waits after adhan, and plots travel time and mean wait."),
        _("Plot the trade-off"),
        forms.TradeOffForm,
    ),
    "practice": Wording(
        _("What does choosing the station save?"),
        _("Compares with stopping each train at the first prayer room it reaches after adhan."),
        _("Work out the saving"),
        forms.SolvingForm,
    ),
    "rooms": Wording(
        _("Where would one more prayer room help most?"),
        _("Tries a prayer room at each station that has none, and ranks them by minutes saved."),
        _("Rank the stations"),
        forms.SolvingForm,
    ),
    "validity": Wording(
        _("How long does the timetable hold?"),
        _("Adhan moves by the day. Checks the same times on each day of the coming year."),
        _("Check the dates"),
        forms.VersionForm,
    ),
    "season": Wording(
        _("Can one timetable serve a season?"),
        _("Solves for all its days at once, and splits it into periods where that cannot be done."),
        _("Solve the season"),
        forms.SeasonForm,
    ),
    "delays": Wording(
        _("How well does the timetable absorb delay?"),
        _("Runs the day many times with random late departures, in the planned order of trains."),
        _("Run the delays"),
        forms.DelaysForm,
    ),
}


class Subject:
    """The scenario as it stands, read once for all the cards of a request."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.document = storage.scenario_document(scenario)
        self.version = work.usual_version(scenario)
        self.versions = list(work.valid_versions(scenario)[:_VERSIONS_OFFERED])


class Card:
    def __init__(self, subject: Subject, name: str, data: QueryDict | None = None) -> None:
        self.subject, self.name = subject, name
        self.study, self.wording = STUDIES[name], WORDINGS[name]
        self.job = work.last_study(subject.scenario, self.study)
        asked = self.job.options if self.job else {}
        self.form = self.wording.form(self.study, asked, subject.versions, data)

    @cached_property
    def obstacle(self) -> str:
        """Why the study cannot be made, if that is so whatever its options."""
        subject = self.subject
        try:
            question = work.question_of(self.study, subject.document, subject.version)
            self.study.request().check(question)
        except InvalidDocument as error:
            return sentence(error.faults[0].message)
        return ""

    @property
    def outdated(self) -> bool:
        return self.job is not None and not storage.is_current(self.job, self.subject.document)

    @property
    def status(self) -> str:
        return status_of(self.job) if self.job else ""

    @property
    def failure(self) -> str:
        return gettext(self.job.error) if self.job and self.job.error else ""

    @cached_property
    def answer(self) -> dict[str, Any] | None:
        """The context of the study's own template."""
        job = self.job
        if job is None or not job.result:
            return None
        report, version = self.study.report.parse(job.result["report"]), work.studied_version(job)
        asked_of = version if version and self.study.of_a_timetable else job
        network = Network.parse(asked_of.snapshot["network"])
        return answers.extras(report) | {
            "template": f"frontend/studies/answers/{self.name}.html",
            "report": report,
            "network": network,
            "names": station_names(network),
            "version": version,
            "version_name": version and forms.version_name(version),
            "version_outdated": version and not storage.is_current(version, self.subject.document),
            "version_passed": version != self.subject.version,
        }


def status_of(job: Job) -> str:
    if job.cancel_requested:
        return gettext("Stopping…")
    if job.state == Job.State.QUEUED:
        return gettext("Waiting for the solver to be free…")
    return gettext("Working: %(done)s of at most %(limit)s s") % {
        "done": formats.number(min(job.seconds, job.time_limit_s), 0),
        "limit": formats.number(job.time_limit_s),
    }
