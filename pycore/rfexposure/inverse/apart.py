"""Which radios must be kept from transmitting together."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from ..assessment.choice import Choice
from ..assessment.decision import Decision
from ..assessment.fields import Fields
from ..assessment.radios import Radios, Totals

Pair = tuple[str, str]

_MOST_PAIRS = 45
"""Those of ten radios. The sets can grow exponentially with more, and no design would enforce them."""


def without(sets: Iterable[Sequence[str]], pairs: Iterable[Pair]) -> list[list[str]]:
    """The greatest parts of the sets that hold none of the pairs. A set that holds none stays as it is."""
    found = [list(one) for one in sets]
    for pair in pairs:
        holding = [one for one in found if pair[0] in one and pair[1] in one]
        found = [one for one in found if one not in holding]
        parts = ([radio for radio in one if radio != gone] for one in holding for gone in reversed(pair))
        for part in sorted(parts, key=len, reverse=True):
            if len(part) > 1 and not any(map(set(part).issubset, found)):
                found.append(part)
    return found


class _Parting:
    def __init__(self, choice: Choice) -> None:
        self.decision, self.fields = choice.decision, Fields.of(choice).totals
        self.totals = choice.decision.ordinary.totals

    def sets_at_fault(self) -> Iterable[Sequence[str]]:
        """Those whose sum fails, or with a source that passes only on the exemption that mixes with none."""
        radios, totals = self.totals.radios, self.totals
        failing = {radio for radio, passes in zip(radios.radio_of, totals.passing, strict=True) if not passes}
        for at, one in enumerate(radios.sets):
            in_a_failing_group = radios.group_of[totals.worst_of[one[0]]] in self.decision.failing_groups
            fails = in_a_failing_group and (at in totals.failing_sets or not failing.isdisjoint(one))
            if fails or at in self.fields.failing_sets:
                yield one

    def passes_without(self, pairs: Iterable[Pair]) -> bool:
        case = self.decision.case
        radios = Radios(case.radios.radio_of, without(case.radios.sets, pairs))
        if Totals(radios, self.fields.contributions, self.fields.passing).failing_sets:
            return False
        return Decision(case._replace(radios=radios), self.decision.outcomes).passes


def pairs_to_part(choices: Sequence[Choice], order: Sequence[str]) -> list[Pair]:
    """Pairs without which the device passes in all these markets, and of which none can be spared.

    Empty if there are none. `order` has every radio.
    """
    markets, place = [_Parting(one) for one in choices], {radio: at for at, radio in enumerate(order)}
    apart: set[Pair] = set()
    for radios in (one for market in markets for one in market.sets_at_fault()):
        apart.update(combinations(sorted(radios, key=place.__getitem__)[: _MOST_PAIRS + 1], 2))
        if len(apart) > _MOST_PAIRS:
            return []

    def in_order(pairs: Iterable[Pair]) -> list[Pair]:
        return sorted(pairs, key=lambda pair: (place[pair[0]], place[pair[1]]))

    def weight(pair: Pair) -> float:
        return max(sum(one.totals.of_radio.get(radio, 0.0) for radio in pair) for one in markets)

    if not all(one.passes_without(in_order(apart)) for one in markets):
        return []
    # The weakest pairs are let together again first, so that few and strong ones are left.
    for pair in sorted(in_order(apart), key=weight):
        if all(one.passes_without(in_order(apart - {pair})) for one in markets):
            apart.remove(pair)
    return in_order(apart)
