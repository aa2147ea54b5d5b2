"""The two evaluations that every rule set has: a calculated field, and a measured value."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

from ...expressions import Formula, Values
from ...expressions.writing import Step
from ...figures import plain, show, show_pair, show_unit, within
from ...notices import Advised, Notice
from ...units import worth
from .citations import Citation
from .exposure import EIRP, MEASURED, MOBILE_FROM_CM, SYMBOLS, Exposure, Population
from .methods import Method, Outcome
from .provisions import Provision, When, trials
from .ranges import Range
from .tables import LimitTable, UseTable

REFLECTION = Formula("K = k if k > 1; 1", inline=True)
DENSITY = {
    "mW/cm2": Formula("S = K·EIRP / (4πR²) if d > 0", "mW/cm2", "Power density S", with_units=True),
    "W/m2": Formula("S = K·EIRP_W / (4πR_m²) if d > 0", "W/m2", "Power density S", with_units=True),
}
STRENGTH = Formula("E = √(30·K·EIRP_W) / R_m if d > 0", "V/m", "Field strength E", with_units=True)
_OF_POPULATION = {"general": "not occupational", "occupational": "occupational"}


@cache
def _far_field() -> Callable[..., tuple[float, float]]:
    return SYMBOLS.with_also(REFLECTION, DENSITY["W/m2"], STRENGTH).compiled("[S, E]")


def far_field(eirp_mw: float, distance_cm: float) -> tuple[float, float]:
    """S in W/m² and E in V/m, which are the same under every rule set and at every frequency."""
    return _far_field()(Exposure(0, 0, distance_cm, eirp_mw=eirp_mw), None)


class FieldLimits(NamedTuple):
    """A rule set's power density limits."""

    unit: str
    tables: Mapping[Population, LimitTable]
    strengths: Mapping[Population, LimitTable] | None = None
    """In V/m, where reports print the field strength too."""
    why_not_lower: str = ""

    def provisions(self, value: Formula, *remarks: When, only: str = "", **more: Any) -> list[Provision]:
        limit = Formula("S_limit = entry", self.unit, "Limit at {f} MHz")
        return [
            one
            for population, table in self.tables.items()
            for one in table.provisions(
                value,
                limit,
                condition=_OF_POPULATION[population] + only,
                remarks=(When("", table.citation), *remarks),
                **more,
            )
        ]


class SarLimits(NamedTuple):
    citation: Citation
    from_mhz: float
    w_kg: UseTable
    up_to_mhz: tuple[float, float] = (6_000, 6_000)
    """For the general population, and for workers."""

    def end_mhz(self, source: Exposure) -> float:
        return self.up_to_mhz[source.conditions.population == "occupational"]


def _near_field(values: Values) -> Notice:
    message = Advised(
        f"The distance is inside λ/2π ({show(values['edge'])} cm at {plain(values['f_low'])} "
        "MHz), where the far-field formula is an estimate.",
        "Labs file this figure; a reviewer may ask for measured fields.",
    )
    return Notice("near-field", message)


@dataclass(frozen=True, eq=False)
class _CalculatedField(Method):
    strength: Method | None = None
    """Of the electric field, where reports print that beside its own level."""

    def figures(self, outcome: Outcome) -> dict[str, float]:
        found = super().figures(outcome)
        source = outcome.worst and outcome.worst.source
        tried = trials(self.strength.in_force(source), source) if source and self.strength else ()
        return found | {"field_limit_v_m": float(tried[0].limit)} if tried else found

    def working(self, outcome: Outcome) -> list[Step]:
        steps = super().working(outcome)
        if level_v_m := self.figures(outcome).get("field_limit_v_m"):
            beside = f" (reference level {show(level_v_m)} V/m; S decides)"
            steps[-1] = replace(steps[-1], outcome=steps[-1].outcome + beside)
        return steps

    def cautions(self, source: Exposure, outcome: Outcome) -> list[Notice]:
        found = self.figures(outcome) if self.strength and outcome.passes else {}
        if not found or within(found["field_v_m"], found["field_limit_v_m"]):
            return []
        field, level = show_pair(found["field_v_m"], found["field_limit_v_m"])
        message = Advised(
            f"The power density is within its level and decides, but the field strength, {field} V/m, is "
            f"over its own level of {level} V/m.",
            "A reviewer who goes by the field strength will ask for more margin.",
        )
        return [Notice("field-strength-over", message)]


