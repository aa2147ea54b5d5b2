"""A rule set, and its market."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ...notices import Notice
from .citations import Citation
from .exposure import Conditions, Exposure
from .methods import Method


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
    output_power_may_be_eirp: bool = False
    """Whether its reports often print an EIRP as “output power”."""
    own_limits_only: bool = False
    """Whether the audit holds an exhibit for it alone to its own W/m², even where another market's fit."""


class ManualStatement(NamedTuple):
    """The sentences for a user manual, in one language."""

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
        "Install and use it with at least {distance} between its antennas and any person.",
        (
            "Install and use it with at least these distances between each radio's antenna and any "
            "person: {each}."
        ),
        "It needs no separation distance.",
        "It was assessed only for exposure of the hands, wrists, feet and ankles, not of the head or trunk.",
        "Other antennas, or use together with other transmitters, need a new assessment.",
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
    def exclusive_method(self) -> Method | None:
        """Its exemption that mixes with no other, if it has one."""
        return next((method for method in self.methods if method.exclusive), None)
