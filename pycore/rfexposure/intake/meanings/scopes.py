"""Which transmitters a name or a clause is about: their technology, band and antenna."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from ... import quantities
from ...numerals import tidy
from ...presets import Preset, presets
from ..shapes import unmarked
from ..vocabulary import LABELS, NUMBERED, TECHNOLOGIES, tokens

Band = tuple[float, float]
"""Lowest and highest MHz."""

CELLULAR = frozenset({"WWAN", "5G NR"})
COUNTED_RADIO = re.compile(
    r"(?i:\b(?:radio|transmitter|module|modem)) [1-9A-D]\b(?![.,]?[0-9]| ?[mG]?[WH])"
    r"|(?i:\b(?:first|second|third|main|other|another) (?:radio|transmitter|module|modem)\b)"
)
_BAND_NUMBERS = re.compile(
    r"(?<![a-z0-9.])(?:bande?s?|b|n) ?"
    r"([0-9]{1,3}(?:(?: ?[/,&] ?| and )[bn]?[0-9]{1,2}(?![0-9.]| ?d))*)(?![0-9.])"
)
_GSM_BAND = re.compile(r"(?:gsm|gprs|edge|pcs|dcs) ?(850|900|1800|1900)")
_LOWEST_GSM_NAME = 850
_ROMAN_BANDS = {"i": 1, "ii": 2, "iv": 4, "v": 5, "viii": 8}
_FREQUENCY = re.compile(
    r"(?<![0-9.,])([0-9]+(?:[.,][0-9]+)?)(?: ?(?:[mg]hz)? ?(?:-|~|to) ?([0-9]+(?:[.,][0-9]+)?))?"
    r" ?(mhz|ghz|g(?=wi|wl|\b))"
)
_OPEN_BAND = re.compile(r"(below|under|<|above|over|>) ?([0-9]{1,4}(?:\.[0-9]+)?) ?([mg])hz")
_LOWEST_MHZ, _HIGHEST_MHZ = 0.1, 300_000
_UNII = re.compile(r"u-?nii[- ]?(?:band )?(2a|2c|[13-8])\b")
_UNII_BANDS = {
    "1": (5150, 5250),
    "2a": (5250, 5350),
    "2c": (5470, 5725),
    "3": (5725, 5850),
    "4": (5850, 5925),
    "5": (5925, 6425),
    "6": (6425, 6525),
    "7": (6525, 6875),
    "8": (6875, 7125),
}
_NICKNAMES_GHZ = {
    "2.4": (2400, 2500),
    "5": (5150, 5925),
    "5.1": (5150, 5250),
    "5.2": (5150, 5250),
    "5.3": (5250, 5350),
    "5.5": (5470, 5725),
    "5.6": (5470, 5725),
    "5.8": (5725, 5875),
    "6": (5925, 7125),
}
_USUAL_BANDS: dict[str, tuple[Band, ...]] = {
    "Wi-Fi": ((2400, 2500), (4900, 7125)),
    "Bluetooth": ((2400, 2484),),
    "Zigbee": ((2400, 2484),),
    "Z-Wave": ((860, 930),),
    "LoRa": ((400, 930),),
    "SRD": ((160, 960),),
    "NFC": ((13, 14.1),),
    "UWB": ((3100, 10_600),),
    "DECT": ((1880, 1930),),
    "Radar": ((5725, 250_000),),
    "WWAN": ((410, 2395), (2496, 4200)),
}
_NEAR = 0.03


class Scope(NamedTuple):
    """What is not said is empty."""

    name: str = ""
    """Only the letters and digits of a proper name."""
    families: frozenset[str] = frozenset()
    band_numbers: frozenset[int] = frozenset()
    bands: tuple[Band, ...] = ()
    antennas: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.families or self.band_numbers or self.bands)

    def over(self, wider: "Scope") -> "Scope":
        """With what it leaves open taken from a wider scope, unless they clash."""
        if clash(self, wider):
            return self
        return self._replace(**{key: getattr(wider, key) for key in self._fields if not getattr(self, key)})

    @property
    def likely_bands(self) -> tuple[Band, ...]:
        named = tuple(band for number in self.band_numbers if (band := _uplinks().get(number)))
        usual = [_USUAL_BANDS.get(family, ()) for family in self.families]
        return self.bands or named or (tuple(band for own in usual for band in own) if all(usual) else ())


@cache
def _uplinks() -> dict[int, Band]:
    numbered = (
        (_band_numbers(preset.name.lower()), preset) for preset in presets() if preset.radio in ("WWAN", "NR")
    )
    return {min(numbers): quantities.band_mhz(preset.frequency) for numbers, preset in numbered if numbers}


def overlap(bands: Iterable[Band], others: tuple[Band, ...], slack: float = _NEAR) -> bool:
    return any(
        low <= other[1] * (1 + slack) and other[0] <= high * (1 + slack)
        for low, high in bands
        for other in others
    )


def _band_numbers(text: str) -> frozenset[int]:
    numbers = {int(one) for found in _BAND_NUMBERS.findall(text) for one in re.findall("[0-9]+", found)}
    numbers |= {int(one) for one in _GSM_BAND.findall(text)}
    return frozenset(numbers | {_ROMAN_BANDS[one] for one in re.findall(r"band (viii|iv|ii|i|v)\b", text)})


def nickname(number: str, unit: str) -> Band | None:
    """The band that people mean by “2.4 GHz”."""
    return (
        _NICKNAMES_GHZ.get(number.replace(",", ".").removesuffix(".0"))
        if unit.lower() in ("g", "ghz")
        else None
    )


def _bands(text: str, families: frozenset[str]) -> tuple[Band, ...]:
    bands: list[Band] = [_UNII_BANDS[one] for one in _UNII.findall(text)]
    for side, number, unit in () if bands else _OPEN_BAND.findall(text):
        edge_mhz = float(number) * (1 if unit == "m" else 1000)
        bands.append((edge_mhz, _HIGHEST_MHZ) if side in ("above", "over", ">") else (_LOWEST_MHZ, edge_mhz))
    for low, high, unit in () if bands else _FREQUENCY.findall(text):
        ends = [float(one.replace(",", ".")) * (1 if unit == "mhz" else 1000) for one in (low, high or low)]
        named = None if high or (unit == "g" and families & CELLULAR) else nickname(low, unit)
        # Under 100 MHz it is more often a bandwidth.
        if named or (
            unit != "g" and (ends[0] > 160 or 13 < ends[0] < 14) and ends[0] <= ends[1] < 4 * ends[0]
        ):
            bands.append(named or (ends[0], ends[1]))
    return tuple(bands)


@lru_cache(maxsize=8192)
def scope_of(text: str, *, named: bool = False) -> Scope:
    """`named` is for a source's own name, as opposed to a clause about it."""
    plain = tidy(unmarked(text)).lower().replace("_", " ")
    families = TECHNOLOGIES.concepts(plain) - (
        set() if named or "LE" in text or "BR" in text else _only_short(plain)
    )
    cellular = not families - CELLULAR and (families or named or "band" in plain)
    numbers = _band_numbers(plain) if cellular else frozenset()
    if re.search(r"\bn[0-9]{1,3}\b", plain) and numbers:
        families |= {"5G NR"}
    terms = LABELS.terms(plain)
    proper = named and any(
        not term.concepts & {"channel", "modulation", "name", "chain"}
        and not term.text[0].isdigit()
        and term.text[0].isalpha()
        for term in terms
    )
    antennas = frozenset(term.text[-1] for term in terms if NUMBERED in term.concepts)
    return Scope(
        "".join(tokens(plain)) if proper or (named and numbers) else "",
        families,
        numbers,
        _bands(plain, families),
        antennas,
    )


