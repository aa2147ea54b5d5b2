"""How the rest of a sentence bears on a figure's label, and whether the figure can be relied on."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ..figures.amounts import amount
from ..figures.cells import Figure
from ..figures.prose import Token
from ..units import DIMENSION_OF
from ..vocabulary import GRAMMAR, LABELS, holds
from .clauses import NOUNS, Context
from .contents import CUSTOMARY_DISTANCES_CM, MOST_TOLERANCE_DB
from .labels import Label, is_the_exclusion_level
from .neighbours import TEST_RANGES_M
from .scopes import Band, Scope, nickname

POWERS = ("power", "eirp", "erp", "radiated")

_RULE_FLOOR_CM = 0.5
_RULE_DISTANCES_CM = (0.5, 2.5, 5, 20, 40)
_FARTHEST_UNEXPLAINED_CM = 100
_LOWEST_CARRIER_MHZ = 100
_LOWEST_POWER_DBM = -70
_WIDEST_BAND = 2.2
_DIPOLE_DBI = Decimal("2.15")
_FROM_SOMETHING = re.compile(r" (?:away )?from (?:the |any |all |an? )?(\w+(?: \w+)?)")
_UNSETTLED = ("", "name", "value", "verdict")
_LEADS_TO_A_DISTANCE = re.compile(r"(?i)(?:\bat|@|least|than|keep\w*|maintain\w*)\W*(?:a distance of )?$")


def quotes_a_rule(text: str) -> bool:
    """Such a sentence names distances, frequencies and gains that are not the product's."""
    concepts = GRAMMAR.concepts(text)
    return "own" not in concepts and ("rulespeak" in concepts or holds("conditional rule_noun", concepts))


@dataclass(frozen=True)
class Wording:
    """A sentence as a whole."""

    text: str
    tokens: Sequence[Token]
    has_formulas: bool
    in_a_note: bool
    quotes_a_rule: bool
    concepts: frozenset[str]
    grammar: frozenset[str]

    @classmethod
    def of(cls, text: str, tokens: Sequence[Token], *, has_formulas: bool, in_a_note: bool) -> "Wording":
        concepts, grammar = LABELS.concepts(text), GRAMMAR.concepts(text)
        return cls(text, tokens, has_formulas, in_a_note, quotes_a_rule(text), concepts, grammar)

    def says(self, rule: str) -> bool:
        return holds(rule, self.concepts | self.grammar)

    def count(self, *dimensions: str) -> int:
        return sum(token.dimension in dimensions for token in self.tokens)


class Place(NamedTuple):
    """A figure, or the ends of a range, at a token of its sentence."""

    figures: Sequence[Figure]
    at: int
    around: Context
    scope: Scope
    follows_its_kind: bool
    """Whether the sentence has already given the source such a figure, which this one may be the limit of."""


class Weighed(NamedTuple):
    label: Label
    weak: bool = False


def _as(label: Label, meaning: str, *, weak: bool = False) -> Weighed:
    return Weighed(label._replace(meaning=meaning), weak)


def band_named(label: Label, place: Place) -> Band | None:
    """The band, if the figure is only its name, as in “5 GHz Wi-Fi”."""
    stated = place.figures[1:] or (place.around.listed and "frequency" in label.concepts)
    return None if stated else nickname(str(place.figures[0].number), place.figures[0].unit)


def _is_a_limit(label: Label, place: Place) -> bool:
    dimension, around = DIMENSION_OF.get(place.figures[0].unit, ""), place.around
    if dimension not in ("power", "density", "field", "sar", "") or label.meaning == "ignore":
        return False
    of_population = dimension not in ("power", "") and "population" in GRAMMAR.concepts(around.label)
    bounds = place.follows_its_kind or not label.words or dimension == "density"
    return bool(around.bound and bounds) or (of_population and not around.listed)


def _word_before(place: Place, wording: Wording) -> frozenset[str]:
    return LABELS.concepts("".join(wording.text[: wording.tokens[place.at].start].split()[-1:]))


def _is_beside_the_point(label: Label, place: Place, wording: Wording) -> bool:
    figure = place.figures[0]
    of_a_dipole = figure.unit == "dB" or (figure.unit != "dBd" and wording.says("dipole"))
    between_antennas = "between" in wording.text and "antennas" in label.words and wording.says("-person")
    return (
        (figure.number == _DIPOLE_DBI and of_a_dipole and not place.around.listed)
        or (label.meaning == "distance" and holds("feed -person|distance", label.concepts))
        or (
            label.meaning in POWERS
            and holds("least", _word_before(place, wording))
            and place.follows_its_kind
        )
        or (between_antennas and label.meaning == "distance")
        or (label.meaning == "chains" and wording.says("single_chain"))
        or (place.scope.families == {"GNSS"} and label.meaning != "distance")
        or wording.tokens[place.at - 1].text == "^"
    )


