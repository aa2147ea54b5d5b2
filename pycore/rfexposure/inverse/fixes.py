"""For a device that does not pass: who is responsible, and which ways out to propose."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..assessment.case import Case, cases
from ..assessment.choice import Choice
from ..assessment.fields import passes_within_the_field
from ..assessment.obstacles import obstacles
from ..device import Device, Source
from ..figures import plain, show_names
from ..quantities import from_db
from .advice import gain_advice, measurement_advice
from .answers import Antenna, Change, Fix
from .distance import at_distance, nearest_passing_cm
from .headroom import STEPS_PER_DB, headroom
from .known import KnownSource
from .remedies import Remedies
from .search import last_passing
from .trials import Trials, UntriedFix

_MOST_SOURCES_ADVISED = 8
_GREATEST_COMMON_CUT_DB = 100


class KnownMarket(NamedTuple):
    """What is known of the device under one rule set."""

    choice: Choice
    parts: Sequence[KnownSource]
    antennas: Sequence[Antenna]
    safe_cm: float | None
    """A distance from which it passes, with its pins."""


def responsible(choice: Choice) -> list[int]:
    """Sources that fail alone, and the greatest term of each sum that fails; the worst first."""
    totals = choice.totals
    found = {index for index, alone in enumerate(totals.passing) if not alone}
    for set_index in totals.failing_sets:
        found.add(totals.worst_of[max(totals.radios.sets[set_index], key=totals.of_radio.__getitem__)])
    return sorted(found, key=lambda index: (-(choice.outcome(index).ratio or math.inf), index))


def _declarations(remedies: Remedies, case: Case) -> Iterator[UntriedFix]:
    if any(case.pins) and passes_within_the_field(case.unpinned()):
        yield from remedies.free_pins(case.rule_set)
    method = case.rule_set.exclusive_method
    if (
        method
        and method.exclusive
        and passes_within_the_field(case._replace(spacing_cm=method.exclusive.spacing_cm))
    ):
        spacing = f"{plain(method.exclusive.spacing_cm)} cm"
        message = f"With the antennas at least {spacing} apart, each source takes the {method.title}."
        yield UntriedFix(Fix("antenna-spacing", message, changes=[Change(["antenna_spacing"], spacing)]))
    interpolated = [one.under(interpolate_distance=True) for one in case.exposures]
    if passes_within_the_field(case._replace(exposures=interpolated)):
        message = "The device passes if the exemption table is interpolated between its distances."
        yield UntriedFix(Fix("interpolate", message, changes=[Change(["interpolate_distance"], True)]))
    if other := case.rule_set.alternative:
        (alternative,) = cases(remedies.device.model_copy(update={"rules": (other,)}))
        if passes_within_the_field(alternative):
            yield remedies.rule_set(case.rule_set, alternative.rule_set)


def _distances(remedies: Remedies, case: Case, safe_cm: float | None) -> Iterator[UntriedFix]:
    if case.conditions.body_part == "implant":
        return
    nearest_cm = nearest_passing_cm(case, remedies.grant_cm)
    nearer = nearest_cm is not None and (safe_cm is None or nearest_cm < safe_cm)
    if nearest_cm is not None and nearer and passes_within_the_field(at_distance(case, nearest_cm)):
        yield from remedies.one_distance(nearest_cm)
    if safe_cm is not None:
        yield from remedies.distance(safe_cm)


def _of_one_source(remedies: Remedies, source: Source, part: KnownSource) -> Iterator[UntriedFix]:
    if part.power is None:
        return
    found = headroom(source.name, part.allowance, part.exposure, part.power)
    if found.power_change_db is not None:
        yield remedies.power(source, part.power, -found.power_change_db)
    # A named antenna is changed for all of its sources at once.
    if found.max_gain_dbi is not None and not source.antenna:
        yield from remedies.gain(source, part.power, found.max_gain_dbi)
    if found.max_duty_percent is not None:
        yield remedies.duty_cycle(source, found.max_duty_percent)


def _of_antennas(remedies: Remedies, known: KnownMarket) -> Iterator[UntriedFix]:
    """Only an antenna that has a part in every failure can be enough."""
    case, totals = known.choice.decision.case, known.choice.totals
    radios = case.radios
    on_radio = {radio: {case.sources[at].antenna for at in own} for radio, own in radios.sources_of.items()}
    needed = [{one.antenna} for one, passes in zip(case.sources, totals.passing, strict=True) if not passes]
    needed += [set().union(*(on_radio[radio] for radio in radios.sets[at])) for at in totals.failing_sets]
    able = set.intersection(*needed) if needed else set()
    for antenna in [one for one in known.antennas if one.name in able][:_MOST_SOURCES_ADVISED]:
        yield from remedies.antenna(antenna)


def _all_powers(remedies: Remedies, case: Case) -> Iterator[UntriedFix]:
    def enough(steps: int) -> bool:
        factor = from_db(steps / STEPS_PER_DB)
        return passes_within_the_field(
            case._replace(exposures=[one.scaled(factor) for one in case.exposures])
        )

    lowest = -_GREATEST_COMMON_CUT_DB * STEPS_PER_DB
    if enough(lowest) and (steps := last_passing(enough, lowest, 0, -STEPS_PER_DB, stride=STEPS_PER_DB)):
        yield remedies.all_powers(-steps / STEPS_PER_DB)


def _candidates(remedies: Remedies, known: KnownMarket) -> Iterator[UntriedFix]:
    choice, parts, case = known.choice, known.parts, known.choice.decision.case
    culprits = responsible(choice)
    advised = [parts[index] for index in culprits[:_MOST_SOURCES_ADVISED]]
    gains_to_give = [UntriedFix(fix) for part in advised if (fix := gain_advice(part, known.antennas))]
    yield from gains_to_give
    yield from _declarations(remedies, case)
    if gains_to_give and obstacles(choice).only_unfinished:
        # A change of design would only be a way round typing the gain.
        return
    yield from _distances(remedies, case, known.safe_cm)
    # Where a sum fails, a change to any of its terms may be enough, not only to the greatest.
    others = sorted(
        set(range(len(parts))) - set(culprits), key=lambda index: -(choice.totals.contributions[index] or 0.0)
    )
    able = [index for index in (*culprits, *others) if parts[index].allowance.enough][:_MOST_SOURCES_ADVISED]
    single = [one for index in able for one in _of_one_source(remedies, case.sources[index], parts[index])]
    yield from single
    yield from _of_antennas(remedies, known)
    yield from remedies.keep_apart([choice])
    if not single and len(parts) > 1 and not any(parts[index].allowance.enough for index in culprits):
        names = show_names([parts[index].headroom.name for index in culprits])
        yield UntriedFix(Fix("several", f"No change to one source is enough. Start with {names}."))
        yield from _all_powers(remedies, case)
    yield from (UntriedFix(measurement_advice(case, part)) for part in advised if not gain_advice(part, ()))


def _for_several_markets(
    remedies: Remedies, markets: Sequence[KnownMarket], own: Sequence[Sequence[UntriedFix]]
) -> Iterator[UntriedFix]:
    """Stronger changes that another market needs, though it would not propose them for itself."""

    def proposing(kind: str) -> list[bool]:
        return [any(one.fix.kind == kind for one in found) for found in own]

    parted = [market.choice for market, does in zip(markets, proposing("keep-apart"), strict=True) if does]
    if len(parted) > 1:
        yield from remedies.keep_apart(parted)
    # Moving away can break a market that passes now, and a little farther may mend it.
    for market in markets if any(proposing("distance")) else ():
        if market.choice.decision.passes and market.safe_cm:
            yield from remedies.distance(market.safe_cm)
    lowered = proposing("all-powers")
    for market, does in zip(markets, lowered, strict=True) if any(lowered) else ():
        if not does and not market.choice.decision.passes:
            yield from _all_powers(remedies, market.choice.decision.case)


def fixes(device: Device, markets: Sequence[KnownMarket]) -> list[list[Fix]]:
    """For each market; none where the device passes."""
    choices = [one.choice for one in markets]
    if all(one.decision.passes for one in choices):
        return [[] for _ in markets]
    remedies = Remedies(device, choices)
    own = [[] if one.choice.decision.passes else list(_candidates(remedies, one)) for one in markets]
    every = [*(one for found in own for one in found), *_for_several_markets(remedies, markets, own)]
    trials = Trials(device, choices, every)
    return [list(trials.fixes(rules, found)) for rules, found in zip(device.rules, own, strict=True)]
