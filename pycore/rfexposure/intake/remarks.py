"""What the text around a table states for it, such as `Remark: antenna gain = 0.5 dBi`."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..numerals import QuantityError, tidy
from .amounts import amount
from .cells import Figure, read_duty, read_figure, read_frequencies
from .headings import MEANINGS, read_heading
from .lines import Line
from .tables.finder import NOTE
from .tables.model import Table
from .tables.sideways import pair

_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_LENGTH = rf"({_NUMBER} ?(?:[cm]?m|(?:centi|milli)met(?:er|re)s?))\b(?![/^2])"
_PHRASES = tuple(
    (meaning, re.compile(context, re.IGNORECASE), re.compile(figure, re.IGNORECASE))
    for meaning, context, figure in (
        ("gain", r"gain|antenna", rf"(?<![0-9.,])(-?{_NUMBER} ?db[id])\b"),
        ("distance", "", rf"(?:distance|separation)(?: is| of| was|:| ?=| r ?=)* ?{_LENGTH}"),
        ("distance", "", rf"\b[rd] ?= ?({_NUMBER} ?[cm]m|0[.,][0-9]+ ?m)\b"),
        ("distance", r"person|body|people|user|human", rf"at least (?:{_NUMBER} ?in\w*\.? \()?{_LENGTH}"),
        ("distance", r"mpe|density|evaluat|calculat|complian", rf"(?:\bat|@) ?({_NUMBER} ?[cm]m)\b"),
        ("measured_at", r"v ?/ ?m|field", rf"(?:\bat|@) ?({_NUMBER} ?m)\b"),
        ("tolerance", r"toleran|tune", rf"(?:±|\+/-|tolerance(?: is| of|:| ?=)) ?({_NUMBER} ?db)\b"),
        ("duty_cycle", "", rf"duty (?:cycle|factor)(?: is| of|:| ?=)* ?({_NUMBER} ?%|1 ?[/:] ?[0-9.]*[0-9])"),
        ("frequency", r"worst|wors|result", rf"@ ?({_NUMBER} ?[mg]hz)"),
    )
)
# A sentence that quotes a rule names distances and gains that are not the product's.
_QUOTES_A_RULE = re.compile(
    r"(?i)\b(?:if|when|unless|only|than|thresholds?|allow\w*|exceed\w*|appl(?:ied|y|ies)|defin\w+|normally"
    r"|equal to|up to|table)\b|≤|2\.15|\\"
)
_MEASURING = re.compile(r"(?i)measur|field strength|v ?/ ?m")
_TOPICS = re.compile(r"(?i)gain|ant|dist|sepa|tol|tune|duty|loss|freq|at |@|=|:")
_STATED = ("gain", "distance", "measured_at", "tolerance", "duty_cycle", "cable_loss", "frequency")
_MOST_SENTENCE_CHARACTERS = 600


class Remark(NamedTuple):
    """A quantity stated in running text."""

    meaning: str
    figures: tuple[Figure, ...]
    line: Line
    position: int
    looks_back: bool
    """Whether it stands in a note, which is about the table above it."""


def _read(meaning: str, text: str, units: tuple[str, ...] = ()) -> tuple[Figure, ...]:
    unit = units[0] if units else ""
    try:
        if meaning == "frequency":
            figures = read_frequencies(text, unit, "")
        elif meaning == "duty_cycle":
            figures = [read_duty(text, unit, "")]
        else:
            figures = [read_figure(text.lstrip("± "), units)]
    except QuantityError:
        return ()
    return tuple(figures) if all(figure.unit in MEANINGS[meaning].units for figure in figures) else ()


def _stated(line: Line) -> Iterator[tuple[str, tuple[Figure, ...]]]:
    if (found := pair(line)) and len(values := [value for value in found.values if value]) == 1:
        heading = read_heading(found.heading)
        if heading.meaning in _STATED and not _QUOTES_A_RULE.search(found.heading):
            yield heading.meaning, _read(heading.meaning, values[0], heading.units)
    for sentence in re.split(r"(?<=[a-z)][.;]) ", tidy(line.text).replace("$", "")):
        if len(sentence) > _MOST_SENTENCE_CHARACTERS or _QUOTES_A_RULE.search(sentence):
            continue
        for meaning, context, figure in _PHRASES:
            if context.search(sentence) and not (meaning == "distance" and _MEASURING.search(sentence)):
                yield from ((meaning, _read(meaning, text)) for text in figure.findall(sentence))


def find_remarks(prose: Sequence[tuple[int, Line]]) -> list[Remark]:
    """`prose` holds the lines that are in no table, with their positions."""
    remarks, in_a_note, last, last_text = [], False, -1, ""
    for position, line in prose:
        listed = last_text.endswith(":") or bool(re.match(r"\W*[0-9][.)] ", line.text))
        in_a_note = bool(NOTE.match(line.text)) or (in_a_note and listed and position == last + 1)
        last, last_text = position, line.text.strip()
        if re.search("[0-9]", line.text) and _TOPICS.search(line.text):
            remarks += [
                Remark(one, figures, line, position, in_a_note) for one, figures in _stated(line) if figures
            ]
    return remarks


def _one_value(remarks: Sequence[Remark]) -> Remark | None:
    values = {tuple(round(amount(figure), 6) for figure in remark.figures) for remark in remarks}
    return remarks[0] if len(values) == 1 else None


def remark_for(
    meaning: str, table: Table, tables: Sequence[Table], remarks: Sequence[Remark]
) -> Remark | None:
    """The one statement that holds for a table; None if there is none, or they differ."""
    stated = [remark for remark in remarks if remark.meaning == meaning]
    if not stated:
        return None
    before = max((other.end for other in tables if other.start < table.start), default=0)
    after = min((other.start for other in tables if other.start > table.start), default=None)
    own = [
        remark
        for remark in stated
        if (before <= remark.position < table.end and not (remark.looks_back and before))
        or (
            remark.position >= table.end
            and (after is None or (remark.looks_back and remark.position < after))
        )
    ]
    # A distance is the whole product's; a gain reaches past its own table only from the top of the text.
    wider = [
        one for one in stated if meaning in ("distance", "measured_at") or one.position < tables[0].start
    ]
    return _one_value(own or wider)
