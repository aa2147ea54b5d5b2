"""The cases in tests/cases/: a device, and what a filing printed or a rule demands for it."""

import json
import math
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from rfexposure import Assessment, Device, parse_device

from ..paths import ROOT

CASES = ROOT / "tests" / "cases"
RELATIVE_SLACK = 0.015
DECIBEL_SLACK = 0.065

_KEYS = {
    "eirp": ("eirp_mw", "mW"),
    "erp": ("erp_mw", "mW"),
    "power": ("power_mw", "mW"),
    "min_distance": ("min_distance_cm", "cm"),
    "max_gain": ("max_gain_dbi", "dBi"),
}
_SCALES = {"mW": 1, "W": 1000, "mW/cm2": 10, "W/m2": 1, "cm": 1, "m": 100, "W/kg": 1, "dBi": 1}


class Published(NamedTuple):
    """A figure as a document prints it. `right` is the recomputed value where the document is wrong."""

    source: str | None
    field: str
    text: str
    unit: str | None
    right: float | None = None

    def ours(self, assessment: Assessment) -> float:
        """The same figure from an assessment, in the document's unit."""
        if self.source is None:
            return float(getattr(assessment, self.field))
        source = next(source for source in assessment.sources if source.name == self.source)
        key, unit = _KEYS.get(self.field, (self.field, source.unit or ""))
        value = float(getattr(source, key))
        if self.unit == "dBm":
            return 10 * math.log10(value)
        return value * _SCALES[unit] / _SCALES[self.unit] if self.unit else value

    def agrees(self, value: float) -> bool:
        """Labs round as they go, so a figure is matched to 1.5% or to its last printed digit."""
        if self.right is not None:
            return math.isclose(value, self.right, rel_tol=1e-3)
        printed = Decimal(self.text)
        slack = DECIBEL_SLACK if self.unit in ("dBm", "dBi") else RELATIVE_SLACK * abs(float(printed))
        return abs(value - float(printed)) <= max(slack, math.pow(10, int(printed.as_tuple().exponent)))


@dataclass(frozen=True)
class Case:
    group: str
    name: str
    about: str
    origin: str | None
    device: Device
    published: list[Published]
    verdict: str | None
    warnings: list[str]
    depends_on: dict[str, bool]
    """Codes that must, or must not, be listed."""
    lab_errors: list[str]


def load_cases() -> list[Case]:
    cases = []
    for path in sorted(CASES.glob("*/*.json"), key=lambda path: (path.parent.name, path.stem)):
        data = json.loads(path.read_text(encoding="utf-8"))
        cases.append(
            Case(
                group=path.parent.name,
                name=path.stem,
                about=data["about"],
                origin=data.get("origin"),
                device=parse_device(data["device"]),
                published=[Published(*row) for row in data["published"]],
                verdict=data.get("verdict"),
                warnings=data.get("warnings", []),
                depends_on=data.get("depends_on", {}),
                lab_errors=data.get("lab_errors", []),
            )
        )
    return cases
