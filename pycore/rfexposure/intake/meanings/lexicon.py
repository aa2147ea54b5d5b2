"""The answers to what layout asks about words: this module is its `Lexicon`."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ...numerals import tidy
from ..units import DIMENSION_OF, UNIT, unit_named
from ..vocabulary import DATASHEET, GRAMMAR, LABELS, words
from .labels import MEANINGS, RESULT_MEANINGS, WORD_MEANINGS, read_label

_MOST_HEADING_CHARACTERS = 1_000
_MOST_WORDS_IN_A_TERM = 3
_PART = re.compile(
    rf"(?P<unit>[(\[] ?{UNIT} ?[)\]]|(?<![0-9] )(?<![0-9])\b(?:dbm|dbi|dbd|mhz|ghz|mw|cm|mm)\b(?!/))"
    r"|(?P<at>(?:at|@) ?(?:r ?= ?)?[0-9.]+ ?c?m\b)|(?P<word>[^\s(\[]+|\([^()]{1,12}\))",
    re.IGNORECASE,
)
_NOUNS = frozenset({*words.QUANTITIES, "name", "channel", "foreign", "aside", "bandwidth", "remark"}) - {
    "count",
    "radiated",
    "conducted",
}
# A noun that goes on with the heading before it: “ERP limit”, “Channel frequency”, “Antenna gain”.
_COMPOUNDS = {
    "limit": {"power", "eirp", "erp", "density", "field", "sar", "limit", "verdict", "result"},
    "ratio": {"density"},
    "frequency": {"channel"},
    "power": {"eirp", "erp", "power"},
    "gain": {"chain"},
    "field": {"field"},
    "result": {"result", "exposure"},
    "distance": {"distance", "result"},
    "density": {"result"},
    "name": {"frequency"},
}
_LONE_WORDS = frozenset({"min", "max", "minimum", "maximum", "transmit", "receive", "uplink", "downlink"})
"""Headings that leave the quantity to the caption and the cells."""
_TRAILING = frozenset({"range", "strength", "cycle", "factor", "level"})
_LINKS = frozenset({"of", "including", "incl.", "with", "for", "to"})


def heads_figures(text: str) -> bool:
    label = read_label(text)
    return (
        label.meaning not in WORD_MEANINGS
        or label.words in _LONE_WORDS
        or (bool(label.units) and label.meaning != "name" and (not label.words or len(text) < 40))
    )


def heads_a_column(text: str) -> bool:
    return bool(read_label(text).meaning) or heads_figures(text)


def may_be_merged(heading: str) -> bool:
    return read_label(heading).meaning not in (
        "duty_cycle",
        "cable_loss",
        "power",
        "eirp",
        "erp",
        "value",
        "",
    )


def is_optional(heading: str) -> bool:
    label = read_label(heading)
    return label.meaning in ("limit", "verdict") or (
        label.meaning in RESULT_MEANINGS and not label.units and "result" in label.concepts
    )


def is_remark(text: str) -> bool:
    return GRAMMAR.opens_with(text, "note")


def names_sources(heading: str) -> bool:
    return "sources" in DATASHEET.concepts(heading[:40])


def part_of_a_datasheet(heading: str) -> str:
    terms = DATASHEET.terms(heading[:40])
    return min(terms[0].concepts - {"sources"}, default="") if len(terms) == 1 else ""


def _takes(phrase: str, unit: str) -> bool:
    label, dimension = read_label(phrase), DIMENSION_OF[unit]
    if label.meaning == "tolerance" or (label.meaning == "gain" and dimension == "level"):
        return dimension in ("level", "power") or label.meaning == "gain"
    if label.meaning == "value" and "density" in label.concepts:
        return dimension == "density"
    if label.meaning == "name":
        return dimension == "frequency" and ("channel" in label.concepts or "band" in label.words)
    return bool(label.meaning) and dimension in MEANINGS[label.meaning].dimensions


def _owner(phrases: Sequence[str], units: Sequence[list[str]], unit: str, last: int) -> int | None:
    """The heading that a unit belongs to, when the units come after several headings."""
    fitting = [at for at, phrase in enumerate(phrases) if _takes(phrase, unit)]
    bare = [at for at in fitting if not units[at]]
    waiting = [at for at in bare if at > last and read_label(phrases[at]).meaning != "name"]
    twin = last in fitting and unit not in units[last]
    if twin and not (waiting[:1] == [last + 1] and DIMENSION_OF[unit] != "gain"):
        return last
    if waiting or bare:
        return waiting[0] if waiting else bare[-1]
    return fitting[-1] if fitting and unit not in units[fitting[-1]] else None


def _phrases(run: Sequence[str]) -> list[str]:
    """Words with no unit between them, parted after each noun that the next word does not carry on."""
    phrases: list[list[str]] = [[]]
    noun: frozenset[str] = frozenset()
    at = 0
    while at < len(run):
        counts = range(min(_MOST_WORDS_IN_A_TERM, len(run) - at), 1, -1)
        count = next(
            (
                one
                for one in counts
                if len(LABELS.terms(" ".join(run[at : at + one]))) == 1 and run[at + one - 1][0].isalpha()
            ),
            1,
        )
        text, at = " ".join(run[at : at + count]), at + count
        concepts = LABELS.concepts(text)
        compound = any(noun & _COMPOUNDS.get(one, set()) for one in concepts) and not (
            "name" in concepts and text.lower() != "band"
        )
        trailing = (
            text.lower() in _TRAILING | _LINKS
            or text[0] in "(@"
            or text.lower().startswith("at ")
            or ("net" in concepts and "power" in noun)
        )
        if noun and not compound and not trailing:
            phrases.append([])
            noun = frozenset()
        phrases[-1].append(text)
        if text.lower() in _LINKS:
            noun = frozenset()
        elif (
            concepts & _NOUNS
            and not (trailing and noun)
            and not concepts & {"greatest", "least", "average"} - (concepts & {"aside", "power"} and concepts)
        ):
            noun = concepts
    return [" ".join(phrase) for phrase in phrases if phrase and read_label(" ".join(phrase)).meaning]


def _continued(phrases: list[str], units: Sequence[list[str]], found: list[str]) -> list[str]:
    """Other columns' units can part a wrapped heading from its last word. Gives the new phrases."""
    if phrases and found and not units[-1] and len(_phrases([*phrases[-1].split(), *found[0].split()])) == 1:
        phrases[-1] = f"{phrases[-1]} {found[0]}"
        return found[1:]
    return found


