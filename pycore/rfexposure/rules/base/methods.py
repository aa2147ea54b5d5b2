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
from .provisions import InForce, Provision, Remark, Trial
from .ranges import Range

Kind = Literal["exemption", "evaluation"]


class Remarks(NamedTuple):
    rests_on: list[Citation]
    warnings: list[Notice]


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
    def deciding_ratio(self) -> float | None:
        """The ratio, or its rounded form where a rule's own rounding puts it on the other side of 1."""
        if self.worst and self.ratio is not None and within(self.ratio) != self.under_limit:
            return self.worst.deciding_ratio
        return self.ratio

    def remarks(self, source: Exposure, *, in_a_sum: bool) -> list[Remark]:
        """Those whose conditions hold."""
        found: list[Remark] = []
        if (trial := self.worst) and (listed := trial.provision.remarks):
            holding = trial.provision.remarks_hold(source, trial.frequency_mhz)
            found += [
                one for when, holds in zip(listed, holding, strict=False) if holds for one in when.remarks
            ]
        if in_a_sum and (trial := self.heaviest) and (listed := trial.provision.remarks_in_a_sum):
            holding = trial.provision.remarks_hold(source, trial.frequency_mhz)[-len(listed) :]
            found += [
                one for when, holds in zip(listed, holding, strict=True) if holds for one in when.remarks
            ]
        return found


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
        return self._in_force.get(key) or self._in_force.setdefault(key, InForce(self.provisions, source))

    def limit_varies_with(self, symbol: str) -> bool:
        return any(symbol in one.varies_with for one in self.provisions)

    def citations(self) -> list[Citation]:
        """Every clause that a result can rest on."""
        remarked = (citation for one in self.provisions for citation in one.citations())
        return list(dict.fromkeys([self.citation, *remarked, *self.also_cites]))

    def judge(self, source: Exposure, *, quickly: bool = False) -> Outcome:
        """The reason if the method does not apply, and the figures: even then, unless `quickly`."""
        if source.measured and self.compares is not MEASURED:
            return _NEEDS_A_POWER
        if not source.measured and self.compares is MEASURED:
            return _NEEDS_A_MEASUREMENT
        if fault := self.range.band_fault(source):
            return Outcome(reason=fault)
        fault = self.range.placement_fault(source)
        if (fault and quickly) or (self.radiated and source.eirp_mw is None):
            return Outcome(
                reason=fault or "It needs the antenna gain, and none is given.", needs_gain=not fault
            )
        tried = self.in_force(source).trials(source)
        provision, at_mhz, value, limit, _, deciding = found = most = tried[0]
        unit = provision.limit.unit
        if math.isnan(limit):
            return Outcome(value=value, unit=unit, reason=fault)
        if math.isnan(value):
            return Outcome(at_mhz, limit=float(limit), unit=unit, reason=fault)
        for one in tried:
            most = one if one.contribution > most.contribution else most
        return Outcome(
            at_mhz,
            value,
            float(limit),
            unit,
            value / limit,
            most.contribution,
            within(deciding),
            found,
            most,
            fault,
        )

    def figures(self, source: Exposure, outcome: Outcome) -> dict[str, float]:
        """Further keys of the source's result."""
        if not (trial := outcome.worst) or not trial.provision.figures:
            return {}
        return dict(
            zip(
                trial.provision.figures,
                trial.provision.further_figures(source, trial.frequency_mhz),
                strict=True,
            )
        )

    def remarks(self, source: Exposure, outcome: Outcome, *, in_a_sum: bool = False) -> Remarks:
        found = Remarks([], [])
        for remark in outcome.remarks(source, in_a_sum=in_a_sum):
            if isinstance(remark, Citation):
                found.rests_on.append(remark)
            elif outcome.worst and not isinstance(remark, str):
                found.warnings.append(
                    remark if isinstance(remark, Notice) else remark(outcome.worst.values(source))
                )
        return found

    def working(self, source: Exposure, outcome: Outcome) -> list[Step]:
        """Up to the ratio."""
        trial = outcome.worst
        return list(working(trial.provision.shown_symbols, trial.values(source), set())) if trial else []

    def working_in_a_sum(self, source: Exposure, outcome: Outcome) -> list[Step]:
        """From the ratio to the contribution."""
        if not (trial := outcome.heaviest) or not trial.provision.contribution.label:
            return []
        return list(
            working(["contribution"], trial.values(source), {"ratio", *trial.provision.shown_symbols})
        )
