"""Sheets with their headings down the side: `Frequency: 2402 MHz`, or one column for each source."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...numerals import tidy
from ..cells import is_figure, is_nothing
from ..headings import POWER_MEANINGS, WORD_MEANINGS, names_a_quantity, read_heading
from ..lines import Line
from ..units import UNIT, unit_named
from .model import Table

_MOST_LABEL_WORDS = 12
_MOST_LINES_BETWEEN = 6
_MOST_CHARACTERS = 300
_SPLIT = re.compile(r" ?[:=] ?(?=[-+<≤>≥±]? ?[0-9.])|(?<=[a-z)\]]) (?=[-+<≤>≥±]?\.?[0-9])", re.IGNORECASE)
_VALUE = re.compile(rf".*?[0-9] ?[(\[]?{UNIT}[)\]]?(?= |[,;.]|$)", re.IGNORECASE)
_SEVERAL_CLAUSES = re.compile(r"(?<! at R)(?<! at R )=|;")
_SENTENCE = re.compile(
    r"(?i)\b(?:if|when|than|shall|for|and|are|to be|between|from|so)\b(?! (?:un)?controlled)|[0-9]/"
)


class Pair(NamedTuple):
    """A heading, with its unit, and the values beside it."""

    heading: str
    values: tuple[str, ...]


@lru_cache(maxsize=4096)
def _written_pair(written: str) -> Pair | None:
    text = tidy(written).strip("-•· ")
    for split in _SPLIT.finditer(text):
        label, value = text[: split.start()].rstrip(" .:"), text[split.end() :].rstrip(".;,")
        if label.endswith((" at", " R")):
            continue
        if _SEVERAL_CLAUSES.search(label) or (", " in label and ":" not in split[0]):
            return None
        if not is_figure(value) or "=" in value:
            # A remark can follow the figure, but only after its unit.
            found = _VALUE.match(value) if split[0].strip() else None
            if not found or not is_figure(found[0]) or re.match(r" ?[-+*/x×~]", value[found.end() :]):
                continue
            value = found[0]
        return None if _SENTENCE.search(label) and "limit" not in label.lower() else Pair(label, (value,))
    return None


def pair(line: Line) -> Pair | None:
    """The line as a quantity's heading and its figures, if that is what it is."""
    if len(line.filled) == 1:
        found = _written_pair(line.filled[0]) if len(line.filled[0]) < _MOST_CHARACTERS else None
    elif not any(map(str.isalpha, line.filled[0])) or (
        line.figure_count == len(line.filled) - 1 > 1 and not names_a_quantity(line.filled[0])
    ):
        return None
    else:
        start = line.cells.index(line.filled[0])
        label, *rest = line.cells[start:]
        units = [cell for cell in rest if len(cell) < 15 and unit_named(tidy(cell).strip("()[] "))]
        values = [cell for cell in rest if cell not in (*units, "=", ":")]
        while values and not is_figure(values[-1]) and (not is_nothing(values[-1]) or not values[-1]):
            values.pop()
        heading = f"{label.rstrip(':= ')} ({tidy(units[0]).strip('()[] ')})" if units else label
        found = Pair(heading, tuple(values)) if any(map(is_figure, values)) else None
    if not found or found.heading.count(" ") > _MOST_LABEL_WORDS or is_figure(found.heading):
        return None
    return found if read_heading(found.heading).meaning not in WORD_MEANINGS else None


def _runs(lines: Sequence[Line]) -> Iterator[list[tuple[int, Pair]]]:
    """Pairs that lie close together. A heading that comes again starts another source."""
    run: list[tuple[int, Pair]] = []
    seen: set[str] = set()
    for at, line in enumerate(lines):
        if not (found := pair(line)):
            continue
        mark = found.heading + re.sub(r"[^a-zA-Z]", "", found.values[0])
        if run and (mark in seen or at - run[-1][0] > _MOST_LINES_BETWEEN):
            yield run
            run, seen = [], set()
        run.append((at, found))
        seen.add(mark)
    if run:
        yield run


def _names(lines: Sequence[Line], count: int) -> tuple[str, ...]:
    """The sources' names, from a line such as `Mode, BLE, Wi-Fi`."""
    for line in lines:
        cells = [
            cell for cell in line.cells[1:] if cell and not re.fullmatch(r"(?i)units?|values?|notes?", cell)
        ]
        if len(cells) == count and (count > 1 or read_heading(line.cells[0]).meaning == "name"):
            return tuple(cells)
        if count == 1 and (named := re.fullmatch(r"(?i)(?:mode|band|name|technology) ?: ?(.+)", line.text)):
            return (named[1],)
    return ("",) * count


def _table(lines: Sequence[Line], run: Sequence[tuple[int, Pair]]) -> Table:
    first, last = run[0][0], run[-1][0]
    pairs = [found for _, found in run]
    while all(len(found.values) > 1 and not found.values[0] for found in pairs):
        pairs = [found._replace(values=found.values[1:]) for found in pairs]
    single = all(sum(map(bool, found.values)) == 1 for found in pairs)
    if single:
        pairs = [found._replace(values=tuple(filter(None, found.values))) for found in pairs]
    count = max(len(found.values) for found in pairs)
    taken = {at for at, _ in run}
    others = [at for at in range(max(0, first - 2), last) if at not in taken and not pair(lines[at])]
    names = _names([lines[at] for at in sorted(others, key=lambda at: abs(at - first))], count)
    line = lines[first]
    place = f"{line.place} to {lines[last].key.rpartition('!')[2]}"
    rows = [
        Line(
            f"{line.key}.{at + 1}",
            place if count == 1 else f"{place}, source {at + 1}",
            (names[at], *(found.values[at] if at < len(found.values) else "" for found in pairs)),
            formats_unknown=line.formats_unknown,
        )
        for at in range(count)
    ]
    asides = [lines[at] for at in others if at > first and re.search("[0-9]", lines[at].text)]
    headings = ["Name", *(found.heading for found in pairs)]
    return Table(first, last + 1, line.place, headings, rows, asides, sideways=True)


def sideways_tables(lines: Sequence[Line]) -> list[Table]:
    """Each run of pairs that gives a frequency and a power, and beside those, each that gives just one."""
    found = []
    for run in _runs(lines):
        meanings = {read_heading(one.heading).meaning for _, one in run}
        given = ("frequency" in meanings) + bool(meanings.intersection(POWER_MEANINGS))
        # A table between the pairs keeps its rows: only the pairs on one side of it can be a sheet.
        inside = any(line.is_heading and not pair(line) for line in lines[run[0][0] : run[-1][0]])
        if not inside and (given == 2 or (given and len(meanings) > 2)):
            found.append((given == 2, run))
    return [_table(lines, run) for _, run in found] if any(whole for whole, _ in found) else []
