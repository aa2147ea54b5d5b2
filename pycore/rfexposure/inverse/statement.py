"""The distances that the user manual states."""

import math

from ..assessment.choice import Choice
from ..assessment.fields import Fields
from ..quantities import MAX_DISTANCE_CM
from ..rules.base import MOBILE_FROM_CM
from .distance import manual_distance_cm
from .search import last_passing


def raised_distances_cm(choice: Choice) -> dict[str, float]:
    """For each radio whose field is over the limit, alone or in a sum, the whole cm from which it is not."""
    fields = Fields.of(choice)
    if not fields.over:
        return {}
    radios = {fields.case.radios.radio_of[index] for index in fields.totals.sources_over()}
    low, high = math.floor(MOBILE_FROM_CM), math.floor(MAX_DISTANCE_CM)
    too_close = last_passing(lambda at_cm: not fields.within_from(radios, at_cm), low, high, low)
    return dict.fromkeys(radios, float((too_close or low) + 1))


def stated_distances_cm(choice: Choice) -> dict[str, float]:
    """For each radio, its greatest assessed distance, rounded up and raised. Empty with no statement."""
    case = choice.decision.case
    if not choice.decision.passes or case.conditions.body_part == "implant":
        return {}
    found = dict.fromkeys(case.radios.sources_of, 0.0) | raised_distances_cm(choice)
    for radio, exposure, method in zip(case.radios.radio_of, case.exposures, choice.methods, strict=True):
        on_field = bool(method and method.calculated_field)
        found[radio] = max(found[radio], manual_distance_cm(exposure.distance_cm, rests_on_field=on_field))
    return found
