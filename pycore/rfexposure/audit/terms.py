"""Which row a term of a printed sum stands for."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import islice, takewhile

from ..intake.figures.amounts import SLACK
from .matching import Route
from .printed_sums import PrintedSum, Term
from .subject import Subject

_MOST_ROWS_COMPARED = 12


def route_of(term: Term) -> Route:
    top = Route.declared(term.top)
    return top.times(Route.declared(term.bottom).raised(-1)) if term.bottom else top


def gap(route: Route, subject: Subject) -> float:
    """How far a term is from the nearest of a row's ratios; infinite if rounding does not bridge it."""
    reach = max(route.high - route.low, SLACK * route.value)
    gaps = [abs(one.value - route.value) for one in subject.ratios]
    return min((gap for gap in gaps if gap <= reach), default=math.inf)


def _prints(term: Term, subject: Subject) -> bool:
    """Whether both figures of a fraction stand in the row."""
    numbers = (one.figure.number for one in subject.row.entries.having()) if term.bottom else ()
    return term.bottom is not None and {term.top.number, term.bottom.number} <= set(numbers)


class Index:
    """The rows by their ratios and by their printed figures, so that a term is compared with few of them."""

    def __init__(self, subjects: Sequence[Subject]) -> None:
        pairs = sorted(
            {(round(route.value, 9), at) for at, one in enumerate(subjects) for route in one.ratios}
        )
        self._subjects, self._values, self._ats = (
            subjects,
            [one[0] for one in pairs],
            [one[1] for one in pairs],
        )
        self._printing: defaultdict[Decimal, list[int]] = defaultdict(list)
        for at, subject in enumerate(subjects):
            for entry in subject.row.entries.having():
                self._printing[entry.figure.number].append(at)

    def _near(self, term: Term, taken: Collection[Subject | None]) -> list[Subject]:
        route = route_of(term)
        reach, middle = (
            max(route.high - route.low, SLACK * route.value),
            bisect_left(self._values, route.value),
        )
        above = takewhile(
            lambda at: self._values[at] <= route.value + reach, range(middle, len(self._values))
        )
        below = takewhile(lambda at: self._values[at] >= route.value - reach, range(middle - 1, -1, -1))
        sides = [(self._ats[at] for at in side) for side in (above, below)]
        found = (
            islice((at for at in ats if self._subjects[at] not in taken), _MOST_ROWS_COMPARED)
            for ats in (*sides, self._printing[term.top.number])
        )
        return [self._subjects[at] for at in sorted({at for ats in found for at in ats})]

    def rows_of(self, printed: PrintedSum) -> list[Subject | None]:
        """The row behind each term. Where several fit, one of a radio that has no term yet."""
        found: list[Subject | None] = []
        taken: set[Subject | None] = set()
        radios: set[str] = set()
        for term in printed.terms:
            route = route_of(term)
            size = route.value or 1
            gaps = {one: (_prints(term, one), gap(route, one)) for one in self._near(term, taken)}
            order = {
                one: (
                    one.radio in radios,
                    not prints,
                    round(gap / size, 2) if gap < math.inf else math.inf,
                    -(one.share or 0),
                )
                for one, (prints, gap) in gaps.items()
                if prints or gap < math.inf
            }
            found.append(best := min(order, key=order.__getitem__, default=None))
            taken.add(best)
            radios.add(best.radio if best else "")
        return found
