"""Telling our exhibit from other documents, and reading what it shows outside its table of sources."""

from collections.abc import Callable, Sequence

from ..readers.model import Line
from .conditions import SEPARATION, SPACING, read_conditions, read_facts, read_rules, unread_conditions
from .copies import opened, packed_copy, without_copy
from .export import Export
from .opening import read_opening
from .permits import without_permits
from .prose import after, bare, squeezed
from .sets import read_together
from .tables import as_one_table, declared_names, with_measured_units, with_usual_distances, without_markets
from .workbook import read_workbook

_MOST_OPENING_LINES = 500
_HASH = "Inputs, SHA-256"
_AFTER_THE_MARK = (_HASH, "Device file This", "Device file:", "Market Rules", "Results, for the values")


def _first(lines: Sequence[Line], start: int, fits: Callable[[Line], bool]) -> int:
    return next((at for at in range(start, len(lines)) if fits(lines[at])), len(lines))


def _is_mark(line: Line) -> bool:
    program, _, version = (after("Calculated with", line) or "").partition(" ")
    return program == "rfexposure" and version[:1].isdecimal()


def _heads_sources(line: Line) -> bool:
    return line.cells[:2] == ("Source", "Radio") or (
        bare(line).startswith("Table") and bare(line).endswith("Sources as declared")
    )


def _start(lines: Sequence[Line], *, has_copy: bool) -> int | None:
    """Where the user's own text ends, which must not be taken for a condition."""
    top = lines[:_MOST_OPENING_LINES]
    if (first := _first(top, 0, _is_mark)) < len(top):
        # The notes can quote the mark.
        return max(at for at in range(first, _first(top, first, _heads_sources)) if _is_mark(top[at]))
    # Someone who takes our name out of the text still has our exhibit.
    following = _first(top, 0, lambda line: bare(line).startswith(_AFTER_THE_MARK))
    return following if has_copy and following < len(top) else None


def read_export(lines: Sequence[Line], content: str | bytes) -> Export | None:
    """None for anyone else's document. `content` is the file that the lines were read from."""
    packed = packed_copy(lines, content)
    if (start := _start(lines, has_copy=packed is not None)) is None:
        return None
    ours, permits = without_permits(as_one_table(list(without_copy(lines[start:]))))
    table_at = _first(ours, 0, _heads_sources)
    above = ours[:table_at]
    facts = read_facts(above)
    summary = above[: _first(above, 0, lambda line: bool(read_facts([line])))]
    rules, spacing = read_rules(summary, ours[table_at:]), ""
    printed_hash = next(filter(None, (after(_HASH, line) for line in summary)), "")
    copy, warnings = (None, []) if packed is None else opened(packed, squeezed(printed_hash))
    if workbook := read_workbook(ours, rules):
        rules = workbook.rules
        if workbook.spacing is not None:
            spacing, facts[SPACING] = facts.get(SPACING, ""), workbook.spacing
    rewritten = workbook.lines if workbook else list(with_measured_units(with_usual_distances(ours)))
    rewritten, markets = without_markets(rewritten)
    return Export(
        lines=rewritten,
        settings=read_opening(lines, start, content)
        | ({"rules": rules} if rules else {})
        | read_conditions(facts),
        names=declared_names(rewritten),
        markets=markets,
        permits=permits,
        together=workbook.together if workbook else read_together(ours),
        separation=facts.get(SEPARATION, ""),
        restated_spacing=spacing,
        copy=copy,
        warnings=warnings,
        doubts=[*(workbook.doubts if workbook else ()), *unread_conditions(facts)],
    )
