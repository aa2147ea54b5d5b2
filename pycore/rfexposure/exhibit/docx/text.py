"""Paragraphs, runs and fields."""

from html import escape

from ..notation import runs

TWIPS_PER_PT = 20
TAB = "<w:r><w:tab/></w:r>"
_POSITIONS = {"sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>', "": ""}


def run(text: str, *, bold: bool = False, colour: str = "", size_pt: float = 0, french: bool = False) -> str:
    look = "<w:b/>" if bold else ""
    look += f'<w:color w:val="{colour}"/>' if colour else ""
    look += f'<w:sz w:val="{round(2 * size_pt)}"/>' if size_pt else ""
    language = '<w:lang w:val="fr-CA"/>' if french else ""
    written = []
    for piece, script in runs(text):
        lines = (f'<w:t xml:space="preserve">{escape(line, quote=False)}</w:t>' for line in piece.split("\n"))
        properties = look + _POSITIONS[script] + language
        written.append(f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}{'<w:br/>'.join(lines)}</w:r>")
    return "".join(written)


def paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def field(instruction: str, shown: str, *, bold: bool = False) -> str:
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{one}"/></w:r>' for one in ("begin", "separate", "end")
    )
    code = f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return begin + code + separate + run(shown, bold=bold) + end


def caption(kind: str, number: int, text: str, properties: str = "") -> str:
    """The number is a field, so that it takes its place in the sequence of a report it is pasted into."""
    counted = field(rf"SEQ {kind} \* ARABIC", str(number), bold=True)
    return paragraph(
        "Caption", run(f"{kind} ", bold=True) + counted + run(". ", bold=True) + run(text), properties
    )
