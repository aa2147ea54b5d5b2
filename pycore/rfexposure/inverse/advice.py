"""Ways out that no edit of the device file can take: a gain to look up, or a measurement to make."""

import math
from collections.abc import Sequence

from ..assessment.case import Case
from ..figures import plain, show, show_db, show_unit
from .answers import Antenna, Fix, Headroom
from .known import KnownSource


def gain_advice(part: KnownSource, antennas: Sequence[Antenna]) -> Fix | None:
    """A source on a named antenna is told the antenna's figure, which its other bands may lower."""
    found = part.headroom
    may_help = found.max_gain_dbi is not None or part.allowance.sum_unknown or part.exposure.assumes_gain
    if not part.exposure.lacks_gain or not may_help:
        return None
    own: Antenna | Headroom = next((one for one in antennas if found.name in one.sources), found)
    message = f"Give the antenna gain of {found.name}."
    if own.allowed_gain_dbi is not None:
        message += (
            f" In this market it may be up to {show_db(own.allowed_gain_dbi)} dBi, set by {own.gain_reason}."
        )
    return Fix("give-gain", message, found.name)


def measurement_advice(case: Case, part: KnownSource) -> Fix:
    name, exposure = part.headroom.name, part.exposure
    method = case.rule_set.measured_method
    probe = exposure._replace(power_mw=None, eirp_mw=None)
    sar, density = (method.judge(probe._replace(measured=(0.0, unit))) for unit in ("W/kg", "W/m2"))
    takes_sar = exposure.is_sar or (exposure.close and (not exposure.measured or bool(density.reason)))
    outcome, noun = (sar, "SAR") if takes_sar and not sar.reason else (density, "power density")
    if sar.reason and density.reason and density.limit is not None:
        parts = "a measured SAR for the lower part of its band, and a power density for the upper"
        return Fix("measure", f"{name} needs {parts}, as two sources of one radio. {sar.reason}", name)
    if outcome.reason or outcome.limit is None:
        return Fix("not-covered", f"A measured value cannot clear {name} here. {outcome.reason}", name)
    lower = exposure.measured and exposure.is_sar == (outcome is sar)
    need = f"{name} needs a {'lower ' if lower else ''}measured {noun}"
    left = part.allowance.ordinary
    share = 1 - (left.others or 0.0)
    if left.others is not None and (not left.rest_passes or share <= 0):
        shared = f"It shares the limit of {plain(float(show(outcome.limit)))} {show_unit(outcome.unit or '')}"
        return Fix("measure", f"{need}. {shared} with the radios that transmit with it.", name)
    most = outcome.limit * share
    scale = 10.0 ** (2 - math.floor(math.log10(most)))
    at_most = f"{plain(math.floor(round(most * scale, 9)) / scale)} {show_unit(outcome.unit or '')}"
    lead = "" if exposure.measured else "As it is, "
    return Fix("measure", f"{lead}{need}, of at most {at_most}.", name)
