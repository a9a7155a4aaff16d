"""Studies as jobs. They share one kind of work, under a name each."""

from planner.jobs.studies.catalogue import BY_KIND

KINDS = dict.fromkeys(BY_KIND, "planner.jobs.studies.work.StudyKind")
