"""The inverse questions, asked of the assessment: how close, how strong, and what would fix it."""

from ..assessment.case import Case, cases
from ..assessment.choice import Choice, choose
from ..collector import collector_paused
from ..device import Device
from ..figures import show_distance
from ..power import source_power
from ..quantities import MAX_DISTANCE_CM
from .answers import GAIN_NOTE, Answers, Solution
from .distance import at_distance, least_distance_cm, manual_distance_cm
from .fixes import KnownSource, fixes, responsible
from .headroom import headroom

__all__ = ["Answers", "Solution", "solve"]


def _uses_field(choice: Choice) -> bool:
    return any(method and method.calculated_field for method in choice.methods)


def _distances(case: Case, choice: Choice) -> tuple[float | None, float | None, bool, str]:
    """The least and the manual distance, whether they need the pins removed, and all that in words."""
    if case.exposures[0].conditions.body_part == "implant":
        return None, None, False, "An implant has no separation distance."
    least_cm = least_distance_cm(case)
    frees_pins = least_cm is None and any(case.pins)
    if frees_pins:
        case = case.unpinned()
        least_cm = least_distance_cm(case)
    if least_cm is None:
        note = "No distance can be stated from which it passes at every greater distance"
        far = choose(at_distance(case, MAX_DISTANCE_CM))
        waiting = any(not passes and far.waits_for_gain(i) for i, passes in enumerate(far.totals.passing))
        return None, None, False, f"{note}, until the antenna gain is given." if waiting else f"{note}."
    filed_on_field = choice.decision.passes and _uses_field(choice)
    manual_cm = manual_distance_cm(
        least_cm, rests_on_field=filed_on_field or _uses_field(choose(at_distance(case, least_cm)))
    )
    note = "It passes at any distance, contact included."
    if least_cm:
        note = f"It passes with every source at {show_distance(least_cm)} or more."
    if frees_pins:
        note = f"With every method chosen automatically, i{note[1:]}"
    if manual_cm:
        note += f" The least distance to state in the user manual is {show_distance(manual_cm)}."
    return least_cm, manual_cm, frees_pins, note


def _alternative(device: Device, case: Case) -> Case | None:
    other = case.rule_set.alternative
    return cases(device.model_copy(update={"rules": (other,)}))[0] if other else None


def _answers(device: Device, case: Case) -> Answers:
    names = [source.name for source in device.sources]
    powers = map(source_power, device.sources)
    choice = choose(case)
    parts = [
        KnownSource(exposure, power, allowance, headroom(name, allowance, exposure, power))
        for name, exposure, power, allowance in zip(
            names, case.exposures, powers, choice.decision.allowances(), strict=True
        )
    ]
    least_cm, manual_cm, frees_pins, note = _distances(case, choice)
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
        else fixes(case, _alternative(device, case), choice, parts, None if frees_pins else manual_cm),
    )


@collector_paused()
def solve(device: Device) -> Solution:
    """The least distance, each source's headroom and the ways out, under each of the device's rule sets."""
    return Solution([_answers(device, case) for case in cases(device)])
