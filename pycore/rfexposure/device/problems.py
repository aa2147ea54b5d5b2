"""Faults in a device file, put into words that name the source, the field and the cause."""

import difflib
import json
from collections.abc import Collection, Iterable, Mapping
from itertools import islice
from typing import Any, NamedTuple

from pydantic_core import ErrorDetails

from ..errors import Problem

_QUOTED_CHARACTERS = 60
_MOST_CHOICES_LISTED = 30
_MOST_SUGGESTIONS = 200
_CAUSES = {
    "missing": "it is missing",
    "string_type": "it must be text, in quotes",
    "string_unicode": "it holds a broken character; type it again",
    "tuple_type": "it must be a list, in [ ]",
    "model_type": "it must be an object, in {{ }}",
    "bool_type": "it must be true or false",
    "too_short": "the list is empty; give at least one entry",
    "too_long": "the list has more than {max_length} entries",
    "string_too_long": "it is longer than {max_length} characters",
}


class Fault(NamedTuple):
    """A problem before its place is put into words."""

    path: tuple[str | int, ...]
    cause: str
    missing: bool = False


def quoted(value: object, most_characters: int = _QUOTED_CHARACTERS) -> str:
    """A user's value, short and safe to print in a message."""
    if isinstance(value, str):
        text = "".join(char if char.isprintable() else " " for char in value[:most_characters])
        return f"“{text}{'…' if len(value) > most_characters else ''}”"
    if isinstance(value, int) and abs(value) > 10**_QUOTED_CHARACTERS:
        return "a huge number"
    if value is None or isinstance(value, int | float):
        return json.dumps(value)
    return "a list" if isinstance(value, list | tuple) else "an object"


def unknown(noun: str, value: str, known: Collection[str], *, suggest: bool = True) -> str:
    """Says that a name is not known, and which one may have been meant."""
    cause = f"{quoted(value)} is not a known {noun}"
    if not suggest or len(known) > _MOST_CHOICES_LISTED:
        return cause
    by_folded = {name.casefold(): name for name in known}
    if close := difflib.get_close_matches(value[:_QUOTED_CHARACTERS].casefold(), by_folded, 1, 0.8):
        return f"{cause}; did you mean {quoted(by_folded[close[0]])}?"
    return f"{cause}; the choices are {', '.join(known)}"


def real(errors: Iterable[ErrorDetails]) -> list[ErrorDetails]:
    """Without pydantic's complaint that a list is too short once its faulty entries are dropped."""
    return [error for error in errors if not (error["type"] == "too_short" and error["input"])]


def translate(error: ErrorDetails) -> str:
    """The cause of one of pydantic's errors, in the file's terms."""
    context = error.get("ctx", {})
    if error["type"] == "value_error":
        return str(context["error"])
    if error["type"] == "literal_error":
        return f"{quoted(error['input'])} is not {context['expected']}"
    return _CAUSES[error["type"]].format(**context) if error["type"] in _CAUSES else error["msg"]


def _place(raw: object, path: tuple[str | int, ...]) -> str:
    words = [
        f"entry {part + 1}" if isinstance(part, int) else quoted(part)[1:-1].strip() or "“”" for part in path
    ]
    match path, raw:
        case ("sources", int(index), *_), {"sources": [*sources]}:
            name = sources[index].get("name") if isinstance(sources[index], Mapping) else None
            named = f" ({quoted(name)[1:-1]})" if isinstance(name, str) and name.strip() else ""
            words[:2] = [f"source {index + 1}{named}"]
        case ("simultaneous", int(index), *_), _:
            words[1:] = [f"set {index + 1}"]
    return ", ".join(words)


def to_problems(
    raw: object,
    faults: Iterable[Fault],
    errors: Collection[ErrorDetails] = (),
    known_keys: Mapping[Any, Collection[str]] | None = None,
) -> list[Problem]:
    """Faults and pydantic's errors as one list: the device's own first, then source by source."""
    errors = real(errors)
    found = []
    for index, error in enumerate(errors):
        path = error["loc"]
        if error["type"] == "extra_forbidden" and known_keys:
            keys = known_keys[next((key for key in reversed(path[:-1]) if isinstance(key, str)), None)]
            found.append(Fault(path, unknown("key", str(path[-1]), keys, suggest=index < _MOST_SUGGESTIONS)))
        else:
            found.append(Fault(path, translate(error), error["type"] == "missing"))
    found += faults
    found.sort(key=lambda fault: next(islice(fault.path, 1, 2), -1) if fault.path[:1] == ("sources",) else -1)
    return [Problem(fault.path, _place(raw, fault.path), fault.cause, fault.missing) for fault in found]
