"""The least distance at which a device passes, in figures and in words. It is not the manual's."""

from collections.abc import Iterator
from typing import NamedTuple

from ..assessment.case import Case
from ..assessment.choice import Choice, choose
from ..figures import plain, show_distance
from ..quantities import MAX_DISTANCE_CM
from ..rules.base import MOBILE_FROM_CM
from .distance import at_distance, least_distance_cm, manual_distance_cm
from .statement import raised_distances_cm


class Separation(NamedTuple):
    least_cm: float | None = None
    manual_cm: float | None = None
    safe_cm: float | None = None
    """`manual_cm`, raised where the field is over the limit there."""
    frees_pins: bool = False
    note: str = ""


def _uses_field(choice: Choice) -> bool:
    return any(method and method.calculated_field for method in choice.methods)


def _cautions(case: Case, least_cm: float, field_cm: float | None) -> Iterator[str]:
    """Why the least distance may not simply be taken."""
    if field_cm:
        yield f"Closer than {show_distance(field_cm)}, though, the calculated field is over the limit."
    if least_cm < MOBILE_FROM_CM and not all(exposure.portable for exposure in case.exposures):
        yield (f"Going below {plain(MOBILE_FROM_CM)} cm makes the product portable, and changes the filing.")
    grants = (one.grant for one in case.sources if case.rule_set.services.grants_bind)
    if least_cm < (grant_cm := max((one.min_distance_cm or 0 for one in grants if one), default=0)):
        yield f"The module's grant allows no less than {show_distance(grant_cm)}."


def separation(choice: Choice) -> Separation:
    case = choice.decision.case
    if case.conditions.body_part == "implant":
        return Separation(note="An implant has no separation distance.")
    least_cm = least_distance_cm(case)
    frees_pins = least_cm is None and any(case.pins)
    if frees_pins:
        case = case.unpinned()
        least_cm = least_distance_cm(case)
    if least_cm is None:
        note = "There is no distance from which it passes at every greater distance"
        far = choose(at_distance(case, MAX_DISTANCE_CM))
        waiting = any(not passes and far.waits_for_gain(i) for i, passes in enumerate(far.totals.passing))
        return Separation(note=f"{note}, until the antenna gain is given." if waiting else f"{note}.")
    filed_on_field = choice.decision.passes and _uses_field(choice)
    manual_cm = manual_distance_cm(
        least_cm, rests_on_field=filed_on_field or _uses_field(choose(at_distance(case, least_cm)))
    )
    safe_cm = max([manual_cm, *raised_distances_cm(choose(at_distance(case, manual_cm))).values()])
    would = "would still" if choice.decision.passes else "would"
    where = "at any distance, contact included"
    if least_cm:
        where = f"with every source at {show_distance(least_cm)} or more"
    lead = "With every method chosen automatically, the" if frees_pins else "The"
    cautions = _cautions(case, least_cm, safe_cm if safe_cm > manual_cm else None)
    note = " ".join([f"{lead} calculation {would} pass {where}.", *cautions])
    return Separation(least_cm, manual_cm, safe_cm, frees_pins, note)
