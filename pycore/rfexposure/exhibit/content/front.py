"""The opening: what is assessed, and with what result."""

from collections.abc import Iterator

from ...carried import IDENTIFICATION_LABELS, inputs_hash
from ..document import Block, LabelledList, Paragraph, TableBlock, TableColumn
from ..subject import PROGRAM, Part, Subject

_CARRIED = "This file carries a copy of the inputs, for rfexposure to open. A printout or PDF does not."


def identification(subject: Subject) -> list[tuple[str, str]]:
    """Only what was given, then what traces the exhibit to its inputs."""
    fields = subject.device.identification
    given = [(label, getattr(fields, key, None) or "") for key, label in IDENTIFICATION_LABELS.items()]
    return [
        *((label, "\n".join(text.strip().splitlines())) for label, text in given if text.strip()),
        ("Calculated with", PROGRAM),
        ("Inputs, SHA-256", inputs_hash(subject.device)),
        *([("Device file", _CARRIED)] if subject.copy else []),
    ]


def alternatives(subject: Subject) -> str | None:
    """A caution, where the exhibit holds two parts that one filing may not mix."""
    by_id = {part.assessment.rules: part for part in subject.parts}
    for part in subject.parts:
        if other := by_id.get(part.case.rule_set.alternative or ""):
            return (
                f"The parts “{part.title}” and “{other.title}” are alternatives, and one filing may not "
                "mix them. Export and file only one."
            )
    return None


def _summary_row(part: Part) -> list[str]:
    found = part.assessment
    total = found.shown_total if found.complete and found.shown_total else "incomplete"
    return [found.market, part.case.rule_set.basis, total, found.summary.headline]


def blocks(subject: Subject) -> Iterator[Block]:
    yield LabelledList(identification(subject))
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
        yield Paragraph(f"As declared below, it meets {under}.", "pass", "The device passes.")
    if caution := alternatives(subject):
        yield Paragraph(caution, lead="Two procedures.")
