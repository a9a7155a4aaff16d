"""The questions and their answers, as the OpenAPI schema describes them."""

from planner.api.serializers import DocumentSerializer, JobSerializer
from planner.jobs.asking.base import Choice
from planner.jobs.asking.offers import OfferRequest, Offers
from planner.jobs.asking.revisions import RepairRequest, ReplanRequest, ReviseRequest
from planner.jobs.asking.searches import Outcome
from solver.timetable.asking import Diagnosis


class ReviseRequestSerializer(DocumentSerializer):
    record, ids = ReviseRequest, ()


class RepairRequestSerializer(DocumentSerializer):
    record, ids = RepairRequest, ()


class ReplanRequestSerializer(DocumentSerializer):
    record, ids = ReplanRequest, ()


class OfferRequestSerializer(DocumentSerializer):
    record, ids = OfferRequest, ()


class ChoiceSerializer(DocumentSerializer):
    record, ids = Choice, ()


class OutcomeSerializer(DocumentSerializer):
    record, ids = Outcome, ()


class OffersSerializer(DocumentSerializer):
    record, ids = Offers, ()


class DiagnosisSerializer(DocumentSerializer):
    record, ids = Diagnosis, ()


class RevisionJobSerializer(JobSerializer):
    result = OutcomeSerializer(allow_null=True)  # type: ignore[assignment]


class OfferJobSerializer(JobSerializer):
    result = OffersSerializer(allow_null=True)  # type: ignore[assignment]


class DiagnosisJobSerializer(JobSerializer):
    result = DiagnosisSerializer(allow_null=True)  # type: ignore[assignment]
