"""The two evaluations that every rule set has: a calculated field, and a measured value."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ..figures import plain, show, show_unit
from ..quantities import to_db
from .base import (
    EIRP,
    MEASURED,
    MOBILE_FROM_CM,
    Citation,
    Conditions,
    Detail,
    Exposure,
    Method,
    Notice,
    Outcome,
    Population,
    PrintedTable,
    Scope,
    Step,
    compare,
    near_field_cm,
)
from .tables import LimitTable, Worst

SAR_UP_TO_MHZ = 6000.0
FREE_SPACE_OHMS_OVER_4PI = 30
W_M2_PER_UNIT = {"mW/cm2": 10.0, "W/m2": 1.0}


class FieldLimits(NamedTuple):
    """A rule set's power density limits."""

    unit: str
    tables: Mapping[Population, LimitTable]
    strength: LimitTable | None = None
    """General-population limits in V/m, where reports print the field strength too."""
    why_not_lower: str = ""

    def step(self, worst: Worst) -> Step:
        numbers = worst.law.with_numbers(worst.frequency_mhz)
        outcome = f"{show(worst.limit)} {show_unit(self.unit)}"
        return Step(
            f"Limit at {plain(worst.frequency_mhz)} MHz", numbers and worst.law.text, numbers, outcome
        )


class SarLimits(NamedTuple):
    """A rule set's SAR limits in W/kg, as (head and body, extremity)."""

    citation: Citation
    from_mhz: float
    general: tuple[float, float]
    occupational: tuple[float, float]

    def limit_w_kg(self, conditions: Conditions) -> float:
        head_body, extremity = self.general if conditions.population == "general" else self.occupational
        return extremity if conditions.body_part == "extremity" else head_body

    @property
    def printed(self) -> PrintedTable:
        rows = (("General", *map(plain, self.general)), ("Occupational", *map(plain, self.occupational)))
        headings = ("Population", "Head and body (W/kg)", "Extremity (W/kg)")
        return PrintedTable("SAR limits", self.citation, headings, rows)


def _density_step(source: Exposure, eirp_mw: float, density: float, unit: str) -> Step:
    reflection = source.conditions.reflection
    k, k_number = ("k·", f"{plain(reflection)} × ") if reflection != 1 else ("", "")
    eirp, distance = (
        (f"{show(eirp_mw)} mW", f"{plain(source.distance_cm)} cm")
        if unit == "mW/cm2"
        else (f"{show(eirp_mw / 1000)} W", f"{plain(source.distance_cm / 100)} m")
    )
    numbers = f"{k_number}{eirp} / (4π × ({distance})²)"
    return Step("Power density S", f"{k}EIRP / (4πR²)", numbers, f"{show(density)} {show_unit(unit)}")


def _strength(source: Exposure, eirp_mw: float, table: LimitTable) -> tuple[Step, dict[str, float]]:
    radiated_w, distance_m = source.conditions.reflection * eirp_mw / 1000, source.distance_cm / 100
    figures = {"field_v_m": math.sqrt(FREE_SPACE_OHMS_OVER_4PI * radiated_w) / distance_m}
    outcome = f"{show(figures['field_v_m'])} V/m"
    if source.conditions.population == "general":
        figures["field_limit_v_m"] = table.worst(source).limit
        outcome += f" (reference level {show(figures['field_limit_v_m'])} V/m; S decides)"
    formula = "√(30·EIRP) / R" if source.conditions.reflection == 1 else "√(30·k·EIRP) / R"
    return Step(
        "Field strength E", formula, f"√(30 × {show(radiated_w)} W) / {plain(distance_m)} m", outcome
    ), figures


def _near_field_warnings(source: Exposure) -> list[Notice]:
    edge_cm = near_field_cm(source.low_mhz)
    if source.distance_cm >= edge_cm:
        return []
    message = (
        f"The distance is inside λ/2π ({show(edge_cm)} cm at {plain(source.low_mhz)} MHz), where "
        "the far-field "
        "formula is only an estimate. Labs file this figure; a reviewer may ask for measured fields."
    )
    return [Notice("near-field", message)]