def _only_short(plain: str) -> set[str]:
    """In a sentence, “le” is French, and “edge” a band's."""
    sure = {
        one
        for term in TECHNOLOGIES.terms(plain)
        if term.text not in ("le", "br", "edge", "pcs", "thread")
        for one in term.concepts
    }
    return set(TECHNOLOGIES.concepts(plain) - sure) - ({"Zigbee"} if "thread" in plain else set())


def _kin(families: frozenset[str]) -> frozenset[str]:
    return (
        families | CELLULAR
        if families & CELLULAR
        else families | {"LoRa", "Z-Wave"}
        if "SRD" in families
        else families
    )


def clash(one: Scope, other: Scope) -> bool:
    """Whether they cannot be about one transmitter."""
    if one.families and other.families and _kin(one.families).isdisjoint(_kin(other.families)):
        return True
    numbers = one.band_numbers | other.band_numbers
    # GSM names by their frequency the bands that later generations number.
    if (
        one.band_numbers
        and other.band_numbers
        and (max(numbers) < _LOWEST_GSM_NAME or one.band_numbers & other.band_numbers)
    ):
        return one.band_numbers.isdisjoint(other.band_numbers)
    # A technology can be used outside its usual bands, so those tell only where it is not named in both.
    named: frozenset[str] | None = frozenset() if one.families & other.families else None
    own, others = (
        scope._replace(families=scope.families if named is None else named).likely_bands
        for scope in (one, other)
    )
    return bool(own and others) and not overlap(own, others)


def closeness(one: Scope, other: Scope) -> int:
    """For scopes that do not clash: 2 if both name the same source, 1 the same technology or band, else 0."""
    if (one.name and one.name == other.name) or one.band_numbers & other.band_numbers:
        return 2
    within = bool(one.name and other.name) and (one.name in other.name or other.name in one.name)
    return int(
        within
        or bool(_kin(one.families) & other.families)
        or overlap(one.bands, other.likely_bands)
        or overlap(other.bands, one.likely_bands)
    )


def presets_for(scope: Scope) -> list[Preset]:
    """The bands that a name can stand for, each once."""
    found: dict[str, Preset] = {}
    for preset in presets() if scope.families or scope.band_numbers else ():
        own = scope_of(preset.name, named=True)._replace(bands=(quantities.band_mhz(preset.frequency),))
        numbered = bool(scope.band_numbers & own.band_numbers)
        if numbered or (
            scope.families & own.families - CELLULAR
            and (not scope.bands or overlap(scope.bands, own.bands, -0.001))
        ):
            found.setdefault(preset.frequency, preset)
    return list(found.values())
