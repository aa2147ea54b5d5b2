"""A sentence as a row of tokens: figures with their units, signs of arithmetic, and the words between."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import Literal, NamedTuple

from ...numerals import QuantityError
from ..units import DIMENSION_OF, UNIT, unit_named
from .amounts import amount
from .cells import Figure, leading_figure, with_tolerance

Kind = Literal["figure", "sign", "open", "close", "function", "equals", "compare", "word"]

_EXPONENT = r"[eE][-+]?[0-9]{1,2}(?![0-9])| ?[x*·] ?10(?:\^ ?|(?=-[0-9]))-?[0-9]{1,2}(?![0-9./])"
_DIGITS = rf"(?:[0-9]+(?:[.,][0-9]+)*|\.[0-9]+)(?:{_EXPONENT})?"
_SIGN = r"(?<![0-9A-Za-z)\]}%])(?<![0-9)] )[-+]"
_SPACED_THOUSANDS = (
    r"(?<![Bb]and )(?:[1-9] (?=[0-9]{3}(?:[.,][0-9]+)? ?(?:MHz|m?W\b|-|to))|[1-9][0-9] (?=[0-9]{3} ?W\b))"
    r"|[1-9][0-9]{0,2}'(?=[0-9]{3}(?![0-9]))"
)
_TOKEN = re.compile(
    rf"(?P<figure>(?:{_SIGN})?(?:{_SPACED_THOUSANDS})?{_DIGITS})"
    r"|(?P<function>√|sqrt\b|log(?:10)?(?![a-z]))|(?P<sign>[-+*/·^÷]|[xX](?![A-Za-z]))|(?P<open>[(\[{])|(?P<close>[)\]}])"
    r"|(?P<compare><=?|>=?|[≤≥≦≧])|(?P<equals>[=≈])|(?P<pi>π|(?i:pi)\b)|(?P<word>[A-Za-z][A-Za-z0-9_]*(?:\.[0-9]+)*|\S)"
)
_UNIT = re.compile(rf"(?: ?\|)? ?(?:[(\[] ?({UNIT}) ?[)\]]|({UNIT}))", re.IGNORECASE)
_RANGE_MARK = re.compile(r" ?(?:(-{1,2})|~|to|bis|à|and) ?(?=[-+]?[0-9])")
_AT = re.compile(r" ?\(?(?:@|at) ?(?:a distance of )?([0-9.]+) ?(m|met(?:er|re)s?)\b\)?| ?\(([0-9.]+) ?(m)\)")
# +1/-2 dB, or -2/+1 dB.
_UNEVEN_SPREAD = re.compile(
    r"(?:-[0-9.,]+ ?(?:dB)? ?/ ?(?=\+))?\+([0-9]+(?:[.,][0-9]+)?) ?"
    r"(?:(?:dB)? ?/ ?-[0-9.,]+ ?|(?<=/\+.)|(?<=/\+...))dB\b"
)
PI = Figure(Decimal("3.14159265"))


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int
    end: int
    figures: tuple[Figure, ...] = ()
    """One, or the ends of a range."""

    @property
    def unit(self) -> str:
        return self.figures[-1].unit if self.figures else ""

    @property
    def dimension(self) -> str:
        return DIMENSION_OF.get(self.unit, "")


def _unit(text: str, at: int) -> tuple[str, int]:
    """In a sentence, “in” and “x” are words, and “2M” is a data rate."""
    found = _UNIT.match(text, at)
    spelling = (found[1] or found[2]) if found else ""
    wordlike = spelling in ("M", "x", "X") or (
        spelling.lower() == "in" and text[found.end() : found.end() + 1] not in ".)" if found else False
    )
    # As in “2 Linear interpolation”.
    if (
        found
        and unit_named(spelling) == "numeric"
        and re.match(r" (?!gain|and|or|at|for|in\b)[a-z]{3}", text[found.end() :])
    ):
        return "", at
    per_something = found is not None and text[found.end() : found.end() + 2].lower() in (
        "/m",
        "/h",
        "/k",
        "/s",
        "/f",
    )
    return (unit_named(spelling), found.end()) if found and not wordlike and not per_something else ("", at)


def _number(digits: str, unit: str, mark: str) -> Figure:
    return leading_figure(digits, unit, mark)[0]


def _figure(text: str, found: re.Match[str], mark: str) -> Token:
    unit, end = _unit(text, found.end())
    if joined := _RANGE_MARK.match(text, end):
        top = _TOKEN.match(text, joined.end())
        top_unit, top_end = _unit(text, top.end()) if top and top["figure"] else ("", 0)
        if top and top["figure"]:
            ends = (_number(found[0], unit or top_unit, mark), _number(top[0], top_unit or unit, mark))
            rising = ends[0].unit != ends[1].unit or ends[0].number < ends[1].number
            alike = DIMENSION_OF.get(ends[0].unit) == DIMENSION_OF.get(ends[1].unit)
            subtracts = (
                bool(joined[1])
                and DIMENSION_OF.get(top_unit) != "frequency"
                and (bool(unit) or "=" in text[top_end : top_end + 12])
            )
            listed = "and" in joined[0] and "between" not in text[max(0, found.start() - 10) : found.start()]
            if rising and alike and not subtracts and not listed and (top_unit or not unit):
                low, high = sorted(ends, key=amount)
                return Token("figure", text[found.start() : top_end], found.start(), top_end, (low, high))
    figure, rest = with_tolerance(_number(found[0], unit, mark), text[end:])
    end = len(text) - len(rest)
    if not figure.unit:
        unit, end = _unit(text, end)
        figure = replace(figure, unit=unit)
    if DIMENSION_OF.get(figure.unit) == "field" and (at := _AT.match(text, end)):
        figure, end = replace(figure, at=f"{at[1] or at[3]} m"), at.end()
    return Token("figure", text[found.start() : end], found.start(), end, (figure,))


def read_tokens(text: str, mark: str) -> list[Token]:
    """`text` has been through `tidy`. A figure that cannot be read is a token with no figures."""
    tokens: list[Token] = []
    at = 0
    while found := _TOKEN.search(text, at):
        kind, token = found.lastgroup, Token("word", found[0], found.start(), found.end())
        if kind == "figure" and (spread := _UNEVEN_SPREAD.match(text, found.start())):
            figure = Figure(Decimal(spread[1].replace(",", ".")), "dB")
            token = Token("figure", spread[0], found.start(), spread.end(), (figure,))
        elif kind == "figure":
            try:
                token = _figure(text, found, mark)
            except QuantityError:
                end = _unit(text, found.end())[1]
                token = Token("figure", text[found.start() : end], found.start(), end)
            # Part of a name, such as 802.11b or 2M.
            if (
                not token.unit
                and text[token.end : token.end + 1].isalpha()
                and text[token.end] not in "xXπ"
                and text[token.end : token.end + 3] != "log"
            ):
                token = token._replace(kind="word", figures=())
        elif kind == "pi":
            token = token._replace(kind="figure", figures=(PI,))
        elif (
            found[0][0] in "xX"
            and found[0][1:2].isdigit()
            and tokens[-1:]
            and tokens[-1].kind in ("figure", "close")
        ):
            token = Token("sign", "x", found.start(), found.start() + 1)
        else:
            token = token._replace(kind=kind)  # type: ignore[arg-type]
        tokens.append(token)
        at = token.end
    return tokens