def calculated_field(method_id: str, title: str, limits: FieldLimits, *rests_on: Citation) -> Method:
    """The method that sets S = k·EIRP/(4πR²) against a table of limits."""

    def formula(source: Exposure, eirp_mw: float) -> Outcome:
        table = limits.tables[source.conditions.population]
        worst = table.worst(source)
        if source.distance_cm == 0:
            return Outcome(worst.frequency_mhz, limit=worst.limit, unit=limits.unit)
        density_mw_cm2 = source.conditions.reflection * eirp_mw / (4 * math.pi * source.distance_cm**2)
        density = density_mw_cm2 * (W_M2_PER_UNIT["mW/cm2"] / W_M2_PER_UNIT[limits.unit])

        def detail() -> Detail:
            ratio = density / worst.limit
            steps = [_density_step(source, eirp_mw, density, limits.unit), limits.step(worst)]
            figures = {
                "min_distance_cm": source.distance_cm * math.sqrt(ratio),
                "max_gain_dbi": (source.gain_dbi or 0.0) - to_db(ratio),
            }
            if limits.strength:
                step, strength_figures = _strength(source, eirp_mw, limits.strength)
                steps.insert(1, step)
                figures |= strength_figures
            return Detail(steps, _near_field_warnings(source), [table.citation, *rests_on], figures=figures)

        return compare(worst.frequency_mhz, density, worst.limit, limits.unit, detail)

    def tables(conditions: Conditions) -> list[PrintedTable]:
        strength = [limits.strength.printed] if limits.strength and conditions.population == "general" else []
        return [limits.tables[conditions.population].printed, *strength]

    general = limits.tables["general"]
    return Method(
        id=method_id,
        title=title,
        kind="evaluation",
        citation=general.citation,
        compares=EIRP,
        against="the power density limit, as S = k·EIRP/(4πR²)",
        scope=Scope(general.low_mhz, general.high_mhz, MOBILE_FROM_CM, why_not_lower=limits.why_not_lower),
        formula=formula,
        tables=tables,
        other_citations=(*(table.citation for table in limits.tables.values()), *rests_on),
        calculated_field=True,
    )


def _measured_sar(source: Exposure, sar_w_kg: float, limits: SarLimits) -> Outcome:
    if source.high_mhz > SAR_UP_TO_MHZ:
        return Outcome(reason=f"SAR applies up to {plain(SAR_UP_TO_MHZ)} MHz; above, give a power density.")
    limit_w_kg = limits.limit_w_kg(source.conditions)
    steps = [
        Step("Measured SAR", "", "", f"{plain(sar_w_kg)} W/kg"),
        Step("Limit", "", "", f"{plain(limit_w_kg)} W/kg"),
    ]
    return compare(source.low_mhz, sar_w_kg, limit_w_kg, "W/kg", lambda: Detail(steps, (), [limits.citation]))


def _measured_density(source: Exposure, density_w_m2: float, limits: FieldLimits) -> Outcome:
    table = limits.tables[source.conditions.population]
    if fault := Scope(table.low_mhz, table.high_mhz).band_fault(source):
        return Outcome(reason=fault)
    worst = table.worst(source)
    density = density_w_m2 / W_M2_PER_UNIT[limits.unit]

    def detail() -> Detail:
        measured = Step("Measured power density", "", "", f"{plain(density)} {show_unit(limits.unit)}")
        message = (
            "A power density is given for a portable source at or below 6000 MHz, where regulators normally "
            "ask for SAR. Confirm that it is accepted for this device."
        )
        close = source.portable or source.conditions.body_part == "implant"
        sar_expected = close and source.low_mhz <= SAR_UP_TO_MHZ
        warnings = [Notice("sar-expected", message)] if sar_expected else []
        return Detail([measured, limits.step(worst)], warnings, [table.citation])

    return compare(worst.frequency_mhz, density, worst.limit, limits.unit, detail)


def measured(clause: str, sar: SarLimits, field: FieldLimits) -> Method:
    """The method `evaluated`: a known SAR or power density over its limit."""

    def formula(source: Exposure, value: float) -> Outcome:
        if source.measured and source.measured[1] == "W/kg":
            return _measured_sar(source, value, sar)
        return _measured_density(source, value, field)

    return Method(
        id="evaluated",
        title="Measured value",
        kind="evaluation",
        citation=Citation(clause, "limits for measured sources", sar.citation.sourcing),
        compares=MEASURED,
        against=f"the SAR limit (up to {plain(SAR_UP_TO_MHZ)} MHz) or the power density limit",
        scope=Scope(
            sar.from_mhz, field.tables["general"].high_mhz, implants=True, why_not_lower=field.why_not_lower
        ),
        formula=formula,
        tables=lambda conditions: [sar.printed, field.tables[conditions.population].printed],
        other_citations=(sar.citation, *(table.citation for table in field.tables.values())),
    )
