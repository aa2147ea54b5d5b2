"""The exhibit's opening: the product's name and identification, which are the user's own text."""

import html
import re
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

from ...carried import ASSESSED_UNDER, IDENTIFICATION_LABELS, REVISION, TITLE
from ...rules import RULE_SETS
from ..readers.model import Line
from .files import raw_texts
from .prose import after, bare, squeezed

_LABELS = {
    key: label
    for one in IDENTIFICATION_LABELS.items()
    # The revision stands among the fields, but belongs to the list of revisions.
    for key, label in (one, *[("", REVISION)] * (one[0] == "report_number"))
}
_KEYS = list(_LABELS)
_MOST_OPENING_CHARACTERS = 500_000
_TELLING_CHARACTERS = 12
_PACKED = re.compile("(?<![A-Za-z0-9+/])[A-Za-z0-9+/]{20000,}")
"""The logo and the copy, which come before the fields in HTML."""
_MARKUP = re.compile(r"(<(?:w:)?br\b[^<>]*>)|\\([\\`*_{}\[\]#|])|<[^<>]*>")


def _label(line: Line, last: int, *, loose: bool) -> tuple[str, str] | None:
    """The key and the text of a line that starts a field. `last` is the index of the field before it."""
    for index, (key, label) in enumerate(_LABELS.items()):
        if (text := after(label, line)) is None:
            continue
        # A further line of a field can start with a label too, so an unmarked one must come in its turn.
        marked = (len(line.filled) > 1 and line.filled[0] == label) or line.text.startswith(f"- {label}:")
        if marked or (index > last and (loose or bare(line).startswith(f"{label}:"))):
            return key, text
    return None


def _fields(lines: Sequence[Line], *, loose: bool) -> dict[str, str]:
    titles = [(at + 1, text) for at, line in enumerate(lines) if (text := after(TITLE, line)) is not None]
    # The lab's name stands above the title, and may start with the same words.
    whole = (one for one in titles if not one[1] or f"{TITLE}:" in lines[one[0] - 1].text)
    start, name = next(chain(whole, titles), (0, None))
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
    marked_up = "".join(_PACKED.sub("", part)[:_MOST_OPENING_CHARACTERS] for part in parts)
    plain = html.unescape(_MARKUP.sub(lambda found: "\n" if found[1] else found[2] or "", marked_up))
    written = {
        key: re.search(r"\s+".join(map(re.escape, text.split())), plain) for key, text in fields.items()
    }
    return {key: found[0] if (found := written[key]) else text for key, text in fields.items()}


def _ends_the_fields(line: Line) -> bool:
    under = squeezed(after(ASSESSED_UNDER, line) or "")[:_TELLING_CHARACTERS]
    return bool(under) and any(squeezed(one.basis).startswith(under) for one in RULE_SETS.values())


def read_opening(lines: Sequence[Line], end: int, content: str | bytes) -> dict[str, Any]:
    """`name` and `identification`, from the lines before `end`, where our own fields start."""
    # A printout can have neither a colon nor a cell's edge after a label.
    loose = len(lines[end].filled) == 1 and ":" not in lines[end].text
    end = max((at for at in range(end) if _ends_the_fields(lines[at])), default=end)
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
