"""What a rule set is made of: methods, each with its citation, its range and its formula."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..figures import plain, show, show_band, show_distance, within
from ..quantities import DIPOLE_GAIN_DBI, MeasuredUnit, from_db

Population = Literal["general", "occupational"]
BodyPart = Literal["head-body", "extremity", "implant"]
Kind = Literal["exemption", "evaluation"]
Sourcing = Literal["text", "quoted", "unconfirmed", "ours"]

SOURCING_MEANINGS: dict[Sourcing, str] = {
    "text": "checked against a copy of the regulator's text",
    "quoted": "checked against filings or other documents that quote it",
    "unconfirmed": "believed right, but checked against no copy",
    "ours": "the rule is silent, and this is the project's choice",
}

MOBILE_FROM_CM = 20.0
"""From here up a source is mobile or fixed; closer, it is portable."""

NEEDS_GAIN = "It needs the antenna gain, and none is given."

_DIPOLE_GAIN = from_db(DIPOLE_GAIN_DBI)
_LIGHT_CM_MHZ = 29_979.2458


def near_field_cm(frequency_mhz: float) -> float:
    """λ/2π, the edge of the reactive near field."""
    return _LIGHT_CM_MHZ / frequency_mhz / (2 * math.pi)


@dataclass(frozen=True)
class Citation:
    """A clause, what is taken from it, and how well that is sourced."""

    clause: str
    subject: str
    sourcing: Sourcing


@dataclass(frozen=True)
class Notice:
    """A warning. The code is stable; the message names no source, so equal warnings can be gathered."""

    code: str
    message: str


@dataclass(frozen=True)
class Step:
    """One line of working: formula = numbers put in = outcome. Either of the first two can be empty."""

    label: str
    formula: str
    numbers: str
    outcome: str


class Conditions(NamedTuple):
    """What holds for every source of a device."""

    population: Population = "general"
    body_part: BodyPart = "head-body"
    reflection: float = 1.0
    interpolate_distance: bool = False


class Exposure(NamedTuple):
    """One source as the rules see it. Powers are time-averaged and include the tolerance."""

    low_mhz: float
    high_mhz: float
    distance_cm: float
    conditions: Conditions = Conditions()
    power_mw: float | None = None
    eirp_mw: float | None = None
    gain_dbi: float | None = None
    """As declared. None beside an EIRP means that P was found by taking 0 dBi."""
    measured: tuple[float, MeasuredUnit] | None = None

    @property
    def erp_mw(self) -> float | None:
        return None if self.eirp_mw is None else self.eirp_mw / _DIPOLE_GAIN

    @property
    def portable(self) -> bool:
        return self.distance_cm < MOBILE_FROM_CM

    @property
    def lacks_gain(self) -> bool:
        """Whether this is a conducted power with no gain, so that what it radiates is unknown."""
        return self.power_mw is not None and self.eirp_mw is None


class Detail(NamedTuple):
    """What is told about the method that a source takes. Made on demand, as searches need only figures."""

    steps: Sequence[Step] = ()
    warnings: Sequence[Notice] = ()
    rests_on: Sequence[Citation] = ()
    """Clauses used beyond the method's own."""
    sum_steps: Sequence[Step] = ()
    sum_rests_on: Sequence[Citation] = ()
    """Clauses used only when the source enters a sum."""
    figures: dict[str, float] | None = None
    """Further keys of the source's result."""


@dataclass(slots=True)
class Outcome:
    """A method's figures for one source. With a `reason` it does not apply, and clears nothing."""

    frequency_mhz: float | None = None
    value: float | None = None
    limit: float | None = None
    unit: str | None = None
    ratio: float | None = None
    contribution: float | None = None
    under_limit: bool = False
    reason: str | None = None
    detail: Callable[[], Detail] = Detail

    @property
    def passes(self) -> bool:
        return self.under_limit and self.reason is None


def compare(
    frequency_mhz: float,
    value: float,
    limit: float,
    unit: str,
    detail: Callable[[], Detail],
    *,
    weight: float = 1.0,
) -> Outcome:
    """A value against its limit; in a sum it contributes `weight` times the ratio."""
    ratio = value / limit
    return Outcome(frequency_mhz, value, limit, unit, ratio, weight * ratio, within(ratio), None, detail)


class Compared(NamedTuple):
    """The quantity of a source that a method starts from; `read` gives None where the source lacks it."""

    label: str
    read: Callable[[Exposure], float | None]
    uses_power: bool = False


def _greater(power_mw: float | None, radiated_mw: float | None) -> float | None:
    return None if power_mw is None or radiated_mw is None else max(power_mw, radiated_mw)


POWER = Compared("P", lambda source: source.power_mw, uses_power=True)
EIRP = Compared("EIRP", lambda source: source.eirp_mw)
ERP = Compared("ERP", lambda source: source.erp_mw)
POWER_OR_ERP = Compared("max(P, ERP)", lambda s: _greater(s.power_mw, s.erp_mw), uses_power=True)
POWER_OR_EIRP = Compared("max(P, EIRP)", lambda s: _greater(s.power_mw, s.eirp_mw), uses_power=True)
MEASURED = Compared("measured SAR or power density", lambda s: s.measured[0] if s.measured else None)


