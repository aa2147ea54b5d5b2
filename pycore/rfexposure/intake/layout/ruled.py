"""From the lines that a page draws to the cells of its tables: rules, then crossings, then cells."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..limits import MAX_CELLS, MAX_COLUMNS
from ..readers.model import Rule

_SNAP_PT = 3.0
_SHORTEST_EDGE_PT = 6.0
_NARROWEST_CELL_PT = 7.0

Cell = tuple[int, int]
"""Row and column."""


class Ruling(NamedTuple):
    """The edges of a table's rows and columns, and for each place the top left of the cell that it is in."""

    xs: list[float]
    ys: list[float]
    owners: list[list[Cell]]

    def cell_at(self, x: float, y: float) -> Cell | None:
        inside = self.xs[0] <= x < self.xs[-1] and self.ys[0] <= y < self.ys[-1]
        return self.owners[bisect_right(self.ys, y) - 1][bisect_right(self.xs, x) - 1] if inside else None

    @property
    def area(self) -> float:
        return (self.xs[-1] - self.xs[0]) * (self.ys[-1] - self.ys[0])


def _joined(rules: Iterable[Rule]) -> Iterator[Rule]:
    """Rules of one direction, with those that carry each other on made one."""
    tracks: list[list[Rule]] = []
    for rule in sorted(rules, key=lambda one: one.at):
        if not tracks or rule.at - tracks[-1][0].at > _SNAP_PT:
            tracks.append([])
        tracks[-1].append(rule)
    for track in tracks:
        whole: list[Rule] = []
        for rule in sorted(track, key=lambda one: one.start):
            if whole and rule.start <= whole[-1].end + _SNAP_PT:
                whole[-1] = whole[-1]._replace(end=max(whole[-1].end, rule.end))
            else:
                whole.append(rule._replace(at=track[0].at))
        yield from (one for one in whole if one.end - one.start >= _SHORTEST_EDGE_PT)


def _crossing_groups(levels: Sequence[Rule], uprights: Sequence[Rule]) -> list[list[Rule]]:
    """`levels` are in order of height."""
    group_of = {rule: [rule] for rule in (*levels, *uprights)}
    heights = [rule.at for rule in levels]
    for upright in uprights:
        first, last = (
            bisect_left(heights, upright.start - _SNAP_PT),
            bisect_right(heights, upright.end + _SNAP_PT),
        )
        for level in levels[first:last]:
            small, large = sorted((group_of[level], group_of[upright]), key=len)
            if small is not large and level.start - _SNAP_PT <= upright.at <= level.end + _SNAP_PT:
                large += small
                group_of.update(dict.fromkeys(small, large))
    return list({id(group): group for group in group_of.values()}.values())


def _edges(own: Sequence[Rule], across: Sequence[Rule]) -> list[float]:
    """A table with open sides ends where the rules across it end."""
    edges: list[float] = []
    for at in sorted(
        {min(one.start for one in across), max(one.end for one in across), *(one.at for one in own)}
    ):
        if not edges or at - edges[-1] >= _NARROWEST_CELL_PT:
            edges.append(at)
    return edges


def _drawn(rules: Iterable[Rule], edges: Sequence[float], across: Sequence[float]) -> set[Cell]:
    """Each edge, with the rows or columns along which it is drawn."""
    middles = [(across[at] + across[at + 1]) / 2 for at in range(len(across) - 1)]
    return {
        (bisect_right(edges, rule.at) - 1, at)
        for rule in rules
        for at in range(bisect_left(middles, rule.start), bisect_right(middles, rule.end))
    }


def _ruling(rules: Sequence[Rule]) -> Ruling | None:
    levels, uprights = [one for one in rules if one.level], [one for one in rules if not one.level]
    if not levels or not uprights:
        return None
    xs, ys = _edges(uprights, levels), _edges(levels, uprights)
    if not 2 < len(xs) <= MAX_COLUMNS or len(ys) < 2 or len(xs) * len(ys) > MAX_CELLS:
        return None
    walls, floors = _drawn(uprights, xs, ys), _drawn(levels, ys, xs)
    owners: list[list[Cell]] = []
    for row in range(len(ys) - 1):
        owners.append([])
        for column in range(len(xs) - 1):
            if column and (column, row) not in walls:
                owners[row].append(owners[row][-1])
            elif row and (row, column) not in floors and owners[row - 1][column][1] == column:
                owners[row].append(owners[row - 1][column])
            else:
                owners[row].append((row, column))
    return Ruling(xs, ys, owners)


def rulings(rules: Sequence[Rule]) -> list[Ruling]:
    """The smallest first, since a table can stand inside a frame."""
    levels, uprights = (list(_joined(one for one in rules if one.level == level)) for level in (True, False))
    return sorted(filter(None, map(_ruling, _crossing_groups(levels, uprights))), key=lambda one: one.area)
