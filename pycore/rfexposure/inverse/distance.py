"""The least distance from which a device passes at that and every greater distance."""

import math

from ..assessment.case import Case
from ..assessment.decision import passes
from ..quantities import MAX_DISTANCE_CM
from ..rules.base import MOBILE_FROM_CM
from .search import last_passing

STEPS_PER_CM = 100


def at_distance(case: Case, distance_cm: float) -> Case:
    """The case with every source at one distance."""
    return case._replace(
        exposures=[exposure._replace(distance_cm=distance_cm) for exposure in case.exposures]
    )


def edges_cm(case: Case) -> list[float]:
    """The distances at which moving away can turn a pass into a fail, because a method ends or changes."""
    edges = {MOBILE_FROM_CM}
    for method in case.rule_set.methods:
        edges.update((*method.distance_edges_cm, method.range.up_to_cm))
    return sorted(edges - {math.inf})


def _steps_up(distance_cm: float) -> int:
    return math.ceil(round(distance_cm * STEPS_PER_CM, 6))


def least_distance_cm(case: Case) -> float | None:
    """Rounded up to 0.1 mm. None if the device fails however far away it is."""

    def passes_at(distance_cm: float) -> bool:
        return passes(at_distance(case, distance_cm))

    # A measured value says nothing about a distance closer than its own.
    floor = _steps_up(
        max((exposure.distance_cm for exposure in case.exposures if exposure.measured), default=0)
    )
    top = _steps_up(MAX_DISTANCE_CM)
    if not passes_at(MAX_DISTANCE_CM):
        return None
    # Between two edges, farther is never worse. From the top down, try a stretch, then its lower edge.
    for edge in sorted(
        {floor, *(step for step in map(_steps_up, edges_cm(case)) if step > floor)}, reverse=True
    ):
        if not passes_at(edge / STEPS_PER_CM + 1e-9):
            failing = last_passing(
                lambda step: not passes_at(step / STEPS_PER_CM), edge + 1, top - 1, edge + 256
            )
            return ((edge if failing is None else failing) + 1) / STEPS_PER_CM
        if not passes_at(edge / STEPS_PER_CM):
            return (edge + 1) / STEPS_PER_CM
        top = edge
    return floor / STEPS_PER_CM


def nearest_passing_cm(case: Case, from_cm: float) -> float | None:
    """The nearest whole mm (cm beyond 5 cm) that passes, up to the last edge. It brings no source closer."""
    low = _steps_up(max(from_cm, *(exposure.distance_cm for exposure in case.exposures)))

    def fails(step: int) -> bool:
        return not passes(at_distance(case, step / STEPS_PER_CM))

    for edge in map(_steps_up, edges_cm(case)):
        if low < edge and not fails(edge - 1):
            failing = last_passing(fails, low, edge - 1, low)
            least_cm = (low if failing is None else failing + 1) / STEPS_PER_CM
            rounded_cm = manual_distance_cm(least_cm, rests_on_field=False)
            if not fails(_steps_up(rounded_cm)):
                return rounded_cm
        low = max(low, edge + 1)
    return None


def manual_distance_cm(least_cm: float, *, rests_on_field: bool) -> float:
    """The distance for a user manual: up to a whole mm as far as 5 cm, and to a whole cm beyond."""
    rounded_cm = math.ceil(round(least_cm * 10, 6)) / 10 if least_cm <= 5 else float(math.ceil(least_cm))
    return max(rounded_cm, MOBILE_FROM_CM) if rests_on_field else rounded_cm
