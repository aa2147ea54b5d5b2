"""Whether one changed source would pass, without assessing the whole device again.

A group of sources passes either all on the exclusive exemption, or each on its best ordinary method. Each of
the two is a `Route`, which knows what the other sources leave of every sum.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..assessment.case import Case
from ..assessment.choice import best, exclusive_method, exclusive_tally, spaced_apart
from ..assessment.layout import Tally
from ..rules.base import Exposure, Method, Outcome


class Slot(NamedTuple):
    """One source's place on one route."""

    tally: Tally
    methods: Sequence[Method]
    others: float | None
    """The most that other radios add to a sum with this source; None if it transmits alone."""
    counted: bool
    rest_passes: bool
    """Whether the group passes on this route once this source does."""

    def takes(self, outcome: Outcome) -> bool:
        if not outcome.passes:
            return False
        load = (outcome.contribution or 0.0) if self.counted else 0.0
        return self.others is None or self.tally.fits(self.others + load)

    def scale_estimate(self, outcome: Outcome) -> float:
        """By how much the outcome's value could be multiplied, if all were proportional to it."""
        if outcome.reason or not outcome.ratio:
            return 0.0
        if self.others is None or not self.counted or not outcome.contribution:
            return 1 / outcome.ratio
        return min(1 / outcome.ratio, (1 - self.others) / outcome.contribution)


class Route:
    """The device with every source on one kind of method."""

    def __init__(self, tally: Tally, methods: Sequence[Method], *, counted: bool = True) -> None:
        self.tally, self._methods, self._counted = tally, methods, counted
        layout, loads = tally.layout, tally.loads
        self._others = {
            radio: max((tally.sums[index] - tally.radio_load[radio] for index in sets), default=None)
            for radio, sets in layout.sets_of.items()
        }
        self._failing_sets = Counter(radio for index in tally.failing_sets for radio in layout.sets[index])
        self._runner_up = {
            radio: max(
                (loads[index] or 0.0 for index in sources if index != tally.heaviest[radio]), default=0.0
            )
            for radio, sources in layout.sources_of.items()
        }

    def slot(self, case: Case, source: int) -> Slot:
        tally, radio = self.tally, case.layout.radio_of[source]
        others = self._others[radio]
        own_faults = (not tally.passing[source]) + self._failing_sets[radio]
        siblings = self._runner_up[radio] if tally.heaviest[radio] == source else tally.radio_load[radio]
        rest_passes = tally.faults[case.layout.group_of[source]] == own_faults and (
            others is None or tally.fits(others + siblings)
        )
        methods = [method for method in case.open_to(source) if method in self._methods]
        return Slot(tally, methods, others, self._counted, rest_passes)


class Room(NamedTuple):
    """What the rest of the device leaves for one source."""

    slots: Sequence[Slot]
    enough: bool
    """Whether the whole device passes once this source fits."""
    unknown_company: bool
    """Whether a radio that it transmits with has a source with no figure on the ordinary route."""
    ordinary: Slot
    """The ordinary route, whether or not it is open."""

    def fits(self, exposure: Exposure) -> bool:
        return any(slot.takes(method.judge(exposure)) for slot in self.slots for method in slot.methods)

    def scale_estimate(self, exposure: Exposure) -> float:
        estimates = (
            slot.scale_estimate(method.judge(exposure)) for slot in self.slots for method in slot.methods
        )
        return max(estimates, default=0.0)


def _ordinary_route(case: Case) -> Route:
    methods = [method for method in case.rule_set.methods if not method.exclusive]
    taken = []
    for index, exposure in enumerate(case.exposures):
        outcomes = {method: method.judge(exposure) for method in case.open_to(index) if not method.exclusive}
        taken.append(outcomes[method] if (method := best(outcomes, outcomes)) else Outcome())
    return Route(
        Tally(case.layout, [one.contribution for one in taken], [one.passes for one in taken]), methods
    )


def rooms(case: Case) -> list[Room]:
    """The room for each source, in time linear in the size of the device."""
    layout, ordinary = case.layout, _ordinary_route(case)
    routes = [ordinary]
    if method := exclusive_method(case):
        tally = exclusive_tally(case, method, [method.judge(exposure) for exposure in case.exposures])
        routes.append(Route(tally, [method], counted=not spaced_apart(case, method)))
    failing_groups = {
        group for group in ordinary.tally.faults if all(route.tally.faults[group] for route in routes)
    }
    unknown = {
        radio for radio, load in zip(layout.radio_of, ordinary.tally.loads, strict=True) if load is None
    }
    unknown_in_set = [len(unknown.intersection(radios)) for radios in layout.sets]
    with_unknown = {
        radio
        for radio, sets in layout.sets_of.items()
        if any(unknown_in_set[i] > (radio in unknown) for i in sets)
    }
    found = []
    for index, group in enumerate(layout.group_of):
        slots = [route.slot(case, index) for route in routes]
        open_slots = [slot for slot in slots if slot.rest_passes]
        enough = bool(open_slots) and len(failing_groups) == (group in failing_groups)
        found.append(Room(open_slots or slots[:1], enough, layout.radio_of[index] in with_unknown, slots[0]))
    return found
