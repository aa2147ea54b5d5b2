"""The worst sum as a stacked bar against 1, and the worst source where that is the greater or fails."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..assessment.result import Assessment, SourceResult, Sum
from ..figures import show, show_names, show_ratio, within
from .shapes import (
    LINE_PX,
    MARGIN_PX,
    WIDTH_PX,
    ChartText,
    Drawing,
    Path,
    Shape,
    box,
    fitted,
    notice,
    paragraph,
)

_TITLE = "Worst case against the limit"
_LETTERS = "ABCDEF"
_MOST_SEGMENTS = len(_LETTERS)
_LEFT, _RIGHT = MARGIN_PX, WIDTH_PX - MARGIN_PX
_BAR_PX = 24.0
_KEY_PX = 14.0


class _Segment(NamedTuple):
    name: str
    amount: float | None
    shown: str


class _Bar(NamedTuple):
    heading: str
    segments: Sequence[_Segment]
    over: bool
    complete: bool = True

    @property
    def total(self) -> float:
        return math.fsum(segment.amount or 0.0 for segment in self.segments)


def _deciding_ratio(source: SourceResult) -> float:
    """The ratio, or its rounded form where a rule's own rounding puts it on the other side of 1."""
    ratio = source.ratio or 0.0
    if source.exclusion_value_rounded is None or not source.exclusion_limit or within(ratio) == source.passes:
        return ratio
    return source.exclusion_value_rounded / source.exclusion_limit


def _sum_bar(one: Sum, sources: Sequence[SourceResult]) -> _Bar:
    # A figure from a method that does not apply must not be drawn as if it counted.
    unknown = {source.radio: source.name for source in reversed(sources) if not source.applicable}
    segments = [
        _Segment(unknown[term.radio], None, "unknown")
        if term.radio in unknown
        else _Segment(term.source, term.contribution, term.shown or "")
        for term in one.terms
    ]
    segments.sort(key=lambda segment: -math.inf if segment.amount is None else -segment.amount)
    if len(segments) > _MOST_SEGMENTS:
        rest = segments[_MOST_SEGMENTS - 1 :]
        amount = math.fsum(segment.amount or 0.0 for segment in rest)
        shown = show(amount) + (" + unknown" if rest[0].amount is None else "")
        segments[_MOST_SEGMENTS - 1 :] = [_Segment(f"{len(rest)} other radios", amount, shown)]
    segments.sort(key=lambda segment: segment.amount is None)
    if not one.complete:
        return _Bar("Worst sum: incomplete, so it clears nothing", segments, over=False, complete=False)
    heading = f"Worst sum: {one.shown_total}, {'within the limit of' if one.passes else 'more than'} 1"
    return _Bar(heading, segments, over=not one.passes)


def _source_bar(source: SourceResult) -> _Bar:
    ratio = _deciding_ratio(source)
    what = "threshold" if source.kind == "exemption" else "limit"
    heading = f"Worst source: {show_ratio(ratio)}, {'within' if source.passes else 'over'} its {what}"
    return _Bar(heading, [_Segment(source.name, ratio, show_ratio(ratio))], over=not source.passes)


def _bars(assessment: Assessment) -> list[_Bar]:
    worst_sum = max(assessment.sums, key=lambda one: (not one.passes, one.complete, one.total), default=None)
    bars = [_sum_bar(worst_sum, assessment.sources)] if worst_sum else []
    rated = [source for source in assessment.sources if source.applicable]
    worst = max(rated, key=lambda source: (not source.passes, _deciding_ratio(source)), default=None)
    if worst and (not bars or not worst.passes or not within(_deciding_ratio(worst), bars[0].total)):
        bars.append(_source_bar(worst))
    if not assessment.complete:
        # What is drawn is then only the worst of what could be calculated.
        bars = [
            bar._replace(heading=bar.heading.replace("Worst", "Worst known", 1), complete=False)
            if bar.complete and not bar.over
            else bar
            for bar in bars
        ]
    return bars


