"""What a pass depends on: the declarations without which the device would no longer pass."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..device import Source
from ..figures import plain, within
from ..quantities import from_db
from ..rules.base import Exposure, Method, Outcome
from .case import Case
from .choice import Choice
from .decision import Decision, less_than_one, quick_outcomes
from .radios import Radios, Totals
from .result import Dependence
from .sources import citations_of

UNSTATED_TOLERANCE_DB = 2.0
POOR_ANTENNA_DBI = -10.0
COIL_DBI, COILS_BELOW_MHZ = -60.0, 30.0

_ONLY_IF = {
    "duty-cycle": "{duty} is built into the radio and holds over the averaging period",
    "shared-airtime": (
        "each duty cycle holds while its mode is active, and is not its share of the whole time"
    ),
    "transmit-alone": "the radios taken to be apart never transmit within one averaging period",
    "tolerance": "no unit made is stronger than declared: no tolerance is stated, and with "
    f"{plain(UNSTATED_TOLERANCE_DB)} dB it does not pass",
    "assumed-gain": "the power into the antenna is not much more than it radiates: no gain is stated",
    "occupational": "the people exposed are all workers who know of their exposure and can control it",
    "extremity": "nothing but a hand, wrist, foot or ankle comes this close",
    "unconfirmed-figure": "each figure that is still to be verified against the rule's text is right",
}


def _with_a_poor_antenna(exposure: Exposure, _source: Source) -> Exposure:
    if not exposure.assumes_gain or exposure.eirp_mw is None:
        return exposure
    gain_dbi = COIL_DBI if exposure.low_mhz < COILS_BELOW_MHZ else POOR_ANTENNA_DBI
    return exposure._replace(gain_dbi=gain_dbi, power_mw=exposure.eirp_mw / from_db(gain_dbi))


_CHANGES: dict[str, Callable[[Exposure, Source], Exposure]] = {
    "duty-cycle": lambda one, _: one.at_duty(1.0),
    "tolerance": lambda one, source: one if source.tolerance else one.scaled(from_db(UNSTATED_TOLERANCE_DB)),
    "assumed-gain": _with_a_poor_antenna,
    "occupational": lambda one, _: one.under(population="general"),
    "extremity": lambda one, _: (
        one.under(body_part="head-body") if one.conditions.body_part == "extremity" else one
    ),
}


def _at_fault(decision: Decision, changed: Sequence[int]) -> list[int]:
    """The changed sources that now fail, alone or in a sum; empty if the device still passes."""
    group_of, over = decision.case.radios.group_of, decision.ordinary.totals.sources_over()
    failing = [index for index in changed if group_of[index] in decision.failing_groups]
    return [index for index in failing if index in over] or failing


def failing_after(choice: Choice, code: str) -> list[int]:
    """The sources that fail after the change with this code."""
    case = choice.decision.case
    exposures, outcomes = (
        list(map(_CHANGES[code], case.exposures, case.sources)),
        list(choice.decision.outcomes),
    )
    changed = [index for index, one in enumerate(exposures) if one != case.exposures[index]]
    other = case._replace(exposures=exposures)
    for index in changed:
        outcomes[index] = quick_outcomes(other, index)
    return _at_fault(Decision(other, outcomes), changed) if changed else []


def all_together(choice: Choice) -> list[int]:
    """The sources that fail once all radios are in one set."""
    case = choice.decision.case
    together = case._replace(radios=Radios(case.radios.radio_of, None))
    return _at_fault(Decision(together, choice.decision.outcomes), range(len(case.exposures)))


def _sharing_the_air(choice: Choice) -> list[int]:
    """Modes that take turns add up, at most to the worst of them transmitting all the time."""
    case, radios = choice.decision.case, choice.totals.radios
    contributions, passing, sharing = list(choice.totals.contributions), list(choice.totals.passing), []
    for indexes in radios.sources_of.values():
        timed = [index for index in indexes if case.sources[index].duty_cycle]
        if len(timed) < 2:
            continue
        now = [choice.outcome(index) for index in timed]
        full = [one.judge(case.exposures[at].at_duty(1.0)) for at in indexes if (one := choice.methods[at])]
        ratio = min(math.fsum(one.ratio or 0 for one in now), max(one.deciding_ratio or 0 for one in full))
        term = min(
            math.fsum(one.contribution or 0 for one in now), max(one.contribution or 0 for one in full)
        )
        for index in timed:
            contributions[index], passing[index] = max(term, contributions[index] or 0), within(ratio)
        sharing += timed
    if not sharing:
        return []
    over, strictly = (
        Totals(radios, contributions, passing, fits).sources_over() for fits in (within, less_than_one)
    )
    exclusive = {index for index, method in enumerate(choice.methods) if method and method.exclusive}
    return [index for index in sorted(sharing) if index in (strictly if index in exclusive else over)]


def _without_unconfirmed(choice: Choice) -> list[int]:
    case = choice.decision.case

    def is_unconfirmed(index: int, method: Method | None, outcome: Outcome) -> bool:
        cited = citations_of(case, index, method, outcome) if method and not outcome.reason else ()
        return any(map(case.doubts, cited))

    resting = [
        at for at, method in enumerate(choice.methods) if is_unconfirmed(at, method, choice.outcome(at))
    ]
    if not resting:
        return []
    outcomes = [
        {
            method: replace(one, reason="unconfirmed") if is_unconfirmed(index, method, one) else one
            for method, one in found.items()
        }
        for index, found in enumerate(choice.decision.outcomes)
    ]
    return _at_fault(Decision(case, outcomes), resting)


def _duty_cycles(case: Case, indexes: Sequence[int]) -> str:
    shown = {plain(100 * case.exposures[index].duty_fraction) for index in indexes}
    return f"the {shown.pop()} % duty cycle" if len(shown) == 1 else "each duty cycle"


def depends_on(choice: Choice) -> list[Dependence]:
    """Empty unless the device passes."""
    if not choice.decision.passes:
        return []
    at_fault = {code: failing_after(choice, code) for code in _CHANGES} | {
        "shared-airtime": _sharing_the_air(choice),
        "transmit-alone": all_together(choice),
        "unconfirmed-figure": _without_unconfirmed(choice),
    }
    return [
        Dependence(
            code,
            f"Holds only if {words.format(duty=_duty_cycles(choice.decision.case, indexes))}.",
            [choice.decision.case.sources[index].name for index in indexes],
        )
        for code, words in _ONLY_IF.items()
        if (indexes := at_fault.get(code))
    ]
