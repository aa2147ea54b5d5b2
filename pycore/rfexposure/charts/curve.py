"""The total at each distance, sampled where it bends, jumps or ends."""

import heapq
import math
from collections.abc import Iterable
from itertools import pairwise

from ..assessment.case import Case
from ..assessment.choice import choose
from ..inverse.distance import at_distance, edges_cm

Sample = tuple[float, float | None]
"""A distance in cm and the total there; None where calculation gives none."""

_FIRST_STRETCHES = 6
_MOST_REFINEMENTS = 240
_MOST_SOURCES_JUDGED = 3_000
"""Bounds the refining: a device of many sources gets a coarser curve, with the same edges."""
_FINEST_SHARE = 1 / 300
_STRAIGHT_ENOUGH = 0.015
_BESIDE = 1e-7


def total_at(case: Case, distance_cm: float) -> float | None:
    """The greatest ratio or sum with every source at one distance, if that proves anything."""
    # A measured value says nothing about a distance closer than its own.
    if any(exposure.measured and distance_cm < exposure.distance_cm for exposure in case.exposures):
        return None
    choice = choose(at_distance(case, distance_cm))
    outcomes = [choice.outcome(index) for index in range(len(case.exposures))]
    if any(one.reason or (not one.passes and choice.waits_for_gain(i)) for i, one in enumerate(outcomes)):
        return None
    return max([*(outcome.deciding_ratio or 0.0 for outcome in outcomes), *choice.totals.sums])


def _bend(near: float | None, middle: float | None, far: float | None) -> float:
    """How far three evenly spaced totals are from a straight line on logarithmic axes."""
    if near and middle and far:
        return abs(math.log(middle) - (math.log(near) + math.log(far)) / 2)
    return 0.0 if near == middle == far else 1.0


def samples(case: Case, low_cm: float, high_cm: float, marked_cm: Iterable[float]) -> list[Sample]:
    """Most limits are powers of the distance, and so straight here: a few points draw them exactly."""
    width = math.log(high_cm / low_cm)
    wanted = {low_cm * math.exp(width * step / _FIRST_STRETCHES) for step in range(1, _FIRST_STRETCHES)}
    measured_cm = max((exposure.distance_cm for exposure in case.exposures if exposure.measured), default=0)
    for edge_cm in (*edges_cm(case), measured_cm):
        wanted |= {edge_cm * (1 - _BESIDE), edge_cm, edge_cm * (1 + _BESIDE)}
    totals = {
        distance_cm: total_at(case, distance_cm)
        for distance_cm in {low_cm, high_cm, *wanted, *marked_cm}
        if low_cm <= distance_cm <= high_cm
    }
    waiting = [(-math.log(far / near), near, far) for near, far in pairwise(sorted(totals))]
    heapq.heapify(waiting)
    refinements = min(_MOST_REFINEMENTS, _MOST_SOURCES_JUDGED // len(case.exposures))
    while waiting and refinements:
        _, near, far = heapq.heappop(waiting)
        if (stretch := math.log(far / near)) < width * _FINEST_SHARE:
            continue
        middle, refinements = math.sqrt(near * far), refinements - 1
        totals[middle] = total_at(case, middle)
        if (bend := _bend(totals[near], totals[middle], totals[far])) > _STRAIGHT_ENOUGH:
            heapq.heappush(waiting, (-bend * stretch, near, middle))
            heapq.heappush(waiting, (-bend * stretch, middle, far))
    return sorted(totals.items())
