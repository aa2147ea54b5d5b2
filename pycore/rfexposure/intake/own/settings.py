"""The name, identification, rule sets and conditions that an exhibit shows, against those that it carries."""

import math
from collections.abc import Mapping
from typing import Any

from ... import quantities
from ...carried import IDENTIFICATION_LABELS
from ...device import Device
from ...numerals import QuantityError
from ...rules import RULE_SETS
from .opening import as_printed
from .prose import squeezed
from .sources import ROUNDING

_CONDITIONS = {
    "rules": "the rule sets",
    "population": "the population",
    "body_part": "the body part",
    "reflection": "the reflection factor",
    "interpolate_distance": "the interpolation of distance",
    "antenna_spacing": "the antenna spacing",
}


def _same_spacing(one: str, other: str) -> bool:
    try:
        return math.isclose(quantities.distance_cm(one), quantities.distance_cm(other), rel_tol=ROUNDING)
    except QuantityError:
        return False


def _written(value: object) -> str:
    if value is None or isinstance(value, bool):
        return {None: "none", True: "yes", False: "no"}[value]
    return (
        ", ".join(value)
        if isinstance(value, tuple)
        else f"{value:g}"
        if isinstance(value, float)
        else str(value)
    )


def _conditions(shown: Mapping[str, Any], copy: Device) -> tuple[dict[str, Any], list[str]]:
    changes, edits = {}, []
    for key, label in _CONDITIONS.items():
        before, now = getattr(copy, key), shown.get(key, Device.model_fields[key].default)
        if key == "rules":
            now = tuple(shown.get(key, before))
        if key == "interpolate_distance" and not any(RULE_SETS[one].interpolated_table for one in copy.rules):
            # It was not printed, and must not come into force unseen with another rule set.
            before = False
            if "rules" in changes:
                changes[key] = shown.get(key)
        if before != now and not (key == "antenna_spacing" and before and now and _same_spacing(before, now)):
            changes[key] = shown.get(key)
            edits.append(f"{label} ({_written(before)}, now {_written(now)})")
    return changes, edits


def _opening(shown: Mapping[str, Any], carried: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    if as_printed(shown) == as_printed(carried):
        return {}, []
    changes, edits = {}, []
    if squeezed(shown.get("name", "")) != squeezed(carried.get("name", "")):
        changes["name"] = shown.get("name")
        edits.append("the product's name")
    now, fields = shown.get("identification", {}), dict(carried.get("identification", {}))
    for key, label in IDENTIFICATION_LABELS.items():
        if squeezed(now.get(key, "")) != squeezed(fields.get(key, "")):
            fields[key] = now.get(key)
            changes["identification"] = {key: text for key, text in fields.items() if text} or None
            edits.append(f"the field “{label}”")
    return changes, edits


def merge_settings(shown: Mapping[str, Any], copy: Device) -> tuple[dict[str, Any], list[str]]:
    """The carried device file with these edits made, and the edits in words."""
    carried = copy.to_dict()
    (conditions, edits), (opening, more) = _conditions(shown, copy), _opening(shown, carried)
    merged = carried | conditions | opening
    return {key: value for key, value in merged.items() if value is not None}, edits + more
