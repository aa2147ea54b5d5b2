"""Filling the empty cells that a merged cell leaves, and only those."""

from collections.abc import Sequence

from ..shapes import is_figure, is_nothing
from .labels import POWER_MEANINGS
from .model import Column, Table
from .scopes import scope_of


def _donors(cells: Sequence[str]) -> dict[int, int]:
    """For each empty cell, the row whose value it would share.

    A merged value stands in its first row, unless the column starts empty: then, as in a PDF, in its middle.
    """
    stated = [at for at, cell in enumerate(cells) if cell]
    donors: dict[int, int] = {}
    for order, at in enumerate(stated):
        following = stated[order + 1] if order + 1 < len(stated) else len(cells)
        donors |= dict.fromkeys(range(at + 1, following), at)
    if not stated or cells[0]:
        return donors
    claimed = 0
    for order, at in enumerate(stated):
        below = (stated[order + 1] if order + 1 < len(stated) else len(cells)) - at - 1
        above = at if order == 0 else min(at - claimed, below)
        donors |= dict.fromkeys(range(at - above, at), at)
        claimed = at + 1 + min(above, below)
    return donors


def _is_merged(
    table: Table, column: Column, row: Sequence[str], donor: Sequence[str], values: set[str]
) -> bool:
    """Whether anything shows the cell to be merged, and not just left out."""

    def stated(cells: Sequence[str], *meanings: str) -> list[str]:
        return [cells[one.index] for one in table.having(*meanings) if not is_nothing(cells[one.index])]

    names, donor_names = (" ".join(stated(cells, "name")) for cells in (row, donor))
    first_name = next(iter(table.having("name")), None)
    same_mode = first_name is not None and row[first_name.index] in ("", donor[first_name.index])
    families = scope_of(names, named=True).families
    alike = same_mode or (bool(families) and families == scope_of(donor_names, named=True).families)
    worked_out = any(map(is_figure, stated(row, "value", "ratio", "limit")))
    blanks = {one.meaning for one in table.having("frequency", "gain", "distance") if not row[one.index]}
    only_once = len(table.grid.rows) > 2 and len(values) == 1
    match column.meaning:
        case "duty_cycle" | "cable_loss":
            # A file that marks its merged cells has shown that this one is not.
            return same_mode and not table.grid.rows[0].grid
        case "radio":
            return alike or (first_name is not None and column.index < first_name.index)
        case "frequency":
            return alike or worked_out or (table.grid.sideways and only_once)
        case "gain":
            like_powered = bool(stated(row, "power")) == bool(stated(donor, "power"))
            return like_powered and (same_mode or worked_out or only_once or len(blanks) > 1)
        case "distance" | "measured_at":
            return same_mode or worked_out or len(values) == 1
        case "tolerance" | "added_gain" | "chains":
            return same_mode or worked_out or only_once
        case "power":
            # A tune-up power often spans the channels that were measured one by one.
            return "tune-up" in column.tags and bool(stated(row, *POWER_MEANINGS)) and (alike or not names)
    return False


def fill_merged(table: Table, grid: list[list[str]]) -> dict[tuple[int, int], int]:
    """Fills the grid, and returns for each filled (row, column) the row that it was filled from."""
    written = [list(row) for row in grid]
    filled = {}
    for column in table.columns:
        cells = [row[column.index] for row in written]
        values = set(filter(None, cells))
        for at, donor in _donors(cells).items():
            if column.meaning == "name":
                left = [one.index for one in table.having("name") if one.index < column.index]
                merged = not any(written[at][index] for index in left)
            else:
                merged = _is_merged(table, column, written[at], written[donor], values)
            if merged:
                grid[at][column.index] = written[donor][column.index]
                filled[at, column.index] = donor
    return filled
