"""A workbook's sheet of slots and antennas, whose cells are inputs to the sheet of sources.

They are read in place of the frame average and the combined gain, which are formulas: a library that saves a
workbook leaves a formula with no result, or with an old one.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ... import quantities
from ...device.problems import quoted
from ...power import directional_gain_dbi, frame_averages_mw
from ..shapes import is_figure

ABSENT = "–"
Cells = dict[str, str]
"""A row, by its headings."""

_ROUNDING_DB = 1e-6


class _List(NamedTuple):
    """One source's burst powers or gains."""

    source: str
    texts: list[str]
    correlated: bool

    @property
    def cell(self) -> str:
        return "; ".join(self.texts)


def _lists(rows: Sequence[Cells], figure: str) -> list[_List]:
    lists: dict[str, _List] = {}
    for row in (one for one in rows if one["Figure"].startswith(figure)):
        uncorrelated = row.get("Term is", "").endswith("uncorrelated")
        found = lists.setdefault(row["Source"], _List(row["Source"], [], not uncorrelated))
        found.texts.append(f"{row.get('Declared') or 'empty'} {row.get('Unit')}")
    return list(lists.values())


def _owners(
    sources: Sequence[Cells], lists: Sequence[_List], takes: Callable[[Cells, _List], bool]
) -> Iterator[tuple[Cells, _List]]:
    """By name; or, for a source that was renamed on one sheet only, by order among those that fit."""
    by_name, listed = {source["Source"]: source for source in sources}, {one.source for one in lists}
    unlisted = [source for source in sources if source["Source"] not in listed]
    for one in lists:
        if one.source in by_name:
            yield by_name[one.source], one
        elif owner := next((source for source in unlisted if takes(source, one)), None):
            unlisted.remove(owner)
            yield owner, one


def _slots_dbm(slots: _List) -> float:
    return quantities.to_db(max(frame_averages_mw(slots.texts)))


def _gains_dbi(gains: _List) -> float:
    return directional_gain_dbi(
        [quantities.gain_dbi(one) for one in gains.texts], correlated=gains.correlated
    )


def _excess_db(cell: str, listed: _List, combined_db: Callable[[_List], float]) -> float:
    """How far a figure in a formula's cell is above the formula's value. Zero if either is no number."""
    try:
        excess_db = float(cell) - combined_db(listed)
    except ValueError:
        return 0.0
    return excess_db if abs(excess_db) > _ROUNDING_DB else 0.0


def with_lists(rows: Sequence[Cells], list_rows: Sequence[Cells]) -> tuple[list[Cells], list[str]]:
    """The sources with their slots and antennas, and a doubt wherever a source's own cell disagrees."""
    sources, doubts = [dict(row) for row in rows], []

    def stands(source: Cells, heading: str, listed: _List, combined_db: Callable[[_List], float]) -> bool:
        if excess_db := _excess_db(source.get(heading, ""), listed, combined_db):
            doubts.append(
                f"The cell “{heading}” of {quoted(source['Source'])} does not follow from the sheet of slots "
                "and antennas; the greater was taken."
            )
        return excess_db <= 0

    def averages(source: Cells, _: _List) -> bool:
        return source.get("Declared as") == "Frame average"

    def combines(source: Cells, gains: _List) -> bool:
        cell = source.get("Gain (dBi)", "")
        return cell != ABSENT and not (is_figure(cell) and _excess_db(cell, gains, _gains_dbi))

    for source, slots in _owners(sources, _lists(list_rows, "Burst power"), averages):
        if averages(source, slots) and stands(source, "Declared", slots, _slots_dbm):
            source["Slot powers"] = slots.cell
    for source, gains in _owners(sources, _lists(list_rows, "Gain of antenna"), combines):
        if stands(source, "Gain (dBi)", gains, _gains_dbi):
            source["Gain (dBi)"] = gains.cell
            source["Combining"] = "correlated" if gains.correlated else "uncorrelated"
    return sources, doubts