def headings_in(lines: Sequence[str]) -> list[str]:
    """One for each unit where two units share a heading."""
    return list(_headings_in("\n".join(map(tidy, lines))[-_MOST_HEADING_CHARACTERS:]))


@lru_cache(maxsize=1024)
def _headings_in(text: str) -> tuple[str, ...]:
    parts = list(_PART.finditer(text.replace("\n", " ")))
    phrases: list[str] = []
    units: list[list[str]] = []
    run: list[str] = []
    last = -1
    for at, part in enumerate(parts):
        if not part["unit"]:
            run.append(part[0])
            continue
        found, run = _continued(phrases, units, _phrases(run)), []
        phrases += found
        units += [[] for _ in found]
        unit = unit_named(part["unit"].strip("()[] "))
        # A unit alone belongs to the heading before it; a line of units is shared out from the left.
        alone = (
            bool(found)
            and _takes(phrases[-1], unit)
            and not any(
                one["unit"] and "\n" not in text[part.end() : one.start()] for one in parts[at + 1 : at + 2]
            )
        )
        owner = len(phrases) - 1 if alone else _owner(phrases, units, unit, last)
        if owner is None:
            phrases.append("")
            units.append([])
            owner = len(phrases) - 1
        units[owner].append(unit)
        last = last if alone else owner
    rest = _continued(phrases, units, _phrases(run))
    headed = [*zip(phrases, units, strict=True), *((phrase, []) for phrase in rest)]
    return tuple(
        f"{phrase} ({unit})".strip() if unit else phrase for phrase, own in headed for unit in own or [""]
    )
