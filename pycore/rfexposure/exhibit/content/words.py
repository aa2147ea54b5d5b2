"""Phrases and figures that several sections write alike."""

from collections.abc import Iterable

from ...expressions.writing import Step
from ...figures import show, show_db, show_distance, show_names
from ...quantities import to_db
from ...rules.base import BodyPart, Population
from ..notation import Notation

ABSENT = "–"

POPULATIONS: dict[Population, str] = {
    "general": "General population (uncontrolled)",
    "occupational": "Occupational (controlled)",
}
BODY_PARTS: dict[BodyPart, str] = {
    "head-body": "Head and body",
    "extremity": "Extremities only (hands, wrists, feet, ankles)",
    "implant": "Implanted",
}


def all_names(names: Iterable[str]) -> str:
    """`A, B and C`, with none left out."""
    listed = list(names)
    return show_names(listed, len(listed))


def one_line(text: str | None) -> str:
    return " ".join((text or "").split())


def as_lines(text: str | None) -> str:
    """With one kind of line break, and none at either end."""
    return "\n".join((text or "").strip().splitlines())


def figure(value: float | None) -> str:
    return ABSENT if value is None else show(value)


def decibels(value_db: float | None) -> str:
    return ABSENT if value_db is None else show_db(value_db)


def dbm(power_mw: float | None) -> str:
    return ABSENT if power_mw is None else show_db(to_db(power_mw))


def distance(distance_cm: float) -> str:
    return show_distance(distance_cm) if distance_cm else "0 mm (contact)"


def equation(step: Step) -> Notation:
    return Notation(step.equation)
