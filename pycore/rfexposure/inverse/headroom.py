"""How far each source's power, gain and duty cycle may rise, or must fall."""

import math

from ..assessment.decision import Allowance
from ..power import Power
from ..quantities import GAIN_RANGE_DBI, POWER_RANGE_MW, from_db, to_db
from ..rules.base import Exposure
from ..units import DIPOLE_GAIN_DBI
from .answers import Headroom
from .search import last_passing

STEPS_PER_DB = 100
_DUTY_DIGITS = 3
_LEAST_DUTY_PERCENT = 1e-6


def steps_down(decibels: float) -> int:
    """Decibels as whole steps, rounded down but for float noise."""
    return math.floor(round(decibels * STEPS_PER_DB, 8))


def declared_dbm(power: Power, change_db: float) -> float:
    """The power in the terms in which it was declared, changed and rounded down."""
    now_dbm = to_db(power.declared_mw) - (DIPOLE_GAIN_DBI if power.declared_as == "ERP" else 0)
    return steps_down(now_dbm + change_db) / STEPS_PER_DB


def _power_steps(allowance: Allowance, exposure: Exposure, power: Power) -> int | None:
    low, high = (steps_down(to_db(mw / power.declared_mw)) for mw in POWER_RANGE_MW)
    estimate = allowance.scale_estimate(exposure)
    guess = steps_down(to_db(estimate)) if estimate > 0 else low
    return last_passing(
        lambda steps: allowance.fits(exposure.scaled(from_db(steps / STEPS_PER_DB))), low + 1, high, guess
    )


def _max_duty_percent(
    allowance: Allowance, exposure: Exposure, power: Power, change_db: float
) -> float | None:
    now_percent = 100 * power.duty_fraction
    estimate = min(100.0, now_percent * from_db(change_db))
    if estimate < _LEAST_DUTY_PERCENT:
        return None
    per_percent = 10.0 ** (_DUTY_DIGITS - 1 - math.floor(math.log10(estimate)))
    steps = last_passing(
        lambda steps: allowance.fits(exposure.at_duty(steps / per_percent / 100)),
        1,
        round(100 * per_percent),
        math.floor(estimate * per_percent),
    )
    return None if steps is None else steps / per_percent


def with_antenna(exposure: Exposure, power: Power, gain_dbi: float) -> Exposure:
    """Another antenna on the same transmitter: P stays, and the EIRP follows the gain."""
    eirp_mw = power.power_mw / from_db(power.cable_loss_db) * from_db(gain_dbi)
    return exposure._replace(gain_dbi=gain_dbi, eirp_mw=eirp_mw)


def _add_gain(found: Headroom, allowance: Allowance, exposure: Exposure, power: Power) -> None:
    def fits(steps: int) -> bool:
        return allowance.fits(with_antenna(exposure, power, steps / STEPS_PER_DB))

    low, high = map(steps_down, GAIN_RANGE_DBI)
    if not fits(low):
        found.note = found.note or "No antenna gain is low enough: the power itself is compared."
    elif fits(high):
        found.any_gain = True
    elif (
        steps := last_passing(
            fits, low, high, steps_down((power.gain_dbi or 0) + (found.power_change_db or 0))
        )
    ) is not None:
        found.max_gain_dbi = steps / STEPS_PER_DB
        if power.gain_dbi is not None:
            found.gain_change_db = steps_down(found.max_gain_dbi - power.gain_dbi) / STEPS_PER_DB


def add_allowed_gain(found: Headroom, in_the_field: Allowance, exposure: Exposure, power: Power) -> None:
    """`in_the_field` is the allowance that also keeps the calculated field within the limit."""
    most_dbi = GAIN_RANGE_DBI[1] if found.any_gain else found.max_gain_dbi
    if most_dbi is None:
        return
    allowed = found
    if not in_the_field.fits(with_antenna(exposure, power, most_dbi)):
        allowed = Headroom(found.name, found.enough)
        _add_gain(allowed, in_the_field, exposure, power)
        if allowed.max_gain_dbi is None:
            found.note = found.note or "At any gain, the calculated field is over the limit."
    found.allowed_gain_dbi, found.allowed_gain_change_db = allowed.max_gain_dbi, allowed.gain_change_db
    found.gain_limited_by = None if allowed.any_gain else "exposure"


def _power_remarks(power: Power) -> list[str]:
    said = (
        (power.declared_as != "power", f"The greatest power is the {power.declared_as}."),
        (power.tolerance_db, "The greatest power is before tolerance."),
    )
    return [sentence for holds, sentence in said if holds]


def gain_remarks(power: Power) -> list[str]:
    said = (
        (power.antennas > 1, "The greatest gain is the antennas' combined gain; the change holds for each."),
        (power.antennas and not power.conducted, f"The {power.declared_as} changes with the gain."),
    )
    return [sentence for holds, sentence in said if holds]


def headroom(name: str, allowance: Allowance, exposure: Exposure, power: Power | None) -> Headroom:
    """Every figure is rounded down, to the side that passes."""
    if power is None:
        return Headroom(
            name, allowance.enough, note="A measured value cannot be traded for power or gain here."
        )
    if allowance.sum_unknown and not any(left.rest_passes for left in allowance.shares):
        return Headroom(
            name,
            allowance.enough,
            note="A source that transmits with it has no figure, so the sum is unknown.",
        )
    found = Headroom(
        name, allowance.enough, remark=" ".join([*_power_remarks(power), *gain_remarks(power)]) or None
    )
    if (steps := _power_steps(allowance, exposure, power)) is not None:
        found.power_change_db = steps / STEPS_PER_DB
        found.max_power_dbm = declared_dbm(power, found.power_change_db)
        found.max_duty_percent = _max_duty_percent(allowance, exposure, power, found.power_change_db)
    elif any(left.others is not None and left.others >= 1 for left in allowance.shares):
        found.note = "The other radios leave nothing of the sum."
    elif exposure.lacks_gain:
        found.note = "The antenna gain is needed first."
    else:
        found.note = "No power is low enough: no method can clear it here."
    if power.conducted or power.gain_dbi is not None:
        _add_gain(found, allowance, exposure, power)
    else:
        found.note = found.note or "The present gain is not given, so the greatest gain cannot be found."
    return found
