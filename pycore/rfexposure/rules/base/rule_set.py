"""A rule set, and its market."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ...notices import Notice
from .citations import Citation
from .exposure import MEASURED, Conditions, Exposure, Service
from .methods import Method
from .services import ServiceRules


class Certificate(NamedTuple):
    """A regulator's number for a product."""

    key: str
    """In the device file's `identification`."""
    label: str
    pattern: str
    named_by: str
    """Its labels in other people's documents, in small letters and parted by commas."""


class Market(NamedTuple):
    name: str
    named_by: str
    """A pattern for the words by which a document shows that it is for this market."""
    letter_paper: bool = False
    certificate: Certificate | None = None
    of_mobile_sources: str = ""
    of_portable_sources: str = ""
    """An exhibit says each of these two if it has such a source."""
    of_occupational_use: str = (
        "The product needs a label that says it is for occupational use only. Its user information must "
        "tell workers of their exposure, and how to keep it within the occupational limits."
    )
    output_power_may_be_eirp: bool = False
    """Whether its reports often print an EIRP as “output power”."""


class GeneralOnly(NamedTuple):
    """Bands in which a source takes the general limits, whatever the population."""

    bands_mhz: Sequence[tuple[float, float]]
    unless: Service
    citation: Citation
    warning: Notice

    def covers(self, source: Exposure) -> bool:
        inside = any(low <= source.low_mhz and source.high_mhz <= high for low, high in self.bands_mhz)
        return inside and source.service != self.unless


class ManualStatement(NamedTuple):
    """The sentences for a user manual, in one language. `meets` may name the `{clauses}` that were used."""

    language: Literal["en", "fr"]
    decimal_mark: str
    meets: str
    populations: Mapping[str, str]
    keep: str
    keep_each: str
    contact: str
    extremity: str
    antennas: str


def in_english(rules: str) -> ManualStatement:
    return ManualStatement(
        "en",
        ".",
        f"This equipment meets the RF exposure requirements of {rules} for {{population}}.",
        {
            "general": "the general population",
            "occupational": "occupational use only, by people who know of their exposure and can control it",
        },
        "When you install and use it, keep at least {distance} between its antennas and any person.",
        "When you install and use it, keep at least these distances between each radio's antenna and any "
        "person: {each}.",
        "It needs no separation distance.",
        "It was assessed for hands, wrists, feet and ankles only, not for use near the head or trunk.",
        "Do not use it with another antenna, or next to another working transmitter, unless that "
        "arrangement has been assessed.",
    )


@dataclass(frozen=True, eq=False)
class RuleSet:
    """One regulator's rules, in one edition."""

    id: str
    title: str
    market: Market
    basis: str
    """The documents that make up the rule set."""
    cited_by: str
    """A pattern for the words by which a document cites it."""
    methods: tuple[Method, ...]
    sum_citation: Citation
    statements: Sequence[ManualStatement]
    occupational_sum_citation: Citation | None = None
    """Takes the place of `sum_citation` when a term is held to the occupational limits."""
    general_only: GeneralOnly | None = None
    services: ServiceRules = ServiceRules()  # noqa: RUF009 (a tuple)
    warn: Callable[[Conditions], Sequence[Notice]] = lambda _: ()
    advise: Callable[[Exposure, bool], Sequence[Notice]] = lambda _source, _cleared: ()
    """Warnings for a source, given whether it and its sums pass."""
    note: str | None = None
    """For a rule set that a new filing would not take first, why."""
    alternative: str | None = None
    """Another rule set that the same regulator accepts in this one's place."""
    interpolated_table: str = ""
    """The name of the table that `Conditions.interpolate_distance` is about, if it has one."""

    @cached_property
    def by_id(self) -> dict[str, Method]:
        return {method.id: method for method in self.methods}

    @cached_property
    def field_method(self) -> Method | None:
        return next((method for method in self.methods if method.calculated_field), None)

    @cached_property
    def measured_method(self) -> Method:
        return next(method for method in self.methods if method.compares is MEASURED)

    @cached_property
    def range_ends_mhz(self) -> list[float]:
        return sorted({end for one in self.methods for end in (one.range.low_mhz, one.range.high_mhz)})

    def as_it_takes(self, source: Exposure) -> Exposure:
        """The source under the conditions that hold for it here."""
        general = self.general_only and self.general_only.covers(source)
        return source.under(population="general") if general else source

    @cached_property
    def exclusive_method(self) -> Method | None:
        """Its exemption that mixes with no other, if it has one."""
        return next((method for method in self.methods if method.exclusive), None)
