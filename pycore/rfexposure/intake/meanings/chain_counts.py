"""What a sentence says of how many ports transmit, and of whether the power is that of each."""

import re
from typing import NamedTuple

from ..vocabulary.words import NUMBER_WORDS
from .labels import read_label
from .weighing import Wording

_COUNT = re.compile(
    rf"""(?ix) (?<![0-9.]) \b ([2-8]|{"|".join(NUMBER_WORDS)})
    (?: [ -] (?:(?!dB|share|one)\w+[ ]){{0,2}}? (?:chain|port|antenna|path)s?\b  # two transmit chains
      | [ ]?[x×][ ]?[2-8]\b (?![.,][0-9]|[ ]?(?:dB)?[cm]?[mW]\b)                 # 4x4
      | t[1-8]r | [ ]?tx\b )"""
)
_SECTION = re.compile(r"[0-9] [A-Z][^0-9.:]*")
_TIMES_A_POWER = re.compile(r"(?<![0-9.])([2-8]) ?[x×] ?[0-9.]+ ?(?:m?W|dBm)\b")
_OF_EACH = re.compile(
    r"(?i)\b(?:per|(?:are|is) for (?:one|each|a single)(?: of(?: the)?)?)[ -](?:\w+ )?(?:chain|port)"
    r"|^\W*(?:for )?each (?:of the )?(?:\w+ )?(?:chain|port)s?\W*$"
)


class ChainCount(NamedTuple):
    chains: int
    """0 where it is not said."""
    each: bool
    offset: int


def chain_count(wording: Wording) -> ChainCount | None:
    text = wording.text
    found = (times := _TIMES_A_POWER.search(text)) or _COUNT.search(text)
    # “6 Antenna” is a section's title.
    found = None if found and _SECTION.fullmatch(text) else found
    labelled = wording.says("each power|tune_up|eirp") and "per-chain" in read_label(text[:190]).tags
    each = bool(times or labelled or _OF_EACH.search(text))
    if (
        wording.quotes_a_rule
        or wording.has_formulas
        or not (each or (found and wording.says("-single_chain") and "between" not in text))
    ):
        return None
    if not found:
        return ChainCount(0, each, 0)
    return ChainCount(NUMBER_WORDS.get(found[1].lower()) or int(found[1]), each, found.start())
