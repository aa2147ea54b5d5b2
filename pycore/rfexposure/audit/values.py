"""What a row's values should be: power density, field strength, the power compared, the exclusion value."""

import math
from typing import NamedTuple

from ..figures import plain
from ..intake.figures.amounts import to_linear
from ..rules import eu, fcc_v06
from ..rules.base import EIRP, ERP, POWER, POWER_OR_ERP, Conditions, Exposure
from .conversions import DIPOLE_GAIN, erp_slips
from .limits import Candidate, at_frequency
from .matching import Route, Slip, products
from .subject import Subject

_REFLECTIONS = (2.56, 4.0)
_ANY_BAND_MHZ = 2450
LOWER_COMPARED = "The lower of the conducted and the radiated power was compared; the rule takes {}."


class Expected(NamedTuple):
    """The arguments of `Subject.check`."""

    right: float
    routes: list[Route]
    slips: list[Slip]

    def times(self, factor: float) -> "Expected":
        return Expected(
            self.right * factor,
            [one.times(factor) for one in self.routes],
            [one.times(factor) for one in self.slips],
        )


def _field_figures(exposure: Exposure) -> tuple[float, float] | None:
    """S in W/m² and E in V/m, which are the same under every rule set and at every frequency."""
    outcome = eu.RULE_SET.by_id["eu-field"].judge(at_frequency(exposure, _ANY_BAND_MHZ))
    if outcome.value is None:
        return None
    return to_linear(outcome.value, outcome.unit or ""), (outcome.detail().figures or {})["field_v_m"]


def density(subject: Subject, distance_cm: float) -> Expected | None:
    eirp_mw, figures = (
        subject.exposure.eirp_mw,
        _field_figures(subject.exposure._replace(distance_cm=distance_cm)),
    )
    if not figures or not eirp_mw:
        return None
    expected = Expected(eirp_mw, subject.eirp_routes, subject.eirp_slips).times(figures[0] / eirp_mw)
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


def field_strength(subject: Subject, distance_cm: float) -> Expected | None:
    figures, flux = (
        _field_figures(subject.exposure._replace(distance_cm=distance_cm)),
        density(subject, distance_cm),
    )
    if not figures or not flux:
        return None
    return square_root(flux.times(figures[1] ** 2 / flux.right))


def square_root(expected: Expected) -> Expected:
    slips = [slip._replace(value=math.sqrt(slip.value)) for slip in expected.slips if slip.value > 0]
    return Expected(math.sqrt(expected.right), [route.raised(0.5) for route in expected.routes], slips)


def compared_power(subject: Subject, candidate: Candidate) -> Expected | None:
    """The power that a method sets against its threshold."""
    exposure, compares = subject.exposure, candidate.method.compares
    power_mw, eirp_mw = exposure.power_mw, exposure.eirp_mw
    if power_mw is None or (eirp_mw is None and compares is not POWER):
        return None
    choices = {"the conducted power": Expected(power_mw, subject.power_routes, subject.power_slips)}
    if eirp_mw is not None:
        choices["the EIRP"] = Expected(eirp_mw, subject.eirp_routes, subject.eirp_slips)
        erp_routes = [route.times(1 / DIPOLE_GAIN) for route in subject.eirp_routes]
        choices["the ERP"] = Expected(eirp_mw / DIPOLE_GAIN, erp_routes, erp_slips(subject, eirp_mw))
    radiated = "the ERP" if compares in (ERP, POWER_OR_ERP) else "the EIRP"
    names = ["the conducted power"] * compares.uses_power + [radiated] * (compares is not POWER)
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
    return Expected(taken.right, taken.routes, [*slips, *taken.slips])


def exclusion_value(subject: Subject) -> Expected | None:
    """v06's (P / d)·√f, unrounded or rounded at any of the steps where the procedure rounds."""
    exposure = subject.exposure._replace(conditions=Conditions())

    def figures(changed: Exposure) -> dict[str, float]:
        return fcc_v06.EXCLUSION.judge(changed).detail().figures or {}

    power = compared_power(subject, Candidate(fcc_v06.RULE_SET, fcc_v06.EXCLUSION, Conditions()))
    if not power or not (right := figures(exposure)):
        return None
    per_mw = right["exclusion_value"] / power.right
    whole = [Route.exact(math.floor(route.value + 0.5), wrong=route.wrong) for route in power.routes]
    stated = [
        float(one.figure.number) * to_linear(1, one.figure.unit) for one in subject.row.entries["frequency"]
    ]
    beside_a_band = len({one.column.index for one in subject.row.entries["frequency"]}) > 1
    roots = [
        Route.exact(math.sqrt(f / exposure.high_mhz))
        for f in (stated if beside_a_band else [exposure.high_mhz])
    ]
    expected = Expected(power.right, products([*power.routes, *whole], roots), power.slips).times(per_mw)
    expected.routes.append(Route.exact(right["exclusion_value_rounded"]))
    low_edge = figures(at_frequency(exposure, exposure.low_mhz)).get("exclusion_value", 0)
    at_50_mm = figures(exposure._replace(distance_cm=fcc_v06.NEAR_MM / 10)).get("exclusion_value", 0)
    root_f = math.sqrt(exposure.high_mhz / 1000)
    expected.slips.extend(
        [
            Slip(
                "best-band-edge",
                "It was worked out at the best band edge, not at the highest frequency.",
                low_edge,
            ),
            Slip(
                "wrong-distance-threshold", "It was worked out at 50 mm, but the source is closer.", at_50_mm
            ),
            Slip("wrong-formula", "The square root of the frequency was not taken.", expected.right * root_f),
            Slip("wrong-formula", "The frequency was left out.", expected.right / root_f),
        ]
    )
    return expected
