"""Checks across a device's fields. They read the raw input, so they run even when a field is wrong."""

import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from ..figures import DIRECTION_CONTROLS
from ..rules import DEFAULT_RULES, RULE_SETS, pins_for
from .limits import FORMAT, MAX_SETS, MAX_SOURCES
from .problems import Fault, quoted, unknown

POWER_KEYS = ("power", "slot_powers", "eirp", "erp", "field_strength", "evaluated")
_CONDUCTED_KEYS = ("power", "slot_powers")
_MOST_UNKNOWN_RADIOS = 200


def name_key(text: str) -> str:
    """A name with what cannot be seen (spacing, Unicode composition, direction) evened out."""
    return " ".join(unicodedata.normalize("NFC", DIRECTION_CONTROLS.sub("", text)).split())


def _listed(value: object) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else ()


def _given(value: object) -> object:
    if isinstance(value, BaseModel):
        value = value.model_dump(exclude_unset=True)
    if isinstance(value, Mapping):
        return {key: entry for key, entry in value.items() if entry is not None}
    return value


def plain_input(data: object) -> object:
    """The input as plain dictionaries, with null taken as not given."""
    raw = _given(data)
    if isinstance(raw, dict) and 0 < len(sources := _listed(raw.get("sources"))) <= MAX_SOURCES:
        raw["sources"] = [_given(source) for source in sources]
    return raw


def refusal(raw: object) -> Fault | None:
    """A fault that makes further checks pointless or slow."""
    if not isinstance(raw, dict):
        return Fault(
            (), f'a device file is one object, in {{ }}, with a "sources" list; this is {quoted(raw)}'
        )
    version = raw.get("format", FORMAT)
    if type(version) is int and version > FORMAT:
        return Fault(
            ("format",), f"the file has the newer format {quoted(version)}; update rfexposure to open it"
        )
    for key, most, noun in (("sources", MAX_SOURCES, "sources"), ("simultaneous", MAX_SETS, "sets")):
        if (count := len(_listed(raw.get(key)))) > most:
            return Fault((key,), f"there are {count:,} {noun}, and the limit is {most:,}")
    return None


def _power_faults(source: Mapping[str, Any]) -> Iterator[Fault]:
    given = [key for key in POWER_KEYS if key in source]
    if not given:
        yield Fault(("power",), f"it is missing; give one of {', '.join(POWER_KEYS)}", missing=True)
    if len(given) > 1:
        yield Fault((given[1],), f"give only one of {' and '.join(given)}")
    if "field_strength" in source and "measured_at" not in source:
        yield Fault(
            ("measured_at",),
            "a field strength needs the distance it was measured at, such as 3 m",
            missing=True,
        )
    if "measured_at" in source and "field_strength" not in source:
        yield Fault(("measured_at",), "it goes with field_strength only")
    if "cable_loss" in source and given and not any(key in source for key in _CONDUCTED_KEYS):
        yield Fault(("cable_loss",), f"it goes with conducted power only; {given[0]} already includes it")
    for key in ("gain", "tolerance", "duty_cycle") if given == ["evaluated"] else ():
        if key in source:
            yield Fault((key,), "it does not go with a measured value; give that value already scaled")


def _pin_faults(source: Mapping[str, Any], rule_sets: Sequence[str]) -> Iterator[Fault]:
    pins = [pin for pin in _listed(source.get("method")) if isinstance(pin, str)]
    for rule_set in rule_sets if pins else ():
        if len(fitting := pins_for(rule_set, pins, rule_sets)) > 1:
            yield Fault(("method",), f"{' and '.join(fitting)} are both methods of {rule_set}; pin only one")


def _market_faults(sources: Collection[Mapping[str, Any]], rule_sets: Sequence[str]) -> Iterator[Fault]:
    named = [one for source in sources for one in _listed(source.get("rules")) or [None]]
    if not named or not all(isinstance(one, str) and one in RULE_SETS for one in named):
        return
    served = {RULE_SETS[one].market for one in set(named)}
    for market in dict.fromkeys(RULE_SETS[one].market for one in rule_sets):
        if market not in served:
            cause = f"no source is in the market {market.name}; put one in it, or do not assess that market"
            yield Fault(("rules",), cause)


def _set_faults(
    sets: Sequence[Any], radios: Mapping[str, None], radio_of: Mapping[str, str]
) -> Iterator[Fault]:
    unknown_count = 0
    for index, members in enumerate(sets):
        seen = set()
        for name in (name_key(member) for member in _listed(members) if isinstance(member, str)):
            if name in seen:
                yield Fault(("simultaneous", index), f"the radio {quoted(name)} is named twice")
            elif name in radio_of and name not in radios:
                cause = f"{quoted(name)} is a source; name its radio, {quoted(radio_of[name])}"
                yield Fault(("simultaneous", index), cause)
            elif name and name not in radios:
                unknown_count += 1
                cause = unknown("radio", name, radios, suggest=unknown_count <= _MOST_UNKNOWN_RADIOS)
                yield Fault(("simultaneous", index), cause)
            seen.add(name)


def faults(raw: object) -> Iterator[Fault]:
    """Everything that is wrong between fields."""
    if not isinstance(raw, dict):
        return
    if type(raw.get("format", FORMAT)) is not int and raw["format"] == FORMAT:
        yield Fault(("format",), f"{quoted(raw['format'])} is not {FORMAT}")
    named = [
        name
        for name in _listed(raw.get("rules", list(DEFAULT_RULES)))
        if isinstance(name, str) and name in RULE_SETS
    ]
    rule_sets = list(dict.fromkeys(named))
    if len(rule_sets) < len(named):
        yield Fault(("rules",), "a rule set is named twice")

    sources = {
        index: source for index, source in enumerate(_listed(raw.get("sources"))) if isinstance(source, dict)
    }
    yield from _market_faults(sources.values(), rule_sets)
    without_distance = (
        [] if "distance" in raw else [i for i, source in sources.items() if "distance" not in source]
    )
    if without_distance and len(without_distance) == len(sources):
        yield Fault(
            ("distance",),
            "it is missing; give the separation from people, such as 20 cm or 5 mm",
            missing=True,
        )
    else:
        for index in without_distance:
            yield Fault(("sources", index, "distance"), "it is missing, here and on the device", missing=True)

    first_with: dict[str, int] = {}
    radio_of: dict[str, str] = {}
    radios: dict[str, None] = {}
    for index, source in sources.items():
        for fault in (*_power_faults(source), *_pin_faults(source, rule_sets)):
            yield fault._replace(path=("sources", index, *fault.path))
        name, radio = (
            name_key(text) if isinstance(text, str) else "" for text in map(source.get, ("name", "radio"))
        )
        if name and first_with.setdefault(name, index) != index:
            yield Fault(
                ("sources", index, "name"),
                f"source {first_with[name] + 1} has the same name; names must differ",
            )
        radio_of[name] = radio or name
        radios[radio or name] = None
    yield from _set_faults(_listed(raw.get("simultaneous")), radios, radio_of)
