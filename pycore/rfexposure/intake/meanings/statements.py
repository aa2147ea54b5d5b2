"""What the figures of a sentence mean."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from ...numerals import QuantityError
from ..figures.cells import Figure, read_duty
from ..figures.formulas import PrintedFormula, formulas
from ..figures.prose import PI, Token, read_tokens
from ..layout.model import Sentence
from ..units import DIMENSION_OF
from ..vocabulary import GRAMMAR, LABELS, holds
from .chain_counts import chain_count
from .clauses import NOUNS, Context, context
from .labels import MEANINGS, Label, read_label
from .operands import is_exclusion, operands
from .rows import at_its_worst
from .scopes import Scope, clash, scope_of
from .weighing import POWERS, Place, Wording, band_named, weighed

_LEAD_IN = re.compile(r"(?i)^(?:notes?|remarks?) ?[0-9]?: ")
_RATIO = re.compile(r"1 ?[/:] ?[0-9]+(?:\.[0-9]+)?")
_LEGEND = re.compile(r"(?:^|[:;,] |\| )([A-Za-z]{1,4}) ?(?:=|:|\||is the) ?([A-Za-z][^=;|0-9]{4,90})")


class Statement(NamedTuple):
    """A labelled figure, with its twins, or the ends of its band."""

    label: Label
    heading: str
    figures: tuple[Figure, ...]
    sentence: Sentence
    offset: int
    scope: Scope = Scope()
    listed: bool = False
    weak: bool = False
    """From a sentence that quotes a rule, or with too little to say what it is."""
    operand: bool = False
    fault: str = ""

    @property
    def meaning(self) -> str:
        return self.label.meaning


class Working(NamedTuple):
    """A formula with its numbers put in, and what it is said to come to."""

    formula: PrintedFormula
    text: str
    result: Figure
    sentence: Sentence
    offset: int


def legend(sentences: Sequence[Sentence]) -> dict[str, str]:
    """What the text says that its symbols stand for, as in “gt = numeric gain of the antenna”."""
    found = (one for sentence in sentences for one in _LEGEND.findall(sentence.text[:600]))
    return {
        symbol.lower(): words_
        for symbol, words_ in found
        if len(words_.split()) > 1
        and not holds("eirp|erp", LABELS.concepts(symbol))
        and read_label(words_).meaning not in ("", "name", "ignore")
    }


class _Reader:
    """Reads one sentence from left to right."""

    def __init__(self, sentence: Sentence, symbols: Mapping[str, str], lead: str, mark: str) -> None:
        self.sentence, self.text, self.symbols, self.mark = sentence, sentence.text, symbols, mark
        self.tokens = read_tokens(self.text, mark)
        self.formulas = list(formulas(self.tokens))
        self.wording = Wording.of(
            self.text, self.tokens, has_formulas=bool(self.formulas), in_a_note=sentence.in_a_note
        )
        self.found: list[Statement] = []
        self.lead = lead
        self.start = self.end = 0
        """Where the next label can start, and where the last figure ended."""
        self.scope = Scope()

    def _label(self, around: Context, dimension: str) -> str:
        """Its own, or else that of the last figure of its kind, or the words that lead into the list."""
        own = (
            self.symbols.get(around.label.split()[-1].lower(), "")
            if around.label and around.listed and len(around.label.split()) < 3
            else ""
        )
        after = (
            around.after
            if LABELS.concepts(around.after) & (NOUNS[dimension] | {"each", "peak", "average", "included"})
            else ""
        )
        if dimension == "distance" and after and "person" in LABELS.concepts(after):
            return f"separation {after}"
        if around.label or LABELS.concepts(after) & NOUNS[dimension]:
            # What follows a figure may say which power it is, but a limit that follows belongs to the next.
            compared = (
                around.label
                and around.bound != "<"
                and holds("limit|aside|foreign", LABELS.concepts(after))
                and len(after.split()) > 2
            )
            return f"{own or around.label} {'' if compared else after}".strip()
        alike = [
            one.heading
            for one in self.found
            if dimension in MEANINGS[one.meaning or "ignore"].dimensions
            and one.meaning != "limit"
            and not one.operand
        ]
        if dimension == "share" and not alike and self.wording.says("duty"):
            return "Duty cycle"
        return alike[-1] if alike else self.lead if LABELS.concepts(self.lead) & NOUNS[dimension] else ""

    def _bare(self, at: int, around: Context, *, computed: bool) -> tuple[Figure, ...]:
        """A number with no unit takes its label's, or that of the list which it opens."""
        token, following = self.tokens[at], self.tokens[at + 1 : at + 7]
        lead = self.text[self.start : token.start].rstrip("± ")
        opens = (
            lead[-1:] in ":=|)]/,&"
            or holds("is|joint", GRAMMAR.concepts(lead.rpartition(" ")[2]))
            or lead.lower().endswith(("numeric", "linear"))
        )
        # As in “EN 62479:2010”.
        dated = lead[-2:-1].isdigit() and self.text[token.start - 1] == ":"
        if not opens or dated or not lead or (following and following[0].text in ("*", "x", "+", "·")):
            return ()
        for joint, other in zip(following[::2], following[1::2], strict=False):
            if other.kind != "figure" or joint.text not in ("/", ",", "and", "&", "|", "or"):
                break
            if other.unit and not (joint.text == "/" and token.text == "1"):
                small = (
                    other.dimension == "frequency" and token.figures[0].number * 3 < other.figures[0].number
                )
                return () if small else tuple(replace(one, unit=other.unit) for one in token.figures)
        units = read_label(around.label or lead[-12:].strip("(:= ")).units
        unit = (
            units[-1]
            if units
            else "numeric"
            if around.after.lower().lstrip("(").startswith(("numeric", "linear"))
            else ""
        )
        told = read_label(around.label).meaning
        if not unit and (
            told in ("distance", "frequency", "")
            or len(around.label.split()) > 5
            or (computed and told not in ("ratio", "value"))
        ):
            return ()
        ends = (
            not following
            or following[0].kind in ("compare", "close")
            or following[0].text in (*".,;|", "and")
            or unit == "numeric"
        )
        return (
            tuple(replace(one, unit=unit) for one in token.figures)
            if (around.listed or unit or told == "chains") and ends
            else ()
        )

    def _is_twin(self, first: int, figure: Figure) -> bool:
        """Whether a figure only says the last one again, in another unit or after an equals sign."""
        if (
            not self.found
            or (last := self.found[-1]).operand
            or DIMENSION_OF.get(last.figures[0].unit) != DIMENSION_OF.get(figure.unit)
        ):
            return False
        between = self.text[self.end : self.tokens[first].start]
        plain = all(
            "restates" in term.concepts or term.text == "/" for term in GRAMMAR.terms(between)
        ) and not set(between) & set("<>≤≥;")
        return (
            plain
            and len(between) < 30
            and DIMENSION_OF.get(figure.unit) != "frequency"
            and (figure.unit != last.figures[-1].unit or "=" in between)
        )

    def _with_duty(self, at: int, around: Context) -> tuple[Figure, ...]:
        ratio = _RATIO.match(self.text, self.tokens[at].start)
        if not ratio or read_label(around.label).meaning != "duty_cycle":
            return ()
        try:
            return (read_duty(ratio[0], "", self.mark),)
        except QuantityError:
            return ()

    def _add(self, first: int, at: int, formula: PrintedFormula | None) -> None:
        token = self.tokens[at]
        around = context(self.text, min(self.start, self.tokens[first].start), self.tokens, first, at)
        put_in = operands(formula.node, token.unit) if formula else []
        compares = (
            around.bound == "<"
            and self.found
            and self.found[-1].meaning == "value"
            and not self.found[-1].figures[0].unit
        )
        figures = (
            token.figures
            if token.unit or not token.figures or put_in or compares
            else self._with_duty(at, around) or self._bare(at, around, computed=formula is not None)
        )
        if is_exclusion(put_in) or (compares and not token.unit):
            figures, heading = (replace(figures[0], unit=""),), "Threshold" if compares else "Exclusion value"
        elif not figures:
            return self._unread(token, around)
        elif self._is_twin(first, figures[0]):
            self.found[-1] = self.found[-1]._replace(figures=(*self.found[-1].figures, figures[-1]))
            self.start = self.end = token.end
            return None
        else:
            heading = self._label(around, DIMENSION_OF.get(figures[0].unit, ""))
        self._state(heading, figures, around, first, at)
        for meaning, figure in put_in:
            own = Statement(
                Label(meaning, words="in the formula"),
                f"{MEANINGS[meaning].label} in the formula",
                (figure,),
                self.sentence,
                token.start,
                self.scope,
                operand=True,
            )
            self.found.append(own)
        return None

    def _unread(self, token: Token, around: Context) -> None:
        label = read_label(around.label)
        if (
            not token.figures
            and token.text[-1].isalpha()
            and label.meaning in (*POWERS, "gain")
            and not self.wording.quotes_a_rule
        ):
            self.found.append(
                Statement(
                    label,
                    around.label,
                    (Figure(Decimal(0)),),
                    self.sentence,
                    token.start,
                    self.scope,
                    fault=token.text,
                )
            )

    def _in_turn(self, token: Token) -> Scope | None:
        """In “A and B have 1 W and 2 W respectively”, whose a figure is."""
        if "respectively" not in self.text or token.dimension == "frequency":
            return None
        names = re.split(
            r",? and |, ",
            self.text[: next(one.start for one in self.tokens if one.dimension == token.dimension)],
        )
        scopes = [scope for name in names if (scope := scope_of(name))]
        alike = [one for one in self.tokens if one.unit == token.unit]
        return scopes[alike.index(token)] if len(alike) == len(scopes) > 1 else None

    def _has_given(self, dimension: str) -> bool:
        return any(
            DIMENSION_OF.get(one.figures[0].unit, "") == dimension
            and one.meaning in (*POWERS, "value", "field_strength")
            for one in self.found
            if not one.operand and not clash(one.scope, self.scope)
        )

    def _state(self, heading: str, figures: tuple[Figure, ...], around: Context, first: int, at: int) -> None:
        token, dimension = self.tokens[at], DIMENSION_OF.get(figures[0].unit, "")
        since = max(self.start, self.end) if dimension == "frequency" else self.start
        before = self.text[min(since, self.tokens[first].start) : self.tokens[first].start]
        said = [
            own
            for text in (around.after, before.rpartition(";")[2].rpartition(" and ")[2], before)
            if (own := scope_of(text))
        ]
        if dimension == "frequency":
            said = [own._replace(bands=()) for own in said if own.families or own.band_numbers]
        self.scope = (
            said[0].over(self.scope._replace(bands=(), band_numbers=frozenset())) if said else self.scope
        )
        self.scope = self._in_turn(token) or self.scope
        label = read_label(_LEAD_IN.sub("", heading)[-150:], dimension)
        place = Place(figures, at, around, self.scope, self._has_given(dimension))
        labels_the_next = self.text[token.end : token.end + 1] == ":"
        if (
            dimension == "frequency"
            and (self.scope.families or labels_the_next)
            and (named := band_named(label, place))
        ):
            self.scope = self.scope._replace(bands=(named,))
        if dimension == "frequency" and around.bound and self.wording.count("gain"):
            # As in “Gain below 1 GHz”.
            self.scope = self.scope._replace(bands=scope_of(before[-10:] + token.text).bands)
        label, weak = weighed(label, place, self.wording)
        if label.meaning != "frequency":
            bound = around.bound if label.meaning in ("duty_cycle", "cable_loss") else ""
            top = replace(figures[-1], least=figures[0].number if figures[1:] else None, bound=bound)
            if figures[0].unit != top.unit:
                top = figures[0] if label.meaning == "distance" else replace(top, least=None)
            figures = (at_its_worst(top, label.meaning),)
            self.start = (
                self.text.find(around.after, token.end) + len(around.after)
                if scope_of(around.after) or around.after[:1] == "("
                else token.end
            )
        self.end = token.end
        antennas = scope_of(before[-40:]).antennas
        self.found.append(
            Statement(
                label,
                heading,
                figures,
                self.sentence,
                token.start,
                self.scope._replace(antennas=antennas),
                around.listed,
                weak,
            )
        )

    def _chains(self) -> Iterator[Statement]:
        if (found := chain_count(self.wording)) and not any(one.meaning == "chains" for one in self.found):
            tags = frozenset({"per-chain"} if found.each else ())
            label, count = (
                Label("chains", tags=tags, concepts=self.wording.concepts),
                Figure(Decimal(found.chains)),
            )
            yield Statement(
                label, "Number of chains", (count,), self.sentence, found.offset, scope_of(self.text)
            )

    def _stands_alone(self, at: int) -> bool:
        """Whether a figure is no part of a formula in symbols, such as 10^(P/10) or pi = 3.14."""
        token, before = self.tokens[at], self.tokens[max(0, at - 2) : at]
        in_a_term = not token.unit and (
            self.text[token.end : token.end + 1] == "^"
            or any(one.text in "^/*" for one in before[-1:] if before[0].kind != "figure")
        )
        return not in_a_term and PI not in (
            *token.figures,
            *(figure for one in before for figure in one.figures),
        )

    def read(self) -> tuple[list[Statement], list[Working]]:
        inside = {at for one in self.formulas for at in range(one.first, one.last + 1)}
        first_of = {one.result: one for one in reversed(self.formulas)}
        for at, token in enumerate(self.tokens):
            if token.kind == "figure" and at not in inside and self._stands_alone(at):
                formula = first_of.get(at)
                self._add(formula.first if formula else at, at, formula)
        workings = [
            Working(
                one,
                self.text[self.tokens[one.first].start : self.tokens[one.last].end],
                self.tokens[one.result].figures[0],
                self.sentence,
                self.tokens[one.result].start,
            )
            for one in self.formulas
        ]
        return [
            *(one for one in self.found if one.meaning not in ("name", "radio", "verdict", "method")),
            *self._chains(),
        ], workings


def read_sentence(
    sentence: Sentence, symbols: Mapping[str, str], lead: str, mark: str
) -> tuple[list[Statement], list[Working]]:
    """`lead` is the line that opens the list which it is in, and `mark` the decimal mark."""
    counts_ports = holds("each|count|chain", LABELS.concepts(sentence.text))
    if not counts_ports and not any(map(str.isdigit, sentence.text)):
        return [], []
    return _Reader(sentence, symbols, lead, mark).read()
