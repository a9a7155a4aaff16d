"""Labels: ranges of time with a linear cost. Their number does not depend on the step."""

import math

from solver.compiling import Row, Table, compiled


@compiled
def extend(
    labels: Table,
    count: int,
    parent: int,
    source: tuple[int, int, float, float],
    gap: tuple[int, int],
    target: tuple[int, int],
    state: tuple[int, int],
) -> int:
    """Add the cheapest ways from a source range into a target range; return the new count.

    The source is (lo, hi, cost at lo, slope), the gap the least and most time that may pass,
    and the state (duties done, stood). A sloping source gives a sloping label, which takes the
    cheaper end of the gap, and a level one, which starts from the cheaper end of the source.
    """
    lo, hi, cost, slope = source
    least, most = gap
    if lo > hi or least > most:
        return count
    sloping = slope != 0 and lo < hi
    for part in range(2 if sloping and least < most else 1):
        source_lo, source_hi, min_gap, max_gap = lo, hi, least, most
        if sloping and part == 0:
            min_gap = max_gap = least if slope < 0 else most
        elif sloping and slope < 0:
            source_lo, min_gap = hi, least + 1
        elif sloping:
            source_hi, max_gap = lo, most - 1
        first, last = max(source_lo + min_gap, target[0]), min(source_hi + max_gap, target[1])
        if first > last or count == len(labels):
            continue
        label = labels[count]
        count += 1
        label.lo, label.hi, label.ready = first, last, 0
        label.slope = slope if sloping and part == 0 else 0.0
        label.cost = cost + slope * (min(first - min_gap, source_hi) - lo)
        label.done, label.stood = state
        label.parent, label.source_lo, label.source_hi = parent, source_lo, source_hi
        label.min_gap, label.max_gap = min_gap, max_gap
    return count


@compiled
def cost_at(label: Row, time: int) -> float:
    return float(label.cost + label.slope * (time - label.lo))


@compiled
def _trim(label: Row, rival: Row) -> None:
    """Cut off the end of `label` at which `rival` is no dearer and has no less behind it."""
    lo, hi = max(label.lo, rival.lo), min(label.hi, rival.hi)
    if lo > hi or label.done & ~rival.done:
        return
    excess_lo = cost_at(label, lo) - cost_at(rival, lo)
    excess_hi = cost_at(label, hi) - cost_at(rival, hi)
    if excess_lo < 0 and excess_hi < 0:
        return
    if excess_hi < 0:
        hi = min(hi - 1, lo + math.floor(excess_lo / (rival.slope - label.slope)))
    elif excess_lo < 0:
        lo = max(lo + 1, hi - math.floor(excess_hi / (label.slope - rival.slope)))
    if lo == label.lo:
        label.cost = cost_at(label, hi + 1)
        label.lo = hi + 1
    elif hi == label.hi:
        label.hi = lo - 1


@compiled
def keep_best(labels: Table, start: int, end: int) -> int:
    """Trim labels against each other and drop those with nothing left; return the new end."""
    kept = start
    for index in range(start, end):
        label = labels[index]
        for other in range(start, kept):
            rival = labels[other]
            if rival.stood == label.stood and rival.lo <= label.hi and label.lo <= rival.hi:
                _trim(label, rival)
                _trim(rival, label)
        if label.lo <= label.hi:
            labels[kept] = label
            kept += 1
    end, kept = kept, start
    for index in range(start, end):
        if labels[index].lo <= labels[index].hi:
            labels[kept] = labels[index]
            kept += 1
    return kept
