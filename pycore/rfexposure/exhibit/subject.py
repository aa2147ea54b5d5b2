"""What an exhibit is about: a device, and its assessment under each rule set that is exported."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .. import __version__
from ..assessment import Assessment, SourceResult, assess
from ..assessment.case import Case, cases
from ..assessment.choice import Choice, choose
from ..carried import ALL_MARKETS, packed
from ..device import Device, Source
from ..device.report import SECTION_DEFAULTS
from ..rules.base import Citation, Conditions, Method, Outcome, PrintedTable
from .narrowing import narrowed

PROGRAM = f"rfexposure {__version__}"


class Judged(NamedTuple):
    """A source under the method that it takes."""

    outcome: Outcome
    declared: Source
    result: SourceResult


class Part(NamedTuple):
    """The device under one rule set."""

    case: Case
    assessment: Assessment
    judged: Mapping[str, Judged]
    """By the source's name."""
    choice: Choice

    @classmethod
    def of(cls, case: Case, assessment: Assessment) -> "Part":
        choice = choose(case)
        outcomes = map(choice.outcome, range(len(case.sources)))
        judged = map(Judged, outcomes, case.sources, assessment.sources)
        return cls(case, assessment, {one.result.name: one for one in judged}, choice)

    @property
    def title(self) -> str:
        return f"{self.assessment.market}: {self.assessment.title}"

    @property
    def conditions(self) -> Conditions:
        return self.case.conditions

    def method_of(self, source: SourceResult) -> Method | None:
        return self.case.rule_set.by_id[source.method] if source.method else None

    def by_method(self) -> dict[Method, list[SourceResult]]:
        """The methods that some source takes, in the rule set's order."""
        return {
            method: takers
            for method in self.case.rule_set.methods
            if (takers := [source for source in self.assessment.sources if source.method == method.id])
        }

    def citations(self) -> list[Citation]:
        """Every clause that the result rests on, and no other."""
        found = [one for takers in self.by_method().values() for source in takers for one in source.citations]
        return list(dict.fromkeys([*found, *(one.citation for one in self.assessment.sums)]))

    def clauses_of(self, method: Method) -> list[str]:
        """Those that the method's sources are held to."""
        return list(dict.fromkeys(source.citations[0].clause for source in self.by_method()[method]))

    def use(self) -> list[str]:
        """Which of the market's rules the device comes under, by how close it is used."""
        market, close = self.case.rule_set.market, {exposure.close for exposure in self.case.exposures}
        said = (market.of_portable_sources if one else market.of_mobile_sources for one in sorted(close))
        return list(filter(None, said))

    def tables(self) -> dict[Method, list[PrintedTable]]:
        """The tables that limits were read from, each under the first method that reads it."""
        found: dict[Method, list[PrintedTable]] = {}
        for method, takers in self.by_method().items():
            taking = zip(self.case.exposures, self.choice.methods, strict=True)
            held_to = dict.fromkeys(exposure.conditions for exposure, taken in taking if taken is method)
            tables = list(dict.fromkeys(table for one in held_to for table in method.tables(one)))
            if any(source.power_mw is None for source in takers):
                # A measured value is held to the SAR limits or to the power density limits.
                cited = {one for source in takers for one in source.citations}
                tables = [table for table in tables if table.citation in cited]
            elif self.conditions.body_part == "implant":
                tables = []
            found[method] = [one for one in tables if not any(one in earlier for earlier in found.values())]
        return found


class Subject(NamedTuple):
    """A device and the parts of its exhibit."""

    device: Device
    parts: Sequence[Part]
    whole: Sequence[Case]
    """Each part's case, but with the sources of every market."""
    copy: Sequence[str]
    """The device file for the exhibit to carry, packed; empty if it is left out."""

    @classmethod
    def of(cls, device: Device, only: str | None = None, *, device_file: bool = True) -> "Subject":
        if only is not None:
            device = narrowed(device, only)
        parts = [Part.of(*pair) for pair in zip(cases(device), assess(device).assessments, strict=True)]
        return cls(device, parts, cases(device, every_source=True), packed(device) if device_file else ())

    def pins(self, source: int) -> str:
        """Only those that a part takes."""
        return "; ".join(dict.fromkeys(pin.id for case in self.whole if (pin := case.pins[source])))

    def markets(self) -> list[str]:
        """Where each source exists; all empty if none is kept to some markets."""
        named = ["; ".join(one.name for one in source.markets) for source in self.device.sources]
        return [one or ALL_MARKETS for one in named] if any(named) else named

    def has(self, section: str) -> bool:
        """Whether an optional section is printed."""
        if (chosen := getattr(self.device.sections, section, None)) is not None:
            return bool(chosen)
        default = SECTION_DEFAULTS[section]
        return len(self.parts) * len(self.device.sources) > 1 if default == "several" else bool(default)

    @property
    def passes(self) -> bool:
        return all(part.assessment.passes for part in self.parts)

    @property
    def letter_paper(self) -> bool:
        """Whether the first part is filed where the paper is Letter rather than A4."""
        return self.parts[0].case.rule_set.market.letter_paper
