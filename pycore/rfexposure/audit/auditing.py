"""An audit from start to end: each row, then the sums, the working in the text, and what was left."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby

from ..device.problems import unknown
from ..errors import DeviceError, Problem
from ..figures import capitalized
from ..intake.choices import Choices
from ..intake.importer import NO_SOURCE, refuse_a_sar_report
from ..intake.meanings.model import Table
from ..intake.notices import reading_warnings
from ..intake.reading import Reading, open_file, read
from ..intake.sources import Sources, read_sources
from ..intake.sources.open_figures import unread
from ..intake.sources.questions import gathered
from ..intake.sources.strays import stray_rows
from ..intake.sources.supplied import check_supplied
from ..numerals import QuantityError
from ..rules import RULE_SETS
from ..rules.base import Conditions
from .conversions import check_conversions
from .cues import Cues
from .findings import Audit
from .limits import Candidate
from .marks import other_marks
from .methods import Detector
from .omissions import check_own_omissions
from .record import AuditRecord, Examined
from .restatements import check_own_inputs, check_restatements, own_results
from .results import check_results
from .subject import AuditedRow
from .sums import check_sums
from .verdicts import check_conclusion
from .workings import check_workings

_MOST_OTHER_BANDS = 30
_ONE_FACTOR = 1.1
_TELLING_GAIN_DBI = 1
_UNREAD = {"picture-page": "Pictures", "hidden-sheet": "Hidden sheets", "band-unassessed": "Another radio"}


def _conditions(reading: Reading, choices: Choices) -> Conditions:
    stated = reading.settings | {
        key: value for key in Conditions._fields if (value := getattr(choices, key, None))
    }
    return Conditions(**{key: stated[key] for key in Conditions._fields if key in stated})


def _subjects(sources: Sources, conditions: Conditions, record: AuditRecord) -> list[AuditedRow]:
    """Much can be checked without a distance, a frequency or a gain, and the rest is listed."""
    subjects: list[AuditedRow] = []
    problems: list[Problem] = []
    for draft in sources.drafts:
        row = draft.row
        open_cells: list[Problem] = [
            *unread(row),
            *(one for one in draft.questions if one.path[0] in ("row", "gain", "measured_at")),
        ]
        stops = any(one.path[::3] not in (("unit", "gain"), ("gain",)) for one in open_cells)
        if not stops and (not row.has_power or row.entries["radiated"]):
            stops, open_cells = True, [Problem((), row.place, "it gives no power of a known kind")]
        try:
            subjects += [] if stops else [AuditedRow.of(draft, sources.facts, conditions, record)]
        except ValueError:
            open_cells.append(Problem((), row.place, "one of its figures is out of range"))
        problems += open_cells
        for column in (one.column for one in row.faults if one.column and one.column.is_result):
            record.leave(column.title, "it is not a number", [row.name])
    for problem in gathered(problems, len(sources.drafts)):
        record.leave(capitalized(problem.place), problem.cause)
    return subjects


def _leave_the_rest(
    reading: Reading, sources: Sources, record: AuditRecord, sums_at: Collection[str]
) -> None:
    """Names the tables and lines that are in no row and no sum."""
    audited = {one.row.table for one in sources.drafts}
    for table in (one for one in reading.document.tables if not one.is_prose):
        if table in audited:
            for column in table.having(""):
                record.leave(f"{column.title} of table {table.number}", "its heading was not understood")
        elif (
            table.kind != "limits"
            and table.having("value", "ratio", "")
            and not reading.opened.export
            and not any(row.place in sums_at for row in table.grid.rows)
        ):
            record.leave(f"Table {table.number} at {table.place}", "no power is known for its rows")
    for line in () if reading.opened.export else stray_rows(reading.document):
        record.leave(capitalized(line.place), "its figures are under no heading")


def _doubt_the_reading(subjects: Sequence[AuditedRow]) -> None:
    """Where every row of a table is off by one factor that no slip explains, we have missed something."""
    for _, rows in groupby(subjects, lambda one: one.row.table):
        own = list(rows)
        factors = [one.unexplained for one in own]
        if len(own) > 1 and min(factors) > 0 and max(factors) < _ONE_FACTOR * min(factors):
            for finding in (one for subject in own for one in subject.findings if one.code == "mismatch"):
                finding.severity, finding.verdict_changes = "note", None
                finding.cause = (
                    "Every row differs by this factor; something that was not read may explain it."
                )


def _check_rows(subjects: Sequence[AuditedRow], detector: Detector, record: AuditRecord) -> None:
    bands_mhz = list(dict.fromkeys(subject.exposure.low_mhz for subject in subjects))[:_MOST_OTHER_BANDS]
    some_come_out = any(one.draft.confirmed for one in subjects)
    with_gain = {
        one.row.table
        for one in subjects
        if one.draft.confirmed and (one.exposure.gain_dbi or 0) > _TELLING_GAIN_DBI
    }
    of_table: dict[Table, Candidate] = {}
    for subject in subjects:
        subject.others_have_the_gain = subject.row.table in with_gain
        subject.is_alone_unconfirmed = some_come_out and not subject.draft.confirmed
        try:
            check_conversions(subject)
            used = check_results(subject, detector, bands_mhz)
        except (QuantityError, ArithmeticError) as error:
            record.leave(capitalized(subject.row.place), str(error))
            continue
        title = capitalized(subject.row.table.title)
        for candidate in used:
            of_table.setdefault(subject.row.table, candidate)
            record.methods[f"{title}: {candidate.method.title} ({candidate.rule_set.title})"] = (
                candidate.rule_set
            )
        for fault in subject.faults:
            record.report(fault.finding, subject.mark(fault.entry, "wrong"))
    _doubt_the_reading(subjects)
    check_conclusion(subjects, of_table, detector.cues)


def _leave_the_unread(reading: Reading, sources: Sources, choices: Choices, record: AuditRecord) -> None:
    """What may be a source and was never looked at."""
    for warning in reading_warnings(reading, sources, choices):
        if what := _UNREAD.get(warning.code):
            record.leave(what, f"{warning.message[0].lower()}{warning.message[1:].removesuffix('.')}")
    places = [reading.printed[key].place for key in choices.skip_lines if key in reading.printed]
    places += [one.title for one in reading.document.tables if one.number in choices.skip_tables]
    for place in places:
        record.leave(capitalized(place), "the reviewer left it out")


def examine(reading: Reading, given: Choices) -> Examined:
    """An audit with nothing checked is a result here, for the page to show beside what was read."""
    if strange := [rules for rules in given.rules or () if rules not in RULE_SETS]:
        raise DeviceError(unknown("rule set", strange[0], RULE_SETS))
    refuse_a_sar_report(reading, given)
    record, conditions, ours = AuditRecord(), _conditions(reading, given), reading.opened.export is not None
    choices = replace(given, rules=given.rules or reading.settings.get("rules"))
    sources = read_sources(
        reading.document, choices, reading.tables(with_results=True), cautious=False, names_repeat=ours
    )
    subjects = _subjects(sources, conditions, record)
    cues = Cues(reading.document)
    for subject in subjects:
        entries = subject.row.entries.having()
        subject.is_corrected = any(one.column.chosen or one.line.key in given.cells for one in entries)
    for subject in subjects if cues.says_licensed and not ours else ():
        subject.exposure = subject.exposure._replace(service="licensed")
    for subject, host in own_results(subjects) if ours else ():
        declared = host.exposure
        subject.exposure = subject.exposure._replace(
            duty_fraction=declared.duty_fraction, service=declared.service
        )
    _check_rows(subjects, Detector(subjects, cues, choices, conditions), record)
    if ours:
        check_own_inputs(subjects, record)
        check_own_omissions(reading, subjects, record)
    else:
        check_restatements(subjects, sources.facts, cues, record)
    sums_at = check_sums(reading.document, sources, subjects, cues, record, radios_known=ours)
    check_workings(reading.document.workings, subjects, sums_at, record)
    _leave_the_rest(reading, sources, record, sums_at)
    _leave_the_unread(reading, sources, choices, record)
    record.marks += other_marks(sources.drafts)
    return record.closed(reading, given)


def audit_exhibit(content: str | bytes, choices: Choices | None = None) -> Audit:
    """Recheck an exhibit's printed figures. Raises `DeviceError` if not one of them can be checked."""
    choices = choices or Choices()
    if problems := check_supplied(choices):
        raise DeviceError(problems)
    reading = read(open_file(content, choices), choices)
    audit = examine(reading, choices).audit
    if not audit.checked:
        found = any(row.table.kind == "sources" for row in reading.document.rows)
        why = "it prints no result, such as a power density, a limit or a ratio" if found else NO_SOURCE
        raise DeviceError(
            Problem((), "nothing could be checked", reason) for reason in (found and audit.unchecked) or [why]
        )
    return audit
