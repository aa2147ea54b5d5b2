"""Cutting text into cells at tabs, semicolons, commas or Markdown's bars.

One text can hold running text and tables of several kinds, so the separator is chosen at each heading. The
`csv` module does not fit: one stray quote in a sentence would make it swallow the rows that follow.
"""

import html
import re
from collections.abc import Sequence

from ...errors import DeviceError
from ..cells import is_figure
from ..limits import MAX_LINE_CHARACTERS, MAX_TEXT_CHARACTERS
from ..lines import Line, check_size, heading_count, is_heading
from .spaced import with_spaced_tables
from .stacked import with_stacked_tables

_SEPARATORS = "\t|;,"
_MOST_LINES_IN_A_CELL = 6
_SNIFFED_LINES = 200
_QUOTED = {one: re.compile(rf' *"((?:[^"]|"")*+)" *(?=[{one}\n]|\Z)') for one in "\t;,"}
_MARKDOWN_RULE = re.compile(r"[-=+:| ]+")
_MARKDOWN_MARKUP = re.compile(r"\\([!-/:-@\[-`{-~])|\*\*|</?(?:sup|sub|b|i|strong|em)>|(<br ?/?>)")


def _unmarked(text: str) -> str:
    return html.unescape(_MARKDOWN_MARKUP.sub(lambda found: found[1] or (" " if found[2] else ""), text))


def _markdown_cells(line: str) -> list[str]:
    cells = re.split(r"\|", re.sub(r"\\[\\|]", lambda found: f"&#{ord(found[0][1])};", line.strip()))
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


def _heads_rows(lines: Sequence[str], start: int, separator: str) -> bool:
    """Whether one of the next lines has a figure between the same separators."""
    following = [line for line in lines[start + 1 : start + 4 * _MOST_LINES_IN_A_CELL] if line.strip(",; \t")]
    return any(
        any(is_figure(cell.strip('" ')) for cell in line.split(separator))
        for line in following[:_MOST_LINES_IN_A_CELL]
        if separator in line and "\t" not in line.strip() and not line.startswith("|")
    )


def _heading_separator(lines: Sequence[str], start: int) -> str:
    """The separator under which a line is a heading, if there is one."""
    best, most = "", 0
    for separator in (one for one in _SEPARATORS if one in lines[start]):
        cells = [cell.strip() for cell in _cells(lines, start, separator)[0]]
        check_size(0, len(cells) if any(cells[-2:]) and separator != "," else 1)
        # A sentence with commas also names quantities, but in long pieces or with a full stop.
        wordy = separator in ",;" and (cells[-1].endswith(".") or any(cell.count(" ") > 9 for cell in cells))
        wordy = wordy or (separator in ",;" and not _heads_rows(lines, start, separator))
        if not wordy and is_heading([cell for cell in cells if cell]) and heading_count(cells) > most:
            best, most = separator, heading_count(cells)
    return best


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
    if current and line.count(current) > line.strip().count("\t"):
        cells = line.split(current)
        sentence = all(cell[:1] == " " for cell in cells[1:]) and any(cell.count(" ") > 9 for cell in cells)
        return "" if sentence else current
    if "\t" in line.strip():
        return "\t"
    return "|" if line.count("|") > 1 else ""


def text_lines(text: str) -> list[Line]:
    """Every line that is not blank."""
    text = text.replace("\r\n", "\n").rstrip()
    if len(text) > MAX_TEXT_CHARACTERS:
        raise DeviceError(f"the text is longer than the limit of {MAX_TEXT_CHARACTERS:,} characters")
    check_size(text.count("\n") + text.count("\r"))
    raw = re.split("[\n\r\u2028\x85]", text.replace("\f", ""))
    check_size(len(raw), 1, max(map(text.count, "\t|;")))
    if long := next((at for at, line in enumerate(raw, 1) if len(line) > MAX_LINE_CHARACTERS), 0):
        raise DeviceError(f"line {long} is longer than the limit of {MAX_LINE_CHARACTERS:,} characters")
    lines, current, at, cell_count = [], _sniffed(raw), 0, 0
    if stated := re.fullmatch(r'(?i)"?sep=([;,|\t])"?', raw[0]):
        current, at = stated[1], 1
    while at < len(raw):
        current = _heading_separator(raw, at) or current
        separator = _separator_of(raw[at], current)
        cells, taken = _cells(raw, at, separator) if separator else ([_unmarked(raw[at])], 1)
        cell_count += len(cells)
        check_size(0, 1, cell_count)
        tidied = tuple(" ".join(cell.split()) for cell in cells)
        if any(tidied) and not _MARKDOWN_RULE.fullmatch(raw[at]):
            written = cells[0] if not separator else raw[at].strip(",; ") if separator in ",;" else ""
            lines.append(Line(str(at + 1), f"line {at + 1}", tidied, written))
        at += taken
    return with_spaced_tables(with_stacked_tables(lines))
