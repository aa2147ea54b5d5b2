"""What stands between a device and a pass: an input not yet given, a pin, or the radios themselves."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..quantities import GAIN_RANGE_DBI, from_db
from ..rules.base import Exposure
from .case import Case
from .choice import Choice
from .decision import Decision, Outcomes
from .radios import Totals


class Obstacles(NamedTuple):
    """Sources are known by their index. All is empty for a device that passes."""

    no_gain: Sequence[int] = ()
    """Those that some gain would clear."""
    pinned: Sequence[int] = ()
    """Those whose pins are in the way, if nothing but pins and gains is."""
    alone: Sequence[int] = ()
    """Those that no gain and no choice of method clears."""
    together: Sequence[int] = ()
    """Those that pass alone, and that no gain and no choice of method clears with the other radios."""
    together_decides: bool = False

    @property
    def only_unfinished(self) -> bool:
        return bool(self.no_gain) and not (self.pinned or self.alone or self.together)


def _with_the_kindest_gain(exposure: Exposure) -> Exposure:
    """Only to learn whether a gain could matter. No result is worked out from it."""
    if exposure.eirp_mw is None:
        least_dbi = GAIN_RANGE_DBI[0]
        return exposure._replace(gain_dbi=least_dbi, eirp_mw=(exposure.power_mw or 0) * from_db(least_dbi))
    # An implant's antenna only loses, so its P is at least its EIRP.
    return exposure._replace(gain_dbi=0.0)


def _at_fault(decision: Decision) -> set[int]:
    group_of = decision.case.radios.group_of
    return {at for at in decision.ordinary.totals.sources_over() if group_of[at] in decision.failing_groups}


def _passes_alone(case: Case, outcomes: Sequence[Outcomes], index: int) -> bool:
    return any(outcomes[index][method].passes for method in case.open_to(index))


def _together_decides(decision: Decision) -> bool:
    """A set fails though its sources pass alone: by its sum, or by barring the exclusive exemption."""
    case, totals = decision.case, decision.ordinary.totals

    def all_of(radios: Iterable[str]) -> list[int]:
        return [index for radio in radios for index in case.radios.sources_of[radio]]

    return any(
        case.radios.group_of[sources[0]] in decision.failing_groups
        and (at in totals.failing_sets or not all(totals.passing[index] for index in sources))
        and all(totals.passing[index] or _passes_alone(case, decision.outcomes, index) for index in sources)
        for at, sources in enumerate(map(all_of, case.radios.sets))
    )


def _beyond_calculation(decision: Decision) -> tuple[list[int], list[int]]:
    totals, at_fault = decision.ordinary.totals, _at_fault(decision)
    # What fails alone will be measured, so it is left out to see whether the rest still fail together.
    rest = [one if passes else 0.0 for one, passes in zip(totals.contributions, totals.passing, strict=True)]
    together = Totals(totals.radios, rest, [True] * len(rest)).sources_over()
    alone = sorted(index for index in at_fault if not totals.passing[index])
    return alone, sorted((together & at_fault).difference(alone))


def obstacles(choice: Choice) -> Obstacles:
    now = hoped = choice.decision
    if now.passes:
        return Obstacles()
    case = now.case
    if waiting := [
        at for at, one in enumerate(case.exposures) if one.lacks_gain and choice.waits_for_gain(at)
    ]:
        exposures, outcomes = list(case.exposures), list(now.outcomes)
        for index in waiting:
            exposures[index] = kindest = _with_the_kindest_gain(exposures[index])
            outcomes[index] = {one: one.judge(kindest, quickly=True) for one in case.rule_set.methods}
        hoped = Decision(case._replace(exposures=exposures), outcomes)
    freed = Decision(hoped.case.unpinned(), hoped.outcomes) if any(case.pins) and not hoped.passes else hoped
    before, after = _at_fault(now) if waiting else set(), _at_fault(freed) if waiting else set()
    no_gain = [
        at
        for at in waiting
        if at in before
        and (at not in after or freed.ordinary.totals.passing[at] > now.ordinary.totals.passing[at])
    ]
    if not freed.passes:
        return Obstacles(no_gain, (), *_beyond_calculation(freed), _together_decides(now))
    groups = hoped.failing_groups
    pinned = [at for at, pin in enumerate(case.pins) if pin and case.radios.group_of[at] in groups]
    in_the_way = sorted(_at_fault(hoped).intersection(pinned)) or pinned
    return Obstacles(no_gain, in_the_way, together_decides=_together_decides(now))
