"""A chart as a group of Word's own shapes: sharp at any size, and its text is text."""

from html import escape

from ...charts.shapes import COLOURS, FONT_PX, LINE_PX, WIDTH_PX, ChartText, Drawing, Path, box, text_width_px
from .text import paragraph, run

_FONT_PT = 8.0
_EMU_PER_PX = 12_700 * _FONT_PT / FONT_PX
_ALIGNMENTS = {"start": ("left", 0.0), "middle": ("center", 0.5), "end": ("right", 1.0)}


def _emu(length_px: float) -> int:
    return round(length_px * _EMU_PER_PX)


def _hex(role: str) -> str:
    return COLOURS[role].removeprefix("#").upper()


def _fill(role: str | None) -> str:
    return f'<a:solidFill><a:srgbClr val="{_hex(role)}"/></a:solidFill>' if role else "<a:noFill/>"


def _place(left: float, top: float, width: float, height: float) -> str:
    return f'<a:off x="{_emu(left)}" y="{_emu(top)}"/><a:ext cx="{_emu(width)}" cy="{_emu(height)}"/>'


def _path(path: Path) -> str:
    xs, ys = zip(*path.points, strict=True)
    left, top = min(xs), min(ys)
    # A shape with no width or no height is not drawn.
    width, height = max(max(xs) - left, 0.1), max(max(ys) - top, 0.1)
    points = [f'<a:pt x="{_emu(x - left)}" y="{_emu(y - top)}"/>' for x, y in path.points]
    moves = f"<a:moveTo>{points[0]}</a:moveTo>" + "".join(f"<a:lnTo>{one}</a:lnTo>" for one in points[1:])
    dashes = '<a:prstDash val="sysDash"/>' if path.dashed else ""
    return (
        f"<wps:cNvSpPr/><wps:spPr><a:xfrm>{_place(left, top, width, height)}</a:xfrm>"
        '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>'
        f'<a:pathLst><a:path w="{_emu(width)}" h="{_emu(height)}">{moves}{"<a:close/>" if path.fill else ""}'
        f"</a:path></a:pathLst></a:custGeom>{_fill(path.fill)}"
        f'<a:ln w="{_emu(path.width_px)}">{_fill(path.stroke)}{dashes}<a:round/></a:ln>'
        "</wps:spPr><wps:bodyPr/>"
    )


def _label(label: ChartText) -> str:
    align, share = _ALIGNMENTS[label.anchor]
    wanted = 1.15 * text_width_px(label.text) + 6
    left, right = max(label.x - share * wanted, 0), min(label.x + (1 - share) * wanted, WIDTH_PX)
    text = run(label.text, bold=label.bold, colour=_hex(label.colour), size_pt=_FONT_PT)
    place = _place(left, label.y - 11, right - left, LINE_PX)
    content = paragraph("ChartText", text, f'<w:jc w:val="{align}"/>')
    return (
        f'<wps:cNvSpPr txBox="1"/><wps:spPr><a:xfrm>{place}</a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom><a:noFill/><a:ln><a:noFill/></a:ln></wps:spPr>'
        f"<wps:txbx><w:txbxContent>{content}</w:txbxContent></wps:txbx>"
        '<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:noAutofit/></wps:bodyPr>'
    )


def picture(drawing: Drawing, number: int) -> str:
    """`number` must differ from that of every other picture in the file."""
    paper = Path(box(0, 0, WIDTH_PX, drawing.height_px), fill="paper")
    first_id = 10_000 * number
    shapes = "".join(
        f'<wps:wsp><wps:cNvPr id="{shape_id}" name="Shape {shape_id}"/>'
        f"{_path(shape) if isinstance(shape, Path) else _label(shape)}</wps:wsp>"
        for shape_id, shape in enumerate((paper, *drawing.shapes), first_id + 1)
    )
    size = f'cx="{_emu(WIDTH_PX)}" cy="{_emu(drawing.height_px)}"'
    return (
        f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
        f'<wp:docPr id="{first_id}" name="Chart {number}" title="{escape(drawing.title)}" '
        f'descr="{escape(drawing.description)}"/><wp:cNvGraphicFramePr/><a:graphic>'
        '<a:graphicData uri="http://schemas.microsoft.com/office/word/2010/wordprocessingGroup">'
        f'<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/>'
        f'<a:chOff x="0" y="0"/><a:chExt {size}/></a:xfrm></wpg:grpSpPr>{shapes}</wpg:wgp>'
        "</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
