"""The assessment as a workbook whose formulas run from the input cells to the result."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ...carried import ASSESSED_UNDER, PERMITS, SHEET, TITLE, WHOLE_SETS
from ..content import front
from ..content.appendix import clauses_table
from ..content.closing import (
    DISCLAIMER,
    TO_BE_VERIFIED,
    conditions_of_the_result,
    readings,
    to_verify,
    warnings,
)
from ..content.sources import conditions, permits
from ..content.words import all_names, one_line
from ..subject import Part, Subject
from .inputs import write_sources
from .ratios import ResultCells, write_ratios
from .sheet import Book, Sheet

_PIECE_HEIGHT_PT = 13.0
_GUIDE = (
    (
        "What you can change",
        (
            "The yellow cells: power, tolerance, duty cycle, cable loss, gain and distance. Every ratio, "
            "each radio's worst source, the sums and the results follow by formula. The other cells are "
            "locked against slips, with no password."
        ),
    ),
    (
        "What is held",
        (
            "Each source's method and band, who transmits together, and the conditions above. The worst "
            "frequency is held too, except where it moves with the distance: a sheet of thresholds then "
            "searches the band. The gain beside a declared EIRP, ERP or field strength is held, because that "
            "figure includes it."
        ),
    ),
    (
        "When to reassess",
        (
            "To change anything that is held; when a result is not PASS, since another method may clear the "
            "device; and before filing changed figures, since the hash and the warnings are those of the "
            "inputs as exported. A blank, a text, a date, or a distance outside the held method's range "
            "never passes."
        ),
    ),
)


def _facts(sheet: Sheet, rows: Sequence[tuple[str, str]]) -> None:
    for label, text in rows:
        sheet.spread(sheet.line([label], "label"), 2, len(sheet.widths), text, "text")


def _issue(subject: Subject) -> Iterator[tuple[str, str]]:
    """Who issues the workbook, and its revisions. It is not signed."""
    lab = front.letterhead(subject.device)
    if issuer := lab and lab.text:
        yield "Issued by", issuer
    for block in front.signatures(subject.device):
        yield from block.named()
    for table in front.revisions(subject.device):
        yield "Revisions", "\n".join(" · ".join(row) for row in table.rows)


def _of_each_part(
    sheet: Sheet, subject: Subject, heading: str, said: Callable[[Part], Iterable[str]]
) -> None:
    if rows := [(part.assessment.rules, text) for part in subject.parts for text in said(part)]:
        sheet.say(heading, "heading")
        _facts(sheet, rows)


def _notes(part: Part) -> Iterator[str]:
    yield from (message + (f" ({names})" if names else "") for names, message in warnings(part))
    if left_out := part.assessment.left_out:
        yield f"Not in this market, and left out: {all_names(left_out)}."


def _summary(sheet: Sheet, subject: Subject, name: str, outcomes: Sequence[ResultCells]) -> None:
    sheet.say(TITLE, "title")
    _facts(sheet, [*([("Product", name)] if name else []), *front.identification(subject.device)])
    _facts(sheet, [(ASSESSED_UNDER, "\n".join(part.case.rule_set.basis for part in subject.parts))])
    _facts(sheet, [*_issue(subject), *front.traces(subject)])
    sheet.say("Results, for the values now in the cells", "heading")
    first_row = sheet.line(["Sheet", "Rules", "Worst ratio or sum", "Result"], "column") + 1
    for part, outcome in zip(subject.parts, outcomes, strict=True):
        row = sheet.line([part.assessment.rules, f"{part.assessment.market}: {part.case.rule_set.basis}"])
        sheet.put(row, 3, outcome.total, "ratio")
        sheet.put(row, 4, outcome.result, "label")
    sheet.colour_results(range(first_row, sheet.last_row + 1), 4)
    sheet.say(" ".join(filter(None, (DISCLAIMER, front.alternatives(subject)))))
    for part in subject.parts:
        if any(one.decides != "ratio" for method in part.by_method() for one in method.provisions):
            sheet.say(f"Under {part.assessment.rules} a rounded value can decide, and differ from the ratio.")
    sheet.say("Conditions", "heading")
    _facts(sheet, conditions(subject))
    sheet.say("Using this workbook", "heading")
    _facts(sheet, _GUIDE)
    _of_each_part(
        sheet, subject, "What each pass depends on, for the inputs as exported", conditions_of_the_result
    )
    _of_each_part(sheet, subject, TO_BE_VERIFIED, to_verify)
    _of_each_part(sheet, subject, "Method", readings)
    _of_each_part(sheet, subject, "Notes, for the inputs as exported", _notes)


def _rules(sheet: Sheet, subject: Subject) -> None:
    sheet.say("Clauses and limits applied", "title")
    sheet.say("For reading: the formulas carry these figures themselves.")
    for part in subject.parts:
        sheet.say(part.title, "heading")
        clauses = clauses_table(part)
        for clause, taken, sourcing in clauses.rows:
            sheet.say(f"{clause}: {taken}" + (f" [{sourcing}]" if subject.has("sourcing") else ""))
        if clauses.rows and subject.has("sourcing"):
            sheet.say(clauses.note)
        for table in (table for tables in part.tables().values() for table in tables):
            sheet.next_row()
            sheet.say(f"{table.title} ({table.citation.clause}). {table.note}")
            sheet.line(table.headings, "column")
            for row in table.rows:
                sheet.line(row)


def _whole_sets(book: Book, subject: Subject) -> None:
    """A rule set's sheet shows each set less the radios that its market lacks."""
    radios = subject.whole[0].radios
    if all(len(part.case.radios.sources_of) == len(radios.sources_of) for part in subject.parts):
        return
    sheet = book.add(WHOLE_SETS, [24, 40])
    sheet.say("Who transmits together, with the radios of every market", "title")
    sheet.line(["Set", "Radio"], "column")
    for label, names in (*enumerate(radios.sets, 1), ("Alone", radios.alone)):
        for name in names:
            sheet.line([str(label), name])


