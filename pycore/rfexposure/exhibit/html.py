"""The document as one HTML file that needs nothing else, for the screen and for printing."""

import re
from collections.abc import Sequence
from html import escape
from importlib import resources

from ..carried import MARK
from ..charts import to_svg
from .document import (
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
from .fit import fit
from .notation import Atom, Node, parse, runs

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_SHORT_TABLE_ROWS = 12
_MATH_TOKENS = {"variable": "mi", "word": "mi", "number": "mn", "operator": "mo"}


def _text(text: str) -> str:
    pieces = ((escape(piece, quote=False), script) for piece, script in runs(text))
    return "".join(f"<{tag}>{piece}</{tag}>" if tag else piece for piece, tag in pieces).replace("\n", "<br>")


def _math(nodes: Sequence[Node]) -> str:
    written = []
    for node in nodes:
        if isinstance(node, Atom):
            tag = _MATH_TOKENS[node.kind]
            written.append(f"<{tag}>{escape(node.text.replace('Σ', '∑'))}</{tag}>")
        elif node.kind == "fenced":
            written.append(f"<mrow><mo>(</mo>{_math(node.arguments[0])}<mo>)</mo></mrow>")
        else:
            written.append(f"<m{node.kind}>{''.join(map(_math, node.arguments))}</m{node.kind}>")
    return f"<mrow>{''.join(written)}</mrow>"


def _formula(formula: Equation) -> str:
    condition = f"<span>{_text(formula.condition)}</span>" if formula.condition else ""
    math = f'<math displaystyle="true">{_math(parse(formula.source))}</math>'
    return f'<div class="formula">{math}{condition}</div>'


def _head(table: TableBlock) -> str:
    names = []
    for column, span in table.headings():
        size = (
            f' colspan="{span}"'
            if span > 1
            else ' rowspan="2"'
            if table.has_units and not column.unit
            else ""
        )
        align = "center" if span > 1 else column.align
        names.append(f'<th scope="col" class="{align}"{size}>{_text(column.name)}</th>')
    units = [
        f'<th scope="col" class="{one.align}">{_text(one.unit)}</th>' for one in table.columns if one.unit
    ]
    unit_row = f'<tr class="units">{"".join(units)}</tr>' if units else ""
    return f"<thead><tr>{''.join(names)}</tr>{unit_row}</thead>"


def _row(table: TableBlock, index: int) -> str:
    total = table.has_total and index == len(table.rows) - 1
    marks = " ".join(
        name for name, holds in (("fail", index in table.failing_rows), ("total", total)) if holds
    )
    cells = "".join(
        f'<td class="{column.align}">{_text(cell)}</td>'
        for column, cell in zip(table.columns, table.rows[index], strict=True)
    )
    return f'<tr class="{marks}">{cells}</tr>' if marks else f"<tr>{cells}</tr>"


def _table(table: TableBlock) -> str:
    size_pt, shares = fit(table)
    caption = (
        f"<caption><b>Table {table.number}.</b> {_text(table.caption)}</caption>" if table.caption else ""
    )
    widths = "".join(f'<col style="width:{100 * share:.2f}%">' for share in shares)
    rows = "\n".join(_row(table, index) for index in range(len(table.rows)))
    note = f'<p class="note">{_text(table.note)}</p>' if table.note else ""
    return (
        f'<div class="table{" short" if len(table.rows) <= _SHORT_TABLE_ROWS else ""}">'
        f'<table style="font-size:{size_pt:g}pt">{caption}<colgroup>{widths}</colgroup>{_head(table)}'
        f"<tbody>\n{rows}\n</tbody></table>{note}</div>"
    )


def _paragraph(paragraph: Paragraph) -> str:
    lead = f"<strong>{_text(paragraph.lead)}</strong> " if paragraph.lead else ""
    tag = "blockquote" if paragraph.style == "quote" else "p"
    classes = paragraph.style + (" introduces" if paragraph.introduces else "")
    language = "" if paragraph.language == "en" else f' lang="{paragraph.language}"'
    return f'<{tag} class="{classes}"{language}>{lead}{_text(paragraph.text)}</{tag}>'


def _anchor(heading: Heading) -> str:
    return (
        f"section-{heading.number}" if heading.number else "-".join(re.findall(r"\w+", heading.text.lower()))
    )


def _titled(heading: Heading) -> str:
    return (f'<span class="number">{heading.number}</span> ' if heading.number else "") + _text(heading.text)


def _contents(contents: Contents) -> str:
    entries = "".join(
        f'<li class="level-{one.level}"><a href="#{_anchor(one)}">{_titled(one)}</a></li>'
        for one in contents.headings
    )
    return f"<nav><h2>{contents.title}</h2><ul>{entries}</ul></nav>"


def _signatures(block: Signatures) -> str:
    signers = "".join(
        f'<div><p class="role">{_text(role)}</p><p class="line">{block.under_the_line}</p>'
        f"<p><b>{_text(name)}</b></p><p>{_text(title)}</p></div>"
        for role, name, title in block.people
    )
    return f'<div class="signatures" style="--per-row:{block.per_row}">{signers}</div>'


def _block(block: Block) -> str:
    match block:
        case Contents():
            return _contents(block)
        case Signatures():
            return _signatures(block)
        case Heading(level, _, new_page):
            page = ' class="new-page"' if new_page else ""
            return f'<h{level + 1} id="{_anchor(block)}"{page}>{_titled(block)}</h{level + 1}>'
        case Paragraph():
            return _paragraph(block)
        case Bullets(items):
            return f"<ul>{''.join(f'<li>{_text(item)}</li>' for item in items)}</ul>"
        case LabelledList(rows, small):
            pairs = (f"<div><dt>{_text(label)}</dt><dd>{_text(value)}</dd></div>" for label, value in rows)
            return ('<dl class="note">' if small else "<dl>") + f"{''.join(pairs)}</dl>"
        case TableBlock():
            return _table(block)
        case Equation():
            return _formula(block)
        case FigureBlock(drawings, caption, number):
            pictures = "".join(f"<div>{to_svg(drawing)}</div>" for drawing in drawings)
            return (
                f'<figure><div class="charts">{pictures}</div>'
                f"<figcaption><b>Figure {number}.</b> {_text(caption)}</figcaption></figure>"
            )


def _css_string(text: str) -> str:
    return (
        '"' + "".join(char if char.isalnum() or char == " " else f"\\{ord(char):x} " for char in text) + '"'
    )


def _copy(pieces: Sequence[str]) -> list[str]:
    return [f'<meta name="{MARK}" content="{"".join(pieces)}">'] if pieces else []


def _letterhead(lab: Letterhead) -> str:
    logo = ""
    if lab.logo:
        size = "width:{:.1f}pt;height:{:.1f}pt".format(*lab.logo.fitted_pt(*LETTERHEAD_LOGO_PT))
        logo = f'<img src="{lab.logo.address}" alt="{escape(lab.logo_description)}" style="{size}">'
    return (
        f'<header>{logo}<p class="lab">{_text(lab.name)}</p><p class="note">{_text(lab.details)}</p></header>'
    )


def _margins(document: Exhibit) -> str:
    """What runs along the top and the foot of each printed page."""
    left = f"content: {_css_string(document.running_name)};"
    if logo := document.letterhead and document.letterhead.logo:
        width_pt, height_pt = logo.fitted_pt(*HEADER_LOGO_PT)
        left = (
            f'content: ""; width: {width_pt:.1f}pt; '
            f'background: url("{logo.address}") left center / {width_pt:.1f}pt {height_pt:.1f}pt no-repeat;'
        )
    return (
        f"@page {{ @top-left {{ {left} }} @top-right {{ content: {_css_string(document.header)}; }} "
        f"@bottom-left {{ content: {_css_string(document.footer)}; }} }}"
    )


def to_html(document: Exhibit) -> str:
    style = resources.files(__package__).joinpath("exhibit.css").read_text(encoding="utf-8")
    subtitle = f'<p class="subtitle">{_text(document.subtitle)}</p>' if document.subtitle else ""
    opening = [
        _letterhead(document.letterhead) if document.letterhead else "",
        f"<h1>{_text(document.title)}</h1>{subtitle}",
    ]
    if document.cover:
        opening = [
            f'<section class="cover{" crowded" * document.cover_is_crowded}">',
            *opening,
            *map(_block, document.cover),
            "</section>",
        ]
    lines = [
        "<!doctype html>",
        '<html lang="en">',
        "<head>",
        '<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(document.full_title)}</title>",
        f"<style>\n{style}{_margins(document)}\n</style>",
        *_copy(document.copy),
        "</head>",
        "<body><main>",
        *opening,
        *map(_block, document.blocks),
        "</main></body>",
        "</html>\n",
    ]
    return "\n".join(lines)
