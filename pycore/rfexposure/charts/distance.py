"""The total against distance, with the assessed and the least distance marked."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..assessment.case import Case
from ..figures import plain, show_distance, show_ratio
from ..inverse.distance import STEPS_PER_CM
from .curve import Sample, samples, total_at
from .shapes import LINE_PX, MARGIN_PX, WIDTH_PX, ChartText, Drawing, Path, Point, Shape, box, notice

_TITLE = "Worst case against distance"
_LEFT, _RIGHT, _TOP, _BOTTOM = 46.0, WIDTH_PX - 20, 28.0, 158.0
_NEAREST_CM = 0.1
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Axes(NamedTuple):
    """Both are logarithmic; the totals run between two powers of ten."""

    low_cm: float
    high_cm: float
    low_power: int
    high_power: int

    def x(self, distance_cm: float) -> float:
        share = math.log(max(distance_cm, self.low_cm) / self.low_cm) / math.log(self.high_cm / self.low_cm)
        return _LEFT + share * (_RIGHT - _LEFT)

    def y(self, total: float) -> float:
        power = max(math.log10(total), self.low_power) if total else self.low_power
        return _BOTTOM - (power - self.low_power) / (self.high_power - self.low_power) * (_BOTTOM - _TOP)


class _Entry(NamedTuple):
    """A line of the key: its sample shapes, drawn about (0, 0), and its words."""

    sample: Sequence[Path]
    text: str


def _round_distances(low_cm: float, high_cm: float, digits: Sequence[int] = (1, 2, 5)) -> list[float]:
    every = (float(f"{digit}e{power}") for power in range(-1, 9) for digit in digits)
    return [distance_cm for distance_cm in every if low_cm <= distance_cm <= high_cm]


def _range_cm(marked_cm: Sequence[float]) -> tuple[float, float]:
    low_cm = max(_round_distances(0, min(marked_cm) / 2), default=_NEAREST_CM)
    return low_cm, _round_distances(max(2.5 * max(marked_cm), 20 * low_cm, 5), math.inf)[0]


def _grid(axes: _Axes) -> Iterator[Shape]:
    ticks_cm = _round_distances(axes.low_cm, axes.high_cm)
    if len(ticks_cm) > 7:
        ticks_cm = _round_distances(axes.low_cm, axes.high_cm, (1,))
    for distance_cm in ticks_cm[:: math.ceil(len(ticks_cm) / 7)]:
        x = axes.x(distance_cm)
        unit, size_cm = next(
            pair for pair in (("km", 1e5), ("m", 100), ("cm", 1), ("mm", 0.1)) if distance_cm >= pair[1]
        )
        yield Path([(x, _TOP), (x, _BOTTOM)], "grid")
        yield ChartText(x, _BOTTOM + 15, f"{plain(distance_cm / size_cm)} {unit}", "middle", "muted")
    stride = math.ceil((axes.high_power - axes.low_power) / 7)
    for power in range(axes.low_power, axes.high_power + 1):
        if power % stride == 0:
            y = axes.y(10.0**power)
            text = plain(10.0**power) if abs(power) < 4 else "10" + str(power).translate(_SUPERSCRIPTS)
            yield Path([(_LEFT, y), (_RIGHT, y)], "grid")
            yield ChartText(_LEFT - 7, y + 4, text, "end", "muted" if power else "ink", bold=not power)


def _runs(curve: Sequence[Sample], axes: _Axes) -> Iterator[list[Point]]:
    for known, run in groupby(curve, key=lambda sample: sample[1] is not None):
        if known:
            points = [(axes.x(distance_cm), axes.y(total or 0.0)) for distance_cm, total in run]
            # A method can hold at one distance alone, and a line needs two ends.
            yield points if len(points) > 1 else points * 2


def _gaps(curve: Sequence[Sample], axes: _Axes) -> Iterator[Path]:
    """Each gap reaches to the nearest distances that have a total."""
    for known, run in groupby(range(len(curve)), key=lambda index: curve[index][1] is not None):
        if not known:
            indexes = list(run)
            near, far = curve[max(indexes[0] - 1, 0)], curve[min(indexes[-1] + 1, len(curve) - 1)]
            yield Path(box(axes.x(near[0]), _TOP, axes.x(far[0]), _BOTTOM), fill="gap")


def _diamond(x: float, y: float) -> Path:
    return Path([(x - 5.5, y), (x, y - 5.5), (x + 5.5, y), (x, y + 5.5)], "paper", "ink")


def _triangle(x: float, y: float) -> Path:
    return Path([(x - 5, y + 4), (x, y - 5), (x + 5, y + 4)], fill="series-2")


def _stroke(colour: str, width_px: float, *, dashed: bool = False) -> list[Path]:
    return [Path([(-8, 0), (8, 0)], colour, width_px=width_px, dashed=dashed)]


def _where(distance_cm: float) -> str:
    return show_distance(distance_cm) if distance_cm else "contact"


def _assessed(case: Case, present_cm: Sequence[float], axes: _Axes) -> tuple[list[Shape], _Entry]:
    shapes: list[Shape] = [Path([(x, _TOP), (x, _BOTTOM)], "ink") for x in map(axes.x, present_cm)]
    upright = [Path([(0, -6), (0, 6)], "ink")]
    if len(present_cm) > 1:
        text = f"Assessed with sources at {_where(present_cm[0])} to {_where(present_cm[-1])}"
        return shapes, _Entry(upright, text)
    text = f"Assessed at {_where(present_cm[0])}"
    if (total := total_at(case, present_cm[0])) is None:
        return shapes, _Entry(upright, f"{text}: no result")
    shapes.append(_diamond(axes.x(present_cm[0]), max(_TOP, axes.y(total))))
    return shapes, _Entry([_diamond(0, 0)], f"{text}: {show_ratio(total)}")


def _least(least_cm: float | None, axes: _Axes, *, frees_pins: bool) -> tuple[list[Shape], _Entry]:
    if least_cm is None:
        return [], _Entry([], "No distance from which it always passes")
    x = axes.x(least_cm)
    shapes: list[Shape] = [
        Path([(x, _TOP), (x, _BOTTOM)], "series-2", width_px=1.5, dashed=True),
        _triangle(x, _BOTTOM - 4),
    ]
    text = f"Least distance{', methods not pinned' if frees_pins else ''}: {_where(least_cm)}"
    return shapes, _Entry([_triangle(0, 0)], text)


def _key(entries: Sequence[_Entry], y: float) -> Iterator[Shape]:
    for entry in entries:
        for path in entry.sample:
            yield path._replace(points=[(MARGIN_PX + 8 + dx, y - 4 + dy) for dx, dy in path.points])
        yield ChartText(MARGIN_PX + 22, y, entry.text)
        y += LINE_PX


def distance_chart(case: Case, least_cm: float | None, *, frees_pins: bool = False) -> Drawing:
    """`frees_pins` says that the least distance holds only once every method is chosen automatically."""
    if case.conditions.body_part == "implant":
        return notice(_TITLE, "An implant has no separation distance.")
    distances_cm = [exposure.distance_cm for exposure in case.exposures]
    present_cm = sorted({min(distances_cm), max(distances_cm)})
    marked_cm = [*present_cm, *([] if least_cm is None else [least_cm])]
    low_cm, high_cm = _range_cm(marked_cm)
    if least_cm:
        marked_cm.append(least_cm - 1 / STEPS_PER_CM)
    curve = samples(case, low_cm, high_cm, marked_cm)
    free_curve = samples(case.unpinned(), low_cm, high_cm, marked_cm) if frees_pins else []
    totals = [total for _, total in (*curve, *free_curve) if total is not None]
    if not totals:
        return notice(_TITLE, "No curve: at each distance tried, some source has no method that applies.")
    powers = [math.log10(total) for total in totals if total]
    axes = _Axes(low_cm, high_cm, math.floor(min([-1, *powers])), math.ceil(max([1, *powers])))

    gaps = list(_gaps(curve, axes))
    least_shapes, least_entry = _least(least_cm, axes, frees_pins=frees_pins)
    assessed_shapes, assessed_entry = _assessed(case, present_cm, axes)
    entries = [assessed_entry, least_entry]
    if frees_pins:
        entries.append(_Entry(_stroke("series-3", 1.5, dashed=True), "Worst case with methods not pinned"))
    if gaps:
        why = "the pinned methods give" if any(case.pins) else "calculation gives"
        entries.append(_Entry([Path(box(-8, -6, 8, 6), "grid", "gap")], f"Shaded: {why} no result"))
    key_y = _BOTTOM + 2 * LINE_PX + 2
    shapes = [
        ChartText(MARGIN_PX, LINE_PX, "Worst ratio or sum, all sources at one distance", bold=True),
        *gaps,
        *_grid(axes),
        Path([(_LEFT, axes.y(1)), (_RIGHT, axes.y(1))], "over", width_px=1.5),
        ChartText(_RIGHT - 3, axes.y(1) - 4, "limit", "end", "over"),
        *(Path(run, "series-3", width_px=1.5, dashed=True) for run in _runs(free_curve, axes)),
        *(Path(run, "series-1", width_px=2.25) for run in _runs(curve, axes)),
        *least_shapes,
        *assessed_shapes,
        *_key(entries, key_y),
    ]
    description = f"{assessed_entry.text}. {least_entry.text}. The limit is 1."
    return Drawing(_TITLE, description, key_y + LINE_PX * (len(entries) - 1) + 8, shapes)
