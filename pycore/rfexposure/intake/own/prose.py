"""Matching our own words, after a format or a printer has changed their spacing."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence

from ..readers.model import Line

_MARKS = ("- ", "* ", "•", "\uf0b7", "# ", "## ")


def squeezed(text: str) -> str:
    """Without any spacing, since a printout breaks lines inside words too."""
    return "".join(unicodedata.normalize("NFC", text).split())


def bare(line: Line) -> str:
    """A line's text without the mark of a list or a heading."""
    text = " ".join(line.text.split())
    return next((text.removeprefix(one).lstrip() for one in _MARKS if text.startswith(one)), text)


def after(label: str, line: Line) -> str | None:
    """What follows a label at the start of a line, with or without a colon; None for another line."""
    text = bare(line)
    rest = text.removeprefix(label)
    return rest.removeprefix(":").strip() if rest != text and rest[:1] in ("", " ", ":") else None


def _split(text: str, known: Mapping[str, Sequence[str]], separators: Sequence[str]) -> list[str] | None:
    """`known` gives the names that are written in each way."""
    lengths = sorted(set(map(len, known)))
    # By where a name can start: each name that can come before it, and where that one starts.
    ways: dict[int, list[tuple[str, int]]] = {0: []}
    whole = len(text) + 1
    for start in (at for at in range(len(text)) if at in ways):
        for end in (start + length for length in lengths if start + length <= len(text)):
            for name in known.get(text[start:end], ()):
                following = [end + len(one) for one in separators if text.startswith(one, end)]
                for at in [whole] if end == len(text) else following:
                    ways.setdefault(at, []).append((name, start))
    names, at = [], whole
    while at:
        if len(ways.get(at, ())) != 1:
            return None
        name, at = ways[at][0]
        names.append(name)
    return list(dict.fromkeys(reversed(names)))


class Namer:
    """Reads lists of known names, which can hold commas and “and” themselves."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = {name: [name] for name in names if name}
        self._squeezed: dict[str, list[str]] = {}
        for name in self._exact:
            self._squeezed.setdefault(squeezed(name), []).append(name)

    def names_in(self, words: str) -> list[str] | None:
        """The names in `A, B and C`. None unless it reads in one way only."""
        return _split(" ".join(words.split()), self._exact, (", ", " and ")) or _split(
            squeezed(words), self._squeezed, (",", "and", ",and")
        )
