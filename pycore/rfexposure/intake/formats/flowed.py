"""Headings and rows whose words have run together with single spaces, as a PDF viewer copies them."""

import re
from collections.abc import Sequence

from ...numerals import tidy
from ..cells import is_figure, is_nothing
from ..headings import MEANINGS, WORD_MEANINGS, read_heading
from ..units import DIMENSION_OF, UNIT, unit_named

BAND = re.compile(r"[0-9]{3}[0-9.,]* ?(?:[-~]|to) ?[0-9]{3}")
_NUMBERED_BAND = re.compile(r"(?i)(?:gsm|gprs|edge|pcs|dcs|cdma|umts) (?:[89][05]0|1[789]00|2100)$")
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
    r"magnetic field(?: strength)?|averag\w* time|"
    r"channel freq\w*\.?|freq\w*\.?(?: range| band)?|limit of power density|power density(?: limit)?"
    r"|e\.?i?\.?r\.?p\.?(?: limit| threshold| power)?|power(?: to antenna| limit)?|gain|distance|tolerance"
    r"|duty (?:cycle|factor)|loss|field strength|e-field|limits?|thresholds?|p ?th|ratio|results?"
    r"|value|verdict"
    r"|mode|band|channel|modulation|technology|name|source|radio|margin|pd|[sprgdf](?= ?[(\[])"
    r"|tune[- ]?up|mpe"
)
_PIECE = re.compile(
    rf"(?P<unit>[(\[] ?{UNIT} ?[)\]]|(?<![0-9] )(?<![0-9])\b(?:dbm|dbi|dbd|mhz|ghz|mw|cm|mm)\b(?!/))"
    rf"|\b(?:{_LEAD})*(?:{_NOUN})(?![a-z])(?: \(?(?:including|with|incl\."
    rf"|adjusted for) (?:tune[- ]?up )?tolerance)?"
    r"(?: (?:at|@) ?(?:r ?= ?)?[0-9.]+ ?c?m\b)?",
    re.IGNORECASE,
)
_NEXT_UNIT = re.compile(rf" ?[(\[]? ?{UNIT}", re.IGNORECASE)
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
    bare = [at for at in fitting if not units[at]]
    waiting = [at for at in bare if at > last and read_heading(phrases[at]).meaning != "name"]
    twin = last in fitting and unit not in units[last]
    if twin and not (waiting[:1] == [last + 1] and DIMENSION_OF[unit] != "gain"):
        return last
    if waiting or bare:
        return waiting[0] if waiting else bare[-1]
    return fitting[-1] if fitting and unit not in units[fitting[-1]] else None


def flowed_headings(lines: Sequence[str]) -> list[str]:
    """The headings in some lines of words, one for each unit where two units share a heading."""
    text = "\n".join(map(tidy, lines))[-_MOST_HEADING_CHARACTERS:]
    phrases: list[str] = []
    units: list[list[str]] = []
    last, after_phrase = -1, False
    for piece in _PIECE.finditer(text.replace("\n", " ")):
        if not piece["unit"]:
            phrases.append(piece[0])
            units.append([])
            after_phrase = True
            continue
        unit = unit_named(piece["unit"].strip("()[] "))
        # A unit alone belongs to the heading before it; a line of units is shared out from the left.
        alone = after_phrase and _takes(phrases[-1], unit) and not _NEXT_UNIT.match(text, piece.end())
        owner = len(phrases) - 1 if alone else _owner(phrases, units, unit, last)
        if owner is None:
            phrases.append("")
            units.append([])
            owner = len(phrases) - 1
        units[owner].append(unit)
        last, after_phrase = last if alone else owner, False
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
        bool(names)
        and is_figure(names[-1])
        and not names[-1].startswith("(")
        and not numbered
        and not (first > 1 and names[-1].isdecimal())
    )
    # In “GPRS 850 824-849” the range shows where the columns start.
    named = bool(BAND.match(figures[0])) or bool(_NUMBERED_BAND.search(" ".join(names)))
    if (surplus and not named) or (names and names[-1].lower() in ("band", "ch")):
        return None
    before = [" ".join(names), *[""] * (first - 1)] if first else []
    after = [" ".join(words_after), *[""] * (len(headings) - end - 1)] if end < len(headings) else []
    return [*before, *figures, *after]


def without_its_band(text: str, headings: Sequence[str]) -> list[str] | None:
    """The cells of a row whose frequency stands in a merged cell. Only for tables in which all are ranges."""
    meanings = [read_heading(heading).meaning for heading in headings]
    first = next(at for at, meaning in enumerate(meanings) if meaning not in WORD_MEANINGS)
    cells = (
        flowed_cells(text, [*headings[:first], *headings[first + 1 :]])
        if meanings[first] == "frequency"
        else None
    )
    # A first figure that could be a frequency means that some other cell is the missing one.
    if not cells or re.match(r"[0-9]{3}|13[.,]56", cells[first]) or BAND.search(text):
        return None
    return [*cells[:first], "", *cells[first:]]
