"""The inverse answers. Their attributes are the keys of the JSON; docs/results.md describes them."""

from dataclasses import dataclass, field
from typing import Literal

from ..assessment.result import Serializable

FixKind = Literal[
    "free-pins", "give-gain", "distance", "one-distance", "power", "gain", "duty-cycle", "antenna-spacing",
    "interpolate", "rule-set", "measure", "all-powers", "several", "not-covered", "keep-apart",
]  # fmt: skip

GainBound = Literal["exposure", "service", "grant"]


@dataclass
class Headroom:
    """How far one source may change, with the others as they are, for it and its radio's sums to pass."""

    name: str
    enough: bool
    """Whether the whole device passes once this source is within these figures."""
    power_change_db: float | None = None
    max_power_dbm: float | None = None
    gain_change_db: float | None = None
    max_gain_dbi: float | None = None
    any_gain: bool = False
    """True where the method that clears the source does not depend on its gain."""
    max_duty_percent: float | None = None
    note: str | None = None
    """Why a figure is absent."""
    remark: str | None = None
    """How to read the figures, where they are not a plain conducted power and one antenna's gain."""
    allowed_gain_dbi: float | None = None
    """The gain to offer: `max_gain_dbi`, or what the field, the service's cap or the grant allows."""
    allowed_gain_change_db: float | None = None
    gain_limited_by: GainBound | None = None
    gain_reason: str | None = None
    """A phrase that names the bound."""


@dataclass
class Antenna:
    """The greatest gain of a named antenna, with all of its sources changed together."""

    name: str
    allowed_gain_dbi: float | None
    """Where a source has several antennas, that of each."""
    gain_limited_by: GainBound | None
    gain_reason: str
    """A phrase that names the bound, or says why there is no figure."""
    limiting_source: str | None
    sources: list[str]
    any_gain: bool = False


@dataclass
class ManualText:
    """The text for the user manual, in one language."""

    language: Literal["en", "fr"]
    text: str


@dataclass
class Change:
    """One edit of the device file. A value of None removes the key."""

    path: list[str | int]
    value: str | bool | list[str] | list[list[str]] | None


@dataclass
class Fix:
    """One way out for a device that does not pass."""

    kind: FixKind
    message: str
    source: str | None = None
    rules: str | None = None
    """For the kind `rule-set`, the one to choose."""
    changes: list[Change] = field(default_factory=list)
    """Empty where it cannot be applied."""
    fails_in: list[str] = field(default_factory=list)
    """The chosen rule sets under which the device does not pass after the changes."""


@dataclass
class Answers:
    """The inverse answers under one rule set."""

    rules: str
    passes: bool
    least_distance_cm: float | None
    manual_distance_cm: float | None
    distance_frees_pins: bool
    """True where the distances hold only once every method is chosen automatically."""
    distance_note: str
    sources: list[Headroom]
    gain_note: str
    responsible: list[str]
    fixes: list[Fix]
    statement_distance_cm: float | None = None
    """What the user manual states: the assessed distance, raised where the field is over the limit."""
    statement_note: str = ""
    statements: list[ManualText] = field(default_factory=list)
    antennas: list[Antenna] = field(default_factory=list)
    gain_offers: list[Antenna] = field(default_factory=list)
    """For every antenna, named or not, a figure that can be typed in as it is, or why there is none."""


@dataclass
class Solution(Serializable):
    """The inverse answers under each of the device's rule sets."""

    answers: list[Answers]
