"""Further questions about a version: solve it again, add a train, say why it has no trains."""

KINDS = {
    "asking.revise": "planner.jobs.asking.searches.ReviseKind",
    "asking.repair": "planner.jobs.asking.searches.RepairKind",
    "asking.replan": "planner.jobs.asking.searches.ReplanKind",
    "asking.offer": "planner.jobs.asking.offers.OfferKind",
    "asking.diagnose": "planner.jobs.asking.diagnoses.DiagnosisKind",
}
