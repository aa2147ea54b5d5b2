"""Tables whose words have run together with single spaces, as a PDF viewer copies them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...numerals import tidy
from ..readers.model import Line
from ..shapes import is_figure, is_nothing, unmarked
from ..units import UNIT
from .model import Lexicon

_RANGE = re.compile(r"[0-9]{3}[0-9.,]* ?(?:[-~]|to) ?[0-9]{3}")
_GLUE = re.compile(
    rf"(?<=[0-9z]) (?=(?:~|-|to|x 10) ?[0-9]|±|\+/-|@|\([-0-9+±])(?!-[0-9])|(?<=[~±@<>≤≥]) (?=[0-9])"
    rf"|(?<=[0-9z] -) (?=[0-9]{{3}})|(?<=[0-9z] to) |(?<=\+/-) |(?<=[0-9] x) (?=10)|(?<=[0-9]) (?={UNIT})",
    re.IGNORECASE,
)
_NUMBERED = ("band", "ch", "ch.", "channel", "ant", "ant.", "antenna", "class", "b")
_MOST_HEADING_WORDS = 9
_FAULT = "its figures cannot be matched with the columns, since only spaces part them"


def tokens(text: str) -> list[str]:
    """Words and figures, with `2402 ~ 2480` and `8 ± 1 dBm` kept whole."""
    return [part.replace("\0", " ") for part in _GLUE.sub("\0", tidy(unmarked(text))).split(" ") if part]


def _is_value(token: str) -> bool:
    return is_figure(token) or is_nothing(token)


def _names_end_rightly(names: Sequence[str], first_figure: str, name_columns: int) -> bool:
    """“Band” without its number has lost it to a short row, and a figure before the first is one too many."""
    if not names or not is_figure(names[-1]):
        return not names or names[-1].lower() not in _NUMBERED[:2]
    before = names[-2].lower() if names[1:] else ""
    # In “GPRS 850 824.2” the name's number is a round one beside the first figure.
    rounded = names[-1].endswith(("00", "50")) and bool(before) and first_figure[:2] >= "17"
    near = (
        rounded
        and first_figure.partition(".")[0].isdecimal()
        and 0.8
        < int(names[-1][:6].strip(".,-~") or 0) / max(1, int(first_figure.partition(".")[0][:6]))
        < 1.2
        if names[-1].isdecimal()
        else False
    )
    numbered = before in _NUMBERED or (name_columns > 1 and names[-1].isdecimal())
    return numbered or near or names[-1].startswith("(") or bool(_RANGE.match(first_figure))


def _cells(text: str, worded: Sequence[bool], ends_in_words: bool) -> list[str] | None:
    """A row's cells, counted from its end, since a name can hold spaces and numbers. None if in doubt."""
    parts, worded = tokens(text), list(worded)
    words_after: list[str] = []
    while parts and not _is_value(parts[-1]):
        words_after.insert(0, parts.pop())
    worded[-1] = worded[-1] or (bool(words_after) and ends_in_words)
    if False not in worded:
        return None
    first, end = worded.index(False), len(worded) - worded[::-1].index(False)
    names, figures = parts[: first - end], parts[first - end :]
    if len(figures) < end - first or (words_after and end == len(worded)):
        return None
    if not all(word or _is_value(one) for one, word in zip(figures, worded[first:end], strict=True)):
        return None
    if not _names_end_rightly(names, figures[0], first):
        return None
    before = [" ".join(names), *[""] * (first - 1)] if first else []
    after = [" ".join(words_after), *[""] * (len(worded) - end - 1)] if end < len(worded) else []
    return [*before, *figures, *after]


class _Shape:
    """Headings, and the ways in which a row can fill them."""

    def __init__(self, headings: Sequence[str], lexicon: Lexicon) -> None:
        self.headings = list(headings)
        self.worded = [not lexicon.heads_figures(one) for one in headings]
        self.ends_in_words = lexicon.is_optional(headings[-1])
        self.optional = [
            not word and lexicon.is_optional(one) for one, word in zip(headings, self.worded, strict=True)
        ]

    def without(self, text: str, lost: range) -> list[str] | None:
        worded = [word for at, word in enumerate(self.worded) if at not in lost]
        cells = (
            _cells(text, worded, self.ends_in_words and len(self.worded) - 1 not in lost) if worded else None
        )
        return cells and [*cells[: lost.start], *[""] * len(lost), *cells[lost.start :]]

    def whole(self, text: str) -> list[str] | None:
        return self.without(text, range(0))

    def short(self, text: str) -> list[str] | None:
        """A row that ends before the results which it shares with others."""
        for start in reversed(range(len(self.headings))):
            if not self.worded[start] and not self.optional[start]:
                return None
            if cells := self.without(text, range(start, len(self.headings))):
                return cells
        return None

    def without_its_range(self, text: str) -> list[str] | None:
        """A row whose first figure stands in a merged cell. Only for tables in which those are all ranges."""
        first = self.worded.index(False)
        cells = None if _RANGE.search(tidy(text)) else self.without(text, range(first, first + 1))
        # A large first figure means that some other cell is the missing one.
        return cells if cells and not re.match(r"[0-9]{3}|13[.,]56", cells[first + 1]) else None


def flowed_table(
    above: Sequence[Line], body: Sequence[Line], rows: Sequence[Line], lexicon: Lexicon
) -> tuple[list[Line], int] | None:
    """Of the lines above, the heading is the shortest run that has the most columns which the rows fill."""
    wanted = max(sum(map(_is_value, tokens(row.text))) for row in rows[:50])
    best: tuple[tuple[int, int, bool], _Shape, int] | None = None
    for taken in range(1, len(above) + 1):
        headings = lexicon.headings_in([line.text for line in above[-taken:]])
        if any(heading.count(" ") > _MOST_HEADING_WORDS for heading in headings):
            break
        if 2 <= (count := sum(map(lexicon.heads_figures, headings))) <= wanted + 3:
            named = not lexicon.heads_figures(headings[0])
            shape = _Shape(headings if named else ["Name", *headings], lexicon)
            filled = max(
                sum(map(_is_value, filter(None, shape.whole(row.text) or shape.short(row.text) or ())))
                for row in rows[:50]
            )
            # Without a row that fits, only units tell a heading from a sentence.
            credible = filled or sum("(" in one for one in headings) > 1
            score = (min(filled, count), count * bool(filled), named)
            if credible and (best is None or score > best[0]):
                best = (score, shape, taken)
    if best is None:
        return None
    _, shape, taken = best
    cut = {id(row): shape.whole(row.text) for row in rows}
    whole = [row for row in rows if cut[id(row)]]
    ranged = bool(whole) and all(_RANGE.search(tidy(row.text)) for row in whole)
    table = [replace(above[-taken], cells=tuple(shape.headings), written="", pieces=(), inferred=True)]
    for line in body:
        if id(line) not in cut:
            table.append(line)
            continue
        # Beside whole rows, a short one may have lost any of its cells.
        cells = cut[id(line)] or (
            shape.without_its_range(line.text) if ranged else None if whole else shape.short(line.text)
        )
        table.append(
            replace(line, cells=tuple(cells or tokens(line.text)), pieces=(), fault="" if cells else _FAULT)
        )
    return table, taken