def _is_at_a_test_site(label: Label, figure: Figure, wording: Wording) -> bool:
    usual = (
        figure.unit == "m" and figure.number in TEST_RANGES_M and holds("-person|exposure", label.concepts)
    )
    said = wording.says("field|test_site") or label.meaning == "measured_at" or label.words == "d"
    return usual and (said or wording.count("field") > 0)


def _is_told_as_the_separation(place: Place, wording: Wording) -> bool:
    """For a length with no label of its own."""
    led_to = _LEADS_TO_A_DISTANCE.search(wording.text[: wording.tokens[place.at].start][-40:])
    return (
        (led_to is not None and wording.says("density|exposure|limit|person"))
        or (wording.says("person -aside") and (place.around.bound == ">" or wording.says("keep")))
        or (wording.says("exposure|own -aside") and amount(place.figures[0]) in CUSTOMARY_DISTANCES_CM)
    )


def _is_not_the_least(label: Label, place: Place, wording: Wording) -> bool:
    of_another_thing = "foreign" in LABELS.concepts(wording.text[: wording.tokens[place.at].start][-60:])
    return holds("greatest|average -least|exposure|safe", label.concepts) or of_another_thing


def _is_not_from_people(label: Label, place: Place, wording: Wording) -> bool:
    """A sentence must show that a distance is the separation: by its plain label, or by what it speaks of."""
    following = wording.text[wording.tokens[place.at].end :][:60]
    if holds("not ensured", GRAMMAR.concepts(following.partition(",")[0])):
        return True
    other = _FROM_SOMETHING.match(following)
    from_a_thing = other and (
        "other" in other[1] or holds("-chain|filler|radiated", LABELS.concepts(other[1]))
    )
    return wording.says("-person") and bool(
        from_a_thing or ("vague" in label.tags and wording.says("-exposure|density|limit|field"))
    )


def _is_a_weak_distance(label: Label, place: Place, wording: Wording) -> bool:
    around, distance_cm = place.around, amount(place.figures[0])
    # No rule names 15 mm, so in “it is exempt if it is 15 mm or more from the body” that is the product's.
    own = distance_cm not in _RULE_DISTANCES_CM and around.bound == ">" and wording.says("person -rulespeak")
    # Metres are as often kept from blades as from an antenna.
    of_a_radio = wording.says("exposure|chain|density|radiated|field|transmit|radio|distance")
    return (
        (wording.quotes_a_rule and not own)
        or (around.bound == "<" and distance_cm > _RULE_FLOOR_CM)
        or not (around.label or around.after or wording.says("exposure|own|density|person"))
        or (distance_cm > _FARTHEST_UNEXPLAINED_CM and not of_a_radio)
        or _is_not_from_people(label, place, wording)
        or (distance_cm not in CUSTOMARY_DISTANCES_CM and _is_not_the_least(label, place, wording))
    )


def _distance(label: Label, place: Place, wording: Wording) -> Weighed:
    figure = place.figures[0]
    if _is_at_a_test_site(label, figure, wording):
        return _as(label, "measured_at")
    told = label.meaning in (*_UNSETTLED, "measured_at") and _is_told_as_the_separation(place, wording)
    if not told and not label.meaning and wording.says("-aside"):
        # Only the document's results can show that it is the separation.
        return _as(label, "distance", weak=True)
    # A “safe distance” that is a round figure was declared, not worked out.
    declared = amount(figure) % 5 == 0 and (wording.says("person|own") or figure.text == "20 cm")
    meaning = "distance" if told or (label.meaning == "safe_distance" and declared) else label.meaning
    return _as(label, meaning, weak=_is_a_weak_distance(label, place, wording))


def _frequency(label: Label, place: Place, wording: Wording) -> Weighed:
    low_mhz, high_mhz = amount(place.figures[0]), amount(place.figures[-1])
    labelled = "frequency" in label.concepts
    too_low = not (labelled or place.scope.families or low_mhz >= _LOWEST_CARRIER_MHZ or 13 < low_mhz < 14)
    stray = wording.quotes_a_rule or place.around.bound or not 0 < high_mhz <= _WIDEST_BAND * low_mhz
    if band_named(label, place) or stray or too_low:
        return _as(label, "ignore", weak=True)
    # Beside a gain and no power, a band is the antenna's.
    return Weighed(label, not labelled and wording.count("gain") > 0 and not wording.count("power", "field"))


