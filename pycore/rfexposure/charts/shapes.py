"""What a chart is made of. Lengths are CSS pixels at the narrowest width at which it is shown."""

import math
import unicodedata
from collections.abc import Sequence
from typing import Literal, NamedTuple

WIDTH_PX = 360.0
MARGIN_PX = 6.0
FONT_PX = 12.0
LINE_PX = 17.0

COLOURS = {
    "paper": "#ffffff",
    "ink": "#1b2430",
    "muted": "#55606e",
    "grid": "#dde2e8",
    "gap": "#eef0f3",
    "over": "#b3261e",
    "series-1": "#1f5fa8",
    "series-2": "#9a5b00",
    "series-3": "#17756b",
    "series-4": "#7a4ba3",
    "series-5": "#4d6620",
    "series-6": "#5b6573",
}
"""Light colours by role. A page overrides one with the CSS property `--chart-ROLE`."""

Point = tuple[float, float]


class Path(NamedTuple):
    """Straight lines through points. With a `fill` it is closed."""

    points: Sequence[Point]
    stroke: str | None = None
    fill: str | None = None
    width_px: float = 1.0
    dashed: bool = False


class ChartText(NamedTuple):
    """One line of text; `y` is its baseline."""

    x: float
    y: float
    text: str
    anchor: Literal["start", "middle", "end"] = "start"
    colour: str = "ink"
    bold: bool = False


Shape = Path | ChartText


class Drawing(NamedTuple):
    """Shapes in painting order, `WIDTH_PX` wide. The description says in words all that they show."""

    title: str
    description: str
    height_px: float
    shapes: Sequence[Shape]
    plotted: bool = True
    """False where there is nothing to plot, and the shapes only say why."""


def box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _width_em(char: str) -> float:
    if unicodedata.east_asian_width(char) in "WF" or char in "MWmw@%…":
        return 1.0
    return 0.32 if char in " .,:;'iljtfr()" else 0.74 if char.isupper() else 0.57


def text_width_px(text: str) -> float:
    """A generous estimate: the font is the reader's, and cannot be measured here."""
    return FONT_PX * math.fsum(map(_width_em, text))


def fitted(text: str, width_px: float) -> str:
    """The text, cut short with an ellipsis if it is wider."""
    if text_width_px(text) <= width_px:
        return text
    room_em = width_px / FONT_PX - 1
    for length, char in enumerate(text):
        if (room_em := room_em - _width_em(char)) < 0:
            return text[:length].rstrip() + "…"
    return text


def paragraph(text: str, y: float, colour: str = "ink", *, bold: bool = False) -> list[ChartText]:
    """Text broken into lines across the drawing, the first with its baseline at `y`."""
    width_px = (WIDTH_PX - 2 * MARGIN_PX) / (1.08 if bold else 1)
    lines: list[str] = []
    for word in text.split():
        if lines and text_width_px(f"{lines[-1]} {word}") <= width_px:
            lines[-1] += f" {word}"
        else:
            lines.append(fitted(word, width_px))
    return [
        ChartText(MARGIN_PX, y + index * LINE_PX, line, "start", colour, bold)
        for index, line in enumerate(lines)
    ]


def notice(title: str, text: str) -> Drawing:
    """What stands in a chart's place when there is nothing to plot."""
    lines = paragraph(text, LINE_PX, "muted")
    return Drawing(title, text, lines[-1].y + MARGIN_PX, lines, plotted=False)
