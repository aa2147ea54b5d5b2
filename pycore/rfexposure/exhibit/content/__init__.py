"""What the exhibit says, and in which order."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ...carried import inputs_hash
from ...inverse import Answers, solve
from ..document import Block, Exhibit, FigureBlock, Heading, TableBlock
from ..subject import PROGRAM, Part, Subject
from . import closing, front, margins, methods, sources, statement, sums

TITLE = "RF exposure assessment"


def _part(subject: Subject, part: Part, answers: Answers) -> Iterator[Block]:
    yield Heading(1, part.title, new_page=part is not subject.parts[0])
    yield from methods.blocks(part)
    yield from sums.blocks(part)
    yield from margins.blocks(part, answers)
    yield from closing.blocks(part, answers)
    yield from statement.blocks(part, answers)


def _numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    counts: Counter[type] = Counter()
    for block in blocks:
        if isinstance(block, TableBlock | FigureBlock) and block.caption:
            counts[type(block)] += 1
            yield block._replace(number=counts[type(block)])
        else:
            yield block


def compose(subject: Subject) -> Exhibit:
    device = subject.device
    answers = {one.rules: one for one in solve(device).answers}
    blocks = [*front.blocks(subject), *sources.blocks(subject)]
    for part in subject.parts:
        blocks += _part(subject, part, answers[part.assessment.rules])
    report_number = device.identification and device.identification.report_number
    footer = [" ".join((report_number or "").split())[:40], PROGRAM, f"inputs {inputs_hash(device)[:12]}"]
    return Exhibit(
        TITLE,
        " ".join(device.name.split()),
        " · ".join(filter(None, footer)),
        list(_numbered(blocks)),
        subject.letter_paper,
        subject.copy,
    )
