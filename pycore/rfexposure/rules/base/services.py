"""A market's caps on a radio service's power. They bound what is offered, and change no verdict."""

from collections.abc import Sequence
from typing import NamedTuple

from .citations import Citation
from .exposure import Exposure, Service


class Cap(NamedTuple):
    """On the power while transmitting: with the tolerance, and without any averaging."""

    services: Sequence[Service]
    low_mhz: float
    high_mhz: float
    eirp_dbm: float
    citation: Citation
    conducted_dbm: float | None = None

    def covers(self, source: Exposure) -> bool:
        """A band that only touches its end is not in it, but a channel on its edge is."""
        if source.service not in self.services:
            return False
        if source.low_mhz == source.high_mhz:
            return self.low_mhz <= source.low_mhz <= self.high_mhz
        return source.low_mhz < self.high_mhz and self.low_mhz < source.high_mhz


class ServiceRules(NamedTuple):
    """What bounds a source's power and gain in a market, apart from exposure."""

    caps: Sequence[Cap] = ()
    grants_bind: bool = False
    """Whether a source's `grant` is this market's."""
    checked: str = (
        "These are limits of RF exposure alone. This market's own caps on power and EIRP, which are often "
        "lower, are not checked; nor is a module's approval for this market."
    )
    """What the gain that is offered does and does not allow for."""
