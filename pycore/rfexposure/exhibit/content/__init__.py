"""What the exhibit says, and in which order."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ...carried import TITLE
from ...inverse import Answers, solve
from ..document import Block, Contents, Exhibit, FigureBlock, Heading, Paragraph, TableBlock
from ..subject import Part, Subject
from . import appendix, closing, front, margins, methods, sources, statement, sums
from .words import one_line


def _part(subject: Subject, part: Part, answers: Answers) -> Iterator[Block]:
    yield Heading(1, part.title, new_page=part is not subject.parts[0])
    yield from methods.blocks(subject, part)
    yield from sums.blocks(part)
    yield from margins.blocks(subject, part, answers)
    yield from closing.blocks(part, answers)
    yield from statement.blocks(part, answers)


def _numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    counts: Counter[type] = Counter()
    section = subsection = 0
    for block in blocks:
        if isinstance(block, TableBlock | FigureBlock) and block.caption:
            counts[type(block)] += 1
            yield block._replace(number=counts[type(block)])
        elif isinstance(block, Heading) and block.numbered:
            section, subsection = (section + 1, 0) if block.level == 1 else (section, subsection + 1)
            yield block._replace(number=f"{section}.{subsection}" if subsection else str(section))
        else:
            yield block


def _body(subject: Subject) -> Iterator[Block]:
    answers = {one.rules: one for one in solve(subject.device).answers}
    yield from front.summary(subject)
    yield from sources.blocks(subject)
    for part in subject.parts:
        yield from _part(subject, part, answers[part.assessment.rules])
    if not subject.has("cover"):
        yield from front.signatures(subject.device)
    yield from appendix.blocks(subject)


def compose(subject: Subject) -> Exhibit:
    device, body = subject.device, list(_numbered(_body(subject)))
    headings = [block for block in body if isinstance(block, Heading)]
    opening: list[Block] = [front.title_block(subject)]
    rest = [
        *([Contents(headings)] if subject.has("contents") else []),
        *front.record(subject),
        *body,
        Paragraph("End of report", "end"),
    ]
    return Exhibit(
        TITLE,
        one_line(device.name),
        front.footer(device),
        rest if subject.has("cover") else opening + rest,
        subject.letter_paper,
        subject.copy,
        cover=[*opening, *front.signatures(device)] if subject.has("cover") else (),
        letterhead=front.letterhead(device),
        header=front.header(device),
    )