def _level(label: Label, place: Place, wording: Wording) -> Weighed:
    """Bare decibels: a tolerance, or something that comes on top of it."""
    token = wording.tokens[place.at]
    more = holds("raises", GRAMMAR.concepts(wording.text[token.end : token.end + 8]))
    if label.meaning == "gain" and (more or (wording.says("amplifier") and "chain" not in label.concepts)):
        return _as(label, "", weak=True)
    if label.meaning not in (*_UNSETTLED, "tolerance"):
        return Weighed(label, wording.quotes_a_rule)
    signed = wording.tokens[place.at - 1].text == "±" or "/" in token.text
    spread = holds("tune_up|tolerance", label.concepts) or (
        signed and wording.says("-foreign") and (wording.says("power") or wording.says("-aside|gain"))
    )
    raises = (
        "raises" in GRAMMAR.concepts(wording.text[max(0, token.start - 25) : token.end + 12])
        and (wording.in_a_note or wording.says("power"))
        and wording.says("-gain|array|limit|foreign|margin|receive")
    )
    if not (spread or raises or label.meaning == "tolerance"):
        return Weighed(label, wording.quotes_a_rule)
    tags = {"extra"} if raises and not spread and not signed else set()
    tags |= {"included"} if wording.says("inclusive -excluded") and not raises else set()
    return _as(label._replace(tags=label.tags - {"included"} | tags), "tolerance", weak=wording.quotes_a_rule)


def _lowering(label: Label, place: Place, wording: Wording) -> Weighed:
    of_the_test = label.meaning == "cable_loss" and (wording.says("reading") or "offset" in wording.text)
    vague = place.around.in_a_list and "vague" in label.tags
    # A sentence must show that the figure is the transmitter's, and not a lamp's or a motor's.
    unowned = "vague" in label.tags and wording.says(
        "-in_service|greatest|transmit|own|time_averaged|feed|chain"
    )
    at_most = label.meaning == "cable_loss" and ("greatest" in label.tags or wording.says("inclusive"))
    doubted = at_most or wording.says("waived|hedged|region")
    return Weighed(label, wording.quotes_a_rule or of_the_test or vague or unowned or doubted)


def _power(label: Label, place: Place, wording: Wording) -> Weighed:
    figure, bound = place.figures[0], place.around.bound
    said = label.concepts & NOUNS["power"] or place.scope.families or wording.count("gain")
    faint = figure.unit == "dBm" and figure.number < _LOWEST_POWER_DBM
    compared = wording.says("-own") and (wording.says("limit") or "than" in wording.text)
    bounded = bound == ">" or (bound == "<" and (wording.quotes_a_rule or compared))
    return Weighed(label, not (said or figure.unit == "dBm") or faint or bounded)


def _result(label: Label, place: Place, wording: Wording) -> Weighed:
    if wording.has_formulas:
        return Weighed(label)
    # With no word for it, a figure is a result only beside its distance or its limit.
    dimension = DIMENSION_OF.get(place.figures[0].unit, "")
    alone = label.meaning == "value" and not label.words and wording.count(dimension, "distance") < 2
    return Weighed(label, wording.quotes_a_rule or alone or wording.says("together|sum -chain"))


def weighed(label: Label, place: Place, wording: Wording) -> Weighed:
    figure, dimension = place.figures[0], DIMENSION_OF.get(place.figures[0].unit, "")
    if is_the_exclusion_level(label.concepts, figure):
        return _as(label, "limit")
    if label.meaning == "tolerance" and dimension == "power" and wording.tokens[place.at - 1].text != "±":
        # As in “Target and tolerance: 16 dBm ±1 dB”.
        is_a_power = figure.plus_minus_db is not None or not 0 <= figure.number <= MOST_TOLERANCE_DB
        label = label._replace(meaning="power") if is_a_power else label
    if _is_beside_the_point(label, place, wording):
        return _as(label, "ignore", weak=True)
    label = label._replace(meaning="limit") if _is_a_limit(label, place) else label
    if dimension == "distance" and label.meaning != "ignore":
        return _distance(label, place, wording)
    if label.meaning in ("value", "ratio"):
        return (_level if dimension == "level" else _result)(label, place, wording)
    if label.meaning == "frequency" and dimension:
        return _frequency(label, place, wording)
    if label.meaning in ("cable_loss", "duty_cycle"):
        return _lowering(label, place, wording)
    if dimension == "level":
        return _level(label, place, wording)
    if label.meaning in POWERS:
        return _power(label, place, wording)
    return Weighed(label, wording.quotes_a_rule and not wording.has_formulas)
