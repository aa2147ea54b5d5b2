"""The words that label a figure in a sentence: those before it, and a few after."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..figures.prose import Token
from ..vocabulary import GRAMMAR, LABELS, TECHNOLOGIES, holds

_MOST_WORDS_IN_A_LABEL = 12
_WORDS_BEFORE_THE_NOUN = 4
_MOST_WORDS_AFTER = 7
_ANYWHERE = frozenset({"limit", "margin", "aside", "foreign", "receive"})
NOUNS = {
    "power": _ANYWHERE | {"power", "eirp", "erp", "radiated", "conducted", "tune_up", "greater"},
    "gain": frozenset({"gain", "array"}),
    "level": _ANYWHERE | {"tolerance", "tune_up", "loss", "gain", "array", "duty"},
    "distance": (_ANYWHERE | {"distance", "measured_at", "person", "feed"}) - {"limit"},
    "frequency": _ANYWHERE | {"frequency", "bandwidth", "channel", "transmit"},
    "field": _ANYWHERE | {"field"},
    "density": _ANYWHERE | {"density", "result"},
    "sar": _ANYWHERE | {"sar"},
    "share": _ANYWHERE | {"duty", "ratio", "tolerance"},
}
NOUNS[""] = frozenset().union(*NOUNS.values()) | {"count", "exclusion_value"}
_BREAK = re.compile(r"[,;](?= )|(?<=[a-z]{3})\.(?= )")


class Context(NamedTuple):
    """`label` is empty where no word near the figure says what it is."""

    label: str
    after: str
    """The words that follow it and are about it."""
    listed: bool
    """Whether it stands as in a list: a short label, a colon or a cell's edge, and the figure."""
    bound: str
    """`<` or `>`."""
    in_a_list: bool
    """Whether a colon or a cell's edge shows that the label is whole."""


def _clauses(text: str) -> list[str]:
    clauses: list[list[str]] = []
    for part in _BREAK.split(text):
        clauses.append([])
        for word in part.split():
            # “Power and gain” in brackets belongs to the label before them.
            if "joint" in GRAMMAR.concepts(word) and " ".join(clauses[-1]).count("(") <= " ".join(
                clauses[-1]
            ).count(")"):
                clauses.append([])
            else:
                clauses[-1].append(word)
    return [" ".join(words) for words in clauses]


def _from_its_noun(clause: str, nouns: frozenset[str]) -> str:
    """The end of a clause, from a few words before its last noun; empty if it has none."""
    words = clause.split()
    named = [
        at
        for at in range(len(words))
        if any(nouns & term.concepts for term in LABELS.terms(" ".join(words[at : at + 3]))[:1])
    ]
    # The letters of a formula are symbols only right before the figure.
    named = [at for at in named if len(words[at].strip("(),:=|")) > 1 or at >= len(words) - 3 or not at]
    if not named:
        return ""
    short = len(words) <= _MOST_WORDS_IN_A_LABEL and not any(
        one in ("is", "are") for one in words[: named[-1]]
    )
    return clause if short else " ".join(words[max(0, named[-1] - _WORDS_BEFORE_THE_NOUN) :])


