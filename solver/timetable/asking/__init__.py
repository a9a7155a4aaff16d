"""Why a scenario has no timetable, and which changes give it one."""

from solver.timetable.asking.diagnosing import diagnose
from solver.timetable.asking.diagnosis import Clash, ClashingRule, Diagnosis, Remedy, Step

__all__ = ["Clash", "ClashingRule", "Diagnosis", "Remedy", "Step", "diagnose"]
