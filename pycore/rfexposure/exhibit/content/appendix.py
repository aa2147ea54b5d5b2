"""The optional appendix: every clause applied, and how well the program's figure for it is sourced."""

from collections.abc import Iterator

from ...figures import capitalized
from ...rules.base import SOURCING_MEANINGS, Citation
from ..document import Block, Heading, TableBlock, TableColumn
from ..notation import Notation
from ..subject import Part, Subject


def _mark(part: Part, citation: Citation) -> str:
    checked = citation.sourcing == "unconfirmed" and not part.case.doubts(citation)
    return citation.sourcing + ("; checked by the preparer" if checked else "")


def clauses_table(part: Part) -> TableBlock:
    citations = part.citations()
    marks = [mark for mark in SOURCING_MEANINGS if any(one.sourcing == mark for one in citations)]
    meanings = "; ".join(f"“{mark}”, {SOURCING_MEANINGS[mark]}" for mark in marks)
    return TableBlock(
        f"Clauses applied: {part.title}",
        [TableColumn(name, align="left") for name in ("Clause", "Taken from it", "Sourcing")],
        [(one.clause, Notation(capitalized(one.subject)), _mark(part, one)) for one in citations],
        f"Sourcing says where the program's figures come from: {meanings}.",
    )


def blocks(subject: Subject) -> Iterator[Block]:
    if subject.has("sourcing") and (
        tables := [clauses_table(one) for one in subject.parts if one.citations()]
    ):
        yield Heading(1, "Appendix: sourcing of the figures", numbered=False)
        yield from tables
