"""Recomputing the figures that an exhibit prints."""

import re
from dataclasses import replace

from ...device.problems import unknown
from ...errors import DeviceError, Problem
from ...numerals import QuantityError
from ...rules import RULE_SETS
from ...rules.base import Conditions
from ..choices import Choices
from ..document import Document, read_document
from ..draft import Draft, check_supplied
from ..importer import gathered
from ..omissions import NO_TABLE, skipped_lines
from ..sources import draft_source
from .conversions import check_conversions
from .cues import Cues
from .findings import Audit, Ledger
from .methods import Detector
from .results import check_results
from .subject import Subject
from .sums import check_sums

_CAN_BE_LEFT_OUT = (("distance",), ("frequency",), ("unit", "gain"))
_WORKING = re.compile(r"[0-9] ?[-+*/x×^][^=]{0,80}= ?-?[0-9]")
_MOST_OTHER_BANDS = 30


def _conditions(document: Document, choices: Choices) -> Conditions:
    stated = document.settings | {
        key: value for key in Conditions._fields if (value := getattr(choices, key, None))
    }
    return Conditions(**{key: stated[key] for key in Conditions._fields if key in stated})


def _subjects(drafts: list[Draft], conditions: Conditions, ledger: Ledger) -> list[Subject]:
    subjects, problems = [], []
    for draft in drafts:
        faults = [one for one in draft.problems if one.path[::3] not in _CAN_BE_LEFT_OUT]
        problems += [one for one in draft.problems if one.path[0] == "unit" and one not in faults]
        try:
            subjects += [] if faults else [Subject.of(draft, conditions, ledger)]
        except ValueError:
            faults = [Problem((), draft.row.place, "one of its figures is out of range")]
        problems += faults
        for column in draft.row.unread:
            ledger.leave(column.title, "it is not a number", [draft.row.name])
    for problem in gathered(problems, len(drafts)):
        ledger.leave(problem.place[:1].upper() + problem.place[1:], problem.cause)
    return subjects


def _leave_the_rest(document: Document, ledger: Ledger, sums_at: set[str]) -> None:
    """Names the figures that are in no row and no sum."""
    audited = {row.table.number for row in document.rows}
    for table in document.tables:
        if table.number in audited:
            for column in (one for one in table.columns if not one.meaning):
                ledger.leave(f"{column.title} of table {table.number}", "its heading was not understood")
        elif (
            table.kind != "limits"
            and not document.exported
            and sums_at.isdisjoint(row.place for row in table.rows)
        ):
            ledger.leave(f"Table {table.number} at {table.place}", document.left_out[table.number])
    working = [
        line.place
        for _, line in document.prose
        if _WORKING.search(line.text[:500]) and line.place not in sums_at
    ]
    if working and not document.exported:
        ledger.leave("The working in the running text", "only tables and sums are recomputed", working)
    for line, why in skipped_lines(document):
        if "under no heading" in why:
            ledger.leave(line.place.capitalize(), why)


def audit_document(document: Document, choices: Choices) -> Audit:
    """An audit with nothing checked is a result here, for the page to show beside what was read."""
    if strange := [rules for rules in choices.rules or () if rules not in RULE_SETS]:
        raise DeviceError(unknown("rule set", strange[0], RULE_SETS))
    ledger, conditions = Ledger(), _conditions(document, choices)
    choices = replace(choices, rules=choices.rules or document.settings.get("rules"))
    rows = [row for row in document.rows if row.line.key not in choices.skip_lines]
    subjects = _subjects(
        [draft_source(row, document, choices, cautious=False) for row in rows], conditions, ledger
    )
    detector = Detector(subjects, Cues(document), choices, conditions)
    bands_mhz = list(dict.fromkeys(subject.exposure.low_mhz for subject in subjects))[:_MOST_OTHER_BANDS]
    for subject in subjects:
        try:
            check_conversions(subject)
            used = check_results(subject, detector, bands_mhz)
        except QuantityError as error:
            ledger.leave(subject.row.place.capitalize(), str(error))
            continue
        for candidate in used:
            table, rule_set = subject.row.table, candidate.rule_set
            ledger.methods[
                f"Table {table.number} at {table.place}: {candidate.method.title} ({rule_set.title})"
            ] = None
        ledger.findings += subject.findings
    _leave_the_rest(document, ledger, check_sums(document, subjects, ledger))
    return ledger.closed()


def audit_exhibit(content: str | bytes, choices: Choices | None = None) -> Audit:
    """Recheck an exhibit's printed figures. Raises `DeviceError` if not one of them can be checked."""
    choices = choices or Choices()
    if problems := check_supplied(choices):
        raise DeviceError(problems)
    document = read_document(content, choices, for_audit=True)
    audit = audit_document(document, choices)
    if not audit.checked:
        why = (
            "the table prints no result, such as a power density, a limit or a ratio"
            if document.rows
            else NO_TABLE
        )
        reasons = audit.unchecked if document.rows and audit.unchecked else [why]
        raise DeviceError(Problem((), "nothing could be checked", reason) for reason in reasons)
    return audit
