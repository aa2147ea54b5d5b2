"""What a heading or a label says: its meaning, its unit, and words such as “tune-up” that qualify it."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...numerals import tidy
from ...rules import limits_called
from ..figures.cells import Figure
from ..limits import MAX_CELL_CHARACTERS
from ..shapes import is_broken, unmarked
from ..units import DIMENSION_OF, DIMENSIONS, UNIT, unit_named
from ..vocabulary import LABELS, TECHNOLOGIES, Phrase, holds, matching, rules


class Meaning(NamedTuple):
    """What a column can hold."""

    label: str
    dimensions: tuple[str, ...] = ()
    result: bool = False
    """Worked out by the lab: it checks the reading, and the audit checks it."""

    @property
    def noun(self) -> str:
        """The label inside a sentence."""
        return self.label if self.label[1].isupper() else self.label[0].lower() + self.label[1:]

    @property
    def units(self) -> tuple[str, ...]:
        return tuple(unit for dimension in self.dimensions for unit in DIMENSIONS[dimension])


MEANINGS = {
    "name": Meaning("Name"),
    "radio": Meaning("Radio"),
    "frequency": Meaning("Frequency", ("frequency",)),
    "power": Meaning("Conducted power", ("power",)),
    "slot_powers": Meaning("Slot powers", ("power",)),
    "eirp": Meaning("EIRP", ("power",)),
    "erp": Meaning("ERP", ("power",)),
    "radiated": Meaning("EIRP or ERP", ("power",)),
    "field_strength": Meaning("Field strength", ("field",)),
    "measured_at": Meaning("Measuring distance", ("distance",)),
    "evaluated": Meaning("Measured SAR or density", ("sar", "density")),
    "gain": Meaning("Antenna gain", ("gain",)),
    "added_gain": Meaning("Array gain, added", ("level",)),
    "chains": Meaning("Number of chains"),
    "combining": Meaning("Combining"),
    "tolerance": Meaning("Tolerance", ("level",)),
    "cable_loss": Meaning("Cable loss", ("level",)),
    "duty_cycle": Meaning("Duty cycle", ("share", "level")),
    "distance": Meaning("Distance", ("distance",)),
    "pin": Meaning("Pinned method"),
    "service": Meaning("Declared service"),
    "method": Meaning("Method used", result=True),
    "value": Meaning("Calculated value", ("density", "power", "field", "sar"), result=True),
    "limit": Meaning("Limit", ("density", "power", "field", "sar"), result=True),
    "ratio": Meaning("Ratio", ("share",), result=True),
    "safe_distance": Meaning("Safe distance", ("distance",), result=True),
    "max_gain": Meaning("Greatest allowed gain", ("gain",), result=True),
    "verdict": Meaning("Verdict", result=True),
    "ignore": Meaning("Not used"),
}
RADIATED = ("eirp", "erp", "field_strength")
POWER_MEANINGS = ("power", "slot_powers", *RADIATED, "radiated", "evaluated")
RESULT_MEANINGS = ("value", "limit", "ratio", "safe_distance", "max_gain")
WORD_MEANINGS = ("name", "radio", "chains", "combining", "pin", "service", "method", "verdict", "ignore", "")

_AT = re.compile(
    r"(?:@|\bat\b|\bbei\b|\b[rd] ?=|\()(?: ?(?:a )?(?:distance(?: of)?|[rd] ?=))?"
    r" ?([0-9]*[.,]?[0-9]+) ?([cm]?m)\b(?![/²2])"
)
_PLUS_MINUS = re.compile(r"(?:±|\+ ?/ ?-) ?([0-9]*[.,]?[0-9]+)(?: ?db\b)?(?![0-9.,]| ?%)")
_BRACKETED = re.compile(
    rf"[(\[] ?(?:in |unit: ?|[±+] ?|\+/- ?)?({UNIT})(?: ?(?:/|or|,) ?({UNIT}))? ?[)\]]", re.IGNORECASE
)
_BARE = re.compile(rf"(?<![0-9])(?<![0-9] ){UNIT}", re.IGNORECASE)
# Such as dB/m, dBm/MHz and A/m: none is a quantity of a source.
_FOREIGN_UNIT = re.compile(
    r"\b(?:db[mw]?|m?w|m?a) ?/ ?[0-9]* ?(?:m\b(?!2|\^)|ft|[km]?hz)"
    r"|[(\[] ?(?:[mu]?[avst]|°c|c|k?g|[km]bps|ohms?|ω|min\w*|ppm|deg\w*|°|[$€]|usd|eur) ?[)\]]"
)
# A heading that spans columns can spread over one that has a unit of its own.
_FOREIGN_LAST = re.compile(r"\(db[mi]\).*\([mu]a\)$")
_LAST_LETTERS = re.compile(r"(?<=[a-z]{3}) (?=(?:[dehnrty]|ce|cy|er|ed|ty|on)(?: [(\[]|$))")
_WORDLIKE_UNITS = ("in", "x", "m", "w", "num", "num.")
_SYMBOLS = frozenset({"p", "g", "r", "d", "f", "e", "s", "n", "dc", "pc", "pin", "po", "ts", "par", "pro"})


class Label(NamedTuple):
    """A label as it was understood. An empty `meaning` is an unknown one."""

    meaning: str = ""
    units: tuple[str, ...] = ()
    tags: frozenset[str] = frozenset()
    concepts: frozenset[str] = frozenset()
    words: str = ""
    """In small letters, without the unit."""
    at: str = ""
    """The distance in `Power density at 20 cm`."""
    plus_minus_db: str = ""
    """The tolerance in `Power (dBm ±2 dB)`."""


def _units(text: str) -> tuple[tuple[str, ...], str]:
    """The units of a label, and its other words."""
    spellings = [one for found in _BRACKETED.finditer(text) for one in found.groups() if one]
    text = _BRACKETED.sub(" ", text).strip()
    bare = [
        found
        for found in _BARE.finditer(text)
        if found[0] not in _WORDLIKE_UNITS or not text[found.end() :].strip(") ")
    ]
    if not spellings or (len(bare) == 1 and bare[0].end() == len(text) and bare[0][0] == "dbm"):
        spellings = [found[0] for found in bare] + spellings
        for found in reversed(bare):
            text = text[: found.start()] + text[found.end() :]
    words = re.sub(r"[(\[] ?/? ?[)\]]|(?: in|[ ,/:.])+$", "", " ".join(text.split())).strip()
    return tuple(dict.fromkeys(map(unit_named, spellings))), words


def _is_either_power(terms: tuple[Phrase, ...]) -> bool:
    """`Power or EIRP`, `max(P, ERP)`: the greater of the two, which the lab worked out."""
    kinds = [at for at, term in enumerate(terms) if term.concepts & {"power", "conducted", "eirp", "erp"}]
    both = holds("power|conducted eirp|erp", frozenset().union(*(terms[at].concepts for at in kinds)))
    between = {term.text for term in terms[kinds[0] : kinds[-1]]} if kinds else set()
    return both and (bool(between & {"/", "or", "and"}) or [term.text for term in terms[:2]] == ["max", "p"])


def _concepts(words: str) -> frozenset[str]:
    terms = LABELS.terms(words)
    # A letter such as P or G is a symbol only where no word says more: “802.11g”, “Band D”, “Gain (G)”.
    worded = [term for term in terms if term.text not in _SYMBOLS]
    spelt_out = any(term.concepts & _QUANTITY_CONCEPTS for term in worded)
    first_is_symbol = (
        bool(terms)
        and terms[0].text in _SYMBOLS
        and not any(term.concepts & {"name", "aside"} and "chain" not in term.concepts for term in worded)
    )
    kept = [
        *worded,
        *(terms[:1] if first_is_symbol and not spelt_out else ()),
        *(one for one in terms[1:] if one.text in ("par", "pro")),
    ]
    if (
        len(terms) == 2
        and not spelt_out
        and terms[0].concepts & {"greatest", "least", "total", "tune_up", "measured"}
    ):
        kept += terms[1:]
    concepts = frozenset().union(*(term.concepts for term in kept))
    plain = " ".join(term.text for term in terms)
    derived = {name for name, labels in rules.WHOLE_LABELS.items() if plain in labels}
    derived |= {"either_power"} if _is_either_power(terms) else set()
    derived |= {"limit_first"} if terms and "limit" in (terms[0].concepts | terms[-1].concepts) else set()
    return concepts | derived


_QUANTITY_CONCEPTS = frozenset(
    {"power", "eirp", "erp", "gain", "distance", "frequency", "field", "density", "loss", "duty", "tolerance"}
)


def _mended(text: str) -> str:
    """A narrow column breaks a word before its last letters, as in “Gai n”."""
    for found in reversed(list(_LAST_LETTERS.finditer(text))):
        joined = text[: found.start()] + text[found.start() + 1 :]
        text = joined if LABELS.concepts(joined) - LABELS.concepts(text) else text
    return text


def _is_vague(meaning: str, words: str) -> bool:
    if meaning not in rules.PLAIN_WORDS or holds("person -greatest|nominal", LABELS.concepts(words)):
        return False
    named = {word for term in TECHNOLOGIES.terms(words) if term.concepts for word in term.text.split()}
    return any(
        term.text.isalpha() and len(term.text) > 2 and term.text not in named and not unit_named(term.text)
        for term in LABELS.terms(words)
        if term.concepts.isdisjoint(rules.PLAIN_WORDS[meaning])
    )


def is_the_exclusion_level(concepts: frozenset[str], figure: Figure) -> bool:
    """A standard may call its limit Pmax, as others call their greatest power."""
    return (
        "exclusion_level" in concepts
        and figure.unit == "mW"
        and float(figure.number) in limits_called("P_max")
    )


def meaning_of(concepts: frozenset[str], dimension: str) -> str:
    """`dimension` is that of the unit, if one is known."""
    for meaning in matching(rules.MEANINGS, concepts):
        dimensions = MEANINGS[meaning or "ignore"].dimensions
        if (
            meaning == "ignore"
            and "remark" in concepts
            and dimension in rules.MEANING_OF_DIMENSION
            and not concepts & {"aside", "foreign", "receive"}
        ):
            break
        if meaning in ("ignore", "") or not dimension or dimension in dimensions:
            return meaning
        # A ± figure is often headed dBm or %, a gain dB, and an array gain dBi.
        if (meaning, dimension) in (
            ("tolerance", "power"),
            ("tolerance", "share"),
            ("gain", "level"),
            ("added_gain", "gain"),
            ("max_gain", "level"),
        ):
            return meaning
        if meaning == "name" and concepts & {"bandwidth"} and dimension == "frequency":
            return meaning
        if (
            meaning in ("limit", "value")
            and dimension in ("share", "distance", "frequency")
            and not concepts & {"frequency", "duty"}
        ):
            return {"share": "ratio", "distance": "safe_distance", "frequency": "ignore"}[dimension]
        if meaning == "verdict" and dimension == "power":
            return "limit"
    if dimension == "distance" and concepts & {"person", "short_for_distance"}:
        return "distance"
    return rules.MEANING_OF_DIMENSION.get(dimension, "")


@lru_cache(maxsize=8192)
def read_label(cell: str, dimension: str = "") -> Label:
    """`dimension` is that of the figure's own unit, which wins over the label's."""
    if len(cell) > MAX_CELL_CHARACTERS or is_broken(cell):
        return Label()
    text = re.sub(r"[*${}\\]|\btext\b", "", tidy(unmarked(cell)).replace("_", " "))
    text = re.sub(
        r"(?<=[a-z]{4})(dbm|dbi|mhz|ghz)$",
        r" \1",
        re.sub(r"(?<=[a-z]{3})(?=[A-Z][a-z]{2})", " ", text).lower(),
    )
    # “Power class 4 (33 dBm)” gives a power, though a class alone is none.
    text = _mended(re.sub(r"\bclass\b", "", text) if dimension == "power" else text)
    at, plus_minus = _AT.search(text), _PLUS_MINUS.search(text)
    units, words = _units(_PLUS_MINUS.sub("", _AT.sub(" ", text)).strip())
    signless = re.sub(r"±|\+ ?/ ?-", "", words).strip()
    concepts = _concepts(signless) | ({"tolerance"} if signless != words and not signless else set())
    if (
        not dimension
        and (foreign := _FOREIGN_UNIT.search(text))
        and ("/" in foreign[0] or _FOREIGN_LAST.search(text) or not (units or concepts & _QUANTITY_CONCEPTS))
    ):
        return Label("ignore", words=text)
    meaning = meaning_of(concepts, dimension or (DIMENSION_OF[units[0]] if units else ""))
    if not meaning and units == ("dB",) and not dimension and meaning_of(concepts, "") in POWER_MEANINGS:
        meaning = meaning_of(concepts, "")
    if meaning == "gain" and not units and concepts & {"ratio", "factor"}:
        units = ("numeric",)
    if (
        meaning == "value"
        and "exclusion_value" in concepts
        and "threshold" in words
        and DIMENSION_OF.get("".join(units[:1])) == "power"
    ):
        meaning = "limit"
    tags = frozenset(matching(rules.TAGS, concepts)) | ({"vague"} if _is_vague(meaning, words) else set())
    return Label(
        meaning,
        units,
        tags,
        concepts,
        words,
        f"{at[1].replace(',', '.')} {at[2]}" if at else "",
        plus_minus[1].replace(",", ".") if plus_minus and "included" not in concepts else "",
    )
