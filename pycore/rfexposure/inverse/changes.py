"""Edits to the device file, in the units that the user wrote, and rounded to the side that passes."""

import math
from collections.abc import Iterator, Sequence
from decimal import ROUND_FLOOR, Context, Decimal
from typing import Any

from .. import quantities
from ..device import Device, Source
from ..figures import plain, show_distance, within
from ..power import directional_gain_dbi
from ..units import UNITS, db_per_decade, in_decibels
from .answers import Change
from .headroom import STEPS_PER_DB, steps_down

_ROUNDED_DOWN = Context(prec=4, rounding=ROUND_FLOOR)
_METRIC = ("mm", "cm", "m")
_RADIATED = ("eirp", "erp", "field_strength")


def cut_for(excess_db: float) -> float:
    """The least whole step that takes so much away; 0 where there is no excess."""
    return -steps_down(-excess_db) / STEPS_PER_DB if excess_db > 0 else 0.0


def _lowered(text: str, cut_db: float) -> str:
    number, unit = quantities.as_written(text)
    if in_decibels(unit):
        number -= Decimal(plain(cut_db))
    else:
        number = _ROUNDED_DOWN.multiply(number, Decimal(math.pow(10, -cut_db / db_per_decade(unit))))
    return f"{number.normalize() + 0:f} {'x' if unit == 'numeric' else unit}"


def lower_power(index: int, source: Source, cut_db: float) -> Iterator[Change]:
    """Nothing for a measured value."""
    if source.slot_powers:
        yield Change(["sources", index, "slot_powers"], [_lowered(one, cut_db) for one in source.slot_powers])
    for key in ("power", *_RADIATED):
        if text := getattr(source, key):
            yield Change(["sources", index, key], _lowered(text, cut_db))


def lower_gains(index: int, source: Source, cuts_db: Sequence[float]) -> Iterator[Change]:
    """With a cut for each antenna. The transmitter stays, so a radiated power falls with the gain."""
    if not any(cuts_db):
        return
    pairs = list(zip(source.gains, cuts_db, strict=True))
    gains = [_lowered(text, cut_db) if cut_db else text for text, cut_db in pairs]
    yield Change(["sources", index, "gain"], gains[0] if isinstance(source.gain, str) else gains)
    if not (source.power or source.slot_powers):
        before_dbi, after_dbi = (
            directional_gain_dbi(
                [quantities.gain_dbi(text) - taken * cut_db for text, cut_db in pairs],
                correlated=source.combined_as == "correlated",
            )
            for taken in (0, 1)
        )
        yield from lower_power(index, source, cut_for(before_dbi - after_dbi))


def _distance_like(text: str, distance_cm: float) -> str:
    """Inches and feet would be rounded up twice, and the manual would then state more than the fix did."""
    unit = quantities.as_written(text)[1]
    if unit not in _METRIC:
        return show_distance(distance_cm)
    return f"{plain(distance_cm / float(UNITS[unit].worth))} {unit}"


def move_away(device: Device, distance_cm: float) -> Iterator[Change]:
    """What is already farther stays where it is."""
    stated: list[tuple[list[str | int], str | None]] = [
        (["sources", index, "distance"], one.distance) for index, one in enumerate(device.sources)
    ]
    if not all(one.distance for one in device.sources):
        stated.insert(0, (["distance"], device.distance))
    for path, text in stated:
        if text and not within(distance_cm, quantities.distance_cm(text)):
            yield Change(path, _distance_like(text, distance_cm))


def free_pins(device: Device, method_ids: Sequence[str]) -> Iterator[Change]:
    for index, source in enumerate(device.sources):
        if len(kept := [pin for pin in source.pins if pin not in method_ids]) < len(source.pins):
            yield Change(["sources", index, "method"], kept or None)


def applied(content: dict[str, Any], changes: Sequence[Change]) -> dict[str, Any]:
    """A copy of a device file's content, with the changes made."""
    changed = content | {"sources": [dict(source) for source in content["sources"]]}
    for change in changes:
        *parents, key = change.path
        holder: Any = changed
        for step in parents:
            holder = holder[step]
        if change.value is None:
            holder.pop(key, None)
        else:
            holder[key] = change.value
    return changed
