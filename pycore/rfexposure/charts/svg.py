"""A drawing as SVG. It has no ids and no style sheet, so any number can share a page."""

from .shapes import COLOURS, FONT_PX, WIDTH_PX, ChartText, Drawing, Path, box

# The html module would add its table of entities to the browser's first download.
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


def _paint(role: str | None) -> str:
    return f"var(--chart-{role},{COLOURS[role]})" if role else "none"


def _path(path: Path) -> str:
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in path.points)
    style = f"fill:{_paint(path.fill)}"
    if path.stroke:
        style += f";stroke:{_paint(path.stroke)};stroke-width:{path.width_px:g}"
    dashes = ' stroke-dasharray="4 3"' if path.dashed else ""
    return f'<{"polygon" if path.fill else "polyline"} points="{points}" style="{style}"{dashes}/>'


def _label(label: ChartText) -> str:
    weight = ' font-weight="bold"' if label.bold else ""
    return (
        f'<text x="{label.x:.1f}" y="{label.y:.1f}" text-anchor="{label.anchor}"{weight} '
        f'style="fill:{_paint(label.colour)}">{label.text.translate(_ESCAPES)}</text>'
    )


def to_svg(drawing: Drawing) -> str:
    """One `<svg>` element, which is also a whole SVG file."""
    paper = Path(box(0, 0, WIDTH_PX, drawing.height_px), fill="paper")
    body = "".join(
        _path(shape) if isinstance(shape, Path) else _label(shape) for shape in (paper, *drawing.shapes)
    )
    name = f"{drawing.title}. {drawing.description}".translate(_ESCAPES)
    size = f'width="{WIDTH_PX:g}" height="{drawing.height_px:g}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH_PX:g} {drawing.height_px:g}" {size} '
        f'role="img" aria-label="{name}" font-family="Arial, Helvetica, sans-serif" font-size="{FONT_PX:g}" '
        'stroke-linejoin="round" style="width:100%;height:auto;max-width:var(--chart-max-width,460px)">'
        f"{body}</svg>"
    )
