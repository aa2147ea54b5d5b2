"""One row under audit: what it declares, and how its printed figures are checked against that."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from .. import quantities
from ..device import Source
from ..figures import capitalized
from ..intake.figures.amounts import amount
from ..intake.meanings.model import Entry, Row
from ..intake.sources.drafts import Draft
from ..intake.sources.facts import Facts
from ..intake.sources.radios import proposed_radio
from ..intake.spots import Spot, spot_of
from ..power import Power, source_power
from ..rules.base import MOBILE_FROM_CM, Conditions, Exposure
from .findings import Finding, Severity
from .marks import Mark, State
from .matching import Derivation, Slip, as_printed, explain, fits, shown
from .record import AuditRecord
from .roles import with_right_roles

NO_DISTANCE = "no distance is stated"
NO_GAIN = "no antenna gain is stated"

# A stand-in, for the figures that do not depend on the frequency that a table leaves out.
_ANY_FREQUENCY = "2450 MHz"
_CARRIED = Slip("carried-forward", "It follows from a wrong figure earlier in the row.", 0, "note")


class RowFinding(NamedTuple):
    """A finding, with the figure that it is about if there is one, and its right value."""

    finding: Finding
    entry: Entry | None = None
    right: float = 0.0


@dataclass(eq=False)
class AuditedRow:
    """Derivations are values that the lab may have carried forward; the slips are those of its EIRP."""

    draft: Draft
    row: Row
    facts: Facts
    record: AuditRecord
    source: Source
    power: Power | None
    exposure: Exposure
    has_band: bool
    has_distance: bool
    is_corrected: bool = False
    """Whether the reviewer changed or supplied one of its figures."""
    faults: list[RowFinding] = field(default_factory=list)
    judged: list[Entry] = field(default_factory=list)
    wrong: list[Entry] = field(default_factory=list)
    from_field: list[Entry] = field(default_factory=list)
    """Radiated powers that were checked against a field strength."""
    power_derivations: list[Derivation] = field(default_factory=list)
    eirp_derivations: list[Derivation] = field(default_factory=list)
    power_slips: list[Slip] = field(default_factory=list)
    eirp_slips: list[Slip] = field(default_factory=list)
    unexplained: float = 0.0
    """The first figure that no slip explains, over the right one."""
    leniency: float = 1.0
    """Below 1 where the exhibit states averaging, or a lower power, that the lab may rightly have used."""
    ratios: list[Derivation] = field(default_factory=list)
    """What the lab may have put into a sum for this row."""
    share: float | None = None
    """The row's right ratio."""
    may_fail: bool = False
    """Whether it is shown as passing, and by its stated inputs alone does not."""
    is_alone_unconfirmed: bool = False
    """Whether other rows' results come out, so that this one's cannot be by a method that they all share."""
    others_have_the_gain: bool = False
    """Whether the result of another row of its table has an antenna gain in it."""
    sum_clause: str | None = None
    market: str = ""
    """Whose limit the ratio is to. Rows under two markets' limits are never compared."""

    @classmethod
    def of(cls, draft: Draft, facts: Facts, conditions: Conditions, record: AuditRecord) -> "AuditedRow":
        """Raises `ValueError` if a figure is out of range."""
        source = Source.model_validate({"frequency": _ANY_FREQUENCY} | draft.source | {"name": "row"})
        distance_cm = quantities.distance_cm(source.distance) if source.distance else MOBILE_FROM_CM
        exposure = Exposure(*quantities.band_mhz(source.frequency), distance_cm, conditions)._replace(
            service=source.service
        )
        if power := source_power(source):
            exposure = exposure._replace(
                power_mw=power.power_mw,
                eirp_mw=power.eirp_mw,
                gain_dbi=power.gain_dbi,
                duty_fraction=power.duty_fraction,
            )
        else:
            exposure = exposure._replace(measured=quantities.measured_value(source.evaluated or ""))
        row, swapped = with_right_roles(draft, exposure)
        subject = cls(
            draft,
            row,
            facts,
            record,
            source,
            power,
            exposure,
            "frequency" in draft.source,
            bool(source.distance),
        )
        if swapped and row.line is row.table.grid.rows[0]:
            titles = " and ".join(one.column.title for one in row.entries.having("value", "limit"))
            subject.report(
                "note",
                "swapped-headings",
                titles,
                "The two headings are swapped; the figures were checked the other way round.",
            )
        return subject

    @cached_property
    def radio(self) -> str:
        return next(iter(self.row.words("radio")), "") or proposed_radio(self.row)

    def stated(self, meaning: str) -> list[float]:
        """A duty cycle, tolerance or loss stated outside the row, which the lab may have applied."""
        pool = self.facts.pool(self.row, meaning)
        facts = [] if self.row.entries[meaning] else [*pool.stated, *pool.others]
        return list(
            dict.fromkeys(one.amount for one in facts if one.amount > 0 and one.entries[0].figure.unit)
        )[:3]

    def as_carried(self, entry: Entry) -> Derivation:
        """A printed figure as the input of the next step."""
        return Derivation.exact(amount(entry.figure), wrong=entry in self.wrong)

    @property
    def findings(self) -> list[Finding]:
        return [one.finding for one in self.faults]

    def mark(self, entry: Entry | None, state: State, says: str = "") -> Mark:
        """With no figure to go on, it goes on the row's verdict, or else on its first figure."""
        row = self.row
        if entry and (spot := spot_of(entry)):
            return Mark(spot, state, entry.column.title, row.name, says, entry.column)
        if row.table.is_prose:
            spots = (spot_of(one) for one in (*row.entries["value"], *row.entries.having()))
            return Mark(next(filter(None, spots), Spot(row.line, 1)), state, "The verdict", row.name, says)
        columns = [one for one in (*row.table.having("verdict"), *row.table.columns) if row.cells[one.index]]
        return Mark(Spot(row.line, columns[0].index + 1), state, columns[0].title, row.name, says)

    def agree(self, entry: Entry, right: float | None) -> None:
        """Counts a figure as checked. A finding on it takes the place of this mark."""
        self.record.checked += 1
        ours = f" We get {shown(right, entry.figure.unit)}." if right else ""
        self.record.marks.append(self.mark(entry, "agrees", f"It follows from the inputs.{ours}"))

    def leave(self, entry: Entry, why: str) -> None:
        self.record.leave(entry.column.title, why, [self.row.name])
        self.record.marks.append(self.mark(entry, "unchecked", f"{capitalized(why)}."))

    def report(
        self,
        severity: Severity,
        code: str,
        figure: str,
        cause: str,
        entry: Entry | None = None,
        right: float = 0,
    ) -> Finding:
        place = (entry or self.row).line.place
        finding = Finding(self.row.name, severity, code, place, figure, None, None, cause)
        self.faults.append(RowFinding(finding, entry, right))
        return finding

    def mismatch(self, entry: Entry, right: float, slip: Slip) -> None:
        finding = self.report(slip.severity, slip.code, entry.column.title, slip.cause, entry, right)
        finding.printed, finding.right = as_printed(entry.figure), shown(right, entry.figure.unit)
        self.wrong.append(entry)
        if slip.code == "mismatch" and right > 0 and not self.unexplained:
            self.unexplained = amount(entry.figure) / right
        if slip.code == "unstated-duty" and right > 0:
            self.leniency = min(self.leniency, slip.value / right)
        unknown = [column.title for column in self.row.table.columns if not column.meaning]
        if slip.code == "mismatch" and unknown:
            finding.severity = "note"
            finding.cause = (
                f"It could not be reproduced; {unknown[0]}, which was not understood, may explain it."
            )

    def check(
        self, entry: Entry, right: float, derivations: Sequence[Derivation], slips: Iterable[Slip] = ()
    ) -> None:
        """Counts a printed figure, and reports it unless it is the right one or a sound derivation leads to
        it.
        """
        self.agree(entry, right)
        self.judged.append(entry)
        fitting = [
            derivation
            for derivation in (Derivation.exact(right), *derivations)
            if fits(entry.figure, derivation)
        ]
        if not fitting:
            self.mismatch(entry, right, explain(entry.figure, right, slips))
        elif all(derivation.wrong for derivation in fitting):
            self.mismatch(entry, right, _CARRIED)
