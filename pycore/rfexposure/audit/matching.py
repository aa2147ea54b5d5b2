"""Whether a printed figure follows from the others, rounding allowed, and which slip explains it if not."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..figures import show, show_db, show_unit
from ..intake.figures.amounts import SLACK, amount, from_linear, span, to_linear
from ..intake.figures.cells import Figure
from ..units import in_decibels
from .findings import Severity

_NOISE = 1e-9
_MOST_SLIPPED_PLACES = 4


class Derivation(NamedTuple):
    """A value that the lab may have worked with, and the least and most that its rounding allows."""

    value: float
    low: float
    high: float
    wrong: bool = False
    """Whether it rests on a printed figure that is itself wrong."""

    @classmethod
    def exact(cls, value: float, *, wrong: bool = False) -> "Derivation":
        return cls(value, value, value, wrong)

    @classmethod
    def declared(cls, figure: Figure) -> "Derivation":
        """An input, which may have been printed with fewer digits than were used. Whole numbers are exact."""
        whole = figure.last_digit >= 1 and not in_decibels(figure.unit)
        return cls.exact(amount(figure)) if whole else cls(amount(figure), *span(figure))

    def times(self, other: "Derivation | float") -> "Derivation":
        by = other if isinstance(other, Derivation) else Derivation.exact(other)
        return Derivation(
            self.value * by.value, self.low * by.low, self.high * by.high, self.wrong or by.wrong
        )

    def mapped(self, rising: Callable[[float], float]) -> "Derivation":
        return Derivation(rising(self.value), rising(max(self.low, 0)), rising(self.high), self.wrong)

    def raised(self, exponent: float) -> "Derivation":
        value, low, high = (math.pow(max(one, 1e-40), exponent) for one in self[:3])
        return Derivation(value, min(low, high), max(low, high), self.wrong)


class Slip(NamedTuple):
    """What a figure would be after a known mistake."""

    code: str
    cause: str
    value: float
    severity: Severity = "error"

    def times(self, factor: float) -> "Slip":
        return self._replace(value=self.value * factor)


def products(derivations: Iterable[Derivation], others: Sequence[Derivation]) -> list[Derivation]:
    return list(dict.fromkeys(derivation.times(other) for derivation in derivations for other in others))


def printed_span(figure: Figure, digits: float = 1.0) -> tuple[float, float]:
    """The values that could be printed so. Labs cut off digits as well as round them, but not whole units."""
    number = float(figure.number)
    reach = (0.5 if figure.last_digit >= 1 else figure.last_digit * digits) * (
        1 + (_NOISE if digits < 1 else -_NOISE)
    )
    low, high = to_linear(number - reach, figure.unit), to_linear(number + reach, figure.unit)
    return (-math.inf if figure.bound == "<" else low), (math.inf if figure.bound == ">" else high)


def fits(figure: Figure, derivation: Derivation, digits: float = 1.0) -> bool:
    low, high = printed_span(figure, digits)
    return (low <= derivation.high and derivation.low <= high) or abs(
        amount(figure) - derivation.value
    ) <= SLACK * derivation.value


def _transposed(figure: Figure, right: float) -> bool:
    places = max(0, -int(figure.number.as_tuple().exponent))
    printed, wanted = f"{figure.number:f}", f"{from_linear(right, figure.unit):.{min(places, 20)}f}"
    differing = [at for at, pair in enumerate(zip(printed, wanted, strict=False)) if pair[0] != pair[1]]
    return sorted(printed) == sorted(wanted) and len(differing) == 2 and differing[1] - differing[0] == 1


def explain(figure: Figure, right: float, slips: Iterable[Slip]) -> Slip:
    """The likeliest slip. If two explain the figure equally well, both are named."""
    value = amount(figure)
    fitting = [one for one in slips if one.value > 0 and fits(figure, Derivation.exact(one.value), 0.5)]
    low, high = printed_span(figure, 0.5)
    fitting = [one for one in fitting if low <= one.value <= high] or sorted(
        fitting, key=lambda one: abs(one.value - value)
    )
    for places in (sign * count for count in range(1, _MOST_SLIPPED_PLACES + 1) for sign in (1, -1)):
        if value > 0 and fits(figure, Derivation.exact(right * 10.0**places), 0.5):
            size = f"{10 ** abs(places):,} times too {'large' if places > 0 else 'small'}"
            cause = f"A slipped decimal point, or a wrong unit: it is {size}."
            fitting.append(Slip("slipped-decimal", cause, value))
    if fitting:
        other = next(
            (one for one in fitting if one.code != fitting[0].code and one.severity == "error"), None
        )
        cause = fitting[0].cause + (f" Or: {other.cause}" if other and fitting[0].severity == "error" else "")
        return fitting[0]._replace(cause=cause)
    if _transposed(figure, right):
        return Slip("transposed-digits", "Two digits seem to be transposed.", value)
    return Slip(
        "mismatch", "It does not follow from the row's other figures, and no common slip explains it.", value
    )


def shown(value: float, unit: str) -> str:
    """A linear value in the unit that the exhibit prints."""
    number = from_linear(value, unit)
    return f"{show_db(number) if in_decibels(unit) else show(number)} {unit_suffix(unit)}".strip()


def as_printed(figure: Figure) -> str:
    return f"{figure.bound}{figure.text.split()[0].replace('-', '−')} {unit_suffix(figure.unit)}".strip()


def unit_suffix(unit: str) -> str:
    return "" if unit in ("numeric", "fraction") else show_unit(unit)
