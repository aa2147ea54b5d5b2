"""Checking a row's power and gain against what the document states for that source in other places."""

from collections.abc import Iterator, Sequence

from ..figures import capitalized, show_db
from ..intake.figures.amounts import SLACK, amount, comes_to
from ..intake.meanings.model import Entry
from ..intake.sources.alike import excess, is_assessed
from ..intake.sources.facts import Facts
from ..intake.sources.highest_gains import higher_gains
from ..intake.sources.powers import rank, tune_up
from ..intake.sources.restated import merged
from ..quantities import from_db, to_db
from .conversions import gain_slips
from .cues import Cues
from .findings import Finding, Severity
from .matching import as_printed, shown
from .record import AuditRecord
from .subject import AuditedRow, RowFinding


def _report(
    subject: AuditedRow, severity: Severity, code: str, entry: Entry, right: float, cause: str
) -> RowFinding:
    finding = Finding(
        subject.row.name,
        severity,
        code,
        entry.line.place,
        entry.column.title,
        as_printed(entry.figure),
        shown(right, entry.figure.unit),
        cause,
    )
    finding.working = [f"{finding.printed} is used, and {finding.right} follows from the other statement."]
    return RowFinding(finding, entry, right)


def _gain_finding(subject: AuditedRow, gain: float, place: str, cues: Cues) -> RowFinding:
    own = subject.draft.declared.gains
    cause = (
        f"{capitalized(place)} states {show_db(to_db(gain))} dBi for this band, and the highest gain counts."
    )
    unsure = len(own) > 1 or cues.forgives_gain(subject.row) or bool(subject.row.entries["cable_loss"])
    fault = _report(subject, "note" if unsure else "error", "lower-gain-used", own[0], gain, cause)
    if subject.share is not None and not unsure:
        fault.finding.verdict_changes = (
            subject.share <= 1 < subject.share * gain / from_db(subject.exposure.gain_dbi or 0)
        )
    return fault


def _power_finding(host: AuditedRow, other: AuditedRow) -> RowFinding | None:
    """`other` tells of the host's source again, and gives it a power that the host's does not follow from."""
    basis, stated, power = host.draft.declared.basis, other.draft.declared.basis, other.power
    if not basis or not stated or not power or not host.power or basis.column.meaning == "field_strength":
        return None
    ratio, place = excess(other.draft, host.draft), stated.line.place
    if "average" in basis.column.tags and not host.row.entries["duty"]:
        ratio *= power.duty_fraction
    if 1 + 2 * SLACK < ratio < 100:
        named = (
            other.row.scope.name == host.row.scope.name
            or other.row.scope.families == host.row.scope.families != frozenset()
        )
        sure = (
            named
            and rank(stated) == 2 > rank(basis)
            and stated.column.meaning == basis.column.meaning
            and not other.row.scope.antennas
        )
        declared = shown(tune_up(other.row, stated), stated.figure.unit)
        cause = f"{capitalized(place)} declares {declared} for this source, and the greatest power counts."
        return _report(
            host,
            "error" if sure else "note",
            "tolerance-omitted",
            basis,
            amount(basis.figure) * ratio,
            cause,
        )
    if (
        power.conducted
        and power.eirp_mw
        and not any(comes_to(basis.figure, mw) for mw in (power.power_mw, power.eirp_mw))
        and basis.figure.unit == "mW"
    ):
        slips = gain_slips(power.power_mw, power.eirp_mw, power.gain_dbi or 0.0, 0.0)
        printed = (
            one
            for one in slips
            if one.code == "gain-added-to-mw"
            and abs(one.value - amount(basis.figure)) <= basis.figure.last_digit < 0.1
        )
        if slip := next(printed, None):
            return _report(
                host,
                "error",
                slip.code,
                basis,
                power.eirp_mw,
                f"{slip.cause} {capitalized(place)} gives {stated.figure.text}.",
            )
    return None


def check_restatements(subjects: Sequence[AuditedRow], facts: Facts, cues: Cues, record: AuditRecord) -> None:
    by_row = {one.draft.printed: one for one in subjects}
    together = merged([one.draft for one in subjects], facts)
    found: dict[AuditedRow, RowFinding] = {}
    for draft, host in together.restating:
        subject = by_row[host.printed]
        if is_assessed(host.printed) and (finding := _power_finding(subject, by_row[draft.printed])):
            found.setdefault(subject, finding)
    assessed = [one for one in subjects if is_assessed(one.draft.printed)]
    gains = dict(
        higher_gains([one.draft for one in assessed], facts, {one.row.table for one in together.kept})
    )
    faults = list(found.items())
    for at, fact in gains.items():
        faults.append(
            (assessed[at], _gain_finding(assessed[at], fact.amount, fact.entries[0].line.place, cues))
        )
    record.checked += len(faults)
    for subject, fault in faults:
        record.report(fault.finding, subject.mark(fault.entry, "wrong"))
        used = amount(fault.entry.figure) if fault.entry else 0
        if fault.finding.severity == "note" and used < (subject.share or 0) * fault.right:
            record.doubt("with the higher figure that is stated, it is over the limit", [subject.row.name])


def own_results(subjects: Sequence[AuditedRow]) -> Iterator[tuple[AuditedRow, AuditedRow]]:
    """In our own exhibits, each row of results with the row of the first table that declares its source."""
    declared = {one.row.cells[0]: one for one in subjects if one.row.table is subjects[0].row.table}
    for subject in (one for one in subjects if one.row.table is not subjects[0].row.table):
        if (host := declared.get(subject.row.cells[0])) and is_assessed(subject.row):
            yield subject, host


def check_own_inputs(subjects: Sequence[AuditedRow], record: AuditRecord) -> None:
    """Each row of results must start from what was declared."""
    for subject, host in own_results(subjects):
        # A workbook's rows repeat what was declared, before the tolerance and the duty cycle.
        right = {"power": host.exposure.power_mw, "eirp": host.exposure.eirp_mw, "erp": host.exposure.erp_mw}
        for meaning, value in (*right.items(), ("distance", host.exposure.distance_cm)):
            entry = next(iter(subject.row.entries[meaning]), None)
            repeated = entry and any(
                one.figure.text == entry.figure.text for one in host.row.entries[meaning]
            )
            if entry and value and not repeated and abs(amount(entry.figure) - value) > 2 * SLACK * value:
                cause = f"It does not follow from what {host.row.line.place} declares for this source."
                fault = _report(subject, "error", "mismatch", entry, value, cause)
                record.report(fault.finding, subject.mark(entry, "wrong"))
                break
