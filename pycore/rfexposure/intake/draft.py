"""A source in the making, and what the user supplies for it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from .. import quantities
from ..device.problems import quoted
from ..errors import Problem
from ..numerals import QuantityError
from ..rules.base import Notice
from .amounts import amount
from .cells import Figure
from .choices import Choices
from .document import Document
from .headings import MEANINGS
from .tables.rows import Entry, Row

_SUPPLIED: dict[str, Callable[[str], object]] = {
    "distance": quantities.distance_cm,
    "gain": quantities.gain_dbi,
    "frequency": quantities.band_mhz,
    "measured_at": quantities.measuring_distance_cm,
}
_ASKED = {
    "distance": "no distance is stated; give the separation from people, such as 20 cm or 5 mm",
    "frequency": "no frequency is stated; give it, such as 2402-2480 MHz",
    "measured_at": "a field strength needs the distance it was measured at, such as 3 m",
}


def check_supplied(choices: Choices) -> list[Problem]:
    """The faults in the quantities that the user supplies."""
    problems = []
    for key, read in _SUPPLIED.items():
        try:
            if text := getattr(choices, key):
                read(text)
        except QuantityError as error:
            problems.append(
                Problem((key,), f"the {MEANINGS[key].label.lower()} given", f"{quoted(text)}: {error}")
            )
    return problems


def usable_choices(choices: Choices) -> Choices:
    """Without the quantities that cannot be read, such as one that is still being typed."""
    unreadable: dict[str, Any] = {str(problem.path[0]): None for problem in check_supplied(choices)}
    return replace(choices, **unreadable)


@dataclass(eq=False)
class Draft:
    """A row on its way to being a source. `cautious` takes the worse of two figures that disagree."""

    row: Row
    document: Document
    choices: Choices
    cautious: bool = True
    source: dict[str, Any] = field(default_factory=dict)
    basis: Entry | None = None
    """The power that the source was given."""
    gains: list[Entry] = field(default_factory=list)
    lacking: list[str] = field(default_factory=list)
    """What neither the table nor its text states, whether or not the user has supplied it."""
    supplied: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)

    def warn(self, code: str, message: str) -> None:
        self.warnings.append(Notice(code, message))

    def refuse(self, cause: str) -> None:
        self.problems.append(Problem(("row", self.row.line.key), self.row.place, cause))

    def from_elsewhere(self, meaning: str) -> str | None:
        """What the user gives, or else the text around the table, for a row that states none."""
        self.lacking.append(meaning)
        if text := getattr(self.choices, meaning):
            self.supplied.append(meaning)
            return str(text)
        if remark := self.document.remark(meaning, self.row.table):
            text = band_text(list(remark.figures)) if meaning == "frequency" else remark.figures[0].text
            self.warn(
                "from-text",
                f"{MEANINGS[meaning].label} {text} was taken from the text of {remark.line.place}.",
            )
            return text
        if meaning in _ASKED:
            self.problems.append(Problem((meaning,), self.row.place, _ASKED[meaning], missing=True))
        return None


def band_text(figures: list[Figure]) -> str:
    low, high = min(figures, key=amount), max(figures, key=amount)
    if low is high:
        return low.text
    return f"{low.text.split()[0] if low.unit == high.unit else low.text}-{high.text}"
