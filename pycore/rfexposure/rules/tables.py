"""Limits that depend on frequency, written as the regulations print them."""

import re
from typing import NamedTuple

from ..figures import plain, show_band
from .base import Citation, Exposure, PrintedTable

_LAW = re.compile(r"(?P<k>[0-9.]+(?:e-[0-9]+)?)?(?P<f>·?f\^[0-9.]+|·?f|·√f|/√f|/f²|/f)?(?:/(?P<per>[0-9]+))?")
_EXPONENTS = {"": 0.0, "f": 1.0, "√f": 0.5, "/√f": -0.5, "/f": -1.0, "/f²": -2.0}


class Law(NamedTuple):
    """coefficient · f^exponent / divisor, with f in MHz. The printed text is the only copy of the numbers."""

    text: str
    coefficient: float
    exponent: float
    divisor: float

    @classmethod
    def read(cls, text: str) -> "Law":
        parts = _LAW.fullmatch(text)
        if not parts:
            raise ValueError(f"not a limit formula: {text}")
        shape = (parts["f"] or "").removeprefix("·")
        exponent = float(shape[2:]) if shape.startswith("f^") else _EXPONENTS[shape]
        return cls(text, float(parts["k"] or 1), exponent, float(parts["per"] or 1))

    def at(self, frequency_mhz: float) -> float:
        return float(self.coefficient * frequency_mhz**self.exponent / self.divisor)

    def with_numbers(self, frequency_mhz: float) -> str:
        """The text with f put in; empty for a constant, which has nothing to work out."""
        return self.text.replace("f", plain(frequency_mhz)) if self.exponent else ""


class Row(NamedTuple):
    """A frequency range, its limit, and further cells that are only printed."""

    low_mhz: float
    high_mhz: float
    law: Law
    also_printed: tuple[str, ...]


class Worst(NamedTuple):
    """The lowest limit in a band, and where it is."""

    limit: float
    frequency_mhz: float
    law: Law


class LimitTable:
    """Rows of (low MHz, high MHz, limit, *cells that are only printed)."""

    def __init__(
        self,
        title: str,
        citation: Citation,
        headings: tuple[str, ...],
        *rows: tuple[float, float, str, *tuple[str, ...]],
        note: str = "f is the frequency in MHz.",
        rows_own_their_start: bool = False,
    ) -> None:
        self.citation = citation
        self.rows = tuple(Row(row[0], row[1], Law.read(row[2]), row[3:]) for row in rows)
        self.low_mhz, self.high_mhz = self.rows[0].low_mhz, self.rows[-1].high_mhz
        self._rows_own_their_start = rows_own_their_start
        cells = tuple(
            (show_band(row.low_mhz, row.high_mhz).removesuffix(" MHz"), row.law.text, *row.also_printed)
            for row in self.rows
        )
        self.printed = PrintedTable(title, citation, ("Frequency (MHz)", *headings), cells, note)

    def worst(self, source: Exposure) -> Worst:
        """The lowest limit over the source's band, which must lie inside the table.

        Each law is monotonic, so it is lowest at one end of its share of the band. An end point that two
        rows share is tried in both, and the lower limit holds, unless the rule gives it to the upper row.
        """
        found = []
        for row in self.rows:
            if row.high_mhz < source.low_mhz or row.low_mhz > source.high_mhz:
                continue
            if self._rows_own_their_start and source.low_mhz == row.high_mhz < self.high_mhz:
                continue
            falling = row.law.exponent < 0
            at_mhz = min(source.high_mhz, row.high_mhz) if falling else max(source.low_mhz, row.low_mhz)
            found.append(Worst(row.law.at(at_mhz), float(at_mhz), row.law))
        return min(found)
