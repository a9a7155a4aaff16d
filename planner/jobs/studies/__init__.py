"""Studies as jobs. Each is a kind of its own, so that jobs can be listed by study."""

from planner.jobs.studies.catalogue import BY_KIND

KINDS = {
    kind: f"planner.jobs.studies.work.{'QuickStudyKind' if study.of_a_timetable else 'StudyKind'}"
    for kind, study in BY_KIND.items()
}