def calculated_field(
    method_id: str, title: str, limits: FieldLimits, *own_remarks: When, where: Sequence[Formula] = ()
) -> Method:
    """The method that sets the far field's power density against a table of limits."""
    density, general, strength = DENSITY[limits.unit], limits.tables["general"], limits.strengths or {}
    figures = {"min_distance_cm": "d·√ratio", "max_gain_dbi": "G − 10·log(ratio)"}
    remarks = [
        *own_remarks,
        When("d < edge", _near_field),
        When("k > 1", "The factor k = {k} allows for ground reflection."),
        *([When("", "The field strength E is shown for information; S decides.")] if strength else []),
    ]
    method = _CalculatedField(
        id=method_id,
        title=title,
        kind="evaluation",
        citation=general.citation,
        compares=EIRP,
        against="the power density limit, as S = k·EIRP/(4πR²)",
        says="The power density S at the separation distance R must be within the limit.",
        range=Range(general.low_mhz, general.high_mhz, MOBILE_FROM_CM, why_not_lower=limits.why_not_lower),
        provisions=limits.provisions(
            density,
            *remarks,
            where=(*where, REFLECTION, STRENGTH),
            figures=figures | {"field_v_m": "E"} if strength else figures,
            equations=(density, STRENGTH) if strength else (density,),
        ),
        tables=lambda conditions: [
            tables[conditions.population].printed for tables in (limits.tables, strength) if tables
        ],
        calculated_field=True,
    )
    level = Formula("level = entry")
    levels = [
        one
        for population, table in strength.items()
        for one in table.provisions(STRENGTH, level, [REFLECTION], condition=_OF_POPULATION[population])
    ]
    return replace(method, strength=replace(method, provisions=levels)) if levels else method


@dataclass(frozen=True, eq=False, kw_only=True)
class _Measured(Method):
    sar: SarLimits
    density_range: Range
    local_limits: Notice | None

    def judge(self, source: Exposure, *, quickly: bool = False) -> Outcome:
        if source.measured and not self.range.band_fault(source):
            if source.is_sar and source.high_mhz > (end_mhz := self.sar.end_mhz(source)):
                return Outcome(reason=f"SAR applies up to {plain(end_mhz)} MHz; above, give a power density.")
            if not source.is_sar and (fault := self.density_range.band_fault(source)):
                return Outcome(reason=fault)
        return super().judge(source, quickly=quickly)

    def placement_fault(self, source: Exposure) -> str | None:
        if (
            source.measured
            and not source.is_sar
            and source.close
            and source.low_mhz < self.sar.end_mhz(source)
        ):
            return (
                f"Below {plain(self.sar.end_mhz(source))} MHz a portable source or an implant needs a "
                "measured SAR; a power density does not clear it."
            )
        return None

    def shows_excess(self, source: Exposure, *, in_a_sum: bool = False) -> bool:
        # The peaks of several SARs may lie too far apart to add up.
        return not (in_a_sum if source.is_sar else self.local_limits and source.close)

    def cautions(self, source: Exposure, outcome: Outcome) -> list[Notice]:
        if fault := self.placement_fault(source):
            return [Notice("sar-expected", fault)]
        over = outcome.applicable_ratio and not outcome.passes and not self.shows_excess(source)
        return [self.local_limits] if over and self.local_limits else []

    def working(self, outcome: Outcome) -> list[Step]:
        if outcome.value is None:
            return []
        label = "Measured SAR" if outcome.unit == "W/kg" else "Measured power density"
        given = Step(label, "", "", f"{plain(outcome.value)} {show_unit(outcome.unit or '')}")
        return [given, *super().working(outcome)]


def measured(clause: str, sar: SarLimits, field: FieldLimits, local_limits: Notice | None = None) -> Method:
    """The method `evaluated`: a known SAR or power density over its limit.

    `local_limits` says that higher limits, not covered here, may hold for a portable source's power density.
    """
    general, ends_mhz = field.tables["general"], " or ".join(map(plain, sorted(set(sar.up_to_mhz))))
    density = Formula(f"S_measured = measured / {plain(worth(field.unit))}")
    cited, sar_limit = [When("", sar.citation)], sar.w_kg.formula("SAR_limit", "W/kg", "Limit")
    sar_table = sar.w_kg.printed("SAR limits", sar.citation, "W/kg")
    return _Measured(
        id="evaluated",
        title="Measured value",
        kind="evaluation",
        citation=Citation(clause, "limits for measured sources", sar.citation.sourcing),
        compares=MEASURED,
        against=f"the SAR limit (up to {ends_mhz} MHz) or the power density limit",
        says="A measured SAR or power density must be within its limit. The values are taken as declared, "
        "already scaled to the greatest power; their measurement is not part of this exhibit.",
        range=Range(sar.from_mhz, general.high_mhz, implants=True, why_not_lower=field.why_not_lower),
        provisions=[
            Provision(
                sar.from_mhz,
                max(sar.up_to_mhz),
                Formula("SAR_measured = measured"),
                sar_limit,
                "is_sar",
                remarks=cited,
            ),
            *field.provisions(density, only=" and not is_sar"),
        ],
        tables=lambda conditions: [sar_table, field.tables[conditions.population].printed],
        sar=sar,
        density_range=Range(general.low_mhz, general.high_mhz),
        local_limits=local_limits,
    )
