"""One case of a method: the value and the limit over a range of frequency, and what is said about them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any, NamedTuple

from ...expressions import Formula, Symbols, Values, parse
from ...expressions.formula import possible_branches
from ...figures import within
from ...notices import Notice
from .citations import Citation
from .exposure import CONDITIONS, SYMBOLS, Exposure

Remark = Citation | Notice | str | Callable[[Values], Notice]
"""A clause that the result rests on, a warning, or a sentence for the exhibit with symbols in braces."""


class When:
    """Remarks that hold under a condition, or always if it is empty."""

    def __init__(self, condition: str, *remarks: Remark) -> None:
        self.condition, self.remarks = condition, remarks


def contribution(expression: str) -> Formula:
    """What a source adds to a sum, where that is not its ratio."""
    return Formula(f"contribution = {expression}", label="Contribution to a sum", inline=True)


def _conditions_of(source: Exposure) -> dict[str, float]:
    values = Values(SYMBOLS, source=source)
    return {one.symbol: values[one.symbol] for one in CONDITIONS}


@dataclass(frozen=True, eq=False)
class Provision:
    """The limit must be least at a band's edge, at one of `breakpoints_mhz`, or at `least_at`."""

    low_mhz: float
    high_mhz: float
    value: Formula
    limit: Formula
    condition: str = ""
    where: Sequence[Formula] = ()
    """Further symbols of its formulas."""
    breakpoints_mhz: Sequence[float] = ()
    least_at: str = ""
    stops_short: bool = False
    """Whether `high_mhz` itself belongs to the next provision."""
    decides: str = "ratio"
    """What must be at most 1."""
    contribution: Formula = Formula("contribution = ratio", inline=True)  # noqa: RUF009 (it is frozen)
    remarks: Sequence[When] = ()
    remarks_in_a_sum: Sequence[When] = ()
    figures: Mapping[str, str] = field(default_factory=dict)
    """Further keys of a source's result."""
    equations: Sequence[Formula] = ()
    """Those that an exhibit displays."""
    name: str = ""
    tabulated: bool = False
    """Whether it is a row of a `LimitTable`, whose worst frequency is the same at any distance."""

    @cached_property
    def symbols(self) -> Symbols:
        ratio = Formula(f"ratio = {self.value.symbol} / {self.limit.symbol}")
        return SYMBOLS.with_also(*self.where, self.value, self.limit, ratio, self.contribution)

    @cached_property
    def function(self) -> Callable[[str], Callable[..., Any]]:
        """An expression in its symbols, as a function of the source and the frequency."""
        return cache(self.symbols.compiled)

    @cached_property
    def work_out(self) -> Callable[..., tuple[float, float, float, float]]:
        return self.function(f"[{self.value.symbol}, {self.limit.symbol}, contribution, {self.decides}]")

    @cached_property
    def shown_symbols(self) -> list[str]:
        """Those that the working leads to, up to the ratio."""
        more = (name for text in (*self.figures.values(), self.decides) for name in parse(text).names)
        return [self.value.symbol, self.limit.symbol, *more]

    @cached_property
    def varies_with(self) -> set[str]:
        """Every symbol that the limit rests on."""
        return set(self.symbols.needed([self.limit.symbol]))

    @cached_property
    def varies_with_frequency(self) -> bool:
        return "f" in self.symbols.needed(["contribution", *parse(self.decides).names])

    @cached_property
    def _falls(self) -> bool:
        """A table's entry only rises or only falls along its row."""
        first, last = (Values(self.symbols, f=one)["entry"] for one in (self.low_mhz, self.high_mhz))
        return last < first

    def edges_mhz(self, source: Exposure) -> Sequence[float]:
        """The frequencies to try at any distance; none if the band is outside."""
        low_mhz, high_mhz = max(source.low_mhz, self.low_mhz), min(source.high_mhz, self.high_mhz)
        if low_mhz > high_mhz or (self.stops_short and low_mhz == self.high_mhz):
            return ()
        if self.tabulated:
            return (high_mhz if self._falls else low_mhz,)
        if low_mhz == high_mhz or not self.varies_with_frequency:
            return (low_mhz,)
        return (low_mhz, *[one for one in self.breakpoints_mhz if low_mhz < one < high_mhz], high_mhz)

    def held(self, source: Exposure) -> dict[str, float]:
        """The symbols that no power, frequency or distance changes."""
        band = {"f_low": source.low_mhz, "f_high": source.high_mhz, "edge": source.near_field_cm}
        return self.symbols.settled(_conditions_of(source)) | band

    def citations(self) -> Iterator[Citation]:
        remarks = (one for when in (*self.remarks, *self.remarks_in_a_sum) for one in when.remarks)
        return (one for one in remarks if isinstance(one, Citation))


class Trial(NamedTuple):
    """A provision worked out at one frequency. A figure that its formula leaves undefined is NaN."""

    provision: Provision
    source: Exposure
    frequency_mhz: float
    value: float
    limit: float
    contribution: float
    deciding_ratio: float

    def of(self, expression: str) -> float:
        return float(self.provision.function(expression)(self.source, self.frequency_mhz))

    def values(self) -> Values:
        return Values(self.provision.symbols, source=self.source, f=self.frequency_mhz)

    def remarks(self, listed: Sequence[When]) -> list[Remark]:
        holding = (one for one in listed if not one.condition or self.of(one.condition))
        return [remark for one in holding for remark in one.remarks]


InForce = Sequence[tuple[Provision, str]]
"""The provisions that can hold under some conditions of use, each with the rest of its condition."""


def in_force(provisions: Iterable[Provision], source: Exposure) -> InForce:
    tests = ((one, Formula(f"holds = 1 if {one.condition or 1}")) for one in provisions)
    held = _conditions_of(source)
    return [(one, rest) for one, test in tests for _, rest in possible_branches(test, held)]


def trials(provisions: InForce, source: Exposure) -> list[Trial]:
    """The worst comes first: one that fails before one that passes, then the greatest ratio."""
    low_mhz, high_mhz, found = source.low_mhz, source.high_mhz, []
    for one, rest in provisions:
        if one.low_mhz > high_mhz or low_mhz > one.high_mhz or (rest and not one.function(rest)(source, 0)):
            continue
        tried = one.edges_mhz(source)
        if (
            one.least_at
            and tried
            and tried[0] < (least_mhz := one.function(one.least_at)(source, 0)) < tried[-1]
        ):
            tried = sorted([*tried, least_mhz])
        for at_mhz in tried:
            # A search makes millions of trials, and this skips the slow part of the constructor.
            found.append(tuple.__new__(Trial, (one, source, float(at_mhz), *one.work_out(source, at_mhz))))  # noqa: PERF401
    if len(found) > 1:
        found.sort(
            key=lambda one: (
                within(one.deciding_ratio),
                one.limit / one.value if one.value > 0 else one.limit,
            )
        )
    return found
