"""The text of a Word file: its cover, its blocks, and what runs along the top and the foot of each page."""

from collections.abc import Iterator

from ..document import (
    HEADER_LOGO_PT,
    LETTERHEAD_LOGO_PT,
    Block,
    Bullets,
    Contents,
    Equation,
    Exhibit,
    FigureBlock,
    Heading,
    LabelledList,
    Letterhead,
    Paragraph,
    Signatures,
    TableBlock,
)
from ..fit import TEXT_WIDTH_PT
from .equations import equation
from .logo import logo_run
from .pictures import picture
from .tables import facts, signatures, table
from .text import TAB, TWIPS_PER_PT, caption, field, paragraph, run

_STYLES = {
    "body": "BodyText",
    "note": "Note",
    "quote": "Quote",
    "pass": "ResultPass",
    "fail": "ResultFail",
    "end": "End",
}
_LETTER_TWIPS, _A4_TWIPS = (12240, 15840), (11906, 16838)
_SECTION_NUMBERS = 2
"""The list in numbering.xml. Word counts the headings itself, so they renumber in another report."""
_NEW_PAGE = "<w:pageBreakBefore/>"


def _bookmark(heading: Heading) -> int:
    section, _, subsection = heading.number.partition(".")
    return 1000 * int(section or 999) + int(subsection or 0)


def _heading(heading: Heading, *, listed: bool) -> str:
    properties, content = _NEW_PAGE * heading.new_page, run(heading.text)
    if heading.number:
        level, numbers = f'<w:ilvl w:val="{heading.level - 1}"/>', f'<w:numId w:val="{_SECTION_NUMBERS}"/>'
        properties += f"<w:numPr>{level}{numbers}</w:numPr>"
    if listed:
        mark = _bookmark(heading)
        content = (
            f'<w:bookmarkStart w:id="{mark}" w:name="_Toc{mark}"/>{content}<w:bookmarkEnd w:id="{mark}"/>'
        )
    return paragraph(f"Heading{heading.level}", content, properties)


def _contents(contents: Contents) -> Iterator[str]:
    """Only a word processor knows the pages, so their numbers are fields with no stored result."""
    yield paragraph("TOCHeading", run(contents.title))
    for heading in contents.headings:
        name = f"_Toc{_bookmark(heading)}"
        entry = (run(heading.number) + TAB if heading.number else "") + run(heading.text)
        entry += TAB + field(rf"PAGEREF {name} \h", "")
        yield paragraph(f"TOC{heading.level}", f'<w:hyperlink w:anchor="{name}">{entry}</w:hyperlink>')


def _figure(block: FigureBlock) -> Iterator[str]:
    # LibreOffice parts the text from the shapes of a picture that is lower than its line.
    height_px = max(drawing.height_px for drawing in block.drawings)
    pictures = (
        picture(one._replace(height_px=height_px), 10 * block.number + index)
        for index, one in enumerate(block.drawings)
    )
    yield paragraph("Figure", run(" ").join(pictures))
    yield caption("Figure", block.number, block.caption, '<w:keepNext w:val="0"/><w:spacing w:after="160"/>')


def _block(block: Block, document: Exhibit, *, on_cover: bool = False) -> Iterator[str]:
    match block:
        case Heading():
            yield _heading(block, listed=block in document.listed)
        case Paragraph(text, style, lead, language, introduces):
            content = (run(f"{lead} ", bold=True) if lead else "") + run(text, french=language == "fr")
            yield paragraph(_STYLES[style], content, "<w:keepNext/>" if introduces else "")
        case Bullets(items):
            yield from (paragraph("ListBullet", run(item)) for item in items)
        case LabelledList():
            yield facts(block, "CoverFact" if on_cover else "SmallFact" if block.small else "Fact")
        case TableBlock():
            yield from table(block)
        case Equation(source, condition):
            yield paragraph("Formula", equation(source, condition))
        case FigureBlock():
            yield from _figure(block)
        case Contents():
            yield from _contents(block)
        case Signatures():
            yield signatures(block)


def _letterhead(lab: Letterhead) -> Iterator[str]:
    if lab.logo:
        yield paragraph("LabDetails", logo_run(lab.logo, LETTERHEAD_LOGO_PT, 1, lab.logo_description))
    if lab.name:
        yield paragraph("LabName", run(lab.name))
    if lab.details:
        yield paragraph("LabDetails", run(lab.details))


def _section(document: Exhibit) -> str:
    width, height = _LETTER_TWIPS if document.letter_paper else _A4_TWIPS
    side = round((width - TEXT_WIDTH_PT * TWIPS_PER_PT) / 2)
    # The first page has the letterhead in place of the running header.
    return (
        '<w:sectPr><w:headerReference w:type="default" r:id="header"/>'
        '<w:footerReference w:type="default" r:id="footer"/>'
        '<w:footerReference w:type="first" r:id="footer1"/>'
        f'<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar w:top="1200" w:right="{side}" w:bottom="1000" '
        f'w:left="{side}" w:header="500" w:footer="500" w:gutter="0"/><w:titlePg/></w:sectPr>'
    )


def body(document: Exhibit) -> Iterator[str]:
    yield "<w:body>"
    yield from _letterhead(document.letterhead) if document.letterhead else ()
    roomy = bool(document.cover) and not document.cover_is_crowded
    above_twips = 1400 if roomy else 280 if document.letterhead else 0
    size_pt = 26 if document.cover else 0
    yield paragraph("Title", run(document.title, size_pt=size_pt), f'<w:spacing w:before="{above_twips}"/>')
    if document.subtitle:
        yield paragraph("Subtitle", run(document.subtitle, size_pt=size_pt * 2 // 3))
    if document.cover:
        yield paragraph("CoverRule", "")
        yield from (xml for block in document.cover for xml in _block(block, document, on_cover=roomy))
        yield paragraph("TableGap", "", _NEW_PAGE)
    yield from (xml for block in document.blocks for xml in _block(block, document))
    yield f"{_section(document)}</w:body>"


def header(document: Exhibit) -> str:
    lab, left = document.letterhead, run(document.running_name)
    if lab and lab.logo:
        left = logo_run(lab.logo, HEADER_LOGO_PT, 2, lab.logo_description)
    return paragraph("Header", left + TAB + run(document.header))


def footer(document: Exhibit) -> str:
    pages = run("Page ") + field("PAGE", "1") + run(" of ") + field("NUMPAGES", "1")
    return paragraph("Footer", run(document.footer) + TAB + pages)