def _permits(book: Book, subject: Subject) -> None:
    for table in permits(subject.device):
        sheet = book.add(PERMITS, [24] * len(table.columns))
        sheet.say(PERMITS, "title")
        sheet.say(table.note)
        sheet.line([column.name for column in table.columns], "column")
        for row in table.rows:
            sheet.line(row)


def _copy(sheet: Sheet, pieces: Sequence[str]) -> None:
    """Cells are the one place that every spreadsheet program and library keeps when it saves."""
    sheet.say("Device file", "title")
    sheet.say(
        "A copy of the inputs as exported, in base64, for rfexposure to open. Changes on the other sheets "
        "win over it. Nothing is calculated from this sheet, and it can be deleted."
    )
    sheet.worksheet.print_area = f"A1:A{sheet.last_row}"
    for piece in pieces:
        sheet.grid.heights_pt[sheet.line([piece])] = _PIECE_HEIGHT_PT


def to_xlsx(subject: Subject) -> bytes:
    book, name = (
        Book.new(front.header(subject.device), letter_paper=subject.letter_paper),
        one_line(subject.device.name),
    )
    summary = book.add("Summary", [22, 62, 18, 36])
    sources = write_sources(book, subject)
    outcomes = [
        write_ratios(book, part, [sources.inputs[name] for name in part.judged], sources.spacing_cm)
        for part in subject.parts
    ]
    for row, part, outcome in zip(sources.result_rows, subject.parts, outcomes, strict=True):
        sources.sheet.put(row, 1, f"Worst case, {part.assessment.rules}", "label")
        sources.sheet.put(row, 2, outcome.total, "ratio")
        sources.sheet.spread(row, 3, 4, outcome.result, "label")
    sources.sheet.colour_results(sources.result_rows, 3)
    _summary(summary, subject, name, outcomes)
    _whole_sets(book, subject)
    _permits(book, subject)
    _rules(book.add("Rules", [17, *[16] * 4, *[9] * 6]), subject)
    if subject.copy:
        _copy(book.add(SHEET, [110]), subject.copy)
    return book.save(f"{TITLE}: {name}" if name else TITLE)
