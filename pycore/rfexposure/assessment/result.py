"""The result of an assessment. Its attributes are the keys of the JSON; docs/results.md describes them."""

import json
from dataclasses import dataclass, field
from typing import Any

from ..expressions.writing import Step
from ..notices import Notice
from ..rules.base import Citation, Kind
from ..verdicts import VERDICTS, Verdict


class Serializable:
    """A tree of dataclasses that can be written as JSON."""

    def to_json(self, indent: int | None = 2) -> str:
        return json.dumps(self, default=vars, ensure_ascii=False, allow_nan=False, indent=indent)

    def to_dict(self) -> dict[str, Any]:
        return dict(json.loads(self.to_json(None)))


@dataclass
class Shown:
    """A source's figures as text, with enough digits never to look like the other verdict."""

    value: str | None
    limit: str | None
    unit: str | None
    ratio: str | None
    contribution: str | None
    share: str | None = None
    """The ratio as a short percentage. None where the method does not apply."""


@dataclass
class OtherMethod:
    """A method that the source does not take."""

    method: str
    title: str
    applicable: bool
    passes: bool
    ratio: float | None
    shown_ratio: str | None
    reason: str | None


@dataclass
class SourceResult:
    """One source under one rule set."""

    name: str
    radio: str
    low_mhz: float
    high_mhz: float
    distance_cm: float
    gain_dbi: float | None
    power_mw: float | None
    eirp_mw: float | None
    erp_mw: float | None
    verdict: Verdict
    method: str | None
    method_title: str | None
    kind: Kind | None
    pinned: bool
    applicable: bool
    reason: str | None
    passes: bool
    frequency_mhz: float | None
    value: float | None
    limit: float | None
    unit: str | None
    ratio: float | None
    contribution: float | None
    shown: Shown
    working: list[Step]
    citations: list[Citation]
    other_methods: list[OtherMethod]
    warnings: list[Notice]
    min_distance_cm: float | None = None
    max_gain_dbi: float | None = None
    exclusion_value: float | None = None
    exclusion_value_rounded: float | None = None
    exclusion_limit: float | None = None
    field_v_m: float | None = None
    field_limit_v_m: float | None = None


@dataclass
class Term:
    """The source that stands for a radio in a sum."""

    radio: str
    source: str
    contribution: float | None
    shown: str | None


@dataclass
class Sum:
    """The worst sum of one set of radios that transmit together."""

    terms: list[Term]
    total: float
    shown_total: str
    complete: bool
    """False when a source in it has no method, or fails alone, so that the total proves nothing."""
    passes: bool
    citation: Citation
    text: str


@dataclass
class GatheredWarning:
    """A warning once, with the sources that it is about; none if it is about the whole assessment."""

    code: str
    message: str
    sources: list[str]
    id: str | None = None
    """Of an unconfirmed figure."""
    minor: bool = False
    """Whether it changes nothing for this result."""


@dataclass
class Unfinished:
    """An input whose absence is why the device does not pass."""

    source: str
    key: str


@dataclass
class FigureToConfirm:
    """A figure that the result rests on, and that the product has checked against no copy of the rule."""

    id: str
    clause: str
    subject: str
    confirmed: bool


@dataclass
class Dependence:
    """A declaration that a pass rests on, with the sources that would fail without it."""

    code: str
    message: str
    sources: list[str]


@dataclass
class Summary:
    """The verdict in plain words."""

    headline: str
    explanation: str
    margin: str | None
    next_step: str
    answer: str
    """Whether a test is needed, in one sentence."""
    unfinished: bool
    """Whether a missing input is all that is known to stand in the way."""


@dataclass
class Assessment:
    """The device under one rule set."""

    rules: str
    title: str
    market: str
    verdict: Verdict
    summary: Summary
    total: float | None
    shown_total: str | None
    complete: bool
    worst_case: list[str]
    worst_sum: int | None
    """The index in `sums` of the greatest sum."""
    sums: list[Sum]
    transmit_alone: list[str]
    warnings: list[Notice]
    gathered_warnings: list[GatheredWarning]
    sources: list[SourceResult]
    depends_on: list[Dependence] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    """The device's sources that do not exist in this market."""
    to_confirm: list[FigureToConfirm] = field(default_factory=list)
    shown_share: str | None = None
    """The total as a short percentage. None where the total proves nothing."""
    unfinished: list[Unfinished] = field(default_factory=list)
    together_decides: bool = False
    """Whether some radios fail together though each of their sources passes alone."""

    @property
    def passes(self) -> bool:
        return VERDICTS[self.verdict].passes


@dataclass
class Result(Serializable):
    """The device under each of its rule sets, and the worst verdict."""

    verdict: Verdict
    assessments: list[Assessment]

    @property
    def passes(self) -> bool:
        return VERDICTS[self.verdict].passes
