"""A method: one way to clear a source, with its citation, its range and its provisions."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ...expressions import Formula
from ...expressions.writing import Step, working
from ...figures import within
from ...notices import Notice
from .citations import Citation, PrintedTable
from .exposure import MEASURED, Conditions, Exposure
from .provisions import InForce, Provision, Trial, in_force, trials
from .ranges import Range

Kind = Literal["exemption", "evaluation"]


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
    worst: Trial | None = None
    heaviest: Trial | None = None
    """The trial with the greatest contribution, which need not have the lowest limit."""
    reason: str | None = None
    needs_gain: bool = False
    """Whether the method would apply if the antenna gain were given."""

    @property
    def passes(self) -> bool:
        return self.under_limit and self.reason is None

    @property
    def applicable_ratio(self) -> float:
        """0 if the method does not apply."""
        return 0.0 if self.reason else self.ratio or 0.0

    @property
    def deciding_ratio(self) -> float | None:
        """The ratio, or its rounded form where a rule's own rounding puts it on the other side of 1."""
        if self.worst and self.ratio is not None and within(self.ratio) != self.under_limit:
            return self.worst.deciding_ratio
        return self.ratio

    def rests_on(self, *, in_a_sum: bool) -> tuple[list[Citation], list[Notice]]:
        """The clauses used beyond the method's own, and the warnings."""
        if not self.worst or not self.heaviest:
            return [], []
        found = self.worst.remarks(self.worst.provision.remarks)
        found += self.heaviest.remarks(self.heaviest.provision.remarks_in_a_sum) if in_a_sum else []
        made = [one(self.worst.values()) if callable(one) else one for one in found]
        clauses = [one for one in made if isinstance(one, Citation)]
        return clauses, [one for one in made if isinstance(one, Notice)]

    def working_in_a_sum(self) -> list[Step]:
        """From the ratio to the contribution."""
        if not (trial := self.heaviest) or not trial.provision.contribution.label:
            return []
        return list(working(["contribution"], trial.values(), {"ratio", *trial.provision.shown_symbols}))


_NO_FIGURE = "The clause gives no figure for this frequency and distance."
_NEEDS_A_GAIN = Outcome(reason="It needs the antenna gain, and none is given.", needs_gain=True)
_IS_A_CHARGER = Outcome(reason="A wireless charger needs measured fields, which are not covered here.")
_NEEDS_A_POWER = Outcome(reason="It needs a power, and this source gives a measured value.")
_NEEDS_A_MEASUREMENT = Outcome(reason="It needs a measured SAR or power density, and none is given.")


class Exclusive(NamedTuple):
    """Marks an exemption that mixes with no other: sources that transmit together all take it, or none."""

    spacing_cm: float
    """With antennas this far apart the sources are not added up."""
    citation: Citation


class Mistake(NamedTuple):
    """A figure that labs print in place of the right one."""

    code: str
    cause: str
    expression: str


class Habits(NamedTuple):
    """How filings use a method. The import and the audit go by this."""

    named_by: str = ""
    """A pattern for the words that point to it."""
    published_rows_mhz: Sequence[float] = ()
    """The rows of a published table that labs read the limit from."""
    wrong_limits: Sequence[Mistake] = ()
    wrong_exclusion_values: Sequence[Mistake] = ()


@dataclass(frozen=True, eq=False)
class Method:
    id: str
    title: str
    kind: Kind
    citation: Citation
    compares: Formula
    """The quantity of a source that it starts from."""
    against: str
    """The limit in words or symbols."""
    range: Range
    provisions: Sequence[Provision]
    says: str = ""
    """The rule in a sentence, where `compares` and `against` do not make one."""
    tables: Callable[[Conditions], Sequence[PrintedTable]] = lambda _: ()
    also_cites: Sequence[Citation] = ()
    distance_edges_cm: Sequence[float] = ()
    """Distances, besides the range's ends, at which moving away can make the outcome worse."""
    only_if_pinned: tuple[float, str] = (math.inf, "")
    """A distance from which it is never chosen automatically, and why."""
    exclusive: Exclusive | None = None
    habits: Habits = Habits()  # noqa: RUF009 (a tuple)
    calculated_field: bool = False

    @property
    def compared(self) -> str:
        return self.compares.shown or self.compares.branches[0].expression

    @cached_property
    def uses_power(self) -> bool:
        return "P" in self.compares.names

    @cached_property
    def radiated(self) -> str:
        """`EIRP` or `ERP`, if it compares one."""
        return next((name for name in self.compares.names if name in ("EIRP", "ERP")), "")

    @cached_property
    def _in_force(self) -> dict[object, InForce]:
        return {}

    def in_force(self, source: Exposure) -> InForce:
        key = (source.conditions, source.measured and source.measured[1])
        return self._in_force.get(key) or self._in_force.setdefault(key, in_force(self.provisions, source))

    def limit_varies_with(self, symbol: str) -> bool:
        return any(symbol in one.varies_with for one in self.provisions)

    def citations(self) -> list[Citation]:
        """Every clause that a result can rest on."""
        remarked = (citation for one in self.provisions for citation in one.citations())
        return list(dict.fromkeys([self.citation, *remarked, *self.also_cites]))

    def judge(self, source: Exposure, *, quickly: bool = False) -> Outcome:
        """The reason if the method does not apply, and the figures: even then, unless `quickly`."""
        if source.service == "wireless-charger":
            return _IS_A_CHARGER
        if source.measured and self.compares is not MEASURED:
            return _NEEDS_A_POWER
        if not source.measured and self.compares is MEASURED:
            return _NEEDS_A_MEASUREMENT
        if fault := self.range.band_fault(source):
            return Outcome(reason=fault)
        fault = self.placement_fault(source)
        lacks_gain = source.gain_dbi is None and source.lacks_gain
        if (fault and quickly) or (lacks_gain and (self.uses_power if source.eirp_mw else self.radiated)):
            return Outcome(reason=fault) if fault else _NEEDS_A_GAIN
        tried = trials(self.in_force(source), source)
        if not tried:
            return Outcome(reason=fault or _NO_FIGURE)
        provision, _, at_mhz, value, limit, _, deciding = found = most = tried[0]
        unit, limit = provision.limit.unit, float(limit)
        if math.isnan(limit):
            return Outcome(value=value, unit=unit, reason=fault or _NO_FIGURE)
        if math.isnan(value):
            return Outcome(at_mhz, limit=limit, unit=unit, reason=fault or _NO_FIGURE)
        for one in tried:
            most = one if one.contribution > most.contribution else most
        under = within(deciding)
        return Outcome(
            at_mhz, value, limit, unit, value / limit, most.contribution, under, found, most, fault
        )

    def placement_fault(self, source: Exposure) -> str | None:
        return self.range.placement_fault(source)

    def shows_excess(self, source: Exposure, *, in_a_sum: bool = False) -> bool:
        """Whether going over its limit shows a violation, and not only that more is needed."""
        return self.kind == "evaluation"

    def cautions(self, source: Exposure, outcome: Outcome) -> list[Notice]:
        """Warnings that no provision gives, whether or not the method applies."""
        return []

    def figures(self, outcome: Outcome) -> dict[str, float]:
        """Further keys of the source's result."""
        trial = outcome.worst
        return {key: trial.of(text) for key, text in trial.provision.figures.items()} if trial else {}

    def working(self, outcome: Outcome) -> list[Step]:
        """Up to the ratio."""
        trial = outcome.worst
        return list(working(trial.provision.shown_symbols, trial.values(), set())) if trial else []
