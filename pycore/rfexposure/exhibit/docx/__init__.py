"""The document as a Word file. It is written as XML, as python-docx cannot run in the browser."""

from collections.abc import Iterator, Sequence
from importlib import resources

from ..archive import XML_HEAD, core_properties, zipped
from ..document import (
    Block,
    Bullets,
    Equation,
    Exhibit,
    FigureBlock,
    Heading,
    LabelledList,
    Paragraph,
    TableBlock,
)
from ..fit import TEXT_WIDTH_PT
from .custom_xml import ITEM, PROPERTIES, custom_xml
from .equations import equation
from .pictures import picture
from .tables import facts, table
from .text import TWIPS_PER_PT, caption, field, paragraph, run

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    f'xmlns:r="{_OFFICE}/relationships" xmlns:m="{_OFFICE}/math" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:wpg="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup" '
    'xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"'
)
_FIXED_PARTS = ("styles", "numbering", "settings")
_STYLES = {"body": "BodyText", "note": "Note", "quote": "Quote", "pass": "ResultPass", "fail": "ResultFail"}
_LETTER_TWIPS, _A4_TWIPS = (12240, 15840), (11906, 16838)


def _block(block: Block) -> Iterator[str]:
    match block:
        case Heading(level, text, new_page):
            yield paragraph(f"Heading{level}", run(text), "<w:pageBreakBefore/>" if new_page else "")
        case Paragraph(text, style, lead, language, introduces):
            content = (run(f"{lead} ", bold=True) if lead else "") + run(text, french=language == "fr")
            yield paragraph(_STYLES[style], content, "<w:keepNext/>" if introduces else "")
        case Bullets(items):
            yield from (paragraph("ListBullet", run(item)) for item in items)
        case LabelledList():
            yield facts(block)
        case TableBlock():
            yield table(block)
        case Equation(source, condition):
            yield paragraph("Equation", equation(source, condition))
        case FigureBlock(drawings, text, number):
            # LibreOffice parts the text from the shapes of a picture that is lower than its line.
            height_px = max(drawing.height_px for drawing in drawings)
            pictures = (
                picture(one._replace(height_px=height_px), 10 * number + index)
                for index, one in enumerate(drawings)
            )
            yield paragraph("Figure", run(" ").join(pictures))
            yield caption("Figure", number, text, '<w:keepNext w:val="0"/><w:spacing w:after="160"/>')


def _section(document: Exhibit) -> str:
    width, height = _LETTER_TWIPS if document.letter_paper else _A4_TWIPS
    side = round((width - TEXT_WIDTH_PT * TWIPS_PER_PT) / 2)
    return (
        '<w:sectPr><w:footerReference w:type="default" r:id="footer"/>'
        f'<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar w:top="960" w:right="{side}" w:bottom="1080" '
        f'w:left="{side}" w:header="500" w:footer="500" w:gutter="0"/></w:sectPr>'
    )


def _body(document: Exhibit) -> str:
    written = [paragraph("Title", run(document.title))]
    if document.subtitle:
        written.append(paragraph("Subtitle", run(document.subtitle)))
    written += [xml for block in document.blocks for xml in _block(block)]
    body = "".join(written) + _section(document)
    return f"{XML_HEAD}<w:document {_NAMESPACES}><w:body>{body}</w:body></w:document>"


def _footer(document: Exhibit) -> str:
    pages = run("Page ") + field("PAGE", "1") + run(" of ") + field("NUMPAGES", "1")
    content = paragraph("Footer", f"{run(document.footer)}<w:r><w:tab/></w:r>{pages}")
    return f"{XML_HEAD}<w:ftr {_NAMESPACES}>{content}</w:ftr>"


def _relationships(links: Sequence[tuple[str, str, str]]) -> str:
    listed = "".join(f'<Relationship Id="{name}" Type="{kind}" Target="{to}"/>' for name, kind, to in links)
    return f'{XML_HEAD}<Relationships xmlns="{_PACKAGE}/relationships">{listed}</Relationships>'


def _content_types(parts: Sequence[str], *, has_copy: bool) -> str:
    word = "application/vnd.openxmlformats-officedocument.wordprocessingml"
    package = "application/vnd.openxmlformats-package"
    listed = "".join(
        f'<Override PartName="/word/{one}.xml" ContentType="{word}.{one}+xml"/>' for one in parts
    )
    if has_copy:
        properties = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml"
        listed += f'<Override PartName="/{PROPERTIES}" ContentType="{properties}"/>'
    return (
        f'{XML_HEAD}<Types xmlns="{_PACKAGE}/content-types">'
        f'<Default Extension="rels" ContentType="{package}.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/>'
        f'<Override PartName="/docProps/core.xml" ContentType="{package}.core-properties+xml"/>'
        f'<Override PartName="/word/document.xml" ContentType="{word}.document.main+xml"/>{listed}</Types>'
    )


def to_docx(document: Exhibit) -> bytes:
    parts, folder = (*_FIXED_PARTS, "footer"), resources.files(__name__)
    top = [
        ("document", f"{_OFFICE}/relationships/officeDocument", "word/document.xml"),
        ("core", f"{_PACKAGE}/relationships/metadata/core-properties", "docProps/core.xml"),
    ]
    links = [(name, f"{_OFFICE}/relationships/{name}", f"{name}.xml") for name in parts]
    copy = {}
    if document.copy:
        links.append(("device", f"{_OFFICE}/relationships/customXml", f"../{ITEM}"))
        link = ("properties", f"{_OFFICE}/relationships/customXmlProps", "itemProps1.xml")
        copy = custom_xml(document.copy) | {"customXml/_rels/item1.xml.rels": _relationships([link])}
    return zipped(
        {
            "[Content_Types].xml": _content_types(parts, has_copy=bool(copy)),
            "_rels/.rels": _relationships(top),
            "docProps/core.xml": core_properties(document.full_title),
            "word/document.xml": _body(document),
            "word/_rels/document.xml.rels": _relationships(links),
            "word/footer.xml": _footer(document),
            **{
                f"word/{name}.xml": folder.joinpath(f"{name}.xml").read_text("utf-8") for name in _FIXED_PARTS
            },
            **copy,
        }
    )
