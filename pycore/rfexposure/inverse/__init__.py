"""The inverse questions, asked of the assessment: how close, how strong, and what would fix it."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ..assessment.case import Case, cases
from ..assessment.choice import Choice, choose
from ..assessment.decision import Route
from ..assessment.fields import Fields, field_ratio
from ..collector import collector_paused
from ..device import Device
from ..figures import show_distance, within
from ..power import source_power
from ..quantities import MAX_DISTANCE_CM
from ..rules.base import Exposure, Method
from .answers import GAIN_NOTE, Answers, Solution
from .distance import at_distance, least_distance_cm, manual_distance_cm
from .fixes import KnownSource, fixes, responsible
from .headroom import add_allowed_gain, headroom
from .statement import raised_distances_cm, stated_distances_cm

__all__ = ["Answers", "Solution", "solve"]


def _uses_field(choice: Choice) -> bool:
    return any(method and method.calculated_field for method in choice.methods)


class _Distances(NamedTuple):
    least_cm: float | None = None
    manual_cm: float | None = None
    safe_cm: float | None = None
    """The manual distance, raised where the field is over the limit there."""
    frees_pins: bool = False
    note: str = ""


def _distances(case: Case, choice: Choice) -> _Distances:
    if case.conditions.body_part == "implant":
        return _Distances(note="An implant has no separation distance.")
    least_cm = least_distance_cm(case)
    frees_pins = least_cm is None and any(case.pins)
    if frees_pins:
        case = case.unpinned()
        least_cm = least_distance_cm(case)
    if least_cm is None:
        note = "No distance can be stated from which it passes at every greater distance"
        far = choose(at_distance(case, MAX_DISTANCE_CM))
        waiting = any(not passes and far.waits_for_gain(i) for i, passes in enumerate(far.totals.passing))
        return _Distances(note=f"{note}, until the antenna gain is given." if waiting else f"{note}.")
    filed_on_field = choice.decision.passes and _uses_field(choice)
    manual_cm = manual_distance_cm(
        least_cm, rests_on_field=filed_on_field or _uses_field(choose(at_distance(case, least_cm)))
    )
    note = "It passes at any distance, contact included."
    if least_cm:
        note = f"It passes with every source at {show_distance(least_cm)} or more."
    if frees_pins:
        note = f"With every method chosen automatically, i{note[1:]}"
    safe_cm = max([manual_cm, *raised_distances_cm(choose(at_distance(case, manual_cm))).values()])
    if safe_cm:
        why = ", since the calculated field is over the limit closer" if safe_cm > manual_cm else ""
        note += f" The least distance to state in the user manual is {show_distance(safe_cm)}{why}."
    return _Distances(least_cm, manual_cm, safe_cm, frees_pins, note)


def _alternative(device: Device, case: Case) -> Case | None:
    other = case.rule_set.alternative
    return cases(device.model_copy(update={"rules": (other,)}))[0] if other else None


def _field_fits(field: Method | None, others: float, exposure: Exposure) -> bool:
    return within(others + field_ratio(field, exposure))


def _known_sources(choice: Choice) -> Iterator[KnownSource]:
    case, fields = choice.decision.case, Fields.of(choice).totals
    shares = zip(choice.decision.allowances(), Route(fields, ()).shares(case), strict=True)
    for index, (allowance, field_share) in enumerate(shares):
        source, exposure = case.sources[index], case.exposures[index]
        power = source_power(source)
        found = headroom(source.name, allowance, exposure, power)
        rest_fits = fields.faults.keys() <= {case.radios.group_of[index]} and field_share.rest_passes
        in_the_field = allowance._replace(
            enough=allowance.enough and rest_fits,
            also=partial(_field_fits, case.rule_set.field_method, field_share.others or 0.0),
        )
        if power:
            add_allowed_gain(found, in_the_field, exposure, power)
        yield KnownSource(exposure, power, in_the_field, found)


def _answers(device: Device, case: Case) -> Answers:
    names, choice = [source.name for source in case.sources], choose(case)
    parts = list(_known_sources(choice))
    least_cm, manual_cm, safe_cm, frees_pins, note = _distances(case, choice)
    return Answers(
        rules=case.rule_set.id,
        passes=choice.decision.passes,
        least_distance_cm=least_cm,
        manual_distance_cm=manual_cm,
        distance_frees_pins=frees_pins,
        distance_note=note,
        sources=[part.headroom for part in parts],
        gain_note=GAIN_NOTE,
        responsible=[names[index] for index in responsible(choice)],
        fixes=[]
        if choice.decision.passes
        else fixes(case, _alternative(device, case), choice, parts, None if frees_pins else safe_cm),
        statement_distance_cm=max(stated_distances_cm(choice).values(), default=None),
    )


@collector_paused()
def solve(device: Device) -> Solution:
    """The least distance, each source's headroom and the ways out, under each of the device's rule sets."""
    return Solution([_answers(device, case) for case in cases(device)])
