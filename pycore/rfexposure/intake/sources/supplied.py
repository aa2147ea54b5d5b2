"""The quantities that the user gives for rows which state none."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ... import quantities
from ...device.problems import quoted
from ...errors import DeviceError, Problem
from ...numerals import QuantityError
from ..choices import Choices
from ..figures.amounts import computed
from ..meanings.labels import MEANINGS
from ..meanings.model import Column, Entry
from ..readers.model import Line

_READERS: dict[str, tuple[Callable[[str], tuple[float, ...]], str]] = {
    "distance": (lambda text: (quantities.distance_cm(text),), "cm"),
    "gain": (lambda text: (quantities.gain_dbi(text),), "dBi"),
    "frequency": (quantities.band_mhz, "MHz"),
    "measured_at": (lambda text: (quantities.measuring_distance_cm(text),), "cm"),
}
GIVEN = Line("", "your answer", ())


def as_entries(meaning: str, text: str, line: Line = GIVEN, heading: str = "") -> tuple[Entry, ...]:
    """A quantity that is written as in the device file, and keeps that spelling."""
    read, unit = _READERS[meaning]
    column = Column(-1, heading or MEANINGS[meaning].label, meaning, chosen=line is GIVEN)
    try:
        return tuple(Entry(column, replace(computed(one, unit), written=text), line) for one in read(text))
    except QuantityError as error:
        raise DeviceError(
            [Problem((meaning,), f"the {MEANINGS[meaning].label.lower()} given", f"{quoted(text)}: {error}")]
        ) from None


def check_supplied(choices: Choices) -> list[Problem]:
    problems: list[Problem] = []
    for meaning in (one for one in _READERS if getattr(choices, one)):
        try:
            as_entries(meaning, getattr(choices, meaning))
        except DeviceError as error:
            problems += error.problems
    return problems


def usable_choices(choices: Choices) -> Choices:
    """Without the quantities that cannot be read, such as one that is still being typed."""
    unreadable: dict[str, Any] = {str(problem.path[0]): None for problem in check_supplied(choices)}
    return replace(choices, **unreadable)
