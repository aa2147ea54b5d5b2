"""The rule sets and the conditions of use that an exhibit shows. Words that are not known relax nothing."""

from collections.abc import Sequence
from typing import Any

from ...numerals import NUMBER, QuantityError, read_number, tidy
from ...rules import RULE_SETS
from ..readers.model import Line
from .prose import after, bare, squeezed

SEPARATION = "Separation distance"
SPACING = "Antenna spacing"
_LABELS = (SEPARATION, "Population", "Body part", "Reflection factor", "Interpolate distance", SPACING)
_REFLECTIONS = (1, 2.56, 4)
_ASSESSED_UNDER = squeezed("The device is assessed under")


def read_facts(lines: Sequence[Line]) -> dict[str, str]:
    """The text of each condition, by its label. Only the separation runs on over several lines."""
    facts: dict[str, str] = {}
    label = ""
    for line in lines:
        if found := [(one, text) for one in _LABELS if (text := after(one, line)) is not None]:
            label, facts[found[0][0]] = found[0]
        elif label == SEPARATION:
            facts[label] += f" {bare(line)}"
    return facts


def _reflection(text: str) -> float:
    """The least factor that a device file takes and that is not below the one shown."""
    try:
        shown = float(read_number(found)) if (found := NUMBER.match(tidy(text))) else _REFLECTIONS[-1]
    except QuantityError:
        shown = _REFLECTIONS[-1]
    return next((factor for factor in _REFLECTIONS if factor >= shown), _REFLECTIONS[-1])


def _body_part(text: str) -> str | None:
    if "head" in text or "body" in text:
        return None
    return "extremity" if text.startswith("extremit") else "implant" if text.startswith("implant") else None


def read_conditions(facts: dict[str, str]) -> dict[str, Any]:
    """The keys of the device file that differ from their defaults."""
    reflection = _reflection(facts.get("Reflection factor", "1"))
    occupational = facts.get("Population", "").lower().startswith("occupational")
    settings = {
        "population": "occupational" if occupational else None,
        "body_part": _body_part(facts.get("Body part", "").lower()),
        "reflection": reflection if reflection != 1 else None,
        "interpolate_distance": facts.get("Interpolate distance", "").lower().startswith("yes"),
        "antenna_spacing": facts.get(SPACING),
    }
    return {key: value for key, value in settings.items() if value}


def unread_conditions(facts: dict[str, str]) -> list[str]:
    """Every exhibit states the body part, and an implant taken for a worn device could pass wrongly."""
    return [] if "Body part" in facts else ["The body part could not be read, so head and body was taken."]


def read_rules(summary: Sequence[Line], rest: Sequence[Line]) -> list[str]:
    """Those in the table of results, and those that a part opens with, whose words no column can part."""
    top, below = ("".join(squeezed(line.text) for line in lines) for lines in (summary, rest))
    bases = {rules: squeezed(rule_set.basis) for rules, rule_set in RULE_SETS.items()}
    listed = {rules: at for rules, basis in bases.items() if (at := top.find(basis)) >= 0}
    opened = {rules: at for rules, basis in bases.items() if (at := below.find(_ASSESSED_UNDER + basis)) >= 0}
    fuller, other = sorted((listed, opened), key=len, reverse=True)
    return list(dict.fromkeys([*sorted(fuller, key=fuller.__getitem__), *other]))
