"""The sources that an exhibit shows, against those that it carries.

They are compared by value, since a workbook shows each figure in a unit of its own.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ... import quantities
from ...device import Device
from ...device.problems import quoted
from ...device.relations import POWER_KEYS
from ...figures import show_names
from ...numerals import QuantityError
from ...power import directional_gain_dbi
from ...rules import RULE_SETS, pins_for
from ...rules.base import DECIDING_SERVICES, Market

SourceKeys = dict[str, Any]
"""A source as the device file has it."""
ROUNDING = 1e-8
"""Relative. An exhibit prints a converted input to ten digits or more."""

_Value = Sequence[float | str]
_RADIATED = ("eirp", "erp", "field_strength")


class _Input(NamedTuple):
    """Keys of a source that are edited as one."""

    label: str
    keys: tuple[str, ...]
    value: Callable[[SourceKeys], _Value]


class EditedSources(NamedTuple):
    """The shown sources, each with the copy's own text wherever it was not edited."""

    sources: list[SourceKeys]
    renamed_radios: dict[str, str]
    edits: list[str]


def _listed(value: str | Sequence[str] | None) -> Sequence[str]:
    return [value] if isinstance(value, str) else value or []


def _power(source: SourceKeys) -> _Value:
    key = next((key for key in POWER_KEYS if key in source), "")
    if key == "evaluated":
        return quantities.measured_value(source[key])
    if key == "field_strength":
        return [key, quantities.field_v_m(source[key]), quantities.distance_cm(source.get("measured_at", ""))]
    return [key, *map(quantities.power_mw, _listed(source.get(key)))]


def _gains(source: SourceKeys) -> _Value:
    gains_dbi = [quantities.gain_dbi(text) for text in _listed(source.get("gain"))]
    if not gains_dbi:
        return []
    # The combined gain is all that counts, and all that a workbook shows beside a radiated power.
    radiated = any(key in source for key in _RADIATED)
    correlated = source.get("combining", "uncorrelated" if radiated else "correlated") == "correlated"
    return [quantities.from_db(directional_gain_dbi(gains_dbi, correlated=correlated))]


def _figure(label: str, key: str, read: Callable[[str], float], default: str) -> _Input:
    return _Input(label, (key,), lambda source: [read(source.get(key, default))])


_POWER = _Input("power", (*POWER_KEYS, "measured_at"), _power)
_GAIN = _Input("gain", ("gain", "combining"), _gains)
_INPUTS = (
    _Input("frequency", ("frequency",), lambda source: quantities.band_mhz(source.get("frequency", ""))),
    _POWER,
    _GAIN,
    _figure("tolerance", "tolerance", quantities.tolerance_db, "0 dB"),
    _figure("cable loss", "cable_loss", quantities.loss_db, "0 dB"),
    _figure("duty cycle", "duty_cycle", quantities.duty_fraction, "100 %"),
    _figure("distance", "distance", quantities.distance_cm, ""),
)


def _value(one: _Input, source: SourceKeys) -> _Value:
    try:
        return one.value(source)
    except QuantityError:
        # Equal to nothing, so the faulty text is kept for the device's validation to report.
        return [math.nan]


def _same(values: _Value, others: _Value) -> bool:
    return len(values) == len(others) and all(
        one == other
        if isinstance(one, str) or isinstance(other, str)
        else math.isclose(one, other, rel_tol=ROUNDING)
        for one, other in zip(values, others, strict=True)
    )


def radio_of(source: SourceKeys) -> str:
    return str(source.get("radio") or source["name"])


def _written(source: SourceKeys, keys: Sequence[str]) -> str:
    return ", ".join(text for key in keys for text in _listed(source.get(key))) or "none"


def _figures(source: SourceKeys) -> tuple[str, ...]:
    values = (value for one in _INPUTS for value in _value(one, source))
    return tuple(value if isinstance(value, str) else f"{value:.7g}" for value in values)


def _partners(shown: Sequence[SourceKeys], carried: Sequence[SourceKeys]) -> list[SourceKeys | None]:
    """For each row, the carried source of its name, or else one that has gone and had its very figures."""
    by_name, names = {source["name"]: source for source in carried}, {source["name"] for source in shown}
    gone: dict[tuple[str, ...], list[SourceKeys]] = {}
    for source in (one for one in reversed(carried) if one["name"] not in names):
        gone.setdefault(_figures(source), []).append(source)
    return [
        by_name.get(source["name"]) or (alike.pop() if (alike := gone.get(_figures(source))) else None)
        for source in shown
    ]