def _draw_bar(bar: _Bar, top: float, px_per_unit: float) -> list[Shape]:
    bottom, limit_x = top + _BAR_PX, _LEFT + px_per_unit
    shapes: list[Shape] = [Path(box(_LEFT, top, limit_x, bottom), "grid", "gap")]
    x = _LEFT
    for number, segment in enumerate(bar.segments, 1):
        width = (segment.amount or 0.0) * px_per_unit
        if width:
            edge = "paper" if width > 3 else None
            shapes.append(Path(box(x, top, x + max(width, 1), bottom), edge, f"series-{number}"))
        if width >= _KEY_PX and len(bar.segments) > 1:
            shapes.append(
                ChartText(x + width / 2, bottom - 8, _LETTERS[number - 1], "middle", "paper", bold=True)
            )
        x += width
    if not bar.complete:
        shapes.append(Path(box(x, top, _RIGHT, bottom), "over", "paper", dashed=True))
        middle = (x + _RIGHT) / 2
        at = middle if abs(middle - limit_x) > 8 else limit_x + 10
        shapes.append(ChartText(at, bottom - 8, "?", "middle", "over", bold=True))
    elif bar.over:
        shapes.append(Path([(limit_x, bottom + 3), (x, bottom + 3)], "over", width_px=3))
    shapes.append(Path([(limit_x, top - 4), (limit_x, bottom + 6)], "ink", width_px=2))
    if px_per_unit > 40:
        shapes.append(ChartText(_LEFT, bottom + 17, "0", colour="muted"))
    anchor_x = max(limit_x, _LEFT + 20)
    return [*shapes, ChartText(anchor_x, bottom + 17, "limit 1", "middle")]


def _draw_key(bar: _Bar, y: float) -> list[Shape]:
    shapes: list[Shape] = []
    for number, segment in enumerate(bar.segments, 1):
        square, known = box(_LEFT, y - 11, _LEFT + _KEY_PX, y + 3), segment.amount is not None
        shapes.append(Path(square, fill=f"series-{number}") if known else Path(square, "over", "paper"))
        if not known or len(bar.segments) > 1:
            mark, colour = (_LETTERS[number - 1], "paper") if known else ("?", "over")
            shapes.append(ChartText(_LEFT + _KEY_PX / 2, y, mark, "middle", colour, bold=True))
        room_px = _RIGHT - _LEFT - _KEY_PX - 14 - 7 * len(segment.shown)
        shapes.append(ChartText(_LEFT + _KEY_PX + 6, y, fitted(segment.name, room_px)))
        shapes.append(ChartText(_RIGHT, y, segment.shown, "end", "ink" if known else "over"))
        y += LINE_PX
    return shapes


def _caveat(assessment: Assessment) -> str:
    if assessment.passes:
        return ""
    names = [fitted(source.name, 110) for source in assessment.sources if not source.applicable]
    why = f" No method clears {show_names(names, 3)}." if names else ""
    return f"{assessment.summary.headline}.{why}"


def sum_chart(assessment: Assessment) -> Drawing:
    """Never a picture of a pass for a device that does not pass."""
    bars, caveat = _bars(assessment), _caveat(assessment)
    if not bars:
        return notice(_TITLE, caveat)
    span = max(1.12, *(bar.total * (1.02 if bar.complete else 1.12) for bar in bars))
    shapes: list[Shape] = []
    y = LINE_PX
    for bar in bars:
        heading = paragraph(bar.heading, y, "ink" if bar.complete and not bar.over else "over", bold=True)
        top = heading[-1].y + 10
        key_y = top + _BAR_PX + 2 * LINE_PX + 2
        shapes += [*heading, *_draw_bar(bar, top, (_RIGHT - _LEFT) / span), *_draw_key(bar, key_y)]
        y = key_y + LINE_PX * len(bar.segments) + 8
    closing = paragraph(caveat, y, "over", bold=True)
    said = [
        f"{bar.heading} ({', '.join(f'{one.name}: {one.shown}' for one in bar.segments)})." for bar in bars
    ]
    height_px = y + LINE_PX * (len(closing) - 1) + (8 if closing else 0)
    return Drawing(_TITLE, " ".join([*said, caveat]).strip(), height_px, [*shapes, *closing])
