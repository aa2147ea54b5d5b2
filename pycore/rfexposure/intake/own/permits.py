"""The table of antennas, services and grants. None of its figures takes part in a verdict."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...carried import PERMIT_COLUMNS, PERMITS, permit_cells
from ...device.problems import quoted
from ...rules.base import DECIDING_SERVICES
from ..readers.model import Line
from .lists import ABSENT
from .prose import bare, squeezed
from .sources import SourceKeys
from .workbook import sheet_of

Permits = Mapping[str, Mapping[str, str]]
"""By a source's name without its spacing, its cells under their headings."""

_HEADING_OF = {squeezed(heading): heading for heading in PERMIT_COLUMNS}


def _headings(line: Line) -> list[str]:
    """Empty unless the line heads this table."""
    first, *others = [squeezed(cell) for cell in line.filled] or [""]
    return (
        [_HEADING_OF[one] for one in others]
        if first == "Source" and _HEADING_OF.keys() >= set(others)
        else []
    )


def without_permits(lines: Sequence[Line]) -> tuple[list[Line], Permits]:
    """The general reader would take a grant's gain and distance for a source's own."""
    kept, found, headings = [], {}, list[str]()
    for line in lines:
        cells = line.filled
        if heads := _headings(line):
            headings = heads
        elif headings and len(cells) == 1 + len(headings):
            found[squeezed(cells[0])] = dict(zip(headings, cells[1:], strict=True))
        elif sheet_of(line) != PERMITS and not (
            bare(line).startswith("Table") and bare(line).endswith(PERMITS)
        ):
            headings = []
            kept.append(line)
    return kept, found


def _with(holder: Mapping[str, Any], path: Sequence[str], text: str | None) -> dict[str, Any]:
    key, *rest = path
    value = _with(holder.get(key, {}), rest, text) if rest else text
    return {name: one for name, one in {**holder, key: value or None}.items() if one is not None}


def with_permits(sources: Sequence[SourceKeys], permits: Permits) -> tuple[list[SourceKeys], list[str]]:
    """The sources as the table shows them, and how that differs from what they held."""
    shown, edits = [], []
    for source in sources:
        changed, held = source, {name: one or ABSENT for name, one in permit_cells(source).items()}
        for heading, cell in permits.get(squeezed(source["name"]), {}).items():
            path = PERMIT_COLUMNS[heading]
            # A service that can change a verdict is read from the table of sources alone.
            decides = path == ("service",) and {source.get("service"), cell} & set(DECIDING_SERVICES)
            if squeezed(cell) != squeezed(held[heading]) and not decides:
                text = squeezed(cell) if path == ("service",) else " ".join(cell.split())
                changed = _with(changed, path, None if text == ABSENT else text)
                edits.append(
                    f"the {heading.lower()} of {quoted(source['name'])} ({held[heading]}, now {text})"
                )
        shown.append(changed)
    return shown, edits
