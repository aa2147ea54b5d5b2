"""For a device that does not pass: who is responsible, and the ways out. Each way has been tried."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..assessment.case import Case
from ..assessment.choice import Choice
from ..assessment.decision import Allowance
from ..assessment.fields import passes_within_the_field
from ..figures import plain, show, show_db, show_distance, show_names, show_unit
from ..power import Power
from ..quantities import from_db
from ..rules.base import MEASURED, Exposure
from .answers import Fix, Headroom
from .distance import at_distance, nearest_passing_cm
from .headroom import STEPS_PER_DB, headroom
from .search import last_passing

_MOST_SOURCES_ADVISED = 8
_GREATEST_COMMON_CUT_DB = 100


class KnownSource(NamedTuple):
    """What is known of one source."""

    exposure: Exposure
    power: Power | None
    allowance: Allowance
    """It keeps the calculated field within the limit too."""
    headroom: Headroom


def responsible(choice: Choice) -> list[int]:
    """Sources that fail alone, and the greatest term of each sum that fails; the worst first."""
    totals = choice.totals
    found = {index for index, alone in enumerate(totals.passing) if not alone}
    for set_index in totals.failing_sets:
        found.add(totals.worst_of[max(totals.radios.sets[set_index], key=totals.of_radio.__getitem__)])
    return sorted(found, key=lambda index: (-(choice.outcome(index).ratio or math.inf), index))


def _device_fixes(case: Case, alternative: Case | None) -> Iterator[Fix]:
    if any(case.pins) and passes_within_the_field(case.unpinned()):
        yield Fix("free-pins", "Let the methods be chosen automatically: the device then passes.")
    method = case.rule_set.exclusive_method
    if (
        method
        and method.exclusive
        and passes_within_the_field(case._replace(spacing_cm=method.exclusive.spacing_cm))
    ):
        spacing = plain(method.exclusive.spacing_cm)
        yield Fix(
            "antenna-spacing",
            f"With the antennas at least {spacing} cm apart, each source takes the {method.title}.",
        )
    interpolated = [one.under(interpolate_distance=True) for one in case.exposures]
    if passes_within_the_field(case._replace(exposures=interpolated)):
        yield Fix(
            "interpolate", "The device passes if the exemption table is interpolated between its distances."
        )
    if alternative and passes_within_the_field(alternative):
        other = alternative.rule_set
        message = (
            f"The device passes under {other.basis}, which is accepted too. One filing may not mix the two."
        )
        yield Fix("rule-set", message, rules=other.id)


def _distance_fixes(case: Case, manual_cm: float | None) -> Iterator[Fix]:
    if case.conditions.body_part == "implant":
        return
    nearest_cm = nearest_passing_cm(case)
    nearer = nearest_cm is not None and (manual_cm is None or nearest_cm < manual_cm)
    if nearest_cm is not None and nearer and passes_within_the_field(at_distance(case, nearest_cm)):
        at = show_distance(nearest_cm)
        yield Fix(
            "one-distance", f"It passes with every source at {at}, though not at every greater distance."
        )
    if manual_cm is not None:
        yield Fix("distance", f"Keep people at least {show_distance(manual_cm)} from every antenna.")


def _source_fixes(part: KnownSource) -> Iterator[Fix]:
    name, power = part.headroom.name, part.power
    if not part.allowance.enough or power is None:
        return
    found = headroom(name, part.allowance, part.exposure, power)
    if found.power_change_db is not None and found.max_power_dbm is not None:
        to = f"{show_db(found.max_power_dbm)} dBm{' before tolerance' if power.tolerance_db else ''}"
        by = f"{show_db(-found.power_change_db)} dB"
        yield Fix("power", f"Lower the {power.declared_as} of {name} by {by}, to {to}.", name)
    if found.max_gain_dbi is not None and found.gain_change_db is not None:
        most, less = f"{show_db(found.max_gain_dbi)} dBi", f"{show_db(-found.gain_change_db)} dB"
        message = f"Give {name} an antenna of at most {most}, {less} less"
        if power.antennas > 1:
            message = f"Lower the gain of each antenna of {name} by {less}, to {most} combined"
        follows = "" if power.conducted else f", and declare its {power.declared_as} as much lower"
        yield Fix("gain", f"{message}{follows}.", name)
    if found.max_duty_percent is not None:
        limit = f"{plain(found.max_duty_percent)} %"
        yield Fix(
            "duty-cycle",
            f"Limit the duty cycle of {name} to {limit}, if the design itself enforces that.",
            name,
        )


def _gain_fix(part: KnownSource) -> Fix | None:
    found = part.headroom
    may_help = found.max_gain_dbi is not None or part.allowance.sum_unknown or part.exposure.assumes_gain
    if not part.exposure.lacks_gain or not may_help:
        return None
    most_dbi = None if found.max_gain_dbi is None else found.allowed_gain_dbi
    fits = "" if most_dbi is None else f" Up to {show_db(most_dbi)} dBi is within the threshold."
    return Fix("give-gain", f"Give the antenna gain of {found.name}.{fits}", found.name)


def _measurement_fix(case: Case, part: KnownSource) -> Fix:
    name, exposure = part.headroom.name, part.exposure
    method = next(method for method in case.rule_set.methods if method.compares is MEASURED)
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


def _all_powers_fix(case: Case) -> Iterator[Fix]:
    def enough(steps: int) -> bool:
        factor = from_db(steps / STEPS_PER_DB)
        return passes_within_the_field(
            case._replace(exposures=[one.scaled(factor) for one in case.exposures])
        )

    lowest = -_GREATEST_COMMON_CUT_DB * STEPS_PER_DB
    if enough(lowest) and (steps := last_passing(enough, lowest, 0, -STEPS_PER_DB)) is not None:
        yield Fix("all-powers", f"Lower the power of every source by {show_db(-steps / STEPS_PER_DB)} dB.")


def fixes(
    case: Case,
    alternative: Case | None,
    choice: Choice,
    parts: Sequence[KnownSource],
    manual_cm: float | None,
) -> list[Fix]:
    """`alternative` is the device under its regulator's other procedure; `manual_cm` keeps the pins."""
    culprits = responsible(choice)
    advised = [parts[index] for index in culprits[:_MOST_SOURCES_ADVISED]]
    found = [fix for part in advised if (fix := _gain_fix(part))]
    found += _device_fixes(case, alternative)
    found += _distance_fixes(case, manual_cm)
    # Where a sum fails, a change to any of its terms may be enough, not only to the greatest.
    others = sorted(
        set(range(len(parts))) - set(culprits), key=lambda index: -(choice.totals.contributions[index] or 0.0)
    )
    able = [parts[index] for index in (*culprits, *others) if parts[index].allowance.enough]
    single = [fix for part in able[:_MOST_SOURCES_ADVISED] for fix in _source_fixes(part)]
    found += single
    if not single and len(parts) > 1 and not any(parts[index].allowance.enough for index in culprits):
        names = show_names([parts[index].headroom.name for index in culprits])
        found.append(Fix("several", f"No change to one source is enough. Start with {names}."))
        found += _all_powers_fix(case)
    measurable = [part for part in advised if not _gain_fix(part)]
    return found + [_measurement_fix(case, part) for part in measurable]
