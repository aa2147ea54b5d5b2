"""What a row's values should be: power density, field strength, the power compared, the exclusion value."""

import math
from typing import NamedTuple

from ..figures import plain, within
from ..intake.figures.amounts import to_linear
from ..rules import all_methods, provisions_with
from ..rules.base import EIRP, ERP, POWER, POWER_OR_ERP, Conditions, Exposure
from ..rules.base.field import far_field
from .conversions import DIPOLE_GAIN, erp_slips
from .limits import Candidate, at_frequency
from .matching import Derivation, Slip, products
from .subject import AuditedRow

_REFLECTIONS = (2.56, 4.0)
LOWER_COMPARED = "The lower of the conducted and the radiated power was compared; the rule takes {}."


class Expected(NamedTuple):
    """The arguments of `Subject.check`."""

    right: float
    derivations: list[Derivation]
    slips: list[Slip]

    def times(self, factor: float) -> "Expected":
        return Expected(
            self.right * factor,
            [one.times(factor) for one in self.derivations],
            [one.times(factor) for one in self.slips],
        )


def _field_figures(exposure: Exposure) -> tuple[float, float] | None:
    eirp_mw = (exposure.eirp_mw or 0) * exposure.conditions.reflection
    return far_field(eirp_mw, exposure.distance_cm) if eirp_mw and exposure.distance_cm else None


def density(subject: AuditedRow, distance_cm: float) -> Expected | None:
    eirp_mw, figures = (
        subject.exposure.eirp_mw,
        _field_figures(subject.exposure._replace(distance_cm=distance_cm)),
    )
    if not figures or not eirp_mw:
        return None
    expected = Expected(eirp_mw, subject.eirp_derivations, subject.eirp_slips).times(figures[0] / eirp_mw)
    unsquared = "The distance R was not squared."
    expected.slips.extend(
        [
            Slip("distance-not-squared", unsquared, expected.right * distance_cm),
            Slip("distance-not-squared", unsquared, expected.right * distance_cm / 100),
            Slip("wrong-formula", "The factor 4π was left out.", expected.right * 4 * math.pi),
            Slip("wrong-formula", "π was left out of 4π.", expected.right * math.pi),
        ]
    )
    if subject.is_alone_unconfirmed and not subject.facts.mentions_reflection:
        expected.slips.append(Slip("wrong-formula", "The 4 was left out of 4π.", expected.right * 4))
    for factor in _REFLECTIONS:
        cause = f"It includes a ground reflection factor of {plain(factor)}."
        expected.slips.append(Slip("reflection", cause, expected.right * factor, "note"))
    return expected


def field_strength(subject: AuditedRow, distance_cm: float) -> Expected | None:
    figures, flux = (
        _field_figures(subject.exposure._replace(distance_cm=distance_cm)),
        density(subject, distance_cm),
    )
    if not figures or not flux:
        return None
    return square_root(flux.times(figures[1] ** 2 / flux.right))


def as_the_method_counts(
    expected: Expected, subject: AuditedRow, candidate: Candidate, *, field: bool
) -> Expected:
    """A method may count less averaging than the source has."""
    exposure, outcome = subject.exposure, candidate.judge(subject.exposure)
    plain_figures = _field_figures(exposure)
    if not candidate.method.calculated_field or not outcome.value or not plain_figures:
        return expected
    factor = (to_linear(outcome.value, outcome.unit or "") / plain_figures[0]) ** (0.5 if field else 1)
    if within(factor):
        return expected
    counted, cause = expected.times(factor), "It takes more averaging than the method allows for a pulse."
    return counted._replace(slips=[Slip("pulse", cause, expected.right, "note"), *counted.slips])


def square_root(expected: Expected) -> Expected:
    slips = [slip._replace(value=math.sqrt(slip.value)) for slip in expected.slips if slip.value > 0]
    return Expected(
        math.sqrt(expected.right), [derivation.raised(0.5) for derivation in expected.derivations], slips
    )


def compared_power(subject: AuditedRow, candidate: Candidate) -> Expected | None:
    """The power that a method sets against its threshold."""
    exposure, compares = subject.exposure, candidate.method.compares
    power_mw, eirp_mw = exposure.power_mw, exposure.eirp_mw
    if power_mw is None or (eirp_mw is None and compares is not POWER):
        return None
    choices = {"the conducted power": Expected(power_mw, subject.power_derivations, subject.power_slips)}
    if eirp_mw is not None:
        choices["the EIRP"] = Expected(eirp_mw, subject.eirp_derivations, subject.eirp_slips)
        erp_derivations = [derivation.times(1 / DIPOLE_GAIN) for derivation in subject.eirp_derivations]
        choices["the ERP"] = Expected(eirp_mw / DIPOLE_GAIN, erp_derivations, erp_slips(subject, eirp_mw))
    radiated = "the ERP" if compares in (ERP, POWER_OR_ERP) else "the EIRP"
    names = ["the conducted power"] * candidate.method.uses_power + [radiated] * (compares is not POWER)
    name = max(names, key=lambda one: choices[one].right)
    taken, slips = choices[name], []
    for other, expected in choices.items():
        if expected.right > taken.right:
            cause = f"It compares {other}, which is more than {name} that the rule takes."
            slips.append(Slip("greater-power-compared", cause, expected.right, "note"))
        elif (
            other != name and compares not in (EIRP, ERP) and not (other == "the ERP" and name == "the EIRP")
        ):
            slips.append(Slip("lower-power-compared", LOWER_COMPARED.format(name), expected.right))
    return Expected(taken.right, taken.derivations, [*slips, *taken.slips])


def exclusion_value(subject: AuditedRow) -> Expected | None:
    """Unrounded, or rounded at any of the steps where the procedure rounds."""
    exposure = subject.exposure._replace(conditions=Conditions())

    method = provisions_with("exclusion_value")[0][0]
    candidate = Candidate(all_methods()[method], method, Conditions())

    def figures(changed: Exposure) -> dict[str, float]:
        return method.figures(method.judge(changed))

    power = compared_power(subject, candidate)
    if not power or not (right := figures(exposure)):
        return None
    per_mw = right["exclusion_value"] / power.right
    whole = [
        Derivation.exact(math.floor(derivation.value + 0.5), wrong=derivation.wrong)
        for derivation in power.derivations
    ]
    stated = [
        float(one.figure.number) * to_linear(1, one.figure.unit) for one in subject.row.entries["frequency"]
    ]
    beside_a_band = len({one.column.index for one in subject.row.entries["frequency"]}) > 1
    roots = [
        Derivation.exact(math.sqrt(f / exposure.high_mhz))
        for f in (stated if beside_a_band else [exposure.high_mhz])
    ]
    expected = Expected(power.right, products([*power.derivations, *whole], roots), power.slips).times(per_mw)
    expected.derivations.append(Derivation.exact(right["exclusion_value_rounded"]))
    low_edge = figures(at_frequency(exposure, exposure.low_mhz)).get("exclusion_value", 0)
    cause = "It was worked out at the best band edge, not at the highest frequency."
    expected.slips.append(Slip("best-band-edge", cause, low_edge))
    expected.slips.extend(candidate.mistaken(method.habits.wrong_exclusion_values, exposure))
    return expected
