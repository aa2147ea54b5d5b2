"""Plain text, cut into cells at tabs, semicolons, commas or Markdown's bars.

One text can hold running text and tables of several kinds, so the separator is chosen at each heading. The
`csv` module does not fit: one stray quote in a sentence would make it swallow the rows that follow.
"""

import html
import re
from collections.abc import Sequence

from ...errors import DeviceError
from ..limits import MAX_LINE_CHARACTERS, MAX_TEXT_CHARACTERS, check_size
from ..shapes import is_figure, raised
from .model import Line, Word, cell_text

_SEPARATORS = "\t|;,"
_MOST_LINES_IN_A_CELL = 6
_MOST_WORDS_IN_A_HEADING = 10
_SNIFFED_LINES = 200
_QUOTED = {one: re.compile(rf' *"((?:[^"]|"")*+)" *(?=[{one}\n]|\Z)') for one in "\t;,"}
_MARKUP = re.compile(
    r"\\(?P<escaped>[!-/:-@\[-`{-~])|(?:<sup>|\[\^)(?P<raised>[^<\]]{1,30})(?:</sup>|\]:?)|(?P<gap><br ?/?>)"
    r"|\*\*(?=\w)|(?<=\S)\*\*(?!\*)|</?(?:sup|sub|b|i|strong|em)>|~~[^~]+~~"
)
_DECIMAL_COMMA_IN_TEXT = re.compile(r"[^,]*(?:[:=]|(?: [^ ,]+){2} )[^,]*[0-9],[0-9][^,]*")
_NARROW_SPACES = str.maketrans(dict.fromkeys("\xa0\u2007\u2008\u2009\u200a\u202f", " "))
_PIECE = re.compile(r"\S+(?: \S+)*")


def _unmarked(text: str) -> str:
    def plain(found: re.Match[str]) -> str:
        return found["escaped"] or (raised(found["raised"]) if found["raised"] else "\n" * bool(found["gap"]))

    return html.unescape(_MARKUP.sub(plain, text))


def _markdown_cells(line: str) -> list[str]:
    cells = line.strip().replace("\\\\", "&#92;").replace("\\|", "&#124;").split("|")
    if line.lstrip().startswith("|"):
        cells = cells[1:]
    return [_unmarked(cell) for cell in (cells[:-1] if cells and not cells[-1] else cells)]


def _cells(lines: Sequence[str], start: int, separator: str) -> tuple[list[str], int]:
    """The cells of the record that starts at a line, and how many lines it takes."""
    if separator == "|":
        return _markdown_cells(lines[start]), 1
    if '"' not in lines[start]:
        return lines[start].split(separator), 1
    text = "\n".join(lines[start : start + 10 * _MOST_LINES_IN_A_CELL]) + "\n"
    cells, at, plain = [], 0, re.compile(rf"[^{separator}\n]*")
    while True:
        found = _QUOTED[separator].match(text, at)
        breaks = found[1].count("\n") if found else 0
        if found and (not breaks or (breaks < _MOST_LINES_IN_A_CELL and found[1].count(separator) < 2)):
            cells.append(found[1].replace('""', '"'))
        elif found := plain.match(text, at):
            cells.append(found[0])
        at = found.end() if found else len(text)
        if text[at : at + 1] != separator:
            return cells, text.count("\n", 0, at) + 1
        at += 1


def _heading_width(lines: Sequence[str], start: int, separator: str) -> int:
    """How many words stand over figures in one of the next lines, if this one is cut at the separator."""
    raw, taken = _cells(lines, start, separator)
    cells = [cell.strip() for cell in raw]
    check_size(0, len(cells) if any(cells[-2:]) and separator != "," else 1)
    worded = [at for at, cell in enumerate(cells) if any(map(str.isalpha, cell)) and not is_figure(cell)]
    # A sentence with commas has long pieces, or a full stop.
    closed = cells[-1].endswith(".") and f"{separator} " in lines[start]
    wordy = closed or any(cell.count(" ") >= _MOST_WORDS_IN_A_HEADING for cell in cells)
    if len(worded) < max(2, sum(map(is_figure, cells)) + 1) or (wordy and separator in ",;"):
        return 0
    following = range(start + taken, min(len(lines), start + taken + 4 * _MOST_LINES_IN_A_CELL))
    for at in [at for at in following if lines[at].strip(",; \t")][:_MOST_LINES_IN_A_CELL]:
        if separator in lines[at] and (
            separator in "\t|" or not ("\t" in lines[at].strip() or lines[at][0] == "|")
        ):
            below = _cells(lines, at, separator)[0]
            under = sum(is_figure(below[one].strip()) for one in worded if one < len(below))
            listed = ": " in lines[start] or ": " in lines[at]
            if under > listed and (
                len(below) >= len(cells) or 2 * under >= len(worded) or separator in "\t|"
            ):
                return under
    return 0


