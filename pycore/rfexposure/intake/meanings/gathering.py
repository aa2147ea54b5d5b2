"""Gathering the text's statements into passages that each tell of one source."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ..figures.amounts import amount
from ..layout.model import Sentence
from ..vocabulary import LABELS
from .labels import POWER_MEANINGS
from .scopes import COUNTED_RADIO, Band, Scope, clash, scope_of
from .statements import Statement, Working, legend, read_sentence

_MOST_TITLE_WORDS = 12
_LINES_UNDER_A_TITLE = 8
_NAME_OF_A_BAND = 0.1
_SECTION = re.compile(r"[0-9]+(?:\.[0-9]+)*\.? +[A-Z]")


@dataclass
class Passage:
    title: str
    scope: Scope
    statements: list[tuple[Statement, Scope]] = field(default_factory=list)
    """Each with its setting."""
    last_of: dict[tuple[object, ...], Statement] = field(default_factory=dict)
    has_power: bool = False

    def _names_the_band_of(self, statement: Statement) -> Statement | None:
        """As the title “900 MHz radio” does, over a frequency of 902.4 MHz."""
        earlier = self.last_of.get(("frequency", 1, False))
        if not earlier or statement.meaning != "frequency" or "frequency" not in statement.label.concepts:
            return None
        apart = (
            abs(amount(earlier.figures[0]) / amount(statement.figures[0]) - 1)
            if amount(statement.figures[0])
            else 1
        )
        in_a_title = not earlier.label.words and not earlier.offset and _is_title(earlier.sentence)
        alone = sum(one_sentence(one, earlier) for one, _ in self.statements[:_LINES_UNDER_A_TITLE]) == 1
        return earlier if in_a_title and alone and apart < _NAME_OF_A_BAND and not statement.weak else None

    def add(self, statement: Statement, setting: Scope) -> None:
        if title := self._names_the_band_of(statement):
            self.statements = [one for one in self.statements if one[0] is not title]
            self.title = title.sentence.text.strip(":|# ")
            del self.last_of[_kind(title)]
        self.statements.append((statement, setting))
        self.last_of[_kind(statement)] = statement
        self.has_power |= statement.meaning in (*POWER_MEANINGS, "value") and not statement.weak
        if not statement.operand and not statement.weak:
            several = statement.scope.antennas | self.scope.antennas
            self.scope = self.scope.over(statement.scope)._replace(antennas=several)

    def ends_before(self, statement: Statement) -> bool:
        """Whether a statement is about another source: it names one, or says again what was said."""
        if statement.operand or statement.weak or self._names_the_band_of(statement):
            return False
        renumbered = (
            statement.scope.antennas
            and self.scope.antennas
            and statement.scope.antennas != self.scope.antennas
        )
        if clash(statement.scope, self.scope) or (
            renumbered
            and self.has_power
            and statement.meaning not in ("gain", self.statements[-1][0].meaning)
            and not one_sentence(self.statements[-1][0], statement)
        ):
            return True
        earlier = self.last_of.get(_kind(statement))
        if (
            not earlier
            or not self.has_power
            or statement.meaning not in (*POWER_MEANINGS, "value", "frequency", "gain", "distance")
        ):
            return False
        differs = abs(amount(earlier.figures[0]) - amount(statement.figures[0])) > 1e-6 * amount(
            earlier.figures[0]
        )
        straight_after = self.statements[-1][0].meaning == statement.meaning
        if statement.meaning in ("gain", "distance") or not differs:
            return statement.listed and earlier.heading == statement.heading and not straight_after
        # The chains of one transmitter, and a list of its channels, come one after the other.
        chain = "chain" in statement.label.tags and earlier.heading != statement.heading
        return not chain and not (straight_after and statement.meaning == "frequency")


def one_sentence(one: Statement, other: Statement) -> bool:
    return one.sentence is other.sentence


def _kind(statement: Statement) -> tuple[object, ...]:
    figure = statement.figures[0]
    if statement.meaning == "frequency":
        return "frequency", len(statement.figures), statement.operand
    return (
        statement.meaning,
        figure.unit,
        statement.label.tags - {"greatest", "conducted"},
        statement.operand,
        statement.weak,
    )


def stated_bands(statements: Iterable[Statement]) -> tuple[Band, ...]:
    return tuple(
        (amount(one.figures[0]), amount(one.figures[-1]))
        for one in statements
        if one.meaning == "frequency" and one.figures[0].unit and not one.weak and not one.operand
    )


def _is_title(sentence: Sentence) -> bool:
    return len(sentence.text.split()) <= _MOST_TITLE_WORDS or sentence.text.endswith(":")


class Gatherer:
    def __init__(self, sentences: Sequence[Sentence], table_starts: Sequence[int], mark: str) -> None:
        self.symbols, self.table_starts, self.mark = legend(sentences), table_starts, mark
        self.passages = [Passage("", Scope())]
        self.workings: list[Working] = []
        self.passed_over: list[Statement] = []
        self.foreign_until = -1
        self.setting, self.title, self.lead, self.tables_passed = Scope(), "", "", 0

    def _start(self, scope: Scope) -> None:
        self.passages.append(
            Passage(
                self.title if not clash(scope, self.setting) else "",
                scope.over(self.setting._replace(bands=scope_of(self.title).bands)),
            )
        )

    def _take_title(self, sentence: Sentence) -> None:
        text = sentence.text.strip(":|# ")
        scope = scope_of(text)
        moded = (
            len(text.split()) <= 5
            and bool(re.search(r"(?i)\b(?:mode|channel|antenna [0-9])\b", text))
            and " | " not in text
        )
        if scope or moded:
            self.setting, self.title = (
                scope or self.setting,
                re.sub(r"(?i)^(?:[0-9.]+\.[0-9]*\.? +(?=[A-Za-z]{2})(?!ghz))?(?:for )?", "", text),
            )
            if self.passages[-1].has_power or clash(self.setting, self.passages[-1].scope):
                self._start(self.setting)
            else:
                self.passages[-1].title, self.passages[-1].scope = (
                    self.title,
                    self.setting.over(self.passages[-1].scope),
                )
        elif _SECTION.match(sentence.text) and text.count(".") < 2 and not sentence.in_a_note:
            self.setting, self.title = Scope(), ""
        self.lead = text if LABELS.concepts(text) & {"power", "eirp", "erp", "gain", "distance"} else ""

    def take(self, sentence: Sentence) -> None:
        if (passed := bisect_right(self.table_starts, sentence.position)) != self.tables_passed:
            self.setting, self.title, self.lead, self.tables_passed = Scope(), "", "", passed
            self._start(Scope())
        found, workings = read_sentence(sentence, self.symbols, self.lead, self.mark)
        self.workings += workings
        if "foreign" in LABELS.concepts(sentence.text[:80]) and not found and _is_title(sentence):
            self.foreign_until = sentence.position + _LINES_UNDER_A_TITLE
        if sentence.position <= self.foreign_until:
            # Under “Measurement uncertainty”, a power's ± figure is the lab's and not the product's.
            found = [
                one._replace(weak=True)
                if one.meaning == "tolerance" and "tune_up" not in one.label.concepts
                else one
                for one in found
            ]
        self.passed_over += [one for one in found if one.meaning in ("", "ignore") and one.figures[0].unit]
        known = [one for one in found if one.meaning not in ("", "ignore")]
        radio = COUNTED_RADIO.search(sentence.text[:40])
        if (
            radio
            and radio[0].capitalize() != self.title
            and any(one.meaning in POWER_MEANINGS for one in known)
        ):
            self.title = radio[0].capitalize()
            if self.passages[-1].has_power:
                self._start(Scope())
            self.passages[-1].title = self.title
        elif not known and _is_title(sentence):
            self._take_title(sentence)
        elif len(sentence.text.split()) > 2 * _MOST_TITLE_WORDS:
            self.lead = ""
        bands = stated_bands(one for one in known if one.listed)
        if bands and not sentence.in_a_note:
            own = Scope(bands=bands)
            self.setting = own.over(self.setting._replace(bands=()))
        for statement in known:
            if self.passages[-1].ends_before(statement):
                self._start(statement.scope)
            self.passages[-1].add(statement, self.setting)
