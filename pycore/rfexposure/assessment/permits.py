"""What a source's radio service and its module's grant permit. Neither changes a verdict."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from .. import quantities
from ..device import Source
from ..figures import plain, show_db, show_distance, within
from ..notices import Advised, Notice
from ..power import Power
from ..rules.base import Cap, Exposure, RuleSet

_SLACK_DB = 0.002
"""A cap is listed to 0.01 dB, and 2 W, which is 33.0103 dBm, is within one of 33.01."""
_NOISE_DB = 1e-9
_ASK = "Ask the module's maker or a certification body whether the grant can be used, or must be changed."


class Permits(NamedTuple):
    """For one source in one market. What is not checked there is None."""

    eirp_cap: Cap | None = None
    conducted_cap: Cap | None = None
    grant_gain_dbi: float | None = None
    grant_distance_cm: float | None = None

    @classmethod
    def of(cls, rule_set: RuleSet, source: Source, exposure: Exposure) -> "Permits":
        """A band over several caps takes the lowest."""
        rules = rule_set.services
        caps = [cap for cap in rules.caps if cap.covers(exposure)] if source.service else []
        grant = source.grant if rules.grants_bind else None
        return cls(
            min(caps, key=lambda cap: cap.eirp_dbm, default=None),
            min(
                (cap for cap in caps if cap.conducted_dbm),
                key=lambda cap: cap.conducted_dbm or 0,
                default=None,
            ),
            grant.max_gain_dbi if grant else None,
            grant.min_distance_cm if grant else None,
        )

    def eirp_excess_db(self, power: Power | None) -> float:
        """How far it is over the cap; minus infinity where that is unknown."""
        peak_dbm = power.peak_eirp_dbm if power and self.eirp_cap else None
        if peak_dbm is None or self.eirp_cap is None:
            return -math.inf
        return peak_dbm - self.eirp_cap.eirp_dbm - _SLACK_DB

    def conducted_excess_db(self, power: Power | None) -> float:
        cap_dbm = self.conducted_cap.conducted_dbm if self.conducted_cap else None
        peak_dbm = power.peak_conducted_dbm if power and cap_dbm else None
        return -math.inf if peak_dbm is None or cap_dbm is None else peak_dbm - cap_dbm - _SLACK_DB

    def excess_db(self, power: Power | None) -> float:
        """By how much the power must fall to be within both caps."""
        return max(self.eirp_excess_db(power), self.conducted_excess_db(power))

    def warnings(self, source: Source, exposure: Exposure, power: Power | None) -> Iterator[Notice]:
        if self.eirp_cap and self.eirp_excess_db(power) > 0:
            yield _over_the_cap("EIRP", self.eirp_cap.eirp_dbm, self.eirp_cap, "the power or the gain")
        if self.conducted_cap and self.conducted_excess_db(power) > 0:
            cap = self.conducted_cap
            yield _over_the_cap("conducted power", cap.conducted_dbm or 0, cap, "the power")
        if (most_dbi := self.grant_gain_dbi) is not None and greatest_gain_dbi(source) > most_dbi + _NOISE_DB:
            fact = (
                f"The antenna gain is more than the {show_db(most_dbi)} dBi that the module's grant allows."
            )
            yield Notice("outside-grant", Advised(fact, _ASK))
        if (least_cm := self.grant_distance_cm) and (
            exposure.conditions.body_part == "implant" or not within(least_cm, exposure.distance_cm)
        ):
            fact = f"People come closer than the {show_distance(least_cm)} that the module's grant allows."
            yield Notice("outside-grant", Advised(fact, _ASK))


def greatest_gain_dbi(source: Source) -> float:
    """A grant bounds each antenna, not their combined gain. Minus infinity if none is given."""
    return max(map(quantities.gain_dbi, source.gains), default=-math.inf)


def _over_the_cap(figure: str, cap_dbm: float, cap: Cap, remedy: str) -> Notice:
    fact = (
        f"While it transmits, the {figure} is over the cap of {plain(cap_dbm)} dBm in {cap.citation.clause}. "
        "That is no limit of RF exposure, and does not change this result."
    )
    return Notice("service-cap", Advised(fact, f"Lower {remedy}, unless another clause allows more."))


def permit_warnings(
    rule_set: RuleSet, source: Source, exposure: Exposure, power: Power | None
) -> list[Notice]:
    if not (source.service and rule_set.services.caps) and not source.grant:
        return []
    return list(Permits.of(rule_set, source, exposure).warnings(source, exposure, power))
