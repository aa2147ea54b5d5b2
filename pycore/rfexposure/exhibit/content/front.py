"""The front of the exhibit: who issues it, about what, in which revision, and with what result."""

from collections.abc import Iterator

from ...carried import ASSESSED_UNDER, IDENTIFICATION_LABELS, REVISION, inputs_hash
from ...device import Device
from ...device.logo import read_logo
from ...rules import certificates
from ..document import (
    Block,
    Heading,
    LabelledList,
    Letterhead,
    Paragraph,
    Signatures,
    TableBlock,
    TableColumn,
)
from ..subject import PROGRAM, Part, Subject
from .words import ABSENT, as_lines, one_line

_CARRIED = "This file carries a copy of the inputs, in its original electronic form only."
_MOST_MARGIN_CHARACTERS = 60


def _identified(device: Device, key: str) -> str:
    return as_lines(getattr(device.identification, key, None))


def _revision(device: Device) -> str:
    return one_line(device.revisions[-1].revision) if device.revisions else ""


def identification(device: Device) -> list[tuple[str, str]]:
    """Only what was given."""
    rows = []
    for key, label in IDENTIFICATION_LABELS.items():
        rows.append((label, _identified(device, key)))
        rows += [(REVISION, _revision(device))] if key == "report_number" else []
    return [(label, text) for label, text in rows if text]


def title_block(subject: Subject) -> LabelledList:
    """What stands under the title."""
    results = [part.assessment.summary.headline for part in subject.parts]
    if len(set(results)) > 1:
        results = [f"{part.title}: {one}" for part, one in zip(subject.parts, results, strict=True)]
    verdict = "" if subject.passes else "The device does not pass.\n"
    return LabelledList(
        [
            *identification(subject.device),
            (ASSESSED_UNDER, "\n".join(part.case.rule_set.basis for part in subject.parts)),
            ("Result", verdict + "\n".join(dict.fromkeys(results))),
        ]
    )


def letterhead(device: Device) -> Letterhead | None:
    if not (lab := device.lab):
        return None
    details = "\n".join(filter(None, map(as_lines, (lab.address, lab.accreditation))))
    found = Letterhead(one_line(lab.name), details, read_logo(lab.logo) if lab.logo else None)
    return found if any(found) else None


def signatures(device: Device) -> list[Signatures]:
    people = [
        (one_line(one.role), one_line(one.name), one_line(one.title)) for one in device.signatories or ()
    ]
    return [Signatures(given)] if (given := [one for one in people if any(one)]) else []


def _short(text: str) -> str:
    line = one_line(text)
    return line if len(line) <= _MOST_MARGIN_CHARACTERS else f"{line[: _MOST_MARGIN_CHARACTERS - 1]}…"


def header(device: Device) -> str:
    """The report that a page belongs to."""
    labelled = (("Report", _identified(device, "report_number")), (REVISION, _revision(device)))
    return " · ".join(f"{label} {_short(text)}" for label, text in labelled if text)


def footer(device: Device) -> str:
    """The product that a page is about."""
    numbers = [f"{one.label} {text}" for one in certificates() if (text := _identified(device, one.key))]
    return " · ".join(map(_short, filter(None, (_identified(device, "model") or device.name, *numbers))))


def revisions(device: Device) -> list[TableBlock]:
    given = (
        [as_lines(text) for text in (one.revision, one.date, one.change)] for one in device.revisions or ()
    )
    rows = [[text or ABSENT for text in row] for row in given if any(row)]
    columns = [TableColumn(name, align="left") for name in ("Revision", "Date", "Change")]
    return [TableBlock("", columns, rows)] if rows else []


def traces(subject: Subject) -> list[tuple[str, str]]:
    """What ties the exhibit to its inputs."""
    return [
        ("Calculated with", PROGRAM),
        ("Inputs, SHA-256", inputs_hash(subject.device)),
        *([("Device file", _CARRIED)] if subject.copy else []),
    ]


def record(subject: Subject) -> Iterator[Block]:
    yield Heading(1, "Report record", numbered=False)
    yield from revisions(subject.device)
    yield LabelledList(traces(subject), small=True)


def alternatives(subject: Subject) -> str | None:
    """A caution, where the exhibit holds two parts that one filing may not mix."""
    by_id = {part.assessment.rules: part for part in subject.parts}
    for part in subject.parts:
        if other := by_id.get(part.case.rule_set.alternative or ""):
            return (
                f"The parts “{part.title}” and “{other.title}” are alternatives, and one filing may not "
                "mix them."
            )
    return None


def _summary_row(part: Part) -> list[str]:
    found = part.assessment
    total = found.shown_total if found.complete and found.shown_total else "incomplete"
    return [found.market, part.case.rule_set.basis, total, found.summary.headline]


def summary(subject: Subject) -> Iterator[Block]:
    yield Heading(1, "Summary")
    yield TableBlock(
        "",
        [
            TableColumn("Market", align="left"),
            TableColumn("Rules", align="left"),
            TableColumn("Worst ratio or sum (limit 1)"),
            TableColumn("Result", align="left"),
        ],
        [_summary_row(part) for part in subject.parts],
        failing_rows={index for index, part in enumerate(subject.parts) if not part.assessment.passes},
    )
    if failing := [part.title for part in subject.parts if not part.assessment.passes]:
        where = f" ({'; '.join(failing)})" if len(subject.parts) > 1 else ""
        yield Paragraph(f"This exhibit does not show compliance{where}.", "fail", "The device does not pass.")
    else:
        under = "these rules" if len(subject.parts) == 1 else "each of these rule sets"
        conditional = any(part.assessment.depends_on for part in subject.parts)
        held = ", on the conditions stated with the conclusion" if conditional else ""
        yield Paragraph(f"As declared below, it meets {under}{held}.", "pass", "The device passes.")
    if caution := alternatives(subject):
        yield Paragraph(caution, lead="Two procedures.")
