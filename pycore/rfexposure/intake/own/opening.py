"""The exhibit's opening: the product's name and identification, which are the user's own text."""

import html
import re
from collections.abc import Mapping, Sequence
from typing import Any

from ...carried import IDENTIFICATION_LABELS
from ..readers.model import Line
from .files import raw_texts
from .prose import after, bare, squeezed

_TITLE = "RF exposure assessment"
_KEYS = list(IDENTIFICATION_LABELS)
_MOST_OPENING_CHARACTERS = 500_000
_MARKUP = re.compile(r"(<(?:w:)?br\b[^<>]*>)|\\([\\`*_{}\[\]#|])|<[^<>]*>")


def _label(line: Line, last: int, *, loose: bool) -> tuple[str, str] | None:
    """The key and the text of a line that starts a field. `last` is the index of the field before it."""
    for index, (key, label) in enumerate(IDENTIFICATION_LABELS.items()):
        if (text := after(label, line)) is None:
            continue
        # A further line of a field can start with a label too, so an unmarked one must come in its turn.
        marked = (len(line.filled) > 1 and line.filled[0] == label) or line.text.startswith(f"- {label}:")
        if marked or (index > last and (loose or bare(line).startswith(f"{label}:"))):
            return key, text
    return None


def _fields(lines: Sequence[Line], *, loose: bool) -> dict[str, str]:
    titles = ((at + 1, after(_TITLE, line)) for at, line in enumerate(lines))
    start, name = next((title for title in titles if title[1] is not None), (0, None))
    # With no title, what stands above the first field is someone else's text.
    key = "name" if name is not None else ""
    fields, last = {key: name or ""}, -1
    for line in lines[start:]:
        if found := _label(line, last, loose=loose):
            key, last = found[0], max(last, _KEYS.index(found[0]))
            fields[key] = found[1]
        elif len(line.filled) > 1 and line.filled[0] == "Product":
            key = "name"
            fields[key] = " ".join(line.filled[1:])
        else:
            fields[key] = f"{fields[key]} {' '.join(line.text.split())}".strip()
    return {key: text for key, text in fields.items() if key and text}


def _with_line_breaks(fields: Mapping[str, str], content: str | bytes) -> dict[str, str]:
    """A cell of `Line` has its spacing evened out, so each field is looked up again in the file."""
    parts = raw_texts(content, "word/document.xml", "xl/sharedStrings.xml", "xl/worksheets/sheet1.xml")
    marked_up = "".join(part[:_MOST_OPENING_CHARACTERS] for part in parts)
    plain = html.unescape(_MARKUP.sub(lambda found: "\n" if found[1] else found[2] or "", marked_up))
    written = {
        key: re.search(r"\s+".join(map(re.escape, text.split())), plain) for key, text in fields.items()
    }
    return {key: found[0] if (found := written[key]) else text for key, text in fields.items()}


def read_opening(lines: Sequence[Line], end: int, content: str | bytes) -> dict[str, Any]:
    """`name` and `identification`, from the lines before `end`, where our own fields start."""
    # A printout can have neither a colon nor a cell's edge after a label.
    loose = len(lines[end].filled) == 1 and ":" not in lines[end].text
    fields = _fields(lines[:end], loose=loose)
    name = fields.pop("name", "")
    settings = {"name": name, "identification": fields and _with_line_breaks(fields, content)}
    return {key: value for key, value in settings.items() if value}


def as_printed(device: Mapping[str, Any]) -> str:
    """The opening as one text, which is the same wherever a doubtful line was taken to start a field."""
    fields = device.get("identification", {})
    labelled = (
        label + fields[key] for key, label in IDENTIFICATION_LABELS.items() if fields.get(key, "").strip()
    )
    return squeezed(device.get("name", "") + "".join(labelled)).replace(":", "")
