"""Whether a case passes. The verdict and every inverse answer ask here.

Sources that are linked by transmitting together pass by one of two routes: all on the exemption that mixes
with no other, or each on its best other method.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ..figures import FLOAT_NOISE
from ..rules.base import Exposure, Method, Outcome
from .case import Case
from .radios import Totals

Outcomes = Mapping[Method, Outcome]
NO_OUTCOME = Outcome(reason="No method of this rule set applies to this source.")


def best(outcomes: Outcomes, methods: Iterable[Method]) -> Method | None:
    """The lowest contribution among methods that pass; else the evaluation; else the lowest ratio."""
    applying = [method for method in methods if outcomes[method].reason is None]
    if passing := [method for method in applying if outcomes[method].under_limit]:
        return min(passing, key=lambda method: outcomes[method].contribution or 0.0)
    return min(
        applying, key=lambda method: (method.kind != "evaluation", outcomes[method].ratio), default=None
    )


def less_than_one(total: float) -> bool:
    # Unlike every other sum, the rule wants this one below its limit.
    return total < 1 - FLOAT_NOISE


class Share(NamedTuple):
    """What the other sources leave to one, on one route."""

    methods: Sequence[Method]
    others: float | None
    """The most that other radios add to a sum with this source; None if it transmits alone."""
    counted: bool
    fits: Callable[[float], bool]
    rest_passes: bool
    """Whether its group passes on this route once this source does."""

    def takes(self, outcome: Outcome) -> bool:
        own = (outcome.contribution or 0.0) if self.counted else 0.0
        return outcome.passes and (self.others is None or self.fits(self.others + own))

    def scale_estimate(self, outcome: Outcome) -> float:
        """By how much the outcome's value could be multiplied, if all were proportional to it."""
        if outcome.reason or not outcome.ratio:
            return 0.0
        if self.others is None or not self.counted or not outcome.contribution:
            return 1 / outcome.ratio
        return min(1 / outcome.ratio, (1 - self.others) / outcome.contribution)


class Route(NamedTuple):
    totals: Totals
    methods: Sequence[Method]
    counted: bool = True
    """Whether its sources are added up."""

    def shares(self, case: Case) -> list[Share]:
        totals, radios, found = self.totals, case.radios, {}
        failing_sets = Counter(radio for index in totals.failing_sets for radio in radios.sets[index])
        for radio, sources in radios.sources_of.items():
            own, worst = totals.of_radio[radio], totals.worst_of[radio]
            others = totals.others(radio)
            second = max((totals.contributions[one] or 0.0 for one in sources if one != worst), default=0.0)
            for source in sources:
                own_faults = (not totals.passing[source]) + failing_sets[radio]
                rest_passes = totals.faults[radios.group_of[source]] == own_faults and (
                    others is None or totals.fits(others + (second if source == worst else own))
                )
                methods = [method for method in case.open_to(source) if method in self.methods]
                found[source] = Share(methods, others, self.counted, totals.fits, rest_passes)
        return [found[source] for source in range(len(found))]


class Allowance(NamedTuple):
    """What the rest of the device leaves for one source, so that a change of it is judged by itself."""

    shares: Sequence[Share]
    enough: bool
    """Whether the whole device passes once this source fits."""
    sum_unknown: bool
    """Whether a radio that it transmits with has a source with no figure on the ordinary route."""
    ordinary: Share
    """On the ordinary route, whether or not that is open."""
    also: Callable[[Exposure], bool] = lambda _: True
    """A further demand, which the exclusive exemption is spared."""

    def fits(self, exposure: Exposure) -> bool:
        return any(
            one.takes(method.judge(exposure, quickly=True)) and (method.exclusive or self.also(exposure))
            for one in self.shares
            for method in one.methods
        )

    def scale_estimate(self, exposure: Exposure) -> float:
        found = (
            one.scale_estimate(method.judge(exposure, quickly=True))
            for one in self.shares
            for method in one.methods
        )
        return max(found, default=0.0)


class Decision:
    """`outcomes` has, for each source, at least the methods that are open to it."""

    def __init__(self, case: Case, outcomes: Sequence[Outcomes]) -> None:
        self.case, self.outcomes = case, outcomes

    @cached_property
    def ordinary(self) -> Route:
        case, taken = self.case, []
        for index, found in enumerate(self.outcomes):
            method = best(found, (one for one in case.open_to(index) if not one.exclusive))
            taken.append(found[method] if method else NO_OUTCOME)
        return Route(
            Totals.of(case.radios, taken), [one for one in case.rule_set.methods if not one.exclusive]
        )

    @cached_property
    def exclusive(self) -> Route | None:
        case = self.case
        if not (method := case.rule_set.exclusive_method):
            return None
        taken = [
            found[method] if method in case.open_to(at) else NO_OUTCOME
            for at, found in enumerate(self.outcomes)
        ]
        ratios = [0.0 if case.spaced_apart else one.ratio for one in taken]
        totals = Totals(case.radios, ratios, [one.passes for one in taken], less_than_one)
        return Route(totals, [method], not case.spaced_apart)

    @cached_property
    def failing_groups(self) -> set[int]:
        failing = set(self.ordinary.totals.faults)
        return failing.intersection(self.exclusive.totals.faults) if failing and self.exclusive else failing

    @property
    def passes(self) -> bool:
        return not self.failing_groups

    def allowances(self) -> list[Allowance]:
        """For each source, in time linear in the size of the device."""
        radios, contributions = self.case.radios, self.ordinary.totals.contributions
        unknown = {radio for radio, one in zip(radios.radio_of, contributions, strict=True) if one is None}
        unknown_in_set = [len(unknown.intersection(one)) for one in radios.sets]
        with_unknown = {
            radio
            for radio, sets in radios.sets_of.items()
            if any(unknown_in_set[i] > (radio in unknown) for i in sets)
        }
        by_route = [route.shares(self.case) for route in (self.ordinary, self.exclusive) if route]
        found = []
        for radio, group, *shares in zip(radios.radio_of, radios.group_of, *by_route, strict=True):
            open_ones = [one for one in shares if one.rest_passes]
            enough = bool(open_ones) and self.failing_groups <= {group}
            found.append(Allowance(open_ones or shares[:1], enough, radio in with_unknown, shares[0]))
        return found


def quick_outcomes(case: Case, source: int) -> Outcomes:
    return {method: method.judge(case.exposures[source], quickly=True) for method in case.open_to(source)}


def passes(case: Case) -> bool:
    """For searches: it stops at the first source that passes nothing."""
    outcomes = []
    for index in range(len(case.exposures)):
        outcomes.append(quick_outcomes(case, index))
        if not any(one.passes for one in outcomes[-1].values()):
            return False
    return Decision(case, outcomes).passes
