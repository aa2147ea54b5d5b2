"""Limits that depend on the frequency or on the use, written as the regulations print them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...expressions import Formula
from ...figures import plain, show_band
from .citations import Citation, PrintedTable
from .provisions import Provision


class LimitTable:
    """Rows of (low MHz, high MHz, limit, *cells that are only printed).

    An end point that two rows share is tried in both, and the lower limit holds, unless
    `rows_own_their_start`.
    """

    def __init__(
        self,
        title: str,
        citation: Citation,
        headings: tuple[str, ...],
        *rows: tuple[float, float, str, *tuple[str, ...]],
        note: str = "f is the frequency in MHz.",
        rows_own_their_start: bool = False,
    ) -> None:
        self.citation, self._rows, self._rows_own_their_start = citation, rows, rows_own_their_start
        self.low_mhz, self.high_mhz = rows[0][0], rows[-1][1]
        cells = tuple((show_band(*row[:2]).removesuffix(" MHz"), *row[2:]) for row in rows)
        self.printed = PrintedTable(title, citation, ("Frequency (MHz)", *headings), cells, note)

    def provisions(
        self, value: Formula, limit: Formula, where: Sequence[Formula] = (), **more: Any
    ) -> list[Provision]:
        """One for each row. The limit reads the row's as `entry`; `more` are further fields of each."""
        return [
            Provision(
                low_mhz,
                high_mhz,
                value,
                limit,
                where=(*where, Formula(f"entry = {entry}", inline=True)),
                stops_short=self._rows_own_their_start and high_mhz < self.high_mhz,
                tabulated=True,
                **more,
            )
            for low_mhz, high_mhz, entry, *_ in self._rows
        ]


class UseTable(NamedTuple):
    """A limit for each population, as (head and body, extremity)."""

    general: tuple[float, float]
    occupational: tuple[float, float]

    def formula(self, symbol: str, unit: str, label: str, as_a_limb: str = "extremity") -> Formula:
        (body, limb), (body_at_work, limb_at_work) = self
        at_work = f"{limb_at_work} if occupational and {as_a_limb}; {body_at_work} if occupational"
        return Formula(f"{symbol} = {at_work}; {limb} if {as_a_limb}; {body}", unit, label)

    def printed(self, title: str, citation: Citation, unit: str, note: str = "") -> PrintedTable:
        rows = (("General", *map(plain, self.general)), ("Occupational", *map(plain, self.occupational)))
        return PrintedTable(
            title, citation, ("Population", f"Head and body ({unit})", f"Extremity ({unit})"), rows, note
        )
