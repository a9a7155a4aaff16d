"""Rules 5 and 7 as intervals: small however wide the leeway, and strong on single track."""

from ortools.sat.python import cp_model

from solver.cpsat import HintedModel
from solver.timetable.model.uses import Use


def one_at_a_time(model: HintedModel, uses: list[Use], headway: int) -> None:
    model.add_no_overlap([_interval(model, use, headway) for use in uses])


def at_most(model: HintedModel, tracks: int, uses: list[Use]) -> None:
    if len(uses) > tracks:
        model.add_cumulative([_interval(model, use, 0) for use in uses], [1] * len(uses), tracks)


def _interval(model: HintedModel, use: Use, gap: int) -> cp_model.IntervalVar:
    length = model.integer(use.shortest, use.longest, use.end.hint - use.start.hint)
    return model.new_interval_var(use.start.time, length + gap, use.end.time + gap, "")
