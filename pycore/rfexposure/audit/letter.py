"""The findings as a letter to the document's author."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ..errors import DeviceError
from ..exhibit.document import Block, Bullets, Exhibit, Heading, LabelledList, Paragraph
from ..exhibit.forms import DOCUMENT_FORMS, write_document
from ..exhibit.subject import PROGRAM
from ..figures import capitalized
from .findings import Audit, Finding, counted
from .standing import WORDS

_SCOPE = (
    "The printed results were recomputed from the inputs that the document states{}. The inputs, the "
    "measurements behind them, and which radios transmit together were taken as stated. A likely cause is "
    "the slip that best reproduces the printed figure, and is not proven."
)
_VERDICT = {True: "Changes", False: "Does not change", None: "Could not be worked out"}


@dataclass(frozen=True, kw_only=True)
class Letter:
    """What the reviewer adds. Findings are counted from 0, in the audit's order."""

    document_name: str
    date: str = ""
    reviewer: str = ""
    remark: str = ""
    left_out: Sequence[int] = ()
    remarks: Mapping[int, str] = field(default_factory=dict)


def _point(number: int, finding: Finding, remark: str) -> Iterator[Block]:
    is_error = finding.severity == "error"
    rows = {
        "Where": capitalized(finding.place),
        "Figure, as the reviewer reads it" if finding.corrected else "Printed": finding.printed,
        "Recomputed": finding.right,
        "Likely cause" if is_error and finding.printed else "What was found": finding.cause,
        "Working": "\n".join(finding.working),
        "Clause": finding.clause,
        "Verdict": _VERDICT[finding.verdict_changes] if is_error else None,
        "Reviewer's remark": remark.strip(),
    }
    yield Heading(2, f"{number}. {finding.title}")
    yield LabelledList([(label, text) for label, text in rows.items() if text])


def _opening(audit: Audit, errors: Sequence[Finding], note_count: int, *, whole: bool) -> str:
    aided = ", with the corrections of our own that are listed below" * bool(audit.corrections)
    said = [f"Thank you for this document. We recomputed {counted(audit.checked, 'figure')} in it{aided}."]
    if errors:
        said.append(
            f"On {counted(len(errors), 'point')}, set out below, our result differs from the document's. We "
            "would be grateful if you would check and, where you agree, issue a corrected version."
        )
    elif whole:
        # With an error left out of the letter, this would be untrue.
        said.append("We found no error in them.")
    if any(one.verdict_changes for one in errors):
        said.append(f"By our calculation {WORDS['falls']}.")
    elif whole:
        lead = "" if audit.standing == "unknown" else "by our calculation "
        said.append(f"{lead}{WORDS[audit.standing]}.".capitalize())
    said += [f"We add {counted(note_count, 'note')} for your information."] if note_count else []
    said += ["What we could not check is listed at the end."] if audit.unchecked else []
    return " ".join(said)


def _blocks(audit: Audit, content: bytes, letter: Letter) -> Iterator[Block]:
    about = {
        "Document": letter.document_name,
        "SHA-256": hashlib.sha256(content).hexdigest(),
        "Date": letter.date,
        "Reviewer": letter.reviewer.strip(),
    }
    yield LabelledList([(label, text) for label, text in about.items() if text])
    kept = {at: one for at, one in enumerate(audit.findings) if at not in letter.left_out}
    errors = [one for one in kept.values() if one.severity == "error"]
    whole = len(errors) == len(audit.errors)
    yield Paragraph(_opening(audit, errors, len(kept) - len(errors), whole=whole))
    yield from [Paragraph(letter.remark.strip())] if letter.remark.strip() else []
    severity = ""
    for number, (at, finding) in enumerate(kept.items(), 1):
        if severity != (severity := finding.severity):
            yield Heading(1, "Points to check" if severity == "error" else "Notes")
        yield from _point(number, finding, letter.remarks.get(at, ""))
    if audit.corrections:
        yield Heading(1, "What the reviewer supplied or corrected")
        yield Paragraph(
            "These are the reviewer's, not the document's. The figures above use them.", introduces=True
        )
        yield Bullets(audit.corrections)
    yield Heading(1, "What was and was not checked")
    yield Paragraph(_SCOPE.format(", as corrected above" * bool(audit.corrections)))
    for lead, items in (("Methods found:", audit.methods), ("Not checked:", audit.unchecked)):
        yield from (Paragraph(lead, introduces=True), Bullets(items)) if items else ()


def write_letter(audit: Audit, content: str | bytes, letter: Letter, form: str) -> bytes:
    """`content` is the audited document, which is only hashed; pasted text as UTF-8."""
    if form not in DOCUMENT_FORMS:
        raise DeviceError(f"a letter is written as one of {', '.join(f'.{one}' for one in DOCUMENT_FORMS)}")
    data = content.encode(errors="replace") if isinstance(content, str) else content
    footer = f"Calculated with {PROGRAM}. This is not a certification."
    blocks = list(_blocks(audit, data, letter))
    title = "Review of an RF exposure exhibit"
    return write_document(Exhibit(title, letter.document_name, footer, blocks, False, ()), form)
