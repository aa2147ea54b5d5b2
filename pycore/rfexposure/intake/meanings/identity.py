"""The product's name, and the numbers that identify it and its report."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import Any

from ...device.limits import MAX_NAME_CHARACTERS
from ...rules import certificates
from ..layout.model import Sentence
from ..layout.words import text_of
from ..shapes import is_nothing
from ..vocabulary import GRAMMAR, IDENTITY

_NUMBERS = {one.key: re.compile(one.pattern) for one in certificates()} | {
    "report_number": re.compile(r"\S*[0-9]\S*")
}
_LABELS = "|".join(re.escape(one.label) for one in certificates())
_IN_A_SENTENCE = re.compile(rf"\b({_LABELS}):? ?([A-Z0-9-]{{4,19}})\b")


def _pairs(sentence: Sentence) -> Iterator[tuple[str, str]]:
    pieces = sentence.lines[0].pieces
    text = " | ".join(map(text_of, pieces)) if len(pieces) > 1 else sentence.text
    parts = [part.strip(" .…-*") for part in re.split(r"[:|：]", text[:400])]
    parts = [part for part in parts if part]
    yield from itertools.pairwise(parts)
    for found in _IN_A_SENTENCE.finditer(sentence.text[:400]):
        if "inner" not in GRAMMAR.concepts(sentence.text[: found.start()]):
            yield found[1], found[2]


def identity(sentences: Sequence[Sentence]) -> dict[str, Any]:
    """The device file's `name` and `identification`, from the first label of each kind."""
    found: dict[str, str] = {}
    for label, value in (pair for sentence in sentences for pair in _pairs(sentence)):
        terms = IDENTITY.terms(label) if len(label) < 40 else ()
        key = min(terms[0].concepts, default="") if len(terms) == 1 else ""
        shaped = _NUMBERS[key].match(value) if key in _NUMBERS else None
        text = shaped[0] if shaped else "" if key in _NUMBERS else value
        if key and text.isprintable() and not is_nothing(text) and len(text) <= MAX_NAME_CHARACTERS:
            found.setdefault(key, text)
    name = found.pop("product", "") or found.get("model")
    return {key: value for key, value in (("name", name), ("identification", found)) if value}
