"""The document as a Word file. It is written as XML, as python-docx cannot run in the browser."""

from collections.abc import Iterable, Sequence
from importlib import resources
from itertools import chain

from ..archive import XML_HEAD, Part, core_properties, zipped
from ..document import Exhibit
from .body import body, footer, header
from .custom_xml import ITEM, PROPERTIES, custom_xml
from .logo import LINK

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
_KINDS = {
    name: name.rstrip("1") for name in ("styles", "numbering", "settings", "header", "footer", "footer1")
}
"""The parts that the document links to."""


def _part(root: str, content: Iterable[str]) -> Iterable[str]:
    return chain([f"{XML_HEAD}<w:{root} {_NAMESPACES}>"], content, [f"</w:{root}>"])


def _settings(document: Exhibit) -> list[str]:
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    # Word asks before it fills in the page numbers of the contents.
    update = '<w:updateFields w:val="true"/>' if document.listed else ""
    return [f"{update}<w:compat><w:compatSetting {mode}/></w:compat>"]


def _relationships(links: Sequence[tuple[str, str, str]]) -> str:
    listed = "".join(f'<Relationship Id="{name}" Type="{kind}" Target="{to}"/>' for name, kind, to in links)
    return f'{XML_HEAD}<Relationships xmlns="{_PACKAGE}/relationships">{listed}</Relationships>'


def _content_types(document: Exhibit) -> str:
    word = "application/vnd.openxmlformats-officedocument.wordprocessingml"
    package = "application/vnd.openxmlformats-package"
    listed = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{word}.{kind}+xml"/>'
        for name, kind in _KINDS.items()
    )
    logo = document.letterhead and document.letterhead.logo
    picture = f'<Default Extension="{logo.kind}" ContentType="image/{logo.kind}"/>' if logo else ""
    if document.copy:
        properties = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml"
        listed += f'<Override PartName="/{PROPERTIES}" ContentType="{properties}"/>'
    return (
        f'{XML_HEAD}<Types xmlns="{_PACKAGE}/content-types">'
        f'<Default Extension="rels" ContentType="{package}.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{picture}'
        f'<Override PartName="/docProps/core.xml" ContentType="{package}.core-properties+xml"/>'
        f'<Override PartName="/word/document.xml" ContentType="{word}.document.main+xml"/>{listed}</Types>'
    )


def to_docx(document: Exhibit) -> bytes:
    folder = resources.files(__name__)
    top = [
        ("document", f"{_OFFICE}/relationships/officeDocument", "word/document.xml"),
        ("core", f"{_PACKAGE}/relationships/metadata/core-properties", "docProps/core.xml"),
    ]
    links = [(name, f"{_OFFICE}/relationships/{kind}", f"{name}.xml") for name, kind in _KINDS.items()]
    more: dict[str, Part] = {}
    if document.copy:
        links.append(("device", f"{_OFFICE}/relationships/customXml", f"../{ITEM}"))
        link = ("properties", f"{_OFFICE}/relationships/customXmlProps", "itemProps1.xml")
        more |= custom_xml(document.copy) | {"customXml/_rels/item1.xml.rels": _relationships([link])}
    if logo := document.letterhead and document.letterhead.logo:
        links.append(link := (LINK, f"{_OFFICE}/relationships/image", f"media/logo.{logo.kind}"))
        more |= {f"word/{link[2]}": logo.content, "word/_rels/header.xml.rels": _relationships([link])}
    return zipped(
        {
            "[Content_Types].xml": _content_types(document),
            "_rels/.rels": _relationships(top),
            "docProps/core.xml": core_properties(document.full_title),
            "word/document.xml": _part("document", body(document)),
            "word/_rels/document.xml.rels": _relationships(links),
            "word/header.xml": _part("hdr", [header(document)]),
            "word/footer.xml": _part("ftr", [footer(document)]),
            "word/footer1.xml": _part("ftr", [footer(document)]),
            "word/settings.xml": _part("settings", _settings(document)),
            **{
                f"word/{one}": folder.joinpath(one).read_text("utf-8")
                for one in ("styles.xml", "numbering.xml")
            },
            **more,
        }
    )
