"""The straight lines that a PDF's page draws, in the page's own coordinates. Shading is no line."""

from collections.abc import Iterator
from ctypes import c_float, c_int
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from .model import Rule

_THICKEST_RULE_PT = 3.5
_SHORTEST_RULE_PT = 2.0
_MOST_OBJECTS = 20_000
_MOST_SEGMENTS = 2_000
_MOST_NESTING = 8
_RECTANGLE_SEGMENTS = 5

_Point = tuple[float, float]


class PageDrawing(NamedTuple):
    rules: list[Rule]
    picture_area: float


def _as_rule(left: float, low: float, right: float, high: float) -> Rule | None:
    width, height = right - left, high - low
    if min(width, height) > _THICKEST_RULE_PT or max(width, height) < _SHORTEST_RULE_PT:
        return None
    if width > height:
        return Rule(True, (low + high) / 2, left, right)
    return Rule(False, (left + right) / 2, low, high)


def _around(points: list[_Point]) -> Rule | None:
    xs, ys = zip(*points, strict=True)
    return _as_rule(min(xs), min(ys), max(xs), max(ys))


def _matrix(item: Any) -> pdfium.PdfMatrix:
    raw.FPDFPageObj_GetMatrix(item, matrix := raw.FS_MATRIX())
    return pdfium.PdfMatrix.from_raw(matrix)


def _outlines(path: Any, count: int, matrix: pdfium.PdfMatrix) -> list[list[_Point]]:
    """The corners of each part of a path."""
    outlines: list[list[_Point]] = [[]]
    x, y = c_float(), c_float()
    for index in range(count):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_LINETO:
            outlines.append([])
        outlines[-1].append(matrix.on_point(x.value, y.value))
    return [one for one in outlines if len(one) > 1]


def _path_rules(path: Any, outer: pdfium.PdfMatrix) -> Iterator[Rule | None]:
    raw.FPDFPath_GetDrawMode(path, c_int(), stroked := c_int())
    count = raw.FPDFPath_CountSegments(path)
    if count > _MOST_SEGMENTS or (not stroked.value and count <= _RECTANGLE_SEGMENTS):
        return
    for outline in _outlines(path, count, _matrix(path).multiply(outer)):
        yield from (
            (_around(list(ends)) for ends in pairwise(outline)) if stroked.value else [_around(outline)]
        )


def _objects(
    parent: Any, outer: pdfium.PdfMatrix, depth: int = 0
) -> Iterator[tuple[int, Any, pdfium.PdfMatrix]]:
    count, get = (
        (raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject)
        if depth
        else (raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject)
    )
    for index in range(count(parent)):
        item = get(parent, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_FORM and depth < _MOST_NESTING:
            yield from _objects(item, _matrix(item).multiply(outer), depth + 1)
        elif kind in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE):
            yield kind, item, outer


def drawing(page: pdfium.PdfPage) -> PageDrawing:
    rules: list[Rule | None] = []
    picture_area, plain = 0.0, pdfium.PdfMatrix()
    edges = [c_float() for _ in range(4)]
    for count, (kind, item, outer) in enumerate(_objects(page.raw, plain)):
        if count > _MOST_OBJECTS:
            # A plot, not a table. Its words are still read, by their places alone.
            return PageDrawing([], picture_area)
        raw.FPDFPageObj_GetBounds(item, *edges)
        bounds = [edge.value for edge in edges]
        left, low, right, high = bounds if outer is plain else outer.on_rect(*bounds)
        if kind == raw.FPDF_PAGEOBJ_IMAGE:
            picture_area += (right - left) * (high - low)
        elif min(right - left, high - low) <= _THICKEST_RULE_PT:
            rules.append(_as_rule(left, low, right, high))
        else:
            rules += _path_rules(item, outer)
    return PageDrawing([rule for rule in rules if rule], picture_area)
