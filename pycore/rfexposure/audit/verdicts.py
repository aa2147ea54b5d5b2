"""Whether a row's verdict stands: its method applies, and its right figures pass."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..figures import show_pair, show_unit, within
from ..intake.figures.amounts import amount
from ..intake.meanings.model import Entry, Table
from ..intake.sources.alike import is_assessed
from ..rules.base import POWER, Exposure, Outcome
from . import values
from .cues import Cues
from .limits import Candidate, dimension_of
from .subject import NO_DISTANCE, NO_GAIN, AuditedRow

_FAILS = re.compile(
    r"(?i)fail|exceed|not (?:exempt|cleared|compl|exclu|pass)|non-?compl|^(?:sar )?required|^ng$"
)
_UNDECLARED = ("unstated-duty", "extremity-limit", "occupational-limit")


@dataclass
class Comparison:
    """One method applied to a row, with the limit printed for it if there is one."""

    candidate: Candidate
    limit: Entry | None
    dimension: str
    value: Entry | None = None
    expected: values.Expected | None = None
    """Of the ratio."""


def _stated_verdict(subject: AuditedRow) -> bool | None:
    """Whether the row says that it passes."""
    for column in subject.row.table.having("verdict", "value"):
        cell = subject.row.cells[column.index].lower()
        asks_for_a_test = bool(re.search("requir|need", column.words)) and not re.search(
            "exempt|exclu", column.words
        )
        if cell in ("yes", "no") and re.search("requir|need|exempt|exclu|pass|compl", column.words):
            return (cell == "yes") != asks_for_a_test
        if _FAILS.search(cell) or re.match("pass|compl|exempt|exclu|ok|meet", cell):
            return not _FAILS.search(cell)
    return None


def _printed_passes(subject: AuditedRow, comparison: Comparison) -> bool:
    """Whether the row's own figures show a pass."""
    limit = (
        amount(comparison.limit.figure)
        if comparison.limit
        else comparison.candidate.limit(subject.exposure, comparison.dimension)
    )
    if len(ratios := subject.row.entries["ratio"]) == 1 and len(subject.row.entries["limit"]) <= 1:
        return within(amount(ratios[0].figure))
    shown = [comparison.value] if comparison.value else []
    if not shown and comparison.dimension == "power":
        shown = [one for meaning in ("power", "eirp", "erp") for one in subject.row.entries[meaning]]
    return not shown or not limit or any(within(amount(one.figure), limit) for one in shown)


def _lenient(subject: AuditedRow) -> Exposure:
    exposure = subject.exposure
    power_mw, eirp_mw = (mw and mw * subject.leniency for mw in (exposure.power_mw, exposure.eirp_mw))
    return exposure._replace(power_mw=power_mw, eirp_mw=eirp_mw)


def _out_of_range(subject: AuditedRow, candidate: Candidate, reason: str, *, claimed: bool) -> bool:
    """Reports it, and returns whether another method clears the source."""
    exposure = _lenient(subject)._replace(conditions=candidate.conditions)
    others = [one for one in candidate.rule_set.methods if one.judge(exposure).passes]
    # An exclusive exemption mixes with no other, so it helps only a source that stands alone.
    clearing = next(
        (one for one in others if not one.exclusive or len(subject.row.table.grid.rows) == 1), None
    )
    way_out = (
        f"The {clearing.title} applies, and the source passes it."
        if clearing
        else "No other method of this rule set clears it."
    )
    harmless = not claimed or (candidate.method.range.portable_only and not exposure.portable and clearing)
    cause = f"A method outside its range. {reason} {way_out}"
    subject.report("note" if harmless else "error", "method-out-of-range", candidate.method.title, cause)
    return clearing is not None


