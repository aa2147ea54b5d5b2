"""The gain to offer a source: the least that exposure, its service's cap and its module's grant allow."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..assessment.case import Case
from ..assessment.permits import Permits, greatest_gain_dbi
from ..device import Source
from ..figures import plain, show_db, show_distance, show_names
from ..power import Power
from ..rules.base import Exposure
from .answers import GainBound, Headroom
from .headroom import STEPS_PER_DB, steps_down


class Bound(NamedTuple):
    gain_dbi: float | None
    """None if no gain is low enough."""
    by: GainBound
    reason: str


def least(bounds: Sequence[Bound]) -> Bound | None:
    """Of equals, the first."""
    return min(bounds, key=lambda one: (one.gain_dbi is not None, one.gain_dbi or 0.0), default=None)


def _rounded_down(gain_dbi: float) -> float:
    return steps_down(gain_dbi) / STEPS_PER_DB


def exposure_reason(exposure: Exposure, *, in_a_sum: bool) -> str:
    where = "" if exposure.conditions.body_part == "implant" else f" at {show_distance(exposure.distance_cm)}"
    return f"RF exposure{where}{', beside the other radios as they are' if in_a_sum else ''}"


def service_bounds(permits: Permits, power: Power) -> Iterator[Bound]:
    """On the combined gain."""
    if (cap := permits.conducted_cap) and permits.conducted_excess_db(power) > 0:
        over = f"the power itself is over the cap of {plain(cap.conducted_dbm or 0)} dBm"
        yield Bound(None, "service", f"{over} in {cap.citation.clause}")
    if (cap := permits.eirp_cap) and power.peak_conducted_dbm is not None:
        gain_dbi = _rounded_down(cap.eirp_dbm - power.peak_conducted_dbm + power.cable_loss_db)
        reason = f"the cap of {plain(cap.eirp_dbm)} dBm EIRP in {cap.citation.clause}"
        yield Bound(gain_dbi, "service", reason)


def grant_bounds(permits: Permits, source: Source, combining_db: float = 0.0) -> Iterator[Bound]:
    """On each antenna's gain, or on a combined gain that is so much greater."""
    if permits.grant_gain_dbi is not None and source.grant:
        named = f", {source.grant.fcc_id}" if source.grant.fcc_id else ""
        yield Bound(
            _rounded_down(permits.grant_gain_dbi + combining_db), "grant", f"the module's grant{named}"
        )


def permitted(permits: Permits, source: Source, power: Power) -> list[Bound]:
    """On the source's combined gain, with each of its antennas changed alike."""
    combining_db = 0.0 if power.gain_dbi is None else power.gain_dbi - greatest_gain_dbi(source)
    return [*service_bounds(permits, power), *grant_bounds(permits, source, combining_db)]


def add_permitted(found: Headroom, permits: Permits, source: Source, power: Power, reason: str) -> None:
    """`found` has what exposure allows, for this reason. Where that is unknown, nothing is offered."""
    if not found.gain_limited_by and not found.any_gain:
        return
    exposure = [Bound(found.allowed_gain_dbi, "exposure", reason)] if found.gain_limited_by else []
    if not (bound := least([*exposure, *permitted(permits, source, power)])):
        return
    found.allowed_gain_dbi, found.gain_limited_by, found.gain_reason = bound
    found.allowed_gain_change_db = None
    if bound.gain_dbi is not None and power.gain_dbi is not None:
        found.allowed_gain_change_db = _rounded_down(bound.gain_dbi - power.gain_dbi)


def add_power_remark(found: Headroom, permits: Permits, power: Power) -> None:
    """The greatest power is a figure of exposure alone, so it must not be read as permitted."""
    excess_db = permits.excess_db(power)
    if found.power_change_db is not None and found.power_change_db + excess_db > 0:
        most = show_db(_rounded_down(-excess_db), signed=True)
        said = f"The service's cap allows less power: a change of {most} dB."
        found.remark = f"{found.remark} {said}" if found.remark else said


def gain_note(case: Case, permits: Sequence[Permits]) -> str:
    services = case.rule_set.services
    unchecked = [
        source.name
        for source, own in zip(case.sources, permits, strict=True)
        if not own.eirp_cap and not source.evaluated
    ]
    if not services.caps or not unchecked:
        return services.checked
    names = "any source" if len(unchecked) == len(permits) > 1 else show_names(unchecked)
    return f"{services.checked} No cap is checked for {names}: no service is given, or none is listed for it."