def _after(text: str, following: Sequence[Token], nouns: frozenset[str]) -> str:
    """Words such as “EIRP”, “from the body” or “for Wi-Fi”, unless they open the next figure's label."""
    taken: list[Token] = []
    for token in following[: _MOST_WORDS_AFTER + 4]:
        between = bool(taken) and taken[0].text == "between" and token.text == "and"
        plain = between or (
            token.kind == "word" and token.text not in ",;:|" and "joint" not in GRAMMAR.concepts(token.text)
        )
        if token.kind == "equals" or token.text == ":" or (token.text == "|" and taken):
            return "" if not taken or taken[-1].kind != "close" else text[taken[0].start : taken[-1].end]
        if not (
            plain
            or token.kind in ("open", "close", "sign")
            or token.dimension == "frequency"
            or (token.kind == "figure" and not token.unit)
        ):
            break
        ends_a_noun = (
            bool(taken)
            and token.text in ("the", "a")
            and not holds("for", GRAMMAR.concepts(taken[-1].text))
            and taken[-1].text not in ("from", "between", "and", "to")
        )
        if (
            token.text in ("is", "are", "with", "has")
            or ends_a_noun
            or (token.kind == "close" and not any(one.kind == "open" for one in taken))
        ):
            break
        taken.append(token)
        if token.kind == "close":
            break
    after = text[taken[0].start : taken[-1].end] if taken else ""
    opening, next_on = " ".join(after.split()[:3]), following[len(taken) : len(taken) + 2]
    labels_the_next = any(one.dimension == "level" for one in next_on) and "tolerance" in LABELS.concepts(
        after
    )
    left_open = (
        after.count("(") > after.count(")")
        and any(one.unit for one in next_on[:1])
        and "limit" in LABELS.concepts(after)
    )
    if left_open or (labels_the_next and "inclusive" not in GRAMMAR.concepts(after)):
        return ""
    about = (
        after[:1] in "(@"
        or holds("for|or_less|above", GRAMMAR.concepts(after.partition(" ")[0]))
        or after.startswith(("or ", "from", "away", "between", "per "))
    )
    described = LABELS.concepts(opening) & (
        nouns | {"person", "peak", "average", "included"}
    ) or TECHNOLOGIES.concepts(opening)
    return (
        after
        if about
        or (described and not after[0].isupper())
        or (described and after.split()[0].rstrip(".").isupper())
        else ""
    )


def _bound(before: str, last: Token | None, after: str, *, is_distance: bool) -> str:
    if last and last.kind == "compare":
        return "<" if last.text[0] in "<≤≦" else ">"
    if holds("or_less", GRAMMAR.concepts(after[:10])):
        return "<"
    if is_distance and holds("below not", GRAMMAR.concepts(before)):
        # “Do not use it closer than 20 cm.”
        return ">"
    near = GRAMMAR.concepts(
        f"{' '.join(before.split()[-5:])} {after[:11] if after.startswith('or ') else ''}"
    )
    return "<" if "below" in near else ">" if "above" in near else ""


def _label(before: str, nouns: frozenset[str]) -> str:
    """The nearest clause with a noun, the symbol before an equals sign, or a list's whole label."""
    clauses, words = _clauses(before[-400:]), before.split()
    # In a chain of equals signs, the first side says what is worked out.
    sides = clauses[-1].split("=")
    if len(sides) > 2 and (first := _from_its_noun(sides[0], nouns)):
        return first
    if words[-1:] == ["="] and len(symbol := "".join(words[-2:-1]).strip("(,;")) <= 2 and symbol.isalpha():
        return (
            _from_its_noun(clauses[-1], nouns)
            if len(symbol) > 1
            else _from_its_noun(symbol, nouns) or _from_its_noun(clauses[-1], nouns)
        )
    if before.rstrip().endswith((":", "|")) and len(words) <= _MOST_WORDS_IN_A_LABEL and ";" not in before:
        clauses.append(before.strip(" ,"))
    return next(filter(None, (_from_its_noun(clause, nouns) for clause in reversed(clauses))), "")


def context(text: str, start: int, tokens: Sequence[Token], first: int, last: int) -> Context:
    """For the figure at token `last`, whose formula, if it has one, starts at token `first`.

    Its label lies after the offset `start`.
    """
    before, nouns = text[start : tokens[first].start], NOUNS[tokens[last].dimension]
    # As in “Class 4 (33 dBm) for GSM850”.
    closed = (
        first > 0
        and tokens[first - 1].kind == "open"
        and [one.text for one in tokens[last + 1 : last + 3]] == [")", "for"]
    )
    after, lead = _after(text, tokens[last + 1 + closed :], nouns), before.rstrip()
    ends_its_line = not start and len(tokens) - last < 3
    listed = len(lead.split()) <= _MOST_WORDS_IN_A_LABEL + 2 and (
        lead.endswith((":", "=", "|")) or ends_its_line
    )
    previous = tokens[first - 1] if first and tokens[first - 1].end > start else None
    bound = _bound(
        _clauses(before[-200:])[-1], previous, after, is_distance=tokens[last].dimension == "distance"
    )
    return Context(
        _label(before.replace("=", " = "), nouns).strip(":=| "),
        after,
        listed,
        bound,
        listed and lead.endswith((":", "|")),
    )
