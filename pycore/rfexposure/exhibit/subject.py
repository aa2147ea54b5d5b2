"""What an exhibit is about: a device, and its assessment under each rule set that is exported."""

import hashlib
import json
from collections.abc import Sequence
from typing import NamedTuple

from .. import __version__
from ..assessment import Assessment, SourceResult, assess
from ..assessment.case import Case, cases
from ..device import Device
from ..errors import DeviceError
from ..figures import show_names
from ..rules.base import Citation, Conditions, Method, PrintedTable

PROGRAM = f"rfexposure {__version__}"


class Part(NamedTuple):
    """The device under one rule set."""

    case: Case
    assessment: Assessment

    @property
    def title(self) -> str:
        return f"{self.assessment.market}: {self.assessment.title}"

    @property
    def conditions(self) -> Conditions:
        return self.case.exposures[0].conditions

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

    def tables(self) -> dict[Method, list[PrintedTable]]:
        """The tables that limits were read from, each under the first method that reads it."""
        found: dict[Method, list[PrintedTable]] = {}
        for method, takers in self.by_method().items():
            tables = list(method.tables(self.conditions))
            if any(source.power_mw is None for source in takers):
                # A measured value is held to the SAR limits or to the power density limits.
                cited = {one for source in takers for one in source.citations}
                tables = [table for table in tables if table.citation in cited]
            elif self.conditions.body_part == "implant":
                tables = []
            found[method] = [one for one in tables if not any(one in earlier for earlier in found.values())]
        return found


def inputs_hash(device: Device) -> str:
    """SHA-256 of the device file with its keys sorted and no spacing, so that layout does not change it."""
    canonical = json.dumps(device.to_dict(), ensure_ascii=False, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(canonical.encode()).hexdigest()


class Subject(NamedTuple):
    """A device and the parts of its exhibit."""

    device: Device
    parts: Sequence[Part]

    @classmethod
    def of(cls, device: Device, only: str | None = None) -> "Subject":
        if only is not None and only not in device.rules:
            raise DeviceError(
                f"“{only}” is not a part of this exhibit: the device's rules are {show_names(device.rules)}"
            )
        # Which rule set a pin is meant for depends on all that are chosen, so none is dropped beforehand.
        parts = map(Part, cases(device), assess(device).assessments)
        return cls(device, [part for part in parts if only in (None, part.assessment.rules)])

    def pins(self, source: int) -> str:
        """Only those of the parts exported, so that a part on its own names no other procedure."""
        return "; ".join(dict.fromkeys(pin.id for part in self.parts if (pin := part.case.pins[source])))

    @property
    def passes(self) -> bool:
        return all(part.assessment.passes for part in self.parts)

    @property
    def letter_paper(self) -> bool:
        """Whether the first part is filed where the paper is Letter rather than A4."""
        return self.parts[0].assessment.market in ("United States", "Canada")
