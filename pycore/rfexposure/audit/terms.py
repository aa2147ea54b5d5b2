"""Which row a term of a printed sum stands for."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import islice, takewhile

from ..intake.figures.amounts import SLACK
from .matching import Derivation
from .printed_sums import PrintedSum, PrintedTerm
from .subject import AuditedRow

_MOST_ROWS_COMPARED = 12


def derivation_of(term: PrintedTerm) -> Derivation:
    top = Derivation.declared(term.top)
    return top.times(Derivation.declared(term.bottom).raised(-1)) if term.bottom else top


def gap(derivation: Derivation, subject: AuditedRow) -> float:
    """How far a term is from the nearest of a row's ratios; infinite if rounding does not bridge it."""
    reach = max(derivation.high - derivation.low, SLACK * derivation.value)
    gaps = [abs(one.value - derivation.value) for one in subject.ratios]
    return min((gap for gap in gaps if gap <= reach), default=math.inf)


def _prints(term: PrintedTerm, subject: AuditedRow) -> bool:
    """Whether both figures of a fraction stand in the row."""
    numbers = (one.figure.number for one in subject.row.entries.having()) if term.bottom else ()
    return term.bottom is not None and {term.top.number, term.bottom.number} <= set(numbers)


class Index:
    """The rows by their ratios and by their printed figures, so that a term is compared with few of them."""

    def __init__(self, subjects: Sequence[AuditedRow]) -> None:
        pairs = sorted(
            {(round(derivation.value, 9), at) for at, one in enumerate(subjects) for derivation in one.ratios}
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

    def _near(self, term: PrintedTerm, taken: Collection[AuditedRow | None]) -> list[AuditedRow]:
        derivation = derivation_of(term)
        reach, middle = (
            max(derivation.high - derivation.low, SLACK * derivation.value),
            bisect_left(self._values, derivation.value),
        )
        above = takewhile(
            lambda at: self._values[at] <= derivation.value + reach, range(middle, len(self._values))
        )
        below = takewhile(lambda at: self._values[at] >= derivation.value - reach, range(middle - 1, -1, -1))
        sides = [(self._ats[at] for at in side) for side in (above, below)]
        found = (
            islice((at for at in ats if self._subjects[at] not in taken), _MOST_ROWS_COMPARED)
            for ats in (*sides, self._printing[term.top.number])
        )
        return [self._subjects[at] for at in sorted({at for ats in found for at in ats})]

    def rows_of(self, printed: PrintedSum) -> list[AuditedRow | None]:
        """The row behind each term. Where several fit, one of a radio that has no term yet."""
        found: list[AuditedRow | None] = []
        taken: set[AuditedRow | None] = set()
        radios: set[str] = set()
        for term in printed.terms:
            derivation = derivation_of(term)
            size = derivation.value or 1
            gaps = {one: (_prints(term, one), gap(derivation, one)) for one in self._near(term, taken)}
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
