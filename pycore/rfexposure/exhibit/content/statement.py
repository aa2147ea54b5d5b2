"""The separation statement for the user manual."""

from collections.abc import Iterator

from ...inverse import Answers
from ...inverse.statement import raised_distances_cm
from ..document import Block, Heading, Paragraph
from ..subject import Part


def blocks(part: Part, answers: Answers) -> Iterator[Block]:
    yield Heading(2, "Statement for the user manual")
    if not part.assessment.passes:
        yield Paragraph("None is given, because the device does not pass.")
        return
    if part.conditions.body_part == "implant":
        yield Paragraph("None is given, because an implant has no separation distance.")
        return
    yield from (Paragraph(one.text, "quote", language=one.language) for one in answers.statements)
    if raised_distances_cm(part.choice):
        yield Paragraph(
            "This is farther than the assessed distance. An exemption does not lift the limits, and any "
            "closer the calculated field is over them.",
            "note",
        )
    least_cm = answers.least_distance_cm
    if least_cm is None or least_cm > (answers.statement_distance_cm or 0):
        yield Paragraph(
            "Methods have ranges of distance, and with the declared values calculation does not clear the "
            "device at every greater distance. This exhibit shows the assessed distance only.",
            "note",
        )
