"""Headings and rows whose words have run together with single spaces, as a PDF viewer copies them."""

import re
from collections.abc import Sequence

from ...numerals import tidy
from ..cells import is_figure, is_nothing
from ..headings import MEANINGS, WORD_MEANINGS, read_heading
from ..units import DIMENSION_OF, UNIT, unit_named

_GLUE = re.compile(
    rf"(?<=[0-9z]) (?=(?:~|-|to|x 10) ?[0-9]|±|\+/-|@|\([-0-9+±])(?!-[0-9])|(?<=[~±@<>≤≥]) (?=[0-9])"
    rf"|(?<=[0-9z] -) (?=[0-9]{{3}})|(?<=[0-9z] to) |(?<=\+/-) |(?<=[0-9] x) (?=10)|(?<=[0-9]) (?={UNIT})",
    re.IGNORECASE,
)
_LEAD = (
    r"(?:(?:max|min)(?:imum|\.)?|tune[- ]?up|conducted|output|peak|average[d]?|avg\.?|measured|target|rf|tx"
    r"|transmit|antenna|ant\.?|numeric|evaluation|separation|test|operating|calculated|calc\.?"
    r"|mpe|cable|total"
    r"|directional|exclusion|exemption|sar|safe|fcc|ised|ic|declared|rated|time[- ]averaged|electric) "
)
_NOUN = (
    r"channel freq\w*\.?|freq\w*\.?(?: range| band)?|limit of power density|power density(?: limit)?"
    r"|e\.?i?\.?r\.?p\.?(?: limit| threshold| power)?|power(?: to antenna| limit)?|gain|distance|tolerance"
    r"|duty (?:cycle|factor)|loss|field strength|e-field|limits?|thresholds?|p ?th|ratio|results?"
    r"|value|verdict"
    r"|mode|band|channel|modulation|technology|name|source|radio|margin|pd|tune[- ]?up|mpe"
)
_PIECE = re.compile(
    rf"(?P<unit>[(\[] ?{UNIT} ?[)\]]|(?<![0-9] )(?<![0-9])\b(?:dbm|dbi|dbd|mhz|ghz|mw|cm|mm)\b(?!/))"
    rf"|\b(?:{_LEAD})*(?:{_NOUN})(?![a-z])(?: (?:including|with|incl\.) (?:tune[- ]?up )?tolerance)?"
    r"(?: (?:at|@) ?(?:r ?= ?)?[0-9.]+ ?c?m\b)?",
    re.IGNORECASE,
)
_MOST_HEADING_CHARACTERS = 1_000


def tokens(text: str) -> list[str]:
    """Words and figures, with `2402 ~ 2480` and `8 ± 1 dBm` kept whole."""
    return [part.replace("\0", " ") for part in _GLUE.sub("\0", tidy(text)).split(" ") if part]


def _takes(phrase: str, unit: str) -> bool:
    meaning, dimension = read_heading(phrase).meaning, DIMENSION_OF[unit]
    if meaning == "tolerance" or (meaning == "gain" and dimension == "level"):
        return dimension in ("level", "power") or meaning == "gain"
    if meaning == "value" and "densit" in phrase.lower():
        return dimension == "density"
    if meaning == "name":
        return dimension == "frequency" and bool(re.search("(?i)channel|band", phrase))
    return bool(meaning) and dimension in MEANINGS[meaning].dimensions


def _owner(phrases: Sequence[str], units: Sequence[list[str]], unit: str, last: int) -> int | None:
    """The heading that a unit belongs to, when the units come after several headings."""
    fitting = [at for at, phrase in enumerate(phrases) if _takes(phrase, unit)]
    waiting = [
        at for at in fitting if not units[at] and at > last and read_heading(phrases[at]).meaning != "name"
    ]
    twin = last in fitting and unit not in units[last]
    if twin and not (waiting and waiting[0] == last + 1 and DIMENSION_OF[unit] != "gain"):
        return last
    return next(iter(waiting or [at for at in reversed(fitting) if not units[at]]), last if twin else None)


def flowed_headings(text: str) -> list[str]:
    """The headings in a run of words, one for each unit where two units share a heading."""
    phrases: list[str] = []
    units: list[list[str]] = []
    last, after_phrase = -1, False
    for piece in _PIECE.finditer(tidy(text[-_MOST_HEADING_CHARACTERS:])):
        if not piece["unit"]:
            phrases.append(piece[0])
            units.append([])
            after_phrase = True
            continue
        unit = unit_named(piece["unit"].strip("()[] "))
        direct, after_phrase = after_phrase and _takes(phrases[-1], unit), False
        earlier = _owner(phrases, units, unit, last)
        owner = len(phrases) - 1 if direct and earlier in (None, last) else earlier
        if owner is None:
            phrases.append("")
            units.append([])
        last = len(phrases) - 1 if owner is None else owner
        units[last].append(unit)
    return [
        f"{phrase} ({unit})".strip() if unit else phrase
        for phrase, own in zip(phrases, units, strict=True)
        for unit in own or [""]
    ]


def flowed_cells(text: str, headings: Sequence[str]) -> list[str] | None:
    """A row's cells, counted from its end, since a name can hold spaces and numbers. None if in doubt."""
    parts = tokens(text)
    worded = [read_heading(heading).meaning in WORD_MEANINGS for heading in headings]
    words_after: list[str] = []
    while parts and not is_figure(parts[-1]) and not is_nothing(parts[-1]):
        words_after.insert(0, parts.pop())
    if words_after and read_heading(headings[-1]).words.endswith(("result", "results")):
        worded[-1] = True
    if False not in worded:
        return None
    first, end = worded.index(False), len(worded) - worded[::-1].index(False)
    count = end - first
    names, figures = parts[:-count], parts[-count:]
    if len(figures) < count or (words_after and end == len(headings)):
        return None
    if not all(
        word or is_figure(one) or is_nothing(one)
        for one, word in zip(figures, worded[first:end], strict=True)
    ):
        return None
    # “Band” without its number has lost it to a short row; a figure before the first is a cell too many.
    numbered = len(names) > 1 and bool(re.fullmatch(r"(?i)band|ch\.?|channel|ant\.?|class|b", names[-2]))
    surplus = (
        bool(names) and is_figure(names[-1]) and not numbered and not (first > 1 and names[-1].isdecimal())
    )
    if surplus or (names and names[-1].lower() in ("band", "ch")):
        return None
    before = [" ".join(names), *[""] * (first - 1)] if first else []
    after = [" ".join(words_after), *[""] * (len(headings) - end - 1)] if end < len(headings) else []
    return [*before, *figures, *after]