def _heading_separator(lines: Sequence[str], start: int) -> str:
    """The separator under which a line is a heading, if there is one."""
    widths = {one: _heading_width(lines, start, one) for one in _SEPARATORS if one in lines[start]}
    return max((one for one in widths if widths[one]), key=widths.__getitem__, default="")


def _sniffed(lines: Sequence[str]) -> str:
    """The separator before any heading, and of a sheet that has its headings down the side."""
    sample = [line for line in lines if line.strip()][:_SNIFFED_LINES]
    for separator in ";,":
        split = [line.split(separator) for line in sample if separator in line]
        with_figures = sum(
            any(is_figure(cell.strip('" ')) for cell in cells[1:]) and not cells[0][-1:].isdigit()
            for cells in split
        )
        if 2 * len(split) > len(sample) and 3 * with_figures > len(split):
            return separator
    return ""


def _separator_of(line: str, current: str) -> str:
    if current in ("\t", "|") and current in line:
        return current
    if line.lstrip().startswith("|"):
        return "|"
    if current and line[:1] == '"' and line.count('"') == 1:
        return current
    if current == "," and _DECIMAL_COMMA_IN_TEXT.fullmatch(line.strip(", ")):
        return ""
    if current and line.count(current) > line.strip().count("\t"):
        cells = line.split(current)
        long = any(cell.count(" ") >= _MOST_WORDS_IN_A_HEADING for cell in cells)
        return "" if long and all(cell[:1] == " " for cell in cells[1:]) else current
    if "\t" in line.strip():
        return "\t"
    return "|" if line.count("|") > 1 else ""


def _pieces(text: str, number: int) -> tuple[tuple[Word, ...], ...]:
    """Typed columns are as wide as their characters, and a line is two characters high."""
    pieces = []
    for piece in _PIECE.finditer(text.translate(_NARROW_SPACES).expandtabs()):
        words, left = [], piece.start()
        for word in piece[0].split(" "):
            words.append(Word(word, left, left + len(word), 2.0 * number, 2.0))
            left += len(word) + 1
        pieces.append(tuple(words))
    return tuple(pieces)


def _checked_lines(text: str) -> list[str]:
    text = text.replace("\r\n", "\n").rstrip()
    if len(text) > MAX_TEXT_CHARACTERS:
        raise DeviceError(f"the text is longer than the limit of {MAX_TEXT_CHARACTERS:,} characters")
    check_size(text.count("\n") + text.count("\r"))
    raw = re.split("[\n\r\u2028\x85]", text.replace("\f", ""))
    check_size(len(raw), 1, max(map(text.count, "\t|;")))
    if long := next((at for at, line in enumerate(raw, 1) if len(line) > MAX_LINE_CHARACTERS), 0):
        raise DeviceError(f"line {long} is longer than the limit of {MAX_LINE_CHARACTERS:,} characters")
    return raw


def text_lines(text: str) -> list[Line]:
    """Every line that is not blank."""
    raw = _checked_lines(text)
    lines, current, at, cell_count = [], _sniffed(raw), 0, 0
    if stated := re.fullmatch(r'(?i)"?sep=([;,|\t])"?', raw[0]):
        current, at = stated[1], 1
    while at < len(raw):
        current = _heading_separator(raw, at) or current
        separator = _separator_of(raw[at], current)
        cells, taken = _cells(raw, at, separator) if separator else ([_unmarked(raw[at])], 1)
        cell_count += len(cells)
        check_size(0, 1, cell_count)
        tidied = tuple(map(cell_text, cells))
        if any(tidied) and raw[at].strip("-=+:|_ "):
            written = cells[0] if not separator else raw[at].strip(",; ") if separator in ",;" else ""
            pieces = () if separator else _pieces(written, at + 1)
            lines.append(Line(str(at + 1), f"line {at + 1}", tidied, written, pieces=pieces))
        at += taken
    return lines
