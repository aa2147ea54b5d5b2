"""Joining wrapped lines, and parting the text into sentences."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...numerals import tidy
from ..readers.model import Line
from ..shapes import is_figure, note_mark
from .model import Lexicon, Sentence
from .words import text_of

_SHORTEST_WRAPPED_LINE = 55
_MOST_PIECES_OF_A_PAIR = 5
_MOST_LABEL_WORDS = 12
_MOST_PARAGRAPH_CHARACTERS = 2_000
_ITEM = re.compile(r"[•·▪*]|- |\(?[0-9a-z][.)] |[0-9]+(?:\.[0-9]+)+\.? [A-Z][a-z]|[^:=.]{1,45}(?::| =) ")
_STOP = re.compile(r"\. (?=[A-Z0-9(\[])|。")
_SHORTENED = re.compile(
    r"(?i)(?:\b(?:max|min|no|nr|incl|excl|typ|avg|ca|ant|approx|freq|cond|calc|meas|eq|vs|fig)"
    r"|(?:^|[ (.])[a-z]|^[0-9.]+)$"
)
_ENDS_IN_A_UNIT = re.compile(r"(?i)[0-9] ?(?:[mw%]|(?:dbm|m?w) e\.(?:i\.)?r\.p)$")
_LEADER = re.compile(r"(?:[.·_…] ?){3,}|-{3,}>*|-+>+|→")
# Marks after a word are footnotes; after a number or a bracket they are powers.
_MARK_AFTER_A_WORD = re.compile(
    r"(?<=[A-Za-z]{2})(?<!cm|mm)⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠᵍ]+⁾?|^\s*(?:\*?⁽?[¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠᵍ]+⁾?|\*[1-9]\)?(?= [A-Z]))"
)
_TEX = (
    (re.compile(r"\\(?:text|mathrm|mathit)\{([^{}]*)\}|_\{([^{}]*)\}"), r"\1\2"),
    (re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}"), r"(\1)/(\2)"),
)
_TEX_WORDS = {
    "\\times": "x",
    "\\cdot": "x",
    "\\pi": "π",
    "\\sqrt": "√",
    "\\leq": "≤",
    "\\le": "≤",
    "\\mu": "u",
    "\\ ": " ",
}


class _Part(NamedTuple):
    text: str
    line: Line
    position: int


def _without_tex(text: str) -> str:
    for pattern, plain in _TEX:
        text = pattern.sub(plain, text)
    for word, sign in _TEX_WORDS.items():
        text = text.replace(word, sign)
    return text.replace("$", "").replace("\\", "")


def _plain(text: str) -> str:
    text = text.replace("^^", "^")
    text = _LEADER.sub(" ", tidy(_MARK_AFTER_A_WORD.sub("", text)))
    text = re.sub(r"\+ ?/ ?- ?|\+-(?= ?[0-9])", "±", text)
    text = text.replace("| : |", ":").replace("| :", ":").replace(": |", ":")
    return " ".join((_without_tex(text) if "$" in text else text).split()).strip("# ")


def _cell(cell: str) -> str:
    """A line break after a figure parts two items; elsewhere the text is only wrapped."""
    parts = cell.split("\n")
    joints = (
        "; " if any(map(str.isdigit, part[-8:])) and part[-1] not in "-~/," else " " for part in parts[:-1]
    )
    return "".join(part + joint for part, joint in zip(parts, (*joints, ""), strict=True))


def _texts(line: Line) -> list[str]:
    if (
        1 < len(line.pieces) <= _MOST_PIECES_OF_A_PAIR
        and len(line.pieces[0]) < _MOST_LABEL_WORDS
        and "=" not in line.text
    ):
        lead = text_of(line.pieces[0])
        return [
            " | ".join(map(text_of, line.pieces))
            if any(map(str.isalpha, lead)) and len(lead) > 2
            else line.text
        ]
    if len(line.filled) == 1:
        return line.filled[0].split("\n")
    if line.written and not line.figure_count and not any("\n" in cell for cell in line.cells):
        return [line.written]
    return [" | ".join(map(_cell, dict.fromkeys(line.filled) if line.figure_count < 2 else line.filled))]


def _parts(prose: Sequence[tuple[int, Line]]) -> Iterator[tuple[_Part, str]]:
    """Each with its text as it is written."""
    for position, line in prose:
        yield from ((_Part(plain, line, position), text) for text in _texts(line) if (plain := _plain(text)))


def _joint(last: _Part, part: _Part) -> str | None:
    """What joins a line to the one before, if it carries that on."""
    before, line = last.line, part.line
    if part.position - last.position > 1 or len(line.filled) > 1 or len(before.filled) > 1:
        return None
    if part.text[0] in "=+<≤≈" or last.text[-1] in "=+×/(":
        return " "
    if not line.pieces or not before.pieces:
        return " " if line is before and part.text[0].islower() else None
    above, own = before.pieces[0][0], line.pieces[0][0]
    if (own.baseline - above.baseline > 2.4 * own.size and last.text[-1] in ".:") or part.text[0] == "•":
        return None
    if len(before.pieces) > 1 and own.left >= before.pieces[-1][0].left - own.size:
        return "; " if last.text[-1].isdigit() or last.text.endswith(("Hz", "dBi", "dBm")) else " "
    # A label with its value on the next line.
    if (is_figure(part.text) and not any(map(str.isdigit, last.text))) or (
        part.text[0] == "(" and len(part.text) < 12
    ):
        return " "
    wrapped = (
        len(last.text) >= _SHORTEST_WRAPPED_LINE
        and last.text[-1] not in ".:"
        and len(before.pieces) == len(line.pieces) == 1
    )
    lower = part.text[0].islower() and last.text[-1] not in ".:" and "=" not in part.text[:12]
    return " " if lower or (wrapped and not _ITEM.match(part.text)) else None


def _ends_a_sentence(text: str, stop: re.Match[str]) -> bool:
    before, after = text[max(0, stop.start() - 20) : stop.start()], text[stop.end() : stop.end() + 1]
    if after.isdigit() and stop[0] != "。":
        return before[-5:].isalpha() and before[-5:].islower() and not _SHORTENED.search(before)
    return not _SHORTENED.search(before) or bool(_ENDS_IN_A_UNIT.search(before))


def _split(
    paragraph: Sequence[tuple[_Part, int]], text: str, in_a_note: bool, mark: str
) -> Iterator[Sentence]:
    ends = [found.end() for found in _STOP.finditer(text) if _ends_a_sentence(text, found)]
    for start, end in zip([0, *ends], [*ends, len(text)], strict=True):
        own = [
            (part, offset) for part, offset in paragraph if offset < end and offset + len(part.text) > start
        ]
        if own and text[start:end].strip():
            lines, starts = tuple(part.line for part, _ in own), tuple(offset - start for _, offset in own)
            yield Sentence(text[start:end].strip(), lines, starts, own[0][0].position, in_a_note, mark)


def sentences(prose: Sequence[tuple[int, Line]], lexicon: Lexicon) -> Iterator[Sentence]:
    """A note goes on through the items of its list."""
    paragraph: list[tuple[_Part, int]] = []
    text, mark, in_a_note = "", "", False
    for part, written in _parts(prose):
        last = paragraph[-1][0] if paragraph else None
        marked = note_mark(written)
        joint = _joint(last, part) if last and len(text) < _MOST_PARAGRAPH_CHARACTERS else None
        if joint is not None and not (
            marked and not marked.isalpha() and not written.lstrip()[0].isdecimal()
        ):
            text += joint
            paragraph.append((part, len(text)))
            text += part.text
            continue
        yield from _split(paragraph, text, in_a_note, mark)
        listed = bool(
            last
            and part.position - last.position <= 1
            and (marked or text.endswith(":") or written.lstrip()[0] in "-•")
        )
        in_a_note = (
            lexicon.is_remark(part.text)
            or (in_a_note and listed)
            or (bool(marked) and not written.lstrip()[0].isalnum())
            or written.lstrip()[0] in "¹²³⁴⁵ᵃᵇᶜ"
        )
        paragraph, text, mark = [(part, 0)], part.text, marked if in_a_note else ""
    yield from _split(paragraph, text, in_a_note, mark)
