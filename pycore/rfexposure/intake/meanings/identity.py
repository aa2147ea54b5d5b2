"""The product's name, and the numbers that identify it and its report."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import Any

from ...device.limits import MAX_NAME_CHARACTERS
from ..layout.model import Sentence
from ..layout.words import text_of
from ..shapes import is_nothing
from ..vocabulary import GRAMMAR, IDENTITY

_NUMBERS = {
    "fcc_id": re.compile(r"[A-Z2-9][A-Z0-9]{2,4} ?[A-Z0-9-]{1,14}"),
    "ic_number": re.compile(r"[0-9]{3,5}[A-Z]?-[A-Z0-9]{1,14}"),
    "report_number": re.compile(r"\S*[0-9]\S*"),
}
_IN_A_SENTENCE = re.compile(r"(.{0,30})\bFCC ID:? ?([A-Z0-9-]{4,19})\b")


def _pairs(sentence: Sentence) -> Iterator[tuple[str, str]]:
    pieces = sentence.lines[0].pieces
    text = " | ".join(map(text_of, pieces)) if len(pieces) > 1 else sentence.text
    parts = [part.strip(" .…-*") for part in re.split(r"[:|：]", text[:400])]
    parts = [part for part in parts if part]
    yield from itertools.pairwise(parts)
    for before, number in _IN_A_SENTENCE.findall(sentence.text[:400]):
        if "inner" not in GRAMMAR.concepts(sentence.text.partition(before + "FCC ID")[0] + before):
            yield "FCC ID", number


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
