"""What a column's heading says: its meaning, its unit, and words such as “tune-up” that qualify it."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..numerals import tidy
from .limits import MAX_CELL_CHARACTERS
from .units import DIMENSION_OF, DIMENSIONS, UNIT, unit_named


class Meaning(NamedTuple):
    """What a column can hold."""

    label: str
    dimensions: tuple[str, ...] = ()
    result: bool = False
    """Worked out by the lab: the import leaves it, and the audit checks it."""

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
    "method": Meaning("Method used", result=True),
    "value": Meaning("Calculated value", ("density", "power", "field", "sar"), result=True),
    "limit": Meaning("Limit", ("density", "power", "field", "sar"), result=True),
    "ratio": Meaning("Ratio", ("share",), result=True),
    "safe_distance": Meaning("Safe distance", ("distance",), result=True),
    "max_gain": Meaning("Greatest allowed gain", ("gain",), result=True),
    "verdict": Meaning("Verdict", result=True),
    "ignore": Meaning("Not used"),
}
POWER_MEANINGS = ("power", "slot_powers", "eirp", "erp", "field_strength", "evaluated")
WORD_MEANINGS = ("name", "radio", "chains", "combining", "pin", "method", "verdict", "ignore", "")

_EIRP = (
    r"\be\.? ?i\.? ?r\.? ?p\b|\bpire\b|isotropic(?:ally)? radiated|\bp ?[x*·]? ?g\b"
    r"|power ?[+x*] ?(?:ant\w* )?gain"
)
_ERP = r"\be\.?r\.?p\b|effective radiated"
_POWER = r"power|\bpwr\b|\bp ?(?:out|t|tx|max|avg?)?\b|output|tune|conducted|leistung|puissance|potencia|功率"
_INCLUDED = r"incl|with\b|adjusted|plus|\+ ?tol|after"
# The top of the tune-up range, which labs call a limit too.
_TUNE_UP_LIMIT = (
    r"^(?!.*(?:exempt|exclu|thresh|dens|/))(?:.*tune[- ]?up(?: \w+){0,2} limit|upper (?:power )?limit$"
    r"|.*allow\w* (?:\w+ )?power.*(?:tune|toleran))"
)

# The first that matches decides.
_MEANING_WORDS = tuple(
    (meaning, re.compile(words))
    for meaning, words in (
        (
            "ignore",
            r"margin|headroom|averag\w* time|magnetic|\b[hb][- ]field|λ|lambda|wavelength|\bpsd\b",
        ),
        (
            "ignore",
            r"^(?:remarks?|notes?|comments?|no\.?|#|item|index|date)$|spectral|/ ?[0-9]*[km]hz|height",
        ),
        ("ignore", r"power (?:setting|class|index|level setting)|conducted (?:power )?limit"),
        ("chains", r"(?:number|\bno\.?|#) of (?:tx |transmit )?(?:chain|port|antenna|tx)|^n ?(?:tx|ant)$"),
        ("", r"number of|\bno\.? of"),
        ("value", r"√ ?\(?f|sqrt"),
        ("name", r"band ?width|\bbw\b|data ?rate|^ant(?:enna)?\.? ?(?:no\.?|type|port|#)?$|spacing"),
        ("duty_cycle", rf"^(?!.*(?:{_POWER}|{_EIRP}|{_ERP})).*(?:duty|division factor|tastverh|占空比)"),
        # The gain that the radio service's power limit leaves is nothing to do with exposure.
        ("ignore", rf"gain (?:according to|based on) (?:{_EIRP}|{_ERP})"),
        ("max_gain", r"(?:allow|permi|greatest).*gain|gain.*(?:allow|permi|limit|according to)"),
        ("limit", r"^limits? (?:of|for) .*ratio|\bratios? limit$"),
        (
            "ratio",
            r"^(?!.*gain).*(?:\bratios?\b|fraction|(?:%|percent\w*) of|/ ?(?:mpe )?(?:limit|(?:er)?p ?th))",
        ),
        ("ratio", r"contribution|quotient"),
        (
            "safe_distance",
            r"(?:safe\w*|complian\w+|mpe|calculated|least|limit) (?:separation )?(?:dist|bound)",
        ),
        ("safe_distance", r"distance (?:where|to (?:the )?(?:mpe|limit|compl)|for compl|at (?:mpe )?limit)"),
        ("value", r"^calc\w*\.? ?thresholds?$|exclusion (?:value|result|calc)(?!.*limit)|estimated.*sar"),
        (
            "limit",
            r"limit|threshold|\bp ?th\b|\berp ?(?:th|20)|(?:reference|exemption|exclusion) (?:level|power)",
        ),
        ("limit", r"grenzwert|限值|allow|permissible"),
        ("evaluated", r"^evaluated$|(?:measured|reported) (?:[0-9]+ ?-?g )?sar|^measured value"),
        ("value", r"density|^pd\b|^s\b|^mpe\b|功率密度|^greater|(?:greater|higher) of|max ?\( ?p|compared"),
        ("value", rf"(?:{_EIRP}|{_ERP}) ?(?:/|or) ?(?:{_EIRP}|{_ERP}|{_POWER})|(?:{_POWER}) ?(?:/|or) ?e"),
        ("measured_at", r"measured at|measur\w+ dist"),
        ("field_strength", r"field|\be\b ?$|emission level|场强"),
        ("slot_powers", r"slot powers"),
        ("eirp", _EIRP),
        ("erp", _ERP),
        ("value", r"radiated"),
        ("tolerance", rf"^(?!.*(?:{_INCLUDED})).*(?:toleran|\btol\b|accuracy|公差|容差)"),
        ("cable_loss", rf"^(?!.*(?:{_POWER}|gain)).*(?:loss|attenuation|dämpfung|损耗)"),
        ("added_gain", r"(?:beam ?forming|array|mimo|\bbf) gain"),
        ("gain", rf"^(?!.*(?:{_POWER})).*(?:gain|^g\b|gewinn|ganancia|增益)"),
        ("distance", r"\bdist|separation|^[rd]$|abstand|entfernung|距离"),
        ("power", _POWER + "|target"),
        ("frequency", r"freq|fréq|frecuencia|^f$|频率|頻率"),
        ("combining", r"^combining"),
        ("pin", r"^pinned"),
        ("method", r"method|^option|^route"),
        ("verdict", r"verdict|pass|compli|conclusion|status|exempt|exclu|required|judg"),
        ("value", r"result|value|calc|answer"),
        ("radio", r"^radio(?: name| group)?$"),
        ("name", r"mode|modus|band|channel|\bch\b|name|source|technolog|modulation|transmitter|type|radio"),
        ("name", r"antenna|\bant\b|descri|config|protocol|function|system|standard|service|module|模式|频段"),
    )
)
_MEANING_OF_DIMENSION = {
    "frequency": "frequency",
    "power": "power",
    "gain": "gain",
    "distance": "distance",
    "field": "field_strength",
    "density": "value",
    "sar": "evaluated",
}
_TAG_WORDS = {
    tag: re.compile(words)
    for tag, words in {
        "tune-up": r"tune|turn[- ]?up|target|declared|rated|nominal|toleran|^upper.*limit",
        "nominal": r"^(?!.*\bmax).*(?:target|\brated|nominal)",
        "measured": r"measur|reading|actual|gemessen|实测",
        "included": rf"(?:{_INCLUDED}).*(?:tol|tune)",
        "greatest": rf"\bmax|{_TUNE_UP_LIMIT}",
        "peak": r"peak|burst|\bpk\b",
        "average": r"\bav(?:g|e|erage|eraged)?\b",
        "time-averaged": r"time[- ]?(?:based )?av|frame|source[- ]based|duty",
        "chain": r"\b(?:ant(?:enna)?|chain|port)\.? ?(?:[0-9]|[a-d]\b)|\btx ?[0-9]\b|\bmain\b|\baux",
        "per-chain": r"(?:\bper|\beach|/) ?(?:tx )?(?:chain|port|ant)",
        "net": r"\bnet\b|(?:incl|with\b|less|minus|after|- ?cable).*loss|\b(?:at|to|into) (?:the )?ant",
        "total": r"total|\bsum\b|directional|combined|mimo",
        "least": r"\bmin",
    }.items()
}
_AT = re.compile(
    r"(?:@|\bat\b|\b[rd] ?=)(?: ?(?:a )?(?:distance(?: of)?|[rd] ?=))? ?([0-9]*[.,]?[0-9]+) ?([cm]?m)\b"
)
_PLUS_MINUS = re.compile(r"(?:±|\+ ?/ ?-) ?([0-9]*[.,]?[0-9]+)(?: ?db\b)?(?![0-9.,]| ?%)")
_BRACKETED = re.compile(rf"[(\[] ?(?:in |unit: ?)?({UNIT})(?: ?(?:/|or|,) ?({UNIT}))? ?[)\]]", re.IGNORECASE)
_BARE = re.compile(rf"(?<![0-9])(?<![0-9] ){UNIT}", re.IGNORECASE)
_WORDLIKE_UNITS = ("in", "x", "m", "w", "num", "num.")


class Heading(NamedTuple):
    """A heading as it was understood. An empty `meaning` is an unknown one."""

    meaning: str = ""
    units: tuple[str, ...] = ()
    tags: frozenset[str] = frozenset()
    at: str = ""
    """The distance in `Power density at 20 cm`."""
    words: str = ""
    """In small letters, without the unit."""
    plus_minus_db: str = ""
    """The tolerance in `Power (dBm ±2 dB)`."""


def _units(text: str) -> tuple[tuple[str, ...], str]:
    """The units of a heading, and its other words."""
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


def _meaning(words: str, units: tuple[str, ...]) -> str:
    named = next((meaning for meaning, pattern in _MEANING_WORDS if pattern.search(words)), "")
    dimension = DIMENSION_OF[units[0]] if units else ""
    by_unit = _MEANING_OF_DIMENSION.get(dimension, "")
    if named == "limit" and dimension == "power" and re.search(_TUNE_UP_LIMIT, words):
        radiated = "eirp" if re.search(_EIRP, words) else "erp" if re.search(_ERP, words) else ""
        return radiated or "power"
    if named == "value" and dimension == "power" and "threshold" in words:
        return "limit"
    if dimension == "share" and (named == "value" or (named == "limit" and words.startswith("of "))):
        return "ratio"
    if named == "limit" and dimension == "frequency" and "freq" not in words:
        return "ignore"
    if named in ("limit", "value") and dimension == "distance":
        return "safe_distance"
    if named == "ignore" or not by_unit or (named == "tolerance" and dimension == "power"):
        return named
    if named == "name" and re.search(r"band ?width|\bbw\b|spacing", words):
        return named
    if named == "verdict" and dimension == "power":
        return "limit"
    if named == "added_gain" and dimension == "gain":
        return named
    return named if named and dimension in MEANINGS[named].dimensions else by_unit


@lru_cache(maxsize=4096)
def read_heading(cell: str) -> Heading:
    if len(cell) > MAX_CELL_CHARACTERS:
        return Heading()
    text = re.sub(r"[*${}\\]|\btext\b", "", tidy(cell).lower().replace("_", " "))
    text = re.sub(r"(?<=[a-z]{4})(dbm|dbi|mhz|ghz)$", r" \1", text)
    if re.search(r"\ba ?/ ?m\b", text):
        # A magnetic field: the m is no distance.
        return Heading("ignore", words=text)
    at, plus_minus = _AT.search(text), _PLUS_MINUS.search(text)
    units, words = _units(_PLUS_MINUS.sub("", _AT.sub(" ", text)).strip())
    meaning = _meaning(words, units)
    if meaning == "gain" and not units and re.search(r"ratio|factor|unitless", words):
        units = ("numeric",)
    return Heading(
        meaning,
        units,
        frozenset(tag for tag, pattern in _TAG_WORDS.items() if pattern.search(words)),
        f"{at[1].replace(',', '.')} {at[2]}" if at else "",
        words,
        plus_minus[1].replace(",", ".") if plus_minus and not re.search(_INCLUDED, words) else "",
    )


def names_a_quantity(cell: str) -> bool:
    """Whether a cell could head a column of figures."""
    heading = read_heading(cell)
    return heading.meaning not in WORD_MEANINGS or (bool(heading.units) and not heading.words)
