"""The user's corrections: put into a document's lines, and listed as the user's own."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from difflib import SequenceMatcher
from typing import NamedTuple

from ..device.problems import quoted
from ..figures import capitalized
from ..rules import RULE_SETS
from .choices import Choices
from .layout.model import Layout
from .layout.sentences import sentences
from .layout.words import Piece, text_of
from .meanings import Document, lexicon
from .meanings.labels import MEANINGS
from .readers.model import Line
from .spots import WHOLE_LINE, Spot

_MOST_QUOTED_CHARACTERS = 200
_WORD = re.compile(r"[0-9.,]*[0-9]|[^\s0-9]+")


class Correction(NamedTuple):
    path: tuple[str | int, ...]
    """Through `Choices` to the value, or to the item of a list."""
    said: str
    printed: str = ""
    """What a corrected cell holds in the document."""


def _pieces(line: Line, text: str) -> tuple[Piece, ...]:
    """The gaps of a line tell a label from its value, so those outside the change are kept."""
    before: list[Piece] = []
    after: list[Piece] = []
    rest = list(line.pieces)
    while len(rest) > 1 and text.startswith(own := f"{text_of(rest[0])} "):
        text = text.removeprefix(own)
        before.append(rest.pop(0))
    while len(rest) > 1 and text.endswith(own := f" {text_of(rest[-1])}"):
        text = text.removesuffix(own)
        after.insert(0, rest.pop())
    if not rest or not text:
        return ()
    return (*before, (rest[0][0]._replace(text=text, right=rest[-1][-1].right),), *after)


def _corrected(line: Line, cells: Mapping[str, Mapping[str, str]]) -> Line:
    texts = {
        int(at): " ".join(text.split()) for at, text in cells.get(line.key, {}).items() if at.isdecimal()
    }
    if WHOLE_LINE in texts:
        text = texts[WHOLE_LINE]
        return replace(line, cells=(text,), written="", pieces=_pieces(line, text), spanned=frozenset())
    if not texts:
        return line
    return replace(
        line, cells=tuple(texts.get(at, cell) for at, cell in enumerate(line.cells, 1)), written=""
    )


def with_corrections(layout: Layout, cells: Mapping[str, Mapping[str, str]]) -> Layout:
    """A row that has lost cells is corrected later, once they are matched with the columns."""
    if not cells:
        return layout
    grids = []
    for grid in layout.grids:
        width = max((len(one.cells) for one in (*grid.heading, *grid.rows)), default=0)
        rows = tuple(_corrected(one, cells) if len(one.cells) == width else one for one in grid.rows)
        grids.append(replace(grid, rows=rows, asides=tuple(_corrected(one, cells) for one in grid.asides)))
    prose = tuple((at, _corrected(line, cells)) for at, line in layout.prose)
    read_again = any(line.key in cells for _, line in prose)
    return Layout(
        tuple(_corrected(one, cells) for one in layout.lines),
        tuple(grids),
        prose,
        tuple(sentences(prose, lexicon)) if read_again else layout.sentences,
    )


def printed_lines(layout: Layout, document: Document) -> dict[str, Line]:
    """By key, each line that can be corrected, as the document has it."""
    passages = (table.grid.rows[0] for table in document.tables if table.is_prose)
    in_tables = (line for grid in layout.grids for line in (*grid.asides, *grid.rows))
    return {one.key: one for one in (*passages, *(line for _, line in layout.prose), *in_tables)}


def is_corrected(spot: Spot, printed: Mapping[str, Line], choices: Choices) -> bool:
    """Whether the figure there, or the unit after it, is the user's."""
    if str(spot.column) not in choices.cells.get(spot.line.key, {}) or spot.line.key not in printed:
        return False
    was, now = spot._replace(line=printed[spot.line.key]).text, spot.text
    if not spot.end:
        return was != now
    words = list(_WORD.finditer(now))
    at = next((at for at, word in enumerate(words) if word.end() > spot.start), 0)
    last = min(at + 1, len(words) - 1)
    alike = SequenceMatcher(None, _WORD.findall(was), [word[0] for word in words], autojunk=False)
    return not any(start <= at and last < start + size for _, start, size in alike.get_matching_blocks())


def _cells(choices: Choices, document: Document, printed: Mapping[str, Line]) -> Iterator[Correction]:
    table_of = {line.key: table for table in document.tables for line in table.grid.rows}
    for key, own in choices.cells.items():
        for number, text in own.items() if key in printed else ():
            spot = Spot(printed[key], int(number))
            columns = table_of[key].columns[spot.column - 1 : spot.column] if key in table_of else ()
            place = ", ".join([capitalized(spot.line.place), *(one.title for one in columns)])
            was, now = (quoted(one, _MOST_QUOTED_CHARACTERS) if one else "empty" for one in (spot.text, text))
            said = f"{place}: taken as {now}, where it was read as {was}."
            yield Correction(("cells", key, number), said, spot.text)


def _columns(choices: Choices, document: Document) -> Iterator[Correction]:
    titles = {
        f"{table.number}.{one.index + 1}": f"{one.title} of {table.title}"
        for table in document.tables
        for one in table.columns
    }
    for key, choice in choices.columns.items():
        meaning, _, unit = choice.partition(":")
        label = MEANINGS[meaning].label if meaning in MEANINGS else meaning
        said = f"{titles.get(key, quoted(key))}: taken as “{label}”{f', in {unit}' if unit else ''}."
        yield Correction(("columns", key), said)


def _others(choices: Choices, document: Document, printed: Mapping[str, Line]) -> Iterator[Correction]:
    for key in ("distance", "gain", "frequency", "measured_at"):
        if text := getattr(choices, key):
            yield Correction((key,), f"{MEANINGS[key].label}: {text}, where none is stated.")
    for key, unit in (one for one in choices.units.items() if one[0] in MEANINGS):
        yield Correction(("units", key), f"{MEANINGS[key].label}: in {unit}, where no unit is stated.")
    for key in (one for one in choices.skip_lines if one in printed):
        yield Correction(("skip_lines", key), f"{capitalized(printed[key].place)}: left out.")
    for number in choices.skip_tables:
        yield Correction(
            ("skip_tables", number), f"{document.tables[number - 1].title.capitalize()}: left out."
        )
    for key, text in choices.answers.items():
        line, _, about = key.rpartition(".")
        place = f" at {printed[line].place}" if line in printed else ""
        yield Correction(("answers", key), f"The question “{about}”{place}: answered {quoted(text)}.")
    for key in ("population", "body_part", "decimal_mark"):
        if text := getattr(choices, key):
            yield Correction((key,), f"{key.replace('_', ' ').capitalize()}: taken as “{text}”.")
    if titles := [RULE_SETS[one].title for one in choices.rules or () if one in RULE_SETS]:
        yield Correction(("rules",), f"Rules: taken as {'; '.join(titles)}.")


def corrections(choices: Choices, document: Document, printed: Mapping[str, Line]) -> list[Correction]:
    """All that the user changed or supplied."""
    return [
        *_cells(choices, document, printed),
        *_columns(choices, document),
        *_others(choices, document, printed),
    ]
