"""What was read from one of our exhibits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...device import Device
from ...notices import Notice
from ..readers.model import Line

Names = str | tuple[str, ...]
"""A list in words, `A, B and C`, or a workbook's cells."""


class Together(NamedTuple):
    """The radios that the exhibit names as transmitting together, and alone."""

    sets: Sequence[Names]
    alone: Sequence[Names]


@dataclass(frozen=True)
class Export:
    """`lines` and `settings` are only what is visible. The other fields are for `restore`."""

    lines: list[Line]
    """The table of declared sources first, then the tables of results."""
    settings: dict[str, Any]
    """The keys of the device file that are shown outside those tables."""
    names: Sequence[tuple[str, str]]
    """The cells that name each declared source and its radio."""
    markets: Sequence[str]
    """The cells that say where each exists; none if the table has no such column."""
    permits: Mapping[str, Mapping[str, str]]
    """The table of antennas, services and grants."""
    together: Together
    separation: str
    """The sources' distances as the conditions restate them."""
    restated_spacing: str
    """The antenna spacing in a workbook's summary, which its input cell does not update."""
    copy: Device | None
    warnings: Sequence[Notice]
    doubts: Sequence[str]
    """Sentences, each on something that is shown twice and differently."""