def greater_step(compared: Compared, source: Exposure, value_mw: float) -> Step:
    """The working for `POWER_OR_ERP` and `POWER_OR_EIRP`."""
    both_mw = (source.power_mw, source.erp_mw if compared is POWER_OR_ERP else source.eirp_mw)
    numbers = ", ".join(show(mw) for mw in both_mw if mw is not None)
    return Step("Power compared", compared.label, f"max({numbers})", f"{show(value_mw)} mW")


class Scope(NamedTuple):
    """The frequencies and distances over which a method applies."""

    low_mhz: float
    high_mhz: float
    from_cm: float = 0.0
    up_to_cm: float = math.inf
    portable_only: bool = False
    far_field_only: bool = False
    implants: bool = False
    why_not_lower: str = ""

    def __str__(self) -> str:
        distances = (
            (self.from_cm > 0, f"from {plain(self.from_cm)} cm"),
            (self.up_to_cm < math.inf, f"up to {plain(self.up_to_cm)} cm"),
            (self.portable_only, f"closer than {plain(MOBILE_FROM_CM)} cm"),
            (self.far_field_only, "from λ/2π"),
        )
        distance = next((words for holds, words in distances if holds), "any distance")
        return f"{show_band(self.low_mhz, self.high_mhz)}, {distance}"

    def band_fault(self, source: Exposure) -> str | None:
        """Why the source's band is not wholly inside the range, if it is not."""
        if self.low_mhz <= source.low_mhz and source.high_mhz <= self.high_mhz:
            return None
        band = show_band(source.low_mhz, source.high_mhz)
        why = f" {self.why_not_lower}" if self.why_not_lower and source.low_mhz < self.low_mhz else ""
        return f"It covers {show_band(self.low_mhz, self.high_mhz)}, and {band} is not wholly inside.{why}"

    def placement_fault(self, source: Exposure) -> str | None:
        """Why the method does not hold where the source is, if it does not."""
        at_cm = source.distance_cm
        if source.conditions.body_part == "implant" and not self.implants:
            return "It cannot be used for an implant."
        if at_cm < self.from_cm:
            where = f"from {plain(self.from_cm)} cm"
        elif at_cm > self.up_to_cm:
            where = f"up to {plain(self.up_to_cm)} cm"
        elif self.portable_only and not source.portable:
            where = f"closer than {plain(MOBILE_FROM_CM)} cm"
        elif self.far_field_only and at_cm < (edge_cm := near_field_cm(source.low_mhz)):
            where = f"from λ/2π, which is {show(edge_cm)} cm at {plain(source.low_mhz)} MHz"
        else:
            return None
        return f"It applies only {where}, and the source is at {show_distance(at_cm)}."


class PrintedTable(NamedTuple):
    """A table of limits as an exhibit prints it, made from the data that the calculation uses."""

    title: str
    citation: Citation
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""


class Exclusive(NamedTuple):
    """Marks an exemption that mixes with no other: sources that transmit together all take it, or none."""

    spacing_cm: float
    """With antennas this far apart the sources are not added up."""
    citation: Citation


@dataclass(frozen=True, eq=False)
class Method:
    """One way to clear a source."""

    id: str
    title: str
    kind: Kind
    citation: Citation
    compares: Compared
    against: str
    """The limit in words or symbols."""
    scope: Scope
    formula: Callable[[Exposure, float], Outcome]
    """Given a source inside the frequency range, and what `compares` read from it."""
    tables: Callable[[Conditions], Sequence[PrintedTable]] = lambda _: ()
    other_citations: Sequence[Citation] = ()
    """Every clause that the method's `Detail` can rest on."""
    distance_edges_cm: Sequence[float] = ()
    """Distances, besides the scope's ends, at which moving away can make the outcome worse."""
    calculated_field: bool = False
    exclusive: Exclusive | None = None

    def judge(self, source: Exposure) -> Outcome:
        """The figures, as far as they can be computed, and the reason if the method does not apply."""
        amount = self.compares.read(source)
        if amount is None and source.measured:
            return Outcome(reason="It needs a power, and this source gives a measured value.")
        if amount is None and self.compares is MEASURED:
            return Outcome(reason="It needs a measured SAR or power density, and none is given.")
        if fault := self.scope.band_fault(source):
            return Outcome(reason=fault)
        fault = self.scope.placement_fault(source)
        if amount is None:
            return Outcome(reason=fault or NEEDS_GAIN)
        outcome = self.formula(source, amount)
        outcome.reason = fault or outcome.reason
        return outcome


@dataclass(frozen=True, eq=False)
class RuleSet:
    """One regulator's rules, in one edition."""

    id: str
    title: str
    market: str
    basis: str
    """The documents that make up the rule set."""
    methods: tuple[Method, ...]
    sum_citation: Citation
    occupational_sum_citation: Citation | None = None
    """Takes the place of `sum_citation` when a term is held to the occupational limits."""
    warn: Callable[[Conditions], Sequence[Notice]] = lambda _: ()
    advise: Callable[[Exposure, bool], Sequence[Notice]] = lambda _source, _cleared: ()
    """Warnings for a source, given whether it and its sums pass."""
    note: str | None = None
    """For a rule set that a new filing would not take first, why."""
    alternative: str | None = None
    """Another rule set that the same regulator accepts in this one's place."""
    certificate_key: str | None = None
    """The key of `identification` that holds this regulator's number for the product."""
    interpolates_distance: bool = False
    """Whether a method reads `Conditions.interpolate_distance`."""
    by_id: dict[str, Method] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "by_id", {method.id: method for method in self.methods})