def _printed_pins(source: SourceKeys, rules: Sequence[str]) -> list[str]:
    pins = _listed(source.get("method"))
    return list(dict.fromkeys(pin for one in rules for pin in pins_for(one, pins, rules)))


def _markets(source: SourceKeys) -> set[Market]:
    return {RULE_SETS[one].market for one in source.get("rules", ())}


def _merged(shown: SourceKeys, carried: SourceKeys, rules: Sequence[str]) -> tuple[SourceKeys, list[str]]:
    edited = [one for one in _INPUTS if not _same(_value(one, shown), _value(one, carried))]
    # A released exhibit shows the correlated gain beside a radiated power too, and that is no edit.
    if _GAIN in edited and _same(_value(_GAIN, shown), _value(_GAIN, {"combining": "correlated"} | carried)):
        edited.remove(_GAIN)
    changes = [(one.label, one.keys) for one in edited]
    if list(_listed(shown.get("method"))) != _printed_pins(carried, rules):
        changes.append(("pinned method", ("method",)))
    if shown.get("service") != (
        service if (service := carried.get("service")) in DECIDING_SERVICES else None
    ):
        changes.append(("service", ("service",)))
    if _markets(shown) != _markets(carried):
        changes.append(("markets", ("rules",)))
    name = quoted(shown["name"])
    edits = [
        f"the {label} of {name} ({_written(carried, keys)}, now {_written(shown, keys)})"
        for label, keys in changes
    ]
    if _GAIN in edited and _POWER not in edited and any(key in shown for key in _RADIATED):
        edits.append(f"but not the radiated power of {name}, which includes the gain")
    taken = [key for _, keys in changes for key in keys]
    if _POWER in edited:
        # Another kind of power may not take the others' keys, even at their neutral values.
        taken += [key for key in ("tolerance", "cable_loss", "duty_cycle") if key not in shown]
    if shown["name"] != carried["name"]:
        taken += ["name", "radio"]
        edits.append(f"the name of {quoted(carried['name'])} (now {name})")
    if radio_of(shown) != radio_of(carried):
        taken.append("radio")
        if shown["name"] == carried["name"] or radio_of(shown) != shown["name"]:
            edits.append(f"the radio of {name} ({radio_of(carried)}, now {radio_of(shown)})")
    kept = {key: value for key, value in carried.items() if key not in taken}
    return kept | {key: shown[key] for key in taken if key in shown}, edits


def _renamed_radios(pairs: Sequence[tuple[SourceKeys, SourceKeys | None]], copy: Device) -> dict[str, str]:
    """Those whose sources all went to one new radio."""
    went_to: dict[str, set[str]] = {}
    for shown, carried in pairs:
        if carried:
            went_to.setdefault(radio_of(carried), set()).add(radio_of(shown))
    before, now = set(copy.radios), {radio_of(shown) for shown, _ in pairs}
    return {
        old: new for old, (new, *more) in went_to.items() if not more and old not in now and new not in before
    }


def named_as_printed(
    shown: Sequence[SourceKeys], cells: Sequence[tuple[str, str]], copy: Device | None
) -> Sequence[SourceKeys]:
    """The general reader takes a name such as “NA” for an empty cell. The copy tells that it is a name."""
    if not copy or len(shown) != len(cells):
        return shown
    printed, exported = {name for name, _ in cells}, {(one.name, one.radio_name) for one in copy.sources}
    return [
        source | {"name": name, "radio": radio}
        if (name, radio) in exported
        and (source["name"] not in printed or (source["name"] == name and "radio" not in source))
        else source
        for source, (name, radio) in zip(shown, cells, strict=True)
    ]


def merge_sources(shown: Sequence[SourceKeys], copy: Device) -> EditedSources:
    """Each source comes back with its own distance."""
    carried = [{"distance": copy.distance} | source for source in copy.to_dict()["sources"]]
    pairs = list(zip(shown, _partners(shown, carried), strict=True))
    sources, edits = [], []
    for source, partner in pairs:
        merged, found = _merged(source, partner, copy.rules) if partner else (source, [])
        sources.append(merged)
        edits += found
    kept = dict.fromkeys(partner["name"] for _, partner in pairs if partner)
    added = [source["name"] for source, partner in pairs if not partner]
    removed = [source["name"] for source in carried if source["name"] not in kept]
    rows = [
        f"{show_names(names)} ({how})" for names, how in ((added, "added"), (removed, "removed")) if names
    ]
    if list(kept) != [source["name"] for source in carried if source["name"] in kept]:
        rows.append("the order of the sources")
    return EditedSources(sources, _renamed_radios(pairs, copy), rows + edits)