def _wrong_verdict(subject: AuditedRow, comparison: Comparison, outcome: Outcome) -> None:
    value, limit = show_pair(outcome.value or 0, outcome.limit or 1)
    unit, exposure, method = show_unit(outcome.unit or ""), subject.exposure, comparison.candidate.method
    code, cause = (
        "wrong-verdict",
        f"The row passes as printed, but {value} {unit} is over the limit of {limit} {unit}.",
    )
    least_mw = min(mw for mw in (exposure.power_mw, exposure.erp_mw, outcome.value) if mw is not None)
    _, warnings = outcome.rests_on(in_a_sum=False)
    if rounding := next((one for one in warnings if one.code == "rounding-decides"), None):
        code, cause = rounding.code, rounding.message
    elif outcome.unit == "mW" and method.uses_power and within(least_mw, outcome.limit or 0):
        code = "lower-power-compared"
        cause += " " + values.LOWER_COMPARED.format(method.compared)
    subject.report("error", code, "The verdict", cause)


def verdict_changes(subject: AuditedRow, comparison: Comparison) -> bool | None:
    """Whether the right verdict differs from the printed one; reports it if no other finding does."""
    candidate, stated = comparison.candidate, _stated_verdict(subject)
    claimed = _printed_passes(subject, comparison) if stated is None else stated
    outcome = candidate.judge(_lenient(subject))
    if not subject.has_distance:
        subject.record.leave(f"The range of the {candidate.method.title}", NO_DISTANCE, [subject.row.name])
    if outcome.reason and (subject.has_distance or candidate.method.range.band_fault(subject.exposure)):
        return claimed and not _out_of_range(subject, candidate, outcome.reason, claimed=claimed)
    known = comparison.expected or candidate.method.compares is POWER
    silent = stated is None and not comparison.value and not subject.row.entries["ratio"]
    if known and claimed:
        as_declared = candidate.changed(**subject.exposure.conditions._asdict()).judge(subject.exposure)
        noted = any(one.severity == "note" and one.code in _UNDECLARED for one in subject.findings)
        subject.may_fail |= not outcome.under_limit or (noted and not as_declared.under_limit)
    if not known or (silent and comparison.dimension != "power"):
        if comparison.dimension == "power" and subject.exposure.lacks_gain:
            subject.record.leave("The verdict", NO_GAIN, [subject.row.name])
        return None
    if claimed and not outcome.under_limit and not any(one.severity == "error" for one in subject.findings):
        _wrong_verdict(subject, comparison, outcome)
    elif not claimed and not outcome.under_limit:
        subject.report(
            "note",
            "over-limit",
            "The verdict",
            f"The row does not pass the {candidate.method.title}, as its figures show.",
        )
    return claimed != outcome.under_limit


def _is_final(subject: AuditedRow) -> bool:
    """Whether nothing in the row itself redeems a figure over its limit, as it may one over a threshold."""
    return (
        _stated_verdict(subject) is None
        and not subject.row.entries.having("safe_distance", "max_gain")
        and [dimension_of(one.figure) for one in subject.row.entries["limit"]] in (["density"], ["field"])
    )


def check_conclusion(subjects: Sequence[AuditedRow], used: Mapping[Table, Candidate], cues: Cues) -> None:
    """What no row's own check tells. `used` has the method of each table that prints results."""
    # With another table or distance, the conclusion may be about that.
    situations = {(one.row.table, one.exposure.distance_cm) for one in subjects if is_assessed(one.row)}
    for subject in subjects:
        for finding in (one for one in subject.findings if one.code == "over-limit"):
            if cues.says_it_passes and len(situations) == 1 and _is_final(subject):
                finding.severity, finding.code, finding.verdict_changes = "error", "wrong-verdict", True
                finding.cause += " Yet the text concludes that the product complies."
        if not is_assessed(subject.row) and (candidate := used.get(subject.row.table)):
            outcome = candidate.judge(subject.exposure)
            subject.may_fail = subject.has_band and subject.has_distance and not outcome.under_limit
        if subject.may_fail and not any(one.verdict_changes for one in subject.findings):
            why = "from the stated inputs alone we get a result over the limit"
            subject.record.doubt(why, [subject.row.name])
